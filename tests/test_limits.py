import pytest
import sympy
from specimens import Witt, sl2

import postlie as pl


@pytest.mark.parametrize(
    ("limit", "request_"),
    [
        ("nesting", lambda: sl2()("(" * 2000 + "e" + ")" * 2000)),
        ("digits", lambda: sl2()("9" * 200_000 + " e")),
        ("digits", lambda: sl2()("(10^9999)^9999 e")),
        ("exponent", lambda: sl2()("10^10^10 e")),
        ("exponent", lambda: pl.enveloping(sl2())("e") ** 10**9),
        ("exponent", lambda: pl.enveloping(sl2())("(e^10000)^10000")),
        ("digits", lambda: pl.enveloping(sl2())("(10^10000 e)^10000")),
        (
            "digits",
            lambda: pl.from_table("x", {}, {"x,x": "k^9999 x"}, "k").specialize(k="10^9999"),
        ),
        ("terms", lambda: pl.enveloping(sl2())("(e + f + h)^1000")),
        ("terms", lambda: pl.enveloping(pl.FreePostLie())("([] + [[]])^100")),
        ("terms", lambda: pl.verify(pl.gl(3), laws=["multiply(x, x)^10 == 0"])),
        ("degree", lambda: pl.verify(sl2(), degree=10**9)),
        ("degree", lambda: pl.verify(sl2(), laws=["multiply(x, x)^250 == 0"])),
        ("dimension", lambda: pl.gl(10**6)),
        ("terms", lambda: pl.FreePostLie().basis(40)),
        ("terms", lambda: pl.isomorphism(pl.FreePostLie())("[]^40")),
        ("terms", lambda: pl.isomorphism(pl.FreePreLie()).inverse("[]^40")),
        (
            "terms",
            lambda: (g := pl.FreeLie("x y")).lift({"x": g("x + y"), "y": g("y")})(
                pl.enveloping(g)("x^40")
            ),
        ),
        ("terms", lambda: pl.enveloping(pl.gl(3)).basis(60)),
        ("terms", lambda: pl.enveloping(pl.FreeLie("x y"))("(x y)^40").coproduct()),
        ("work", lambda: pl.verify(pl.FreePostLie(), degree=40)),
        ("work", lambda: pl.verify(Witt(), degree=40)),
        ("work", lambda: pl.verify(pl.FreePostLie(), degree=3, samples=10**12)),
    ],
)
def test_a_refusal_names_the_limit_and_how_to_raise_it(limit, request_):
    with pytest.raises(pl.LimitError, match=f"{limit} limit.*POSTLIE_MAX_{limit.upper()}"):
        request_()


def test_a_modified_equation_is_refused_before_it_grows(set_limits):
    state = sympy.symbols("y:5")
    field = [y * (1 - sum(state)) for y in state]
    set_limits(terms=200_000)
    assert len(pl.method("euler").modified_equation(field, state, 3)) == 5
    with pytest.raises(pl.LimitError, match="elementary differentials"):
        pl.method("euler").modified_equation(field, state, 8)
    set_limits(terms=2000)
    with pytest.raises(pl.LimitError, match="elementary differentials"):
        pl.elementary_differential("[[[[[][]]]]]", field, state)


def test_a_limit_can_be_moved(set_limits):
    set_limits(exponent=3)
    with pytest.raises(pl.LimitError):
        sl2()("2^4 e")
    set_limits(exponent=4)
    assert sl2()("2^4 e") == sl2()("16 e")


def test_the_environment_moves_a_limit(monkeypatch):
    monkeypatch.setenv("POSTLIE_MAX_NESTING", "1")
    with pytest.raises(pl.LimitError):
        sl2()("((e))")
    monkeypatch.setenv("POSTLIE_MAX_NESTING", "many")
    with pytest.raises(pl.PostLieError, match="POSTLIE_MAX_NESTING must be an integer"):
        sl2()("((e))")


@pytest.mark.parametrize("change", [{"wrok": 5}, {"work": 0}, {"work": 1e9}])
def test_a_bad_limit_changes_nothing(change):
    before = pl.set_limits()
    with pytest.raises(pl.PostLieError):
        pl.set_limits(terms=7, **change)
    assert pl.set_limits() == before


def test_long_words_work():
    U = pl.enveloping(sl2())
    n = 1200
    assert U("f") * U("e") ** n == U(f"e^{n} f - {n} e^{n - 1} h - {n * (n - 1)} e^{n - 1}")
    assert U(f"e^{n}").antipode() == U(f"e^{n}")
    assert len(U(f"e^{n}").coproduct()) == n + 1
    assert U("f") @ U(f"e^{n}") == U(f"{n} e^{n - 1} h + {n * (n - 1)} e^{n - 1}")
    assert U(f"e^{n}") @ U("f") == 0
    assert pl.isomorphism(sl2())(f"e^{n}").terms() == {("e",) * n: 1}


@pytest.mark.parametrize("free", [pl.FreePostLie, pl.FreePreLie])
def test_deep_trees_work(free):
    g = free()
    ladder = g("[" * 600 + "]" * 600)
    assert len(g("[]") @ ladder) == 600
    assert g(str(ladder)) == ladder
    x = pl.matrix_pre_lie(1)("2 E11")
    assert g.lift(x)(ladder) == 2**599 * x


def test_deep_brackets_work():
    g = pl.FreeLie("x y")
    x, deep = g.generators()
    for _ in range(400):
        deep = x.bracket(deep)
    assert g(str(deep)) == deep
    assert g(pl.enveloping(g)(deep)) == deep


def test_a_short_power_is_not_taken_for_a_long_one():
    assert len(pl.enveloping(pl.gl(3))("(E11 + E22)^200")) == 201
    assert pl.enveloping(sl2())("(2 e)^10000").terms() == {("e",) * 10_000: 2**10_000}


def test_a_bracket_is_not_multiplied_out_past_the_limit(set_limits):
    names = [f"x{n}" for n in range(40)]
    deep = pl.FreeLie(names)("".join(f"[{x}, " for x in names[:-1]) + names[-1] + "]" * 39)
    set_limits(terms=10_000)
    with pytest.raises(pl.LimitError):
        pl.enveloping(deep.parent)(deep)


@pytest.mark.parametrize(
    ("free", "text"),
    [
        (pl.FreePostLie, "star([]^14, []^14)"),
        (pl.FreePostLie, "[]^60 |> [[[[[[[]]]]]]]"),
        (pl.FreePostLie, "([] + [[]])^12 ([] + [[]])^12"),
        (pl.FreePreLie, "[]^60 |> [[[[[[[]]]]]]]"),
    ],
)
def test_a_huge_product_of_forests_is_refused(free, text):
    with pytest.raises(pl.LimitError, match="length of a product"):
        pl.enveloping(free())(text)


@pytest.mark.parametrize("text", ["star([]^5 [[]], [[][]] [])", "[]^3 [[]]^2 |> [[[]][]] []"])
@pytest.mark.parametrize("free", [pl.FreePostLie, pl.FreePreLie])
def test_a_product_of_forests_that_just_fits_is_not_refused(free, text, set_limits):
    length = len(pl.enveloping(free())(text))
    set_limits(terms=2 * length)
    assert len(pl.enveloping(free())(text)) == length
