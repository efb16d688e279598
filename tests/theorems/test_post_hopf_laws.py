"""`verify` on a user's Hopf algebra."""

import pytest
from framework.hopf.test_own_hopf_algebras import Conjugation, Sweedler

import postlie as pl


def failures(subject):
    return [result.name for result in pl.verify(subject) if result.status == "failed"]


def test_cocommutativity_is_not_assumed():
    report = pl.verify(Sweedler())
    assert "It is a post-Hopf algebra: the axioms are proved." in str(report)
    assert {r.name for r in report if not r.holds} == {
        *("hopf_cocommutative", "star_unit", "star_associative", "star_bialgebra", "star_antipode")
    }


@pytest.mark.parametrize(
    ("text", "on_sweedler"),
    [
        ("S(AB) == S(B) S(A)", True),
        ("Δ(S(A)) == S(A_(2)) ⊗ S(A_(1))", True),
        ("A_(1) ⊗ S(A_(2)) A_(3) == A ⊗ 1", True),
        ("Δ(S(A)) == S(A_(1)) ⊗ S(A_(2))", False),
        ("S(A_(2)) A_(1) == ε(A)", False),
        ("S(S(u)) == u", False),
    ],
)
def test_legs_keep_their_order(text, on_sweedler):
    (result,) = pl.verify(Sweedler(), laws=text)
    assert result.status == ("proved" if on_sweedler else "failed")
    assert pl.verify(Conjugation(), laws=text).ok


def test_legs_without_parentheses_are_no_variables():
    with pytest.raises(pl.ParseError, match="legs of A"):
        pl.verify(Conjugation(), laws="A_1 ⊗ A_2 == A_2 ⊗ A_1")


def test_a_group_has_the_laws_of_the_second_product():
    assert pl.verify(Conjugation())["star_antipode"].status == "proved"
    assert pl.verify(Conjugation(), laws="A ∗ B == B A").ok


def test_an_action_without_an_inverse_fails_that_axiom_alone():
    class Collapsing(Conjugation):
        def product_on_basis(self, a, b):
            return {(0, 1, 2): 1}

    assert failures(Collapsing()) == ["action_invertible"]
    assert "It is not a post-Hopf algebra" in str(pl.verify(Collapsing()))


def test_a_monoid_fails_for_want_of_an_antipode():
    class Absorbing(Conjugation):
        def multiply_on_basis(self, a, b):
            return {max(a, b): 1}

    assert "hopf_antipode" in failures(Absorbing())


def test_a_morphism():
    H = Conjugation()
    assert "It is a morphism of Hopf algebras" in str(pl.verify(pl.morphism(H, H, lambda A: A)))
    assert "morphism_multiplication" in failures(pl.morphism(H, H, lambda A: A.antipode()))
