"""Splitting and composition methods: products of flows, with conditions in a free Lie algebra."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from string import ascii_lowercase
from typing import Self, TypeAlias, Unpack

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics.trees import Tree, branches, root_label
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display import boxes
from postlie.display.boxes import Block, Grid, Spelt
from postlie.display.names import name_formula
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.flows.integrators.balls import (
    are_exact,
    centre,
    exported_row,
    may_vanish,
    on_balls,
)
from postlie.flows.integrators.entries import Scalars, listed, read_row, ring_for
from postlie.flows.integrators.integrator import require_name
from postlie.flows.integrators.order import WordTheory
from postlie.flows.integrators.parts import LieSeries, PartedIntegrator
from postlie.flows.integrators.properties import (
    Geometry,
    Property,
    PropertyCondition,
    searched_order,
    verdict,
    weight_of,
)
from postlie.flows.integrators.rounding import (
    shown,
)
from postlie.flows.integrators.scheme import StageRow
from postlie.flows.series.lie_series import log_product
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.memo import Memo

#: Which of the flows is taken, and for what fraction of the step.
Factor: TypeAlias = tuple[int, Scalar]


def log_of_flows(exponents: list[LieSeries]) -> LieSeries:
    """Exact flows are exp∗ in a post-Lie algebra, and exp in a plain Lie algebra."""
    return log_product(exponents, double=isinstance(exponents[0].parent, PostLieAlgebra))


def generic_names(letter: str, stages: int, symmetric: bool) -> list[str]:
    limits.enforce("dimension", stages, "the number of stages")
    return [f"{letter}{min(i, stages + 1 - i) if symmetric else i}" for i in range(1, stages + 1)]


def read_rows(rows: dict[str, object], scalars: Scalars) -> tuple[Ring, tuple[StageRow, ...]]:
    given = {name: listed(row, name) for name, row in rows.items()}
    if len({*(lengths := [*map(len, given.values())])}) > 1:
        raise PostLieError(
            f"{' and '.join(given)} must have one entry for each stage, but have "
            f"{' and '.join(map(str, lengths))}; write 0 for a flow that is not taken"
        )
    if not lengths[0]:
        raise PostLieError("a method needs at least one stage")
    limits.enforce("dimension", lengths[0], "the number of stages")
    ring = ring_for([x for row in given.values() for x in row], scalars)
    return ring, tuple(read_row(ring, name, row) for name, row in given.items())


def row_table(rows: dict[str, StageRow]) -> Grid:
    cells = tuple(
        ((Spelt(x, name_formula(x)),), *((shown(c),) for c in row)) for x, row in rows.items()
    )
    return Grid("c|" + "c" * (len(cells[0]) - 1), cells)


@attrs.frozen(init=False, repr=False)
class Splitting(PartedIntegrator):
    """exp(a₁A) exp(b₁B) ⋯ exp(aₛA) exp(bₛB), in the exact flows of the parts of f = A + B.

    The leftmost flow is taken first. Further lists belong to further parts C, D, …. `Method` says
    what entries and options can be. In a post-Lie algebra the flows are exp∗.

    >>> Splitting(["1/2", "1/2"], [1, 0]).leading_error()
    -1/24 [A, [A, B]] + 1/12 [[A, B], B]
    """

    _ring: Ring
    _rows: tuple[StageRow, ...]
    name: str | None = attrs.field(eq=False)

    def __init__(
        self,
        a: Iterable[object],
        b: Iterable[object],
        *others: Iterable[object],
        name: str | None = None,
        **scalars: Unpack[Scalars],
    ) -> None:
        if len(others) + 2 > len(ascii_lowercase):
            raise PostLieError(f"a splitting has at most {len(ascii_lowercase)} parts, A to Z")
        rows: dict[str, object] = dict(zip(ascii_lowercase, (a, b, *others), strict=False))
        self.__attrs_init__(*read_rows(rows, scalars), require_name(name))

    @classmethod
    def generic(cls, stages: int, *, symmetric: bool = False) -> Self:
        """The method with the parameters a1, …, b1, …. If `symmetric`, its last b is 0."""
        s = require_integer(stages, "the number of stages", minimum=1)
        a, b = generic_names("a", s, symmetric), generic_names("b", s - symmetric, symmetric)
        return cls(a, [*b, *[0] * symmetric], parameters=dict.fromkeys(a + b))

    @property
    def ring(self) -> Ring:
        return self._ring

    @property
    def coefficients(self) -> tuple[StageRow, ...]:
        """One row for each part."""
        return tuple(map(exported_row, self._rows))

    @property
    def _has_balls(self) -> bool:
        return not all(map(are_exact, self._rows))

    @property
    def a(self) -> StageRow:
        """The fractions of the flows of A."""
        return self.coefficients[0]

    @property
    def b(self) -> StageRow:
        """The fractions of the flows of B."""
        return self.coefficients[1]

    def then(self, other: Splitting) -> Self:
        """A whole step of this method, then one of `other`. Neighbouring flows of a part merge."""
        if not isinstance(other, Splitting):
            raise OperandError(f"expected a splitting method, not {quoted(other)}")
        self._one_each(other._rows)
        ring = join(self.ring, other.ring)
        return self._from(
            ring, [(n, on_balls(ring.convert)(c)) for n, c in self._factors() + other._factors()]
        )

    def adjoint(self) -> Self:
        """The same flows in the opposite order. To test symmetry, ask `is_symmetric()`."""
        return self._from(self.ring, self._factors()[::-1])

    def _from(self, ring: Ring, factors: list[Factor]) -> Self:
        stages, last = [[0] * len(self._rows)], -1
        for part, fraction in _merged(factors):
            if part <= last:
                stages.append([0] * len(self._rows))
            stages[-1][part], last = fraction, part
        return type(self)(*zip(*stages, strict=True), ring=ring)

    def _factors(self) -> list[Factor]:
        return _merged(x for stage in zip(*self._rows, strict=True) for x in enumerate(stage))

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        return type(self)(*([*map(homomorphism, row)] for row in self._rows), ring=ring)

    @property
    def _labels(self) -> tuple[str, ...]:
        return tuple(ascii_lowercase[: len(self._rows)].upper())

    def _theory(self, lie_group: bool) -> WordTheory:
        return self._theory_of(self._factors())

    def _theory_of(self, factors: list[Factor]) -> WordTheory:
        labels = self._labels
        exponents = [(dict.fromkeys(labels, 0) | {labels[n]: c}).__getitem__ for n, c in factors]
        algebra, entries = FreeLie(labels, ring=self.ring), [c for _, c in factors]
        return WordTheory(algebra, exponents, lambda _: 1, entries, bound=len(factors))

    def _geometry(self) -> Geometry:
        return _SplittingGeometry(self)

    def _modified(self, fields: list[LieSeries]) -> LieSeries:
        flows = [fields[part] * centre(c) for part, c in self._factors()]
        return log_of_flows(flows or [0 * fields[0]])

    def _lifted(self, error: AlgebraElement, parts: list[AlgebraElement]) -> AlgebraElement:
        g = parts[0].parent
        flows = g.double() if isinstance(g, PostLieAlgebra) else g
        return g(super()._lifted(error, [*map(flows, parts)]))

    def _title(self) -> str:
        return self._titled("splitting method", len(self.a))

    def _coefficients(self) -> Block:
        return row_table(dict(zip(ascii_lowercase, self._rows, strict=False)))


def _merged(factors: Iterable[Factor]) -> list[Factor]:
    kept: list[Factor] = []
    for part, fraction in factors:
        if kept and kept[-1][0] == part:
            fraction = kept.pop()[1] + fraction
        if fraction:
            kept.append((part, fraction))
    return kept


def word_symmetry(
    ours: list[Factor], theirs: list[Factor], theory_of: Callable[[list[Factor]], WordTheory]
) -> Property:
    """A product of flows is symmetric if each word has the same coefficient in its adjoint."""
    if all(m == n and may_vanish(c - d) for (m, c), (n, d) in zip(ours, theirs, strict=True)):
        return Property("symmetric", "holds", is_rounded=ours != theirs)
    theory, adjoint = theory_of(ours), theory_of(theirs)
    g, last = theory.algebra, searched_order(theory.algebra)

    def differences() -> Iterator[PropertyCondition]:
        for order, word in ((n, word) for n in range(1, last + 1) for word in theory.keys(n)):
            if (left := theory.weights[word]) != (right := adjoint.weights[word]):
                x = g.wrap_terms({word: 1})
                formula = *weight_of(x), boxes.EQUALS, *weight_of(x, adjoint=True)
                yield PropertyCondition(order, left, right, formula)

    return verdict("symmetric", differences(), last, g.ring, is_decided=False)


class _SplittingGeometry(Geometry):
    def __init__(self, method: Splitting) -> None:
        super().__init__(FreePreLie(method._labels, ring=method.ring))
        self._method = method
        self._factors = [(method._labels[part], c) for part, c in method._factors()]
        self._flows = Memo(self._flow)

    def _flow(self, tree: Tree) -> list[StageRow]:
        """During each factor, the weight of the tree as a polynomial in the time from 0 to 1."""
        found: list[StageRow] = []
        for n, (label, fraction) in enumerate(self._factors):
            slope: StageRow = ()
            if label == root_label(tree):
                slope = reduce(_times, (self._flows[b][n] for b in branches(tree)), (fraction,))
            start = sum(found[-1]) if found else 0
            found.append((start, *(c * mpq(1, k) for k, c in enumerate(slope, 1))))
        return found

    def weight(self, tree: Tree) -> Scalar:
        return sum(self._flows[tree][-1]) if self._factors else 0

    def symmetry(self) -> Property:
        factors = self._method._factors()
        return word_symmetry(factors, factors[::-1], self._method._theory_of)

    def symplecticity(self) -> Property:
        """Each factor is the exact flow of a Hamiltonian field."""
        return self.judged("symplectic", [])


def _times(left: StageRow, right: StageRow) -> StageRow:
    product = [0] * (len(left) + len(right) - 1)
    for i, x in enumerate(left):
        for j, y in enumerate(right):
            product[i + j] += x * y
    return tuple(product)
