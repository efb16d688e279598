"""Loci as sets: differences, a short description of a union, and the values that one takes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from postlie.arithmetic.scalars.algebraic import to_flint
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.solving.locus import Locus, common_field
from postlie.arithmetic.solving.solver import is_empty


def outside(locus: Locus, others: Iterable[Locus]) -> list[Locus]:
    """Disjoint subsets, none empty, that make up what lies in none of the others.

    All have the same parameters. A locus that meets none of the others is returned itself.
    """
    rest = [] if locus.dimension < 0 and is_empty(locus) else [locus]
    for other in others if rest else ():
        if not (rest := [part for each in rest for part in _without(each, other)]):
            break
    return rest


def _without(locus: Locus, other: Locus) -> Iterator[Locus]:
    if is_empty(locus & other):
        yield locus
        return
    field = common_field(locus, other)
    whole, other = locus.over(field), other.over(field)
    zeros, units = other.zeros, [*other.units.values()]
    ways = [whole.where(zeros[:i], [p]) for i, p in enumerate(zeros)]
    ways += [whole.where([*zeros, p], units[:i]) for i, p in enumerate(units)]
    yield from (way for way in ways if not is_empty(way))


def shortened(loci: Sequence[Locus], rest: Sequence[Locus], whole: Locus) -> dict[int, Locus]:
    """Some of the loci, by position, that with fewer inequations have the same union in `whole`.

    The `rest` makes up `whole` with them. The largest should come first.
    """
    kept: dict[int, Locus] = {}
    for position, locus in enumerate(loci):
        if outside(locus, kept.values()):
            for text in sorted(locus.units, reverse=True):
                wider = locus.only(locus.zeros, {t: p for t, p in locus.units.items() if t != text})
                if all(is_empty(wider & other) for other in rest):
                    locus = wider
            kept[position] = locus
    for position, locus in reversed([*kept.items()]):
        others = (other for n, other in kept.items() if n != position)
        if not outside(locus & whole, others):
            del kept[position]
    return kept


def fibre(locus: Locus, numbers: Mapping[Any, Scalar]) -> Locus:
    """The subset on which the values with these labels are these algebraic numbers."""
    given = Locus.of(smallest_ring(numbers.values()), values=numbers).within(())
    locus = locus.over(common_field(locus, given))
    a, tops, (b, *wanted) = locus.image[0], locus.numerators, given.moved(locus.space, []).image
    return locus.where(a * q - b * tops[label] for label, q in zip(numbers, wanted, strict=True))


def takes(locus: Locus, numbers: Mapping[Any, Scalar]) -> bool:
    """Whether the values with these labels are these algebraic numbers at some point."""
    bottom, own = locus.image[0], locus.numerators
    if not locus.space.relations and not any(isinstance(c, Irrational) for c in numbers.values()):
        # Usually each parameter is one of the values, and then only one point is to be tried.
        pairs = [(own[label], to_flint(c)) for label, c in numbers.items()]
        if any(bottom.is_constant() and p.is_constant() and p != c * bottom for p, c in pairs):
            return False
        wanted = (bottom * x for x in locus.space.context.gens())
        point = [c for x in wanted for c in [c for p, c in pairs if p == x][:1]]
        if 0 < len(point) == locus.space.count:
            if any(p(*point) for p in locus.zeros):
                return False
            is_allowed, scale = all(p(*point) for p in locus.units.values()), bottom(*point)
            return is_allowed and all(p(*point) == scale * c for p, c in pairs)
    return not is_empty(fibre(locus, numbers))
