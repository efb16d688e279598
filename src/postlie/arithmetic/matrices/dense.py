"""Dense matrices of numbers. Outside FLINT a row is a dictionary from columns to entries."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count, product
from typing import TypeVar

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, nmod_mat
from gmpy2 import mpq

from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing

_Column = TypeVar("_Column", bound=Hashable)


def are_rational(rows: Iterable[Mapping[_Column, Scalar]]) -> bool:
    return not any(isinstance(c, Irrational) for row in rows for c in row.values())


def to_dense(rows: Sequence[Mapping[_Column, Scalar]], columns: Sequence[_Column]) -> fmpq_mat:
    """The matrix with the columns in this order. An entry is an `int`, an `mpq` or an `fmpq`."""
    matrix, place = fmpq_mat(len(rows), len(columns)), {key: j for j, key in enumerate(columns)}
    for i, row in enumerate(rows):
        for key, c in row.items():
            matrix[i, place[key]] = to_flint(c) if type(c) is mpq else c
    return matrix


def from_dense(matrix: fmpq_mat, columns: Sequence[_Column]) -> list[dict[_Column, Scalar]]:
    """The inverse of `to_dense`."""
    return [from_entries(zip(columns, row, strict=True)) for row in matrix.tolist()]


def from_entries(entries: Iterable[tuple[_Column, fmpq]]) -> dict[_Column, Scalar]:
    """A row of FLINT's numbers as one of ours."""
    return {key: int(c.p) if c.q == 1 else from_flint(c) for key, c in entries if c}


def reduced_rows(matrix: fmpq_mat, columns: Sequence[_Column]) -> list[dict[_Column, fmpq]]:
    """The reduced row echelon form, without its zeros. Each row starts with its pivot.

    >>> reduced_rows(to_dense([{"x": 2, "y": 1}, {"x": 4, "y": 2}], "xy"), "xy")
    [{'x': 1, 'y': 1/2}]
    """
    reduced, rank = matrix.rref()
    pivots = _pivots(reduced, rank)
    free = sorted(set(range(len(columns))).difference(pivots))
    return [
        {columns[j]: c for j in (pivot, *free) if j >= pivot and (c := reduced[i, j])}
        for i, pivot in enumerate(pivots)
    ]


def independent_rows(matrix: fmpq_mat, rank: int = 0, known: int = 0, group: int = 1) -> list[int]:
    """The positions of the rows that are independent of those before them modulo a large prime.

    They are independent over ℚ too. A prime is passed over if it finds fewer rows than `rank`,
    or misses one of the first `known` rows, which the caller knows to be independent. Rows that
    come in groups of this size count as one, and must be chosen together.
    """
    columns = matrix.numer_denom()[0].transpose()
    primes = (p for p in count(2**60) if fmpz(p).is_prime())
    choices = (_pivots(*nmod_mat(columns, prime).rref()) for prime in primes)
    for rows in choices:
        chosen = list(dict.fromkeys(row // group for row in rows))
        if rank <= len(rows) == group * len(chosen) and chosen[:known] == [*range(known)]:
            break
    return chosen


def reduced_over(
    ring: Ring, rows: Sequence[Mapping[_Column, Scalar]], columns: Sequence[_Column], known: int
) -> tuple[list[dict[_Column, Scalar]], list[int]]:
    """`reduced_rows` and `independent_rows`, for rational rows or over a number field.

    A row v over ℚ(θ) stands for the rational rows v, θv, θ²v, …, in which each entry is spread
    over its coefficients. Then the pivots come in whole groups, and the first row of each group
    is a reduced row over ℚ(θ).
    """
    if are_rational(rows):
        reduced = reduced_rows(matrix := to_dense(rows, columns), columns)
        exact = [from_entries(row.items()) for row in reduced]
        return exact, independent_rows(matrix, len(reduced), known)
    assert isinstance(ring, FractionRing)
    space, degree = ring.space, ring.space.field.degree
    spread: list[dict[tuple[_Column, int], fmpq]] = []
    for row in rows:
        tops = {key: ring.lowest_terms(c)[0] for key, c in row.items() if c}
        numbers = {key: space.coefficients(top)[()] for key, top in tops.items()}
        for _ in range(degree):
            spread.append({(k, n): c for k, x in numbers.items() for n, c in enumerate(x.coeffs())})
            numbers = {key: x.left_shift(1) % space.field.modulus for key, x in numbers.items()}
    places = list(product(columns, range(degree)))
    long_rows = reduced_rows(matrix := to_dense(spread, places), places)
    exact = []
    for long_row in long_rows[::degree]:
        entries = defaultdict[_Column, fmpq_poly](fmpq_poly)
        for (key, n), c in long_row.items():
            entries[key][n] = c
        exact.append(
            {key: ring.convert(ring.wrap(space.constant(x))) for key, x in entries.items()}
        )
    return exact, independent_rows(matrix, len(long_rows), known, degree)


def _pivots(reduced: fmpq_mat | nmod_mat, rank: int) -> list[int]:
    columns = iter(range(reduced.ncols()))
    return [next(j for j in columns if reduced[i, j]) for i in range(rank)]
