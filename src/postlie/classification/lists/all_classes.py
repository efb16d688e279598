"""The table of all algebras of a variety in one dimension."""

from collections.abc import Mapping
from concurrent.futures import Executor
from functools import cached_property
from itertools import groupby
from typing import cast

import attrs

from postlie import limits, work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.lists.cocycles import CocycleOrbit, CocycleOrbits, QuotientOrbits
from postlie.classification.lists.extensions import Extensions
from postlie.classification.lists.strata import (
    Entry,
    WholeQuestion,
    all_entries,
    in_order,
    nilpotent_entries,
    theorem_used,
    whole_question,
)
from postlie.classification.searches.classes import IsomorphismClasses
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.sieve import Sieve
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.axioms import broken_identity
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import require_plain
from postlie.instances.catalogue import varieties


@attrs.frozen(slots=False, repr=False)
class AllClasses(IsomorphismClasses):
    """Normal forms. If it is complete, each algebra is isomorphic to a member of exactly one."""

    _entries: tuple[Entry, ...] = attrs.field(kw_only=True, eq=False)

    @cached_property
    def _strata(self) -> list[tuple[IsomorphismClasses, list[int]]]:
        """The table of each stratum, with the positions that its entries have here."""
        tables: list[tuple[IsomorphismClasses, list[int]]] = []
        order = sorted(range(len(self._entries)), key=lambda n: self._entries[n].number)
        for _, group in groupby(order, key=lambda n: self._entries[n].number):
            positions = [*group]
            stratum = self._entries[positions[0]].stratum
            found = tuple(stratum.question.family(self._entries[n].locus) for n in positions)
            tables.append((_Stratum(found, True, "", stratum.question, orbits=stratum), positions))
        return tables

    def _place(
        self, table: Table, at: Mapping[str, Scalar]
    ) -> tuple[int, dict[str, Scalar]] | None:
        if len(table.names) != len(self.question.kept.names):
            return None
        for stratum, positions in self._strata:
            if (place := stratum._place(table, at)) is not None:
                return positions[place[0]], place[1]
        if self.complete or broken_identity(table, self.question.presentation) is not None:
            return None
        raise PostLieError(f"the table is incomplete, and has no entry for {table}")

    def orbits(self) -> CocycleOrbits:
        """For nilpotent algebras, the entries as orbits of cocycles on their quotients.

        >>> classify_all("leibniz", 2, nilpotent=True).orbits().quotients[-1].orbits[0].cocycles
        (Δ11,)
        """
        if not cast(WholeQuestion, self.question).nilpotent:
            raise PostLieError("only a table of nilpotent algebras comes from orbits of cocycles")
        quotients = []
        for table, positions in self._strata:
            quotient = cast(Extensions, self._entries[positions[0]].stratum).quotient
            pairs = zip(positions, table.found, strict=True)
            orbits = (CocycleOrbit(n, family, len(quotient.names)) for n, family in pairs)
            quotients.append(QuotientOrbits(quotient, tuple(orbits)))
        return CocycleOrbits(tuple(quotients), self.complete, self.subject)

    def _notes(self) -> list[str]:
        rests = [f"It rests on a theorem: {self.theorem}."] if self.theorem else []
        return [*IsomorphismClasses._notes(attrs.evolve(self, theorem=None)), *rests]


@attrs.frozen(slots=False, repr=False)
class _Stratum(IsomorphismClasses):
    _orbits: Orbits = attrs.field(kw_only=True)

    @cached_property
    def _sorted(self) -> tuple[Orbits, Sieve, list[Locus]]:
        pieces = [self._orbits.in_frame(entry.locus) for entry in self.found]
        sieve = Sieve(self._orbits.group, max(piece.space.count for piece in pieces))
        for piece in pieces:
            sieve.add(piece)
        return self._orbits, sieve, pieces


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
    chosen = varieties.variety(variety)
    size = require_integer(dimension, "the dimension", minimum=1)
    limits.enforce("dimension", size, "the dimension")
    if not isinstance(nilpotent, bool):
        raise OperandError(f"nilpotent must be True or False, not {quoted(nilpotent)}")
    if nilpotent:
        require_plain(chosen.presentation, "a table of nilpotent algebras")
    asked = whole_question(chosen, size, nilpotent)
    asked.require_within_reach()
    search, subject = nilpotent_entries if nilpotent else all_entries, asked.subject
    theorem = None if nilpotent else theorem_used(chosen, size)

    def result(found: list[Entry], obstacle: str | None) -> AllClasses:
        entries = tuple(in_order(found))
        whole = "an INCOMPLETE" if obstacle else f"{len(entries)} in a complete"
        about = f"of {whole} table of the {subject}, up to isomorphism."
        families = tuple(
            asked.family(entry.constants, f"Entry {number} {about}", entry.identifications)
            for number, entry in enumerate(entries, 1)
        )
        return AllClasses(families, obstacle is None, subject, asked, theorem, entries=entries)

    with work.running(time_limit, executor, progress):
        return work.gathered("classes", lambda: search(chosen, size), result)
