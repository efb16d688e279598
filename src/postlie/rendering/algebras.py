"""An algebra of finite dimension as the list of its brackets and products."""

from collections.abc import Iterator
from itertools import product

from postlie import limits
from postlie.display import boxes
from postlie.display.boxes import Block, Caption, Equations, Formula
from postlie.display.formats import Format, renderers
from postlie.display.typeset import Phrase, call_of, omission
from postlie.errors import OperandError
from postlie.linear.terms import Key, Terms, scaled
from postlie.rendering.elements import assumptions, element_phrase
from postlie.structures.derived import DoubleAlgebra
from postlie.structures.lie import LieAlgebra
from postlie.structures.post_lie import PostLieAlgebra
from postlie.syntax.nodes import TRIANGLE

_Entry = tuple[Key, Key, Terms]


@renderers.register(LieAlgebra, Format)
def _algebra(g: LieAlgebra, format: Format) -> Iterator[Block]:
    if g.dimension is None:
        raise OperandError(f"{g} has infinite dimension, so it has no table; typeset its elements")
    limits.enforce("terms", g.dimension**2, "the number of pairs of basis elements")
    yield Caption(f"{g}, of dimension {g.dimension}")
    if description := getattr(g, "description", None):
        yield Caption(str(description))
    keys = list(g._finite_keys)
    bracket = "double_bracket" if isinstance(g, DoubleAlgebra) else "bracket"
    yield from _operation(g, bracket, list(_brackets(g, keys)), format)
    if isinstance(g, PostLieAlgebra):
        values = ((a, b, g._product_memo[a, b]) for a, b in product(keys, repeat=2))
        yield from _operation(g, TRIANGLE, [entry for entry in values if entry[2]], format)
    if assumed := assumptions(g.ring):
        yield (boxes.Glyphs("where ", "words"), *boxes.joined(assumed, boxes.WIDE_COMMA))
    yield Caption("What is not listed is zero, or follows from [y, x] = −[x, y].")


def _brackets(g: LieAlgebra, keys: list[Key]) -> Iterator[_Entry]:
    """One order of each pair; both, where they are not opposite, as in a broken table."""
    for place, a in enumerate(keys):
        for b in keys[place:]:
            value, opposite = g._bracket_memo[a, b], g._bracket_memo[b, a]
            if value or opposite:
                yield a, b, value
            if a != b and opposite != scaled(value, -1):
                yield b, a, opposite


def _operation(g: LieAlgebra, name: str, entries: list[_Entry], format: Format) -> Iterator[Block]:
    def phrase(terms: Terms) -> Phrase:
        return element_phrase(g._element(terms), format.max_terms)

    shown = entries[: format.max_terms]
    sides: list[tuple[Formula, Formula]] = [
        (call_of(name, [phrase({a: 1}), phrase({b: 1})]).formula, phrase(value).formula)
        for a, b, value in shown
    ]
    anything = Phrase((boxes.Glyphs("·"),))
    yield Equations(tuple(sides or [(call_of(name, [anything] * 2).formula, (boxes.ZERO,))]))
    if len(shown) < len(entries):
        yield (omission(len(entries) - len(shown), "product" if name == TRIANGLE else "bracket"),)
