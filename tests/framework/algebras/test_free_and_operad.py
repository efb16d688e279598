"""Free algebras and operads by elimination, against trees, Lyndon words and known counts."""

import pickle
from collections import Counter
from itertools import product

import pytest

import postlie as pl

MODELS = {
    "lie": (pl.FreeLie, pl.LieOperad),
    "pre-lie": (pl.FreePreLie, pl.PreLieOperad),
    "post-lie": (pl.FreePostLie, pl.PostLieOperad),
}
NOVIKOV = pl.variety("novikov")
TRIPLE = pl.variety(["t"], ["t(x,x,y) == 0", "t(x,y,z) + t(y,z,x) + t(z,x,y) == 0"])


def elements(g, degree):
    return [g.monomial(key) for key in g.basis(degree)]


def counts(g, degree):
    sizes = Counter(map(g.size, g.basis(degree)))
    return [sizes[n] for n in range(1, degree + 1)]


@pytest.mark.parametrize(("names", "degree"), [("a b", 4), ({"a": 1, "b": 2}, 5)])
@pytest.mark.parametrize("name", MODELS)
def test_the_lifts_to_and_from_a_model_are_inverse(name, names, degree):
    generic, model = pl.variety(name).free(names), MODELS[name][0](names)
    there, back = generic.lift(model.generators()), model.lift(generic.generators())
    assert all(back(there(x)) == x for x in elements(generic, degree))
    assert all(there(back(x)) == x for x in elements(model, degree))
    assert counts(generic, degree) == counts(model, degree)


@pytest.mark.parametrize("name", MODELS)
def test_an_operad_agrees_with_its_model(name):
    generic, model = pl.variety(name).operad(), MODELS[name][1]()

    def image(p):
        return model.component(p.arity)(str(p)) if p else model.component(p.arity).zero()

    assert all(len(generic.operations(n)) == model.component(n).dimension for n in range(1, 5))
    for p, q, i in product(generic.operations(3), generic.operations(2), (1, 3)):
        assert image(p.compose(i, q)) == image(p).compose(i, image(q))
        assert image(p.permute([2, 3, 1])) == image(p).permute([2, 3, 1])


def test_the_free_novikov_algebra_counts_partitions():
    assert counts(NOVIKOV.free("x"), 7) == [1, 1, 2, 3, 5, 7, 11]


def test_the_free_commutative_algebra_is_the_polynomials():
    free = pl.variety("commutative").where("(x · y) · z == x · (y · z)").free("x y")
    assert counts(free, 5) == [2, 3, 4, 5, 6]


@pytest.mark.parametrize("variety", [NOVIKOV, TRIPLE, pl.variety("poisson")])
def test_the_laws_hold_and_text_reads_back(variety):
    assert pl.verify(variety.operad(), degree=4).ok
    assert all(variety.operad()(str(p)) == p for p in variety.operad().operations(3))
    free = variety.free("x y", ring=pl.ring("k"))
    assert pl.verify(pl.truncate(variety.free("x y"), 3)).ok
    coefficients = map(free.ring, ["k + 1", -1, "2/3", 1, "-k"] * 99)
    x = free.sum(c * term for c, term in zip(coefficients, elements(free, 3), strict=False))
    assert free(str(x)) == x == pickle.loads(pickle.dumps(x))
    assert free.specialize(k=1) == variety.free("x y") != variety.free({"x": 1, "y": 2})


def test_a_subvariety_of_post_lie_has_the_theory():
    g = pl.variety("post-lie").where("x |> y == y |> x").free("a b")
    U, flow = pl.enveloping(g), pl.exp_star(g("a + b"), 3)
    assert all(U(str(x)) == x for x in flow)
    trees = pl.FreePostLie("a b")
    assert pl.exp_star(trees("a + b"), 3).map(trees.lift(g.generators())) == flow
    assert pl.verify(g, 2).ok


def test_an_operation_is_called_on_elements_of_the_variety_only():
    p = NOVIKOV.operad()("(x ∘ y) ∘ z - x ∘ (y ∘ z)")
    a, b = NOVIKOV.free("a b").generators()
    assert p(a, b, a) == (a @ b) @ a - a @ (b @ a)
    with pytest.raises(pl.AxiomError, match="no Novikov algebra"):
        p(*pl.FreePreLie("a b c").generators())


def test_latex_uses_the_symbols_of_the_variety():
    expected = r"\frac{1}{2}\,x_{1} \circ x_{2}"
    assert pl.latex(NOVIKOV.free("x1 x2")("x1 ∘ x2") / 2) == expected
    assert pl.latex(NOVIKOV.operad()("x ∘ y") / 2) == expected


def test_the_trivial_variety_has_only_zero():
    free = pl.variety(["m"], ["x == 0"]).free("a")
    assert (free.basis(3), free("a")) == ([], 0)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: TRIPLE.free("s t"), "'t' is an operation"),
        (lambda: TRIPLE.free(None), "names of its generators"),
        (lambda: TRIPLE.free("x").monomial(("t", "x", "x", "x")), "not a basis key"),
        (lambda: TRIPLE.free("x").monomial(("t", "x")), "not a basis key"),
        (lambda: TRIPLE.free("x").lift(pl.FreeLie("a")("a")), "no operation t of 3"),
        (lambda: pl.variety("pre-lie").free("x").lift(pl.FreePostLie()("[]")), "zero bracket"),
        (lambda: TRIPLE.operad()("t(x, y, x)"), "not multilinear"),
        (lambda: NOVIKOV.free("x y z").basis(30), "limit"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(pl.PostLieError, match=message):
        build()


def test_the_operad_of_a_variety_lifts():
    associative, jordan = pl.variety("associative").operad(), pl.variety("jordan").operad()
    special = jordan.lift(product=associative("x·y + y·x"))
    assert special("(x∘y)∘z") == associative("(x·y + y·x)·z + z·(x·y + y·x)")
    assert pl.verify(special, degree=4).ok
    with pytest.raises(pl.AxiomError, match="they break"):
        associative.lift(product=jordan("x∘y"))
    with pytest.raises(pl.PostLieError, match="one image for each of product"):
        jordan.lift(bracket=associative("x·y"))


def test_a_ternary_operation_lifts_to_a_classical_operad():
    systems, lie = pl.variety("lie-triple-system").operad(), pl.LieOperad()
    morphism = systems.lift(triple=lie("[[x, y], z]"))
    assert morphism("triple(d, triple(b, e, a), c)") == lie("[[d, [[b, e], a]], c]")
    with pytest.raises(pl.PostLieError, match="arity 2, not 3"):
        systems.lift(triple=lie("[x, y]"))
