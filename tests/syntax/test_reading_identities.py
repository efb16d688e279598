"""An identity has one tree, however it is written."""

import pytest

import postlie as pl
from postlie.syntax.notation import Notation
from postlie.syntax.parser import parse_condition
from postlie.syntax.printer import printed
from postlie.syntax.statement import read_statements

HOPF = Notation(hopf=True)
WITH_OPERATOR = Notation(functions={"R": 1, "m": 2}, symbols={"·": "m"})


def read(text, notation=HOPF):
    elements = [name for name in "ABC" if name in text]
    return " and ".join(map(str, read_statements(text, notation, elements)))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("A▷BC = (A₍₁₎▷B)(A₍₂₎▷C)", "A |> (B C) == (A_(1) |> B) (A_(2) |> C)"),
        (r"& xA \tr B = A_{(1)(2)}. \label{a}", "(x A) |> B == A_(1)_(2)"),
        (r"A * B := \sum A_{(1)}(A_{(2)} \tr B)", "A ∗ B == A_(1) (A_(2) |> B)"),
        (r"S^*(A) = S_{\ast}(A) = S^2(A)", "S∗(A) == S∗(A) and S∗(A) == S(S(A))"),
        (r"\varphi^{-1}(A) = \epsilon(A) \un", "φ⁻¹(A) == ε(A) 1"),
        ("∆(x) = x ⊗ 1 + 1 ⊗ x", "Δ(x) == x ⊗ 1 + 1 ⊗ x"),
        (r"A \tr 1 &= \epsilon(A) \\ 1 \tr A &= A", "A |> 1 == ε(A) and 1 |> A == A"),
        ("x = y\n + z\nz = x", "x == y + z and z == x"),
        (r"\newcommand{\br}[2]{[#1,#2]} \br{x}{y} = -\br yx", "[x, y] == -[y, x]"),
        (r"x = \mathbf x", "x == xbf"),
    ],
)
def test_sweedler_and_latex(text, meant):
    assert read(text) == meant == read(meant)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Rx · R y = R^2(x·y)", "R(x) · R(y) == R(R(x · y))"),
        ("(xy)z = x(yz)", "(x · y) · z == x · (y · z)"),
        (r"x^2 y = 2 x R(y) \cdot x", "(x · x) · y == ((2 x) · R(y)) · x"),
    ],
)
def test_operators_and_a_product_without_a_sign(text, meant):
    assert read(text, WITH_OPERATOR) == meant


@pytest.mark.parametrize(
    ("text", "notation", "cause"),
    [
        ("A(1) A(2) = A", HOPF, r"A_\(1\) for a leg"),
        ("A ∗ B ▷ C = 0", HOPF, "needs parentheses"),
        (r"\Delta A = A", HOPF, "takes parentheses"),
        ("[x, y] = 0, for all x, y in g", HOPF, "leave out the quantifier"),
        (r"x \circ y = 0", HOPF, "the operations are written"),
        (r"x \bar\tr y = 0", HOPF, "no operation"),
        ("x y z = 0", WITH_OPERATOR, r"\(x y\) z, or x \(y z\)"),
        ("R x y = 0", WITH_OPERATOR, r"R\(x y\), or R\(x\) y"),
    ],
)
def test_refusals(text, notation, cause):
    with pytest.raises(pl.ParseError, match=cause):
        read(text, notation)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("0 < |a| ≤ 1", "0 < abs(a) <= 1"),
        ("(a, b) ≠ (0, 0)", "a != 0 or b != 0"),
        ("a ≠ 0, ±1", "a != 0 and a != 1 and a != -1"),
        ("1 <= i, j < 3", "1 <= i and 1 <= j and i < 3 and j < 3"),
        ("k = 1, 3, ..., 7", "k >= 1 and k <= 7 and (k - 1) % 2 == 0 and k in Z"),
        (r"m \not\equiv 1 \pmod 3", "(m - 1) % 3 != 0"),
        (r"a \in \mathbb{R}^* \setminus \{1\}", "a in R and a != 0 and a != 1"),
    ],
)
def test_conditions(text, meant):
    assert printed(parse_condition(text)) == meant == printed(parse_condition(meant))


def test_elements_take_latex():
    g = pl.from_table("e_1 α", {"e_1,α": "k α"}, parameters="k")
    assert g(r"\frac12 [\mathbf{e}_{1}, \alpha]") == g("k/2 α")


@pytest.mark.parametrize("text", ["9^9999*" * 3000 + "1", "(" * 8000 + "1" + ")" * 8000])
def test_a_short_text_cannot_ask_for_long_work(text):
    with pytest.raises(pl.LimitError):
        pl.QQ(text)
