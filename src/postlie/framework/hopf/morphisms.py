"""Morphisms of Hopf algebras."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from postlie.errors import OperandError, quoted
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.linear.maps import GivenMap, given_map


class HopfMorphism(GivenMap[HopfAlgebra, HopfAlgebra]):
    """A linear map that is meant to keep the unit, the product, the counit and the coproduct.

    Between post-Hopf algebras it is meant to keep ▷ too. Nothing checks that until `verify` does.
    """

    def compose(self, inner: HopfMorphism) -> HopfMorphism:
        """The morphism that applies `inner` first and then this one."""
        if not isinstance(inner, HopfMorphism):
            raise OperandError(f"expected a morphism of Hopf algebras, not {quoted(inner)}")
        if not inner.codomain.is_same_parent(self.domain):
            raise OperandError(
                f"cannot compose: the inner morphism ends in {inner.codomain}, "
                f"but the outer one starts from {self.domain}"
            )
        return given_map(HopfMorphism, inner.domain, self.codomain, partial(_in_turn, self, inner))

    def __repr__(self) -> str:
        return f"morphism from {self.domain} to {self.codomain}"


def _in_turn(
    second: Callable[[object], HopfElement], first: Callable[[object], HopfElement], x: object
) -> HopfElement:
    return second(first(x))
