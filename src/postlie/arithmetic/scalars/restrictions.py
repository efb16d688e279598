"""Conditions on parameters beyond equations and inequations, such as 0 < |a| ≤ 1 or a ∈ ℤ.

A ring computes over ℂ. It uses what such a condition implies there, and keeps the condition to
judge the values that its parameters are given.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import reduce
from itertools import product
from operator import attrgetter
from typing import TypeAlias

import attrs
from flint import acb, arb, fmpq_poly
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import Algebraic, identify, precision
from postlie.arithmetic.scalars.formatting import rational_tree, root_tree
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.symbolic import Symbolic
from postlie.errors import ParseError, PostLieError
from postlie.syntax.conditions import compared, conjuncts, denial
from postlie.syntax.nodes import Node, descendants, difference, names_in, quotient, replaced
from postlie.syntax.printer import printed

#: The value of a tree of sums, products and roots, in the parameters.
Evaluate: TypeAlias = Callable[[Node], Scalar]

PI = "pi"
_FUNCTIONS = ("abs", "Re", "Im", "arg")
_SIGNS_THAT_FIT = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
# Up to this degree abs, Re and Im are exact. Beyond it they are rounded, as π and angles are.
_EXACT_DEGREE = 4
_BITS = 400


@attrs.frozen(repr=False)
class Restriction:
    """A condition that stays with a ring. It prints as text that reads back."""

    tree: Node = attrs.field(eq=printed)

    def at(self, images: Mapping[str, Node]) -> Node:
        return replaced(self.tree, lambda n: images.get(n.text, n) if n.kind == "name" else n)

    def __repr__(self) -> str:
        return printed(self.tree)


@attrs.define
class Meaning:
    """What conditions say over ℂ, as trees that vanish or do not, and what else they say."""

    evaluate: Evaluate
    parameters: tuple[str, ...]
    equations: list[Node] = attrs.Factory(list)
    nonzero: list[Node] = attrs.Factory(list)
    rest: list[Restriction] = attrs.Factory(list)

    def add(self, condition: Node) -> bool:
        """Take a condition on, unless it is false."""
        if isinstance(left := self._simplified(condition), bool):
            return left
        for part in conjuncts(left):
            # A list, since each link has to be used even if an earlier one is not wholly.
            if not all([self._use(link) for link in _links(part)]):  # noqa: C419
                self.rest.append(Restriction(part))
        return True

    def _use(self, condition: Node) -> bool:
        """Note what it implies over ℂ, and tell whether that is all of it."""
        if condition.kind == "or":
            cases = [[*conjuncts(case)] for case in condition.children]
            if not all(c.signs == ("==",) and self._is_plain(c) for case in cases for c in case):
                return False
            for chosen in product(*cases):
                self.equations.append(reduce(_times, (difference(*c.children) for c in chosen)))
                limits.enforce("dimension", len(self.equations), "the number of equations")
            return True
        if condition.kind != "comparison":
            return False
        (sign,), (left, right) = condition.signs, condition.children
        if self._is_plain(condition):
            if sign in ("==", "!=", "<", ">"):
                (self.equations if sign == "==" else self.nonzero).append(difference(left, right))
            return sign in ("==", "!=")
        for side, other in (left, right), (right, left):
            if side.kind == "call" and side.text == "abs" and self._is_plain(side.children[0]):
                at_zero = replaced(condition, lambda n: rational_tree(0) if n.text == "abs" else n)
                if self._is_plain(other) and self._simplified(at_zero) is False:
                    self.nonzero.append(side.children[0])
        return False

    def _is_plain(self, root: Node) -> bool:
        return not any(
            node.kind == "remainder"
            or (node.kind == "call" and node.text in _FUNCTIONS)
            or (node.text == PI and PI not in self.parameters)
            for node in descendants(root)
        )

    def _simplified(self, condition: Node) -> Node | bool:
        """Without the parts that hold or fail whatever the parameters are."""
        if condition.kind == "not":
            if isinstance(inner := self._simplified(condition.children[0]), bool):
                return not inner
            return denial(inner)
        if condition.kind == "member":
            return self._membership(condition)
        is_any = condition.kind == "or"
        if len(links := _links(condition)) == 1 and condition.kind == "comparison":
            return self._comparison(condition)
        parts = [
            *map(self._simplified, links if condition.kind == "comparison" else condition.children)
        ]
        if any(part is is_any for part in parts):
            return is_any
        if len(open_ := [part for part in parts if isinstance(part, Node)]) <= 1:
            return open_[0] if open_ else not is_any
        if condition.kind == "comparison" and len(open_) == len(links):
            return condition
        return Node("or" if is_any else "and", children=tuple(open_))

    def _comparison(self, condition: Node) -> Node | bool:
        (sign,), values = condition.signs, [*map(self._value, condition.children)]
        if sign in _SIGNS_THAT_FIT and any(_is_number(x) and _sign(x) is None for x in values):
            return False
        if None in values or not _is_number(gap := self._value(difference(*condition.children))):
            return condition
        return (
            _sign(gap) in _SIGNS_THAT_FIT[sign]
            if sign in _SIGNS_THAT_FIT
            else bool(gap) == (sign == "!=")
        )

    def _membership(self, condition: Node) -> Node | bool:
        value, letter = self._value(condition.children[0]), condition.text
        if letter == "C" or value is None or not _is_number(value):
            return letter == "C" or condition
        if letter == "R" or isinstance(value, Irrational):
            return letter == "R" and _sign(value) is not None
        if letter == "N" and not value:
            raise PostLieError("0 may or may not lie in N: state the condition with Z and a bound")
        return letter == "Q" or bool(value.denominator == 1 and (letter == "Z" or value > 0))

    def _value(self, side: Node) -> Scalar | None:
        """`None` if a function such as abs has parameters in its argument."""
        if unknown := set(names_in(side)) - {*self.parameters, "I", PI}:
            raise ParseError(f"unknown name {min(unknown)!r}")
        tree = replaced(side, self._without_function)
        return self.evaluate(tree) if self._is_plain(tree) else None

    def _without_function(self, node: Node) -> Node:
        if node.kind == "name" and node.text == PI and PI not in self.parameters:
            return rational_tree(_rounded(arb.pi))
        is_function = node.kind == "remainder" or (node.kind == "call" and node.text in _FUNCTIONS)
        if not is_function or not all(map(self._is_plain, node.children)):
            return node
        if not all(map(_is_number, values := [*map(self.evaluate, node.children)])):
            return node
        if node.kind == "remainder":
            if any(isinstance(x, Irrational) for x in values) or not values[1]:
                raise PostLieError(f"{printed(node)} needs rational numbers, and a divisor")
            return rational_tree(values[0] % values[1])
        return _function_of(node.text, _algebraic(values[0]), node.children[0])


def _links(condition: Node) -> list[Node]:
    if condition.kind != "comparison":
        return [condition]
    sides = condition.children
    return [*map(compared, sides, condition.signs, sides[1:])]


def _times(left: Node, right: Node) -> Node:
    return Node("product", children=(left, right))


def _is_number(value: Scalar | None) -> bool:
    if isinstance(value, Symbolic):
        return not value.ring.space.names_in(*value.ring.lowest_terms(value))
    return value is not None


def _sign(number: Scalar) -> int | None:
    if isinstance(number, Irrational):
        return number.ring.sign(number)
    return int(number > 0) - int(number < 0)


def _algebraic(number: Scalar) -> Algebraic:
    if not isinstance(number, Symbolic):
        return Algebraic((-int(number.numerator), int(number.denominator)), 0)
    space = number.ring.space
    (coefficient,) = space.coefficients(number.ring.lowest_terms(number)[0]).values()
    return space.field.algebraic(coefficient)


def _function_of(name: str, z: Algebraic, tree: Node) -> Node:
    """abs, Re, Im or arg of the number z, which `tree` spells."""
    if name == "arg":
        return rational_tree(_simple(lambda: z.ball().arg() / arb.pi()) * _rounded(arb.pi))
    if z.degree > _EXACT_DEGREE:
        parts: dict[str, Callable[[acb], arb]] = {
            "abs": abs,
            "Re": attrgetter("real"),
            "Im": attrgetter("imag"),
        }
        return rational_tree(_simple(lambda: parts[name](z.ball())))
    mirrored = identify(fmpq_poly(list(z.minimal)), lambda: z.ball().conjugate())
    conjugate = tree if mirrored == z else root_tree(mirrored.minimal, mirrored.position)
    if name == "abs":
        return Node("call", "sqrt", (_times(tree, conjugate),))
    if name == "Re":
        return quotient(Node("sum", children=(tree, conjugate)), rational_tree(2))
    return quotient(difference(tree, conjugate), Node("call", "sqrt", (rational_tree(-4),)))


def _simple(number: Callable[[], arb]) -> Scalar:
    """Rounded, but a value that is so near a simple fraction is taken to be that."""
    value: Scalar = _rounded(number)
    near = (mpq(round(value * d), d) for d in range(1, 1000))
    return next((x for x in near if abs(x - value) * 2 ** (_BITS // 2) < 1), value)


def _rounded(number: Callable[[], arb]) -> mpq:
    with precision(_BITS):
        mantissa, exponent = number().mid().man_exp()
    return mpq(int(mantissa)) * mpq(2) ** int(exponent)
