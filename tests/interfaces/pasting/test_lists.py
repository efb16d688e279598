"""A whole classification, in the layouts that papers use."""

import pytest

import postlie as pl

V = pl.variety("pre-lie")
ROWS = {
    "A1": V.table("e1 e2"),
    "A2": V.table("e1 e2", {"product": {"e1,e1": "e1"}}),
    "B": V.table(
        "e1 e2",
        {"product": {"e1,e2": "beta e1", "e2,e2": "e1 + beta e2"}},
        "beta",
        nonzero=["beta"],
    ),
}


@pytest.mark.parametrize(
    "text",
    [
        r"""\begin{table}[h] \centering \caption{Algebras of dimension 2.}
        \begin{tabular}{|l|l|l|} \hline Name & Non-zero products & Conditions \\ \hline
        $\mathcal{A}_1$ & abelian & \\ $\mathcal{A}_{2}$ & $e_1 e_1 = e_1$ & \\ \hline
        $B(\beta)$ & $e_1 e_2 = \beta e_1$, & $\beta \neq 0$ \\
         & $e_2 e_2 = e_1 + \beta e_2$ & \\ \hline \end{tabular} \end{table}""",
        r"""\begin{theorem} Every such algebra is isomorphic to one of the following:
        \begin{itemize} \item $A_1$: all products are zero;
        \item[$A_2$] $e_1 \cdot e_1 = e_1$;
        \item $B(\beta \ne 0)$: $e_1 \cdot e_2 = \beta e_1$,
           $e_2 \cdot e_2 = e_1
           + \beta e_2$. \end{itemize} \end{theorem}""",
        r"""\begin{align*} A_1 &: & e_1 e_1 &= 0, \\ A_2 &: & e_1^2 &= e_1, \\
        B^{\beta} &: & e_1 e_2 &= \beta e_1, \\ && e_2 e_2 &= e_1 + \beta e_2,
        \end{align*} where $\beta \in \mathbb{C}^*$.""",
        "A₁: e₁e₁ = 0\nA₂: e₁e₁ = e₁\nB(β), β ≠ 0: e₁e₂ = βe₁,\n   e₂e₂ = e₁ + βe₂",
        "(1) A1: e1e1 = 0; (2) A2: e1e1 = e1; (3) B(β): e1e2 = βe1; e2e2 = e1 + βe2 (β ≠ 0).",
        r"$A_1: e_1e_1 = 0$, $A_2: e_1e_1 = e_1$ \[ B(\beta)_{\beta \ne 0}: e_1e_2 = \beta e_1,"
        r" \quad e_2e_2 = e_1 + \beta e_2 \]",
        r"""\begin{tabular}{c|ccc} & $e_1e_1$ & $e_1e_2$ & $e_2e_2$ \\ $A_1$ & 0 & 0 & 0 \\
        $A_2$ & $e_1$ & & 0 \\ \multicolumn{4}{c}{Non-associative algebras} \\
        $B(\beta \ne 0)$ & 0 & $\beta e_1$ & $e_1 + \beta e_2$ \end{tabular}""",
        "(i) A1: e1e1 = 0\n(ii) A2: e1e1 = e1\n(iii) B(β): e1e2 = βe1, e2e2 = e1 + βe2.\n\n"
        "Here β ≠ 0.",
        "A1\t0\nA2\te1e1 = e1\nB(β)\te1e2 = βe1, e2e2 = e1 + βe2\tβ ≠ 0",
        "| Algebra | Products |\n|---|---|\n| A1 | trivial |\n| A2 | e1e1 = e1 |\n"
        "| B(β) | e1e2 = βe1, e2e2 = e1 + βe2, β ≠ 0 |",
        r"""A_1: L(e_1) = \begin{pmatrix} 0 & 0 \\ 0 & 0 \end{pmatrix} \\
        A_2: \begin{array}{c|cc} \cdot & e_1 & e_2 \\ e_1 & e_1 & 0 \\ e_2 & 0 & 0 \end{array} \\
        B(\beta): \begin{cases} e_1 e_2 = \beta e_1 \\ e_2 e_2 = e_1 + \beta e_2 \end{cases}
        \beta \ne 0""",
    ],
)
def test_one_list_in_many_layouts(text):
    assert pl.from_list(text, variety=V) == ROWS


def test_rows_without_names_are_numbered():
    text = r"\begin{enumerate} \item $[x,y] = z$ \item $[x,y] = \lambda y$ \end{enumerate}"
    found = pl.from_list(text, variety="lie")
    assert {name: (g.dimension, g.ring.parameters) for name, g in found.items()} == {
        "1": (3, ()),
        "2": (3, ("lambda",)),
    }


def test_given_parameters_belong_to_the_rows_that_use_them():
    found = pl.from_list("A: e1e1 = e1\nB: e1e1 = k e2", parameters="k", dimension=3)
    assert [(g.ring.parameters, g.dimension) for g in found.values()] == [((), 3), (("k",), 3)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("e1 e1 = e2", "no row"),
        ("A(α): e1e1 = αe2\nB(α): e1e1 = αe1\nwhere α ≠ 0", "the last row or in all"),
        ("A: e1e1 = e1\nB(α): e1e1 = β e1", "row B: line 2.*not declared: beta"),
        ("A: e1e1 = e1\nB: e1e1 = \\foo", "line 2"),
        ("A: e1e1 = e1\nA: e1e1 = 0", "row A: an earlier row"),
        ("A & e1e1 = e1 & simple \\\\ B & e1e1 = 0", "row A.*simple"),
        ("The commutative algebras are\n\nA: e1e2 = e1", "commutative"),
        ("A(α): e1e1 = α e1\n\nHere α is positive.", "positive|α|no relation"),
    ],
)
def test_a_row_that_cannot_be_read_is_named(text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        pl.from_list(text)


@pytest.mark.parametrize("name", ["r2", "C^2", "sl2"])
def test_the_latex_of_a_table_of_classes_reads_back(name):
    classes = pl.classify(pl.lie_algebra(name)).up_to_isomorphism()
    found = pl.from_list(pl.latex(classes), classes[0].algebra.basis())
    assert len(found) == len(classes)
    for g, entry in zip(found.values(), classes, strict=True):
        renamed = pl.from_relations(pl.latex(entry.algebra), g.basis(), g.ring.parameters)
        assert g == renamed
