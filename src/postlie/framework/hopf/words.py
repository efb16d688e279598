"""What all models of U(g) share: a basis of words in primitive letters."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import takewhile
from random import Random
from typing import ClassVar, Self

import attrs

from postlie.arithmetic.combinatorics.words import (
    Letter,
    Word,
    count_multisets,
    random_sizes,
    unshuffles,
)
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.text import format_word
from postlie.errors import OperandError, quoted
from postlie.framework.hopf.hopf_algebra import H, HopfAlgebra
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.conversion import conversions, convert_terms
from postlie.framework.linear.element import Element, Parent, basis_key
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Pair, Terms, linear
from postlie.memo import Memo


@attrs.frozen(slots=False, repr=False)
class Words(HopfAlgebra[H]):
    """A key is a word: a tuple of letters.

    A model says what its letters are and how words multiply. Every letter is a basis element
    of g, a basis word is the product of its letters, and its subwords are basis words too.
    """

    lie_algebra: LieAlgebra

    cocommutative = True
    _prints_powers: ClassVar[bool] = True
    #: Whether every word is a basis word, and not only the sorted ones.
    is_ordered: ClassVar[bool] = False

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.lie_algebra.ring)

    # What a model writes.

    @abstractmethod
    def _times_words(self, pair: tuple[Word, Word]) -> Terms:
        """The product of two basis words."""

    @abstractmethod
    def sorted_word(self, letters: Iterable[Letter]) -> Word:
        """The basis word that leads the product of these letters."""

    @property
    @abstractmethod
    def paired_model(self) -> "Words":
        """The model of U(g) whose basis is orthogonal under the pairing of this one."""

    def key_of_letter(self, letter: Letter) -> Key:
        """The key in g."""
        return letter

    def embed_terms(self, terms: Terms) -> Terms:
        """Terms in g as terms here."""
        return {(key,): coefficient for key, coefficient in terms.items()}

    def lie_terms(self, terms: Terms) -> Terms | None:
        """The inverse of `embed_terms`, or `None` outside its image."""
        if any(len(word) != 1 for word in terms):
            return None
        return {word[0]: coefficient for word, coefficient in terms.items()}

    def star_power(self, terms: Terms, exponent: int) -> Terms | None:
        """A ∗ … ∗ A, if the model has a quicker way to it than to multiply."""
        return None

    # The Hopf algebra.

    def unit_on_basis(self) -> Terms:
        return {(): 1}

    def multiply_on_basis(self, a: Word, b: Word) -> Terms:
        return dict(self.multiply_memo[a, b])

    def coproduct_on_basis(self, a: Word) -> Terms:
        return unshuffles(a)

    def counit_on_basis(self, a: Word) -> int:
        return 0 if a else 1

    def antipode_on_basis(self, a: Word) -> Terms:
        if not a:
            return {(): 1}
        power = len(list(takewhile(lambda letter: letter == a[-1], reversed(a))))
        last, rest = {a[-power:]: (-1) ** power}, self.antipode_memo[a[:-power]]
        return dict(self.multiply_terms(last, rest))

    @cached_property
    def multiply_memo(self) -> Mapping[Pair, Terms]:
        return Cache(self._times_words)

    @cached_property
    def coproduct_memo(self) -> Mapping[Key, Terms]:
        return Cache(unshuffles)

    def product_of(self, factors: Iterable[Terms]) -> Terms:
        """The product of any number of factors."""
        total = self.unit_terms
        for factor in reversed(list(factors)):
            total = self.multiply_terms(factor, total)
        return total

    # The basis and its names.

    def size(self, key: Word) -> int:
        return sum(map(self._letter_sizes.__getitem__, key))

    @cached_property
    def _letter_sizes(self) -> Mapping[Letter, int]:
        return Memo(lambda letter: self.lie_algebra.key_sizes[self.key_of_letter(letter)])

    @cached_property
    def _letter_ranks(self) -> Mapping[Letter, Rank]:
        return Memo(lambda letter: self.lie_algebra.sort_key(self.key_of_letter(letter)))

    def sort_key(self, key: Word) -> Rank:
        return -self.size(key), -len(key), [self._letter_ranks[letter] for letter in key]

    def counts_by_size(self, degree: int) -> list[int]:
        return count_multisets(self.lie_algebra.counts_by_size(degree), degree)

    def random_key(self, random: Random, size: int, degree: int) -> Key:
        g = self.lie_algebra
        sizes = random_sizes(random, g.counts_by_size(degree), size)
        return self.sorted_word(g.random_key(random, n, degree) for n in sizes)

    def has_key(self, key: Key) -> bool:
        if not isinstance(key, tuple):
            return False
        is_word = all(self.lie_algebra.has_key(self.key_of_letter(letter)) for letter in key)
        return is_word and self.sorted_word(key) == key

    def name_of(self, key: Word) -> str:
        names = (self.lie_algebra.name_of(self.key_of_letter(letter)) for letter in key)
        return format_word(names, powers=self._prints_powers)

    def key_of(self, name: str) -> Key:
        return basis_key(self, name)

    def known_names(self) -> Iterable[str]:
        return self.lie_algebra.known_names()

    def format_scalar(self, scalar: Scalar) -> str:
        return self.lie_algebra.format_scalar(scalar)

    # Related parents.

    @property
    def origin_parent(self) -> Parent:
        return self.lie_algebra.origin_parent

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        # Only in the model that the class of g names do the elements of g have the same terms.
        g = self.lie_algebra
        shares_space = g is self.origin_parent and g.enveloping_class in (None, type(self))
        return g if shares_space else self, terms

    def hashed_terms(self, terms: Terms) -> Terms:
        if self.comparable_terms({})[0] is not self:
            return terms
        # Here the letters are keys of g, which hashes each as its own model writes it.
        hashed = self.lie_algebra.hashed_terms
        return linear(lambda word: hashed({word[0]: 1}) if len(word) == 1 else {word: 1}, terms)

    def _absorb(self, element: Element) -> Terms | None:
        if self.lie_algebra.is_same_parent(element.parent):
            return self.embed_terms(element.raw_terms)
        return super()._absorb(element)

    def with_ring(self, ring: Ring) -> Self:
        return self._of(self.lie_algebra.over(ring))

    @classmethod
    def _of(cls, lie_algebra: LieAlgebra) -> Self:
        """This model of U(g), built once for each g."""
        return lie_algebra.derive_once(cls, lambda: cls(lie_algebra))


@conversions.register(LieAlgebra, Words)
def embed_terms(source: LieAlgebra, target: Words, terms: Terms) -> Terms | None:
    inside = convert_terms(source, target.lie_algebra, terms)
    return None if inside is None else target.embed_terms(inside)


@conversions.register(Words, LieAlgebra)
def _take_primitive(source: Words, target: LieAlgebra, terms: Terms) -> Terms | None:
    if not source.origin_parent.is_same_parent(target.origin_parent):
        return None
    primitive = source.lie_terms(terms)
    if primitive is None:
        element = quoted(source.wrap_terms(terms))
        raise OperandError(f"{element} is not primitive, so it does not lie in {target}")
    return primitive


@conversions.register(Words, Words)
def _change_model(source: Words, target: Words, terms: Terms) -> Terms | None:
    if source.lie_algebra.is_same_parent(target.lie_algebra):
        return linear(
            lambda word: target.product_of(
                target.embed_terms({source.key_of_letter(letter): 1}) for letter in word
            ),
            terms,
        )
    if source.origin_parent.is_same_parent(target.origin_parent):
        raise OperandError(
            f"{source} and {target} have different products; "
            "isomorphism(g) maps U(double(g)) to U(g), and its inverse maps back"
        )
    return None
