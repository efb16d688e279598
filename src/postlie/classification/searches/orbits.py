"""The answers to a question, under the automorphisms of what it gives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, partial

import attrs

from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.branching import spread_leaves
from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.isomorphisms.search import decide
from postlie.classification.searches.ansatz import Ansatz, value_of
from postlie.classification.searches.frames import (
    Frame,
    Place,
    adapted_frame,
    changed,
    inverted,
    kernel,
    places_of,
    rebased,
)
from postlie.classification.searches.groups import Group
from postlie.classification.searches.normal_forms import NormalForms
from postlie.classification.searches.pieces import Piece, common_field
from postlie.classification.searches.question import DOUBLE, Question, double_constants, like
from postlie.classification.searches.transversal import Entry, transversal
from postlie.errors import PostLieError
from postlie.framework.algebras.table import Constants, Table, constants_in, mapped_items
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.terms import Key, Terms, collected


@attrs.frozen(slots=False, eq=False)
class Orbits:
    """Pieces have the sought constants in `frame` as their values."""

    question: Question
    frame: Frame
    group: Group
    #: A Lie algebra that the double bracket must be isomorphic to.
    double: Piece | None

    @classmethod
    def of(cls, question: Question, double: Table | None, deadline: Deadline) -> Orbits:
        size, names = len(question.kept.names), question.kept.names
        given = _numbered(constants_in(question.ansatz.given), names)
        frame = adapted_frame(question.ring, size, given, deadline)
        group = Group.keeping(frame, _sought(question), deadline)
        if double is None:
            return cls(question, frame, group, None)
        other = adapted_frame(
            double.ring, size, _numbered(double._constants, double.names), deadline
        )
        values = (other.constants.get(place, 0) for place in places_of({BRACKET: 2}, size))
        return cls(question, frame, group, Piece.of(other.ring, values))

    @cached_property
    def _places(self) -> list[Place]:
        return _sought(self.question)

    @cached_property
    def _equations(self) -> list[Terms]:
        basis = tuple(map(str, range(len(self.frame.vectors))))
        given: dict[str, dict[tuple[Key, ...], Terms]] = {m: {} for m in self.question.ansatz.given}
        for (name, *keys, key), c in self.frame.constants.items():
            given[name].setdefault(tuple(map(str, keys)), {})[str(key)] = c
        ansatz: Ansatz = self.question.ansatz_on(basis, given)
        return [*ansatz.equations(linear=True), *ansatz.equations(linear=False)]

    def entries(self, deadline: Deadline) -> Iterator[Entry]:
        """The normal forms are solved for on the executor, and then compared here."""
        candidates = list(spread_leaves(self._branches, None, deadline))
        deadline = alone(deadline)
        allowed = partial(self.allowed, deadline=deadline)
        pieces = (piece for piece in candidates if piece)
        return deadline.guarded(lambda: transversal(pieces, self.group, allowed, deadline))

    def linear_equations(self, deadline: Deadline) -> list[Terms]:
        """Rational ones that all answers satisfy, from the span of the normal forms' orbits."""
        names, span, vectors = self.question.kept.names, Span(QQ), list[Terms]()
        words = {(): (), **{place: (number,) for number, place in enumerate(self._places)}}
        for piece in filter(None, spread_leaves(self._branches, None, deadline)):
            by_monomial: dict[Key, Terms] = {}
            for place, value in zip(words, self.in_own_basis(piece).values, strict=True):
                for monomial, c in value.terms():
                    by_monomial.setdefault(monomial, {})[place] = from_flint(c)
            vectors += filter(span.add, by_monomial.values())
        given = _numbered(constants_in(self.question.ansatz.given), names)
        flows = Frame(QQ, tuple({i: 1} for i in range(len(names))), given).derivations()
        for vector in deadline.during(vectors):
            vectors += filter(span.add, (changed(flow, vector, self._places) for flow in flows))
        rows = {
            w: collected((i, v.get(p, 0)) for i, v in enumerate(vectors)) for p, w in words.items()
        }
        return kernel(QQ, rows)

    def _branches(
        self, node: Piece | None, deadline: Deadline
    ) -> Iterator[tuple[int | None, Piece | None]]:
        if node:
            return ((None, part) for part in node.parts(deadline))
        pieces = NormalForms(self.frame, self._places, deadline).unsolved(self._equations)
        return ((sum(map(len, piece.equations)), piece) for piece in pieces)

    def allowed(self, piece: Piece, deadline: Deadline) -> list[Piece]:
        """The parts of a piece that have the right double bracket."""
        if not (wrong := self.wrong_double(piece, deadline)):
            return [piece]
        return [part for each in piece.outside(wrong, deadline) for part in each.parts(deadline)]

    def wrong_double(self, piece: Piece, deadline: Deadline) -> list[Piece]:
        if self.double is None:
            return []
        size, ring = len(self.frame.vectors), self._ring_of(piece)
        places = places_of({DOUBLE: 2}, size)
        constants = dict(double_constants(self._framed(piece, ring).items()))
        double = Piece.of(ring, (constants.get(place, 0) for place in places)).within(piece)
        right = Group.general(size, places).meeting(double, self.double, deadline)
        return piece.outside(right, deadline)

    def breaches(self, piece: Piece, deadline: Deadline) -> list[Piece]:
        """Some parts that do not answer the question, unless all members do."""
        piece = piece.over(self._ring_of(piece).space.field)
        ring, values = piece.ring, piece.scalars()
        equations = ({word: ring.convert(c) for word, c in e.items()} for e in self._equations)
        tops = [ring.lowest_terms(value_of(equation, values))[0] for equation in equations]
        parts = (piece.where(nonzero=[top]) for top in tops)
        return [p for p in parts if not p.is_empty(deadline)] or self.wrong_double(piece, deadline)

    def _ring_of(self, piece: Piece) -> SymbolicRing:
        field = common_field(piece, Piece.of(self.frame.ring, ()))
        return free_ring(piece.space.names, field, rational_functions=True)

    def _framed(self, piece: Piece, ring: Ring) -> Terms:
        items = [*self.frame.constants.items(), *zip(self._places, piece.scalars(), strict=True)]
        return {place: ring.convert(c) for place, c in items if c}

    def in_own_basis(self, piece: Piece) -> Piece:
        """With the values in the basis of the question, in the order of its places."""
        ring = self._ring_of(piece)
        vectors = _converted(self.frame.vectors, ring)
        constants = rebased(self._framed(piece, ring), inverted(ring, vectors), vectors)
        values = Piece.of(ring, (constants.get(place, 0) for place in self._places)).values
        return attrs.evolve(piece.over(ring.space.field), values=values)

    def piece(self, g: Table, deadline: Deadline) -> Piece | None:
        """That of an algebra in any basis; none if its fixed operations are not the given ones."""
        own, fixed = self.question.fixed_part(g), self.question.fixed
        if any(names_in(c) for _, c in own._constants):
            double = " or the double bracket" * (self.question.double is not None)
            raise PostLieError(
                f"only the sought operations of {g} may have parameters, and not the given ones"
                f"{double}; choose a basis in which those are constant"
            )
        if own._constants == fixed._constants and {*g.names} == {*fixed.names}:
            ring, images = g.ring, [{g.names.index(name): 1} for name in fixed.names]
        else:
            numbers = smallest_ring(c for _, c in own._constants)
            own = like(own, mapped_items(own._constants, numbers.convert), numbers)
            if (f := decide(fixed, own, deadline).morphism) is None:
                return None
            ring = join(g.ring, f.ring)
            images = [{g.names.index(k): c for k, c in f._images[a].items()} for a in fixed.names]
        ring = join(ring, self.frame.ring)
        constants = _numbered(mapped_items(g._constants, ring.convert), g.names)
        for basis in images, self.frame.vectors:
            numbers = Piece.of(ring, ()).ring
            vectors = _converted(basis, numbers)
            constants = rebased(
                constants, *(_converted(v, ring) for v in (vectors, inverted(numbers, vectors)))
            )
        return Piece.of(ring, (constants.get(place, 0) for place in self._places))


def alone(deadline: Deadline) -> Deadline:
    """For many small systems, which are not worth sending to the executor."""
    return Deadline(deadline.left()) if deadline.executor else deadline


def _sought(question: Question) -> list[Place]:
    return places_of(
        {m: question.kept.arities[m] for m in question.sought}, len(question.kept.names)
    )


def _numbered(constants: Constants, names: tuple[str, ...]) -> Terms:
    numbered = {(place[0], *map(names.index, place[1:])): c for place, c in constants}
    return dict(sorted(numbered.items()))


def _converted(vectors: Iterable[Terms], ring: Ring) -> list[Terms]:
    return [{i: ring.convert(c) for i, c in vector.items()} for vector in vectors]
