"""Substitution and composition of B-series are compatible."""

from collections.abc import Iterator

from postlie.checking.law import Equations, stated
from postlie.checking.quantifiers import for_all
from postlie.free.contraction import lacks_contraction, substitution_coproduct
from postlie.hopf.dual import DualAlgebra
from postlie.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.lie.axioms import POST_LIE_AXIOMS
from postlie.linear.tensors import Tensor, tensor
from postlie.theorems.domains import in_enveloping


def _algebra_of(subject: object) -> object:
    """The law is one of the trees, and of the dual of their product ∗."""
    if isinstance(subject, DualAlgebra) and subject._is_star:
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
def cointeraction(subject: object, A: EnvelopingElement) -> Equations:
    def substituted() -> Iterator[Tensor]:
        for cut_off, trunk in A.dual_coproduct().summands():
            for a, b in substitution_coproduct(cut_off).summands():
                yield from (
                    tensor(a * c, b, d) for c, d in substitution_coproduct(trunk).summands()
                )

    left = substitution_coproduct(A).map(None, EnvelopingElement.dual_coproduct)
    yield left, left.parent.sum(substituted())
