"""The value of a syntax tree that stands for a scalar."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq, mpz

from postlie import limits
from postlie.errors import LimitError, ParseError, PostLieError, quoted
from postlie.scalars.radicals import OTHER_NUMBERS
from postlie.syntax.names import suggestion
from postlie.syntax.nodes import Node, fold
from postlie.syntax.parser import Notation, parse

if TYPE_CHECKING:
    from postlie.scalars.ring import Ring


class ScalarReader:
    """Evaluates text in a ring. Readers of elements extend it, one method for each construct."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def notation(self) -> Notation:
        return Notation(is_taken=self.ring.parameters.__contains__, parameters=self.ring.parameters)

    def read(self, text: str) -> Any:
        root = parse(text, self.notation())
        try:
            return self.evaluate(root)
        except LimitError:
            raise
        except PostLieError as error:
            raise ParseError(f"cannot read {quoted(text)}: {error}") from None

    def evaluate(self, root: Node) -> Any:
        return fold(root, self._combine)

    def _combine(self, node: Node, values: list[Any]) -> Any:
        match node.kind:
            case "number":
                return self.number(node.text)
            case "name":
                return self.name(node.text)
            case "tree":
                return self.tree(node.text)
            case "sum":
                return self.add(values)
            case "negative":
                return -values[0]
            case "product":
                return self.multiply(*values)
            case "quotient":
                return self.divide(*values)
            case "power":
                return self.power(values[0], _exponent(values[1]))
            case "call":
                return self.call(node.text, values)

    def number(self, text: str) -> Any:
        limits.enforce("digits", len(text), "the length of a number")
        whole, _, decimals = text.partition(".")
        return self.ring.convert(mpq(mpz(whole + decimals), 10 ** len(decimals)))

    def name(self, name: str) -> Any:
        value = self.ring.named(name)
        if value is None:
            raise ParseError(f"unknown name {quoted(name)}{suggestion(name, self.known_names())}")
        return value

    def known_names(self) -> Iterable[str]:
        return self.ring.parameters

    def tree(self, text: str) -> Any:
        raise ParseError(f"the tree {quoted(text)} is not a scalar")

    def add(self, summands: list[Any]) -> Any:
        return sum(summands)

    def multiply(self, left: Any, right: Any) -> Any:
        return left * right

    def divide(self, left: Any, right: Any) -> Any:
        return self.ring.divide(left, right)

    def power(self, base: Any, exponent: int) -> Any:
        refuse_long_power(base, exponent)
        return base**exponent if exponent >= 0 else self.ring.divide(1, base**-exponent)

    def call(self, function: str, arguments: list[Any]) -> Any:
        if function != "sqrt":
            raise ParseError(f"{function} is not defined here")
        if len(arguments) != 1:
            raise ParseError("sqrt takes one argument")
        return self.ring.sqrt(self.ring.convert(arguments[0]))


def refuse_long_power(base: Any, exponent: int) -> None:
    """For a rational base. Other scalars guard their own powers."""
    if isinstance(base, int | mpq) and abs(exponent) > 1:
        bits = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
        digits = math.ceil(bits * abs(exponent) * math.log10(2))
        limits.enforce("digits", digits, "the length of a power")


def _exponent(value: Any) -> int:
    if not isinstance(value, int | mpq):
        raise ParseError("an exponent must be an integer")
    if value.denominator != 1:
        raise ParseError(
            f"an exponent must be an integer; a square root is sqrt(3), and {OTHER_NUMBERS}"
        )
    exponent = int(value.numerator)
    limits.enforce("exponent", abs(exponent), "an exponent")
    return exponent
