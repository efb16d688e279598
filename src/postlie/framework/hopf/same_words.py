"""Another Hopf algebra on the basis of U(g)."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping

import attrs

from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.hopf.words import Words
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.conversion import conversions, convert_terms
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.same_basis import SameBasis
from postlie.framework.linear.terms import Terms
from postlie.syntax.nodes import TRIANGLE


@attrs.frozen(slots=False, repr=False)
class SameWords(SameBasis[HopfElement], HopfAlgebra):
    """The basis, the text, the unit and the counit are those of U(g).

    A subclass gives `multiply_terms` and `coproduct_memo`.
    """

    enveloping_algebra: Words

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.enveloping_algebra.ring)

    def unit_on_basis(self) -> Terms:
        return {(): 1}

    def multiply_on_basis(self, a: Word, b: Word) -> Terms:
        return dict(self.multiply_terms({a: 1}, {b: 1}))

    def coproduct_on_basis(self, a: Word) -> Terms:
        return dict(self.coproduct_memo[a])

    def counit_on_basis(self, a: Word) -> int:
        return 0 if a else 1

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        reader = self.enveloping_algebra.text_reader(variables)
        return reader.on_behalf_of(self, self._own_operations())

    def _own_operations(self) -> dict[str, Callable[..., Element]]:
        """What the signs of U(g) would mean here. One that has no meaning raises."""
        return {
            "*": operator.mul,
            "^": operator.pow,
            TRIANGLE: operator.matmul,
            "bracket": lambda A, B: A * B - B * A,
        }

    def format_scalar(self, scalar: Scalar) -> str:
        return self.enveloping_algebra.format_scalar(scalar)

    @property
    def _basis_owner(self) -> Parent:
        return self.enveloping_algebra

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        return self.enveloping_algebra.comparable_terms(terms)

    def hashed_terms(self, terms: Terms) -> Terms:
        return self.enveloping_algebra.hashed_terms(terms)


@conversions.register(SameWords, (LieAlgebra, Words, SameWords))
def _leave(source: SameWords, target: Parent, terms: Terms) -> Terms | None:
    return convert_terms(source.enveloping_algebra, target, terms)


@conversions.register((LieAlgebra, Words), SameWords)
def _enter(source: Parent, target: SameWords, terms: Terms) -> Terms | None:
    return convert_terms(source, target.enveloping_algebra, terms)
