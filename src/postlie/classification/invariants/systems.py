"""Large sparse linear systems, solved for generic values of the parameters."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from flint import fmpq_mat

from postlie import limits
from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.errors import PostLieError
from postlie.framework.algebras.contraction import STEPS_PER_TERM
from postlie.framework.identities.echelon import Echelon
from postlie.framework.linear.subspace import generic_scalars
from postlie.framework.linear.terms import Key, Terms

_FEW_STEPS = 20_000


class System(Echelon):
    """Rows with numbered columns over any ring. All that follows holds where `minor` is not 0."""

    def __init__(self, ring: Ring, rows: Iterable[Terms]) -> None:
        super().__init__()
        self._ring, self._field = ring, generic_scalars(ring)
        self.minor: Scalar = 1
        waiting = sorted(rows, key=len)
        if not any(isinstance(c, Irrational) for row in waiting for c in row.values()):
            self._add_rational(waiting)
            return
        # A pivot with parameters is an assumption, so such a row waits until no other is left.
        while waiting:
            rank = len(self.rules)
            waiting = [rest for row in waiting if (rest := self._add_if_safe(row))]
            if waiting and rank == len(self.rules):
                row, column = min(
                    ((row, k) for row in waiting for k in row if k >= 0),
                    key=lambda entry: len(str(entry[0][entry[1]])),
                )
                self._eliminate(dict(row), column)

    def _add_rational(self, rows: list[Terms]) -> None:
        """If the rows fill in, as they do in a random basis, FLINT starts again."""
        columns = sorted({k for row in rows for k in row}, reverse=True)
        cells = len(rows) * len(columns)
        for row in rows:
            self._add_if_safe(row)
            if _FEW_STEPS + cells // 4 < self.work and cells <= limits.current("terms"):
                self.rules = _dense_rules(rows, columns)
                return

    def _add_if_safe(self, vector: Terms) -> Terms:
        """What is left of the row if every pivot would assume something."""
        row: Terms = self.reduce(vector)
        columns = [k for k in row if k >= 0]
        if self._ring.parameters and columns:
            columns = [k for k in columns if not isinstance(row[k], Irrational)]
            if not columns:
                return row
        if columns:
            self._eliminate(row, min(columns, key=lambda k: (len(self._users[k]), -k)))
        return {}

    def _eliminate(self, row: Terms, column: int) -> None:
        if isinstance(pivot := row[column], Irrational):
            field = self._field
            try:
                row = {k: field.divide(c, pivot) for k, c in row.items()}
            except PostLieError:
                self._ring.fraction_field()  # raises the reason why there is no field
                raise
            if self._ring.parameters:
                self.minor = field.convert(pivot) * self.minor
        self._solve(row, column)
        if self.work > _FEW_STEPS:
            limits.enforce("work", STEPS_PER_TERM * self.work, "the work of the elimination so far")

    def solutions(self, columns: Iterable[int]) -> dict[int, Terms]:
        """For each of the columns that is no pivot, the solution that is 1 there."""
        found: dict[int, Terms] = {k: {k: 1} for k in columns if k not in self.rules}
        for pivot, rule in self.rules.items():
            for column, c in rule.items():
                found[column][pivot] = c
        return found


def _dense_rules(rows: list[Terms], columns: list[int]) -> dict[int, Terms]:
    matrix, place = fmpq_mat(len(rows), len(columns)), {k: j for j, k in enumerate(columns)}
    for i, row in enumerate(rows):
        for k, c in row.items():
            matrix[i, place[k]] = to_flint(c)
    reduced, rank = matrix.rref()
    rules = {}
    for i in range(rank):
        (pivot, _), *rest = ((k, c) for k, j in place.items() if (c := reduced[i, j]))
        if pivot >= 0:
            rules[pivot] = {k: -from_flint(c) for k, c in rest}
    return rules


def annihilating(ring: Ring, images: Mapping[int, Terms]) -> System:
    """The system whose solutions are the kernel of the map with these images of columns."""
    rows: dict[Key, Terms] = defaultdict(dict)
    for column, image in images.items():
        for key, c in image.items():
            rows[key][column] = c
    return System(ring, rows.values())


class Classes:
    """The kernel of a map, modulo a subspace of that kernel."""

    def __init__(self, ring: Ring, images: Mapping[int, Terms], trivial: Iterable[Terms]) -> None:
        self._trivial = System(ring, trivial)
        # Each class has just one member that is zero at the pivots of the subspace.
        self._columns = {k: None for k in images if k not in self._trivial.rules}
        self._kernel = annihilating(ring, {k: images[k] for k in self._columns})
        self.minors = self._trivial.minor, self._kernel.minor
        self.trivial_dimension = len(self._trivial.rules)
        self.dimension = len(self._columns) - len(self._kernel.rules)

    @cached_property
    def representatives(self) -> dict[int, Terms]:
        return self._kernel.solutions(self._columns)

    def coordinates(self, member: Terms) -> list[Scalar]:
        """Of the class of a member of the kernel."""
        reduced = self._trivial.reduce(member)
        return [reduced.get(column, 0) for column in self.representatives]


def assumed_nonzero(
    ring: Ring, minors: Iterable[Scalar], constants: Iterable[Scalar] = ()
) -> tuple[Scalar, ...]:
    """Irreducible polynomials, off whose zeros no minor vanishes and no constant has a pole."""
    if not ring.parameters:
        return ()
    field, distinct = generic_scalars(ring), {*minors}
    values = {*constants, *distinct, *(field.divide(1, minor) for minor in distinct)}
    return tuple(dict.fromkeys([*ring.nonzero, *field.denominators(values)]))
