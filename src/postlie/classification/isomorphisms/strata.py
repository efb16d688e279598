"""Find the values of the parameters at which two families are isomorphic.

On most of a set of values the invariant subspaces have one shape, and a small system settles it.
What that leaves out is smaller, and is treated in turn, down to single points.
"""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import all_points, point
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import (
    Multiplication,
)
from postlie.classification.isomorphisms.characteristic import Characteristic, characteristics
from postlie.classification.isomorphisms.family_equations import FamilyEquations
from postlie.classification.isomorphisms.numeric import NO_SOLUTION, compared, differing_dimension
from postlie.framework.linear.matrices import Matrix


@attrs.frozen(eq=False)
class Agreement:
    """Values at which they are isomorphic."""

    locus: Locus
    dimension: int
    #: The equations that have a solution there, or a matrix and the point that it is for.
    _source: FamilyEquations | tuple[Matrix, Locus]

    def witness(self) -> tuple[Matrix, Locus]:
        if isinstance(self._source, tuple):
            return self._source
        return self._source.witness(self.locus, self.dimension)


#: Values that are still to be looked at, a stratum, or why those in no stratum are left out.
StratumNode: TypeAlias = Locus | Agreement | str


@attrs.frozen(eq=False)
class Strata:
    """The constants of both families are rational functions of `ring`, which assumes nothing."""

    ring: SymbolicRing
    g: Multiplication
    h: Multiplication

    def split(self, node: StratumNode) -> Iterator[tuple[int | None, StratumNode]]:
        assert isinstance(node, Locus)
        for part in parts(node.with_parameters()):
            found = (self._on_most_of if part.dimension else self._at_points)(part)
            yield from ((-part.dimension if isinstance(x, Locus) else None, x) for x in found)

    def _at(self, values: dict[str, Scalar], *algebras: Multiplication) -> list[Multiplication]:
        ring, change = self.ring.specialize(values)
        return [m.mapped(ring.fraction_field(), change) for m in algebras]

    def _at_points(self, part: Locus) -> Iterator[StratumNode]:
        points = [values for _, values in all_points(part)]
        pairs = (self._at(values, self.g, self.h) for values in points)
        answers = [compared(g, h) for g, h in pairs]
        # Conjugate points are described by their common equations, if they all behave alike.
        whole = None if any(isinstance(answer, str) for answer in answers) else part.preimage()
        for values, answer in zip(points, answers, strict=True):
            if isinstance(answer, str):
                yield answer
            else:
                ring = smallest_ring(values.values(), parameters=self.ring.parameters)
                here = Locus.of(ring, [ring.named(a) - ring(c) for a, c in values.items()])
                yield Agreement(whole or here, 0, (answer[1], here))

    def _on_most_of(self, part: Locus) -> Iterator[StratumNode]:
        solved = {a: c for a, c in part.values.items() if a not in part.parameters}
        first, second = characteristics(*self._at(solved, self.g, self.h))
        whole, reason, special = part.preimage(), None, []
        # Modulo equations there may be no field to do linear algebra in.
        if not part.equations:
            counts = [[*work.each(each.series_dimensions())] for each in (first, second)]
            reason = differing_dimension(*counts)
            special = [
                *self._special(first, counts[0]),
                *self._special(second, counts[1]),
            ]
        yield reason or NO_SOLUTION
        if reason:
            yield from outside(whole, [Locus.of(self.ring, nonzero=special)])
            return
        adapted = first.adapted(), second.adapted()
        system = FamilyEquations(self.ring, *adapted)
        entries = (c for each in adapted for c in each.scalars())
        assumed = [*special, *self._factors(system.minors), *self.ring.denominators(entries)]
        generic = Locus.of(self.ring, nonzero=assumed)
        yield from outside(whole, [generic])
        for found in system.solvable(whole & generic):
            yield (stratum := Agreement(found.preimage(), found.dimension, system))
            # Once most values are covered, the others are fewer than the cases that remain.
            if found.dimension == part.dimension and not part.equations:
                yield from outside(whole & generic, [stratum.locus])
                return

    def _special(self, algebra: Characteristic, counts: list[tuple[str, int]]) -> Iterator[Scalar]:
        """Polynomials off whose zeros the generic subspaces are the true ones."""
        names = set().union(*map(names_in, algebra.algebra.constants()))
        bases = (
            c
            for space in (*algebra.spaces.values(), *algebra.flag)
            for x in space
            for c in x.values()
        )
        poles = self.ring.denominators([*bases, *algebra.algebra.constants()])

        def is_accident(p: Scalar) -> bool:
            """At the roots of most minors, the subspaces have the same dimensions after all."""
            line = free_ring((*names,), self.ring.space.field)
            roots = (point(zeros) for zeros in parts(Locus.of(line, [p])))
            given, extended = self._at(next(roots)[1], algebra.algebra, algebra.extended)
            return not differing_dimension(
                counts, Characteristic(given, extended).series_dimensions()
            )

        for p in dict.fromkeys([*poles, *self._factors(algebra.algebra.minors)]):
            if p in poles or len(names) > 1 or not is_accident(p):
                yield p

    def _factors(self, scalars: Iterable[Scalar]) -> tuple[Scalar, ...]:
        values = [*map(self.ring.convert, dict.fromkeys(scalars))]
        return self.ring.denominators([*values, *(self.ring.divide(1, c) for c in values)])
