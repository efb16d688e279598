"""A free Lie algebra in the Lyndon basis, over any ordered alphabet."""

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property
from heapq import heapify, heappop, heappush
from random import Random
from typing import ClassVar

from postlie import limits
from postlie.arithmetic.combinatorics.words import (
    Letter,
    Word,
    count_lyndon_words,
    count_words,
    is_lyndon,
    random_sizes,
    standard_cut,
    words_by_size,
)
from postlie.framework.algebras.algebra import OperationTable
from postlie.framework.algebras.free_algebra import Lift
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, inherits
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.basis import listable
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms, bilinear, combination, linear, pruned, scaled
from postlie.instances.free.word_algebra import OnLetters, WordAlgebra
from postlie.memo import Memo


class LyndonAlgebra(OnLetters):
    """A key is a Lyndon word w; it stands for [u, v], where v is the least proper suffix of w.

    The recursions here never call an operation that a subclass may have changed.
    """

    enveloping_class: ClassVar[type[EnvelopingAlgebra]] = WordAlgebra

    @abstractmethod
    def _letter_counts(self, degree: int) -> list[int]: ...

    @abstractmethod
    def _random_letter(self, random: Random, size: int) -> Letter: ...

    @abstractmethod
    def _rank(self, letter: Letter) -> Rank: ...

    def words_model(self, g: LieAlgebra) -> EnvelopingAlgebra | None:
        return WordAlgebra._of(g) if inherits(self, LyndonAlgebra, "bracket") else None

    def _letter_name(self, letter: Letter) -> str:
        return str(letter)

    def _bracket_name(self, left: str, right: str) -> str:
        return f"[{left}, {right}]"

    @cached_property
    def _letter_ranks(self) -> Mapping[Letter, Rank]:
        return Memo(self._rank)

    def letter_ranks(self, word: Word) -> Word:
        return tuple(map(self._letter_ranks.__getitem__, word))

    @cached_property
    def factors_of(self) -> Mapping[Word, tuple[Word, Word]]:
        """The two Lyndon words whose bracket each longer one stands for."""

        def split(word: Word) -> tuple[Word, Word]:
            cut = standard_cut(self.letter_ranks(word))
            return word[:cut], word[cut:]

        return Memo(split)

    def basis(self, degree: int) -> list[Word]:
        # Most words are not Lyndon, and every law of a verification asks for the basis.
        return list(self._bases[listable(self, degree)])

    @cached_property
    def _bases(self) -> Mapping[int, list[Word]]:
        return Memo(self._lyndon_words)

    def _lyndon_words(self, degree: int) -> list[Word]:
        layers = words_by_size(self.letters_by_size(degree), degree)
        keys = (word for layer in layers for word in layer if is_lyndon(self.letter_ranks(word)))
        return sorted(keys, key=self.sort_key)

    def counts_by_size(self, degree: int) -> list[int]:
        return count_lyndon_words(count_words(self._letter_counts(degree), degree))

    def random_word(self, random: Random, size: int) -> Word:
        sizes = random_sizes(random, self._letter_counts(size), size)
        return tuple(self._random_letter(random, n) for n in sizes)

    def random_key(self, random: Random, size: int, degree: int) -> Word:
        # The least rotation of a word is Lyndon, unless the word is a power.
        while True:
            word = self.random_word(random, size)
            least = min((word[n:] + word[:n] for n in range(len(word))), key=self.letter_ranks)
            if is_lyndon(self.letter_ranks(least)):
                return least

    def sort_key(self, key: Word) -> Rank:
        return self.size(key), len(key), self.letter_ranks(key)

    def has_key(self, key: Key) -> bool:
        is_word = isinstance(key, tuple) and all(map(self.is_letter, key))
        return is_word and is_lyndon(self.letter_ranks(key))

    def name_of(self, key: Word) -> str:
        return self._names[key]

    @cached_property
    def _names(self) -> Mapping[Word, str]:
        def name(key: Word) -> str:
            if len(key) == 1:
                return self._letter_name(key[0])
            left, right = self.factors_of[key]
            return self._bracket_name(self._names[left], self._names[right])

        return Memo(name)

    def bracket_on_basis(self, a: Word, b: Word) -> Terms:
        return dict(self._free_brackets[a, b])

    @cached_property
    def operation_memos(self) -> dict[str, OperationTable]:
        is_intact = inherits(self, LyndonAlgebra, "bracket")
        return super().operation_memos | ({"bracket": self._free_brackets} if is_intact else {})

    @cached_property
    def _free_brackets(self) -> Mapping[tuple[Key, ...], Terms]:
        return Cache(self._bracket_of_words)

    def _bracket_of_words(self, pair: tuple[Word, ...]) -> Terms:
        (a, b), brackets = pair, self._free_brackets
        if a == b:
            return {}
        if self.letter_ranks(b) < self.letter_ranks(a):
            return scaled(brackets[b, a], -1)
        if len(a) == 1 or not self.letter_ranks(self.factors_of[a][1]) < self.letter_ranks(b):
            return {a + b: 1}
        # [[u, v], b] = [u, [v, b]] + [[u, b], v], which is nearer to standard form.
        u, v = self.factors_of[a]
        return combination(
            (1, bilinear(brackets, {u: 1}, brackets[v, b])),
            (1, bilinear(brackets, brackets[u, b], {v: 1})),
        )

    def _lifted_bracket(self, key: Word, lift: Lift) -> Terms:
        images = (lift.image_memo[factor] for factor in self.factors_of[key])
        return lift.codomain.operation_on_terms("bracket")(*images)

    @cached_property
    def word_expansions(self) -> Mapping[Word, Terms]:
        return Cache(self._expand)

    def _expand(self, key: Word) -> Terms:
        """A basis element multiplied out: its own word, plus larger words."""
        if len(key) == 1:
            return {key: 1}
        left, right = (self.word_expansions[factor] for factor in self.factors_of[key])
        if (length := 2 * len(left) * len(right)) > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", length, "the length of a bracket as a sum of words")
        total = {u + v: c * d for u, c in left.items() for v, d in right.items()}
        for u, c in left.items():
            for v, d in right.items():
                total[v + u] = total.get(v + u, 0) - c * d
        return pruned(total)

    def as_words(self, terms: Terms) -> Terms:
        return linear(self.word_expansions.__getitem__, terms)

    def from_words(self, terms: Terms) -> Terms | None:
        """The inverse of `as_words`, or `None` for a sum that is no Lie polynomial.

        The least word of a Lie polynomial is Lyndon, and carries that key's coefficient.
        """
        remainder, found = dict(terms), {}
        queue = [(self.letter_ranks(word), word) for word in remainder]
        heapify(queue)
        while queue:
            ranks, key = heappop(queue)
            if not (coefficient := remainder[key]):
                continue
            if not is_lyndon(ranks):
                return None
            found[key] = coefficient
            for word, count in self.word_expansions[key].items():
                if word in remainder:
                    remainder[word] -= count * coefficient
                else:
                    remainder[word] = -count * coefficient
                    heappush(queue, (self.letter_ranks(word), word))
        return found
