"""The lark grammar of elements, scalars and identities."""

from collections.abc import Callable

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from postlie.errors import ParseError, quoted
from postlie.syntax.names import NAME
from postlie.syntax.nodes import TRIANGLE, Node
from postlie.syntax.tokens import refine

_GRAMMAR = rf"""
sides: expression (_EQUALS expression)?
expression: summands

summands: signed                    -> first_summand
    | summands _PLUS signed         -> add
    | summands _MINUS signed        -> subtract
?signed: action
    | _MINUS signed                 -> negative
    | _PLUS signed
?action: product
    | product _TRIANGLE operand     -> triangle
?operand: product
    | _MINUS product                -> negative
?product: power
    | product power                 -> multiply
    | product _TIMES factor         -> multiply
    | product _SLASH factor         -> divide
?factor: power
    | _MINUS power                  -> negative
?power: atom
    | atom _CARET factor            -> raise_to
?atom: NUMBER                       -> number
    | NAME                          -> name
    | TREE                          -> tree
    | _OPEN expression _CLOSE
    | _LEFT expression _COMMA expression _RIGHT             -> bracket
    | FUNCTION _OPEN expression (_COMMA expression)* _CLOSE -> call

NUMBER: /[0-9]+(\.[0-9]*)?|\.[0-9]+/
NAME: /{NAME}/
_EQUALS: "=="
_PLUS: "+"
_MINUS: "-" | "−" | "–"
_TRIANGLE: "|>" | "▷" | "⊳"
_CARET.2: "^" | "**"
_TIMES: "*" | "·" | "⋅" | "×"
_SLASH: "/"
_OPEN: "("
_CLOSE: ")"
_LEFT: "["
_RIGHT: "]"
_COMMA: ","
%declare TREE FUNCTION
%ignore /\s+/
"""

_HINTS = {
    "@": "in text the product ▷ is written |>",
    "=": "an identity is written with ==",
    "∗": "the product ∗ is written star(A, B)",
    "⟦": "the double bracket is written double_bracket(x, y)",
    "√": "a square root is written sqrt(3)",
}


@v_args(inline=True)
class _Builder(Transformer[Token, Node]):
    def sides(self, *sides: Node) -> list[Node]:
        return list(sides)

    def expression(self, summands: list[Node]) -> Node:
        return summands[0] if len(summands) == 1 else Node("sum", children=tuple(summands))

    def first_summand(self, summand: Node) -> list[Node]:
        return [summand]

    def add(self, summands: list[Node], summand: Node) -> list[Node]:
        summands.append(summand)
        return summands

    def subtract(self, summands: list[Node], summand: Node) -> list[Node]:
        return self.add(summands, self.negative(summand))

    def negative(self, operand: Node) -> Node:
        return Node("negative", children=(operand,))

    def triangle(self, *operands: Node) -> Node:
        return Node("call", TRIANGLE, operands)

    def multiply(self, *factors: Node) -> Node:
        return Node("product", children=factors)

    def divide(self, *operands: Node) -> Node:
        return Node("quotient", children=operands)

    def raise_to(self, *operands: Node) -> Node:
        return Node("power", children=operands)

    def number(self, token: Token) -> Node:
        return Node("number", str(token))

    def name(self, token: Token) -> Node:
        return Node("name", str(token))

    def tree(self, token: Token) -> Node:
        return Node("tree", str(token))

    def bracket(self, *operands: Node) -> Node:
        return Node("call", "bracket", operands)

    def call(self, function: Token, *arguments: Node) -> Node:
        return Node("call", str(function), arguments)


_PARSER = Lark(_GRAMMAR, start="sides", parser="lalr", lexer="basic", transformer=_Builder())


def parse_sides(text: str, labels: frozenset[str], is_taken: Callable[[str], bool]) -> list[Node]:
    """One syntax tree for an expression, two for an identity."""
    if not text.strip():
        raise ParseError("the text is empty")
    try:
        parser = _PARSER.parse_interactive(text)
        # `Lark.lex` would build a new lexer for every text.
        tokens = list(parser.lexer_thread.lex(parser.parser_state))  # type: ignore[no-untyped-call]
        for token in refine(tokens, labels, is_taken):
            parser.feed_token(token)
        sides: list[Node] = parser.feed_token(Token("$END", ""))
    except UnexpectedCharacters as error:
        hint = f"; {_HINTS[error.char]}" if error.char in _HINTS else ""
        position = (error.pos_in_stream or 0) + 1
        raise ParseError(f"unexpected {error.char!r} at position {position}{hint}") from None
    except UnexpectedToken as error:
        raise ParseError(_complaint(error.token)) from None
    return sides


def _complaint(token: Token) -> str:
    if token.type == "$END":
        return "it ends too early"
    place = f"unexpected {quoted(str(token))} at position {(token.start_pos or 0) + 1}"
    if token.type == "_TRIANGLE":
        return f"{place}; it takes two operands, and a chain of them needs parentheses"
    if token.type == "_RIGHT":
        return f"{place}; here square brackets are a Lie bracket [x, y]"
    return place
