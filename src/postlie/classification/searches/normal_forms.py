"""Solve the identities only for constants in normal form. Every class has such a member.

In an adapted frame the unipotent automorphisms shift each constant by earlier ones. Those that
fix the earlier constants either shift the next one to 0 or fix it too, and their Lie algebra
tells which. The torus scales the constants, and makes 1 of those with independent weights.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import attrs

from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.cases import Case, Cases, Vector, primitive
from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.searches.frames import Frame, Matrix, Place, derived, kernel
from postlie.classification.searches.pieces import Piece, piece_of, unknowns_space
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.terms import Terms, collected, linear


class NormalForms:
    """The unknown constants are at `places`."""

    def __init__(self, frame: Frame, places: Sequence[Place], deadline: Deadline) -> None:
        self._frame, self._places, self._deadline = frame, places, deadline
        self._order = sorted(places, key=lambda place: sum(place[1:-1]) - place[-1])
        self._slots = {place: slot for slot, place in enumerate(places, 1)}
        self._raising, self._lowering = frame.raising(), frame.lowering()
        self._weights = frame.weights()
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
        for zero, nonzero in self._flags_chosen([], []):
            conditions = (
                [self._value(form, values) for form in forms] for forms in (zero, nonzero)
            )
            yield from self._from(0, cases.where(start, *conditions), ())

    def _flags_chosen(
        self, zero: list[Terms], somewhere: list[list[Terms]]
    ) -> Iterator[tuple[list[Terms], list[Terms]]]:
        """Linear forms to vanish and not to vanish, which use up the other automorphisms.

        Let the SL2 of a simple root keep the span of `zero`. A form that the Borel subgroup only
        scales, modulo these, is the first coefficient of a binary form. SL2 makes it vanish by
        moving a root to infinity, and stays free if all coefficients vanish. In each list of
        `somewhere`, not all forms vanish: other branches cover the points where they do.
        """
        span = Span(self._frame.ring, zero)

        def moved(matrix: Matrix, form: Terms) -> Terms:
            return span.reduce(linear(lambda place: derived(matrix, place), form))[0]

        def generated(form: Terms) -> list[Terms]:
            forms, seen = [form], Span(self._frame.ring, [*zero, form])
            for each in forms:
                forms += filter(seen.add, (moved(matrix, each) for matrix in free))
            return forms

        free = [m for m in self._lowering if not any(moved(m, form) for form in zero)]
        images = {
            place: {
                (a, other): c
                for a, matrix in enumerate(self._raising)
                for other, c in moved(matrix, {place: 1}).items()
            }
            for place in self._deadline.during(self._order if free else ())
        }
        modules = [m for form in kernel(self._frame.ring, images) if (m := generated(form))[1:]]
        if modules:
            first, *others = min(reversed(modules), key=len)
            yield from self._flags_chosen([*zero, first], [*somewhere, others])
            yield from self._flags_chosen([*zero, first, *others], somewhere)
            return
        for choice in product(*(range(len(forms)) for forms in somewhere)):
            chosen = list(zip(somewhere, choice, strict=True))
            earlier = [form for forms, i in chosen for form in forms[:i]]
            yield [*zero, *earlier], [forms[i] for forms, i in chosen]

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
