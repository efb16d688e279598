"""Another Hopf algebra on the basis of U(g)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from random import Random
from typing import Any

import attrs

from postlie import limits
from postlie.combinatorics.words import Word
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.linear.terms import Key, Pair, Terms, add_into, pruned
from postlie.structures.hopf import HopfAlgebra


@attrs.frozen(slots=False, repr=False)
class SameWords(HopfAlgebra):
    """The basis, the text, the unit and the counit are those of U(g).

    A subclass gives `_multiply` and `_coproduct_memo`.
    """

    enveloping_algebra: Any

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.enveloping_algebra.ring)

    def unit_on_basis(self) -> Mapping[Key, Any]:
        return {(): 1}

    def multiply_on_basis(self, a: Word, b: Word) -> Mapping[Key, Any]:
        return dict(self._multiply({a: 1}, {b: 1}))

    def coproduct_on_basis(self, a: Word) -> Mapping[Pair, Any]:
        return dict(self._coproduct_memo[a])

    def counit_on_basis(self, a: Word) -> int:
        return 0 if a else 1

    def antipode_on_basis(self, a: Word) -> Mapping[Key, Any]:
        # Solves S(A₍₁₎)A₍₂₎ = ε(A). Transport along φ would make a law true by construction.
        if not a:
            return {(): 1}
        total: Terms = {}
        for (first, second), count in self._coproduct_memo[a].items():
            if second:
                add_into(total, self._multiply(self._antipode_memo[first], {second: 1}), -count)
                self._refuse_long(len(total), a)
        return pruned(total)

    def _refuse_long(self, terms: int, word: Word) -> None:
        if terms > limits.ALWAYS_AFFORDABLE:
            what = "the total size of the terms of a coproduct or an antipode"
            limits.enforce("terms", terms * self.size(word), what)

    def basis(self, degree: int) -> list[Word]:
        return list(self.enveloping_algebra.basis(degree))

    def size(self, key: Word) -> int:
        return int(self.enveloping_algebra.size(key))

    def sort_key(self, key: Word) -> Any:
        return self.enveloping_algebra.sort_key(key)

    def name_of(self, key: Word) -> str:
        return str(self.enveloping_algebra.name_of(key))

    def key_of(self, name: str) -> Key:
        return self.enveloping_algebra.key_of(name)

    def _counts(self, degree: int) -> list[int]:
        return list(self.enveloping_algebra._counts(degree))

    def _random_key(self, random: Random, size: int, degree: int) -> Key:
        return self.enveloping_algebra._random_key(random, size, degree)

    def _has_key(self, key: Key) -> bool:
        return bool(self.enveloping_algebra._has_key(key))

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        reader: ElementReader = self.enveloping_algebra._reader(variables)
        return reader

    def _known_names(self) -> Iterable[str]:
        return list(self.enveloping_algebra._known_names())

    def _format_scalar(self, scalar: Any) -> str:
        return str(self.enveloping_algebra._format_scalar(scalar))

    @property
    def _origin(self) -> Module:
        origin: Module = self.enveloping_algebra._origin
        return origin

    def _comparable(self, terms: Terms) -> tuple[Module, Terms]:
        comparable: tuple[Module, Terms] = self.enveloping_algebra._comparable(terms)
        return comparable

    def _hashed(self, terms: Terms) -> Terms:
        hashed: Terms = self.enveloping_algebra._hashed(terms)
        return hashed
