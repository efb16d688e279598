import pytest
from sample_operads import Associative, Commutative

import postlie as pl
from postlie.framework.algebras.operad_morphisms import OperadMorphism

POST_LIE = pl.PostLieOperad()


@pytest.mark.parametrize(
    "subject",
    [
        pl.LieOperad(),
        pl.PreLieOperad(),
        POST_LIE,
        Associative(),
        Commutative(),
        POST_LIE.bracket_morphism(),
        POST_LIE.double_bracket_morphism(),
        POST_LIE.pre_lie_morphism(),
        POST_LIE.adjoint_morphism(),
    ],
    ids=str,
)
def test_the_laws_hold_and_are_only_checked(subject):
    report = pl.verify(subject, degree=4)
    assert report.ok
    assert {result.status for result in report} == {"checked"}


class WrongArity(Commutative):
    def compose_on_basis(self, a, i, b):
        return {a + b: 1}


class WrongRenaming(Commutative):
    def permute_on_basis(self, a, permutation):
        return {-a: 1}


class WrongUnit(Commutative):
    def unit_on_basis(self):
        return {1: 2}


class NotSequential(Commutative):
    def compose_on_basis(self, a, i, b):
        return {a + b - 1: b if a > 1 else 1}


class NotParallel(Commutative):
    """The signs of the suspension, without the grading that would make them right."""

    def compose_on_basis(self, a, i, b):
        return {a + b - 1: (-1) ** ((i - 1) * (b - 1))}


class RightAction(Associative):
    def permute_on_basis(self, a, permutation):
        return {tuple(permutation.index(j) + 1 for j in a): 1}


class NotEquivariant(Associative):
    def permute_on_basis(self, a, permutation):
        return {a: 1}


@pytest.mark.parametrize(
    ("operad", "failures"),
    [
        (WrongArity(), ["closure"]),
        (WrongRenaming(), ["closure"]),
        (WrongUnit(), ["unit"]),
        (NotSequential(), ["sequential"]),
        (NotParallel(), ["parallel", "equivariance"]),
        (RightAction(), ["action", "equivariance"]),
        (NotEquivariant(), ["equivariance"]),
    ],
    ids=str,
)
def test_each_axiom_can_fail(operad, failures):
    report = pl.verify(operad, degree=4)
    failed = [result for result in report if result.status == "failed"]
    assert [result.name for result in failed] == [f"operad_{name}" for name in failures]
    assert all(result.witness.difference for result in failed)
    assert "FAILED" in str(report)


def test_the_laws_of_a_morphism_can_fail():
    product = POST_LIE("x |> y")
    report = pl.verify(OperadMorphism(pl.LieOperad(), (product,)), degree=3)
    assert [result.status for result in report] == ["failed", "failed"]


def test_the_cases_are_all_there_are():
    # Two operations of arity 2 make 8 triples, with 2 · 2 nested inputs or 1 parallel pair.
    report = pl.verify(Associative(), degree=1)
    assert (report["operad_sequential"].cases, report["operad_parallel"].cases) == (32, 8)


def test_samples_are_called_samples_and_find_a_fault():
    assert pl.verify(POST_LIE, degree=4, samples=5)["operad_action"].status == "sampled"
    assert not pl.verify(RightAction(), degree=5, samples=30)


def test_a_family_gives_its_conditions():
    class Scaled(Commutative):
        ring = pl.ring("k")

        def unit_on_basis(self):
            return {1: "k"}

    assert list(map(str, pl.verify(Scaled(), degree=3).conditions)) == ["k - 1"]


def test_an_absurd_arity_is_refused():
    with pytest.raises(pl.LimitError):
        pl.verify(POST_LIE, degree=30)
