"""The factorisation theorem for a Rota–Baxter operator of weight 1."""

from collections.abc import Callable

from postlie.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.errors import AxiomError, OperandError
from postlie.instances.matrix_algebra import MatrixAlgebra
from postlie.linear.element import Element
from postlie.series.arguments import exponent, in_lie_algebra, shared_order
from postlie.series.lie_series import bch, magnus
from postlie.series.series import Series
from postlie.structures.algebra import AlgebraElement


def operator_of(g: object) -> Callable[[object], AlgebraElement] | None:
    """R, if g was built from an operator of weight 1."""
    if isinstance(g, RotaBaxterAlgebra | MatrixAlgebra) and g.weight == 1:
        return g.operator
    return None


def factors(field: Series) -> tuple[Series[AlgebraElement], Series[AlgebraElement]]:
    """−Rχ and χ + Rχ, whatever R is."""
    chi = -magnus(-field)
    if (R := operator_of(chi.parent)) is None:
        raise OperandError(
            f"{chi.parent} has no Rota–Baxter operator of weight 1; build it with from_splitting, "
            "from_rota_baxter, or gl(n, splitting=...)"
        )
    plus = -chi.map(R)
    return plus, chi - plus


def factorization(
    x: Element | Series, order: int | None = None
) -> tuple[Series[AlgebraElement], Series[AlgebraElement]]:
    """(χ₊, χ₋) with exp(tx) = exp(χ₊) exp(χ₋), for a splitting or an operator R of weight 1.

    With χ = −magnus(−x), they are −Rχ and χ + Rχ, which for a splitting are the two parts of χ.
    It takes a series as `exp` does.

    >>> import postlie as pl
    >>> factorization(pl.gl(2, splitting="lu")("E12 + E21"), 3)[0]
    t E21 + t^3 (-1/3 E21) + O(t^4)
    """
    field = exponent(x, shared_order(order, x))
    plus, minus = factors(field)
    # The product ▷ cannot show what R does modulo the centre, and in infinite dimension nothing
    # has tested R at all.
    if bch(plus, minus) != in_lie_algebra(field):
        raise AxiomError(
            f"the operator of {plus.parent} is no Rota–Baxter operator of weight 1, and gives no "
            "factorisation of this element"
        )
    return plus, minus
