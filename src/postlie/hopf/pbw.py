"""The product of Poincaré–Birkhoff–Witt monomials, from the order and the bracket of g alone."""

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations

from postlie.combinatorics.words import Letter, Word, words_by_size
from postlie.hopf.hopf_algebra import H
from postlie.hopf.sweeping import Sweep
from postlie.hopf.words import Words
from postlie.lie.axioms import antisymmetry, jacobi
from postlie.linear.basis import keys_by_size, listable
from postlie.linear.naming import no_order
from postlie.linear.terms import Terms, add_into, bilinear, pruned
from postlie.structures.axioms import first_breach

# Where a sweep beats straightening with a table of earlier results.
_LONG_SUM = 300
_SHORT_WORD = 50
_SMALL_DIMENSION = 40


class Monomials(Words[H]):
    """The letters are the keys of g, and the basis words are the non-decreasing ones."""

    def basis(self, degree: int) -> list[Word]:
        letters = keys_by_size(self.lie_algebra, degree := listable(self, degree))
        layers = words_by_size(letters, degree, self._letter_ranks.__getitem__)
        return [word for layer in layers for word in layer]

    def _sorted_word(self, letters: Iterable[Letter]) -> Word:
        return tuple(sorted(letters, key=self._letter_ranks.__getitem__))

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        if len(right) < _LONG_SUM or not self._sweeps(left):
            return bilinear(self._multiply_memo, left, right)
        sweep = Sweep(self.lie_algebra, max(map(len, left)) + max(map(len, right)))
        return sweep.unpack(sweep.multiply(left, sweep.pack(right)))

    def _sweeps(self, left: Terms) -> bool:
        g = self.lie_algebra
        if not left or (g.dimension or _SMALL_DIMENSION) >= _SMALL_DIMENSION:
            return False
        return max(map(len, left)) <= _SHORT_WORD and self._is_lie

    @cached_property
    def _is_lie(self) -> bool:
        g = self.lie_algebra
        # Keys without an order raise here, as they would in straightening.
        for a, b in combinations(g._finite_keys, 2):
            self._are_in_order(a, b)
        return first_breach(g, (antisymmetry, jacobi)) is None

    def _times_words(self, pair: tuple[Word, Word]) -> Terms:
        left, right = pair
        if not left or not right or self._are_in_order(left[-1], right[0]):
            return {left + right: 1}
        products = self._multiply_memo
        if len(left) > 1:
            return bilinear(products, {left[:1]: 1}, products[left[1:], right])
        # x y A = y (x A) + [x, y] A
        first, rest = right[:1], right[1:]
        total: Terms = {}
        for word, coefficient in products[left, rest].items():
            add_into(total, products[first, word], coefficient)
        for letter, coefficient in self.lie_algebra._bracket_memo[left[0], right[0]].items():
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
