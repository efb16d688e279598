"""Exact square matrices as sparse terms `{(row, column): entry}`."""

from collections.abc import Iterable, Sequence
from typing import TypeGuard

from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import OperandError, quoted
from postlie.framework.linear.terms import Key, Terms, collected, combination, pruned


def read_matrix(rows: object, ring: Ring, order: int | None = None) -> tuple[int, Terms]:
    """The order and the entries of a square matrix given by rows, or by NumPy or SymPy."""
    rows = _listed(rows)
    if not _is_list(rows) or not all(map(_is_list, rows)):
        raise OperandError(f"expected a matrix as a list of rows, not {quoted(rows)}")
    order = len(rows) if order is None else order
    if len(rows) != order or any(len(row) != order for row in rows):
        raise OperandError(f"expected a matrix with {order} rows of {order} entries each")
    entries = {(i, j): ring.convert(c) for i, row in enumerate(rows) for j, c in enumerate(row)}
    return order, pruned(entries)


def entries_of(rows: object) -> list[object]:
    """The entries as they are given. Faults are left to `read_matrix`."""
    rows = _listed(rows)
    return [c for row in rows if _is_list(row) for c in row] if _is_list(rows) else []


def _listed(rows: object) -> object:
    return rows.tolist() if hasattr(rows, "tolist") else rows


def _is_list(value: object) -> TypeGuard[Sequence[Scalar]]:
    return isinstance(value, list | tuple)


def as_rows(matrix: Terms, order: int) -> list[list[Scalar]]:
    return [[exported(matrix.get((i, j), 0)) for j in range(order)] for i in range(order)]


def matrix_product(left: Terms, right: Terms) -> Terms:
    pairs: Iterable[tuple[Key, Scalar]] = (
        ((i, k), a * b) for (i, j), a in left.items() for (m, k), b in right.items() if j == m
    )
    return collected(pairs)


def commutator(left: Terms, right: Terms) -> Terms:
    return combination((1, matrix_product(left, right)), (-1, matrix_product(right, left)))


def strictly_lower_part(matrix: Terms) -> Terms:
    """The projection along the upper triangular matrices, as in an LU factorisation."""
    return {(i, j): entry for (i, j), entry in matrix.items() if i > j}


def skew_part(matrix: Terms) -> Terms:
    """The projection along the upper triangular matrices, as in a QR factorisation."""
    lower = strictly_lower_part(matrix)
    return lower | {(j, i): -entry for (i, j), entry in lower.items()}
