"""Sets of parameter values, and lists of rational functions on them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import attrs
from flint import fmpq

from postlie.arithmetic.scalars.number_fields import RATIONALS, NumberField, number_field
from postlie.arithmetic.scalars.polynomials import (
    Frozen,
    Polynomial,
    Polynomials,
    frozen,
    polynomials,
)
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.cases import Case, Cases, Vector, primitive, substituted
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.points import all_points, point
from postlie.arithmetic.solving.solutions import Solution, solutions


@attrs.frozen(eq=False)
class Piece:
    """The `values` at the points of `space` where `equations` vanish and `nonzero` do not.

    The first value is the denominator of the others, and has no zero there. A piece without
    others is just a condition on the parameters.
    """

    space: Polynomials
    equations: Vector = ()
    nonzero: Vector = ()
    values: Vector = attrs.field()
    #: Known only for what `parts` gives, which is not empty.
    dimension: int = -1

    @values.default
    def _no_values(self) -> Vector:
        return (self.space.one,)

    @classmethod
    def of(cls, ring: Ring, values: Iterable[Scalar]) -> Piece:
        """Scalars, wherever the ring's assumptions hold and none has a pole."""
        own = ring if isinstance(ring, SymbolicRing) else free_ring(())
        space, free = own.space, free_ring(own.parameters, own.space.field)
        fractions, common = [own.lowest_terms(value) for value in values], space.one
        for _, bottom in fractions:
            common *= bottom / bottom.gcd(common)
        tops = [space.multiply(top, common / bottom) for top, bottom in fractions]
        zeros, units = (
            tuple(free.lowest_terms(p)[0] for p in listed)
            for listed in (own.equations, own.nonzero)
        )
        common = space.multiply(common, space.one)
        return cls(space, zeros, (*units, common), (common, *tops))

    @property
    def ring(self) -> SymbolicRing:
        """The rational functions, with no assumption."""
        return free_ring(self.space.names, self.space.field, rational_functions=True)

    def scalars(self) -> list[Scalar]:
        ring, (bottom, *tops) = self.ring, self.values
        return [ring.fraction(top, bottom) for top in tops]

    def case(self, cases: Cases) -> Case:
        return cases.where(Case(vectors=(self.values,)), self.equations, self.nonzero)

    def moved(self, target: Polynomials, places: Sequence[int | None]) -> Piece:
        """Each variable goes to its place in a space over a field that is no smaller."""
        wider, context = polynomials(self.space.names, target.field), target.context
        images = [0 * target.one if i is None else context.gen(i) for i in places]
        images += context.gens()[target.count :]

        def image(polynomial: Polynomial) -> Polynomial:
            if polynomial.is_constant():
                return target.one * polynomial.leading_coefficient()
            if target.field is not self.space.field:
                polynomial = wider.take(polynomial, self.space)
            return polynomial.compose(*images, ctx=context)

        lists = (tuple(map(image, v)) for v in (self.equations, self.nonzero, self.values))
        return Piece(target, next(lists), next(lists), next(lists), self.dimension)

    def over(self, field: NumberField) -> Piece:
        if field is self.space.field:
            return self
        return self.moved(polynomials(self.space.names, field), range(self.space.count))

    def where(
        self, equations: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Piece:
        zeros, units = (*self.equations, *equations), (*self.nonzero, *nonzero)
        return Piece(self.space, zeros, units, self.values)

    def within(self, condition: Piece) -> Piece:
        """The condition has the same variables."""
        field = common_field(self, condition)
        condition = condition.over(field)
        return self.over(field).where(condition.equations, condition.nonzero)

    def outside(self, conditions: Iterable[Piece], deadline: Deadline) -> list[Piece]:
        """Disjoint pieces in the same variables, none empty, on which no condition holds."""
        rest = [] if self.is_empty(deadline) else [self]
        for condition in conditions:
            rest = [part for piece in rest for part in piece._outside(condition, deadline)]
        return rest

    def _outside(self, condition: Piece, deadline: Deadline) -> list[Piece]:
        if self.within(condition).is_empty(deadline):
            return [self]
        field = common_field(self, condition)
        whole, condition = self.over(field), condition.over(field)
        zeros, units = condition.equations, condition.nonzero
        ways = [whole.where(zeros[:i], [p]) for i, p in enumerate(zeros)]
        ways += [whole.where([*zeros, p], units[:i]) for i, p in enumerate(units)]
        return [way for way in ways if not way.is_empty(deadline)]

    def takes(self, values: Sequence[fmpq], point: Sequence[fmpq]) -> bool:
        """Whether a piece over ℚ has this point, and these values there."""
        bottom, *tops = self.values
        if any(p(*point) for p in self.equations) or not all(p(*point) for p in self.nonzero):
            return False
        scale = bottom(*point)
        return all(top(*point) == scale * c for top, c in zip(tops, values, strict=True))

    def is_empty(self, deadline: Deadline) -> bool:
        if any(p and p.is_constant() for p in self.equations):
            return True
        if not any(self.equations):
            return not all(self.nonzero)
        return next(self._solutions(deadline), None) is None

    def _solutions(self, deadline: Deadline, kept: int = 0) -> Iterator[Solution]:
        ring = free_ring(self.space.names, self.space.field)
        zeros, units = map(ring.wrap, self.equations), map(ring.wrap, self.nonzero)
        return solutions(ring, zeros, units, deadline, kept)

    def parts(self, deadline: Deadline, kept: int = 0) -> Iterator[Piece]:
        """Disjoint pieces, none empty, without the variables that can be solved for.

        The last `kept` variables get values only in terms of each other.
        """
        for solution in self._solutions(deadline, kept):
            values, fraction = self.values, solution.ring.lowest_terms
            for variable, name in enumerate(self.space.names):
                if name not in solution.parameters:
                    values = substituted(values, variable, *fraction(solution.values[name]))
            part = Piece(
                self.space,
                tuple(fraction(p)[0] for p in solution.equations),
                tuple(fraction(p)[0] for p in solution.nonzero),
                primitive(tuple(self.space.multiply(p, self.space.one) for p in values)),
                solution.dimension,
            )
            yield part.restricted(solution.parameters)

    def restricted(self, names: Sequence[str]) -> Piece:
        """In a space with just these variables. No other may occur."""
        places = [names.index(name) if name in names else None for name in self.space.names]
        return self.moved(polynomials(tuple(names), self.space.field), places)

    def renamed(self, names: Sequence[str]) -> Piece:
        return attrs.evolve(self, space=polynomials(tuple(names), self.space.field))

    def pruned(self) -> Piece:
        """Without the variables that occur nowhere."""
        used = set().union(*map(self.space.names_in, self.equations + self.nonzero + self.values))
        return self.restricted([name for name in self.space.names if name in used])

    def point(self, deadline: Deadline) -> tuple[Ring, list[Scalar]]:
        """Small values of the variables, in a piece that is not empty."""
        ring, values = point(next(self._solutions(deadline)), deadline)
        return ring, [values[name] for name in self.space.names]

    def at(self, ring: Ring, numbers: Sequence[Scalar]) -> Piece:
        """The condition that the variables have these values."""
        given = Piece.of(ring, numbers)
        space = polynomials(self.space.names, common_field(self, given))
        bottom, *tops = given.moved(space, []).values
        return Piece(space, tuple(bottom * space.context.gen(i) - p for i, p in enumerate(tops)))

    def points(self, deadline: Deadline) -> Iterator[tuple[Ring, list[Scalar]]]:
        """All points of a finite piece."""
        for solution in self._solutions(deadline):
            for ring, values in all_points(solution, deadline):
                yield ring, [values[name] for name in self.space.names]

    def __reduce__(self) -> tuple[object, ...]:
        lists = [[*map(frozen, v)] for v in (self.equations, self.nonzero, self.values)]
        return _thawed, (self.space.names, self.space.field, lists, self.dimension)


def _thawed(
    names: tuple[str, ...], field: NumberField, lists: list[list[Frozen]], dimension: int
) -> Piece:
    space = polynomials(names, field)
    zeros, units, values = (tuple(space.context.from_dict(dict(p)) for p in v) for v in lists)
    return Piece(space, zeros, units, values, dimension)


def piece_of(space: Polynomials, case: Case) -> Piece:
    """Its values are the first vector of the case, if that has one."""
    values = case.vectors[0] if case.vectors else (space.one,)
    return Piece(space, case.equations, tuple(case.nonzero.values()), values)


def common_field(*pieces: Piece) -> NumberField:
    fields = [p.space.field for p in pieces if p.space.field.degree > 1] or [RATIONALS]
    if all(field is fields[0] for field in fields):
        return fields[0]
    return number_field(*(g for field in fields for g in field.generators))


def unknowns_space(count: int, field: NumberField) -> Polynomials:
    return polynomials(tuple(f"t{i}" for i in range(count)), field)
