"""Text with one meaning gets it. Text with two is refused, with both spelt out."""

import pytest
from gmpy2 import mpq
from specimens import sl2

import postlie as pl

g = pl.from_table("e f h", {"e,f": "I h"}, {"e,e": "e/k/(k + 1)/(k - 1)"}, parameters="k")
e, f, h = g.generators()
k = g.ring("k")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-.25e-1", mpq(-1, 40)),
        ("5.26E-2", mpq(526, 10000)),
        ("1.e+02", 100),
        ("1.5D-3", mpq(3, 2000)),
        ("1/2e1", mpq(1, 20)),
        ("2^1e1", 1024),
        ("10⁻³", mpq(1, 1000)),
        ("2¹⁰ ⅜", 384),
        ("1/½", 2),
        ("（２＋٣）／2", mpq(5, 2)),
    ],
)
def test_numbers(text, value):
    assert pl.QQ(text) == value


@pytest.mark.parametrize("text", ["1e999999999", "1e-999999999", "1e" + "9" * 200_000, "9⁹⁹⁹⁹⁹⁹⁹"])
def test_exponents_respect_the_limits(text):
    with pytest.raises(pl.LimitError):
        pl.QQ(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2e-3f", 2 * e - 3 * f),
        ("1/2e+3/2f", e / 2 + 3 * f / 2),
        ("0.5e+0.5f", (e + f) / 2),
        ("2.5E-1 f", f / 4),
        ("1/2(e + k f)", (e + k * f) / 2),
        ("1/2 (k + 1) f", (k + 1) * f / 2),
        ("(1/2)(k + 1) f", (k + 1) * f / 2),
        ("½k²f", k * k * f / 2),
        ("k⁻¹f", f / k),
        ("2·k×f", 2 * k * f),
        ("⟦e, f⟧", e.double_bracket(f)),
    ],
)
def test_one_meaning(text, value):
    assert g(text) == value


@pytest.mark.parametrize(
    ("text", "taken", "other"),
    [
        ("1/2(k+1) f", "(k + 1) f/2", r"/\(2 \(k \+ 1\)\) to divide"),
        ("1/k(k-1) f", "(k - 1) f/k", r"/\(k \(k - 1\)\) to divide"),
        ("1/(k+1)k f", "k f/(k + 1)", r"/\(\(k \+ 1\) k\) to divide"),
        ("1/2I f", "I f/2", r"/\(2 I\) to divide"),
        ("1/2.5k f", "0.4 k f", r"/\(2.5 k\) to divide"),
        ("2.5e-3*f", "2.5 e - 3 f", r"2.5\*10\^-3 for one number"),
        ("1e+2f", "e + 2 f", r"1\*10\^2 for one number"),
    ],
)
def test_two_fair_meanings(text, taken, other):
    with pytest.raises(pl.ParseError, match=other):
        g(text)
    assert g(taken) != 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("-2.0e+00*f", "ambiguous"),
        ("1e-05 f", "ambiguous"),
        ("1/2k² f", "ambiguous"),
        ("1½ f", "side by side"),
        ("k²^3 f", "unexpected"),
        ("k\u200b f", "zero width space"),
        ("e\u0304", "combining macron"),
        ("e′", "a prime is written"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        g(text)


def test_declared_names_win_over_numbers():
    names = ["x", "x²", "½", "Ⅷ", "xⁿ", "e1", "E11"]
    U = pl.enveloping(pl.from_table(names, product={"x,x": "2x² + 3e1 + 2E11"}))
    x, square, half, eight, nth, e1, corner = map(U, U.lie_algebra.generators())
    assert x @ x == 2 * square + 3 * e1 + 2 * corner
    assert U("x²x + x³ + ½ + ¼ + Ⅷ xⁿ") == square * x + x**3 + half + mpq(1, 4) + eight * nth
    for slip in ("2e3", "2E13"):
        with pytest.raises(pl.ParseError, match="unknown name"):
            U(slip)


def test_a_dot_in_the_enveloping_algebra():
    U = pl.enveloping(sl2())
    with pytest.raises(pl.ParseError, match=r"x \|> y"):
        U("f·2e")
    assert U("2·f e") == 2 * U("f") * U("e")


def test_the_values_of_a_dictionary_of_names_are_not_dropped_in_silence():
    with pytest.raises(pl.OperandError, match="values of a dictionary"):
        pl.ring({"k": 2})


def test_an_exponent_one_before_a_slash_may_be_a_root():
    g = pl.from_table("e", parameters="k")
    with pytest.raises(pl.ParseError, match=r"2\^\(1/2\) for a root"):
        g("3 k 2^1/2 e")
    with pytest.raises(pl.PostLieError, match="for a root"):
        pl.prove("2^1/2 x == x")
    assert pl.prove("k^2/2 x == k k x/2", parameters="k").ok
