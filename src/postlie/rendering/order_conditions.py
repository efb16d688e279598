"""Order conditions as tables."""

import re
from collections.abc import Iterator
from unicodedata import normalize

from postlie.display import boxes, metrics
from postlie.display.boxes import Block, Formula, Glyphs, Grid, Scripts
from postlie.display.formats import Format, renderers
from postlie.display.typeset import Typesetter
from postlie.display.wrapping import wrapped
from postlie.integrators.classical_table import ClassicalCondition, ClassicalConditions
from postlie.integrators.conditions import OrderCondition, OrderConditions
from postlie.rendering.elements import element_phrase, scalar_phrase

_NONE: Formula = (Glyphs("no conditions", "words"),)
_PIECE = re.compile(r"_(?P<below>\S+)|(?P<above>[⁰¹²³⁴-⁹]+)|(?P<symbol>\S)")
_SYMBOLS: dict[str, Formula] = {
    "(": (boxes.Fence("("),),
    ")": (boxes.Fence(")"),),
    "·": (boxes.DOT,),
    "Σ": (Glyphs("∑", "italic"),),
    "𝟙": (boxes.TIMES, Glyphs("𝟙")),
}


def _equation(condition: OrderCondition) -> Formula:
    weight, exact = (scalar_phrase(side).formula for side in (condition.weight, condition.exact))
    return (*weight, boxes.EQUALS, *exact)


@renderers.register(OrderCondition, Format)
def _condition(condition: OrderCondition, format: Format) -> list[Block]:
    return [_equation(condition)]


@renderers.register(OrderConditions, Format)
def _conditions(conditions: OrderConditions, format: Format) -> list[Block]:
    def rows() -> Iterator[tuple[Formula, Formula]]:
        room = metrics.room(format.width)
        for condition in conditions:
            lines = wrapped(_equation(condition), room, lambda line: metrics.measure(line).width)
            for number, line in enumerate(lines):
                yield () if number else element_phrase(condition.element).formula, line

    return [Grid("c|l", tuple(rows())) if conditions else _NONE]


def _classical_equation(text: str) -> Formula:
    """One of the two notations of a `ClassicalCondition`."""
    left, _, right = text.partition(" = ")
    formula: list[boxes.Box] = []
    for piece in _PIECE.finditer(left):
        if piece["below"]:
            formula.append(Scripts(below=tuple(Glyphs(c, "italic") for c in piece["below"])))
        elif piece["above"]:
            formula.append(Scripts(above=(Glyphs(normalize("NFKC", piece["above"])),)))
        else:
            formula += _SYMBOLS.get(piece["symbol"], (Glyphs(piece["symbol"], "italic"),))
    return (*formula, boxes.EQUALS, *Typesetter().scalar(right).formula)


def _classical_row(row: ClassicalCondition) -> tuple[Formula, ...]:
    tree = Typesetter().monomial(row.tree).formula
    return tree, _classical_equation(row.compact), _classical_equation(row.componentwise)


@renderers.register(ClassicalCondition, Format)
def _classical_condition(row: ClassicalCondition, format: Format) -> list[Block]:
    return [Grid("c|l|l", (_classical_row(row),))]


@renderers.register(ClassicalConditions, Format)
def _classical_conditions(table: ClassicalConditions, format: Format) -> list[Block]:
    return [Grid("c|l|l", tuple(map(_classical_row, table))) if table else _NONE]
