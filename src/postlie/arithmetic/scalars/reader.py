"""The value of a syntax tree that stands for a scalar."""

import math
from collections.abc import Iterable

from flint import fmpq_poly
from gmpy2 import mpq, mpz

from postlie import limits
from postlie.arithmetic.scalars.algebraic import Algebraic, polynomial_root, to_flint
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.errors import LimitError, ParseError, located, quoted
from postlie.syntax.names import suggestion
from postlie.syntax.nodes import Node, descendants, fold
from postlie.syntax.parser import Notation, parse
from postlie.syntax.printer import excerpt

_ROOT = "root takes a polynomial in one variable over the rationals, and the number of a root"
_HINTS = {"dots": "; write out every term", "either": "; choose a sign"}


class ScalarReader:
    """Evaluates text in a ring. Readers of elements extend it, one method for each construct."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def notation(self) -> Notation:
        return Notation(is_taken=self.ring.parameters.__contains__, parameters=self.ring.parameters)

    def read(self, text: str) -> Scalar:
        root = parse(text, self.notation())
        with located(f"cannot read {quoted(text)}", keeps=(LimitError,)):
            return self.evaluate(root)

    def evaluate(self, root: Node) -> Scalar:
        return fold(root, self.combine_values)

    def combine_values(self, node: Node, values: list[Scalar]) -> Scalar:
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
                return self.checked(self.multiply(*values))
            case "quotient":
                return self.checked(self.divide(*values))
            case "power":
                return self._rational_power(*values)
            case "call" if node.text == "root":
                return self.ring.algebraic(read_root(node))
            case "call":
                return self.call(node.text, values)
        raise ParseError(f"{excerpt(node)} has no value here{_HINTS.get(node.kind, '')}")

    def checked(self, product: Scalar) -> Scalar:
        return bounded(product)

    def number(self, text: str) -> Scalar:
        return self.ring.convert(_number(text))

    def name(self, name: str) -> Scalar:
        value = self.ring.named(name)
        if value is None:
            raise ParseError(f"unknown name {quoted(name)}{suggestion(name, self.known_names())}")
        return value

    def known_names(self) -> Iterable[str]:
        return self.ring.parameters

    def tree(self, text: str) -> Scalar:
        raise ParseError(f"the tree {quoted(text)} is not a scalar")

    def add(self, summands: list[Scalar]) -> Scalar:
        total = 0
        for summand in summands:
            total = bounded(total + summand)
        return total

    def multiply(self, left: Scalar, right: Scalar) -> Scalar:
        return left * right

    def divide(self, left: Scalar, right: Scalar) -> Scalar:
        return self.ring.divide(left, right)

    def _rational_power(self, base: Scalar, exponent: Scalar) -> Scalar:
        is_number = isinstance(base, int | mpq | Irrational)
        if not isinstance(exponent, int | mpq) or not (is_number or exponent.denominator == 1):
            raise ParseError(
                "an exponent must be an integer, or a fraction if the base is a number"
            )
        limits.enforce("exponent", abs(int(exponent.numerator)), "an exponent")
        if exponent.denominator != 1:
            base = self.ring.radical(base, int(exponent.denominator))
        return self.power(base, int(exponent.numerator))

    def power(self, base: Scalar, exponent: int) -> Scalar:
        refuse_long_power(base, exponent)
        return base**exponent if exponent >= 0 else self.ring.divide(1, base**-exponent)

    def call(self, function: str, arguments: list[Scalar]) -> Scalar:
        if function == "real_root":
            limits.enforce("exponent", int(arguments[1]), "the index of a root")
            return self.ring.real_root(self.ring.convert(arguments[0]), int(arguments[1]))
        if function != "sqrt":
            raise ParseError(f"{function} is not defined here")
        if len(arguments) != 1:
            raise ParseError("sqrt takes one argument")
        return self.ring.sqrt(self.ring.convert(arguments[0]))


def bounded(value: Scalar) -> Scalar:
    """A short text can ask for a long number, and each further step would take longer."""
    if isinstance(value, int | mpq):
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        if bits > limits.ALWAYS_AFFORDABLE:
            limits.enforce("digits", int((bits - 1) * math.log10(2)), "the length of a number")
    return value


def refuse_long_power(base: Scalar, exponent: int) -> None:
    """For a rational base. Other scalars guard their own powers."""
    if isinstance(base, int | mpq) and abs(exponent) > 1:
        bits = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
        digits = math.ceil(bits * abs(exponent) * math.log10(2))
        limits.enforce("digits", digits, "the length of a power")


def _number(text: str) -> mpq:
    limits.enforce("digits", len(text), "the length of a number")
    whole, _, decimals = text.partition(".")
    return mpq(mpz(whole + decimals), 10 ** len(decimals))


def read_root(node: Node) -> Algebraic:
    """The number `root(polynomial, n)`."""
    given = node.bound or node
    names = {leaf.text for leaf in descendants(given) if leaf.kind in ("name", "tree")}
    if len(names) != 1 or [n.text.isdigit() for n in node.children] != [True]:
        raise ParseError(_ROOT)
    return polynomial_root(fold(given, _univariate), int(_number(node.children[0].text).numerator))


def _univariate(node: Node, values: list[fmpq_poly]) -> fmpq_poly:
    match node.kind, values:
        case "number", _:
            return fmpq_poly([to_flint(_number(node.text))])
        case "name" | "tree", _:
            return fmpq_poly([0, 1])
        case "sum", _:
            return sum(values, fmpq_poly())
        case "negative", [operand]:
            return -operand
        case "quotient", [left, right] if right.degree() == 0:
            return left / right[0]
        case "product", [left, right]:
            limits.enforce("degree", left.degree() + right.degree(), "the degree of a root")
            return left * right
        case "power", [base, _] if node.children[1].text.isdigit():
            exponent = int(values[1][0])
            limits.enforce("degree", base.degree() * exponent, "the degree of a root")
            refuse_long_power(mpq(int(base.denom()) << base.numer().height_bits()), exponent)
            return base**exponent
    raise ParseError(_ROOT)
