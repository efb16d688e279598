"""What all formats share: from a value to its page, and from a line to its formula."""

import numbers
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Protocol, runtime_checkable

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.restrictions import Restriction
from postlie.arithmetic.scalars.ring import Irrational
from postlie.display import boxes
from postlie.display.boxes import Block, Box, Equations, Formula, Line, Page, Prose
from postlie.display.names import printable, verbatim
from postlie.display.typeset import Phrase, Typesetter, omission, scalar_phrase
from postlie.errors import OperandError, quoted, require_integer

DEFAULT_WIDTH = 60


@runtime_checkable
class HasPage(Protocol):
    def as_page(self) -> Page: ...


@runtime_checkable
class HasPhrase(Protocol):
    """A value that is one formula, and so may stand in a line."""

    def as_phrase(self, max_terms: int | None) -> Phrase: ...


def _width(value: int | None) -> int | None:
    return None if value is None else require_integer(value, "width", minimum=1)


def _max_terms(value: int | None) -> int | None:
    return None if value is None else require_integer(value, "max_terms", minimum=1)


@attrs.frozen(kw_only=True)
class Format(ABC):
    #: Roughly how many characters fit on a line; `None` for one line.
    width: int | None = attrs.field(default=DEFAULT_WIDTH, converter=_width)
    #: How many terms of a sum are shown before the rest is counted; `None` for all.
    max_terms: int | None = attrs.field(default=None, converter=_max_terms)

    @abstractmethod
    def write(self, page: Page) -> str: ...

    def render(self, value: object) -> str:
        return self.write(self.blocks(value))

    def blocks(self, value: object) -> list[Block]:
        if isinstance(value, HasPage) and not isinstance(value, type):
            return list(value.as_page())
        if isinstance(value, Irrational | numbers.Number):
            return [(value if isinstance(value, Irrational) else QQ(value),)]
        hint = "; read it with an algebra first: g(text)" if isinstance(value, str) else ""
        raise OperandError(f"cannot typeset {quoted(value)}{hint}")

    def formula(self, line: Line) -> Formula:
        return tuple(box for part in line for box in self._boxes(part))

    def _boxes(self, part: object) -> Formula:
        if isinstance(part, Box):
            return (part,)
        match part:
            case str(text) | boxes.Typed(text):
                return boxes.Glyphs(printable(text), "words"), *[boxes.SPACE] * (text == ", ")
            case boxes.Spelt():
                return part.formula
            case Irrational() | numbers.Rational():
                return scalar_phrase(part).formula
            case Restriction(tree):
                return Typesetter().condition(tree).formula
            case HasPhrase():
                return part.as_phrase(self.max_terms).formula
        return verbatim(str(part))

    def typeset_blocks(self, page: Page) -> Iterator[Block]:
        """The page without the blocks that only say how plain text is arranged."""
        for block in page:
            match block:
                case boxes.Either(_, inner) | boxes.Indented(inner):
                    yield from self.typeset_blocks(inner)
                case boxes.Rows(rows):
                    yield from (Prose(f"{label}: " * bool(label), *line) for label, line in rows)
                case Equations(sides, _, noun) if noun:
                    shown = sides[: self.max_terms]
                    yield attrs.evolve(block, sides=shown, noun="")
                    if len(shown) < len(sides):
                        yield (omission(len(sides) - len(shown), noun),)
                case Prose(()):
                    pass
                case _:
                    yield block
