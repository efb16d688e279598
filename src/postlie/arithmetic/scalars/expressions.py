"""SymPy's expressions as syntax trees, and polynomials as SymPy's expressions."""

from functools import lru_cache, reduce
from typing import TYPE_CHECKING

from flint import acb, arb, ctx, fmpq, fmpq_poly

from postlie.arithmetic.scalars.algebraic import Algebraic, identify
from postlie.arithmetic.scalars.foreign import as_expression, as_rational, inexact
from postlie.arithmetic.scalars.formatting import rational_tree, root_tree
from postlie.arithmetic.scalars.number_fields import Generator, Spelling
from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.errors import OperandError, quoted
from postlie.syntax.nodes import Node

if TYPE_CHECKING:
    from sympy import CRootOf, Expr


def expression_tree(value: object) -> Node:
    """Refuses all but sums, products and rational powers of symbols and algebraic numbers."""
    if (expression := as_expression(value)) is None:
        raise OperandError(f"{quoted(value)} is not a scalar")
    from sympy import CRootOf, I

    if expression.is_Float:
        raise inexact(value)
    if (rational := as_rational(value)) is not None:
        return rational_tree(rational)
    if expression.is_Symbol:
        return Node("name", expression.name)
    if value is I:
        return Node("call", "sqrt", (rational_tree(-1),))
    if isinstance(value, CRootOf):
        root = _algebraic(value)
        return root_tree(root.minimal, root.position)
    parts = map(expression_tree, expression.args)
    if expression.is_Add:
        return Node("sum", children=tuple(parts))
    if expression.is_Mul:
        return reduce(lambda *pair: Node("product", children=pair), parts)
    if (
        expression.is_Pow
        and expression.exp.is_Rational
        and expression.base.is_negative
        and expression.exp.q % 2
        and expression.base.is_number
    ):
        # SymPy means the principal root, which our text says only of -1.
        bases = rational_tree(-1), expression_tree(-expression.base)
        powers = (Node("power", children=(x, expression_tree(expression.exp))) for x in bases)
        return Node("product", children=tuple(powers))
    if expression.is_Pow and expression.exp.is_Rational:
        return Node("power", children=tuple(parts))
    raise OperandError(
        f"{quoted(value)} is not made of parameters, rationals and roots; "
        "for any other number use a parameter"
    )


@lru_cache(maxsize=256)
def _algebraic(root: "CRootOf") -> Algebraic:
    """SymPy numbers the roots that are not real in a way of its own."""
    from sympy import Rational

    def ball() -> acb:
        scale = 2 ** (ctx.prec // 32)
        parts = root.eval_rational(Rational(1, scale), Rational(1, scale)).as_real_imag()
        return acb(*(arb(fmpq(part.p, part.q)) + arb(0, 2) / scale for part in parts))

    return identify(fmpq_poly([int(c) for c in reversed(root.poly.all_coeffs())]), ball)


def polynomial_expression(space: Polynomials, polynomial: Polynomial) -> "Expr":
    from sympy import Add, Mul, Symbol

    terms = (
        Mul(term, *(Symbol(x) ** e for x, e in zip(space.names, monomial, strict=True)))
        for monomial, number in space.coefficients(polynomial).items()
        for term in _terms(space.field.spelling(number))
    )
    return Add(*terms)


def _terms(number: Spelling) -> "list[Expr]":
    from sympy import Mul

    return [Mul(c, *(_generator(g) ** e for g, e in powers)) for c, powers in number]


def _generator(generator: Generator) -> "Expr":
    from sympy import Add, CRootOf, Poly, Rational, Symbol

    if generator.base:
        return Add(*_terms(generator.base)) ** Rational(1, generator.index)
    value = generator.value
    for index in sorted(range(value.degree), key=lambda i: abs(i - value.position)):
        root = CRootOf(Poly(value.minimal[::-1], Symbol("x")), index)
        # SymPy may write it as a multiple of a root of a smaller polynomial.
        scale, bare = root.as_coeff_Mul()
        if scale > 0 and _algebraic(bare).position == value.position:
            break
    return root
