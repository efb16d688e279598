"""Solve all the linear equations that a polynomial system spans, and repeat that."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import attrs
from flint import fmpq_poly

from postlie import work
from postlie.arithmetic.scalars.groebner import Exponents
from postlie.arithmetic.scalars.polynomials import (
    Polynomial,
    Polynomials,
    distinct,
    integral,
    polynomials,
    rational,
)
from postlie.arithmetic.solving.bases import echelon, reduced_basis
from postlie.arithmetic.solving.finite import Conjugates
from postlie.arithmetic.solving.points import some_conjugates

_WORK_OF_A_TERM = 300


@attrs.frozen(eq=False)
class System:
    """The wanted `values` and the `equations`, in the unknowns that are left: those of `space`.

    FLINT stores an exponent for each variable, so the space shrinks as unknowns go.
    """

    space: Polynomials
    values: list[Polynomial]
    equations: list[Polynomial] = attrs.field(factory=list)

    def rank(self, affine: Sequence[Polynomial]) -> int:
        """The dimension of the values that polynomials of degree one take together."""
        return len(self._echelon([self.space.one, *affine])) - 1

    def tightened(self, more: Iterable[Polynomial]) -> System | None:
        """With more equations, and all linear ones that they span solved. `None` if 1 is one."""
        space, equations = self.space, [*self.equations, *more]
        work.tick(_WORK_OF_A_TERM * space.field.degree**2 * sum(map(len, equations)))
        if not (rows := self._echelon([p for p in equations if space.degree(p) <= 1])):
            equations = self._echelon(equations)
            if not (rows := [p for p in equations if space.degree(p) <= 1]):
                return System(space, self.values, equations)
        if not space.degree(rows[0]):
            return None
        return self._without(rows, equations).tightened(())

    def _without(self, rows: list[Polynomial], equations: list[Polynomial]) -> System:
        """Each of the rows, which are linear and in echelon form, is solved for an unknown."""
        space, images, solved = self.space, list(self.space.context.gens()), set()
        for row in rows:
            leading = max(row.monoms(), key=self._order)
            images[leading.index(1)] -= row / row[leading]
            solved.add(space.names[leading.index(1)])
        smaller = polynomials(tuple(a for a in space.names if a not in solved), space.field)
        moved = [smaller.take(p, space) for p in images]

        def image(p: Polynomial) -> Polynomial:
            return smaller.multiply(p.compose(*moved, ctx=smaller.context), smaller.one)

        return System(smaller, [*map(image, self.values)], [*filter(None, map(image, equations))])

    def basis(self) -> list[Polynomial]:
        """The reduced Gröbner basis over ℚ, with the generator of the field as a variable."""
        given = map(integral, [*self.space.relations, *self.equations])
        return [*map(rational, reduced_basis(given))]

    def some_values(self, basis: list[Polynomial]) -> Conjugates:
        """At some solutions, and then the generator of the field. They determine the unknowns."""
        space = self.space
        wanted = [*self.values, *space.context.gens()[space.count :]]
        if not basis:
            return Conjugates(fmpq_poly([0, 1]), (fmpq_poly(),) * space.count).image(wanted)
        return some_conjugates([*map(integral, basis)], space.field.degree).image(wanted)

    def _order(self, monomial: Exponents) -> Exponents:
        """Late unknowns are solved for first."""
        count = self.space.count
        return sum(monomial[:count]), *monomial[:count][::-1], *monomial[count:]

    def _echelon(self, given: list[Polynomial]) -> list[Polynomial]:
        """Over the number field, which is a space over ℚ with the powers of its generator."""
        space = self.space
        rows = distinct(p / p.leading_coefficient() for p in given if p)
        if not space.relations:
            return echelon(rows, self._order)
        powers = [space.context.gens()[-1] ** i for i in range(space.field.degree)]
        found = echelon((space.multiply(p, x) for p in rows for x in powers), self._order)
        return [p for p in found if not max(p.monoms(), key=self._order)[-1]]
