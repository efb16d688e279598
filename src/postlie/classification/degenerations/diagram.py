"""All degenerations within a list of algebras."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from functools import cached_property, partial
from itertools import chain, combinations

import attrs

from postlie import work
from postlie.classification.degenerations.result import Degeneration, listed_values
from postlie.classification.degenerations.rows import Comparer, Row, checked_parts, named_rows
from postlie.display import boxes
from postlie.display.boxes import Either, Fence, Page, Prose, Rows, Spelt
from postlie.display.data import data_of
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.framework.algebras.algebra import Algebra


@attrs.frozen(slots=False, repr=False)
class DegenerationDiagram(Displayed):
    """The proper degenerations among some algebras. `svg` and `latex(..., tikz=True)` draw it."""

    _rows: tuple[tuple[Row, int], ...]
    #: Each has the names of two rows as its `subjects`, and a verified basis.
    arrows: tuple[Degeneration, ...]
    undecided: tuple[Degeneration, ...]
    #: What stopped the search, if anything did.
    obstacle: str | None = None

    as_dict = data_of(
        "complete", "obstacle", "dimensions", "primary", "repeated", "arrows", "undecided"
    )

    @property
    def algebras(self) -> dict[str, Algebra]:
        """The rows by name: those that were given, and then special members of their families."""
        return {row.name: row.algebra for row, _ in self._rows}

    @property
    def dimensions(self) -> dict[str, int]:
        """By the name of each row, the dimension of the set that its orbits fill."""
        return {row.name: dimension for row, dimension in self._rows}

    @property
    def complete(self) -> bool:
        """Whether every pair was decided, so that there are no other arrows."""
        return self.obstacle is None and not self.undecided

    @cached_property
    def repeated(self) -> tuple[tuple[str, str], ...]:
        """The pairs of rows with one closure: isomorphic algebras, or one family written twice."""
        sizes, pairs = self.dimensions, (arrow.subjects for arrow in self.arrows)
        return tuple((a, b) for a, b in pairs if sizes[a] == sizes[b])

    @cached_property
    def primary(self) -> tuple[tuple[str, str], ...]:
        """The ends of the arrows that do not follow from two others. Only these are shown."""
        ends = dict.fromkeys(a.subjects for a in self.arrows if a.subjects not in self.repeated)
        names = self.dimensions
        return tuple(
            (a, b) for a, b in ends if not any((a, x) in ends and (x, b) in ends for x in names)
        )

    def as_page(self) -> Page:
        state = "complete" if self.complete else "INCOMPLETE"
        count = f"{len(self.primary)} primary degeneration{'' if len(self.primary) == 1 else 's'}"
        summary = Prose(f"{state}: {count} among {len(self._rows)} rows")
        yield Either(text=[summary, Rows([*self._lines()])], typeset=[self._graph()])
        yield from (Prose(f"The rows {a} and {b} have the same closure.") for a, b in self.repeated)
        if self.obstacle:
            yield Prose(f"There may be further arrows, as {self.obstacle}.")
        yield from (block for answer in self.undecided for block in answer.as_page())

    def _lines(self) -> Iterator[tuple[str, boxes.Line]]:
        for name, dimension in sorted(self.dimensions.items(), key=lambda item: -item[1]):
            below = "; ".join(target for source, target in self.primary if source == name)
            yield name, (f"dimension {dimension} → {below}" if below else f"dimension {dimension}",)

    def _graph(self) -> boxes.Graph:
        number = {name: n for n, name in enumerate(self.dimensions)}
        return boxes.Graph(
            tuple((_label(row), dimension) for row, dimension in self._rows),
            tuple((number[source], number[target]) for source, target in self.primary),
        )


def _label(row: Row) -> boxes.Line:
    at = (boxes.SPACE, Fence("["), *listed_values(row.values), Fence("]")) if row.values else ()
    return Spelt(row.title, name_formula(row.title)), *at


def degenerations(
    algebras: Mapping[str, Algebra] | Iterable[object],
    time_limit: float | None = None,
    *,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> DegenerationDiagram:
    """The diagram of degenerations of named algebras, or of a table of classes.

    The parameters of different rows are unrelated, even if they have one name. If only some
    members of a family are limits of a row, they become a row of their own. For one pair, see
    `find_degeneration`.

    >>> import postlie as pl
    >>> degenerations({name: pl.lie_algebra(name) for name in ["sl2", "r3(k)", "n3"]})
    complete: 3 primary degenerations among 4 rows
    sl2              dimension 6 → r3(k) at k = -1
    r3(k)            dimension 6 → r3(k) at k = -1
    r3(k) at k = -1  dimension 5 → n3
    n3               dimension 3
    """
    given = [part for row in named_rows(algebras) for part in checked_parts(row)]
    with work.running(time_limit, executor, progress):
        return work.gathered("degenerations", lambda: _search(given), _diagram)


def _diagram(
    found: list[tuple[Row, int] | Degeneration], obstacle: str | None
) -> DegenerationDiagram:
    answers = [item for item in found if isinstance(item, Degeneration)]
    return DegenerationDiagram(
        tuple(item for item in found if isinstance(item, tuple)),
        tuple(answer for answer in answers if answer.status == "degenerates"),
        tuple(answer for answer in answers if answer.status == "undecided"),
        obstacle,
    )


def _search(given: list[Row]) -> Iterator[tuple[Row, int] | Degeneration]:
    comparer = Comparer.of(given)
    families = [row for row in given if row.algebra.ring.parameters]
    dimensions = {row: comparer.orbit(row).dimension for row in given}
    yield from dimensions.items()
    waiting = given
    while waiting:
        limits = work.mapped(partial(_special_rows, comparer, families), waiting, "special members")
        waiting = []
        for item in chain.from_iterable(limits):
            if isinstance(item, Degeneration):
                yield item
                continue
            dimension = comparer.orbit(item).dimension
            alike = (comparer.decided(row, item) for row, d in dimensions.items() if d == dimension)
            if not any(answer.status == "degenerates" for answer in alike):
                dimensions[item] = dimension
                waiting.append(item)
                yield item, dimension
    for first, second in combinations(given, 2):
        if dimensions[first] == dimensions[second]:
            yield comparer.decided(first, second)
    for answers in work.mapped(partial(_arrows, comparer, [*dimensions]), [*dimensions], "rows"):
        yield from answers


def _special_rows(comparer: Comparer, families: list[Row], source: Row) -> list[Row | Degeneration]:
    others = (family for family in families if family.title != source.title)
    return [item for family in others for item in comparer.special_limits(source, family)]


def _arrows(comparer: Comparer, rows: list[Row], source: Row) -> list[Degeneration]:
    top = comparer.orbit(source).dimension
    return [comparer.decided(source, row) for row in rows if comparer.orbit(row).dimension < top]
