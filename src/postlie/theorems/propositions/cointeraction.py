"""Substitution and composition of B-series are compatible."""

from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.framework.laws.law import Equations, stated
from postlie.framework.laws.quantifiers import for_all
from postlie.framework.lie.axioms import POST_LIE_AXIOMS
from postlie.framework.linear.tensors import tensor_product
from postlie.framework.linear.terms import collected, linear
from postlie.instances.free.contraction import lacks_contraction, substitution_table
from postlie.theorems.propositions.domains import in_enveloping


def _algebra_of(subject: object) -> object:
    """The law is one of the trees, and of the dual of their product ∗."""
    if isinstance(subject, DualAlgebra) and subject.is_star:
        return subject.enveloping_algebra.lie_algebra
    return subject


def in_forests(subject: object) -> EnvelopingAlgebra:
    return in_enveloping(_algebra_of(subject))


def lacks_substitution(subject: object) -> str | None:
    return lacks_contraction(_algebra_of(subject))


@stated(
    "(id ⊗ Δ∗)δ = m₁₃(δ ⊗ δ)Δ∗ for the substitution coproduct δ",
    for_all(A=in_forests, with_unit=True),
    needs=POST_LIE_AXIOMS,
    obstacle=lacks_substitution,
)
def cointeraction(subject: object, A: EnvelopingElement) -> Equations:
    U = A.parent
    substituted, cuts = substitution_table(U).__getitem__, U.dual_algebra().coproduct_memo
    left = collected(
        ((a, cut_off, trunk), c * d)
        for (a, b), c in linear(substituted, A.raw_terms).items()
        for (cut_off, trunk), d in cuts[b].items()
    )
    right = collected(
        ((U.sorted_word(a + b), cut_off, trunk), c * m * n)
        for (first, second), c in linear(cuts.__getitem__, A.raw_terms).items()
        for (a, cut_off), m in substituted(first).items()
        for (b, trunk), n in substituted(second).items()
    )
    cube = tensor_product((U, U, U))
    yield cube.wrap_terms(left), cube.wrap_terms(right)
