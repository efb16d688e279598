"""What all kinds of method can do, whether they take the field whole or in parts."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Self

from postlie.arithmetic.scalars.ring import Ring, Scalar, Values, require_parameters
from postlie.display.boxes import Block, Caption, Either, Page, assumptions
from postlie.display.names import printable
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, quoted, require_text
from postlie.flows.integrators.balls import (
    centre,
    may_vanish,
    on_balls,
)
from postlie.flows.integrators.conditions import OrderCondition, OrderConditions
from postlie.flows.integrators.entries import ring_for
from postlie.flows.integrators.equations import as_equation
from postlie.flows.integrators.order import OrderTheory
from postlie.flows.integrators.properties import Geometry, Property
from postlie.flows.integrators.rounding import (
    TO_THE_DIGITS,
    is_within,
    read_entry,
    read_tolerance,
)
from postlie.flows.integrators.scheme import StageRow, counted
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.linear.basis import listable
from postlie.instances.geometry.symbolic import SymbolicParts, read_parts

if TYPE_CHECKING:
    from sympy import Expr


class QualifiedOrder(int):
    """An order that is not exact, or not for all problems. It prints with the `qualifications`."""

    qualifications: tuple[str, ...]

    def __repr__(self) -> str:
        return f"{int(self)} ({'; '.join(self.qualifications)})"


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
    def _defects_of_nodes(self) -> StageRow:
        """By how much the nodes that a file has given exceed the row sums of A."""
        return ()

    @abstractmethod
    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        """The method of this kind, without a name, whose entries are the images of these."""

    @property
    @abstractmethod
    def _has_balls(self) -> bool: ...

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

        With parameters it is the order that holds identically, for all their values. A decimal of
        three or more places or digits counts to its last place; the result then says so, and if
        the digits cannot decide, that is an error. With a `tolerance`, all entries are exact, and
        a condition is met if its two sides differ by at most that fraction of the exact side.

        >>> import postlie as pl
        >>> printed = pl.RungeKutta(pl.method("rk4").A, ["0.1667", "0.3333", "0.3333", "0.1667"])
        >>> printed.order(), printed.order(tolerance=0)
        (4 (to the digits shown), 2)
        """
        return self.order_before(self.first_failure(tolerance=tolerance), tolerance)

    def lie_group_order(self, *, tolerance: object = None) -> int:
        """The order on Lie groups, and on every post-Lie algebra, in the sense of `order`."""
        return self.order_before(self.first_failure(lie_group=True, tolerance=tolerance), tolerance)

    def order_before(self, failure: OrderCondition, tolerance: object = None) -> int:
        """The order, given the `first_failure` under that tolerance."""
        notes = [TO_THE_DIGITS] if failure.is_rounded and tolerance is None else []
        allowed = None if tolerance is None else read_tolerance(tolerance)

        def is_met(defect: Scalar) -> bool:
            return may_vanish(defect) if allowed is None else is_within(centre(defect), allowed)

        if wrong := [f"c{n}" for n, x in enumerate(self._defects_of_nodes, 1) if not is_met(x)]:
            notes.append(f"for autonomous problems, as the row sums of A miss {', '.join(wrong)}")
        if not notes:
            return failure.order - 1
        order = QualifiedOrder(failure.order - 1)
        order.qualifications = tuple(notes)
        return order

    def first_failure(self, *, lie_group: bool = False, tolerance: object = None) -> OrderCondition:
        """The first order condition that does not hold. If it is rounded, it prints in decimals."""
        return self._theory_under(tolerance, lie_group).first_failure(tolerance)

    def _theory_under(self, tolerance: object, lie_group: bool) -> OrderTheory:
        is_centred = tolerance is not None and self._has_balls
        return (self._mapped(self.ring, centre) if is_centred else self)._theory(lie_group)

    def _leading_error(self, tolerance: object, lie_group: bool) -> AlgebraElement:
        """In the free algebra of the order conditions."""
        theory = self._theory_under(tolerance, lie_group)
        return theory.error(theory.first_failure(tolerance).order)

    def order_conditions(self, order: int, *, lie_group: bool = False) -> OrderConditions[Self]:
        """The conditions for an order: one for each basis element of the free algebra up to it."""
        theory = self._theory(lie_group)
        orders = range(1, listable(theory.algebra, order) + 1)
        theory.refuse_long_conditions(len(orders))
        setting = " on Lie groups" if lie_group else ""
        subject = f"methods of this shape with order {len(orders)}{setting}"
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
        convert, factor = on_balls(ring.convert), read_entry(ring, fraction)
        return self._mapped(ring, lambda x: convert(convert(x) * factor))

    def specialize(self, values: Values | None = None, /, **named: object) -> Self:
        """The method in which some or all parameters take values: `m.specialize(a="1/2")`."""
        ring, at = self.ring.specialize(require_parameters(self.ring, values, **named))
        return self._mapped(ring, on_balls(at))

    # Text.

    @property
    def title(self) -> str:
        """Its name, its family and its number of stages."""
        return self._title()

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the symbols in its entries."""
        return self._theory_ring.parameters

    def as_page(self) -> Page:
        yield Caption(self._title())
        yield self._coefficients()
        yield Either(typeset=assumptions(self._theory_ring))

    def _titled(self, family: str, stages: int, detail: str = "") -> str:
        title = f"{family}, {counted(stages, 'stage')}{detail}"
        if self._has_balls:
            title += ", with rounded entries"
        if self._theory_ring.parameters:
            title += f", over {self.ring}"
        return f"{printable(self.name)}: {title}" if self.name else title


def lifted(error: AlgebraElement, fields: list[AlgebraElement]) -> AlgebraElement:
    """An element of a free algebra, with the fields for its generators."""
    free = error.parent
    assert isinstance(free, FreeAlgebra)
    return free.lift(fields)(error)


def require_name(name: object) -> str | None:
    return require_text(name, "the name")


def require_integrator(value: object) -> Integrator:
    if not isinstance(value, Integrator):
        hint = "; method(name) looks a name up" if isinstance(value, str) else ""
        raise OperandError(f"expected a method, not {quoted(value)}{hint}")
    return value
