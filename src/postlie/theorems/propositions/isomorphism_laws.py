"""φ: U(ḡ) → (U(g), ∗, Δ) is an isomorphism of Hopf algebras (Theorem 3.4)."""

from postlie.framework.hopf.enveloping import EnvelopingElement
from postlie.framework.hopf.isomorphism import Isomorphism, isomorphism
from postlie.framework.laws.law import Equations
from postlie.framework.laws.quantifiers import for_all
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.theorems.propositions.domains import in_double_enveloping
from postlie.theorems.propositions.double_laws import consequence
from postlie.theorems.propositions.sweedler import on_both_legs

MONOMIALS = for_all(A=in_double_enveloping)


def _phi(g: PostLieAlgebra) -> Isomorphism:
    return g.derive_once("unchecked isomorphism", lambda: isomorphism(g, check=False))


@consequence(
    "φ(AB) = φ(A)∗φ(B)", for_all(A=in_double_enveloping, B=in_double_enveloping), paper="3.4"
)
def isomorphism_product(g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    phi = _phi(g)
    yield phi(A * B), phi(A) * phi(B)


@consequence("Δ(φ(A)) = φ(A₍₁₎) ⊗ φ(A₍₂₎) and ε(φ(A)) = ε(A)", MONOMIALS, paper="3.4")
def isomorphism_coproduct(g: PostLieAlgebra, A: EnvelopingElement) -> Equations:
    phi = _phi(g)
    left = phi(A).coproduct()
    yield left, left.parent.wrap_terms(on_both_legs(A, phi._images.__getitem__))
    yield phi(A).counit(), A.counit()


@consequence("φ(S(A)) = S∗(φ(A))", MONOMIALS, paper="3.4")
def isomorphism_antipode(g: PostLieAlgebra, A: EnvelopingElement) -> Equations:
    phi = _phi(g)
    yield phi(A.antipode()), phi(A).antipode()


@consequence("φ⁻¹(φ(A)) = A, and φ(φ⁻¹(B)) = B for the same word B in U(g)", MONOMIALS, paper="3.4")
def isomorphism_bijective(g: PostLieAlgebra, A: EnvelopingElement) -> Equations:
    phi = _phi(g)
    yield phi.inverse(phi(A)), A
    # ḡ and g have one basis, so these products run through the PBW basis of U(g).
    U, (word,) = phi.enveloping_algebra, A.raw_terms
    B = phi.codomain.wrap_terms(U._product_of(U._embed({key: 1}) for key in word))
    yield phi(phi.inverse(B)), B


ISOMORPHISM_LAWS = (
    isomorphism_product,
    isomorphism_coproduct,
    isomorphism_antipode,
    isomorphism_bijective,
)
