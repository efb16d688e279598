"""The exponentials and logarithms of the two products of U(g)."""

from math import lcm

from gmpy2 import mpq

from postlie.errors import PostLieError, quoted
from postlie.hopf.pbw import PBWAlgebra
from postlie.linear.element import Element
from postlie.linear.terms import Terms, combination
from postlie.scalars.ring import Irrational, Scalar
from postlie.series.arguments import exponent, require_series, shared_order
from postlie.series.growth import Growth
from postlie.series.layers import Layers, Operation, derivative, product_layer
from postlie.series.lie_series import exponent_with_left_velocity
from postlie.series.operators import Weight, exp_weight
from postlie.series.parents import star_product
from postlie.series.series import Series

# From this length on, the powers of a series take longer to straighten than anyone expects.
_DENSE = 50


def exp(x: Element | Series, order: int | None = None) -> Series:
    """exp(tx) = Σ tⁿxⁿ/n! in U(g); for a series without constant term, its exponential.

    >>> import postlie as pl
    >>> exp(pl.FreePostLie()("[]"), 2)
    1 + t [] + t^2 (1/2 [] []) + O(t^3)
    """
    series = exponent(x, shared_order(order, x))._in_hopf_algebra()
    return _power_sum(series, series.parent._multiply, exp_weight)


def exp_star(x: Element | Series, order: int | None = None) -> Series:
    """exp∗(tx) = Σ tⁿ x∗…∗x/n!, the exact flow of x. It takes a series as `exp` does.

    >>> import postlie as pl
    >>> exp_star(pl.FreePostLie()("[]"), 2)
    1 + t [] + t^2 (1/2 [] [] + 1/2 [[]]) + O(t^3)
    """
    series = exponent(x, shared_order(order, x))._in_hopf_algebra()
    return _power_sum(series, star_product(series.parent), exp_weight)


def log(series: Series) -> Series:
    """The inverse of `exp`, for a series with constant term 1. The result is over U(g)."""
    return _logarithm(series, double=False)


def log_star(series: Series) -> Series:
    """The inverse of `exp_star`, for a series with constant term 1. The result is over U(g)."""
    return _logarithm(series, double=True)


def _logarithm(series: Series, *, double: bool) -> Series:
    if require_series(series)[0] != 1:
        raise PostLieError(f"a logarithm needs the constant term 1, not {quoted(series[0])}")
    is_dense = max(map(len, series._layers)) > _DENSE
    if is_dense and isinstance(series.parent, PBWAlgebra):
        found = log_of_character(series, double=double)
        if found is not None:
            return found
    return log_by_definition(series, double=double)


def log_by_definition(series: Series, *, double: bool) -> Series:
    """Σ ±(S − 1)ᵏ/k, for ∗ if `double`. The constant term is taken to be 1."""
    rest = Series._of(series.parent, [{}, *series._layers[1:]])
    return _power_sum(rest, _product_of(series, double), _log_weight)


def log_of_character(series: Series, *, double: bool) -> Series | None:
    """The logarithm from the V with S′ = V S, if that lies in g, as it does for a character.

    Every product then has a short left factor, so no two long sums are straightened.
    """
    U, multiply = series.parent, _product_of(series, double)
    velocity: list[Terms] = []
    for n, slope in enumerate(derivative(series._layers)):
        known = product_layer(multiply, velocity, series._layers, n)
        velocity.append(combination((1, slope), (-1, known)))
        if not U._element(velocity[-1]).is_primitive():
            return None
    in_g = Series._of(U, velocity).map(U.lie_algebra)
    return exponent_with_left_velocity(in_g, double=double).map(U)


def _product_of(series: Series, double: bool) -> Operation:
    return star_product(series.parent) if double else series.parent._multiply


def _log_weight(k: int) -> Scalar:
    return mpq(1 if k % 2 else -1, k) if k else 0


def _power_sum(series: Series, multiply: Operation, weight: Weight) -> Series:
    """Σ weight(k) Xᵏ for X without constant term, one power of t after the other."""
    numerators, denominator = _cleared(series._layers)
    weights = [mpq(weight(k), denominator**k) for k in range(series.order + 1)]
    growth = Growth(series.order)
    powers: list[list[Terms]] = [[series.parent._unit]]
    result = [growth.watch(combination((weights[0], series.parent._unit)))]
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
