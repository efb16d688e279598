"""Relations pasted from papers. Each text is held against a table that is typed by hand."""

from contextlib import suppress

import pytest
from hypothesis import given, settings, strategies as st

import postlie as pl
from postlie import from_relations
from postlie.instances.tables.tabulate import tabulate

FAMILY = pl.from_table(
    "e1 e2", {"e1,e2": "e2"}, {"e1,e1": "e2/2", "e1,e2": "-alpha e2", "e2,e1": "-alpha e2"}, "alpha"
)


@pytest.mark.parametrize("basis", [None, "e1 e2"])
@pytest.mark.parametrize(
    "text",
    [
        "[e₁,e₂] = e₂, e₁·e₁ = ½e₂, e₁·e₂ = e₂·e₁ = −αe₂.",
        "[e1, e2] = e2\ne1 |> e1 = 0.5*e2\ne1 |> e2 = e2 |> e1 = -alpha*e2  # a remark\n",
        "[𝑒1, 𝑒2] = 𝑒2 𝑒1 ⊳ 𝑒1 = 1/2 𝑒2 𝑒1 ⊳ 𝑒2 = −𝛼𝑒2 𝑒2 ⊳ 𝑒1 = −𝛼𝑒2 (3.1)",
        "e_2 = [e_1,e_2] = -[e_2,e_1]; 2 e_1*e_1 = e_2; e_1*e_2 = -alpha e_2 = e_2*e_1",
        r"$[e_1,e_2]=e_2$, $e_1^2=\frac12e_2$ and $e_1e_2=e_2e_1=-\alpha e_2$, all others are 0.",
        r"""\begin{align*} % Table 2
        [e_1, e_2] &= e_2, & e_1 \circ e_{1} &= \tfrac{1}{2} e_2 \label{eq:a_1} \\[2mm]
        e_1 \circ e_2 &= e_2 \circ e_1 \nonumber \\
                      &= \left( 1 - \alpha \right) e_2 \\
                      &\quad - e_2 \tag{3}
        \end{align*}""",
        r"""\[ \mathcal{A}_{2}(\alpha)\colon \left\{ \begin{array}{l@{\quad}l}
        \left[\mathbf{e}_1, \mathbf{e}_2\right] = \mathbf e_2 &
        {\bf e}_1 \rhd {\bf e}_1 = \dfrac{\mathbf{e_2}}{2} \\
        \bm{e}_1 \rhd \bm{e}_2 = -\alpha\,
          \bm{e}_2 \qquad \bm{e}_2 \rhd \bm{e}_1 = -\alpha\;\bm{e}_2
        \end{array} \right. \quad (\alpha \in \mathbb{C}) \]""",
        r"""The non-zero products are given by \begin{eqnarray}
        e_1\cdot e_1 &=& {1 \over 2}e_2\\ e_1\cdot e_2 &=& -\alpha e_2 \\
        e_2\cdot e_1 &=& \Bigl[1-\Bigl(\alpha \right. \\ && \left. +1\Bigr)\Bigr] e_2,
        \end{eqnarray} with $\{e_1,e_2\}=e_2 \text{ and all other brackets are zero}$.""",
        "[e1,e2]=e2, e1∘e1=e2/2, e1∘e2=e2∘e1=-αe2, e1∘e1=e2-e2/2, e2∘e2=0, [e1,e2]=e2",
    ],
)
def test_one_algebra_in_many_spellings(text, basis):
    assert from_relations(text, basis, "alpha") == FAMILY


@pytest.mark.parametrize(
    ("value", "meant"),
    [
        ("ax_1+bx_2", "a x1 + b x2"),
        ("abx_1 + by", "a b x1 + b y"),
        ("x_1 + by and [x_1,y] = 0", "x1 + b y"),
        ("a^2b x_1 - a^{-1}y", "a^2 b x1 - y/a"),
        ("a²x₁ − a⁻¹y", "a^2 x1 - y/a"),
        (r"c^2_1 y + c_{1}^{2} x_1", "c1^2 (x1 + y)"),
        (r"\frac{a+1}{2b}y", "(a + 1)/(2 b) y"),
        (r"\frac ab y - \frac{\sqrt3}2x_1", "a/b*y - sqrt(3)/2 x1"),
        (r"\sqrt2a y + √3/2 x_1 + \sqrt{-1}x_2", "sqrt(2) a y + sqrt(3)/2 x1 + I x2"),
        ("1/2(x_1 + y)", "x1/2 + y/2"),
        ("a(b - 1)(x_1 - 2y)", "a (b - 1) (x1 - 2 y)"),
        (r"2\cdot 3\times y", "6 y"),
        ("Iy", "I y"),
        (r"\sqrt[3]{2}y + 1{,}5 x_1", "2^(1/3) y + 3/2 x1"),
        (r"x_1 - \\ & - y", "x1 - y"),
    ],
)
@pytest.mark.parametrize("basis", [None, "x1 x2 y"])
def test_values(value, meant, basis):
    g = from_relations(f"[x_1,x_2] = 0, y ▷ y = {value}", basis, "a b c1")
    assert g == pl.from_table("x1 x2 y", {}, {"y,y": meant}, "a b c1")


@pytest.mark.parametrize("names", ["e1 e2", "e_1 e_2", "e₁ e₂", "e{1} e{2}"])
def test_all_spellings_match_the_declared_name(names):
    a, b = names.split()
    g = from_relations("[e_1, e_{2}] = e₁ + 2e2", names)
    assert g == pl.from_table(names, {(a, b): {a: 1, b: 2}})


@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("[x,y] = z", "x y z"),
        ("[h,e] = 2e, [h,f] = -2f, [e,f] = h", "e f h"),
        ("[H,Xp] = 2Xp, [H,Xm] = -2Xm, [Xp,Xm] = H", "H Xm Xp"),
        ("[J_+,J_-] = 2J_0", "J{+} J{-} J0"),
        ("[L_{-1},L_1] = 2L_0", "L{-1} L0 L1"),
        (r"[\xi,\bar{x}_1] = y'", "xbar1 xi y'"),
        ("[E_{12},E_{21}] = E_{11} - E_{22}", "E11 E12 E21 E22"),
    ],
)
def test_the_basis_is_inferred(text, basis):
    assert sorted(from_relations(text).basis()) == sorted(basis.split())


def test_an_inferred_basis_is_in_the_order_of_its_indices():
    text = ", ".join(f"[e_1,e_{{{n}}}] = e_{{{n + 1}}}" for n in range(10, 1, -1))
    assert from_relations(text).basis() == [f"e{n}" for n in range(1, 12)]


@pytest.mark.parametrize(
    ("condition", "assumed"),
    [
        (r"\quad a \neq 0", {"nonzero": ["a"]}),
        ("(where a ≠ 0, b ∈ ℂ)", {"nonzero": ["a"]}),
        (r", \text{where } a, b \ne 0", {"nonzero": ["a", "b"]}),
        (r", a \neq 0, \pm 1, b != a", {"nonzero": ["a", "a - 1", "a + 1", "b - a"]}),
        (r"\quad (a \not= \tfrac12)", {"nonzero": ["2 a - 1"]}),
        (r"for all a, b \in \mathbb{C}^*", {"nonzero": ["a", "b"]}),
        (r", a \in \mathbb{K} \setminus \{0, 1\}", {"nonzero": ["a", "a - 1"]}),
        (", a ∈ {0, 1}", {"equations": ["a^2 = a"]}),
        (r", a = \pm 1", {"equations": ["a^2 = 1"]}),
        ("with a² + b² = 1", {"equations": ["a^2 + b^2 = 1"]}),
    ],
)
def test_side_conditions(condition, assumed):
    g = from_relations(f"[x,y] = ax + by {condition}", parameters="a b")
    assert g == pl.from_table("x y", {"x,y": "a x + b y"}, parameters="a b", **assumed)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no relation"),
        ("[x,y] = z + w and cyclic permutations", "what is permuted"),
        ("[x,y] = z and permutations", "may say something"),
        (r"[x,e_1] = \sum_j e_j", "from one number to another"),
        (r"[x,e_1] = \sum_{j=1}^2 e_{2j}", "write out the sum"),
        ("Commutative: x·y = y", "may say something"),
        ("[e_1,e_2] = e_1 + b", "b stands where a basis element should"),
        ("[x,y] = x + a", "a stands where a basis element should"),
        (r"[x,y] = \alpha", "alpha stands where a basis element should"),
        ("[e_1,e_2] = e_4", "e3 is in no relation"),
        ("[x,y] = y k", "put it first"),
        ("[x,y] = 1\nk y", "no relation"),
        ("[x,y] = k + 1\nk y", "no relation"),
        ("[x,y] = 2^1/2 y", "for a root"),
        ("[x,y] = k(2) y", "value of a function"),
        (r"[x,y] = \left[\frac k2\right] y", "integer part"),
        (r"[x,y] = 0.\overline{3}4 y", "side by side"),
        (r"[x,y] = 0.33\dots y", "write out"),
        (r"[x,y]_{\mathfrak g} = z, [x,z]_{\mathfrak g'} = y", "the brackets"),
        (r"x \circ_1 y = y, y \circ_{-1} x = y", "the products"),
        (r"x \rhd y = y, y \bar\rhd x = y", "the products"),
        (r"x \rhd' y = y, y \rhd x = y", "the products"),
        (r"[x,y] = k y \text{ for non-zero } k \in \mathbb C", "may say something"),
        ("[x,y] = y. For k = 0, x·x = y", "starts a case"),
        ("[x,y] = k y, k ≠ 1, k > 2 or k < 0", "comma beside"),
        (r"\def\a{\a\a} [x,y] = \a", "without end"),
        ("[x,y] = a z + b x", "not declared: a, b;"),
        ("[x,y] = az", "not declared: a;"),
        ("[x,y] = z,\n[x,z] = \\pm y", "line 2.*choose a sign"),
        ("[x,y] = z\n[x,y] = 2z", "line 2.*both this value and that of line 1"),
        ("[x,y] = z = 0", "both this value"),
        (r"[\cdot,\cdot] = 0, [x,y] = y", "both this value"),
        ("x·y = y·x", "no side is a value"),
        ("x∘y = -[x,y]", "no side is a value"),
        ("[x,[x,y]] = z", "without brackets"),
        ("[x,y] = z + 1", "scalar|1"),
        ("[x,y] = xy", "not linear"),
        ("[x,y] = 1/2k y", "is ambiguous"),
        ("[x,y] = 1/k(k-1) y", "is ambiguous"),
        ("[x,y] = √2k y", "√2 k"),
        ("[x,y] = 2½ y", "one fraction"),
        ("[x,y] = 1.5e-3 y", "exponent"),
        ("[x,y] = 2e-3y", "exponent"),
        ("[x,y] = 0,5 y", "no relation"),
        ("[x,y] = y k non-zero", "may say something"),
        ("[x,y] = y\nk non-zero", "may say something"),
        ("[x,y] = sin(k) y", "'sin'"),
        ("[x,y] = k^1 x + k^2 y", "upper index"),
        ("[x,y]_g = y, [x,y]_n = x", r"\[\]_g and \[\]_n"),
        ("[x,y,z] = x", "none of the operations"),
        ("[x,y] = y 2", "follows a factor"),
        ("[x,y] = {k+1} y", "parentheses"),
        ("[x,y] = y\n- [x,z] = z", "dash of a list"),
        ("(2) [x,y] = y", "number of a row"),
        ("[x,y] = y \\\\ - z = [x,z]", "line before"),
        ("[e_i,e_j] = 0", "variable index"),
        ("[e_1,e_2] = e_{n+1}", "variable index"),
        (r"[x,y] = y + \dots + z", "write out"),
        (r"x \op y = y", r"\\op is not known"),
        ("[x,y] = y, a ≠ 0", "no declared parameter"),
        ("[x,y] = y if k = 0", "'if'"),
        ("x·y = y, and the product is commutative", "commutative"),
        ("[x,y] = 0 for all x, y", "no relation"),
        (r"x∘y = \begin{cases} x & k = 0 \\ y & k \ne 0 \end{cases}", "only for indices"),
        ("A_1: x·x = y. A_2: x·y = y", "another algebra"),
        ("[x,y] = ky; k = 0: x·y = y", "another algebra or case"),
        ("[x,y] = y, [x,z", "never closed"),
        ("[x,y] = y, [x,z] =", "ends too early"),
        ("[x,y] = y, {x,y} = x", r"brackets \[\] and \{\}"),
        ("x·y = y, x∘y = x", "products · and ∘"),
        ("⟦x,y⟧ = y, x▷y = x", "double_bracket="),
        ("x ◁ y = x", "y ▷ x"),
        ("[x,y] = " + "{" * 5000, "nested|never closed"),
    ],
)
def test_what_is_unclear_is_refused(text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        from_relations(text, parameters="k")


def test_a_greek_coefficient_is_parted_from_its_element():
    g = from_relations(r"[e_1,e_2] = \lambda_1e_3 + \mu e_1", parameters="lambda1 μ")
    assert g("[e1, e2]") == g("lambda1 e3 + μ e1")


def test_an_author_s_own_macros():
    text = r"\newcommand{\tr}{\triangleright} \def\a{\alpha} $x \tr y = \a y$"
    assert from_relations(text, parameters="alpha")("x |> y").terms().keys() == {"y"}


def test_a_run_of_letters_with_two_readings_is_refused():
    with pytest.raises(pl.ParseError, match="'a bc' or 'ab c'"):
        from_relations("[c,bc] = abc", "c bc", "a ab")


# Burde's convention: x·y − y·x = [x,y] − {x,y}.
TWO_BRACKETS = r"\{x,y\} = y, [x,y] = -y, x \cdot y = -y, y \cdot x = y"
MINUS_AD = pl.from_table("x y", {"x,y": "y"}, {"x,y": "-y", "y,x": "y"})


def test_the_user_says_which_bracket_is_which():
    assert from_relations(TWO_BRACKETS, bracket=r"\{x,y\}", double_bracket="[,]") == MINUS_AD
    assert from_relations(TWO_BRACKETS, double_bracket="[]") == MINUS_AD
    assert from_relations(TWO_BRACKETS, bracket="{}") == MINUS_AD
    with pytest.raises(pl.ParseError, match="exceeds the double bracket of the text by -4 y"):
        from_relations(TWO_BRACKETS, double_bracket="{}")


def test_brackets_that_differ_by_an_index():
    text = r"[x,y]_{\mathfrak n} = y, [x,y]_\mathfrak{g} = -y, x \circ_1 y = -y, y \circ_1 x = y"
    assert from_relations(text, double_bracket=r"[,]_{\mathfrak{g}}") == MINUS_AD


@pytest.mark.parametrize(
    ("name", "text", "entries"),
    [
        ("novikov", "xy = y", {"product": {"x,y": "y"}}),
        ("lie", "[x,y] = y", {"bracket": {"x,y": "y"}}),
        ("poisson", r"\{x,y\} = y, x^2 = y", {"bracket": {"x,y": "y"}, "product": {"x,x": "y"}}),
        (
            "dendriform",
            r"x \succ y = y, left(x,x) = x",
            {"right": {"x,y": "y"}, "left": {"x,x": "x"}},
        ),
        ("diassociative", r"x \dashv y = y", {"left": {"x,y": "y"}}),
        ("lie-triple-system", "[x,y,x] = -[y,x,x] = y", {"triple": {"x,y,x": "y", "y,x,x": "-y"}}),
    ],
)
def test_other_varieties(name, text, entries):
    g = pl.variety(name).table("x y", entries)
    assert from_relations(text, variety=pl.variety(name)) == g
    assert from_relations(pl.latex(g), variety=g.variety) == g


@pytest.mark.parametrize(
    ("name", "text"),
    [("dendriform", "x∘y = y"), ("pre-lie", "x∘y = y, [x,y] = y")],
)
def test_a_sign_that_the_variety_lacks_is_refused(name, text):
    with pytest.raises(pl.ParseError, match="none of the operations"):
        from_relations(text, variety=pl.variety(name))


def test_a_product_may_be_written_as_a_bracket():
    g = from_relations("[x,y] = y", variety=pl.variety("leibniz"), product="[]")
    assert (g("x · y"), g("y · x")) == (g("y"), g.zero())


def test_the_bracket_follows_from_the_double_bracket():
    text = r"[\![x,y]\!] = -y, x \rhd y = -y, y \rhd x = y"
    assert from_relations(text, double_bracket="[[]]") == MINUS_AD


def test_the_user_says_which_product_is_meant():
    g = from_relations("xy = x, x∘y = y", product=r"\circ")
    assert g == pl.from_table("x y", product={"x,y": "y"})


ODD_NAMES = [
    *("x_1", "x1", "alpha", "α", "foo_bar", "y'", "y_2''", "L{-3}", "E11", "ab", "é", "_z", "e3_"),
    *("Xy12_a", "ж", "e{1,2}", 'e{"a b"}', "g1{[x,y]}", "and", "star", "I", "e", "e_i", "ε", "w₁"),
]


def odd_table():
    names = ODD_NAMES
    values = {
        (a, b): {c: "k + a b/c1"} for a, b, c in zip(names, names[1:], names[2:], strict=False)
    }
    return pl.from_table(names, values, values | {("e", "e"): {"e": "sqrt(-3)"}}, "k a b c1")


TABLES = {
    **{name: pl.example(name) for name in pl.examples() if pl.example(name).dimension},
    "sum": pl.direct_sum(pl.sl(2), pl.gl(2, splitting="qr")),
    "zero": pl.from_table("x y"),
    "broken": pl.from_table("x y", {"x,y": "y", "y,x": "0", "x,x": "x"}),
    "assumptions": pl.from_table(
        "x y",
        {"x,y": "(1 + sqrt(2))/(lambda - 1) y"},
        {"x,x": "-c^3 x - I s/7 y"},
        "c s lambda",
        equations=["c^2 + s^2 = 1"],
        nonzero=["c"],
    ),
    "roots": pl.from_table("x y", {"x,y": "2^(1/3) x + sqrt(1 + sqrt(2)) y"}),
    "long": pl.from_table("x y", {"x,y": "(a + b - 2)^5 x - (a - b)^4/3 y"}, parameters="a b"),
}


@pytest.mark.parametrize("name", [*TABLES, "odd names"])
@pytest.mark.parametrize("width", [20, None])
def test_the_latex_of_a_table_reads_back(name, width):
    g = tabulate(TABLES[name] if name in TABLES else odd_table())
    assert from_relations(pl.latex(g, width=width), g.basis(), g.ring.parameters) == g


def test_a_table_that_is_cut_short_does_not_read_back():
    with pytest.raises(pl.ParseError):
        from_relations(pl.latex(pl.gl(2), max_terms=2))


@settings(max_examples=300, deadline=None)
@given(st.lists(st.sampled_from([*"xyk12=,.[]{}()_^-/·≠∈√±&$ \n\\", r"\frac", "[x,y]=", "and"])))
def test_any_text_gives_a_table_or_a_clear_error(pieces):
    with suppress(pl.PostLieError):
        assert from_relations("".join(pieces), parameters="k").ring.parameters == ("k",)


def test_a_root_without_radicals_reads_back():
    g = pl.from_table("x y", product={"x,x": "root(2 t^5 - 3 t - 7, 1)^2 y + x"})
    assert pl.from_relations(pl.latex(g)) == g


@pytest.mark.parametrize("width", [20, None])
def test_an_element_in_no_relation_reads_back(width):
    g = pl.from_table("e1 e2 e10 alpha x_a y_m Foo", {"e1,e2": "e2/k"}, parameters="k")
    assert from_relations(pl.latex(g, width=width), parameters="k") == g
