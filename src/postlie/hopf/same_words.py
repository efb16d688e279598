"""Another Hopf algebra on the basis of U(g)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import attrs

from postlie import limits
from postlie.combinatorics.words import Word
from postlie.hopf.hopf_algebra import HopfAlgebra
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.linear.same_basis import SameBasis
from postlie.linear.terms import Key, Pair, Terms, add_into, pruned


@attrs.frozen(slots=False, repr=False)
class SameWords(SameBasis, HopfAlgebra):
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

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        reader: ElementReader = self.enveloping_algebra._reader(variables)
        return reader

    def _format_scalar(self, scalar: Any) -> str:
        return str(self.enveloping_algebra._format_scalar(scalar))

    @property
    def _basis_owner(self) -> Module:
        owner: Module = self.enveloping_algebra
        return owner

    def _comparable(self, terms: Terms) -> tuple[Module, Terms]:
        comparable: tuple[Module, Terms] = self.enveloping_algebra._comparable(terms)
        return comparable

    def _hashed(self, terms: Terms) -> Terms:
        hashed: Terms = self.enveloping_algebra._hashed(terms)
        return hashed
