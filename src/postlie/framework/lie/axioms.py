"""The axioms of Lie and post-Lie algebras as laws."""

import attrs

from postlie import limits
from postlie.errors import AxiomError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import first_breach, law_of
from postlie.framework.laws.law import Law, Scope, is_by_rules
from postlie.framework.laws.quantifiers import for_all, itself
from postlie.framework.lie import identities
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra

PAIRS = for_all(x=itself, y=itself)
TRIPLES = for_all(x=itself, y=itself, z=itself)


def lacks_product(g: object) -> str | None:
    return None if isinstance(g, PostLieAlgebra) else "a Lie algebra has no product ▷"


antisymmetry, jacobi = law_of(identities.ANTISYMMETRY), law_of(identities.JACOBI)
derivation, associator = (
    attrs.evolve(law_of(identity), paper="2.1", obstacle=lacks_product)
    for identity in (identities.DERIVATION, identities.ASSOCIATOR)
)

AXIOMS = (antisymmetry, jacobi, derivation, associator)
LIE_AXIOMS = (antisymmetry.name, jacobi.name)
POST_LIE_AXIOMS = tuple(axiom.name for axiom in AXIOMS)


def axioms_of(g: Algebra) -> tuple[Law, ...]:
    """The identities of its variety. All Lie algebras start with the four of post-Lie algebras."""
    given = {identity.name: identity for identity in g.variety.presentation.identities}.values()
    if not isinstance(g, LieAlgebra):
        return tuple(map(law_of, given))
    return (
        *AXIOMS,
        *(law_of(identity) for identity in given if identity.name not in POST_LIE_AXIOMS),
    )


def require_axioms(g: LieAlgebra) -> None:
    """Refuse an algebra that breaks an axiom, if it is finite-dimensional or given by rules."""
    if g.dimension is None and not is_by_rules(g):
        return
    work = sum(law._work(g, Scope(degree=1)) for law in AXIOMS if not law.obstacle(g))
    limits.enforce("work", work, "the work of checking the axioms, which check=False skips,")
    if (breach := first_breach(g, AXIOMS)) and breach.witness:
        raise AxiomError(
            f"{g} breaks the axiom '{breach.name}' at {breach.witness.assignment}; "
            "pass check=False to go on regardless"
        )
