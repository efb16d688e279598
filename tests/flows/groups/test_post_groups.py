"""Post-groups and the factorisation, against exponentials in U(g) and against matrices."""

import pytest
import sympy

import postlie as pl
from postlie.theorems.propositions.post_group_laws import POST_GROUP_LAWS

PLANAR = pl.truncate(pl.FreePostLie(), 4)
SL2 = pl.sl(2)


def exponential(x, order=4):
    """exp(x) in U(g), without the words of a size past `order`."""
    return cut(pl.exp(x, order).partial_sum())


def cut(A, order=4):
    U = A.parent
    return U.sum(c * U.monomial(w) for w, c in A.terms().items() if U.size(w) <= order)


def test_the_operations_are_those_of_the_exponentials():
    G = pl.post_group(PLANAR)
    x, y = PLANAR("2 [] - [[]] + [[][]]"), PLANAR("3 [] + 5 [[]]")
    X, Y = exponential(x), exponential(y)
    assert exponential(G.multiply(x, y)) == cut(X * Y)
    assert G.act(x, y) == X @ y
    assert exponential(G.star(x, y)) == cut(X.star(Y))
    assert exponential(G.inverse(x)) == cut(X.antipode())
    assert exponential(G.star_inverse(x)) == cut(X.parent(X.parent.star_algebra()(X).antipode()))
    u = G.act(x, y)
    assert G.yang_baxter(x, y) == (u, G.star(G.star(G.star_inverse(u), x), y))


def upper_triangular(n):
    """A nilpotent algebra that its sizes do not grade."""
    units = {f"E{i}{j}": sympy.SparseMatrix(n, n, {(i, j): 1}) for j in range(n) for i in range(j)}
    return pl.matrix_pre_lie(units)


def test_the_group_of_an_associative_algebra_is_its_circle_group():
    g = upper_triangular(4)
    G = pl.post_group(g)
    x, y = G.symbolic_elements()
    assert G.order == 3
    assert G.star(x, y) == x + y + x @ y


def test_powers_that_stall_and_then_fall():
    # a has one factor, b two, c four and d eight.
    g = pl.from_table("a b c d", product={"a,a": "b", "b,b": "c", "c,c": "d"})
    dense = pl.change_basis(g, ["a + b", "a - c", "b + d", "a + c + 2 d"])
    assert [pl.post_group(h, check=False).order for h in (g, dense)] == [8, 8]


@pytest.mark.parametrize(
    "make",
    [
        lambda: PLANAR,
        lambda: pl.example("heisenberg-family"),
        lambda: pl.from_table(
            "x y z", None, {"x,x": "a z", "y,y": "b z"}, "a b", equations=["a b"]
        ),
        lambda: pl.truncate(pl.DecoratedTrees(), 3),
        lambda: pl.change_basis(
            upper_triangular(3), {"a": "E01 + E02", "b": "E12 - E01", "c": "E12"}
        ),
    ],
)
def test_verify_proves_the_laws(make):
    report = pl.verify(pl.post_group(make()))
    assert [result.status for result in report.results] == ["proved"] * 6


def test_each_law_fails_in_a_broken_algebra():
    bracket = {"a,b": "d", "c,d": "e"}
    g = pl.from_table("a b c d e", bracket, {"a,b": "d", "c,d": "2 e", "d,a": "e"})
    with pytest.raises(pl.AxiomError):
        pl.post_group(g)
    report = pl.verify(pl.post_group(g, check=False))
    assert [report[law.name].status for law in POST_GROUP_LAWS] == ["failed"] * 6


def test_formulas():
    G = pl.post_group(pl.from_table("x1 x2 x3", {"x1,x2": "x3"}, {"x1,x1": "k x3"}, "k"))
    formulas = G.formulas()
    R = formulas.x.parent.ring
    assert formulas["star"][2] == R("x_3 + y3 + k x_1 y1 + (x_1 y2 - x_2 y1)/2")
    assert formulas["star_inverse"][2] == R("-x_3 + k x_1^2")
    assert len(formulas["yang_baxter"]) == 6
    assert list(G.formulas("act").as_dict()["formulas"]) == ["act"]
    assert r"(x \triangleright y)_{3}" in pl.latex(G)
    with pytest.raises(pl.PostLieError, match="did you mean 'star'"):
        G.formulas("start")


@pytest.mark.parametrize(
    "g",
    [
        pl.FreePostLie(),
        pl.example("gl2-qr"),
        pl.from_table("x y", {"x,y": "y"}),
        pl.from_table("x y", product={"x,y": "y"}),
        pl.from_table("x y", product={"y,x": "y", "x,x": "x"}),
    ],
    ids=str,
)
def test_what_is_not_nilpotent_points_to_truncate(g):
    with pytest.raises(pl.PostLieError, match="truncate"):
        pl.post_group(g)


def test_the_lu_factors_are_those_of_the_matrix_exponential():
    g, t = pl.gl(2, splitting="lu"), sympy.Symbol("t")
    plus, minus = pl.factorization(g("E12 + E21"), 6)
    lower, upper = (
        sum(
            (t**n * sympy.Matrix(g.to_matrix(A)) for n, A in enumerate(pl.exp(part))),
            sympy.zeros(2),
        )
        for part in (plus, minus)
    )
    cosh, sinh = sympy.cosh(t), sympy.sinh(t)
    exact = [1, 0, sinh / cosh, 1, cosh, sinh, 0, 1 / cosh]
    assert [*lower, *upper] == [sympy.series(entry, t, 0, 7).removeO() for entry in exact]


@pytest.mark.parametrize(
    ("g", "text"),
    [
        (pl.gl(3, splitting="qr"), "E21 + 2 E13 - E32 + E11"),
        (pl.from_splitting(pl.example("witt"), lambda m: m >= 2), "L{2} + L{-1}"),
        # No projection, so no splitting.
        (pl.from_rota_baxter(SL2, {"E12": "-E12", "H1": "k H1"}, parameters="k"), "E12 + E21 + H1"),
    ],
    ids=str,
)
def test_the_factors_multiply_to_the_exponential(g, text):
    plus, minus = pl.factorization(g(text), 3)
    assert pl.exp(plus) * pl.exp(minus) == pl.exp(g(text), 3)
    assert plus[1] == -g.operator(text)
    assert pl.verify(g, 3, "factorization")["factorization"].holds


def test_the_factorization_fails_without_the_rota_baxter_identity():
    h = pl.from_rota_baxter(SL2, {"E12": "E21", "H1": "E12 + 2 H1"})
    assert pl.verify(h, 3, "factorization")["factorization"].status == "failed"
    witt = pl.from_rota_baxter(pl.example("witt"), lambda x: x.bracket(x.parent("L{1}")))
    with pytest.raises(pl.AxiomError, match="no Rota–Baxter operator"):
        pl.factorization(witt("L{2} + L{-1}"), 4)


@pytest.mark.parametrize(
    "g", [pl.gl(2), pl.FreePostLie("E11"), pl.from_rota_baxter(pl.gl(2), {}, 0)]
)
def test_a_factorization_needs_an_operator_of_weight_one(g):
    with pytest.raises(pl.PostLieError, match="weight 1"):
        pl.factorization(g("E11"), 2)


def test_the_factorization_is_skipped_for_matrices_with_another_operator():
    # The identity matrix is central, so this R has the product of the operator 0.
    g = pl.gl(2, rota_baxter=lambda m: [[m[0][0], 0], [0, m[0][0]]])
    report = pl.verify(g, 2)
    assert report.ok
    assert report["factorization"].reason.endswith("its operator is no Rota–Baxter operator")


def test_a_matrix_algebra_keeps_its_operator(tmp_path):
    g = pl.gl(2, splitting="qr")
    pl.save(g, tmp_path / "g.toml")
    family = g.over(pl.ring("k"))
    for h in g, pl.load(tmp_path / "g.toml"), family, family.specialize(k=1):
        assert (str(h.operator("E21 + E11")), h.weight) == ("E12 - E21", 1)
    with pytest.raises(pl.PostLieError, match="without a splitting"):
        pl.gl(2).operator("E11")


def test_words_evaluate_to_matrices():
    g = pl.gl(3, splitting="lu")
    U, x, y = pl.enveloping(g), g("E21 + 2 E13 - E32"), g("E11 - E23 + 3 E31")
    X, Y = pl.to_sympy(x), pl.to_sympy(y)
    assert sympy.Matrix(g.to_matrix(U(y) * x * y + 2)) == Y * X * Y + 2 * sympy.eye(3)
    for h, other in (g, g.double()), (pl.matrix_pre_lie(3),) * 2:
        with pytest.raises(pl.PostLieError, match="not the commutator"):
            h.to_matrix(pl.enveloping(other)("E12^2"))


@pytest.mark.parametrize(
    ("g", "text", "first"),
    [
        (pl.example("sl2-triangular"), "e + 2 f + h", "2 f"),
        (pl.lie_algebra("G2", splitting="triangular"), "e1 + e2 + f1 - f3", "f1 - f3"),
        (pl.lie_algebra("gl2-triangular"), "E11 + E12 + E21", "E21"),
        (pl.example("witt"), "L{5} + L{-4}", "L{5}"),
        (pl.example("virasoro"), "L{2} + L{-2} + c", "L{2}"),
    ],
    ids=str,
)
def test_a_splitting_of_the_basis_is_read_off_the_product(g, text, first):
    plus, minus = pl.factorization(g(text), 3)
    assert pl.exp(plus) * pl.exp(minus) == pl.exp(g(text), 3)
    assert plus[1] == g(first)


def test_it_is_enough_that_the_left_multiplications_are_nilpotent():
    product = {"a,c": "d", "b,b": "d", "c,a": "d", "d,a": "b", "d,b": "-c"}
    g = pl.from_table("a b c d", product=product)
    assert pl.describe(g).product.right_powers[-1]
    G, x, y = pl.post_group(g), g("2 a - b + c + 3 d"), g("a + 5 b - d")
    assert G.act(x, y) == pl.exp(x, 12).partial_sum() @ y
    assert [result.status for result in pl.verify(G).results] == ["proved"] * 6
    with pytest.raises(pl.AxiomError):
        pl.post_group(pl.from_table("a b c d", product=product | {"d,b": "c"}), check=False)


def test_formulas_are_refused_by_their_size_and_not_by_their_degree():
    assert len(pl.post_group(pl.lie_algebra("filiform20")).formulas("multiply")["multiply"]) == 20
    with pytest.raises(pl.LimitError, match="size of a formula"):
        pl.post_group(pl.lie_algebra("strictly-triangular14"), check=False).formulas()


def test_parts_that_are_no_subalgebras_are_no_splitting():
    g = pl.from_table("x y z", {"x,y": "z"}, {"x,y": "-z", "y,x": "z"})
    with pytest.raises(pl.PostLieError, match="shows no splitting"):
        pl.factorization(g("x + z"), 2)


def test_a_dense_basis_gives_the_same_group():
    g = pl.truncate(pl.FreePreLie(), 3)
    a, b, c, d = g.generators()
    vectors = [a + 2 * b - d, b - a + c, 2 * a + c + d, a - b + 2 * c - 2 * d]
    dense = pl.change_basis(g, vectors)
    G, H = pl.post_group(g), pl.post_group(dense)

    def in_g(x):
        return g.sum(
            x.terms().get(key, 0) * v for key, v in zip(dense.basis(), vectors, strict=True)
        )

    x, y, *_ = dense.generators()
    assert in_g(H.star(x, y)) == G.star(in_g(x), in_g(y))
    assert [*map(in_g, H.yang_baxter(x, y))] == [*G.yang_baxter(in_g(x), in_g(y))]


def test_a_further_operation_is_not_dropped():
    g = pl.variety("post-lie").extended({"R": 1}, []).table("x y", {"R": {"x": "y"}})
    with pytest.raises(pl.PostLieError, match=r"operation R|expected a Lie algebra"):
        pl.post_group(g)


def test_a_graded_algebra_is_not_taken_for_a_dense_one():
    assert pl.post_group(pl.truncate(pl.FreePostLie(), 5)).formula_length(3) < 10**6
