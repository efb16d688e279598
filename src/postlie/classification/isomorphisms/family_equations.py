"""The equations of an isomorphism between two families, in its entries and their parameters."""

from collections.abc import Iterable, Iterator
from itertools import chain

import attrs

from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.cases import Case, Cases
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.loci import Locus, parts
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.invariants.multiplication import Matrix
from postlie.classification.isomorphisms.characteristic import Adapted
from postlie.classification.isomorphisms.equations import (
    block_determinants,
    form_equations,
    morphism_equations,
    over,
    places,
    unknown_matrix,
)
from postlie.classification.isomorphisms.maps import conjugated


class FamilyEquations:
    def __init__(self, parameters: SymbolicRing, g: Adapted, h: Adapted) -> None:
        self._parameters, self._g, self._h, self._places = parameters, g, h, places(g.layers)
        unknowns = tuple(f"#{n}" for n in range(len(self._places)))
        names = (*unknowns, *parameters.parameters)
        self._ring = ring = free_ring(names, parameters.space.field, rational_functions=True)
        first, second = over(g.invariants, ring), over(h.invariants, ring)
        self._matrix = matrix = unknown_matrix(ring, g.layers, unknowns)
        equations = morphism_equations(first, second, matrix), form_equations(first, second, matrix)
        self._equations = [*filter(None, chain(*equations))]
        #: The equations are right where these are neither zero nor infinite.
        self.minors = [*second.algebra.minors]

    def solvable(self, locus: Locus, deadline: Deadline) -> Iterator[Solution]:
        """Sets, not disjoint, whose union is the part of `locus` that has an isomorphism."""
        cases, start = self._start(locus, deadline)
        return self._shadows(cases, start, locus, deadline)

    def witness(self, locus: Locus, dimension: int, deadline: Deadline) -> tuple[Matrix, Locus]:
        """An isomorphism for most of a solvable set, and the conditions under which it is one.

        Each entry gets a small value if that leaves as many values of the parameters.
        """
        ring, (cases, start) = self._ring, self._start(locus, deadline)

        def wide(case: Case) -> Iterator[Case]:
            for each in cases.solved(case):
                shadows = self._shadows(cases, each, locus, deadline)
                if any(shadow.dimension == dimension for shadow in shadows):
                    yield each

        case = next(wide(start))
        for v, (j, i) in enumerate(self._places):
            if any(p.degrees()[v] > 0 for p in case.vectors[0]):
                x, values = ring.space.context.gen(v), (int(i == j), int(i != j), -1, 2)
                cuts = (each for c in values for each in wide(cases.where(case, [x - c])))
                case = next(cuts, case)
        bottom, *tops = case.vectors[0]
        matrix: Matrix = [{} for _ in self._matrix]
        for (j, i), top in zip(self._places, tops, strict=True):
            matrix[j][i] = ring.fraction(top, bottom)
        return conjugated(self._h.basis, matrix, self._g.back, ring), self._locus(case, ring)

    def _start(self, locus: Locus, deadline: Deadline) -> tuple[Cases, Case]:
        space, count = self._ring.space, len(self._places)
        cases = Cases(space, count, deadline)
        units = chain(locus.nonzero, block_determinants(self._matrix, self._g.layers))
        start = Case(vectors=((space.one, *space.context.gens()[:count]),))
        zeros = self._tops([*locus.equations, *self._equations])
        return cases, cases.where(start, zeros, self._tops(units))

    def _shadows(
        self, cases: Cases, case: Case, locus: Locus, deadline: Deadline
    ) -> Iterator[Solution]:
        ring = self._parameters
        for shadow in cases.projected(attrs.evolve(case, vectors=())):
            yield from parts(ring, self._locus(shadow, ring) & locus, deadline)

    def _tops(self, scalars: Iterable[Scalar]) -> list[Polynomial]:
        return [self._ring.lowest_terms(p)[0] for p in scalars]

    def _locus(self, case: Case, ring: SymbolicRing) -> Locus:
        def moved(polynomials: Iterable[Polynomial]) -> tuple[Scalar, ...]:
            return tuple(ring.wrap(ring.space.take(p, self._ring.space)) for p in polynomials)

        return Locus(moved((*case.settled, *case.equations)), moved(case.nonzero.values()))
