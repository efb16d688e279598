"""Relations with indices, as papers print them, against the same rules written by hand."""

import pytest

import postlie as pl

WITT = {"L{m},L{n}": "(m - n) L{m + n}"}
PASTED = "[L_m, L_n] = (m-n) L_{m+n}"


@pytest.mark.parametrize(
    "text",
    [
        PASTED + r" + \frac{m^3-m}{12} \delta_{m+n,0} c",
        PASTED + r" + \frac{c}{12}(m^3-m)\delta_{m,-n} \quad \text{for all } m, n \in \mathbb{Z}.",
        r"[L_i,L_j]=(i-j)L_{i+j}+\tfrac{1}{12}i(i^2-1) c\,\delta_{i+j},\ \forall i,j\in\mathbb Z",
        "[Lₘ,Lₙ] = (m−n)Lₘ₊ₙ + δₘ₊ₙ,₀ (m³−m)/12 c",
        "[L{m}, L{n}] = (m - n) L{m + n} + (m^3 - m)/12 when(m + n == 0) c",
    ],
)
@pytest.mark.parametrize("basis", [None, "L c", ["L{m}", "c"]])
def test_virasoro(text, basis):
    rule = "(m - n) L{m + n} + when(m + n == 0) (m^3 - m)/12 c"
    assert pl.from_relations(text, basis) == pl.from_rules("L{m} c", {"L{m},L{n}": rule})


@pytest.mark.parametrize(
    "value",
    [
        r"\begin{cases} (n-m) L_{m+n}, & m \geq 2, \\ 0, & \text{otherwise}. \end{cases}",
        r"\begin{cases} 0 & \text{if } m < 2 \\ (n-m) L_{m+n} & \text{else} \end{cases}",
        r"(n-m) \begin{cases} 1 & m > 1 \\ 0 & m \le 1 \end{cases} L_{m+n}",
        r"\left\{\begin{array}{ll} (n-m) L_{m+n} & m > 1 \\ 0 & m < 2 \end{array}\right.",
        r"(n-m) L_{m+n} \text{ if } m \geq 2, \quad L_m \circ L_n = 0 \text{ otherwise}",
        r"(n-m) L_{m+n} \quad (m \geq 2)",
    ],
)
def test_cases(value):
    g, witt = pl.from_relations(rf"{PASTED}, L_m \circ L_n = {value}"), pl.example("witt")
    assert pl.verify(pl.morphism(g, witt, {"L{m}": "L{m}"}), laws="axioms").ok


def test_a_common_bound_is_the_range():
    half = pl.from_rules("L{m} for m >= -1", WITT)
    for bound in r"m, n \geq -1", r"m,n \in \mathbb{Z}_{\geq -1}", "(m > -2, n > -2)":
        assert pl.from_relations(f"{PASTED}, {bound}") == half
    block = pl.from_relations("[L_{m,i}, L_{n,j}] = (n(i+1) - m(j+1)) L_{m+n,i+j}, i, j ≥ 0")
    assert (block.has_key(("L", -1, 0)), block.has_key(("L", 0, -1))) == (True, False)
    units = r"[E_{ij},E_{kl}] = \delta_{jk}E_{il} - \delta_{li}E_{kj}, 1 \le i,j,k,l \le 3"
    assert pl.from_relations(units).dimension == 9
    with pytest.raises(pl.ParseError, match="the last relation or all 2"):
        pl.from_relations(f"{PASTED}, L_m ∘ L_n = L_{{m+n}}, m, n ≥ 2")


def test_the_heisenberg_virasoro_algebra():
    text = PASTED + (
        r"+\frac{m^3-m}{12}\delta_{m+n,0}C_L, [L_m,I_n]=-nI_{m+n}-(m^2+m)\delta_{m+n,0}C_{LI},"
        r"[I_m,I_n]=m\delta_{m+n,0}C_I, [L_m, C_I] = [I_m, C_L] = 0"
    )
    g = pl.from_relations(text)
    assert g("[I{-2}, L{2}]") == g("-2 I{0} + 6 C_LI")
    assert pl.verify(g, laws="jacobi")["jacobi"].status == "proved"
    assert not pl.verify(pl.from_relations(text.replace("m^2+m", "m^4")), laws="jacobi").ok


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"L_m \circ L_n = (n+\alpha) L_{m+n}", "not declared: alpha"),
        ("[L_m, L_n] = L_{m+k}", "'k' is an unbound index"),
        (r"e_i e_j = e_{i+j}, 2 \le i + j \le n", "where the indices of e start"),
        ("[E_{ij}, E_{jk}] = E_{ik}, 1 ≤ i < j < k ≤ 3", "may bound the basis"),
        (PASTED + ", mn > 0", "not affine"),
        (PASTED + r", m, n \in \mathbb{N}", "authors differ"),
        (PASTED + r", m, n \in \mathbb{R}", "indices are integers"),
        (PASTED + ", L_m ∘ L_n = n L_{m+n}, m ≥ 2", "the last relation or all 2"),
        (PASTED + ", for m ≥ 2, L_m ∘ L_n = n L_{m+n}", "before it or the one after"),
        (PASTED + ", L_m ∘ L_n = f(m) L_{m+n}", "value of a function"),
        (r"L_m ∘ L_n = \left[\frac n2\right] L_{m+n}", "integer part"),
        (r"[L_m, L_n] = [m - n] L_{m+n}", "q-number"),
        (r"[A_i, B_j] = i \delta_{ij} Z", "the index or √−1"),
        (r"[J_i, J_j] = i \epsilon_{ijk} J_k", "the index or √−1"),
        (r"[e_\alpha, e_\beta] = e_{\alpha+\beta}", "label of a root"),
        (r"[e_i, e_j] = (j - i) e_{i+j}, 1 \le i, j \le 5", "not in the basis|outside|range"),
        (PASTED + ", [L_m, L_n] = 0", "another value"),
        (PASTED + ", [L_i, L_j] = 0", "two rules apply"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(pl.ParseError, match=message):
        pl.from_relations(text)


@pytest.mark.parametrize(
    ("delta", "guard"),
    [("_{1n}", "n == 1"), ("_{m0}", "m == 0"), ("_{11}", "0 == 0"), ("^m_{-n}", "m == -n")],
)
def test_a_delta_without_a_comma_compares_its_two_indices(delta, guard):
    g = pl.from_relations(rf"L_m \circ L_n = \delta{delta} L_{{m+n}}")
    assert g == pl.from_rules("L{m}", product={"L{m},L{n}": f"when({guard}) L{{m + n}}"})


def test_indices_that_are_vectors_are_not_taken_for_integers():
    with pytest.raises(pl.ParseError, match="indices are integers"):
        pl.from_relations(PASTED + r", m, n \in \mathbb{Z}^2")
    text = r"[L_{m,n}, L_{p,q}] = (mq - np) L_{m+p,n+q}"
    assert pl.from_relations(text + r", (m,n), (p,q) \in \mathbb{Z}^2") == pl.from_relations(text)


@pytest.mark.parametrize("width", [20, None])
@pytest.mark.parametrize(
    "basis", [["L{m} for m >= -1", "c"], ["L{m}", "W{m}", "T{a,b} for a > 0 and b > 0", "c1"]]
)
def test_ranges_and_names_in_no_rule_read_back(basis, width):
    g = pl.from_rules(basis, WITT)
    assert pl.from_relations(pl.latex(g, width=width)) == pl.from_relations(pl.text(g)) == g
