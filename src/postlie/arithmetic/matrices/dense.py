"""Dense rational matrices. Outside FLINT a row is a dictionary from columns to entries."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import TypeVar

from flint import fmpq, fmpq_mat, fmpz, nmod_mat
from gmpy2 import mpq

from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.ring import Irrational, Scalar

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


def independent_rows(matrix: fmpq_mat, rank: int = 0, known: int = 0) -> list[int]:
    """The positions of the rows that are independent of those before them modulo a large prime.

    They are independent over ℚ too. A prime is passed over if it finds fewer rows than `rank`,
    or misses one of the first `known` rows, which the caller knows to be independent.
    """
    columns = matrix.numer_denom()[0].transpose()
    primes = (p for p in count(2**60) if fmpz(p).is_prime())
    choices = (_pivots(*nmod_mat(columns, prime).rref()) for prime in primes)
    return next(rows for rows in choices if len(rows) >= rank and rows[:known] == [*range(known)])


def _pivots(reduced: fmpq_mat | nmod_mat, rank: int) -> list[int]:
    columns = iter(range(reduced.ncols()))
    return [next(j for j in columns if reduced[i, j]) for i in range(rank)]
