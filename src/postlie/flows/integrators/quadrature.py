"""The tableaux on the nodes of Gauss, Radau and Lobatto, as rational matrices.

The nodes of eight Gauss stages generate a field of degree 384. But a vector of stage values is a
polynomial modulo the polynomial of the nodes, and on powers of x the tableau is rational. So order,
properties and B-series never need that field.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import comb

import attrs
from flint import fmpq_mat, fmpq_poly
from gmpy2 import mpq

from postlie.arithmetic.scalars.algebraic import (
    from_flint,
    to_flint,
)
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.flows.integrators.scheme import StageRow
from postlie.flows.integrators.tableau import StageMatrix, Tableau, dot


@attrs.frozen(slots=False)
class PolynomialTableau(Tableau):
    """A vector lists the coefficients of the polynomial that has its values at the nodes."""

    nodal: fmpq_poly

    @property
    def one(self) -> StageRow:
        return (1,) + (0,) * (self.size - 1)

    def times(self, left: StageRow, right: StageRow) -> StageRow:
        u, v = (fmpq_poly([*map(to_flint, x)]) for x in (left, right))
        return first_coefficients(u * v % self.nodal, self.size)

    @cached_property
    def _gram(self) -> fmpq_mat:
        return _gram(self.nodal, self.b[""])

    def weighted(self, label: str, vector: StageRow) -> StageRow:
        return as_rows(as_matrix([vector]) * self._gram)[0]

    def determinant(self) -> list[Scalar]:
        return [*first_coefficients(as_matrix(self.A[""]).charpoly(), self.size + 1)[::-1]]

    def is_explicit(self) -> bool:
        return False

    def is_plainly_symmetric(self) -> bool:
        """The reflection x ↦ 1 − x reverses the stages, if it keeps the nodes."""
        mirror, size = fmpq_poly([1, -1]), self.size
        R = as_matrix([first_coefficients(mirror**k, size) for k in range(size)]).transpose()
        is_adjoint = R * as_matrix(self.A[""]) == as_matrix(self.adjoint().A[""]) * R
        return is_adjoint and not self.nodal(mirror) % self.nodal


def first_coefficients(polynomial: fmpq_poly, count: int) -> StageRow:
    return tuple(from_flint(polynomial[k]) for k in range(count))


def as_matrix(rows: Sequence[StageRow]) -> fmpq_mat:
    return fmpq_mat([[*map(to_flint, row)] for row in rows])


def as_rows(matrix: fmpq_mat) -> StageMatrix:
    return tuple(tuple(map(from_flint, row)) for row in matrix.tolist())


def _gram(nodal: fmpq_poly, b: StageRow) -> fmpq_mat:
    """The quadrature rule on the products of two powers of x."""
    s, x = len(b), fmpq_poly([0, 1])
    moments = [dot(b, first_coefficients(x**k % nodal, s)) for k in range(2 * s - 1)]
    return as_matrix([tuple(moments[i : i + s]) for i in range(s)])


def _legendre(n: int) -> fmpq_poly:
    """On the interval from 0 to 1."""
    return fmpq_poly([(-1) ** (n + k) * comb(n, k) * comb(n + k, k) for k in range(n + 1)])


def polynomial_tableau(variant: str, s: int) -> PolynomialTableau:
    lower = {"": (0, 0), "IIA": (-1, 1), "IA": (1, 1)}.get(variant, (-1, 2))
    nodal, x = _legendre(s) + lower[0] * _legendre(s - lower[1]), fmpq_poly([0, 1])
    b = tuple(mpq(1, k + 1) for k in range(s))
    columns = [x**k / k % nodal for k in range(1, s + 1)]
    if variant == "IIIC":
        # Lower powers are integrated, and the first column of the tableau is constant.
        first = first_coefficients(nodal // x, s)
        known = sum(
            (to_flint(c) * column for c, column in zip(first[:-1], columns, strict=False)), 0 * x
        )
        columns[-1] = (to_flint(dot(b, first)) - known) / to_flint(first[-1])
    A = as_matrix([first_coefficients(column, s) for column in columns]).transpose()
    if variant in ("IA", "IIIB"):
        # The partner of collocation in bᵢâᵢⱼ + bⱼaⱼᵢ = bᵢbⱼ.
        gram = _gram(nodal, b)
        A = as_matrix([b, *[(0,) * s] * (s - 1)]) - gram.solve(A.transpose() * gram)
    return PolynomialTableau(QQ, {"": as_rows(A)}, {"": b}, nodal)
