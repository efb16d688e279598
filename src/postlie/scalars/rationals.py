"""The field ℚ, on gmpy2."""

from collections.abc import Iterable

import attrs
from gmpy2 import is_square, isqrt, mpq

from postlie.errors import OperandError, PostLieError, quoted
from postlie.scalars.ring import Ring, Scalar, as_rational


@attrs.frozen(repr=False)
class Rationals(Ring):
    """The rational numbers.

    >>> QQ("1/10 + 0.25")
    mpq(7,20)
    """

    def _convert_irrational(self, value: object) -> Scalar:
        raise OperandError(f"{quoted(value)} is not a rational number")

    def divide(self, numerator: Scalar, denominator: Scalar) -> Scalar:
        if not denominator:
            raise PostLieError("division by zero")
        return as_rational(mpq(numerator, denominator))

    def sqrt(self, value: Scalar) -> Scalar:
        square = mpq(value)
        if not (is_square(square.numerator) and is_square(square.denominator)):
            raise PostLieError(f"sqrt({square}) is not rational")
        return self.divide(isqrt(square.numerator), isqrt(square.denominator))

    def named(self, name: str) -> None:
        return None

    def format(self, value: Scalar, *, imaginary_unit: str = "I") -> str:
        return str(mpq(value))

    def includes(self, other: Ring) -> bool:
        return other == self

    def conditions(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        return (mpq(1),) if any(values) else ()

    def __repr__(self) -> str:
        return "QQ"


QQ = Rationals()
