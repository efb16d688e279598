"""Published theorems that answer a question about post-Lie products without a search."""

import attrs

from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.searches.question import Question
from postlie.classification.searches.tables import PRODUCT
from postlie.framework.algebras.axioms import broken_identity
from postlie.framework.identities.monomials import equating
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.identities import x, y
from postlie.framework.lie.post_lie import PostLieAlgebra


@attrs.frozen
class Settled:
    """All the answers to a question, and the theorem which says that there are no others."""

    theorem: str
    answers: tuple[Locus, ...] = ()


def by_theorem(asked: Question) -> Settled | None:
    """The theorems hold over ℂ for post-Lie algebras, and so in their subvarieties too."""
    kept, other = asked.kept, asked.double or asked.pair
    if asked.sought != (PRODUCT,) or not isinstance(kept, PostLieAlgebra) or asked.ring.parameters:
        return None
    if not asked.is_exhaustive:
        return None
    g = Multiplication.of(kept).only(BRACKET)
    if other is None:
        commutativity = equating(x @ y, y @ x, "", "")
        if commutativity not in asked.presentation.identities or not _is_perfect(g):
            return None
        zero = (
            () if broken_identity(kept, asked.presentation) is not None else parts(Locus.of(g.ring))
        )
        return Settled(
            "a commutative post-Lie product on a perfect Lie algebra is zero (Burde and Moens)",
            tuple(zero),
        )
    double = Multiplication.of(other).only(BRACKET)
    if not g.count() and _is_perfect(double):
        return Settled("a perfect Lie algebra has no pre-Lie structure (Helmstetter)")
    if _is_solvable(g) and _is_semisimple(double):
        return Settled(
            "no post-Lie algebra has a solvable bracket and a semisimple double bracket "
            "(Burde and Dekimpe)"
        )
    if _is_semisimple(g) and _is_solvable(double) and _is_unimodular(double):
        return Settled(
            "no post-Lie algebra has a semisimple bracket and a solvable, unimodular double "
            "bracket (Burde and Dekimpe)"
        )
    return None


def _is_perfect(g: Multiplication) -> bool:
    return len(g.products(g.whole)) == g.size


def _is_solvable(g: Multiplication) -> bool:
    return not g.derived_series()[-1]


def _is_semisimple(g: Multiplication) -> bool:
    return g.rank(g.trace_form(BRACKET)) == g.size


def _is_unimodular(g: Multiplication) -> bool:
    traces = (sum(y.get(i, 0) for i, y in enumerate(ad)) for ad in g.multiplications(BRACKET))
    return not any(traces)
