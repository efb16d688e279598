"""Multilinear identities that hold in one algebra and not in the other.

They see moduli that no trace sees. A trace may be a factor in them, as in tr L(x) y.
"""

from collections.abc import Iterator
from itertools import permutations, product
from math import factorial

import attrs

from postlie import work
from postlie.classification.invariants.multiplication import (
    Multiplication,
    PositionTable,
)
from postlie.classification.isomorphisms.characteristic import Characteristic
from postlie.classification.isomorphisms.traces import broken_relation
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.terms import Terms

# They only make a better reason, so they are looked for only while they are few.
_MOST_COORDINATES, _MOST_WORK = 200_000, 3_000_000
_VARIABLES = "xyzw"


def differing_identity(
    g: Characteristic, h: Characteristic, *, is_one_sided: bool = False
) -> str | None:
    """One that holds in just one: if `is_one_sided`, in the first."""
    for degree, has_traces in work.each(product((2, 3, 4), (False, True))):
        algebras = [_operations(each, has_traces) for each in (g, h)]
        count = (2 * len(algebras[0].arities)) ** (degree - 1) * factorial(degree) // 2
        width = g.algebra.size ** (degree + 1)
        if count * width > _MOST_COORDINATES:
            continue
        first, second = (dict(_monomials(m, degree)) for m in algebras)
        if min(count, width) * sum(map(len, [*first.values(), *second.values()])) > _MOST_WORK:
            continue
        variables = ", ".join(_VARIABLES[:degree])
        if reason := broken_relation(g.algebra, first, second, variables, is_one_sided):
            return reason
    return None


def _operations(algebra: Characteristic, has_traces: bool) -> Multiplication:
    """Those of several arguments, named by patterns such as "[{}, {}]"."""
    m, arities, tables = algebra.algebra, dict[str, int](), dict[str, PositionTable]()
    for name, arity in m.arities.items():
        if arity > 1:
            pattern = "[{}, {}]" if name == BRACKET else f"{name}({', '.join(['{}'] * arity)})"
            arities[pattern], tables[pattern] = arity, m.tables[name]
    for letter, trace in zip(algebra.multiplications, algebra.covectors.values(), strict=True):
        if has_traces:
            arities[pattern := f"tr({letter}({{}})) {{}}"] = 2
            tables[pattern] = {(i, j): {j: c} for i, c in trace.items() for j in range(m.size)}
    return attrs.evolve(m, arities=arities, tables=tables)


def _monomials(m: Multiplication, degree: int) -> Iterator[tuple[str, Terms]]:
    """Each as its text, and its coordinates on all tuples of basis elements."""
    for pattern, table in _shapes(m, degree):
        for order in permutations(range(degree)):
            places = [*map(order.index, range(degree))]
            items = (
                ((*(at[i] for i in places), k), c) for at in table for k, c in table[at].items()
            )
            yield pattern.format(*(_VARIABLES[i] for i in order)), dict(items)


def _shapes(m: Multiplication, degree: int) -> Iterator[tuple[str, PositionTable]]:
    """The ways to multiply so many elements in their order, each with its values."""
    if degree == 1:
        yield "{}", {(i,): x for i, x in enumerate(m.whole)}
    for pattern, arity in m.arities.items():
        splits = (s for s in product(range(1, degree), repeat=arity) if sum(s) == degree)
        for parts in (p for split in splits for p in product(*(_shapes(m, d) for d in split))):
            values = {
                sum((at for at, _ in choice), ()): m.value(pattern, *(x for _, x in choice))
                for choice in product(*(table.items() for _, table in parts))
            }
            yield pattern.format(*(text for text, _ in parts)), values
