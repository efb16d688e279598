"""What the methods share that are made of parts."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import TypeAlias

from postlie.arithmetic.scalars.factory import join
from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.integrators.integrator import Integrator, lifted
from postlie.flows.series.lie_series import lie_exponents
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.linear.element import Element
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.geometry.symbolic import SymbolicParts, read_parts

LieSeries: TypeAlias = Series[AlgebraElement]
FieldParts: TypeAlias = Sequence[Element | Series]


class PartedIntegrator(Integrator):
    """A method for y′ = f₁(y) + … + fₙ(y) that treats each part in its own way."""

    __slots__ = ()

    @property
    @abstractmethod
    def _labels(self) -> tuple[str, ...]:
        """The names of the parts, which generate the free algebras."""

    @abstractmethod
    def _modified(self, fields: list[LieSeries]) -> LieSeries: ...

    def modified_field(
        self, fields: FieldParts | None = None, order: int | None = None
    ) -> LieSeries:
        """The field t(f₁ + … + fₙ) + … whose exact flow the method follows.

        `fields` lists an element for each part, by default the generators of the free algebra in
        which the order conditions lie.
        """
        theory = self._theory(False)
        series = self._lie_series(theory.algebra.generators() if fields is None else fields, order)
        if isinstance(series[0].parent, FreeAlgebra):
            theory.refuse_long_conditions(series[0].order)
        return self._modified(series)

    def leading_error(
        self, fields: FieldParts | None = None, *, tolerance: object = None
    ) -> AlgebraElement:
        """The coefficient of tᵖ⁺¹ in a step minus the exact flow, on `modified_field`'s fields.

        Here p is `lie_group_order()` if their bracket may not vanish, and else `order()`.
        """
        parts = [] if fields is None else [x[1] for x in self._lie_series(fields, 1)]
        is_on_groups = bool(parts) and not parts[0].parent.is_known_zero("bracket")
        error = self._leading_error(tolerance, is_on_groups)
        return self._lifted(error, parts) if parts else error

    def _lifted(self, error: AlgebraElement, parts: list[AlgebraElement]) -> AlgebraElement:
        return lifted(error, parts)

    def _lie_series(self, fields: FieldParts, order: int | None) -> list[LieSeries]:
        self._one_each(fields)
        series = lie_exponents(fields, order)
        g = series[0].parent
        return [each.map(g.over(join(g.ring, self.ring))) for each in series]

    def _one_each(self, parts: object) -> Sequence[object]:
        count = len(self._labels)
        if not isinstance(parts, list | tuple):
            raise OperandError(f"this method takes a list of {count} parts, not {quoted(parts)}")
        if len(parts) != count:
            raise PostLieError(f"this method takes {count} parts, but got {len(parts)}")
        return parts

    def _field_of_trees(self, order: int) -> LieSeries:
        return self.modified_field(FreePreLie(self._labels).generators(), order)

    def _parts(self, field: object, variables: object) -> SymbolicParts:
        return read_parts(self._one_each(field), variables)
