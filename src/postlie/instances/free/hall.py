"""The free Lie algebra in the classical Hall basis."""

from collections.abc import Mapping
from functools import cached_property
from random import Random
from typing import TypeAlias

from postlie.arithmetic.combinatorics.words import Letter, Word
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra, Generators, Lift
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, inherits
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.linear.basis import listable
from postlie.framework.linear.conversion import conversions
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms, bilinear, combination, linear, scaled
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.word_algebra import OnLetters, WordAlgebra, require_free
from postlie.memo import Memo

#: The name of a generator, or a pair that stands for its bracket.
HallKey: TypeAlias = "str | tuple[HallKey, HallKey]"


class FreeLieHall(FreeAlgebra, OnLetters):
    """The free Lie algebra in P. Hall's basis, ordered as in the tables of Casas and Murua.

    [u, v] is in the basis if u > v, and if u = [u′, u″] has u″ ≤ v. Elements are ordered by size,
    then by v, then by u. Calling it converts from `FreeLie` on the same generators, and back.

    >>> import postlie as pl
    >>> pl.bch(*pl.FreeLie("x y").generators(), 3).map(FreeLieHall("x y"))
    t (x + y) + t^2 (-1/2 [y, x]) + t^3 (1/12 [[y, x], x] - 1/12 [[y, x], y]) + O(t^4)
    """

    def __init__(self, names: Generators, *, ring: Ring = QQ) -> None:
        if names is None:
            raise OperandError('FreeLieHall needs the names of its generators, such as ["x", "y"]')
        super().__init__(names, ring=ring)

    def basis(self, degree: int) -> list[HallKey]:
        layers: list[list[HallKey]] = [[]]
        for n in range(1, listable(self, degree) + 1):
            pairs = ((u, v) for k in range(1, n // 2 + 1) for v in layers[k] for u in layers[n - k])
            letters = (x for x, weight in self.weight_of.items() if weight == n)
            layers.append([*letters, *(pair for pair in pairs if self._is_standard(*pair))])
        return [key for layer in layers for key in layer]

    def _is_standard(self, u: HallKey, v: HallKey) -> bool:
        ranks = self.letter_ranks
        return ranks[v] < ranks[u] and (isinstance(u, str) or not ranks[v] < ranks[u[1]])

    def bracket_on_basis(self, a: HallKey, b: HallKey) -> Terms:
        return dict(self._free_brackets[a, b])

    @cached_property
    def _free_brackets(self) -> Mapping[tuple[HallKey, HallKey], Terms]:
        """A table of its own, so that a subclass may change the bracket without entering it."""
        return Memo(self._bracket_of_keys)

    def _bracket_of_keys(self, pair: tuple[HallKey, HallKey]) -> Terms:
        (a, b), brackets = pair, self._free_brackets
        if a == b:
            return {}
        if self.letter_ranks[a] < self.letter_ranks[b]:
            return scaled(brackets[b, a], -1)
        if isinstance(a, str) or self._is_standard(a, b):
            return {(a, b): 1}
        u, v = a
        return combination(
            (1, bilinear(brackets, brackets[u, b], {v: 1})),
            (1, bilinear(brackets, {u: 1}, brackets[v, b])),
        )

    @cached_property
    def letter_ranks(self) -> Mapping[HallKey, Rank]:
        def rank(key: HallKey) -> Rank:
            if isinstance(key, str):
                return self.weight_of[key], 0, self.labels.index(key)
            return self.size(key), 1, self.letter_ranks[key[1]], self.letter_ranks[key[0]]

        return Memo(rank)

    def sort_key(self, key: HallKey) -> Rank:
        return self.letter_ranks[key]

    def size(self, key: HallKey) -> int:
        return self.weight_of[key] if isinstance(key, str) else sum(self.key_sizes[x] for x in key)

    def name_of(self, key: HallKey) -> str:
        return key if isinstance(key, str) else f"[{', '.join(map(self.name_of, key))}]"

    def has_key(self, key: Key) -> bool:
        if not isinstance(key, tuple):
            return key in self.labels
        return len(key) == 2 and all(map(self.has_key, key)) and self._is_standard(*key)

    def counts_by_size(self, degree: int) -> list[int]:
        return self._lyndon.counts_by_size(degree)

    def generator_key(self, label: str) -> HallKey:
        return label

    def require_target(self, target: Algebra) -> None:
        require_free(self, FreeLieHall)
        require_lie_algebra(target)

    def _lifted(self, key: tuple[HallKey, HallKey], lift: Lift) -> Terms:
        return lift.codomain.operation_on_terms("bracket")(*(lift.image_memo[x] for x in key))

    @cached_property
    def _lyndon(self) -> FreeLie:
        return FreeLie(self.weight_of, ring=self.ring)

    @cached_property
    def _from_lyndon(self) -> Lift:
        return Lift(self._lyndon, self.generators())

    @cached_property
    def _to_lyndon(self) -> Lift:
        return Lift(self, self._lyndon.generators())

    # Words, by way of the Lyndon basis.

    def words_model(self, g: LieAlgebra) -> EnvelopingAlgebra | None:
        return WordAlgebra._of(g) if inherits(self, FreeLieHall, "bracket") else None

    def letters_by_size(self, degree: int) -> list[list[Letter]]:
        return self._lyndon.letters_by_size(degree)

    def is_letter(self, letter: object) -> bool:
        return letter in self.labels

    def random_word(self, random: Random, size: int) -> Word:
        return self._lyndon.random_word(random, size)

    def key_of_letter(self, letter: Letter) -> Key:
        return letter

    def as_words(self, terms: Terms) -> Terms:
        return self._lyndon.as_words(self._to_lyndon.apply_terms(terms))

    def from_words(self, terms: Terms) -> Terms | None:
        lyndon = self._lyndon.from_words(terms)
        return None if lyndon is None else self._from_lyndon.apply_terms(lyndon)

    def _absorb(self, element: Element) -> Terms | None:
        is_lyndon = element.parent == self._lyndon
        return self(element).raw_terms if is_lyndon else super()._absorb(element)

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        return self._lyndon.comparable_terms(linear(self._to_lyndon.image_memo.__getitem__, terms))


@conversions.register(FreeLie, FreeLieHall)
def _into_hall(source: FreeLie, target: FreeLieHall, terms: Terms) -> Terms | None:
    images = target._from_lyndon.image_memo
    return linear(images.__getitem__, terms) if source == target._lyndon else None


@conversions.register(FreeLieHall, FreeLie)
def _into_lyndon(source: FreeLieHall, target: FreeLie, terms: Terms) -> Terms | None:
    images = source._to_lyndon.image_memo
    return linear(images.__getitem__, terms) if target == source._lyndon else None
