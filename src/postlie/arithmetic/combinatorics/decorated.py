"""Planted trees with marks in ℕᵈ on their edges and nodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import comb, factorial, prod
from operator import add, sub
from typing import NamedTuple, TypeAlias

from postlie import limits

Mark: TypeAlias = tuple[int, ...]


class Planted(NamedTuple):
    """An edge, the node at its top, and the sorted trees that this node carries."""

    #: The number of the type of the edge.
    kind: int
    #: a, the mark of the edge.
    derivative: Mark
    #: k, the mark of the node.
    power: Mark
    #: The number of the noise on the node, from 1; 0 for none.
    noise: int = 0
    branches: tuple[Planted, ...] = ()

    def carrying(self, power: Mark, *branches: Planted) -> Planted:
        """The same edge and noise under another node."""
        return Planted(self.kind, self.derivative, power, self.noise, tuple(sorted(branches)))

    def splits(self) -> Iterator[tuple[Planted, tuple[Planted, ...], int]]:
        """Each distinct branch, the others, and how often it occurs."""
        for branch, count in Counter(self.branches).items():
            place = self.branches.index(branch)
            yield branch, self.branches[:place] + self.branches[place + 1 :], count


def nodes(tree: Planted) -> Iterator[tuple[int, Planted]]:
    """The depth of each subtree, and that subtree, before its branches."""
    waiting = [(0, tree)]
    while waiting:
        yield (found := waiting.pop())
        waiting.extend((found[0] + 1, branch) for branch in reversed(found[1].branches))


def symmetry(tree: Planted) -> int:
    """The number of automorphisms, times k! for the mark k of each node."""
    counts = ((*node.power, *Counter(node.branches).values()) for _, node in nodes(tree))
    return prod(factorial(n) for numbers in counts for n in numbers)


def marks(dimension: int, total: int) -> list[Mark]:
    """All marks with this sum.

    >>> marks(2, 2)
    [(2, 0), (1, 1), (0, 2)]
    """
    limits.enforce("terms", dimension * comb(total + dimension - 1, total), "the number of marks")
    found: list[Mark] = [()]
    for _ in range(dimension - 1):
        found = [(*mark, n) for mark in found for n in range(total - sum(mark), -1, -1)]
    return [(*mark, total - sum(mark)) for mark in found]


def shifted(mark: Mark, direction: int, step: int) -> Mark:
    return tuple(map(add, mark, (step * (n == direction) for n in range(len(mark)))))


def cancellations(derivative: Mark, power: Mark) -> Iterator[tuple[Mark, Mark, int]]:
    """a − l, k − l and the binomial coefficient of k and l, for each l below both a and k."""
    for used in product(*(range(min(pair) + 1) for pair in zip(derivative, power, strict=True))):
        ways = prod(map(comb, power, used))
        yield tuple(map(sub, derivative, used)), tuple(map(sub, power, used)), ways
