"""The exponentials and logarithms of the two products of U(g)."""

from math import lcm

from gmpy2 import mpq

from postlie.errors import PostLieError, quoted
from postlie.linear.element import Element
from postlie.linear.terms import Terms, combination
from postlie.scalars.ring import Irrational, Scalar
from postlie.series.arguments import exponent, require_series, shared_order
from postlie.series.growth import Growth
from postlie.series.layers import Layers, Operation, product_layer
from postlie.series.operators import Weight, exp_weight
from postlie.series.series import Series, star_product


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
    rest = _without_one(series)
    return _power_sum(rest, rest.parent._multiply, _log_weight)


def log_star(series: Series) -> Series:
    """The inverse of `exp_star`, for a series with constant term 1. The result is over U(g)."""
    rest = _without_one(series)
    return _power_sum(rest, star_product(rest.parent), _log_weight)


def _without_one(series: Series) -> Series:
    if require_series(series)[0] != 1:
        raise PostLieError(f"a logarithm needs the constant term 1, not {quoted(series[0])}")
    return Series._of(series.parent, [{}, *series._layers[1:]])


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
