"""Read an expression or an identity."""

import re
from collections.abc import Callable

import attrs

from postlie.errors import OperandError, ParseError, quoted
from postlie.syntax.names import PLAIN_NAME
from postlie.syntax.nodes import Node

_TIGHT_DIVISOR = re.compile(rf"/ *([0-9]++)({PLAIN_NAME})")


def no_name(name: str) -> bool:
    return False


@attrs.frozen
class Notation:
    """What the place where a text is read adds to the grammar.

    `labels` are the labels that start a tree; the empty label makes every `[` start one.
    `is_taken` tells a user's names, which win over the names of functions.
    """

    labels: frozenset[str] = frozenset()
    is_taken: Callable[[str], bool] = no_name
    parameters: tuple[str, ...] = ()


PLAIN = Notation()


def parse(text: str, notation: Notation = PLAIN) -> Node:
    """The syntax tree of one expression.

    >>> [child.kind for child in parse("2e-3f").children]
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
        _refuse_unclear_quotients(text, notation.parameters)
        return parse_sides(text, notation.labels, notation.is_taken)
    except ParseError as error:
        raise ParseError(f"cannot read {quoted(text)}: {error}") from None


def _refuse_unclear_quotients(text: str, parameters: tuple[str, ...]) -> None:
    """By the grammar 1/2k would be k/2, but papers print it for 1/(2k)."""
    for number, name in _TIGHT_DIVISOR.findall(text):
        if name == "sqrt" or name in parameters:
            factor = "sqrt(...)" if name == "sqrt" else name
            raise ParseError(
                f"it is ambiguous: write /({number} {factor}) to divide by {factor}, "
                f"or /{number} * {factor} to multiply"
            )
