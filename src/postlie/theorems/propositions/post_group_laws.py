"""The axioms of a post-group, the braid relation, and the factorisation theorem."""

from collections.abc import Iterator

import attrs

from postlie.flows.groups.factorization import factors, operator_of
from postlie.flows.groups.post_group import PostGroup
from postlie.flows.series.lie_series import bch
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement as Vector
from postlie.framework.laws.law import Arguments, Cases, Quantifier, Scope, SidePairs, stated
from postlie.framework.lie.axioms import POST_LIE_AXIOMS
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.terms import Key
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.theorems.propositions.domains import in_enveloping
from postlie.theorems.propositions.flow_cases import ForAllFields

_WORK_OF_A_TERM = 1000


@attrs.frozen
class _Symbolic(Quantifier):
    """The sides are polynomials in the coordinates, so one case with symbols decides."""

    variables: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return self.variables

    def cases(self, subject: PostGroup, scope: Scope) -> Cases:
        return _OneCase(subject.symbolic_elements(self.variables))

    def work(self, subject: PostGroup, scope: Scope) -> int:
        return _WORK_OF_A_TERM * subject.formula_length(len(self.variables))


class _OneCase(Cases):
    count, status, description = 1, "proved", "elements with symbolic coordinates"

    def __init__(self, case: Arguments) -> None:
        self._case = case

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        return iter([self._case][start:stop])


TRIPLES = _Symbolic(("x", "y", "z"))


@stated("(x·y)·z = x·(y·z), with the unit 0 and the inverse x⁻¹", TRIPLES)
def group_multiply(G: PostGroup, x: Vector, y: Vector, z: Vector) -> SidePairs:
    yield G.multiply(G.multiply(x, y), z), G.multiply(x, G.multiply(y, z))
    yield G.multiply(0, x), x
    yield G.multiply(G.inverse(x), x), 0 * x


@stated("x▷(y·z) = (x▷y)·(x▷z), and x▷ is invertible", TRIPLES)
def group_automorphism(G: PostGroup, x: Vector, y: Vector, z: Vector) -> SidePairs:
    yield G.act(x, G.multiply(y, z)), G.multiply(G.act(x, y), G.act(x, z))
    # A polynomial map with a left inverse is bijective.
    yield G.act(G.star_inverse(x), G.act(x, y)), y


@stated("(x·(x▷y))▷z = x▷(y▷z)", TRIPLES)
def group_action(G: PostGroup, x: Vector, y: Vector, z: Vector) -> SidePairs:
    yield G.act(G.multiply(x, G.act(x, y)), z), G.act(x, G.act(y, z))


@stated("(x∗y)∗z = x∗(y∗z), with the unit 0 and an inverse", TRIPLES)
def group_star(G: PostGroup, x: Vector, y: Vector, z: Vector) -> SidePairs:
    yield G.star(G.star(x, y), z), G.star(x, G.star(y, z))
    yield G.star(0, x), x
    yield G.star(G.star_inverse(x), x), 0 * x


@stated("x∗(y·z) = (x∗y)·x⁻¹·(x∗z)", TRIPLES)
def skew_brace(G: PostGroup, x: Vector, y: Vector, z: Vector) -> SidePairs:
    right = G.multiply(G.multiply(G.star(x, y), G.inverse(x)), G.star(x, z))
    yield G.star(x, G.multiply(y, z)), right


@stated("r₁₂r₂₃r₁₂ = r₂₃r₁₂r₂₃ for the Yang–Baxter map r", TRIPLES)
def braid_relation(G: PostGroup, x: Vector, y: Vector, z: Vector) -> SidePairs:
    sides = [x, y, z], [x, y, z]
    for side, places in zip(sides, ((0, 1, 0), (1, 0, 1)), strict=True):
        for n in places:
            side[n : n + 2] = G.yang_baxter(side[n], side[n + 1])
    return zip(*sides, strict=True)


POST_GROUP_AXIOMS = (group_multiply, group_automorphism, group_action)
POST_GROUP_LAWS = (*POST_GROUP_AXIOMS, group_star, skew_brace, braid_relation)


def _lacks_operator(g: object) -> str | None:
    if operator_of(g) is None:
        return "it has no Rota–Baxter operator of weight 1"
    # No other law looks at the operator of a matrix algebra.
    if isinstance(g, MatrixAlgebra) and not g.has_rota_baxter_operator:
        return "its operator is no Rota–Baxter operator"
    return None


class _FieldsInLieAlgebra(ForAllFields):
    def _plan(self, g: LieAlgebra, scope: Scope) -> tuple[list[Key], int, int, int]:
        # Below the order 4, the theorem does not need the Rota–Baxter identity.
        keys, order, count, work = super()._plan(g, scope)
        return keys, max(order, 4), count, work

    def work(self, subject: LieAlgebra, scope: Scope) -> int:
        # Beside the laws in U(g), whose order it shares, this one costs little.
        return super().work(subject, scope) // 100


@stated(
    "exp(tf) = exp(−Rχ) exp(χ + Rχ) for χ = −magnus(−f)",
    _FieldsInLieAlgebra(("f",)),
    needs=(*POST_LIE_AXIOMS, "rota_baxter"),
    obstacle=_lacks_operator,
)
def factorization(g: LieAlgebra, f: Vector, order: int) -> SidePairs:
    # Series in U(g) do not insist on the axioms.
    U = in_enveloping(g)
    plus, minus = factors(Series([0, U(f)], order=order))
    return zip(bch(plus.map(U), minus.map(U)), Series([0, f], order=order), strict=True)
