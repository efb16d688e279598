from itertools import permutations

import pytest
from sample_operads import Associative, Commutative

import postlie as pl

LIE, PRE_LIE, POST_LIE = pl.LieOperad(), pl.PreLieOperad(), pl.PostLieOperad()
FREE = [(LIE, pl.FreeLie), (PRE_LIE, pl.FreePreLie), (POST_LIE, pl.FreePostLie)]


@pytest.mark.parametrize(
    ("operad", "dimensions"),
    [(LIE, [1, 1, 2, 6, 24]), (PRE_LIE, [1, 2, 9, 64, 625]), (POST_LIE, [1, 3, 20, 210, 3024])],
)
def test_dimensions(operad, dimensions):
    assert [len(set(operad.operations(n))) for n in range(1, 6)] == dimensions
    assert [operad.component(n).dimension for n in range(1, 6)] == dimensions


@pytest.mark.parametrize(("operad", "free"), FREE)
def test_the_basis_is_the_multilinear_part_of_the_free_algebra(operad, free):
    names = ["x1", "x2", "x3", "x4"]
    g = free(names)
    assert operad.basis(4) == sorted(
        (key for key in g.basis(4) if all(name in g.name_of(key) for name in names)),
        key=g.sort_key,
    )


@pytest.mark.parametrize(
    ("operad", "g"),
    [
        (LIE, pl.gl(3, splitting="qr").double()),
        (PRE_LIE, pl.FreePreLie("u v w")),
        (POST_LIE, pl.gl(3, splitting="qr")),
    ],
)
def test_composition_and_permutation_are_substitution(operad, g):
    generators = g.generators()
    a, b, c, d = (
        g.sum((i + 2) ** n % 7 * x for i, x in enumerate(generators)) for n in range(1, 5)
    )
    for p in operad.operations(3):
        assert p(a, b, c)
        assert p.permute([2, 3, 1])(a, b, c) == p(b, c, a)
        for q in operad.operations(2):
            assert p.compose(1, q)(a, b, c, d) == p(q(a, b), c, d)
            assert p.compose(3, q)(a, b, c, d) == p(a, b, q(c, d))
            assert q.compose(2, p)(a, b, c, d) == q(a, p(b, c, d))


def test_composition_past_nine_inputs():
    g = pl.gl(2, splitting="qr")
    x = [g(f"E11 + {n} E21 - {n * n} E12") for n in range(11)]
    p = POST_LIE("[[[[a, b], c], d], e |> f]")
    assert p.compose(2, p)(*x) == p(x[0], p(*x[1:7]), *x[7:]) != 0


@pytest.mark.parametrize("operad", [LIE, PRE_LIE, POST_LIE])
def test_operations_read_back(operad):
    for p in operad.operations(3):
        assert operad(str(-p / 2)) == p.parent(str(-p / 2)) == -p / 2
        assert operad.key_of(str(p)) in p.terms()


def test_the_order_of_inputs_in_text():
    g = pl.FreePostLie("a b c")
    a, b, c = g.generators()
    assert POST_LIE("z |> [x, y]")(a, b, c) == c @ a.bracket(b)
    assert POST_LIE("z |> [x, y]", variables="z x y")(a, b, c) == a @ b.bracket(c)
    assert POST_LIE("x10 |> x2")(a, b) == b @ a
    assert POST_LIE("double_bracket(x, y)")(a, b) == a.double_bracket(b)


def test_scalars_of_the_operad_and_of_the_algebra_join():
    ring = pl.ring("k")
    g = pl.gl(2, splitting="qr")
    x, y = g("E21"), g("E12")
    extended = g.over(ring)
    assert pl.PostLieOperad(ring=ring)("k [x, y]")(x, y) == ring("k") * extended(x.bracket(y))
    assert POST_LIE("x |> y")(extended("k E21"), y) == ring("k") * extended(x @ y)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: POST_LIE("x |> x"), "not multilinear"),
        (lambda: POST_LIE("x + y"), "not multilinear"),
        (lambda: POST_LIE("x", variables="x y"), "not multilinear"),
        (lambda: POST_LIE("0"), "no variables"),
        (lambda: LIE("x |> y"), "not defined"),
        (lambda: POST_LIE(LIE.unit()), "not one of LieOperad"),
        (lambda: LIE.unit()("x"), "no element"),
        (lambda: PRE_LIE.unit()(pl.gl(2, splitting="qr")("E11")), "zero bracket"),
        (lambda: POST_LIE.unit()(pl.FreeLie("x")("x")), "no product"),
        (lambda: POST_LIE.operations(12), "terms limit"),
        (lambda: POST_LIE.operations(10**9), "degree limit"),
        (lambda: LIE.lift(bracket=LIE.unit()), "arity 1"),
        (lambda: LIE.lift(bracket=POST_LIE("x |> y")), "antisymmetry"),
        (lambda: LIE.lift(bracket=POST_LIE("x |> y - y |> x")), "jacobi"),
        (lambda: PRE_LIE.lift(product=PRE_LIE("y |> x")), "associator"),
        (
            lambda: POST_LIE.lift(bracket=POST_LIE("[x,y]"), product=POST_LIE("y |> x")),
            "derivation",
        ),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action()


def test_the_morphisms_are_the_constructions_on_algebras():
    g, trees = pl.FreePostLie("a b c d"), pl.FreePreLie("a b c d")
    x = g.generators()
    bracket, double = POST_LIE.bracket_morphism(), POST_LIE.double_bracket_morphism()
    for p in LIE.operations(4):
        assert bracket(p)(*x) == p(*x)
        assert double(p)(*x) == g(p(*map(g.double(), x)))
    adjoint, to_pre_lie = POST_LIE.adjoint_morphism(), POST_LIE.pre_lie_morphism()
    for p in POST_LIE.operations(4):
        assert adjoint(p)(*x) == g(p(*map(g.adjoint(), x)))
        assert to_pre_lie(p)(*trees.generators()) == p(*trees.generators())
        assert adjoint(adjoint(p)) == p


def test_the_adjoint_fixes_the_double_bracket_and_negates_the_bracket():
    adjoint = POST_LIE.adjoint_morphism()
    bracket, double = POST_LIE.bracket_morphism(), POST_LIE.double_bracket_morphism()
    for p in LIE.operations(4):
        assert adjoint(double(p)) == double(p)
        assert adjoint(bracket(p)) == -bracket(p)


def test_lifts_to_a_users_operad():
    associative = Associative()
    product, opposite = associative.operations(2)
    commutator = LIE.lift(bracket=product - opposite)
    assert commutator("[x, [y, z]]").terms() == {
        (1, 2, 3): 1,
        (1, 3, 2): -1,
        (2, 3, 1): -1,
        (3, 2, 1): 1,
    }
    # Only a ladder survives in an associative algebra.
    images = [PRE_LIE.lift(product=product)(p) for p in PRE_LIE.operations(3)]
    assert sorted(key for image in images for key in image.terms()) == list(permutations([1, 2, 3]))
    assert pl.verify(PRE_LIE.lift(product=Commutative().operations(2)[0]), degree=4).ok


def test_operations_are_typeset_as_in_the_free_algebra():
    text = "x1 |> [x2, x3]"
    assert pl.latex(POST_LIE(text)) == pl.latex(pl.FreePostLie("x1 x2 x3")(text))


def test_fractions_and_superscripts_are_no_inputs():
    operad = pl.PostLieOperad(ring=pl.ring("k"))
    assert operad("½ k² [x, y]") == operad("k^2/2 [x, y]")
