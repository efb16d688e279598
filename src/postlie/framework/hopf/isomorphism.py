"""The isomorphism φ: U(ḡ) → (U(g), ∗, Δ) and its inverse."""

from __future__ import annotations

from functools import cached_property

import attrs

from postlie.arithmetic.combinatorics.words import Word
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, own_model, pbw_model
from postlie.framework.hopf.models import enveloping
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.conversion import convert
from postlie.framework.linear.maps import WordMap
from postlie.framework.linear.terms import Terms, combination


@attrs.frozen(slots=False, repr=False)
class Isomorphism(WordMap[EnvelopingAlgebra, StarAlgebra]):
    """φ(x₁…xₙ) = x₁∗…∗xₙ on the PBW monomials of ḡ.

    The domain straightens with the double bracket alone and knows nothing of ∗, so the
    theorem that φ is multiplicative can fail, and does on an algebra that is not post-Lie.
    """

    enveloping_algebra: EnvelopingAlgebra

    @cached_property
    def domain(self) -> EnvelopingAlgebra:
        return pbw_model(require_post_lie_algebra(self.enveloping_algebra.lie_algebra).double())

    @cached_property
    def codomain(self) -> StarAlgebra:
        return self.enveloping_algebra.star_algebra()

    @cached_property
    def inverse(self) -> InverseIsomorphism:
        """φ⁻¹. It takes elements of U(g) as well as of (U(g), ∗)."""
        return InverseIsomorphism(self)

    def image_of_key(self, key: Word) -> Terms:
        if not key:
            return {(): 1}
        first = self.enveloping_algebra.embed_terms({key[0]: 1})
        return self.codomain.multiply_terms(first, self.image_memo[key[1:]])


@attrs.frozen(slots=False, repr=False)
class InverseIsomorphism(WordMap[StarAlgebra, EnvelopingAlgebra]):
    """φ⁻¹(xA) = x·φ⁻¹(A) − φ⁻¹(x▷A), by its own recursion."""

    inverse: Isomorphism

    @property
    def domain(self) -> StarAlgebra:
        return self.inverse.codomain

    @property
    def codomain(self) -> EnvelopingAlgebra:
        return self.inverse.domain

    def image_of_key(self, key: Word) -> Terms:
        if not key:
            return {(): 1}
        algebra = self.inverse.enveloping_algebra
        if algebra.is_ordered and type(algebra) is not type(own_model(algebra.lie_algebra)):
            # Where x ▷ y is a bracket, x ▷ A is longer than A, and the recursion may not end.
            monomials = pbw_model(algebra.lie_algebra)
            word = convert(algebra.wrap_terms({key: 1}), monomials)
            return _isomorphism_onto(monomials).inverse.apply_terms(word)
        first, rest = {(algebra.key_of_letter(key[0]),): 1}, key[1:]
        return combination(
            (1, self.codomain.multiply_terms(first, self.image_memo[rest])),
            (-1, self.apply_terms(algebra.act_terms({key[:1]: 1}, {rest: 1}))),
        )


def isomorphism(g: Algebra, *, check: bool = True, pbw: bool | None = None) -> Isomorphism:
    """φ: U(ḡ) → (U(g), ∗, Δ), the identity on g. The options are those of `enveloping`.

    To ask whether two algebras are isomorphic, use `find_isomorphism`.

    >>> import postlie as pl
    >>> phi = pl.isomorphism(pl.FreePostLie())
    >>> phi("[] []")
    [] [] + [[]]
    """
    return _isomorphism_onto(enveloping(require_post_lie_algebra(g), check=check, pbw=pbw))


def _isomorphism_onto(algebra: EnvelopingAlgebra) -> Isomorphism:
    return algebra.derive_once("isomorphism", lambda: Isomorphism(algebra))
