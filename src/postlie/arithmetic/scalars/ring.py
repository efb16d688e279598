"""The interface between coefficients and everything else.

In every ring a rational number is an `int` or an `mpq`. Any other scalar is an immutable
object that does `+`, `-`, `*`, `**` with a natural exponent, `==`, `hash` and `bool` with
its own kind and with those two. So generic code adds and multiplies without asking the ring,
and tests for zero with `not`. It must ask the ring to divide: `int / int` is a float.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from gmpy2 import mpq, mpz

from postlie.arithmetic.scalars.algebraic import Algebraic
from postlie.arithmetic.scalars.foreign import (
    as_expression,
    as_rational as as_rational,
    hidden_rational,
    sympy_rational,
    teach_sympy,
)
from postlie.arithmetic.scalars.formatting import tree_text
from postlie.errors import OperandError, PostLieError, quoted
from postlie.syntax.names import suggestion
from postlie.syntax.nodes import Node

if TYPE_CHECKING:
    from sympy import Expr, Symbol

Scalar: TypeAlias = Any
#: Values for parameters.
Values: TypeAlias = "Mapping[str, object] | Mapping[Symbol, object]"


class Ring(ABC):
    """A commutative ring that contains ℚ. `ring(text_or_number)` is one of its scalars."""

    parameters: tuple[str, ...] = ()
    #: The roots that it has beyond ℚ, as texts, and the integers under those that are square roots.
    radicals: tuple[str, ...] = ()
    radicands: tuple[int, ...] = ()
    #: Whether it has parameters and can divide by every scalar but zero.
    rational_functions: bool = False
    #: Polynomials in the parameters that are taken to vanish.
    equations: tuple[Scalar, ...] = ()
    #: Polynomials in the parameters that are taken not to vanish, denominators included.
    nonzero: tuple[Scalar, ...] = ()
    #: Further conditions on the parameters, such as `abs(a) <= 1`. Only `specialize` uses them.
    restrictions: tuple[object, ...] = ()

    def __call__(self, value: object) -> Scalar:
        return exported(self.convert(value))

    def convert(self, value: object) -> Scalar:
        """Like calling the ring, but an integer stays an `int`, which is faster."""
        if type(value) is int:
            return value
        if isinstance(value, Irrational | str):
            return self._convert_other(value)
        if (rational := as_rational(value)) is not None:
            return rational
        try:
            return self._convert_other(value)
        except OperandError:
            if (rational := hidden_rational(value)) is None:
                raise
            return rational

    @abstractmethod
    def _convert_other(self, value: object) -> Scalar:
        """Bring in a value that is not a rational number, or raise `OperandError`."""

    @abstractmethod
    def divide(self, numerator: Scalar, denominator: Scalar) -> Scalar:
        """The exact quotient, or a `PostLieError` if the ring has none."""

    def sqrt(self, value: Scalar) -> Scalar:
        """The principal square root, or a `PostLieError` if the ring has none."""
        return self.radical(value, 2)

    def real_root(self, value: Scalar, index: int) -> Scalar:
        """What a root sign means: for an odd index, the real root of a negative number."""
        is_odd_and_negative = index % 2 and self.sign(value) == -1
        return -self.radical(-value, index) if is_odd_and_negative else self.radical(value, index)

    @abstractmethod
    def sign(self, value: Scalar) -> int | None:
        """1, 0 or −1 for a real number, and `None` for any other scalar."""

    @abstractmethod
    def radical(self, value: Scalar, index: int) -> Scalar:
        """The principal root value^(1/index), or a `PostLieError`."""

    @abstractmethod
    def algebraic(self, value: Algebraic) -> Scalar:
        """That number, or a `PostLieError`."""

    @abstractmethod
    def named(self, name: str) -> Scalar | None:
        """The parameter or constant of this name, if the ring has one."""

    def format(self, value: Scalar, *, imaginary_unit: str = "I") -> str:
        """Text that reads back as `value`. A binary + or - has a space on each side."""
        return tree_text(self.syntax(value, imaginary_unit=imaginary_unit))

    @abstractmethod
    def syntax(self, value: Scalar, *, imaginary_unit: str = "I") -> Node:
        """The syntax tree of that text."""

    @abstractmethod
    def includes(self, other: "Ring") -> bool:
        """Whether `convert` takes every scalar of `other`."""

    @abstractmethod
    def conditions(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        """Monic, inter-reduced polynomials that vanish exactly where all `values` do."""

    @abstractmethod
    def denominators(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        """The monic irreducible factors of the denominators of `values`."""

    @abstractmethod
    def fraction_field(self) -> "Ring":
        """The field of fractions, or a `PostLieError` if the equations may not allow one."""

    @abstractmethod
    def specialize(self, values: Values) -> tuple["Ring", Callable[[Scalar], Scalar]]:
        """The ring that is left when parameters take `values`, and the homomorphism into it."""

    @abstractmethod
    def to_sympy(self, value: Scalar) -> "Expr":
        """The scalar as a SymPy expression, with a plain `Symbol` for each parameter."""

    @abstractmethod
    def to_complex(self, value: Scalar) -> complex:
        """A floating-point approximation of a scalar without parameters."""


class Irrational:
    """A scalar that is not a rational number."""

    __slots__ = ("_ring",)
    _ring: Ring

    @property
    def ring(self) -> Ring:
        return self._ring

    def __complex__(self) -> complex:
        return self._ring.to_complex(self)

    def __float__(self) -> float:
        if (number := complex(self)).imag:
            raise OperandError(f"{quoted(self)} is not real; use complex()")
        return number.real


def require_parameters(
    ring: Ring, values: "Values | None", /, **named: object
) -> dict[str, object]:
    """What a `specialize` was given, by the names of parameters. A key may be a SymPy symbol."""
    return named_values(ring.parameters, values, named)


def named_values(
    names: Sequence[str], values: "Values | None", named: Mapping[str, object]
) -> dict[str, object]:
    if not isinstance(values, Mapping | None):
        raise OperandError(f"expected parameters with their values, not {quoted(values)}")
    chosen = {}
    for key, value in (values or {}).items():
        symbol = as_expression(key)
        name = symbol.name if symbol is not None and symbol.is_Symbol else key
        if name in chosen:
            raise PostLieError(f"the parameter {quoted(name)} is given two values")
        chosen[name] = value
    for name in (chosen := {**chosen, **named}):
        if name not in names:
            raise PostLieError(
                f"there is no parameter {quoted(name)}{suggestion(str(name), names)}"
            )
    return chosen


def exported(value: Scalar) -> Scalar:
    """A scalar as users get it: never an `int`, so that their `/` stays exact."""
    return mpq(value) if type(value) is int else value


teach_sympy({mpq: sympy_rational, mpz: sympy_rational, Irrational: lambda x: x.ring.to_sympy(x)})
