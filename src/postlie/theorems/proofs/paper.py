"""The laws of the paper for all algebras of a variety at once."""

from functools import partial
from math import factorial

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.errors import PostLieError
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.laws.law import Cases, Law, Scope
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.laws.report import Report
from postlie.framework.laws.results import LawResult
from postlie.framework.lie.axioms import AXIOMS
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.theorems.formulas.sides import Sides
from postlie.theorems.proofs.every_degree import compare_normal_forms
from postlie.theorems.proofs.generic_cases import DEFAULT_LENGTH, Generic
from postlie.theorems.proofs.normal_forms import PaperRule
from postlie.theorems.proofs.prover import require_length, require_variety
from postlie.theorems.proofs.task import MODELS
from postlie.theorems.propositions.flow_cases import LOWEST_ORDER, ForAllFields, GeneratorFields
from postlie.theorems.propositions.paper_laws import (
    CONSEQUENCES,
    ISOMORPHISM_LAWS,
    STAR_LAWS,
    isomorphism_bijective,
)
from postlie.theorems.propositions.series_laws import SERIES_LAWS
from postlie.theorems.verification import verify
from postlie.work import Interrupted, Progress

#: What the paper has not yet shown when it comes to Proposition 3.3.
_NOT_BEFORE_STAR_LAWS = {PaperRule.ADJOINT, PaperRule.STAR_HOPF, PaperRule.THEOREM}


def _case_work(length: int) -> int:
    # A ∗-product of n generators has n! terms, and the laws on φ map each of them again.
    return 100 + factorial(length) ** 2


class _GenericFields(ForAllFields):
    """The fields of a law on series as free generators, however many the algebra has."""

    def cases(self, subject: LieAlgebra, scope: Scope) -> Cases:
        assert isinstance(subject, FreeAlgebra)
        keys = list(map(subject.generator_key, self.variables))
        order = max(scope.degree, LOWEST_ORDER)
        cases = GeneratorFields(subject, keys, order)
        cases.description = f"all {', '.join(self.variables)} in g, to order {order} in t"
        return cases

    def work(self, subject: object, scope: Scope) -> int:
        return _case_work(scope.degree)


def _generic(law: Law) -> Generic:
    # φ is defined on PBW monomials, whose order no morphism respects. A swap makes U(ḡ)
    # straighten, and so tests that x₁…xₙ ↦ x₁∗…∗xₙ kills A(xy − yx − ⟦x,y⟧)B. By induction on
    # the length, φ is then that map for any x₁, …, xₙ, and words in order stand for all.
    # `isomorphism_bijective` takes nothing but a single monomial.
    with_swaps = law in ISOMORPHISM_LAWS and law is not isomorphism_bijective
    assert isinstance(law.quantifier, ForAll)
    return Generic(law.quantifier, _case_work, with_swaps=with_swaps)


def _in_every_degree(result: LawResult) -> LawResult:
    """Normal forms apply the propositions, so they may prove only what comes after those used."""
    law = next((law for law in STAR_LAWS if law.name == result.name), None)
    if law is None or not isinstance(law.equations, Sides):
        return result
    comparison = compare_normal_forms(law.equations.formula, QQ, is_commutative=False)
    if not comparison.are_equal or not _NOT_BEFORE_STAR_LAWS.isdisjoint(comparison.rules):
        return result
    scope = f"{_generic(law).scope_text(None)}, given Propositions 3.1 and 3.2"
    return attrs.evolve(result, status="proved", scope=scope, spans_domain=True)


def prove_paper(
    degree: int = DEFAULT_LENGTH,
    *,
    variety: str | Variety = "post-lie",
    progress: Progress | bool | None = None,
) -> Report:
    """Test, in the free algebra, each law of the paper that is about every algebra g.

    A law whose variables range over g is `proved`. One with variables in an enveloping algebra
    is `checked`: it holds in every algebra on words of total length up to `degree`. So is one
    on series, to that order in t. The laws of Proposition 3.3 that follow from Propositions 3.1
    and 3.2 by normal forms are then `proved` as well. Theorem 3.4 is only ever computed.

    >>> report = prove_paper(3)
    >>> report.ok, report["flat"].status, report["isomorphism_product"].status
    (True, 'proved', 'checked')
    """
    found, degree = require_variety(variety), require_length(degree)
    if found not in MODELS:
        raise PostLieError(
            "the laws of the paper are about the varieties post-lie, pre-lie and lie"
        )
    if found != LIE:
        # The images under φ of all the terms of a longest word are held at once.
        limits.enforce("terms", _case_work(degree), "the estimated number of terms")
    quantifiers = {law: _generic(law) for law in (*AXIOMS, *CONSEQUENCES)}
    groups = (group for q in quantifiers.values() for group in q.generators(degree).values())
    on_series = {
        law: _GenericFields(law.quantifier.variables)
        for law in SERIES_LAWS
        if isinstance(law.quantifier, ForAllFields)
    }
    fields = (quantifier.variables for quantifier in on_series.values())
    free = MODELS[found](sorted({name for group in (*groups, *fields) for name in group}))
    laws = [
        attrs.evolve(law, quantifier=q)
        for law, q in (*quantifiers.items(), *on_series.items())
        if not law.obstacle(free)
    ]
    subject = f"every {found.noun} g of characteristic zero, through the free one"
    for_all = partial(attrs.evolve, subject=subject, _claim=None)
    try:
        report = verify(free, degree, laws, progress=progress)
    except Interrupted as interruption:
        raise Interrupted(for_all(interruption.report)) from None
    if any(not result.holds for result in report):
        return for_all(report)
    return for_all(report, results=tuple(map(_in_every_degree, report)))
