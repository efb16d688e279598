"""Cocycles modulo coboundaries, as a question of linear algebra, and what its answer assumes."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from postlie import work
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.framework.linear.matrices import annihilating
from postlie.framework.linear.span import Span, generic_scalars
from postlie.framework.linear.terms import Key, Terms


class KernelModulo:
    """The kernel of the map that sends `places` to `images`, modulo a subspace of that kernel."""

    def __init__(
        self, ring: Ring, places: Sequence[Key], images: Iterable[Terms], trivial: Iterable[Terms]
    ) -> None:
        self._places, self._numbers = places, {place: n for n, place in enumerate(places)}
        self._trivial = Span.of_equations(
            ring, map(self._numbered, work.each(trivial, "coboundaries"))
        )
        # Each class has just one member that is zero at the pivots of the subspace.
        columns = {n: image for n, image in enumerate(images) if n not in self._trivial.rules}
        work.report("solving for the cocycles", 0)
        self._columns, self._kernel = [*columns], annihilating(ring, columns)
        self.dimension = len(columns) - self._kernel.rank
        self.nonzero = (*self._trivial.nonzero, *self._kernel.nonzero)

    @cached_property
    def representatives(self) -> list[Terms]:
        solutions = self._kernel.solutions(self._columns).values()
        return [{self._places[n]: c for n, c in each.items()} for each in solutions]

    def coordinates(self, member: Terms) -> list[Scalar]:
        """Of the class of a member of the kernel. What it has outside the places is ignored."""
        reduced = self._trivial.remainder(self._numbered(member))
        return [reduced.get(n, 0) for n in self._columns if n not in self._kernel.rules]

    def _numbered(self, terms: Terms) -> Terms:
        return {self._numbers[place]: c for place, c in terms.items() if place in self._numbers}


def assumed_nonzero(
    ring: Ring, factors: Iterable[Scalar], constants: Iterable[Scalar] = ()
) -> tuple[Scalar, ...]:
    """The ring's own assumptions, these irreducible polynomials, and the poles of the constants."""
    if not ring.parameters:
        return ()
    field, distinct = generic_scalars(ring), {*factors}
    values = {*constants, *(field.divide(1, factor) for factor in distinct)}
    return tuple(dict.fromkeys([*ring.nonzero, *field.denominators(values)]))
