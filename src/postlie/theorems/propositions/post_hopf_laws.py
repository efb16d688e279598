"""Which of the paper's laws are about any Hopf algebra or post-Hopf algebra, and which define one.

None but those on ∗ needs Δ to be symmetric.
"""

from collections.abc import Iterable

import attrs

from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.inverses import NoInverseError
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.laws.law import Law, SidePairs
from postlie.framework.laws.quantifiers import for_all
from postlie.theorems.propositions.paper_laws import (
    CONSEQUENCES,
    HOPF_LAWS,
    has_action,
    hopf_cocommutative,
)


def _require_inverse(H: PostHopfAlgebra) -> SidePairs:
    if not H.derive_once("invertible action", H.has_invertible_action):
        raise NoInverseError("the linear equations for the inverse have no solution")
    return ()


def _is_out_of_reach(H: PostHopfAlgebra) -> str | None:
    if H.derive_once("invertible action", H.has_invertible_action) is not None:
        return None
    return "it is decided only in finite dimension, and only if no parameter matters"


action_invertible = Law(
    "action_invertible",
    "A ↦ A▷· has an inverse under convolution",
    for_all(),
    _require_inverse,
    obstacle=_is_out_of_reach,
    refuted_by=(NoInverseError,),
)


def _named(names: str) -> list[Law]:
    return [law for law in CONSEQUENCES if law.name in names.split()]


def _needing(axioms: Iterable[Law], laws: Iterable[Law]) -> tuple[Law, ...]:
    return tuple(attrs.evolve(law, needs=tuple(axiom.name for axiom in axioms)) for law in laws)


_HOPF_AXIOMS = tuple(law for law in HOPF_LAWS if law is not hopf_cocommutative)
_ACTION_AXIOMS = (
    *_named("extension_right action_counit action_coproduct action_composition"),
    action_invertible,
)
_ACTION_CONSEQUENCES = _needing(
    (*_HOPF_AXIOMS, *_ACTION_AXIOMS),
    _named("extension_unit action_on_unit star_unit star_associative star_bialgebra star_antipode"),
)


def hopf_algebra_axioms(H: HopfAlgebra) -> tuple[Law, ...]:
    return (*_HOPF_AXIOMS, *_ACTION_AXIOMS) if has_action(H) else _HOPF_AXIOMS


def hopf_algebra_laws(H: HopfAlgebra) -> tuple[Law, ...]:
    return (*HOPF_LAWS, *_ACTION_AXIOMS, *_ACTION_CONSEQUENCES) if has_action(H) else HOPF_LAWS
