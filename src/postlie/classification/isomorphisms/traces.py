"""Relations among traces of products of multiplications, which tell members of a family apart."""

from collections.abc import Iterator, Mapping
from itertools import combinations_with_replacement, product
from math import prod

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.classification.invariants.multiplication import (
    Multiplication,
    field_of,
)
from postlie.classification.invariants.traces import (
    mixed,
    trace_of_product,
)
from postlie.classification.isomorphisms.characteristic import Characteristic
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.terms import Terms, combination, converted

Word = tuple[str, ...]


def differing_relation(
    first: Characteristic, second: Characteristic, degree: int, *, is_one_sided: bool = False
) -> str | None:
    """A homogeneous identity in x that holds in just one: if `is_one_sided`, in the first."""
    m = first.algebra
    ring = free_ring(tuple(f"#{i}" for i in range(m.size)), field_of(m.ring))
    left, right = (dict(_products_of_traces(each, ring, degree)) for each in (first, second))
    return broken_relation(first.algebra, left, right, "x", is_one_sided)


def broken_relation(
    m: Multiplication,
    first: Mapping[str, Terms],
    second: Mapping[str, Terms],
    variables: str,
    is_one_sided: bool,
) -> str | None:
    """A short linear relation among named functions, given by coordinates, that just one has."""
    names = [name for name in first if first[name] or second[name]]
    columns = [[each[name] for name in names] for each in (first, second)]
    broken = [
        (relation, side)
        for side, other in ([(0, 1)] if is_one_sided else [(0, 1), (1, 0)])
        for relation in m.subspace(columns[side]).relations
        if combination(*((c, columns[other][n]) for n, c in relation.items()))
    ]
    if not broken:
        return None
    relation, side = min(broken, key=lambda pair: len(pair[0]))
    last, rest = max(relation), []
    for n, c in sorted(relation.items())[:-1]:
        factor = m.ring.format(-c)
        factor = f"({factor}) " if " " in factor else {"1": "", "-1": "-"}.get(factor, f"{factor} ")
        rest.append(factor + names[n])
    sides = ("first", "second")[:: -1 if side else 1]
    equation = f"{names[last]} = {' + '.join(rest).replace('+ -', '- ') or 0}"
    where = f"in the {sides[0]} algebra, but not in the {sides[1]}"
    return f"{equation} holds for all {variables} {where}"


def _products_of_traces(
    algebra: Characteristic, ring: SymbolicRing, degree: int
) -> Iterator[tuple[str, Terms]]:
    """Each as its text, and its coefficients as a polynomial in the coordinates of x."""
    x = {i: ring.named(name) for i, name in enumerate(ring.parameters[: algebra.algebra.size])}
    maps = {
        letter: mixed([[converted(column, ring) for column in a] for a in basis], x)
        for letter, basis in algebra.multiplications.items()
    }
    traces = dict(_traces(maps, algebra.algebra.whole, degree))
    numbers = algebra.algebra.ring
    for count in range(degree, 0, -1):
        short = [word for word in traces if len(word) <= degree - count + 1]
        for words in combinations_with_replacement(short, count):
            if sum(map(len, words)) == degree:
                top = ring.lowest_terms(prod(traces[word] for word in words))[0]
                terms = {
                    monomial: numbers.convert(ring.wrap(ring.space.constant(number)))
                    for monomial, number in ring.space.coefficients(top).items()
                }
                yield " ".join(f"tr({' '.join(f'{a}(x)' for a in w)})" for w in words), terms


def _traces(maps: Mapping[str, Matrix], one: Matrix, degree: int) -> Iterator[tuple[Word, Scalar]]:
    """One word of each rotation."""
    matrices: dict[Word, Matrix] = {(): one}
    for length in range(1, degree + 1):
        for word in product(maps, repeat=length):
            if length < degree:
                matrices[word] = composed(matrices[word[:-1]], maps[word[-1]])
            if word == min(word[i:] + word[:i] for i in range(length)):
                yield word, trace_of_product(matrices[word[:-1]], maps[word[-1]])
