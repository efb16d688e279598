"""What testing one law has found."""

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import (
    EQUALS,
    Either,
    Entry,
    Equations,
    Line,
    Page,
    Prose,
    Rows,
    Spelt,
    Typed,
    listed,
    relations,
)
from postlie.display.data import data_of
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.display.plain import plain
from postlie.framework.laws.law import LawValue, Status


@attrs.frozen(repr=False)
class Witness(Displayed):
    """Arguments on which the two sides of a law differ."""

    names: tuple[str, ...]
    arguments: tuple[LawValue, ...]
    left: LawValue
    right: LawValue

    @property
    def difference(self) -> LawValue:
        """Left minus right."""
        return self.left - self.right

    @property
    def assignment(self) -> str:
        """The arguments as text: `x = e, y = f`."""
        return plain(self.assigned())

    as_dict = data_of(
        is_part=True,
        arguments=lambda self: dict(zip(self.names, map(str, self.arguments), strict=True)),
        left=lambda self: str(self.left),
        right=lambda self: str(self.right),
        difference=lambda self: str(self.difference),
    )

    def assigned(self) -> Line:
        """The arguments, as a line of a page."""
        pairs = zip(self.names, self.arguments, strict=True)
        return listed((Spelt(name, name_formula(name)), EQUALS, value) for name, value in pairs)

    def _place(self) -> Line:
        return (" at ", *self.assigned()) if self.names else ()

    def as_page(self) -> Page:
        """The arguments, both sides and their difference."""
        sides = {"left": self.left, "right": self.right, "difference": self.difference}
        rows = [("at", self.assigned()), *((word, (x,)) for word, x in sides.items())]
        names: list[Line] = [*map(name_formula, self.names), *((word,) for word in sides)]
        values = [(x,) for x in (*self.arguments, *sides.values())]
        equations = Equations(tuple(zip(names, values, strict=True)), columns=1)
        yield Either(text=[Rows([row for row in rows if row[1]])], typeset=[equations])


@attrs.frozen(repr=False)
class LawResult(Displayed):
    """The verdict on one law.

    `proved`: the cases span the whole domain. `checked`: every case within `scope` holds.
    `sampled`: random cases hold. `failed`: see `witness`. `undecided` and `skipped`: see `reason`.
    That also says why a law of an algebra given by rules was not decided for all indices.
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

    as_dict = data_of(
        *("name", "formula", "paper", "status", "scope", "cases", "witness"),
        conditions=lambda self: list(map(str, self.conditions)),
        reason="reason",
        spans_domain="spans_domain",
        is_part=True,
    )

    @property
    def _count(self) -> str:
        return f"{self.cases:,} {'case' if self.cases == 1 else 'cases'}"

    def _entry(self, *, with_scope: bool = False) -> Entry:
        if self.status == "skipped":
            return Entry(self.status, self.name, Prose(str(self.reason)))
        source = f"paper {self.paper}; " if self.paper else ""
        scope = f": {self.scope}" if with_scope else ""
        details = [*self.witness.as_page()] if self.witness else []
        if self.reason and (self.spans_domain or self.status == "undecided" or not self.cases):
            details.append(Prose(self.reason))
        elif self.reason and (self.holds or self.conditions):
            details.append(Prose(f"not decided for all indices: {self.reason}"))
        if self.conditions:
            details.append(Prose("these cases hold ", *holding_where(self.conditions)))
        summary = Prose(Typed(self.formula), f"   ({source}{self._count}{scope})")
        return Entry(self.status, self.name, summary, details, "good" if self.holds else "bad")

    def as_page(self) -> Page:
        """The status with its scope, and the witness."""
        ran = "" if self.status == "skipped" else f"{self._count}: {self.scope}"
        detail = "; ".join(filter(None, [ran, self.reason]))
        text = [Prose(f"{self.name}: {self.status} ({detail})")]
        witness = self.witness.as_page() if self.witness else []
        yield Either(text=[*text, *witness], typeset=[self._entry(with_scope=True)])


def holding_where(conditions: tuple[Scalar, ...]) -> Line:
    """The end of a sentence on the values of the parameters."""
    if conditions == (1,):
        return ("for no values of the parameters",)
    return "exactly where ", *relations(conditions)
