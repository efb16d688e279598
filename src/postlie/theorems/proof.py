"""The outcome of `prove`."""

import attrs

from postlie.checking.law import Status, Value
from postlie.checking.results import Witness, holding_where
from postlie.display.boxes import Either, Indented, Page, Prose, Rows, Typed, relations
from postlie.display.notebook import Displayed
from postlie.scalars.ring import Scalar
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
    residual: Value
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

    def as_dict(self) -> dict[str, object]:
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

    def _page(self) -> Page:
        yield Prose(f"{self.status.upper()}: ", Typed(self.identity))
        names = (
            f"{_counted(self.variables, 'variable')} and {_counted(self.parameters, 'parameter')}"
        )
        yield Prose("It is read as ", Typed(self.reading), f", with {names}.")
        holds = f"It holds in every {algebra_of(self.variety)} g of characteristic zero"
        holds += f", for {self.scope}" if self.scope else ""
        if (witness := self.witness) is None:
            yield Prose(f"{holds}.")
        else:
            yield Prose(f"The two sides differ over the free {algebra_of(self.variety)}:")
            sides = {"left": witness.left, "right": witness.right, "residual": self.residual}
            rows = [("at", witness._assigned()), *((word, (x,)) for word, x in sides.items())]
            text = Indented([Rows([row for row in rows if row[1]])])
            yield Either(text=[text], typeset=[*witness._page()])
        if self.conditions == (1,):
            yield Prose("No values of the parameters mend that.")
        elif self.conditions:
            yield Prose(f"{holds}, ", *holding_where(self.conditions), ".")
        if self.nonzero:
            yield Prose("This assumes ", *relations(nonzero=self.nonzero), ".")
        yield from map(Prose, self._remarks)


def _counted(names: tuple[str, ...], noun: str) -> str:
    return f"the {noun}{'s' * (len(names) > 1)} {', '.join(names)}" if names else f"no {noun}s"
