"""What the functions on series accept: an element x, which stands for t x, or a series."""

from postlie.errors import OperandError, PostLieError, quoted
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.star import StarAlgebra
from postlie.linear.element import Element
from postlie.series.parents import with_axioms
from postlie.series.series import Series, require_order


def shared_order(order: object, *values: object) -> int:
    """The least of `order`, if given, and the orders of the series among `values`."""
    for value in values:
        if not isinstance(value, Element | Series):
            hint = "; read text with the algebra first: g(text)" if isinstance(value, str) else ""
            raise OperandError(f"expected an element or a series, not {quoted(value)}{hint}")
    orders = [value.order for value in values if isinstance(value, Series)]
    if order is not None:
        orders.append(require_order(order))
    if not orders:
        raise OperandError("give the order, the highest power of t to compute")
    return min(orders)


def exponent(value: Element | Series, order: int) -> Series:
    """A series without constant term."""
    if isinstance(value, Element):
        return Series([0, value], order=order)
    if value[0]:
        raise PostLieError(f"the series must have no constant term, but has {quoted(value[0])}")
    return value.truncate(order)


def in_lie_algebra(series: Series) -> Series:
    """The series over g. Whoever built U(g) has checked the axioms, or chosen not to."""
    parent = series.parent
    if isinstance(parent, StarAlgebra):
        parent = parent.enveloping_algebra
    if isinstance(parent, EnvelopingAlgebra):
        return series.map(parent.lie_algebra)
    with_axioms(parent)
    return series


def require_series(value: object) -> Series:
    if not isinstance(value, Series):
        raise OperandError(f"expected a series, not {quoted(value)}")
    return value
