"""The exponentials and logarithms of the two products of U(g)."""

from math import lcm
from typing import overload

from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.errors import PostLieError, quoted
from postlie.flows.series.layers import Bilinear, Layers, derivative, product_layer, star_product
from postlie.flows.series.lie_series import (
    exponent,
    exponent_with_left_velocity,
    require_series,
    shared_order,
)
from postlie.flows.series.operators import TaylorCoefficients, exp_weight
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement, pbw_model
from postlie.framework.hopf.hopf_algebra import H, HopfElement
from postlie.framework.linear.element import E, Element
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import Terms, combination

# From this length on, the powers of a series take longer to straighten than anyone expects.
_DENSE = 50

_Field = AlgebraElement | Series[AlgebraElement]


@overload
def exp(x: H | Series[H], order: int | None = None) -> Series[H]: ...
@overload
def exp(x: _Field, order: int | None = None) -> Series[EnvelopingElement]: ...
def exp(x: Element | Series, order: int | None = None) -> Series[HopfElement]:
    """exp(tx) = Σ tⁿxⁿ/n! in U(g); for a series without constant term, its exponential.

    >>> import postlie as pl
    >>> exp(pl.FreePostLie()("[]"), 2)
    1 + t [] + t^2 (1/2 [] []) + O(t^3)
    """
    series = exponent(x, shared_order(order, x))._in_hopf_algebra()
    return _power_sum(series, series.parent.multiply_terms, exp_weight)


@overload
def exp_star(x: H | Series[H], order: int | None = None) -> Series[H]: ...
@overload
def exp_star(x: _Field, order: int | None = None) -> Series[EnvelopingElement]: ...
def exp_star(x: Element | Series, order: int | None = None) -> Series[HopfElement]:
    """exp∗(tx) = Σ tⁿ x∗…∗x/n!, the exact flow of x. It takes a series as `exp` does.

    >>> import postlie as pl
    >>> exp_star(pl.FreePostLie()("[]"), 2)
    1 + t [] + t^2 (1/2 [] [] + 1/2 [[]]) + O(t^3)
    """
    series = exponent(x, shared_order(order, x))._in_hopf_algebra()
    return _power_sum(series, star_product(series.parent), exp_weight)


def log(series: Series[E]) -> Series[E]:
    """The inverse of `exp`, for a series with constant term 1. The result is over U(g).

    >>> import postlie as pl
    >>> log(exp_star(pl.FreePreLie()("[]"), 2))
    t [] + t^2 (1/2 [[]]) + O(t^3)
    """
    return _logarithm(series, double=False)


def log_star(series: Series[E]) -> Series[E]:
    """The inverse of `exp_star`, for a series with constant term 1. The result is over U(g).

    >>> import postlie as pl
    >>> log_star(exp(pl.FreePreLie()("[]"), 2))
    t [] + t^2 (-1/2 [[]]) + O(t^3)
    """
    return _logarithm(series, double=True)


def _logarithm(series: Series[E], *, double: bool) -> Series[E]:
    if require_series(series).parent.scalar_of_terms(series._layers[0]) != 1:
        raise PostLieError(f"a logarithm needs the constant term 1, not {quoted(series[0])}")
    is_dense, U = max(map(len, series._layers)) > _DENSE, series.parent
    is_pbw = isinstance(U, EnvelopingAlgebra) and pbw_model(U.lie_algebra) == U
    if is_dense and is_pbw and (found := log_of_character(series, double=double)) is not None:
        return found
    return log_by_definition(series, double=double)


def log_by_definition(series: Series[E], *, double: bool) -> Series[E]:
    """Σ ±(S − 1)ᵏ/k, for ∗ if `double`. The constant term is taken to be 1."""
    rest = Series._of(series.parent, [{}, *series._layers[1:]])
    return _power_sum(rest, _product_of(series, double), _log_weight)


def log_of_character(series: Series[E], *, double: bool) -> Series[E] | None:
    """The logarithm from the V with S′ = V S, if that lies in g, as it does for a character.

    Every product then has a short left factor, so no two long sums are straightened.
    """
    U, multiply = series.parent, _product_of(series, double)
    assert isinstance(U, EnvelopingAlgebra)
    velocity: list[Terms] = []
    for n, slope in enumerate(derivative(series._layers)):
        known = product_layer(multiply, velocity, series._layers, n)
        velocity.append(combination((1, slope), (-1, known)))
        if not U.wrap_terms(velocity[-1]).is_primitive():
            return None
    in_g = Series._of(U, velocity).map(U.lie_algebra)
    return exponent_with_left_velocity(in_g, double=double).map(series.parent)


def _product_of(series: Series, double: bool) -> Bilinear:
    return star_product(series.parent) if double else series.parent.multiply_terms


def _log_weight(k: int) -> Scalar:
    return mpq(1 if k % 2 else -1, k) if k else 0


def _power_sum(series: Series[E], multiply: Bilinear, weight: TaylorCoefficients) -> Series[E]:
    """Σ weight(k) Xᵏ for X without constant term, one power of t after the other."""
    lengths, order = [len(terms) for terms in series._layers], series.order
    pairs = sum(length * sum(lengths[: order + 1 - n]) for n, length in enumerate(lengths))
    limits.enforce("work", pairs * order**2, "the estimated work of the powers of a series")
    numerators, denominator = _cleared(series._layers)
    weights = [mpq(weight(k), denominator**k) for k in range(series.order + 1)]
    growth = Growth(series.order)
    powers: list[list[Terms]] = [[series.parent.terms_of_scalar(1)]]
    result = [growth.watch(combination((weights[0], powers[0][0])))]
    for n in range(1, series.order + 1):
        powers[0].append({})
        powers.append([{}] * n)
        for k in range(n, 0, -1):
            powers[k].append(product_layer(multiply, numerators, powers[k - 1], n))
        result.append(
            growth.watch(combination(*((weights[k], powers[k][n]) for k in range(n + 1))))
        )
    return Series._of(series.parent, result)


def _cleared(layers: Layers) -> tuple[Layers, int]:
    """Integer numerators, which multiply faster, and their denominator."""
    coefficients = [c for terms in layers for c in terms.values()]
    if any(isinstance(c, Irrational) for c in coefficients):
        return layers, 1
    denominator = lcm(*{int(c.denominator) for c in coefficients})
    return [{k: int(c * denominator) for k, c in terms.items()} for terms in layers], denominator
