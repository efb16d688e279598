"""The extension of ▷ to U(g) (Propositions 3.1 and 3.2)."""

from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.enveloping import EnvelopingElement
from postlie.framework.laws.law import Equations
from postlie.framework.laws.quantifiers import for_all, itself
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.terms import legwise
from postlie.theorems.propositions.domains import in_enveloping
from postlie.theorems.propositions.double_laws import consequence
from postlie.theorems.propositions.hopf_laws import (
    ELEMENT_PAIRS,
    ELEMENT_TRIPLES,
    ELEMENTS_AND_UNIT,
)
from postlie.theorems.propositions.sweedler import convolution


@consequence("1▷A = A", ELEMENTS_AND_UNIT, paper="3.1, 3.2")
def extension_unit(g: PostLieAlgebra, A: EnvelopingElement) -> Equations:
    yield A.parent.one() @ A, A


@consequence(
    "xA▷B = x▷(A▷B) − (x▷A)▷B",
    for_all(x=itself, A=in_enveloping, B=in_enveloping),
    paper="3.1, 3.2",
)
def extension_left(
    g: PostLieAlgebra, x: AlgebraElement, A: EnvelopingElement, B: EnvelopingElement
) -> Equations:
    X = A.parent.wrap_terms(A.parent._embed(x.raw_terms))
    yield (X * A) @ B, X @ (A @ B) - (X @ A) @ B


@consequence("A▷BC = (A₍₁₎▷B)(A₍₂₎▷C)", ELEMENT_TRIPLES, paper="3.1, 3.2")
def extension_right(
    g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement, C: EnvelopingElement
) -> Equations:
    act, b, c = A.parent._extension.act, B.raw_terms, C.raw_terms
    yield A @ (B * C), convolution(A, lambda A1: act({A1: 1}, b), lambda A2: act({A2: 1}, c))


@consequence("A▷1 = ε(A)", ELEMENTS_AND_UNIT, paper="3.2")
def action_on_unit(g: PostLieAlgebra, A: EnvelopingElement) -> Equations:
    one = A.parent.one()
    yield A @ one, A.counit() * one


@consequence("ε(A▷B) = ε(A)ε(B)", ELEMENT_PAIRS, paper="3.2")
def action_counit(g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    yield (A @ B).counit(), A.counit() * B.counit()


@consequence("Δ(A▷B) = A₍₁₎▷B₍₁₎ ⊗ A₍₂₎▷B₍₂₎", ELEMENT_PAIRS, paper="3.2")
def action_coproduct(g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    left, actions = (A @ B).coproduct(), A.parent._extension.actions
    right = legwise((actions, actions), A.coproduct().raw_terms, B.coproduct().raw_terms)
    yield left, left.parent.wrap_terms(right)


@consequence("A▷(B▷C) = (A∗B)▷C", ELEMENT_TRIPLES, paper="3.2")
def action_composition(
    g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement, C: EnvelopingElement
) -> Equations:
    yield A @ (B @ C), A.star(B) @ C


EXTENSION_LAWS = (
    extension_unit,
    extension_left,
    extension_right,
    action_on_unit,
    action_counit,
    action_coproduct,
    action_composition,
)
