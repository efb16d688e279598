"""A group of changes of basis, and the members of two families that it carries into each other."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import prod

from flint import fmpq

from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.cases import Case, Cases, Vector
from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.searches.frames import Frame, Matrix, Place, changed, places_of
from postlie.classification.searches.pieces import Piece, common_field, piece_of, unknowns_space
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.terms import collected


class Group:
    """The union of `cells`, whose values are matrices, acting on the constants at `places`."""

    def __init__(
        self,
        size: int,
        cells: Sequence[Piece],
        places: Sequence[Place],
        flows: Sequence[Matrix] = (),
    ) -> None:
        self._flows = flows
        self._size, self._cells, self._places = size, cells, places
        self._width = max(cell.space.count for cell in cells)

    @classmethod
    def general(cls, size: int, places: Sequence[Place]) -> Group:
        space = unknowns_space(size * size, RATIONALS)
        entries = space.context.gens()
        rows = [entries[i * size : (i + 1) * size] for i in range(size)]
        return cls(size, [Piece(space, (), (_determinant(rows),), (space.one, *entries))], places)

    @classmethod
    def keeping(cls, frame: Frame, places: Sequence[Place], deadline: Deadline) -> Group:
        """The automorphisms of the given operations."""
        size = len(frame.vectors)
        given = places_of({place[0]: len(place) - 2 for place in frame.constants}, size)
        constants = Piece.of(frame.ring, (frame.constants.get(place, 0) for place in given))
        general = cls.general(size, given)
        cell = general._cells[0].over(constants.space.field)
        fixed = constants.moved(cell.space, []).values
        equations = general._equations(cell.space, cell.values, fixed, fixed)
        return cls(size, list(cell.where(equations).parts(deadline)), places, frame.derivations())

    def meeting(self, left: Piece, right: Piece, deadline: Deadline) -> Iterator[Piece]:
        """Conditions on `left`, one of which holds exactly if it is isomorphic to some `right`."""
        for space, case in self._cases(left, right, right.space.count, deadline):
            piece = piece_of(space, case).restricted(space.names[space.count - left.space.count :])
            yield piece.renamed(left.space.names)

    def relation(self, piece: Piece, deadline: Deadline) -> Iterator[Piece]:
        """Conditions on two members, one of which holds exactly if they are isomorphic."""
        for space, case in self._cases(piece, piece, 0, deadline):
            both = piece_of(space, case).restricted(space.names[self._width :])
            yield both.renamed(unknowns_space(both.space.count, space.field).names)

    def seems_to_run_along_orbits(self, piece: Piece) -> bool:
        """A quick guess, from the tangents at one member, that a parameter is no true modulus."""
        if piece.equations or piece.space.field.degree > 1:
            return False
        member = [fmpq(7 + 4 * i * i, 3 + 2 * i) for i in range(piece.space.count)]

        def at(vector: Iterable[Polynomial]) -> list[Scalar]:
            return [from_flint(p(*member)) for p in vector]

        scale, *values = at(piece.values)
        constants, span = dict(zip(self._places, values, strict=True)), Span(QQ)
        for flow in self._flows:
            span.add(changed(flow, constants, self._places))
        for variable in range(piece.space.count):
            growth, *slopes = at(p.derivative(variable) for p in piece.values)
            rates = (
                (p, c * scale - constants[p] * growth)
                for p, c in zip(constants, slopes, strict=True)
            )
            if not span.add(collected(rates)):
                return True
        return False

    def _cases(
        self, left: Piece, right: Piece, hidden: int, deadline: Deadline
    ) -> Iterator[tuple[Polynomials, Case]]:
        """The variables are those of a cell, of `right` and of `left`, in this order."""
        middle = self._width + right.space.count
        field = common_field(left, right, *self._cells)
        space = unknowns_space(middle + left.space.count, field)
        left = left.moved(space, range(middle, space.count))
        right = right.moved(space, range(self._width, middle))
        cases = Cases(space, self._width + hidden, deadline)
        both = cases.where(Case(), left.equations + right.equations, left.nonzero + right.nonzero)
        for cell in self._cells:
            cell = cell.moved(space, range(cell.space.count))
            equations = self._equations(space, cell.values, left.values, right.values)
            for case in cases.projected(
                cases.where(both, [*cell.equations, *equations], cell.nonzero)
            ):
                yield space, case

    def _equations(
        self, space: Polynomials, matrix: Vector, left: Vector, right: Vector
    ) -> list[Polynomial]:
        """The matrix keeps each operation, on its way from `left` to `right`."""
        size, (scale, *entries), zero = self._size, matrix, 0 * space.one
        rows = [[(j, p) for j in range(size) if (p := entries[i * size + j])] for i in range(size)]
        sums = dict.fromkeys(self._places, zero)
        for (name, *arguments, k), a, b in zip(self._places, left[1:], right[1:], strict=True):
            if a:
                a = a * right[0] * scale ** (len(arguments) - 1)
                for i in range(size):
                    sums[name, *arguments, i] += a * entries[i * size + k]
            if b:
                b = b * left[0]
                for choice in product(*(rows[i] for i in arguments)):
                    sums[name, *(j for j, _ in choice), k] -= prod((p for _, p in choice), start=b)
        return [space.multiply(p, space.one) for p in sums.values() if p]


def _determinant(rows: Sequence[Sequence[Polynomial]]) -> Polynomial:
    first, *others = rows
    if not others:
        return first[0]
    minors = ([[*row[:j], *row[j + 1 :]] for row in others] for j in range(len(first)))
    terms = ((-1) ** j * first[j] * _determinant(minor) for j, minor in enumerate(minors))
    return sum(terms, 0 * first[0])
