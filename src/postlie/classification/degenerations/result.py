"""The outcome of `find_degeneration`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Literal

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.display import boxes
from postlie.display.boxes import EQUALS, Indented, Line, Page, Prose, Spelt
from postlie.display.data import data_of
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import AlgebraElement

_IN_A_LINE = 6


@attrs.frozen(repr=False, kw_only=True)
class Degeneration(Displayed):
    """Whether every member of a second algebra is a limit of a first one, over ℂ.

    It is true or false only if that is settled.
    """

    #: The two algebras, in words.
    subjects: tuple[str, str]
    status: Literal["degenerates", "impossible", "undecided"]
    #: Why it is impossible, or what stopped the search.
    reason: str | None = None
    #: Vectors of the first algebra, one for each basis element of the second. In this basis the
    #: constants of the first tend to those of the second as `parameter` tends to 0.
    basis: tuple[AlgebraElement, ...] | None = None
    parameter: str = "t"
    #: The parameters of either algebra that do not stand for themselves along the way.
    values: Mapping[str, Scalar] = attrs.field(factory=dict, hash=False)
    #: The basis serves where none of these vanishes. Other members of the second algebra are
    #: limits of those, and `special_cases` has the other values of parameters that both have.
    nonzero: tuple[Scalar, ...] = ()
    special_cases: tuple[Degeneration, ...] = ()
    #: Polynomials in the constants that vanish for the first algebra in the basis `flag` and in
    #: all that are triangular to it, and for the second in no basis, if that is the `reason`.
    equations: tuple[Scalar, ...] = ()
    flag: tuple[AlgebraElement, ...] = ()
    #: The names of the basis of the second algebra, and the parameters of each of the two.
    _names: tuple[str, ...] = ()
    _parameters: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())

    as_dict = data_of(
        "subjects",
        "status",
        "reason",
        "basis",
        "parameter",
        "values",
        "nonzero",
        "special_cases",
        "equations",
        "flag",
    )

    def __bool__(self) -> bool:
        if self.status == "undecided":
            raise PostLieError(f"it is undecided whether there is a degeneration: {self.reason}")
        return self.status == "degenerates"

    def as_page(self) -> Page:
        g, h = self.subjects
        if self.status == "undecided":
            yield Prose(f"UNDECIDED whether {g} degenerates to {h}: {self.reason}.")
        elif self.status == "impossible":
            members = "every member of " if self._parameters[1] else ""
            yield Prose(f"impossible: {g} does not degenerate to {members}{h}.")
            yield Prose(f"Reason: {self.reason}.")
            yield from self._closed_set()
        else:
            yield Prose(f"degenerates: {g} tends to {h} as ", *self._limit(), " in the basis")
            yield from self._path()

    def _limit(self) -> Line:
        return _named(self.parameter), boxes.Operator("→"), boxes.ZERO

    def _path(self) -> Iterator[boxes.Block]:
        pairs = zip(self._names, self.basis or (), strict=True)
        arrows = [(_named(name), boxes.Operator("↦"), vector) for name, vector in pairs]
        yield Indented(arrows)
        if self.values:
            yield Prose("with ", *listed_values(self.values), ".")
        if self.nonzero:
            yield Prose("This basis needs ", *boxes.relations((), self.nonzero), ".")
        first, second = self._parameters
        named = {x for p in self.nonzero for x in names_in(p)}
        if self.values.keys() & {*second} or named & ({*second} - {*first}):
            yield Prose("The members of the second algebra that it misses are limits of the rest.")
        for case in self.special_cases:
            yield Indented(list(case.as_page()))

    def _closed_set(self) -> Iterator[boxes.Block]:
        if self.equations:
            yield Prose("That basis is ", *boxes.listed((x,) for x in self.flag), ".")
            yield Prose("With c123 for the coefficient of vector 3 in the product of 1 and 2:")
            starts = range(0, len(self.equations), _IN_A_LINE)
            chains = ((*self.equations[i : i + _IN_A_LINE], boxes.ZERO) for i in starts)
            yield Indented([tuple(x for p in chain for x in (EQUALS, p))[1:] for chain in chains])


def listed_values(values: Mapping[str, Scalar]) -> Line:
    return boxes.listed((_named(name), EQUALS, value) for name, value in values.items())


def _named(name: str) -> Spelt:
    return Spelt(name, name_formula(name))
