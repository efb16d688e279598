"""What a search for families gives, whether it ends or is stopped."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Generic, overload

import attrs

from postlie.classification.searches.families import Family, FamilyT
from postlie.display.boxes import BLANK, Page, Prose
from postlie.display.data import FORMAT
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import PostLieError
from postlie.memo import HasCaches

#: A list with more families than this gets an overview.
LONG = 8


class FamilyList(HasCaches, Displayed, Generic[FamilyT]):
    """A complete result is a sequence of families. An incomplete one refuses to act as one."""

    if TYPE_CHECKING:

        @property
        def found(self) -> tuple[FamilyT, ...]: ...
        @property
        def complete(self) -> bool: ...
        @property
        def subject(self) -> str: ...

    @property
    def theorem(self) -> str | None:
        """The theorem that gave the answer in place of a search, if one did."""
        return None

    def _all(self) -> tuple[FamilyT, ...]:
        if not self.complete:
            raise PostLieError(
                "the classification is incomplete; the families that it has are in .found"
            )
        return self.found

    def __iter__(self) -> Iterator[FamilyT]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())

    def __contains__(self, member: object) -> bool:
        """Whether a family is listed, or an algebra or a map lies in one."""
        families = self._all()
        if isinstance(member, Family):
            return member in families
        return any(member in family for family in families)

    @overload
    def __getitem__(self, index: int) -> FamilyT: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[FamilyT, ...]: ...
    def __getitem__(self, index: int | slice) -> FamilyT | tuple[FamilyT, ...]:
        return self._all()[index]

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, it has "found" in place of "families"."""
        listed = {"families" if self.complete else "found": [f.as_dict() for f in self.found]}
        theorem = {"theorem": self.theorem} if self.theorem else {}
        return {
            "format": FORMAT,
            "complete": self.complete,
            **self._question(),
            **theorem,
            **listed,
        }

    def _question(self) -> dict[str, object]:
        return {"subject": self.subject}

    def _notes(self) -> list[str]:
        if conditions := {str(c): None for family in self.found for c in family.restrictions}:
            return [
                f"The search could not use {', '.join(conditions)}: "
                "a family with such a condition may have no member that meets it."
            ]
        return [f"By a theorem: {self.theorem}."] if self.theorem else []

    def _repeats_summary(self) -> bool:
        return True

    def _count(self) -> str:
        return "1 family" if len(self.found) == 1 else f"{len(self.found)} disjoint families"

    def _summary(self) -> str:
        if not self.complete:
            return f"INCOMPLETE: stopped after {self._count()}; there may be other {self.subject}"
        if not self.found:
            return f"complete: there are no {self.subject} over ℂ"
        return f"complete: {self._count()}, with all {self.subject} over ℂ"

    def _listing(self) -> Page:
        for number, family in enumerate(self.found, 1):
            yield from (Prose(f"family {number}: {family.headline()}"), family.as_block(), BLANK)

    def as_page(self) -> Page:
        if self.found:
            yield Prose(self._summary())
            if len(self.found) > LONG:
                counts = Counter(family.dimension for family in self.found).items()
                yield Prose(", ".join(f"{n} of dimension {dimension}" for dimension, n in counts))
            yield from (BLANK, *self._listing())
        yield from map(Prose, self._notes())
        if self._repeats_summary():
            yield Prose(self._summary())

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<{self._summary()}>"


@attrs.frozen(slots=False, repr=False)
class Families(FamilyList[FamilyT]):
    """Disjoint families, those of the highest dimension first.

    A complete result is a sequence of families. An incomplete one refuses to act as one, and
    gives what it has only as `found`.
    """

    found: tuple[FamilyT, ...]
    #: Whether the families together are every solution over ℂ.
    complete: bool
    #: What was looked for, in the plural.
    subject: str
