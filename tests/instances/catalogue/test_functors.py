import pickle

import pytest

import postlie as pl
from postlie.instances.catalogue.functors import CLASSICAL


@pytest.mark.parametrize(("source", "target"), CLASSICAL)
def test_every_classical_functor_is_proved(source, target):
    assert {result.status for result in pl.verify(pl.functor(source, target))} == {"proved"}


def test_the_identity_that_fails_is_named_with_its_residual():
    F = pl.functor("leibniz", "lie", {"bracket": "x·y - y·x"})
    report = pl.verify(F)
    assert [report[name].status for name in ("antisymmetry", "jacobi")] == ["proved", "failed"]
    assert report["jacobi"].witness.difference != 0
    assert "It is not a functor into the variety lie" in str(report)


def test_an_identity_that_is_not_multilinear_can_fail():
    assert not pl.verify(pl.functor("pre-lie", "jordan", {"product": "x|>y + y|>x"}))[
        "jordan"
    ].holds


def test_the_double_and_the_adjoint_agree_with_their_functors():
    g = pl.gl(2, splitting="qr")
    assert pl.text(pl.functor("post-lie", "post-lie")(g)) == pl.text(g.adjoint())
    double = pl.functor("post-lie", "lie")(g)
    for x in g.generators():
        assert g(double(x).bracket(double("E21"))) == x.double_bracket(g("E21"))


def test_an_image_reaches_the_theorem_and_the_series():
    A = pl.variety("dendriform").table("a b", {"right": {"a,a": "k b"}}, "k")
    g = pickle.loads(pickle.dumps(pl.functor("dendriform", "pre-lie")(A)))
    assert isinstance(g, pl.PreLieAlgebra)
    assert pl.verify(g, degree=3).ok
    assert pl.magnus(g("a"), 2)[2] == g("-k/2 b")
    assert g.specialize(k=3)("a |> a") == g.specialize(k=3)("3 b")


def test_an_infinite_algebra_and_a_morphism():
    F, free = pl.functor("pre-lie", "lie"), pl.FreePreLie()
    assert pl.verify(F(free), degree=4).ok
    assert pl.verify(F(free.lift(pl.matrix_pre_lie(2)("E12 + E21 + E11"))), degree=3).ok


@pytest.mark.parametrize(
    ("formulas", "message"),
    [
        ({}, "bracket has no formula"),
        ({"bracket": "x·y", "product": "0"}, "no operation 'product'"),
        ({"bracket": "x·x"}, "each of x, y once"),
        ({"bracket": "a·b - b·a"}, "each of x, y once"),
        ({"bracket": "x |> y"}, "unknown operation"),
        (None, "give formulas"),
    ],
)
def test_bad_formulas(formulas, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.functor("leibniz", "lie", formulas)


def test_an_algebra_without_the_operations_is_refused():
    with pytest.raises(pl.OperandError, match="no operation left"):
        pl.functor("dendriform", "pre-lie")(pl.gl(2))
