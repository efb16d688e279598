"""The outcome of `prove`."""

from collections.abc import Iterator
from typing import Any

import attrs

from postlie.checking.law import Status
from postlie.checking.results import Witness
from postlie.display.notebook import Displayed
from postlie.scalars.ring import Scalar
from postlie.theorems.report_text import where_text
from postlie.theorems.varieties import algebra_of

PROOF_FORMAT = 1


@attrs.frozen(repr=False, kw_only=True)
class Proof(Displayed):
    """The verdict on an identity, for every algebra of a variety in characteristic zero.

    `proved`: it holds for all values of its variables, which range over g. `checked`: it holds
    for the words of U(g) within `scope`. `failed`: `witness` is a counterexample.
    """

    identity: str
    #: How the identity was read: its sides in the standard spelling, and what its names are.
    reading: str
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    variety: str
    status: Status
    #: The values of the variables that the verdict is about, in words.
    scope: str
    #: Left minus right in the free algebra: zero, or its value at the witness.
    residual: Any
    witness: Witness | None
    #: With parameters: the identity holds within `scope` exactly where these all vanish.
    conditions: tuple[Scalar, ...]
    #: The denominators, which are taken not to vanish.
    nonzero: tuple[Scalar, ...]
    #: What a reader must know so as not to mistake the verdict.
    _remarks: tuple[str, ...]

    @property
    def ok(self) -> bool:
        """Whether the identity holds within `scope`, for all values of the parameters."""
        return self.status in ("proved", "checked")

    def __bool__(self) -> bool:
        return self.ok

    def as_dict(self) -> dict[str, Any]:
        """The verdict as plain data, as `postlie prove --json` prints it."""
        return {
            "format": PROOF_FORMAT,
            "ok": self.ok,
            "identity": self.identity,
            "reading": self.reading,
            "variables": list(self.variables),
            "parameters": list(self.parameters),
            "variety": self.variety,
            "status": self.status,
            "scope": self.scope,
            "residual": str(self.residual),
            "witness": self.witness and self.witness.as_dict(),
            "conditions": list(map(str, self.conditions)),
            "nonzero": list(map(str, self.nonzero)),
        }

    def __repr__(self) -> str:
        lines = [f"{self.status.upper()}: {self.identity}", self._how_read(), *self._findings()]
        if self.nonzero:
            lines.append(f"This assumes {', '.join(f'{p} ≠ 0' for p in self.nonzero)}.")
        return "\n".join([*lines, *self._remarks])

    def _how_read(self) -> str:
        groups = {"variable": self.variables, "parameter": self.parameters}
        names = (
            f"the {noun}{'s' * (len(group) > 1)} {', '.join(group)}" if group else f"no {noun}s"
            for noun, group in groups.items()
        )
        return f"It is read as {self.reading}, with {' and '.join(names)}."

    def _findings(self) -> Iterator[str]:
        everywhere = f"in every {algebra_of(self.variety)} g of characteristic zero"
        everywhere += f", for {self.scope}" if self.scope else ""
        if self.witness is None:
            yield f"It holds {everywhere}."
            return
        yield f"The two sides differ over the free {algebra_of(self.variety)}:"
        if self.witness.names:
            yield f"  at        {self.witness.assignment}"
        yield f"  left      {self.witness.left}"
        yield f"  right     {self.witness.right}"
        yield f"  residual  {self.residual}"
        if self.conditions == (1,):
            yield "No values of the parameters mend that."
        elif self.conditions:
            yield f"It holds {everywhere}, {where_text(self.conditions)}."
