"""Symmetric, symplectic, energy-preserving."""

import json

import pytest
import sympy
from gmpy2 import mpq
from hypothesis import given, settings, strategies as st

import postlie as pl
from postlie.flows.integrators import properties
from postlie.flows.integrators.series_properties import _geometry_of

G = pl.FreePreLie()
DOT, QUESTIONS = G("[]"), (pl.is_symmetric, pl.is_symplectic, pl.is_energy_preserving)
q, p, h = sympy.symbols("q p h")


@pytest.mark.parametrize(
    ("method", "orders"),
    [
        (pl.method("euler"), [1, 1, 1]),
        (pl.method("heun"), [3, 3, 2]),
        (pl.method("rk4"), [5, 4, 4]),
        (pl.method("implicit-midpoint"), [None, None, 2]),
        (pl.method("gauss6"), [None, None, 6]),
        (pl.lobatto(3), [None, 4, 4]),
        (pl.radau(2), [3, 3, 3]),
        # Two midpoint steps of different lengths.
        (pl.RungeKutta([["1/6", 0], ["1/3", "1/3"]], ["1/3", "2/3"]), [3, None, 2]),
    ],
)
def test_known_methods(method, orders):
    assert [question(method).order for question in QUESTIONS] == orders
    assert [bool(question(method)) for question in QUESTIONS] == [n is None for n in orders]


def test_redundant_and_shuffled_stages_change_nothing():
    # The midpoint rule with its stage doubled, and one more that nothing uses.
    A, b = [["1/3", "1/6", 0], [1, "-1/2", 0], [5, 6, 7]], ["1/4", "3/4", 0]
    padded = pl.RungeKutta(A, b)
    assert padded.is_symplectic().order is None
    assert padded.is_symmetric().order is None
    assert padded.stability_function() == pl.gauss(1).stability_function()
    shuffled = pl.collocation(["1/2", 0, 1])
    assert shuffled.is_symmetric()
    assert shuffled != shuffled.adjoint()


ENTRIES = st.sampled_from([0, "1/2", "1/4", 1, "-1/2"])
ROWS = st.lists(ENTRIES, min_size=2, max_size=2)


@settings(max_examples=25, deadline=None)
@given(ROWS, ROWS, ROWS)
def test_a_tableau_agrees_with_its_series_and_its_modified_field(first, second, b):
    method = pl.RungeKutta([first, second], b)
    for question in QUESTIONS[:2]:
        expected = 5 if (answer := question(method)) else min(answer.order, 5)
        assert question(method.series(DOT, 5)).order == expected
        assert question(method.modified_field(DOT, 5)).order == expected
    subjects = method, method.series(DOT, 5), method.modified_field(DOT, 5)
    assert len({pl.is_energy_preserving(subject, 5).order for subject in subjects}) == 1


@pytest.mark.parametrize(
    ("failures", "dimensions"),
    [
        (lambda g, n: g.symplectic_failures(g.forests(n - 1)), [1, 0, 1, 1, 3, 4, 11]),
        (lambda g, n: g.energy_failures(n), [1, 0, 1, 1, 5, 9, 29]),
    ],
)
def test_the_dimensions_of_celledoni_mclachlan_owren_and_quispel(failures, dimensions):
    for n, expected in enumerate(dimensions, 1):
        trees = [tree for tree in G.basis(n) if G.size(tree) == n]
        ring = pl.ring([f"x{i}" for i in range(len(trees))])
        field = sum(ring(x) * G.over(ring)(t) for x, t in zip(ring.parameters, trees, strict=True))
        conditions = [c.left for c in failures(_geometry_of(pl.Series([*[0] * n, field])), n)]
        assert len(trees) - len(ring.conditions(conditions)) == expected


def test_the_average_vector_field_method():
    def weight(branches):
        return sympy.prod(map(weight, branches)) * sympy.Rational(1, len(branches) + 1)

    avf = pl.character(G, lambda tree: weight(pl.to_nested_list(tree)), 7)
    assert [question(avf).order for question in QUESTIONS] == [7, 2, 7]
    assert pl.is_energy_preserving(avf)
    assert not pl.is_symplectic(avf)


def first_power(expression):
    polynomial = sympy.Poly(expression, h, q, p)
    return None if polynomial.is_zero else polynomial.monoms()[-1][0]


HALVES = pl.RungeKutta([["1/2", 0], ["1/2", 0]], ["1/2", "1/2"])


@pytest.mark.parametrize(
    "pair",
    [(pl.lobatto(2), HALVES), (pl.lobatto(2), pl.method("heun")), (pl.gauss(1), pl.radau(1))],
)
def test_partitioned_methods_against_an_actual_hamiltonian(pair):
    method, H = pl.PartitionedRungeKutta(pair), q**3 * p**2 + p**3 + q**2 * p + q**4
    dq, dp = method.modified_equation([H.diff(p), -H.diff(q)], [q, p], 4)
    assert first_power(dq.diff(q) + dp.diff(p)) == method.is_symplectic().order
    assert first_power(H.diff(q) * dq + H.diff(p) * dp) == method.is_energy_preserving().order


def test_exact_flows_with_labels_have_every_property():
    flow = pl.exp_star(sum(pl.FreePreLie("a b").generators()), 4)
    assert all(question(flow).order == 4 for question in QUESTIONS)
    pair = [pl.gauss(2), pl.gauss(2)]
    for family in pl.AdditiveRungeKutta, pl.PartitionedRungeKutta:
        assert [question(family(pair)).order for question in QUESTIONS] == [None, None, 4]


def test_parameters():
    theta = pl.RungeKutta([["w"]], [1], parameters="w")
    failure = theta.is_symplectic().first_failure
    assert (failure.left, failure.right) == (theta.ring("2 w"), 1)
    assert "for general w" in str(theta.is_symmetric())
    assert pl.collocation(["c", "1 - c"], parameters="c").is_symmetric()


def test_a_search_that_ends_has_no_truth_value(monkeypatch):
    monkeypatch.setattr(properties, "_SEARCHED_TREES", 10)
    answer = pl.RungeKutta([[0]], [0]).is_energy_preserving()
    assert json.loads(json.dumps(answer.as_dict()))["status"] == "undecided"
    with pytest.raises(pl.PostLieError, match="undecided: energy-preserving to order 5"):
        bool(answer)
    assert pl.gauss(2).is_energy_preserving(4)
    assert not pl.gauss(2).is_energy_preserving(5)


def test_what_is_no_b_series_is_refused():
    U = pl.enveloping(G)
    for subject, message in [
        (pl.Series([DOT, DOT]), "n nodes"),
        (pl.Series([1, U(DOT), 0]), "is_character"),
        (pl.exp(pl.FreePostLie()("[]"), 2), "forget_order"),
        (pl.Series([0, pl.FreePreLie({"a": 2})("a[]")]), "weight 1"),
        (mpq(1), "expected a method or a series"),
    ]:
        with pytest.raises(pl.PostLieError, match=message):
            pl.is_symplectic(subject)


def test_a_plain_or_an_exact_failure_is_not_put_down_to_rounding():
    for method in pl.RungeKutta([[], ["0.333333"]], ["0.5", "0.5"]), pl.radau(3), pl.radau(9):
        assert not any(question(method) for question in QUESTIONS)


def test_steps_that_undo_each_other_do_not_hide_a_symmetric_composition():
    assert pl.Composition([1, 2, 3, -3, -2]).is_symmetric().order is None
    assert pl.Composition([3, 2, -2, 3], alternating=True).is_symmetric()
    assert pl.Composition([1, 2, -2, 3], alternating=True).is_symmetric().order == 1
    # Without the adjoint in between, they do not.
    assert not pl.Composition([1, 0, -1], alternating=True).is_symmetric()


def test_an_additive_stability_function_has_a_limit_in_each_argument():
    imex = pl.AdditiveRungeKutta([pl.method("heun"), pl.collocation([0, 1])])
    assert imex.stability_function(q, -sympy.oo) == -q - 1
    with pytest.raises(pl.PostLieError, match="only one z"):
        imex.stability_function(sympy.oo, sympy.oo)


@pytest.mark.parametrize(
    "request_",
    [
        lambda: pl.gauss(10).A,
        lambda: pl.RungeKutta.generic(8, explicit=False).stability_function(),
        lambda: pl.Splitting.generic(20).modified_field(order=9),
    ],
)
def test_formulas_past_reach_are_refused(request_):
    with pytest.raises(pl.LimitError):
        request_()


def test_an_answer_about_a_lie_group_method_says_that_it_is_for_flat_space():
    gauss, f = pl.gauss(2), pl.FreePostLie()("[]")
    method = pl.CrouchGrossman(gauss.A, gauss.b)
    assert method.series(f, 4) != method.adjoint().series(f, 4)
    for each in method, pl.RKMK(gauss), pl.CommutatorFree(gauss.stages, gauss.update):
        assert str(each.is_symmetric()) == "symmetric on ℝⁿ to all orders"
