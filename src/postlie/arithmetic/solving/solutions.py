"""The complex solutions of a polynomial system, as disjoint constructible sets."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, lru_cache

import attrs

from postlie.arithmetic.scalars.polynomials import integral, rational
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.splitting import Case, Splitter, substituted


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
    return deadline.guarded(lambda: _solutions(ring, equations, nonzero, deadline, kept))


def _solutions(
    ring: SymbolicRing,
    equations: Iterable[Scalar],
    nonzero: Iterable[Scalar],
    deadline: Deadline,
    kept: int = 0,
) -> Iterator[Solution]:
    names, space = ring.parameters, ring.space
    field = free_ring(names, space.field, rational_functions=True)
    zeros = [*map(field.lowest_terms, ring.equations), *map(ring.lowest_terms, equations)]
    units = [*map(field.lowest_terms, ring.nonzero), *map(ring.lowest_terms, nonzero)]
    excluded = [top for top, _ in units] + [b for _, b in zeros + units if b != space.one]
    tops = [integral(top) for top, _ in deadline.during(zeros)]
    splitter = Splitter(len(names), kept, [*map(integral, space.relations)], deadline)
    for case in splitter.solve(tops, [*map(integral, excluded)]):
        gone = {names[v]: _value(field, v, case) for v, _, _ in case.solved}
        yield Solution(
            field,
            tuple(name for name in names if name not in gone),
            {name: gone[name] if name in gone else field.named(name) for name in names},
            tuple(field.wrap(rational(p)) for p in case.equations),
            tuple(field.wrap(rational(case.nonzero[text])) for text in sorted(case.nonzero)),
            len(names) - len(gone) - (case.codimension or 0),
        )


def _value(field: SymbolicRing, unknown: int, case: Case) -> Scalar:
    """A solved unknown in terms of those that a final case leaves."""
    context = case.solved[0][1].context()
    top, bottom = context.gen(unknown), context.constant(1)
    for variable, value, divisor in case.solved:
        degrees = top.degrees()[variable], bottom.degrees()[variable]
        if top and any(degrees):
            top = substituted(top, variable, value, divisor) * divisor ** degrees[1]
            bottom = substituted(bottom, variable, value, divisor) * divisor ** degrees[0]
            common = top.gcd(bottom)
            top, bottom = top / common, bottom / common
    # A product is reduced by the minimal polynomial, which the substitutions ignore.
    return field.fraction(*(field.space.product([rational(p)]) for p in (top, bottom)))
