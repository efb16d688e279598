"""Trees from and to nested lists and level sequences."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, TypeGuard, overload

from postlie import limits
from postlie.arithmetic.combinatorics.trees import from_nodes, is_tree, nodes_of
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.linear.element import E, Element
from postlie.framework.linear.module import Module
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.syntax.names import suggestion

_Labelled = tuple[list[int], list[int]]


def from_nested_list(algebra: Module[E], tree: object) -> E:
    """The tree that is the list of its branches, as in SageMath, or a tree of kauri.

    With several generators each list ends with its node's label: a name, or a number from 0.

    >>> from postlie import FreePostLie
    >>> from_nested_list(FreePostLie(["a", "b"]), [[1], ["a"], 0])
    a[b[]a[]]
    """
    g = _tree_algebra(algebra)
    if hasattr(tree, "tree_list") or hasattr(tree, "term_list"):
        raise OperandError(f"{quoted(tree)} is a forest or a sum; pass its trees one at a time")
    nodes: list[tuple[int, str]] = []
    waiting, most = [(0, getattr(tree, "list_repr", tree))], limits.current("terms")
    while waiting:
        depth, node = waiting.pop()
        branches = _items(node, "a tree is the list of its branches, such as [[], []]")
        has_label = bool(branches) and not _is_list(branches[-1])
        nodes.append((depth, _label(g, branches.pop()) if has_label else _only_label(g)))
        waiting += [(depth + 1, branch) for branch in reversed(branches)]
        # A list may contain itself, or the same branch many times over.
        limits.enforce("nesting", depth + 1, "the depth of the tree")
        if len(nodes) > most:
            limits.enforce("terms", len(nodes), "the number of nodes so far")
    return _element(algebra, g, nodes)


def to_nested_list(tree: Element) -> list[object]:
    """One tree as the list of its branches. With several generators, their numbers end the lists.

    >>> from postlie import FreePostLie
    >>> to_nested_list(FreePostLie()("[[][[]]]"))
    [[], [[]]]
    """
    labels, nodes = _nodes(tree)
    path: list[list[object]] = [[]]
    for depth, label in nodes:
        node: list[object] = [labels.index(label)] if len(labels) > 1 else []
        siblings = path[depth]
        siblings.insert(len(siblings) - (len(labels) > 1), node)
        path[depth + 1 :] = [node]
    return path[1]


def from_level_sequence(
    algebra: Module[E], levels: Iterable[int], labels: Iterable[str | int] | None = None
) -> E:
    """The tree whose nodes, each before its branches, have these levels. The root may have any.

    With several generators, `labels` has a name, or a number from 0, for each node.

    >>> from postlie import FreePostLie
    >>> from_level_sequence(FreePostLie(), [1, 2, 3, 2])
    [[[]][]]
    """
    g = _tree_algebra(algebra)
    listed = _items(levels, "a level sequence is a list of integers, such as [1, 2, 2]")
    numbers = [require_integer(level, "a level") for level in listed]
    if not numbers:
        raise PostLieError("the level sequence is empty, and a tree has at least its root")
    for place in range(1, len(numbers)):
        lowest, highest = numbers[0] + 1, numbers[place - 1] + 1
        if not lowest <= numbers[place] <= highest:
            raise PostLieError(
                f"entry {place + 1} of the level sequence must be from {lowest} to {highest}, "
                f"not {numbers[place]}"
            )
    limits.enforce("nesting", max(numbers) - numbers[0] + 1, "the depth of the tree")
    labels = [_only_label(g)] * len(numbers) if labels is None else labels
    given = _items(labels, "the labels are a list")
    if len(given) != len(numbers):
        raise PostLieError(f"there are {len(numbers)} levels but {len(given)} labels")
    nodes = [(n - numbers[0], _label(g, label)) for n, label in zip(numbers, given, strict=True)]
    return _element(algebra, g, nodes)


@overload
def to_level_sequence(
    tree: Element, *, start: int = 1, labels: Literal[False] = False
) -> list[int]: ...
@overload
def to_level_sequence(tree: Element, *, start: int = 1, labels: Literal[True]) -> _Labelled: ...
def to_level_sequence(
    tree: Element, *, start: int = 1, labels: bool = False
) -> list[int] | _Labelled:
    """The levels of a tree's nodes. The root has level `start`: 1 in RootedTrees.jl, 0 in kauri.

    With `labels`, the result is a pair: the levels, and the numbers of the nodes' generators.

    >>> from postlie import FreePreLie
    >>> to_level_sequence(FreePreLie()("[[][[]]]"))
    [1, 2, 3, 2]
    """
    start = require_integer(start, "start")
    names, nodes = _nodes(tree)
    levels = [start + depth for depth, _ in nodes]
    return (levels, [names.index(label) for _, label in nodes]) if labels else levels


def _tree_algebra(algebra: object) -> TreeAlgebra:
    origin = algebra.origin_parent if isinstance(algebra, Module) else None
    if not isinstance(origin, TreeAlgebra):
        raise OperandError(
            f"expected an algebra of trees, such as FreePostLie(), not {quoted(algebra)}"
        )
    return origin


def _element(algebra: Module[E], g: TreeAlgebra, nodes: list[tuple[int, str]]) -> E:
    return algebra(g.monomial(g.key_of_tree(from_nodes(nodes))))


def _nodes(tree: object) -> tuple[tuple[str, ...], list[tuple[int, str]]]:
    if not isinstance(tree, Element):
        raise OperandError(f"expected a tree of an algebra, such as g('[[]]'), not {quoted(tree)}")
    labels = _tree_algebra(tree.parent).labels
    if len(tree) != 1 or not is_tree(str(tree), labels):
        raise PostLieError(f"{quoted(tree)} is not one tree with coefficient 1")
    return labels, nodes_of(str(tree))


def _is_list(value: object) -> TypeGuard[Iterable[object]]:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def _items(value: object, expected: str) -> list[object]:
    # An iterator may never end, and an array of no dimensions only claims to be iterable.
    if not _is_list(value) or isinstance(value, Iterator) or getattr(value, "ndim", 1) == 0:
        raise OperandError(f"{expected}, not {quoted(value)}")
    return list(value)


def _only_label(g: TreeAlgebra) -> str:
    if len(g.labels) != 1:
        raise PostLieError(f"every node of a tree in {g} needs a label")
    return g.labels[0]


def _label(g: TreeAlgebra, label: object) -> str:
    labels = g.labels
    if isinstance(label, str):
        if label not in labels:
            hint = suggestion(label, g.names or ())
            raise PostLieError(f"{quoted(label)} is not a generator of {g}{hint}")
        return label
    number = require_integer(label, "a label that is not a name")
    if number >= len(labels):
        raise PostLieError(f"{g} has no generator number {number}; they are counted from 0")
    return labels[number]
