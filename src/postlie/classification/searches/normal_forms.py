"""Solve the identities only for constants in normal form. Every class has such a member.

In an adapted frame the unipotent automorphisms shift each constant by earlier ones. Those that
fix the earlier constants either shift the next one to 0 or fix it too, and their Lie algebra
tells which. The torus scales the constants, and makes 1 of those with independent weights.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product

import attrs

from postlie import work
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.branching import spread_leaves
from postlie.arithmetic.solving.factors import Vector, primitive, reduced
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import Solver, parts
from postlie.classification.searches.ansatz import Ansatz, Place
from postlie.classification.searches.frames import Frame, derived
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, linear

#: A linear form in the constants: coefficients, each with the position of a value of the locus.
_Form = list[tuple[Polynomial, int]]


@attrs.frozen(eq=False)
class _Stage:
    """The constants before `position` are in normal form."""

    locus: Locus
    position: int
    #: A basis of the unipotent derivations that keep those constants, by their coordinates.
    stabilizer: list[Vector]
    #: The weights of the torus elements that keep them: one row of a matrix for each.
    torus: list[list[int]]


class NormalTables:
    """The ansatz is in the basis of the frame."""

    def __init__(self, frame: Frame, ansatz: Ansatz) -> None:
        self._ring = frame.shared.ring
        self._places = sorted(ansatz.places, key=lambda place: sum(place[1:-1]) - place[-1])
        self._raising, self._lowering = frame.raising(), frame.lowering()
        self._weights = frame.shared.weights()
        start = ansatz.locus({place: f"#{n}" for n, place in enumerate(self._places)})
        # Late variables are solved for first, and the parameters of the question should stay.
        own = frame.given.ring.parameters
        self._start = start.within([*own, *(name for name in start.parameters if name not in own)])
        self._slots = {label: slot for slot, label in enumerate(start.labels, 1)}
        self._order = [place for place in self._places if place in self._slots]
        self._rates = [[self._form(derived(m, p)) for m in self._raising] for p in self._order]

    def families(self) -> Iterator[Locus]:
        """Parts that together meet every class. They are found on the executor of the run."""
        return (stage.locus for stage in spread_leaves(self._split, None) if stage)

    def _split(self, stage: _Stage | None) -> Iterator[tuple[int | None, _Stage | None]]:
        if stage is None:
            yield from ((0, each) for each in self._first_stages())
        elif stage.position == len(self._order):
            yield from ((None, _Stage(part, 0, [], [])) for part in parts(stage.locus.pruned()))
        else:
            stages = [each for later in self._later(stage) for each in self._simplified(later)]
            yield from ((0, each) for each in stages)

    def _first_stages(self) -> Iterator[_Stage]:
        start, size = self._start, len(self._raising)
        stabilizer = [
            tuple(start.space.one * int(a == b) for b in range(size)) for a in range(size)
        ]
        torus = [[*row] for row in zip(*self._weights, strict=True)]
        for zero, nonzero in self._flags_chosen(self._vanishing_forms(), []):
            zeros, units = (
                [_value(self._form(form), start.image) for form in forms]
                for forms in (zero, nonzero)
            )
            yield from self._simplified(_Stage(start.where(zeros, units), 0, stabilizer, torus))

    def _vanishing_forms(self) -> list[Terms]:
        """Linear forms that vanish on all answers, with a span that the automorphisms keep."""
        start, places = self._start, self._places if self._lowering else []
        values = (start.numerators.get(place, 0 * start.space.one) for place in places)
        rows = ({monomial: from_flint(c) for monomial, c in p.terms()} for p in values)
        forms = [{places[n]: c for n, c in each.items()} for each in Span(QQ, rows).relations]
        span = Span(self._ring, forms)
        for form in forms:
            moved = (linear(partial(derived, m), form) for m in self._raising + self._lowering)
            forms += filter(span.add, moved)
        return forms

    def _flags_chosen(
        self, zero: list[Terms], somewhere: list[list[Terms]]
    ) -> Iterator[tuple[list[Terms], list[Terms]]]:
        """Linear forms to vanish and not to vanish, which use up the other automorphisms.

        Let the SL2 of a simple root keep the span of `zero`. A form that the Borel subgroup only
        scales, modulo these, is the first coefficient of a binary form. SL2 makes it vanish by
        moving a root to infinity, and stays free if all coefficients vanish. In each list of
        `somewhere`, not all forms vanish: other branches cover the points where they do.
        """
        span = Span(self._ring, zero)

        def moved(matrix: Matrix, form: Terms) -> Terms:
            return span.remainder(linear(lambda place: derived(matrix, place), form))

        def generated(form: Terms) -> list[Terms]:
            forms, seen = [form], Span(self._ring, [span.remainder(form)])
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
            for place in work.each(self._places if free else ())
        }
        relations = Span(self._ring, images.values()).relations
        highest = ({self._places[n]: c for n, c in relation.items()} for relation in relations)
        if modules := [module for form in highest if (module := generated(form))[1:]]:
            first, *others = min(reversed(modules), key=len)
            yield from self._flags_chosen([*zero, first], [*somewhere, others])
            yield from self._flags_chosen([*zero, first, *others], somewhere)
            return
        for choice in product(*(range(len(forms)) for forms in somewhere)):
            chosen = list(zip(somewhere, choice, strict=True))
            earlier = [form for forms, i in chosen for form in forms[:i]]
            yield [*zero, *earlier], [forms[i] for forms, i in chosen]

    def _later(self, stage: _Stage) -> Iterator[_Stage]:
        """The cases of the first constant that the automorphisms can change."""
        locus, stabilizer, torus = stage.locus, stage.stabilizer, stage.torus
        space, values = locus.space, locus.image
        for position in range(stage.position, len(self._order)):
            place = self._order[position]
            value = values[self._slots[place]]
            rates = [_value(form, values) for form in self._rates[position] if stabilizer]
            shifts = [(reduced(space, _dot(vector, rates)), vector) for vector in stabilizer]
            shifts.sort(key=lambda s: (bool(s[0]), len(locus.doubts(s[0])), len(s[0])))
            for index, (shift, pivot) in enumerate(shifts):
                if shift:
                    kept = [vector for _, vector in shifts[:index]]
                    for other, vector in shifts[index + 1 :]:
                        pairs = zip(vector, pivot, strict=True)
                        kept.append(
                            primitive(
                                tuple(reduced(space, shift * a - other * b) for a, b in pairs)
                            )
                        )
                    yield _Stage(locus.where([value], [shift]), position + 1, kept, torus)
                    if not locus.doubts(shift):
                        return
                    locus = locus.where([shift])
            if value and (smaller := _keeping(torus, place)) is not None:
                yield _Stage(locus.where([value - values[0]]), position + 1, stabilizer, smaller)
                locus = locus.where([value])
            if locus is not stage.locus:
                yield _Stage(locus, position + 1, stabilizer, torus)
                return
        yield _Stage(locus, len(self._order), [], [])

    def _simplified(self, stage: _Stage) -> Iterator[_Stage]:
        for case in Solver(stage.locus.space.count).simplified(stage.locus, divide=False):
            stabilizer = [*map(case.updated, stage.stabilizer)]
            yield _Stage(
                case.carrying(case.labels, case.image), stage.position, stabilizer, stage.torus
            )

    def _form(self, form: Terms) -> _Form:
        ring = free_ring(self._start.parameters, self._start.space.field)
        present = ((place, c) for place, c in form.items() if place in self._slots)
        return [(ring.lowest_terms(c)[0], self._slots[place]) for place, c in present]


def _keeping(torus: list[list[int]], place: Place) -> list[list[int]] | None:
    """The part of a torus that keeps the constant at a place, unless all of it does."""
    weights = [row[place[-1]] - sum(row[i] for i in place[1:-1]) for row in torus]
    if (pivot := next((n for n, weight in enumerate(weights) if weight), None)) is None:
        return None
    return [
        [weights[pivot] * a - weight * b for a, b in zip(row, torus[pivot], strict=True)]
        for n, (row, weight) in enumerate(zip(torus, weights, strict=True))
        if n != pivot
    ]


def _value(form: _Form, values: Vector) -> Polynomial:
    return sum((c * values[slot] for c, slot in form), 0 * values[0])


def _dot(left: Vector, right: Iterable[Polynomial]) -> Polynomial:
    return sum((a * b for a, b in zip(left, right, strict=True) if b), 0 * left[0])
