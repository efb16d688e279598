"""What a subject is meant to be, and what the paper then says about it."""

from collections.abc import Iterable, Sequence

from postlie.flows.groups.post_group import PostGroup
from postlie.framework.algebras.algebra import require_algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.operad import Operad
from postlie.framework.algebras.operad_morphisms import OperadMorphism
from postlie.framework.algebras.theory import with_article
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.laws.law import Law
from postlie.framework.laws.scanning import scalars_of
from postlie.framework.laws.verdict import Claim
from postlie.framework.lie.axioms import axioms_of
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE, PostLieAlgebra
from postlie.instances.constructions.functors import Functor
from postlie.theorems.propositions.construction_laws import hopf_morphism_laws, preserving_laws
from postlie.theorems.propositions.functor_laws import functor_laws
from postlie.theorems.propositions.operad_laws import OPERAD_LAWS, OPERAD_MORPHISM_LAWS
from postlie.theorems.propositions.paper_laws import ISOMORPHISM_LAWS, has_action
from postlie.theorems.propositions.post_group_laws import POST_GROUP_AXIOMS
from postlie.theorems.propositions.post_hopf_laws import hopf_algebra_axioms

_THEOREM = "Theorem 3.4 of the paper makes φ: U(ḡ) → (U(g), ∗) an isomorphism of Hopf algebras"


def _is_verified_as_post_lie(subject: object) -> bool:
    """In a smaller variety an axiom may fail that the paper's theorem does not need."""
    return isinstance(subject, PostLieAlgebra) and subject.variety in (POST_LIE, PRE_LIE, LIE)


def defining_laws(subject: object) -> tuple[str, Sequence[Law]]:
    """A noun with its article, and the axioms that make the subject one."""
    match subject:
        case HopfAlgebra():
            noun = "a post-Hopf algebra" if has_action(subject) else "a Hopf algebra"
            return noun, hopf_algebra_axioms(subject)
        case HopfMorphism():
            return "a morphism of Hopf algebras", hopf_morphism_laws(subject)
        case PostGroup():
            return "a post-group", POST_GROUP_AXIOMS
        case Functor():
            return f"a functor into {subject.target.title}", functor_laws(subject)
        case Operad():
            return "an operad", OPERAD_LAWS
        case OperadMorphism():
            return "a morphism of operads", OPERAD_MORPHISM_LAWS
        case Morphism():
            laws = [law for law in preserving_laws(subject) if not law.obstacle(subject)]
            kept = (law.name.removeprefix("morphism_") for law in laws)
            spoken = {"bracket": "the bracket", "product": "▷"}
            return f"a morphism for {' and '.join(spoken.get(name, name) for name in kept)}", laws
    g = require_algebra(subject)
    variety = POST_LIE if _is_verified_as_post_lie(g) else g.variety
    return with_article(variety.noun), [law for law in axioms_of(g) if not law.obstacle(g)]


def claim_of(subject: object, selected: Sequence[Law]) -> Claim:
    def names(laws: Iterable[Law]) -> tuple[str, ...]:
        return tuple(law.name for law in laws)

    noun, axioms = defining_laws(subject)
    theorem = ISOMORPHISM_LAWS if _is_verified_as_post_lie(subject) else ()
    return Claim(
        noun,
        names(axioms),
        others=names(law for law in selected if law not in (*axioms, *theorem)),
        theorem=_THEOREM if theorem else "",
        theorem_laws=names(theorem),
        is_family=bool(scalars_of(subject).parameters),
    )
