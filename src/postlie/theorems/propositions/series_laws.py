"""The two exponentials (Section 3.2) and the exact B-series (Section 4.2).

The fields enter U(g) first, because series of elements of g would insist on the axioms.
"""

from postlie.arithmetic.combinatorics.trees import node_count
from postlie.flows.series import butcher
from postlie.flows.series.exponentials import exp, exp_star, log_by_definition
from postlie.flows.series.lie_series import dexp_inverse, inverse_magnus, magnus
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.framework.laws.law import SidePairs, stated
from postlie.framework.laws.quantifiers import for_all, itself
from postlie.framework.lie.axioms import LIE_AXIOMS, POST_LIE_AXIOMS
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.tensors import tensor_product
from postlie.framework.linear.terms import collected, linear
from postlie.instances.free.contraction import lacks_contraction, substitution_table
from postlie.instances.free.forests import UnorderedForests
from postlie.theorems.propositions.domains import in_enveloping
from postlie.theorems.propositions.flow_cases import ForAllFields
from postlie.theorems.propositions.paper_laws import consequence

FIELDS = ForAllFields(("f",))
FIELD_PAIRS = ForAllFields(("f", "g"))


def _termwise(left: Series, right: Series) -> SidePairs:
    return zip(left, right, strict=True)


@consequence("exp(f)∗exp(g) = exp(f)(exp(f)▷exp(g))", FIELD_PAIRS, paper="§3.2")
def exp_product(algebra: LieAlgebra, f: AlgebraElement, g: AlgebraElement, order: int) -> SidePairs:
    first, second = (exp(in_enveloping(algebra)(field), order) for field in (f, g))
    return _termwise(first.star(second), first * (first @ second))


@stated("z′ = z f for z = exp(tf)", FIELDS, paper="§3.2", needs=LIE_AXIOMS)
def exp_equation(g: LieAlgebra, f: AlgebraElement, order: int) -> SidePairs:
    z = exp(in_enveloping(g)(f), order)
    return _termwise(z.derivative(), z.truncate(order - 1) * f)


@consequence("y′ = y(y▷f) for y = exp∗(tf)", FIELDS, paper="§3.2")
def exp_star_equation(g: LieAlgebra, f: AlgebraElement, order: int) -> SidePairs:
    y = exp_star(in_enveloping(g)(f), order)
    return _termwise(y.derivative(), y * (y.truncate(order - 1) @ f))


@consequence(
    "exp∗(tf) = exp(θ) with θ′ = dexp⁻¹_θ(exp(θ)▷f), and exp(tf) = exp∗(χ)", FIELDS, paper="§3.2"
)
def exp_magnus(g: LieAlgebra, field: AlgebraElement, order: int) -> SidePairs:
    U = in_enveloping(g)
    f = U(field)
    theta = inverse_magnus(f, order).map(U)
    flow = exp(theta)
    yield from _termwise(exp_star(f, order), flow)
    slope = dexp_inverse(theta, flow.truncate(order - 1) @ f)
    yield from _termwise(theta.derivative(), slope.map(U))
    yield from _termwise(exp(f, order), exp_star(magnus(f, order).map(U)))


@stated("Δz = z ⊗ z and log(z) = tf for z = exp(tf)", FIELDS, paper="§3.2", needs=LIE_AXIOMS)
def exp_character(g: LieAlgebra, f: AlgebraElement, order: int) -> SidePairs:
    U = in_enveloping(g)
    field = Series([U.zero(), U(f)], order=order)
    z = exp(field)
    yield from z.coproduct_and_square()
    yield from _termwise(log_by_definition(z, double=False), field)


@consequence("Δy = y ⊗ y and log∗(y) = tf for y = exp∗(tf)", FIELDS, paper="§3.2")
def exp_star_character(g: LieAlgebra, f: AlgebraElement, order: int) -> SidePairs:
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
def tree_factorial(g: LieAlgebra, tree: AlgebraElement) -> SidePairs:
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


def _algebra_of(subject: object) -> object:
    """The law is one of the trees, and of the dual of their product ∗."""
    if isinstance(subject, DualAlgebra) and subject.is_star:
        return subject.enveloping_algebra.lie_algebra
    return subject


def in_forests(subject: object) -> EnvelopingAlgebra:
    return in_enveloping(_algebra_of(subject))


def lacks_substitution(subject: object) -> str | None:
    return lacks_contraction(_algebra_of(subject))


@stated(
    "(id ⊗ Δ∗)δ = m₁₃(δ ⊗ δ)Δ∗ for the substitution coproduct δ",
    for_all(A=in_forests, with_unit=True),
    needs=POST_LIE_AXIOMS,
    obstacle=lacks_substitution,
)
def cointeraction(subject: object, A: EnvelopingElement) -> SidePairs:
    U = A.parent
    substituted, cuts = substitution_table(U).__getitem__, U.dual_algebra().coproduct_memo
    left = collected(
        ((a, cut_off, trunk), c * d)
        for (a, b), c in linear(substituted, A.raw_terms).items()
        for (cut_off, trunk), d in cuts[b].items()
    )
    right = collected(
        ((U.sorted_word(a + b), cut_off, trunk), c * m * n)
        for (first, second), c in linear(cuts.__getitem__, A.raw_terms).items()
        for (a, cut_off), m in substituted(first).items()
        for (b, trunk), n in substituted(second).items()
    )
    cube = tensor_product((U, U, U))
    yield cube.wrap_terms(left), cube.wrap_terms(right)
