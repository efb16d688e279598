"""What all models of U(g) share: a basis of words in primitive letters."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random
from typing import Any, ClassVar, Self

import attrs

from postlie import limits
from postlie.combinatorics.words import Letter, Word, count_multisets, random_sizes, unshuffles
from postlie.display.text import format_word
from postlie.hopf.extension import Extension
from postlie.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.hopf.reader import EnvelopingReader
from postlie.hopf.star import StarAlgebra
from postlie.lie.lie import BracketElement
from postlie.lie.post_lie import require_post_lie_algebra
from postlie.linear.element import Element, WrapsElements
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.linear.terms import Key, Pair, Terms, combination, linear, pruned, scaled
from postlie.memo import Memo
from postlie.scalars.ring import Ring

# Fewer factors than this say little about how a power grows.
_FEW_FACTORS = 3


class EnvelopingElement(HopfElement, BracketElement):
    """An element of U(g). `A * B` is the associative product and `A @ B` is A ▷ B."""

    __slots__ = ()

    def star(self, other: object) -> Any:
        """A ∗ B = A₍₁₎(A₍₂₎ ▷ B)."""
        if isinstance(other, WrapsElements):
            return other._operand(self).star(other)
        left, right = self._paired(other)
        return left._parent._element(left._parent._extension.star(left._terms, right._terms))

    def is_primitive(self) -> bool:
        """Whether this lies in g, so that `g(A)` converts it."""
        return self._parent._lie_terms(self._terms) is not None


@attrs.frozen(slots=False, repr=False)
class EnvelopingAlgebra(HopfAlgebra):
    """U(g), as `enveloping(g)` gives it. A key is a word: a tuple of letters.

    A model says what its letters are and how words multiply. Every letter is a basis element
    of g, a basis word is the product of its letters, and its subwords are basis words too.
    """

    lie_algebra: Any
    cocommutative = True
    _element_class = EnvelopingElement
    _extension_class: ClassVar[type[Extension]] = Extension
    _prints_powers: ClassVar[bool] = True

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.lie_algebra.ring)

    # What a model writes.

    @abstractmethod
    def _times_words(self, pair: tuple[Word, Word]) -> Terms:
        """The product of two basis words."""

    @abstractmethod
    def _sorted_word(self, letters: Iterable[Letter]) -> Word:
        """The basis word that leads the product of these letters."""

    def _key_of_letter(self, letter: Letter) -> Key:
        """The key in g."""
        return letter

    def _embed(self, terms: Terms) -> Terms:
        """Terms in g as terms here."""
        return {(key,): coefficient for key, coefficient in terms.items()}

    def _lie_terms(self, terms: Terms) -> Terms | None:
        """The inverse of `_embed`, or `None` outside its image."""
        if any(len(word) != 1 for word in terms):
            return None
        return {word[0]: coefficient for word, coefficient in terms.items()}

    # The Hopf algebra.

    def star_algebra(self) -> StarAlgebra:
        """(U(g), ∗, Δ): the same coalgebra, in which `*` is ∗."""
        require_post_lie_algebra(self.lie_algebra)
        return self._derive("star", lambda: StarAlgebra(self))

    def unit_on_basis(self) -> Mapping[Key, Any]:
        return {(): 1}

    def multiply_on_basis(self, a: Word, b: Word) -> Mapping[Key, Any]:
        return dict(self._multiply_memo[a, b])

    def coproduct_on_basis(self, a: Word) -> Mapping[Pair, Any]:
        return unshuffles(a)

    def counit_on_basis(self, a: Word) -> int:
        return 0 if a else 1

    def antipode_on_basis(self, a: Word) -> Mapping[Key, Any]:
        if not a:
            return {(): 1}
        return scaled(self._multiply({a[-1:]: 1}, self._antipode_memo[a[:-1]]), -1)

    @cached_property
    def _multiply_memo(self) -> Mapping[Pair, Terms]:
        return Memo(self._times_words)

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        return Memo(unshuffles)

    def _positive_power(self, terms: Terms, exponent: int) -> Terms:
        if exponent > 1:
            letters = exponent * max(map(len, terms), default=0)
            limits.enforce("exponent", letters, "the degree of a power")
        if len(terms) == 1:
            ((word, coefficient),) = terms.items()
            if len(word) <= 1:
                return pruned({word * exponent: coefficient**exponent})
        return super()._positive_power(terms, exponent)

    def _expected_length(self, lengths: list[int], exponent: int) -> int:
        # Each doubling of the exponent is taken to multiply the length as the last one did.
        half, is_odd = divmod(len(lengths) - 1, 2)
        if is_odd or half < _FEW_FACTORS or not lengths[half]:
            return lengths[-1]
        doublings = (exponent // (2 * half)).bit_length() - 1
        return int(lengths[-1] ** (doublings + 1) // lengths[half] ** doublings)

    def _product_of(self, factors: Iterable[Terms]) -> Terms:
        total = self._unit
        for factor in reversed(list(factors)):
            total = self._multiply(factor, total)
        return total

    def _bracket(self, left: Terms, right: Terms) -> Terms:
        return combination((1, self._multiply(left, right)), (-1, self._multiply(right, left)))

    # The post-Lie structure.

    @cached_property
    def _extension(self) -> Extension:
        require_post_lie_algebra(self.lie_algebra)
        return self._extension_class(self)

    def _act(self, left: Terms, right: Terms) -> Terms:
        return self._extension.act(left, right)

    def _double_bracket(self, left: Terms, right: Terms) -> Terms:
        star = self._extension.star
        return combination((1, star(left, right)), (-1, star(right, left)))

    # The basis.

    def size(self, key: Word) -> int:
        return sum(map(self._letter_sizes.__getitem__, key))

    @cached_property
    def _letter_sizes(self) -> Mapping[Letter, int]:
        return Memo(lambda letter: self.lie_algebra._sizes[self._key_of_letter(letter)])

    @cached_property
    def _letter_ranks(self) -> Mapping[Letter, Any]:
        return Memo(lambda letter: self.lie_algebra.sort_key(self._key_of_letter(letter)))

    def sort_key(self, key: Word) -> Any:
        return -self.size(key), -len(key), [self._letter_ranks[letter] for letter in key]

    def _counts(self, degree: int) -> list[int]:
        return count_multisets(self.lie_algebra._counts(degree), degree)

    def _random_key(self, random: Random, size: int, degree: int) -> Key:
        g = self.lie_algebra
        sizes = random_sizes(random, g._counts(degree), size)
        return self._sorted_word(g._random_key(random, n, degree) for n in sizes)

    def _has_key(self, key: Key) -> bool:
        if not isinstance(key, tuple):
            return False
        is_word = all(self.lie_algebra._has_key(self._key_of_letter(letter)) for letter in key)
        return is_word and self._sorted_word(key) == key

    # Text.

    def name_of(self, key: Word) -> str:
        names = (self.lie_algebra.name_of(self._key_of_letter(letter)) for letter in key)
        return format_word(names, powers=self._prints_powers)

    def key_of(self, name: str) -> Key:
        return self._basis_key(name)

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return EnvelopingReader(self, variables)

    def _known_names(self) -> Iterable[str]:
        return list(self.lie_algebra._known_names())

    def _format_scalar(self, scalar: Any) -> str:
        return str(self.lie_algebra._format_scalar(scalar))

    def __repr__(self) -> str:
        return f"U({self.lie_algebra})"

    # Related parents.

    @property
    def _origin(self) -> Module:
        origin: Module = self.lie_algebra._origin
        return origin

    def _is_default_model(self) -> bool:
        return True

    def _comparable(self, terms: Terms) -> tuple[Module, Terms]:
        shares_space = self.lie_algebra is self._origin and self._is_default_model()
        return self._origin if shares_space else self, terms

    def _hashed(self, terms: Terms) -> Terms:
        if self._comparable({})[0] is not self:
            return terms
        # Here the letters are keys of g, which hashes each as its own model writes it.
        hashed = self.lie_algebra._hashed
        return linear(lambda word: hashed({word[0]: 1}) if len(word) == 1 else {word: 1}, terms)

    def _absorb(self, element: Element) -> Terms | None:
        if self.lie_algebra._is_same(element.parent):
            return self._embed(element._terms)
        return super()._absorb(element)

    def _with_ring(self, ring: Ring) -> Self:
        return self._of(self.lie_algebra.over(ring))

    @classmethod
    def _of(cls, lie_algebra: Any) -> Self:
        """This model of U(g), built once for each g."""
        model: Self = lie_algebra._derive(cls, lambda: cls(lie_algebra))
        return model
