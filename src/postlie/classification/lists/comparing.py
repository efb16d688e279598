"""All algebras of one dimension as one set of orbits, against which a list can be audited."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import attrs

from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus, unknowns_space
from postlie.arithmetic.solving.projection import projected
from postlie.arithmetic.solving.solver import is_empty
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.search import decide
from postlie.classification.lists.strata import (
    LARGEST_UNCUT,
    entries_of,
)
from postlie.classification.searches.groups import Group
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question
from postlie.classification.searches.transversal import Moduli
from postlie.framework.linear.matrices import composed
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms


@attrs.frozen(slots=False, eq=False)
class AllOrbits(Orbits):
    """Its classes are found stratum by stratum, but a row of a list may cross several strata."""

    nilpotent: bool
    exclusion = "is not nilpotent"

    @cached_property
    def group(self) -> Group:
        asked = self.question
        if (size := len(asked.kept.names)) <= LARGEST_UNCUT or asked.ring.parameters:
            return Orbits(asked).group
        return _Deciding(size, [Locus(unknowns_space(0, RATIONALS))], (), question=asked)

    def entries(self) -> Iterator[Moduli]:
        for entry in entries_of(self.question, self.nilpotent):
            yield Moduli(self.in_frame(entry.constants))

    def wrong_double(self, piece: Locus) -> list[Locus]:
        """The subsets of a piece that are not nilpotent, if that is asked for."""
        if not self.nilpotent:
            return []
        ring, size = free_ring(piece.parameters, piece.space.field), len(self.question.kept.names)
        constants = {place: ring.wrap(p) for place, p in piece.numerators.items() if p}
        arities = self.question.kept.arities
        operators = Multiplication.from_constants(ring, size, arities, constants).operators()

        def coefficients(x: Terms) -> Terms:
            terms = ((i, ring.lowest_terms(c)[0].terms()) for i, c in x.items())
            return {(i, powers): from_flint(c) for i, listed in terms for powers, c in listed}

        # An algebra is nilpotent if as many multiplications as its dimension give zero.
        vectors: list[Terms] = [{i: 1} for i in range(size)]
        for _ in range(size):
            span, images = Span(QQ), (x for matrix in operators for x in composed(matrix, vectors))
            vectors = [x for x in images if span.add(coefficients(x))]
        values = {c for x in vectors for c in x.values()}
        subsets = (piece.where(units=[ring.lowest_terms(c)[0]]) for c in sorted(values, key=str))
        return [subset for subset in subsets if not is_empty(subset)]


@attrs.frozen(eq=False)
class _Deciding(Group):
    """All invertible matrices, which are too many unknowns to eliminate.

    So it leaves each comparison to the search for isomorphisms, which starts from invariants.
    """

    question: Question = attrs.field(kw_only=True)

    def meeting(self, left: Locus, right: Locus, cells: Iterable[Locus] = ()) -> Iterator[Locus]:
        for pairs in self._pairs(left, right):
            for shadow, _ in projected(pairs, right.space.count):
                yield shadow.renamed(left.parameters)

    def relation(self, piece: Locus) -> Iterator[Locus]:
        return self._pairs(piece, piece)

    def _pairs(self, left: Locus, right: Locus) -> Iterator[Locus]:
        """Where the two are isomorphic, in the variables of `right` and then those of `left`."""
        middle = right.space.count
        names = unknowns_space(middle + left.space.count, RATIONALS).names
        left, right = left.renamed(names[middle:]), right.renamed(names[:middle])
        both = left.carrying().within(names) & right.carrying().within(names)
        answer = decide(self.question.family(left).table, self.question.family(right).table)
        if answer.status == "isomorphic":
            yield both
        else:
            yield from (
                both & condition.carrying().within(names) for condition in answer.conditions
            )
