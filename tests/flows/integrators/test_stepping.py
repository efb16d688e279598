"""Numerical stepping."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

import postlie as pl

MIDPOINT = pl.method("implicit-midpoint")
Y0 = np.array([math.cos(1.1), 0, math.sin(1.1)])


def spin(y):
    return -y / np.array([2.0, 1.0, 2 / 3])


def rigid_body(y):
    return np.cross(np.eye(3), spin(y))


EXACT = solve_ivp(
    lambda t, y: rigid_body(y) @ y, (0, 2), Y0, method="DOP853", rtol=1e-13, atol=1e-14
).y[:, -1]


def observed_order(method, f, steps, **options):
    ends = [pl.integrate(method, f, Y0, 2 / n, n, **options)[-1] for n in (steps, 2 * steps)]
    return math.log2(np.linalg.norm(ends[0] - EXACT) / np.linalg.norm(ends[1] - EXACT))


@pytest.mark.parametrize("name", pl.methods())
def test_order_by_translation(name):
    method = pl.method(name)
    order = observed_order(method, lambda y: rigid_body(y) @ y, 8 if name == "gauss6" else 32)
    assert order == pytest.approx(method.order(), abs=0.3)


@pytest.mark.parametrize(
    "method",
    [
        *map(pl.method, ["euler", "rk4", "gauss4", "rkmk3", "rkmk4", "cg3", "cf3", "cf4"]),
        pl.RKMK(pl.method("rk4"), commutators=1),
        pl.RKMK(pl.method("dopri5")),
        pl.RKMK(pl.method("gauss6")),
        pl.method("rkmk3").scaled("1/2").then(pl.method("rkmk3").scaled("1/2").adjoint()),
    ],
    ids=lambda method: str(method).splitlines()[0],
)
def test_order_on_the_sphere(method):
    predicted = method.lie_group_order()
    order = observed_order(method, rigid_body, 12 if predicted == 6 else 24, action="left")
    assert order == pytest.approx(predicted, abs=0.3)


def test_a_users_action_agrees_with_the_matrices():
    def rotate(v, y):
        return Rotation.from_rotvec(v).apply(y)

    method = pl.method("rkmk4")
    own = pl.integrate(method, spin, Y0, 0.1, 5, action=rotate, bracket=np.cross)
    assert own == pytest.approx(pl.integrate(method, rigid_body, Y0, 0.1, 5, action="left"))
    with pytest.raises(pl.PostLieError, match="needs a bracket"):
        pl.integrate(method, spin, Y0, 0.1, 5, action=rotate)


def test_the_adjoint_steps_back():
    method = pl.method("rkmk3")
    end = pl.integrate(method, rigid_body, Y0, 0.3, 1, action="left")[-1]
    back = pl.integrate(method.adjoint(), rigid_body, end, -0.3, 1, action="left")[-1]
    assert abs(back - Y0).max() < 1e-14


@pytest.mark.parametrize("rate", [-1, 2j, -1e3, -1e5 + 1e5j])
@pytest.mark.parametrize("size", [1e-30, 1, 1e30])
def test_implicit_stages_follow_the_stability_function(rate, size):
    z = rate / 2
    factor = (1 + z / 2 + z * z / 12) / (1 - z / 2 + z * z / 12)
    states = pl.integrate(pl.method("gauss4"), lambda y: rate * y, [size], 0.5, 3)
    assert states[:, 0] / size == pytest.approx(factor ** np.arange(4), rel=1e-8)


def test_robertsons_reactions_keep_to_the_physical_root():
    def reactions(y):
        slow, fast = 0.04 * y[0] - 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
        return np.array([-slow, slow - fast, fast])

    exact = solve_ivp(lambda t, y: reactions(y), (0, 40), [1, 0, 0], "Radau", rtol=1e-8, atol=1e-12)
    end = pl.integrate(pl.method("euler").adjoint(), reactions, [1, 0, 0], 0.2, 200)[-1]
    assert end == pytest.approx(exact.y[:, -1], rel=0.01)


@pytest.mark.parametrize("y0", [0.1, 0.7, 1.3, 3.7, 11.1])
def test_a_pole_of_the_stability_function_raises(y0):
    with pytest.raises(pl.PostLieError, match="do not converge"):
        pl.integrate(MIDPOINT, lambda y: y / 3, [y0], 6, 1)


def test_a_large_stiff_system():
    rates = np.linspace(1, 30, 1200)
    end = pl.integrate(MIDPOINT, lambda y: -rates * y, np.ones(1200), 1, 1)[-1]
    assert end == pytest.approx((2 - rates) / (2 + rates), abs=1e-9)


@pytest.mark.parametrize("f", [lambda y: y * y, np.exp, lambda y: np.nan * y, lambda y: y / 5])
def test_stages_without_a_solution_raise(f):
    with pytest.raises(pl.PostLieError, match="do not converge in step 1"):
        pl.integrate(MIDPOINT, f, [1.0], 10, 2)


@pytest.mark.parametrize("name", ["rkmk4", "gauss4"])
@pytest.mark.parametrize("size", [math.nan, math.inf, 1e200])
def test_a_motion_that_overflows_raises(name, size):
    with pytest.raises(pl.PostLieError, match="step 1"):
        pl.integrate(pl.method(name), lambda y: np.full((3, 3), size), Y0, 1, 2, action="left")


def test_states_are_not_shared_with_f():
    def in_place(y):
        y *= -1
        return y

    y0 = np.array([8.0])
    assert pl.integrate(pl.method("heun"), in_place, y0, 1, 2).tolist() == [[8], [4], [2]]
    assert y0 == [8]


def test_scalar_states_and_no_steps():
    assert pl.integrate(MIDPOINT, lambda y: -y, 3, 1, 1) == pytest.approx([3, 1])
    assert pl.integrate(MIDPOINT, lambda y: -y, [1, 2], 1, 0).tolist() == [[1, 2]]


def test_values_for_algebraic_parameters():
    R = pl.ring("r", equations=["r^3 == 2"])
    outer = MIDPOINT.scaled(R("1/(2 - r)"))
    jump = outer.then(MIDPOINT.scaled(R("-r/(2 - r)"))).then(outer)
    order = observed_order(jump, rigid_body, 16, action="left", values={"r": 2 ** (1 / 3)})
    assert order == pytest.approx(4, abs=0.3)
    for values, message in [(None, "r needs a number"), ({"r": 1.26}, "break the equation")]:
        with pytest.raises(pl.PostLieError, match=message):
            pl.integrate(jump, rigid_body, Y0, 0.1, 1, action="left", values=values)


def test_a_pole_among_the_values():
    family = pl.RungeKutta([["a"]], ["1 - 1/(2 a)", "1/(2 a)"], parameters="a")
    with pytest.raises(pl.PostLieError, match="not finite at these values"):
        pl.integrate(family, lambda y: y, [1], 0.1, 1, values={"a": 0.0})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"method": "rk4"}, "expected a method"),
        ({"f": 3}, "must be a function"),
        ({"f": lambda y: None}, "value of f must be an array"),
        ({"f": lambda y: 1.0}, r"must return shape \(3,\)"),
        ({"action": "left"}, r"must return shape \(3, 3\)"),
        ({"action": "conjugation"}, "square matrix"),
        ({"action": "right"}, "unknown action"),
        ({"action": lambda v, y: y[:2]}, "action must return shape"),
        ({"bracket": np.cross}, "its own bracket"),
        ({"y0": "1"}, "y0 must be an array"),
        ({"y0": [math.nan]}, "y0 must be finite"),
        ({"step": math.inf}, "finite real number"),
        ({"steps": 2.5}, "must be an integer"),
        ({"steps": 10**12}, "limit"),
        ({"f": lambda y: 1e200 * y}, "not finite after step 1"),
    ],
)
def test_bad_arguments(changes, message):
    arguments = {"method": pl.method("rk4"), "f": spin, "y0": Y0, "step": 0.1, "steps": 2}
    with pytest.raises(pl.PostLieError, match=message):
        pl.integrate(**arguments | changes)


def test_f_takes_the_state_alone_and_the_step_is_a_float():
    with pytest.raises(pl.PostLieError, match="state alone"):
        pl.integrate(MIDPOINT, lambda t, y: y, [1.0], 0.1, 1)
    with pytest.raises(pl.PostLieError, match="finite real"):
        pl.integrate(MIDPOINT, np.sin, [1.0], 10**400, 1)
    assert pl.integrate(pl.method("euler"), lambda y, rate=2: rate * y, [1], 1, 1)[1] == 3
