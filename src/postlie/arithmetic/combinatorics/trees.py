"""Rooted trees, kept as their own text: `[[][]]`, or `a[b[]c[]]` with labels.

Strings hash once, pickle, and have no depth for Python to overflow on. A forest is a tuple
of trees. An unordered tree or forest is the ordered one whose branches are sorted as strings.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import factorial, prod
from random import Random
from typing import TypeAlias

from postlie.arithmetic.combinatorics.words import count_multisets, count_words, next_words

Tree: TypeAlias = str
Forest: TypeAlias = tuple[Tree, ...]
#: The size of a node with each label. The size of a tree is the sum over its nodes.
Weights: TypeAlias = Mapping[str, int]

_PIECE = re.compile(r"[^\[\]]*\[|\]")


def node_count(tree: Tree) -> int:
    return tree.count("[")


def forest_node_count(forest: Forest) -> int:
    return "".join(forest).count("[")


def weighted_size(weights: Weights, tree: Tree) -> int:
    return sum(weights[piece.lstrip("]")] for piece in tree.split("[")[:-1])


def tree_rank(tree: Tree) -> tuple[int, Tree]:
    """Trees with fewer nodes first, and among equals the taller on the left."""
    return tree.count("["), tree


def root_label(tree: Tree) -> str:
    return tree[: tree.index("[")]


def add_root(forest: Iterable[Tree], label: str = "") -> Tree:
    """B⁺: the tree whose root carries the forest."""
    return f"{label}[{''.join(forest)}]"


def branches(tree: Tree) -> Forest:
    """B⁻: the forest that the root carries.

    >>> branches("a[b[c[]]a[]]")
    ('b[c[]]', 'a[]')
    """
    found, depth = [], 0
    start = tree.index("[") + 1
    for position in range(start, len(tree) - 1):
        if tree[position] == "[":
            depth += 1
        elif tree[position] == "]":
            depth -= 1
            if not depth:
                found.append(tree[start : position + 1])
                start = position + 1
    return tuple(found)


def is_tree(text: object, labels: Iterable[str]) -> bool:
    """Whether this is exactly one tree whose labels are among the given ones."""
    if not isinstance(text, str):
        return False
    openings = {f"{label}[" for label in labels}
    pieces, depth = _PIECE.findall(text), 0
    for number, piece in enumerate(pieces, start=1):
        if piece != "]" and piece not in openings:
            return False
        depth += -1 if piece == "]" else 1
        if depth <= 0:
            return not depth and number == len(pieces) and "".join(pieces) == text
    return False


def unordered(tree: Tree) -> Tree:
    """The canonical form of a tree whose order of branches does not matter.

    >>> unordered("[[][[]]]")
    '[[[]][]]'
    """
    open_nodes: list[tuple[str, list[Tree]]] = [("", [])]
    for piece in _PIECE.findall(tree):
        if piece == "]":
            label, children = open_nodes.pop()
            open_nodes[-1][1].append(add_root(sorted(children), label))
        else:
            open_nodes.append((piece[:-1], []))
    return open_nodes[0][1][0]


def graftings(branch: Tree, tree: Tree) -> Iterator[Tree]:
    """Attach `branch` as the leftmost child of each node in turn."""
    position = tree.find("[") + 1
    while position:
        yield tree[:position] + branch + tree[position:]
        position = tree.find("[", position) + 1


def forest_graftings(forest: Forest, tree: Tree) -> Iterator[Tree]:
    """Attach each tree of `forest` to some node of `tree`, in every way.

    Trees that land on one node go left of its children, in the order of the forest.
    """
    *heads, tail = tree.split("[")
    for targets in product(range(len(heads)), repeat=len(forest)):
        pieces = [f"{head}[" for head in heads]
        for branch, target in zip(forest, targets, strict=True):
            pieces[target] += branch
        yield "".join(pieces) + tail


def trees_by_size(weights: Weights, degree: int, *, ordered: bool) -> list[list[Tree]]:
    """The trees of each size up to `degree`.

    >>> trees_by_size({"": 1}, 3, ordered=True)
    [[], ['[]'], ['[[]]'], ['[[[]]]', '[[][]]']]
    """
    return [[], *map(list, trees_with_branches(weights, degree, ordered=ordered))]


def trees_with_branches(
    weights: Weights, degree: int, *, ordered: bool
) -> Iterator[dict[Tree, Forest]]:
    """For each size from 1 to `degree`, the sorted trees and what their roots carry."""
    trees: list[list[Tree]] = [[]]
    forests: list[list[Forest]] = [[()]]
    lightest = min(weights.values(), default=degree)
    for size in range(1, degree + 1):
        if size > lightest:
            forests.append(next_words(trees, forests, None if ordered else str))
        layer = {
            add_root(forest, label): forest
            for label, weight in weights.items()
            if weight <= size
            for forest in forests[size - weight]
        }
        trees.append(sorted(layer))
        yield {tree: layer[tree] for tree in trees[-1]}


def random_tree(random: Random, weights: Weights, size: int) -> Tree:
    """A planar tree, grown one leaf at a time. Every tree of this size can come out."""
    sums = count_words([n in weights.values() for n in range(size + 1)], size)
    pieces: list[str] = []
    while size:
        place = random.randrange(1, len(pieces)) if pieces else 0
        label = random.choice([x for x, w in weights.items() if w <= size and sums[size - w]])
        pieces[place:place] = f"{label}[", "]"
        size -= weights[label]
    return "".join(pieces)


def count_trees(weights: Weights, degree: int, *, ordered: bool) -> list[int]:
    """How many trees there are of each size, without listing them."""
    count_forests = count_words if ordered else count_multisets
    trees = [0]
    for size in range(1, degree + 1):
        forests = count_forests(trees, size - 1)
        trees.append(sum(forests[size - w] for w in weights.values() if w <= size))
    return trees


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


def symmetry(forest: Forest) -> int:
    """σ, the number of automorphisms of an unordered forest in canonical form.

    >>> symmetry(("[[][]]", "[[][]]"))
    8
    """
    total, waiting = 1, [forest]
    while waiting:
        siblings = waiting.pop()
        total *= prod(map(factorial, Counter(siblings).values()))
        waiting.extend(map(branches, siblings))
    return total


def forest_factorial(forest: Forest) -> int:
    """The product, over all nodes, of the size of the tree that starts there.

    >>> forest_factorial(("[[[]][]]",))
    8
    """
    total, waiting = 1, list(forest)
    while waiting:
        tree = waiting.pop()
        total *= node_count(tree)
        waiting.extend(branches(tree))
    return total
