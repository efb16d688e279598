"""Linear and bilinear extension on bare `{key: coefficient}` dictionaries.

Finished terms hold no zero and are shared between caches and elements, so only the function
that creates a dictionary may change it.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from postlie.scalars.ring import Scalar

Key: TypeAlias = Any
Terms: TypeAlias = dict[Key, Scalar]
Pair: TypeAlias = tuple[Key, Key]


def add_into(total: Terms, terms: Terms, factor: Scalar = 1) -> None:
    """Add `factor * terms` to `total`, which may hold zeros afterwards."""
    get = total.get
    if factor == 1:
        for key, coefficient in terms.items():
            total[key] = get(key, 0) + coefficient
    else:
        for key, coefficient in terms.items():
            total[key] = get(key, 0) + factor * coefficient


def pruned(total: Terms) -> Terms:
    """The same terms without zeros."""
    return total if all(total.values()) else {key: c for key, c in total.items() if c}


def collected(pairs: Iterable[tuple[Key, Scalar]]) -> Terms:
    """Add up pairs of a key and a coefficient."""
    total: Terms = {}
    get = total.get
    for key, coefficient in pairs:
        total[key] = get(key, 0) + coefficient
    return pruned(total)


def scaled(terms: Terms, factor: Scalar) -> Terms:
    return pruned({key: factor * coefficient for key, coefficient in terms.items()})


def combination(*summands: tuple[Scalar, Terms]) -> Terms:
    """The sum of `factor * terms` over the given pairs."""
    total: Terms = {}
    for factor, terms in summands:
        add_into(total, terms, factor)
    return pruned(total)


def linear(rule: Callable[[Key], Terms], terms: Terms) -> Terms:
    """Extend a rule on basis keys linearly. The rule gives finished terms."""
    if len(terms) == 1:
        ((key, coefficient),) = terms.items()
        if coefficient == 1:
            return rule(key)
    total: Terms = {}
    for key, coefficient in terms.items():
        add_into(total, rule(key), coefficient)
    return pruned(total)


def bilinear(table: Mapping[Pair, Terms], left: Terms, right: Terms) -> Terms:
    """Extend a table on pairs of basis keys bilinearly."""
    if len(left) == 1 == len(right):
        ((a, a_coefficient),), ((b, b_coefficient),) = left.items(), right.items()
        if a_coefficient == 1 == b_coefficient:
            return table[a, b]
    total: Terms = {}
    get = total.get
    for a, a_coefficient in left.items():
        for b, b_coefficient in right.items():
            if entry := table[a, b]:
                factor = a_coefficient * b_coefficient
                for key, coefficient in entry.items():
                    total[key] = get(key, 0) + factor * coefficient
    return pruned(total)


def outer(factors: Iterable[Terms]) -> Terms:
    """The tensor product: its keys are tuples with one key from each factor."""
    legs = list(factors)
    if len(legs) == 2:
        left, right = legs
        return pruned({(a, b): c * d for a, c in left.items() for b, d in right.items()})
    total: Terms = {(): 1}
    for factor in legs:
        total = {(*keys, key): c * d for keys, c in total.items() for key, d in factor.items()}
    return pruned(total)


def multilinear(table: Mapping[tuple[Key, ...], Terms], *factors: Terms) -> Terms:
    """Extend a table on tuples of basis keys in each place."""
    return linear(table.__getitem__, outer(factors))
