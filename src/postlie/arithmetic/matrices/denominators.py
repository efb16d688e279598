"""Rows of rational functions over one denominator, and the factors of a product of pivots."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import TypeAlias

from postlie.arithmetic.scalars.algebraic import to_flint
from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing, Ratio, Symbolic
from postlie.arithmetic.scalars.symbolic_ring import free_ring

#: The numerators of a row, and their common denominator.
ClearedRow: TypeAlias = tuple[dict[Hashable, Polynomial], Polynomial]


def cleared(field: FractionRing, row: Mapping[Hashable, Scalar]) -> ClearedRow:
    """The row over one denominator."""
    tops, bottom = _over_one_denominator(field.space, [_parts(field, c) for c in row.values()])
    return dict(zip(row, tops, strict=True)), bottom


def combined(
    field: FractionRing, summands: list[tuple[Scalar, ClearedRow]]
) -> dict[Hashable, Scalar]:
    """The sum of `factor * row`. Only polynomials are added, and each entry is cancelled once."""
    space, multiply = field.space, field.space.multiply
    weights = []
    for factor, (_, denominator) in summands:
        top, bottom = _parts(field, factor)
        weights.append((top, multiply(bottom, denominator)))
    tops, common = _over_one_denominator(space, weights)
    total: dict[Hashable, Polynomial] = {}
    for weight, (_, (numerators, _)) in zip(tops, summands, strict=True):
        for key, numerator in numerators.items():
            term = multiply(weight, numerator)
            total[key] = total[key] + term if key in total else term
    return {key: c for key, top in total.items() if top and (c := field.fraction(top, common))}


def size_of(value: Scalar) -> tuple[int, int]:
    """Simple scalars come first: by the degree of the numerator, then by the number of terms."""
    if not isinstance(value, Symbolic):
        return 0, 0
    top, bottom = value.parts()
    return value.ring.space.degree(top), len(top) + len(bottom)


def factors_of_product(field: FractionRing, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
    """The monic irreducible polynomials at which the product of `values` has a zero or a pole.

    The product is never formed, since its degree grows with the number of values.
    """
    space, known = field.space, dict[str, Polynomial]()

    def named(polynomial: Polynomial) -> str:
        known[name := str(polynomial)] = polynomial
        return name

    # Often the numerator of one pivot is the denominator of the next, and needs no factoring.
    parts = Counter[str]()
    for top, bottom in map(field.lowest_terms, values):
        parts[named(space.monic(top))] += 1
        parts[named(bottom)] -= 1
    exponents = Counter[str]()
    for name, times in parts.items():
        for factor in space.factors(known[name]) if times else ():
            exponents[named(factor)] += times * _multiplicity(space, factor, known[name])
    factors = sorted((known[name] for name, e in exponents.items() if e), key=space.sort_key)
    return tuple(map(free_ring(space.names, space.field).wrap, factors))


def _multiplicity(space: Polynomials, factor: Polynomial, polynomial: Polynomial) -> int:
    times = 0
    while (quotient := space.cancel(polynomial, factor, fully=True))[1].is_one():
        polynomial, times = quotient[0], times + 1
    return times


def _parts(field: FractionRing, value: Scalar) -> Ratio:
    if isinstance(value, Symbolic):
        return value.parts()
    return field.space.one * to_flint(value), field.space.one


def _over_one_denominator(
    space: Polynomials, fractions: list[Ratio]
) -> tuple[list[Polynomial], Polynomial]:
    # Roots count as variables here, so that the common denominator is a multiple of each.
    common = space.one
    for _, bottom in fractions:
        if not bottom.is_one() and bottom != common:
            common = common * (bottom / common.gcd(bottom))
    tops = [top if b == common else space.multiply(top, common / b) for top, b in fractions]
    return tops, space.multiply(common, space.one)
