import re

import pytest
from picture_subjects import named, sl2

import postlie as pl
from postlie.display.latex_text import formula_in_prose

TREES = pl.FreePostLie()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("x_1", "x_{1}"),
        ("E11", "E_{11}"),
        ("E1_10", "E_{1,10}"),
        ("alpha", r"\alpha"),
        ("λ", r"\lambda"),
        ("e{-3}", "e_{-3}"),
        ("f'", r"f^{\prime}"),
        ("foo", r"\mathit{foo}"),
        ('e{"a & b"}', r'e_{\mathrm{\texttt{"}a\ \&\ b\texttt{"}}}'),
        ("中", r"\langle\mathrm{U{+}4E2D}\rangle"),
    ],
)
def test_names(name, expected):
    assert pl.latex(pl.from_table([name])(name)) == expected


def test_names_that_would_look_alike_keep_their_spelling():
    g = pl.from_table("x1 x_1 x2", parameters=["alpha", "α"])
    assert pl.latex(g("x1 + x_1 + x2")) == r"\mathrm{x1} + \mathrm{x\_1} + x_{2}"
    assert pl.latex(g("alpha x2")) != pl.latex(g("α x2"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0", "0"),
        ("-e + f/2 - 3 h", r"-e + \frac{1}{2}\,f - 3\,h"),
        ("-k e", r"-k\,e"),
        ("e - (k + 1) f", r"e + (-k - 1)\,f"),
        ("e - k^2 f/(k + 1)", r"e - \frac{k^{2}}{k + 1}\,f"),
        ("e^2 f + k - 1", r"e^{2}\,f + k - 1"),
    ],
)
def test_signs_and_parentheses(text, expected):
    g = sl2(parameters="k", nonzero=["k + 1"])
    assert pl.latex(pl.enveloping(g)(text)) == expected


def test_scalars():
    assert pl.latex(-3) == "-3"
    assert pl.latex(pl.QQ("-0.75")) == r"-\frac{3}{4}"
    g = pl.from_table("i", product={"i,i": "sqrt(3)/6 i + I i"})
    assert pl.latex(g("i |> i")) == r"\Bigl(\sqrt{-1} + \frac{\sqrt{3}}{6}\Bigr)\,i"


def test_tensors():
    U = pl.enveloping(sl2())
    assert pl.latex(2 * pl.tensor(U.one(), U("e f"))) == r"2 \cdot 1 \otimes e\,f"


def test_a_lie_bracket_differs_from_a_tree():
    assert pl.latex(TREES("[[][[]]]")) == r"\texttt{[[][[]]]}"
    assert pl.latex(TREES("bracket([], [[]])")) == r"\bigl[\texttt{[]}, \texttt{[[]]}\bigr]"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("(a b) c", r"2\,(a\,b)\,c"),
        ("a (b c)", r"2\,a\,(b\,c)"),
        ("x + y", r"2\,(x + y)"),
        ("z^(-2)", r"2\,z^{-2}"),
        ("(1,2)", r"2\,(1, 2)"),
        ("3", r"2 \cdot 3"),
        ("(x |> y) |> z", r"2\,(x \triangleright y) \triangleright z"),
        ("r[s[]]", r"2\,r\texttt{[}s\texttt{[]]}"),
        ("d/dx @ 0", r"2\,(\mathrm{d/dx\ @\ 0})"),
    ],
)
def test_a_users_algebra_is_set_from_its_names(name, expected):
    assert pl.latex(2 * named(name)) == expected


def unwrapped(latex):
    return re.sub(r"\\(begin|end)\{aligned\}|\\\\|\\[bB]ig[lr]|[&\s]", "", latex)


@pytest.mark.parametrize("width", [20, 60, 100])
def test_wrapping_changes_only_the_lines(width):
    x = pl.exp_star(TREES("[]"), 5)[5]
    latex = pl.latex(x, width=width)
    assert unwrapped(latex) == unwrapped(pl.latex(x, width=None))
    assert "\n" not in pl.latex(x, width=None)
    later_lines = latex.splitlines()[2:-1]
    assert later_lines
    assert all(line.startswith("& + ") for line in later_lines)


def test_a_product_that_runs_over_says_so():
    word = pl.enveloping(pl.FreeLie("x y"))("x y") ** 1000
    lines = pl.latex(word).splitlines()[1:-1]
    assert len(lines) > 20
    assert all(line.startswith(r"& \cdot ") for line in lines[1:])
    assert "".join(lines).count("x") == 1000


def test_a_sum_is_cut_only_on_request_or_in_a_notebook():
    x = pl.exp_star(TREES("[]"), 6)[6]
    assert len(x) == 132
    assert pl.latex(x).count(r"\frac") == 132
    assert "more" not in pl.latex(x, max_terms=132) + pl.svg(x)
    short = pl.latex(x, max_terms=131)
    assert (short.count(r"\frac"), "(1 more term)" in short) == (131, True)
    assert "(129 more terms)" in pl.svg(x, max_terms=3)
    assert "(32 more terms)" in x._repr_latex_()


def test_the_terms_shown_are_the_first_printed():
    g = sl2()
    assert pl.latex(g("h + f + e"), max_terms=2) == r"e + f + \dots\text{ (1 more term)}"


@pytest.mark.parametrize(
    ("value", "options", "message"),
    [
        ("e + f", {}, "read it with an algebra"),
        (0.5, {}, "floating-point"),
        (None, {}, "cannot typeset"),
        (TREES, {}, "infinite dimension"),
        (1, {"width": 0}, "width"),
        (1, {"max_terms": 2.0}, "max_terms"),
    ],
)
@pytest.mark.parametrize("render", [pl.latex, pl.svg])
def test_bad_requests(render, value, options, message):
    with pytest.raises(pl.PostLieError, match=message):
        render(value, **options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x |> y == -x^2 y", r"$x\triangleright y=-x{}^{2}\,y$"),
        ("double_bracket(x_1, y)", r"double\_bracket$(x{}_{1},y)$"),
        ("S∗(A)∗exp∗(B)", r"$S{}_{\ast}(A)\ast \mathrm{exp}{}_{\ast}(B)$"),
    ],
)
def test_the_formula_of_a_law(text, expected):
    assert formula_in_prose(text) == expected


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("3*2^(1/3)", r"3\,\sqrt[{3}]{2}"),
        ("2^(2/3)", r"2^{\frac{2}{3}}"),
        ("sqrt(1 + sqrt(2))", r"\sqrt{1 + \sqrt{2}}"),
        ("root(x^3 - x - 1, 1)", r"\mathrm{root}(x^{3} - x - 1, 1)"),
    ],
)
def test_algebraic_numbers(number, expected):
    value = pl.ring(radicals=[number.removeprefix("3*")])(number)
    assert pl.latex(value) == expected
    assert pl.svg(value).startswith("<svg")
