"""Ideals of polynomials, by Gröbner bases: normal forms, saturation, quotients, primality."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from sympy.polys.groebnertools import groebner
from sympy.polys.rings import PolyRing

from postlie import limits
from postlie.scalars.polynomials import Exponents, Polynomial, Polynomials, polynomials

# Auxiliary variables, under names that no parameter can have.
_INVERSE, _OTHER = "#s", "#t"
_WORK_OF_A_COMPARISON = 500


class _MeteredOrder:
    """A monomial order that counts its uses: SymPy has no other way to stop a Gröbner basis."""

    def __init__(self, order: Any, weight: int) -> None:
        self._order, self._weight, self._uses = cache(order), weight, 0

    def __call__(self, exponents: Exponents) -> Any:
        self._uses += 1
        if not self._uses % 1_000:
            work = self._uses * self._weight * _WORK_OF_A_COMPARISON
            limits.enforce("polynomial_work", work, "the work on the equations of the parameters")
        return self._order(exponents)


class Ideal:
    """An ideal of `space`. Its `basis` is the reduced Gröbner basis over the number field."""

    def __init__(self, space: Polynomials, basis: Iterable[Polynomial] = ()) -> None:
        self.space = space
        self.basis = sorted(basis, key=space.sort_key)
        self._divisors = self.basis + space.relations
        self._normal_forms: dict[Exponents, Polynomial] = {}
        self._inverting: dict[tuple[Polynomial, Polynomial], Ideal] = {}

    @staticmethod
    def generated(space: Polynomials, generators: Iterable[Polynomial], weight: int = 1) -> "Ideal":
        """The work counts `weight` times, so that an optional step gives up sooner."""
        order = _MeteredOrder(space.ring.order, weight)
        metered = PolyRing(space.ring.symbols, space.ring.domain, order)
        given = [metered.dtype(p) for p in (*generators, *space.relations) if p]
        basis = [space.ring.dtype(p) for p in groebner(given, metered)]
        return Ideal(space, [p for p in basis if p not in space.relations])

    @property
    def is_everything(self) -> bool:
        return self.basis == [self.space.one]

    def reduce(self, polynomial: Polynomial) -> Polynomial:
        if not self.basis:
            return polynomial
        # The normal form is linear, and SymPy's division of a long polynomial is slow.
        ring, forms, total = self.space.ring, self._normal_forms, self.space.ring.zero
        for monomial, c in polynomial.items():
            if monomial not in forms:
                forms[monomial] = ring.term_new(monomial, 1).rem(self._divisors)
            for exponents, d in forms[monomial].items():
                total[exponents] = total.get(exponents, 0) + c * d
        total.strip_zero()
        return total

    def saturated(
        self, nonzero: Polynomial, extra: Iterable[Polynomial] = (), weight: int = 1
    ) -> "Ideal":
        """All that vanishes once `extra` does too and `nonzero` has an inverse."""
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
        if (bottom, unit) not in self._inverting:
            if not self.is_regular(bottom):
                return None
            self._inverting[bottom, unit] = Ideal.generated(larger, [*basis, s * b - 1, t * u - 1])
        quotient = self._inverting[bottom, unit].reduce(top * s)
        if quotient.degree(0) > 0:
            return None
        numerator, denominator = self.space.ring.zero, self.space.one
        for power in range(max(quotient.degree(1), 0) + 1):
            if power:
                numerator = self.space.multiply(numerator, unit)
                denominator = self.space.multiply(denominator, unit)
            numerator += self.space.take(quotient.coeff_wrt(1, power), larger)
        return numerator, denominator

    def simplest(self, top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The fraction equal to top/bottom that has the lowest denominator; it is canonical."""
        larger, (s, t), (top, bottom, *basis) = self._extend([_INVERSE, _OTHER], top, bottom)
        graph = Ideal.generated(larger, [*basis, s * bottom - 1, t - top * s])
        linear = [p for p in graph.basis if p.LM[:2] == (0, 1)]
        least = min(linear, key=lambda p: larger.ring.order(p.LM))
        take = self.space.take
        return take(-least.coeff_wrt(1, 0), larger), take(least.coeff_wrt(1, 1), larger)

    def is_surely_prime(self) -> bool:
        """True if solving for one variable after another leaves an irreducible polynomial."""
        space = self.space
        if len(self.basis) <= 1:
            return all(space.factors(p) == [p] for p in self.basis)
        for name in space.names:
            others = tuple(other for other in space.names if other != name)
            ordered = polynomials((name, *others), space.radicands, 1)
            ideal = Ideal.generated(ordered, [ordered.take(p, space) for p in self.basis])
            if any(p.degree(0) == 1 and ideal.is_regular(p.coeff_wrt(0, 1)) for p in ideal.basis):
                return ideal._within(polynomials(others, space.radicands)).is_surely_prime()
        return False

    def _extend(
        self, names: list[str], *given: Polynomial
    ) -> tuple[Polynomials, list[Polynomial], list[Polynomial]]:
        """A space with more variables, those variables, and there `given` and the basis."""
        space = self.space
        larger = polynomials((*names, *space.names), space.radicands, len(names))
        moved = [larger.take(p, space) for p in (*given, *self.basis)]
        return larger, [*map(larger.variable, names)], moved

    def _within(self, smaller: Polynomials) -> "Ideal":
        """The part without the variables that this ideal's order eliminates."""
        kept = [p for p in self.basis if self.space.names_in(p) <= set(smaller.names)]
        moved = [smaller.take(p, self.space) for p in kept]
        return Ideal.generated(smaller, moved) if moved else Ideal(smaller)
