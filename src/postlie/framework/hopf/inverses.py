"""Inverses under convolution in finite dimension, by linear algebra."""

from collections import defaultdict
from collections.abc import Mapping

from postlie import limits
from postlie.errors import PostLieError
from postlie.framework.linear.element import Parent
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Pair, Terms, converted, pruned

_RIGHT_SIDE = "the right-hand side"


class NoInverseError(PostLieError):
    """A bialgebra has no antipode."""


def convolution_equations(
    keys: list[Key], coproducts: Mapping[Key, Terms], table: Mapping[Pair, Terms]
) -> dict[Pair, Terms]:
    """For a product · and an unknown map X: the coefficient of each key k in a₍₁₎ · X(a₍₂₎).

    The result is by (a, k). It is linear in the coefficients of b in X(a), which are named (a, b).
    """
    terms = len(keys) * sum(len(coproducts[a]) for a in keys)
    limits.enforce("terms", terms, "the size of the equations for an inverse under convolution")
    rows: dict[Pair, Terms] = defaultdict(dict)
    for a in keys:
        for (first, second), count in coproducts[a].items():
            for b in keys:
                for k, c in table[first, b].items():
                    rows[a, k][second, b] = rows[a, k].get((second, b), 0) + count * c
    return rows


def solved_antipode(
    H: Parent,
    coproducts: Mapping[Key, Terms],
    products: Mapping[Pair, Terms],
    counits: Mapping[Key, Terms],
) -> dict[Key, Terms]:
    """The map with a₍₁₎S(a₍₂₎) = ε(a)1. In finite dimension it is an inverse on both sides."""
    rows = convolution_equations(list(counits), coproducts, products)
    for a, terms in counits.items():
        for k, c in terms.items():
            rows[a, k][_RIGHT_SIDE] = -c
    span = Span.of_equations(H.ring, map(pruned, rows.values()), last=[_RIGHT_SIDE])
    if _RIGHT_SIDE in span.rules:
        raise NoInverseError(f"{H} has no antipode: no linear map S has A₍₁₎S(A₍₂₎) = ε(A)")
    if assumed := [p for p in span.nonzero if p not in H.ring.nonzero]:
        raise PostLieError(
            f"the antipode of {H} is found only where {assumed[0]} is not zero; "
            "declare that as `nonzero` in its ring, or write antipode_on_basis"
        )
    antipodes: dict[Key, Terms] = {a: {} for a in counits}
    for (a, b), rule in span.rules.items():
        antipodes[a][b] = rule.get(_RIGHT_SIDE, 0)
    return {a: converted(terms, H.ring) for a, terms in antipodes.items()}
