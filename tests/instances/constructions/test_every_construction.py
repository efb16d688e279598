"""Whatever a construction returns is an algebra like any other."""

import pickle
from functools import partial

import pytest

import postlie as pl


def r2():
    return pl.from_table("x y", bracket={"x,y": "y"})


def heisenberg():
    return pl.from_table("x y z", bracket={"x,y": "z"}, product={"x,x": "z"})


def family():
    return pl.from_table("x y", bracket={"x,y": "y"}, product={"x,y": "k y"}, parameters="k")


def from_two_on(m):
    return m >= 2


def ihara_rule(f):
    return {"y": f.parent("y").bracket(f)}


def negated(x):
    return -x


def free(ring=pl.QQ):
    return pl.FreeLie("x y", ring=ring)


RATIONAL = {
    "rota-baxter": lambda: pl.from_rota_baxter(r2(), {"x": "x + y"}, -1),
    "rota-baxter-free": lambda: pl.from_rota_baxter(free(), negated),
    "rota-baxter-of-double": lambda: pl.from_rota_baxter(pl.FreePostLie().double(), negated),
    "splitting": lambda: pl.from_splitting(pl.sl(2), ["E12 - E21"], ["E12", "H1"]),
    "splitting-witt": lambda: pl.from_splitting(pl.example("witt"), from_two_on),
    "derivations": lambda: pl.from_derivations(free(), ihara_rule),
    "sum": lambda: pl.direct_sum(r2(), r2()),
    "sum-infinite": lambda: pl.direct_sum(free(), pl.FreePreLie()),
    "sum-of-double": lambda: pl.direct_sum(pl.example("ihara").double(), r2()),
    "sum-truncated": lambda: pl.direct_sum(pl.truncate(free(), 3), r2()),
    "subalgebra": lambda: pl.subalgebra(pl.example("witt"), ["L{-1}", "L{0}", "2 L{1}"]),
    "basis": lambda: pl.change_basis(pl.example("sl2-triangular"), ["e + f", "e - f", "h"]),
    "quotient": lambda: pl.quotient(pl.gl(2, splitting="qr"), ["E11 + E22"]),
    "quotient-of-trees": lambda: pl.quotient(
        pl.truncate(pl.FreePostLie(), 3), "[[][]] - [[[]]]", generate=True
    ),
    "truncated-trees": lambda: pl.truncate(pl.FreePreLie("a b"), 2),
    "truncated-ihara": lambda: pl.truncate(pl.example("ihara"), 3),
    "witt": lambda: pl.example("witt"),
    "ihara": lambda: pl.example("ihara"),
    "sl2-triangular": lambda: pl.example("sl2-triangular"),
    "so3-minus-ad": lambda: pl.example("so3-minus-ad"),
}

#: Each takes the text of k, and the parameters that it needs.
FAMILIES = {
    "rota-baxter": lambda k, p: pl.from_rota_baxter(r2(), {"x": f"{k} x"}, k, parameters=p),
    "splitting": lambda k, p: pl.from_splitting(r2(), [f"x + {k} y"], ["x"], parameters=p),
    "derivations": lambda k, p: pl.from_derivations(free(), {"y": f"{k} [y, f]"}, parameters=p),
    "basis": lambda k, p: pl.change_basis(r2(), {"a": f"{k} x + y", "b": "x + y"}, parameters=p),
    "subalgebra": lambda k, p: pl.subalgebra(pl.sl(2), {"a": f"{k} H1", "b": "E12"}, parameters=p),
    "quotient": lambda k, p: pl.quotient(heisenberg(), [f"x + {k} y", "z"], parameters=p),
    "sum": lambda k, p: pl.direct_sum(family() if p else family().specialize(k=k), r2()),
    "truncation": lambda k, p: pl.truncate(FAMILIES["derivations"](k, p), 3),
}


def constants(g):
    basis = [g.monomial(key) for key in g.basis(2)]
    return [(x.bracket(y).terms(), (x @ y).terms()) for x in basis for y in basis]


@pytest.mark.parametrize("build", RATIONAL.values(), ids=RATIONAL)
def test_all_laws_hold(build):
    report = pl.verify(build(), degree=2)
    assert report.ok
    assert report["isomorphism_product"].holds


@pytest.mark.parametrize("build", RATIONAL.values(), ids=RATIONAL)
def test_text_reads_back(build):
    g = build()
    x = g.sum(n * g.monomial(key) for n, key in enumerate(g.basis(4), start=1))
    small = g.sum(map(g.monomial, list(g.basis(3))[-3:]))
    phi, U = pl.isomorphism(g), pl.enveloping(g)
    for element in x, g.double()(x), g.adjoint()(x), U(small) ** 2, phi.domain(small) ** 2:
        assert element.parent(str(element)) == element
    assert U(x) == x == g.double()(x)


@pytest.mark.parametrize("build", RATIONAL.values(), ids=RATIONAL)
def test_equal_data_give_equal_algebras_that_pickle(build):
    g = build()
    before = constants(g)
    for twin in build(), pickle.loads(pickle.dumps(g)):
        assert twin == g
        assert hash(twin) == hash(g)
        assert constants(twin) == before


def test_different_data_give_different_algebras():
    assert len({build() for build in RATIONAL.values()}) == len(RATIONAL)
    assert pl.from_rota_baxter(r2(), {}, 1) != pl.from_rota_baxter(r2(), {}, 2)
    assert pl.truncate(free(), 2) != pl.truncate(free(), 3)


@pytest.mark.parametrize("build", RATIONAL.values(), ids=RATIONAL)
def test_scalars_extend_and_specialize(build):
    g, ring = build(), pl.ring("t")
    wide, x = g.over(ring), g.monomial(next(iter(g.basis(1))))
    assert wide != g
    assert wide(f"t ({x})") == ring("t") * wide(x)
    assert constants(wide) == constants(g) == constants(wide.specialize(t=2))


@pytest.mark.parametrize("build", FAMILIES.values(), ids=FAMILIES)
def test_specializing_commutes_with_constructing(build):
    g = build("k", "k")
    assert pl.verify(g, laws=["jacobi", "derivation"], degree=3).ok
    assert pickle.loads(pickle.dumps(g)) == g == build("k", "k")
    assert constants(g.specialize(k=3)) == constants(build("3", ()))
    assert g.specialize(k=3) == g.specialize(k="3") != g.specialize(k=2)


@pytest.mark.parametrize("name", ["splitting", "basis", "quotient", "truncated-ihara", "sum"])
def test_a_finite_result_can_be_saved_as_a_table(name, tmp_path):
    g = RATIONAL[name]()
    pl.save(g, tmp_path / "g.toml", as_table=True)
    assert 'kind = "algebra"' in (tmp_path / "g.toml").read_text()
    table = pl.load(tmp_path / "g.toml")
    assert pl.verify(pl.morphism(g, table, table.generators()).inverse, degree=2).ok
    assert sorted(map(table.size, table.basis())) == sorted(map(g.size, g.basis(3)))


FROM_FUNCTIONS = {"rota-baxter-free", "rota-baxter-of-double", "splitting-witt", "derivations"}
FROM_DATA = {name: build for name, build in RATIONAL.items() if name not in FROM_FUNCTIONS} | {
    f"family-{name}": partial(build, "k", "k") for name, build in FAMILIES.items()
}


@pytest.mark.parametrize("build", FROM_DATA.values(), ids=FROM_DATA)
def test_what_data_define_loads_equal(build, tmp_path):
    g = build()
    x = g.sum(n * g.monomial(key) for n, key in enumerate(list(g.basis(3))[-4:], start=1))
    for value in g, x, pl.enveloping(g, check=False)(x) ** 2:
        pl.save(value, tmp_path / "g.toml")
        assert pl.load(tmp_path / "g.toml") == value
    assert pl.load(tmp_path / "g.toml", algebra=g) == value


def test_a_tree_in_a_sum_is_written_as_a_tree():
    g = pl.direct_sum(pl.FreePostLie(), pl.FreePreLie())
    assert str(g("g2{[]} |> g2{[]} + [g1{[]}, g1{[[]]}]")) == "g1{bracket([], [[]])} + g2{[[]]}"
    for text in "g3{[]}", "g1{2 []}", "g1{x}":
        with pytest.raises(pl.ParseError):
            g(text)
