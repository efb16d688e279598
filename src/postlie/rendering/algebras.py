"""An algebra of finite dimension as the list of its brackets and products."""

from collections.abc import Iterator, Mapping
from itertools import product

from postlie import limits
from postlie.display import boxes
from postlie.display.boxes import Block, Caption, Equations, Formula
from postlie.display.formats import Format, renderers
from postlie.display.typeset import Phrase, call_of, omission
from postlie.errors import OperandError
from postlie.instances.table import Table
from postlie.lie.derived import DoubleAlgebra
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.terms import Key, Pair, Terms, scaled
from postlie.rendering.elements import assumptions, element_phrase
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
    bracket = "double_bracket" if isinstance(g, DoubleAlgebra) else "bracket"
    brackets = g._bracket_entries if isinstance(g, Table) else _tabulated(g, g._bracket_memo)
    yield from _operation(g, bracket, list(_one_order(g, brackets)), format)
    if isinstance(g, PostLieAlgebra):
        products = g._product_entries if isinstance(g, Table) else _tabulated(g, g._product_memo)
        yield from _operation(g, TRIANGLE, [(*pair, x) for pair, x in products.items()], format)
    yield from assumptions(g.ring)
    yield Caption("All others are zero, or follow from the antisymmetry of the bracket.")


def _tabulated(g: LieAlgebra, values: Mapping[Pair, Terms]) -> dict[Pair, Terms]:
    return {pair: values[pair] for pair in product(g._finite_keys, repeat=2) if values[pair]}


def _one_order(g: LieAlgebra, brackets: Mapping[Pair, Terms]) -> Iterator[_Entry]:
    """Each pair once; twice where its two brackets are not opposite, as in a broken table."""
    keys = list(g._finite_keys)
    places = {key: place for place, key in enumerate(keys)}
    for i, j in sorted({tuple(sorted(places[key] for key in pair)) for pair in brackets}):
        a, b = keys[i], keys[j]
        value, opposite = brackets.get((a, b), {}), brackets.get((b, a), {})
        yield a, b, value
        if i != j and opposite != scaled(value, -1):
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
