"""The pre-Lie algebra of polynomial vector fields on ℝⁿ."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.lie.post_lie import PreLieAlgebra
from postlie.framework.linear.basis import refuse_name_clash, ring_suffix
from postlie.framework.linear.element import require_ring
from postlie.instances.geometry.fields import Fields, Velocity, read_values
from postlie.instances.geometry.functions import Function
from postlie.instances.tables.table import PostLieTable
from postlie.syntax.names import is_plain_name, read_names


@attrs.frozen(slots=False, repr=False)
class VectorFields(Fields, PreLieAlgebra):
    """What `vector_fields` builds."""

    coordinates: tuple[str, ...] = attrs.field()
    ring: Ring = attrs.field()

    def __attrs_post_init__(self) -> None:
        require_distinct_names(self)

    @cached_property
    def fibre(self) -> PostLieTable:
        return PostLieTable(tuple(f"d{name}" for name in self.coordinates), ring=self.ring)

    def components(self, field: object) -> list[Function]:
        """The function in front of each of dx, dy, …."""
        return list(self._polynomials(field).values())

    def from_components(self, components: object) -> AlgebraElement:
        """The field with these functions, texts or SymPy polynomials in front of dx, dy, …."""
        listed = read_values(components, len(self.coordinates), "the components")
        pairs = zip(map(self.functions, listed), self.fibre.names, strict=True)
        return self.sum(function * self.element_named(direction) for function, direction in pairs)

    def _velocity(self, direction: str) -> Velocity:
        return {self.fibre.names.index(direction): self.functions.terms_of_scalar(1)}

    def _vector_field(self, components: list[Function]) -> AlgebraElement:
        return self.from_components(components)

    def _read_point(self, point: object) -> list[Scalar]:
        return list(map(self.ring.convert, read_values(point, len(self.coordinates), "a point")))

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, ring=ring)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        return self.with_ring(self.ring.specialize(values)[0])

    def __repr__(self) -> str:
        return f"vector_fields({', '.join(self.coordinates)}){ring_suffix(self.ring)}"


def require_distinct_names(fields: Fields) -> None:
    if not fields.coordinates or not fields.fibre.names:
        raise PostLieError("fields need at least one coordinate and one direction")
    for name in read_names(list(fields.known_names()), "the coordinates and directions"):
        if not is_plain_name(name):
            raise PostLieError(f"{quoted(name)} cannot name a coordinate or a direction")
    refuse_name_clash(fields, fields.ring)


def vector_fields(coordinates: int | str | Iterable[str], *, ring: Ring = QQ) -> VectorFields:
    """The polynomial vector fields on ℝⁿ, a pre-Lie algebra with f ▷ g = Σ fⁱ ∂g/∂xⁱ.

    Name the coordinates, or give n for x1, …, xn. The field ∂/∂x is written `dx`.

    >>> g = vector_fields("x y")
    >>> g("y dx") @ g("x^2 dy")
    2 x y dy
    """
    if not isinstance(coordinates, Iterable):
        count = require_integer(coordinates, "the number of coordinates", minimum=1)
        limits.enforce("dimension", count, "the number of coordinates")
        coordinates = [f"x{number}" for number in range(1, count + 1)]
    return VectorFields(read_names(coordinates, "the coordinates"), require_ring(ring))
