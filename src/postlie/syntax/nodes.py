"""The syntax tree, and how to walk it without recursion."""

from collections.abc import Callable, Iterator
from typing import Literal, TypeVar

import attrs

_Value = TypeVar("_Value")

Kind = Literal["number", "name", "tree", "sum", "negative", "product", "quotient", "power", "call"]

TRIANGLE = "|>"


@attrs.frozen(eq=False)
class Node:
    """A leaf keeps its `text`; a call keeps the function's name there.

    `x |> y` is a call of `TRIANGLE`, and `[x, y]` one of `bracket`.
    """

    kind: Kind
    text: str = ""
    children: tuple["Node", ...] = ()
    #: How a sign or a tree was typed. Factors side by side have "" if they touch, else " ".
    spelling: str = ""
    #: Whether it stood in parentheses.
    is_enclosed: bool = False
    #: The polynomial of root(polynomial, index). Its variable is its own, so no walk enters it.
    bound: "Node | None" = None


def descendants(root: Node) -> Iterator[Node]:
    """Every node, from left to right, each after its children."""
    found, stack = [], [root]
    while stack:
        found.append(stack.pop())
        stack.extend(found[-1].children)
    return reversed(found)


def fold(root: Node, combine: Callable[[Node, list[_Value]], _Value]) -> _Value:
    """Give each node the value `combine(node, values of its children)`."""
    values: list[_Value] = []
    for node in descendants(root):
        start = len(values) - len(node.children)
        values[start:] = [combine(node, values[start:])]
    return values[0]


def signs_between(product: Node, is_scalar: Callable[[Node], bool]) -> list[str]:
    """How the last factor is joined to the one before it, scalars apart: · in both x·y and x·2y."""
    signs: list[str] = []
    if is_scalar(product.children[1]):
        return signs
    while True:
        signs.append(product.spelling)
        product = product.children[0]
        if product.kind not in ("product", "quotient") or product.is_enclosed:
            return [] if is_scalar(product) else signs
        if not is_scalar(product.children[1]):
            return signs
