import pickle

import pytest

import postlie as pl
from postlie.framework.hopf.enveloping import InducedMap

SL2 = pl.example("sl2-triangular")
WITT = pl.example("witt")
SWAP = {"e": "f", "f": "e", "h": "-h"}


def statuses(f, **options):
    return {result.name: result.status for result in pl.verify(f, degree=2, **options)}


def scaled_by_index(x):
    (m,) = x.terms()
    return x * x.parent.ring(f"t^({m})")


def test_a_torus_of_automorphisms():
    f = pl.morphism(SL2, SL2, {"e": "t e", "f": "f/t", "h": "h"}, parameters="t")
    report = pl.verify(f, degree=3)
    assert [result.status for result in report] == ["proved"] * 2 + ["checked"] * 4
    assert [str(p) for p in report.nonzero] == ["t"]
    assert f.specialize(t=2).inverse == f.inverse.specialize(t=2) == f.specialize(t="1/2")
    assert f.compose(f).specialize(t=2) == f.specialize(t=4)
    assert pickle.loads(pickle.dumps(f)) == f


def test_conditions_for_a_morphism():
    f = pl.morphism(SL2, SL2, ["a e", "b f", "h"], parameters="a b")
    assert pl.verify(f, laws="morphism_bracket").conditions == (f.ring("a b - 1"),)


def test_a_map_that_breaks_the_bracket():
    f = pl.morphism(SL2, SL2, ["2 e", "f", "h"])
    assert statuses(f)["morphism_bracket"] == "failed"
    assert statuses(f)["induced_product"] == "skipped"
    assert statuses(f, laws="induced_product") == {"induced_product": "failed"}


def test_a_map_that_breaks_only_the_product():
    f = pl.morphism(SL2, SL2, SWAP)
    assert list(statuses(f).values()) == [
        *("proved", "failed", "checked", "checked", "skipped", "skipped")
    ]
    assert set(statuses(f, laws=["induced_action", "induced_star"]).values()) == {"failed"}


def test_a_faulty_extension_breaks_the_coproduct(monkeypatch):
    monkeypatch.setattr(InducedMap, "image_of_key", lambda self, word: {word: 1 + (len(word) > 1)})
    f = pl.morphism(SL2, SL2, SL2.generators())
    assert statuses(f, laws="induced_coproduct") == {"induced_coproduct": "failed"}


def test_nothing_is_claimed_about_the_envelope_of_a_broken_algebra():
    g = pl.from_table("x y z", bracket={"x,y": "z", "x,z": "x"})
    report = pl.verify(pl.morphism(g, g, g.generators()), degree=2)
    assert "breaks the axiom 'jacobi'" in report["induced_product"].reason


def test_a_lift_is_verified_and_composes():
    free = pl.FreePostLie()
    lift = free.lift(SL2("e + f"))
    assert lift == pl.morphism(free, SL2, "e + f")
    assert all(result.holds for result in pl.verify(lift, degree=4))
    torus = pl.morphism(SL2, SL2, ["2 e", "f/2", "h"])
    forest = pl.enveloping(free)("[[]] [] [[][]]")
    assert torus.compose(lift)(forest) == free.lift(SL2("2 e + f/2"))(forest) != lift(forest)


def test_a_lift_into_a_broken_algebra_fails():
    g = pl.from_rota_baxter(pl.so(3), lambda x: x + x.parent("A12"))
    assert not pl.verify(pl.FreePostLie("a b").lift([g("A13"), g("A23")]), degree=3).ok


def test_lie_algebras_have_no_product_to_keep():
    f = pl.morphism(pl.FreeLie("x y"), SL2, {"y": "f", "x": "e"})
    assert f("[x, [x, y]]") == SL2("-2 e")
    assert pl.verify(f, degree=3).ok
    assert statuses(f)["morphism_product"] == "skipped"


def test_a_morphism_of_an_infinite_basis():
    g = WITT.over(pl.ring("t", nonzero="t"))
    f = pl.morphism(g, g, scaled_by_index)
    assert pl.verify(f, degree=2).ok
    assert str(pickle.loads(pickle.dumps(f.specialize(t=2)))("L{-3}")) == "1/8 L{-3}"


def test_a_morphism_maps_elements_with_more_scalars():
    wide = SL2.over(pl.ring("s"))
    assert pl.morphism(SL2, SL2, SWAP)(pl.enveloping(wide)("s e f")) == pl.enveloping(wide)("s f e")


def test_refusals():
    other = pl.sl(2)
    f = pl.morphism(SL2, other, ["E12", "E12", "H1"])
    with pytest.raises(pl.PostLieError, match=r"sends -e \+ f to 0"):
        _ = f.inverse
    with pytest.raises(pl.PostLieError, match="finite dimension"):
        _ = pl.truncate(pl.FreePreLie(), 2).projection.inverse
    with pytest.raises(pl.PostLieError, match="cannot compose"):
        f.compose(f)
    with pytest.raises(pl.PostLieError, match="by a function"):
        pl.morphism(pl.vector_fields("x"), WITT, {"dx": "L{0}"})
