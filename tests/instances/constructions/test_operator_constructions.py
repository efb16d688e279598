import pytest

import postlie as pl

WITT = pl.example("witt")
FREE = pl.FreeLie("x y")


def sl2():
    return pl.from_table("e f h", bracket={"e,f": "h", "h,e": "2 e", "h,f": "-2 f"})


def products(g, degree=1):
    basis = [g.monomial(key) for key in g.basis(degree)]
    return [(x @ y).terms() for x in basis for y in basis]


def test_a_splitting_gives_the_triangular_table():
    g = pl.from_splitting(sl2(), "f", ["e", "h"])
    assert products(g) == products(pl.example("sl2-triangular"))
    assert g == pl.from_splitting(sl2(), lambda key: key == "f")
    assert g == pl.from_rota_baxter(sl2(), ["0", "-f", 0])
    assert g.operator("e + 2 f") == g("-2 f")


def test_elements_convert_to_and_from_the_given_algebra():
    g = pl.from_rota_baxter(sl2(), {}, 2)
    assert sl2()(g("[e, f]")) == sl2()("2 h")
    assert pl.enveloping(g)(sl2()("e")) == g("e")
    with pytest.raises(pl.PostLieError, match="not an element"):
        g(FREE("x"))


def test_a_splitting_agrees_with_the_projection_of_matrices():
    g = pl.from_splitting(pl.gl(2), ["E12 - E21"], ["E11", "E12", "E22"])
    assert products(g) == products(pl.gl(2, splitting="qr"))


@pytest.mark.parametrize(
    ("plus", "minus", "cause"),
    [
        (["e", "f"], ["h"], r"plus does not span a subalgebra: \[e, f\] = h lies outside"),
        (["h"], ["e", "f"], "minus does not span a subalgebra"),
        (["e", "h"], ["f", "h"], "not direct: both contain h"),
        (["e"], ["f"], "does not contain h"),
        (["e", "2 e"], ["f", "h"], "plus is not a basis: 2 e"),
        (["q"], ["f", "h"], "entry 1 of plus: .*q"),
        (["e"], None, "a basis for each"),
    ],
)
def test_what_is_no_splitting_is_refused(plus, minus, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.from_splitting(sl2(), plus, minus)


def test_a_splitting_says_where_it_is_direct():
    g = pl.from_splitting(sl2(), ["e + k f"], ["e", "h"], parameters="k")
    assert [str(p) for p in pl.verify(g, laws="rota_baxter").nonzero] == ["k"]
    with pytest.raises(pl.PostLieError, match="k must not be zero"):
        g.specialize(k=0)


def test_the_law_of_the_operator_gives_conditions():
    # For R = t·id the identity reads t² = 2t² + λt.
    g = pl.from_rota_baxter(sl2(), ["t e", "t f", "t h"], "w", parameters="t w")
    assert pl.verify(g, laws="rota_baxter").conditions == (g.ring("t^2 + t w"),)
    assert pl.verify(g.specialize(t=-3, w=3), degree=2)["rota_baxter"].status == "proved"
    assert pl.verify(g.specialize(t=1, w=3), degree=2)["rota_baxter"].status == "failed"


def test_the_operator_can_fail_while_the_algebra_is_post_lie():
    heisenberg = pl.from_table("x y z", bracket={"x,y": "z"})
    report = pl.verify(pl.from_rota_baxter(heisenberg, {"z": "z"}), degree=2)
    assert [result.name for result in report if result.status == "failed"] == ["rota_baxter"]


def test_weight_zero_is_pre_lie():
    g = pl.from_rota_baxter(sl2(), {"h": "h"}, weight=0)
    assert pl.verify(g, degree=2).ok
    assert pl.FreePreLie().lift(g("e + h"))("[[]]") == g("2 e")


def test_the_facts_about_witt():
    assert products(pl.from_splitting(WITT, lambda m: m >= 2), 4) == products(WITT, 4)
    assert pl.verify(WITT, degree=6, laws=["derivation", "associator"]).ok
    late = pl.from_splitting(WITT, lambda m: m >= 3)
    x, y, z = map(late.monomial, (1, 2, -2))
    assert x.bracket(y) @ z != x @ (y @ z) - (x @ y) @ z - y @ (x @ z) + (y @ x) @ z
    report = pl.verify(late, degree=3)
    assert report["rota_baxter"].status == report["associator"].status == "failed"
    assert str(WITT("[L{40}, L{-2}]")) == "42 L{38}"


@pytest.mark.parametrize(
    ("operator", "weight", "cause"),
    [
        ({"q": "e"}, 1, "q"),
        ({"e + f": "e"}, 1, "not a basis element"),
        ({"e": "e", " e": "f"}, 1, "given twice"),
        (["e"], 1, "has length 1"),
        ([[1, 0, 0], [0, 1, 0], [0, 0, 1]], 1, "the image of e: expected an element"),
        (lambda x: None, 1, "the image of e: expected an element"),
        ({"e": {"f": 0.5}}, 1, "floating-point"),
        ({}, 0.5, "floating-point"),
        ({}, "w", "the weight: .*w"),
    ],
)
def test_a_bad_operator_is_refused(operator, weight, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.from_rota_baxter(sl2(), operator, weight)


def test_the_relation_of_ihara_in_weight_twelve():
    g = pl.example("ihara")
    x, y = g.generators()
    s = {1: y}
    for n in range(2, 10):
        s[n] = x.bracket(s[n - 1])
    assert s[3].double_bracket(s[9]) == 3 * s[5].double_bracket(s[7]) != 0
    assert s[3].bracket(s[9]) != 3 * s[5].bracket(s[7])


def test_a_rule_as_text_and_as_a_function_agree():
    g = pl.from_derivations(FREE, lambda f: [0, FREE("y").bracket(f)])
    assert products(g, 3) == products(pl.example("ihara"), 3)
    assert str(g("[x, [x, y]]")) == "[x, [x, y]]"


def test_derivations_need_not_give_a_post_lie_algebra():
    g = pl.from_derivations(FREE, {"y": "k [y, f]"}, parameters="k")
    assert pl.verify(g, degree=4, laws="associator").conditions == (g.ring("k^2 - k"),)


@pytest.mark.parametrize(
    ("algebra", "rule", "cause"),
    [
        (FREE, {"y": "[f, [f, y]]"}, "not linear in f"),
        (FREE, {"y": "x"}, "not linear in f"),
        (FREE, {"z": "f"}, "'z' is not a generator"),
        (FREE, {"y": FREE("x")}, "a rule is text"),
        (FREE, lambda f: [f], "one value for each generator"),
        (pl.FreeLie("f g"), {"g": "f"}, "variable="),
        (WITT, {}, "expected a FreeLie"),
    ],
)
def test_a_bad_rule_is_refused(algebra, rule, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.from_derivations(algebra, rule)
