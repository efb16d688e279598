"""The post-Lie algebra of polynomial maps into a Lie algebra of matrices: the paper's g^G."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import Any, Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import AlgebraElement, described
from postlie.framework.algebras.table import constants_in
from postlie.framework.linear.terms import Terms
from postlie.instances.geometry.euclidean import VectorFields, require_distinct_names
from postlie.instances.geometry.fields import Fields, Velocity, read_values
from postlie.instances.geometry.functions import CoordinatePowers, Function
from postlie.instances.tables.matrices import commutator, matrix_product
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.syntax.names import read_names, suggestion

_ACTIONS = {"left": matrix_product, "conjugation": commutator}


@attrs.frozen(slots=False, repr=False)
class GroupFields(Fields):
    """What `group_fields` builds. The coordinates are listed row by row."""

    _fibre: MatrixAlgebra
    action: str
    coordinates: tuple[str, ...] = attrs.field()
    #: Whether a point is a flat list and not a list of rows.
    is_vector: bool

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self._fibre.ring)
        require_distinct_names(self)

    @property
    def fibre(self) -> MatrixAlgebra:
        return self._fibre

    def to_matrix(self, field: object) -> list[list[Function]]:
        """The rows of the matrix f(x), whose entries are functions."""
        order = range(self._fibre.order)
        rows = [[self.functions.zero() for _ in order] for _ in order]
        for direction, function in self._polynomials(field).items():
            for (i, j), entry in self._fibre._matrices[direction].items():
                rows[i][j] += entry * function
        return rows

    def from_matrix(self, rows: object) -> AlgebraElement:
        """The field with these functions, or texts, as entries. It must lie in the algebra."""
        order = self._fibre.order
        matrices: dict[CoordinatePowers, Terms] = {}
        for position, entry in enumerate(_entries(rows, order, order, "the matrix")):
            for monomial, c in self.functions(entry).raw_terms.items():
                matrices.setdefault(monomial, {})[divmod(position, order)] = c
        terms = {
            (monomial, direction): c
            for monomial, matrix in matrices.items()
            for direction, c in self._fibre._coordinates(matrix, "the matrix").items()
        }
        return self.wrap_terms(terms)

    @cached_property
    def _columns(self) -> int:
        return len(self.coordinates) // self._fibre.order

    def _velocity(self, direction: str) -> Velocity:
        matrix, velocity = self._fibre._matrices[direction], Velocity()
        for position in range(len(self.coordinates)):
            unit = {divmod(position, self._columns): 1}
            for (i, j), c in _ACTIONS[self.action](matrix, unit).items():
                component = velocity.setdefault(i * self._columns + j, {})
                component[self.functions._variable(position)] = c
        return velocity

    def _vector_field(self, components: list[Function]) -> AlgebraElement:
        return VectorFields(self.coordinates, self.ring).from_components(components)

    def _coordinate_order(self) -> Sequence[int]:
        # The action mixes the entries of a column, so a narrow window still sees it.
        return sorted(range(len(self.coordinates)), key=lambda position: position % self._columns)

    def _read_point(self, point: object) -> list[Scalar]:
        if self.is_vector:
            values = read_values(point, len(self.coordinates), "a point")
        else:
            values = _entries(point, self._fibre.order, self._columns, "a point")
        return list(map(self.ring.convert, values))

    def _as_point(self, values: list[Scalar]) -> list[Scalar]:
        if self.is_vector:
            return values
        return [values[i : i + self._columns] for i in range(0, len(values), self._columns)]

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, fibre=self._fibre.over(ring))

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        return attrs.evolve(self, fibre=self._fibre.specialized_at(values))

    def __repr__(self) -> str:
        names = self.coordinates
        shown = ", ".join(names if len(names) <= 4 else (names[0], "...", names[-1]))
        return f"group_fields({self._fibre}, {self.action}, {shown})"


def _entries(rows: object, height: int, width: int, what: str) -> list[object]:
    listed = read_values(rows, height, what)
    return [entry for row in listed for entry in read_values(row, width, f"a row of {what}")]


def group_fields(
    matrices: MatrixAlgebra,
    coordinates: str | Iterable[str] | Iterable[Iterable[str]] | None = None,
    *,
    action: str = "left",
) -> GroupFields:
    """The polynomial maps f from a space into a Lie algebra of matrices, a post-Lie algebra.

    A point x is a square matrix with entries x11, x12, …, unless `coordinates` names those of a
    column vector or, row by row, of another matrix. The vector field of f is f(x) x for the
    action "left", and f(x) x − x f(x) for "conjugation". The product f ▷ g is the derivative
    of g along it, and the bracket is **minus** the commutator at each point.

    >>> import postlie as pl
    >>> g = group_fields(pl.so(3), "x y z")
    >>> g.anchor("z A12")
    y z dx - x z dy
    >>> g("z A12") @ g("x A23")
    y z A23
    """
    if not isinstance(matrices, MatrixAlgebra):
        raise OperandError(
            f"expected matrices from gl, sl, so or from_matrices, not {described(matrices)}"
        )
    if not isinstance(action, str) or action not in _ACTIONS:
        raise PostLieError(f"unknown action {quoted(action)}{suggestion(str(action), _ACTIONS)}")
    names, is_vector = _read_coordinates(coordinates, matrices.order)
    if action == "conjugation" and len(names) != matrices.order**2:
        raise PostLieError("conjugation acts on square matrices; give the coordinates as rows")
    return GroupFields(_opposite(matrices), action, names, is_vector)


def _read_coordinates(coordinates: Any, order: int) -> tuple[tuple[str, ...], bool]:
    if coordinates is None:
        limits.enforce("dimension", order**2, "the number of coordinates")
        numbers, joint = range(1, order + 1), "_" if order > 9 else ""
        return tuple(f"x{i}{joint}{j}" for i, j in product(numbers, repeat=2)), False
    first = coordinates[0] if isinstance(coordinates, list | tuple) and coordinates else None
    if is_matrix := isinstance(first, list | tuple):
        coordinates = _entries(coordinates, order, len(first), "the coordinates")
    names = read_names(coordinates, "the coordinates")
    if not is_matrix and len(names) != order:
        raise PostLieError(f"the matrices act on {order} coordinates, not on {len(names)}")
    return names, not is_matrix


def _opposite(algebra: MatrixAlgebra) -> MatrixAlgebra:
    """The same matrices with minus their commutator, whatever operations they had."""
    basis = algebra._matrices
    brackets = {
        (a, b): algebra._coordinates(commutator(basis[b], basis[a]), f"the commutator [{a}, {b}]")
        for a, b in product(basis, repeat=2)
    }
    return attrs.evolve(
        algebra,
        constants=constants_in({"bracket": brackets}),
        name=f"{algebra.name or 'matrices'}^op",
    )
