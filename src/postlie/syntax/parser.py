"""Read an expression or an identity."""

from postlie.errors import OperandError, ParseError, quoted
from postlie.syntax.nodes import Node, descendants
from postlie.syntax.notation import PLAIN, Notation, no_name
from postlie.syntax.printer import excerpt

__all__ = ["PLAIN", "Notation", "no_name", "parse", "parse_identity"]


def parse(text: str, notation: Notation = PLAIN) -> Node:
    """The syntax tree of one expression.

    >>> [child.kind for child in parse("2x-3y").children]
    ['product', 'negative']
    """
    first, *others = _sides(text, notation)
    if others:
        raise ParseError(f"cannot read {quoted(text)}: expected an expression, not an identity")
    return first


def parse_identity(text: str, notation: Notation = PLAIN) -> tuple[Node, Node]:
    """The two sides of `lhs == rhs`."""
    first, *others = _sides(text, notation)
    if not others:
        raise ParseError(f"cannot read {quoted(text)}: an identity has the form 'lhs == rhs'")
    return first, others[0]


def _sides(text: str, notation: Notation) -> list[Node]:
    # Importing lark and building its tables would slow every start.
    from postlie.syntax.grammar import parse_sides

    if not isinstance(text, str):
        raise OperandError(f"expected text, not {quoted(text)}")
    try:
        sides = parse_sides(text, notation)
        if "/" in text or "(" in text or notation.symbols:
            for node in descendants(Node("sum", children=tuple(sides))):
                if node.kind == "product" and not node.spelling:
                    _check_divisor(node, notation)
                elif node.kind == "quotient":
                    _check_exponent(node, notation)
                elif node.kind == "call":
                    _check_arguments(node, notation)
    except ParseError as error:
        raise ParseError(f"cannot read {quoted(text)}: {error}") from None
    return sides


def _check_divisor(product: Node, notation: Notation) -> None:
    """By the grammar 1/2k is k/2, but papers print it for 1/(2k)."""
    quotient, factor = product.children
    if quotient.kind != "quotient" or quotient.is_enclosed or not notation.is_scalar(factor):
        return
    bottom = quotient.children[1]
    first = factor.children[0] if factor.kind == "power" and not factor.is_enclosed else factor
    is_monomial = bottom.text.isdigit() and first.text in ("sqrt", *notation.parameters)
    divisor, scalar = excerpt(bottom), excerpt(factor)
    notation.doubt(
        f"/{divisor}{scalar}",
        f"/({divisor} {scalar}) to divide by {scalar}",
        f"/{divisor} * {scalar} to multiply",
        refuse=is_monomial and not (bottom.is_enclosed or first.is_enclosed),
    )


def _check_exponent(quotient: Node, notation: Notation) -> None:
    """Nobody raises to the power 1, so 2^1/2 may be a root."""
    power, bottom = quotient.children
    while power.kind in ("product", "negative") and not power.is_enclosed:
        power = power.children[-1]
    if power.kind == "power" and not power.is_enclosed and bottom.kind == "number":
        base, exponent = power.children
        if exponent.text == "1" and not exponent.is_enclosed and notation.is_scalar(base):
            x, n = excerpt(base), bottom.text
            notation.doubt(f"{x}^1/{n}", f"{x}^(1/{n}) for a root", f"{x}/{n} for a quotient")


def _check_arguments(call: Node, notation: Notation) -> None:
    count = len(call.children)
    if not call.text and not notation.tuples:
        raise ParseError(f"the list {excerpt(call)} does not follow a known function")
    if (arity := notation.functions.get(call.text, count)) != count:
        raise ParseError(f"{call.text} takes {arity} arguments, not {count}")
    if call.spelling in notation.symbols:
        for operand in call.children:
            if operand.text != "0" and notation.is_scalar(operand):
                raise ParseError(
                    f"{call.spelling} is the operation {call.text}, but {excerpt(operand)} is a "
                    "scalar; a multiple is written as in 2 x"
                )
