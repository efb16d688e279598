"""The open table of which laws `verify` runs on which kind of subject."""

from multipledispatch import Dispatcher

from postlie.checking.law import Law
from postlie.errors import OperandError
from postlie.hopf.hopf_algebra import HopfAlgebra
from postlie.hopf.isomorphism import Isomorphism
from postlie.lie.axioms import AXIOMS
from postlie.lie.lie import LieAlgebra, described
from postlie.theorems.double_laws import DOUBLE_LAWS
from postlie.theorems.extension_laws import EXTENSION_LAWS
from postlie.theorems.hopf_laws import HOPF_LAWS
from postlie.theorems.isomorphism_laws import ISOMORPHISM_LAWS
from postlie.theorems.series_laws import SERIES_LAWS
from postlie.theorems.star_laws import STAR_LAWS, grossman_larson

ALGEBRA_LAWS: tuple[Law, ...] = (
    *AXIOMS,
    *DOUBLE_LAWS,
    *HOPF_LAWS,
    *EXTENSION_LAWS,
    *STAR_LAWS,
    *ISOMORPHISM_LAWS,
    grossman_larson,
    *SERIES_LAWS,
)

#: An entry gives the laws of a subject, each after the axioms that it needs.
suites = Dispatcher("suites")
suites.register(LieAlgebra)(lambda g: ALGEBRA_LAWS)
suites.register(HopfAlgebra)(lambda algebra: HOPF_LAWS)


def laws_of(subject: object) -> tuple[Law, ...]:
    suite = suites.dispatch(type(subject))
    if isinstance(subject, Isomorphism):
        raise OperandError("to test φ, verify its algebra: the laws are named isomorphism_...")
    if suite is None:
        raise OperandError(
            f"verify needs an algebra, a morphism or an operad, not {described(subject)}"
        )
    return tuple(suite(subject))
