"""Break a formula into lines, and set equations in columns."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from postlie.display import boxes
from postlie.display.boxes import Box, Equations, Fence, Formula, Gap, Grid, Line, Operator

Width = Callable[[Formula], float]
Setter = Callable[[Line], Formula]
Row = tuple[Formula, ...]

_LOOSEST = 3
#: The space between two columns of equations, in em.
GUTTER = 2.0


def wrapped(formula: Formula, room: float, width: Width) -> list[Formula]:
    """Lines no wider than `room`, where possible. A term is split only if it fills a line."""
    lines: list[list[Box]] = [[]]
    used = 0.0
    for piece, size in _pieces(formula, _break_costs(formula), 0, room, width):
        if lines[-1] and used + size > room:
            lines.append([])
            used = 0.0
            # A line that starts with a factor would look like a new term.
            piece = (boxes.DOT, *piece[1:]) if piece[0] == boxes.TIMES else piece
        lines[-1] += piece
        used += size
    return [tuple(line) for line in lines]


def _break_costs(formula: Formula) -> list[int]:
    """How bad it is to break before each box: 0 between terms, past `_LOOSEST` if forbidden."""
    costs, depth = [], 0
    for box in formula:
        if isinstance(box, Fence):
            depth += 1 if box.opens else -1
        if box in (boxes.PLUS, boxes.MINUS, boxes.EQUALS):
            costs.append(min(depth, 1))
        elif isinstance(box, Operator | Gap):
            costs.append(_LOOSEST if box in (boxes.TIMES, boxes.DOT) else 2)
        else:
            costs.append(_LOOSEST + 1)
    return costs


def _pieces(
    formula: Formula, costs: list[int], cost: int, room: float, width: Width
) -> Iterator[tuple[Formula, float]]:
    cuts = [place for place in range(1, len(formula)) if costs[place] == cost]
    for start, stop in pairwise([0, *cuts, len(formula)]):
        piece = formula[start:stop]
        if (size := width(piece)) <= room or cost == _LOOSEST:
            yield piece, size
        else:
            yield from _pieces(piece, costs[start:stop], cost + 1, room, width)


def cells(grid: Grid, formula: Setter, room: float, width: Width) -> list[Row]:
    rows = [tuple(map(formula, row)) for row in grid.rows]
    return _continued(rows, room, width) if grid.wraps else rows


def _continued(rows: Sequence[Row], room: float, width: Width) -> list[Row]:
    return [
        (*(() if number else cell for cell in row[:-1]), line)
        for row in rows
        for number, line in enumerate(wrapped(row[-1], room, width))
    ]


def in_columns(equations: Equations, formula: Setter, room: float, width: Width) -> list[Row]:
    """Rows whose cells are left and right sides in turn. Long right sides take more rows."""
    pairs = [(formula(left), (boxes.EQUALS, *formula(right))) for left, right in equations.sides]
    lefts, rights = (max((width(pair[side]) for pair in pairs), default=0.0) for side in (0, 1))
    count = int(min(equations.columns, len(pairs), (room + GUTTER) / (lefts + rights + GUTTER)))
    if count > 1:
        rows = [sum(pairs[start : start + count], ()) for start in range(0, len(pairs), count)]
        return [row + ((),) * (2 * count - len(row)) for row in rows]
    return _continued(pairs, max(room - lefts, room / 2), width)
