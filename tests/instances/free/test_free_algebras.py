from collections import Counter
from random import Random

import pytest
from hypothesis import given, strategies as st
from specimens import POST_LIE, sl2

import postlie as pl
from postlie.testing import elements


@pytest.mark.parametrize(
    ("g", "dimensions"),
    [
        (pl.FreePostLie(), [1, 1, 3, 8, 25, 75, 245, 800, 2700]),
        (pl.FreePreLie(), [1, 1, 2, 4, 9, 20, 48, 115, 286]),
        (pl.FreePreLie("a b"), [2, 4, 14, 52]),
        (pl.FreeLie("x y"), [2, 1, 2, 3, 6, 9, 18, 30]),
        (pl.FreeLie("x"), [1, 0, 0]),
        (pl.enveloping(pl.FreePostLie()), [1, 2, 5, 14, 42]),
    ],
    ids=str,
)
def test_published_dimensions(g, dimensions):
    degree = len(dimensions)
    sizes = Counter(map(g.size, set(g.basis(degree))))
    assert [sizes[n] for n in range(1, degree + 1)] == dimensions == g.counts_by_size(degree)[1:]


@pytest.mark.parametrize("g", [pl.FreeLie("y x z"), pl.FreePostLie()], ids=str)
@given(data=st.data())
def test_the_lyndon_bracket_is_the_commutator_of_words(g, data):
    x, y = data.draw(elements(g, 4)), data.draw(elements(g, 4))
    U = pl.enveloping(g)
    assert g(U(x) * y - y * U(x)).terms() == x.bracket(y).terms()


def test_the_generators_are_ordered_as_listed():
    assert str(pl.FreeLie("y x")("[x, y]")) == "-[y, x]"


@pytest.mark.parametrize(
    ("g", "key"),
    [
        (pl.FreeLie("x y"), ("y", "x")),
        (pl.FreeLie("x y"), ()),
        (pl.FreePostLie(), ("[]", "[]")),
        (pl.FreePostLie(), ("a[]",)),
        (pl.FreePreLie(), "[[][[]]]"),
        (pl.enveloping(pl.FreePreLie()), ("[]", "[[]]")),
    ],
)
def test_a_key_must_be_canonical(g, key):
    with pytest.raises(pl.PostLieError, match="not a basis key"):
        g.monomial(key)


@pytest.mark.parametrize(
    ("free", "target"),
    [
        (pl.FreePostLie("a b"), "sl2 family"),
        (pl.FreePostLie("a b"), "Witt"),
        (pl.FreePostLie("a b"), "free pre-Lie"),
        (pl.FreePreLie("a b"), "associative"),
        (pl.FreePreLie("a b"), "polynomial fields"),
    ],
    ids=str,
)
@given(data=st.data())
def test_lift_is_a_morphism_on_g_and_on_its_enveloping_algebra(free, target, data):
    g = POST_LIE[target]()
    images = [data.draw(elements(g, 2, max_terms=2)) for _ in range(2)]
    F = free.lift(images)
    x, y = (data.draw(elements(free, 3, max_terms=2)) for _ in range(2))
    A, B = (data.draw(elements(pl.enveloping(free), 2, max_terms=2)) for _ in range(2))
    assert list(map(F, free.generators())) == images
    assert (F(x @ y), F(x.bracket(y))) == (F(x) @ F(y), F(x).bracket(F(y)))
    assert (F(A * B), F(A @ B), F(A.star(B))) == (F(A) * F(B), F(A) @ F(B), F(A).star(F(B)))


def test_lift_from_the_free_lie_algebra():
    e, f, _ = sl2().generators()
    F = pl.FreeLie("x y").lift({"y": f, "x": e})
    assert F("[x, [x, y]]") == -2 * e
    assert F(pl.enveloping(F.domain)("y x")) == pl.enveloping(sl2())("e f - h")


@pytest.mark.parametrize(
    ("free", "images", "cause"),
    [
        (pl.FreePreLie(), sl2()("e"), "zero bracket"),
        (pl.FreePostLie(), pl.FreeLie("x")("x"), "only a Lie algebra"),
        (pl.FreePostLie("a b"), sl2()("e"), "one image for each"),
        (pl.FreePostLie("a b"), {"a": sl2()("e")}, "exactly the generators"),
        (pl.FreePostLie("a b"), [sl2()("e"), pl.gl(2)("E11")], "cannot combine"),
        (pl.FreePostLie(), "e", "not an element"),
    ],
)
def test_a_bad_lift_names_its_cause(free, images, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        free.lift(images)


def test_lifts_into_different_algebras_differ():
    g, free = pl.example("sl2-triangular"), pl.FreePostLie()
    assert free.lift(g("e + f")) == free.lift(g("f + e")) != free.lift(g.adjoint()("e + f"))


def test_a_label_has_no_square_bracket():
    with pytest.raises(pl.PostLieError, match="square bracket"):
        pl.FreePostLie(["a{[}"])


FREE = [pl.FreePostLie(), pl.FreePostLie("a b"), pl.FreePreLie("a b"), pl.FreeLie("x y z")]


@pytest.mark.parametrize("g", [*FREE, pl.quotient(pl.truncate(FREE[3], 3), "z", generate=True)])
def test_random_keys_are_the_keys_of_their_size(g):
    random = Random(0)
    for module in g, pl.enveloping(g), pl.enveloping(g, pbw=True):
        drawn = {module.random_key(random, 3, 3) for _ in range(1500)}
        assert drawn == {key for key in module.basis(3) if module.size(key) == 3}


@pytest.mark.parametrize("g", FREE)
def test_sampling_reaches_degrees_whose_basis_cannot_be_listed(g):
    with pytest.raises(pl.LimitError):
        g.basis(18)
    report = pl.verify(g, 18, ["jacobi", "hopf_associative"], samples=3)
    assert [(result.status, result.cases) for result in report] == [("sampled", 3)] * 2
