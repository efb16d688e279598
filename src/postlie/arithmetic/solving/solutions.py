"""The complex solutions of a polynomial system, as disjoint constructible sets."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, lru_cache

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts


@attrs.frozen
class Solution:
    """The `values` at the complex `parameters` where `equations` vanish and `nonzero` do not.

    There is at least one such point, and no value has a pole there. Each parameter is an unknown.
    """

    #: The rational functions, with no assumption, that all its scalars belong to.
    ring: SymbolicRing
    parameters: tuple[str, ...]
    values: Mapping[str, Scalar] = attrs.field(hash=False)
    equations: tuple[Scalar, ...]
    nonzero: tuple[Scalar, ...]
    #: Over ℂ, and exact even if equations are left.
    dimension: int

    def contains(self, point: Mapping[str, Scalar]) -> bool:
        """The point gives a number for each of `values`."""
        at = _evaluation(self.ring, tuple(point[name] for name in self.ring.parameters))
        return (
            all(map(at, self.nonzero))
            and not any(map(at, self.equations))
            and all(at(value) == point[name] for name, value in self.values.items())
        )


@lru_cache(maxsize=1)
def _evaluation(ring: SymbolicRing, point: tuple[Scalar, ...]) -> Callable[[Scalar], Scalar]:
    """One point is usually tried in all the solutions of a system in turn."""
    return cache(ring.specialize(dict(zip(ring.parameters, point, strict=True)))[1])


def solutions(
    ring: SymbolicRing,
    equations: Iterable[Scalar],
    nonzero: Iterable[Scalar],
    deadline: Deadline,
    kept: int = 0,
) -> Iterator[Solution]:
    """Disjoint sets that together are the points where `equations` vanish and `nonzero` do not.

    The unknowns are the ring's parameters. The ring's own assumptions hold too, and poles are
    excluded. At the deadline it raises `OutOfTime`; what it has yielded stays correct. The last
    `kept` unknowns get values only in terms of each other.

    >>> R = free_ring(("x", "y"))
    >>> [(s.values, s.nonzero) for s in solutions(R, [R("x y - 1")], [R("y - 2")], Deadline())]
    [({'x': 1/y, 'y': y}, (y, y - 2))]
    """
    field = free_ring(ring.parameters, ring.space.field, rational_functions=True)
    locus = Locus.of(ring, equations, nonzero)
    with work.running(deadline.left(), deadline.executor):
        found = list(work.guarded(lambda: spread_parts(locus, kept)))
    for part in found:
        wide = part.within(ring.parameters)
        zeros, units = (tuple(map(field.convert, v)) for v in (wide.equations, wide.nonzero))
        yield Solution(field, part.parameters, wide.values, zeros, units, part.dimension)
