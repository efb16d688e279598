"""A table whose basis elements are matrices."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Self

import attrs

from postlie.errors import PostLieError
from postlie.instances.matrices import as_rows, read_matrix
from postlie.instances.table import PostLieTable
from postlie.linear.elimination import Span
from postlie.linear.terms import Terms, linear
from postlie.scalars.ring import Ring, Scalar
from postlie.structures.algebra import AlgebraElement
from postlie.varieties.table import Constants, mapped_items


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class MatrixAlgebra(PostLieTable):
    """A span of square matrices, as `gl`, `sl`, `so` and `from_matrices` build it."""

    #: The number of rows.
    order: int = attrs.field(kw_only=True)
    #: The non-zero entries of each basis matrix.
    _matrix_entries: tuple[Constants, ...] = attrs.field(kw_only=True)

    @cached_property
    def _matrices(self) -> dict[str, Terms]:
        pairs = zip(self.names, self._matrix_entries, strict=True)
        return {name: dict(sorted(entries)) for name, entries in pairs}

    @cached_property
    def _span(self) -> Span:
        return Span(self.ring, self._matrices.values())

    def _coordinates(self, matrix: Terms, what: str) -> Terms:
        coordinates = self._span.coordinates(matrix)
        if coordinates is None:
            raise PostLieError(f"{what} is not in the span of the matrices of {self}")
        return {self.names[position]: c for position, c in coordinates.items()}

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        entries = tuple(mapped_items(matrix, homomorphism) for matrix in self._matrix_entries)
        return attrs.evolve(super()._mapped(ring, homomorphism), matrix_entries=entries)

    def _specialized(self, values: Mapping[str, object]) -> Self:
        return super()._specialized(values)._independent()

    def _independent(self) -> Self:
        """Itself, if its matrices are a basis."""
        for relation in self._span.relations:
            dependent = self.names[max(relation)]
            raise PostLieError(f"the matrix {dependent} is a linear combination of those before it")
        return self

    def to_matrix(self, element: object) -> list[list[Scalar]]:
        """The rows of an element, with exact entries."""
        return as_rows(linear(self._matrices.__getitem__, self(element)._terms), self.order)

    def from_matrix(self, rows: object) -> AlgebraElement:
        """The element with these rows. A matrix outside the algebra is refused."""
        _, matrix = read_matrix(rows, self.ring, self.order)
        return self._element(self._coordinates(matrix, "the matrix"))
