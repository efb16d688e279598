import json

import pytest
from file_subjects import reloaded

import postlie as pl

OWN = pl.variety(
    {"m": 2, "t": 3, "Dot": "{}", "name": "≺"},
    {"skew": "m(x, y) == -m(y, x)", "mixed": "t(x, y, z) == {x, y} ≺ z"},
    name="mine",
)


def dendriform(**options):
    entries = {"left": {"p,p": "k p", "n,p": "k n"}, "right": {"p,n": "n/2"}}
    return pl.variety("dendriform").table("p n", entries, "k", **options)


class Powers(pl.Algebra):
    variety = pl.variety("novikov")

    def basis(self, degree):
        return range(degree + 1)

    def product_on_basis(self, a, b):
        return {a + b: b}


VALUES = {
    **{name: lambda name=name: pl.variety(name) for name in pl.variety_names()},
    "own": lambda: OWN,
    "no identities": lambda: pl.variety(["m"], []),
    "narrowed": lambda: pl.variety("post-lie").where("x |> (y |> z) == 0", sym="x |> y == y |> x"),
    "dual": lambda: pl.variety("post-lie").koszul_dual(),
    "successor": lambda: pl.variety("associative").successor(3),
    "table": dendriform,
    "table over a ring": lambda: dendriform(ring=pl.ring("k", rational_functions=True)),
    "own table": lambda: OWN.table("a b", {"t": {"a,b,a": "b"}, "Dot": {"a,a": "b"}, "name": {}}),
    "lie table": lambda: pl.variety("lie").table("x y", {"bracket": {"x,y": "y"}}),
    "pre-lie table": lambda: pl.variety("pre-lie").table("x y", {"product": {"x,y": "y"}}),
    "element": lambda: dendriform()("k p - n"),
    "sum": lambda: pl.direct_sum(dendriform(), dendriform()),
    "quotient": lambda: pl.quotient(dendriform(), ["n"]),
    "subalgebra": lambda: pl.subalgebra(dendriform(), {"q": "2 p"}),
    "morphism": lambda: pl.morphism(dendriform(), dendriform(), {"p": "p", "n": "2 n"}),
    "functor": lambda: pl.functor(OWN, "lie", {"bracket": "m(x, y) + {x, y} - {y, x}"}),
    "image": lambda: pl.functor("dendriform", "pre-lie")(dendriform()),
    "free": lambda: OWN.free({"a": 1, "b": 2}, ring=pl.ring("k")),
    "polynomial": lambda: VALUES["free"]()("k t(a, b, a) - m({a, a}, b)"),
    "word in a free algebra": lambda: pl.enveloping(VALUES["narrowed"]().free("a b"))("(a |> b) a"),
    "truncation": lambda: pl.truncate(pl.variety("jordan").free("a b"), 3),
    "lift": lambda: (
        pl.variety("novikov").free("a").lift([pl.variety("novikov").free("b")("b ∘ b")])
    ),
    "operation": lambda: pl.variety("jordan").operad()("(x ∘ y) ∘ z - (x ∘ z) ∘ y"),
    "word in an image": lambda: pl.enveloping(VALUES["image"](), check=False)("n p"),
}


@pytest.mark.parametrize("name", VALUES)
def test_it_comes_back_equal(name, path):
    value = VALUES[name]()
    again = reloaded(value, path)
    assert (again, type(again)) == (value, type(value))


def test_a_variety_keeps_its_symbols_and_its_names(path):
    again = reloaded(OWN, path)
    assert str(again) == str(OWN)
    assert [law.name for law in pl.verify(again.table("a"))] == ["skew", "mixed"]


def test_a_variety_that_only_bears_a_name_of_the_catalogue(path):
    impostor = pl.variety(["product"], ["product(x, y) == 0"], name="jordan")
    assert reloaded(impostor, path) == impostor != pl.variety("jordan")


def test_an_element_of_a_class_of_one_s_own(path):
    g = Powers()
    assert reloaded(g.monomial(3), path, algebra=g) == g.monomial(3)


@pytest.mark.parametrize(
    ("document", "meant"),
    [
        (
            {"kind": "variety", "operations": "m", "identities": "m(x, y) == m(y, x)"},
            lambda: pl.variety(["m"], ["m(x, y) == m(y, x)"]),
        ),
        (
            {"kind": "variety", "within": "Post-Lie", "identities": ["x |> y == y |> x"]},
            lambda: pl.variety("commutative-post-lie"),
        ),
        (
            {"variety": "Jordan", "basis": "e", "operations": {"product": {"e ∘ e": "e"}}},
            lambda: pl.variety("jordan").table("e", {"product": {"e,e": "e"}}),
        ),
        (
            {"kind": "functor", "source": "associative", "target": "lie"},
            lambda: pl.functor("associative", "lie"),
        ),
    ],
)
def test_as_people_type_it(document, meant, tmp_path):
    (tmp_path / "v.json").write_text(json.dumps(document))
    assert pl.load(tmp_path / "v.json") == meant()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('kind = "variety"\nname = "lie"\nidentities = ["[x, y] == 0"]', "and its operations"),
        ('kind = "variety"\noperations = ["m"]', "has identities"),
        ('kind = "variety"\noperations = ["m"]\nidentities = [1]', "an identity is text"),
        ('basis = "x"\nvariety = "jordn"', "variety: unknown variety.*jordan"),
        ('basis = "x"\nvariety = "jordan"\n[bracket]\n"x,x" = "x"', "no operation 'bracket'"),
        ('basis = "x"\n[operations.left]\n"x,x" = "x"', "no operation 'left'"),
        ('basis = "x"\n[product]\n[operations.product]', "given twice"),
        ('basis = "x"\n[product]\nvariety = "jordan"', "move it above"),
        ('basis = "x"\n[variety]\nidentites = []', "did you mean 'identities'"),
    ],
)
def test_what_is_wrong_is_named(text, cause, tmp_path):
    (tmp_path / "v.toml").write_text(text)
    with pytest.raises(pl.ParseError, match=cause):
        pl.load(tmp_path / "v.toml")
