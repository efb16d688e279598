"""Additive and partitioned Runge–Kutta methods."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, ClassVar, Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.boxes import Block, Either, Indented, Prose
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.flows.integrators import expansion
from postlie.flows.integrators.balls import (
    on_balls,
)
from postlie.flows.integrators.entries import listed
from postlie.flows.integrators.equations import stability_function
from postlie.flows.integrators.families import RungeKutta, generic_tableau
from postlie.flows.integrators.integrator import require_name
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.order import ClassicalTheory, LieGroupTheory, OrderTheory
from postlie.flows.integrators.parts import LieSeries, PartedIntegrator
from postlie.flows.integrators.properties import Geometry
from postlie.flows.integrators.scheme import Scheme, StageRow, counted
from postlie.flows.integrators.tableau import Tableau
from postlie.flows.integrators.tableau_properties import TableauGeometry
from postlie.flows.series.lie_series import magnus
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.instances.geometry.symbolic import SymbolicParts, is_listed, read_list, read_parts

if TYPE_CHECKING:
    from sympy import Expr


@attrs.frozen(init=False, repr=False)
class AdditiveRungeKutta(PartedIntegrator):
    """One tableau for each part of y′ = f₁(y) + … + fₙ(y), all with the same stages:

        Yᵢ = y + h Σ aᵛᵢⱼ fᵥ(Yⱼ),        y₁ = y + h Σ bᵛⱼ fᵥ(Yⱼ).

    Its conditions belong to trees whose nodes have the labels f1, f2, ….

    >>> euler, backward = RungeKutta([[], [1]], [1, 0]), RungeKutta([[], [0, 1]], [0, 1])
    >>> AdditiveRungeKutta([euler, backward]).leading_error()
    -1/2 f1[f1[]] - 1/2 f1[f2[]] + 1/2 f2[f1[]] + 1/2 f2[f2[]]
    """

    methods: tuple[RungeKutta, ...]
    name: str | None = attrs.field(eq=False)

    _family: ClassVar[str] = "additive"

    def __init__(self, methods: Iterable[RungeKutta], *, name: str | None = None) -> None:
        parts = []
        for part in listed(methods, "the methods"):
            if not isinstance(part, RungeKutta):
                given = part._title() if isinstance(part, Method) else part
                raise OperandError(f"each part must be a RungeKutta, not {quoted(given)}")
            parts.append(part)
        if not parts:
            raise PostLieError("an additive method needs at least one tableau")
        if len({*(sizes := [len(part._scheme.stages) for part in parts])}) > 1:
            counts = " and ".join(map(str, sizes))
            raise PostLieError(f"the tableaux must have one number of stages, but have {counts}")
        ring = join(*(part.ring for part in parts))
        shared = (
            m
            if m.ring == ring
            else m._of(m._given.mapped(ring, on_balls(ring.convert)), m.name, m._node_defects)
            for m in parts
        )
        self.__attrs_init__(tuple(shared), require_name(name))

    @classmethod
    def generic(cls, stages: int, parts: int = 2, *, explicit: bool = True) -> Self:
        """The method whose entries are parameters. Those of the second part are a21_2, b1_2, …."""
        count = require_integer(parts, "the number of parts", minimum=1)
        limits.enforce(
            "dimension",
            count * require_integer(stages, "the number of stages") ** 2,
            "the number of entries",
        )
        tables = [generic_tableau(stages, explicit, f"_{n + 1}") for n in range(count)]
        names = [name for A, b in tables for row in (*A, b) for name in row]
        return cls([RungeKutta(A, b, parameters=names) for A, b in tables])

    @property
    def ring(self) -> Ring:
        return self.methods[0].ring

    def is_explicit(self) -> bool:
        """Whether all the tableaux are."""
        return all(part.is_explicit() for part in self.methods)

    def stability_function(self, *z: object) -> Expr:
        """R(z₁, …, zₙ) for y′ = λ₁y + … + λₙy, with zᵥ = hλᵥ. By default these are z1, z2, …."""
        return stability_function(self._tableau(), self._one_each(z or [None] * len(self.methods)))

    def then(self, other: AdditiveRungeKutta) -> Self:
        """A whole step of this method, then one of `other`, on ℝⁿ."""
        if not isinstance(other, AdditiveRungeKutta):
            raise OperandError(f"expected an additive method, not {quoted(other)}")
        self._one_each(other.methods)
        return self._from(map(Method.then, self.methods, other.methods))

    def adjoint(self) -> Self:
        """The method on ℝⁿ that a step backwards undoes. To test symmetry, ask `is_symmetric()`."""
        return self._from(part.adjoint() for part in self.methods)

    def _from(self, methods: Iterable[Method]) -> Self:
        return type(self)([RungeKutta(m.A, m.b, ring=m.ring) for m in methods])

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        return type(self)([part._mapped(ring, homomorphism) for part in self.methods])

    @property
    def _labels(self) -> tuple[str, ...]:
        return tuple(f"f{n + 1}" for n in range(len(self.methods)))

    @property
    def _defects_of_nodes(self) -> StageRow:
        return next((m._node_defects for m in self.methods if any(m._node_defects)), ())

    def _row_sums(self) -> dict[str, Scalar]:
        numbered = enumerate(self.methods, 1)
        return {f"{c}_{n}": node for n, m in numbered for c, node in m._row_sums().items()}

    @property
    def _has_balls(self) -> bool:
        return any(part._has_balls for part in self.methods)

    def _tableau(self) -> Tableau:
        return self._joined(part._scheme for part in self.methods)

    def _given_tableau(self) -> Tableau:
        return self._joined(part._given for part in self.methods)

    def _joined(self, schemes: Iterable[Scheme]) -> Tableau:
        parts = dict(zip(self._labels, map(Tableau.of, schemes), strict=True))
        A, b = {x: t.A[""] for x, t in parts.items()}, {x: t.b[""] for x, t in parts.items()}
        return Tableau(self.ring, A, b)

    def _interleaved(self) -> Scheme:
        """The scheme whose stages take the parts in turn."""
        tableau = self._tableau()

        def row(*rows: StageRow) -> tuple[StageRow]:
            return (tuple(x for column in zip(*rows, strict=True) for x in column),)

        stages = [path for path in map(row, *tableau.A.values()) for _ in self.methods]
        return Scheme.of(self.ring, stages, row(*tableau.b.values()), [0] * len(stages))

    def _rounded(self, evaluate: Callable[[Scalar], complex]) -> Scheme:
        return self._interleaved().mapped(QQ, evaluate)

    def _theory(self, lie_group: bool) -> OrderTheory:
        return (LieGroupTheory if lie_group else ClassicalTheory)(self._given_tableau())

    def _geometry(self) -> Geometry:
        return TableauGeometry(self._given_tableau())

    def _modified(self, fields: list[LieSeries]) -> LieSeries:
        require_post_lie_algebra(fields[0].parent)
        if expansion.are_generators(fields, self._labels):
            return magnus(expansion.b_series(self._tableau(), fields[0]))
        exponents = expansion.exponents_by_definition(self._interleaved(), *fields)
        return magnus(sum(exponents, 0 * fields[0]))

    def _title(self) -> str:
        detail = f", {counted(len(self.methods), 'part')}"
        return self._titled(f"{self._family} Runge–Kutta method", self._tableau().size, detail)

    def _coefficients(self) -> Block:
        tables = [part._coefficients() for part in self.methods]
        text = [
            b
            for x, t in zip(self._labels, tables, strict=True)
            for b in (Prose(f"{x}:"), Indented([t]))
        ]
        return Either(text=text, typeset=tables)


class PartitionedRungeKutta(AdditiveRungeKutta):
    """One tableau for each block of the variables, as for q and p in mechanics.

    It is the additive method on the parts (q′, 0) and (0, p′), with the same order conditions.
    But those parts are not Hamiltonian, so it is symplectic on other conditions. A field is one
    list for each block, or a single list that is cut into equal blocks.

    >>> import postlie as pl
    >>> PartitionedRungeKutta([pl.lobatto(3, "IIIA"), pl.lobatto(3, "IIIB")]).is_symplectic()
    symplectic for fields (∂H/∂p, −∂H/∂q) to all orders
    """

    __slots__ = ()

    _family = "partitioned"

    def _geometry(self) -> Geometry:
        return TableauGeometry(self._given_tableau(), is_partitioned=True)

    def _block_sizes(self, length: int) -> list[int]:
        count = len(self.methods)
        if length % count:
            raise PostLieError(
                f"{length} components do not make {count} equal blocks; give the field in blocks"
            )
        return [length // count] * count

    def _parts(self, field: object, variables: object) -> SymbolicParts:
        field, sizes = self._flattened(field)
        variables, variable_sizes = self._flattened(variables)
        if sizes and variable_sizes and sizes != variable_sizes:
            raise PostLieError(
                f"the blocks have {sizes} components, but {variable_sizes} variables"
            )
        whole = read_parts([field], variables)
        sizes = sizes or variable_sizes or self._block_sizes(len(whole.variables))
        blocks = [n for n, size in enumerate(sizes) for _ in range(size)]
        pairs = list(zip(whole.fields[0], blocks, strict=True))
        parts = [[x if n == block else 0 for x, n in pairs] for block in range(len(sizes))]
        return read_parts(parts, whole.variables)

    def _flattened(self, value: object) -> tuple[object, list[int]]:
        """A list of blocks as one list, with their sizes. Anything else is left as it is."""
        if not isinstance(value, list | tuple) or not any(map(is_listed, value)):
            return value, []
        blocks = [read_list(block, "a block") for block in self._one_each(value)]
        return [x for block in blocks for x in block], [*map(len, blocks)]
