"""The syntax tree of a rational number or a SymPy expression."""

import sys
from typing import Any

from gmpy2 import mpq, mpz

from postlie.errors import OperandError, quoted
from postlie.scalars.foreign import inexact
from postlie.scalars.radicals import OTHER_NUMBERS
from postlie.syntax.nodes import Node


def expression_tree(value: Any) -> Node:
    """Refuses all but sums, products and powers of symbols, rationals and square roots."""
    # Whoever holds an expression has imported SymPy already.
    sympy = sys.modules.get("sympy")
    if sympy is None or not isinstance(value, sympy.Expr):
        raise OperandError(f"{quoted(value)} is not a scalar")
    if value.is_Float:
        raise inexact(value)
    if value.is_Rational:
        return rational_tree(mpq(value.p, value.q))
    if value.is_Symbol:
        return Node("name", value.name)
    if value is sympy.I:
        return Node("call", "sqrt", (_integer(-1),))
    if value.is_Add:
        return Node("sum", children=tuple(map(expression_tree, value.args)))
    if value.is_Mul:
        product, *factors = map(expression_tree, value.args)
        for factor in factors:
            product = Node("product", children=(product, factor))
        return product
    if value.is_Pow and value.exp.is_Rational and value.exp.q <= 2:
        base = expression_tree(value.base)
        base = base if value.exp.q == 1 else Node("call", "sqrt", (base,))
        return Node("power", children=(base, _integer(value.exp.p)))
    raise OperandError(
        f"{quoted(value)} is not made of parameters, rationals and their square roots; "
        f"{OTHER_NUMBERS}"
    )


def rational_tree(number: int | mpq) -> Node:
    parts = _integer(int(number.numerator)), _integer(int(number.denominator))
    return Node("quotient", children=parts)


def _integer(number: int) -> Node:
    size = Node("number", str(mpz(abs(number))))
    return size if number >= 0 else Node("negative", children=(size,))
