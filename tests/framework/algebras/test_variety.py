import pickle

import pytest

import postlie as pl


def test_arities_come_from_the_identities_or_are_stated():
    assert pl.variety(["t", "m"], ["t(m(x, y), t(x, y, z), z) == 0"]).operations == {"t": 3, "m": 2}
    assert pl.variety({"t": 3}, []).dimensions(5) == [1, 0, 6, 0, 360]


def test_any_symbol_and_braces():
    V = pl.variety(
        {"product": "*", "poisson": "{}"},
        ["x*y == y*x", "(x*y)*z == x*(y*z)", "{x, x} == 0", "{x, y*z} == {x, y}*z + y*{x, z}"],
    ).where("{x, {y, z}} == {{x, y}, z} + {y, {x, z}}")
    assert V.dimensions(4) == [1, 2, 6, 24]


def test_coefficients_are_exact():
    half = pl.variety(["m"], ["m(x, y)/2 + 0.5 m(y, x) == m(x, y)"])
    assert half.dimensions(4) == [1, 1, 3, 15]


@pytest.mark.parametrize(
    ("operations", "identity", "message"),
    [
        (["m"], "n(x, y) == 0", "known function"),
        (["m"], "x |> y == 0", "unknown operation; the operations are m"),
        (["m"], "[x, y] == 0", "unknown operation"),
        (["m"], "m(x, y) == m(x, y, z)", "m takes 2 arguments, not 3"),
        ({"m": 0}, "x == x", "at least 1"),
        (["m", "n"], "x y == y x", "none of the operations"),
        (["m"], "m(x, y) == k m(y, x)", "list it in parameters"),
        (["m"], "m(x, y) == 1", "no element"),
        (["m"], "m(x, m) == 0", "cannot be a variable"),
        (["m"], "m(x, y)", "lhs == rhs"),
        ({"m": "∘"}, "x ∘ y ∘ z == 0", "parentheses"),
        ({"m": "∘", "n": "⋆"}, "x² ∘ y == 0", "none of the operations"),
        ({"m": "+"}, "x == x", "cannot be the symbol"),
        ({"m": "▷", "n": "|>"}, "x == x", "two operations have the symbol"),
        ([], "x == x", "at least one operation"),
    ],
)
def test_what_cannot_be_read_is_refused(operations, identity, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.variety(operations, [identity])


def test_an_added_identity_cannot_hide_behind_an_axiom():
    with pytest.raises(pl.PostLieError, match="named 'derivation'"):
        pl.variety("lie").where(derivation="[x, y] == 0")


def test_a_smaller_variety_keeps_the_paper_and_adds_its_axiom():
    V = pl.variety("post-lie").where(commutative="x |> y == y |> x")
    g = V.table("e f h", {"bracket": {"e,f": "h"}, "product": {"e,f": "h"}})
    report = pl.verify(g, degree=2)
    assert isinstance(g, pl.PostLieAlgebra)
    assert [result.name for result in report if result.status == "failed"] == ["commutative"]
    assert report["isomorphism_product"].status == "checked"
    assert "It is not a post-Lie algebra with x ▷ y == y ▷ x" in str(report)


def test_a_family_gets_its_conditions():
    A = pl.variety("associative").table("p n", {"product": {"p·p": "p", "p n": "k n"}}, "k")
    assert pl.verify(A).conditions == (A.ring("k^2 - k"),)
    assert pl.verify(A.specialize(k=1)).ok


def test_an_identity_that_is_not_multilinear_is_polarised():
    # The identity holds on each basis element, and fails on their sum.
    A = pl.variety(["m"], ["m(x, x) == 0"]).table("a b", {"m": {"a,b": "a"}})
    assert pl.verify(A).results[0].witness.assignment == "x = a + b"


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"tripel": {}}, "no operation 'tripel'; did you mean 'triple'"),
        ({"triple": {"a,b": "a"}}, "expected 3 names"),
        ({"triple": {"a,b,c": "a"}}, "'c' is not in the basis"),
        ([], "by operation"),
    ],
)
def test_bad_entries(entries, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.variety("lie-triple-system").table("a b", entries)


def test_an_entry_under_the_wrong_symbol_is_refused():
    with pytest.raises(pl.ParseError):
        pl.variety("dendriform").table("a", {"left": {"a ≻ a": "a"}})


def test_results_print_and_pickle():
    V = pl.variety("novikov")
    assert V.koszul_test(5).status == "refuted"
    undecided = pl.variety("lie").koszul_test(4)
    assert "does not prove" in str(undecided)
    with pytest.raises(pl.PostLieError, match="cannot prove"):
        bool(undecided)
    for result in V, V.dimensions(3), V.multiplicities(3), undecided:
        assert pickle.loads(pickle.dumps(result)) == result
        assert result.as_dict()["format"] == 1
        assert pl.latex(result)


def test_only_a_binary_quadratic_variety_has_a_dual():
    for name in "jordan", "lie-triple-system":
        with pytest.raises(pl.PostLieError, match=r"quadratic|binary"):
            pl.variety(name).koszul_dual()


def test_a_variety_without_a_name_is_called_by_its_identities():
    magma = pl.variety({"m": "*"})
    V = magma.where("x * y == y * x")
    assert str(V.free("x")) == "free algebra with x * y == y * x on x"
    assert str(magma.free("x")) == "free algebra with no identities for m on x"
    assert V.koszul_dual().description == (
        "It is the Koszul dual of the variety of algebras with x * y == y * x."
    )
    with pytest.raises(pl.PostLieError, match=r"not defined here; the operations are m \(\*\)"):
        pl.prove("[x, y] == 0", V)


def test_the_forecast_knows_elimination_and_the_end_of_a_nilpotent_variety():
    with pytest.raises(pl.LimitError, match="arity 10"):
        pl.variety("jordan").dimensions(10)
    assert pl.variety("alternative").koszul_dual().dimensions(40) == [1, 2, 5, 12, 15] + [0] * 35


def test_an_arity_without_operations_says_so():
    assert "dimension 0" in pl.latex(pl.variety("lie-triple-system").multiplicities(2))
