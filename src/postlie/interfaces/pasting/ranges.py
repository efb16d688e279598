"""The indices that a basis has if only the relations tell: from the least to the greatest.

A bound may depend on symbolic integers, and bounds are compared as if those were large.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from gmpy2 import mpq

from postlie import limits
from postlie.instances.rules.affine import Affine, Guard, negated
from postlie.instances.rules.coefficients import Letters
from postlie.instances.rules.conditions import read_affine, read_condition
from postlie.interfaces.pasting.statements import Statements
from postlie.interfaces.pasting.values import PastedRelation
from postlie.syntax.conditions import all_of, compared
from postlie.syntax.decorated import DELTA
from postlie.syntax.nodes import Node, fold, names_in, number, quotient

#: The coefficients of the symbolic integers, and last the constant.
IndexBound: TypeAlias = tuple[mpq, ...]


class Side(NamedTuple):
    """One end of one index of a name. The `sign` is 1 for the upper end, and −1 for the lower."""

    family: str
    place: int
    sign: int


def extremes(found: Statements, *, with_values: bool) -> dict[Side, IndexBound | None]:
    """The greatest value of sign × index among the operands; `None` if there is none."""
    bounds: dict[Side, list[IndexBound | None]] = defaultdict(list)
    for relation in (*found.relations, *found.rests):
        uses = [(x, list[Node]()) for x in relation.operands]
        uses += [use for v in relation.values for use in _elements(v, found)] if with_values else []
        for element, guards in uses:
            for (place, index), sign in product(enumerate(element.indices), (1, -1)):
                conditions = [*relation.conditions, *guards]
                own = greatest(index, sign, conditions, relation, found.integers)
                bounds[Side(element.text, place, sign)] += own
    return {side: _largest(own) for side, own in bounds.items() if own}


def _largest(bounds: Sequence[IndexBound | None]) -> IndexBound | None:
    known = [bound for bound in bounds if bound is not None]
    return max(known) if len(known) == len(bounds) else None


def _elements(value: Node, found: Statements) -> list[tuple[Node, list[Node]]]:
    """Each element with indices in a value, with the guards that multiply it."""

    def combine(
        node: Node, parts: list[list[tuple[Node, list[Node]]]]
    ) -> list[tuple[Node, list[Node]]]:
        if node.kind == "when":
            return [(node, [node.indices[0]])]
        if node.kind == "indexed" and node.text not in found.families:
            sides = [*node.indices, number(0)]
            return [(node, [compared(sides[0], "==", sides[1])] if node.text == DELTA else [])]
        if node.kind == "product":
            limits.enforce("index_work", len(parts[0]) * len(parts[1]), "the length of a value")
            pairs = product(*parts)
            return [(x if x.text in found.families else y, a + b) for (x, a), (y, b) in pairs]
        if node.kind in ("sum", "negative"):
            uses = [use for part in parts for use in part]
            is_plain = all(x.kind not in ("indexed", "when") for x, _ in uses)
            return uses[:1] if is_plain else uses
        return parts[0] if node.kind == "quotient" else [(node, [])]

    return [use for use in fold(value, combine) if use[0].text in found.families]


def greatest(
    index: Node,
    sign: int,
    conditions: Iterable[Node],
    relation: PastedRelation,
    integers: Sequence[str],
) -> list[IndexBound | None]:
    """That of sign × index, in each case of the conditions."""
    own = sorted(relation.letters - {*integers})
    letters = Letters.of([*own, *integers])
    form = read_affine(index, letters)
    guards = read_condition(all_of(conditions), letters)
    return [_greatest(form if sign > 0 else negated(form), guard, len(own)) for guard in guards]


def _greatest(form: Affine, guard: Guard, count: int) -> IndexBound | None:
    """By Fourier–Motzkin elimination of the first `count` variables. The last entry is for t."""
    rows = {(*c.form, 0) for c in guard if c.relation != "!=" and not c.modulus}
    rows |= {(*negated(c.form), 0) for c in guard if c.relation == "==" and not c.modulus}
    rows.add((*form, -1))
    for j in range(1, count + 1):
        pairs = [(a, b) for a in rows if a[j] > 0 for b in rows if b[j] < 0]
        limits.enforce("dimension", len(pairs), "the number of bounds on an index")
        rows = {row for row in rows if not row[j]}
        rows |= {tuple(x * -b[j] + y * a[j] for x, y in zip(a, b, strict=True)) for a, b in pairs}
    bounds = [
        tuple(mpq(c, -row[-1]) for c in (*row[count + 1 : -1], row[0])) for row in rows if row[-1]
    ]
    return min(bounds, default=None)


def bound_on(letter: str, side: Side, bound: IndexBound, integers: Sequence[str]) -> Node:
    def rational(c: mpq) -> Node:
        return quotient(number(side.sign * int(c.numerator)), number(int(c.denominator)))

    pairs = zip(bound, integers, strict=False)
    terms = [Node("product", "", (rational(c), Node("name", n)), "*") for c, n in pairs if c]
    total = Node("sum", "", (*terms, rational(bound[-1]))) if terms else rational(bound[-1])
    return compared(Node("name", letter), "<=" if side.sign > 0 else ">=", total)


def on_one_letter(relation: PastedRelation, letter: str, integers: Sequence[str]) -> Iterator[Node]:
    return (c for c in relation.conditions if {*names_in(c)} - {*integers} == {letter})


def is_stated(side: Side, bound: IndexBound | None, found: Statements) -> bool:
    """Whether two operands of one relation have this bound in so many words, as in m, n ≥ −1."""
    for relation in found.relations:
        indices = [
            x.indices[side.place]
            for x in relation.operands
            if x.text == side.family and x.indices[side.place :]
        ]
        letters = {index.text: index for index in indices if index.text in found.indices}
        stated = [
            greatest(
                index,
                side.sign,
                on_one_letter(relation, x, found.integers),
                relation,
                found.integers,
            )
            for x, index in letters.items()
        ]
        if stated.count([bound]) > 1:
            return True
    return False
