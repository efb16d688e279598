"""What a formula and a page are made of, whatever the format.

A formula is a flat row of boxes, brackets included. So a line can break anywhere, and nothing
recurses over the depth of a bracket or of a tree.
"""

from __future__ import annotations

from typing import Literal, TypeAlias

import attrs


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


@attrs.frozen
class Tree:
    """The depth and the label of each node, every node before its branches."""

    depths: tuple[int, ...]
    labels: tuple[Formula, ...]


Box: TypeAlias = Glyphs | Operator | Gap | Fence | Scripts | Fraction | Root | Tree
Formula: TypeAlias = tuple[Box, ...]

UNEQUAL = Operator("≠")
PLUS, MINUS, EQUALS, DOT = Operator("+"), Operator("−"), Operator("="), Operator("·")
NEGATIVE, ZERO, ONE = Glyphs("−"), Glyphs("0"), Glyphs("1")
TIMES = Gap(is_product=True)
COMMA = (Glyphs(","), Gap(is_product=False))


def fenced(formula: Formula, pair: str = "()") -> Formula:
    return (Fence(pair[0]), *formula, Fence(pair[1]))


def joined(formulas: list[Formula], separator: Formula) -> Formula:
    return tuple(box for formula in formulas for box in (*separator, *formula))[len(separator) :]


@attrs.frozen
class Grid:
    """Rows of formulas. `columns` is as in LaTeX's `array`: l, c or r for each, | for a rule."""

    columns: str
    rows: tuple[tuple[Formula, ...], ...]
    #: The rows that have a rule above them.
    rules: tuple[int, ...] = ()


@attrs.frozen
class Equations:
    """Pairs of sides, set in as many `columns` as there is room for."""

    sides: tuple[tuple[Formula, Formula], ...]
    columns: int = 3


@attrs.frozen
class Caption:
    """Words about the formulas on a page. LaTeX leaves them to the paper's own text."""

    text: str


@attrs.frozen
class Prose:
    text: str
    #: Whether it is a formula that was written as plain text.
    is_formula: bool = False


@attrs.frozen
class Entry:
    """An item of a list: a word in the margin, a title, and more below that."""

    mark: str
    title: str
    details: tuple[Prose | Formula | Equations, ...]
    tone: Literal["good", "bad", "plain"] = "plain"


Block: TypeAlias = Formula | Grid | Equations | Caption | Prose | Entry
