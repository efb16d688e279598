"""Scalars that are not rational: fractions of polynomials, and their arithmetic."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Hashable, Iterable
from typing import TypeAlias

from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.ideals import Ideal
from postlie.arithmetic.scalars.polynomials import Frozen, Polynomial, Polynomials, frozen
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar, as_rational, exported
from postlie.errors import OperandError, quoted

Ratio: TypeAlias = tuple[Polynomial, Polynomial]


class FractionRing(Ring):
    """A ring whose scalars are fractions of the polynomials of `space`, modulo `ideal`."""

    space: Polynomials
    ideal: Ideal
    #: Whether it has no roots and no equations. Its fractions are then kept in lowest terms, with
    #: monic denominators.
    is_plain: bool

    def wrap(self, polynomial: Polynomial) -> Scalar:
        """The scalar of a polynomial in normal form."""
        if not polynomial.is_constant():
            return Symbolic(self, polynomial, None)
        return from_flint(polynomial.leading_coefficient()) if polynomial else mpq(0)

    def fraction(self, top: Polynomial, bottom: Polynomial) -> Scalar:
        """The scalar top/bottom, where `bottom` is known to be invertible."""
        space, reduce = self.space, self.ideal.reduce
        if not (top := reduce(top)):
            return mpq(0)
        # Modulo equations, a constant shows only when both parts are in normal form.
        if self.ideal.basis and space.monic(top) == space.monic(reduced := reduce(bottom)):
            bottom = reduced
        top, bottom = space.cancel(top, bottom)
        return self.wrap(reduce(top)) if bottom.is_one() else Symbolic(self, top, bottom)

    def sum_of_fractions(self, left: Ratio, right: Ratio) -> Scalar:
        """Only a factor that both denominators have can cancel, and mostly they have none."""
        (a, b), (c, d), space = left, right, self.space
        if b == d:
            return self.fraction(a + c, b)
        common = space.gcd(b, d)
        only_b, only_d = (b, d) if common.is_one() else (b / common, d / common)
        top = space.multiply(a, only_d) + space.multiply(c, only_b)
        if not self.is_plain:
            return self.fraction(top, space.multiply(b, only_d))
        if not (shared := space.gcd(top, common)).is_one():
            top, b = top / shared, b / shared
        return self._in_lowest_terms(top, space.multiply(b, only_d))

    def product_of_fractions(self, left: Ratio, right: Ratio) -> Scalar:
        """A numerator can cancel only against the other denominator."""
        (a, b), (c, d), space = left, right, self.space
        if not self.is_plain:
            return self.fraction(space.multiply(a, c), space.multiply(b, d))
        (a, d), (c, b) = space.cofactors(a, d), space.cofactors(c, b)
        return self._in_lowest_terms(space.multiply(a, c), space.multiply(b, d))

    def _in_lowest_terms(self, top: Polynomial, bottom: Polynomial) -> Scalar:
        return self.wrap(top) if bottom.is_one() else Symbolic(self, top, bottom)

    def common_ring(self, other: FractionRing) -> FractionRing:
        """The one of the two rings that includes the other."""
        if self.includes(other):
            return self
        if other.includes(self):
            return other
        raise OperandError(
            f"cannot combine scalars of {self} and of {other}; "
            "convert both to a ring that includes the two"
        )

    @abstractmethod
    def lowest_terms(self, value: Scalar) -> Ratio:
        """The canonical numerator and monic denominator that `format` shows."""

    @abstractmethod
    def canonical_key(self, value: Symbolic) -> Hashable:
        """What equal scalars of all rings share."""

    @abstractmethod
    def assuming(
        self,
        equations: Iterable[Scalar],
        nonzero: Iterable[Scalar],
        restrictions: Iterable[object] = (),
        *,
        rational_functions: bool,
    ) -> FractionRing:
        """A ring with these parameters and roots, in which the scalars do or do not vanish."""


class Symbolic(Irrational):
    """A fraction of polynomials. `_bottom` is `None` for 1."""

    __slots__ = ("_bottom", "_key", "_top")
    _ring: FractionRing

    def __init__(self, ring: FractionRing, top: Polynomial, bottom: Polynomial | None) -> None:
        self._ring, self._top, self._bottom = ring, top, bottom
        self._key: Hashable = None

    @property
    def ring(self) -> FractionRing:
        return self._ring

    def parts(self) -> Ratio:
        """Its numerator and its denominator, as they are kept."""
        return self._top, self._ring.space.one if self._bottom is None else self._bottom

    def _mixed(self, operation: str, other: object) -> Scalar:
        """The slow way, for an operand that is not an `int`, an `mpq` or of this very ring."""
        if not isinstance(other, Symbolic):
            rational = as_rational(other)
            return NotImplemented if rational is None else getattr(self, operation)(rational)
        ring = self._ring.common_ring(other._ring)
        left, right = exported(ring.convert(self)), exported(ring.convert(other))
        return left + right if operation == "__add__" else left * right

    def __add__(self, other: Scalar) -> Scalar:
        ring, kind, bottom = self._ring, type(other), self._bottom
        if kind is Symbolic and other._ring is ring:
            if bottom is None and other._bottom is None:
                return ring.wrap(self._top + other._top)
            return ring.sum_of_fractions(self.parts(), other.parts())
        if kind is not int and kind is not mpq:
            return self._mixed("__add__", other)
        if not other:
            return self
        if bottom is None:
            return Symbolic(ring, self._top + to_flint(other), None)
        return Symbolic(ring, self._top + bottom * to_flint(other), bottom)

    def __mul__(self, other: Scalar) -> Scalar:
        ring, kind = self._ring, type(other)
        if kind is int or kind is mpq:
            if other == 1:
                return self
            if not other:
                return mpq(0)
            factor = other if kind is int else to_flint(other)
            return Symbolic(ring, self._top * factor, self._bottom)
        if kind is not Symbolic or other._ring is not ring:
            return self._mixed("__mul__", other)
        if self._bottom is None and other._bottom is None:
            return ring.wrap(ring.ideal.reduce(ring.space.multiply(self._top, other._top)))
        return ring.product_of_fractions(self.parts(), other.parts())

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Symbolic:
        return Symbolic(self._ring, -self._top, self._bottom)

    def __pos__(self) -> Symbolic:
        return self

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other if _is_scalar(other) else NotImplemented

    def __rsub__(self, other: Scalar) -> Scalar:
        return (-self).__add__(other)

    def __truediv__(self, other: Scalar) -> Scalar:
        if not _is_scalar(other):
            return NotImplemented
        ring = self._ring.common_ring(other._ring) if type(other) is Symbolic else self._ring
        return exported(ring.divide(self, other))

    def __rtruediv__(self, other: Scalar) -> Scalar:
        return exported(self._ring.divide(other, self)) if _is_scalar(other) else NotImplemented

    def __pow__(self, exponent: object) -> Scalar:
        count = as_rational(exponent)
        if type(count) is not int:
            raise OperandError(f"an exponent must be an integer, not {quoted(exponent)}")
        degree = max(1, *map(self._ring.space.degree, self.parts()))
        limits.enforce("exponent", degree * abs(count), "the degree of a power")
        base, result = (self if count >= 0 else 1 / self), mpq(1)
        for digit in f"{abs(count):b}":
            # Products guard their number of terms, but not the length of their coefficients.
            limits.enforce("digits", 2 * _digits(result), "the length of a power")
            result = result * result * base if digit == "1" else result * result
        return result

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Symbolic):
            if type(other) in (int, mpq):
                return False
            if hasattr(other, "free_symbols") and as_rational(other) is None:
                raise OperandError(
                    f"cannot compare with the SymPy expression {quoted(other)}; "
                    "convert one side first, with ring(expression) or to_sympy(scalar)"
                )
            return NotImplemented
        if other._ring is not self._ring:
            return self._canonical() == other._canonical()
        if self._ring.is_plain or (self._bottom is None and other._bottom is None):
            return self.parts() == other.parts()
        (a, b), (c, d), multiply = self.parts(), other.parts(), self._ring.space.multiply
        return not self._ring.ideal.reduce(multiply(a, d) - multiply(c, b))

    def __hash__(self) -> int:
        return hash(self._canonical())

    def _canonical(self) -> Hashable:
        if self._key is None:
            self._key = self._ring.canonical_key(self)
        return self._key

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._ring, *map(frozen, self.parts()))

    def __repr__(self) -> str:
        return self._ring.format(self)


def _digits(value: Scalar) -> int:
    parts = value.parts() if isinstance(value, Symbolic) else ()
    numbers = [c for part in parts for c in part.coeffs()] or [to_flint(value)]
    return int(max(c.height_bits() for c in numbers) * math.log10(2))


def _is_scalar(value: object) -> bool:
    return type(value) in (Symbolic, int, mpq) or as_rational(value) is not None


def _restore(ring: FractionRing, *parts: Frozen) -> Scalar:
    return ring.fraction(*(ring.space.context.from_dict(dict(part)) for part in parts))
