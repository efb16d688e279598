"""Order conditions: a method's weight on a basis element, against that of the exact flow."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, overload

import attrs

from postlie.display.notebook import Displayed
from postlie.integrators.rounding import decimals
from postlie.scalars.ring import Ring, Scalar


@attrs.frozen(repr=False)
class OrderCondition(Displayed):
    """`weight == exact`, for one basis `element` of a free algebra, with `order` nodes.

    On ℝⁿ the element is a tree τ, and the two sides are the elementary weight and 1/τ!. On Lie
    groups it is a bracketed Lyndon word of planar trees, and the two sides are the coefficients
    of that word, as an ordered forest, in the method's series and in exp∗(•).
    """

    element: Any
    order: int
    weight: Scalar
    exact: Scalar
    #: Whether it was judged with a tolerance. Its exact fractions may then fill a page.
    _is_rounded: bool = attrs.field(default=False, eq=False, kw_only=True)

    @property
    def ring(self) -> Ring:
        ring: Ring = self.element.parent.ring
        return ring

    @property
    def defect(self) -> Scalar:
        """`weight - exact`."""
        return self.weight - self.exact

    @property
    def holds(self) -> bool:
        """Whether it holds exactly, for all values of the parameters."""
        return not self.defect

    def to_sympy(self) -> Any:
        """The condition as a SymPy equation, also where it is plainly true or false."""
        from sympy import Eq

        return Eq(self.ring.to_sympy(self.weight), self.ring.to_sympy(self.exact), evaluate=False)

    def _sides(self) -> tuple[str, str]:
        if self._is_rounded:
            return decimals(self.weight, self.exact)
        return self.ring.format(self.weight), self.ring.format(self.exact)

    def __repr__(self) -> str:
        return f"{self.element}: {' = '.join(self._sides())}"


@attrs.frozen(repr=False)
class OrderConditions(Sequence[OrderCondition], Displayed):
    """A sequence of order conditions, by rising order."""

    _conditions: tuple[OrderCondition, ...]

    def __len__(self) -> int:
        return len(self._conditions)

    def __iter__(self) -> Iterator[OrderCondition]:
        return iter(self._conditions)

    @overload
    def __getitem__(self, index: int) -> OrderCondition: ...

    @overload
    def __getitem__(self, index: slice) -> "OrderConditions": ...

    def __getitem__(self, index: int | slice) -> "OrderCondition | OrderConditions":
        if isinstance(index, slice):
            return OrderConditions(self._conditions[index])
        return self._conditions[index]

    def to_sympy(self) -> list[Any]:
        """One SymPy equation for each condition."""
        return [condition.to_sympy() for condition in self]

    def simplified(self) -> tuple[Scalar, ...]:
        """A short list of polynomials that vanish exactly where all the conditions hold.

        It is empty if they always hold. If it is just 1, they never do. This takes a Gröbner
        basis, which can be very slow for a generic method beyond order 3.
        """
        return self[0].ring.conditions(c.defect for c in self) if self else ()

    def __repr__(self) -> str:
        return aligned((str(c.element), repr(c).partition(": ")[2]) for c in self)


def aligned(rows: Iterable[tuple[str, ...]]) -> str:
    """Rows of text in columns."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)
