"""What the functions on series accept: an element x, which stands for t x, or a series."""

from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.series.parents import with_axioms
from postlie.flows.series.series import Series, require_order
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.hopf.words import Words
from postlie.framework.linear.element import E, Element


def shared_order(order: object, *values: object) -> int:
    """The least of `order`, if given, and the orders of the series among `values`."""
    orders = [x.order for x in map(require_operand, values) if isinstance(x, Series)]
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


def in_lie_algebra(series: Series) -> Series[AlgebraElement]:
    """The series over g. Whoever built U(g) has checked the axioms, or chosen not to."""
    parent = series.parent
    words = parent.enveloping_algebra if isinstance(parent, StarAlgebra) else parent
    return series.map(words.lie_algebra if isinstance(words, Words) else with_axioms(parent))


def require_operand(value: object) -> Element | Series:
    if not isinstance(value, Element | Series):
        hint = "; read text with the algebra first: g(text)" if isinstance(value, str) else ""
        raise OperandError(f"expected an element or a series, not {quoted(value)}{hint}")
    return value


def require_series(value: Series[E]) -> Series[E]:
    if not isinstance(value, Series):
        raise OperandError(f"expected a series, not {quoted(value)}")
    return value
