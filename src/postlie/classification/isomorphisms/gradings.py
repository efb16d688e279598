"""Weight spaces of the diagonal derivations. A matching of them is only a guess, but a quick one.

It serves algebras in bases of root vectors, whose groups are too large for the general search.
"""

from collections.abc import Iterator
from itertools import islice

from postlie import work
from postlie.classification.invariants.multiplication import (
    Multiplication,
    Space,
)
from postlie.classification.isomorphisms.characteristic import Adapted, Characteristic
from postlie.framework.linear.terms import Key, Terms

# Smaller algebras are quick anyway.
_LEAST_DIMENSION, _MOST_MATCHINGS = 7, 4


def graded_matchings(g: Multiplication, h: Multiplication) -> Iterator[tuple[Adapted, Adapted]]:
    """The two with their weight spaces, in some orders in which the same ones multiply."""
    if g.size < _LEAST_DIMENSION or len(g.products(g.whole)) < g.size:
        return
    first, second = _weight_spaces(g), _weight_spaces(h)
    if len(first) != len(second) or 2 * len(first) < g.size:
        return
    wanted, given = _support(g, first), _support(h, second)

    def extended(order: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        work.tick()
        moved = {(p[0], *(order[i] for i in p[1:])) for p in wanted if max(p[1:]) < len(order)}
        if moved != {p for p in given if {*p[1:]} <= {*order}}:
            return
        if len(order) == len(first):
            yield order
            return
        for n, space in enumerate(second):
            if n not in order and len(space) == len(first[len(order)]):
                yield from extended((*order, n))

    for order in islice(extended(()), _MOST_MATCHINGS):
        yield _graded(g, first), _graded(h, [second[n] for n in order])


def _torus(m: Multiplication) -> list[Terms]:
    """A basis of the diagonal derivations, each as its diagonal."""
    return m.subspace(m.defects((i, i) for i in range(m.size)).values()).relations


def _weight_spaces(m: Multiplication) -> list[Space]:
    torus, spaces = _torus(m), dict[Key, Space]()
    for i, unit in enumerate(m.whole):
        spaces.setdefault(tuple(diagonal.get(i, 0) for diagonal in torus), []).append(unit)
    return [*spaces.values()]


def _support(m: Multiplication, spaces: list[Space]) -> set[tuple[Key, ...]]:
    """An operation, and the spaces of its arguments and its value, wherever it is not zero."""
    number = {i: n for n, space in enumerate(spaces) for unit in space for i in unit}
    return {
        (name, *(number[i] for i in (*at, k)))
        for name, table in m.tables.items()
        for at, value in table.items()
        for k in value
    }


def _graded(m: Multiplication, spaces: list[Space]) -> Adapted:
    basis = [unit for space in spaces for unit in space]
    moved, layers = m.in_basis(basis), list[range]()
    for space in spaces:
        start = layers[-1].stop if layers else 0
        layers.append(range(start, start + len(space)))
    named = {f"weight {n}": [{i: 1} for i in layer] for n, layer in enumerate(layers)}
    graded = Characteristic(moved, moved, named)
    # The other derivations move the weight spaces, so they leave no freedom.
    graded.derivations[:] = [
        [{i: diagonal[i]} if i in diagonal else {} for i in range(m.size)]
        for diagonal in _torus(moved)
    ]
    return Adapted(graded, basis, m.inverse(basis), layers)
