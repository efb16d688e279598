import pickle

import pytest
from file_subjects import Truncated, Window, reloaded, sl2
from hypothesis import given, settings, strategies as st

import postlie as pl
from postlie.instances.tables.tabulate import tabulate

CIRCLE = ["c^2 + s^2 == 1"]


def plane(entry, **options):
    return pl.from_table("x y", {"x,y": "y"}, {"x,y": entry}, **options)


ALGEBRAS = {
    "rational": sl2,
    "no dimension": lambda: pl.from_table([]),
    "long numbers": lambda: plane("10^5000/3 y"),
    "not antisymmetric": lambda: pl.from_table(
        "x y z", {"x,y": "z", "y,x": 0, "x,z": 0, "z,x": "x", "y,z": "y", "z,y": "y", "x,x": "y"}
    ),
    "odd names": lambda: pl.from_table(
        ["α", "x'", 'e{"a  b"}', "L{-1,2}", "star", "I"],
        {('e{"a  b"}', "L{-1,2}"): "α + 2 x'", "star,I": "sqrt(-1) I + star"},
    ),
    "polynomials": lambda: plane("k^2 y", parameters="k"),
    "denominators": lambda: plane("c/(d - 1) y", parameters="c d"),
    "roots": lambda: plane("(I + k sqrt(3)) y", parameters="k"),
    "parameter I": lambda: plane("(I + sqrt(-1)) y", parameters="I"),
    "equations": lambda: plane("c^3/s y", parameters="c s", equations=CIRCLE, nonzero=["c"]),
    "unused parameter": lambda: sl2(parameters="k"),
    "unused root": lambda: sl2(ring=pl.ring(radicals=["sqrt(2)", "I"])),
    "unused fractions": lambda: sl2(ring=pl.ring("k", rational_functions=True)),
    "no nonzero": lambda: plane("y/k", parameters="k").over(pl.ring("k", rational_functions=True)),
    "field of a curve": lambda: sl2(ring=pl.ring("c s", equations=CIRCLE).fraction_field()),
    "specialized": lambda: plane("c/d y", parameters="c d").specialize(c="sqrt(2)"),
    "matrices": lambda: pl.gl(3, splitting="qr"),
    "no matrices": lambda: pl.sl(1),
    "matrix product": lambda: pl.matrix_pre_lie(2),
    "complex matrices": lambda: pl.from_matrices([[["I", "1/2"], [0, 10**20]]], ring=complexes()),
    "free Lie": lambda: pl.FreeLie(["y", "x"], ring=complexes()),
    "free pre-Lie": lambda: pl.FreePreLie(["a", "b"]),
    "free post-Lie": pl.FreePostLie,
    "vector fields": lambda: pl.vector_fields("x y", ring=complexes()),
    "fields on a group": lambda: pl.group_fields(pl.sl(2), action="conjugation"),
    "fields on a column": lambda: pl.group_fields(pl.so(2), [["x"], ["y"]]),
    "double": lambda: sl2().double(),
    "double of adjoint": lambda: pl.FreePostLie(["a"]).adjoint().double(),
}


def complexes():
    return pl.ring(radicals="I")


@pytest.mark.parametrize("name", ALGEBRAS)
def test_an_algebra_comes_back_and_saves_the_same_again(name, path):
    g = ALGEBRAS[name]()
    back = reloaded(g, path)
    assert (back, back.ring, hash(back)) == (g, g.ring, hash(g))
    first = path.read_bytes()
    pl.save(back, path)
    assert path.read_bytes() == first
    assert pickle.loads(pickle.dumps(back)) == g


@pytest.mark.parametrize("name", pl.examples())
def test_the_catalogue_comes_back(name, path):
    g = pl.example(name)
    assert reloaded(g, path) == g


@settings(max_examples=30, deadline=None, database=None, derandomize=True)
@given(st.text() | st.just('[\n    "a",\n]\r\n\u00a0'))
def test_name_and_description_stay_text(tmp_path_factory, text):
    for name in ("g.toml", "g.json"):
        back = reloaded(sl2(name=text, description=text), tmp_path_factory.getbasetemp() / name)
        assert (back.name, back.description) == (text, text)


def test_matrices_are_kept(path):
    assert reloaded(pl.so(3), path).to_matrix("A13") == [[0, 0, 1], [0, 0, 0], [-1, 0, 0]]


def elements_of(g, x, y):
    """Elements in everything that is built on g."""
    z = x.bracket(y) - (x @ y) / 3 + x
    for pbw in (None, True):
        phi = pl.isomorphism(g, pbw=pbw, check=False)
        U = phi.enveloping_algebra
        A = U(y) * U(z) * U(x) ** 2 - 5
        yield from (A, U.zero(), U.one(), phi.codomain(A), phi.inverse(A))
        yield from (A.coproduct(), 0 * A.coproduct(), pl.tensor(phi.inverse(z), A, U.one()))
    yield from (z, g.zero(), g.double()(z), g.adjoint()(z), pl.tensor(z, x))
    yield pl.enveloping(g.adjoint(), check=False)(g.adjoint()(z)) ** 2


@pytest.mark.parametrize(
    ("g", "x", "y"),
    [
        (sl2(), "e", "f - h"),
        (pl.from_table("x y", {"x,y": "x", "y,x": "y"}), "x", "y"),
        (ALGEBRAS["odd names"](), "sqrt(-1) I", "star"),
        (ALGEBRAS["denominators"](), "(c + 1)/d x", "-y/c"),
        (pl.FreePostLie(), "[]", "[[]]"),
        (pl.FreePostLie(["a", "b"]), "b", "a"),
        (pl.FreePreLie(), "[]", "[[]]"),
        (pl.vector_fields("x y"), "y^2 dx", "x dy"),
        (pl.group_fields(pl.so(3), "x y z"), "z A12", "x A23"),
    ],
    ids=str,
)
def test_elements_come_back_in_their_own_parent(g, x, y, tmp_path):
    for number, element in enumerate(elements_of(g, g(x), g(y))):
        path = tmp_path / ("x.json" if number % 2 else "x.toml")
        back = reloaded(element, path)
        assert (back.parent, back.terms()) == (element.parent, element.terms())
        assert reloaded(element.parent, path) == element.parent


def test_a_finite_class_is_saved_as_its_table(path):
    table = pl.from_table("e2 e2_ e3", product={"e2,e2": "e2_", "e2,e2_": "2 e3", "e2_,e2": "e3"})
    g = Truncated()
    assert reloaded(g, path).variety == g.variety
    assert tabulate(reloaded(g, path)) == tabulate(g) == table
    U = pl.enveloping(g)
    assert reloaded(U(g.monomial(2)) ** 2 * g.monomial(3), path) == pl.enveloping(
        reloaded(g, path)
    )("e2_^2 e3")


def test_a_construction_from_code_is_saved_as_its_table(path):
    def connection(a, b):
        return "3 y" if (str(a), str(b)) == ("x", "y") else 0

    g = pl.from_connection(pl.from_table("x y", {"x,y": "y"}), connection)
    assert reloaded(g, path) == pl.from_table("x y", {"x,y": "-2 y"}, {"x,y": "3 y"})


@pytest.mark.parametrize("g", [Truncated(), Window(), pl.gl(2, splitting="lu")], ids=str)
def test_elements_load_into_a_given_algebra(g, tmp_path):
    x, y = map(g.monomial, list(g.basis(2))[:2])
    for element in [*elements_of(g, x, y), g.over(complexes())(x) * complexes()("I")]:
        back = reloaded(element, tmp_path / "x.json", algebra=g)
        assert (back.parent, back.terms()) == (element.parent, element.terms())


def test_the_double_stands_for_its_algebra(path):
    double = Window().double()
    assert reloaded(double.monomial(1), path, algebra=double).parent is double


def test_another_algebra_is_not_taken_for_the_saved_one(path):
    with pytest.raises(pl.PostLieError, match="does not belong to the given algebra"):
        reloaded(sl2()("e"), path, algebra=pl.from_table("e f h"))
    with pytest.raises(pl.PostLieError, match="its class is 'Window'"):
        reloaded(Window().monomial(1), path, algebra=sl2())
    with pytest.raises(pl.PostLieError, match=r"class 'Window'; give it with load\(path, algebra"):
        pl.load(path)


def test_what_no_file_describes_is_refused(path):
    class Twisted(pl.FreePreLie):
        def product_on_basis(self, a, b):
            return {}

    class Misnamed(Window):
        def name_of(self, key):
            return f"e{{{key + 1}}}"

    for value, cause in [
        (Window(), "infinite dimension"),
        (Twisted(), "infinite dimension"),
        (pl.enveloping(Window().double()), "infinite dimension"),
        (Misnamed().monomial(1), "name_of and key_of"),
        (pl.tensor(Window().monomial(1), Window().monomial(1)), "only one algebra"),
        (sl2(name="\ud800"), "no character"),
        (3, "no file format"),
    ]:
        with pytest.raises(pl.PostLieError, match=cause):
            pl.save(value, path)
    assert not list(path.parent.iterdir())


def test_elements_and_reports_pickle():
    g = plane("k y", parameters="k")
    for element in elements_of(g, *g.generators()):
        assert pickle.loads(pickle.dumps(element)) == element
    report = pl.verify(pl.from_table("x y", {"x,y": "y"}, {"x,x": "k x"}, "k"), degree=2)
    assert not report.ok
    assert pickle.loads(pickle.dumps(report)).as_dict() == report.as_dict()
