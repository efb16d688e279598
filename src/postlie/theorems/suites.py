"""Which laws `verify` runs on which kind of subject."""

from collections.abc import Iterator

from postlie.errors import OperandError
from postlie.flows.groups.factorization import operator_of
from postlie.flows.groups.post_group import PostGroup
from postlie.framework.algebras.algebra import Algebra, described
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.operad import Operad
from postlie.framework.algebras.operad_morphisms import OperadMorphism
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.isomorphism import Isomorphism
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.laws.law import Law
from postlie.framework.lie.axioms import axioms_of
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.constructions.functors import Functor
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.theorems.propositions.construction_laws import (
    hopf_morphism_laws,
    morphism_laws,
    rota_baxter,
)
from postlie.theorems.propositions.functor_laws import functor_laws
from postlie.theorems.propositions.operad_laws import OPERAD_LAWS, OPERAD_MORPHISM_LAWS
from postlie.theorems.propositions.paper_laws import CONSEQUENCES, grossman_larson
from postlie.theorems.propositions.post_group_laws import POST_GROUP_LAWS, factorization
from postlie.theorems.propositions.post_hopf_laws import hopf_algebra_laws
from postlie.theorems.propositions.series_laws import SERIES_LAWS, cointeraction


def _special_laws(subject: object) -> Iterator[Law]:
    """The laws of so few subjects that other reports need not list them as skipped."""
    if not cointeraction.obstacle(subject):
        yield cointeraction
    if operator_of(subject):
        yield factorization


def laws_of(subject: object) -> tuple[Law, ...]:
    """Each law comes after the axioms that it needs."""
    match subject:
        case LieAlgebra():
            first = (rota_baxter,) if isinstance(subject, RotaBaxterAlgebra) else ()
            last = grossman_larson, *SERIES_LAWS, *_special_laws(subject)
            return (*first, *axioms_of(subject), *CONSEQUENCES, *last)
        case Algebra():
            return axioms_of(subject)
        case HopfAlgebra():
            return (*hopf_algebra_laws(subject), *_special_laws(subject))
        case HopfMorphism():
            return hopf_morphism_laws(subject)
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
        "verify needs an algebra, a Hopf algebra, a morphism, a functor or an operad, "
        f"not {described(subject)}"
    )
