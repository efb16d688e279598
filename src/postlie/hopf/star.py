"""The Hopf algebra (U(g), ∗, Δ)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random
from typing import Any, Self

import attrs

from postlie.combinatorics.words import Word
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.linear.terms import Key, Pair, Terms, add_into, pruned
from postlie.scalars.ring import Ring
from postlie.structures.hopf import HopfAlgebra


@attrs.frozen(slots=False, repr=False)
class StarAlgebra(HopfAlgebra):
    """The basis, the text and the coproduct are those of U(g); `*` is ∗."""

    enveloping_algebra: Any
    cocommutative = True

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.enveloping_algebra.ring)

    def unit_on_basis(self) -> Mapping[Key, Any]:
        return {(): 1}

    def multiply_on_basis(self, a: Word, b: Word) -> Mapping[Key, Any]:
        return dict(self._multiply({a: 1}, {b: 1}))

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        product: Terms = self.enveloping_algebra._extension.star(left, right)
        return product

    def coproduct_on_basis(self, a: Word) -> Mapping[Pair, Any]:
        return dict(self._coproduct_memo[a])

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        memo: Mapping[Key, Terms] = self.enveloping_algebra._coproduct_memo
        return memo

    def counit_on_basis(self, a: Word) -> int:
        return 0 if a else 1

    def antipode_on_basis(self, a: Word) -> Mapping[Key, Any]:
        # Solves S(A₍₁₎)∗A₍₂₎ = ε(A). Transport along φ would make a law true by construction.
        if not a:
            return {(): 1}
        total: Terms = {}
        for (first, second), count in self._coproduct_memo[a].items():
            if second:
                add_into(total, self._multiply(self._antipode_memo[first], {second: 1}), -count)
        return pruned(total)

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

    def _absorb(self, element: Element) -> Terms | None:
        # Elements of U(g) stay out: it would be unclear which product `*` means.
        if self.enveloping_algebra.lie_algebra._is_same(element.parent):
            embedded: Terms = self.enveloping_algebra._embed(element._terms)
            return embedded
        return super()._absorb(element)

    def _with_ring(self, ring: Ring) -> Self:
        extended: Self = self.enveloping_algebra.over(ring).star_algebra()
        return extended

    def __repr__(self) -> str:
        return f"({self.enveloping_algebra}, ∗)"
