"""Defining an algebra by rules, and what `verify` then says."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import postlie as pl

WITT = {"L{m},L{n}": "(m - n) L{m + n}"}
GL = {"E{i,j},E{k,l}": "delta{j,k} E{i,l} - delta{l,i} E{k,j}"}
KUPERSHMIDT = "-n (1 + e n)/(1 + e (m + n)) L{m + n}"


def with_product(value, bracket=WITT, **options):
    return pl.from_rules(["L{m}"], bracket, {"L{m},L{n}": value}, **options)


def statuses(subject, laws="axioms"):
    return {result.status for result in pl.verify(subject, laws=laws)} - {"skipped"}


TRUE = {
    **{name: lambda name=name: pl.example(name) for name in ["witt", "virasoro", "w22"]},
    "loops": lambda: pl.example("sl2-loops"),
    "novikov": lambda: pl.example("novikov-family"),
    "half": lambda: pl.from_rules("L{m} for m >= -1", WITT),
    "graded": lambda: pl.from_rules("L{m} for m > 0", WITT, sizes={"L{k}": "k"}),
    "filiform": lambda: pl.from_rules("e{i} for i >= 1", {"e{1},e{i} for i > 1": "e{i + 1}"}),
    "gl": lambda: pl.from_rules("E{i,j}", GL, variety="lie"),
    "gl3": lambda: pl.from_rules("E{i,j} for 1 <= i <= 3, 1 <= j <= 3", GL),
    "gaps": lambda: pl.from_rules("x{m} for m < -1 or m > 1", {}, {"x{m},x{m}": "x{m}/m"}),
    "poles": lambda: with_product(KUPERSHMIDT, {}, parameters="e"),
    "root": lambda: with_product(KUPERSHMIDT, {}, parameters="e").specialize(e="I"),
    "equation": lambda: with_product("k (m - n) L{m + n}", parameters="k", equations=["k^2 + k"]),
    "index as parameter": lambda: pl.example("virasoro").over(pl.ring("m")),
    "jordan": lambda: with_product("L{m + n + 7}", None, variety="jordan"),
    "ternary": lambda: pl.from_rules(
        "x{m}",
        variety=pl.variety({"t": 3}, ["t(t(a, b, c), d, e) == t(a, b, t(c, d, e))"]),
        operations={"t": {"x{i},x{j},x{k}": "x{i - j + k}"}},
    ),
    "double": lambda: pl.example("w22").double(),
    "adjoint": lambda: pl.example("virasoro").adjoint(),
    "image": lambda: pl.functor("pre-lie", "lie")(pl.example("novikov-family")),
    "splitting": lambda: pl.from_splitting(pl.from_rules("E{i,j}", GL), "i < j"),
    "list": lambda: pl.from_splitting(pl.example("virasoro"), ["L{m} for m < 2", "c"]),
    "involution": lambda: pl.morphism(*[TRUE["gl"]()] * 2, {"E{i,j}": "-E{j,i}"}),
    "evaluation": lambda: pl.morphism(
        pl.from_rules("x{m} y{m}", {"x{m},y{n}": "y{m + n}"}),
        pl.from_table("x y", {"x,y": "y"}),
        {"x{m}": "x", "y{m}": "2 y"},
    ),
}


@pytest.mark.parametrize("name", TRUE)
def test_true_axioms_are_proved_and_survive_a_file(name, tmp_path):
    subject = TRUE[name]()
    assert statuses(subject) == {"proved"}
    pl.save(subject, tmp_path / "saved.toml")
    assert pl.load(tmp_path / "saved.toml") == subject == pickle.loads(pickle.dumps(subject))


def test_the_laws_on_g_are_proved_and_those_on_its_enveloping_algebra_checked():
    report = pl.verify(pl.example("witt"), degree=2)
    assert sum(result.scope == "all indices" for result in report) == 10
    assert (report["flat"].status, report["isomorphism_product"].status) == ("proved", "checked")


@pytest.mark.parametrize("cut", [-(10**12), -2, -1, 0, 1, 2, 3, 10, 10**12])
def test_witt_splits_only_near_zero(cut):
    for g in (
        with_product(f"when(m >= {cut}) (n - m) L{{m + n}}"),
        pl.from_splitting(pl.example("witt"), f"m >= {cut}"),
    ):
        result = pl.verify(g, laws="associator")["associator"]
        assert result.status == ("proved" if -1 <= cut <= 2 else "failed")
    if result.witness:
        x, y, z = result.witness.arguments
        assert x.double_bracket(y) @ z != x @ (y @ z) - y @ (x @ z)
        with pytest.raises(pl.AxiomError):
            pl.enveloping(g)


def test_a_fault_at_one_far_point_of_a_lattice_is_found():
    g = with_product("when(1001 m == 1000 n + 7, 5000 < m < 6000) L{0}", {})
    result = pl.verify(g, laws="x |> y == 0")["x |> y == 0"]
    assert result.witness.assignment == "x = L{5007}, y = L{5012}"


def test_conditions_come_from_far_out_too():
    g = with_product(
        "(a when(m > 900) + b when(m > 950) n + c delta{m,-77}) L{n}", parameters="a b c"
    )
    assert set(map(str, pl.verify(g, laws="x |> y == 0").conditions)) == {"a", "b", "c"}
    cocycle = "(m - n) L{m + n} + delta{m,-n} (a m + b m^2 + c m^3 + d m^5) z"
    g = pl.from_rules("L{m} z", {"L{m},L{n}": cocycle}, parameters="a b c d")
    assert set(map(str, pl.verify(g, laws="axioms").conditions)) == {"b", "d"}


def test_an_identity_is_polarised():
    g = with_product("when(m - n == 500) L{0}", {})
    assert len(pl.verify(g, laws="x |> x == 0")["x |> x == 0"].witness.arguments[0]) == 2
    assert statuses(pl.example("w22"), ["[x, x] == 0", "x |> [y, y] == 0"]) == {"proved"}


def test_a_morphism_into_a_table_fails_far_out():
    f = TRUE["evaluation"]()
    f = pl.morphism(f.domain, f.codomain, {"x{m}": "when(m < 500) x", "y{m}": "y"})
    assert "x{500}" in pl.verify(f)["morphism_bracket"].witness.assignment


def test_a_composition_is_decided():
    f = TRUE["involution"]()
    assert statuses(f.compose(f)) == {"proved"}


@pytest.mark.parametrize(
    ("subject", "law", "reason"),
    [
        (with_product("when(m > 0)/(m^2 - 2 n^2) L{m}"), "jacobi", "integer zero"),
        (pl.example("witt"), "multiply(x, y) - multiply(y, x) == [x, y]", "U(g)"),
        (pl.from_splitting(pl.example("witt"), lambda m: m >= 10), "associator", "Python"),
    ],
)
def test_what_is_not_decided_is_checked_with_the_reason(subject, law, reason):
    report = pl.verify(subject, degree=2, laws=law)
    assert report[law].status == "checked"
    assert reason in report[law].reason
    assert reason in str(report)


def test_code_never_sees_an_open_index():
    seen = set()

    def looks(x):
        seen.update(map(type, x.terms()))
        return x - x

    assert statuses(pl.example("witt"), pl.law(looks)) == {"sampled"}
    assert seen == {int}


def test_past_the_limit_nothing_is_proved():
    g = pl.from_rules("L{m}", WITT)
    before = pl.set_limits(index_work=20)
    try:
        result = pl.verify(g, degree=2, laws="jacobi")["jacobi"]
    finally:
        pl.set_limits(**before)
    assert (result.status, "index_work" in result.reason) == ("checked", True)
    assert statuses(g) == {"proved"}


def test_denominators_are_stated():
    g = TRUE["poles"]()
    assert "assuming m*e + n*e + 1 ≠ 0" in str(pl.verify(g, laws="axioms"))
    assert with_product("when(m != 0)/(a m) L{n}", parameters="a").ring.nonzero == (
        pl.ring("a")("a"),
    )
    with pytest.raises(pl.PostLieError, match=r"m \+ n \+ 2 is zero"):
        g.specialize(e="1/2")
    with pytest.raises(pl.PostLieError, match="is zero at"):
        with_product("L{n}/(m + a)", parameters="a", equations=["a - 5"])


def test_an_executor_gives_the_same_report():
    g = with_product("when(m >= 99) k (n - m) L{m + n}", parameters="k")
    with ThreadPoolExecutor(2) as pool:
        assert pl.verify(g, laws="axioms", executor=pool) == pl.verify(g, laws="axioms")


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("when(m n >= 0) L{m}", "not affine"),
        ("when(m % n == 0) L{m}", "fixed positive number"),
        ("when(m >= a) L{m}", "not affine"),
        ("L{m^2}", "not affine"),
        ("L{m + k}", "'k' is an unbound index"),
        ("k L{m}", "'k' is an unbound index"),
        ("L{m/2}", "integer coefficients"),
        ("2^m L{m}", "exponent"),
        ("(-1)^(m/2) L{m}", "not always an integer"),
        ("when(m % 2 == 2) L{m}", "is never 2"),
        ("L{m + 1/2}", "must be an integer"),
        ("when(m) L{m}", "no condition"),
        ("when(m > 0 L{m}", "ends too early"),
        ("m", "no basis element"),
        ("L{m} L{n}", "not linear"),
        ("[L{m}, L{n}]", "cannot use one"),
        ("L{m,n}", "1 index, not 2"),
        ("L{m}/when(m > 0)", "denominator"),
        ("L{m}/(m + n)", r"zero at L\{0\}, L\{0\}"),
        ("(m^2 - n^2)/(m - n) L{m}", "m - n is zero"),
        ("L{m}/(a m + n - 1000)", r"zero at L\{0\}, L\{1000\} for all values"),
        ("L{m}/(m^2 - n^3 - 17)", "is zero at"),
        (0.5, "expected text"),
    ],
)
def test_bad_values(value, message):
    with pytest.raises(pl.PostLieError, match=message):
        with_product(value, parameters="a")


@pytest.mark.parametrize(
    ("basis", "options", "message"),
    [
        ("L{m} for m <= 1000", {}, r"L\{1001\}, which is outside"),
        ("L{m} for 2 m == 1", {}, "no integer indices"),
        ("L{3}", {}, "a letter of its own"),
        ("L{m} L", {}, "twice"),
        ("L{m} n", {}, "also names"),
        ("L{m}", {"sizes": {"L{m}": "m"}}, "must be positive"),
        ("L{m} for m > 0", {"sizes": {"L{m}": "m + 1"}}, "no grading"),
        ("L{m} c", {"sizes": {"c": 1}}, "one entry for each"),
        ("L{m}", {"variety": "novikov"}, "no operation 'bracket'"),
        ("L{m}", {"product": {"L{m},L{0}": "L{m}", "L{9},L{n}": "0"}}, r"apply to L\{9\}, L\{0\}"),
    ],
)
def test_bad_definitions(basis, options, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.from_rules(basis, WITT, **options)


def test_keys_and_windows():
    witt, g = pl.example("witt"), pl.from_rules(["T{a,b} for a >= 50", "c"])
    assert (str(witt), witt.basis(1), witt.key_of("L{ -3 }")) == ("Witt", [-1, 0, 1], -3)
    assert g.basis(1) == [("T", 50, -1), ("T", 50, 0), ("T", 50, 1), ("T", 51, 0), "c"]
    assert str(g.monomial(("T", 50, 2)) + g.monomial("c")) == "T{50,2} + c"
    with pytest.raises(pl.PostLieError):
        g("T{49,0}")


def test_finite_ranges_give_the_table():
    g = TRUE["gl3"]()
    images = {f"E{{{i},{j}}}": f"E{i}{j}" for i in "123" for j in "123"}
    f = pl.morphism(g, pl.gl(3), images)
    assert pl.verify(f, laws="morphism_bracket").ok
    assert f.inverse(f(g("E{1,2}"))) == g("E{1,2}")
    assert statuses(pl.from_splitting(g, "i > j")) == {"proved"}


@pytest.mark.parametrize("write", [pl.text, pl.latex])
@pytest.mark.parametrize("name", ["w22", "loops", "novikov"])
def test_what_is_printed_reads_back(name, write):
    g = TRUE[name]()
    assert pl.from_relations(write(g), parameters=g.ring.parameters) == g


def test_the_image_of_one_element_is_read_as_for_any_algebra():
    witt = pl.example("witt")
    images = {"L{0}": "[L{1}, L{-1}]", 1: {2: 3}, witt("L{2}"): witt("L{0}"), "L{3}": 0}
    h = pl.from_rota_baxter(witt, images)
    assert h.operator("L{0} + L{1} + L{2} + L{3}") == h("3 L{0} + 3 L{2}")


def test_an_operator_may_be_a_morphism_by_rules():
    witt = pl.example("witt")
    operators = [pl.morphism(witt, witt, {"L{m}": f"-when(m >= {k}) L{{m}}"}) for k in (1, 500)]
    found = [statuses(pl.from_rota_baxter(witt, r), "rota_baxter") for r in operators]
    assert found == [{"proved"}, {"failed"}]


def test_the_methods_of_a_subclass_are_never_passed_over():
    h = pl.from_splitting(pl.example("witt"), "m >= 1")

    class Spoilt(pl.RotaBaxterAlgebra):
        def product_on_basis(self, a, b):
            return {0: 1} if a == 500 else super().product_on_basis(a, b)

    report = pl.verify(Spoilt(h.base, h.ring, h.operator_map, 1), degree=2, laws="associator")
    assert report["associator"].status == "checked"
    with pytest.raises(pl.PostLieError, match="in place of the methods"):
        type("Other", (pl.PostLieRuleAlgebra,), {"product_on_basis": lambda self, a, b: {}})


def test_a_splitting_does_not_pass_over_a_name_with_other_letters():
    with pytest.raises(pl.ParseError, match=r"where W\{n\} belongs"):
        pl.from_splitting(pl.from_rules(["L{m}", "W{n}"], WITT), "m >= 2")


@pytest.mark.parametrize(("slip", "status"), [("", "proved"), ("when(m == 99) L{1} + ", "failed")])
def test_a_long_finite_range_is_decided_like_an_infinite_one(slip, status):
    rule = {"L{m},L{n} for m + n <= 200": slip + "(m - n) L{m + n}"}
    assert statuses(pl.from_rules("L{m} for 1 <= m <= 200", rule), "jacobi") == {status}


def test_a_thin_strip_with_large_coefficients_is_decided():
    g = with_product("when(1 <= 10007 m - 9973 n <= 2 and 1000003 m >= 999983 n) L{0}", {})
    assert pl.verify(g, laws="associator")["associator"].reason is None


def test_an_identity_of_high_degree_is_checked_on_few_keys(monkeypatch):
    monkeypatch.setenv("POSTLIE_MAX_INDEX_WORK", "20000")
    inner = "[x, [x, [x, [x, [x, [x, y]]]]]]"
    (result,) = pl.verify(pl.example("witt"), laws=[f"[x, {inner}] == -[{inner}, x]"])
    assert (result.status, "index_work" in result.reason) == ("checked", True)
