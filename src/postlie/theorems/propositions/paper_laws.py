"""The statements of sections 2 and 3 of the paper. The text of a law is what gets computed.

Three laws speak of more than a formula can, and are functions.
"""

from collections import Counter
from functools import partial

import attrs

from postlie.arithmetic.combinatorics import trees
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.enveloping import EnvelopingElement
from postlie.framework.hopf.inverses import NoInverseError
from postlie.framework.hopf.isomorphism import isomorphism
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.laws.law import Law, Obstacle, SidePairs, stated
from postlie.framework.laws.quantifiers import ForAll, for_all, itself
from postlie.framework.lie.axioms import LIE_AXIOMS, PAIRS, POST_LIE_AXIOMS, TRIPLES, lacks_product
from postlie.framework.lie.post_lie import AdjointAlgebra, PostLieAlgebra
from postlie.instances.free.forests import Forests
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.theorems.formulas.sides import InAlgebra, Sides
from postlie.theorems.propositions.domains import (
    in_double_enveloping,
    in_enveloping,
    in_hopf_algebra,
)

_ONE = for_all(A=in_hopf_algebra)
_TWO = for_all(A=in_hopf_algebra, B=in_hopf_algebra)
_THREE = for_all(A=in_hopf_algebra, B=in_hopf_algebra, C=in_hopf_algebra)
_ONE_IN_DOUBLE = for_all(A=in_double_enveloping)
_TWO_IN_DOUBLE = for_all(A=in_double_enveloping, B=in_double_enveloping)

#: States a consequence of the four axioms.
consequence = partial(stated, needs=POST_LIE_AXIOMS, obstacle=lacks_product)


def has_action(subject: object) -> bool:
    """Whether it is a Hopf algebra with ▷."""
    return isinstance(subject, PostHopfAlgebra) and subject.has_product


def _lacks_action(subject: object) -> str | None:
    return None if has_action(subject) else lacks_product(subject)


def _lacks_star(subject: object) -> str | None:
    if isinstance(subject, PostHopfAlgebra) and not subject.is_cocommutative():
        return "the statement needs a Hopf algebra that is known to be cocommutative"
    return _lacks_action(subject)


def _claims_no_symmetry(subject: object) -> str | None:
    is_claimed = in_hopf_algebra(subject).cocommutative
    return None if is_claimed else "it does not claim to be cocommutative"


def _no_obstacle(subject: object) -> None:
    return None


def _law(
    paper: str, needs: tuple[str, ...], obstacle: Obstacle, name: str, cases: ForAll, text: str
) -> Law:
    """`cases` lists the variables as they first occur, so that the text need not be read yet."""
    sides = Sides(text, tuple(x for x, domain in cases.variables if domain is not itself))
    if not sides.words:
        cases = InAlgebra(cases.variables, cases.degrees, sides=sides)
    return Law(
        *(name, text, cases, sides, paper, needs, obstacle),
        refuted_by=(NoInverseError,),
        is_formal=not sides.words,
    )


def _place(paper: str, obstacle: Obstacle) -> "partial[Law]":
    """States the laws of one proposition."""
    return partial(_law, paper, POST_LIE_AXIOMS, obstacle)


# The double bracket and the adjoint algebra.

_2_2, _2_4, _2_5 = (_place(paper, lacks_product) for paper in ("2.2", "2.4", "2.5"))


@consequence(
    "the adjoint of the adjoint has the [x,y] and the x▷y of g", PAIRS, paper="2.5", is_formal=True
)
def adjoint_involution(g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement) -> SidePairs:
    # `adjoint().adjoint()` hands back g itself, which would test nothing.
    twice = g.derive_once("adjoint twice", lambda: AdjointAlgebra(g.adjoint()))
    yield g.wrap_terms(twice.bracket_terms(x.raw_terms, y.raw_terms)), x.bracket(y)
    yield g.wrap_terms(twice.act_terms(x.raw_terms, y.raw_terms)), x @ y


DOUBLE_LAWS = (
    _2_2("double_jacobi", TRIPLES, "⟦x,⟦y,z⟧⟧ + ⟦y,⟦z,x⟧⟧ + ⟦z,⟦x,y⟧⟧ = 0"),
    _2_4("flat", TRIPLES, "x▷(y▷z) − y▷(x▷z) = ⟦x,y⟧▷z"),
    _2_5("adjoint_derivation", TRIPLES, "x▶[y,z] = [x▶y,z] + [y,x▶z]"),
    _2_5("adjoint_associator", TRIPLES, "−[x,y]▶z = x▶(y▶z) − (x▶y)▶z − y▶(x▶z) + (y▶x)▶z"),
    adjoint_involution,
    _2_5("adjoint_double_bracket", PAIRS, "x▶y − y▶x − [x,y] = ⟦x,y⟧"),
)

# The axioms of a Hopf algebra.

_hopf = partial(_law, "§3", LIE_AXIOMS, _no_obstacle)

hopf_cocommutative = attrs.evolve(
    _hopf("hopf_cocommutative", _ONE, "A₍₁₎ ⊗ A₍₂₎ = A₍₂₎ ⊗ A₍₁₎"), obstacle=_claims_no_symmetry
)
HOPF_LAWS = (
    _hopf("hopf_associative", _THREE, "(AB)C = A(BC)"),
    _hopf("hopf_coassociative", _ONE, "Δ(A₍₁₎) ⊗ A₍₂₎ = A₍₁₎ ⊗ Δ(A₍₂₎)"),
    hopf_cocommutative,
    _hopf(
        "hopf_counit",
        _ONE,
        "ε(A₍₁₎)A₍₂₎ = A = A₍₁₎ε(A₍₂₎) and 1·A = A = A·1 and Δ(1) = 1 ⊗ 1 and ε(1) = 1",
    ),
    _hopf("hopf_bialgebra", _TWO, "Δ(AB) = Δ(A)Δ(B) and ε(AB) = ε(A)ε(B)"),
    _hopf("hopf_antipode", _ONE, "S(A₍₁₎)A₍₂₎ = ε(A) = A₍₁₎S(A₍₂₎)"),
)

# The extension of ▷.

_3_1, _3_2 = _place("3.1, 3.2", _lacks_action), _place("3.2", _lacks_action)

EXTENSION_LAWS = (
    _3_1("extension_unit", _ONE, "1▷A = A"),
    _3_1(
        "extension_left",
        for_all(x=itself, A=in_enveloping, B=in_enveloping),
        "xA▷B = x▷(A▷B) − (x▷A)▷B",
    ),
    _3_1("extension_right", _THREE, "A▷BC = (A₍₁₎▷B)(A₍₂₎▷C)"),
    _3_2("action_on_unit", _ONE, "A▷1 = ε(A)"),
    _3_2("action_counit", _TWO, "ε(A▷B) = ε(A)ε(B)"),
    _3_2("action_coproduct", _TWO, "Δ(A▷B) = A₍₁₎▷B₍₁₎ ⊗ A₍₂₎▷B₍₂₎"),
    _3_2("action_composition", _THREE, "A▷(B▷C) = (A∗B)▷C"),
)

# The Hopf algebra (U(g), ∗, Δ).

_3_3 = _place("3.3", _lacks_star)

STAR_LAWS = (
    _3_3("star_unit", _ONE, "1∗A = A = A∗1"),
    _3_3("star_associative", _THREE, "(A∗B)∗C = A∗(B∗C)"),
    _3_3("star_bialgebra", _TWO, "Δ(A∗B) = Δ(A)∗Δ(B) and ε(A∗B) = ε(A)ε(B)"),
    _3_3("star_antipode", _ONE, "S∗(A₍₁₎)∗A₍₂₎ = ε(A) = A₍₁₎∗S∗(A₍₂₎)"),
    _3_3("star_adjoint", _TWO, "A∗B = (A₍₁₎▶B)A₍₂₎"),
)

# The isomorphism φ: U(ḡ) → (U(g), ∗, Δ).

_3_4 = _place("3.4", lacks_product)


@consequence(
    "φ⁻¹(φ(A)) = A, and φ(φ⁻¹(B)) = B for the same word B in U(g)", _ONE_IN_DOUBLE, paper="3.4"
)
def isomorphism_bijective(g: PostLieAlgebra, A: EnvelopingElement) -> SidePairs:
    phi = isomorphism(g, check=False)
    yield phi.inverse(phi(A)), A
    # ḡ and g have one basis, so these products run through the PBW basis of U(g).
    U, (word,) = phi.enveloping_algebra, A.raw_terms
    B = phi.codomain.wrap_terms(U.product_of(U.embed_terms({key: 1}) for key in word))
    yield phi(phi.inverse(B)), B


ISOMORPHISM_LAWS = (
    _3_4("isomorphism_product", _TWO_IN_DOUBLE, "φ(AB) = φ(A)∗φ(B)"),
    _3_4("isomorphism_coproduct", _ONE_IN_DOUBLE, "Δ(φ(A)) = φ(A₍₁₎) ⊗ φ(A₍₂₎) and ε(φ(A)) = ε(A)"),
    _3_4("isomorphism_antipode", _ONE_IN_DOUBLE, "φ(S(A)) = S∗(φ(A))"),
    isomorphism_bijective,
)

#: What follows from the axioms in every post-Lie algebra, and is linear in each variable.
CONSEQUENCES = (*DOUBLE_LAWS, *HOPF_LAWS, *EXTENSION_LAWS, *STAR_LAWS, *ISOMORPHISM_LAWS)

# The Grossman–Larson product.


def _lacks_forests(g: object) -> str | None:
    return None if isinstance(in_enveloping(g), Forests) else "it is a statement about forests"


@consequence("A∗B = B⁻(A ▷ B⁺(B))", _TWO, paper="3.5", obstacle=_lacks_forests)
def grossman_larson(g: TreeAlgebra, A: EnvelopingElement, B: EnvelopingElement) -> SidePairs:
    # The right side attaches trees to nodes one by one, and uses none of the algebra.
    U, (left,), (right,) = A.parent, A.raw_terms, B.raw_terms
    grafted = trees.forest_graftings(left, trees.add_root(right))
    canonical = grafted if g.is_ordered else map(trees.unordered, grafted)
    yield A.star(B), U.wrap_terms(dict(Counter(map(g.branches_of.__getitem__, canonical))))
