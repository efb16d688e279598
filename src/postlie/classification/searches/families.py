"""One family of solutions of a search, whatever its members are."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeVar

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.display import boxes
from postlie.display.boxes import EQUALS, Block, Caption, Either, Indented, Line, Page, Spelt
from postlie.display.data import as_data
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import LimitError, OperandError, PostLieError, quoted
from postlie.memo import HasCaches


@attrs.frozen(slots=False, repr=False)
class Family(HasCaches, Displayed):
    """The members at the complex `parameters` where `equations` vanish and `nonzero` do not.

    There is at least one, but perhaps no real one. A kind of family adds its general member: an
    `algebra`, an `operator`, a `method` or a `morphism`.
    """

    #: One of the solver's parts. Those of its values whose labels are names are the parameters
    #: that the question had. The others are the kind's own, such as structure constants.
    locus: Locus
    #: The ring of those parameters, if it may have conditions such as |k| < 1.
    _source: Ring = attrs.field(default=QQ, kw_only=True)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The unknowns that were not solved for."""
        return self.locus.parameters

    @property
    def dimension(self) -> int:
        """Over ℂ, and exact even if equations are left."""
        return self.locus.dimension

    @property
    def values(self) -> dict[str, Scalar]:
        """Those parameters of the question that the family does not leave free."""
        named = ((name, c) for name, c in self.locus.values.items() if isinstance(name, str))
        return {name: exported(c) for name, c in named if name not in self.parameters}

    @property
    def equations(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must vanish, and were left unsolved."""
        return self.locus.equations

    @property
    def nonzero(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must not vanish."""
        return self.locus.nonzero

    @property
    def restrictions(self) -> tuple[object, ...]:
        """What the question asks of the parameters beyond equations, such as |k| < 1."""
        return self._restrictions or ()

    @property
    def is_excluded(self) -> bool:
        """Whether `values` break such a condition, so that a search leaves the family out."""
        return self._restrictions is None

    @cached_property
    def _restrictions(self) -> tuple[object, ...] | None:
        if not self._source.restrictions:
            return ()
        try:
            values = {x: c for x, c in self.values.items() if x in self._source.parameters}
            return tuple(self._source.specialize(values)[0].restrictions)
        except LimitError:
            raise
        except PostLieError:
            return None

    @cached_property
    def ring(self) -> Ring:
        """That of the general member. It assumes the conditions, which can make it slow."""
        free = free_ring(self.parameters, self.locus.space.field)
        ring = free.assuming(
            self.equations, self.nonzero, self.restrictions, rational_functions=False
        )
        return ring if self.parameters or ring.radicals else QQ

    def contains(self, other: Any) -> bool:
        """Whether something without parameters is a member. Each kind says how to give it."""
        raise OperandError(f"this kind of family cannot tell whether {quoted(other)} is a member")

    def __contains__(self, other: object) -> bool:
        return self.contains(other)

    def member_data(self) -> dict[str, object]:
        """What `as_dict` says about the general member."""
        return {}

    def member_blocks(self) -> list[Block]:
        """What a page shows of the general member."""
        return []

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        has_values = any(isinstance(label, str) for label in self.locus.labels)
        return {
            "dimension": self.dimension,
            "parameters": list(self.parameters),
            **({"values": as_data(self.values)} if has_values else {}),
            **self.member_data(),
            **self.locus.as_dict(),
            **({"restrictions": as_data(self.restrictions)} if self.restrictions else {}),
        }

    def headline(self) -> str:
        """A few words that stand above it in a list."""
        parameters = f", parameters {', '.join(self.parameters)}" if self.parameters else ""
        return f"dimension {self.dimension}{parameters}"

    def condition_lines(self) -> list[Line]:
        """One formula for each of `values`, `equations`, `nonzero` and `restrictions`."""
        lines: list[Line] = [(Spelt(x, name_formula(x)), EQUALS, c) for x, c in self.values.items()]
        lines += [boxes.relations([p]) for p in self.equations]
        lines += [boxes.relations(nonzero=[p]) for p in self.nonzero]
        return lines + [(str(condition),) for condition in self.restrictions]

    def as_block(self) -> Indented:
        """The general member and its conditions, as they stand below the headline."""
        conditions = self.condition_lines()
        lines = [("  and " if n else "where ", *line) for n, line in enumerate(conditions)]
        where = [("where ", *boxes.listed(conditions))] if conditions else []
        return Indented([*self.member_blocks(), Either(text=lines, typeset=where)])

    def as_page(self) -> Page:
        return [Caption(self.headline()), self.as_block()]

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<family of {self.headline()}>"


FamilyT = TypeVar("FamilyT", bound=Family, covariant=True)


def largest_first(parts: Iterable[Locus]) -> list[Locus]:
    """The order in which families are listed."""
    return sorted(parts, key=lambda part: (-part.dimension, len(part.zeros), len(part.units)))
