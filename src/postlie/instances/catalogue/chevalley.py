"""The simple Lie algebras in a Chevalley basis, from their Cartan matrices.

The simple roots are numbered as in Bourbaki. The signs are fixed by making the constants of the
extraspecial pairs positive, as in section 4.2 of Carter's "Simple groups of Lie type".
"""

from collections.abc import Iterator
from itertools import product
from operator import add, neg, sub
from typing import TypeAlias

from gmpy2 import mpq

from postlie.framework.linear.terms import Pair, Terms, pruned
from postlie.memo import Memo

#: The coefficients of the simple roots.
RootVector: TypeAlias = tuple[int, ...]


def has_type(letter: str, rank: int) -> bool:
    smallest, largest = {"A": (1, rank), "D": (3, rank), "E": (6, 8), "F": (4, 4), "G": (2, 2)}.get(
        letter, (2, rank)
    )
    return smallest <= rank <= largest


def cartan_matrix(letter: str, rank: int) -> list[list[int]]:
    """Row i has the values of the simple roots on the coroot hᵢ.

    >>> cartan_matrix("G", 2)
    [[2, -3], [-1, 2]]
    """
    edges = [(i, i + 1) for i in range(rank - 1)]
    if letter == "D":
        edges[-1] = rank - 3, rank - 1
    if letter == "E":
        edges[:2] = (0, 2), (1, 3)
    matrix = [[2 * (i == j) for j in range(rank)] for i in range(rank)]
    for i, j in edges:
        matrix[i][j] = matrix[j][i] = -1
    multiple_edges = {"B": (-1, -2, 2), "C": (-2, -1, 2), "F": (2, 1, 2), "G": (0, 1, 3)}
    if letter in multiple_edges:
        short, long, lines = multiple_edges[letter]
        matrix[short][long] = -lines
    return matrix


class Chevalley:
    """e1, e2, … belong to the positive roots by height, f1, f2, … to their negatives."""

    def __init__(self, cartan: list[list[int]]) -> None:
        self._cartan, rank = cartan, len(cartan)
        self._simple = [tuple(int(i == j) for j in range(rank)) for i in range(rank)]
        # Each simple root but the first is joined to an earlier one, or to the one after next.
        self._lengths = {0: mpq(1)}
        for _, i, j in product(range(2), range(rank), range(rank)):
            if cartan[i][j] and i in self._lengths:
                self._lengths.setdefault(j, self._lengths[i] * cartan[i][j] / cartan[j][i])
        positive = self._positive_roots()
        self._names = {root: f"e{n}" for n, root in enumerate(positive, start=1)}
        self._names |= {_negative(root): f"f{n}" for n, root in enumerate(positive, start=1)}
        self._coroots = [f"h{i + 1}" for i in range(rank)]
        self._norms, self._constants = Memo(self._norm), Memo(self._constant)
        self.basis = (*self._names.values(), *self._coroots)
        self.negative_part = frozenset(self.basis[len(positive) : -rank])

    def brackets(self) -> Iterator[tuple[Pair, Terms]]:
        """In one order of each pair, at least."""
        for root, name in self._names.items():
            for i, h in enumerate(self._coroots):
                yield (h, name), pruned({name: self._value(root, i)})
            for other, partner in self._names.items():
                if (total := _sum(root, other)) in self._names:
                    yield (name, partner), {self._names[total]: self._constants[root, other]}
                elif not any(total):
                    yield (name, partner), self._coroot(root)

    def _coroot(self, root: RootVector) -> Terms:
        parts = (c * self._lengths[i] / self._norms[root] for i, c in enumerate(root))
        return pruned(dict(zip(self._coroots, parts, strict=True)))

    def _value(self, root: RootVector, i: int) -> int:
        return sum(a * c for a, c in zip(self._cartan[i], root, strict=True))

    def _norm(self, root: RootVector) -> mpq:
        return (
            sum((c * self._lengths[i] * self._value(root, i) for i, c in enumerate(root)), mpq(0))
            / 2
        )

    def _positive_roots(self) -> list[RootVector]:
        """A reflection that raises the height leads from the simple roots to all the others."""
        roots, seen = list(self._simple), set(self._simple)
        for root in roots:
            for i in range(len(root)):
                image = (*root[:i], root[i] - self._value(root, i), *root[i + 1 :])
                if image > root and image not in seen:
                    seen.add(image)
                    roots.append(image)
        return sorted(roots, key=lambda root: (sum(root), _negative(root)))

    def _constant(self, pair: tuple[RootVector, RootVector]) -> mpq:
        """The N with [e(a), e(b)] = N e(a + b)."""
        (a, b), N, norm = pair, self._constants, self._norms
        if (total := _sum(a, b)) not in self._names:
            return mpq(0)
        if sum(total) < 0:
            return -N[_negative(a), _negative(b)]
        if sum(a) < 0:
            return -N[b, a]
        if sum(b) < 0:
            return N[total, _negative(b)] * norm[total] / norm[a]
        c = next(root for root in self._simple if _difference(total, root) in self._names)
        d = _difference(total, c)
        if b == c:
            return -N[b, a]
        if a == c:
            steps = 1
            while (d := _difference(d, c)) in self._names:
                steps += 1
            return mpq(steps)
        # The Jacobi identity for a, b and −c.
        minus = _negative(c)
        summands = (
            sign * N[x, minus] * N[_sum(x, minus), y]
            for sign, x, y in ((1, a, b), (-1, b, a))
            if _sum(x, minus) in self._names
        )
        return sum(summands, mpq(0)) / N[total, minus]


def _sum(a: RootVector, b: RootVector) -> RootVector:
    return tuple(map(add, a, b))


def _difference(a: RootVector, b: RootVector) -> RootVector:
    return tuple(map(sub, a, b))


def _negative(a: RootVector) -> RootVector:
    return tuple(map(neg, a))
