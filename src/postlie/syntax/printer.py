"""A syntax tree in the standard spelling, with parentheses wherever a reader might hesitate."""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from postlie.syntax.nodes import TRIANGLE, Node, fold
from postlie.syntax.notation import BRACES, PLAIN, Notation

_Binding = IntEnum("_Binding", "SUM NEGATIVE INFIX QUOTIENT PRODUCT POWER ATOM")


class _Phrase(NamedTuple):
    text: str
    binding: _Binding = _Binding.ATOM

    def within(self, binding: _Binding) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def printed(root: Node, notation: Notation = PLAIN) -> str:
    """Text that `notation` reads as the same value.

    >>> from postlie.syntax.parser import parse
    >>> printed(parse("½x²▷y z − bracket(x,y)"))
    '((1/2) x^2) |> (y z) - [x, y]'
    """
    symbols = {TRIANGLE: TRIANGLE} | ({} if "" in notation.labels else {"bracket": "[]"})
    symbols |= {name: symbol for symbol, name in notation.symbols.items()}
    return fold(root, lambda node, parts: _phrase(node, parts, symbols)).text


def excerpt(root: Node, notation: Notation = PLAIN) -> str:
    """Short enough for a message."""
    text = printed(root, notation)
    text = f"({text})" if root.is_enclosed else text
    return text if len(text) <= 60 else f"{text[:25]} ... {text[-25:]}"


def _phrase(node: Node, parts: list[_Phrase], symbols: Mapping[str, str]) -> _Phrase:
    match node.kind, parts:
        case "sum", [first, *others]:
            terms = [
                f" - {p.text[1:]}" if p.binding == _Binding.NEGATIVE else f" + {_summand(p)}"
                for p in others
            ]
            return _Phrase(_summand(first) + "".join(terms), _Binding.SUM)
        case "negative", [operand]:
            return _Phrase(f"-{operand.within(_Binding.INFIX)}", _Binding.NEGATIVE)
        case "product", [left, right]:
            factor = right.within(_Binding.POWER)
            if factor[0] in "0123456789.":
                factor = f"({factor})" if "*" in symbols.values() else f"* {factor}"
            return _Phrase(f"{left.within(_Binding.PRODUCT)} {factor}", _Binding.PRODUCT)
        case "quotient", [top, bottom]:
            text = f"{top.within(_Binding.PRODUCT)}/{bottom.within(_Binding.POWER)}"
            return _Phrase(text, _Binding.QUOTIENT)
        case "power", [base, exponent]:
            text = f"{base.within(_Binding.ATOM)}^{exponent.within(_Binding.ATOM)}"
            return _Phrase(text, _Binding.POWER)
        case "call", _:
            parts = parts if node.bound is None else [_Phrase(printed(node.bound)), *parts]
            return _call(node.text, parts, symbols.get(node.text))
    return _Phrase(node.text)


def _summand(phrase: _Phrase) -> str:
    return phrase.within(_Binding.NEGATIVE)


def _call(function: str, arguments: list[_Phrase], symbol: str | None) -> _Phrase:
    listed = ", ".join(argument.text for argument in arguments)
    if len(arguments) != 2 or symbol is None:
        return _Phrase(f"{function}({listed})")
    if symbol in ("[]", BRACES):
        return _Phrase(symbol[0] + listed + symbol[1])
    operands = (argument.within(_Binding.POWER) for argument in arguments)
    return _Phrase(f" {symbol} ".join(operands), _Binding.INFIX)
