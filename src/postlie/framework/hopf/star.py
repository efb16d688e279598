"""The Hopf algebra (U(g), ∗, Δ)."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Self, cast

from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError
from postlie.framework.algebras.morphism import Functorial, Morphism
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.hopf.same_words import SameWords
from postlie.framework.hopf.words import Words
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.element import Element, spoken
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.images import Images, sum_of_values
from postlie.framework.linear.terms import Key, Pair, Terms


class StarAlgebra(SameWords, Functorial):
    """The coproduct is that of U(g); `*` is ∗."""

    cocommutative = True

    @classmethod
    def _of(cls, words: Words) -> Self:
        require_post_lie_algebra(words.lie_algebra)
        return words.derive_once("star", lambda: cls(words))

    def dual_algebra(self) -> HopfAlgebra:
        """The graded dual, whose coproduct is Δ∗."""
        return self.enveloping_algebra.dual_algebra()

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return self._post_hopf.star_terms(left, right)

    def _power(self, terms: Terms, exponent: int) -> Terms:
        return self.enveloping_algebra.star_power(terms, exponent) or super()._power(
            terms, exponent
        )

    @cached_property
    def _post_hopf(self) -> PostHopfAlgebra:
        return cast(PostHopfAlgebra, self.enveloping_algebra)

    @cached_property
    def multiply_memo(self) -> Mapping[Pair, Terms]:
        return self._post_hopf.star_memo

    @cached_property
    def antipode_memo(self) -> Images:
        return Images(self.antipode_on_basis)

    def antipode_on_basis(self, a: Word) -> Terms:
        # S∗(A) = S∗(A₍₁₎) ▷ S(A₍₂₎), which neither the axiom of the antipode nor φ goes into.
        if not a:
            return {(): 1}
        # The beginnings of the word are needed anyway, and show in time where it leads.
        growth = Growth(len(a))
        for length in range(len(a)):
            growth.watch(self.antipode_memo[a[:length]])
        ours, theirs = self.antipode_memo, self.enveloping_algebra.antipode_memo
        cuts = self.coproduct_memo[a].items()
        summands = [(n, ours[first], theirs[second]) for (first, second), n in cuts if second]
        total = sum_of_values(self._post_hopf.action_memo, summands)
        self.refuse_long(len(total), a)
        return total

    @cached_property
    def coproduct_memo(self) -> Mapping[Key, Terms]:
        return self.enveloping_algebra.coproduct_memo

    def _absorb(self, element: Element) -> Terms | None:
        # Elements of U(g) stay out: it would be unclear which product `*` means.
        if self.enveloping_algebra.lie_algebra.is_same_parent(element.parent):
            return self.enveloping_algebra.embed_terms(element.raw_terms)
        return super()._absorb(element)

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        raise OperandError(f"{self} has no {spoken(name)}; convert its elements to U(g) first")

    def _image_under(self, morphism: Morphism, element: Element) -> Element:
        image = morphism(self.enveloping_algebra(element))
        assert isinstance(image.parent, Words)
        return self._of(image.parent)(image)

    def with_ring(self, ring: Ring) -> Self:
        return self._of(self.enveloping_algebra.over(ring))

    def __repr__(self) -> str:
        return f"({self.enveloping_algebra}, ∗)"
