"""The factorisation theorem for a Rota–Baxter operator of weight 1."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import combinations

from postlie.errors import AxiomError, OperandError
from postlie.flows.series.lie_series import bch, exponent, in_lie_algebra, magnus, shared_order
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.lie.post_lie import PostLieAlgebra, require_post_lie_algebra
from postlie.framework.linear.basis import keys_up_to
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms, linear, scaled
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.memo import Memo

# In infinite dimension, the elements up to this size tell the two parts of a splitting apart.
_PROBED_SIZE = 3


def operator_of(g: object) -> Callable[[object], AlgebraElement] | None:
    """R, if g was built from an operator of weight 1."""
    if isinstance(g, RotaBaxterAlgebra | MatrixAlgebra) and g.weight == 1:
        return g.operator
    return None


def _operator_from_product(g: PostLieAlgebra) -> Callable[[object], AlgebraElement]:
    """−π₊, where each basis element x has x▷y = −[x, y] for all y, or else x▷y = 0 for all y."""
    images = Memo(partial(_minus_projection, g))
    # A zero product is far more often a forgotten splitting than the trivial one.
    if not [key for key in _probes(g) if images[key]]:
        raise _no_operator(g)
    for a, b in combinations(_probes(g), 2):
        sides = {bool(images[key]) for key in g.bracket_memo[a, b]}
        if bool(images[a]) == bool(images[b]) and sides - {bool(images[a])}:
            raise _no_operator(g)
    return lambda x: g.wrap_terms(linear(images.__getitem__, g(x).raw_terms))


def _probes(g: PostLieAlgebra) -> Iterable[Key]:
    return keys_up_to(g, _PROBED_SIZE) if g.dimension is None else g.finite_keys


def _minus_projection(g: PostLieAlgebra, key: Key) -> Terms:
    products = {y: g.act_terms({key: 1}, {y: 1}) for y in _probes(g)}
    if not any(products.values()):
        return {}
    if all(value == scaled(g.bracket_memo[key, y], -1) for y, value in products.items()):
        return {key: -1}
    raise _no_operator(g)


def _no_operator(g: object) -> OperandError:
    return OperandError(
        f"{g} was not built from a Rota–Baxter operator of weight 1, and its product shows no "
        "splitting of its basis; build it with from_splitting, from_rota_baxter, or "
        "gl(n, splitting=...)"
    )


def factors(field: Series) -> tuple[Series[AlgebraElement], Series[AlgebraElement]]:
    """−Rχ and χ + Rχ, whatever R is."""
    chi = -magnus(-field)
    g = require_post_lie_algebra(chi.parent)
    plus = -chi.map(operator_of(g) or _operator_from_product(g))
    return plus, chi - plus


def factorization(
    x: Element | Series, order: int | None = None
) -> tuple[Series[AlgebraElement], Series[AlgebraElement]]:
    """(χ₊, χ₋) with exp(tx) = exp(χ₊) exp(χ₋), for a splitting or an operator R of weight 1.

    With χ = −magnus(−x), they are −Rχ and χ + Rχ, which for a splitting are the two parts of χ.
    It takes a series as `exp` does. If the algebra was built without an operator, a splitting of
    its basis is read off the product, with central basis elements in the second part.

    >>> import postlie as pl
    >>> factorization(pl.gl(2, splitting="lu")("E12 + E21"), 3)[0]
    t E21 + t^3 (-1/3 E21) + O(t^4)
    """
    field = exponent(x, shared_order(order, x))
    plus, minus = factors(field)
    # The product ▷ cannot show what R does modulo the centre, and in infinite dimension nothing
    # has tested R at all.
    if bch(plus, minus) != in_lie_algebra(field):
        if operator_of(plus.parent) is None:
            raise _no_operator(plus.parent)
        raise AxiomError(
            f"the operator of {plus.parent} is no Rota–Baxter operator of weight 1, and gives no "
            "factorisation of this element"
        )
    return plus, minus
