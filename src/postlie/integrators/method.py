"""What every method can do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Self, Unpack

import attrs

from postlie.display.boxes import Block, Caption, Either, Page, assumptions
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, quoted
from postlie.free.free_pre_lie import FreePreLie
from postlie.hopf.enveloping import EnvelopingElement
from postlie.integrators import expansion
from postlie.integrators.conditions import OrderCondition, OrderConditions
from postlie.integrators.entries import Scalars, read_paths, read_scheme, ring_for
from postlie.integrators.order import ClassicalTheory, LieGroupTheory, OrderTheory
from postlie.integrators.rounding import node_note
from postlie.integrators.scheme import Path, Row, Scheme
from postlie.integrators.stage_table import stage_table
from postlie.integrators.weights import TreeWeights
from postlie.linear.basis import listable
from postlie.linear.element import Element, basis_key
from postlie.scalars.factory import join
from postlie.scalars.ring import Ring, Scalar, Values, exported, require_parameters
from postlie.series.series import Series
from postlie.structures.algebra import AlgebraElement
from postlie.syntax.notation import warn


@attrs.frozen(init=False, repr=False, eq=False)
class Method(Displayed):
    """A one-step method on any post-Lie algebra, in the form that all families share:

        Kᵢ = dexp⁻¹(U, (exp(…) ⋯ exp(U)) ▷ f),        Ψ(f) = exp(…) ⋯ exp(…).

    A stage, like the update, is a list of exponentials, first applied first, and an exponential
    is its weights on the stages. dexp⁻¹ refers to the stage's last exponential, and keeps
    `commutators` nested brackets: one number, or one for each stage.

    Entries are integers, exact fractions, texts such as "1/4 - sqrt(3)/6", or SymPy expressions.
    Missing entries at the end of a row are zero. The options `parameters`, `equations`, `nonzero`
    and `ring` are those of `from_table`. Methods are equal if they have the same exponentials,
    commutators and ring.
    """

    _scheme: Scheme
    name: str | None
    #: By how much the nodes that a file has given exceed the row sums of A.
    _node_defects: Row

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

    def _fill(self, scheme: Scheme, name: str | None, node_defects: Row = ()) -> None:
        if name is not None and not isinstance(name, str):
            raise OperandError(f"the name must be text, not {quoted(name)}")
        self.__attrs_init__(scheme, name, node_defects)

    @classmethod
    def _of(cls, scheme: Scheme, name: str | None = None, node_defects: Row = ()) -> Self:
        """Wrap a scheme that has the form of this family, unchecked."""
        method = object.__new__(cls)
        method._fill(scheme, name, node_defects)
        return method

    # Coefficients.

    @property
    def ring(self) -> Ring:
        """The ring of the entries."""
        return self._scheme.ring

    @property
    def stages(self) -> tuple[Path, ...]:
        """For each stage, the weights of its exponentials. Zero exponentials are left out."""
        return tuple(tuple(map(_exported, path)) for path in self._scheme.stages)

    @property
    def update(self) -> Path:
        """The weights of the exponentials that make the step."""
        return tuple(map(_exported, self._scheme.update))

    @property
    def commutators(self) -> int | tuple[int, ...]:
        """How many nested brackets dexp⁻¹ keeps; a tuple if that depends on the stage."""
        counts = self._scheme.commutators
        used = {count for count, path in zip(counts, self._scheme.stages, strict=True) if path}
        return max(counts) if len(used) <= 1 else counts

    @property
    def A(self) -> tuple[Row, ...]:
        """The matrix of the Runge–Kutta method that this one is on ℝⁿ."""
        return tuple(_exported(self._scheme.total(path)) for path in self._scheme.stages)

    @property
    def b(self) -> Row:
        """The weights of the Runge–Kutta method that this one is on ℝⁿ."""
        return _exported(self._scheme.total(self._scheme.update))

    @property
    def c(self) -> Row:
        """The nodes: the sums of the rows of `A`."""
        return _exported(map(sum, self.A))

    def is_explicit(self) -> bool:
        """Whether every stage uses earlier stages only."""
        return self._scheme.is_explicit(range(len(self._scheme.stages)))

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
        if note := node_note(self._node_defects, tolerance):
            warn(note, UserWarning)
        return failure

    def order_conditions(self, order: int, *, lie_group: bool = False) -> OrderConditions:
        """The conditions for an order: one for each basis element of the free algebra up to it."""
        theory = self._theory(lie_group)
        orders = range(1, listable(theory.algebra, order) + 1)
        theory.refuse_long_conditions(len(orders))
        return OrderConditions(tuple(c for n in orders for c in theory.conditions(n)))

    def leading_error(self, f: Element, *, tolerance: object = None) -> AlgebraElement:
        """The coefficient of tᵖ⁺¹ in Ψ(tf) − exp∗(tf), as an element of the algebra of f.

        Here p is `order()` if that algebra is pre-Lie, and else `lie_group_order()`. The result
        can vanish for a special f, but not for the generator of a free algebra.
        """
        if not isinstance(f, Element):
            raise OperandError(f"expected an element of a post-Lie algebra, not {quoted(f)}")
        field = expansion.field_series(self._scheme, f, 1)[1]
        theory = self._theory(not field.parent._is_known_zero("bracket"))
        return theory.algebra.lift(field)(theory.error(theory.first_failure(tolerance).order))

    def elementary_weight(self, tree: object) -> Scalar:
        """⟨Ψ(•), τ⟩ for a tree such as "[[][]]". The exact flow has 1/τ!."""
        return exported(TreeWeights(self._scheme)[basis_key(FreePreLie(), tree)])

    def elementary_weights(self, order: int) -> dict[str, Scalar]:
        """The elementary weights of all trees with at most so many nodes."""
        return TreeWeights(self._scheme).up_to(listable(FreePreLie(), order))

    def _theory(self, lie_group: bool) -> OrderTheory:
        return (LieGroupTheory if lie_group else ClassicalTheory)(self._scheme)

    # Series.

    def series(self, f: Element | Series, order: int | None = None) -> Series[EnvelopingElement]:
        """Ψ(tf), one step of size t, in U(g). It takes a series for tf, as `exp` does.

        The scalars of g are extended if they lack the method's entries.
        """
        return expansion.step(self._scheme, expansion.field_series(self._scheme, f, order))

    def modified_field(
        self, f: Element | Series, order: int | None = None
    ) -> Series[AlgebraElement]:
        """log∗ Ψ(tf), in g: the field, tf + …, whose exact flow the method follows."""
        field = expansion.field_series(self._scheme, f, order)
        return expansion.modified_field(self._scheme, field)

    def modifying_integrator(
        self, f: Element | Series, order: int | None = None
    ) -> Series[AlgebraElement]:
        """The field F = tf + … in g on which the method is exact: Ψ(F) = exp∗(tf)."""
        field = expansion.field_series(self._scheme, f, order)
        return expansion.modifying_field(self._scheme, field)

    # New methods.

    def scaled(self, fraction: object) -> Self:
        """The method that takes only this fraction of the step: f ↦ Ψ(fraction · f)."""
        ring = ring_for([fraction], {"ring": self.ring})
        factor = ring.convert(fraction)
        return self._of(self._scheme.mapped(ring, lambda x: ring.convert(ring.convert(x) * factor)))

    def then(self, other: Method) -> Method:
        """The composition: a whole step of this method, then one of `other`. Its series is ∗.

        To share one step, scale them first: `m.scaled("1/2").then(m.scaled("1/2"))`.
        """
        ring = join(self.ring, require_method(other).ring)
        first, second = (m._scheme.mapped(ring, ring.convert) for m in (self, other))
        return Method._of(first.then(second))

    def adjoint(self) -> Method:
        """The method that a step backwards undoes: the ∗-inverse of Ψ(−f).

        On Lie groups it needs more exponentials. `RungeKutta(m.A, m.b)` is its form on ℝⁿ.
        """
        return Method._of(self._scheme.adjoint())

    def specialize(self, values: Values | None = None, /, **named: object) -> Self:
        """The method in which some or all parameters take values: `m.specialize(a="1/2")`."""
        chosen, defects = require_parameters(self.ring, values, **named), self._node_defects
        scheme = self._scheme.mapped(*self.ring.specialize(chosen))
        if defects:
            # The nodes may have square roots that the entries lack.
            ring = ring_for(list(defects), {"ring": self.ring})
            defects = tuple(map(ring.specialize(chosen)[1], map(ring.convert, defects)))
        return self._of(scheme, None, defects)

    # Comparison and text.

    def __eq__(self, other: object) -> bool:
        return self._scheme == other._scheme if isinstance(other, Method) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._scheme)

    def _page(self) -> Page:
        yield Caption(self._title())
        yield self._coefficients()
        yield Either(typeset=assumptions(self.ring))

    def _title(self) -> str:
        count, counts = len(self._scheme.stages), self.commutators
        kind = "explicit" if self.is_explicit() else "implicit"
        title = f"{kind} {self._family()}, {count} stage{'s' * (count != 1)}"
        if counts:
            title += f", {counts} commutator{'s' * (counts != 1)}"
        if self.ring.parameters:
            title += f", over {self.ring}"
        return f"{self.name}: {title}" if self.name and self.name.isprintable() else title

    def _family(self) -> str:
        return "method"

    def _coefficients(self) -> Block:
        return stage_table(self._scheme)


def _exported(row: Iterable[Scalar]) -> Row:
    return tuple(map(exported, row))


def require_method(value: object) -> Method:
    if not isinstance(value, Method):
        hint = "; method(name) looks a name up" if isinstance(value, str) else ""
        raise OperandError(f"expected a method, not {quoted(value)}{hint}")
    return value
