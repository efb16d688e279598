"""Check a list of algebras that is meant to have each class once."""

from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from functools import cached_property

import attrs

from postlie import work
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus, unknowns_space
from postlie.arithmetic.solving.projection import projected
from postlie.arithmetic.solving.solver import is_empty
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.search import decide
from postlie.classification.lists.all_classes import AllClasses
from postlie.classification.lists.strata import (
    LARGEST_UNCUT,
    entries_of,
    whole_question,
)
from postlie.classification.searches.audit import audit_question, audited
from postlie.classification.searches.classes import IsomorphismClasses
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.findings import Audit
from postlie.classification.searches.groups import Group
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question
from postlie.classification.searches.transversal import Moduli
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.matrices import composed
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms


def audit(
    algebras: Iterable[object] | Mapping[str, object],
    on: Algebra | Classification | IsomorphismClasses | None = None,
    *,
    variety: Variety | str | None = None,
    dimension: int | None = None,
    nilpotent: bool = False,
    commutative: bool = False,
    double: LieAlgebra | None = None,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Audit:
    """Find the invalid entries of a list, those that repeat a class, and the classes that it lacks.

    The entries may be families, and in any basis. A dictionary, such as that of `from_list`, names
    them. With a `variety` and a `dimension`, the classes are those of `classify_all`. Otherwise
    they are those of `classify(on)`, or with `double` those of `classify_pair`. `on` may also be
    the result of a search such as `operators`, and the entries are then given as for `identify`.

    >>> import postlie as pl
    >>> rows = pl.from_list("A: e1 e1 = 0 \\n B: e1 e1 = 2 e1", variety="pre-lie")
    >>> audit(rows, variety="pre-lie", dimension=1).ok
    True
    >>> len(audit([pl.from_table("x")], on=pl.from_table("x")).missing)
    1
    """
    asked = audit_question(on, variety, dimension, commutative, double)
    if on is None and variety is not None and dimension is not None:
        orbits: Orbits = _AllOrbits(whole_question(variety, dimension, nilpotent), nilpotent)
    elif nilpotent:
        raise PostLieError("a list of nilpotent algebras takes a variety and a dimension, not `on`")
    else:
        orbits = _AllOrbits(asked, on.nilpotent) if isinstance(on, AllClasses) else Orbits(asked)
    with work.running(time_limit, executor, progress):
        return audited(orbits, algebras)


@attrs.frozen(slots=False, eq=False)
class _AllOrbits(Orbits):
    """Its classes are found stratum by stratum, but a row of a list may cross several strata."""

    nilpotent: bool
    exclusion = "is not nilpotent"

    @cached_property
    def group(self) -> Group:
        asked = self.question
        if (size := len(asked.kept.names)) <= LARGEST_UNCUT or asked.ring.parameters:
            return Orbits(asked).group
        return _ComparedByInvariants(
            size, [Locus(unknowns_space(0, RATIONALS))], (), question=asked
        )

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
class _ComparedByInvariants(Group):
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
