"""The fields as algebras: laws, text, equality, scalars and bad input."""

import pickle
from random import Random

import pytest

import postlie as pl
from postlie.framework.linear.basis import keys_by_size
from postlie.instances.geometry.group import GroupFields

PLANE = pl.vector_fields("x y")
SPHERE = pl.group_fields(pl.so(3), "x y z")
TODA = pl.group_fields(pl.gl(2), action="conjugation")
FRAMES = pl.group_fields(pl.sl(2), [["a", "b", "c"], ["u", "v", "w"]])
ALL = [PLANE, SPHERE, TODA, FRAMES]


def random_element(module, seed):
    random, keys = Random(seed), module.basis(3)
    scalars = ["1", "-1", "2", "-3/4"]
    return module.sum(
        module.ring(random.choice(scalars)) * module.monomial(key) for key in random.sample(keys, 6)
    )


@pytest.mark.parametrize("g", [PLANE, SPHERE], ids=str)
def test_all_laws_hold_at_the_default_degree(g):
    report = pl.verify(g)
    assert report.ok
    assert report["isomorphism_product"].status == "checked"


@pytest.mark.parametrize("g", [TODA, FRAMES], ids=str)
def test_all_laws_hold_on_samples_of_a_higher_degree(g):
    assert pl.verify(g, degree=5, samples=15).ok


class PrintedSign(GroupFields):
    """The bracket as the paper prints it: plus the commutator."""

    def bracket_on_basis(self, a, b):
        return super().bracket_on_basis(b, a)


@pytest.mark.parametrize(
    "g", [SPHERE, TODA, FRAMES, *(pl.group_fields(m) for m in (pl.so(4), pl.gl(3)))], ids=str
)
def test_the_lowest_default_degree_catches_the_printed_sign(g):
    wrong = PrintedSign(g.fibre, g.action, g.coordinates, g.is_vector)
    assert pl.verify(wrong, degree=3, laws=["associator"])["associator"].status == "failed"


@pytest.mark.parametrize("g", [*ALL, pl.vector_fields(7)], ids=str)
def test_the_counts_are_those_of_the_basis(g):
    for degree in range(5):
        assert g.counts_by_size(degree) == [len(layer) for layer in keys_by_size(g, degree)]
    assert len(g.functions.basis(3)) == sum(g.functions.counts_by_size(3))
    assert set(g.basis(2)) < set(g.basis(3))


@pytest.mark.parametrize("g", ALL, ids=str)
def test_text_reads_back(g):
    U, phi = pl.enveloping(g), pl.isomorphism(g)
    connection = pl.from_connection(g.double(), {})
    modules = [g, g.functions, g.double(), g.adjoint(), g.adjoint().double(), connection]
    modules += [U, U.star_algebra(), phi.domain, pl.enveloping(g, pbw=True)]
    modules += [pl.enveloping(g.adjoint()), pl.enveloping(connection)]
    for seed, module in enumerate(modules):
        x = random_element(module, seed)
        assert module(str(x)) == x
        assert pickle.loads(pickle.dumps(x)) == x


def test_the_notation():
    U = pl.enveloping(PLANE)
    assert str(PLANE("(x + y)^2/2 dy - dx")) == "-dx + 1/2 x^2 dy + x y dy + 1/2 y^2 dy"
    assert str(U("(y dy) (x dx)^2 dx + 1")) == "(x dx)^2 dx (y dy) + 1"
    assert U("x dx dy") == U("x dx") * U("dy")
    assert str(pl.isomorphism(PLANE).domain("dx (x dx)")) == "(x dx) dx + dx"
    assert U("(dx dx |> x^3) dy") == PLANE("6 x dy") == PLANE("6 dy{x}")
    assert pl.latex(U("(x dx)^2")) != pl.latex(U("(x dx) dx"))


@pytest.mark.parametrize(
    "text", ["x dx y dy", "x dx^2", "dx x", "x", "x + dx", "dx/x", "x^-1 dx", "[x, dx]", "x |> dx"]
)
def test_text_without_one_meaning_is_refused(text):
    with pytest.raises(pl.PostLieError):
        pl.enveloping(PLANE)(text)


def test_equal_data_give_equal_algebras():
    assert len({PLANE, pl.vector_fields(["x", "y"]), pl.vector_fields("y x")}) == 2
    assert pl.group_fields(pl.gl(2, splitting="qr"), action="conjugation") == TODA
    assert pl.group_fields(pl.gl(2)) != TODA
    assert pl.group_fields(pl.so(3), "x y z")("x A12") == SPHERE("x A12")
    assert PLANE("dx") != pl.vector_fields("x")("dx")


@pytest.mark.parametrize(("g", "direction"), [(PLANE, "dx"), (SPHERE, "A12")], ids=str)
def test_other_scalars(g, direction):
    wide = g.over(pl.ring("k", radicals=["I"]))
    f = wide(f"((k + I) x^2 + k y) {direction}")
    A = pl.enveloping(wide)(f) ** 2
    assert wide(str(f)) == f
    assert A.parent(str(A)) == A
    assert f @ g.functions("x") == f @ wide.functions("x") != 0
    assert g.evaluate(f, [1, 2, 3][: len(g.coordinates)]) == wide.fibre(f"(3 k + I) {direction}")
    assert wide.specialize(k=2) == g.over(pl.ring(radicals=["I"]))
    with pytest.raises(pl.PostLieError, match="both a parameter and"):
        g.over(pl.ring("x"))


def test_components_and_matrices():
    assert PLANE.components("y dx - x dy") == [PLANE.functions("y"), PLANE.functions("-x")]
    assert PLANE.from_components([1, "x^2"]) == PLANE("dx + x^2 dy")
    f = SPHERE.from_matrix([[0, "z", 0], ["-z", 0, "x y"], [0, "-x y", 0]])
    assert f == SPHERE("z A12 + x y A23") == SPHERE.from_matrix(SPHERE.to_matrix(f))


def test_elements_are_saved(tmp_path):
    for x in (SPHERE("x^2 A12 - A13"), pl.enveloping(SPHERE)("(x A12)^2 A13 + 2")):
        pl.save(x, tmp_path / "x.toml")
        assert pl.load(tmp_path / "x.toml", algebra=SPHERE) == x


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        (lambda: pl.vector_fields(0), "at least 1"),
        (lambda: pl.vector_fields(2.0), "integer"),
        (lambda: pl.vector_fields([]), "at least one"),
        (lambda: pl.vector_fields(10**9), "limit"),
        (lambda: pl.vector_fields("x dx"), "twice"),
        (lambda: pl.vector_fields(["x{1}"]), "cannot name"),
        (lambda: pl.group_fields(PLANE), "expected matrices"),
        (lambda: pl.group_fields(pl.so(3), "x y"), "3 coordinates"),
        (lambda: pl.group_fields(pl.so(2), [["x", "y"], ["z"]]), "length 2"),
        (lambda: pl.group_fields(pl.so(3), action="right"), "unknown action"),
        (lambda: pl.group_fields(pl.so(3), "x y z", action="conjugation"), "square"),
        (lambda: SPHERE.from_matrix([["x", 0, 0], [0] * 3, [0] * 3]), "not in the span"),
        (lambda: PLANE.evaluate("x", [1]), "length 2"),
        (lambda: PLANE.evaluate("x", [0.5, 1]), "floating"),
        (lambda: PLANE.evaluate(SPHERE("A12"), [0, 1]), "not an element"),
        (lambda: PLANE("dx") @ SPHERE.functions("x"), "cannot combine"),
        (lambda: PLANE.functions("(x + y + 1)^9000"), "limit"),
        (lambda: pl.group_fields(pl.so(1)), "one direction"),
        (lambda: pl.exp(PLANE("dx"), 2) + PLANE.functions("x"), "combine only"),
        (lambda: PLANE.functions("x") @ pl.exp(PLANE("dx"), 2), "does not act"),
        (lambda: PLANE.act("dx", pl.exp(PLANE("dx"), 2)), "a series is no element"),
        (lambda: PLANE.functions("x") @ PLANE("dx"), "does not act"),
        (lambda: PLANE.basis(10**6), "limit"),
    ],
)
def test_bad_input(request_, message):
    with pytest.raises(pl.PostLieError, match=message):
        request_()
