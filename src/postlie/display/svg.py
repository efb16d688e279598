"""Pages as SVG pictures that need no other file, font or script."""

import textwrap
from collections.abc import Iterable
from itertools import accumulate, chain
from typing import NamedTuple

import attrs

from postlie.display import boxes, metrics
from postlie.display.boxes import Block, Formula, Line, Page
from postlie.display.diagrams import Layout, arrowhead, laid_out
from postlie.display.drawing import EM, drawn, lettering, placed, px, stroke
from postlie.display.formats import Format
from postlie.display.metrics import measure
from postlie.display.names import printable
from postlie.display.plain import plain
from postlie.display.wrapping import GUTTER, Row, cells, in_columns, wrapped

TONES = {"good": "#1a7f37", "bad": "#d1242f", "plain": "#777777"}
_FONTS = "'STIX Two Text','Times New Roman',Times,'Liberation Serif',serif"
_MARGIN, _LEADING, _MARK_WIDTH = 0.2, 0.3, 4.2


class _Panel(NamedTuple):
    """Elements whose top left corner is the origin."""

    markup: str
    width: float
    height: float


@attrs.frozen(kw_only=True)
class Svg(Format):
    def write(self, page: Page) -> str:
        whole = _stacked(map(self._panel, self.typeset_blocks(page)), 2 * _LEADING)
        width, height = px(whole.width + 2 * _MARGIN), px(whole.height + 2 * _MARGIN)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{_FONTS}" font-size="{EM}" '
            'fill="currentColor" stroke-width="0.9">'
            f"{placed(whole.markup, _MARGIN, _MARGIN)}</svg>"
        )

    def _panel(self, block: Block) -> _Panel:
        room = metrics.room(self.width)
        match block:
            case boxes.Grid(columns, _, rules):
                rows = cells(block, self.formula, room, _width)
                return _grid(rows, columns, [1.0] * len(columns), rules)
            case boxes.Graph():
                return _graph(laid_out(block, self.formula))
            case boxes.Equations(_, count):
                rows = in_columns(block, self.formula, room, _width)
                return _grid(rows, "rl" * count, [0, GUTTER] * count)
            case boxes.Caption(text):
                return self._paragraph(text)
            case boxes.Prose(parts) if all(isinstance(part, str | boxes.Typed) for part in parts):
                return self._paragraph(plain(parts))
            case boxes.Prose(parts):
                block = tuple(piece for part in parts for piece in _breakable(part))
            case boxes.Entry(mark, title, summary, details, tone):
                below = map(self._panel, self.typeset_blocks([summary, *details]))
                body = _stacked([_words(title, ' font-weight="bold"'), *below])
                markup = _words(mark, f' fill="{TONES[tone]}"').markup
                markup += placed(body.markup, _MARK_WIDTH, 0)
                return _Panel(markup, _MARK_WIDTH + body.width, body.height)
        assert isinstance(block, tuple)
        return _stacked(map(_line, wrapped(self.formula(block), room, _width)), 1.5 * _LEADING)

    def _paragraph(self, text: str) -> _Panel:
        width = 10**9 if self.width is None else self.width * 5 // 4
        paragraphs = (textwrap.wrap(printable(line), width) for line in text.splitlines())
        return _stacked(_words(line) for lines in paragraphs for line in lines)


def _breakable(part: object) -> Line:
    """Words in short pieces, after each of which a line may end."""
    if not isinstance(part, str):
        return (part,)
    pieces = textwrap.wrap(printable(part), 32, drop_whitespace=False)
    return boxes.joined([(boxes.Glyphs(piece, "words"),) for piece in pieces], (boxes.SPACE,))


def _width(formula: Formula) -> float:
    return measure(formula).width


def _line(formula: Formula) -> _Panel:
    size = measure(formula)
    return _Panel(placed(drawn(formula), 0, size.up), size.width, size.up + size.down)


def _words(text: str, style: str = "") -> _Panel:
    width = metrics.text_width(printable(text))
    return _Panel(placed(lettering(printable(text), width / 2, style), 0, 0.7), width, 0.9)


def _stacked(panels: Iterable[_Panel], gap: float = _LEADING) -> _Panel:
    parts, width, y = [], 0.0, 0.0
    for panel in panels:
        parts.append(placed(panel.markup, 0, y))
        width, y = max(width, panel.width), y + panel.height + gap
    return _Panel("".join(parts), width, max(y - gap, 0))


def _graph(layout: Layout) -> _Panel:
    parts = []
    for route in layout.routes:
        for line in route, arrowhead(route):
            parts.append(stroke("M{} {}" + "L{} {}" * (len(line) - 1), *chain(*line)))
    for (x, y), formula in layout.labels:
        parts.append(placed(drawn(formula), x - _width(formula) / 2, y + metrics.AXIS))
    return _Panel("".join(parts), layout.width, layout.height)


def _grid(rows: list[Row], columns: str, gaps: list[float], rules: tuple[int, ...] = ()) -> _Panel:
    """`gaps` has the space after each column."""
    alignments = columns.replace("|", "")
    sizes = [[measure(cell) for cell in row] for row in rows]
    widths = [max(size.width for size in column) for column in zip(*sizes, strict=True)]
    starts = list(accumulate(map(sum, zip(widths, gaps, strict=False)), initial=0.0))
    total = starts[-2] + widths[-1] if widths else 0.0
    parts, y = [], 0.0
    for number, (row, row_sizes) in enumerate(zip(rows, sizes, strict=True)):
        if number in rules:
            parts.append(stroke("M0 {}H{}", y - _LEADING * 0.75, total))
        y += max(size.up for size in row_sizes)
        for column, (cell, size) in enumerate(zip(row, row_sizes, strict=True)):
            slack = (widths[column] - size.width) * "lcr".index(alignments[column]) / 2
            parts.append(placed(drawn(cell), starts[column] + slack, y))
        y += max(size.down for size in row_sizes) + 1.5 * _LEADING
    height = max(y - 1.5 * _LEADING, 0)
    for column in accumulate(map(len, columns.split("|")[:-1])):
        parts.append(stroke("M{} 0V{}", starts[column] - gaps[column - 1] / 2, height))
    return _Panel("".join(parts), total, height)
