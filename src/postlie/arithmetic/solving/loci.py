"""Sets of values of parameters: differences, and a short description of a union."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution, solutions


@attrs.frozen
class Locus:
    """The complex values of some parameters at which `equations` vanish and `nonzero` do not."""

    equations: tuple[Scalar, ...] = ()
    nonzero: tuple[Scalar, ...] = ()

    def __and__(self, other: "Locus") -> "Locus":
        return Locus(self.equations + other.equations, self.nonzero + other.nonzero)

    def _complement(self) -> Iterator["Locus"]:
        """In disjoint parts."""
        for n, p in enumerate(self.equations):
            yield Locus(self.equations[:n], (p,))
        for n, p in enumerate(self.nonzero):
            yield Locus((*self.equations, p), self.nonzero[:n])

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return {"equations": [*map(str, self.equations)], "nonzero": [*map(str, self.nonzero)]}


def locus_of(solution: Solution) -> Locus:
    field = solution.ring
    ring = free_ring(field.parameters, field.space.field)
    solved = (field.named(name) - value for name, value in solution.values.items())
    zeros, units = (
        tuple(ring.wrap(ring.space.monic(field.lowest_terms(p)[0])) for p in listed if p)
        for listed in ((*solved, *solution.equations), solution.nonzero)
    )
    return Locus(zeros, units)


def parts(ring: SymbolicRing, locus: Locus, deadline: Deadline) -> Iterator[Solution]:
    return solutions(ring, locus.equations, locus.nonzero, deadline)


def difference(
    ring: SymbolicRing, whole: Locus, others: Iterable[Locus], deadline: Deadline
) -> list[Locus]:
    """Disjoint sets, none of them empty."""

    def is_empty(locus: Locus) -> bool:
        return next(parts(ring, locus, deadline), None) is None

    left = [] if is_empty(whole) else [whole]
    for other in others:
        met = [locus for locus in left if not is_empty(locus & other)]
        cut = (locus & outside for locus in met for outside in other._complement())
        left = [locus for locus in left if locus not in met]
        left += [locus_of(part) for locus in cut for part in parts(ring, locus, deadline)]
    return left


def shortened(
    ring: SymbolicRing,
    loci: Sequence[Locus],
    outside: Sequence[Locus],
    whole: Locus,
    deadline: Deadline,
) -> dict[int, Locus]:
    """Some of the loci, by position, that with fewer inequations have the same union in `whole`.

    The rest of `whole` is `outside`. The largest should come first.
    """

    def stays_inside(locus: Locus) -> bool:
        return not any(next(parts(ring, locus & other, deadline), None) for other in outside)

    kept: dict[int, Locus] = {}
    for position, locus in enumerate(loci):
        if difference(ring, locus, kept.values(), deadline):
            for p in reversed(locus.nonzero):
                wider = attrs.evolve(locus, nonzero=tuple(q for q in locus.nonzero if q != p))
                locus = wider if stays_inside(wider) else locus
            kept[position] = locus
    for position, locus in reversed([*kept.items()]):
        others = (other for n, other in kept.items() if n != position)
        if not difference(ring, locus & whole, others, deadline):
            del kept[position]
    return kept
