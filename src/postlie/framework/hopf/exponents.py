"""Sums of PBW monomials as commutative polynomials, with one variable for each letter."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, repeat
from typing import Generic, TypeAlias, TypeVar

from flint import fmpq_mpoly, fmpq_mpoly_ctx
from gmpy2 import mpq

from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.linear.terms import Key, Terms, add_into
from postlie.memo import Memo

P = TypeVar("P", fmpq_mpoly, Terms)
_Exponents: TypeAlias = tuple[int, ...]

# The width of an exponent in a packed monomial. No word of 2³² letters fits in memory.
_BITS = 32


class SweptPolynomials(ABC, Generic[P]):
    """What a sweep asks of polynomials. A variable is given by the place of its letter."""

    def __init__(self, keys: Sequence[Key]) -> None:
        self._keys = keys

    @abstractmethod
    def of(self, terms: Mapping[_Exponents, Scalar]) -> P: ...

    @abstractmethod
    def terms(self, polynomial: P) -> Iterable[tuple[_Exponents, Scalar]]: ...

    @abstractmethod
    def plus(self, total: P | None, polynomial: P, factor: Scalar = 1) -> P:
        """The sum, which may take the place of `total`."""

    @abstractmethod
    def times_variable(self, polynomial: P, place: int) -> P: ...

    @abstractmethod
    def derivative(self, polynomial: P, place: int, divisor: int) -> P:
        """The derivative, divided by an integer."""

    def pack(self, terms: Terms) -> dict[int, P]:
        """One polynomial for each length of word."""
        layers = defaultdict[int, dict[_Exponents, Scalar]](dict)
        for word, coefficient in terms.items():
            layers[len(word)][tuple(map(word.count, self._keys))] = coefficient
        return {length: self.of(layer) for length, layer in layers.items()}

    def unpack(self, layers: Mapping[int, P]) -> Terms:
        # There are far fewer halves of words than words.
        half = len(self._keys) // 2
        heads, tails = _words(self._keys[:half]), _words(self._keys[half:])
        return {
            heads[exponents[:half]] + tails[exponents[half:]]: coefficient
            for layer in layers.values()
            for exponents, coefficient in self.terms(layer)
        }


def _words(keys: Sequence[Key]) -> Mapping[_Exponents, Word]:
    return Memo(lambda exponents: tuple(chain.from_iterable(map(repeat, keys, exponents))))


class RationalPolynomials(SweptPolynomials[fmpq_mpoly]):
    """FLINT does all the work on terms."""

    def __init__(self, keys: Sequence[Key]) -> None:
        super().__init__(keys)
        self._ring = fmpq_mpoly_ctx.get(("x", len(keys)))

    def of(self, terms: Mapping[_Exponents, Scalar]) -> fmpq_mpoly:
        return self._ring.from_dict(
            {key: c if type(c) is int else to_flint(c) for key, c in terms.items()}
        )

    def terms(self, polynomial: fmpq_mpoly) -> Iterable[tuple[_Exponents, Scalar]]:
        coefficients = (int(c) if c.q == 1 else from_flint(c) for c in polynomial.coeffs())
        return zip(map(polynomial.monomial, range(len(polynomial))), coefficients, strict=True)

    def plus(
        self, total: fmpq_mpoly | None, polynomial: fmpq_mpoly, factor: Scalar = 1
    ) -> fmpq_mpoly:
        if factor != 1:
            polynomial = polynomial * (factor if type(factor) is int else to_flint(factor))
        return polynomial if total is None else total + polynomial

    def times_variable(self, polynomial: fmpq_mpoly, place: int) -> fmpq_mpoly:
        return polynomial * self._ring.gen(place)

    def derivative(self, polynomial: fmpq_mpoly, place: int, divisor: int) -> fmpq_mpoly:
        derivative = polynomial.derivative(place)
        return derivative if divisor == 1 else derivative / divisor


class AnyPolynomials(SweptPolynomials[Terms]):
    """Over any ring. A monomial is an integer that holds each exponent in a field of bits."""

    def of(self, terms: Mapping[_Exponents, Scalar]) -> Terms:
        return {sum(n << _BITS * i for i, n in enumerate(key)): c for key, c in terms.items()}

    def terms(self, polynomial: Terms) -> Iterable[tuple[_Exponents, Scalar]]:
        shifts, mask = range(0, _BITS * len(self._keys), _BITS), (1 << _BITS) - 1
        return ((tuple(m >> s & mask for s in shifts), c) for m, c in polynomial.items() if c)

    def plus(self, total: Terms | None, polynomial: Terms, factor: Scalar = 1) -> Terms:
        total = {} if total is None else total
        add_into(total, polynomial, factor)
        return total

    def times_variable(self, polynomial: Terms, place: int) -> Terms:
        unit = 1 << _BITS * place
        return {monomial + unit: c for monomial, c in polynomial.items() if c}

    def derivative(self, polynomial: Terms, place: int, divisor: int) -> Terms:
        shift, mask = _BITS * place, (1 << _BITS) - 1
        unit, factors = 1 << shift, Memo[int, Scalar](lambda n: mpq(n, divisor))
        return {
            monomial - unit: c if n == divisor else factors[n] * c
            for monomial, c in polynomial.items()
            if (n := monomial >> shift & mask)
        }
