"""The double bracket and the adjoint algebra (section 2)."""

from functools import partial

from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.laws.law import Equations, Law, stated
from postlie.framework.lie.axioms import (
    PAIRS,
    POST_LIE_AXIOMS,
    TRIPLES,
    associator,
    derivation,
    jacobi,
    lacks_product,
)
from postlie.framework.lie.post_lie import AdjointAlgebra, PostLieAlgebra

#: States a consequence of the four axioms.
consequence = partial(stated, needs=POST_LIE_AXIOMS, obstacle=lacks_product)
_within_g = partial(consequence, is_formal=True)


def _seen_in(algebra: Algebra, *elements: AlgebraElement) -> list[AlgebraElement]:
    """The same vectors in another algebra on the same space."""
    return [algebra.wrap_terms(x.raw_terms) for x in elements]


def _holding_in(algebra: Algebra, axiom: Law, *elements: AlgebraElement) -> Equations:
    return axiom.equations(algebra, *_seen_in(algebra, *elements))


@_within_g("⟦x,⟦y,z⟧⟧ + ⟦y,⟦z,x⟧⟧ + ⟦z,⟦x,y⟧⟧ = 0", TRIPLES, paper="2.2")
def double_jacobi(
    g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement, z: AlgebraElement
) -> Equations:
    return _holding_in(g.double(), jacobi, x, y, z)


@_within_g("x▷(y▷z) − y▷(x▷z) = ⟦x,y⟧▷z", TRIPLES, paper="2.4")
def flat(g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement, z: AlgebraElement) -> Equations:
    yield x @ (y @ z) - y @ (x @ z), x.double_bracket(y) @ z


@_within_g("x▶[y,z] = [x▶y,z] + [y,x▶z]", TRIPLES, paper="2.5")
def adjoint_derivation(
    g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement, z: AlgebraElement
) -> Equations:
    return _holding_in(g.adjoint(), derivation, x, y, z)


@_within_g("−[x,y]▶z = x▶(y▶z) − (x▶y)▶z − y▶(x▶z) + (y▶x)▶z", TRIPLES, paper="2.5")
def adjoint_associator(
    g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement, z: AlgebraElement
) -> Equations:
    return _holding_in(g.adjoint(), associator, x, y, z)


@_within_g("the adjoint of the adjoint has the [x,y] and the x▷y of g", PAIRS, paper="2.5")
def adjoint_involution(g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement) -> Equations:
    # `adjoint().adjoint()` hands back g itself, which would test nothing.
    twice = g.derive_once("adjoint twice", lambda: AdjointAlgebra(g.adjoint()))
    u, v = _seen_in(twice, x, y)
    return zip(_seen_in(g, u.bracket(v), u @ v), (x.bracket(y), x @ y), strict=True)


@_within_g("x▶y − y▶x − [x,y] = ⟦x,y⟧", PAIRS, paper="2.5")
def adjoint_double_bracket(g: PostLieAlgebra, x: AlgebraElement, y: AlgebraElement) -> Equations:
    u, v = _seen_in(g.adjoint(), x, y)
    yield g.wrap_terms(u.double_bracket(v).raw_terms), x.double_bracket(y)


DOUBLE_LAWS = (
    double_jacobi,
    flat,
    adjoint_derivation,
    adjoint_associator,
    adjoint_involution,
    adjoint_double_bracket,
)
