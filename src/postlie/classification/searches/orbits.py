"""The answers to a question, under the automorphisms of what it gives."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import ClassVar

import attrs

from postlie import work
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.polynomials import polynomials
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.solving.locus import Locus, common_field
from postlie.arithmetic.solving.points import only_at, some_point
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import is_empty, parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.search import decide
from postlie.classification.searches.ansatz import Ansatz, places_of
from postlie.classification.searches.frames import Frame, changed, in_basis
from postlie.classification.searches.groups import Group
from postlie.classification.searches.normal_forms import NormalTables
from postlie.classification.searches.question import Question
from postlie.classification.searches.tables import DOUBLE, constants_of, double_constants, like
from postlie.classification.searches.transversal import Moduli, transversal
from postlie.errors import PostLieError, quoted
from postlie.framework.algebras.table import Table
from postlie.framework.identities.evaluation import Evaluator
from postlie.framework.identities.monomials import relations
from postlie.framework.linear.matrices import Matrix, inverse, kernel
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, collected


@attrs.frozen(slots=False, eq=False)
class Orbits:
    """A piece is a locus that carries the sought constants in the basis of `frame`.

    If the question has parameters, it carries their values and the given constants too.
    """

    question: Question

    #: What is wrong with an algebra of the variety that is no answer.
    exclusion: ClassVar[str] = "has another double bracket"

    @cached_property
    def frame(self) -> Frame:
        """The basis in which the automorphisms are simplest."""
        return Frame.of(self.question.given)

    @cached_property
    def group(self) -> Group:
        """The automorphisms of the given operations, in the frame."""
        unmoved = self.question.presentation.ring.parameters
        return Group.keeping(self.frame, self.question.ansatz.places, unmoved)

    def entries(self) -> Iterator[Moduli]:
        """The classes of all answers."""
        # Where the whole group is known, some normal forms are special positions of the others.
        is_whole = not self.question.ring.parameters
        group = self.group
        return transversal(self._normal_forms(), group, self._allowed, has_slices=is_whole)

    def _normal_forms(self) -> list[Locus]:
        found = []
        ansatz = Ansatz(self.question.presentation, self.frame.given)
        for piece in NormalTables(self.frame, ansatz).families():
            found.append(piece)
            work.report("normal forms", len(found))
        return found

    def linear_equations(self) -> list[Terms]:
        """Rational ones that all answers satisfy, from the span of the normal forms' orbits."""
        places, span = self.question.ansatz.places, Span(QQ)
        for piece in map(self.in_own_basis, self._normal_forms()):
            by_monomial: dict[Key, Terms] = {}
            for place, value in zip([(), *piece.labels], piece.image, strict=True):
                for monomial, c in value.terms():
                    by_monomial.setdefault(monomial, {})[place] = from_flint(c)
            span.extend(by_monomial.values())
        flows, vectors = self.question.given.derivations(), [*span.independent]
        for vector in work.each(vectors):
            vectors += filter(span.add, (changed(flow, vector, places) for flow in flows))
        words = {(): (), **{place: (place,) for place in places}}
        rows = {
            w: collected((i, v.get(p, 0)) for i, v in enumerate(vectors)) for p, w in words.items()
        }
        return kernel(QQ, rows)

    def _allowed(self, piece: Locus) -> list[Locus]:
        """What has the right double bracket, of a family with its limits: those are answers too."""
        if not piece.zeros:
            # A limit must not take the parameters of the question to values that it excludes.
            given = Locus.of(self.question.ring)
            assumed = [piece.composed(unit, given.space) for unit in given.units.values()]
            wider = piece.only((), {}, [piece.image[0], *assumed])
            piece = attrs.evolve(wider, dimension=piece.dimension)
        if not (wrong := self.wrong_double(piece)):
            return [piece]
        return [part for each in outside(piece, wrong) for part in parts(each)]

    def wrong_double(self, piece: Locus) -> list[Locus]:
        """The subsets of a piece whose double bracket is not isomorphic to the one asked for."""
        if self.question.pair is None or self.question.double is not None:
            return []
        size, given = self.frame.given.size, self.frame.given
        piece = piece.over(common_field(piece, Locus.of(given.ring)))
        fixed = {} if given.ring.parameters else given.terms()
        constants = [(p, c) for p, c in (fixed | piece.values).items() if isinstance(p, tuple)]
        values = double_constants((place, piece.ring.convert(c)) for place, c in constants)
        double = Locus.of(piece.ring, values=values) & piece
        general = Group.general(size, places_of({DOUBLE: 2}, size))
        return outside(piece, general.meeting(double, self._pair))

    @cached_property
    def _pair(self) -> Locus:
        assert self.question.pair is not None
        other = Frame.of(Multiplication.of(self.question.pair)).given
        return Locus.of(other.ring, values=double_constants(other.terms().items()))

    def in_frame(self, locus: Locus) -> Locus:
        """The piece of a locus that carries constants in the basis of the question."""
        return in_basis(locus, self.frame.rebased.vectors, self.frame.rebased.back)

    def in_own_basis(self, piece: Locus) -> Locus:
        """With its constants in the basis of the question."""
        return in_basis(piece, self.frame.rebased.back, self.frame.rebased.vectors)

    def piece(self, g: Table, at: Mapping[str, Scalar] | None = None) -> Locus | None:
        """That of an algebra in any basis; none if its fixed operations are not the given ones.

        `at` has the values of those parameters of the identities that g does not have itself.
        """
        asked = self.question
        own = asked.fixed_part(g)
        values: dict[str, Scalar] = {x: g.ring.named(x) for x in asked.presentation.ring.parameters}
        values |= asked.values_in(g.variety)
        values |= {x: c for x, c in (at or {}).items() if x in values}
        if missing := [name for name, c in values.items() if c is None]:
            raise PostLieError(f"{g} has no value for {quoted(missing[0])} of the identities")
        basis = None
        if (found := self._in_same_basis(own, values)) is None:
            if any(names_in(c) for _, c in constants_of(own)):
                raise PostLieError(
                    f"the given operations of {g} have parameters, so they must have the very "
                    f"constants of {asked.kept}; choose a basis in which they do"
                )
            if (moved := self._in_other_basis(own, values)) is None:
                return None
            found, basis = moved
        ring = join(g.ring, smallest_ring(found.values()))
        constants = Multiplication.of(g).terms() if basis else asked.by_position(g)
        if not asked.ring.parameters:
            constants = {place: c for place, c in constants.items() if place[0] in asked.sought}
        piece = Locus.of(ring, values=constants | found).within(g.ring.parameters)
        if basis:
            numbers = smallest_ring(c for column in basis for c in column.values())
            piece = in_basis(piece, basis, inverse(numbers, basis))
        return self.in_frame(piece)

    def _in_same_basis(self, own: Table, values: Mapping[str, Scalar]) -> dict[str, Scalar] | None:
        """Values of the question's parameters at which its fixed constants are those of `own`."""
        asked, fixed = self.question, self.question.fixed
        if {*own.names} != {*fixed.names}:
            return None
        if not (names := asked.ring.parameters):
            return {} if dict(constants_of(own)) == dict(constants_of(fixed)) else None
        named = {name: asked.ring.named(name) for name in names}
        family = Locus.of(asked.ring, values=dict(constants_of(fixed)) | named)
        ring = join(own.ring, smallest_ring(values.values()))
        member = Locus.of(ring, values=dict(constants_of(own)) | dict(values))
        both = (*(f"#{name}" for name in names), *ring.parameters)
        space = polynomials(both, common_field(family, member))
        left = family.moved(space, range(len(names)))
        right = member.moved(space, range(len(names), len(both)))
        (a, *tops), (b, *wanted) = left.image, right.image
        sides = [
            (p, c * b)
            for p, c in zip(left.labels, tops, strict=True)
            if p not in named or p in values
        ]
        sides += [(p, -c * a) for p, c in zip(right.labels, wanted, strict=True)]
        system = (left & right).where(collected(sides).values())
        for part in parts(system, kept=len(ring.parameters)):
            if not ring.parameters and (found := some_point(part)):
                return {
                    name: part.ring.specialize(found[1])[1](part.values[name]) for name in names
                }
            if part.parameters == ring.parameters and not outside(member, [part]):
                return {name: part.values[name] for name in names}
        return None

    def _in_other_basis(
        self, own: Table, values: Mapping[str, Scalar]
    ) -> tuple[dict[str, Scalar], Matrix] | None:
        """Such values, and a basis of `own` in which it has those constants."""
        fixed, found = self.question.fixed, dict[str, Scalar]()
        own = like(own, constants_of(own), smallest_ring(c for _, c in constants_of(own)))
        if fixed.ring.parameters:
            whole = Locus.of(fixed.ring, values=dict(constants_of(fixed)))
            whole = only_at(whole, values) if values else whole
            answer = decide(fixed, own)
            conditions = [whole] if answer.status == "isomorphic" else answer.conditions
            if not (points := [p for each in conditions if (p := some_point(whole & each))]):
                return None
            found = points[0][1]
            fixed = fixed.specialize(found)
        if (f := decide(fixed, own).morphism) is None:
            return None
        images = (f(f.domain(name)).raw_terms for name in fixed.names)
        return found, [{own.names.index(key): c for key, c in image.items()} for image in images]

    def breaches(self, g: Table, piece: Locus) -> list[Locus]:
        """Some subsets of the `piece` of g that are no answers, unless all members are."""
        presentation = self.question.presentation
        piece = piece.over(common_field(piece, Locus.of(presentation.ring)))
        constants = dict(constants_of(g)) | double_constants(constants_of(g))
        tables: dict[str, dict[tuple[Key, ...], Terms]] = {m: {} for m in (*g.arities, DOUBLE)}
        for (name, *keys, key), c in constants.items():
            tables[name].setdefault(tuple(keys), {})[key] = c
        evaluator, ring = Evaluator(g.names, tables), join(g.ring, presentation.ring)
        defects = (
            defect
            for relation in relations(presentation)
            for defect in evaluator.values(
                {term: ring.convert(c) for term, c in relation.terms.items()}, relation.variables
            ).values()
        )
        subsets = (piece & Locus.of(ring, nonzero=[c]).within(piece.parameters) for c in defects)
        return [each for each in subsets if not is_empty(each)] or self.wrong_double(piece)
