"""The post-Lie algebra that a magma generates."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random
from typing import Self

import attrs

from postlie.arithmetic.combinatorics.words import Letter, Word
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import (
    Algebra,
    AlgebraElement,
    OperationTable,
    require_algebra,
)
from postlie.framework.hopf.enveloping import inherits
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.conversion import conversions, convert_terms
from postlie.framework.linear.element import basis_key
from postlie.framework.linear.naming import Rank, default_key, default_name
from postlie.framework.linear.terms import Key, Terms, bilinear, combination
from postlie.instances.constructions.borrowed import Restructured
from postlie.instances.free.lyndon_algebra import LyndonAlgebra
from postlie.syntax.names import NAME


class ExtendedMagma(LyndonAlgebra, PostLieAlgebra):
    """Any product of letters extends in just one way to a post-Lie product of Lyndon words."""

    @abstractmethod
    def letter_on_letter(self, a: Letter, b: Letter) -> Terms:
        """a ▷ b, as {letter: coefficient}."""

    def product_on_basis(self, a: Word, b: Word) -> Terms:
        return dict(self._free_products[a, b])

    @cached_property
    def operation_memos(self) -> dict[str, OperationTable]:
        is_intact = inherits(self, ExtendedMagma, "product")
        return super().operation_memos | ({"product": self._free_products} if is_intact else {})

    @cached_property
    def _free_products(self) -> Mapping[tuple[Key, ...], Terms]:
        return Cache(self._word_on_word)

    def _word_on_word(self, pair: tuple[Word, ...]) -> Terms:
        # The axioms as rewriting rules. U(g) does not enter, so the two can test each other.
        (a, b), products, brackets = pair, self._free_products, self._free_brackets
        if len(b) > 1:
            u, v = self.factors_of[b]
            return combination(
                (1, bilinear(brackets, products[a, u], {v: 1})),
                (1, bilinear(brackets, {u: 1}, products[a, v])),
            )
        if len(a) > 1:
            u, v = self.factors_of[a]
            return combination(
                (1, bilinear(products, {u: 1}, products[v, b])),
                (-1, bilinear(products, products[u, v], {b: 1})),
                (-1, bilinear(products, {v: 1}, products[u, b])),
                (1, bilinear(products, products[v, u], {b: 1})),
            )
        return {(letter,): c for letter, c in self.letter_on_letter(a[0], b[0]).items()}


@attrs.frozen(slots=False, repr=False)
class MagmaAlgebra(ExtendedMagma):
    """What `from_magma` gives. The letters are the keys of `magma`."""

    magma: Algebra
    # A user's own __eq__ on `magma` may not know about the ring.
    ring: Ring = attrs.field()

    def generators(self) -> tuple[AlgebraElement, ...]:
        """The generators of the magma."""
        return tuple(map(self, self.magma.generators()))

    def letter_on_letter(self, a: Letter, b: Letter) -> Terms:
        (operation,) = self.magma.variety.operations
        return self.magma.operation_memos[operation][a, b]

    def size(self, key: Word) -> int:
        return sum(map(self.magma.key_sizes.__getitem__, key))

    def letters_by_size(self, degree: int) -> list[list[Letter]]:
        return keys_by_size(self.magma, degree)

    def _letter_counts(self, degree: int) -> list[int]:
        return self.magma.counts_by_size(degree)

    def _random_letter(self, random: Random, size: int) -> Letter:
        return self.magma.random_key(random, size, size)

    def _rank(self, letter: Letter) -> Rank:
        return self.magma.sort_key(letter)

    def is_letter(self, letter: object) -> bool:
        return self.magma.has_key(letter)

    def _letter_name(self, letter: Letter) -> str:
        """A name such as `[x, y]` would mean another element here, so it becomes `m{[x, y]}`."""
        name = self.magma.name_of(letter)
        if re.fullmatch(NAME, name):
            return name
        return f"m{{{name}}}" if re.fullmatch(NAME, f"m{{{name}}}") else default_name(letter)

    def element_named(self, name: str) -> AlgebraElement | None:
        if (element := self.magma.element_named(name)) is not None:
            return self(element)
        if name.startswith("m{"):
            return self(self.magma(name[2:-1]))
        is_spelt_out = (key := default_key(name)) != name and self.is_letter(key)
        return self.wrap_terms({(key,): 1}) if is_spelt_out else None

    def key_of(self, name: str) -> Key:
        return basis_key(self, name)

    def known_names(self) -> Iterable[str]:
        return self.magma.known_names()

    def with_ring(self, ring: Ring) -> Self:
        return type(self)(self.magma.over(ring), ring)

    def specialized_at(self, values: Mapping[str, object]) -> MagmaAlgebra:
        return from_magma(self.magma.specialize(values))

    def __repr__(self) -> str:
        return f"from_magma({self.magma})"


@conversions.register((Algebra, Restructured), MagmaAlgebra)
def _as_letters(source: Algebra, target: MagmaAlgebra, terms: Terms) -> Terms | None:
    if source.origin_parent.is_same_parent(target):
        return terms
    letters = convert_terms(source, target.magma, terms)
    return None if letters is None else {(letter,): c for letter, c in letters.items()}


def from_magma(magma: Algebra) -> MagmaAlgebra:
    """The free Lie algebra on a basis of `magma`, with the post-Lie product that extends its own.

    `magma` is any algebra with one operation, of two arguments. No identity is asked of it. The
    words in its basis are the basis of the enveloping algebra. On planar trees with grafting, the
    result is the free post-Lie algebra.

    >>> import postlie as pl
    >>> M = pl.variety(["product"], []).table("a b", {"product": {"a,a": "b", "a,b": "a"}})
    >>> from_magma(M)("[a, b] |> a")
    -b
    """
    operations = require_algebra(magma).variety.operations
    if list(operations.values()) != [2]:
        listed = ", ".join(f"{name} of arity {arity}" for name, arity in operations.items())
        raise OperandError(f"a magma has one operation, of arity 2, but {magma} has: {listed}")
    return MagmaAlgebra(magma, magma.ring)
