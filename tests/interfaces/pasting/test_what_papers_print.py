"""Notations of papers, each held against a table or rules that are typed by hand."""

import pytest

import postlie as pl
from postlie import from_relations

WITT = "[L_m, L_n] = (m-n) L_{m+n}"
RULE = {"L{m},L{n}": "(m - n) L{m + n}"}


def lie(basis, brackets, **options):
    return pl.from_table(basis, brackets, **options)


@pytest.mark.parametrize(
    ("text", "basis", "brackets"),
    [
        (r"[x,y] = 0.\overline{3} z + 1.2\dot{7} x", "x y z", {"x,y": "z/3 + 23/18 x"}),
        (r"[x,y] = \sqrt[3]{-8} z", "x y z", {"x,y": "-2 z"}),
        ("[x,y] = i y - √3 x", "x y", {"x,y": "I y - sqrt(3) x"}),
        ("[x_1,x_2] = z", "x1 x2 z", {"x1,x2": "z"}),
        (r"[X, \mathcal X] = Y", "X Xcal Y", {"X,Xcal": "Y"}),
        (
            r"[\epsilon, \varepsilon] = \ell, [l, \ell] = 0",
            "ell epsilon l varepsilon",
            {"epsilon,varepsilon": "ell"},
        ),
        ("[A_t, B] = A_t", "A_t B", {"A_t,B": "A_t"}),
        ("[J_x, J_y] = J_z", "J_x J_y J_z", {"J_x,J_y": "J_z"}),
        (r"[H, X_\pm] = \pm 2 X_\pm", "H X{+} X{-}", {"H,X{+}": "2 X{+}", "H,X{-}": "-2 X{-}"}),
        (r"[h, v^\pm] = \mp v^\mp", "h v{+} v{-}", {"h,v{+}": "-v{-}", "h,v{-}": "v{+}"}),
        ("[S^1, S^2] = S^3", "S1 S2 S3", {"S1,S2": "S3"}),
        (r"[Y, Y^\perp] = Y^*", "Y Y{*} Y{⊥}", {"Y,Y{⊥}": "Y{*}"}),
        ("[e_1, e^1] = z", "e1 e{^1} z", {"e1,e{^1}": "z"}),
        (
            r"\def\c#1#2{[#1,#2]} \newcommand\e[1]{e_{#1}} \c{\e1}{\e2} = \e3",
            "e1 e2 e3",
            {"e1,e2": "e3"},
        ),
        ("[[e1,e2] = e3, [e1,e3] = -2*e1]", "e1 e2 e3", {"e1,e2": "e3", "e1,e3": "-2 e1"}),
        ("(0,0,12,13-2·23)", "e1 e2 e3 e4", {"e1,e2": "-e3", "e1,e3": "-e4", "e2,e3": "2 e4"}),
        (r"\mathfrak g = (0, 0, e^{21})", "e1 e2 e3", {"e1,e2": "e3"}),
        (r"[x, e_1] = 2\sum_{k=1}^{2} k^2 e_{k+1} - x", "e1 e2 e3 x", {"x,e1": "2 e2 + 8 e3 - x"}),
        (
            "[x, y] = 2z and cyclic permutations.",
            "x y z",
            {"x,y": "2 z", "y,z": "2 x", "z,x": "2 y"},
        ),
        (
            r"[J_1, K_2] = iK_3 \quad \text{(and cyclic)}",
            "J1 J2 J3 K1 K2 K3",
            {"J1,K2": "I K3", "J2,K3": "I K1", "J3,K1": "I K2"},
        ),
        ("(0,0)", "e1 e2", {}),
        ("[x,\u00a0y]\u00a0=\u00a0z", "x y z", {"x,y": "z"}),
        (r"[x, y] = z \text{ with basis } \{z, y, x, w\}", "z y x w", {"x,y": "z"}),
        (
            r"\begin{array}{c|cc} [\cdot,\cdot] & y & x \\ y & 0 & -y \\ x & & 0 \end{array}",
            "y x",
            {"x,y": "y"},
        ),
        (
            r"\mathrm{ad}(e_1) = \begin{pmatrix} 0 & 0 \\ 0 & 3 \end{pmatrix}",
            "e1 e2",
            {"e1,e2": "3 e2"},
        ),
    ],
)
def test_brackets(text, basis, brackets):
    g = from_relations(text)
    assert sorted(g.basis()) == sorted(basis.split())
    assert from_relations(text, basis) == lie(basis, brackets)


@pytest.mark.parametrize(
    "text",
    [
        r"\nabla_{e_1} e_1 = e_1, \nabla_{e_1}e_2 = 2e_2 - e_1",
        r"\begin{array}{c|cc} \circ & e_1 & e_2 \\ \hline "
        r"e_1 & e_1 & 2e_2 - e_1 \\ e_2 & 0 & 0 \end{array}",
        "| · | e1 | e2 |\n|---|---|---|\n| e1 | e1 | 2 e2 - e1 |\n| e2 | 0 | 0 |",
        "·\te₁\te₂\ne₁\te₁\t2e₂ − e₁\ne₂\t0\t0",
        "· e1 e2\ne1 e1 2e2-e1\ne2 0 0",
        r"L(e_1) = \begin{pmatrix} 1 & -1 \\ 0 & 2 \end{pmatrix}, \quad L(e_2) = 0",
        r"L_{e_1} = \frac12 \left(\begin{array}{cc} 2 & -2 \\ 0 & 4 \end{array}\right)",
        r"R_1 = \begin{bmatrix} 1 & 0 \\ 0 & 0 \end{bmatrix}, "
        r"R_2 = \begin{bmatrix} -1 & 0 \\ 2 & 0 \end{bmatrix}",
        r"\begin{cases} e_1 e_1 = e_1, \\ e_1 e_2 = 2e_2 - e_1 \end{cases}",
    ],
)
def test_shapes_of_a_product(text):
    assert from_relations(text) == pl.from_table("e1 e2", {}, {"e1,e1": "e1", "e1,e2": "2 e2 - e1"})


@pytest.mark.parametrize(
    "operator",
    [
        "R(e_1) = 2e_2",
        "R e_1 = 2e_2, R(e_2) = 0",
        r"R = \begin{pmatrix} 0 & 0 \\ 2 & 0 \end{pmatrix}",
    ],
)
def test_operators(operator):
    V = pl.variety("lie").extended({"R": 1}, [])
    g = V.table("e1 e2", {"bracket": {"e1,e2": "e2"}, "R": {"e1": "2 e2"}})
    assert from_relations(f"[e_1, e_2] = e_2, {operator}", variety=V) == g


def test_the_variety_says_what_a_sign_implies():
    g = from_relations("[u, u] = v, [u, v] = w", variety="leibniz")
    assert (g("u · v"), g("v · u")) == (g("w"), 0)
    g = from_relations("x y = z", variety="commutative")
    assert g("y · x") == g("z")
    assert from_relations("x y = z", variety="associative")("y · x") == 0
    assert from_relations("x y = z, y x = 0", variety="commutative")("y · x") == 0


@pytest.mark.parametrize(
    ("text", "allowed", "forbidden"),
    [
        (r"B_2(\beta \neq 2): x y = \beta x", 1, 2),
        (r"B_2(\beta), \beta \neq 0, 2: x y = \beta x", 1, 2),
        (r"x y = \beta x, \quad 0 < |\beta| \le 1", 1, 2),
        (r"x y = \beta x, \quad 0 < |\beta| \le 1", -1, 0),
        (r"x y = \beta x \quad (\beta \in \mathbb{R}, \beta > 1)", 2, 1),
        (r"x y = \beta x \tag{$\beta \ne 2$}", 1, 2),
        (r"x y = \beta x, \beta \in \mathbb{Z}", 2, "1/2"),
        (r"x y = \beta x, \beta \in (0, 1]", 1, 0),
        (r"x y = \beta x, (\beta, \beta^2) \neq (1, 1)", -1, 1),
        (r"x y = \beta x, \operatorname{Re} \beta \geq 0", 0, -1),
        (r"x y = \beta x \text{ where } \beta = 0 \text{ or } 1", 1, 2),
    ],
)
def test_a_condition_is_never_dropped(text, allowed, forbidden):
    g = from_relations(text, parameters="beta")
    assert g.specialize(beta=allowed).dimension == 2
    with pytest.raises(pl.PostLieError):
        g.specialize(beta=forbidden)
    for written in pl.text(g), pl.latex(g):
        assert from_relations(written, parameters="beta") == g


FILIFORM = lie("y1 y2 y3 y4 y5", {"y1,y2": "y3", "y1,y3": "y4", "y1,y4": "y5"})


@pytest.mark.parametrize(
    "text",
    [
        r"[y_1, y_k] = y_{k+1}, \quad k = 2, \dots, 4",
        r"[y_1, y_k] = y_{k+1} \quad (k = 2, 3, 4)",
        r"[y_1, y_a] = y_{a+1} \text{ for } a \in \{2, \ldots, 4\}",
        r"For $2 \le i < 5$, $[y_1, y_i] = y_{i+1}$.",
        r"[y_1, y_2] = y_3, [y_1, y_{i-1}] = y_i, i = 4, 5",
        r"[y_i, y_j] = \delta_{1i} y_{j+1}, 1 \le i < j \le 4",
    ],
)
def test_ranges(text):
    assert from_relations(text, "y1 y2 y3 y4 y5") == FILIFORM
    g = from_relations(text)
    assert (g.dimension, g("[y{1}, y{2} + y{4} + y{5}]")) == (5, g("y{3} + y{5}"))


def test_a_condition_governs_all_relations_before_it():
    g = from_relations(r"[x, e_i] = e_{i+1}, y \circ e_i = e_i, 1 \le i \le 2")
    assert (g.dimension, g("[x, e{3}]"), g("y |> e{3}"), g("y |> e{2}")) == (5, 0, 0, g("e{2}"))
    assert from_relations(r"[x_i, y_j] = \delta_{ij} z, 1 \le i, j \le 2").dimension == 5


def test_a_value_that_vanishes_at_the_end_adds_no_element():
    text = r"[e, v_k] = k v_{k-1}, [f, v_k] = (3 - k) v_{k+1}, 0 \le k \le 3"
    assert from_relations(text).dimension == 6


def test_an_index_stays_in_a_listed_basis():
    with pytest.raises(pl.ParseError, match="not in the basis"):
        from_relations("[e_i, e_j] = (j - i) e_{i+j}", "e1 e2 e3")
    with pytest.raises(pl.ParseError, match="not in the basis"):
        from_relations("[x, e_i] = e_i, i = 1, …, 4", "x e1 e2 e3")


@pytest.mark.parametrize("basis", [None, "S1 S2 S3"])
@pytest.mark.parametrize(
    "value", [r"i\epsilon_{abc} S_c, a,b,c = 1,2,3", r"i \sum_{c=1}^3 S_c \varepsilon^{bca}"]
)
def test_levi_civita(value, basis):
    g = from_relations(f"[S_a, S_b] = {value}", basis)
    x, y, z = g.generators()
    assert (x.bracket(y), z.bracket(y)) == (g.ring("I") * z, -g.ring("I") * x)


@pytest.mark.parametrize(
    ("text", "product"),
    [
        (r". For $m \geq 2$, L_m \circ L_n = n L_{m+n}", {"L{m},L{n} for m >= 2": "n L{m + n}"}),
        (
            r", \text{and for } m \geq 2, L_m \circ L_n = n L_{m+n}",
            {"L{m},L{n} for m >= 2": "n L{m + n}"},
        ),
        (
            r", m,n \in \mathbb Z \\ L_m \circ L_n = L_{m+n}, m,n \geq 2",
            {"L{m},L{n} for m >= 2, n >= 2": "L{m + n}"},
        ),
        (r", L_m \circ L_n = \delta_{m=-n} L_0", {"L{m},L{n}": "when(m == -n) L{0}"}),
        (r", L_m \circ L_n = \delta_{m \geq 1000} L_n", {"L{m},L{n}": "when(m >= 1000) L{n}"}),
        (r", L_m \circ L_n = (-1)^m L_n", {"L{m},L{n}": "(-1)^m L{n}"}),
        (
            r", L_m \circ L_n = L_n \text{ if } m \text{ is odd}",
            {"L{m},L{n} for m % 2 == 1": "L{n}"},
        ),
        (
            r", L_m \circ L_n = L_n \text{ if } m \equiv n \pmod 3",
            {"L{m},L{n} for (m - n) % 3 == 0": "L{n}"},
        ),
        (
            r", L_m \circ L_n = L_n \text{ if } m ≢ 0 \ (\mathrm{mod}\ 3)",
            {"L{m},L{n} for m % 3 != 0": "L{n}"},
        ),
        (
            ", L_m ∘ L_n = L_n if m > 0, L_m ∘ L_n = L_m otherwise",
            {"L{m},L{n} for m > 0": "L{n}", "L{m},L{n} for m <= 0": "L{m}"},
        ),
    ],
)
def test_guards(text, product):
    g = pl.from_rules("L{m}", RULE, product)
    assert from_relations(WITT + text) == g
    for written in pl.text(g), pl.latex(g):
        assert from_relations(written) == g


@pytest.mark.parametrize(("a", "b"), [("x", "y"), (r"\alpha", r"\beta"), ("A", "B")])
def test_any_letter_is_an_index(a, b):
    text = f"[L_{a}, L_{b}] = ({a} - {b}) L_{{{a} + {b}}}"
    assert from_relations(text) == pl.from_rules("L{m}", RULE)


def test_half_integers_and_steps():
    text = (
        WITT + r", [L_m, Y_r] = (\frac m2 - r) Y_{m+r},"
        r" \quad m, n \in \mathbb Z, r \in \mathbb Z + \frac12"
    )
    g = from_relations(text)
    assert (g("[L{2}, Y{1/2}]"), pl.verify(g, laws="jacobi").ok) == (g("Y{5/2}/2"), True)
    assert from_relations(pl.latex(g)) == from_relations(pl.text(g)) == g
    even = pl.from_rules("L{m} for m % 2 == 0", RULE)
    assert from_relations(WITT + r", m, n \in 2\mathbb Z") == from_relations(pl.latex(even)) == even


@pytest.mark.parametrize("basis", [None, "e{i} for 1 <= i <= n"])
@pytest.mark.parametrize("bound", [r"2 \le i \le n-1", r"i = 2, \dots, n - 1"])
def test_a_family_of_every_dimension(bound, basis):
    g = from_relations(f"[e_1, e_i] = e_{{i+1}}, {bound}", basis)
    assert pl.verify(g, laws="jacobi")["jacobi"].status == "proved"
    assert pl.find_isomorphism(g.specialize(n=5), FILIFORM)
    assert from_relations(pl.latex(g)) == from_relations(pl.text(g)) == g


def test_the_dimension_in_an_operand():
    text = r"[e_i, e_{n-i}] = (-1)^i e_n, 1 \le i < n - i, \quad n \geq 3"
    g = from_relations(text).specialize(n=5)
    assert (g.dimension, g("[e{1}, e{4}]"), g("[e{1}, e{3}]")) == (5, g("-e{5}"), 0)


def test_an_operand_with_a_computed_index():
    g = from_relations(r"[L_m, Y_{n+\frac12}] = (n + \frac{1-m}{2}) Y_{m+n+\frac12}")
    assert g("[L{2}, Y{3/2}]") == g("Y{7/2}/2")
    g = from_relations(r"[e_{2i-1}, e_{2i}] = e_{2n+1}, 1 \le i \le n").specialize(n=2)
    assert (g("[e{3}, e{4}]"), g("[e{2}, e{3}]"), g.dimension) == (g("e{5}"), 0, 5)


@pytest.mark.parametrize(
    "text",
    [
        "[e_1,e_i] = e_{i+1}\n[e_2,e_i] = e_{i+2} for i ≥ 3",
        r"[e_{1},e_{i}] &= e_{i+1} \\ [e_{2},e_{i}] &= e_{i+2} \text{ for } i \geq 3",
    ],
)
def test_a_condition_after_two_lines(text):
    g = from_relations(text)
    assert (g("[e{1}, e{2}]"), g("[e{1}, e{3}]")) == (0, g("e{4}"))


@pytest.mark.parametrize(
    "text",
    [
        "L_m ∘ L_n = L_{m+n} if m, n ≥ 2, L_m ∘ L_n = 0 otherwise",
        "For m, n ∈ ℤ, L_m ∘ L_n = L_{m+n} for m, n ≥ 2",
        "L_m ∘ L_n = L_{m+n} if m, n ≥ 2, where m, n ∈ ℤ",
        r"L_m ∘ L_n = \mathbf{1}_{\{m, n \geq 2\}} L_{m+n}",
    ],
)
def test_a_guard_does_not_cut_the_basis(text):
    g = from_relations(text)
    assert (g("L{1} |> L{2}"), g("L{2} |> L{2}")) == (0, g("L{4}"))
