"""Collocation, and the methods on the nodes of Gauss, Radau and Lobatto."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, reduce
from itertools import accumulate, combinations
from math import factorial
from operator import mul
from typing import ClassVar, Unpack

from flint import acb_mat
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import (
    Algebraic,
    polynomial_root,
    precision,
)
from postlie.arithmetic.scalars.number_fields import generators_of, number_field
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.display.boxes import Block, Spelt
from postlie.errors import PostLieError, quoted, require_integer
from postlie.flows.integrators import expansion
from postlie.flows.integrators.balls import (
    centre,
    on_balls,
    reciprocal,
)
from postlie.flows.integrators.entries import Scalars, listed, read_row, ring_for
from postlie.flows.integrators.families import RungeKutta, tableau_grid
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.order import ClassicalTheory, LieGroupTheory, OrderTheory
from postlie.flows.integrators.quadrature import (
    PolynomialTableau,
    as_matrix,
    as_rows,
    first_coefficients,
    polynomial_tableau,
)
from postlie.flows.integrators.rounding import (
    decimal_box,
    entry_text,
)
from postlie.flows.integrators.scheme import Scheme, StageRow
from postlie.flows.integrators.tableau import StageMatrix, Tableau, image
from postlie.flows.series.series import Series
from postlie.flows.series.substitution import substitute
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.linear.element import Element
from postlie.instances.free.free_pre_lie import FreePreLie

_VARIANTS = {"gauss": ("",), "radau": ("IIA", "IA"), "lobatto": ("IIIA", "IIIB", "IIIC")}
_SHOWN_PLACES = 10


def _value(polynomial: StageRow, x: Scalar) -> Scalar:
    return reduce(lambda total, c: total * x + c, reversed(polynomial), 0)


def _lagrange(nodal: StageRow, node: Scalar, ring: Ring) -> StageRow:
    """The polynomial that is 1 at this root of `nodal`, and 0 at the others."""
    quotient = tuple(accumulate(nodal[:0:-1], lambda total, c: total * node + c))[::-1]
    scale = reciprocal(_value(quotient, node), ring)
    return tuple(c * scale for c in quotient)


def collocation(
    c: Iterable[object], *, name: str | None = None, **scalars: Unpack[Scalars]
) -> RungeKutta:
    """The collocation method on distinct nodes: aᵢⱼ and bⱼ integrate ℓⱼ from 0 to cᵢ and to 1.

    Nodes with parameters are assumed to differ. `Method` says what entries and options can be.

    >>> collocation(["1/3", 1])
    implicit Runge–Kutta method, 2 stages
    1/3  |  5/12  -1/12
    1    |  3/4   1/4
    -----+-------------
         |  3/4   1/4
    """
    given = listed(c, "the nodes")
    if not given:
        raise PostLieError("collocation needs at least one node")
    limits.enforce("degree", len(given), "the number of nodes")
    ring = ring_for(given, scalars)
    nodes = read_row(ring, "the nodes", given)
    for (i, x), (j, y) in combinations(enumerate(nodes, 1), 2):
        if x == y:
            raise PostLieError(
                f"the nodes must be distinct, but nodes {i} and {j} are both {entry_text(ring, x)}"
            )
    if ring.parameters:
        ring = ring_for(
            [],
            {
                "ring": ring,
                "parameters": ring.parameters,
                "nonzero": [centre(x - y) for x, y in combinations(nodes, 2)],
            },
        )
        nodes = tuple(map(on_balls(ring.convert), nodes))
    nodal: StageRow = (1,)
    for x in nodes:
        nodal = tuple(u - x * v for u, v in zip((0, *nodal), (*nodal, 0), strict=True))
    integrals = [
        (0, *(u * mpq(1, k) for k, u in enumerate(_lagrange(nodal, x, ring), 1))) for x in nodes
    ]
    *A, b = ([_value(integral, x) for integral in integrals] for x in (*nodes, 1))
    return RungeKutta(A, b, name=name, ring=ring)


def _field_of(nodes: Iterable[Algebraic]) -> Ring:
    generators = [g for node in nodes for g in generators_of(node)]
    return free_ring((), number_field(*generators)) if generators else QQ


def _number(ring: Ring, node: Algebraic) -> Scalar:
    return mpq(-node.minimal[0], node.minimal[1]) if node.degree == 1 else ring.algebraic(node)


class QuadratureMethod(RungeKutta):
    """What `gauss`, `radau` and `lobatto` build. It computes its entries only on demand."""

    _plain: ClassVar[type | None] = RungeKutta
    #: The family, the number of stages and the variant.
    recipe: tuple[str, int, str]

    def __init__(self, family: str, stages: int, variant: str = "") -> None:
        count = require_integer(stages, "the number of stages", minimum=1 + (family == "lobatto"))
        limits.enforce("degree", count, "the number of stages")
        if variant not in _VARIANTS[family]:
            known = ", ".join(_VARIANTS[family])
            raise PostLieError(f"the variants of {family} are {known}, not {quoted(variant)}")
        vars(self).update(recipe=(family, count, variant))
        object.__setattr__(self, "name", f"{family.title()} {variant}".strip())
        object.__setattr__(self, "_node_defects", ())

    def __reduce__(self) -> tuple[object, ...]:
        return QuadratureMethod, self.recipe

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Method) and other._tableau().size != self._model.size:
            return False
        if isinstance(other, QuadratureMethod) and not self._is_shown_exactly:
            return self._model == other._model
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._model.size)

    # The rational model.

    @cached_property
    def _model(self) -> PolynomialTableau:
        return polynomial_tableau(self.recipe[2], self.recipe[1])

    def _tableau(self) -> Tableau:
        return self._model

    def _theory(self, lie_group: bool) -> OrderTheory:
        return (LieGroupTheory if lie_group else ClassicalTheory)(self._model)

    def _field(self, f: Element | Series, order: int | None) -> Series[AlgebraElement]:
        field = expansion.field_series(QQ, f, order)
        return field if field[0].parent.is_known_zero("bracket") else super()._field(f, order)

    def _exponents(self, field: Series[AlgebraElement]) -> list[Series[AlgebraElement]]:
        if not field[0].parent.is_known_zero("bracket"):
            return super()._exponents(field)
        trees = expansion.field_series(field.parent.ring, FreePreLie()("[]"), field.order)
        series = expansion.b_series(self._model, trees)
        return [series if expansion.are_generators([field], None) else substitute(series, field)]

    # The entries.

    @cached_property
    def _nodes(self) -> list[Algebraic]:
        return [polynomial_root(self._model.nodal, k + 1) for k in range(self._model.size)]

    @cached_property
    def _degree(self) -> int:
        """A bound for the degree of the field of all nodes. Symmetric ones come in pairs."""
        n = sum(node.degree > 1 for node in self._nodes)
        return factorial(n) if self.recipe[0] == "radau" else 2 ** (n // 2) * factorial(n // 2)

    @cached_property
    def _common_field(self) -> Ring:
        limits.enforce("degree", self._degree, "the degree of the one field that holds all entries")
        return _field_of(self._nodes[place] for place in self._unmirrored)

    @cached_property
    def _unmirrored(self) -> list[int]:
        """For each node the place of c or of 1 − c, which a field is slow to relate."""
        places = range(self._model.size)
        return [min(k, places[-1] - k) if self.recipe[0] != "radau" else k for k in places]

    def _in_field(self, *places: int) -> tuple[Ring, list[Scalar]]:
        """Some nodes, in the field of all, or in their own if that is out of reach."""
        nodes = [self._nodes[self._unmirrored[k]] for k in places]
        is_small = self._degree <= limits.current("degree")
        ring = self._common_field if is_small else _field_of(nodes)
        numbers = zip(places, (_number(ring, node) for node in nodes), strict=True)
        return ring, [x if self._unmirrored[k] == k else 1 - x for k, x in numbers]

    @cached_property
    def _entries(self) -> StageMatrix:
        """The coefficients E of aᵢⱼ = Σ Eₖₗ cᵢᵏ cⱼˡ, and a last row for bⱼ, with no division."""
        model = self._model
        nodal, scale = model.nodal, model.nodal.derivative().xgcd(model.nodal)[1]
        # The coefficient of xᵏ in nodal(x)/((x − c) nodal′(c)), as a polynomial in c.
        cardinal = [nodal.right_shift(k + 1) * scale % nodal for k in range(model.size)]
        rows = as_matrix([*model.A[""], model.b[""]])
        return as_rows(rows * as_matrix([first_coefficients(x, model.size) for x in cardinal]))

    @cached_property
    def A(self) -> StageMatrix:
        """The matrix. With many stages, each entry lies in the field of its own two nodes."""
        size = self._model.size
        degree = max(node.degree for node in self._nodes) ** 2
        limits.enforce(
            "polynomial_work", size**2 * degree**4, "the work to write A in exact numbers"
        )

        def entry(i: int, j: int) -> Scalar:
            ring, (x, y) = self._in_field(i, j)
            powers = tuple(accumulate([y] * (size - 1), mul, initial=1))
            return ring(_value(image(self._entries[:-1], powers), x))

        return tuple(tuple(entry(i, j) for j in range(size)) for i in range(size))

    @cached_property
    def b(self) -> StageRow:
        """The weights."""
        nodes = map(self._in_field, range(self._model.size))
        return tuple(R(_value(self._entries[-1], x)) for R, (x,) in nodes)

    @cached_property
    def c(self) -> StageRow:
        """The nodes: the sums of the rows of `A`."""
        sums = image(self._model.A[""], self._model.one)
        return tuple(R(_value(sums, x)) for R, (x,) in map(self._in_field, range(len(sums))))

    @cached_property
    def _scheme(self) -> Scheme:
        ring = self._common_field
        *stages, update = ((tuple(map(ring.convert, row)),) for row in (*self.A, self.b))
        return Scheme.of(ring, stages, update, [0] * len(stages))

    @cached_property
    def _given(self) -> Scheme:
        return self._scheme

    @cached_property
    def _floats(self) -> list[tuple[float, ...]]:
        """The rows of A, and then b."""
        model = self._model
        with precision(128 + 16 * model.size):
            nodes = [node.ball() for node in self._nodes]
            powers = acb_mat([[x**k for k in range(model.size)] for x in nodes])
            inverse = powers.inv()
            A = powers * acb_mat(as_matrix(model.A[""])) * inverse
            rows = *A.tolist(), *(acb_mat(as_matrix([model.b[""]])) * inverse).tolist()
            return [tuple(0.0 if x.contains(0) else float(x.real) for x in row) for row in rows]

    def _rounded(self, evaluate: Callable[[Scalar], complex]) -> Scheme:
        *A, b = self._floats
        return Scheme.of(QQ, [(row,) for row in A], (b,), [0] * len(A))

    # What needs no entries.

    @property
    def _theory_ring(self) -> Ring:
        return QQ

    @property
    def _has_balls(self) -> bool:
        return False

    @property
    def commutators(self) -> int:
        """A Runge–Kutta method has none."""
        return 0

    def is_explicit(self) -> bool:
        return False

    @property
    def _is_shown_exactly(self) -> bool:
        return all(node.degree <= 2 for node in self._nodes)

    def _title(self) -> str:
        detail = "" if self._is_shown_exactly else ", exact but shown rounded"
        return self._titled("implicit Runge–Kutta method", self._model.size, detail)

    def _coefficients(self) -> Block:
        if self._is_shown_exactly:
            return super()._coefficients()

        def fixed(row: Iterable[float]) -> list[Spelt]:
            return [decimal_box(f"{round(x, _SHOWN_PLACES) + 0.0:.{_SHOWN_PLACES}f}") for x in row]

        *A, b = self._floats
        return tableau_grid(fixed(map(sum, A)), [*map(fixed, A)], fixed(b), is_explicit=False)


def gauss(stages: int) -> RungeKutta:
    """The Gauss–Legendre method, of order 2s for s stages.

    >>> gauss(10).order()
    20
    """
    return QuadratureMethod("gauss", stages)


def radau(stages: int, variant: str = "IIA") -> RungeKutta:
    """Radau IIA, which is collocation with cₛ = 1, or "IA", with c₁ = 0. The order is 2s − 1.

    >>> radau(2).b, radau(3, "IA").order()
    ((mpq(3,4), mpq(1,4)), 5)
    """
    return QuadratureMethod("radau", stages, variant)


def lobatto(stages: int, variant: str = "IIIA") -> RungeKutta:
    """Lobatto IIIA, which is collocation at both ends, or "IIIB" or "IIIC". The order is 2s − 2.

    >>> lobatto(3).c
    (mpq(0,1), mpq(1,2), mpq(1,1))
    """
    return QuadratureMethod("lobatto", stages, variant)
