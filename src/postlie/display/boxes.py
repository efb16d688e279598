"""What a formula and a page are made of, whatever the format.

A formula is a flat row of boxes, brackets included. So a line can break anywhere, and nothing
recurses over the depth of a bracket or of a tree.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Ring


@attrs.frozen
class Glyphs:
    """Characters that stand for themselves. `words` are prose inside a formula."""

    text: str
    style: Literal["italic", "upright", "words"] = "upright"


@attrs.frozen
class Operator:
    """A binary operation or a relation, with room on both sides."""

    symbol: str


@attrs.frozen
class Gap:
    """A thin space: between two factors, or after a comma."""

    is_product: bool


@attrs.frozen
class Fence:
    symbol: str

    @property
    def opens(self) -> bool:
        return self.symbol in "([⟦"


@attrs.frozen
class Scripts:
    """The index and the exponent of the box before this one."""

    below: Formula = ()
    above: Formula = ()


@attrs.frozen
class Fraction:
    top: Formula
    bottom: Formula


@attrs.frozen
class Root:
    radicand: Formula
    #: Empty for a square root.
    index: Formula = ()


@attrs.frozen
class TreeBox:
    """The depth and the label of each node, every node before its branches."""

    depths: tuple[int, ...]
    labels: tuple[Formula, ...]
    #: The mark of the edge below each node, if edges have marks.
    marks: tuple[Formula, ...] = ()
    #: What stands for it where trees are not drawn, if not its brackets.
    written: Formula = ()


Box: TypeAlias = Glyphs | Operator | Gap | Fence | Scripts | Fraction | Root | TreeBox
Formula: TypeAlias = tuple[Box, ...]

UNEQUAL = Operator("≠")
PLUS, MINUS, EQUALS, DOT = Operator("+"), Operator("−"), Operator("="), Operator("·")
NEGATIVE, ZERO, ONE = Glyphs("−"), Glyphs("0"), Glyphs("1")
TIMES, SPACE = Gap(is_product=True), Gap(is_product=False)
COMMA = (Glyphs(","), SPACE)


def fenced(formula: Formula, pair: str = "()") -> Formula:
    return (Fence(pair[0]), *formula, Fence(pair[1]))


def joined(formulas: list[Formula], separator: Formula) -> Formula:
    return tuple(box for formula in formulas for box in (*separator, *formula))[len(separator) :]


@attrs.frozen
class Typed:
    """A formula that exists only as plain text, such as the statement of a law."""

    text: str


@attrs.frozen
class Spelt:
    """A formula whose plain text is not that of its boxes."""

    text: str
    formula: Formula


#: A formula with words (`str`) and values (scalars, elements, series) among its boxes.
Line: TypeAlias = tuple[object, ...]


def listed(lines: Iterable[Line], separator: str = ", ") -> Line:
    return tuple(part for line in lines for part in (separator, *line))[1:]


def relations(equations: Iterable[object] = (), nonzero: Iterable[object] = ()) -> Line:
    """`p = 0, q ≠ 0`."""
    groups = (EQUALS, equations), (UNEQUAL, nonzero)
    return listed((p, sign, ZERO) for sign, polynomials in groups for p in polynomials)


def assumptions(ring: Ring) -> list[Line]:
    """What a ring takes for granted about its parameters: one line, or none."""
    rest = [("(", r, ")") if " or " in str(r) else (r,) for r in ring.restrictions]
    assumed = listed([*filter(None, [relations(ring.equations, ring.nonzero)]), *rest])
    return [("where ", *assumed)] if assumed else []


@attrs.frozen
class Grid:
    """Rows of cells. `columns` is as in LaTeX's `array`: l, c or r for each, | for a rule."""

    columns: str
    rows: tuple[tuple[Line, ...], ...]
    #: The rows that have a rule above them.
    rules: tuple[int, ...] = ()
    #: Whether a long cell of the last column goes on in further rows.
    wraps: bool = False


@attrs.frozen
class Equations:
    """Pairs of sides, set in as many `columns` as there is room for; in text, one a line."""

    sides: tuple[tuple[Line, Line], ...]
    columns: int = 3
    #: What one of them is called, if `max_terms` may cut their list short.
    noun: str = ""


@attrs.frozen
class Graph:
    """Nodes on numbered levels, the highest at the top, and arrows that lead down."""

    #: The label and the level of each node.
    nodes: tuple[tuple[Line, int], ...]
    #: The numbers of the two ends of each arrow.
    arrows: tuple[tuple[int, int], ...]

    def as_grid(self) -> Grid:
        """A row for each node, for a format that does not draw."""
        rows = []
        for number, (label, level) in sorted(enumerate(self.nodes), key=lambda item: -item[1][1]):
            ends = listed((self.nodes[b][0] for a, b in self.arrows if a == number), "; ")
            rows.append(((Glyphs(str(level)),), label, (Operator("→"), *ends) if ends else ()))
        return Grid("r|ll", tuple(rows), wraps=True)


@attrs.frozen
class Caption:
    """Words about the formulas on a page. LaTeX leaves them to the paper's own text."""

    text: str


@attrs.frozen(init=False)
class Prose:
    """A sentence with values in it: `Prose("It holds where ", p, EQUALS, ZERO, ".")`."""

    parts: Line

    def __init__(self, *parts: object) -> None:
        self.__attrs_init__(parts)


#: An empty line of text. The other formats space their blocks themselves.
BLANK = Prose()


@attrs.frozen
class Rows:
    """Lines with a label each. In text the labels make a column."""

    rows: Sequence[tuple[str, Line]]


@attrs.frozen
class Indented:
    blocks: Sequence[Block]


@attrs.frozen
class Either:
    """For the rare part of a page that reads better in another shape as plain text."""

    text: Sequence[Block] = ()
    typeset: Sequence[Block] = ()


@attrs.frozen
class Entry:
    """An item of a list: a word in the margin, a title, a summary beside it, and more below."""

    mark: str
    title: str
    summary: Prose
    details: Sequence[Block] = ()
    tone: Literal["good", "bad", "plain"] = "plain"


Block: TypeAlias = (
    Line | Grid | Graph | Equations | Caption | Prose | Rows | Indented | Either | Entry
)
Page: TypeAlias = Iterable[Block]
