"""Torsion, curvature and the Bianchi identities of a connection ∇ₓy = x ▷ y.

The double bracket plays the Jacobi bracket. So `from_connection` makes any product on any Lie
algebra a connection, and it need not be post-Lie.
"""

from collections.abc import Callable

from postlie.errors import OperandError, quoted
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.laws.law import SidePairs, stated
from postlie.framework.laws.quantifiers import for_all, itself
from postlie.framework.lie.axioms import TRIPLES, lacks_product
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.element import Element


def torsion(x: AlgebraElement, y: AlgebraElement) -> AlgebraElement:
    """T(x,y) = x▷y − y▷x − ⟦x,y⟧, which is −[x,y].

    >>> import postlie as pl
    >>> g = pl.from_connection(pl.from_table(["x", "y"], bracket={"x,y": "y"}), {"x,y": "3 y"})
    >>> torsion(g("x"), g("y"))
    2 y
    """
    _require_vectors(x, y)
    return x @ y - y @ x - x.double_bracket(y)


def curvature(x: AlgebraElement, y: AlgebraElement, z: AlgebraElement) -> AlgebraElement:
    """R(x,y)z = x▷(y▷z) − y▷(x▷z) − ⟦x,y⟧▷z, which is zero in a post-Lie algebra.

    >>> import postlie as pl
    >>> g = pl.from_connection(pl.from_table(["x", "y"], bracket={"x,y": "y"}), {"y,y": "x"})
    >>> curvature(g("x"), g("y"), g("y"))
    -x
    """
    _require_vectors(x, y, z)
    return x @ (y @ z) - y @ (x @ z) - x.double_bracket(y) @ z


def _require_vectors(*values: object) -> None:
    for value in values:
        if not isinstance(value, Element):
            raise OperandError(f"expected an element of an algebra, not {quoted(value)}")
        require_post_lie_algebra(value.parent)


def _covariant_derivative(
    x: AlgebraElement, tensor: Callable[..., AlgebraElement], *arguments: AlgebraElement
) -> AlgebraElement:
    """(∇ₓS)(y, …) = x▷S(y, …) − S(x▷y, …) − …"""
    result = x @ tensor(*arguments)
    for i, argument in enumerate(arguments):
        result -= tensor(*arguments[:i], x @ argument, *arguments[i + 1 :])
    return result


def _rotations(
    x: AlgebraElement, y: AlgebraElement, z: AlgebraElement
) -> list[tuple[AlgebraElement, AlgebraElement, AlgebraElement]]:
    return [(x, y, z), (y, z, x), (z, x, y)]


@stated(
    "Σ T(T(x,y),z) + (∇ₓT)(y,z) = Σ R(x,y)z, summed cyclically", TRIPLES, obstacle=lacks_product
)
def first_bianchi(g: Algebra, x: AlgebraElement, y: AlgebraElement, z: AlgebraElement) -> SidePairs:
    cycle = _rotations(x, y, z)
    yield (
        g.sum(
            torsion(torsion(a, b), c) + _covariant_derivative(a, torsion, b, c) for a, b, c in cycle
        ),
        g.sum(curvature(a, b, c) for a, b, c in cycle),
    )


@stated(
    "Σ (∇ₓR)(y,z)w + R(T(x,y),z)w = 0, summed cyclically over x, y, z",
    for_all(x=itself, y=itself, z=itself, w=itself),
    obstacle=lacks_product,
)
def second_bianchi(
    g: Algebra, x: AlgebraElement, y: AlgebraElement, z: AlgebraElement, w: AlgebraElement
) -> SidePairs:
    summands = (
        _covariant_derivative(a, curvature, b, c, w) + curvature(torsion(a, b), c, w)
        for a, b, c in _rotations(x, y, z)
    )
    yield g.sum(summands), g.zero()
