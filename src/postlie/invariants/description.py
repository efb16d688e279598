"""The outcome of `describe`, as values, as plain data and as text."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import attrs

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

    def __repr__(self) -> str:
        return "\n".join(f"{title:<21} {text}" for title, text in self._rows())

    def _facts(self) -> Iterator[tuple[str, str]]:
        kinds = [name for name, holds in self._properties().items() if holds]
        yield "type", kinds[0] if kinds else "neither solvable nor semisimple"
        spanning = f": {', '.join(map(str, self.centre))}" if self.centre else ""
        yield "centre", f"dimension {len(self.centre)}{'' if self.is_abelian else spanning}"
        yield "derived series", _dimensions(self.derived_series)
        yield "lower central series", _dimensions(self.lower_central_series)
        inner = len(self.killing_form) - len(self.centre)
        yield "derivations", f"dimension {len(self.derivations)}, inner {inner}"
        yield "Killing form", f"rank {self.killing_rank}"

    def _shown_form(self) -> tuple[tuple[Scalar, ...], ...]:
        is_shown = self.killing_rank and len(self.killing_form) <= _LARGEST_MATRIX
        return self.killing_form if is_shown else ()

    def _rows(self) -> Iterator[tuple[str, str]]:
        yield from self._facts()
        rows = _as_text(self._shown_form())
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            yield "", f"[{'  '.join(map(str.rjust, row, widths))}]"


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

    def __repr__(self) -> str:
        lines = self._heading()
        for title, invariants in self._brackets():
            lines += ["", title, *(f"  {line}" for line in repr(invariants).splitlines())]
        return "\n".join(lines)

    def _brackets(self) -> Iterator[tuple[str, Invariants]]:
        yield "bracket", self.bracket
        if self.double_bracket is not None:
            yield "double bracket", self.double_bracket

    def _heading(self) -> list[str]:
        lines = [f"{self.subject}, dimension {len(self.basis)}"]
        if len(self.basis) <= _LARGEST_MATRIX:
            lines.append(f"basis {', '.join(self.basis)}")
        if self.is_generic:
            where = [f"{p} = 0" for p in self.equations] + [f"{p} ≠ 0" for p in self.nonzero]
            scope = f"at least where {', '.join(where)}" if where else "for all parameters"
            lines.append(f"This is the generic answer. It holds {scope}.")
        return lines


def _dimensions(series: tuple[Basis, ...]) -> str:
    return f"dimensions {', '.join(str(len(term)) for term in series)}" + ", ..." * bool(series[-1])


def _as_text(value: object) -> Any:
    return [_as_text(part) for part in value] if isinstance(value, tuple) else str(value)
