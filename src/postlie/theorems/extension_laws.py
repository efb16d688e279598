"""The extension of ▷ to U(g) (Propositions 3.1 and 3.2)."""

from postlie.checking.law import Equations
from postlie.checking.quantifiers import for_all, itself
from postlie.hopf.enveloping import EnvelopingElement
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.tensors import tensor
from postlie.structures.algebra import AlgebraElement
from postlie.theorems.domains import in_enveloping
from postlie.theorems.double_laws import consequence
from postlie.theorems.hopf_laws import ELEMENT_PAIRS, ELEMENT_TRIPLES, ELEMENTS_AND_UNIT
from postlie.theorems.sweedler import sweedler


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
    X = A.parent(x)
    yield (X * A) @ B, X @ (A @ B) - (X @ A) @ B


@consequence("A▷BC = (A₍₁₎▷B)(A₍₂₎▷C)", ELEMENT_TRIPLES, paper="3.1, 3.2")
def extension_right(
    g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement, C: EnvelopingElement
) -> Equations:
    yield A @ (B * C), sweedler(A, lambda A1, A2: (A1 @ B) * (A2 @ C), A.parent.zero())


@consequence("A▷1 = ε(A)", ELEMENTS_AND_UNIT, paper="3.2")
def action_on_unit(g: PostLieAlgebra, A: EnvelopingElement) -> Equations:
    one = A.parent.one()
    yield A @ one, A.counit() * one


@consequence("ε(A▷B) = ε(A)ε(B)", ELEMENT_PAIRS, paper="3.2")
def action_counit(g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    yield (A @ B).counit(), A.counit() * B.counit()


@consequence("Δ(A▷B) = A₍₁₎▷B₍₁₎ ⊗ A₍₂₎▷B₍₂₎", ELEMENT_PAIRS, paper="3.2")
def action_coproduct(g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    left = (A @ B).coproduct()
    parts = list(B.coproduct().summands())
    yield (
        left,
        left.parent.sum(
            tensor(first, second)
            for A1, A2 in A.coproduct().summands()
            for B1, B2 in parts
            if (first := A1 @ B1) and (second := A2 @ B2)
        ),
    )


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
