"""Solve the identities only for constants in normal form. Every class has such a member.

In an adapted frame the unipotent automorphisms shift each constant by earlier ones. Those that
fix the earlier constants either shift the next one to 0 or fix it too, and their Lie algebra
tells which. The torus scales the constants, and makes 1 of those with independent weights.
"""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from postlie.classification.frames import Frame, Matrix, Place, derived, kernel
from postlie.classification.pieces import Piece, piece_of, unknowns_space
from postlie.linear.elimination import Span
from postlie.linear.terms import Terms, collected, linear
from postlie.scalars.polynomials import Polynomial
from postlie.scalars.rationals import QQ
from postlie.scalars.symbolic_ring import free_ring
from postlie.solving.cases import Case, Cases, Vector, primitive
from postlie.solving.deadline import Deadline


class NormalForms:
    """The unknown constants are at `places`."""

    def __init__(self, frame: Frame, places: Sequence[Place], deadline: Deadline) -> None:
        self._frame, self._places, self._deadline = frame, places, deadline
        self._order = sorted(places, key=lambda place: sum(place[1:-1]) - place[-1])
        self._slots = {place: slot for slot, place in enumerate(places, 1)}
        self._raising, self._weights = frame.raising(), frame.weights()
        space = unknowns_space(len(places), Piece.of(frame.ring, ()).space.field)
        self._ring, self._cases = (
            free_ring(space.names, space.field),
            Cases(space, len(places), deadline),
        )

    def unsolved(self, equations: Iterable[Terms]) -> Iterator[Piece]:
        """Disjoint pieces, with equations left. Those given are sums of words in the places."""
        cases, space = self._cases, self._cases.space
        values = (space.one, *(space.context.gen(self._order.index(p)) for p in self._places))
        size = len(self._raising)
        stabilizer = [tuple(space.one * int(a == b) for b in range(size)) for a in range(size)]
        polynomials = [
            sum(space.product([self._number(c), *(values[i + 1] for i in w)]) for w, c in e.items())
            for e in self._deadline.during(equations)
        ]
        start = cases.where(
            Case(vectors=(values, *stabilizer)), [space.one * p for p in polynomials]
        )
        for zero, nonzero in self._on_the_projective_line():
            conditions = (
                [self._value(form, values) for form in forms] for forms in (zero, nonzero)
            )
            yield from self._from(0, cases.where(start, *conditions), ())

    def _on_the_projective_line(self) -> Iterator[tuple[list[Terms], list[Terms]]]:
        """Linear forms to vanish and not to vanish, which use up an SL2 among the automorphisms.

        A form that the Borel subgroup only scales is the first coefficient of a binary form.
        SL2 moves a root of that to infinity, and keeps its freedom only if all coefficients vanish.
        """
        ring, lowering, zero = self._frame.ring, self._frame.lowering(), list[Terms]()
        span = Span(ring)

        def moved(matrix: Matrix, form: Terms) -> Terms:
            return span.reduce(linear(lambda place: derived(matrix, place), form))[0]

        def coefficients(form: Terms) -> list[Terms]:
            return [form, *coefficients(moved(lowering, form))] if form else []

        while lowering:
            images = {
                place: {
                    (a, other): c
                    for a, matrix in enumerate(self._raising)
                    for other, c in moved(matrix, {place: 1}).items()
                }
                for place in self._deadline.during(self._order)
            }
            strings = [s for form in kernel(ring, images) if (s := coefficients(form))[1:]]
            if not strings:
                break
            string = min(strings, key=len)
            yield from (([*zero, *string[:i]], [string[i]]) for i in range(1, len(string)))
            zero += filter(span.add, string)
        yield zero, []

    def _from(self, position: int, start: Case, scaled: tuple[Terms, ...]) -> Iterator[Piece]:
        """The constants before `position` are in normal form; `scaled` has the weights of ones."""
        cases = self._cases
        for case in cases.simplified(start, divide=False):
            if position == len(self._order):
                yield piece_of(cases.space, case).pruned()
                continue
            place, (values, *stabilizer) = self._order[position], case.vectors
            value = values[self._slots[place]]
            rates = [self._value(derived(matrix, place), values) for matrix in self._raising]
            shifts = [(self._dot(vector, rates), vector) for vector in stabilizer]
            shifts.sort(key=lambda s: (bool(s[0]), len(cases.doubts(s[0], case)), len(s[0])))
            for index, (shift, pivot) in enumerate(shifts):
                if shift:
                    kept = [vector for _, vector in shifts[:index]]
                    kept += [self._combined(shift, v, -s, pivot) for s, v in shifts[index + 1 :]]
                    moving = attrs.evolve(case, vectors=(values, *kept))
                    yield from self._from(
                        position + 1, cases.where(moving, [value], [shift]), scaled
                    )
                    case = cases.where(case, [shift])
            weight = self._weight(place)
            if value and Span(QQ, scaled).add(weight):
                one = cases.where(case, [value - values[0]])
                yield from self._from(position + 1, one, (*scaled, weight))
                case = cases.where(case, [value])
            yield from self._from(position + 1, case, scaled)

    def _weight(self, place: Place) -> Terms:
        signed = [(place[-1], 1), *((i, -1) for i in place[1:-1])]
        return collected(
            (t, sign * c) for i, sign in signed for t, c in enumerate(self._weights[i])
        )

    def _number(self, number: object) -> Polynomial:
        return self._ring.lowest_terms(number)[0]

    def _value(self, form: Terms, values: Vector) -> Polynomial:
        return self._dot(map(self._number, form.values()), (values[self._slots[p]] for p in form))

    def _dot(self, left: Iterable[Polynomial], right: Iterable[Polynomial]) -> Polynomial:
        zero = 0 * self._cases.space.one
        return self._cases.reduced(sum((a * b for a, b in zip(left, right, strict=True)), zero))

    def _combined(self, a: Polynomial, left: Vector, b: Polynomial, right: Vector) -> Vector:
        return primitive(tuple(self._dot((a, b), pair) for pair in zip(left, right, strict=True)))
