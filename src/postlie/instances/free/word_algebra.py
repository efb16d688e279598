"""The enveloping algebra of a free Lie algebra: all words in its alphabet."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random

from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics.words import Letter, Word, words_by_size
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import OperandError
from postlie.framework.hopf.enveloping import (
    EnvelopingAlgebra,
    FreeAsLieAlgebra,
    U,
    bracket_source,
    inherits,
    pbw_model,
)
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.basis import listable
from postlie.framework.linear.conversion import convert
from postlie.framework.linear.element import Parent
from postlie.framework.linear.terms import (
    Key,
    Terms,
    add_bilinear_into,
    add_into,
    converted,
    pruned,
)
from postlie.memo import Memo


class OnLetters(FreeAsLieAlgebra):
    """What words ask of a free Lie algebra."""

    @abstractmethod
    def letters_by_size(self, degree: int) -> list[list[Letter]]:
        """The letters of each size from 0 to `degree`."""

    @abstractmethod
    def is_letter(self, letter: object) -> bool:
        """Whether this belongs to the alphabet."""

    @abstractmethod
    def random_word(self, random: Random, size: int) -> Word:
        """Some word of this size."""

    @abstractmethod
    def from_words(self, terms: Terms) -> Terms | None:
        """A sum of words in the basis of brackets, or `None` if it is no Lie polynomial."""

    def key_of_letter(self, letter: Letter) -> Key:
        """The key of the basis element that a letter stands for."""
        return (letter,)


def require_free(g: LieAlgebra, owner: type) -> None:
    """Refuse the universal property to a subclass that has other operations than `owner`."""
    if changed := [name for name in g.operation_memos if not inherits(g, owner, name)]:
        raise OperandError(
            f"{type(g).__name__} has its own {changed[0]}, so it is not known to be free, and the "
            "images of its generators need not give a morphism; give the map by a function"
        )


class WordAlgebra(EnvelopingAlgebra[U]):
    """The product is concatenation, so nothing is straightened."""

    is_ordered = True

    @cached_property
    def _free(self) -> OnLetters:
        free = bracket_source(self.lie_algebra)[0]
        assert isinstance(free, OnLetters)
        return free

    @cached_property
    def _scale(self) -> Scalar:
        """The bracket of g is this times that of `_free`."""
        return bracket_source(self.lie_algebra)[1]

    def letters_by_size(self, degree: int) -> list[list[Letter]]:
        """The letters of each size from 0 to `degree`."""
        return self._free.letters_by_size(degree)

    def basis(self, degree: int) -> list[Word]:
        degree = listable(self, degree)
        layers = words_by_size(self.letters_by_size(degree), degree)
        return [word for layer in layers for word in layer]

    def random_key(self, random: Random, size: int, degree: int) -> Key:
        return self._free.random_word(random, size)

    def sorted_word(self, letters: Iterable[Letter]) -> Word:
        return tuple(letters)

    def has_key(self, key: Key) -> bool:
        return isinstance(key, tuple) and all(map(self._free.is_letter, key))

    def key_of_letter(self, letter: Letter) -> Key:
        return self._free.key_of_letter(letter)

    def _times_words(self, pair: tuple[Word, Word]) -> Terms:
        return {pair[0] + pair[1]: 1}

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return self.sum_of_products([(1, left, right)])

    def sum_of_products(self, summands: Iterable[tuple[Scalar, Terms, Terms]]) -> Terms:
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

    def embed_terms(self, terms: Terms) -> Terms:
        words = self._free.as_words(terms)
        return words if self._scale == 1 else self._rescaled(words, mpq(1, self._scale))

    def lie_terms(self, terms: Terms) -> Terms | None:
        words = terms if self._scale == 1 else self._rescaled(terms, mpq(self._scale))
        return self._free.from_words(words)

    def _rescaled(self, words: Terms, factor: mpq) -> Terms:
        """A Lie polynomial with n letters has n − 1 brackets."""
        return converted({w: c * factor ** (len(w) - 1) for w, c in words.items()}, self.ring)

    # The action of words.

    def word_on_letter(self, word: Word, letter: Letter) -> Terms:
        keys = tuple(map(self.key_of_letter, word))
        return self.embed_terms(self._factors_on_key[keys, self.key_of_letter(letter)])

    @cached_property
    def _factors_on_key(self) -> Mapping[tuple[tuple[Key, ...], Key], Terms]:
        """x₁…xₙ ▷ y in g, for keys of g.

        A product of letters may be a bracket. Multiplied out, it would lengthen the word, and the
        recursion would not end. So it stays one factor.
        """
        products = self._products

        def act(pair: tuple[tuple[Key, ...], Key]) -> Terms:
            (first, *rest), target = pair
            if not rest:
                return products[first, target]
            total: Terms = {}
            add_bilinear_into(total, products, {first: 1}, actions[tuple(rest), target], 1)
            for place, key in enumerate(rest):
                for image, c in products[first, key].items():
                    add_into(total, actions[(*rest[:place], image, *rest[place + 1 :]), target], -c)
            if len(actions) > limits.ALWAYS_AFFORDABLE:
                size = len(actions) * (len(rest) + len(total))
                limits.enforce("terms", size, "the size of the table for the action of a word")
            return pruned(total)

        actions = Memo(act)
        return actions

    # Related parents know these words only if the class of g names this model.

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        if self.lie_algebra.enveloping_class is type(self):
            return super().comparable_terms(terms)
        monomials = pbw_model(self.lie_algebra)
        return monomials.comparable_terms(convert(self.wrap_terms(terms), monomials))

    def hashed_terms(self, terms: Terms) -> Terms:
        if self.lie_algebra.enveloping_class is type(self):
            return super().hashed_terms(terms)
        monomials = pbw_model(self.lie_algebra)
        return monomials.hashed_terms(convert(self.wrap_terms(terms), monomials))
