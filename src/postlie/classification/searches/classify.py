"""Find all post-Lie products on a Lie algebra, or all missing operations in any variety."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from functools import cached_property, partial

import attrs

from postlie import work
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts
from postlie.classification.invariants.good_basis import good_basis
from postlie.classification.searches.ansatz import Ansatz
from postlie.classification.searches.classes import IsomorphismClasses, table_of_classes
from postlie.classification.searches.families import largest_first
from postlie.classification.searches.frames import in_basis
from postlie.classification.searches.members import AlgebraFamily
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question, question
from postlie.classification.searches.results import Families, FamilyList
from postlie.classification.searches.tables import DOUBLE
from postlie.classification.searches.theorems import Settled, by_theorem
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.terms import Key

_NOT_CLASSES = (
    "Families are not isomorphism classes: members of one family, or of two, may be isomorphic."
)
_IN_THIS_BASIS = (
    "The double bracket is fixed in this basis. "
    "Products whose double bracket is only isomorphic to it were not looked for."
)


@attrs.frozen(slots=False, repr=False, eq=False)
class Classification(FamilyList[AlgebraFamily]):
    """Disjoint families, those of the highest dimension first. They are found when first needed.

    A complete one is a sequence of families. An incomplete one refuses to act as one, and
    gives what it has only as `found`.
    """

    question: Question
    _time_limit: float | None = None
    _progress: work.Progress | bool | None = None
    #: Empty until the search has run.
    _outcome: list[Families[AlgebraFamily]] = attrs.field(factory=list)

    @classmethod
    def of(
        cls,
        asked: Question,
        time_limit: float | None,
        executor: Executor | None,
        progress: work.Progress | bool | None,
    ) -> "Classification":
        """With an executor the search runs now, since that may be shut down later."""
        with work.running(time_limit, executor, progress):
            result = cls(asked, time_limit, progress)
            if result.theorem is None:
                asked.require_within_reach()
            return result if executor is None else result.searched()

    def searched(self) -> "Classification":
        """Itself, once the search has run."""
        if not self._outcome:
            settled = self._settled
            search = (
                partial(iter, settled.answers) if settled else partial(solutions, self.question)
            )
            with work.running(self._time_limit, None, self._progress):
                self._outcome.extend(work.gathered("families", search, self.with_parts)._outcome)
        return self

    def with_parts(self, parts: list[Locus], obstacle: str | None) -> "Classification":
        """The result of a search that has found these parts, and then met the obstacle if any."""
        asked = self.question
        parts = [part for part in parts if not asked.family(part).is_excluded]
        whole = "an INCOMPLETE" if obstacle else f"{len(parts)} in a complete"
        source = " ".join([f"{whole} classification of the {asked.subject}.", *self._caveats()])
        families = tuple(
            asked.family(part, f"Family {number} of {source}")
            for number, part in enumerate(largest_first(parts), 1)
        )
        outcome = [Families(families, obstacle is None, asked.subject)]
        return attrs.evolve(self, progress=None, outcome=outcome)

    @property
    def found(self) -> tuple[AlgebraFamily, ...]:
        """The families, also if the search was stopped."""
        return self.searched()._outcome[0].found

    @property
    def complete(self) -> bool:
        """Whether the families together are every solution over ℂ."""
        return self.searched()._outcome[0].complete

    @property
    def subject(self) -> str:
        """What was looked for."""
        return self.question.subject

    @property
    def theorem(self) -> str | None:
        return None if self._settled is None else self._settled.theorem

    @cached_property
    def _settled(self) -> Settled | None:
        return by_theorem(self.question)

    def up_to_isomorphism(
        self,
        *,
        time_limit: float | None = None,
        executor: Executor | None = None,
        progress: work.Progress | bool | None = None,
    ) -> IsomorphismClasses:
        """One normal form for each class. It is a search of its own, which needs no families.

        Without a `time_limit` of its own, it has as much time as the search for families.
        """
        if not self.question.is_exhaustive:
            # The classes of an ansatz come from its families, so these must be complete.
            self._all()
        seconds = self._time_limit if time_limit is None else time_limit
        with work.running(seconds, executor, self._progress if progress is None else progress):
            return table_of_classes(self.question)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Classification):
            return False
        return self.searched()._outcome == other.searched()._outcome

    def __hash__(self) -> int:
        return hash(self.found)

    def __reduce__(self) -> tuple[object, ...]:
        # A worker or a cache must pass on the families, and not the task of finding them.
        return Classification, (self.question, self._time_limit, None, self.searched()._outcome)

    def _question(self) -> dict[str, object]:
        asked, data = self.question, self.question.as_dict()
        if isinstance(asked.kept, LieAlgebra) and isinstance(given := data["given"], dict):
            data |= given
        return data | {"commutative": asked.commutative, "note": " ".join(self._caveats())}

    def _caveats(self) -> list[str]:
        return [_NOT_CLASSES] if self.question.double is None else [_NOT_CLASSES, _IN_THIS_BASIS]

    def _notes(self) -> list[str]:
        return super()._notes() + (
            [] if self.theorem else self._caveats()[0 if self.found else 1 :]
        )


def classify(
    g: Algebra,
    *,
    variety: Variety | str | None = None,
    double_bracket: LieAlgebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
    lazy: bool = False,
) -> Classification:
    """All post-Lie products over ℂ on the bracket of g, which may have parameters.

    The result is a list of disjoint families, and its `up_to_isomorphism()` gives the classes.
    A product that a post-Lie algebra has is ignored. In an algebra of another variety, the
    operations that are zero are sought. With a `variety`, those that it has beyond g are sought.
    All identities of the variety hold in the answers. See `solve` for an ansatz of your own, and
    `classify_all` for all algebras of a dimension.

    `double_bracket`, a table or a Lie algebra on the same basis, keeps only the products whose
    ⟦x,y⟧ equals it in that basis; `classify_pair` allows any basis. `commutative` keeps only those
    with x▷y = y▷x.

    The search runs when the families are first used. After `time_limit` seconds, the result is
    what was found, marked incomplete. With an `executor` it runs at once, unless it is to be
    `lazy` all the same, and then only `up_to_isomorphism` can take one.

    >>> import postlie as pl
    >>> result = classify(pl.lie_algebra("r2"))
    >>> result.complete, result[0].dimension
    (True, 2)
    >>> len(classify(pl.lie_algebra("r2"), variety="commutative-post-lie").up_to_isomorphism())
    3
    """
    asked = question(g, double_bracket, commutative, variety)
    if lazy and executor is not None:
        raise PostLieError("a lazy search takes no executor; give it to up_to_isomorphism")
    return Classification.of(asked, time_limit, executor, progress)


def solutions(asked: Question) -> Iterator[Locus]:
    """Disjoint parts that carry all answers. A dense question is solved in a better basis."""
    rebased, kept = good_basis(asked.given), len(asked.ring.parameters)
    if not rebased.is_given:
        locus = Ansatz(asked.presentation, rebased.algebra).locus(asked.unknowns("t"))
        return (in_basis(part, rebased.back, rebased.vectors) for part in spread_parts(locus, kept))
    ansatz, given = asked.ansatz, asked.given
    if asked.ring == QQ and given.size > 2 and {place[0] for place in given.terms()} == {DOUBLE}:
        # Pre-Lie structures have few linear equations in sight, but the normal forms reveal more.
        ansatz = attrs.evolve(ansatz, implied=Orbits(asked).linear_equations())
    return spread_parts(ansatz.locus(asked.unknowns()), kept)
