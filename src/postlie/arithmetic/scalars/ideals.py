"""Ideals of polynomials, by Gröbner bases: normal forms, saturation, quotients, primality."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate

from flint import fmpq_mpoly_ctx

from postlie import limits
from postlie.arithmetic.scalars.groebner import Exponents, common_multiple, groebner_basis
from postlie.arithmetic.scalars.polynomials import (
    Frozen,
    Polynomial,
    Polynomials,
    frozen,
    integral,
    polynomials,
    rational,
)

# Auxiliary variables, under names that no parameter can have.
_INVERSE, _OTHER = "#s", "#t"


class _Weighted:
    """The order of a space, which has blocks, as one that FLINT knows.

    Each monomial gets further variables whose exponents are its partial degrees. That keeps
    products and divisibility, and it turns the order into the lexicographic one.
    """

    def __init__(self, space: Polynomials) -> None:
        self.space, self.is_needed = space, bool(space.first or space.relations)
        size = space.context.nvars()
        self._context = fmpq_mpoly_ctx.get(("w", space.count + size), "lex")
        self._images = [
            self._context.term(1, self._weighted(x.monoms()[0])) for x in space.context.gens()
        ]

    def _weighted(self, exponents: Exponents) -> Exponents:
        first, count = self.space.first, self.space.count
        return (*exponents[:first], *[*accumulate(exponents[first:count])][::-1], *exponents)

    def lcm(self, left: Exponents, right: Exponents) -> Exponents:
        multiple = common_multiple(left, right)
        return self._weighted(multiple[self.space.count :]) if self.is_needed else multiple

    def encode(self, p: Polynomial) -> Polynomial:
        return p.compose(*self._images, ctx=self._context) if self.is_needed else p

    def decode(self, p: Polynomial) -> Polynomial:
        space = self.space
        return p.compose(*[space.one] * space.count, *space.context.gens()) if self.is_needed else p


_weighted = lru_cache(maxsize=128)(_Weighted)


class Ideal:
    """An ideal of `space`. Its `basis` is the reduced Gröbner basis over the number field."""

    def __init__(self, space: Polynomials, basis: Iterable[Polynomial] = ()) -> None:
        self.space = space
        self.basis = sorted(basis, key=space.sort_key)
        self._inverting: dict[tuple[Frozen, Frozen], Ideal] = {}

    @staticmethod
    def generated(space: Polynomials, generators: Iterable[Polynomial], weight: int = 1) -> "Ideal":
        """The work counts `weight` times, so that an optional step gives up sooner."""
        order, spent = _weighted(space), 0

        def spend(work: int) -> None:
            nonlocal spent
            spent += work * weight
            limits.enforce("polynomial_work", spent, "the work on the equations of the parameters")

        given = (integral(order.encode(p)) for p in (*space.relations, *generators))
        basis = (order.decode(rational(p)) for p in groebner_basis(given, spend, lcm=order.lcm))
        return Ideal(space, [space.monic(p) for p in basis if space.multiply(p, space.one)])

    @property
    def is_everything(self) -> bool:
        return self.basis == [self.space.one]

    @cached_property
    def _divisors(self) -> list[Polynomial]:
        return [*map(_weighted(self.space).encode, self.basis + self.space.relations)]

    def reduce(self, polynomial: Polynomial, extra: Sequence[Polynomial] = ()) -> Polynomial:
        """The normal form; with `extra`, a remainder of the division by those as well."""
        if not self.basis and not extra:
            return polynomial
        order = _weighted(self.space)
        divisors = [*map(order.encode, extra), *self._divisors]
        rest, before = order.encode(polynomial), None
        while before is None or rest != before:
            before = rest
            for divisor in divisors:
                rest = rest % divisor
        return order.decode(rest)

    def saturated(
        self, nonzero: Polynomial, extra: Iterable[Polynomial] = (), weight: int = 1
    ) -> "Ideal":
        """All that vanishes once `extra` does too and `nonzero` has an inverse."""
        if nonzero.is_one():
            return Ideal.generated(self.space, [*extra, *self.basis], weight)
        larger, (s,), (nonzero, *generators) = self._extend([_INVERSE], nonzero, *extra)
        return Ideal.generated(larger, [*generators, s * nonzero - 1], weight)._within(self.space)

    def is_regular(self, polynomial: Polynomial) -> bool:
        """Whether the polynomial is neither zero nor a zero divisor modulo the ideal."""
        return self.saturated(polynomial).basis == self.basis

    def divide(
        self, top: Polynomial, bottom: Polynomial, unit: Polynomial
    ) -> tuple[Polynomial, Polynomial] | None:
        """The canonical form of top/bottom over a power of `unit`, if there is just one."""
        larger, (s, t), (top, b, u, *basis) = self._extend([_INVERSE, _OTHER], top, bottom, unit)
        if (key := (frozen(bottom), frozen(unit))) not in self._inverting:
            if not self.is_regular(bottom):
                return None
            self._inverting[key] = Ideal.generated(larger, [*basis, s * b - 1, t * u - 1])
        quotient, space = self._inverting[key].reduce(top * s), self.space
        if quotient.degrees()[0] > 0:
            return None
        numerator, denominator = space.take(quotient % t, larger), space.one
        while quotient := quotient // t:
            numerator = space.multiply(numerator, unit) + space.take(quotient % t, larger)
            denominator = space.multiply(denominator, unit)
        return numerator, denominator

    def simplest(self, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The fraction equal to top/bottom that has the lowest denominator; it is canonical."""
        larger, (s, t), (top, bottom, *basis) = self._extend([_INVERSE, _OTHER], top, bottom)
        graph = Ideal.generated(larger, [*basis, s * bottom - 1, t - top * s])
        linear = [p for p in graph.basis if p.degrees()[:2] == (0, 1)]
        least = min(linear, key=lambda p: larger.order(larger.leading(p)))
        return self.space.take(-least % t, larger), self.space.take(least // t, larger)

    def is_surely_prime(self) -> bool:
        """True if solving for one variable after another leaves an irreducible polynomial."""
        space = self.space
        if len(self.basis) <= 1:
            return all(space.factors(p) == [p] for p in self.basis)
        for name in space.names:
            others = tuple(other for other in space.names if other != name)
            ordered = polynomials((name, *others), space.field, 1)
            ideal = Ideal.generated(ordered, [ordered.take(p, space) for p in self.basis])
            if any(p.degrees()[0] == 1 and ideal.is_regular(p.derivative(0)) for p in ideal.basis):
                return ideal._within(polynomials(others, space.field)).is_surely_prime()
        return False

    def _extend(
        self, names: list[str], *given: Polynomial
    ) -> tuple[Polynomials, list[Polynomial], list[Polynomial]]:
        """A space with more variables, those variables, and there `given` and the basis."""
        space = self.space
        larger = polynomials((*names, *space.names), space.field, len(names) + space.first)
        moved = [larger.take(p, space) for p in (*given, *self.basis)]
        return larger, [*map(larger.variable, names)], moved

    def _within(self, smaller: Polynomials) -> "Ideal":
        """The part without the variables that this ideal's order eliminates."""
        kept = [p for p in self.basis if self.space.names_in(p) <= set(smaller.names)]
        return Ideal(smaller, [smaller.take(p, self.space) for p in kept])
