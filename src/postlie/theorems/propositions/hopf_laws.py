"""The axioms of a Hopf algebra, for U(g) or for any `HopfAlgebra`."""

from functools import partial

from postlie.framework.hopf.hopf_algebra import HopfElement
from postlie.framework.laws.law import Equations, stated
from postlie.framework.laws.quantifiers import for_all
from postlie.framework.lie.axioms import LIE_AXIOMS
from postlie.framework.linear.tensors import tensor, tensor_product
from postlie.framework.linear.terms import collected
from postlie.theorems.propositions.domains import in_hopf_algebra
from postlie.theorems.propositions.sweedler import convolution, identity

ELEMENTS = for_all(A=in_hopf_algebra)
ELEMENTS_AND_UNIT = for_all(A=in_hopf_algebra, with_unit=True)
ELEMENT_PAIRS = for_all(A=in_hopf_algebra, B=in_hopf_algebra)
ELEMENT_TRIPLES = for_all(A=in_hopf_algebra, B=in_hopf_algebra, C=in_hopf_algebra)

hopf_axiom = partial(stated, paper="§3", needs=LIE_AXIOMS)


def _claims_no_symmetry(subject: object) -> str | None:
    return (
        None if in_hopf_algebra(subject).cocommutative else "it does not claim to be cocommutative"
    )


@hopf_axiom("(AB)C = A(BC)", ELEMENT_TRIPLES)
def hopf_associative(subject: object, A: HopfElement, B: HopfElement, C: HopfElement) -> Equations:
    yield (A * B) * C, A * (B * C)


@hopf_axiom("Δ(A₍₁₎) ⊗ A₍₂₎ = A₍₁₎ ⊗ Δ(A₍₂₎)", ELEMENTS)
def hopf_coassociative(subject: object, A: HopfElement) -> Equations:
    H, terms = A.parent, A.coproduct().raw_terms.items()
    coproducts, cube = H.coproduct_memo, tensor_product((H, H, H))
    left = (((a, b, A2), c * d) for (A1, A2), c in terms for (a, b), d in coproducts[A1].items())
    right = (((A1, a, b), c * d) for (A1, A2), c in terms for (a, b), d in coproducts[A2].items())
    yield cube.wrap_terms(collected(left)), cube.wrap_terms(collected(right))


@hopf_axiom("A₍₁₎ ⊗ A₍₂₎ = A₍₂₎ ⊗ A₍₁₎", ELEMENTS, obstacle=_claims_no_symmetry)
def hopf_cocommutative(subject: object, A: HopfElement) -> Equations:
    split = A.coproduct()
    yield split, split.parent.wrap_terms({(A2, A1): c for (A1, A2), c in split.raw_terms.items()})


@hopf_axiom("ε(A₍₁₎)A₍₂₎ = A = A₍₁₎ε(A₍₂₎), and 1A = A = A1", ELEMENTS_AND_UNIT)
def hopf_counit(subject: object, A: HopfElement) -> Equations:
    H, terms = A.parent, A.coproduct().raw_terms.items()
    counit = H.counit_memo
    yield H.wrap_terms(collected((A2, c * counit[A1]) for (A1, A2), c in terms)), A
    yield H.wrap_terms(collected((A1, c * counit[A2]) for (A1, A2), c in terms)), A
    yield from unit_equations(A)


def unit_equations(A: HopfElement) -> Equations:
    one = A.parent.one()
    yield one * A, A
    yield A * one, A
    yield one.coproduct(), tensor(one, one)
    yield one.counit(), 1
    yield one.antipode(), one


@hopf_axiom("Δ(AB) = Δ(A)Δ(B) and ε(AB) = ε(A)ε(B)", ELEMENT_PAIRS)
def hopf_bialgebra(subject: object, A: HopfElement, B: HopfElement) -> Equations:
    product = A * B
    yield product.coproduct(), A.coproduct() * B.coproduct()
    yield product.counit(), A.counit() * B.counit()


@hopf_axiom("S(A₍₁₎)A₍₂₎ = ε(A) = A₍₁₎S(A₍₂₎)", ELEMENTS)
def hopf_antipode(subject: object, A: HopfElement) -> Equations:
    expected, S = A.counit() * A.parent.one(), A.parent.antipode_memo.__getitem__
    yield convolution(A, S, identity), expected
    yield convolution(A, identity, S), expected


HOPF_LAWS = (
    hopf_associative,
    hopf_coassociative,
    hopf_cocommutative,
    hopf_counit,
    hopf_bialgebra,
    hopf_antipode,
)
