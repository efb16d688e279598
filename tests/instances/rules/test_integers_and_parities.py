"""Symbolic integers, congruences, signs, half-integer indices and operators in rules."""

import pytest
from gmpy2 import mpq

import postlie as pl

WITT = {"L{m},L{n}": "(m - n) L{m + n}"}
ROTA_BAXTER = pl.variety("rota-baxter-lie")


def truncated_witt(guard="i + j <= n"):
    bracket = {"e{i},e{j}": f"when({guard}) (j - i) e{{i + j}}"}
    return pl.from_rules("e{i} for 1 <= i <= n", bracket, integers="n")


def filiform_q():
    """Vergne's Qₙ, in dimension n = 2k."""
    bracket = {
        "e{1},e{i} for 2 <= i <= 2 k - 2": "e{i + 1}",
        "e{i},e{2 k + 1 - i} for 2 <= i <= k": "(-1)^i e{2 k}",
    }
    return pl.from_rules("e{i} for 1 <= i <= 2 k", bracket, integers="k for k >= 3")


def schroedinger_virasoro(weight="m/2"):
    bracket = {
        "L{m},L{n}": "(n - m) L{m + n}",
        "L{m},M{n}": "n M{m + n}",
        "L{m},Y{p}": f"(p - {weight}) Y{{m + p}}",
        "Y{p},Y{q}": "(q - p) M{p + q}",
    }
    return pl.from_rules(["L{m}", "M{m}", "Y{p} for p in Z + 1/2"], bracket)


def shift_operator():
    """Lₘ ↦ L₋ₖ for m = −2k, and 0 otherwise, has the weight 0 for each degree k."""
    operations = {"bracket": WITT, "R": {"L{m}": "when(m + 2 k == 0) L{m + k}"}}
    variety = ROTA_BAXTER.specialize(weight=0)
    return pl.from_rules("L{m}", variety=variety, operations=operations, integers="k")


def status(g, law):
    return pl.verify(g, laws=law)[law].status


@pytest.mark.parametrize(
    "build",
    [
        truncated_witt,
        filiform_q,
        schroedinger_virasoro,
        shift_operator,
        lambda: pl.from_rules(["L{m} for m % 3 == 0 or m == 1", "c"], {"L{0},L{m}": "m L{m}"}),
        lambda: pl.from_rules(
            ["x{i} for 1 <= i <= n", "y{i} for 1 <= i <= n", "z"],
            {"x{i},y{i}": "n z"},
            integers="n",
        ),
    ],
)
def test_the_axioms_are_proved_and_survive_a_file(build, tmp_path):
    g = build()
    assert {law.status for law in pl.verify(g, laws="axioms")} == {"proved"}
    pl.save(g, tmp_path / "g.toml")
    assert pl.load(tmp_path / "g.toml") == g
    assert pl.latex(g)


def test_one_member_is_an_ordinary_algebra():
    q6 = filiform_q().specialize(k=3)
    assert (q6.dimension, q6("[e{2}, e{5}]"), q6("[e{4}, e{3}]")) == (6, q6("e{6}"), q6("e{6}"))
    assert truncated_witt().specialize(n=4) == pl.from_rules(
        "e{i} for 1 <= i <= 4", {"e{i},e{j}": "when(i + j <= 4) (j - i) e{i + j}"}
    )


def test_signs_and_ranges_print_as_in_a_paper():
    text = pl.latex(filiform_q())
    assert "(-1)^{i}" in text
    assert r"1 \leq i \leq 2" in text


def test_the_smallest_dimension_that_fails_is_named():
    g = truncated_witt("i + j <= n and i + j != 40")
    report = pl.verify(g, laws="jacobi")
    x = report["jacobi"].witness.arguments[0]
    assert "the smallest that fails is n = 41" in str(report)
    assert g(str(x)) == x
    assert [status(g.specialize(n=n), "jacobi") for n in (40, 41)] == ["proved", "failed"]


def test_several_integers_take_values_one_by_one():
    bracket = {"x{i},y{j}": "when(i == 1 and j == 1) (p - q) z"}
    basis = ["x{i} for 1 <= i <= p", "y{j} for 1 <= j <= q", "z"]
    g = pl.from_rules(basis, bracket, integers="p q")
    assert g.specialize(p=3).specialize(q=2) == g.specialize(p=3, q=2)
    assert g.specialize(p=0, q=2).dimension == 3
    assert "p = 1, q = 2" in str(pl.verify(g, laws="[x, y] == 0"))


def test_a_map_for_every_degree():
    witt = pl.from_rules("L{m}", WITT, integers="k")
    f = pl.morphism(witt, witt, {"L{m}": "(-1)^(k m) L{m}"})
    assert status(f, "morphism_bracket") == "proved"
    assert f.specialize(k=3)("L{1} + L{2}") == witt.specialize(k=3)("L{2} - L{1}")
    assert "k = 3" in str(
        pl.verify(pl.from_splitting(witt, "m >= k and k >= 0"), laws="associator")
    )


def test_the_weight_of_a_variety_is_a_parameter():
    operations = {"bracket": WITT, "R": {"L{m}": "when(m >= 0) L{m}"}}
    g = pl.from_rules("L{m}", variety=ROTA_BAXTER, operations=operations)
    assert pl.verify(g).conditions == (g.ring("weight + 1"),)
    assert pl.verify(g.specialize(weight=-1)).ok


def test_half_integers():
    g = schroedinger_virasoro()
    assert g("[Y{1/2}, Y{-3/2}]") == g("-2 M{-1}")
    assert g("[L{3}, Y{-1/2}]").terms() == {("Y", mpq(5, 2)): -2}
    assert status(schroedinger_virasoro("m/3"), "jacobi") == "failed"
    plus = ["L{m} for m >= 0", "M{m} for m >= 0", "Y{p} for p > 0"]
    assert status(pl.from_splitting(g, plus), "associator") == "proved"
    assert status(pl.from_splitting(g, [*plus[:2], "Y{p} for p > -2"]), "associator") == "failed"
    with pytest.raises(pl.ParseError):
        g("Y{1}")


def test_signs_and_remainders_agree_with_python():
    value = "((-1)^(m n) + 2 (-1)^(m (m - 1)/2) + 5 (m % 3) + 20 when(m % 4 < n % 3)) L{0}"
    g = pl.from_rules("L{m}", product={"L{m},L{n}": value})
    for m, n in ((m, n) for m in range(-6, 7) for n in range(-3, 4)):
        signs = (-1) ** abs(m * n) + 2 * (-1) ** (m * (m - 1) // 2)
        c = signs + 5 * (m % 3) + 20 * (m % 4 < n % 3)
        assert g.monomial(m) @ g.monomial(n) == c * g.monomial(0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: truncated_witt("i + j <= n and n i >= 3"), "multiplies .* a symbolic integer"),
        (lambda: truncated_witt("i + j <= n + 1"), r"n=\d+.*outside the range"),
        (lambda: truncated_witt()("e{1}"), r"specialize\(n=5\)"),
        (lambda: truncated_witt().specialize(n="1/2"), "n is an integer"),
        (lambda: filiform_q().specialize(k=2), "k = 2 is outside the ranges"),
        (lambda: pl.from_rules("e{i} for i <= n"), "declare it in integers"),
        (lambda: pl.from_rules("e{n}", integers="n"), "one of the integers"),
        (lambda: pl.from_rules("e{i}", parameters="n", integers="n"), "both as an integer"),
        (lambda: pl.from_rules("G{r} for 2 r in Z"), "two names"),
        (lambda: pl.from_rules("G{r} for r in Z + 1/2", {"G{r},G{s}": "G{r + s}"}), r"Z \+ 1/2"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(pl.PostLieError, match=message):
        call()


def test_a_small_member_shows_no_rule_for_an_element_that_it_lacks():
    family = pl.from_relations(r"[e_1,e_i]=e_{i+1}, 2\le i\le n-1, [e_2,e_{n-2}]=e_n")
    assert "e{0}" not in pl.text(family.specialize(n=2))
    assert "[e{2}, e{3}] = e{5}" in pl.text(family.specialize(n=5))
