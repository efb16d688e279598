"""The two exponentials (Section 3.2) and the exact B-series (Section 4.2).

The fields enter U(g) first, because series of elements of g would insist on the axioms.
"""

from postlie.arithmetic.combinatorics.trees import node_count
from postlie.flows.series import butcher
from postlie.flows.series.exponentials import exp, exp_star, log_by_definition
from postlie.flows.series.lie_series import dexp_inverse, inverse_magnus, magnus
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.laws.law import Equations, stated
from postlie.framework.laws.quantifiers import for_all, itself
from postlie.framework.lie.axioms import LIE_AXIOMS
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.free.forests import UnorderedForests
from postlie.theorems.propositions.domains import in_enveloping
from postlie.theorems.propositions.flow_cases import ForAllFields
from postlie.theorems.propositions.paper_laws import consequence

FIELDS = ForAllFields(("f",))
FIELD_PAIRS = ForAllFields(("f", "g"))


def _termwise(left: Series, right: Series) -> Equations:
    return zip(left, right, strict=True)


@consequence("exp(f)∗exp(g) = exp(f)(exp(f)▷exp(g))", FIELD_PAIRS, paper="§3.2")
def exp_product(algebra: LieAlgebra, f: AlgebraElement, g: AlgebraElement, order: int) -> Equations:
    first, second = (exp(in_enveloping(algebra)(field), order) for field in (f, g))
    return _termwise(first.star(second), first * (first @ second))


@stated("z′ = z f for z = exp(tf)", FIELDS, paper="§3.2", needs=LIE_AXIOMS)
def exp_equation(g: LieAlgebra, f: AlgebraElement, order: int) -> Equations:
    z = exp(in_enveloping(g)(f), order)
    return _termwise(z.derivative(), z.truncate(order - 1) * f)


@consequence("y′ = y(y▷f) for y = exp∗(tf)", FIELDS, paper="§3.2")
def exp_star_equation(g: LieAlgebra, f: AlgebraElement, order: int) -> Equations:
    y = exp_star(in_enveloping(g)(f), order)
    return _termwise(y.derivative(), y * (y.truncate(order - 1) @ f))


@consequence(
    "exp∗(tf) = exp(θ) with θ′ = dexp⁻¹_θ(exp(θ)▷f), and exp(tf) = exp∗(χ)", FIELDS, paper="§3.2"
)
def exp_magnus(g: LieAlgebra, field: AlgebraElement, order: int) -> Equations:
    U = in_enveloping(g)
    f = U(field)
    theta = inverse_magnus(f, order).map(U)
    flow = exp(theta)
    yield from _termwise(exp_star(f, order), flow)
    slope = dexp_inverse(theta, flow.truncate(order - 1) @ f)
    yield from _termwise(theta.derivative(), slope.map(U))
    yield from _termwise(exp(f, order), exp_star(magnus(f, order).map(U)))


@stated("Δz = z ⊗ z and log(z) = tf for z = exp(tf)", FIELDS, paper="§3.2", needs=LIE_AXIOMS)
def exp_character(g: LieAlgebra, f: AlgebraElement, order: int) -> Equations:
    U = in_enveloping(g)
    field = Series([U.zero(), U(f)], order=order)
    z = exp(field)
    yield from z.coproduct_and_square()
    yield from _termwise(log_by_definition(z, double=False), field)


@consequence("Δy = y ⊗ y and log∗(y) = tf for y = exp∗(tf)", FIELDS, paper="§3.2")
def exp_star_character(g: LieAlgebra, f: AlgebraElement, order: int) -> Equations:
    U = in_enveloping(g)
    field = Series([U.zero(), U(f)], order=order)
    y = exp_star(field)
    yield from y.coproduct_and_square()
    yield from _termwise(log_by_definition(y, double=True), field)


def _lacks_unordered_trees(g: object) -> str | None:
    is_free = isinstance(in_enveloping(g), UnorderedForests)
    return None if is_free else "it is a statement about unordered trees"


@consequence(
    "⟨exp∗(•), τ⟩ = 1/τ!, with • the sum of the generators",
    for_all(tree=itself),
    paper="§4.2",
    obstacle=_lacks_unordered_trees,
)
def tree_factorial(g: LieAlgebra, tree: AlgebraElement) -> Equations:
    (size,) = map(node_count, tree.raw_terms)
    flow = g.derive_once(("exact flow", size), lambda: exp_star(g.sum(g.generators()), size)[size])
    yield butcher.pairing(flow, tree), 1 / butcher.tree_factorial(tree)


SERIES_LAWS = (
    exp_product,
    exp_equation,
    exp_star_equation,
    exp_magnus,
    exp_character,
    exp_star_character,
    tree_factorial,
)
