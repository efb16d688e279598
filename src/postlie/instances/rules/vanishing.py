"""Whether a sum of guarded terms is zero at all integer points, and if not, where to look.

A term is a rational function times a basis element with affine indices, wherever its guard holds.
The argument has three steps, and each is an equivalence.

1. The sum is zero at a point if the coefficient of each of its basis elements is. That of one
   term's element is the sum of all terms of the same name, each under the further guard that its
   indices coincide with these.
2. The guards cut the integer points into regions, and those without a point are dropped. On a
   region the coefficient is one fraction. Its denominator divides those of the terms that are in
   force there, which do not vanish, so only the numerator counts.
3. Let S be the exponents of the numerator on the lattice of the region, and all below them. A
   polynomial with such exponents is a combination of its values on any translate of S, by Newton's
   interpolation. If one fits into the region, these values decide. If none does, the region is
   thin: each point lies within a known margin of a wall, and so on one of finitely many parallels
   to it. Those have one dimension less, and are treated alike.

The values are polynomials in the parameters. So for each choice of the parameters without a pole,
the sum is zero everywhere exactly if it is zero at the points that come out.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from postlie.arithmetic.scalars.groebner import Exponents
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.linear.terms import collected
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    IntegerPoint,
    difference,
    guard_of,
    shifted,
)
from postlie.instances.rules.coefficients import IndexFunctions, at_point
from postlie.instances.rules.regions import Region

#: A point, and a polynomial in the parameters that vanishes where a coefficient there does.
Sample: TypeAlias = tuple[IntegerPoint, Polynomial]
#: A sum of functions, each under its guard.
_Guarded: TypeAlias = Mapping[Guard, Scalar]


class Term(NamedTuple):
    guard: Guard
    coefficient: Scalar
    name: str
    indices: tuple[Affine, ...]


def samples(
    terms: Iterable[Term], regions: Sequence[Region], over: IndexFunctions
) -> Iterator[Sample]:
    """The points that decide the sum, without those at which it is zero for all parameters."""

    def nonzero(guarded: _Guarded) -> Iterator[Sample]:
        for region in regions:
            for piece, value in _pieces(region, guarded):
                yield from _deciding(piece, over.parts(value)[0], over)

    by_element = defaultdict(list)
    for term in terms:
        by_element[term.name, term.indices].append((term.guard, term.coefficient))
    # A part that is zero by itself adds nothing where it meets another. In a true law all are.
    sums = {element: collected(parts) for element, parts in by_element.items()}
    sums = {element: guarded for element, guarded in sums.items() if any(nonzero(guarded))}
    for name, indices in sums:
        meeting = (
            (guard_of([*guard, *_equal(indices, others)]), value)
            for (other_name, others), guarded in sums.items()
            if other_name == name
            for guard, value in guarded.items()
        )
        yield from nonzero(collected(pair for pair in meeting if pair[0] is not None))


def _equal(left: Sequence[Affine], right: Sequence[Affine]) -> Iterator[Condition]:
    return (Condition(difference(a, b), "==") for a, b in zip(left, right, strict=True))


def _pieces(whole: Region, given: _Guarded) -> Iterator[tuple[Region, Scalar]]:
    """Disjoint regions, each with the one function that the sum is there, unless that is 0."""
    waiting = [(whole, given)]
    while waiting:
        region, guarded = waiting.pop()
        region.budget.spend(len(guarded))
        if not (counts := Counter(condition for guard in guarded for condition in guard)):
            yield from ((region, value) for value in guarded.values())
            continue
        condition = max(counts, key=counts.__getitem__)
        for true, false in (condition.opposite(), condition), (condition, condition.opposite()):
            if (parts := region.where(true)) and (rest := _given_that(guarded, true, false)):
                waiting += [(part, rest) for part in parts]


def _given_that(guarded: _Guarded, true: Condition, false: Condition) -> _Guarded:
    kept = ((guard, value) for guard, value in guarded.items() if false not in guard)
    return collected((tuple(c for c in guard if c != true), value) for guard, value in kept)


def _deciding(region: Region, numerator: Polynomial, over: IndexFunctions) -> Iterator[Sample]:
    restricted = over.composed(numerator, region.coordinates)
    region.budget.spend(len(numerator) + len(restricted))
    if not restricted:
        return
    if value := at_point(numerator, region.point):
        yield region.point, value
    exponents = sorted({tuple(map(int, e[: over.count])) for e in restricted.monoms()})
    margins = {row: _margin(row, exponents) for row in region.rows}
    for core in region.above(*(shifted(row, -margin) for row, margin in margins.items())):
        seen = set()
        for step in (s for top in exponents for s in product(*(range(e + 1) for e in top))):
            region.budget.spend(1)
            if step not in seen:
                seen.add(step)
                point = region.at([a + b for a, b in zip(core._inner, step, strict=True)])
                if value := at_point(numerator, point):
                    yield point, value
        return
    for row in sorted(margins, key=margins.__getitem__):
        for distance in range(margins[row]):
            region.budget.spend(len(margins))
            for parallel in region.on(shifted(row, -distance)):
                yield from _deciding(parallel, numerator, over)
            if not (beyond := region.above(shifted(row, -distance - 1))):
                return
            (region,) = beyond


def _margin(row: Affine, exponents: Iterable[Exponents]) -> int:
    """By how much the row can fall along a step that is below one of `exponents`."""
    return max(sum(-a * e for a, e in zip(row[1:], top, strict=True) if a < 0) for top in exponents)
