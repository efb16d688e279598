"""What a subject is meant to be, and what the paper then says about it."""

from collections.abc import Iterable, Sequence

from postlie.checking.law import Law
from postlie.checking.scanning import scalars_of
from postlie.checking.verdict import Claim
from postlie.hopf.hopf_algebra import HopfAlgebra
from postlie.lie.axioms import AXIOMS
from postlie.lie.post_lie import PostLieAlgebra
from postlie.operads.morphisms import OperadMorphism
from postlie.operads.operad import Operad
from postlie.structures.morphism import Morphism
from postlie.theorems.construction_laws import morphism_bracket, morphism_product
from postlie.theorems.hopf_laws import HOPF_LAWS, hopf_cocommutative
from postlie.theorems.isomorphism_laws import ISOMORPHISM_LAWS
from postlie.theorems.operad_laws import OPERAD_LAWS, OPERAD_MORPHISM_LAWS

_THEOREM = "Theorem 3.4 of the paper makes φ: U(ḡ) → (U(g), ∗) an isomorphism of Hopf algebras"


def defining_laws(subject: object) -> tuple[str, Sequence[Law]]:
    """A noun with its article, and the axioms that make the subject one."""
    match subject:
        case HopfAlgebra():
            return "a Hopf algebra", [law for law in HOPF_LAWS if law is not hopf_cocommutative]
        case Operad():
            return "an operad", OPERAD_LAWS
        case OperadMorphism():
            return "a morphism of operads", OPERAD_MORPHISM_LAWS
        case Morphism() if morphism_product.obstacle(subject):
            return "a morphism for the bracket", [morphism_bracket]
        case Morphism():
            return "a morphism for the bracket and ▷", [morphism_bracket, morphism_product]
    noun = "a post-Lie algebra" if isinstance(subject, PostLieAlgebra) else "a Lie algebra"
    return noun, [law for law in AXIOMS if not law.obstacle(subject)]


def claim_of(subject: object, selected: Sequence[Law]) -> Claim:
    def names(laws: Iterable[Law]) -> tuple[str, ...]:
        return tuple(law.name for law in laws)

    noun, axioms = defining_laws(subject)
    theorem = ISOMORPHISM_LAWS if isinstance(subject, PostLieAlgebra) else ()
    return Claim(
        noun,
        names(axioms),
        others=names(law for law in selected if law not in (*axioms, *theorem)),
        theorem=_THEOREM * bool(theorem),
        theorem_laws=names(theorem),
        is_family=bool(scalars_of(subject).parameters),
    )
