"""log(eˣ eʸ) for two free letters x < y, one Lyndon coefficient at a time, without any bracket.

The Lyndon word w = uv has a tree: that of u, with that of v as one more branch of the root. The
coefficient of w is the tree's iterated integral along the path x y x y …, differentiated at 0 by
the number of rounds, and divided by the tree's symmetry (Casas and Murua, arXiv:0810.2656).

Every y is a leaf, so an integral is needed only while x moves. There it is a polynomial in the
number k of finished rounds and the part s of the present one. Moving the root along an edge only
changes the sign, so each tree is cut near its middle, into halves that many trees share. All
outer halves of one size then meet all inner ones in one product of integer matrices.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from math import factorial
from operator import itemgetter
from typing import TypeAlias

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mat
from gmpy2 import mpq

from postlie import limits, work
from postlie.arithmetic.combinatorics.words import Word, count_lyndon_words
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.flows.series.layers import Layers
from postlie.framework.linear.element import Parent
from postlie.framework.linear.terms import Terms, add_into, pruned
from postlie.instances.free.lyndon_algebra import LyndonAlgebra
from postlie.memo import Memo

#: A Lyndon word in x and y, the same as a key, its right factor, how often it ends in that, the
#: symmetry of its tree with the sign of the cut, and the outer and the inner half of that cut.
#: The inner half is a shorter word. The outer one lists the steps that lead there from the root:
#: " u<" passes a left factor u, and " v>" a right factor v.
_Record: TypeAlias = tuple[str, Word, str, int, int, str, str]
#: The branches of a node, as the sorted numbers of their trees.
_Forest: TypeAlias = tuple[int, ...]

_SPELLING, _RIGHT_FACTOR = itemgetter(0), itemgetter(2)


def bch_of_letters(g: Parent, left: Layers, right: Layers) -> list[Terms] | None:
    """The layers of BCH, or `None` unless each series is t times a multiple of its own letter."""
    if not isinstance(g, LyndonAlgebra):
        return None
    if type(g).bracket_on_basis is not LyndonAlgebra.bracket_on_basis:
        return None
    if any([len(key) for terms in u for key in terms] != [1] or not u[1] for u in (left, right)):
        return None
    (x, a), (y, b) = sorted(
        [*left[1].items(), *right[1].items()], key=lambda t: g.letter_ranks(t[0])
    )
    if x == y:
        return None
    order = len(left) - 1
    length = sum(count_lyndon_words([2**n for n in range(order + 1)]))
    limits.enforce("terms", length, "the expected length of the series")
    layers: list[Terms] = [{}]
    for n, layer in enumerate(work.each(_layers(x, y, order)), start=1):
        # Z(y, x) = −Z(−x, −y)
        sign = 1 if n % 2 or x in left[1] else -1
        if (sign, a, b) != (1, 1, 1):
            scale = [sign * a**i * b ** (n - i) for i in range(n + 1)]
            layer = pruned({w: scale[w.count(x[0])] * c for w, c in layer.items()})
        layers.append(layer)
    return layers


def _layers(x: Word, y: Word, order: int) -> Iterator[Terms]:
    """The degrees from 1 on."""
    highest_odd = (order - 1) | 1
    longest = (2 * highest_odd + 1) // 3
    words, odd = _LyndonWords(x, y, longest), list[Terms]()
    integrals = _TreeIntegrals(words, max(longest, highest_odd - longest // 2))
    for n in range(1, order + 1):
        if n % 2:
            odd.append(integrals.coefficients(words.of_length(n)) if n > 1 else {x: 1, y: 1})
            yield odd[-1]
            continue
        # The even part is tanh(ad x / 2) of the odd part, and [x, w] is the Lyndon word xw.
        half = mpq(1, 2)
        even = {x + w: c * half for w, c in odd[-1].items() if n > 2 or w == y}
        for j, layer in enumerate(reversed(odd[:-1]), start=2):
            weight = from_flint(fmpq.bernoulli(2 * j) * 2 * (4**j - 1) / factorial(2 * j))
            prefix = x * (2 * j - 1)
            add_into(even, {prefix + w: c for w, c in layer.items() if w != x}, weight)
        yield pruned(even)


class _LyndonWords:
    """The Lyndon words in x and y, each cut down to an inner word that is at most `longest`.

    uv is in standard form if u < v, and v is at most the right factor of u.
    """

    def __init__(self, x: Word, y: Word, longest: int) -> None:
        self._longest = longest
        self._words = [[], [("x", x, "y", 0, 1, "", "x"), ("y", y, "y", 0, 1, "", "y")]]
        self._by_right_factor = Memo[int, list[_Record]](
            lambda n: sorted(self._words[n], key=_RIGHT_FACTOR)
        )
        self.right_factors: dict[str, str] = {}

    def of_length(self, n: int) -> list[_Record]:
        while (length := len(self._words)) <= n:
            self._words[-1].sort(key=_SPELLING)
            words = self._with_longer_right(length) + self._with_longer_left(length)
            if length <= self._longest:
                words = [(w, key, v, repeats, abs(s), "", w) for w, key, v, repeats, s, *_ in words]
            if length <= self._longest:
                self.right_factors |= {word[0]: word[2] for word in words}
            self._words.append(words)
        return self._words[n]

    def _with_longer_right(self, n: int) -> list[_Record]:
        found: list[_Record] = []
        for length in range(1, (n + 1) // 2):
            partners = self._words[n - length]
            for u, key, last, _, symmetry, _, _ in self._words[length]:
                start, stop = (bisect_right(partners, w, key=_SPELLING) for w in (u, last))
                step, sign = f" {u}<", -abs(symmetry)
                found += [
                    (u + v, key + rest, v, 1, sign * s, step + outer, inner)
                    for v, rest, _, _, s, outer, inner in partners[start:stop]
                ]
        return found

    def _with_longer_left(self, n: int) -> list[_Record]:
        found: list[_Record] = []
        for length in range(1, n // 2 + 1):
            partners = self._by_right_factor[n - length]
            for v, rest, _, _, symmetry, _, _ in self._words[length]:
                start, step = bisect_left(partners, v, key=_RIGHT_FACTOR), f" {v}>"
                found += [
                    (u + v, key + rest, v, r, abs(symmetry) * s * r, step + outer, inner)
                    for u, key, last, repeats, s, outer, inner in partners[start:]
                    if u < v
                    for r in [repeats + 1 if v == last else 1]
                ]
        return found


class _TreeIntegrals:
    """A polynomial in k and s is kept as one in k alone, with k^width for s."""

    def __init__(self, words: _LyndonWords, width: int) -> None:
        self._words, self._width = words, width
        #: The branches of each tree by its number, but for the leaf y, which is number 0.
        self._branches: list[_Forest] = [()]
        self._numbers = Memo(self._new_tree)
        self._forests, self._outer_forests = Memo(self._forest), Memo(self._outer_forest)
        self._integrands, self._integrals = Memo(self._integrand), Memo(self._integral)
        self._integrations, self._inner_columns = Memo(self._integration), Memo(self._inner)

    def coefficients(self, words: list[_Record]) -> Terms:
        """The terms for all words of one odd length."""
        by_cut: dict[int, list[_Record]] = defaultdict(list)
        for word in words:
            by_cut[len(word[6])].append(word)
        found: Terms = {}
        for length, group in by_cut.items():
            outers = {outer: self._outer_forests[outer] for outer in {word[5] for word in group}}
            size = len(group[0][0]) - length
            (left, rows), (right, columns) = self._rows(outers, size), self._inner_columns[length]
            pairing, denominator = self._pairing(size, length - 1)
            # The shorter of the two halves takes the pairing.
            values = left * (pairing * right) if length <= size else (left * pairing) * right
            common = int(denominator)
            for _, key, _, _, symmetry, outer, inner in group:
                (i, c), (j, d) = rows[outer], columns[inner]
                if value := int(values[i, j]):
                    found[key] = mpq(value, common * c * d * symmetry)
        return found

    def _inner(self, length: int) -> tuple[fmpz_mat, dict[str, tuple[int, int]]]:
        words = (word[0] for word in self._words.of_length(length) if word[0] != "y")
        matrix, places = self._rows({word: self._forests[word] for word in words}, length - 1)
        return matrix.transpose(), places

    def _rows(
        self, forests: dict[str, _Forest], degree: int
    ) -> tuple[fmpz_mat, dict[str, tuple[int, int]]]:
        """The numerators of the integrands, and for each name its row and its denominator."""
        places, entries = {}, []
        # With one place more, the getter gives a tuple even for a single monomial.
        pick = itemgetter(*(a + b * self._width for a, b in _monomials(degree)), 0)
        padding = [fmpz(0)] * (degree * self._width + 1)
        for row, forest in enumerate(set(forests.values())):
            integrand = self._integrands[forest]
            entries += pick(integrand.numer().coeffs() + padding)[:-1]
            places[forest] = row, int(integrand.denom())
        matrix = fmpz_mat(len(places), len(entries) // len(places), entries)
        return matrix, {name: places[forest] for name, forest in forests.items()}

    def _new_tree(self, forest: _Forest) -> int:
        self._branches.append(forest)
        return len(self._branches) - 1

    def _tree(self, word: str) -> int:
        return 0 if word == "y" else self._numbers[self._forests[word]]

    def _forest(self, word: str) -> _Forest:
        if word == "x":
            return ()
        v = self._words.right_factors[word]
        return tuple(sorted((*self._forests[word[: -len(v)]], self._tree(v))))

    def _outer_forest(self, steps: str) -> _Forest:
        """The further branches at the root of the inner word."""
        if not steps:
            return ()
        before, _, step = steps.rpartition(" ")
        outer, word = self._outer_forests[before], step[:-1]
        if step[-1] == ">":
            return tuple(sorted((*outer, self._tree(word))))
        return (self._numbers[tuple(sorted(outer + self._forests[word]))],)

    def _integrand(self, forest: _Forest) -> fmpq_poly:
        if not forest:
            return fmpq_poly([1])
        return self._integrands[forest[:-1]] * self._integrals[forest[-1]]

    def _integral(self, tree: int) -> fmpq_poly:
        if not tree:
            return fmpq_poly([0, 1])
        integrand = self._integrands[self._branches[tree]]
        entries = integrand.numer().coeffs()
        entries += [fmpz(0)] * (-len(entries) % self._width)
        numerators, denominator = self._integrations[len(entries)]
        row = fmpz_mat([entries]) * numerators
        return fmpq_poly(row.entries(), denominator * integrand.denom())

    def _integration(self, size: int) -> tuple[fmpz_mat, fmpz]:
        """kᵃsᵇ gives (kᵃsᵇ⁺¹ + 0ᵃ + … + (k − 1)ᵃ)/(b + 1)."""
        matrix = fmpq_mat(size, size + self._width)
        for i in range(size):
            b, a = divmod(i, self._width)
            matrix[i, i + self._width] = fmpq(1, b + 1)
            for j, c in enumerate(fmpq_poly.bernoulli_poly(a).integral().coeffs()[: self._width]):
                matrix[i, j] = c / (b + 1)
        return matrix.numer_denom()

    def _pairing(self, outer: int, inner: int) -> tuple[fmpz_mat, fmpz]:
        """The integrand kᵃsᵇ at the root gives the coefficient Bₐ/(b + 1)."""
        bernoulli = [fmpq_poly.bernoulli_poly(a)[0] for a in range(outer + inner + 1)]
        moments = [[c / (b + 1) for b in range(outer + inner + 1)] for c in bernoulli]
        columns = _monomials(inner)
        rows = [[moments[a + c][b + d] for c, d in columns] for a, b in _monomials(outer)]
        return fmpq_mat(rows).numer_denom()


def _monomials(degree: int) -> list[tuple[int, int]]:
    return [(a, b) for a in range(degree + 1) for b in range(degree + 1 - a)]
