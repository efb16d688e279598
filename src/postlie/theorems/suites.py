"""Which laws `verify` runs on which kind of subject."""

from postlie.errors import OperandError
from postlie.flows.groups.factorization import operator_of
from postlie.flows.groups.post_group import PostGroup
from postlie.framework.algebras.algebra import Algebra, described
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.operad import Operad
from postlie.framework.algebras.operad_morphisms import OperadMorphism
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.isomorphism import Isomorphism
from postlie.framework.laws.law import Law
from postlie.framework.lie.axioms import AXIOMS, axioms_of
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.constructions.functors import Functor
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.theorems.propositions.cointeraction import cointeraction
from postlie.theorems.propositions.construction_laws import morphism_laws, rota_baxter
from postlie.theorems.propositions.double_laws import DOUBLE_LAWS
from postlie.theorems.propositions.extension_laws import EXTENSION_LAWS
from postlie.theorems.propositions.functor_laws import functor_laws
from postlie.theorems.propositions.hopf_laws import HOPF_LAWS
from postlie.theorems.propositions.isomorphism_laws import ISOMORPHISM_LAWS
from postlie.theorems.propositions.operad_laws import OPERAD_LAWS, OPERAD_MORPHISM_LAWS
from postlie.theorems.propositions.post_group_laws import POST_GROUP_LAWS, factorization
from postlie.theorems.propositions.series_laws import SERIES_LAWS
from postlie.theorems.propositions.star_laws import STAR_LAWS, grossman_larson

CONSEQUENCES = (
    *DOUBLE_LAWS,
    *HOPF_LAWS,
    *EXTENSION_LAWS,
    *STAR_LAWS,
    *ISOMORPHISM_LAWS,
    grossman_larson,
    *SERIES_LAWS,
)
ALGEBRA_LAWS = (*AXIOMS, *CONSEQUENCES)


def _special_laws(subject: object) -> list[Law]:
    """The laws of so few subjects that other reports need not list them as skipped."""
    has_forests, has_operator = not cointeraction.obstacle(subject), bool(operator_of(subject))
    return [cointeraction] * has_forests + [factorization] * has_operator


def laws_of(subject: object) -> tuple[Law, ...]:
    """Each law comes after the axioms that it needs."""
    match subject:
        case LieAlgebra():
            first = (rota_baxter,) if isinstance(subject, RotaBaxterAlgebra) else ()
            return (*first, *axioms_of(subject), *CONSEQUENCES, *_special_laws(subject))
        case Algebra():
            return axioms_of(subject)
        case HopfAlgebra():
            return (*HOPF_LAWS, *_special_laws(subject))
        case PostGroup():
            return POST_GROUP_LAWS
        case Morphism():
            return morphism_laws(subject)
        case Functor():
            return functor_laws(subject)
        case Operad():
            return OPERAD_LAWS
        case OperadMorphism():
            return OPERAD_MORPHISM_LAWS
        case Isomorphism():
            raise OperandError("to test φ, verify its algebra: the laws are named isomorphism_...")
    raise OperandError(
        f"verify needs an algebra, a morphism, a functor or an operad, not {described(subject)}"
    )
