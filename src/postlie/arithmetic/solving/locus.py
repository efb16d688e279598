"""A set of complex points given by equations and inequations, with rational functions on it.

This file only describes sets. `solver` cuts them into parts, `projection` eliminates unknowns,
`sets` subtracts one from another, and `points` finds points on them.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from math import prod
from typing import Any, TypeAlias

import attrs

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
from postlie.arithmetic.solving.factors import (
    Factors,
    Vector,
    factors_of,
    primitive,
    reduced,
    substituted,
)

#: A variable, and the numerator and denominator of its value in those left at the time.
Substitution: TypeAlias = tuple[int, Polynomial, Polynomial]


@attrs.frozen(eq=False, slots=False, repr=False)
class Locus:
    """The complex values of `parameters` at which `equations` vanish and `nonzero` do not.

    It may carry `values`, which are rational functions of the parameters with no pole on it.
    """

    space: Polynomials
    #: The `equations`, as polynomials of the space.
    zeros: Vector = ()
    #: The irreducible factors of `nonzero`. Add to them with `where`.
    units: Factors = attrs.field(factory=dict)
    #: The keys of `values`.
    labels: tuple[Any, ...] = ()
    #: What `image` was before the variables in `solved` went.
    carried: Vector = attrs.field()
    #: The variables that the solver has replaced, in that order.
    solved: tuple[Substitution, ...] = ()
    #: Over ℂ, and exact. It is -1 unless the solver has shown that the set is not empty.
    dimension: int = -1

    @carried.default
    def _no_values(self) -> Vector:
        return (self.space.one,)

    @classmethod
    def of(
        cls,
        ring: Ring,
        equations: Iterable[Scalar] = (),
        nonzero: Iterable[Scalar] = (),
        values: Mapping[Any, Scalar] | None = None,
    ) -> Locus:
        """In the parameters of a ring, where its own assumptions hold too and nothing has a pole.

        By default the values are the parameters, by name. The parts of the locus then say what
        has become of each.

        >>> R = free_ring(("x", "y"))
        >>> Locus.of(R, [R("x y - 1")], [R("y^2 - 2 y")])
        Locus(equations=(x*y - 1,), nonzero=(y, y - 2))
        """
        own = ring if isinstance(ring, SymbolicRing) else free_ring(())
        space, free = own.space, free_ring(own.parameters, own.space.field)
        zeros = [*map(free.lowest_terms, own.equations), *map(own.lowest_terms, equations)]
        units = [*map(free.lowest_terms, own.nonzero), *map(own.lowest_terms, nonzero)]
        if values is None:
            fractions = {name: (space.variable(name), space.one) for name in space.names}
        else:
            fractions = {label: own.lowest_terms(value) for label, value in values.items()}
        common = space.one
        for _, bottom in fractions.values():
            common *= bottom / bottom.gcd(common)
        tops = (top * (common / bottom) for top, bottom in fractions.values())
        poles = [bottom for _, bottom in (*zeros, *units, *fractions.values())]
        whole = cls(space).carrying(tuple(fractions), (common, *tops))
        return whole.where([top for top, _ in zeros], [*(top for top, _ in units), *poles])

    # In scalars

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the variables."""
        return self.space.names

    @property
    def ring(self) -> SymbolicRing:
        """The rational functions of the parameters, with no assumption."""
        return free_ring(self.space.names, self.space.field, rational_functions=True)

    @cached_property
    def equations(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must vanish."""
        return tuple(map(free_ring(self.space.names, self.space.field).wrap, self.zeros))

    @cached_property
    def nonzero(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must not vanish."""
        wrap = free_ring(self.space.names, self.space.field).wrap
        return tuple(wrap(self.units[text]) for text in sorted(self.units))

    @cached_property
    def values(self) -> dict[Any, Scalar]:
        """The rational functions that it carries, by their labels."""
        ring, bottom = self.ring, self.image[0]
        return {label: ring.fraction(top, bottom) for label, top in self.numerators.items()}

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return {"equations": [*map(str, self.equations)], "nonzero": [*map(str, self.nonzero)]}

    # In polynomials

    @cached_property
    def image(self) -> Vector:
        """The common denominator of the values, and then their numerators."""
        return self.updated(self.carried)

    @cached_property
    def numerators(self) -> dict[Any, Polynomial]:
        """Those of `image`, by their labels."""
        return dict(zip(self.labels, self.image[1:], strict=True))

    def updated(self, vector: Vector, since: int = 0) -> Vector:
        """A vector, up to a factor, after the substitutions from the position `since` on."""
        for variable, top, bottom in self.solved[since:]:
            before, vector = vector, substituted(vector, variable, top, bottom)
            if vector is before:
                continue
            if self.space.relations:
                vector = tuple(reduced(self.space, p) for p in vector)
            if not bottom.is_one():
                vector = primitive(vector)
        return vector

    def carrying(self, labels: Sequence[Any] = (), image: Iterable[Polynomial] = ()) -> Locus:
        """The same set with other values, or with none. It forgets what has been solved for."""
        vector = tuple(reduced(self.space, p) for p in image) or (self.space.one,)
        return Locus(self.space, self.zeros, self.units, tuple(labels), vector, (), self.dimension)

    def with_parameters(self) -> Locus:
        """The same set, whose values are its parameters."""
        variables = self.space.context.gens()[: self.space.count]
        return self.carrying(self.space.names, (self.space.one, *variables))

    def where(self, zeros: Iterable[Polynomial] = (), units: Iterable[Polynomial] = ()) -> Locus:
        """The subset on which further polynomials vanish, and others do not."""
        more = [*self.zeros, *filter(None, (reduced(self.space, p) for p in zeros))]
        return self.only(more, self.units, units)

    def only(
        self, zeros: Iterable[Polynomial], known: Factors, units: Iterable[Polynomial] = ()
    ) -> Locus:
        """With these conditions in place of its own. The `units` are still to be factored."""
        space, zeros = self.space, tuple(zeros)
        for unit in units:
            if not (unit := reduced(space, unit)):
                zeros = (space.one,)
            known = known | factors_of(space, unit)
        return Locus(space, zeros, known, self.labels, self.carried, self.solved)

    def doubts(self, polynomial: Polynomial) -> Factors:
        """The factors of a polynomial, itself not zero, that are not known to be nonzero."""
        factors = factors_of(self.space, polynomial)
        return {text: f for text, f in factors.items() if text not in self.units}

    def substituting(self, variable: int, top: Polynomial, bottom: Polynomial) -> Locus:
        """The subset on which a variable is top/bottom. The denominator has no zero here."""
        if bottom.is_constant():
            top, bottom = top / bottom, self.space.one
        space, step = self.space, (variable, top, bottom)
        known, changed = Factors(), list[Polynomial]()
        for text, unit in self.units.items():
            if unit.derivative(variable):
                changed += substituted((unit,), *step)
            else:
                known[text] = unit
        if bottom.is_one():
            zeros: Iterable[Polynomial] = substituted(self.zeros, *step)
        else:
            zeros = (substituted((p,), *step)[0] for p in self.zeros)
        if space.relations:
            zeros = (reduced(space, p) for p in zeros)
        after = Locus(space, (), {}, self.labels, self.carried, (*self.solved, step))
        return after.only(filter(None, zeros), known, changed)

    def composed(self, polynomial: Polynomial, source: Polynomials) -> Polynomial:
        """The numerator of a polynomial whose variables are labels here, at their values."""
        space, bottom = self.space, self.image[0]
        values = [self.numerators[name] for name in source.names]
        degree, total = source.degree(polynomial), 0 * bottom
        for powers, number in source.coefficients(polynomial).items():
            factors = (value**power for value, power in zip(values, powers, strict=True) if power)
            start = space.take(source.constant(number), source) * bottom ** (degree - sum(powers))
            total += prod(factors, start=start)
        return reduced(space, total)

    def __and__(self, other: Locus) -> Locus:
        """The intersection with a set in the same parameters. It has the values of the first."""
        field = common_field(self, other)
        first, second = self.over(field), other.over(field)
        return first.only(first.zeros + second.zeros, first.units | second.units)

    # In other spaces

    def moved(self, target: Polynomials, places: Sequence[int | None]) -> Locus:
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

        whole = Locus(target, labels=self.labels, carried=tuple(map(image, self.image)))
        moved = whole.only(map(image, self.zeros), {}, map(image, self.units.values()))
        return attrs.evolve(moved, dimension=self.dimension)

    def over(self, field: NumberField) -> Locus:
        """The same set, with coefficients in a field that is no smaller."""
        if field is self.space.field:
            return self
        return self.moved(polynomials(self.space.names, field), range(self.space.count))

    def within(self, names: Sequence[str]) -> Locus:
        """In a space with just these parameters, among which must be all that occur."""
        places = [names.index(name) if name in names else None for name in self.space.names]
        return self.moved(polynomials(tuple(names), self.space.field), places)

    def renamed(self, names: Sequence[str]) -> Locus:
        """With new names for the parameters, in their order."""
        return attrs.evolve(self, space=polynomials(tuple(names), self.space.field))

    def pruned(self) -> Locus:
        """Without the parameters that occur nowhere."""
        used = self.space.names_in(*self.zeros, *self.units.values(), *self.image)
        return self.within([name for name in self.space.names if name in used])

    def preimage(self) -> Locus:
        """The same set in the variables that it was solved from, which are its labels."""
        space = polynomials(self.labels, self.space.field)
        moved = self.within(space.names)
        bottom, *tops = moved.image
        solved = (bottom * x - top for x, top in zip(space.context.gens(), tops, strict=False))
        lowest = (space.monic(space.cofactors(reduced(space, p), bottom)[0]) for p in solved if p)
        whole = Locus(space).with_parameters()
        found = whole.only([*lowest, *map(space.monic, moved.zeros)], moved.units)
        return attrs.evolve(found, dimension=self.dimension)

    @cached_property
    def _key(self) -> Hashable:
        scale = self.image[0].leading_coefficient()
        image = [p / scale for p in self.image] if scale else ()
        texts = str((self.zeros, sorted(self.units), image))
        return self.space.names, self.space.field.generators, self.labels, texts

    def __eq__(self, other: object) -> bool:
        """Whether the descriptions are the same. Others may describe the same set."""
        return isinstance(other, Locus) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[object, ...]:
        vectors = self.zeros, self.units.values(), self.carried, *(s[1:] for s in self.solved)
        data = [[*map(frozen, vector)] for vector in vectors], [s[0] for s in self.solved]
        return _thawed, (self.space.names, self.space.field, self.labels, *data, self.dimension)

    def __repr__(self) -> str:
        return f"Locus(equations={self.equations}, nonzero={self.nonzero})"


def _thawed(
    names: tuple[str, ...],
    field: NumberField,
    labels: tuple[Any, ...],
    vectors: list[list[Frozen]],
    variables: list[int],
    dimension: int,
) -> Locus:
    space = polynomials(names, field)
    zeros, units, carried, *values = (
        tuple(space.context.from_dict(dict(terms)) for terms in vector) for vector in vectors
    )
    solved = tuple((v, top, bottom) for v, (top, bottom) in zip(variables, values, strict=True))
    return Locus(space, zeros, {str(p): p for p in units}, labels, carried, solved, dimension)


def common_field(*loci: Locus) -> NumberField:
    """The smallest number field that has the coefficients of them all."""
    fields = [each.space.field for each in loci if each.space.field.degree > 1] or [RATIONALS]
    if all(field is fields[0] for field in fields):
        return fields[0]
    return number_field(*(g for field in fields for g in field.generators))


def unknowns_space(count: int, field: NumberField) -> Polynomials:
    """The polynomials in t0, t1, …, for variables whose names nobody sees."""
    return polynomials(tuple(f"t{i}" for i in range(count)), field)
