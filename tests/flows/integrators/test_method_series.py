"""The series of a step: the fast paths against the definition, and the operations on methods."""

from random import Random

import pytest
from gmpy2 import mpq

import postlie as pl
from postlie.flows.integrators.expansion import exponents_by_definition
from postlie.flows.integrators.weights import ForestWeights

DOT, PLANAR_DOT = pl.FreePreLie()("[]"), pl.FreePostLie()("[]")


def rows(count, length, random):
    return [
        [mpq(random.randint(-5, 5), random.randint(1, 4)) for _ in range(length)]
        for _ in range(count)
    ]


def arbitrary(seed, commutators=0):
    """An implicit method with two exponentials everywhere, and no structure to hide a fault."""
    random = Random(seed)
    return pl.Method(
        [rows(2, 2, random) for _ in range(2)], rows(2, 2, random), commutators=commutators
    )


METHODS = {
    "rk4": pl.method("rk4"),
    "rkmk4": pl.method("rkmk4"),
    "cg3": pl.method("cg3"),
    "rkmk-gauss": pl.RKMK(pl.method("gauss4")),
    "symbolic": pl.RKMK(pl.RungeKutta.generic(2), commutators=1),
    "arbitrary": arbitrary(1, commutators=[1, 4]),
}
each_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


@each_method
def test_elementary_weights_agree_with_the_definition(method):
    f = pl.FreePreLie(ring=method.ring)("[]")
    exponents = exponents_by_definition(method._scheme, pl.Series([0, f], order=6))
    step = pl.exp(sum(exponents))
    assert step == method.series(f, 6)
    weights = method.elementary_weights(6)
    assert list(weights.items()) == [(t, pl.pairing(step, t)) for t in f.parent.basis(6)]


def test_elementary_weights_by_hand():
    A, b = [[1, 2], [3, "1/2"]], [5, "1/3"]
    c = [3, mpq(7, 2)]
    weights = pl.RungeKutta(A, b).elementary_weights(3)
    assert weights == {
        "[]": mpq(16, 3),
        "[[]]": 5 * c[0] + c[1] / 3,
        "[[][]]": 5 * c[0] ** 2 + c[1] ** 2 / 3,
        "[[[]]]": 5 * (c[0] + 2 * c[1]) + (3 * c[0] + c[1] / 2) / 3,
    }
    assert {type(weight) for weight in weights.values()} == {mpq}


@each_method
def test_forest_weights_agree_with_the_definition(method):
    step, weights = method.series(PLANAR_DOT, 6), ForestWeights(method._scheme)
    total = step.partial_sum()
    assert all(weights[forest] == total.coefficient(forest) for forest in step.parent.basis(6))


def test_euler_is_the_frozen_flow():
    f = pl.example("gl2-qr")("E11 + 2 E21 - E12")
    assert pl.method("euler").series(f, 4) == pl.exp(f, 4)
    assert pl.method("euler").modified_field(f, 4) == pl.magnus(f, 4)
    assert pl.method("euler").modifying_integrator(f, 4) == pl.inverse_magnus(f, 4)


@each_method
@pytest.mark.parametrize("f", [DOT, PLANAR_DOT], ids=["pre-lie", "post-lie"])
def test_modified_field_is_the_star_logarithm(method, f):
    step = method.series(f, 5)
    assert step.is_character()
    assert method.modified_field(f, 5).map(step.parent) == pl.log_star(step)


def test_modified_field_of_the_implicit_midpoint_rule():
    # Hairer, Lubich and Wanner, Geometric Numerical Integration, IX.1: f′f′f/12 − f″(f, f)/24.
    field = pl.method("implicit-midpoint").modified_field(DOT, 4)
    assert list(field)[1:] == [DOT, 0, DOT.parent("[[[]]]/12 - [[][]]/24"), 0]


@pytest.mark.parametrize("name", ["rk4", "cg3", "rkmk-gauss", "arbitrary"])
def test_the_modifying_integrator_is_exact(name):
    field = METHODS[name].modifying_integrator(PLANAR_DOT, 5)
    assert METHODS[name].series(field) == pl.exp_star(PLANAR_DOT, 5)


def test_a_method_that_stands_still_has_no_modifying_integrator():
    still = pl.RungeKutta([[]], [0])
    assert (still.order(), still.series(PLANAR_DOT, 3)) == (0, 1)
    with pytest.raises(pl.PostLieError, match="invertible sum"):
        still.modifying_integrator(DOT, 3)


@pytest.mark.parametrize("order", [0, 1])
@pytest.mark.parametrize("f", [DOT, PLANAR_DOT, 0 * DOT], ids=str)
def test_lowest_orders(f, order):
    method = METHODS["rkmk-gauss"]
    assert method.series(f, order) == pl.exp(f, order)
    assert method.modified_field(f, order) == method.modifying_integrator(f, order)


@each_method
def test_composition_is_the_star_product(method):
    other, f = arbitrary(2, commutators=2), PLANAR_DOT
    composed = method.scaled("1/3").then(other)
    assert composed.series(f, 4) == method.series(f / 3, 4).star(other.series(f, 4))


@each_method
def test_the_adjoint_undoes_a_step_backwards(method):
    adjoint, f = method.adjoint(), PLANAR_DOT
    assert adjoint.series(f, 4) == method.series(-f, 4).star_inverse()
    assert adjoint.adjoint() == method


def test_adjoints_on_the_flat_space():
    assert pl.method("euler").adjoint() == pl.RungeKutta([[1]], [1])
    assert pl.method("implicit-midpoint").adjoint() == pl.method("implicit-midpoint")
    gauss = pl.method("gauss6")
    assert (gauss.adjoint().A, gauss.adjoint().b) == (gauss.A, gauss.b)


def test_a_method_and_its_adjoint_compose_to_an_even_order():
    half = pl.method("cg3").scaled("1/2")
    assert half.then(half.adjoint()).lie_group_order() == 4


def test_the_triple_jump_has_order_four():
    R = pl.ring("r", equations=["r^3 == 2"])
    outer, midpoint = R("1/(2 - r)"), pl.method("implicit-midpoint")
    jump = midpoint.scaled(outer).then(midpoint.scaled(1 - 2 * outer)).then(midpoint.scaled(outer))
    assert (jump.order(), jump.lie_group_order()) == (4, 4)


def test_the_algebras_scalars_are_extended():
    g = pl.from_table(["x", "y"], {"x,y": "y"}, {"x,y": "k y"}, parameters="k")
    step = pl.RKMK(pl.method("gauss4")).series(g("x + y"), 4)
    assert str(step.parent.ring) == "QQ(sqrt(3))[k]"
    assert step == pl.exp_star(g("x + y"), 4)


@pytest.mark.parametrize(
    ("f", "message"), [("[]", "element or a series"), (pl.FreeLie("x")("x"), "only a Lie algebra")]
)
def test_a_field_lies_in_a_post_lie_algebra(f, message):
    with pytest.raises(pl.OperandError, match=message):
        pl.method("rk4").series(f, 3)


@pytest.mark.parametrize("names", [None, ["a"], ["a", "b"]])
def test_a_step_along_the_zero_field_stays(names):
    assert pl.method("rk4").series(pl.FreePreLie(names).zero(), 3) == 1


def test_an_implicit_method_refuses_an_absurd_order():
    with pytest.raises(pl.LimitError):
        pl.method("implicit-midpoint").series(PLANAR_DOT, 40)
