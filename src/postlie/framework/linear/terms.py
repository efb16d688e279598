"""Linear and bilinear extension on bare `{key: coefficient}` dictionaries.

Finished terms hold no zero and are shared between caches and elements, so only the function
that creates a dictionary may change it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from math import gcd, lcm
from operator import getitem
from typing import Any, TypeAlias

from gmpy2 import mpq

from postlie.arithmetic.scalars.ring import Ring, Scalar

Key: TypeAlias = Any
Terms: TypeAlias = dict[Key, Scalar]
Pair: TypeAlias = tuple[Key, Key]

# From this many terms, or pairs of terms, on it pays to clear denominators.
_MANY = 80
_SHORT_DENOMINATOR = 2**64


def add_into(total: Terms, terms: Terms, factor: Scalar = 1) -> None:
    """Add `factor * terms` to `total`, which may hold zeros afterwards."""
    get = total.get
    if factor != 1:
        for key, coefficient in terms.items():
            total[key] = get(key, 0) + factor * coefficient
    elif total:
        for key, coefficient in terms.items():
            total[key] = get(key, 0) + coefficient
    else:
        total.update(terms)


def pruned(total: Terms) -> Terms:
    """The same terms without zeros."""
    return total if all(total.values()) else {key: c for key, c in total.items() if c}


def converted(terms: Terms, ring: Ring) -> Terms:
    """The same terms with their coefficients in `ring`."""
    return pruned({key: ring.convert(coefficient) for key, coefficient in terms.items()})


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
    terms, denominator = _cleared(terms) if len(terms) > _MANY else (terms, 1)
    total: Terms = {}
    for key, coefficient in terms.items():
        add_into(total, rule(key), coefficient)
    return pruned(total) if denominator == 1 else _divided(total, denominator)


def bilinear(table: Mapping[Pair, Terms], left: Terms, right: Terms) -> Terms:
    """Extend a table on pairs of basis keys bilinearly."""
    if not left or not right:
        return {}
    if len(left) == 1 == len(right):
        (a,), (b,) = left, right
        if left[a] == 1 == right[b]:
            return table[a, b]
    total: Terms = {}
    if len(left) * len(right) < _MANY:
        add_bilinear_into(total, table, left, right, 1)
        return pruned(total)
    (left, c), (right, d) = _cleared(left), _cleared(right)
    add_bilinear_into(total, table, left, right, 1)
    return pruned(total) if c == 1 == d else _divided(total, c * d)


def _divided(total: Terms, denominator: int) -> Terms:
    scale = mpq(1, denominator)
    return {key: scale * n for key, n in total.items() if n}


def _cleared(terms: Terms) -> tuple[Terms, int]:
    """Integer numerators, which multiply faster, if a short common denominator gives them."""
    kinds = set(map(type, terms.values()))
    if mpq not in kinds or not kinds <= {int, mpq}:
        return terms, 1
    denominator = 1
    for each in {c.denominator for c in terms.values()}:
        if (denominator := lcm(denominator, int(each))) > _SHORT_DENOMINATOR:
            return terms, 1
    return {key: int(c * denominator) for key, c in terms.items()}, denominator


def add_bilinear_into(
    total: Terms, table: Mapping[Pair, Terms], left: Terms, right: Terms, factor: Scalar
) -> None:
    """Add `factor * bilinear(table, left, right)` to `total`, which may hold zeros afterwards."""
    for a, c in left.items():
        scale = c if factor == 1 else factor * c
        for b, d in right.items():
            if entry := table[a, b]:
                weight = scale * d
                for key, coefficient in entry.items():
                    total[key] = total.get(key, 0) + weight * coefficient


def legwise(tables: Sequence[Mapping[Pair, Terms]], left: Terms, right: Terms) -> Terms:
    """Extend one table for each leg to tensors: (a ⊗ b)(c ⊗ d) = ac ⊗ bd."""
    total: Terms = {}
    if len(tables) != 2:
        for (keys, x), (others, y) in product(left.items(), right.items()):
            add_into(total, outer(map(getitem, tables, zip(keys, others, strict=True))), x * y)
        return pruned(total)
    first, second = tables
    for (a, b), x in left.items():
        for (c, d), y in right.items():
            if (heads := first[a, c]) and (tails := second[b, d]):
                for head, m in heads.items():
                    weight = x * y * m
                    for tail, n in tails.items():
                        pair = head, tail
                        total[pair] = total.get(pair, 0) + weight * n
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


def integers(values: Sequence[int | mpq]) -> list[int]:
    """Coprime integers in the same proportions as these rational numbers."""
    scale = lcm(*(int(value.denominator) for value in values))
    whole = [int((value * scale).numerator) for value in values]
    divisor = gcd(*whole) or 1
    return [value // divisor for value in whole]
