"""The Hopf algebra (U(g), ∗, Δ)."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Self

from postlie.errors import OperandError
from postlie.hopf.same_words import SameWords
from postlie.hopf.words import Words
from postlie.lie.post_lie import require_post_lie_algebra
from postlie.linear.element import Element, spoken
from postlie.linear.terms import Key, Terms
from postlie.scalars.ring import Ring
from postlie.structures.morphism import Functorial, Morphism


class StarAlgebra(SameWords, Functorial):
    """The coproduct is that of U(g); `*` is ∗."""

    cocommutative = True

    @classmethod
    def _of(cls, words: Words) -> Self:
        require_post_lie_algebra(words.lie_algebra)
        return words._derive("star", lambda: cls(words))

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        return self.enveloping_algebra._operation_on_terms("star")(left, right)

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        return self.enveloping_algebra._coproduct_memo

    def _absorb(self, element: Element) -> Terms | None:
        # Elements of U(g) stay out: it would be unclear which product `*` means.
        if self.enveloping_algebra.lie_algebra._is_same(element.parent):
            return self.enveloping_algebra._embed(element._terms)
        return super()._absorb(element)

    def _operation_on_terms(self, name: str) -> Callable[..., Terms]:
        raise OperandError(f"{self} has no {spoken(name)}; convert its elements to U(g) first")

    def _image_under(self, morphism: Morphism, element: Element) -> Element:
        image = morphism(self.enveloping_algebra(element))
        assert isinstance(image.parent, Words)
        return self._of(image.parent)(image)

    def _with_ring(self, ring: Ring) -> Self:
        return self._of(self.enveloping_algebra.over(ring))

    def __repr__(self) -> str:
        return f"({self.enveloping_algebra}, ∗)"
