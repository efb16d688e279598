"""That a functor leads into its target: each identity there follows from those of the source."""

import attrs

from postlie.display.boxes import relations
from postlie.display.output import text
from postlie.display.plain import plain
from postlie.framework.identities.presentation import Identity
from postlie.framework.laws.law import Cases, Law, Quantifier, Scope, SidePairs
from postlie.framework.laws.results import LawResult
from postlie.framework.laws.scanning import Concluded
from postlie.instances.constructions.functors import Functor
from postlie.theorems.proofs.in_variety import decide


@attrs.frozen
class _InEveryAlgebra(Quantifier):
    identity: Identity

    @property
    def names(self) -> tuple[str, ...]:
        return self.identity.variables

    def cases(self, subject: Functor, scope: Scope) -> Cases:
        return Concluded(
            subject.derive_once((self, self.identity.name), lambda: self._verdict(subject))
        )

    def work(self, subject: Functor, scope: Scope) -> int:
        # Deciding has its own limits.
        return 1

    def _verdict(self, functor: Functor) -> LawResult:
        found = decide(functor.translated(self.identity), functor.source, functor.ring)
        reasons = [*filter(None, [found.reason]), *found.remarks]
        if found.witness and (g := found.witness.difference.parent).dimension is not None:
            reasons.insert(0, f"This is in the algebra with {'; '.join(text(g).splitlines())}.")
        if found.status == "failed" and not found.conditions and found.nonzero:
            reasons.append(plain(("It holds exactly where ", *relations(nonzero=found.nonzero))))
        is_exact = bool(found.conditions) or not functor.ring.parameters
        return LawResult(
            self.identity.name,
            self.identity.formula,
            paper=None,
            status=found.status,
            scope="all elements of all algebras of the source",
            cases=0 if reasons else 1,
            witness=found.witness,
            conditions=found.conditions,
            reason=" ".join(reasons) or None,
            spans_domain=found.status == "proved" or (found.status == "failed" and is_exact),
        )


def _no_equations(*arguments: object) -> SidePairs:
    """The quantifier brings the verdict, so no case is run."""
    return ()


def functor_laws(functor: Functor) -> tuple[Law, ...]:
    by_name = {each.name: _InEveryAlgebra(each) for each in functor.target.presentation.identities}
    return tuple(Law(name, q.identity.formula, q, _no_equations) for name, q in by_name.items())
