"""The solutions of order conditions, as families of methods."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Generic

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts
from postlie.classification.searches.families import Family, largest_first
from postlie.classification.searches.results import Families
from postlie.display import boxes
from postlie.display.boxes import Equations, Indented, Spelt
from postlie.display.names import name_formula
from postlie.flows.integrators.scheme import M


@attrs.frozen(slots=False, repr=False)
class MethodFamily(Family, Generic[M]):
    """A family of methods. Its parameters may be nodes c2, c3, … of a tableau."""

    _shape: M

    @cached_property
    def method(self) -> M:
        """The method with parameters, whose ring assumes `equations` and `nonzero`."""
        source, locus = self._shape._theory_ring, self.locus
        if not isinstance(source, SymbolicRing) or not source.parameters:
            return self._shape

        def image(x: Scalar) -> Scalar:
            fraction = source.lowest_terms(x)
            top, bottom = (locus.composed(p, source.space) for p in fraction)
            above, below = (locus.image[0] ** source.space.degree(p) for p in fraction)
            return self.ring.convert(locus.ring.fraction(top * below, bottom * above))

        return self._shape._mapped(self.ring, image)

    def as_block(self) -> Indented:
        """The values are the method itself, so they come first."""
        sides = tuple(((Spelt(x, name_formula(x)),), (value,)) for x, value in self.values.items())
        blocks: list[boxes.Block] = [Equations(sides)] if sides else []
        if assumed := boxes.relations(self.equations, self.nonzero):
            blocks.append(("where ", *assumed))
        return Indented(blocks)

    def __repr__(self) -> str:
        return str(self)


def _in_nodes(
    ring: SymbolicRing, sums: dict[str, Scalar]
) -> tuple[SymbolicRing, dict[str, Scalar]]:
    """New unknowns, with nodes in place of one entry of each row, and the old ones in them.

    As in Butcher's book, the conditions are then linear in one unknown after the other.
    """
    rows = {
        node: [x for x in ring.parameters if x in names_in(total)] for node, total in sums.items()
    }
    uses = Counter(x for row in rows.values() for x in row)
    chosen = {
        row[0]: node
        for node, row in rows.items()
        if row and all(uses[x] == 1 for x in row) and not names_in(sums[node] - sum(map(ring, row)))
    }
    is_assuming = ring.equations or ring.nonzero or ring.rational_functions
    if (
        is_assuming
        or sums.keys() & ring.parameters
        or all(len(rows[c]) == 1 for c in chosen.values())
    ):
        return ring, {x: ring.named(x) for x in ring.parameters}
    others = [x for x in ring.parameters if x not in chosen]
    new = free_ring((*others, *chosen.values()), ring.space.field)
    replaced = {x: new.named(c) - new.convert(sums[c] - ring.named(x)) for x, c in chosen.items()}
    return new, {x: replaced[x] if x in chosen else new.named(x) for x in ring.parameters}


def solve_for(
    shape: M, defects: list[Scalar], subject: str, time_limit: float | None
) -> Families[MethodFamily[M]]:
    """The members of a shape at which the defects vanish."""
    ring = shape._theory_ring

    def search() -> Iterator[Locus]:
        if not isinstance(ring, SymbolicRing):
            return spread_parts(Locus.of(ring, defects))
        unknowns, images = _in_nodes(ring, shape._row_sums())
        if unknowns is ring:
            return spread_parts(Locus.of(ring, defects))
        nodes = {x: unknowns.named(x) for x in unknowns.parameters if x not in images}
        start = Locus.of(unknowns, values=images | nodes)
        zeros = (start.composed(ring.lowest_terms(x)[0], ring.space) for x in work.each(defects))
        return spread_parts(start.where(zeros), len(nodes))

    def result(found: list[Locus], obstacle: str | None) -> Families[MethodFamily[M]]:
        families = tuple(MethodFamily(part, shape) for part in largest_first(found))
        return Families(families, obstacle is None, subject)

    with work.running(time_limit):
        return work.gathered("families", search, result)
