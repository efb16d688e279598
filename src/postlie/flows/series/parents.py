"""Which algebra the coefficients of a series lie in, and which operations that one has."""

from postlie.errors import AxiomError, OperandError
from postlie.flows.series.layers import Operation
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.axioms import require_axioms
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.linear.element import E, Parent


def common_parent(first: Parent[E], *others: Parent) -> Parent[E]:
    """The parent that elements of all these enter by themselves."""
    for other in others:
        first = first.zero()._paired(other.zero())[0].parent
    return first


def with_axioms(parent: Parent) -> LieAlgebra:
    """Refuse what `enveloping` would refuse."""
    g = require_lie_algebra(parent)
    try:
        require_axioms(g)
    except AxiomError as error:
        raise AxiomError(f"{error}, by giving enveloping(g, check=False)(x) for x") from None
    return g


def star_product(parent: Parent) -> Operation:
    if isinstance(parent, StarAlgebra):
        return parent.multiply_terms
    if not isinstance(parent, EnvelopingAlgebra):
        raise OperandError(f"{parent} has no product ∗")
    return parent.operation_on_terms("star")


def lie_operation(name: str, parent: Parent) -> Operation:
    if not isinstance(parent, LieAlgebra | EnvelopingAlgebra):
        raise OperandError(f"brackets and ▷ need a series over g or U(g), not over {parent}")
    return parent.operation_on_terms(name)
