"""The one grammar of scalars, elements, identities, conditions and relations.

It only gives a text its shape. What may stand where is for the reader of the tree to say.
"""

from collections.abc import Iterable
from typing import cast

import attrs
import lark

from postlie.errors import ParseError
from postlie.syntax.conditions import condition_of, congruence
from postlie.syntax.nodes import APPLIED, STAR, TENSOR, Node, negative
from postlie.syntax.tokens import Token, unexpected

_GRAMMAR = """
?listed: item
    | item (COMMA item)+            -> entries
?item: expression
    | expression (COMPARISON expression)+               -> compare
    | expression CONGRUENT expression MOD expression    -> congruent
    | expression PARITY             -> parity
    | NOT item                      -> deny

expression: summands
summands: signed                    -> first_summand
    | summands PLUS signed          -> add
    | summands MINUS signed         -> subtract
    | summands EITHER signed        -> add_either
?signed: action
    | action (TENSOR action)+       -> tensor
    | MINUS signed                  -> negative
    | PLUS signed                   -> positive
    | EITHER signed                 -> either
?action: product
    | action INFIX operand          -> infix
?operand: product
    | MINUS product                 -> negative
?product: power
    | product TIMES factor          -> multiply
    | product SLASH factor          -> divide
    | product REMAINDER factor      -> remainder
?factor: power
    | MINUS power                   -> negative
?power: atom
    | atom CARET factor             -> raise_to
    | atom SUPERSCRIPT              -> superscript
    | PREFIX power                  -> apply
?atom: OPERAND                      -> leaf
    | OPEN listed CLOSE             -> fence
    | FUNCTION OPEN listed CLOSE    -> call
    | atom LEG                      -> leg

%declare OPERAND SUPERSCRIPT LEG FUNCTION PREFIX OPEN CLOSE COMMA PLUS MINUS EITHER TIMES SLASH
%declare REMAINDER CARET INFIX TENSOR COMPARISON CONGRUENT MOD PARITY NOT
"""
_COMPARISONS = {"=": "==", "≠": "!=", "≤": "<=", "≥": ">=", "∈": "in", "∉": "not in"}


def _entries(node: Node) -> tuple[Node, ...]:
    is_list = node.kind == "list" and not node.is_enclosed and {*node.signs} == {","}
    return node.children if is_list else (node,)


def _apart(parts: tuple[Node | Token, ...]) -> tuple[tuple[Node, ...], tuple[str, ...]]:
    """The operands, and the signs between them."""
    operands = tuple(part for part in parts if isinstance(part, Node))
    return operands, tuple(part.value for part in parts if isinstance(part, Token))


@lark.v_args(inline=True)
class _Builder(lark.Transformer[lark.Token, Node]):
    def entries(self, *parts: Node | Token) -> Node:
        items, signs = _apart(parts)
        return Node("list", "", items, signs=signs)

    def compare(self, *parts: Node | Token) -> Node:
        sides, signs = _apart(parts)
        return Node("comparison", "", sides, signs=tuple(_COMPARISONS.get(s, s) for s in signs))

    def congruent(self, left: Node, sign: Token, right: Node, _: Token, modulus: Node) -> Node:
        return congruence(left, right, modulus, holds=sign.value == "≡")

    def parity(self, operand: Node, word: Token) -> Node:
        return Node("comparison", "", (operand, Node("set", word.value)), signs=("in",))

    def deny(self, _: Token, condition: Node) -> Node:
        return Node("not", "", (condition,))

    def expression(self, summands: list[Node]) -> Node:
        return summands[0] if len(summands) == 1 else Node("sum", "", tuple(summands))

    def first_summand(self, summand: Node) -> list[Node]:
        return [summand]

    def add(self, summands: list[Node], _: Token, summand: Node) -> list[Node]:
        summands.append(summand)
        return summands

    def subtract(self, summands: list[Node], sign: Token, summand: Node) -> list[Node]:
        return self.add(summands, sign, negative(summand))

    def add_either(self, summands: list[Node], sign: Token, summand: Node) -> list[Node]:
        return self.add(summands, sign, self.either(sign, summand))

    def negative(self, _: Token, operand: Node) -> Node:
        return negative(operand)

    def positive(self, _: Token, operand: Node) -> Node:
        return operand

    def either(self, sign: Token, operand: Node) -> Node:
        return Node("either", sign.value, (operand,))

    def tensor(self, *parts: Node | Token) -> Node:
        return Node("call", TENSOR, _apart(parts)[0], "⊗")

    def infix(self, left: Node, sign: Token, right: Node) -> Node:
        is_chain = left.kind == "call" and left.signs and not left.is_enclosed
        if is_chain and not (sign.value == left.text == STAR and sign.text == "∗"):
            raise unexpected(sign, "it takes two operands, and a chain of them needs parentheses")
        return Node("call", sign.value, (left, right), sign.text, signs=(sign.text,))

    def multiply(self, left: Node, sign: Token, right: Node) -> Node:
        return Node("product", "", (left, right), sign.value)

    def divide(self, left: Node, _: Token, right: Node) -> Node:
        return Node("quotient", "", (left, right))

    def remainder(self, left: Node, _: Token, right: Node) -> Node:
        return Node("remainder", "", (left, right))

    def raise_to(self, base: Node, sign: Token, exponent: Node) -> Node:
        return Node("power", "", (base, exponent), sign.text)

    def superscript(self, base: Node, exponent: Token) -> Node:
        return Node("power", "", (base, self.leaf(exponent)), "^")

    def apply(self, function: Token, operand: Node) -> Node:
        first = (function.node,) if function.node else ()
        is_clear = operand.is_enclosed or (operand.kind == "call" and operand.spelling != APPLIED)
        return Node("call", function.value, (*first, operand), "" if is_clear else APPLIED)

    def leaf(self, token: Token) -> Node:
        assert token.node is not None
        return token.node

    def leg(self, operand: Node, token: Token) -> Node:
        return Node("leg", token.value.lstrip("0") or "0", (operand,))

    def fence(self, opening: Token, inner: Node, closing: Token) -> Node:
        """The value of the closing token is the operation that the pair of brackets stands for."""
        entries = _entries(inner)
        if closing.value == ")":
            if len(entries) > 1 and not any(e.kind in ("comparison", "not") for e in entries):
                return Node("call", "", entries)
            return attrs.evolve(inner, is_enclosed=True)
        if closing.value in ("bracket", "double_bracket") and len(entries) != 2:
            raise unexpected(closing, "here square brackets are a Lie bracket [x, y]")
        return Node("call", closing.value, entries, opening.value)

    def call(self, function: Token, opening: Token, inner: Node, _: Token) -> Node:
        entries = _entries(inner)
        if function.value == "when":
            return Node("when", indices=(condition_of(inner),))
        if function.value == "root":
            return Node("call", "root", entries[1:], bound=entries[0])
        return Node("call", function.value, entries, function.text)


_PARSER = lark.Lark(_GRAMMAR, start="listed", parser="lalr", lexer="basic", transformer=_Builder())


def tree_of(terminals: Iterable[Token]) -> Node:
    """Lark looks only at the type of a token, so ours serve as they are."""
    parser = _PARSER.parse_interactive("")
    token = None
    try:
        for token in terminals:
            parser.feed_token(cast(lark.Token, token))
        token = None
        return cast(Node, parser.feed_token(lark.Token("$END", "")))
    except lark.UnexpectedToken:
        raise unexpected(token) if token else ParseError("it ends too early") from None
