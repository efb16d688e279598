"""Users' classes, morphisms and constructions, where the operations are not those of post-Lie."""

import pickle

import pytest

import postlie as pl
from postlie.testing import AlgebraSuite

TRIPLES, NOVIKOV = pl.variety("lie-triple-system"), pl.variety("novikov")


class Polynomials(pl.Algebra):
    """tᵐ ∘ tⁿ = tᵐ · t d/dt tⁿ + k tᵐ⁺ⁿ, for m, n ≥ 1."""

    variety = NOVIKOV

    def basis(self, degree):
        return range(1, degree + 1)

    def size(self, key):
        return key

    def product_on_basis(self, m, n):
        return {m + n: n + (self.ring("k") if self.ring.parameters else 0)}


class TestPolynomials(AlgebraSuite):
    algebra = Polynomials()
    examples = 5


def so3_triples():
    return pl.functor("lie", "lie-triple-system")(pl.so(3))


def test_a_subclass_is_verified_and_read():
    A = Polynomials()
    assert {result.status for result in pl.verify(A, 6)} == {"checked"}
    assert A("e{1} ∘ e{2}") == A.operation("product")("e{1}", "e{2}") == 2 * A("e{3}")
    assert A("e{2}") @ A("e{1}") == A("e{3}")


def test_a_broken_subclass_fails():
    class Opposite(Polynomials):
        def product_on_basis(self, m, n):
            return {m + n: m}

    assert pl.verify(Opposite(), 6)["right_commutative"].status == "failed"


def test_a_subclass_is_told_what_it_lacks():
    class Empty(pl.Algebra):
        def basis(self, degree):
            return [0]

    with pytest.raises(pl.OperandError, match="must set `variety`"):
        pl.verify(Empty())
    Empty.variety = TRIPLES
    with pytest.raises(pl.OperandError, match="lacks the method triple_on_basis"):
        pl.verify(Empty())


def test_specializing_and_truncating():
    A = pl.truncate(Polynomials(ring=pl.ring("k")).specialize(k=2), 4)
    assert A("e{1} ∘ e{1}") == 3 * A("e{2}")
    assert {result.status for result in pl.verify(A)} == {"proved"}
    assert pl.verify(A.projection).ok


def test_sums_subalgebras_and_quotients_of_a_ternary_operation():
    T = so3_triples()
    plane, both = pl.subalgebra(T, ["A12", "A13"]), pl.direct_sum(T, T)
    half = pl.quotient(both, ["A12_1"], generate=True)
    assert (plane.dimension, half.dimension) == (2, 3)
    assert plane("triple(A12, A13, A12)") == plane("A13")
    for subject in plane, both, half, plane.inclusion, half.projection, *both.projections:
        assert pl.verify(pickle.loads(pickle.dumps(subject))).ok
    with pytest.raises(pl.PostLieError, match=r"not an ideal: triple\("):
        pl.quotient(T, ["A12"])


def test_a_morphism_must_keep_the_operation():
    T = so3_triples()
    assert pl.verify(pl.morphism(T, T, lambda x: -x))["morphism_triple"].status == "proved"
    family = pl.morphism(T, T, [f"k {x}" for x in T.generators()], parameters="k")
    assert pl.verify(family).conditions == (family.ring("k^3 - k"),)


def test_varieties_do_not_mix():
    with pytest.raises(pl.OperandError, match="of one variety"):
        pl.direct_sum(so3_triples(), pl.so(3))
    with pytest.raises(pl.OperandError, match="triple"):
        pl.morphism(so3_triples(), pl.so(3), {})
    with pytest.raises(pl.OperandError, match="expected a Lie algebra"):
        pl.enveloping(so3_triples())


def test_a_construction_is_of_the_class_of_its_parts():
    lie, pre_lie = pl.FreeLie("x y"), pl.FreePreLie()
    assert isinstance(pl.direct_sum(pre_lie, pre_lie), pl.PreLieAlgebra)
    assert not isinstance(pl.truncate(lie, 2), pl.PostLieAlgebra)
    assert pl.direct_sum(lie, pre_lie).variety == pl.variety("post-lie")
