"""Matrices as lists of sparse columns: `matrix[j]` is the image of j, and `matrix[j][i]` an entry.

With parameters, ranks, kernels and inverses are generic. Use a `Span` to learn what they assume.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations
from math import prod
from typing import TypeAlias

from postlie.arithmetic.matrices.dense import are_rational, from_dense, to_dense
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, combination, linear

Matrix: TypeAlias = list[Terms]

# FLINT takes over a product of rational matrices once it has this many terms for each entry.
_DENSE = 4


def identity(size: int) -> Matrix:
    return [{i: 1} for i in range(size)]


def applied(matrix: Matrix, vector: Terms) -> Terms:
    return linear(matrix.__getitem__, vector)


def composed(second: Matrix, first: Matrix) -> Matrix:
    """The map that applies `first`, and then `second`."""
    terms = sum(len(second[k]) for column in first for k in column)
    entries = len(first) * max(len(second), max(map(len, second), default=0))
    if terms <= _DENSE * entries or not are_rational([*first, *second]):
        return [applied(second, column) for column in first]
    keys = list({key: None for column in second for key in column})
    return from_dense(to_dense(first, range(len(second))) * to_dense(second, keys), keys)


def transposed(images: Mapping[Key, Terms]) -> dict[Key, Terms]:
    """The rows that are not zero, of the matrix with these columns."""
    rows: dict[Key, Terms] = defaultdict(dict)
    for column, image in images.items():
        for key, c in image.items():
            rows[key][column] = c
    return dict(rows)


def rank(ring: Ring, vectors: Iterable[Terms]) -> int:
    return Span.of_equations(ring, vectors).rank


def annihilating(ring: Ring, images: Mapping[Key, Terms]) -> Span:
    """The equations whose `solutions(images)` are the kernel of the map with these images."""
    return Span.of_equations(ring, transposed(images).values())


def kernel(ring: Ring, images: Mapping[Key, Terms]) -> list[Terms]:
    """A basis of the kernel. It mixes no keys whose images are unrelated, so it keeps weights."""
    return list(annihilating(ring, images).solutions(images).values())


def inverse(ring: Ring, matrix: Matrix) -> Matrix:
    """The inverse of a square matrix, over the field of fractions."""
    span = Span.of_equations(ring, matrix)
    if span.rank < len(matrix):
        raise PostLieError("the matrix has no inverse")
    return [span.coordinates(unit) or {} for unit in identity(len(matrix))]


def determinant(ring: Ring, matrix: Matrix) -> Scalar:
    """The determinant of a square matrix, in `ring`."""
    if ring.equations:
        # There may be no field to divide in.
        return (-1) ** len(matrix) * characteristic_polynomial(ring, matrix)[0]
    span = Span(ring)
    if not all(map(span.add, matrix)):
        return 0
    swaps = sum(i > j for i, j in combinations(span.pivots, 2))
    return ring.convert((-1) ** swaps * prod(span.divisors))


def characteristic_polynomial(ring: Ring, matrix: Matrix) -> list[Scalar]:
    """The coefficients of det(t − matrix) from t⁰ up, by Faddeev and LeVerrier."""
    coefficients: list[Scalar] = [1]
    product: Matrix = [{} for _ in matrix]
    for k in range(1, len(matrix) + 1):
        shifted = [combination((1, x), (coefficients[-1], {i: 1})) for i, x in enumerate(product)]
        product = composed(matrix, shifted)
        coefficients.append(ring.divide(sum(x.get(i, 0) for i, x in enumerate(product)), -k))
    return coefficients[::-1]
