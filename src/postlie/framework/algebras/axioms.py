"""The identities of a variety as laws, and their value in an algebra."""

from collections.abc import Iterable, Mapping
from functools import partial

import attrs

from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.support import OnSupport
from postlie.framework.identities.presentation import Combination, Identity, Monomial, variables_in
from postlie.framework.laws.law import Equations, Law, Scope
from postlie.framework.laws.points import Degree
from postlie.framework.laws.quantifiers import itself
from postlie.framework.laws.results import LawResult
from postlie.framework.laws.scanning import check
from postlie.framework.linear.terms import Terms, add_into, pruned


def evaluated(g: Algebra, combination: Combination, values: Mapping[str, Terms]) -> Terms:
    """The value of a combination of monomials, given those of its variables."""
    operations = g.derive_once(
        "operations", lambda: {name: g.operation_on_terms(name) for name in g.operation_memos}
    )

    def value(monomial: Monomial) -> Terms:
        if isinstance(monomial, str):
            return values[monomial]
        return operations[str(monomial[0])](*map(value, monomial[1:]))

    total: Terms = {}
    for monomial, coefficient in combination:
        add_into(total, value(monomial), coefficient)
    return pruned(total)


@attrs.frozen
class _Sides:
    identity: Identity

    def __call__(self, g: Algebra, *arguments: AlgebraElement) -> Equations:
        identity = self.identity
        values = dict(zip(identity.variables, (x.raw_terms for x in arguments), strict=True))
        left, right = evaluated(g, identity.left, values), evaluated(g, identity.right, values)
        return [(g.wrap_terms(left), g.wrap_terms(right))]


def law_of(identity: Identity) -> Law:
    """An identity that is not multilinear is polarised, and so is decided all the same."""
    letters = [[*variables_in(monomial)] for monomial, _ in (*identity.left, *identity.right)]
    counts = [[word.count(name) for word in letters] for name in identity.variables]
    quantifier = OnSupport(
        tuple((name, itself) for name in identity.variables),
        tuple(Degree(min(each), max(each)) for each in counts),
        identity=identity,
    )
    return Law(identity.name, identity.formula, quantifier, _Sides(identity), _is_formal=True)


def _on_support_alone(law: Law) -> Law:
    """Where no report counts the cases, choosing among them pays even in a small table."""
    if not isinstance(law.quantifier, OnSupport):
        return law
    return attrs.evolve(law, quantifier=attrs.evolve(law.quantifier, few=100))


def first_breach(g: Algebra, axioms: Iterable[Law]) -> LawResult | None:
    """The verdict on the first of `axioms` that fails. Each is checked once for each algebra."""
    for axiom in axioms:
        if not axiom.obstacle(g):
            verdict = partial(check, _on_support_alone(axiom), g, Scope(degree=1))
            if (result := g.derive_once(("verdict", axiom.equations), verdict)).status == "failed":
                return result
    return None
