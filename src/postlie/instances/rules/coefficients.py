"""Rational functions of indices and parameters."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import attrs

from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic import FractionRing, Symbolic
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.framework.linear.terms import Terms
from postlie.instances.rules.affine import Affine


class Letters(NamedTuple):
    """How integer variables are written. A letter stands for its variable plus its offset."""

    names: tuple[str, ...] = ()
    offsets: tuple[Scalar, ...] = ()

    @classmethod
    def of(cls, names: Sequence[str]) -> "Letters":
        return cls(tuple(names), (0,) * len(names))

    def where(self, kept: Sequence[bool]) -> "Letters":
        return Letters(*(tuple(compress(part, kept)) for part in self))


@attrs.frozen
class IndexFunctions:
    """The field in `count` indices over the parameters and numbers of a ring. It assumes nothing.

    The indices are its first variables. They go by number, so no parameter can clash with one.
    """

    count: int
    field: SymbolicRing

    @property
    def indices(self) -> tuple[str, ...]:
        return self.field.parameters[: self.count]

    def lifted(self, value: Scalar) -> Scalar:
        """A scalar of the ring, or a function over a smaller one."""
        if not isinstance(value, Symbolic) or value.ring is self.field:
            return value
        space, source = self.field.space, value.ring
        return self.field.fraction(*(space.take(p, source.space) for p in value.parts()))

    def parts(self, value: Scalar) -> tuple[Polynomial, Polynomial]:
        return self.field.parts_of(self.lifted(value))

    def has_indices(self, value: Scalar) -> bool:
        return not names_in(value).isdisjoint(self.indices)

    def has_parameters(self, value: Scalar) -> bool:
        return not names_in(value).issubset(self.indices)

    def factors(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        """The irreducible factors of the numerators."""
        tops = (self.parts(value)[0] for value in values)
        return tuple(map(self.field.wrap, self.field.factors_of(tops)))

    def composed(self, polynomial: Polynomial, arguments: Sequence[Affine]) -> Polynomial:
        """The polynomial, from the field in as many indices as `arguments`, at those."""
        context = self.field.space.context
        one, generators = self.field.space.one, context.gens()
        if polynomial.is_constant():
            return one * polynomial.leading_coefficient() if polynomial else one * 0
        images = [
            sum((a * x for a, x in zip(form[1:], generators, strict=False) if a), one * form[0])
            for form in arguments
        ]
        return polynomial.compose(*images, *generators[self.count :], ctx=context)

    def without_indices(self, polynomial: Polynomial) -> Terms:
        """The terms of a polynomial in the parameters, the same for any number of indices."""
        return {e[self.count :]: from_flint(c) for e, c in polynomial.terms()}

    def distinct(self, letters: Sequence[str]) -> tuple[str, ...]:
        """The letters, with primes on those that parameters have taken."""
        found = list(letters)
        for place in range(len(found)):
            while found[place] in (*self.field.parameters, *found[:place], *found[place + 1 :]):
                found[place] += "'"
        return tuple(found)

    def with_letters(self, letters: Sequence[str]) -> SymbolicRing:
        names = *self.distinct(letters), *self.field.parameters[self.count :]
        return free_ring(names, self.field.space.field, rational_functions=True)

    def spelt(self, value: Scalar, letters: Letters) -> Scalar:
        """For a reader: the same function, with letters for its indices."""
        parts = self.parts(value)
        if any(letters.offsets):
            variables = self.field.space.context.gens()
            images = [x - to_flint(c) for x, c in zip(variables, letters.offsets, strict=False)]
            images += variables[self.count :]
            parts = parts[0].compose(*images), parts[1].compose(*images)
        return self.with_letters(letters.names).fraction(*parts)

    def specialized(self, value: Scalar, values: Mapping[str, object]) -> Scalar:
        return self.field.specialize(values)[1](self.lifted(value))


@lru_cache(maxsize=128)
def functions(ring: Ring, count: int) -> IndexFunctions:
    names = (*(f"⟨index {n + 1}⟩" for n in range(count)), *ring.parameters)
    numbers = ring.space.field if isinstance(ring, FractionRing) else RATIONALS
    return IndexFunctions(count, free_ring(names, numbers, rational_functions=True))


def at_point(polynomial: Polynomial, point: Sequence[int]) -> Polynomial:
    """A polynomial in the parameters alone."""
    return polynomial.subs(dict(enumerate(map(int, point)))) if point else polynomial


def evaluated(value: Scalar, point: Sequence[int], ring: Ring) -> Scalar:
    """The scalar of `ring` that a function is at integer indices."""
    if not isinstance(value, Symbolic):
        return ring.convert(value)
    top, bottom = (ring.convert(value.ring.wrap(at_point(p, point))) for p in value.parts())
    return top if bottom == 1 else ring.divide(top, bottom)
