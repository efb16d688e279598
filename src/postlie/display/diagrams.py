"""Where the nodes and the arrows of a graph go, in em, with y pointing down.

An arrow across several levels gets a bend on each, which takes up room like a node. Each level is
then sorted by the mean place of the neighbours, which avoids most crossings (Sugiyama's method).
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from itertools import pairwise
from math import hypot
from statistics import fmean
from typing import NamedTuple

from postlie.display.boxes import TIMES, Formula, Glyphs, Graph, Line
from postlie.display.metrics import Point, measure

_LEVEL, _GAP, _MARGIN, _CLEARANCE, _HEAD, _SWEEPS = 4.5, 1.6, 5.0, 0.8, 0.4, 8


class Layout(NamedTuple):
    #: The centre of each formula.
    labels: list[tuple[Point, Formula]]
    routes: list[list[Point]]
    width: float
    height: float


def laid_out(graph: Graph, typeset: Callable[[Line], Formula]) -> Layout:
    levels = sorted({level for _, level in graph.nodes}, reverse=True)
    names = [typeset(label) for label, _ in graph.nodes]
    row_of: dict[Hashable, int] = {n: levels.index(at) for n, (_, at) in enumerate(graph.nodes)}
    widths: dict[Hashable, float] = {n: measure(name).width for n, name in enumerate(names)}
    chains = []
    for number, (start, end) in enumerate(graph.arrows):
        bends = {(number, row): row for row in range(row_of[start] + 1, row_of[end])}
        row_of |= bends.items()
        chains.append([start, *bends, end])
    rows = [[node for node in row_of if row_of[node] == row] for row in range(len(levels))]
    x = _untangled(rows, chains, widths)
    left = min((x[node] - widths.get(node, 0) / 2 for node in x), default=0) - _MARGIN
    at = {node: (x[node] - left, _LEVEL * row_of[node] + _CLEARANCE * 2) for node in x}
    routes = [_route([at[node] for node in chain]) for chain in chains]
    labels = [(at[n], name) for n, name in enumerate(names)]
    for row, level in enumerate(levels):
        labels.append(
            ((1.5, _LEVEL * row + _CLEARANCE * 2), (Glyphs("dim"), TIMES, Glyphs(str(level))))
        )
    width = max((p[0] + measure(formula).width / 2 for p, formula in labels), default=0)
    width = max([width, *(p[0] for route in routes for p in route)])
    return Layout(labels, routes, width + 0.5, _LEVEL * max(len(levels) - 1, 0) + _CLEARANCE * 3)


def arrowhead(route: list[Point]) -> list[Point]:
    (x0, y0), (x, y) = route[-2:]
    scale = _HEAD / hypot(x - x0, y - y0)
    dx, dy = (x - x0) * scale, (y - y0) * scale
    return [(x - dx - dy / 2, y - dy + dx / 2), (x, y), (x - dx + dy / 2, y - dy - dx / 2)]


def _untangled(
    rows: list[list[Hashable]], chains: list[list[Hashable]], widths: dict[Hashable, float]
) -> dict[Hashable, float]:
    neighbours = defaultdict(list)
    for first, second in (pair for chain in chains for pair in pairwise(chain)):
        neighbours[first].append(second)
        neighbours[second].append(first)
    x = {node: at for row in rows for node, at in _centred(row, widths).items()}
    for row in [*rows, *reversed(rows)] * _SWEEPS:
        row.sort(key=lambda node: fmean(x[other] for other in neighbours[node] or [node]))
        x |= _centred(row, widths)
    return x


def _centred(row: list[Hashable], widths: dict[Hashable, float]) -> dict[Hashable, float]:
    places, end = {}, 0.0
    for node in row:
        room = widths.get(node, 0) + _GAP
        places[node], end = end + room / 2, end + room
    return {node: at - end / 2 for node, at in places.items()}


def _route(points: list[Point]) -> list[Point]:
    """It keeps clear of the labels at its ends, and runs straight down past the others."""
    (x0, y0), *bends, (x1, y1) = points
    start = [(x0, y0 + _CLEARANCE)]
    start += [(x, y + step) for x, y in bends for step in (-_CLEARANCE, _CLEARANCE)]
    # Arrows that end at one node arrive side by side.
    shift = max(-1.0, min(1.0, (start[-1][0] - x1) / 8))
    return [*start, (x1 + shift, y1 - _CLEARANCE)]
