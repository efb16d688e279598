"""The sizes of boxes, in em, and where the nodes of a tree go.

The widths are close to those of Times and of Computer Modern. They are estimates: a picture
makes each run of letters fit its width, and for LaTeX they only decide where lines break.
"""

import math
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from postlie.display import boxes
from postlie.display.boxes import Box, Formula

#: The height of a fraction's bar, and of a tree's root, over the baseline.
AXIS = 0.25
SCRIPT_SCALE, FRACTION_SCALE, LABEL_SCALE, INDEX_SCALE = 0.7, 0.9, 0.7, 0.5
SCRIPT_RISE, SCRIPT_DROP, FRACTION_GAP, ROOT_SIGN = 0.42, 0.2, 0.1, 0.62
_TALLEST_TREE = 45.0
# The small type of TeX is wide, and a mark must not touch its edge.
_MARK_ROOM = 1.2

_WIDTHS = {
    character: width
    for width, characters in {
        0.25: " ,.'′|",
        0.29: "ijlt:;/\\!",
        0.35: 'frI()[]-"ι',
        0.4: "sJz",
        0.45: "acekvxy?εζξ",
        0.58: "FLPSTZ+−=<>",
        0.72: "wωφψ&",
        0.78: "m",
        0.9: "MW%@…",
    }.items()
    for character in characters
}


class Extent(NamedTuple):
    width: float
    up: float = 0.7
    down: float = 0.2

    def scaled(self, factor: float) -> "Extent":
        return Extent(self.width * factor, self.up * factor, self.down * factor)


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    return sum(_WIDTHS.get(character) or _character_width(character) for character in text)


def _character_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    if unicodedata.category(character) in ("Lu", "Sm", "So"):
        return 0.7
    return 0.0 if unicodedata.combining(character) else 0.5


def measure(formula: Formula) -> Extent:
    widths, ups, downs = zip(Extent(0), *map(extent, formula), strict=True)
    return Extent(sum(widths), max(ups), max(downs))


def extent(box: Box) -> Extent:
    match box:
        case boxes.Glyphs(text, style):
            # A slanted letter leans over its neighbour.
            return Extent(text_width(text) + 0.08 * (style == "italic") + 0.12 * (text == "f"))
        case boxes.Operator(symbol):
            return Extent(0.7 if symbol == "·" else 1.2)
        case boxes.Gap():
            return Extent(0.17)
        case boxes.Fence(symbol):
            return Extent(0.5 if symbol in "⟦⟧" else 0.4)
        case boxes.Scripts(below, above):
            low, high = measure(below).scaled(SCRIPT_SCALE), measure(above).scaled(SCRIPT_SCALE)
            up = SCRIPT_RISE + high.up if above else 0
            return Extent(max(low.width, high.width) + 0.04, up, SCRIPT_DROP + low.down)
        case boxes.Fraction(top, bottom):
            high, low = measure(top).scaled(FRACTION_SCALE), measure(bottom).scaled(FRACTION_SCALE)
            up, down = (part.up + part.down + FRACTION_GAP for part in (high, low))
            return Extent(max(high.width, low.width) + 0.3, up + AXIS, down - AXIS)
        case boxes.Root(radicand, index):
            inner, before = measure(radicand), measure(index).width * INDEX_SCALE
            return Extent(before + inner.width + ROOT_SIGN + 0.1, inner.up + 0.2, inner.down)
        case boxes.TreeBox():
            return tree_shape(box).extent


def fence_heights(line: Formula) -> dict[int, Extent]:
    """For the place of each bracket, the height and depth of what it encloses on this line."""
    heights: dict[int, Extent] = {}
    scopes: list[tuple[int, Extent]] = [(-1, Extent(0))]

    def include(inner: Extent) -> None:
        start, outer = scopes[-1]
        scopes[-1] = start, Extent(0, max(outer.up, inner.up), max(outer.down, inner.down))

    def close() -> Extent:
        if len(scopes) == 1:
            return scopes[0][1]
        start, heights[start] = scopes.pop()
        include(heights[start])
        return heights[start]

    for place, box in enumerate(line):
        if not isinstance(box, boxes.Fence):
            include(extent(box))
        elif box.opens:
            scopes.append((place, Extent(0)))
        else:
            heights[place] = close()
    while len(scopes) > 1:
        close()
    return heights


Point = tuple[float, float]


class TreeShape(NamedTuple):
    """A tree that grows upwards from its root. Heights are measured from the baseline."""

    nodes: list[Point]
    edges: list[tuple[Point, Point]]
    extent: Extent
    #: Below 1 for a tree that would otherwise be taller than a page.
    scale: float
    radius: float
    #: The middle of each label and of each mark of an edge.
    captions: list[tuple[Point, Formula]]


@lru_cache(maxsize=1024)
def tree_shape(tree: boxes.TreeBox) -> TreeShape:
    """Each leaf has a column of its own, and a node stands midway below its outer branches."""
    label, mark = _widest(tree.labels), _widest(tree.marks) * _MARK_ROOM
    column, level, clearing = (max(label + 0.35, 0.9), 1.25, 0.36) if label else (0.55, 0.55, 0.0)
    if mark:
        column, level, clearing = max(column, mark + 0.45), 1.15 + 0.8 * bool(label), 0.45
    scale = min(1.0, _TALLEST_TREE / (level * (max(tree.depths) + 1)))
    places, parents = _columns(tree.depths)
    margin = max(label / 2 + 0.08, 0.22)
    nodes = [
        ((margin + place * column) * scale, AXIS + depth * level * scale)
        for place, depth in zip(places, tree.depths, strict=True)
    ]
    captions = [pair for pair in zip(nodes, tree.labels, strict=True) if pair[1]]
    edges = []
    for node, parent in parents.items():
        if not mark:
            edges.append(_edge(nodes[parent], nodes[node], clearing * scale))
            continue
        # An edge ends upright in its node's column, so that no other edge crosses its mark.
        (x, y), (x0, y0) = nodes[node], nodes[parent]
        low, high = (clearing * scale * bool(tree.labels[n]) for n in (parent, node))
        bend = x, y - (0.75 + 0.35 * bool(label)) * scale
        edges += [((x0, y0 + low), bend), (bend, (x, y - high))]
        beside = x + (0.12 + _widest([tree.marks[node]]) * _MARK_ROOM / 2) * scale
        captions.append(((beside, bend[1] + 0.33 * scale), tree.marks[node]))
    right, top = max(x for x, _ in nodes), max(y for _, y in nodes)
    right += max(margin, mark + 0.2) * scale
    size = Extent(right, top + (0.2 if not label else 0.55 if mark else 0.4))
    return TreeShape(nodes, edges, size, scale, 0.13 * scale, captions)


def _widest(labels: Iterable[Formula]) -> float:
    return max((measure(label).width for label in labels), default=0) * LABEL_SCALE


def _columns(depths: tuple[int, ...]) -> tuple[list[float], dict[int, int]]:
    parents: dict[int, int] = {}
    children: list[list[int]] = [[] for _ in depths]
    path: list[int] = []
    for node, depth in enumerate(depths):
        path[depth:] = [node]
        if depth:
            parents[node] = path[-2]
            children[path[-2]].append(node)
    places = [0.0] * len(depths)
    for column, leaf in enumerate(node for node, below in enumerate(children) if not below):
        places[leaf] = column
    for node in reversed(range(len(depths))):
        if children[node]:
            places[node] = (places[children[node][0]] + places[children[node][-1]]) / 2
    return places, parents


def _edge(start: Point, end: Point, clearing: float) -> tuple[Point, Point]:
    """The segment between two nodes, which stops short of their labels."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    share = clearing / dy
    x, y = dx * share, dy * share
    return (start[0] + x, start[1] + y), (end[0] - x, end[1] - y)


def decimal(value: float) -> str:
    """A length as short text."""
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def room(width: int | None) -> float:
    """A width in characters, in em."""
    return math.inf if width is None else width / 2
