"""Find all post-Lie products on a Lie algebra, or all missing operations in any variety."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.searches.ansatz import value_of
from postlie.classification.searches.classes import IsomorphismClasses, prepared, table_of_classes
from postlie.classification.searches.family import Family, entry_texts, largest_first
from postlie.classification.searches.question import Question, plainly, question
from postlie.classification.searches.results import Families, Listing, gathered
from postlie.classification.searches.systems import families_of
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.table import Constants
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.terms import Key

_NOT_CLASSES = (
    "Families are not isomorphism classes: products in one family, or in two, may be isomorphic."
)
_IN_THIS_BASIS = (
    "The double bracket is fixed in this basis. "
    "Products whose double bracket is only isomorphic to it were not looked for."
)


def _notes(asked: Question, *, has_families: bool = True) -> list[str]:
    return [_NOT_CLASSES] * has_families + [_IN_THIS_BASIS] * (asked.double is not None)


@attrs.frozen(slots=False, repr=False, eq=False)
class Classification(Listing[Family]):
    """Disjoint families of products, those of the highest dimension first.

    A complete one is a sequence of families. An incomplete one refuses to act as one, and
    gives what it has only as `found`.
    """

    _asked: Question
    #: Empty until the search has run.
    _outcome: list[Families[Family]] = attrs.field(factory=list)
    _time_limit: float | None = None

    @property
    def _families(self) -> Families[Family]:
        if not self._outcome:
            self._outcome.append(_searched(self._asked)._families)
        return self._outcome[0]

    @property
    def found(self) -> tuple[Family, ...]:
        return self._families.found

    @property
    def complete(self) -> bool:
        """Whether the families together are every solution over ℂ."""
        return self._families.complete

    @property
    def _subject(self) -> str:
        return self._families._subject

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Classification) and self._families == other._families

    def __hash__(self) -> int:
        return hash(self._families)

    def __reduce__(self) -> tuple[object, ...]:
        # A worker or a cache must pass on the families, and not the task of finding them.
        return Classification, (self._asked, [self._families], self._time_limit)

    def up_to_isomorphism(
        self, *, time_limit: float | None = None, executor: Executor | None = None
    ) -> IsomorphismClasses:
        """One normal form for each class. It is a search of its own, which needs no families.

        Without a `time_limit` of its own, it has as much time again as `classify` was given.
        """
        seconds = self._time_limit if time_limit is None else time_limit
        return table_of_classes(self._asked, None, Deadline(seconds, executor))

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, it has "found" in place of "families"."""
        return super().as_dict() | {"note": " ".join(_notes(self._asked))}

    def _question(self) -> dict[str, object]:
        kept, double = self._asked.kept, self._asked.double
        given = {m: entry_texts(kept, m) for m in kept.arities if m not in self._asked.sought}
        return {
            "basis": list(kept.names),
            **(given if isinstance(kept, LieAlgebra) else {"given": given}),
            "double_bracket": None if double is None else entry_texts(double, BRACKET),
            "commutative": self._asked.commutative,
        }

    def _notes(self) -> list[str]:
        return _notes(self._asked, has_families=bool(self.found))


def classify(
    g: Algebra,
    *,
    double_bracket: LieAlgebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
    time_limit: float | None = None,
    executor: Executor | None = None,
    lazy: bool = False,
) -> Classification:
    """All post-Lie products over ℂ on the bracket of g, which may have parameters.

    The result is a list of disjoint families; its `up_to_isomorphism()` gives the classes. A
    product that g has is ignored. `double_bracket`, a table or a Lie algebra on the same basis,
    keeps only the products whose ⟦x,y⟧ equals it in that basis. `commutative` keeps only those
    with x▷y = y▷x. After `time_limit` seconds, the result is what was found, marked incomplete.
    In an algebra of another variety, the operations that are zero are sought. With `lazy`, the
    search waits until the families are first used, which `up_to_isomorphism()` does not do.

    >>> import postlie as pl
    >>> result = classify(pl.from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> result.complete, result[0].dimension
    (True, 2)
    """
    asked = question(g, double_bracket, commutative)
    if lazy:
        if time_limit is not None or executor is not None:
            raise PostLieError(
                "a lazy classification takes no time_limit or executor; "
                "give them to up_to_isomorphism, or leave out lazy"
            )
        return Classification(asked)
    return _searched(asked, time_limit, executor)


def _searched(
    asked: Question, time_limit: float | None = None, executor: Executor | None = None
) -> Classification:
    kept, deadline = asked.kept, Deadline(time_limit, executor)
    varying = tuple(kept.arities) if kept.ring.parameters else asked.sought

    def result(found: list[tuple[Solution, Constants]], complete: bool) -> Classification:
        whole = f"{len(found)} in a complete" if complete else "an INCOMPLETE"
        source = f"{whole} classification of the {asked.subject} on this "
        source += " ".join(["bracket." if BRACKET in kept.arities else "basis.", *_notes(asked)])
        families = tuple(
            Family(*each, kept, varying, f"Family {number} of {source}")
            for number, each in enumerate(largest_first(found), 1)
        )
        subject = f"{asked.subject} on {plainly(kept)}"
        return Classification(asked, [Families(families, complete, subject)], time_limit)

    return gathered((_rational if asked.ring == QQ else _general)(asked, deadline), result)


def _rational(asked: Question, deadline: Deadline) -> Iterator[tuple[Solution, Constants]]:
    """Here the linear equations go at once, however many unknowns there are."""
    ansatz, kept = asked.ansatz, asked.kept
    if not kept._constants and asked.fixed._constants and len(kept.names) > 2:
        # Pre-Lie structures have few linear equations in sight, but the normal forms reveal more.
        orbits = prepared(asked, None, deadline)
        implied = list(deadline.guarded(lambda: orbits.linear_equations(deadline)))
        ansatz = attrs.evolve(ansatz, implied=implied)
    for solution in ansatz.solutions(asked.unknowns, deadline):
        sought = zip(asked.ansatz.places, solution.values.values(), strict=True)
        constants = asked.kept._constants.union(item for item in sought if item[1])
        yield attrs.evolve(solution, values={}), constants


def _general(asked: Question, deadline: Deadline) -> Iterator[tuple[Solution, Constants]]:
    ansatz, kept = asked.ansatz, asked.kept.over(asked.ring)

    def system(
        unknowns: list[Scalar], lifted: Callable[[Scalar], Scalar]
    ) -> tuple[Iterable[Scalar], dict[tuple[Key, ...], Scalar]]:
        equations = (
            value_of({word: lifted(c) for word, c in equation.items()}, unknowns)
            for linear in (True, False)
            for equation in ansatz.equations(linear=linear)
        )
        given = {place: lifted(c) for place, c in kept._constants}
        return equations, given | dict(zip(ansatz.places, unknowns, strict=True))

    return families_of(asked.ring, asked.unknowns, system, deadline)
