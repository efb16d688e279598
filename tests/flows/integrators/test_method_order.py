"""Orders, order conditions and leading errors."""

from collections import Counter

import pytest
import sympy
from gmpy2 import mpq

import postlie as pl
from postlie.framework.linear.span import Span

RK4, CG3, CF4 = map(pl.method, ["rk4", "cg3", "cf4"])
DOT, PLANAR_DOT = pl.FreePreLie()("[]"), pl.FreePostLie()("[]")
CATALOGUE = {
    "euler": (1, 1),
    "midpoint": (2, 2),
    "heun": (2, 2),
    "kutta3": (3, 2),
    "rk4": (4, 2),
    "dopri5": (5, 2),
    "implicit-midpoint": (2, 2),
    "gauss4": (4, 2),
    "gauss6": (6, 2),
    "rkmk3": (3, 3),
    "rkmk4": (4, 4),
    "cg3": (3, 3),
    "cf3": (3, 3),
    "cf4": (4, 4),
}


def orders(method, **options):
    return method.order(**options), method.lie_group_order(**options)


@pytest.mark.parametrize("name", pl.methods())
def test_catalogue(name):
    assert orders(pl.method(name)) == CATALOGUE[name]


@pytest.mark.parametrize(("commutators", "order"), [(0, 2), (1, 3), (2, 4), (5, 4)])
def test_each_commutator_gains_an_order(commutators, order):
    assert orders(pl.RKMK(RK4, commutators=commutators)) == (4, order)


def test_the_order_of_exponentials_matters_on_lie_groups_only():
    reversed_cg3 = pl.CommutatorFree([stage[::-1] for stage in CG3.stages], CG3.update[::-1])
    assert orders(reversed_cg3) == (3, 2)
    assert orders(pl.CommutatorFree(CF4.stages, CF4.update[::-1])) == (4, 2)


def test_gauss_misses_the_bush_of_five_nodes():
    gauss = pl.method("gauss4")
    assert gauss.elementary_weight("[[][][][]]") == mpq(7, 36)
    assert str(gauss.first_failure()) == "[[][][][]]: 7/36 = 1/5"


def test_rk4_fails_on_a_bracket_and_on_no_planar_tree():
    f = PLANAR_DOT
    assert RK4.leading_error(f) == -f.bracket(f @ f) / 12
    failed = [c.element for c in RK4.order_conditions(3, lie_group=True) if not c.holds]
    assert failed == [f.bracket(f @ f)]


@pytest.mark.parametrize("name", ["euler", "midpoint", "kutta3", "rk4", "dopri5", "gauss4"])
def test_rkmk_order_theorem(name):
    tableau = pl.method(name)
    order, method = tableau.order(), pl.RKMK(tableau)
    assert method.lie_group_order() == order
    difference = method.series(PLANAR_DOT, order + 1) - pl.exp_star(PLANAR_DOT, order + 1)
    assert not difference.truncate(order)
    assert difference[order + 1] == method.leading_error(PLANAR_DOT) != 0


def test_rkmk_of_order_six():
    assert pl.RKMK(pl.method("gauss6")).lie_group_order() == 6
    assert pl.RKMK(pl.method("gauss6"), commutators=3).lie_group_order() == 5


@pytest.mark.parametrize("name", ["heun", "rk4", "gauss4", "cg3", "cf4", "rkmk3"])
@pytest.mark.parametrize("algebra", ["free-pre-lie", "free-post-lie", "gl2-qr", "mat2-pre-lie"])
def test_leading_error_is_the_first_term_of_the_difference(name, algebra):
    method, g = pl.method(name), pl.example(algebra)
    f = g.sum(n * n * x for n, x in enumerate(g.generators(), start=1))
    order = method.order() if "pre-lie" in algebra else method.lie_group_order()
    difference = method.series(f, order + 1) - pl.exp_star(f, order + 1)
    assert not difference.truncate(order)
    assert difference[order + 1] == method.leading_error(f)


def test_the_conditions_are_as_many_as_the_free_dimensions():
    assert [*Counter(c.order for c in RK4.order_conditions(5)).values()] == [1, 1, 2, 4, 9]
    on_groups = RK4.order_conditions(5, lie_group=True)
    assert [*Counter(c.order for c in on_groups).values()] == [1, 1, 3, 8, 25]


def test_rkmk_has_order_four_on_a_family_of_order_four():
    A = [["1/2"], ["1/2 - 1/(6 w)", "1/(6 w)"], [0, "1 - 3 w", "3 w"]]
    family = pl.RungeKutta(A, ["1/6", "2/3 - w", "w", "1/6"], parameters="w")
    assert orders(pl.RKMK(family)) == (4, 4)


def products_of_defects(conditions, order):
    """The products of one or more defects whose orders add up to at most `order`."""
    for position, first in enumerate(conditions):
        if first.order <= order:
            yield first.defect
            for rest in products_of_defects(conditions[position:], order - first.order):
                yield first.defect * rest


def lie_in_the_ideal(these, those, order):
    def coefficients(scalar):
        top, _ = these[0].ring.lowest_terms(scalar)
        return {monomial: pl.QQ(c) for monomial, c in top.terms()}

    span = Span(pl.QQ)
    for product in products_of_defects(those, order):
        span.add(coefficients(product))
    return all(span.coordinates(coefficients(c.defect)) is not None for c in these)


@pytest.mark.parametrize(
    ("stages", "explicit", "order"), [(3, True, 3), (4, True, 4), (2, False, 4), (5, True, 5)]
)
def test_rkmk_conditions_reduce_to_the_classical_ones(stages, explicit, order):
    tableau = pl.RungeKutta.generic(stages, explicit=explicit)
    classical = tableau.order_conditions(order)
    on_groups = pl.RKMK(tableau).order_conditions(order, lie_group=True)
    assert lie_in_the_ideal(on_groups, classical, order)
    assert lie_in_the_ideal(classical, on_groups, order)
    assert not lie_in_the_ideal(tableau.order_conditions(3, lie_group=True), classical, order)


def test_absurdly_long_conditions_are_refused_but_not_those_on_the_weights_alone():
    with pytest.raises(pl.LimitError, match="terms in the conditions"):
        pl.RungeKutta.generic(9, explicit=False).order_conditions(9)
    weights = [f"b{i}" for i in range(13)]
    method = pl.RungeKutta([[1] * 13] * 13, weights, parameters=weights)
    assert len(method.order_conditions(8)) == 200


@pytest.mark.parametrize("explicit", [True, False])
def test_plain_runge_kutta_is_inconsistent_at_order_three_on_groups(explicit):
    method = pl.RungeKutta.generic(3 if explicit else 2, explicit=explicit)
    assert method.order_conditions(3, lie_group=True).simplified() == (1,)
    assert method.order_conditions(2, lie_group=True).simplified() != (1,)
    assert method.order_conditions(3).simplified() != (1,)


def test_crouch_grossman_conditions_hold_at_the_published_method():
    generic = pl.CrouchGrossman.generic(3)
    values = [CG3.A[1][0], *CG3.A[2][:2], *CG3.b]
    point = dict(zip(generic.ring.parameters, map(str, values), strict=True))
    equations = generic.order_conditions(3, lie_group=True).to_sympy()
    exact = {name: sympy.Rational(value) for name, value in point.items()}
    assert [equation.subs(exact) for equation in equations] == [True] * 5
    assert generic.specialize(point) == CG3


def test_an_order_with_parameters_holds_identically():
    family = pl.RungeKutta([["a"]], ["1 - 1/(2 a)", "1/(2 a)"], parameters="a")
    assert orders(family) == (2, 2)
    assert family.order_conditions(2).simplified() == ()
    theta = pl.RungeKutta([[sympy.Symbol("theta")]], [1])
    assert (theta.order(), theta.specialize(theta="1/2").order()) == (1, 2)


def test_rkmk_on_a_family_keeps_commutators_for_its_best_member():
    family = pl.RungeKutta(RK4.A, ["w", "1/3", "1/3", "1/6"], parameters="w")
    assert family.order() == 0
    assert pl.RKMK(family).specialize(w="1/6") == pl.method("rkmk4")


def test_the_papers_table():
    table = pl.classical_conditions(4)
    assert [row.compact for row in table][4:] == [
        "b(A𝟙·A𝟙·A𝟙) = 1/4",
        "b(A𝟙·A²𝟙) = 1/8",
        "bA(A𝟙·A𝟙) = 1/12",
        "bA³𝟙 = 1/24",
    ]
    assert [row.componentwise for row in table][4:] == [
        "Σ_ijkl b_i a_ij a_ik a_il = 1/4",
        "Σ_ijkl b_i a_ij a_ik a_kl = 1/8",
        "Σ_ijkl b_i a_ij a_jk a_jl = 1/12",
        "Σ_ijkl b_i a_ij a_jk a_kl = 1/24",
    ]


def rounded(method, places):
    def digits(row):
        return [f"{method.ring.to_complex(entry).real:.{places}f}" for entry in row]

    return pl.RungeKutta(map(digits, method.A), digits(method.b))


@pytest.mark.parametrize(("name", "places"), [("rk4", 2), ("gauss4", 3), ("dopri5", 15)])
def test_a_tolerance_serves_short_and_long_decimals(name, places):
    method, order = rounded(pl.method(name), places), CATALOGUE[name][0]
    assert method.order(tolerance=0) < order
    tolerance = min(10.0 ** (3 - places), 0.03)
    assert orders(pl.RKMK(method), tolerance=tolerance) == (order, order)


def test_rounded_leading_error_is_near_the_exact_one():
    error = pl.RKMK(rounded(RK4, 12)).leading_error(PLANAR_DOT, tolerance="1e-9")
    difference = error - pl.method("rkmk4").leading_error(PLANAR_DOT)
    assert 0 < max(map(abs, difference.terms().values())) < mpq(1, 10**10)


def test_short_decimals_are_exact():
    assert pl.RungeKutta([["0.01"]], [-49, 50]).order() == 2
    assert (
        pl.RungeKutta(
            [["1/3"], ["-1/3", 1], [1, -1, 1]], ["0.125", "0.375", "0.375", "0.125"]
        ).order()
        == 4
    )


def test_a_tolerance_measures_irrational_defects():
    gauss = pl.method("gauss4")
    method = pl.RungeKutta([["0.25", "-0.0386751346"], gauss.A[1]], gauss.b)
    assert (method.order(tolerance="1e-8"), method.order(tolerance="1e-13")) == (4, 1)


@pytest.mark.parametrize(
    ("method", "tolerance", "message"),
    [
        (RK4, -1, "at least 0"),
        (RK4, 1, "less than 1"),
        (RK4, "small", "must be a number"),
        (RK4, float("nan"), "must be a number"),
        (pl.method("implicit-midpoint"), 0.9, "too loose"),
        (pl.RungeKutta.generic(2), 1e-9, "specialize"),
    ],
)
def test_bad_tolerances(method, tolerance, message):
    with pytest.raises(pl.PostLieError, match=message):
        method.order(tolerance=tolerance)


def test_absurd_requests_are_refused():
    for request in (RK4.order_conditions, RK4.elementary_weights, pl.classical_conditions):
        with pytest.raises(pl.LimitError):
            request(60)
    with pytest.raises(pl.LimitError):
        RK4.series(DOT, 60)


def test_conditions_as_latex():
    conditions = pl.RungeKutta.generic(2).order_conditions(2)
    assert pl.latex(conditions[1]) == r"a_{21}\,b_{2} = \frac{1}{2}"
    assert r"\texttt{[]} & b_{1} + b_{2} = 1" in pl.latex(conditions)
    table = pl.latex(pl.classical_conditions(3))
    assert (
        r"bA^{2}\,\mathrm{\mathbf{1}} = \frac{1}{6} & \sum _{ijk}b_{i}a_{ij}a_{jk} = \frac{1}{6}"
        in table
    )


def test_simplified_keeps_the_solutions_when_it_gives_up(set_limits):
    assert pl.RungeKutta.generic(3).order_conditions(3, lie_group=True).simplified() == (1,)
    set_limits(polynomial_work=200_000)
    generic = pl.RungeKutta.generic(4)
    system, entries = generic.order_conditions(4).simplified(), ["1/2", 0, "1/2", 0, 0, 1, *RK4.b]
    at_rk4 = generic.ring.specialize(dict(zip(generic.ring.parameters, entries, strict=True)))[1]
    assert len(system) > 1
    assert not any(map(at_rk4, system))


def test_symbols_name_the_parameters_to_specialize():
    assert pl.RungeKutta.generic(1).specialize({sympy.Symbol("b1"): 1}) == pl.method("euler")
