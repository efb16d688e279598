"""The axioms of Lie and post-Lie algebras."""

from typing import Any

from postlie import limits
from postlie.checking.law import Equations, Law, Scope, stated
from postlie.checking.quantifiers import for_all, itself
from postlie.errors import AxiomError
from postlie.lie.breaches import first_breach
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra

PAIRS = for_all(x=itself, y=itself)
TRIPLES = for_all(x=itself, y=itself, z=itself)


def lacks_product(g: Any) -> str | None:
    return None if isinstance(g, PostLieAlgebra) else "a Lie algebra has no product ▷"


def associator_of(x: Any, y: Any, z: Any) -> Any:
    return x @ (y @ z) - (x @ y) @ z


@stated("[x,y] = −[y,x]", PAIRS)
def antisymmetry(g: Any, x: Any, y: Any) -> Equations:
    yield x.bracket(y), -y.bracket(x)


@stated("[x,[y,z]] + [y,[z,x]] + [z,[x,y]] = 0", TRIPLES)
def jacobi(g: Any, x: Any, y: Any, z: Any) -> Equations:
    yield x.bracket(y.bracket(z)) + y.bracket(z.bracket(x)) + z.bracket(x.bracket(y)), g.zero()


@stated("x▷[y,z] = [x▷y,z] + [y,x▷z]", TRIPLES, paper="2.1", obstacle=lacks_product)
def derivation(g: Any, x: Any, y: Any, z: Any) -> Equations:
    yield x @ y.bracket(z), (x @ y).bracket(z) + y.bracket(x @ z)


@stated(
    "[x,y]▷z = a(x,y,z) − a(y,x,z), where a(x,y,z) = x▷(y▷z) − (x▷y)▷z",
    TRIPLES,
    paper="2.1",
    obstacle=lacks_product,
)
def associator(g: Any, x: Any, y: Any, z: Any) -> Equations:
    yield x.bracket(y) @ z, associator_of(x, y, z) - associator_of(y, x, z)


AXIOMS: tuple[Law, ...] = (antisymmetry, jacobi, derivation, associator)
LIE_AXIOMS = (antisymmetry.name, jacobi.name)
POST_LIE_AXIOMS = tuple(axiom.name for axiom in AXIOMS)


def require_axioms(g: LieAlgebra) -> None:
    """Refuse a finite-dimensional algebra that breaks an axiom. Others cannot be decided."""
    if g.dimension is None:
        return
    work = len(AXIOMS) * TRIPLES.work(g, Scope(degree=1))
    limits.enforce("work", work, "the work of checking the axioms, which check=False skips,")
    if (breach := first_breach(g, AXIOMS)) and breach.witness:
        raise AxiomError(
            f"{g} breaks the axiom '{breach.name}' at {breach.witness.assignment}; "
            "pass check=False to go on regardless"
        )
