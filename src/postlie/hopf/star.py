"""The Hopf algebra (U(g), ∗, Δ)."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Self

from postlie.errors import OperandError
from postlie.hopf.same_words import SameWords
from postlie.linear.element import Element
from postlie.linear.terms import Key, Terms
from postlie.scalars.ring import Ring


class StarAlgebra(SameWords):
    """The coproduct is that of U(g); `*` is ∗."""

    cocommutative = True

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        product: Terms = self.enveloping_algebra._extension.star(left, right)
        return product

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        memo: Mapping[Key, Terms] = self.enveloping_algebra._coproduct_memo
        return memo

    def _absorb(self, element: Element) -> Terms | None:
        # Elements of U(g) stay out: it would be unclear which product `*` means.
        if self.enveloping_algebra.lie_algebra._is_same(element.parent):
            embedded: Terms = self.enveloping_algebra._embed(element._terms)
            return embedded
        return super()._absorb(element)

    def _lacks(self, operation: str) -> OperandError:
        return OperandError(f"{self} has no {operation}; convert its elements to U(g) first")

    def _with_ring(self, ring: Ring) -> Self:
        extended: Self = self.enveloping_algebra.over(ring).star_algebra()
        return extended

    def __repr__(self) -> str:
        return f"({self.enveloping_algebra}, ∗)"
