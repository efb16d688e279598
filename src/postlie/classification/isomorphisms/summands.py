"""Direct summands. Isomorphisms may permute them, so a matching of them is only a guess."""

from collections.abc import Iterator
from itertools import islice, permutations, product

from flint import fmpq_mat

from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.rationals import QQ
from postlie.classification.invariants.multiplication import (
    Multiplication,
    Space,
)
from postlie.classification.invariants.traces import (
    mixed,
)
from postlie.classification.isomorphisms.characteristic import Characteristic
from postlie.framework.linear.matrices import composed
from postlie.framework.linear.terms import collected

# Smaller algebras are quick anyway.
_LEAST_DIMENSION, _MOST_MATCHINGS = 6, 6


def matchings(
    g: Characteristic, h: Characteristic
) -> Iterator[tuple[Characteristic, Characteristic]]:
    """The two with their summands as further subspaces, in some of the ways that fit."""
    m = g.algebra
    if m.ring != QQ or m.size < _LEAST_DIMENSION or len(m.products(m.whole)) < m.size:
        return
    first, second = _summands(m), _summands(h.algebra)
    if len(first) > 1:
        fitting = (
            order for order in permutations(second) if [*map(len, order)] == [*map(len, first)]
        )
        for order in islice(fitting, _MOST_MATCHINGS):
            (left, counts), (right, others) = g.refined(first), h.refined(order)
            if counts == others:
                yield left, right


def _summands(m: Multiplication) -> list[Space]:
    """The primary parts of a map that commutes with all multiplications."""
    size, operators = m.size, m.operators()
    units = [
        [{b: 1} if i == a else {} for i in range(size)] for a, b in product(range(size), repeat=2)
    ]
    commutators = (
        collected(
            ((n, i, k), sign * c)
            for n, operator in enumerate(operators)
            for sign, matrix in ((1, composed(unit, operator)), (-1, composed(operator, unit)))
            for i, column in enumerate(matrix)
            for k, c in column.items()
        )
        for unit in units
    )
    weighted = enumerate(m.subspace(commutators).relations, 1)
    central = mixed(units, collected((n, w * w * c) for w, x in weighted for n, c in x.items()))
    matrix = fmpq_mat([[to_flint(column.get(i, 0)) for i in range(size)] for column in central])
    found = []
    for factor, power in matrix.minpoly().factor()[1]:
        value = sum((matrix**k * c for k, c in enumerate((factor**power).coeffs())), 0 * matrix)
        found.append(m.kernel(collected(enumerate(map(from_flint, row))) for row in value.tolist()))
    return found
