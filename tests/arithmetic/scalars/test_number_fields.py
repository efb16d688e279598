"""Algebraic numbers, held against classical identities and against SymPy."""

import cmath
import pickle
from pathlib import Path

import pytest
import sympy
from hypothesis import given, settings, strategies as st

import postlie as pl
from postlie.arithmetic.scalars.factory import join, ring, smallest_ring
from postlie.errors import LimitError, OperandError, ParseError

x = sympy.Symbol("x")
PLASTIC = "root(x^3 - x - 1, 1)"
NUMBERS = {
    "2^(1/3)": sympy.cbrt(2),
    "sqrt(1 + sqrt(2))": sympy.sqrt(1 + sympy.sqrt(2)),
    "sqrt(2)^(1/3)": sympy.root(2, 6),
    "(-1)^(1/3)": sympy.root(-1, 3),
    "(-1)^(1/5)": sympy.root(-1, 5),
    "(1 - I)^(1/3)": sympy.root(1 - sympy.I, 3),
    PLASTIC: sympy.CRootOf(x**3 - x - 1, 0),
}


def number(text):
    return smallest_ring([text])(text)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("sqrt(3 + 2 sqrt(2))", "1 + sqrt(2)"),
        ("4^(1/3)", "2^(2/3)"),
        ("2^0.5", "sqrt(2)"),
        ("8^(-2/3)", "1/4"),
        ("sqrt(5 + 2 sqrt(6))", "sqrt(2) + sqrt(3)"),
        ("sqrt(I)", "(1 + I)/sqrt(2)"),
        ("(2^(1/3) - 1)^(1/3)", "(1/9)^(1/3) - (2/9)^(1/3) + (4/9)^(1/3)"),  # Ramanujan
        (PLASTIC, "((9 + sqrt(69))/18)^(1/3) + ((9 - sqrt(69))/18)^(1/3)"),  # Cardano
        ("root(t^3 - t - 1, 2) + root(t^3 - t - 1, 3)", f"-{PLASTIC}"),
        ("root(x^4 + 3 x^2 + 1, 2)", "I (1 - sqrt(5))/2"),
        ("root((x - 3)^2 (x^2 - 2)/7, 3)", "3"),
    ],
)
def test_one_number_in_two_spellings(left, right):
    a, b = number(left), number(right)
    assert {a} == {b}
    assert a != -b
    assert number(f"{left} - ({right})") == 0


def test_close_numbers_and_conjugates_differ():
    assert len({number(f"root(x^3 - 2, {n})") for n in (1, 2, 3)} | {number("2^(1/3)")}) == 3
    tiny = number("(1 + 10^-60)^(1/3) - 1")
    assert float(tiny) == pytest.approx(1e-60 / 3, rel=1e-14, abs=0)


@pytest.mark.parametrize("text", NUMBERS)
@settings(max_examples=5, deadline=None, derandomize=True, database=None)
@given(st.lists(st.integers(-9, 9), min_size=3, max_size=3))
def test_arithmetic_agrees_with_sympy(text, coefficients):
    def formula(r):
        a, b, c = coefficients
        return (a * r**4 + b * r + c) / (r**2 + 11)

    R = ring(radicals=[text])
    ours, theirs = formula(R(text)), formula(NUMBERS[text])
    assert complex(ours) == pytest.approx(complex(formula(NUMBERS[text].evalf(30))))
    assert R(theirs) == R(str(ours)) == R(R.to_sympy(ours)) == ours
    assert pickle.loads(pickle.dumps(ours)) == ours
    assert ring(radicals=R.radicals) == R


@pytest.mark.parametrize("text", NUMBERS)
def test_the_degree_is_that_of_sympy(text):
    degree = sympy.degree(sympy.minimal_polynomial(NUMBERS[text], x))
    assert ring(radicals=[text]).space.field.degree == degree


def test_sympy_numbers_its_roots_differently():
    for index in range(4):
        theirs = sympy.CRootOf(x**4 + 12 * x**2 + 16, index)
        ours = pl.from_sympy(theirs)
        assert cmath.isclose(complex(ours), complex(theirs.evalf(12)))
        assert pl.to_sympy(ours) == theirs


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("1/(2 - 2^(1/3))", "2/3 + 2^(1/3)/3 + 2^(2/3)/6"),
        ("(-1)^(1/3)", "1/2 + sqrt(-3)/2"),
        ("2^(1/4) + 3 * 2^(3/8)", "2^(1/4) + 3*2^(3/8)"),
        ("1/sqrt(1 + sqrt(2))", "-sqrt(1 + sqrt(2)) + sqrt(2)*sqrt(1 + sqrt(2))"),
        (f"1/{PLASTIC}", f"-1 + {PLASTIC}^2"),
    ],
)
def test_format(text, shown):
    assert str(number(text)) == shown


def test_rings_are_compared_as_fields():
    two, three, six = (ring(radicals=[f"2^(1/{n})"]) for n in (2, 3, 6))
    assert {ring(radicals="4^(1/3)")} == {three}
    assert three != ring(radicals="root(x^3 - 2, 2)")
    assert join(two, three) == six
    assert six.includes(three)
    assert not three.includes(six)
    assert three(six("2^(1/6)") ** 2) * six("2^(1/6)") == two("sqrt(2)")
    with pytest.raises(OperandError, match="not in"):
        three(six("2^(1/6)"))


def test_polynomials_factor_and_cancel():
    R = ring("k", radicals=["2^(1/3)", "sqrt(-3)"], rational_functions=True)
    roots = {R(f"k - root(x^3 - 2, {n})") for n in (1, 2, 3)}
    assert set(R.denominators([R("1/(k^3 - 2)")])) == roots
    assert str(R("(k^2 + 2^(1/3) k + 4^(1/3))/(k^3 - 2)")) == "1/(k - 2^(1/3))"
    assert R.conditions([R("k^3 - 2"), R("k^2 - 4^(1/3)")]) == (R("k - 2^(1/3)"),)
    assert ring("k").specialize({"k": "2^(1/3)"})[1](ring("k")("k^3")) == 2


def test_an_odd_root_of_a_negative_number_must_say_which():
    with pytest.raises(ParseError, match=r"write -2\^\(1/3\) for the real root"):
        number("(-2)^(1/3)")
    principal = number("(-1)^(1/3)*2^(1/3)")
    assert principal == number(str(principal)) == number(sympy.root(-2, 3))
    assert ring(radicals="2^(1/3)").real_root(-16, 3) == number("-2*2^(1/3)")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("root(x^2 - 2, 3)", "no root 3 among 2"),
        ("root(x - x, 1)", "no root 1 among 0"),
        ("root(x^2 - y, 1)", "one variable"),
        ("root(1/x - 2, 1)", "a polynomial"),
        ("root(x^2 - 2)", "the number of a root"),
        ("2^sqrt(2)", "an exponent"),
        ("0^(-1/3)", "division by zero"),
    ],
)
def test_bad_roots(text, cause):
    with pytest.raises(ParseError, match=cause):
        number(text)


@pytest.mark.parametrize(
    "text", ["2^0.333", "root(x^9999 - 2, 1)", "(10^5000 + 1)^(1/3)", "2^(1/11) + 3^(1/11)"]
)
def test_absurd_roots_are_refused(text):
    with pytest.raises(LimitError):
        number(text)


def test_a_table_is_saved_and_typeset(tmp_path):
    entries = {"x,x": f"{PLASTIC} y + sqrt(1 + sqrt(2))/(k - 2^(1/3)) z"}
    g = pl.from_table("x y z", product=entries, parameters="k")
    pl.save(g, tmp_path / "g.toml")
    for path in (tmp_path / "g.toml", Path(__file__).parent / "samples" / "algebraic.toml"):
        h = pl.load(path)
        assert h.ring == g.ring
        assert h("x |> x") == g("x |> x")
    assert r"\sqrt[{3}]{2}" in pl.latex(g)


def test_the_nodes_of_gauss_quadrature_share_a_field():
    legendre = "70 x^4 - 140 x^3 + 90 x^2 - 20 x + 1"
    texts = [f"root({legendre}, {n})" for n in (1, 2, 3, 4)]
    nodes = list(map(ring(radicals=texts), texts))
    assert nodes[3] == number("1/2 + sqrt(3/7 + (2/7) sqrt(6/5))/2")
    assert nodes[0] + nodes[3] == nodes[1] + nodes[2] == 1
