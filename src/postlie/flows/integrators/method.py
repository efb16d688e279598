"""Methods that take the field whole: products of exponentials of stages."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import sub
from typing import TYPE_CHECKING, ClassVar, Self, Unpack

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar, Values, exported, require_parameters
from postlie.display.boxes import Block
from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.integrators import expansion
from postlie.flows.integrators.balls import (
    Ball,
    centre,
    exported_row,
    on_balls,
    radius,
)
from postlie.flows.integrators.entries import (
    Scalars,
    listed,
    read_paths,
    read_row,
    read_scheme,
    ring_for,
)
from postlie.flows.integrators.equations import as_equation, stability_function
from postlie.flows.integrators.integrator import (
    Integrator,
    lifted,
    require_integrator,
    require_name,
)
from postlie.flows.integrators.order import ClassicalTheory, LieGroupTheory, OrderTheory
from postlie.flows.integrators.properties import Geometry
from postlie.flows.integrators.scheme import Exponentials, Scheme, StageRow, counted, stage_table
from postlie.flows.integrators.tableau import Tableau
from postlie.flows.integrators.tableau_properties import TableauGeometry
from postlie.flows.integrators.weights import TreeWeights
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.enveloping import EnvelopingElement
from postlie.framework.linear.basis import listable
from postlie.framework.linear.element import Element, basis_key
from postlie.instances.free.free_pre_lie import FreePreLie

if TYPE_CHECKING:
    from sympy import Expr


@attrs.frozen(init=False, repr=False, eq=False)
class Method(Integrator):
    """A one-step method on any post-Lie algebra, in the form that all families share:

        Kᵢ = dexp⁻¹(U, (exp(…) ⋯ exp(U)) ▷ f),        Ψ(f) = exp(…) ⋯ exp(…).

    A stage, like the update, is a list of exponentials, first applied first, and an exponential
    is its weights on the stages. dexp⁻¹ refers to the stage's last exponential, and keeps
    `commutators` nested brackets: one number, or one for each stage.

    Entries are integers, exact fractions, texts such as "1/4 - sqrt(3)/6", or SymPy expressions.
    A decimal with three or more places or digits is rounded, as `order` explains, and so is a
    text such as "1/3 ± 1e-9". Missing entries at the end of a row are zero. The options
    `parameters`, `equations`, `nonzero` and `ring` are those of `from_table`. Methods are equal if
    they have the same exponentials, commutators and ring. So `==` compares tableaux, and not the
    maps that they define.
    """

    #: The entries as they were given, with a ball for each rounded one.
    _given: Scheme
    #: The same, with the centres of the balls.
    _scheme: Scheme
    name: str | None
    #: By how much the nodes that a file has given exceed the row sums of A.
    _node_defects: StageRow
    #: For a family that only its own constructor can build: the class of what is made from it.
    _plain: ClassVar[type | None] = None
    #: Whether a reader would take an answer about it for one on Lie groups.
    _is_for_lie_groups: ClassVar[bool] = False

    def __init__(
        self,
        stages: Iterable[object],
        update: Iterable[object],
        *,
        commutators: int | Sequence[int] = 0,
        name: str | None = None,
        **scalars: Unpack[Scalars],
    ) -> None:
        self._fill(read_scheme(*read_paths(stages, update), commutators, scalars), name)

    def _fill(self, scheme: Scheme, name: str | None, node_defects: StageRow = ()) -> None:
        self.__attrs_init__(scheme, scheme.centred(), require_name(name), node_defects)

    @classmethod
    def _of(cls, scheme: Scheme, name: str | None = None, node_defects: StageRow = ()) -> Self:
        """Wrap a scheme that has the form of this family, unchecked."""
        method: Self = object.__new__(cls._plain or cls)
        method._fill(scheme, name, node_defects)
        return method

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        return self._of(self._given.mapped(ring, homomorphism))

    @property
    def _has_balls(self) -> bool:
        return self._given is not self._scheme

    def _row_sums(self) -> dict[str, Scalar]:
        return {f"c{i}": node for i, node in enumerate(self.c, 1)}

    def _tableau(self) -> Tableau:
        return Tableau.of(self._scheme)

    def _given_tableau(self) -> Tableau:
        return Tableau.of(self._given) if self._has_balls else self._tableau()

    def _rounded(self, evaluate: Callable[[Scalar], complex]) -> Scheme:
        """The scheme in floating point."""
        return self._scheme.mapped(QQ, evaluate)

    @property
    def _defects_of_nodes(self) -> StageRow:
        return self._node_defects

    # Coefficients.

    @property
    def ring(self) -> Ring:
        """The ring of the entries."""
        return self._scheme.ring

    @property
    def stages(self) -> tuple[Exponentials, ...]:
        """For each stage, the weights of its exponentials. Zero exponentials are left out."""
        return tuple(tuple(map(exported_row, path)) for path in self._given.stages)

    @property
    def update(self) -> Exponentials:
        """The weights of the exponentials that make the step."""
        return tuple(map(exported_row, self._given.update))

    @property
    def commutators(self) -> int | tuple[int, ...]:
        """How many nested brackets dexp⁻¹ keeps; a tuple if that depends on the stage."""
        counts = self._scheme.commutators
        used = {count for count, path in zip(counts, self._scheme.stages, strict=True) if path}
        return max(counts) if len(used) <= 1 else counts

    @property
    def A(self) -> tuple[StageRow, ...]:
        """The matrix of the Runge–Kutta method that this one is on ℝⁿ."""
        return tuple(exported_row(self._scheme.total(path)) for path in self._given.stages)

    @property
    def b(self) -> StageRow:
        """The weights of the Runge–Kutta method that this one is on ℝⁿ."""
        return exported_row(self._given.total(self._given.update))

    @property
    def c(self) -> StageRow:
        """The nodes: the sums of the rows of `A`."""
        return exported_row(sum(self._given.total(path)) for path in self._given.stages)

    @property
    def given_nodes(self) -> StageRow | None:
        """The nodes from `with_nodes`, unless they are just the row sums of A."""
        if not any(defects := self._node_defects):
            return None
        ring = ring_for(list(defects), {"ring": self.ring})
        sums, gaps = (read_row(ring, "c", listed(row, "c")) for row in (self.c, defects))
        # A defect has the radius of its node and that of its row sum.
        pairs = ((centre(x + d), radius(d) - radius(x)) for x, d in zip(sums, gaps, strict=True))
        return exported_row(Ball(value, own) if own > 0 else value for value, own in pairs)

    def with_nodes(self, c: Iterable[object]) -> Self:
        """The method with stated nodes. Its order says so if they are not the row sums of A."""
        if len(nodes := listed(c, "the nodes")) != len(self.b):
            raise PostLieError(f"there are {len(self.b)} stages, but {len(nodes)} nodes")
        ring = ring_for(nodes, {"ring": self.ring})
        given, sums = (read_row(ring, "c", row) for row in (nodes, listed(self.c, "c")))
        return self._of(self._given, self.name, tuple(map(sub, given, sums)))

    def is_explicit(self) -> bool:
        """Whether every stage uses earlier stages only."""
        return self._scheme.is_explicit(range(len(self._scheme.stages)))

    # Order.

    def leading_error(self, f: Element, *, tolerance: object = None) -> AlgebraElement:
        """The coefficient of tᵖ⁺¹ in Ψ(tf) − exp∗(tf), as an element of the algebra of f.

        Here p is `order()` if that algebra is pre-Lie, and else `lie_group_order()`. The result
        can vanish for a special f, but not for the generator of a free algebra.
        """
        if not isinstance(f, Element):
            raise OperandError(f"expected an element of a post-Lie algebra, not {quoted(f)}")
        field = self._field(f, 1)[1]
        error = self._leading_error(tolerance, not field.parent.is_known_zero("bracket"))
        return lifted(error, [field])

    def elementary_weight(self, tree: object) -> Scalar:
        """⟨Ψ(•), τ⟩ for a tree such as "[[][]]". The exact flow has 1/τ!."""
        return exported(TreeWeights(self._tableau())[basis_key(FreePreLie(), tree)])

    def elementary_weights(self, order: int) -> dict[str, Scalar]:
        """The elementary weights of all trees with at most so many nodes."""
        return TreeWeights(self._tableau()).up_to(listable(FreePreLie(), order))

    def _theory(self, lie_group: bool) -> OrderTheory:
        tableau = self._given_tableau()
        return LieGroupTheory(tableau, self._given) if lie_group else ClassicalTheory(tableau)

    def _geometry(self) -> Geometry:
        return TableauGeometry(
            self._given_tableau(), scope="on ℝⁿ" if self._is_for_lie_groups else ""
        )

    def stability_function(self, z: object = None) -> Expr:
        """R(z), by which a step multiplies the solution of y′ = λy, as a SymPy expression.

        Here z = hλ is a symbol, by default `z`, or any expression or number.

        >>> import postlie as pl
        >>> pl.method("implicit-midpoint").stability_function()
        (z/2 + 1)/(1 - z/2)
        """
        return stability_function(self._tableau(), [z])

    # Series.

    def series(self, f: Element | Series, order: int | None = None) -> Series[EnvelopingElement]:
        """Ψ(tf), one step of size t, in U(g). It takes a series for tf, as `exp` does.

        The scalars of g are extended if they lack the method's entries.
        """
        return expansion.step(self._exponents, self._field(f, order))

    def modified_field(
        self, f: Element | Series, order: int | None = None
    ) -> Series[AlgebraElement]:
        """log∗ Ψ(tf), in g: the field, tf + …, whose exact flow the method follows."""
        return expansion.modified_field(self._exponents, self._field(f, order))

    def modifying_integrator(
        self, f: Element | Series, order: int | None = None
    ) -> Series[AlgebraElement]:
        """The field F = tf + … in g on which the method is exact: Ψ(F) = exp∗(tf)."""
        return expansion.modifying_field(self._exponents, self._tableau(), self._field(f, order))

    def modifying_equation(
        self, field: object, variables: object, order: int, *, step: object = None
    ) -> list[Expr]:
        """The modifying integrator as SymPy expressions. It takes what `modified_equation` takes.

        On this field the method follows the exact flow of the given one, up to the order.
        """
        parts = self._parts(field, variables)
        return as_equation(parts, self.modifying_integrator(FreePreLie()("[]"), order), step)

    def _field(self, f: Element | Series, order: int | None) -> Series[AlgebraElement]:
        return expansion.field_series(self.ring, f, order)

    def _exponents(self, field: Series[AlgebraElement]) -> list[Series[AlgebraElement]]:
        """Series in g whose exponentials multiply to Ψ(field)."""
        if expansion.are_generators([field], None):
            return [expansion.b_series(self._tableau(), field)]
        return expansion.exponents_by_definition(self._scheme, field)

    def _field_of_trees(self, order: int) -> Series[AlgebraElement]:
        return self.modified_field(FreePreLie()("[]"), order)

    # New methods.

    def then(self, other: Method) -> Method:
        """The composition: a whole step of this method, then one of `other`. Its series is ∗.

        To share one step, scale them first: `m.scaled("1/2").then(m.scaled("1/2"))`.
        """
        ring = join(self.ring, require_method(other).ring)
        first, second = (m._given.mapped(ring, on_balls(ring.convert)) for m in (self, other))
        return Method._of(first.then(second))

    def adjoint(self) -> Method:
        """The method that a step backwards undoes: the ∗-inverse of Ψ(−f).

        On Lie groups it needs more exponentials. `RungeKutta(m.A, m.b)` is its form on ℝⁿ.
        `m == m.adjoint()` compares tableaux, and is no test of symmetry: it is false for the
        symmetric Gauss methods. Ask `is_symmetric()`.
        """
        return Method._of(self._given.adjoint())

    def specialize(self, values: Values | None = None, /, **named: object) -> Self:
        """The method in which some or all parameters take values: `m.specialize(a="1/2")`."""
        chosen, defects = require_parameters(self.ring, values, **named), self._node_defects
        left, at = self.ring.specialize(chosen)
        scheme = self._given.mapped(left, on_balls(at))
        if defects:
            # The nodes may have square roots that the entries lack.
            ring = ring_for(list(defects), {"ring": self.ring})
            defects = tuple(map(on_balls(ring.specialize(chosen)[1]), defects))
        return self._of(scheme, None, defects)

    # Comparison and text.

    def __eq__(self, other: object) -> bool:
        return self._scheme == other._scheme if isinstance(other, Method) else NotImplemented

    def __hash__(self) -> int:
        # Not by the entries, which a Gauss method with many stages may never compute.
        return hash(len(self._scheme.stages))

    def _title(self) -> str:
        kind, counts = "explicit" if self.is_explicit() else "implicit", self.commutators
        detail = f", {counted(counts, 'commutator')}" if counts else ""
        return self._titled(f"{kind} {self._family()}", len(self._scheme.stages), detail)

    def _family(self) -> str:
        return "method"

    def _coefficients(self) -> Block:
        return stage_table(self._scheme)


def require_method(value: object) -> Method:
    if not isinstance(found := require_integrator(value), Method):
        raise OperandError(f"expected a method that takes its field whole, not {quoted(value)}")
    return found
