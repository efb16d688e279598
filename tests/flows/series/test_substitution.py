import pytest
from series_subjects import FIELDS, curves, sl2

import postlie as pl

FREE = pytest.mark.parametrize("free", [pl.FreePostLie, pl.FreePreLie])


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("function", [pl.exp, pl.exp_star, pl.magnus, pl.inverse_magnus])
def test_a_universal_series_gives_every_other(function, name):
    X, _ = curves(name)
    universal = function(pl.FreePostLie()("[]"), 4)
    assert pl.substitute(universal, X) == function(X)
    assert pl.substitute(universal, X[1]) == function(X[1], 4)


def test_the_law_on_unordered_trees_with_unknown_coefficients():
    trees = ["[]", "[[]]", "[[][]]", "[[[]]]"]
    g = pl.FreePreLie(ring=pl.ring("a1 a2 a3 a4 b1 b2 b3 b4"))
    a, b = (pl.character(g, {t: f"{x}{n}" for n, t in enumerate(trees, 1)}, 3) for x in "ab")
    result = pl.substitute(a, pl.log(b))
    expected = [
        "a1 b1",
        "a1 b2 + a2 b1^2",
        "a1 b3 + 2 a2 b1 b2 + a3 b1^3",
        "a1 b4 + 2 a2 b1 b2 + a4 b1^3",
    ]
    assert [pl.pairing(result, tree) for tree in trees] == list(map(g.ring, expected))


@FREE
def test_substitution_is_associative_and_keeps_both_products(free):
    g = free()
    f = g("[]")
    alpha, beta = pl.magnus(2 * f, 5), pl.Series([0, f, g("[[]]"), g("[[][]]")], order=5)
    S, T = pl.exp(beta), pl.exp_star(f, 5) + alpha

    def put(series):
        return pl.substitute(series, alpha)

    assert put(pl.substitute(T, beta)) == pl.substitute(T, put(beta))
    assert put(S * T) == put(S) * put(T)
    assert put(S.star(T)) == put(S).star(put(T))
    assert put(S @ T) == put(S) @ put(T)
    assert pl.substitute(T, f) == T


@FREE
def test_several_generators(free):
    a, b = free("a b").generators()
    X, Y = curves("unordered")
    universal = pl.bch(a, b, 4, double=True)
    expected = pl.bch(X, Y, double=True)
    assert pl.substitute(universal, [X, Y]) == expected
    assert pl.substitute(universal, {"b": Y, "a": X}) == expected


def test_the_free_lie_algebra():
    X, Y = curves("sl2")
    assert pl.substitute(pl.bch(*pl.FreeLie("x y").generators(), 4), [X, Y]) == pl.bch(X, Y)


def test_symbolic_coefficients_extend_the_target():
    f = pl.FreePostLie(ring=pl.ring("k"))("k []")
    x = sl2()("e + f")
    assert pl.substitute(pl.exp_star(f, 3), x) == pl.exp_star(
        sl2().over(f.parent.ring)("k e + k f"), 3
    )


def test_the_order_is_what_both_series_determine():
    g = pl.FreePreLie()
    f = g("[]")
    alpha = pl.Series([0, f, f @ f])
    assert pl.substitute(pl.exp(f, 5), alpha).order == 2
    assert pl.substitute(pl.exp(f, 1), alpha).order == 1
    # Here a node comes without a t, and α/t is known only to order 1.
    assert list(pl.substitute(pl.Series([f], order=5), alpha)) == [f, f @ f]


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda S, x: pl.substitute(x, x), "expected a series"),
        (lambda S, x: pl.substitute(pl.exp(x, 2), x), "free algebra"),
        (lambda S, x: pl.substitute(S, x), "zero bracket"),
        (lambda S, x: pl.substitute(S, S), "no constant term"),
        (lambda S, x: pl.substitute(S, S - 1), "not primitive"),
        (lambda S, x: pl.substitute(S, [x, x]), "one image for each"),
        (lambda S, x: pl.substitute(S, {"a": x}), "one image for each"),
        (lambda S, x: pl.substitute(S, "[]"), "read text"),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action(pl.exp(pl.FreePreLie()("[]"), 2), sl2()("e"))
