"""The field ℚ, on gmpy2."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

import attrs
from gmpy2 import iroot, mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import Algebraic
from postlie.arithmetic.scalars.foreign import sympy_rational
from postlie.arithmetic.scalars.formatting import power_tree, rational_tree, root_tree, tree_text
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import (
    Irrational,
    Ring,
    Scalar,
    Values,
    as_rational,
    require_parameters,
)
from postlie.errors import OperandError, PostLieError, quoted
from postlie.syntax.nodes import Node

if TYPE_CHECKING:
    from sympy import Expr


@attrs.frozen(repr=False)
class Rationals(Ring):
    """The rational numbers.

    >>> QQ("1/10 + 0.25")
    mpq(7,20)
    """

    def _convert_other(self, value: object) -> Scalar:
        if isinstance(value, str):
            return self.convert(ScalarReader(self).read(value))
        hint = (
            "; g.over(ring) gives an algebra more scalars" if isinstance(value, Irrational) else ""
        )
        raise OperandError(f"{quoted(value)} is not a rational number{hint}")

    def divide(self, numerator: Scalar, denominator: Scalar) -> Scalar:
        if not denominator:
            raise PostLieError("division by zero")
        return as_rational(mpq(numerator, denominator))

    def sign(self, value: Scalar) -> int:
        return int(value > 0) - int(value < 0)

    def radical(self, value: Scalar, index: int) -> Scalar:
        base = mpq(value)
        limits.enforce("exponent", index, "the index of a root")
        root = mpq(*(iroot(part, index)[0] for part in (abs(base).numerator, base.denominator)))
        if base < 0 or root**index != base:
            shown = tree_text(power_tree(rational_tree(base), mpq(1, index)))
            raise PostLieError(f"{shown} is not rational")
        return as_rational(root)

    def algebraic(self, value: Algebraic) -> Scalar:
        if value.degree > 1:
            shown = tree_text(root_tree(value.minimal, value.position))
            raise PostLieError(f"{shown} is not rational")
        return self.divide(-value.minimal[0], value.minimal[1])

    def named(self, name: str) -> None:
        return None

    def format(self, value: Scalar, *, imaginary_unit: str = "I") -> str:
        return str(mpq(value))

    def syntax(self, value: Scalar, *, imaginary_unit: str = "I") -> Node:
        return rational_tree(value)

    def includes(self, other: Ring) -> bool:
        return other == self

    def conditions(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        return (mpq(1),) if any(values) else ()

    def denominators(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        return ()

    def fraction_field(self) -> Ring:
        return self

    def specialize(self, values: Values) -> tuple[Ring, Callable[[Scalar], Scalar]]:
        require_parameters(self, values)
        return self, self.convert

    def to_sympy(self, value: Scalar) -> "Expr":
        return sympy_rational(self.convert(value))

    def to_complex(self, value: Scalar) -> complex:
        try:
            return complex(float(self.convert(value)))
        except OverflowError:
            raise PostLieError("a coefficient is too large for floating point") from None

    def __repr__(self) -> str:
        return "QQ"


QQ = Rationals()
