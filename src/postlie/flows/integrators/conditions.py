"""Order conditions: a method's weight on a basis element, against that of the exact flow."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Generic, overload

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.boxes import EQUALS, Either, Grid, Line, Page
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError
from postlie.flows.integrators.balls import (
    Ball,
    Standing,
    standing,
)
from postlie.flows.integrators.rounding import (
    decimal_box,
    decimals,
    has_parameters,
)
from postlie.flows.integrators.scheme import M
from postlie.framework.algebras.algebra import AlgebraElement

if TYPE_CHECKING:
    from sympy import Eq

    from postlie.classification.searches.results import Families
    from postlie.flows.integrators.method_families import MethodFamily

NO_CONDITIONS = Either(typeset=[("no conditions",)])


class UndecidedOrder(PostLieError):
    """The entries have too few digits to tell whether a condition holds."""


@attrs.frozen(repr=False)
class OrderCondition(Displayed):
    """`weight == exact`, for one basis `element` of a free algebra, with `order` nodes.

    On ℝⁿ the element is a tree τ, and the two sides are the elementary weight and 1/τ!. On Lie
    groups it is a bracketed Lyndon word of planar trees, and the two sides are the coefficients
    of that word, as an ordered forest, in the method's series and in exp∗(•).
    """

    element: AlgebraElement
    order: int
    weight: Scalar
    exact: Scalar
    #: How far the weight may be from that of the unrounded method; 0 for exact entries.
    radius: Scalar = attrs.field(default=0, eq=False, kw_only=True)
    #: Whether conditions before it were met only within a tolerance, or to the digits shown.
    is_rounded: bool = attrs.field(default=False, eq=False, kw_only=True)

    @property
    def ring(self) -> Ring:
        """The ring of its two sides."""
        return self.element.parent.ring

    @property
    def defect(self) -> Scalar:
        """`weight - exact`."""
        return self.weight - self.exact

    @property
    def holds(self) -> bool:
        """Whether it holds for all values of the parameters, to the digits of rounded entries."""
        if self._standing == "unclear":
            raise UndecidedOrder(f"the digits cannot decide the condition {self}")
        return self._standing == "met"

    @property
    def _standing(self) -> Standing:
        defect = Ball(self.defect, self.radius) if self.radius else self.defect
        # Only a composition has conditions with the exact side 0.
        return standing(defect, self.exact or 1, self.order)

    def to_sympy(self) -> "Eq":
        """The condition as a SymPy equation, also where it is plainly true or false."""
        from sympy import Eq

        return Eq(self.ring.to_sympy(self.weight), self.ring.to_sympy(self.exact), evaluate=False)

    as_dict = data_of("element", "order", "weight", "exact", is_part=True)

    def as_line(self, relation: object = EQUALS) -> Line:
        """Its two sides, for a page."""
        if not (self.is_rounded or self.radius) or has_parameters(self.weight):
            return self.weight, relation, self.exact
        weight, exact = map(decimal_box, decimals(self.weight, self.exact))
        return weight, relation, exact

    def as_page(self) -> Page:
        equation = self.as_line()
        yield Either(text=[(self.element, ": ", *equation)], typeset=[equation])


@attrs.frozen(repr=False)
class OrderConditions(Sequence[OrderCondition], Displayed, Generic[M]):
    """A sequence of order conditions, by rising order."""

    _conditions: tuple[OrderCondition, ...]
    _method: M | None = attrs.field(default=None, eq=False)
    #: What their solutions are called.
    _subject: str = attrs.field(default="", eq=False)

    def __len__(self) -> int:
        return len(self._conditions)

    def __iter__(self) -> Iterator[OrderCondition]:
        return iter(self._conditions)

    @overload
    def __getitem__(self, index: int) -> OrderCondition: ...

    @overload
    def __getitem__(self, index: slice) -> "OrderConditions[M]": ...

    def __getitem__(self, index: int | slice) -> "OrderCondition | OrderConditions[M]":
        if isinstance(index, slice):
            subject = "methods of this shape that meet these conditions"
            return OrderConditions(self._conditions[index], self._method, subject)
        return self._conditions[index]

    def to_sympy(self) -> list["Eq"]:
        """One SymPy equation for each condition."""
        return [condition.to_sympy() for condition in self]

    as_dict = data_of(conditions="_conditions")

    def solve(self, *, time_limit: float | None = 60) -> "Families[MethodFamily[M]]":
        """All complex values of the parameters that meet the conditions, as disjoint families.

        After `time_limit` seconds, the result is what was found, marked incomplete. With `None`
        there is no limit.

        >>> import postlie as pl
        >>> pl.RungeKutta.generic(2).order_conditions(3).solve()
        <complete: there are no methods of this shape with order 3 over ℂ>
        """
        from postlie.flows.integrators.method_families import solve_for

        if self._method is None:
            raise PostLieError("these conditions belong to no method; use order_conditions")
        return solve_for(self._method, self._exact_defects(), self._subject, time_limit)

    def simplified(self) -> tuple[Scalar, ...]:
        """A short list of polynomials that vanish exactly where all the conditions hold.

        It is empty if they always hold. If it is just 1, they never do. A longer list may have
        no solutions either: `solve` decides that.
        """
        return self[0].ring.conditions(self._exact_defects()) if self else ()

    def _exact_defects(self) -> list[Scalar]:
        if any(c.radius for c in self):
            raise PostLieError(
                "conditions on rounded decimals cannot be solved exactly; "
                "write these entries as fractions, or make them parameters"
            )
        return [c.defect for c in self]

    def as_page(self) -> Page:
        rows = tuple(((c.element,), c.as_line()) for c in self)
        yield Grid("c|l", rows, wraps=True) if rows else NO_CONDITIONS
