"""Vector fields whose components are SymPy expressions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

import attrs

from postlie.arithmetic.scalars.foreign import as_rational
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.linear.element import Element
from postlie.instances.geometry.euclidean import VectorFields

if TYPE_CHECKING:
    from sympy import Expr, Symbol

FieldComponents: TypeAlias = "tuple[Expr, ...]"


@attrs.frozen
class SymbolicParts:
    """Fields in the same variables, whose sum is the right side of an equation."""

    fields: tuple[FieldComponents, ...]
    variables: tuple[Symbol, ...]

    def symbols(self) -> set[Symbol]:
        return {
            s for field in (*self.fields, self.variables) for x in field for s in x.free_symbols
        }

    def names(self) -> set[str]:
        return set(map(str, self.symbols()))


def read_expression(value: object, what: str) -> Expr:
    from sympy import Expr, SympifyError, sympify

    is_boxed = getattr(value, "shape", None) == () and isinstance(value, Iterable)
    item = value.item() if is_boxed and hasattr(value, "item") else value
    if isinstance(item, Decimal):
        # SymPy would make a float of it.
        item = as_rational(item)
    try:
        # Even strictly, SymPy would evaluate the text inside a tuple, a set or a dictionary.
        expression = None if isinstance(item, Iterable) else sympify(item, strict=True)
    except SympifyError:
        expression = None
    if not isinstance(expression, Expr) or expression.is_Matrix:
        raise OperandError(f"{what} must be a SymPy expression or a number, not {quoted(value)}")
    return expression


def is_listed(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "shape", ()) != ()


def read_list(values: object, what: str) -> list[object]:
    """The items of a list, or of a SymPy matrix with one row or column."""
    if not is_listed(values) or not hasattr(values, "__getitem__"):
        raise OperandError(f"{what} must be a list, not {quoted(values)}")
    return list(iter(values))


def read_variables(variables: object) -> tuple[Symbol, ...]:
    from sympy import Symbol

    listed = [variables] if isinstance(variables, Symbol) else read_list(variables, "the variables")
    for x in listed:
        if not isinstance(x, Symbol):
            raise OperandError(f"a variable must be a SymPy symbol, not {quoted(x)}")
    if not listed or len(set(map(str, listed))) < len(listed):
        raise PostLieError(f"the variables must be one or more distinct symbols, not {listed}")
    return tuple(listed)


def read_parts(fields: Sequence[object], variables: object) -> SymbolicParts:
    """Lists of expressions, or polynomial fields, which bring their variables with them."""
    from sympy import Symbol

    if variables is None:
        spaces = [f.parent for f in fields if isinstance(f, Element)]
        if not spaces:
            raise OperandError("a field of SymPy expressions needs its variables: variables=[...]")
        variables = [Symbol(name) for name in _require_fields(spaces[0]).coordinates]
    symbols = read_variables(variables)
    places = ["the field"] if len(fields) == 1 else [f"part {n + 1}" for n in range(len(fields))]
    vectors = (_read_field(*pair, symbols) for pair in zip(fields, places, strict=True))
    parts = SymbolicParts(tuple(vectors), symbols)
    for twin in parts.symbols() - {*symbols}:
        if str(twin) in map(str, symbols):
            raise PostLieError(f"the variable {twin} has other assumptions than the field's {twin}")
    return parts


def _read_field(field: object, what: str, variables: tuple[Symbol, ...]) -> FieldComponents:
    if isinstance(field, Element):
        g = _require_fields(field.parent)
        if g.coordinates != tuple(map(str, variables)):
            raise PostLieError(
                f"{what} has the coordinates {', '.join(g.coordinates)}, not {variables}"
            )
        return tuple(function_to_sympy(x, variables) for x in g.components(field))
    is_scalar = hasattr(field, "free_symbols") and not is_listed(field)
    components = [field] if is_scalar else read_list(field, what)
    if len(components) != len(variables):
        raise PostLieError(
            f"{what} must have one component for each variable, "
            f"but it has {len(components)} for {len(variables)}"
        )
    return tuple(read_expression(x, f"a component of {what}") for x in components)


def _require_fields(parent: object) -> VectorFields:
    if not isinstance(parent, VectorFields):
        raise OperandError(f"expected a field of vector_fields, not an element of {parent}")
    return parent


def function_to_sympy(function: Element, variables: Sequence[Symbol]) -> Expr:
    from sympy import Add, Mul

    scalar, terms = function.parent.ring.to_sympy, function.raw_terms.items()
    return Add(*(Mul(scalar(c), *map(pow, variables, powers)) for powers, c in terms))
