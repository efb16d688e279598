"""A tree as the list of its nodes, each with its depth and before its branches."""

from collections.abc import Sequence

from postlie.arithmetic.combinatorics.trees import Tree


def nodes_of(tree: Tree) -> list[tuple[int, str]]:
    """The depth and the label of each node.

    >>> nodes_of("a[b[]c[]]")
    [(0, 'a'), (1, 'b'), (1, 'c')]
    """
    nodes, depth = [], 0
    for piece in tree.split("[")[:-1]:
        label = piece.lstrip("]")
        depth -= len(piece) - len(label)
        nodes.append((depth, label))
        depth += 1
    return nodes


def brackets_after(depths: Sequence[int]) -> list[str]:
    """What follows each label in the text of a tree: its `[`, and all that closes there."""
    following = (*depths[1:], 0)
    return ["[" + "]" * (a + 1 - b) for a, b in zip(depths, following, strict=True)]


def from_nodes(nodes: Sequence[tuple[int, str]]) -> Tree:
    brackets = brackets_after([depth for depth, _ in nodes])
    return "".join(label + run for (_, label), run in zip(nodes, brackets, strict=True))
