import pytest
from hypothesis import given, settings, strategies as st
from specimens import Witt, sl2, sl2_family

import postlie as pl

U = pl.enveloping(sl2())
e, f, h = map(U, "efh")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2e-3f", 2 * e - 3 * f),
        ("0.25 e + .5 f + 2. h", e / 4 + f / 2 + 2 * h),
        ("1/2 e", e / 2),
        ("e/2 f", e * f / 2),
        ("e / -2", -e / 2),
        ("2^-2 e", e / 4),
        ("2^3^2 e", 512 * e),
        ("-e^2", -(e * e)),
        ("e**2 f", e * e * f),
        ("e^0", U.one()),
        ("f e", e * f - h),
        ("2(e + f)(h - 1)", 2 * (e + f) * (h - 1)),
        ("e − 2·f", e - 2 * f),
        ("e + -f - -h", e - f + h),
        ("f f |> e + h", (f * f) @ e + h),
        ("f ▷ e h", f @ (e * h)),
        ("f |> -e", -h),
        ("1 |> e", e),
        ("2[e, f]", 2 * h),
        ("e[e, f]", e * h),
        ("[e f, h]", 0),
        ("bracket(e, 0)", 0),
        ("double_bracket(f, h)", f.double_bracket(h)),
        ("star(f, e)", f * e + h),
        ("sqrt(9/4) e", 3 * e / 2),
        ("e\n+\tf", e + f),
    ],
)
def test_text_means(text, value):
    assert U(text) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("e +", "ends too early"),
        ("1 2/3 e", "side by side"),
        ("1.2.3 e", "side by side"),
        ("e |> f |> h", "parentheses"),
        ("e @ f", r"\|>"),
        ("ef", "unknown name 'ef'; did you mean 'e f'"),
        ("1e5 f", "unknown name 'e5'"),
        ("e / 0", "division by zero"),
        ("1 / e", "not a scalar"),
        ("e^(1/2)", "integer"),
        ("e^f", "integer"),
        ("e^-1", "at least 0"),
        ("0^-1", "division by zero"),
        ("[e]", r"Lie bracket \[x, y\]"),
        ("bracket(e)", "two arguments"),
        ("sqrt(2) e", "not rational"),
        ("sqrt(e)", "not a rational"),
        ("e == f", "not an identity"),
        ("__import__('os')", "unexpected"),
    ],
)
def test_bad_text_names_its_cause(text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        U(text)


@pytest.mark.parametrize(
    ("text", "cause"), [("e f", "enveloping"), ("e + 1", "scalar"), ("star(e, f)", "not defined")]
)
def test_a_lie_algebra_has_no_products(text, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        sl2()(text)


def test_a_quotient_with_two_readings_is_refused_everywhere():
    g = sl2_family()
    assert g("1/2 k e") == g("k/2e") == g("k e") / 2
    for attempt in (
        lambda: g("1/2k e"),
        lambda: g.ring("1/2k"),
        lambda: pl.from_table("x", product={"x,x": "1/2sqrt(3) x"}),
        lambda: pl.verify(g, laws=["1/2k x == x"]),
    ):
        with pytest.raises(pl.ParseError, match="ambiguous"):
            attempt()


def test_a_users_name_wins_over_a_function():
    g = pl.from_table(["star", "bracket"], {"star,bracket": "2 star"})
    assert pl.enveloping(g)("star(bracket)") == pl.enveloping(g)("star * bracket")


def test_trees_in_every_spelling():
    g, labelled = pl.FreePostLie(), pl.FreePostLie(["a", "b"])
    assert g("[ [], [[]], ]") == g("[[][[]]]") != g("[[[]][]]")
    assert pl.FreePreLie()("[[][[]]]") == pl.FreePreLie()("[[[]][]]")
    assert labelled("a[b, a[b]]") == labelled("a[b[]a[b[]]]")
    a, b = labelled.generators()
    assert labelled("[a, b]") == a.bracket(b)
    assert labelled("a[b]") == b @ a
    assert pl.enveloping(labelled)("a [a, b]") == pl.enveloping(labelled)(a) * a.bracket(b)


@pytest.mark.parametrize(
    ("names", "text", "cause"),
    [
        (None, "[[]", "closing"),
        (None, "[]]", "unexpected"),
        (None, "[[] + []]", "bracket"),
        (None, "[,[]]", "unexpected ','"),
        (["a"], "a[[]]", "labels a"),
        (["a"], "a[c]", "labels a"),
    ],
)
def test_bad_trees(names, text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        pl.FreePostLie(names)(text)


def test_a_long_sum_and_a_long_product_need_no_stack():
    assert U(" + ".join(["e"] * 5000)) == 5000 * e
    assert U(" ".join(["e"] * 1500)) == e**1500


def test_numbers_beyond_the_interpreters_limit_for_text():
    x = 7**9000 * e
    assert U(str(x)) == x


PIECES = "e f h k a I 0 1 2 .5 + - * / ^ ( ) [ ] , |> == sqrt( star( bracket( e{1} e{ } [] a["
MODULES = [
    U,
    sl2_family(),
    pl.enveloping(pl.FreePreLie()),
    pl.FreePostLie("a"),
    Witt(),
    pl.isomorphism(sl2()).domain,
]


@settings(max_examples=600)
@given(
    st.sampled_from(MODULES),
    st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=9).map("".join)
    | st.text(max_size=8),
)
def test_any_text_gives_a_value_or_our_error(module, text):
    try:
        value = module(text)
    except pl.PostLieError as error:
        message = str(error)
    else:
        message = ""
        assert module(str(value)) == value
    assert "\n" not in message
