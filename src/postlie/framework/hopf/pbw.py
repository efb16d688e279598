"""The product of Poincaré–Birkhoff–Witt monomials, from the order and the bracket of g alone."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import chain, combinations, groupby, pairwise
from math import log

from flint import fmpq_mpoly

from postlie import limits
from postlie.arithmetic.combinatorics.words import Letter, Word, words_by_size
from postlie.arithmetic.scalars.ring import Irrational
from postlie.framework.algebras.axioms import first_breach
from postlie.framework.hopf.exponents import AnyPolynomials, RationalPolynomials
from postlie.framework.hopf.hopf_algebra import H
from postlie.framework.hopf.sweeping import Sweep, weight
from postlie.framework.hopf.words import Words
from postlie.framework.lie.axioms import antisymmetry, jacobi
from postlie.framework.linear.basis import keys_by_size, listable
from postlie.framework.linear.naming import no_order
from postlie.framework.linear.terms import Terms, add_into, bilinear, pruned
from postlie.memo import Memo

# Where a sweep beats straightening with a table of earlier results.
_LONG_SUM = 1000
_LONG_WORD = 24
_FEW_LETTERS = 40


class Monomials(Words[H]):
    """The letters are the keys of g, and the basis words are the non-decreasing ones."""

    def basis(self, degree: int) -> list[Word]:
        letters = keys_by_size(self.lie_algebra, degree := listable(self, degree))
        layers = words_by_size(letters, degree, self._letter_ranks.__getitem__)
        return [word for layer in layers for word in layer]

    def sorted_word(self, letters: Iterable[Letter]) -> Word:
        return tuple(sorted(letters, key=self._letter_ranks.__getitem__))

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        if not left or not right:
            return {}
        if len(left) == 1 == len(right):
            (u,), (v,) = left, right
            if len(u) + len(v) < _LONG_WORD and left[u] == 1 == right[v]:
                return self.multiply_memo[u, v]
        if max(map(len, left)) + max(map(len, right)) < _LONG_WORD:
            sweep = len(left) + len(right) > _LONG_SUM and self._sweep(left, right)
            return (
                sweep.product(left, right) if sweep else bilinear(self.multiply_memo, left, right)
            )
        u, v = max(left, key=len), max(right, key=len)
        if u and v and not self._are_in_order(u[-1], v[0]):
            self._rehearse(u, v)
        elif len(left) == 1 == len(right):
            return pruned({u + v: left[u] * right[v]})
        return self._long_product(left, right)

    def _long_product(self, left: Terms, right: Terms) -> Terms:
        if sweep := self._sweep(left, right):
            return sweep.product(left, right)
        # Straighten the longest words from their shortest ends on, and watch the table grow.
        u, v = max(left, key=len), max(right, key=len)
        if u and v and not self._are_in_order(u[-1], v[0]):
            products, stored = self.multiply_memo, len(left) * len(right) * len(u + v) ** 2 // 25
            ends = ((u[-1:], v[n:]) for n in reversed(range(len(v))))
            for pair in chain(ends, ((u[n:], v) for n in reversed(range(len(u))))):
                known, terms = len(products), products[pair]
                stored += _size(terms, len(products) - known)
                limits.enforce("terms", stored, "the size of the table for a product")
        return bilinear(self.multiply_memo, left, right)

    def _rehearse(self, u: Word, v: Word) -> None:
        """Multiply with the exponents divided by …, 16, 8, 4, and refuse if the trend says so."""
        runs = [[(letter, len(list(run))) for letter, run in groupby(word)] for word in (u, v)]
        highest, products = max(n for _, n in chain(*runs)), self.multiply_memo
        last_length = last_size = 0
        for shift in reversed(range(2, highest.bit_length())):
            a, b = (tuple(x for x, n in word for _ in range(n >> shift or 1)) for word in runs)
            known, terms = len(products), self._long_product({a: 1}, {b: 1})
            length, size = highest >> shift, _size(terms, len(products) - known)
            if last_size and size > limits.ALWAYS_AFFORDABLE:
                degree = log(size / last_size, length / last_length)
                expected = size << max(0, int(degree * log(highest / length, 2)))
                limits.enforce("terms", expected, "the expected size of a product")
            last_length, last_size = length, size

    def _power(self, terms: Terms, exponent: int) -> Terms:
        if terms and exponent > 3 and (sweep := self._sweep(terms)):
            return sweep.power(terms, exponent)
        return super()._power(terms, exponent)

    def _sweep(self, *factors: Terms) -> Sweep[fmpq_mpoly] | Sweep[Terms] | None:
        """`None` unless the letters generate a small subalgebra of a finite Lie algebra."""
        g = self.lie_algebra
        if g.dimension is None or not self._is_lie:
            return None
        keys = self._subalgebras[frozenset(chain.from_iterable(chain(*factors)))]
        if not keys:
            return None
        brackets = (g.bracket_memo[pair] for pair in combinations(keys, 2))
        scalars = (c for terms in chain(factors, brackets) for c in terms.values())
        if any(isinstance(c, Irrational) for c in scalars):
            return Sweep(g, keys, AnyPolynomials(keys))
        return Sweep(g, keys, RationalPolynomials(keys))

    @cached_property
    def _subalgebras(self) -> Mapping[frozenset[Letter], Word]:
        def generated(letters: frozenset[Letter]) -> Word:
            """All letters in the brackets of these, in order, or none if they are many."""
            brackets = self.lie_algebra.bracket_memo
            while len(letters) < _FEW_LETTERS:
                more = letters.union(*(brackets[pair] for pair in combinations(letters, 2)))
                if more == letters:
                    return self.sorted_word(letters)
                letters = more
            return ()

        return Memo(generated)

    @cached_property
    def _is_lie(self) -> bool:
        g = self.lie_algebra
        # Keys without an order raise here, as they would in straightening.
        for a, b in pairwise(g.finite_keys):
            self._are_in_order(a, b)
        return first_breach(g, (antisymmetry, jacobi)) is None

    def _times_words(self, pair: tuple[Word, Word]) -> Terms:
        left, right = pair
        if not left or not right or self._are_in_order(left[-1], right[0]):
            return {left + right: 1}
        products = self.multiply_memo
        if len(left) > 1:
            return bilinear(products, {left[:1]: 1}, products[left[1:], right])
        # x y A = y (x A) + [x, y] A
        first, rest = right[:1], right[1:]
        total: Terms = {}
        for word, coefficient in products[left, rest].items():
            add_into(total, products[first, word], coefficient)
        for letter, coefficient in self.lie_algebra.bracket_memo[left[0], right[0]].items():
            add_into(total, products[(letter,), rest], coefficient)
        return pruned(total)

    def _are_in_order(self, a: Letter, b: Letter) -> bool:
        if a == b:
            return True
        a_rank, b_rank = self._letter_ranks[a], self._letter_ranks[b]
        try:
            if a_rank < b_rank or b_rank < a_rank:
                return bool(a_rank < b_rank)
        except TypeError:
            pass
        raise no_order(a, b)


def _size(terms: Terms, remembered: int) -> int:
    """Of a product, and of those remembered on the way, which are a quarter as long on average."""
    return sum(weight(len(word)) for word in terms) + remembered * len(terms) // 4
