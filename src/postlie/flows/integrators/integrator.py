"""What all kinds of method can do, whether they take the field whole or in parts."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Self

from postlie.arithmetic.scalars.ring import Ring, Scalar, Values, require_parameters
from postlie.display.boxes import Block, Caption, Either, Page, assumptions
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, quoted
from postlie.flows.integrators.conditions import OrderCondition, OrderConditions
from postlie.flows.integrators.entries import ring_for
from postlie.flows.integrators.equations import as_equation
from postlie.flows.integrators.order import OrderTheory
from postlie.flows.integrators.properties import Geometry, Property
from postlie.flows.integrators.rounding import node_note
from postlie.flows.integrators.scheme import Row
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.linear.basis import listable
from postlie.instances.geometry.symbolic import SymbolicParts, read_parts
from postlie.syntax.notation import warn

if TYPE_CHECKING:
    from sympy import Expr


class Integrator(Displayed, ABC):
    """The base of `Method`, `AdditiveRungeKutta`, `Splitting` and `Composition`."""

    __slots__ = ()

    name: str | None

    @property
    @abstractmethod
    def ring(self) -> Ring:
        """The ring of the entries."""

    @property
    def _theory_ring(self) -> Ring:
        """The ring of its weights, which has all its parameters and assumptions."""
        return self.ring

    @property
    def _defects_of_nodes(self) -> Row:
        """By how much the nodes that a file has given exceed the row sums of A."""
        return ()

    @abstractmethod
    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        """The method of this kind, without a name, whose entries are the images of these."""

    @abstractmethod
    def _theory(self, lie_group: bool) -> OrderTheory: ...

    @abstractmethod
    def _geometry(self) -> Geometry: ...

    @abstractmethod
    def _field_of_trees(self, order: int) -> Series[AlgebraElement]:
        """The modified field in the free pre-Lie algebra with one generator for each part."""

    @abstractmethod
    def _title(self) -> str: ...

    @abstractmethod
    def _coefficients(self) -> Block: ...

    def _row_sums(self) -> dict[str, Scalar]:
        """The nodes, by their usual names."""
        return {}

    def _parts(self, field: object, variables: object) -> SymbolicParts:
        return read_parts([field], variables)

    # Order.

    def order(self, *, tolerance: object = None) -> int:
        """The order on ℝⁿ, and on every pre-Lie algebra.

        With parameters it is the order that holds identically, for all their values. Decimals
        are exact. With a `tolerance`, a condition counts as met if its two sides differ by at
        most that fraction of the exact side. Without one, entries that look rounded give the
        exact order and a `RoundedEntriesWarning`.
        """
        return self.first_failure(tolerance=tolerance).order - 1

    def lie_group_order(self, *, tolerance: object = None) -> int:
        """The order on Lie groups, and on every post-Lie algebra, in the sense of `order`."""
        return self.first_failure(lie_group=True, tolerance=tolerance).order - 1

    def first_failure(self, *, lie_group: bool = False, tolerance: object = None) -> OrderCondition:
        """The first order condition that does not hold. With a tolerance it prints in decimals."""
        failure = self._theory(lie_group).first_failure(tolerance)
        if note := node_note(self._defects_of_nodes, tolerance):
            warn(note, UserWarning)
        return failure

    def order_conditions(self, order: int, *, lie_group: bool = False) -> OrderConditions[Self]:
        """The conditions for an order: one for each basis element of the free algebra up to it."""
        theory = self._theory(lie_group)
        orders = range(1, listable(theory.algebra, order) + 1)
        theory.refuse_long_conditions(len(orders))
        subject = f"methods of this shape with order {len(orders)}{' on Lie groups' * lie_group}"
        return OrderConditions(
            tuple(c for n in orders for c in theory.conditions(n)), self, subject
        )

    # Geometry on ℝⁿ.

    def is_symmetric(self) -> Property:
        """Whether a step backwards undoes a step, for every field on ℝⁿ.

        >>> import postlie as pl
        >>> pl.method("heun").is_symmetric()
        not symmetric: it is so to order 3 only
          a([[[]][]]) = a*([[[]][]]) fails: 0, not 1/4
        """
        return self._geometry().symmetry()

    def is_symplectic(self) -> Property:
        """Whether the step is symplectic for every Hamiltonian field, or sum of such parts."""
        return self._geometry().symplecticity()

    def is_energy_preserving(self, order: int | None = None) -> Property:
        """Whether the step keeps every Hamiltonian: exactly, or up to an `order` that you give."""
        return self._geometry().energy(order)

    def modified_equation(
        self, field: object, variables: object, order: int, *, step: object = None
    ) -> list[Expr]:
        """The field f + h f₂ + … + hⁿ⁻¹ fₙ, for n = `order`, whose exact flow the method follows.

        `field` lists a SymPy expression for each of the `variables`. A method that takes its
        field in parts takes a list of such lists. The `step` is the symbol h unless you give it.

        >>> import postlie as pl, sympy
        >>> y = sympy.Symbol("y")
        >>> pl.method("euler").modified_equation([y**2], [y], 3)
        [3*h**2*y**4/2 - h*y**3 + y**2]
        """
        return as_equation(self._parts(field, variables), self._field_of_trees(order), step)

    # New methods.

    def scaled(self, fraction: object) -> Self:
        """The method that takes only this fraction of the step: f ↦ Ψ(fraction · f)."""
        ring = ring_for([fraction], {"ring": self.ring})
        factor = ring.convert(fraction)
        return self._mapped(ring, lambda x: ring.convert(ring.convert(x) * factor))

    def specialize(self, values: Values | None = None, /, **named: object) -> Self:
        """The method in which some or all parameters take values: `m.specialize(a="1/2")`."""
        return self._mapped(*self.ring.specialize(require_parameters(self.ring, values, **named)))

    # Text.

    def as_page(self) -> Page:
        yield Caption(self._title())
        yield self._coefficients()
        yield Either(typeset=assumptions(self._theory_ring))

    def _titled(self, family: str, stages: int, detail: str = "") -> str:
        title = f"{family}, {stages} stage{'s' * (stages != 1)}{detail}"
        if self._theory_ring.parameters:
            title += f", over {self.ring}"
        return f"{self.name}: {title}" if self.name and self.name.isprintable() else title


def require_name(name: object) -> str | None:
    if name is not None and not isinstance(name, str):
        raise OperandError(f"the name must be text, not {quoted(name)}")
    return name


def require_integrator(value: object) -> Integrator:
    if not isinstance(value, Integrator):
        hint = "; method(name) looks a name up" if isinstance(value, str) else ""
        raise OperandError(f"expected a method, not {quoted(value)}{hint}")
    return value
