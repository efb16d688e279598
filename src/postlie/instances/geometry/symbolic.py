"""Vector fields whose components are SymPy expressions, and their elementary differentials."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import reduce
from math import prod
from typing import TYPE_CHECKING, TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics.trees import Forest, Tree, add_root, branches, root_label
from postlie.arithmetic.scalars.foreign import as_rational
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.linear.element import Element
from postlie.framework.linear.growth import Growth
from postlie.instances.geometry.euclidean import VectorFields
from postlie.memo import Memo

if TYPE_CHECKING:
    from sympy import Expr, Symbol

Vector: TypeAlias = "tuple[Expr, ...]"
#: The positions of the variables in a partial derivative, sorted.
_Index: TypeAlias = tuple[int, ...]
# SymPy's terms are far larger and slower than ours.
_WEIGHT_OF_A_TERM = 10
_EXPANDED_POWER = 8


@attrs.frozen
class SymbolicParts:
    """Fields in the same variables, whose sum is the right side of an equation."""

    fields: tuple[Vector, ...]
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


def _read_field(field: object, what: str, variables: tuple[Symbol, ...]) -> Vector:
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


def times(left: Expr, right: Expr) -> Expr:
    """The product, multiplied out. `expand` would also go into denominators and functions."""
    from sympy import Add

    return Add(*(x * y for x in Add.make_args(left) for y in Add.make_args(right)))


def _multiplied_out(x: Expr) -> Expr:
    if x.is_Add:
        return x.func(*map(_multiplied_out, x.args))
    if x.is_Mul:
        return reduce(times, map(_multiplied_out, x.args))
    if x.is_Pow and x.exp.is_Integer and 1 < x.exp <= _EXPANDED_POWER:
        return reduce(times, [_multiplied_out(x.base)] * int(x.exp))
    return x


class Differentials:
    """The elementary differential of each tree, given a field for each label."""

    def __init__(self, fields: Mapping[str, Vector], variables: Sequence[Symbol]) -> None:
        self._fields, self._variables = fields, variables
        self._derivatives = Memo(self._derivative)
        self._operators = Memo(self._operator)
        self._trees = Memo(self._differential)
        self._multiplied = 0

    def __getitem__(self, tree: Tree) -> Vector:
        return self._trees[tree]

    def refuse_long(self, count: int, size: int) -> None:
        """Before `count` trees of this size. The ladders show in time where that leads."""
        growth, label = Growth(size, weight=_WEIGHT_OF_A_TERM * count), next(iter(self._fields))
        growth.note(1)
        ladder: Forest = ()
        for _ in range(size):
            before, ladder = self._multiplied, (add_root(ladder, label),)
            self[ladder[0]]
            growth.note(self._multiplied - before)

    def _times(self, left: Expr, right: Expr) -> Expr:
        self._multiplied += prod(len(x.args) if x.is_Add else 1 for x in (left, right))
        if self._multiplied > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", self._multiplied, "the length of the elementary differentials")
        return times(left, right)

    def _derivative(self, key: tuple[str, _Index]) -> Vector:
        from sympy import Derivative, im, re

        label, index = key
        if not index:
            return tuple(map(_multiplied_out, self._fields[label]))
        lower, variable = self._derivatives[label, index[:-1]], self._variables[index[-1]]
        derivative = tuple(_multiplied_out(x.diff(variable)) for x in lower)
        if any(isinstance(d.expr, re | im) for x in derivative for d in x.atoms(Derivative)):
            raise PostLieError(
                f"the field has no derivative in a complex {variable}, which is what SymPy takes "
                "a plain symbol for; make the symbol with real=True"
            )
        return derivative

    def _operator(self, key: tuple[str, Forest]) -> dict[_Index, Expr]:
        """The factor of each partial derivative of that field in F(τ₁)ⁱ ⋯ F(τₖ)ʲ ∂ᵢ ⋯ ∂ⱼ."""
        from sympy import Add, S

        label, forest = key
        if not forest:
            return {(): S.One}
        summands = defaultdict(list)
        for index, factor in self._operators[label, forest[1:]].items():
            for i, component in enumerate(self._trees[forest[0]]):
                longer = tuple(sorted((*index, i)))
                if component != 0 and any(x != 0 for x in self._derivatives[label, longer]):
                    summands[longer].append(self._times(factor, component))
        return {index: Add(*terms) for index, terms in summands.items()}

    def _differential(self, tree: Tree) -> Vector:
        from sympy import Add

        label = root_label(tree)
        operator = self._operators[label, branches(tree)].items()
        return tuple(
            Add(*(self._times(c, self._derivatives[label, index][i]) for index, c in operator))
            for i in range(len(self._variables))
        )
