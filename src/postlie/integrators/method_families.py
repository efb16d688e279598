"""The solutions of order conditions, as families of methods."""

from __future__ import annotations

from functools import cached_property
from math import prod
from typing import Generic

import attrs

from postlie.classification.results import Families, gathered
from postlie.display import boxes
from postlie.display.boxes import Caption, Equations, Indented, Page, Spelt
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.integrators.scheme import M
from postlie.scalars.polynomials import Polynomial
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring, Scalar, exported
from postlie.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.solving.deadline import Deadline
from postlie.solving.solutions import Solution, solutions


@attrs.frozen(slots=False, repr=False)
class MethodFamily(Displayed, Generic[M]):
    """The methods at the complex `parameters` where `equations` vanish and `nonzero` do not.

    There is at least one, but perhaps no real one.
    """

    _shape: M
    _solution: Solution

    @property
    def dimension(self) -> int:
        """Over ℂ, and exact even if equations are left."""
        return self._solution.dimension

    @property
    def parameters(self) -> tuple[str, ...]:
        """The unknowns that were not solved for."""
        return self._solution.parameters

    @property
    def values(self) -> dict[str, Scalar]:
        """The other unknowns, in terms of these."""
        solved = self._solution.values.items()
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
        source, field = self._shape.ring, self._solution.ring
        if not isinstance(source, SymbolicRing):
            return self._shape
        images = [self._solution.values[name] for name in source.parameters]

        def image(entry: Scalar) -> Scalar:
            top, bottom = (_evaluated(p, images, field) for p in source.lowest_terms(entry))
            return ring.convert(field.divide(top, bottom))

        return self._shape._mapped(ring, image)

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

    def _page(self) -> Page:
        return [Caption(self._headline()), self._table()]


def _evaluated(polynomial: Polynomial, images: list[Scalar], field: SymbolicRing) -> Scalar:
    space = field.space
    return sum(
        field.wrap(space.constant(number))
        * prod(x**n for x, n in zip(images, powers, strict=True) if n)
        for powers, number in space.coefficients(polynomial).items()
    )


def solve_for(
    shape: M, defects: list[Scalar], subject: str, time_limit: float | None
) -> Families[MethodFamily[M]]:
    def result(found: list[Solution], complete: bool) -> Families[MethodFamily[M]]:
        found.sort(key=lambda each: (-each.dimension, len(each.equations), len(each.nonzero)))
        return Families(tuple(MethodFamily(shape, each) for each in found), complete, subject)

    ring, deadline = shape.ring, Deadline(time_limit)
    if isinstance(ring, SymbolicRing) and ring.parameters:
        return gathered(solutions(ring, defects, [], deadline), result)
    return result([] if any(defects) else [Solution(free_ring(()), (), {}, (), (), 0)], True)
