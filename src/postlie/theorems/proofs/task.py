"""The ways in which an identity is decided, and which of them is taken.

An identity in g is decided in the free algebra. One with variables in U(g) is proved by normal
forms, and refuted on the words of the free algebra.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import takewhile
from math import factorial

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import PostLieError
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.monomials import difference, homogeneous_parts
from postlie.framework.laws.law import Law, Scope
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE, PreLieAlgebra
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.theorems.formulas.setting import OutsideAlgebraError
from postlie.theorems.formulas.sides import Sides
from postlie.theorems.proofs import in_variety
from postlie.theorems.proofs.decision import Decision
from postlie.theorems.proofs.every_degree import (
    FormComparison,
    compare_normal_forms,
    compare_values_of,
)
from postlie.theorems.proofs.generic_cases import Generic
from postlie.theorems.proofs.growth import estimated_terms
from postlie.theorems.proofs.normal_forms import LooksAtBasisError
from postlie.theorems.proofs.proof import Proof
from postlie.theorems.verification import verify

_WORK_OF_A_TERM = 100
# How far past the degree to look for a witness that the normal forms promise: a few seconds.
_WORK_OF_A_SEARCH = 50_000_000
_LONGEST_WITNESS = 24
#: These have a model that is faster than elimination.
MODELS: dict[Variety, Callable[..., FreeAlgebra]] = {
    POST_LIE: FreePostLie,
    PRE_LIE: FreePreLie,
    LIE: FreeLie,
}


@attrs.frozen(slots=False)
class ProofTask:
    """Does `law` hold in `variety`, which is `base` with the hypotheses?"""

    law: Law
    base: Variety
    variety: Variety
    ring: Ring

    @property
    def _sides(self) -> Sides | None:
        return self.law.equations if isinstance(self.law.equations, Sides) else None

    @cached_property
    def _generic(self) -> Generic:
        assert isinstance(self.law.quantifier, ForAll)
        return Generic(self.law.quantifier, self._case_work, self.ring.parameters, in_powers=True)

    def _free_in(self, variety: Variety) -> FreeAlgebra:
        names = [name for group in self._generic.generators(0).values() for name in group]
        return (MODELS.get(variety) or variety.free)(names, ring=self.ring)

    @cached_property
    def _free(self) -> FreeAlgebra:
        if self.variety.parameters:
            raise PostLieError(
                "where the variety or a hypothesis has parameters, only a text in g is decided"
            )
        return self._free_in(self.variety)

    def answer(self, degree: int) -> Proof:
        comparison, scope = None, self._generic.scope_text(None)
        try:
            if self._generic.words:
                decision, scope, comparison = self._in_enveloping(degree)
            else:
                decision = self._in_algebra()
        except LooksAtBasisError:
            reason = "the function looks at a basis, so the free algebra does not stand for others"
            decision = Decision(status="undecided", reason=reason)
        formula = self._sides and self._sides.formula
        return Proof(
            identity=self.law.name,
            reading=self.law.formula,
            variables=self._generic.names,
            parameters=formula.parameters if formula else self.ring.parameters,
            status=decision.status,
            scope=scope,
            residual=decision.residual,
            witness=decision.witness,
            conditions=decision.conditions,
            nonzero=tuple(dict.fromkeys([*self.ring.nonzero, *decision.nonzero])),
            reason=decision.reason,
            fails_at_zeros=bool(decision.witness and {*decision.nonzero} - {*self.ring.nonzero}),
            remarks=(*decision.remarks, *self._remarks(decision)),
            base=self.base,
            narrowed=self.variety,
            sides=self._sides,
            comparison=comparison,
        )

    def _in_algebra(self) -> Decision:
        if self._sides and self.variety not in MODELS:
            try:
                goal = self._sides.in_monomials(self.variety.presentation.operations, self.ring)
            except OutsideAlgebraError:
                if self._sides.operations:
                    raise
            else:
                return in_variety.decide(goal, self.variety, self.ring)
        decision = self._on_words(0)
        if (
            not self._sides
            and not decision.witness
            and issubclass(self.base.abstract_class, LieAlgebra)
        ):
            # Only to see whether the function looks at a basis.
            compare_values_of(self.law, self.ring, is_commutative=False)
        return decision

    def _in_enveloping(self, degree: int) -> tuple[Decision, str, FormComparison | None]:
        """The decision, its scope, and the normal forms if they are the proof."""
        kind, scope_text = self.variety.abstract_class, self._generic.scope_text
        if not issubclass(kind, LieAlgebra):
            raise PostLieError("only a Lie, pre-Lie or post-Lie algebra has variables in U(g)")
        is_commutative = issubclass(kind, PreLieAlgebra)
        if self._sides:
            # This refuses the signs that the variety lacks, which the normal forms would take.
            self._sides.compiled(self._free_in(kind.variety))
            formula = self._sides.formula
            comparison = compare_normal_forms(formula, self.ring, is_commutative=is_commutative)
        elif (tried := self._on_words(degree)).status == "failed" and not self.ring.parameters:
            # A function is multilinear only by its author's word, so words get the first say.
            return tried, scope_text(degree), None
        else:
            comparison = compare_values_of(self.law, self.ring, is_commutative=is_commutative)
        if comparison.are_equal and (self._sides or tried.status != "failed"):
            return Decision(status="proved"), scope_text(None), comparison
        if comparison.is_conclusive and self.variety in MODELS:
            return *self._refuted(degree, comparison), None
        decision, reason = self._on_words(degree), comparison.reason
        if comparison.is_conclusive:
            reason = "normal forms in U(g) take no hypotheses or further identities into account"
        is_checked = decision.status == "checked"
        return (
            attrs.evolve(decision, reason=reason if is_checked else None),
            scope_text(degree),
            None,
        )

    def _refuted(self, degree: int, comparison: FormComparison) -> tuple[Decision, str]:
        """Look for a witness on ever longer words, and for all the conditions on parameters."""
        generic = attrs.evolve(self._generic, raises_length=False)

        def is_within_reach(length: int) -> bool:
            if self._terms(length) > limits.current("terms"):
                return not length
            return length <= degree or generic.work(self._free, Scope(length)) <= _WORK_OF_A_SEARCH

        for length in takewhile(is_within_reach, range(max(degree, _LONGEST_WITNESS) + 1)):
            decision = self._on_words(length, generic)
            if decision.status == "failed" and decision.conditions == comparison.conditions:
                return decision, generic.scope_text(None)
        if decision.status != "failed":
            reason = (
                f"{comparison.reason}, so it is probably false, but it holds on words of total "
                f"length up to {length}; a higher degree looks further, within the limits"
            )
            decision = Decision(status="undecided", reason=reason)
        return decision, generic.scope_text(length)

    def _on_words(self, length: int, generic: Generic | None = None) -> Decision:
        """In the free algebra, which decides a law whose variables all lie in g."""
        generic, free = generic or self._generic, self._free
        if self._sides:
            self._sides.compiled(free)
        limits.enforce("terms", self._terms(generic.bound(length)), "the estimated number of terms")
        (result,) = verify(free, length, attrs.evolve(self.law, quantifier=generic))
        return Decision(
            status=result.status,
            witness=result.witness,
            residual=result.witness.difference if result.witness else free.zero(),
            conditions=result.conditions,
        )

    def _terms(self, total_length: int) -> int:
        if not self._sides:
            return factorial(total_length)
        # An even share of the length is near the worst case, and much quicker to find.
        generic = self._generic
        length = -(-total_length // max(len(generic.words), 1))
        words = dict.fromkeys(generic.names, (1, 1))
        for name, degree in generic.words.items():
            words[name] = min(degree.highest, total_length + 1), length
        return estimated_terms(self._sides.formula, self._free, words)

    def _case_work(self, total_length: int) -> int:
        return _WORK_OF_A_TERM * self._terms(total_length)

    def _remarks(self, decision: Decision) -> Iterator[str]:
        generic, witness = self._generic, decision.witness
        is_upheld = decision.status != "failed" or decision.conditions not in ((), (1,))
        in_g = [name for name in generic.names if name not in generic.words]
        if is_upheld and in_g and issubclass(self.variety.abstract_class, LieAlgebra):
            yield f"Nothing is claimed for {', '.join(in_g)} elsewhere in U(g)."
        if witness is not None and "[]" in witness.assignment:
            yield "The terms are trees: x[] is x, and y[x[]] is x ▷ y."
        for hypothesis in self.variety.presentation.identities[len(self.base.identities) :]:
            if len(homogeneous_parts(difference(hypothesis))) > 1:
                text = hypothesis.formula
                yield f"As variables can be scaled, each homogeneous part of {text} holds apart."
