"""Splitting operations: the successor and the trisuccessor of Bai, Bellier, Guo and Ni.

An operation splits into one part for each choice of its arguments: a single argument for the
successor, any non-empty set for the trisuccessor. An identity splits likewise, by a choice of its
variables. At each node it takes the part that points to the chosen variables, or the sum of all
parts if there is none below.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, count
from typing import TypeVar

from postlie import limits
from postlie.framework.identities.generators import extended, few_identities
from postlie.framework.identities.monomials import Sum, relations, substituted
from postlie.framework.identities.presentation import (
    BRACKET,
    DeclaredOperation,
    Monomial,
    Presentation,
    require_plain,
    variables_in,
)
from postlie.framework.identities.symmetry import Move, Symmetries
from postlie.framework.identities.writing import letters
from postlie.framework.linear.terms import collected, combination, outer

_Item = TypeVar("_Item")
_Choice = tuple[int, ...]

_BINARY: dict[_Choice, tuple[str, str]] = {
    (0,): ("left", "≺"),
    (1,): ("right", "≻"),
    (0, 1): ("middle", "·"),
}


def successor(presentation: Presentation, parts: int) -> Presentation:
    """A binary operation m splits into m_left and m_right, and with 3 `parts` also m_middle.

    Parts that a symmetry of m exchanges become one. So Lie gives pre-Lie and post-Lie.
    """

    def choices(items: Iterable[_Item]) -> Iterator[tuple[_Item, ...]]:
        items = list(items)
        for size in range(1, 2 if parts == 2 else len(items) + 1):
            yield from combinations(items, size)

    require_plain(presentation, "splitting the operations")
    found = relations(presentation)
    symmetries = Symmetries(found)
    operations: dict[tuple[str, _Choice], DeclaredOperation] = {}
    # For each part: the part that stands for it, and the move that leads there.
    table: dict[Monomial, dict[_Choice, tuple[str, Move]]] = {}
    for operation in presentation.operations:
        limits.enforce("dimension", (parts - 1) ** operation.arity, "the number of parts")
        moves = symmetries.moves((operation.name, *"x" * operation.arity))
        table[operation.name] = {}
        for choice in choices(range(operation.arity)):
            images = {tuple(sorted(map(move[0].index, choice))): move for move in moves[::-1]}
            key = operation.name, max(images)
            if key not in operations:
                part = _part(presentation, operation, max(images), is_symmetric=len(moves) > 1)
                operations[key] = _unlike(part, operations.values())
            table[operation.name][choice] = operations[key].name, images[max(images)]

    def split(term: Monomial, chosen: set[str]) -> Sum:
        if isinstance(term, str):
            return {term: 1}
        choice = tuple(i for i, part in enumerate(term[1:]) if chosen & {*variables_in(part)})
        uses = [table[term[0]][choice]] if choice else table[term[0]].values()
        return collected(
            ((name, *(arguments[i] for i in order)), sign * c)
            for arguments, c in outer(split(part, chosen) for part in term[1:]).items()
            for name, (order, sign) in uses
        )

    sums: list[Sum] = []
    for relation in found:
        names = letters(len(relation.variables), operations.values())
        renaming = dict(zip(relation.variables, names, strict=True))
        terms = [(c, substituted(term, renaming)) for term, c in relation.terms.items()]
        sums += (combination(*((c, split(t, {*J})) for c, t in terms)) for J in choices(names))
    bare = Presentation(tuple(sorted(operations.values(), key=lambda op: op.name != BRACKET)), ())
    return extended(bare, few_identities(bare, sums))


def _part(
    whole: Presentation, operation: DeclaredOperation, choice: _Choice, is_symmetric: bool
) -> DeclaredOperation:
    if operation.arity > 2:
        return DeclaredOperation(
            f"{operation.name}_{''.join(str(i + 1) for i in choice)}", operation.arity
        )
    if is_symmetric and len(choice) == 2:
        return operation
    side, symbol = _BINARY[choice]
    if len(whole.operations) > 1:
        return DeclaredOperation(f"{operation.name}_{side}")
    if is_symmetric and operation.name == BRACKET:
        return DeclaredOperation("product", symbol="▷")
    return DeclaredOperation(side, symbol=symbol)


def _unlike(operation: DeclaredOperation, others: Iterable[DeclaredOperation]) -> DeclaredOperation:
    names, symbols = {op.name for op in others}, {op.symbol for op in others}
    numbered = (f"{operation.name}_{i}" for i in count(2))
    name = next(name for name in chain([operation.name], numbered) if name not in names)
    return DeclaredOperation(
        name, operation.arity, None if operation.symbol in symbols else operation.symbol
    )
