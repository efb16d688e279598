"""The field ℚ, on gmpy2."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import attrs
from gmpy2 import is_square, isqrt, mpq

from postlie.errors import OperandError, PostLieError, quoted
from postlie.scalars.ring import Irrational, Ring, Scalar, as_rational, require_parameters


@attrs.frozen(repr=False)
class Rationals(Ring):
    """The rational numbers.

    >>> QQ("1/10 + 0.25")
    mpq(7,20)
    """

    def _convert_irrational(self, value: object) -> Scalar:
        hint = "; g.over(ring) gives an algebra more scalars" * isinstance(value, Irrational)
        raise OperandError(f"{quoted(value)} is not a rational number{hint}")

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

    def denominators(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        return ()

    def fraction_field(self) -> Ring:
        return self

    def specialize(self, values: Mapping[str, object]) -> tuple[Ring, Callable[[Scalar], Scalar]]:
        require_parameters(self, values)
        return self, self.convert

    def to_sympy(self, value: Scalar) -> Any:
        from sympy import Rational

        number = self.convert(value)
        return Rational(int(number.numerator), int(number.denominator))

    def to_complex(self, value: Scalar) -> complex:
        try:
            return complex(float(self.convert(value)))
        except OverflowError:
            raise PostLieError("a coefficient is too large for floating point") from None

    def __repr__(self) -> str:
        return "QQ"


QQ = Rationals()
