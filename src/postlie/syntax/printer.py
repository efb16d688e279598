"""A syntax tree in the standard spelling, with parentheses wherever a reader might hesitate."""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

import attrs

from postlie.syntax import nodes
from postlie.syntax.nodes import TRIANGLE, Node, fold
from postlie.syntax.notation import BRACES, PLAIN, Notation

_Binding = IntEnum(
    "_Binding", "OR AND CONDITION SUM NEGATIVE TENSOR INFIX QUOTIENT PRODUCT POWER ATOM"
)
_HOPF_LETTERS = {
    nodes.ANTIPODE: "S",
    nodes.STAR_ANTIPODE: "S∗",
    nodes.COUNIT: "ε",
    nodes.COPRODUCT: "Δ",
    nodes.PHI: "φ",
    nodes.PHI_INVERSE: "φ⁻¹",
}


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
    symbols = {TRIANGLE: TRIANGLE, nodes.BLACK_TRIANGLE: "▶"}
    symbols |= {} if "" in notation.labels else {"bracket": "[]"}
    symbols |= {name: symbol for symbol, name in notation.symbols.items()}
    return fold(root, lambda node, parts: _phrase(node, parts, symbols, notation)).text


def excerpt(root: Node, notation: Notation = PLAIN) -> str:
    """Short enough for a message."""
    text = printed(_pruned(root, 12), notation)
    text = f"({text})" if root.is_enclosed else text
    return text if len(text) <= 60 else f"{text[:25]} ... {text[-25:]}"


def _pruned(node: Node, depth: int) -> Node:
    if not depth and node.children:
        return Node("dots")
    return attrs.evolve(node, children=tuple(_pruned(child, depth - 1) for child in node.children))


def _phrase(
    node: Node, parts: list[_Phrase], symbols: Mapping[str, str], notation: Notation
) -> _Phrase:
    match node.kind, parts:
        case "sum", [first, *others]:
            terms = [
                f" - {p.text[1:]}" if p.binding == _Binding.NEGATIVE else f" + {_summand(p)}"
                for p in others
            ]
            return _Phrase(_summand(first) + "".join(terms), _Binding.SUM)
        case "negative", [operand]:
            return _Phrase(f"-{operand.within(_Binding.TENSOR)}", _Binding.NEGATIVE)
        case "product", [left, right]:
            factor = right.within(_Binding.POWER)
            is_unit = notation.hopf and factor == "1" and left.text.endswith(")")
            if factor[0] in "0123456789." and not is_unit:
                is_star_taken = notation.hopf or "*" in symbols.values()
                factor = f"({factor})" if is_star_taken else f"* {factor}"
            return _Phrase(f"{left.within(_Binding.PRODUCT)} {factor}", _Binding.PRODUCT)
        case "quotient", [top, bottom]:
            text = f"{top.within(_Binding.PRODUCT)}/{bottom.within(_Binding.POWER)}"
            return _Phrase(text, _Binding.QUOTIENT)
        case "power", [base, exponent]:
            text = f"{base.within(_Binding.ATOM)}^{exponent.within(_Binding.ATOM)}"
            return _Phrase(text, _Binding.POWER)
        case "leg", [operand]:
            return _Phrase(f"{operand.within(_Binding.ATOM)}_({node.text})")
        case "call", _ if node.text == nodes.TENSOR:
            factors = (part.within(_Binding.QUOTIENT) for part in parts)
            return _Phrase(" ⊗ ".join(factors), _Binding.TENSOR)
        case "call", _:
            parts = parts if node.bound is None else [_Phrase(printed(node.bound)), *parts]
            return _call(_function(node.text, notation), parts, _symbol(node, symbols, notation))
        case "indexed", _:
            return _Phrase(
                f"{node.text}{{{', '.join(printed(i, notation) for i in node.indices)}}}"
            )
        case "when", _:
            return _Phrase(f"when({printed(node.indices[0], notation)})")
    return _condition(node, parts)


def _function(name: str, notation: Notation) -> str:
    letter = _HOPF_LETTERS.get(name, name)
    is_taken = notation.is_taken(letter[:1]) or not {name, letter[:1]}.isdisjoint(
        notation.functions
    )
    return name if is_taken or not notation.hopf else letter


def _symbol(call: Node, symbols: Mapping[str, str], notation: Notation) -> str | None:
    if call.text in symbols:
        is_named = notation.hopf and call.spelling == "bracket"
        return None if is_named else symbols[call.text]
    if call.signs:
        return "∗" if call.text == nodes.STAR else call.text
    return call.text[:2] if call.text[:2] in ("[]", BRACES) else None


def _condition(node: Node, parts: list[_Phrase]) -> _Phrase:
    match node.kind, parts:
        case "remainder", [left, right]:
            text = f"{left.within(_Binding.PRODUCT)} % {right.within(_Binding.POWER)}"
            return _Phrase(text, _Binding.QUOTIENT)
        case "comparison" | "list", [first, *others]:
            rest = (
                f" {s} {p.within(_Binding.SUM)}" for s, p in zip(node.signs, others, strict=True)
            )
            return _Phrase(first.within(_Binding.SUM) + "".join(rest), _Binding.CONDITION)
        case "member", [subject]:
            return _Phrase(f"{subject.within(_Binding.SUM)} in {node.text}", _Binding.CONDITION)
        case "not", [operand]:
            return _Phrase(f"not ({operand.text})", _Binding.CONDITION)
        case "and" | "or", _:
            text = f" {node.kind} ".join(part.within(_Binding.CONDITION) for part in parts)
            return _Phrase(text or "0 == 0", _Binding.AND if node.kind == "and" else _Binding.OR)
        case "either", [operand]:
            return _Phrase(node.text + operand.within(_Binding.INFIX), _Binding.SUM)
    return _Phrase("…" if node.kind == "dots" else node.text)


def _summand(phrase: _Phrase) -> str:
    return phrase.within(_Binding.NEGATIVE)


def _call(function: str, arguments: list[_Phrase], symbol: str | None) -> _Phrase:
    listed = ", ".join(argument.text for argument in arguments)
    if symbol in ("[]", BRACES):
        return _Phrase(symbol[0] + listed + symbol[1])
    if len(arguments) != 2 or symbol is None:
        return _Phrase(f"{function}({listed})")
    operands = (argument.within(_Binding.POWER) for argument in arguments)
    return _Phrase(f" {symbol} ".join(operands), _Binding.INFIX)
