"""The open table behind `latex`, `svg` and a notebook's pictures: object × format."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

import attrs
from multipledispatch import Dispatcher

from postlie.display.boxes import Block, Formula
from postlie.display.names import verbatim
from postlie.errors import OperandError, quoted, require_integer

#: An entry takes `(value, format)` and returns the blocks of a page. Most serve every `Format`.
renderers = Dispatcher("renderers")

DEFAULT_WIDTH = 60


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
    def write(self, blocks: list[Block]) -> str: ...

    def can_render(self, value: object) -> bool:
        return renderers.dispatch(type(value), type(self)) is not None

    def blocks(self, value: object) -> list[Block]:
        renderer = renderers.dispatch(type(value), type(self))
        if renderer is None:
            hint = "; read it with an algebra first: g(text)" if isinstance(value, str) else ""
            raise OperandError(f"cannot typeset {quoted(value)}{hint}")
        blocks: Iterable[Block] = renderer(value, self)
        return list(blocks)

    def formula(self, value: object) -> Formula:
        """A value as a part of a larger page: its one formula, or else its text."""
        blocks = self.blocks(value) if self.can_render(value) else []
        return (
            blocks[0] if len(blocks) == 1 and isinstance(blocks[0], tuple) else verbatim(str(value))
        )

    def render(self, value: object) -> str:
        return self.write(self.blocks(value))
