"""Files that a release has written. They are never edited: every later release reads them."""

import re
from pathlib import Path

import pytest
from file_subjects import Window, sl2

import postlie as pl
from postlie.instances.tables.tabulate import tabulate
from postlie.interfaces.files import kinds

SAMPLES = Path(__file__).parent / "samples"
WINDOW = Window()


def family():
    product = {"x,x": "sqrt(3) c/s y"}
    constraints = {"equations": ["c^2 + s^2 = 1"], "nonzero": ["c"]}
    return pl.from_table("x y", {"x,y": "y"}, product, "c s", **constraints)


EXPECTED = {
    "algebra": lambda: sl2(name="sl2", description="Split into triangular parts."),
    "algebra-family": family,
    "algebra-ring": lambda: sl2(ring=pl.ring("k", radicals="I", rational_functions=True)),
    "matrix-algebra": lambda: pl.gl(2, splitting="qr"),
    "free-lie": lambda: pl.FreeLie("x y"),
    "free-weighted": lambda: pl.FreePostLie({"a": 1, "b": 2}),
    "free-pre-lie": lambda: pl.FreePreLie(ring=pl.ring("k")),
    "free-post-lie": lambda: pl.FreePostLie("a b"),
    "vector-fields": lambda: pl.vector_fields("x y"),
    "group-fields": lambda: pl.group_fields(pl.so(3), "x y z"),
    "element-field": lambda: pl.vector_fields("x y")("x^2 y dx - dy"),
    "example": lambda: pl.example("witt"),
    "rules": lambda: pl.from_rules(
        ["L{m} for m >= 1", "c"],
        {"L{m},L{n}": "(m - n) L{m + n}"},
        {"L{1},L{n} for n <= 1": "c/(n + a)"},
        "a",
        sizes={"L{m}": "m", "c": 2},
    ),
    "rules-splitting": lambda: pl.from_splitting(pl.example("virasoro"), "m >= 0"),
    "rules-morphism": lambda: pl.morphism(*[pl.example("witt")] * 2, {"L{m}": "-L{-m}"}),
    "representation": lambda: pl.representation(sl2(), "adjoint"),
    "representation-matrices": lambda: pl.representation(
        sl2(), {"e": [[0, "k"], [0, 0]], "h": [[1, 0], [0, -1]]}, parameters="k", check=False
    ),
    "double": lambda: sl2().double(),
    "adjoint": lambda: sl2().adjoint(),
    "enveloping": lambda: pl.enveloping(pl.FreePostLie(), pbw=True),
    "star-algebra": lambda: pl.enveloping(sl2()).star_algebra(),
    "element": lambda: pl.enveloping(sl2())("f e^2 - 1/2"),
    "element-forests": lambda: pl.enveloping(pl.FreePostLie())("[[]] [] - 3 [[][[]]]"),
    "element-tensor": lambda: pl.enveloping(sl2())("e^2 f").coproduct(),
    "element-external": lambda: WINDOW.monomial(-2) / 3,
    "algebra-graded": lambda: tabulate(pl.truncate(pl.FreeLie("x y"), 3)),
    "rota-baxter": lambda: pl.from_rota_baxter(sl2(), {"f": "k f"}, "-k", parameters="k"),
    "connection": lambda: pl.from_connection(pl.from_table("x y", {"x,y": "y"}), {"x,y": "3 y"}),
    "derivations": lambda: pl.example("ihara").over(pl.ring("k")),
    "direct-sum": lambda: pl.direct_sum(pl.FreePostLie(), pl.example("witt")),
    "element-direct-sum": lambda: EXPECTED["direct-sum"]()("g1{bracket([], [[]])} - L_2{-1}"),
    "subalgebra": lambda: pl.subalgebra(pl.example("witt"), {"e": "L{1}", "d": "-2 L{0}"}),
    "quotient": lambda: pl.quotient(pl.gl(2), ["E11 + E22"]),
    "truncation": lambda: pl.truncate(pl.FreePostLie(), 3),
    "morphism": lambda: pl.morphism(sl2(), sl2(), {"e": "2 e", "f": "f/2", "h": "h"}),
    "morphism-free": lambda: pl.FreePostLie().lift([sl2()("e + f")]),
    "variety": lambda: pl.variety({"m": "∘", "t": 3}, {"defined": "t(x, y, z) == (x ∘ y) ∘ z"}),
    "variety-table": lambda: pl.variety("dendriform").table("p n", {"left": {"n,p": "n/2"}}),
    "functor": lambda: pl.functor(EXPECTED["variety"](), "lie", {"bracket": "x ∘ y - y ∘ x"}),
    "image": lambda: pl.functor("dendriform", "pre-lie")(EXPECTED["variety-table"]()),
    "element-free": lambda: pl.variety("novikov").free({"x": 1, "y": 2})("(x ∘ y) ∘ x - y"),
    "element-operad": lambda: pl.variety("dendriform").operad()("(x ≺ y) ≻ z"),
    "lie-operad": pl.LieOperad,
    "pre-lie-operad": lambda: pl.PreLieOperad(ring=pl.ring("k")),
    "element-operation": lambda: pl.PostLieOperad()("x |> [y, z] - 2 (y |> x) |> z"),
    "series": lambda: pl.exp_star(pl.FreePostLie()("[]"), 3),
    "dual-algebra": lambda: pl.enveloping(pl.FreePreLie()).dual_algebra(),
    "runge-kutta": lambda: pl.RungeKutta([[], ["k"]], ["1 - 1/(2k)", "1/(2k)"], parameters="k"),
    "gauss": lambda: pl.gauss(8),
    "radau": lambda: pl.radau(3, "IA"),
    "lobatto": lambda: pl.lobatto(4, "IIIC"),
    "collocation": lambda: pl.collocation([0, "1/3", 1]),
    "splitting": lambda: pl.Splitting(["k", "1 - k"], [1, 0], ["sqrt(2)", 0], parameters="k"),
    "composition": lambda: pl.Composition(["1/2", "1/2"], alternating=True),
    "additive": lambda: pl.AdditiveRungeKutta([pl.method("heun"), pl.collocation([0, 1])]),
    "partitioned": lambda: pl.PartitionedRungeKutta([pl.lobatto(2), pl.lobatto(2, "IIIB")]),
    "free-lie-hall": lambda: pl.FreeLieHall("x y")("[[y, x], x]"),
    "rkmk": lambda: pl.RKMK(pl.method("rk4")),
    "crouch-grossman": lambda: pl.CrouchGrossman([[], [1]], ["1/2", "1/2"]),
    "commutator-free": lambda: pl.CommutatorFree([[], [["1/2"]]], [[0, 1], ["sqrt(3)"]]),
    "multi-indices": lambda: pl.MultiIndices()("3 z0^2 z2"),
    "decorated-trees": lambda: pl.DecoratedTrees(2, 1, edges="K J", noises="xi")(
        "K{1,0: X1^2 xi J(0,1)}/2 - X2"
    ),
    "matrix-operator": lambda: pl.gl(2, splitting="qr"),
    "dual-algebra-plain": lambda: pl.enveloping(pl.MultiIndices()).dual_algebra(star=False),
    "method": lambda: pl.Method([[], [["1/2"]]], [[0, 1]], commutators=1),
    "magma": lambda: pl.from_magma(pl.variety(["m"], []).table("a b", {"m": {"a,b": "2 a"}})),
}


def bracket_of_generators(parent):
    """An element whose text has a bracket, which in a derived algebra is that of the original."""
    g = pl.FreePostLie("a b")
    (key,) = g("[a[], b[]]").terms()
    return parent(g).monomial(key) * 3


def awkward_names():
    names = ["x'", "α", "S", "e_1", "φ", "L{-1}"]
    product = {("x'", "α"): {"S": "ε", "e_1": "1/(2*Δ)"}, ("φ", "S"): {"L{-1}": "-ε/1000"}}
    return pl.from_table(names, {("S", "φ"): {"x'": 1}}, product, ["ε", "Δ"])


#: Texts whose reading is delicate, as version 0.2.0 wrote them.
DELICATE = {
    "algebra-names": awkward_names,
    "algebra-roots": lambda: pl.lie_algebra("r4(2^(1/3), sqrt(-3))"),
    "algebra-subvariety": lambda: (
        pl.variety("pre-lie").where("x |> y == y |> x").table("e", {"product": {"e,e": "e"}})
    ),
    "collocation-tableau": EXPECTED["collocation"],
    "element-double": lambda: bracket_of_generators(lambda g: g.double()),
    "element-adjoint": lambda: bracket_of_generators(lambda g: g.adjoint()),
    "element-names": lambda: pl.enveloping(awkward_names(), check=False).monomial(
        ("x'", "α", "S", "S", "φ")
    ),
    "element-star": lambda: pl.enveloping(sl2()).star_algebra().monomial(("e", "f", "f")),
    "element-dual": lambda: pl.enveloping(pl.FreePostLie()).dual_algebra().monomial(("[]", "[[]]")),
    "element-ihara": lambda: pl.enveloping(pl.example("ihara"), pbw=True)("x [x, y] y"),
    "element-ihara-dual": lambda: pl.enveloping(pl.example("ihara"), pbw=True).dual_algebra()(
        "x y"
    ),
    "element-hall": lambda: pl.enveloping(pl.FreeLieHall("x y"), pbw=True)("y x x"),
    "rules-virasoro": lambda: pl.example("virasoro"),
    "rules-when": EXPECTED["rules-splitting"],
    "variety-star": lambda: pl.variety({"m": "∗"}, ["(x ∗ y) ∗ z == x ∗ (z ∗ y)"]),
    "variety-dual": lambda: pl.variety("post-lie").koszul_dual(),
}
EXPECTED |= DELICATE


@pytest.mark.parametrize("suffix", ["toml", "json"])
@pytest.mark.parametrize("name", EXPECTED)
def test_format_1_still_opens(name, suffix):
    algebra = WINDOW if "external" in name else None
    assert pl.load(SAMPLES / f"1-{name}.{suffix}", algebra=algebra) == EXPECTED[name]()


class Line(pl.LieAlgebra):
    dimension = 2

    def basis(self, degree):
        return ["x", "y"] if degree else []

    def bracket_on_basis(self, a, b):
        return {} if a == b else {"y": 1 if a == "x" else -1}


def test_an_element_of_a_lie_class_that_was_saved_with_the_zero_product(tmp_path):
    g = Line()
    assert pl.load(SAMPLES / "1-element-own-lie.toml", algebra=g) == g("x - 2 y")
    pl.save(g("x"), tmp_path / "x.toml")
    assert pl.load(tmp_path / "x.toml").parent.variety == g.variety
    assert pl.load(tmp_path / "x.toml", algebra=g) == g("x")


def test_every_kind_has_a_sample():
    texts = "".join(path.read_text("utf-8") for path in SAMPLES.glob("*.toml"))
    assert set(re.findall(r'kind = "(.*?)"', texts)) == set(kinds.KINDS)
    assert {path.stem for path in SAMPLES.iterdir()} == {
        f"1-{name}" for name in [*EXPECTED, "element-own-lie"]
    }


@pytest.mark.parametrize("name", [name for name in EXPECTED if "external" not in name])
def test_what_a_sample_holds_is_saved_whole(name, tmp_path):
    value = EXPECTED[name]()
    pl.save(value, tmp_path / "new.toml")
    assert pl.load(tmp_path / "new.toml") == value
    # Equality overlooks names, descriptions and operators. The oldest matrices had no operator.
    # Nor did the oldest tables of Lie algebras say that they are such.
    if name not in (
        "matrix-algebra",
        "algebra-graded",
        "algebra-roots",
        "quotient",
        "group-fields",
    ):
        pl.save(pl.load(SAMPLES / f"1-{name}.toml"), tmp_path / "old.toml")
        assert (tmp_path / "old.toml").read_bytes() == (tmp_path / "new.toml").read_bytes()


@pytest.mark.parametrize(
    "variety",
    [
        pl.variety("lie"),
        pl.variety("pre-lie"),
        pl.variety("commutative-post-lie"),
        pl.variety("lie").where("[x, [y, z]] == 0"),
    ],
)
def test_a_plain_table_keeps_its_variety(variety, tmp_path):
    g = pl.truncate(variety.free("a b"), 2)
    pl.save(g, tmp_path / "g.toml", as_table=True)
    assert pl.load(tmp_path / "g.toml").variety == g.variety


@pytest.mark.parametrize("derived", ["double", "adjoint"])
def test_what_is_made_from_a_derived_algebra_comes_back(derived, tmp_path):
    x = bracket_of_generators(lambda g: getattr(g, derived)())
    for value in (
        x,
        pl.subalgebra(pl.truncate(x.parent, 2), {"u": pl.truncate(x.parent, 2).projection(x)}),
    ):
        pl.save(value, tmp_path / "x.toml")
        assert pl.load(tmp_path / "x.toml") == value
