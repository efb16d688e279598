"""The outcome of `describe`, as values, as plain data and as text."""

from typing import Any, TypeAlias

import attrs

from postlie.display.boxes import (
    BLANK,
    Either,
    Grid,
    Indented,
    Line,
    Page,
    Prose,
    Rows,
    listed,
    relations,
)
from postlie.display.notebook import Displayed
from postlie.linear.element import Element
from postlie.scalars.ring import Scalar

DESCRIPTION_FORMAT = 1

#: Above this dimension the text gives only the rank of the Killing form.
_LARGEST_MATRIX = 12
_PROPERTIES = ("abelian", "nilpotent", "solvable", "semisimple")

Basis: TypeAlias = tuple[Element, ...]


@attrs.frozen(repr=False)
class Invariants(Displayed):
    """The invariants of one Lie bracket. A subspace is given by a basis."""

    centre: Basis
    #: Both series start with the whole algebra, and end where they stop falling.
    derived_series: tuple[Basis, ...]
    lower_central_series: tuple[Basis, ...]
    #: A basis of the derivations, each as its images of the basis elements.
    derivations: tuple[tuple[Element, ...], ...]
    #: The rows of the matrix tr(ad x ad y).
    killing_form: tuple[tuple[Scalar, ...], ...]
    killing_rank: int

    @property
    def is_abelian(self) -> bool:
        return len(self.centre) == len(self.killing_form)

    @property
    def is_nilpotent(self) -> bool:
        return not self.lower_central_series[-1]

    @property
    def is_solvable(self) -> bool:
        return not self.derived_series[-1]

    @property
    def is_semisimple(self) -> bool:
        """By Cartan's criterion."""
        return self.killing_rank == len(self.killing_form)

    def _properties(self) -> dict[str, bool]:
        values = self.is_abelian, self.is_nilpotent, self.is_solvable, self.is_semisimple
        return dict(zip(_PROPERTIES, values, strict=True))

    def as_dict(self) -> dict[str, Any]:
        """Plain data, with elements and scalars as text."""
        data = {name: _as_text(value) for name, value in attrs.asdict(self, recurse=False).items()}
        flags = {f"is_{name}": holds for name, holds in self._properties().items()}
        return data | {"killing_rank": self.killing_rank} | flags

    def _page(self) -> Page:
        kinds = [name for name, holds in self._properties().items() if holds]
        spanning = listed((x,) for x in self.centre if not self.is_abelian)
        inner = len(self.killing_form) - len(self.centre)
        facts: list[tuple[str, Line]] = [
            ("type", (kinds[0] if kinds else "neither solvable nor semisimple",)),
            ("centre", (f"dimension {len(self.centre)}{': ' * bool(spanning)}", *spanning)),
            ("derived series", (_dimensions(self.derived_series),)),
            ("lower central series", (_dimensions(self.lower_central_series),)),
            ("derivations", (f"dimension {len(self.derivations)}, inner {inner}",)),
            ("Killing form", (f"rank {self.killing_rank}",)),
        ]
        if not self.killing_rank or len(self.killing_form) > _LARGEST_MATRIX:
            return [Rows(facts)]
        texts = [list(map(str, row)) for row in self.killing_form]
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        rows = [("", (f"[{'  '.join(map(str.rjust, row, widths))}]",)) for row in texts]
        matrix = Grid(
            "r" * len(texts), tuple(tuple((c,) for c in row) for row in self.killing_form)
        )
        return [Either(text=[Rows([*facts, *rows])], typeset=[Rows(facts), matrix])]


@attrs.frozen(repr=False)
class Description(Displayed):
    """What `describe` has found."""

    #: What was described, in words.
    subject: str
    #: The names of the basis elements, in the order of the matrices and of the derivations.
    basis: tuple[str, ...]
    bracket: Invariants
    #: `None` for a Lie algebra that has no product.
    double_bracket: Invariants | None
    #: Whether this is the answer for generic values of parameters; special ones may differ.
    is_generic: bool
    #: The polynomials in the parameters that were taken to vanish.
    equations: tuple[Scalar, ...]
    #: The answer holds wherever none of these vanishes, and maybe at some of their zeros too.
    nonzero: tuple[Scalar, ...]

    def as_dict(self) -> dict[str, Any]:
        """The description as plain data, as `postlie describe --json` prints it."""
        return {
            "format": DESCRIPTION_FORMAT,
            "subject": self.subject,
            "basis": list(self.basis),
            "is_generic": self.is_generic,
            "equations": _as_text(self.equations),
            "nonzero": _as_text(self.nonzero),
            "bracket": self.bracket.as_dict(),
            "double_bracket": self.double_bracket and self.double_bracket.as_dict(),
        }

    def _page(self) -> Page:
        yield Prose(f"{self.subject}, dimension {len(self.basis)}")
        if len(self.basis) <= _LARGEST_MATRIX:
            yield Prose(f"basis {', '.join(self.basis)}")
        if self.is_generic:
            where = relations(self.equations, self.nonzero)
            scope = ("at least where ", *where) if where else ("for all parameters",)
            yield Prose("This is the generic answer. It holds ", *scope, ".")
        for title, invariants in ("bracket", self.bracket), ("double bracket", self.double_bracket):
            if invariants is not None:
                yield Either(text=[BLANK, Prose(title)], typeset=[Prose(f"The {title}:")])
                yield Indented([*invariants._page()])


def _dimensions(series: tuple[Basis, ...]) -> str:
    return f"dimensions {', '.join(str(len(term)) for term in series)}" + ", ..." * bool(series[-1])


def _as_text(value: object) -> object:
    return [_as_text(part) for part in value] if isinstance(value, tuple) else str(value)
