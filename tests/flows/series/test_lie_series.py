from functools import reduce
from itertools import combinations, pairwise
from math import factorial
from operator import mul

import pytest
from series_subjects import FIELDS, curves

import postlie as pl

BERNOULLI = ["1", "1/2", "1/6", "0", "-1/30", "0"]
every_algebra = pytest.mark.parametrize("name", FIELDS)


@every_algebra
def test_first_terms(name):
    f, _ = FIELDS[name]()
    b = f @ f
    theta, chi = pl.inverse_magnus(f, 4), pl.magnus(f, 3)
    assert theta.parent == chi.parent == f.parent
    assert list(theta) == [
        0,
        f,
        b / 2,
        (f @ b) / 6 + f.bracket(b) / 12,
        (f @ (f @ b)) / 24 + f.bracket(f @ b) / 24,
    ]
    assert list(chi) == [0, f, -b / 2, (b @ f) / 4 + (f @ b) / 12 + b.bracket(f) / 12]


def compositions(n):
    for parts in range(n):
        for cuts in combinations(range(1, n), parts):
            yield [b - a for a, b in pairwise((0, *cuts, n))]


def theta_as_in_the_paper(f, order, bernoulli):
    """The Magnus-type recursion, with its sums over compositions written out in U(g)."""
    theta = {1: f}

    def moved(n):
        words = ([theta[k] for k in ks] for ks in compositions(n))
        return sum((reduce(mul, word) @ f) / factorial(len(word)) for word in words)

    def corrected(n, v):
        return sum(
            reduce(lambda w, k: theta[k].bracket(w), ks, v)
            * bernoulli[len(ks)]
            / factorial(len(ks))
            for ks in compositions(n)
        )

    for n in range(2, order + 1):
        mixed = sum(corrected(j - 1, moved(n - j)) for j in range(2, n))
        theta[n] = (moved(n - 1) + corrected(n - 1, f) + mixed) / n
    return pl.Series([0, *theta.values()])


def test_the_recursion_of_the_paper_needs_plus_one_half():
    f = pl.enveloping(pl.FreePostLie())("[]")
    assert theta_as_in_the_paper(f, 6, BERNOULLI) == pl.inverse_magnus(f, 6)
    misprinted = theta_as_in_the_paper(f, 3, ["1", "-1/2", "1/6"])
    assert misprinted[3] != pl.inverse_magnus(f, 3)[3]


@every_algebra
def test_logarithms_give_the_same_series(name):
    X, Y = curves(name)
    g = X.parent
    assert pl.inverse_magnus(X) == pl.log(pl.exp_star(X)).map(g)
    assert pl.magnus(X) == pl.log_star(pl.exp(X)).map(g)
    assert pl.bch(X, Y) == pl.log(pl.exp(X) * pl.exp(Y)).map(g)
    assert pl.bch(X, Y, double=True) == pl.log_star(pl.exp_star(X).star(pl.exp_star(Y))).map(g)


def test_logarithms_agree_in_high_order():
    f = pl.FreePostLie()("[]")
    assert pl.inverse_magnus(f, 8) == pl.log(pl.exp_star(f, 8))
    assert pl.magnus(f, 8) == pl.log_star(pl.exp(f, 8))
    x, y = pl.FreeLie("x y").generators()
    assert pl.bch(x, y, 10) == pl.log(pl.exp(x, 10) * pl.exp(y, 10))


@every_algebra
def test_the_two_expansions_are_inverse(name):
    X, _ = curves(name, 5)
    assert pl.magnus(pl.inverse_magnus(X)) == X == pl.inverse_magnus(pl.magnus(X))


@every_algebra
def test_dexp_is_the_derivative_of_exp(name):
    X, Y = curves(name)
    assert pl.exp(X).derivative() == pl.exp(X) * pl.dexp(X, X.derivative())
    flow = pl.exp_star(X)
    assert flow.derivative() == flow.star(pl.dexp(X, X.derivative(), double=True))
    for double in False, True:
        assert pl.dexp_inverse(X, pl.dexp(X, Y, double=double), double=double) == Y


def test_dexp_inverse_with_few_commutators():
    g = pl.FreeLie("u v")
    terms = ["v", "[u, v]/2", "[u, [u, v]]/12", "0", "-[u, [u, [u, [u, v]]]]/720"]
    for most in range(5):
        expected = pl.Series(map(g, terms[: most + 1]), order=4)
        assert pl.dexp_inverse(g("u"), g("v"), 4, commutators=most) == expected


def test_bch_as_published():
    g = pl.FreeLie("x y")
    fifth = (
        "-([y,[y,[y,[y,x]]]] + [x,[x,[x,[x,y]]]])/720 + ([x,[y,[y,[y,x]]]] + [y,[x,[x,[x,y]]]])/360"
        " + ([y,[x,[y,[x,y]]]] + [x,[y,[x,[y,x]]]])/120"
    )
    terms = ["0", "x + y", "[x,y]/2", "([x,[x,y]] + [y,[y,x]])/12", "-[y,[x,[x,y]]]/24", fifth]
    assert pl.bch(g("x"), g("y"), 5) == pl.Series(map(g, terms))


def test_the_part_of_bch_that_is_linear_in_y_has_the_bernoulli_numbers():
    z = pl.bch(*pl.FreeLie("x y").generators(), 13)
    bernoulli = {1: "1/2", 2: "1/6", 4: "-1/30", 6: "1/42", 8: "-1/30", 10: "5/66", 12: "-691/2730"}
    for n in range(1, 13):
        assert z[n + 1].coefficient(("x",) * n + ("y",)) * factorial(n) == pl.QQ(
            bernoulli.get(n, 0)
        )


def test_double_is_the_bracket_of_the_double_algebra():
    x, y = FIELDS["gl2"]()
    double = x.parent.double()
    assert pl.bch(x, y, 5, double=True) == pl.bch(double(x), double(y), 5).map(x.parent)


@pytest.mark.parametrize("function", [pl.magnus, pl.inverse_magnus, pl.exp_star])
def test_lift_evaluates_the_universal_series(function):
    free, (x, _) = pl.FreePostLie(), FIELDS["gl2"]()
    assert function(free("[]"), 5).map(free.lift(x)) == function(x, 5)


@pytest.mark.parametrize("order", [0, 1, 2])
def test_low_orders(order):
    x, y = FIELDS["sl2"]()
    for function in pl.magnus, pl.inverse_magnus, pl.exp, pl.exp_star:
        assert function(x, order) == function(x, 4).truncate(order)
    for function in pl.bch, pl.dexp, pl.dexp_inverse:
        assert function(x, y, order) == function(x, y, 4).truncate(order)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda g: pl.magnus(g("x"), 2), "no product"),
        (lambda g: pl.inverse_magnus(g("x"), 2), "no product"),
        (lambda g: pl.bch(g("x"), g("y"), 2, double=True), "no product"),
        (lambda g: pl.bch(g("x"), pl.enveloping(g)("x y"), 2), "not primitive"),
        (lambda g: pl.bch(g("x"), pl.FreeLie("z")("z"), 2), "cannot combine"),
        (lambda g: pl.bch(g("x"), 2), "expected an element"),
        (lambda g: pl.dexp_inverse(g("x"), g("y"), 2, commutators=-1), "at least 0"),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action(pl.FreeLie("x y"))


def test_in_the_star_algebra_the_bracket_must_be_chosen():
    x, y = FIELDS["sl2"]()
    H = pl.enveloping(x.parent).star_algebra()
    for function in (pl.bch, pl.dexp, pl.dexp_inverse):
        with pytest.raises(pl.PostLieError, match="double=True"):
            function(H(x), H(y), 3)
    product = pl.exp(H(x), 3) * pl.exp(H(y), 3)
    assert pl.exp(pl.bch(H(x), H(y), 3, double=True).map(H)) == product
