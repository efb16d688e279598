"""What a search for families gives, whether it ends or is stopped."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar, overload

import attrs

from postlie.arithmetic.solving.deadline import Interrupted, OutOfTime
from postlie.display.boxes import BLANK, Block, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import OperandError, PostLieError, quoted
from postlie.memo import HasCaches

#: A list with more families than this gets an overview.
LONG = 8


class Listed(Protocol):
    """What a family needs to stand in `Families`."""

    @property
    def dimension(self) -> int: ...
    def as_dict(self) -> dict[str, object]: ...
    def _headline(self) -> str: ...
    def _table(self) -> Block: ...


_Family = TypeVar("_Family", bound=Listed)
_Item = TypeVar("_Item")
_Result = TypeVar("_Result", bound=Displayed)


class Listing(HasCaches, Displayed, Generic[_Family]):
    """A complete result is a sequence of families. An incomplete one refuses to act as one."""

    if TYPE_CHECKING:

        @property
        def found(self) -> tuple[_Family, ...]: ...
        @property
        def complete(self) -> bool: ...
        @property
        def _subject(self) -> str: ...

    def _all(self) -> tuple[_Family, ...]:
        if not self.complete:
            raise PostLieError(
                "the classification is incomplete; the families that it has are in .found"
            )
        return self.found

    def __iter__(self) -> Iterator[_Family]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())

    def __contains__(self, member: object) -> bool:
        """Whether a family is listed, or an algebra or a map lies in one."""
        families = self._all()
        if isinstance(member, tuple(map(type, families))):
            return member in families
        return any(_has(family, member) for family in families)

    @overload
    def __getitem__(self, index: int) -> _Family: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[_Family, ...]: ...
    def __getitem__(self, index: int | slice) -> _Family | tuple[_Family, ...]:
        return self._all()[index]

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, it has "found" in place of "families"."""
        listed = {"families" if self.complete else "found": [f.as_dict() for f in self.found]}
        return {"format": 1, "complete": self.complete, **self._question(), **listed}

    def _question(self) -> dict[str, object]:
        return {"subject": self._subject}

    def _notes(self) -> list[str]:
        return []

    def _repeats_summary(self) -> bool:
        return True

    def _count(self) -> str:
        return "1 family" if len(self.found) == 1 else f"{len(self.found)} disjoint families"

    def _summary(self) -> str:
        if not self.complete:
            return f"INCOMPLETE: stopped after {self._count()}; there may be other {self._subject}"
        if not self.found:
            return f"complete: there are no {self._subject} over ℂ"
        return f"complete: {self._count()}, with all {self._subject} over ℂ"

    def _listing(self) -> Page:
        for number, family in enumerate(self.found, 1):
            yield from (Prose(f"family {number}: {family._headline()}"), family._table(), BLANK)

    def as_page(self) -> Page:
        if self.found:
            yield Prose(self._summary())
            if len(self.found) > LONG:
                counts = Counter(family.dimension for family in self.found).items()
                yield Prose(", ".join(f"{n} of dimension {dimension}" for dimension, n in counts))
            yield from (BLANK, *self._listing())
        yield from map(Prose, [*self._notes(), *[self._summary()] * self._repeats_summary()])

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<{self._summary()}>"


@attrs.frozen(slots=False, repr=False)
class Families(Listing[_Family]):
    """Disjoint families, those of the highest dimension first.

    A complete result is a sequence of families. An incomplete one refuses to act as one, and
    gives what it has only as `found`.
    """

    found: tuple[_Family, ...]
    #: Whether the families together are every solution over ℂ.
    complete: bool
    #: What was looked for, in the plural.
    _subject: str


def _has(family: object, member: object) -> bool:
    if not isinstance(family, Container):
        raise OperandError(f"{family!r} cannot tell whether {quoted(member)} is a member")
    return member in family


class SearchInterrupted(Interrupted[_Result]):
    @property
    def classification(self) -> _Result:
        return self.result


def gathered(search: Iterable[_Item], result: Callable[[list[_Item], bool], _Result]) -> _Result:
    """`result(items, complete)` of a lazy search, which the time limit or Ctrl-C may stop."""
    found: list[_Item] = []
    try:
        for item in search:
            found.append(item)
    except OutOfTime:
        return result(found, False)
    except KeyboardInterrupt:
        raise SearchInterrupted(result(found, False)) from None
    return result(found, True)
