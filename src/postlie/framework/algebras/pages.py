"""The table of an algebra, and the list of images of a map."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import attrs

from postlie.arithmetic.scalars.ring import Ring
from postlie.display import boxes
from postlie.display.boxes import (
    Caption,
    Either,
    Equations,
    Fence,
    Glyphs,
    Line,
    Operator,
    Page,
    Spelt,
)
from postlie.display.names import name_formula
from postlie.display.sums import terms_phrase
from postlie.display.typeset import Binding, Phrase
from postlie.framework.identities.evaluation import OperationTable
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.framework.linear.terms import Key, Terms, scaled

_FENCES = {BRACKET: "[]", "double_bracket": "⟦⟧"}
_SYMBOLS = {"|>": "▷", "*": "∗"}


def table_page(g: Module, tables: Mapping[DeclaredOperation, OperationTable]) -> Page:
    """The relations of an algebra of finite dimension. Its text has nothing but them."""
    captions = f"{g}, of dimension {g.dimension}", getattr(g, "description", None)
    yield Either(typeset=[Caption(str(caption)) for caption in captions if caption])
    unnamed = set(g.finite_keys)
    for operation, entries in tables.items():
        is_bracket = operation.name in _FENCES and operation.arity == 2
        rows = [*_one_order(g, entries)] if is_bracket else [e for e in entries.items() if e[1]]
        unnamed -= {key for keys, value in rows for key in (*keys, *value)}
        sides = [
            (
                operation_line(operation, [g.wrap_terms({key: 1}) for key in keys]),
                (g.wrap_terms(value),),
            )
            for keys, value in rows
        ]
        all_zero = operation_line(operation, [Glyphs("·")] * operation.arity), (boxes.ZERO,)
        noun = "bracket" if is_bracket else "image" if operation.arity == 1 else "product"
        yield Equations(tuple(sides or [all_zero]), noun=noun)
    if unnamed:
        basis = boxes.listed((g.wrap_terms({key: 1}),) for key in g.finite_keys)
        yield Either(typeset=[("on the basis ", *basis)])
    yield from boxes.assumptions(g.ring)
    has_bracket = any(operation.name in _FENCES for operation in tables)
    rest = ", or follow from the antisymmetry of the bracket" if has_bracket else ""
    yield Either(typeset=[Caption(f"All others are zero{rest}.")])


def images_page(title: str, images: Iterable[tuple[Element, Element]], ring: Ring) -> Page:
    rows = tuple(((x,), (Operator("↦"),), (image,)) for x, image in images)
    return [
        Caption(title),
        boxes.Grid("rcl", rows) if rows else (boxes.ZERO,),
        *boxes.assumptions(ring),
    ]


def _one_order(g: Module, brackets: OperationTable) -> Iterator[tuple[tuple[Key, ...], Terms]]:
    """Each pair once; twice where its two brackets are not opposite, as in a broken table."""
    keys = list(g.finite_keys)
    places = {key: place for place, key in enumerate(keys)}
    pairs = (pair for pair, value in brackets.items() if value)
    for i, j in sorted({tuple(sorted(places[key] for key in pair)) for pair in pairs}):
        a, b = keys[i], keys[j]
        value, opposite = brackets.get((a, b), {}), brackets.get((b, a), {})
        yield (a, b), value
        if i != j and opposite != scaled(value, -1):
            yield (b, a), opposite


def operation_line(
    operation: DeclaredOperation, arguments: Sequence[Element | Glyphs | Spelt]
) -> Line:
    listed = tuple(part for x in arguments for part in (*boxes.COMMA, x))[len(boxes.COMMA) :]
    if operation.arity == 2 and operation.name in _FENCES:
        opening, closing = map(Fence, _FENCES[operation.name])
        return opening, *listed, closing
    if operation.arity == 2 and operation.symbol:
        left, right = (_Operand(x) if isinstance(x, Element) else x for x in arguments)
        return left, Operator(_SYMBOLS.get(operation.symbol, operation.symbol)), right
    return Spelt(operation.name, name_formula(operation.name)), Fence("("), *listed, Fence(")")


@attrs.frozen
class _Operand:
    """A basis element beside an infix symbol, where a name such as `x + y` needs parentheses."""

    element: Element

    def as_phrase(self, max_terms: int | None) -> Phrase:
        return Phrase(
            terms_phrase(self.element.parent, self.element.raw_terms, None).within(Binding.PRODUCT)
        )

    def __str__(self) -> str:
        name = str(self.element)
        return f"({name})" if " " in name else name
