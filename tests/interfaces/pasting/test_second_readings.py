"""Texts that look like one algebra to a reader, and could pass for another."""

import pytest

import postlie as pl

WITT = "[L_p,L_q]=(p-q)L_{p+q}"
ROTATIONS = r"[J_a,J_b]=\epsilon_{abc}J_c, [J_a,P_b]=\epsilon_{abc}P_c"
CONFORMAL = r"[J_a,K_b]=\epsilon_{abc}K_c, [D,P_a]=P_a, [D,K_a]=-K_a, "
CONFORMAL += r"[K_a,P_b]=\delta_{ab}D+\epsilon_{abc}J_c"


@pytest.mark.parametrize(
    ("text", "dimension"),
    [
        (r"[L_0,L_{\pm1}]=\mp L_{\pm1}, [L_1,L_{-1}]=2L_0", 3),
        (f"{ROTATIONS}, [P_a,P_b]=0", 6),
        (f"{ROTATIONS}, {CONFORMAL}", 10),
    ],
)
def test_a_textbook_algebra_has_its_dimension(text, dimension):
    g = pl.from_relations(text)
    assert g.dimension == dimension
    assert pl.verify(g, laws="axioms").ok


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (r"A(\lambda_i): [x,e_i]=\lambda_i e_i, i=1,2. [y,e_1]=e_2", {}, "is one parameter"),
        (WITT + r"+a_p\delta_{p+q,0}c", {"parameters": "a_p"}, "is one parameter"),
        (WITT + r"+f(p-q)\delta_{p+q,0}c", {"parameters": "f"}, "value of a function"),
        (WITT + r"+p^3\delta(p+q)c", {}, "value of a function"),
        (
            r"[y,x]=x, R=\begin{pmatrix}1&0\\0&0\end{pmatrix}",
            {"variety": "rota-baxter-lie at weight = 0"},
            "order of the basis",
        ),
    ],
)
def test_is_refused(text, options, cause):
    with pytest.raises(pl.ParseError, match=cause):
        pl.from_relations(text, **options)


def test_an_operator_identity_does_not_take_a_basis_element_for_a_variable():
    with pytest.raises(pl.ParseError, match="h may be a basis element"):
        pl.operators(pl.lie_algebra("sl2"), ["D([x,y]) == [D(x),y] + [x,D(y)]", "D(h) == 0"])


def test_an_operator_identity_may_have_factors_side_by_side():
    g = pl.variety("associative").table("a b", {"product": {"a,a": "a", "a,b": "b"}})
    assert [each.dimension for each in pl.operators(g, "D(x y) == D(x) y + x D(y)")] == [2]


def test_a_law_without_products_runs_on_a_hopf_algebra():
    U = pl.enveloping(pl.lie_algebra("sl2"))
    assert [pl.verify(U, 2, [text]).ok for text in ("A + A == 2 A", "A^2 == 0")] == [True, False]


@pytest.mark.parametrize("row", ["Heisenberg: see above", "Sum & $A + A$", "Dual & $e_1e_2 - e_2$"])
def test_a_row_with_a_word_for_a_name_is_not_passed_over(row):
    with pytest.raises(pl.ParseError, match=row[:3]):
        pl.from_list(
            rf"$A$ & $e_1e_1 = e_1$ \\ {row} \\ $B$ & $e_1e_1 = e_2$", variety="commutative"
        )


def test_such_a_row_is_read_under_the_heads_of_its_columns():
    text = (
        r"Name & $e_1e_1$ & $e_2e_2$ \\ $A_1$ & 0 & 0 \\ Odd & $e_2$ & $e_1$ \\ $A_2$ & $e_1$ & 0"
    )
    assert [*pl.from_list(text, variety="commutative")] == ["A1", "Odd", "A2"]


@pytest.mark.parametrize("first", ["Algebra", "Lie algebra", ""])
@pytest.mark.parametrize("head", ["Nilpotent if", "Excluded", "Sub-adjacent Lie algebra"])
def test_a_column_of_remarks_defines_nothing(first, head):
    text = rf"{first} & Products & {head} \\ $C(a)$ & $e_1e_1 = e_2$, $e_2e_2 = a e_1$ & $a = 0$"
    with pytest.raises(pl.ParseError, match="may not define"):
        pl.from_list(text, variety="commutative")
