"""What an audit says about a list."""

from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.classification.searches.members import AlgebraFamily, entry_texts
from postlie.display import boxes
from postlie.display.boxes import BLANK, Line, Page, Prose
from postlie.display.data import FORMAT, as_data, data_of
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import PostLieError
from postlie.framework.algebras.table import Table

#: The name of an entry of the list, or else its position from 0.
EntryKey: TypeAlias = str | int
#: Values of the parameters of an entry.
Example: TypeAlias = tuple[tuple[str, Scalar], ...]


def title_of(row: EntryKey) -> str:
    """In print, entries are counted from 1, as those of a table of classes are."""
    return row if isinstance(row, str) else f"entry {row + 1}"


def assigned(values: Example) -> Line:
    """As in a = 1, b = 2."""
    return boxes.listed((f"{name} = ", value) for name, value in values)


@attrs.frozen
class InvalidEntry:
    """Some member of the entry is not one of the algebras in question."""

    position: EntryKey
    reason: str

    as_dict = data_of("position", "reason", is_part=True)

    def as_page(self) -> Page:
        return [Prose(f"invalid: {title_of(self.position)} {self.reason}")]


@attrs.frozen
class RepeatedClass:
    """Two entries share a class, or one has a class infinitely often."""

    positions: tuple[EntryKey, EntryKey]
    values: tuple[Example, Example]

    as_dict = data_of("positions", is_part=True, values=lambda self: [*map(dict, self.values)])

    def as_page(self) -> Page:
        first, second = (
            (title_of(row), *([" at "] if values else []), *assigned(values))
            for row, values in zip(self.positions, self.values, strict=True)
        )
        if self.positions[0] == self.positions[1]:
            second = ("infinitely many members of its own family",)
        return [Prose("repeated: ", *first, " is isomorphic to ", *second)]


@attrs.frozen
class MissingClasses:
    """No entry has the classes of this family."""

    family: AlgebraFamily
    values: Example

    @property
    def example(self) -> Table:
        return self.family.table.specialize(dict(self.values))

    def as_dict(self) -> dict[str, object]:
        example = {name: entry_texts(self.example, name) for name in self.family.question.varying}
        return {"family": self.family.as_dict(), "example": example}

    def as_page(self) -> Page:
        example = (", for example at ", *assigned(self.values)) if self.values else ()
        return [Prose(f"missing: {self.family.headline()}", *example), self.family.as_block()]


@attrs.frozen
class OpenPoint:
    """The answer turns on conditions such as |a| < 1, which a search over ℂ cannot use."""

    question: str

    as_dict = data_of("question", is_part=True)

    def as_page(self) -> Page:
        return [Prose(f"undecided: {self.question}")]


Finding: TypeAlias = InvalidEntry | RepeatedClass | MissingClasses | OpenPoint
_KEYS = {InvalidEntry: "invalid", RepeatedClass: "duplicates", MissingClasses: "missing"}


@attrs.frozen(repr=False)
class Audit(Displayed):
    """What is wrong with a list. Its entries go by their names, or else by positions from 0.

    An audit that was stopped shows what it has found, but has no lists, since they may be short.
    """

    complete: bool
    _subject: str
    _findings: tuple[Finding, ...]

    def _all(self) -> tuple[Finding, ...]:
        if not self.complete:
            raise PostLieError("the audit is incomplete; print it to see what it has found")
        return self._findings

    @property
    def ok(self) -> bool:
        """Whether the audit has shown that the list has each class in exactly one entry."""
        return self.complete and not self._findings

    @property
    def has_faults(self) -> bool:
        """Whether it has found a fault. If it is neither this nor `ok`, it is undecided."""
        return any(type(each) in _KEYS for each in self._findings)

    def __bool__(self) -> bool:
        if not self.has_faults and self._all():
            raise PostLieError(f"the audit is undecided: {self.undecided[0]}")
        return self.ok

    @property
    def invalid(self) -> tuple[EntryKey, ...]:
        """The entries of which some member is not one of the algebras in question."""
        return tuple(each.position for each in self._all() if isinstance(each, InvalidEntry))

    @property
    def duplicates(self) -> tuple[tuple[EntryKey, EntryKey], ...]:
        """Valid entries that share a class. (i, i) is a family that has one infinitely often."""
        return tuple(each.positions for each in self._all() if isinstance(each, RepeatedClass))

    @property
    def missing(self) -> tuple[Table, ...]:
        """One algebra from each family of classes that the list lacks."""
        return tuple(each.example for each in self._all() if isinstance(each, MissingClasses))

    @property
    def undecided(self) -> tuple[str, ...]:
        """What it has left open, because that turns on conditions such as |a| < 1."""
        return tuple(each.question for each in self._all() if isinstance(each, OpenPoint))

    def _lists(self) -> dict[str, list[Finding]]:
        lists: dict[str, list[Finding]] = {key: [] for key in _KEYS.values()}
        for each in self._findings:
            lists.setdefault(_KEYS.get(type(each), "undecided"), []).append(each)
        return lists

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, the lists stand under "found"."""
        lists = {key: as_data(findings) for key, findings in self._lists().items()}
        head = {"format": FORMAT, "ok": self.ok, "complete": self.complete}
        return head | {"subject": self._subject} | (lists if self.complete else {"found": lists})

    def _summary(self) -> str:
        if self.ok:
            return f"OK: each class of the {self._subject} is in exactly one entry"
        words = {"duplicates": "repeated"}
        counts = (f"{len(found)} {words.get(key, key)}" for key, found in self._lists().items())
        start = "FAILED:" if self.has_faults else "UNDECIDED:"
        start = start if self.complete else "INCOMPLETE: stopped after"
        return f"{start} {', '.join(counts)}, in a list of the {self._subject}"

    def as_page(self) -> Page:
        yield Prose(self._summary())
        if self._findings:
            yield BLANK
        for each in self._findings:
            yield from each.as_page()

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<{self._summary()}>"
