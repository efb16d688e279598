"""Power series in an operator such as ad, applied to a series one power of t at a time."""

from collections.abc import Callable
from functools import cache
from math import factorial

from gmpy2 import mpq

from postlie.arithmetic.scalars.ring import Scalar
from postlie.flows.series.layers import Bilinear, Layers, product_layer
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import Terms, combination

TaylorCoefficients = Callable[[int], Scalar]


def exp_weight(k: int) -> Scalar:
    """The coefficient of zᵏ in exp(z)."""
    return mpq(1, factorial(k))


def negative_exp_weight(k: int) -> Scalar:
    """The coefficient of zᵏ in exp(−z)."""
    return mpq((-1) ** k, factorial(k))


def dexp_weight(k: int) -> Scalar:
    """The coefficient of zᵏ in (1 − exp(−z))/z."""
    return mpq((-1) ** k, factorial(k + 1))


@cache
def dexp_inverse_weight(k: int) -> Scalar:
    """The coefficient of zᵏ in z/(1 − exp(−z)): Bₖ/k!, with B₁ = +1/2.

    >>> [str(dexp_inverse_weight(k)) for k in range(5)]
    ['1', '1/2', '1/12', '0', '-1/720']
    """
    return -sum(dexp_inverse_weight(j) * dexp_weight(k - j) for j in range(k)) if k else mpq(1)


class OperatorSeries:
    """Σ weight(k) Aᵏ(V), where A(v) = operation(U, v) and U has no constant term.

    The coefficient of tⁿ needs U and V only up to tⁿ. So `u` may be a list that grows between
    the calls of `next`, which is how a differential equation for U is solved.
    """

    def __init__(
        self, operation: Bilinear, u: Layers, weight: TaylorCoefficients, order: int
    ) -> None:
        self._operation, self._u = operation, u
        self._weights = [weight(k) for k in range(order + 1)]
        while len(self._weights) > 1 and not self._weights[-1]:
            self._weights.pop()
        self._order = order
        self._powers: list[list[Terms]] = [[] for _ in self._weights]
        self._growth = Growth(order)

    def next(self, v: Terms) -> Terms:
        """The next coefficient of the result, given the next one of V."""
        operation, weights, powers = self._operation, self._weights, self._powers
        n = len(powers[0])
        if n == self._order:
            # Nothing will need the last layer of each power, so one product serves for all.
            inner = [
                combination(*((w, power[m]) for w, power in zip(weights[1:], powers, strict=False)))
                for m in range(n)
            ]
            return combination((weights[0], v), (1, product_layer(operation, self._u, inner, n)))
        for k in range(len(powers) - 1, 0, -1):
            powers[k].append(product_layer(operation, self._u, powers[k - 1], n) if k <= n else {})
        powers[0].append(v)
        summands = ((w, power[n]) for w, power in zip(weights, powers, strict=True) if w)
        return self._growth.watch(combination(*summands))


def applied(operation: Bilinear, u: Layers, weight: TaylorCoefficients, v: Layers) -> list[Terms]:
    """All of an `OperatorSeries`, to the order of V."""
    return list(map(OperatorSeries(operation, u, weight, len(v) - 1).next, v))
