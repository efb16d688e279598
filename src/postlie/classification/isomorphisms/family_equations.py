"""The equations of an isomorphism between two families, in its entries and their parameters."""

from collections.abc import Iterator
from itertools import chain

from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.projection import projected, settled, solved_for
from postlie.arithmetic.solving.solver import parts
from postlie.classification.isomorphisms.characteristic import Adapted
from postlie.classification.isomorphisms.equations import (
    block_determinants,
    form_equations,
    morphism_equations,
    over,
    unknown_matrix,
)
from postlie.classification.isomorphisms.maps import conjugated
from postlie.framework.linear.matrices import Matrix


class FamilyEquations:
    def __init__(self, parameters: SymbolicRing, g: Adapted, h: Adapted) -> None:
        self._g, self._h, self._places = g, h, g.places
        unknowns = tuple(f"#{n}" for n in range(len(self._places)))
        names = (*unknowns, *parameters.parameters)
        self._ring = ring = free_ring(names, parameters.space.field, rational_functions=True)
        first, second = over(g.invariants, ring), over(h.invariants, ring)
        self._matrix = matrix = unknown_matrix(ring, g, unknowns)
        equations = morphism_equations(first, second, matrix), form_equations(first, second, matrix)
        self._equations = [*filter(None, chain(*equations))]
        #: The equations are right where these are neither zero nor infinite.
        self.minors = [*second.algebra.minors]

    def solvable(self, locus: Locus) -> Iterator[Locus]:
        """Sets, not disjoint, whose union is the part of `locus` that has an isomorphism."""
        return self._shadows(self._start(locus), locus)

    def witness(self, locus: Locus, dimension: int) -> tuple[Matrix, Locus]:
        """An isomorphism for most of a solvable set, and the conditions under which it is one.

        Each entry gets a small value if that leaves as many values of the parameters.
        """
        count = len(self._places)

        def wide(case: Locus) -> Iterator[Locus]:
            for each in solved_for(case, count):
                if any(shadow.dimension == dimension for shadow in self._shadows(each, locus)):
                    yield each

        case = next(wide(self._start(locus)))
        for v, (j, i) in enumerate(self._places):
            if any(p.degrees()[v] > 0 for p in case.image):
                x, values = case.space.context.gen(v), (int(i == j), int(i != j), -1, 2)
                case = next((each for c in values for each in wide(case.where([x - c]))), case)
        matrix: Matrix = [{} for _ in self._g.basis]
        for (j, i), c in case.values.items():
            matrix[j][i] = c
        valid = Locus(case.space).only([*settled(case, count), *case.zeros], case.units)
        return conjugated(self._h.basis, matrix, self._g.back, case.ring), valid

    def _start(self, locus: Locus) -> Locus:
        """The isomorphisms over the points of `locus`, with the entries as values."""
        entries = {(j, i): self._matrix[j][i] for j, i in self._places}
        units = block_determinants(self._matrix, self._g.layers)
        found = Locus.of(self._ring, self._equations, units, entries)
        return found & locus.within(found.parameters)

    def _shadows(self, case: Locus, locus: Locus) -> Iterator[Locus]:
        for shadow, _ in projected(case, len(self._places)):
            yield from parts((shadow & locus).with_parameters())
