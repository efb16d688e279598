"""The Hopf algebra (U(g), ∗, Δ) and the Grossman–Larson product (Propositions 3.3 and 3.5)."""

from collections import Counter

from postlie.arithmetic.combinatorics import trees
from postlie.framework.hopf.adjoint_extension import AdjointExtension
from postlie.framework.hopf.enveloping import EnvelopingElement
from postlie.framework.hopf.hopf_algebra import HopfElement
from postlie.framework.laws.law import Equations
from postlie.framework.laws.quantifiers import for_all
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.instances.free.forests import Forests
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.theorems.propositions.domains import in_enveloping, in_star_algebra
from postlie.theorems.propositions.double_laws import consequence
from postlie.theorems.propositions.hopf_laws import (
    ELEMENT_PAIRS,
    hopf_antipode,
    hopf_associative,
    hopf_bialgebra,
    unit_equations,
)
from postlie.theorems.propositions.sweedler import convolution, identity


@consequence("1∗A = A = A∗1", for_all(A=in_star_algebra, with_unit=True), paper="3.3")
def star_unit(g: PostLieAlgebra, A: HopfElement) -> Equations:
    return unit_equations(A)


@consequence(
    "(A∗B)∗C = A∗(B∗C)",
    for_all(A=in_star_algebra, B=in_star_algebra, C=in_star_algebra),
    paper="3.3",
)
def star_associative(
    g: PostLieAlgebra, A: HopfElement, B: HopfElement, C: HopfElement
) -> Equations:
    return hopf_associative.equations(g, A, B, C)


@consequence(
    "Δ(A∗B) = Δ(A)∗Δ(B) and ε(A∗B) = ε(A)ε(B)",
    for_all(A=in_star_algebra, B=in_star_algebra),
    paper="3.3",
)
def star_bialgebra(g: PostLieAlgebra, A: HopfElement, B: HopfElement) -> Equations:
    return hopf_bialgebra.equations(g, A, B)


@consequence("S∗(A₍₁₎)∗A₍₂₎ = ε(A) = A₍₁₎∗S∗(A₍₂₎)", for_all(A=in_star_algebra), paper="3.3")
def star_antipode(g: PostLieAlgebra, A: HopfElement) -> Equations:
    return hopf_antipode.equations(g, A)


@consequence("A∗B = (A₍₁₎▶B)A₍₂₎", ELEMENT_PAIRS, paper="3.3")
def star_adjoint(g: PostLieAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    U = A.parent
    adjoint_action = U.derive_once("adjoint extension", lambda: AdjointExtension(U))
    yield A.star(B), convolution(A, lambda A1: adjoint_action(A1, B.raw_terms), identity)


def _lacks_forests(g: object) -> str | None:
    return None if isinstance(in_enveloping(g), Forests) else "it is a statement about forests"


@consequence("A∗B = B⁻(A ▷ B⁺(B))", ELEMENT_PAIRS, paper="3.5", obstacle=_lacks_forests)
def grossman_larson(g: TreeAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> Equations:
    # The right side attaches trees to nodes one by one, and uses none of the algebra.
    U, (left,), (right,) = A.parent, A.raw_terms, B.raw_terms
    grafted = trees.forest_graftings(left, trees.add_root(right))
    canonical = grafted if g._is_ordered else map(trees.unordered, grafted)
    yield A.star(B), U.wrap_terms(dict(Counter(map(g._branches.__getitem__, canonical))))


STAR_LAWS = (star_unit, star_associative, star_bialgebra, star_antipode, star_adjoint)
