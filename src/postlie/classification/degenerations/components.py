"""The irreducible components of a variety in one dimension: the largest closures of its orbits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import groupby
from typing import overload

import attrs

from postlie import work
from postlie.classification.degenerations.diagram import DegenerationDiagram, degenerations
from postlie.classification.degenerations.result import Degeneration
from postlie.classification.degenerations.rows import Comparer, Row, named_rows, require_one_variety
from postlie.classification.lists.all_classes import classify_all
from postlie.classification.searches.members import AlgebraFamily
from postlie.display.boxes import BLANK, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.variety import Variety
from postlie.instances.catalogue.varieties import variety as named_variety


@attrs.frozen(repr=False)
class IrreducibleComponent(Displayed):
    """The closure of the orbits of `algebra`, among all tables of its variety and dimension."""

    #: The number of its entry in the table of `classify_all`, from 1.
    number: int
    entry: AlgebraFamily
    dimension: int
    #: By how much that exceeds the dimension of one generic orbit.
    moduli: int

    as_dict = data_of(
        "number",
        "dimension",
        "moduli",
        "is_rigid",
        "entry",
        is_part=True,
    )

    @property
    def algebra(self) -> Algebra:
        """Its generic member, which may have parameters."""
        return self.entry.algebra

    @property
    def is_rigid(self) -> bool:
        """Whether the orbit of `algebra` is open: all algebras near it are isomorphic to it."""
        return not self.moduli

    def as_page(self) -> Page:
        count = f"{self.moduli} modul{'us' if self.moduli == 1 else 'i'}"
        kind = "rigid" if self.is_rigid else f"a family with {count}"
        yield Prose(f"entry {self.number}: dimension {self.dimension}, {kind}")
        yield self.entry.as_block()


@attrs.frozen(repr=False)
class IrreducibleComponents(Displayed, Sequence[IrreducibleComponent]):
    """A complete result is a sequence, the largest first. An incomplete one has only `found`."""

    #: Which algebras, in the plural.
    subject: str
    #: Each of these is a component, even if the result is incomplete.
    found: tuple[IrreducibleComponent, ...]
    #: For each entry that lies in a larger component, a degeneration to it.
    inclusions: tuple[Degeneration, ...]
    undecided: tuple[Degeneration, ...]
    #: What stopped the search, if anything did.
    obstacle: str | None
    _entries: tuple[AlgebraFamily, ...]

    as_dict = data_of("subject", "complete", "obstacle", "found", "inclusions", "undecided")

    @property
    def complete(self) -> bool:
        """Whether `found` has all the components."""
        return self.obstacle is None and not self.undecided

    @property
    def rigid(self) -> tuple[Algebra, ...]:
        """All rigid algebras, up to isomorphism."""
        return tuple(component.algebra for component in self if component.is_rigid)

    def diagram(
        self, time_limit: float | None = None, *, executor: Executor | None = None
    ) -> DegenerationDiagram:
        """The degenerations among all the algebras of this variety and dimension."""
        if not self._entries:
            raise PostLieError(f"the classification is incomplete, as {self.obstacle}")
        return degenerations(self._entries, time_limit, executor=executor)

    def _all(self) -> tuple[IrreducibleComponent, ...]:
        if not self.complete:
            raise PostLieError("the list is incomplete; the components that it has are in .found")
        return self.found

    def __len__(self) -> int:
        return len(self._all())

    @overload
    def __getitem__(self, index: int) -> IrreducibleComponent: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[IrreducibleComponent]: ...
    def __getitem__(self, index: int | slice) -> object:
        return self._all()[index]

    def as_page(self) -> Page:
        count = f"{len(self.found)} irreducible component{'' if len(self.found) == 1 else 's'}"
        if self.complete:
            yield Prose(f"complete: the {self.subject} form {count} over ℂ")
        else:
            reason = self.obstacle or "some degenerations are undecided"
            yield Prose(f"INCOMPLETE: the {self.subject} have at least {count}; {reason}")
        for component in self.found:
            yield from (BLANK, *component.as_page())
        yield from (block for answer in self.undecided for block in (BLANK, *answer.as_page()))


def components(
    variety: Variety | str,
    dimension: int,
    time_limit: float | None = None,
    *,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> IrreducibleComponents:
    """The irreducible components of the set of all tables of a variety in one dimension, over ℂ.

    They are the closures of those entries of `classify_all` that are no degeneration of another.

    >>> [(each.dimension, each.is_rigid) for each in components("lie", 3)]
    [(6, False), (6, True)]
    """
    require_one_variety(chosen := named_variety(variety))

    def search() -> Iterator[object]:
        table = classify_all(chosen, dimension)
        if not table.complete:
            raise work.OutOfTime
        yield (entries := tuple(table))
        yield from _largest(entries)

    def result(found: list[object], obstacle: str | None) -> IrreducibleComponents:
        answers = [item for item in found if isinstance(item, Degeneration)]
        return IrreducibleComponents(
            f"algebras of dimension {dimension} in {chosen.title}",
            tuple(item for item in found if isinstance(item, IrreducibleComponent)),
            tuple(answer for answer in answers if answer.status == "degenerates"),
            tuple(answer for answer in answers if answer.status == "undecided"),
            obstacle,
            next((item for item in found if isinstance(item, tuple)), ()),
        )

    with work.running(time_limit, executor, progress):
        return work.gathered("components", search, result)


def _largest(entries: Sequence[AlgebraFamily]) -> Iterator[IrreducibleComponent | Degeneration]:
    """The entries have no member in common, so one can lie only in the closure of a larger one."""
    comparer = Comparer.of(rows := named_rows(entries))
    ranked = sorted(rows, key=lambda row: -comparer.orbit(row).dimension)
    larger: list[Row] = []
    for size, run in groupby(ranked, lambda row: comparer.orbit(row).dimension):
        level = [*run]
        outcomes = work.mapped(partial(_inclusion, comparer, [*larger]), level, f"dimension {size}")
        for row, answers in zip(level, outcomes, strict=True):
            yield from answers
            if not any(answer.status == "degenerates" for answer in answers):
                larger.append(row)
            if not answers:
                orbit = comparer.orbit(row)
                moduli = size - orbit.algebra.size**2 + orbit.derivations
                number = int(row.title)
                yield IrreducibleComponent(number, entries[number - 1], size, moduli)


def _inclusion(comparer: Comparer, larger: list[Row], row: Row) -> list[Degeneration]:
    """One degeneration to the row, or else all the questions that are undecided."""
    undecided = []
    for source in larger:
        if (answer := comparer.decided(source, row)).status == "degenerates":
            return [answer]
        if answer.status == "undecided":
            undecided.append(answer)
    return undecided
