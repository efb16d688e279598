"""A scalar that is not rational."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from postlie import limits
from postlie.errors import OperandError, quoted
from postlie.scalars.polynomials import Monomial, Polynomial, to_ground
from postlie.scalars.ring import Irrational, Scalar, as_rational, exported

if TYPE_CHECKING:
    from postlie.scalars.symbolic_ring import SymbolicRing


class Symbolic(Irrational):
    """A fraction of polynomials. `_bottom` is `None` for 1, and neither part is canonical."""

    __slots__ = ("_bottom", "_key", "_top")
    _ring: SymbolicRing

    def __init__(self, ring: SymbolicRing, top: Polynomial, bottom: Polynomial | None) -> None:
        self._ring, self._top, self._bottom = ring, top, bottom
        self._key: Hashable = None

    def _parts(self) -> tuple[Polynomial, Polynomial]:
        return self._top, self._ring.space.one if self._bottom is None else self._bottom

    def _mixed(self, operation: str, other: object) -> Scalar:
        """The slow way, for an operand that is not an `int`, an `mpq` or of this very ring."""
        if not isinstance(other, Symbolic):
            rational = as_rational(other)
            return NotImplemented if rational is None else getattr(self, operation)(rational)
        ring = self._ring.common_ring(other._ring)
        left, right = exported(ring.convert(self)), exported(ring.convert(other))
        return left + right if operation == "__add__" else left * right

    def __add__(self, other: Any) -> Scalar:
        ring, kind, bottom = self._ring, type(other), self._bottom
        if kind is Symbolic and other._ring is ring:
            if bottom is None and other._bottom is None:
                return ring.wrap(self._top + other._top)
            (a, b), (c, d), multiply = self._parts(), other._parts(), ring.space.multiply
            if b == d:
                return ring.fraction(a + c, b)
            _, only_b, only_d = ring.space.cofactors(b, d)
            return ring.fraction(multiply(a, only_d) + multiply(c, only_b), multiply(b, only_d))
        if kind is not int and kind is not mpq:
            return self._mixed("__add__", other)
        if not other:
            return self
        if bottom is None:
            return Symbolic(ring, self._top + ring.space.constant(other), None)
        return Symbolic(ring, self._top + bottom.mul_ground(to_ground(other)), bottom)

    def __mul__(self, other: Any) -> Scalar:
        ring, kind = self._ring, type(other)
        if kind is int or kind is mpq:
            if other == 1:
                return self
            if not other:
                return mpq(0)
            factor = other if kind is int else to_ground(other)
            return Symbolic(ring, self._top.mul_ground(factor), self._bottom)
        if kind is not Symbolic or other._ring is not ring:
            return self._mixed("__mul__", other)
        top = ring.space.multiply(self._top, other._top)
        if self._bottom is None and other._bottom is None:
            return ring.wrap(ring.ideal.reduce(top))
        return ring.fraction(top, ring.space.multiply(self._parts()[1], other._parts()[1]))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Symbolic:
        return Symbolic(self._ring, -self._top, self._bottom)

    def __pos__(self) -> Symbolic:
        return self

    def __sub__(self, other: Any) -> Scalar:
        return self + -other if _is_scalar(other) else NotImplemented

    def __rsub__(self, other: Any) -> Scalar:
        return (-self).__add__(other)

    def __truediv__(self, other: Any) -> Scalar:
        if not _is_scalar(other):
            return NotImplemented
        ring = self._ring.common_ring(other._ring) if type(other) is Symbolic else self._ring
        return exported(ring.divide(self, other))

    def __rtruediv__(self, other: Any) -> Scalar:
        return exported(self._ring.divide(other, self)) if _is_scalar(other) else NotImplemented

    def __pow__(self, exponent: object) -> Scalar:
        count = as_rational(exponent)
        if type(count) is not int:
            raise OperandError(f"an exponent must be an integer, not {quoted(exponent)}")
        for part in self._parts():
            self._refuse_huge_power(part, abs(count))
        base, result = (self if count >= 0 else 1 / self), mpq(1)
        for digit in f"{abs(count):b}":
            result = result * result * base if digit == "1" else result * result
        return result

    def _refuse_huge_power(self, base: Polynomial, exponent: int) -> None:
        space, half = self._ring.space, (exponent + 1) // 2
        degree = space.degree(base)
        limits.enforce("exponent", max(degree, 1) * exponent, "the degree of a power")
        terms = space.terms(base)
        height = sum(abs(int(c.numerator) * d) for (d, _), c in terms.items())
        height *= math.lcm(*(int(c.denominator) for c in terms.values()))
        limits.enforce("digits", int(exponent * math.log10(height)), "the length of a power")
        if exponent > 2:
            names, constrained = space.names_in(base), self._ring.constrained_names
            size = math.comb(len(base) + half - 1, half)
            if names & constrained and degree * exponent > limits.current("degree"):
                # Equations turn one term of a high degree into many.
                names, size = names | constrained, size + (degree * half) ** len(constrained)
            monomials = math.comb(len(names) + degree * half, degree * half)
            size = min(size, monomials << len(space.roots))
            limits.enforce("terms", size**2, "the number of terms on the way to a power")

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
        if self._bottom is None and other._bottom is None:
            return bool(self._top == other._top)
        (a, b), (c, d), multiply = self._parts(), other._parts(), self._ring.space.multiply
        return not self._ring.ideal.reduce(multiply(a, d) - multiply(c, b))

    def __hash__(self) -> int:
        return hash(self._canonical())

    def _canonical(self) -> Hashable:
        if self._key is None:
            self._key = self._ring.canonical_key(self)
        return self._key

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._ring, *map(self._ring.space.terms, self._parts()))

    def __repr__(self) -> str:
        return self._ring.format(self)


def _is_scalar(value: object) -> bool:
    return type(value) in (Symbolic, int, mpq) or as_rational(value) is not None


def _restore(ring: SymbolicRing, *parts: dict[Monomial, mpq]) -> Scalar:
    return ring.fraction(*map(ring.space.from_terms, parts))
