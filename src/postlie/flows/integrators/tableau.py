"""What a method is on ℝⁿ: matrices and weights that act on vectors of stage values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise, repeat, takewhile
from math import comb
from operator import mul, sub
from typing import TypeAlias

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.flows.integrators.balls import (
    centre,
    may_vanish,
    standing,
)
from postlie.flows.integrators.scheme import Scheme, StageRow

StageMatrix: TypeAlias = tuple[StageRow, ...]


def dot(left: StageRow, right: StageRow) -> Scalar:
    return sum(map(mul, left, right))


def image(matrix: StageMatrix, vector: StageRow) -> StageRow:
    return tuple([sum(map(mul, row, vector)) for row in matrix])


@attrs.frozen
class Tableau:
    """A matrix A and weights b for each part of the field, under the label of its nodes.

    Vectors multiply stage by stage. A subclass may write them in another basis, so the code here
    uses nothing but `one`, `times` and `weighted`.
    """

    ring: Ring
    A: dict[str, StageMatrix]
    b: dict[str, StageRow]

    @staticmethod
    def of(scheme: Scheme) -> Tableau:
        A = tuple(map(scheme.total, scheme.stages))
        return Tableau(scheme.ring, {"": A}, {"": scheme.total(scheme.update)})

    @property
    def size(self) -> int:
        return len(next(iter(self.b.values())))

    @property
    def names(self) -> tuple[str, ...] | None:
        """The generators of the free algebras in which its series lie."""
        return None if "" in self.b else tuple(self.b)

    @property
    def one(self) -> StageRow:
        return (1,) * self.size

    def times(self, left: StageRow, right: StageRow) -> StageRow:
        return tuple(map(mul, left, right))

    def weighted(self, label: str, vector: StageRow) -> StageRow:
        """The row that takes any u to b(vector · u)."""
        return self.times(self.b[label], vector)

    def entries(self) -> list[Scalar]:
        return [x for label, A in self.A.items() for row in (*A, self.b[label]) for x in row]

    def centred(self) -> Tableau:
        """With each ball taken as exact."""
        A = {x: tuple(tuple(map(centre, row)) for row in A) for x, A in self.A.items()}
        return Tableau(self.ring, A, {x: tuple(map(centre, b)) for x, b in self.b.items()})

    def is_explicit(self) -> bool:
        return not any(any(row[i:]) for A in self.A.values() for i, row in enumerate(A))

    def order_bound(self) -> int:
        """The stability function has degree at most s, above and below."""
        return self.size if self.is_explicit() else 2 * self.size

    def adjoint(self) -> Tableau:
        """𝟙b − A, with the stages in their old order."""

        def turned(A: StageMatrix, b: StageRow) -> StageMatrix:
            rows = zip(self.one, A, strict=True)
            return tuple(tuple(e * w - a for w, a in zip(b, row, strict=True)) for e, row in rows)

        return attrs.evolve(
            self, A={label: turned(A, self.b[label]) for label, A in self.A.items()}
        )

    def combined(self, ring: Ring, factors: list[Scalar]) -> Tableau:
        """The sum of the parts, each times its factor."""

        def row(*rows: StageRow) -> StageRow:
            columns = zip(*rows, strict=True)
            return tuple(dot(tuple(factors), tuple(map(ring.convert, xs))) for xs in columns)

        return Tableau(ring, {"": tuple(map(row, *self.A.values()))}, {"": row(*self.b.values())})

    def _units(self) -> list[StageRow]:
        return [tuple(int(i == j) for j in range(self.size)) for i in range(self.size)]

    def is_plainly_symmetric(self) -> bool:
        """Whether it is its adjoint with the stages reversed. That suffices, but is not needed."""
        theirs = self.adjoint()
        rows = (
            pair
            for x, A in theirs.A.items()
            for pair in zip((*self.A[x], self.b[x]), (*A[::-1], theirs.b[x]), strict=True)
        )
        return all(all(map(may_vanish, map(sub, ours, other[::-1]))) for ours, other in rows)

    def has_cooper_condition(self, first: str, second: str) -> bool:
        """Whether bᵢâᵢⱼ + b̂ⱼaⱼᵢ = bᵢb̂ⱼ, where the hat marks the second part."""
        ours, theirs = (
            [self.weighted(x, column) for column in zip(*self.A[y], strict=True)]
            for x, y in ((first, second), (second, first))
        )
        return all(
            may_vanish(ours[j][i] + theirs[i][j] - u * v)
            for i, u in enumerate(self.b[first])
            for j, v in enumerate(self.b[second])
        )

    def assured_order(self) -> int:
        """Butcher (1964): B(p), C(η) and D(ζ) give the order min(p, η + ζ + 1, 2η + 2)."""
        if self.names:
            return 0
        A, b, times = self.A[""], self.b[""], self.times
        powers = list(
            accumulate(repeat(image(A, self.one), 2 * self.size), times, initial=self.one)
        )
        transposed = tuple(zip(*A, strict=True))

        def reach(sides: Iterator[tuple[StageRow, Iterable[Scalar]]]) -> int:
            """For how many k the first row, times k, is the second."""
            # A quadrature rule misses its first condition by about 4⁻ᵏ.
            holds = (
                all(standing(k * x - y, 1, 2 * k) == "met" for x, y in zip(*pair, strict=True))
                for k, pair in enumerate(sides, 1)
            )
            return sum(takewhile(bool, holds))

        p = reach(((dot(b, power),), (1,)) for power in powers[:-1])
        eta = reach((image(A, lower), upper) for lower, upper in pairwise(powers))
        rows = pairwise(self.weighted("", power) for power in powers)
        zeta = reach((image(transposed, lower), map(sub, b, upper)) for lower, upper in rows)
        return min(p, eta + zeta + 1, 2 * eta + 2)

    def stability_polynomials(self) -> tuple[list[Scalar], list[Scalar]]:
        """The coefficients of P and Q = det(1 − zA) in 1 + zb(1 − zA)⁻¹𝟙 = P/Q."""
        A, b, size = self.A[""], self.b[""], self.size
        if self.ring.parameters:
            self._refuse_long_powers()
        below, series, vector = self.determinant(), [1], self.one
        for _ in range(size):
            series.append(dot(b, vector))
            vector = image(A, vector)
        return [dot(tuple(below), tuple(series[n::-1])) for n in range(size + 1)], below

    def determinant(self) -> list[Scalar]:
        """The coefficients of det(1 − zA), by Newton's identities."""
        coefficients: list[Scalar] = [1]
        columns, traces = self._units(), []
        for k in range(1, 1 if self.is_explicit() else self.size + 1):
            columns = [image(self.A[""], column) for column in columns]
            traces.append(sum(column[i] for i, column in enumerate(columns)))
            coefficients.append(dot(tuple(traces), tuple(coefficients[::-1])) * mpq(-1, k))
        return coefficients

    def _refuse_long_powers(self) -> None:
        """With a parameter in each entry, a power of A has a term for each walk on the stages."""
        pattern, walks = tuple(tuple(map(bool, row)) for row in self.A[""]), self.one
        for k in range(1, self.size + 1):
            walks = image(pattern, walks)
            terms = min(sum(walks), comb(len(self.ring.parameters) + k, k))
            limits.enforce("terms", terms, "the estimated number of terms in the powers of A")
