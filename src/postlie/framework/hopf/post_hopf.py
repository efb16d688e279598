"""Post-Hopf algebras: Hopf algebras with a product ▷, and their second product ∗."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import ClassVar, Self

from typing_extensions import TypeVar

from postlie.errors import OperandError, PostLieError
from postlie.framework.algebras.algebra import BracketElement
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement, OnBasisOf
from postlie.framework.hopf.inverses import convolution_equations
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import checked_terms
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Pair, Terms, bilinear, combination
from postlie.syntax.nodes import TRIANGLE


class PostHopfElement(HopfElement, BracketElement):
    """`A * B` is the associative product and `A @ B` is A ▷ B."""

    __slots__ = ()

    _parent: PostHopfAlgebra[Self]

    @property
    def parent(self) -> PostHopfAlgebra[Self]:
        return self._parent

    def star(self, other: object) -> Self:
        """A ∗ B = A₍₁₎(A₍₂₎ ▷ B)."""
        return self._combined("star", other)

    def star_antipode(self) -> Self:
        """S∗(A), the antipode that belongs to ∗."""
        antipodes = self._parent.star_algebra().antipode_memo
        return self._parent.wrap_terms(antipodes.apply(self.raw_terms))


P = TypeVar("P", bound=PostHopfElement, covariant=True, default=PostHopfElement)


class PostHopfAlgebra(HopfAlgebra[P]):
    """A Hopf algebra with a map of coalgebras ▷ such that

        A ▷ BC = (A₍₁₎ ▷ B)(A₍₂₎ ▷ C)    and    A ▷ (B ▷ C) = (A₍₁₎(A₍₂₎ ▷ B)) ▷ C,

    and A ↦ A ▷ · has an inverse under convolution. U(g) is one for each post-Lie algebra g.

    A subclass adds `product_on_basis` to what a `HopfAlgebra` writes. Nothing checks the axioms
    until `verify` does.
    """

    _element_class: ClassVar[type[PostHopfElement]] = PostHopfElement

    @abstractmethod
    def product_on_basis(self, a: Key, b: Key) -> Mapping[Key, object]:
        """a ▷ b as `{key: coefficient}`."""

    @property
    def has_product(self) -> bool:
        """False only for the enveloping algebra of a Lie algebra without ▷."""
        return True

    def star_algebra(self) -> HopfAlgebra:
        """The same coalgebra, in which `*` is ∗. It is a Hopf algebra if Δ is cocommutative."""
        if not self.is_cocommutative():
            raise PostLieError(f"∗ makes a Hopf algebra only of a cocommutative one, unlike {self}")
        return self.derive_once("star", lambda: SubadjacentAlgebra(self))

    def has_invertible_action(self) -> bool | None:
        """Whether A ↦ A ▷ · has an inverse under convolution; `None` if that is not decided."""
        if self.dimension is None:
            return None
        keys = list(self.finite_keys)
        rows = convolution_equations(keys, self.coproduct_memo, self.action_memo)
        span = Span.of_equations(self.ring, rows.values())
        if span.rank < len(keys) ** 2:
            return False
        return True if {*span.nonzero} <= {*self.ring.nonzero} else None

    # Products of terms.

    @cached_property
    def action_memo(self) -> Mapping[Pair, Terms]:
        """a ▷ b for two keys."""
        return Cache(self._key_on_key)

    @cached_property
    def star_memo(self) -> Mapping[Pair, Terms]:
        """a ∗ b for two keys."""
        return Cache(self._key_star_key)

    def _key_on_key(self, pair: Pair) -> Terms:
        return checked_terms(self, self.product_on_basis(*pair), "product_on_basis")

    def _key_star_key(self, pair: Pair) -> Terms:
        (left, right), actions = pair, self.action_memo
        return self.sum_of_products(
            [
                (count, {first: 1}, moved)
                for (first, second), count in self.coproduct_memo[left].items()
                if (moved := actions[second, right])
            ]
        )

    def act_terms(self, left: Terms, right: Terms) -> Terms:
        """A ▷ B."""
        return bilinear(self.action_memo, left, right)

    def star_terms(self, left: Terms, right: Terms) -> Terms:
        """A ∗ B."""
        return bilinear(self.star_memo, left, right)

    def adjoint_terms(self, left: Terms, right: Terms) -> Terms:
        """A ▶ B = (A₍₁₎ ∗ B) S(A₍₂₎)."""
        return self.sum_of_products(
            (count, self.star_terms({first: 1}, right), self.antipode_memo[second])
            for (first, second), count in self.iterated_coproduct_terms(left, 2).items()
        )

    def bracket_terms(self, left: Terms, right: Terms) -> Terms:
        """AB − BA."""
        multiply = self.multiply_terms
        return combination((1, multiply(left, right)), (-1, multiply(right, left)))

    def double_bracket_terms(self, left: Terms, right: Terms) -> Terms:
        """A∗B − B∗A."""
        return combination((1, self.star_terms(left, right)), (-1, self.star_terms(right, left)))

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        if name == "bracket":
            return self.bracket_terms
        if not self.has_product:
            raise self._no_product()
        if name == "product":
            return self.act_terms
        if name == "star":
            return self.star_terms
        if name == "double_bracket":
            return self.double_bracket_terms
        return super().operation_on_terms(name)

    def _no_product(self) -> OperandError:
        return OperandError(f"{self} has no product ▷")

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        operations: dict[str, Callable[..., Element]] = {
            TRIANGLE: PostHopfElement.__matmul__,
            "star": PostHopfElement.star,
            "bracket": PostHopfElement.bracket,
            "double_bracket": PostHopfElement.double_bracket,
        }
        return ElementReader(self, operations, variables)


class SubadjacentAlgebra(OnBasisOf):
    """A user's cocommutative post-Hopf algebra, with ∗ as its product."""

    base: PostHopfAlgebra
    cocommutative = True

    def unit_on_basis(self) -> Terms:
        return self.base.unit_terms

    def multiply_on_basis(self, a: Key, b: Key) -> Terms:
        return self.base.star_memo[a, b]

    def coproduct_on_basis(self, a: Key) -> Terms:
        return self.base.coproduct_memo[a]

    def counit_on_basis(self, a: Key) -> object:
        return self.base.counit_memo[a]

    def __repr__(self) -> str:
        return f"({self.base}, ∗)"
