"""The outcome of `find_isomorphism`."""

from itertools import starmap
from typing import Literal

import attrs

from postlie.arithmetic.solving.locus import Locus
from postlie.classification.isomorphisms.maps import images_as_data
from postlie.display import boxes
from postlie.display.boxes import Caption, Indented, Line, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError
from postlie.framework.algebras.morphism import Morphism

Status = Literal["isomorphic", "distinct", "conditional", "undecided"]


@attrs.frozen(repr=False)
class Comparison(Displayed):
    """Whether two algebras are isomorphic over ℂ. It is true or false only if that is settled.

    Two families are "isomorphic" or "distinct" if they are so at all values of their parameters,
    and otherwise "conditional".
    """

    #: The two algebras, in words.
    subjects: tuple[str, str]
    status: Status
    #: Why they are distinct, or what stopped the search.
    reason: str | None = None
    #: Families are isomorphic exactly where one of these holds; if undecided, at least there.
    conditions: tuple[Locus, ...] = ()
    #: A verified isomorphism for each of the conditions. Its ring says what it assumes.
    morphisms: tuple[Morphism, ...] = ()

    @property
    def morphism(self) -> Morphism | None:
        """An isomorphism from the first algebra to the second, if they are isomorphic."""
        return self.morphisms[0] if self.status == "isomorphic" else None

    @property
    def complete(self) -> bool:
        """Whether it is decided."""
        return self.status != "undecided"

    def __bool__(self) -> bool:
        if self.status == "undecided":
            raise PostLieError(f"it is undecided whether they are isomorphic: {self.reason}")
        if self.status == "conditional":
            raise PostLieError("they are isomorphic at some values only; see .conditions")
        return self.status == "isomorphic"

    as_dict = data_of(
        *("subjects", "status", "reason", "conditions"),
        morphisms=lambda self: [*map(images_as_data, self.morphisms)],
    )

    def as_page(self) -> Page:
        pair = " and ".join(self.subjects)
        if self.status == "isomorphic":
            ring = self.morphisms[0].ring
            scope = " at all values of the parameters" if ring.parameters else ""
            field = f"ℚ({', '.join(ring.radicals)})" if ring.radicals else "ℚ"
            over = "" if ring.parameters else f" over {field}"
            yield Prose(f"isomorphic: {pair}{scope}, by this map{over}:")
            yield _images(self.morphisms[0])
        elif self.status == "distinct":
            yield Prose(f"distinct: {pair} are not isomorphic over ℂ.")
            yield Prose(f"Reason: {self.reason}.")
        else:
            if self.status == "undecided":
                yield Prose(f"UNDECIDED whether {pair} are isomorphic: {self.reason}.")
            if self.conditions:
                exact = f"conditional: {pair} are isomorphic over ℂ exactly"
                yield Prose(exact if self.status == "conditional" else "They are so at least")
                yield Indented([*starmap(_alternative, enumerate(self.conditions))])
            for number, f in enumerate(self.morphisms, 1):
                yield from (Prose(f"An isomorphism in case {number}:"), _images(f))


def _alternative(number: int, condition: Locus) -> Line:
    formulas = boxes.relations(condition.equations, condition.nonzero) or ("they are defined",)
    return "or where " if number else "where ", *formulas


def _images(f: Morphism) -> Indented:
    return Indented([block for block in f.as_page() if not isinstance(block, Caption)])
