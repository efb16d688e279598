"""The syntax tree, and how to walk it without recursion."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple, TypeAlias, TypeVar

import attrs

_Value = TypeVar("_Value")

_Expression: TypeAlias = Literal[
    "number", "name", "tree", "sum", "negative", "product", "quotient", "power", "call", "leg"
]
_InRules: TypeAlias = Literal["indexed", "when", "remainder"]
_Condition: TypeAlias = Literal["comparison", "member", "and", "or", "not"]
# What only a list of conditions or of relations gives a meaning: `a, b`, `ℤ`, `…` and `±`.
_Loose: TypeAlias = Literal["list", "set", "dots", "either"]
NodeKind: TypeAlias = _Expression | _InRules | _Condition | _Loose

TRIANGLE, BLACK_TRIANGLE, STAR, TENSOR = "|>", "▶", "star", "tensor"
ANTIPODE, STAR_ANTIPODE, COUNIT, COPRODUCT = "antipode", "star_antipode", "counit", "coproduct"
PHI, PHI_INVERSE, MULTIPLY = "phi", "phi_inverse", "multiply"
#: The spelling of a call without parentheses, as in `R x`.
APPLIED = "applied"


@attrs.frozen(eq=False)
class Node:
    """A leaf keeps its `text`; a call keeps the function's name there.

    `x |> y` is a call of `TRIANGLE`, and `[x, y]` one of `bracket`. The `text` of a leg is its
    number, and that of `member` is the letter of a set such as ℤ.
    """

    kind: NodeKind
    text: str = ""
    children: tuple["Node", ...] = ()
    #: How a sign or a tree was typed. Factors side by side have "" if they touch, else " ".
    spelling: str = ""
    #: Whether it stood in parentheses.
    is_enclosed: bool = False
    #: The polynomial of root(polynomial, index). Its variable is its own, so no walk enters it.
    bound: "Node | None" = None
    #: The indices of `L{m + n}`, or the condition of `when(...)`. No walk enters them either.
    indices: tuple["Node", ...] = ()
    #: What stands between the children of a comparison or a list.
    signs: tuple[str, ...] = ()


class Head(NamedTuple):
    """Names and the condition on their indices, as in `L{m},L{n} for m >= 2`."""

    names: tuple[Node, ...]
    condition: Node | None = None
    #: Any bracket, function or sign other than a comma that the names are written with.
    signs: tuple[str, ...] = ()


def number(value: int) -> Node:
    return Node("number", str(value)) if value >= 0 else negative(number(-value))


def negative(operand: Node) -> Node:
    return Node("negative", "", (operand,))


def difference(left: Node, right: Node) -> Node:
    return Node("sum", "", (left, negative(right)))


def quotient(top: Node, bottom: Node) -> Node:
    return Node("quotient", "", (top, bottom), "", True)


def descendants(root: Node) -> Iterator[Node]:
    """Every node, from left to right, each after its children."""
    found, stack = [], [root]
    while stack:
        found.append(stack.pop())
        stack.extend(found[-1].children)
    return reversed(found)


def names_in(root: Node) -> list[str]:
    """Each name once, from left to right, those in indices and guards included."""
    found: dict[str, None] = {}
    for node in descendants(root):
        if node.kind == "name":
            found[node.text] = None
        for index in node.indices:
            found |= dict.fromkeys(names_in(index))
    return list(found)


def fold(root: Node, combine: Callable[[Node, list[_Value]], _Value]) -> _Value:
    """Give each node the value `combine(node, values of its children)`."""
    values: list[_Value] = []
    for node in descendants(root):
        start = len(values) - len(node.children)
        values[start:] = [combine(node, values[start:])]
    return values[0]


def replaced(root: Node, replace: Callable[[Node], Node], *, with_indices: bool = True) -> Node:
    """The tree with `replace` applied to each node, after its children and its indices."""

    def combine(node: Node, children: list[Node]) -> Node:
        if tuple(children) != node.children:
            node = attrs.evolve(node, children=tuple(children))
        if with_indices and node.indices:
            node = attrs.evolve(node, indices=tuple(replaced(i, replace) for i in node.indices))
        return replace(node)

    return fold(root, combine)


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
