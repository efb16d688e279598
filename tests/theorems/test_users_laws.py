import pickle

import pytest
from hypothesis import given, strategies as st
from specimens import Witt, sl2, sl2_family

import postlie as pl
from postlie.framework.laws.points import Degree


def result_of(g, law, degree=3):
    (result,) = pl.verify(g, degree, [law])
    return result


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("[x, x] == 0", "proved"),
        ("x |> y == y |> x", "failed"),
        ("x |> x == 0", "failed"),
        ("x |> [x, y] == [x |> x, y] + [x, x |> y]", "proved"),
        ("star(x, y) - star(y, x) == double_bracket(x, y)", "proved"),
        ("[x, multiply(y, y)] == [x, y] y + y [x, y]", "proved"),
        ("(x + 1)^2 == x^2 + 2 x + 1", "proved"),
        ("multiply(x, x) == x", "failed"),
        ("S(x y) == y x", "proved"),
        ("Δ(x) == x ⊗ 1", "failed"),
        ("1 == 2", "failed"),
    ],
)
def test_identities_in_finite_dimension_are_decided(text, status):
    assert result_of(sl2(), text).status == status


def test_a_square_that_vanishes_on_the_basis_is_refuted_on_a_sum():
    g = sl2()
    assert all(x @ x == 0 for x in g.generators())
    assert result_of(g, "x |> x == 0").witness.arguments == (g("e + f"),)


@pytest.mark.parametrize(
    "text",
    [
        "x |> x == x",  # holds at 0 and at the basis element
        "(x |> x) |> x + 2 x == 3 x |> x",  # also at twice the basis element
        "x |> x + y == x + y",
    ],
)
def test_parts_of_different_degree_cannot_cancel(text):
    assert result_of(pl.matrix_pre_lie(1), text).status == "failed"


@given(
    st.lists(st.integers(0, 3), max_size=4), st.integers(0, 1), st.integers(1, 3), st.integers(1, 6)
)
def test_the_points_are_distinct_and_counted_right(counts, lowest, highest, bound):
    keys = {size: [(size, n) for n in range(count)] for size, count in enumerate(counts)}
    degree = Degree(lowest, highest)
    points = degree.points(keys, bound)
    distinct = [len({tuple(sorted(p)) for p in points.get(n, ())}) for n in range(bound + 1)]
    assert distinct == degree.counts(counts, bound)


def test_variables_in_the_enveloping_algebra_include_the_unit():
    text = "star(A, B) == A B + A |> B"
    assert result_of(sl2(), text).status == "proved"
    assert result_of(sl2(), pl.identity(text, in_enveloping="B")).status == "checked"
    assert result_of(sl2(), pl.identity(text, in_enveloping="A B")).witness.arguments == (1, 1)


def test_square_brackets_in_an_identity_are_never_trees():
    result = result_of(pl.FreePostLie(), "[x, y] == -[y, x]")
    assert (result.status, result.formula) == ("checked", "[x, y] == -[y, x], for all x, y in g")
    assert result_of(pl.FreePostLie(), "[x, x |> x] == 0").status == "failed"


def test_an_identity_speaks_of_the_algebras_own_operations():
    text = "[x, y] == 0"
    abelian_double = pl.from_table("x y", {"x,y": "y"}, {"x,y": "-y"})
    assert result_of(abelian_double, text).status == "failed"
    assert result_of(abelian_double.double(), text).status == "proved"


def test_a_parameter_is_no_variable():
    g = sl2_family()
    result = result_of(g, "(k - 1) x |> y == 0")
    assert (result.witness.names, result.conditions) == (("x", "y"), (g.ring("k - 1"),))


@pytest.mark.parametrize(
    ("law", "cause"),
    [
        (lambda: pl.identity("x + y"), "lhs == rhs"),
        (lambda: "x / y == x", "'y' is not a scalar"),
        (lambda: "sqrt(x) y == x", "'x' is not a scalar"),
        (lambda: "exp(x) == 1", "no function 'exp'"),
        (lambda: "x^y == x", "an exponent"),
        (lambda: pl.identity("x == x", in_enveloping="A"), "no variable"),
        (lambda: pl.law(lambda x: x == x), "two sides"),
        (lambda: pl.law(lambda x: None), "two sides"),
        (lambda: pl.law(lambda x: iter(())), "no equation"),
        (lambda: pl.law(lambda x: (0.5, 0.5)), "floating"),
        (lambda: pl.law(lambda x: (x, pl.gl(1)("E11"))), "cannot combine"),
        (lambda: pl.law(lambda *xs: xs), "positional"),
        (lambda: pl.law("x == x"), "identity"),
    ],
)
def test_a_bad_law_names_its_cause(law, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.verify(sl2(), 3, [law()])


@pl.law
def square_vanishes(x):
    """x▷x = 0"""
    return x @ x


@pl.law(multilinear=True, in_enveloping=["A"])
def counit_of_action(x, A):
    yield (x @ A).counit(), 0
    yield (A @ x).counit(), 0


def test_a_python_law_is_sampled_unless_declared_multilinear():
    result = result_of(sl2(), square_vanishes)
    assert (result.name, result.formula, result.status) == ("square_vanishes", "x▷x = 0", "failed")
    assert result_of(sl2(), pl.law(lambda x: x.bracket(x))).status == "sampled"
    assert result_of(Witt(), pl.law(lambda x: x.bracket(x))).status == "sampled"
    assert (
        result_of(sl2(), pl.law(lambda x, y: (x + y, y + x), multilinear=True)).status == "proved"
    )
    assert result_of(sl2(), counit_of_action).status == "checked"


def test_a_decorated_law_pickles():
    assert pickle.loads(pickle.dumps(square_vanishes)) == square_vanishes


def test_two_laws_of_one_name_are_refused():
    with pytest.raises(pl.PostLieError, match="two different laws"):
        pl.verify(sl2(), laws=["jacobi", pl.identity("x == x", name="jacobi")])


def test_a_report_names_what_an_identity_divides_by():
    g = pl.from_table("x y", {"x,y": "y/d"}, parameters="c d")
    report = pl.verify(g, laws=["(c^2 - 1) x/(c - 1) == (c + 1) d x/d"])
    assert report.ok
    assert report.nonzero == (g.ring("d"), g.ring("c - 1"))
    assert "assuming d ≠ 0, c - 1 ≠ 0" in str(report)
