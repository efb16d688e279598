"""The algebras E with a characteristic ideal V of one dimension, and a given quotient B = E/V.

An isomorphism of two of them keeps V. So it consists of an automorphism of B, an invertible map of
V, and any linear map from B to V, and the classes are the orbits of these on the constants. If V is
the annihilator, the maps from B to V add coboundaries, and what remains is the method of Skjelbred
and Sund: the orbits of the automorphisms of B on the subspaces of its H².
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from math import prod

import attrs

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.solving.factors import reduced
from postlie.arithmetic.solving.locus import Locus, unknowns_space
from postlie.classification.invariants.good_basis import Rebased
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.search import decide
from postlie.classification.lists.shortcuts import TracingGroup, thinned
from postlie.classification.searches.ansatz import Ansatz, Place
from postlie.classification.searches.frames import Frame
from postlie.classification.searches.groups import Group
from postlie.classification.searches.normal_forms import NormalTables
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question
from postlie.framework.algebras.table import Table
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, collected

_Row = dict[Key, Polynomial]


@attrs.frozen(slots=False, eq=False)
class _ExtensionFrame(Frame):
    """A basis of V, and then the frame of B. `shared` is the direct sum of the two."""

    ideal: int

    @cached_property
    def derivations(self) -> list[Matrix]:
        return self._flows(product(range(self.shared.size), repeat=2))

    def raising(self) -> list[Matrix]:
        return self._flows((j, i) for j in range(self.shared.size) for i in range(j))

    def _flows(self, entries: Iterator[tuple[int, ...]]) -> list[Matrix]:
        """Those with entries only in these columns and rows."""
        s, pairs = self.ideal, [(j, i) for j, i in entries]
        within = self.shared.derivations((j, i) for j, i in pairs if (i < s) == (j < s))
        return within + [self.shared.matrix({(j, i): 1}) for j, i in pairs if i < s <= j]


@attrs.frozen(slots=False, eq=False)
class Extensions(Orbits):
    """All operations of the question are sought. Its basis is that of B, and then that of V.

    V is the annihilator if `is_central`, and otherwise the span of all products.
    """

    quotient: Table
    is_central: bool

    @property
    def _ideal(self) -> int:
        return len(self.question.kept.names) - len(self.quotient.names)

    @cached_property
    def _base(self) -> Orbits:
        return Orbits(Question(self.quotient, ()))

    @cached_property
    def frame(self) -> Frame:
        base, s, size = self._base.frame, self._ideal, len(self.question.kept.names)
        vectors = [{size - 1 - i: 1} for i in range(s)] + base.rebased.vectors
        back = [{s + i: c for i, c in column.items()} for column in base.rebased.back]
        back += [{i: 1} for i in reversed(range(s))]
        nothing = Multiplication.from_constants(base.given.ring, size, {}, {})
        shared = base.shared
        summed = Multiplication.from_constants(shared.ring, size, shared.arities, self._up(shared))
        return _ExtensionFrame(Rebased(nothing, vectors, back), summed, s)

    def _up(self, base: Multiplication) -> Terms:
        """The constants of B at their places in the frame."""
        return {(m, *(self._ideal + i for i in p)): c for (m, *p), c in base.terms().items()}

    @cached_property
    def group(self) -> Group:
        base, size = self._base.group, len(self.question.kept.names)
        cells = [self._extended(cell) for cell in base.cells]
        everything = [self.frame.shared.matrix({e: 1}) for e in self.frame.shared.all_entries()]
        flows = everything if base.parameters else self.frame.derivations
        kind = Group if self.is_central else TracingGroup
        return kind(size, cells, self.question.ansatz.places, base.parameters, flows)

    def _extended(self, cell: Locus) -> Locus:
        """The matrices that keep V, and act on B by one of this cell."""
        s, size = self._ideal, len(self.question.kept.names)
        (on_ideal,) = Group.general(s, ()).cells
        across = [*product(range(s), range(s, size))]
        first, second = len(across), len(across) + s * s
        space = unknowns_space(second + cell.space.count, cell.space.field)
        on_ideal = on_ideal.moved(space, range(first, second))
        cell = cell.moved(space, range(second, space.count))
        labels = [(i, j) if isinstance(i, str) else (s + i, s + j) for i, j in cell.labels]
        scale, *entries = cell.image
        new = (scale * p for p in (*space.context.gens()[:first], *on_ideal.image[1:]))
        whole = cell & on_ideal
        return whole.carrying([*across, *on_ideal.labels, *labels], (scale, *new, *entries))

    def _is_sought(self, place: Place) -> bool:
        _, *arguments, value = place
        return value < self._ideal and not (self.is_central and min(arguments) < self._ideal)

    def _normal_forms(self) -> list[Locus]:
        known = self._up(self._base.frame.given)
        fixed = [
            {(place,): 1, (): -known[place]} if place in known else {(place,): 1}
            for place in self.question.ansatz.places
            if not self._is_sought(place)
        ]
        if self.is_central and not self.quotient.ring.parameters:
            fixed += self._cocycle_conditions(known)
        ansatz = Ansatz(self.question.presentation, self.frame.given, fixed)
        found = work.each(NormalTables(self.frame, ansatz).families(), "normal forms")
        flows, places = self.frame.derivations, self.question.ansatz.places
        return [part for piece in found for part in thinned(piece, flows, places)]

    def _cocycle_conditions(self, known: Terms) -> Iterator[Terms]:
        """With the constants of B put in, the identities are linear in those that are sought."""
        for equation in self.question.ansatz.equations:
            terms = []
            for word, c in equation.items():
                given = (known.get(place, 0) for place in word if not self._is_sought(place))
                if c := prod(given, start=c):
                    terms.append((tuple(filter(self._is_sought, word)), c))
            if condition := collected(terms):
                yield condition

    def wrong_double(self, piece: Locus) -> list[Locus]:
        """The subsets of a piece on which the characteristic ideal is not V."""
        s, size = self._ideal, len(self.question.kept.names)
        rows: dict[int, _Row] = {i: {} for i in (range(s, size) if self.is_central else range(s))}
        for place, c in piece.numerators.items():
            if c and isinstance(place, tuple):
                slots = range(1, len(place) - 1) if self.is_central else [len(place) - 1]
                for slot in slots:
                    rows[place[slot]][slot, *place[:slot], *place[slot + 1 :]] = c
        return [*_where_dependent(piece.carrying(), [*rows.values()])]

    def may_have(self, g: Table) -> bool:
        """Whether an algebra without parameters has such an ideal, and such a quotient."""
        m, size = Multiplication.of(g), len(self.quotient.names)
        ideal = m.annihilator() if self.is_central else m.products(m.whole)
        if len(ideal) != self._ideal or not self.quotient.constants:
            return len(ideal) == self._ideal
        adapted = m.in_basis([*filter(Span(m.ring, ideal).add, m.whole), *ideal])
        constants = {place: c for place, c in adapted.terms().items() if max(place[1:]) < size}
        own = self._base.question.table(constants, m.ring)
        return decide(self.quotient, own).status != "distinct"


def _where_dependent(locus: Locus, rows: Sequence[_Row]) -> Iterator[Locus]:
    """Subsets that make up where the rows are linearly dependent. Some may be empty."""
    if not rows:
        return

    def pivots(row: _Row) -> list[tuple[int, int, int]]:
        return sorted((len(locus.doubts(p)), len(p), n) for n, p in enumerate(row.values()))

    first, *others = sorted(rows, key=lambda row: (pivots(row)[:1], len(row)))
    for doubts, _, number in pivots(first):
        key, pivot = [*first.items()][number]
        rest = [_eliminated(locus, row, first, key) for row in others]
        yield from _where_dependent(locus.where(units=[pivot]), rest)
        if not doubts:
            return
        locus = locus.where([pivot])
    yield locus


def _eliminated(locus: Locus, row: _Row, by: _Row, key: Key) -> _Row:
    if key not in row:
        return row
    values = ((k, by[key] * row.get(k, 0) - row[key] * by.get(k, 0)) for k in row | by)
    return {k: rest for k, value in values if (rest := reduced(locus.space, value))}
