"""What testing one law has found."""

from typing import Any

import attrs

from postlie.checking.law import Status
from postlie.display.notebook import Displayed
from postlie.scalars.ring import Scalar


@attrs.frozen(repr=False)
class Witness(Displayed):
    """Arguments on which the two sides of a law differ."""

    names: tuple[str, ...]
    arguments: tuple[Any, ...]
    left: Any
    right: Any

    @property
    def difference(self) -> Any:
        """Left minus right."""
        return self.left - self.right

    @property
    def assignment(self) -> str:
        """The arguments as text: `x = e, y = f`."""
        pairs = zip(self.names, self.arguments, strict=True)
        return ", ".join(f"{name} = {value}" for name, value in pairs)

    def as_dict(self) -> dict[str, Any]:
        """The arguments, both sides and their difference, all as text."""
        return {
            "arguments": dict(zip(self.names, map(str, self.arguments), strict=True)),
            "left": str(self.left),
            "right": str(self.right),
            "difference": str(self.difference),
        }

    def __repr__(self) -> str:
        rows = {
            "at": self.assignment,
            "left": self.left,
            "right": self.right,
            "difference": self.difference,
        }
        return "\n".join(f"{title:<10} {value}" for title, value in rows.items() if value != "")


@attrs.frozen(repr=False)
class LawResult(Displayed):
    """The verdict on one law.

    `proved`: the cases span the whole domain. `checked`: every case within `scope` holds.
    `sampled`: random cases hold. `failed`: see `witness`. `skipped`: see `reason`.
    """

    name: str
    formula: str
    paper: str | None
    status: Status
    scope: str | None = None
    #: How many cases ran. Without parameters, a law stops at its first failure.
    cases: int = 0
    witness: Witness | None = None
    #: In a family: the cases that ran hold exactly where these polynomials all vanish.
    conditions: tuple[Scalar, ...] = ()
    reason: str | None = None
    #: Whether the scope decides the law, so that `conditions` are sufficient too.
    spans_domain: bool = False

    @property
    def holds(self) -> bool:
        """Whether cases ran and none failed."""
        return self.status in ("proved", "checked", "sampled")

    def __repr__(self) -> str:
        detail = self.reason or f"{self.cases:,} case{'s' * (self.cases != 1)}: {self.scope}"
        summary = f"{self.name}: {self.status} ({detail})"
        return summary if self.witness is None else f"{summary}\n{self.witness}"
