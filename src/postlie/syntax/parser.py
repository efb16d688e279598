"""Read an expression, an identity, a condition or the head of a rule."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TypeAlias

import attrs

from postlie.errors import OperandError, ParseError, quoted
from postlie.syntax.conditions import condition_of
from postlie.syntax.nodes import APPLIED, Head, Node, descendants
from postlie.syntax.notation import PLAIN, Notation, no_name
from postlie.syntax.printer import excerpt
from postlie.syntax.terminals import tree_from
from postlie.syntax.tokens import Token, is_latex, split_outside, typed, unexpected

__all__ = [
    "PLAIN",
    "Notation",
    "no_name",
    "parse",
    "parse_condition",
    "parse_equations",
    "parse_head",
    "parse_identity",
]

_Parse: TypeAlias = Callable[[Sequence[Token]], Node]
_OPERANDS = {"NAME", "WORD", "NUMBER", "FRACTION", "FRAC", "ROOT"}
_STARTS, _ENDS = {*_OPERANDS, "OPEN"}, {*_OPERANDS, "CLOSE", "LEG", "SUPERSCRIPT"}
_CONNECTIVES = ("for", "if", "where", "with")


def parse(text: str, notation: Notation = PLAIN) -> Node:
    r"""The syntax tree of one expression.

    >>> [child.kind for child in parse("2x-3y").children]
    ['product', 'negative']
    >>> parse(r"\frac{x_1}{2}").children[0].text
    'x1'
    """
    with _reading(text):
        tokens, tree = _tokens(text, notation)
        root = tree(tokens)
        if root.kind == "comparison":
            raise ParseError("expected an expression, not an identity")
        if root.kind == "list" and not root.is_enclosed:
            raise unexpected(next(token for token in tokens if token.type == "COMMA"))
        if "/" in text or "(" in text or "\\" in text or notation.functions or notation.symbols:
            check_readings(root, notation)
        return root


def parse_identity(text: str, notation: Notation = PLAIN) -> tuple[Node, Node]:
    """The two sides of `lhs == rhs`."""
    (first, *sides), *others = parse_equations(text, notation)
    if others or len(sides) > 1:
        raise ParseError(f"cannot read {quoted(text)}: here an identity has just two sides")
    return first, sides[0]


def parse_equations(text: str, notation: Notation = PLAIN) -> list[tuple[Node, ...]]:
    """The sides of each chain of equalities. Semicolons, commas and "and" part the chains."""
    with _reading(text):
        tokens, tree = _tokens(text, attrs.evolve(notation, has_variables=True))
        parts = split_outside(tokens, lambda token: _ends_equation(token, notation))
        if any(token.value in ("for", "∀", "forall") for token in tokens):
            raise ParseError(
                "an identity holds for all values, so leave out the quantifier; name the "
                "variables of U(g) with in_enveloping"
            )
        chains = [tree(chain) for _, part in parts for chain in _on_own_lines(part, text)]
        if not chains or any(chain.kind != "comparison" for chain in chains):
            raise ParseError("an identity has the form 'lhs == rhs'")
        for chain in chains:
            check_readings(chain, notation)
        return [chain.children for chain in chains]


def _on_own_lines(tokens: list[Token], text: str) -> list[list[Token]]:
    """Equations that only layout parts. A line that starts or ends with a sign goes on."""
    pieces: list[list[Token]] = []
    last, depth, is_apart = Token("", ""), 0, True
    for token in tokens:
        if token.type == "BREAK":
            is_apart = True
            continue
        is_apart |= "\n" in text[last.end : token.start]
        is_new = is_apart and not depth and last.type in _ENDS and token.type in _STARTS
        pieces += [[]] if is_new or not pieces else []
        pieces[-1].append(token)
        depth += (token.type == "OPEN") - (token.type == "CLOSE")
        last, is_apart = token, False
    chains: list[list[Token]] = []
    is_whole = False
    for piece in pieces:
        compares = any(token.type == "COMPARISON" for token in piece)
        chains += [[]] if not chains or (is_whole and compares) else []
        chains[-1] += piece
        is_whole |= compares
    return chains


def _ends_equation(token: Token, notation: Notation) -> bool:
    if token.type in ("NAME", "WORD"):
        return token.value == "and" and not notation.is_taken("and")
    is_sign = token.type in ("SIGN", "COMMA") and token.value not in notation.symbols
    return is_sign and not token.is_decorated and token.value in (",", ";", ".")


def parse_condition(text: str, notation: Notation = PLAIN) -> Node:
    """Comparisons and memberships, joined by `and`, `or` and `not`.

    >>> from postlie.syntax.printer import printed
    >>> printed(parse_condition("1 <= i, j < n, i odd"))
    '1 <= i and 1 <= j and i < n and j < n and (i - 1) % 2 == 0'
    """
    notation = attrs.evolve(notation, indexed=True)
    with _reading(text):
        tokens, tree = _tokens(text, notation)
        return condition_of(check_readings(tree(tokens), notation))


def parse_head(text: str, notation: Notation = PLAIN) -> list[Head]:
    """Names with the conditions on their indices. Semicolons part several.

    >>> [len(head.names) for head in parse_head("L{m},L{n} for m >= 2; c")]
    [2, 1]
    """
    notation = attrs.evolve(notation, indexed=True)
    with _reading(text):
        tokens = typed(text, notation)
        parts = [part for _, part in split_outside(tokens, lambda token: token.value == ";")]
        return [_head(part, notation) for part in parts if part]


def _head(tokens: list[Token], notation: Notation) -> Head:
    words = (n for n, t in enumerate(tokens) if n and t.type == "NAME" and not t.lower)
    cut = next((n for n in words if tokens[n].value in (*_CONNECTIVES, "when")), len(tokens))
    first, condition = tokens[:cut], None
    if cut < len(tokens):
        rest = tokens[cut + 1 :]
        rest = rest[1:] if rest[1:] and rest[0].value in ("all", "when") else rest
        condition = condition_of(check_readings(tree_from(rest, notation), notation))
    signs = []
    if len(first) > 3 and first[0].type == "NAME" and first[1].value == "(":
        signs.append(first.pop(0).value)
    if len(first) > 2 and first[0].value + first[-1].value in ("()", "[]"):
        signs += ["[]"] if first[0].value == "[" else []
        first = first[1:-1]
    for place, token in enumerate(first):
        is_between = 0 < place < len(first) - 1 and first[place - 1].type == "NAME"
        is_sign = token.type in ("COMMA", "INFIX", "TIMES") or token.value == "@"
        if token.type != "NAME" and not (is_between and is_sign):
            raise unexpected(token, "write names such as L{m}, with commas between them")
        signs += [] if token.type in ("NAME", "COMMA") else [token.text]
    names = tuple(tree_from([token], notation) for token in first if token.type == "NAME")
    return Head(names, condition, tuple(signs))


@contextmanager
def _reading(text: str) -> Iterator[None]:
    if not isinstance(text, str):
        raise OperandError(f"expected text, not {quoted(text)}")
    try:
        if not text.strip():
            raise ParseError("the text is empty")
        yield
    except ParseError as error:
        raise ParseError(f"cannot read {quoted(text)}: {error}") from None


def _tokens(text: str, notation: Notation) -> tuple[list[Token], _Parse]:
    """The tokens of a text, and the way from some of them to a tree."""
    if not is_latex(text, notation):
        return typed(text, notation), partial(tree_from, notation=notation)
    # Most texts are typed, and need not wait for these modules.
    from postlie.syntax.decorated import printed_tree, vocabulary_of
    from postlie.syntax.latex import row_of

    vocabulary = vocabulary_of(notation)
    is_layout = {"BEGIN", "END"}.__contains__
    row = row_of(text, notation)
    for token in row:
        if is_layout(token.type) and ("matrix" in token.value or "cases" in token.value):
            raise unexpected(token)
    words = vocabulary.joined(token for token in row if not is_layout(token.type))
    vocabulary.survey(words)
    return words, partial(printed_tree, vocabulary=vocabulary)


def check_readings(root: Node, notation: Notation) -> Node:
    """Refuse a tree whose text the grammar has read in one of two fair ways."""
    for node in descendants(root):
        if node.kind == "product" and not node.spelling.strip():
            _check_divisor(node, notation)
            _check_reach(node, notation)
        elif node.kind == "quotient":
            _check_exponent(node, notation)
        elif node.kind == "call":
            _check_arguments(node, notation)
        for index in node.indices:
            check_readings(index, notation)
    return root


def _check_divisor(product: Node, notation: Notation) -> None:
    """By the grammar 1/2k is k/2, but papers print it for 1/(2k)."""
    quotient, factor = product.children
    is_open = quotient.kind == "quotient" and not quotient.is_enclosed and not product.spelling
    if is_open and notation.is_scalar(factor):
        divisor, scalar = excerpt(quotient.children[1]), excerpt(factor)
        notation.doubt(
            f"/{divisor} {scalar}",
            f"/({divisor} {scalar}) to divide by {scalar}",
            f"/{divisor} * {scalar} to multiply",
        )


def _check_reach(product: Node, notation: Notation) -> None:
    """Nothing shows where the argument ends in R x y, or in √2 k."""
    left, factor = product.children
    while (
        left.kind in ("product", "quotient")
        and not left.is_enclosed
        and left.children[1].spelling == APPLIED
    ):
        left = left.children[1]
    if left.spelling == APPLIED and not left.is_enclosed:
        name, first, second = left.text, excerpt(left.children[-1]), excerpt(factor)
        if name != "sqrt" or notation.is_scalar(factor):
            text = f"√{first} {second}" if name == "sqrt" else f"{name} {first} {second}"
            notation.doubt(text, f"{name}({first} {second})", f"{name}({first}) {second}")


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
    if not call.text and not notation.tuples and not notation.indexed:
        raise ParseError(f"the list {excerpt(call)} does not follow a known function")
    if (arity := notation.functions.get(call.text, count)) != count:
        takes = "1 argument" if arity == 1 else f"{arity} arguments"
        raise ParseError(f"{call.text} takes {takes}, not {count}")
    if call.signs and call.text in notation.symbols.values():
        for operand in call.children:
            if operand.text != "0" and notation.is_scalar(operand):
                raise ParseError(
                    f"{call.spelling} is the operation {call.text}, but {excerpt(operand)} is a "
                    "scalar; a multiple is written as in 2 x"
                )
