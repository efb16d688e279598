"""Combinations of linear maps, and the traces of their products."""

from collections import defaultdict
from collections.abc import Sequence

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.terms import Key, Terms, combination


def mixed(matrices: Sequence[Matrix], coefficients: Terms) -> Matrix:
    """A linear combination of maps."""
    return [
        combination(*((c, matrices[n][i]) for n, c in coefficients.items()))
        for i in range(len(matrices[0]) if matrices else 0)
    ]


def flattened(matrix: Matrix) -> Terms:
    """Its entries by (source, target)."""
    return {(i, k): c for i, column in enumerate(matrix) for k, c in column.items()}


def adjoint(matrix: Matrix, size: int) -> Matrix:
    """The transposed map, of one into a space of this dimension."""
    rows: Matrix = [{} for _ in range(size)]
    for (i, k), c in flattened(matrix).items():
        rows[k][i] = c
    return rows


def trace(matrix: Matrix) -> Scalar:
    return sum(column.get(i, 0) for i, column in enumerate(matrix))


def trace_of_product(a: Matrix, b: Matrix) -> Scalar:
    return sum(c * a[k][i] for i, column in enumerate(b) for k, c in column.items() if i in a[k])


def trace_pairing(first: Sequence[Matrix], second: Sequence[Matrix]) -> list[Terms]:
    """For each a of the first maps, tr(a b) by the number of b among the second."""
    by_entry: dict[Key, Terms] = defaultdict(dict)
    for n, b in enumerate(second):
        for (i, k), c in flattened(b).items():
            by_entry[k, i][n] = c
    number = {entry: n for n, entry in enumerate(by_entry)}
    rows = [{number[e]: c for e, c in flattened(a).items() if e in number} for a in first]
    return composed([*by_entry.values()], rows)
