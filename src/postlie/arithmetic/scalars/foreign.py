"""Numbers of other libraries on their way in, and ours on their way into SymPy."""

import numbers
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from typing import TYPE_CHECKING

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.errors import OperandError, quoted

if TYPE_CHECKING:
    from sympy import Expr


def as_rational(value: object) -> int | mpq | None:
    """An exact rational of any library as `int` or `mpq`; `None` for other exact things."""
    if isinstance(value, mpq):
        return int(value.numerator) if value.denominator == 1 else value
    if isinstance(value, bool):
        raise OperandError(f"{value} is not a scalar")
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise OperandError(f"{quoted(value)} is not a finite number")
        limits.enforce("digits", abs(value.adjusted()), "the length of a number")
        value = mpq(*value.as_integer_ratio())
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        # In Sage these are methods, which its polynomials have too.
        with suppress(TypeError):
            parts = value.numerator, value.denominator
            top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
            return top if bottom == 1 else mpq(top, bottom)
    if isinstance(value, numbers.Complex):
        raise inexact(value)
    return None


def inexact(value: object) -> OperandError:
    return OperandError(
        f"{quoted(value)} is a floating-point number, which is not exact; "
        'write a fraction as text, such as "1/10"'
    )


def as_expression(value: object) -> "Expr | None":
    # Whoever holds an expression has imported SymPy already.
    sympy = sys.modules.get("sympy")
    return value if sympy and isinstance(value, sympy.Expr) else None


def sympy_rational(number: int | mpq) -> "Expr":
    from sympy import Rational

    return Rational(int(number.numerator), int(number.denominator))


def hidden_rational(value: object) -> int | mpq | None:
    """The rational to which a SymPy expression simplifies. This is slow, so it is tried last."""
    expression = as_expression(value)
    if expression is None or any(atom.is_Float for atom in expression.atoms()):
        return None
    return as_rational(expression.simplify())


@attrs.define
class _SympyWatcher:
    """An import finder that finds nothing. It only notices when SymPy arrives."""

    converters: dict[type, Callable[..., object]]

    def find_spec(self, *_: object) -> None:
        module = sys.modules.get("sympy.core.sympify")
        if self.converters and module and hasattr(module, "sympify"):
            # The public table would also make SymPy answer `==`, by comparing spellings.
            getattr(module, "_sympy_converter", module.converter).update(self.converters)
            self.converters = {}


def teach_sympy(converters: dict[type, Callable[..., object]]) -> None:
    """Now or once it is imported. Beside FLINT, SymPy would take an `mpq` through a float."""
    watcher = _SympyWatcher(converters)
    watcher.find_spec()
    if watcher.converters:
        sys.meta_path.insert(0, watcher)
