from math import comb, factorial

import pytest
from series_subjects import FIELDS, curves, forests_of, not_post_lie, sl2

import postlie as pl
from postlie.arithmetic.combinatorics.trees import branches, node_count
from postlie.flows.series.exponentials import log_by_definition, log_of_character


def test_the_planar_expansion_of_the_paper_has_degree_n_over_n_factorial():
    g = pl.FreePostLie()
    U = pl.enveloping(g)
    numerators = [
        "1",
        "[]",
        "[] [] + [[]]",
        "[] [] [] + [[]] [] + 2 [] [[]] + [[][]] + [[[]]]",
        "[] [] [] [] + [[]] [] [] + 2 [] [[]] [] + 3 [] [] [[]] + [[][]] [] + [[[]]] []"
        " + 3 [[]] [[]] + 3 [] [[][]] + 3 [] [[[]]]"
        " + [[][][]] + [[[]][]] + 2 [[][[]]] + [[[][]]] + [[[[]]]]",
    ]
    assert list(pl.exp_star(g("[]"), 4)) == [U(s) / factorial(n) for n, s in enumerate(numerators)]


def test_the_unordered_expansion_of_the_paper():
    U = pl.enveloping(pl.FreePreLie())
    assert 6 * pl.exp_star(U("[]"), 3)[3] == U("[] [] [] + 3 [] [[]] + [[][]] + [[[]]]")


def test_planar_coefficients_follow_their_recursion():
    def reciprocal(forest):
        if not forest:
            return 1
        nodes = sum(map(node_count, forest))
        return reciprocal(forest[:-1]) * reciprocal(branches(forest[-1])) * nodes

    top = pl.exp_star(pl.FreePostLie()("[]"), 8)[8].terms()
    assert len(top) == 1430
    assert all(c * reciprocal(forest) == 1 for forest, c in top.items())


@pytest.mark.parametrize("free", [pl.FreePostLie, pl.FreePreLie])
def test_long_sums_of_forests_multiply_as_the_generic_extension_does(free):
    U = pl.enveloping(free("a b"))
    x = U("a - 2/3 b[a[]] + b[a[]a[]]")
    A = U.sum(n * w for n, w in enumerate(forests_of(U, 4), -5))
    assert len(A) > 50
    assert x.star(A) == U.wrap_terms(pl.PostHopfAlgebra.star_terms(U, x.raw_terms, A.raw_terms))


@pytest.mark.parametrize("free", [pl.FreePostLie, pl.FreePreLie])
def test_forests_and_pbw_monomials_agree(free):
    g = free()
    in_pbw = pl.exp_star(pl.enveloping(g, pbw=True)("[]"), 6)
    assert in_pbw.map(pl.enveloping(g)) == pl.exp_star(g("[]"), 6)


@pytest.mark.parametrize("name", FIELDS)
def test_exponentials_are_sums_of_powers(name):
    X, _ = curves(name)
    X = X.map(pl.enveloping(X.parent))
    assert pl.exp(X) == sum(X**k / factorial(k) for k in range(5))
    x = X[1]
    assert pl.exp_star(x, 3)[3] == x.star(x).star(x) / 6
    assert pl.exp_star(X) == pl.exp(X.map(X.parent.star_algebra()))


@pytest.mark.parametrize("name", FIELDS)
def test_logarithms_undo_exponentials(name):
    X, Y = curves(name)
    not_primitive = X + pl.exp(Y) - 1
    assert pl.log(pl.exp(not_primitive)) == not_primitive
    assert pl.log_star(pl.exp_star(not_primitive)) == not_primitive


def test_a_small_algebra_goes_to_a_high_order():
    g = sl2()
    assert pl.exp_star(g("e + 2 f - h/3"), 30)[30].coefficient("f^30") * factorial(30) == 2**30
    assert len(pl.exp(pl.FreePostLie()("[]"), 100)[100]) == 1
    assert len(pl.exp(pl.FreePreLie("a b c")("a + b + c"), 48)[48]) == comb(50, 2)


def test_one_long_coefficient_is_no_trend():
    U = pl.enveloping(pl.FreePostLie())
    long = U.sum(forests_of(U, 8))
    X = pl.Series([0, U("[]"), *[0] * 10, long], order=20)
    assert pl.exp(X)[12] == long + U("[]") ** 12 / factorial(12)


@pytest.mark.parametrize(
    "request_",
    [
        lambda f: pl.exp_star(f, 40),
        lambda f: pl.exp_star(pl.forget_order(f), 40),
        lambda f: pl.exp_star(pl.Series([0, 0, 0, f], order=99)),
        lambda f: pl.exp(f + f @ f, 40),
        lambda f: pl.exp(f, 10**9),
        lambda f: pl.log_star(pl.exp(f, 40)),
        lambda f: pl.exp(f, 40).star_inverse(),
        lambda f: pl.magnus(f, 40),
        lambda f: pl.inverse_magnus(f, 40),
        lambda f: pl.character(f.parent, lambda tree: 1, 40),
    ],
)
def test_absurd_orders_are_refused(request_):
    with pytest.raises(pl.LimitError):
        request_(pl.FreePostLie()("[]"))


@pytest.mark.parametrize("function", [pl.exp, pl.exp_star, pl.magnus, pl.inverse_magnus])
def test_a_broken_algebra_is_refused_unless_its_enveloping_algebra_is_given(function):
    g = not_post_lie()
    with pytest.raises(pl.AxiomError, match=r"enveloping\(g, check=False\)"):
        function(g("x"), 2)
    assert function(pl.enveloping(g, check=False)("x"), 2)[1] == g("x")


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda x: pl.exp(x), "give the order"),
        (lambda x: pl.exp(x, -1), "at least 0"),
        (lambda x: pl.exp(x, 2.0), "must be an integer"),
        (lambda x: pl.exp("x", 2), "read text"),
        (lambda x: pl.exp(pl.exp(x, 2)), "no constant term"),
        (lambda x: pl.exp_star(x, 2), "no product"),
        (lambda x: pl.exp_star(x, 0), "no product"),
        (lambda x: pl.log(x), "expected a series"),
        (lambda x: pl.log(2 * pl.exp(x, 2)), "constant term 1"),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action(pl.FreeLie("x y")("x"))


@pytest.mark.parametrize("double", [False, True])
@pytest.mark.parametrize("name", ["sl2", "square root", "gl2", "witt"])
def test_the_quick_logarithm_of_a_character_is_that_of_the_definition(name, double):
    first, second = curves(name, 3 if name == "witt" else 4)
    character = pl.exp_star(first) * pl.exp(second)
    quick = log_of_character(character, double=double)
    assert quick == log_by_definition(character, double=double)
    assert log_of_character(character + character.shift(2), double=double) is None


def test_logarithms_of_dense_series():
    x = FIELDS["sl2"]()[0]
    flow = pl.exp_star(x, 16)
    assert pl.log(flow) == pl.inverse_magnus(x, 16)
    assert pl.log_star(pl.exp(x, 16)) == pl.magnus(x, 16)
    no_character = pl.Series([1, flow[7]])
    assert pl.log(no_character) == pl.Series([0, flow[7]])
