"""The table of all algebras of a variety in one dimension."""

from collections.abc import Mapping
from concurrent.futures import Executor
from functools import cached_property
from itertools import groupby
from typing import cast

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.points import points_of, simplicity
from postlie.classification.isomorphisms.search import decide
from postlie.classification.lists.cocycles import CocycleOrbit, CocycleOrbits, QuotientOrbits
from postlie.classification.lists.extensions import Extensions
from postlie.classification.lists.strata import (
    ClassEntry,
    entries_of,
    in_order,
    theorem_used,
    whole_question,
)
from postlie.classification.searches.classes import IsomorphismClasses
from postlie.classification.searches.members import AlgebraFamily
from postlie.classification.searches.orbits import Orbits
from postlie.errors import PostLieError
from postlie.framework.algebras.axioms import broken_identity
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety


@attrs.frozen(slots=False, repr=False)
class AllClasses(IsomorphismClasses):
    """Normal forms. If it is complete, each algebra is isomorphic to a member of exactly one."""

    #: Whether it has only the nilpotent algebras.
    nilpotent: bool = attrs.field(kw_only=True)
    _entries: tuple[ClassEntry, ...] = attrs.field(kw_only=True, eq=False)

    @cached_property
    def _strata(self) -> list[tuple[Orbits, IsomorphismClasses, list[int]]]:
        """Each stratum with its own table, and the positions that its entries have here."""
        strata = []
        order = sorted(range(len(self._entries)), key=lambda n: self._entries[n].number)
        for _, group in groupby(order, key=lambda n: self._entries[n].number):
            positions = [*group]
            stratum = self._entries[positions[0]].stratum
            found = tuple(stratum.question.family(self._entries[n].locus) for n in positions)
            strata.append(
                (stratum, IsomorphismClasses(found, True, "", stratum.question), positions)
            )
        return strata

    def _place(
        self, table: Table, at: Mapping[str, Scalar]
    ) -> tuple[int, dict[str, Scalar]] | None:
        if len(table.names) != len(self.question.kept.names):
            return None
        for stratum, classes, positions in self._strata:
            if not isinstance(stratum, Extensions):
                if (place := classes._place(table, at)) is not None:
                    return positions[place[0]], place[1]
            elif stratum.may_have(table):
                for position in positions:
                    if (values := _values_of(self.found[position], table)) is not None:
                        return position, values
        if self.complete or broken_identity(table, self.question.presentation) is not None:
            return None
        raise PostLieError(f"the table is incomplete, and has no entry for {table}")

    def orbits(self) -> CocycleOrbits:
        """For nilpotent algebras, the entries as orbits of cocycles on their quotients.

        >>> classify_all("leibniz", 2, nilpotent=True).orbits().quotients[-1].orbits[0].cocycles
        (Δ11,)
        """
        if not self.nilpotent:
            raise PostLieError("only a table of nilpotent algebras comes from orbits of cocycles")
        quotients = []
        for stratum, table, positions in self._strata:
            quotient = cast(Extensions, stratum).quotient
            pairs = zip(positions, table.found, strict=True)
            orbits = (CocycleOrbit(n, family, len(quotient.names)) for n, family in pairs)
            quotients.append(QuotientOrbits(quotient, tuple(orbits)))
        return CocycleOrbits(tuple(quotients), self.complete, self.subject)

    def _notes(self) -> list[str]:
        rests = [f"It rests on a theorem: {self.theorem}."] if self.theorem else []
        return [*IsomorphismClasses._notes(attrs.evolve(self, theorem=None)), *rests]


def _values_of(family: AlgebraFamily, g: Table) -> dict[str, Scalar] | None:
    """The simplest at which the family is isomorphic to g. Its invariants cope with any basis."""
    answer, whole = decide(family.table, g), family.locus.carrying()
    conditions = [whole] if answer.status == "isomorphic" else answer.conditions
    points = [at for each in conditions for at in points_of(whole & each.within(whole.parameters))]
    return min(points, key=simplicity)[1] if points else None


def classify_all(
    variety: Variety | str,
    dimension: int,
    nilpotent: bool = False,
    *,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> AllClasses:
    """The isomorphism classes over ℂ of all algebras of a variety in one dimension.

    `classify` finds the products on one bracket, and this goes over all brackets. With `nilpotent`
    it keeps to the algebras in which all long enough products vanish, whichever operations they
    use, and reaches higher dimensions. After `time_limit` seconds, the table has what was found,
    and says that it is incomplete.

    >>> import postlie as pl
    >>> len(classify_all("pre-lie", 2)), len(classify_all("lie", 4, nilpotent=True))
    (9, 3)
    """
    asked = whole_question(variety, dimension, nilpotent)
    subject, chosen = asked.subject, cast(Variety, asked.kept.variety)
    theorem = None if nilpotent else theorem_used(chosen, dimension)

    def result(found: list[ClassEntry], obstacle: str | None) -> AllClasses:
        entries = tuple(in_order(found))
        whole = "an INCOMPLETE" if obstacle else f"{len(entries)} in a complete"
        about = f"of {whole} table of the {subject}, up to isomorphism."
        families = tuple(
            asked.family(entry.constants, f"Entry {number} {about}", entry.identifications)
            for number, entry in enumerate(entries, 1)
        )
        return AllClasses(
            families,
            obstacle is None,
            subject,
            asked,
            theorem,
            nilpotent=nilpotent,
            entries=entries,
        )

    with work.running(time_limit, executor, progress):
        return work.gathered("classes", lambda: entries_of(asked, nilpotent), result)
