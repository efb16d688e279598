"""Pages as plain text. A value is written as it prints, so the grammar reads it back."""

from collections.abc import Iterator
from textwrap import indent

import attrs

from postlie.arithmetic.combinatorics.trees import brackets_after
from postlie.display import boxes
from postlie.display.boxes import Block, Line, Page
from postlie.display.formats import Format

_MARK_WIDTH, _WIDEST_TITLE = 8, 28


@attrs.frozen(kw_only=True)
class Text(Format):
    def write(self, page: Page) -> str:
        blocks = list(page)
        titles = [len(block.title) for block in blocks if isinstance(block, boxes.Entry)]
        width = min(max(titles, default=0), _WIDEST_TITLE)
        return "\n".join(line for block in blocks for line in self._lines(block, width))

    def _lines(self, block: Block, title_width: int) -> Iterator[str]:
        match block:
            case boxes.Caption(text):
                yield text
            case boxes.Prose(parts) | (tuple() as parts):
                yield plain(parts)
            case boxes.Equations(sides):
                yield from (plain((*left, boxes.EQUALS, *right)) for left, right in sides)
            case boxes.Rows(rows):
                width = max((len(label) for label, _ in rows), default=0)
                yield from (f"{label:<{width}}  {plain(line)}".rstrip() for label, line in rows)
            case boxes.Grid():
                yield from _grid(block)
            case boxes.Either(inner) | boxes.Indented(inner) if inner:
                yield indent(self.write(inner), "  " * isinstance(block, boxes.Indented))
            case boxes.Entry(mark, title, summary, details):
                yield f"{mark:<{_MARK_WIDTH}} {title:<{title_width}}  {plain(summary.parts)}"
                if details:
                    yield indent(self.write(details), " " * (_MARK_WIDTH + title_width + 3))


def _grid(grid: boxes.Grid) -> Iterator[str]:
    """Columns are set flush left, and only a grid with a rule across it gets those down it."""
    cells = [[plain(cell).strip() for cell in row] for row in grid.rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    columns = grid.columns if grid.rules else grid.columns.replace("|", "")
    padded = (map(str.ljust, row, widths) for row in cells)
    lines = ["  ".join("|" if c == "|" else next(row) for c in columns).rstrip() for row in padded]
    for number, line in enumerate(lines):
        if number in grid.rules:
            yield ("-" * line.find("|") + "+" * ("|" in line)).ljust(max(map(len, lines)), "-")
        yield line


def plain(line: Line) -> str:
    return "".join(map(_part, line))


def _part(part: object) -> str:
    match part:
        case boxes.Glyphs(text) | boxes.Fence(text):
            return text.replace("−", "-")
        case boxes.Typed(text) | boxes.Spelt(text):
            return text
        case boxes.Operator(symbol):
            return f" {symbol} ".replace("−", "-")
        case boxes.Gap():
            return " "
        case boxes.Scripts(below, above):
            return plain(below) + (f"^{_enclosed(above)}" if above else "")
        case boxes.Fraction(top, bottom):
            return f"{_enclosed(top)}/{_enclosed(bottom)}"
        case boxes.Root(radicand, index):
            base = _enclosed(radicand)
            return f"{base}^(1/{_enclosed(index)})" if index else f"sqrt({plain(radicand)})"
        case boxes.TreeBox(depths, labels):
            return "".join(map(str.__add__, map(plain, labels), brackets_after(depths)))
    return str(part)


def _enclosed(formula: Line) -> str:
    return plain(formula) if len(formula) == 1 else f"({plain(formula)})"
