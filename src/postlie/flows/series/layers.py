"""The bare coefficients of series: their arithmetic, and the operations of their parents.

They are lists of terms, one for each power of t.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from gmpy2 import mpq

from postlie import limits
from postlie.errors import AxiomError, OperandError
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.axioms import require_axioms
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.linear.element import E, Parent
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import Terms, add_into, pruned, scaled

Layers: TypeAlias = Sequence[Terms]
Bilinear: TypeAlias = Callable[[Terms, Terms], Terms]


def product_layer(operation: Bilinear, left: Layers, right: Layers, power: int) -> Terms:
    """The coefficient of one power of t in a bilinear operation. Missing layers count as zero."""
    places = range(max(0, power - len(right) + 1), min(power + 1, len(left)))
    pairs = [(left[k], right[power - k]) for k in places if left[k] and right[power - k]]
    if len(pairs) == 1:
        return operation(*pairs[0])
    total: Terms = {}
    for pair in pairs:
        add_into(total, operation(*pair))
    return pruned(total)


def product(operation: Bilinear, left: Layers, right: Layers) -> list[Terms]:
    """A bilinear operation, to the smaller order."""
    layers = []
    for power in range(min(len(left), len(right))):
        layers.append(product_layer(operation, left, right, power))
        limits.enforce("terms", len(layers[-1]), "the length of a coefficient")
    return layers


def derivative(layers: Layers) -> list[Terms]:
    return [scaled(terms, power) for power, terms in enumerate(layers) if power]


def integral(layers: Layers) -> list[Terms]:
    return [{}, *(scaled(terms, mpq(1, power + 1)) for power, terms in enumerate(layers))]


def inverse(multiply: Bilinear, layers: Layers, first: Terms) -> list[Terms]:
    """The inverse for an associative product, given the inverse `first` of the constant term."""
    growth = Growth(len(layers) - 1)
    found, minus_first = [growth.watch(first)], scaled(first, -1)
    for power in range(1, len(layers)):
        rest = product_layer(multiply, layers, found, power)
        found.append(growth.watch(multiply(minus_first, rest)))
    return found


def common_parent(first: Parent[E], *others: Parent) -> Parent[E]:
    """The parent that elements of all these enter by themselves."""
    for other in others:
        first = first.zero().paired_with(other.zero())[0].parent
    return first


def with_axioms(parent: Parent) -> LieAlgebra:
    """Refuse what `enveloping` would refuse."""
    g = require_lie_algebra(parent)
    try:
        require_axioms(g)
    except AxiomError as error:
        raise AxiomError(f"{error}, by giving enveloping(g, check=False)(x) for x") from None
    return g


def star_product(parent: Parent) -> Bilinear:
    if isinstance(parent, StarAlgebra):
        return parent.multiply_terms
    if not isinstance(parent, EnvelopingAlgebra):
        raise OperandError(f"{parent} has no product ∗")
    return parent.operation_on_terms("star")


def lie_operation(name: str, parent: Parent) -> Bilinear:
    if not isinstance(parent, LieAlgebra | EnvelopingAlgebra):
        raise OperandError(f"brackets and ▷ need a series over g or U(g), not over {parent}")
    return parent.operation_on_terms(name)
