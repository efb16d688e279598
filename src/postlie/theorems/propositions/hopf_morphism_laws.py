"""The laws of a morphism of Hopf algebras."""

from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.laws.law import Equations, Law, stated
from postlie.framework.laws.quantifiers import for_all
from postlie.framework.linear.terms import linear, outer


def in_hopf_domain(f: HopfMorphism) -> HopfAlgebra:
    return f.domain


_ELEMENTS = for_all(A=in_hopf_domain, with_unit=True)
_PAIRS = for_all(A=in_hopf_domain, B=in_hopf_domain, with_unit=True)


@stated("f(1) = 1 and ε(f(A)) = ε(A)", _ELEMENTS)
def morphism_unit(f: HopfMorphism, A: HopfElement) -> Equations:
    yield f(f.domain.one()), f.codomain.one()
    yield f(A).counit(), A.counit()


@stated("f(AB) = f(A)f(B)", _PAIRS)
def morphism_multiplication(f: HopfMorphism, A: HopfElement, B: HopfElement) -> Equations:
    yield f(A * B), f(A) * f(B)


@stated("Δ(f(A)) = f(A₍₁₎) ⊗ f(A₍₂₎)", _ELEMENTS)
def morphism_coproduct(f: HopfMorphism, A: HopfElement) -> Equations:
    images = linear(lambda legs: outer(f.image_memo[a] for a in legs), A.coproduct().raw_terms)
    yield f(A).coproduct(), f.codomain.tensor_square.wrap_terms(images)


@stated("f(S(A)) = S(f(A))", _ELEMENTS)
def morphism_antipode(f: HopfMorphism, A: HopfElement) -> Equations:
    yield f(A.antipode()), f(A).antipode()


@stated("f(A▷B) = f(A)▷f(B)", _PAIRS)
def morphism_action(f: HopfMorphism, A: HopfElement, B: HopfElement) -> Equations:
    yield f(A @ B), f(A) @ f(B)


def hopf_morphism_laws(f: HopfMorphism) -> tuple[Law, ...]:
    """The product ▷ counts where both ends have one."""
    laws = morphism_unit, morphism_multiplication, morphism_coproduct, morphism_antipode
    if all(isinstance(H, PostHopfAlgebra) and H.has_product for H in (f.domain, f.codomain)):
        return (*laws, morphism_action)
    return laws
