"""The solutions of order conditions, as families of methods."""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from math import prod
from typing import Generic

import attrs

from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution, solutions
from postlie.classification.searches.results import Families, gathered
from postlie.display import boxes
from postlie.display.boxes import Caption, Equations, Indented, Page, Spelt
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.flows.integrators.scheme import M


@attrs.frozen(slots=False, repr=False)
class MethodFamily(Displayed, Generic[M]):
    """The methods at the complex `parameters` where `equations` vanish and `nonzero` do not.

    There is at least one, but perhaps no real one.
    """

    _shape: M
    _solution: Solution
    #: Each parameter of the shape, in the ring of the solution.
    _images: dict[str, Scalar] = attrs.field(hash=False)

    @property
    def dimension(self) -> int:
        """Over ℂ, and exact even if equations are left."""
        return self._solution.dimension

    @property
    def parameters(self) -> tuple[str, ...]:
        """The unknowns that were not solved for. They may be nodes c2, c3, … of a tableau."""
        return self._solution.parameters

    @property
    def values(self) -> dict[str, Scalar]:
        """The other unknowns, in terms of these."""
        solved = {**self._images, **self._solution.values}.items()
        return {name: exported(value) for name, value in solved if name not in self.parameters}

    @property
    def equations(self) -> tuple[Scalar, ...]:
        return tuple(map(self._free, self._solution.equations))

    @property
    def nonzero(self) -> tuple[Scalar, ...]:
        return tuple(map(self._free, self._solution.nonzero))

    @property
    def _free(self) -> SymbolicRing:
        return free_ring(self.parameters, self._solution.ring.space.field)

    @cached_property
    def method(self) -> M:
        """The method with parameters, whose ring assumes `equations` and `nonzero`."""
        ring: Ring = self._free.assuming(self.equations, self.nonzero, rational_functions=False)
        ring = ring if ring.parameters or ring.radicals else QQ
        source, field = self._shape._theory_ring, self._solution.ring
        if not isinstance(source, SymbolicRing) or not source.parameters:
            return self._shape
        return self._shape._mapped(
            ring, lambda x: ring.convert(_put(self._images, x, source, field))
        )

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        return {
            "dimension": self.dimension,
            "parameters": list(self.parameters),
            "values": {name: str(value) for name, value in self.values.items()},
            "equations": [*map(str, self.equations)],
            "nonzero": [*map(str, self.nonzero)],
        }

    def _headline(self) -> str:
        parameters = f", parameters {', '.join(self.parameters)}" if self.parameters else ""
        return f"dimension {self.dimension}{parameters}"

    def _table(self) -> Indented:
        sides = tuple(((Spelt(x, name_formula(x)),), (value,)) for x, value in self.values.items())
        assumed = boxes.relations(self.equations, self.nonzero)
        return Indented(
            [*[Equations(sides)] * bool(sides), *[("where ", *assumed)] * bool(assumed)]
        )

    def as_page(self) -> Page:
        return [Caption(self._headline()), self._table()]


def _put(images: dict[str, Scalar], x: Scalar, source: SymbolicRing, field: SymbolicRing) -> Scalar:
    """The scalar with each parameter replaced by its image."""
    values = [images[name] for name in source.parameters]

    def evaluated(polynomial: Polynomial) -> Scalar:
        return sum(
            field.wrap(field.space.constant(number))
            * prod(value**n for value, n in zip(values, powers, strict=True) if n)
            for powers, number in source.space.coefficients(polynomial).items()
        )

    return field.divide(*map(evaluated, source.lowest_terms(x)))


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
    ring, deadline = shape._theory_ring, Deadline(time_limit)
    if not isinstance(ring, SymbolicRing) or not ring.parameters:
        point = MethodFamily(shape, Solution(free_ring(()), (), {}, (), (), 0), {})
        return Families(() if any(defects) else (point,), True, subject)
    unknowns, images = _in_nodes(ring, shape._row_sums())
    nodes = len({*unknowns.parameters} - {*ring.parameters})
    equations = (
        (_put(images, x, ring, unknowns) for x in deadline.during(defects)) if nodes else defects
    )

    def family(found: Solution) -> MethodFamily[M]:
        values = {x: _put(dict(found.values), y, unknowns, found.ring) for x, y in images.items()}
        return MethodFamily(shape, found, values if nodes else dict(found.values))

    def result(found: list[Solution], complete: bool) -> Families[MethodFamily[M]]:
        found.sort(key=lambda each: (-each.dimension, len(each.equations), len(each.nonzero)))
        return Families(tuple(map(family, found)), complete, subject)

    return gathered(solutions(unknowns, equations, [], deadline, nodes), result)
