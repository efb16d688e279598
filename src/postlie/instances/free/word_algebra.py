"""The enveloping algebra of a free Lie algebra: all words in its alphabet."""

from collections.abc import Iterable
from functools import cached_property
from random import Random

from postlie import limits
from postlie.arithmetic.combinatorics.words import Letter, Word, words_by_size
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, U
from postlie.framework.linear.basis import listable
from postlie.framework.linear.terms import Key, Terms, pruned
from postlie.instances.free.lyndon_algebra import LyndonAlgebra


class WordAlgebra(EnvelopingAlgebra[U]):
    """The product is concatenation, so nothing is straightened."""

    _is_ordered = True

    @cached_property
    def _free(self) -> LyndonAlgebra:
        assert isinstance(self.lie_algebra, LyndonAlgebra)
        return self.lie_algebra

    def basis(self, degree: int) -> list[Word]:
        degree = listable(self, degree)
        layers = words_by_size(self._free._letters_by_size(degree), degree)
        return [word for layer in layers for word in layer]

    def _random_key(self, random: Random, size: int, degree: int) -> Key:
        return self._free._random_word(random, size)

    def _sorted_word(self, letters: Iterable[Letter]) -> Word:
        return tuple(letters)

    def has_key(self, key: Key) -> bool:
        return isinstance(key, tuple) and all(map(self._free._is_letter, key))

    def _key_of_letter(self, letter: Letter) -> Key:
        return (letter,)

    def _times_words(self, pair: tuple[Word, Word]) -> Terms:
        return {pair[0] + pair[1]: 1}

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return self._sum_of_products([(1, left, right)])

    def _sum_of_products(self, summands: Iterable[tuple[Scalar, Terms, Terms]]) -> Terms:
        total: Terms = {}
        for factor, left, right in summands:
            if (length := len(left) * len(right)) > limits.ALWAYS_AFFORDABLE:
                limits.enforce("terms", length, "the estimated length of a product")
            for u, c in left.items():
                weight = c if factor == 1 else factor * c
                for v, d in right.items():
                    word = u + v
                    total[word] = total.get(word, 0) + weight * d
        return pruned(total)

    def _embed(self, terms: Terms) -> Terms:
        return self._free._as_words(terms)

    def _lie_terms(self, terms: Terms) -> Terms | None:
        return self._free._from_words(terms)
