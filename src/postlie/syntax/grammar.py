"""The lark grammar of elements, scalars and identities."""

import attrs
from lark import Lark, Token, Transformer, UnexpectedToken, v_args

from postlie.errors import ParseError
from postlie.syntax.nodes import Node
from postlie.syntax.notation import Notation
from postlie.syntax.tokens import tokens_of, unexpected

_GRAMMAR = """
sides: expression (_EQUALS expression)?
expression: summands

summands: signed                    -> first_summand
    | summands _PLUS signed         -> add
    | summands _MINUS signed        -> subtract
?signed: action
    | _MINUS signed                 -> negative
    | _PLUS signed
?action: product
    | product INFIX operand         -> infix
?operand: product
    | _MINUS product                -> negative
?product: power
    | product TIMES factor          -> multiply
    | product _SLASH factor         -> divide
?factor: power
    | _MINUS power                  -> negative
?power: atom
    | atom CARET factor             -> raise_to
    | atom SUPERSCRIPT              -> superscript
?atom: NUMBER                       -> number
    | FRACTION                      -> fraction
    | NAME                          -> name
    | TREE                          -> tree
    | _OPEN expression _CLOSE       -> enclose
    | _OPEN expression (_COMMA expression)+ _CLOSE              -> entries
    | LEFT expression _COMMA expression _RIGHT                  -> call
    | LEFT_BRACE expression _COMMA expression _RIGHT_BRACE      -> call
    | LEFT_DOUBLE expression _COMMA expression _RIGHT_DOUBLE    -> call
    | FUNCTION _OPEN expression (_COMMA expression)* _CLOSE     -> call

%declare NUMBER FRACTION SUPERSCRIPT NAME TREE FUNCTION INFIX TIMES CARET _EQUALS _PLUS _MINUS
%declare _SLASH _COMMA _OPEN _CLOSE LEFT _RIGHT LEFT_BRACE _RIGHT_BRACE LEFT_DOUBLE _RIGHT_DOUBLE
"""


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

    def infix(self, left: Node, symbol: Token, right: Node) -> Node:
        return self.call(symbol, left, right)

    def multiply(self, left: Node, sign: Token, right: Node) -> Node:
        return Node("product", "", (left, right), str(sign))

    def divide(self, *operands: Node) -> Node:
        return Node("quotient", children=operands)

    def raise_to(self, base: Node, sign: str, exponent: Node) -> Node:
        return Node("power", "", (base, exponent), str(sign))

    def superscript(self, base: Node, token: Token) -> Node:
        return self.raise_to(base, "^", self._integer(token.value))

    def number(self, token: Token) -> Node:
        mantissa, _, exponent = token.value.replace("d", "e").partition("e")
        if not exponent:
            return Node("number", mantissa)
        scale = self.raise_to(Node("number", "10"), "^", self._integer(exponent))
        return Node("product", "", (Node("number", mantissa), scale), "*", is_enclosed=True)

    def fraction(self, token: Token) -> Node:
        return self.enclose(self.divide(*map(self._integer, token.value.split("⁄"))))

    def _integer(self, text: str) -> Node:
        size = Node("number", text.lstrip("+-"))
        return self.negative(size) if text.startswith("-") else size

    def name(self, token: Token) -> Node:
        return Node("name", token.value)

    def tree(self, token: Token) -> Node:
        return Node("tree", token.value, (), str(token))

    def enclose(self, inner: Node) -> Node:
        return attrs.evolve(inner, is_enclosed=True)

    def entries(self, *items: Node) -> Node:
        return Node("call", "", items)

    def call(self, function: Token, *arguments: Node) -> Node:
        if function.value == "root":
            return Node("call", "root", arguments[1:], bound=arguments[0])
        return Node("call", function.value, arguments, str(function))


_PARSER = Lark(_GRAMMAR, start="sides", parser="lalr", lexer="basic", transformer=_Builder())

_HINTS = {
    "INFIX": "; it takes two operands, and a chain of them needs parentheses",
    "_RIGHT": "; here square brackets are a Lie bracket [x, y]",
}


def parse_sides(text: str, notation: Notation) -> list[Node]:
    """One syntax tree for an expression, two for an identity."""
    if not text.strip():
        raise ParseError("the text is empty")
    parser = _PARSER.parse_interactive("")
    try:
        for token in tokens_of(text, notation):
            parser.feed_token(token)
        sides: list[Node] = parser.feed_token(Token("$END", ""))
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise ParseError("it ends too early") from None
        raise ParseError(unexpected(error.token) + _HINTS.get(error.token.type, "")) from None
    return sides
