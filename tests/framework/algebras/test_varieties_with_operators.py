import pickle

import pytest

import postlie as pl

SL2 = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}
WEIGHTED = pl.variety("rota-baxter-lie")
WEIGHT_ONE = pl.variety("rota-baxter-lie at weight = 1")
DIFFERENTIAL = pl.variety("differential")


def splitting(variety=WEIGHT_ONE):
    return variety.table("e f h", {"bracket": SL2, "R": {"f": "-f"}})


class Polynomials(pl.Algebra):
    """The key n is tⁿ, and D is t² d/dt."""

    variety = DIFFERENTIAL

    def basis(self, degree):
        return range(1, degree + 1)

    def size(self, n):
        return n

    def product_on_basis(self, m, n):
        return {m + n: 1}

    def D_on_basis(self, n):
        return {n + 1: n}


def test_a_table_has_the_parameters_of_its_variety():
    g = splitting(WEIGHTED)
    assert [str(p) for p in pl.verify(g).conditions] == ["weight - 1"]
    assert g.specialize(weight=1) == splitting()
    assert pl.verify(splitting()).ok
    assert not pl.verify(g.specialize(weight=0)).ok
    assert g.specialize(weight="sqrt(2)").variety == WEIGHTED.specialize(weight="sqrt(2)")


def test_the_weight_may_depend_on_another_parameter():
    g = WEIGHTED.table("e f h", {"bracket": SL2, "R": {"f": "-f/a"}}, "a").specialize(weight="1/a")
    assert pl.verify(g).ok
    assert pl.verify(g.specialize(a=3)).ok
    assert g.specialize(a=1).variety == WEIGHT_ONE
    image = pl.functor("rota-baxter-lie", "post-lie")(g)
    assert pl.verify(image, laws="axioms").ok
    assert image.specialize(a=2)("[e, f]") == image.specialize(a=2)("h/2")


def test_an_operator_may_be_a_matrix_whose_columns_are_the_images():
    g = WEIGHT_ONE.table("e f h", {"R": [[0, "1/2", 0], [0, 0, 0], [0, 3, 0]]})
    assert g("R(f)") == g("e/2 + 3 h")
    assert g("R(e + h)") == 0
    with pytest.raises(pl.PostLieError, match="3 rows of 3 entries"):
        WEIGHT_ONE.table("e f h", {"R": [[0, 1], [0, 0]]})
    with pytest.raises(pl.PostLieError, match="expected one name"):
        WEIGHT_ONE.table("e f h", {"R": {"e,f": "h"}})


@pytest.mark.parametrize(
    ("operations", "parameters", "message"),
    [({"R": 1}, (), "already has"), ({"S": 1}, "S", "both"), ({"S": 0}, (), "at least 1")],
)
def test_what_cannot_extend_a_variety(operations, parameters, message):
    with pytest.raises(pl.PostLieError, match=message):
        WEIGHTED.extended(operations, [], parameters)


def test_a_graded_table_with_an_operator_is_truncated():
    entries = {"product": {"t,t": "u"}, "D": {"t": "t", "u": "2 u"}}
    assert pl.truncate(DIFFERENTIAL.table("t u", entries, sizes=[1, 2]), 1).basis() == ["t"]
    with pytest.raises(pl.PostLieError, match="not graded"):
        pl.truncate(DIFFERENTIAL.table("t u", {"D": {"u": "t"}}, sizes=[1, 2]), 1)


def test_a_subclass_with_an_operator():
    A = Polynomials()
    assert pl.verify(A, degree=5).ok
    assert pl.verify(pl.functor("differential", "novikov")(A), degree=5).ok
    cut = pl.truncate(A, 4)
    assert pl.verify(cut)["leibniz"].status == "proved"
    assert cut("D(e{4})") == 0


def test_a_subclass_gets_the_parameters_of_its_variety():
    class Line(pl.Algebra):
        variety = pl.variety({"R": 1}, ["R(R(x)) == k x"], parameters="k")
        dimension = 1

        def basis(self, degree):
            return ["e"]

        def R_on_basis(self, key):
            return {key: 3}

    assert [str(p) for p in pl.verify(Line()).conditions] == ["k - 9"]
    assert pl.verify(Line().specialize(k=9)).ok


def test_constructions_respect_an_operator():
    g = WEIGHT_ONE.table("x y", {"R": {"x": "y"}})
    for construction in (pl.subalgebra, pl.quotient):
        with pytest.raises(pl.PostLieError, match=r"R\(x\) = y lies outside"):
            construction(g, ["x"])
    assert pl.subalgebra(g, ["x"], generate=True).dimension == 2
    assert pl.quotient(g, ["x"], generate=True).dimension == 0
    assert not pl.verify(pl.morphism(g, g, {"x": "x", "y": "2 y"})).ok


@pytest.mark.parametrize(
    "build",
    [
        lambda g: pl.direct_sum(g, g),
        lambda g: pl.change_basis(g, ["e + f", "f", "h - e"]),
        lambda g: pl.subalgebra(g, ["f", "h"]),
        lambda g: pl.quotient(g, []),
        pl.semidirect_product,
        pl.functor("rota-baxter-lie", "post-lie"),
        lambda g: pl.with_operators(pl.lie_algebra("sl2"), g.variety, {"R": {"f": "-f"}}),
    ],
)
def test_a_construction_holds_at_just_the_weights_that_its_algebra_does(build):
    family = build(splitting(WEIGHTED))
    assert [str(p) for p in pl.verify(family, laws="axioms").conditions] in (
        ["weight - 1"],
        ["weight^2 - weight"],
    )
    for g in (family.specialize(weight=1), build(splitting())):
        assert pl.verify(g, laws="axioms").ok
        assert not g.ring.parameters
        assert pickle.loads(pickle.dumps(g)) == g


def test_the_trivial_module_needs_an_operator_that_may_be_zero():
    g = pl.variety("lie").extended({"J": 1}, ["J(J(x)) == x"]).table("x", {"J": {"x": "x"}})
    with pytest.raises(pl.AxiomError):
        pl.semidirect_product(g, "trivial")


def test_from_rota_baxter_is_the_classical_functor():
    g = pl.from_rota_baxter(pl.lie_algebra("sl2"), {"f": "-f"})
    image = pl.functor("rota-baxter-lie", "post-lie")(splitting())
    assert all(g.nonzero_entries(name) == image.nonzero_entries(name) for name in g.arities)
    with pytest.raises(pl.PostLieError, match="bracket is zero"):
        pl.from_rota_baxter(pl.matrix_pre_lie(2), {})


def test_operators_on_rules_are_proved():
    witt = pl.from_rules("L{m}", {"L{m},L{n}": "(m - n) L{m + n}"})
    verdicts = [
        pl.verify(pl.with_operators(witt, WEIGHT_ONE, {"R": {"L{m}": f"-when(m >= {c}) L{{m}}"}}))
        for c in (2, 30)
    ]
    assert [report["rota_baxter"].status for report in verdicts] == ["proved", "failed"]


def test_the_free_algebra_with_a_derivation_maps_to_polynomials():
    free = DIFFERENTIAL.free("x")
    # Products of derivatives of x correspond to partitions.
    assert free.counts_by_size(6) == [0, 1, 2, 3, 5, 7, 11]
    A = Polynomials()
    assert free.lift(A.monomial(1))("D(D(x · x))") == 6 * A.monomial(4)


def test_the_free_algebra_in_which_the_weight_counts_as_an_operator():
    free = WEIGHTED.free("x y")
    assert pl.verify(free, degree=3).ok
    assert free.ring == pl.ring("weight")
    assert free.counts_by_size(5) == free.specialize(weight=0).counts_by_size(5)
    with pytest.raises(pl.PostLieError, match="different numbers of operators"):
        WEIGHT_ONE.free("x")
    with pytest.raises(pl.PostLieError, match="not graded"):
        pl.truncate(free, 3)
    torsion = pl.variety({"R": 1}, ["R(R(x)) == 0", "R(x) == k x"], parameters="k")
    with pytest.raises(pl.PostLieError, match="divides zero"):
        torsion.free("x")("R(R(x))")


def test_dimensions_say_what_they_assume():
    V = pl.variety(["m"], ["m(x, y) == k m(y, x)"], parameters="k")
    assert repr(V.dimensions(2)) == "[1, 0] where k + 1 ≠ 0, k - 1 ≠ 0"
    assert V.specialize(k=1).dimensions(2) == [1, 1]
    assert V.free("x y")("m(x, y)") == 0 != V.free("x y").specialize(k=1)("m(x, y)")
    with pytest.raises(pl.PostLieError, match="operators=2"):
        DIFFERENTIAL.dimensions(3)


@pytest.mark.parametrize("method", ["operad", "koszul_dual", "successor"])
def test_what_has_no_meaning_with_operators_is_refused(method):
    with pytest.raises(pl.PostLieError, match="without operators"):
        getattr(DIFFERENTIAL, method)()


@pytest.mark.parametrize(
    "make",
    [
        lambda: WEIGHTED,
        lambda: WEIGHT_ONE,
        lambda: WEIGHTED.extended({"D": 1}, ["D(R(x)) == a x"], "a").specialize(weight="sqrt(-1)"),
        splitting,
        lambda: splitting(WEIGHTED),
        lambda: DIFFERENTIAL.free("x y")("D(x · D(y))"),
        lambda: WEIGHTED.free("x y")("R([R(x), y])"),
        lambda: pl.functor("rota-baxter-lie at weight = 1", "post-lie"),
        lambda: pl.functor(
            DIFFERENTIAL, "novikov", {"product": "x·D(y) + a (x·y)"}, parameters="a"
        ),
        lambda: pl.functor("rota-baxter-lie", "post-lie")(splitting()),
        lambda: pl.representation(splitting(), "adjoint"),
    ],
)
def test_it_is_saved(make, tmp_path):
    pl.save(make(), tmp_path / "saved.toml")
    assert pl.load(tmp_path / "saved.toml") == make()


def test_a_named_lie_algebra_stays_one(tmp_path):
    g, lie = pl.lie_algebra("n3"), pl.variety("lie")
    pl.save(g, tmp_path / "g.toml")
    loaded = pl.load(tmp_path / "g.toml")
    assert loaded == g == pl.from_table("e1 e2 e3", {"e1,e2": "e3"})
    assert loaded("e1 |> e2") == 0
    made = loaded, pl.direct_sum(g, pl.sl(2)), pl.quotient(g, ["e3"]), pl.subalgebra(g, ["e3"])
    assert {h.variety for h in (*made, pl.semidirect_product(g))} == {lie}
    assert pl.direct_sum(g, pl.example("gl2-qr")).variety == pl.variety("post-lie")


def test_a_construction_on_rules_takes_values_for_integers():
    rule = {"e{i},e{j}": "when(i + j <= n) (j - i) e{i + j}"}
    g = pl.from_rules("e{i} for 1 <= i <= n", rule, integers="n")
    operated = pl.with_operators(g, WEIGHTED, {"R": {"e{i}": "-when(i >= 2) e{i}"}})
    for made in (operated.specialize(weight=1), pl.from_splitting(g, "i >= 2")):
        assert made.specialize(n=4).dimension == 4
        assert pl.verify(made.specialize(n=4), laws="axioms").ok
