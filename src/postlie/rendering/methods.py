"""A method as its Butcher tableau, or as its stages."""

from collections.abc import Mapping

from postlie.display import boxes
from postlie.display.boxes import Block, Caption, Equations, Formula, Glyphs, Grid, Scripts, fenced
from postlie.display.formats import Format, renderers
from postlie.display.names import name_formula
from postlie.display.typeset import Phrase, Typesetter, sum_of, term_of
from postlie.integrators.families import RKMK, CrouchGrossman, RungeKutta
from postlie.integrators.method import Method
from postlie.integrators.scheme import Path, Row
from postlie.rendering.elements import assumptions, scalar_phrase

_FIELD = name_formula("f")


@renderers.register((RungeKutta, CrouchGrossman, RKMK), Format)
def _tableau(method: Method, format: Format) -> list[Block]:
    count, is_explicit = len(method.b), method.is_explicit()

    def cells(row: Row, shown: int) -> tuple[Formula, ...]:
        return tuple(scalar_phrase(x).formula if j < shown else () for j, x in enumerate(row))

    rows = [
        (scalar_phrase(node).formula, *cells(row, i if is_explicit else count))
        for i, (node, row) in enumerate(zip(method.c, method.A, strict=True))
    ]
    tableau = Grid("c|" + "c" * count, (*rows, ((), *cells(method.b, count))), rules=(count,))
    return [Caption(method._title()), tableau, *assumptions(method.ring)]


@renderers.register(Method, Format)
def _stages(method: Method, format: Format) -> list[Block]:
    stages = zip(method.stages, method._scheme.commutators, strict=True)
    sides = [(name_formula(f"K{i}"), _stage(*stage)) for i, stage in enumerate(stages, 1)]
    sides.append(((*name_formula("Psi"), *fenced(_FIELD)), _exponentials(method.update)))
    return [Caption(method._title()), Equations(tuple(sides), columns=1), *assumptions(method.ring)]


def order_page(
    method: Method, orders: Mapping[str, Mapping[str, str]], notes: list[str], format: Format
) -> list[Block]:
    """The method, and under each line about an order the condition that fails first."""
    typeset = Typesetter()
    page: list[Block] = [boxes.Prose(method._title())]
    page += [block for block in format.blocks(method) if not isinstance(block, Caption)]
    for line, failure in orders.items():
        weight, exact = (typeset.scalar(failure[side]).formula for side in ("weight", "exact"))
        place = Glyphs("first fails at ", "words"), *typeset.monomial(failure["element"]).formula
        page += [boxes.Prose(line), (*place, Glyphs(": ", "words"), *weight, boxes.UNEQUAL, *exact)]
    return [*page, *map(boxes.Prose, notes)]


def _stage(path: Path, commutators: int) -> Formula:
    if not path:
        return _FIELD
    flow = _exponentials(path)
    value = (*(fenced(flow) if len(path) > 1 else flow), boxes.Operator("▷"), *_FIELD)
    if not commutators:
        return value
    inverse = Glyphs("dexp"), Scripts(above=(boxes.NEGATIVE, boxes.ONE))
    kept = Glyphs(f" with {commutators} commutator{'s' * (commutators != 1)}", "words")
    arguments = fenced((*_exponent(path[-1]), *boxes.COMMA, *value))
    return (*inverse, *arguments, boxes.Gap(is_product=False), kept)


def _exponentials(path: Path) -> Formula:
    factors: list[Formula] = [(Glyphs("exp"), *fenced(_exponent(row))) for row in path]
    return boxes.joined(factors, (boxes.TIMES,)) or (boxes.ONE,)


def _exponent(row: Row) -> Formula:
    stages = ((x, Phrase(name_formula(f"K{j}"))) for j, x in enumerate(row, 1) if x)
    return sum_of(term_of(scalar_phrase(x), stage) for x, stage in stages).formula
