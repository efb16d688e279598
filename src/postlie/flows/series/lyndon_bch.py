"""log(eˣ eʸ) for two free letters x < y, one Lyndon coefficient at a time, without any bracket.

The Lyndon word w = uv has a tree: that of u, with that of v as one more branch of the root. The
coefficient of w is the tree's iterated integral along the path x y x y …, differentiated at 0 by
the number of rounds, and divided by the tree's symmetry (Casas and Murua, arXiv:0810.2656).

Every y is a leaf, so an integral is needed only while x moves. There it is a polynomial in the
number k of finished rounds and the part s of the present one. Moving the root along an edge only
changes the sign, so each tree is cut near its middle, into halves that many trees share.
"""

from bisect import bisect_right
from collections.abc import Iterator
from math import factorial, prod
from typing import TypeAlias

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_mat
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics.lyndon import count_lyndon_words
from postlie.arithmetic.combinatorics.trees import (
    Forest,
    Tree,
    add_root,
    branches,
    forest_node_count,
)
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.flows.series.layers import Layers
from postlie.framework.linear.element import Parent
from postlie.framework.linear.terms import Terms, add_into, pruned
from postlie.instances.free.lyndon_algebra import LyndonAlgebra
from postlie.memo import Memo

#: A matrix of integers and their common denominator.
_Matrix: TypeAlias = tuple[fmpz_mat, fmpz]

_POLYNOMIALS = fmpq_mpoly_ctx.get(("k", "s"))
_Y = "y[]"


def bch_of_letters(g: Parent, left: Layers, right: Layers) -> list[Terms] | None:
    """The layers of BCH, or `None` unless each series is t times a multiple of its own letter."""
    if not isinstance(g, LyndonAlgebra):
        return None
    if type(g).bracket_on_basis is not LyndonAlgebra.bracket_on_basis:
        return None
    if any([len(key) for terms in u for key in terms] != [1] or not u[1] for u in (left, right)):
        return None
    (x, a), (y, b) = sorted([*left[1].items(), *right[1].items()], key=lambda t: g._ranks(t[0]))
    if x == y:
        return None
    order = len(left) - 1
    length = sum(count_lyndon_words([2**n for n in range(order + 1)]))
    limits.enforce("terms", length, "the expected length of the series")
    letter = {"x": x[0], "y": y[0]}.__getitem__
    layers: list[Terms] = [{}]
    for n, layer in enumerate(_layers(order), start=1):
        # Z(y, x) = −Z(−x, −y)
        sign = 1 if n % 2 or x in left[1] else -1
        scale = [sign * a**i * b ** (n - i) for i in range(n + 1)]
        terms = {tuple(map(letter, w)): scale[w.count("x")] * c for w, c in layer.items()}
        layers.append(pruned(terms))
    return layers


def _layers(order: int) -> Iterator[Terms]:
    """The degrees from 1 on, with the words as strings."""
    words, odd = _LyndonTrees(), list[Terms]()
    for n in range(1, order + 1):
        if n % 2:
            odd.append(words.coefficients(n) if n > 1 else {"x": 1, "y": 1})
            yield odd[-1]
            continue
        # The even part is tanh(ad x / 2) of the odd part, and [x, w] is the Lyndon word xw.
        even: Terms = {}
        for j, layer in enumerate(reversed(odd), start=1):
            weight = from_flint(fmpq.bernoulli(2 * j) * 2 * (4**j - 1) / factorial(2 * j))
            prefix = "x" * (2 * j - 1)
            add_into(even, {prefix + w: c for w, c in layer.items() if w != "x"}, weight)
        yield even


class _LyndonTrees:
    """The Lyndon words in x and y, and the integrals of their trees."""

    def __init__(self) -> None:
        self._sorted = [[], ["x", "y"]]
        self._factors: dict[str, tuple[str, str]] = {}
        #: The symmetry of each tree, and how often its root carries the last branch.
        self._symmetries = {"x": (1, 0), "y": (1, 0)}
        self._forests = Memo(self._forest)
        self._integrals = Memo(self._integral)
        self._power_sums = Memo(_power_sum)
        self._rows = Memo(self._row)
        self._columns = Memo(self._column)

    def coefficients(self, n: int) -> Terms:
        """The terms of an odd degree."""
        while len(self._sorted) <= n:
            self._list_next_length()
        pairings = Memo[int, _Matrix](lambda size: _pairing(size, n - size))

        def paired(outer: Forest) -> _Matrix:
            (row, c), (pairing, d) = self._rows[outer], pairings[forest_node_count(outer)]
            return row * pairing, c * d

        functionals, found = Memo(paired), {}
        for word in self._sorted[n]:
            sign, outer, inner = self._cut(word)
            (row, c), (column, d) = functionals[outer], self._columns[inner]
            if value := int((row * column)[0, 0]):
                found[word] = mpq(sign * value, int(c * d) * self._symmetries[word][0])
        return found

    def _list_next_length(self) -> None:
        """uv is in standard form if u < v, and v is at most the right factor of u."""
        n, words, symmetries = len(self._sorted), [], self._symmetries
        for length in range(1, n):
            partners = self._sorted[n - length]
            for u in self._sorted[length]:
                last = self._factors[u][1] if length > 1 else "y"
                for v in partners[bisect_right(partners, u) : bisect_right(partners, last)]:
                    words.append(word := u + v)
                    self._factors[word] = u, v
                    repeats = symmetries[u][1] + 1 if v == last else 1
                    symmetries[word] = symmetries[u][0] * symmetries[v][0] * repeats, repeats
        self._sorted.append(sorted(words))

    def _cut(self, word: str) -> tuple[int, Forest, str]:
        """A sign, and the tree as more branches on the root of a shorter word's tree."""
        sign, longest, forests = 1, 5 * len(word) // 8, self._forests
        outer: Forest = ()
        while len(word) > longest:
            u, v = self._factors[word]
            if len(v) > len(u):
                sign, outer, word = -sign, (add_root(sorted(outer + forests[u])),), v
            else:
                outer, word = (*outer, self._tree(v)), u
        return sign, outer, word

    def _forest(self, word: str) -> Forest:
        if word == "x":
            return ()
        u, v = self._factors[word]
        return *self._forests[u], self._tree(v)

    def _tree(self, word: str) -> Tree:
        return _Y if word == "y" else add_root(sorted(self._forests[word]))

    def _integrand(self, forest: Forest) -> fmpq_mpoly:
        return prod(map(self._integrals.__getitem__, forest), start=_POLYNOMIALS.constant(1))

    def _integral(self, tree: Tree) -> fmpq_mpoly:
        if tree == _Y:
            return _POLYNOMIALS.gen(0)
        present = self._integrand(branches(tree)).integral("s")
        one_round = present.subs({"s": 1}).terms()
        return present + sum(c * self._power_sums[a] for (a, _), c in one_round)

    def _row(self, forest: Forest) -> _Matrix:
        integrand, monomials = self._integrand(forest), _monomials(forest_node_count(forest))
        return fmpq_mat([[integrand[monomial] for monomial in monomials]]).numer_denom()

    def _column(self, word: str) -> _Matrix:
        row, denominator = self._row(self._forests[word])
        return row.transpose(), denominator


def _monomials(degree: int) -> list[tuple[int, int]]:
    return [(a, b) for a in range(degree + 1) for b in range(degree + 1 - a)]


def _power_sum(exponent: int) -> fmpq_mpoly:
    """The sum of this power over 0, …, k − 1."""
    polynomial = fmpq_poly.bernoulli_poly(exponent).integral()
    return _POLYNOMIALS.from_dict({(a, 0): c for a, c in enumerate(polynomial.coeffs())})


def _pairing(outer: int, inner: int) -> _Matrix:
    """The integrand kᵃsᵇ at the root gives the coefficient Bₐ/(b + 1)."""
    bernoulli = [fmpq_poly.bernoulli_poly(a)[0] for a in range(outer + inner)]
    columns = _monomials(inner - 1)
    rows = [[bernoulli[a + c] / (b + d + 1) for c, d in columns] for a, b in _monomials(outer)]
    return fmpq_mat(rows).numer_denom()
