"""The laws of the paper for all algebras of a variety at once."""

from functools import partial
from math import factorial

import attrs

from postlie import limits
from postlie.errors import PostLieError
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.laws.law import Cases, Law, Scope
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.laws.report import Report
from postlie.framework.lie.axioms import AXIOMS
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.theorems.proofs.generic_cases import DEFAULT_LENGTH, Generic
from postlie.theorems.proofs.prover import MODELS, require_length, require_variety
from postlie.theorems.propositions.double_laws import DOUBLE_LAWS
from postlie.theorems.propositions.extension_laws import EXTENSION_LAWS
from postlie.theorems.propositions.flow_cases import LOWEST_ORDER, ForAllFields, GeneratorFields
from postlie.theorems.propositions.hopf_laws import HOPF_LAWS
from postlie.theorems.propositions.isomorphism_laws import ISOMORPHISM_LAWS, isomorphism_bijective
from postlie.theorems.propositions.series_laws import SERIES_LAWS
from postlie.theorems.propositions.star_laws import STAR_LAWS
from postlie.theorems.verification import verify
from postlie.work import Interrupted, Progress

#: `grossman_larson` is left out: it is about forests, and so about no other algebra.
_MULTILINEAR_LAWS = (
    *AXIOMS,
    *DOUBLE_LAWS,
    *HOPF_LAWS,
    *EXTENSION_LAWS,
    *STAR_LAWS,
    *ISOMORPHISM_LAWS,
)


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


def prove_paper(
    degree: int = DEFAULT_LENGTH,
    *,
    variety: str | Variety = "post-lie",
    progress: Progress | None = None,
) -> Report:
    """Test, in the free algebra, each law of the paper that is about every algebra g.

    A law whose variables range over g is `proved`. One with variables in an enveloping algebra
    is `checked`: it holds in every algebra on words of total length up to `degree`. So is one
    on series, to that order in t.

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
    quantifiers = {law: _generic(law) for law in _MULTILINEAR_LAWS}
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
        return for_all(verify(free, degree, laws, progress=progress))
    except Interrupted as interruption:
        raise Interrupted(for_all(interruption.report)) from None
