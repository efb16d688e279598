"""Fields of SymPy expressions."""

import numpy as np
import pytest
import sympy
from sympy import Rational, cos, sin

import postlie as pl

q, p, h, k = sympy.symbols("q p h k")
PENDULUM, DOT = [p, -sin(q)], pl.FreePreLie()("[]")


def expanded(field):
    return [sympy.expand(x) for x in field]


def test_eulers_modified_equation_is_that_of_hairer_lubich_and_wanner():
    # Example IX.1.1.
    factors = [1, -1, Rational(3, 2), Rational(-8, 3), Rational(31, 6), Rational(-157, 15)]
    expected = sum(c * h**n * q ** (n + 2) for n, c in enumerate(factors))
    assert pl.method("euler").modified_equation([q**2], [q], 6) == [expected]


def test_eulers_modified_equation_for_lotka_and_volterra():
    # Example IX.1.2 there.
    found = pl.method("euler").modified_equation([q * (p - 1), p * (2 - q)], [q, p], 2, step=k)
    expected = [
        q * (p - 1) - k / 2 * q * (p**2 - p * q + 1),
        -p * (q - 2) - k / 2 * p * (q**2 - p * q - 3 * q + 4),
    ]
    assert expanded(found) == expanded(expected)


def test_the_midpoint_rule_rotates_by_twice_an_arctangent():
    midpoint = pl.method("implicit-midpoint")
    slower, faster = ((2 * f(h / 2) / h).series(h, 0, 7).removeO() for f in (sympy.atan, sympy.tan))
    assert expanded(midpoint.modified_equation([p, -q], [q, p], 7))[0] == (slower * p).expand()
    assert expanded(midpoint.modifying_equation([p, -q], [q, p], 7))[0] == (faster * p).expand()


def test_a_methods_series_is_the_taylor_series_of_its_step():
    f = sympy.Matrix([sympy.exp(k * p) * q, sin(q * p)])
    y = sympy.Matrix([q, p])
    step = y + h * f.subs(dict(zip(y, y + h * f / 2, strict=True)), simultaneous=True)
    taylor = [
        sum(x.diff(h, n).subs(h, 0) * h**n / sympy.factorial(n) for n in range(4)) for x in step
    ]
    found = pl.elementary_differential(pl.method("midpoint").series(DOT, 3), f, y)
    assert expanded(found) == expanded(taylor)


def test_undefined_functions_and_labels():
    f, g = sympy.Function("f")(q), sympy.Function("g")(q)
    found = pl.elementary_differential("a[b[]b[a[]]]", {"a": [f], "b": [g]}, [q])
    assert found == [f.diff(q, 2) * g * g.diff(q) * f]


@pytest.mark.parametrize("method", [pl.method("kutta3"), pl.method("gauss4"), pl.radau(2)])
def test_polynomial_fields_agree_with_sympy(method):
    field = [k * q * p - sympy.sqrt(2), q**2 / 3]
    polynomial = pl.from_sympy(field, [q, p])
    assert list(pl.to_sympy(polynomial)) == field
    series = method.modified_field(polynomial, 5)
    assert polynomial.parent.from_components(field) == polynomial
    expected = pl.to_sympy(series).subs(sympy.Symbol("t"), h) / h
    assert expanded(method.modified_equation(field, [q, p], 5)) == expanded(expected)
    assert expanded(method.modified_equation(polynomial, None, 5)) == expanded(expected)


def test_integrate_takes_both_kinds_of_field():
    def run(f, **options):
        return pl.integrate(pl.method("rk4"), f, [1, 2], 0.1, 5, **options)

    expected, field = run(lambda y: [3 * y[1], -(y[0] ** 2)]), [k * p, -(q**2)]
    assert np.allclose(run(field, variables=[q, p], values={k: 3}), expected, rtol=1e-14)
    assert np.allclose(run(pl.from_sympy(field, [q, p]), values={"k": 3}), expected, rtol=1e-14)


@pytest.mark.parametrize(("name", "order"), [("euler", 3), ("heun", 4), ("implicit-midpoint", 4)])
def test_a_method_follows_its_modified_equation_to_the_order_asked(name, order):
    method = pl.method(name)
    field = method.modified_equation(PENDULUM, [q, p], order)
    modifying = method.modifying_equation(PENDULUM, [q, p], order)

    def end(m, f, steps, **values):
        return pl.integrate(m, f, [1, 0.5], 1 / steps, steps, variables=[q, p], values=values)[-1]

    for ours, exact in (PENDULUM, field), (modifying, PENDULUM):
        gaps = [
            end(method, ours, n, **{"h": 1 / n} if ours is modifying else {})
            - end(pl.gauss(4), exact, n, **{"h": 1 / n} if exact is field else {})
            for n in (16, 32)
        ]
        coarse, fine = map(np.linalg.norm, gaps)
        assert np.log2(coarse / fine) == pytest.approx(order, abs=0.25)


EULER, REAL = pl.method("euler"), sympy.Symbol("q", real=True)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: EULER.modified_equation([p], [q, p], 2), "it has 1 for 2"),
        (lambda: EULER.modified_equation(["p", "-q"], [q, p], 2), "must be a SymPy expression"),
        (lambda: EULER.modified_equation([p, q], [q, q], 2), "distinct symbols"),
        (lambda: EULER.modified_equation([p, q], [q, cos(p)], 2), "must be a SymPy symbol"),
        (lambda: EULER.modified_equation([h * q], [q], 2), "the name h is taken"),
        (lambda: EULER.modified_equation([q], [q], 2, step=q), "must not depend"),
        (lambda: EULER.modified_equation([q**2], [REAL], 2), "other assumptions"),
        (lambda: EULER.scaled(q).modified_equation([q], [q], 2), "both a variable and a parameter"),
        (lambda: EULER.modified_field(PENDULUM, 2), "use modified_equation"),
        (lambda: pl.integrate(EULER, [sympy.polylog(3, q)], [0], 1, 1, variables=[q]), "polylog"),
        (lambda: pl.from_sympy(PENDULUM, [q, p]), "no polynomial"),
        (lambda: pl.integrate(EULER, PENDULUM, [1, 0], 0.1, 1), "needs its variables"),
        (lambda: pl.integrate(EULER, PENDULUM, [1], 0.1, 1, variables=[q, p]), "each of the 2"),
        (lambda: pl.integrate(EULER, [k], [1], 0.1, 1, variables=[q]), "k needs a number"),
    ],
)
def test_bad_fields_are_refused(call, message):
    with pytest.raises(pl.PostLieError, match=message):
        call()


def test_an_absolute_value_needs_a_real_variable():
    euler, plain, real = pl.method("euler"), sympy.Symbol("v"), sympy.Symbol("v", real=True)
    with pytest.raises(pl.PostLieError, match="real=True"):
        euler.modified_equation([-plain * abs(plain)], [plain], 2)
    (drag,) = euler.modified_equation([-real * abs(real)], [real], 2, step=1)
    assert drag.subs(real, 2) == -4 - 8


def test_what_numpy_cannot_evaluate_is_named():
    v = sympy.Symbol("v")
    for field in sympy.Derivative(sympy.floor(v), v), sympy.Limit(v / (v + 1), v, 1) + v:
        with pytest.raises(pl.PostLieError, match=r"no numerical value|NumPy"):
            pl.integrate(pl.method("euler"), [field], [1], 0.1, 1, variables=[v])


def test_a_parameter_may_have_a_sympy_number_as_its_value():
    v, k = sympy.symbols("v k")
    states = pl.integrate(pl.method("euler"), [k], [0], 1, 1, variables=[v], values={k: sympy.pi})
    assert states[-1].tolist() == [float(sympy.pi)]


def boxed(value):
    box = np.empty((), dtype=object)
    box[()] = value
    return box


@pytest.mark.parametrize(
    "wrap",
    [
        str,
        np.array,
        lambda text: [text],
        lambda text: (text,),
        lambda text: {text},
        lambda text: frozenset({text}),
        lambda text: {text: 1},
        lambda text: {1: text},
        lambda text: boxed((text,)),
    ],
)
@pytest.mark.parametrize(
    "ask",
    [
        lambda x: pl.method("euler").modified_equation([p, x], [q, p], 2),
        lambda x: pl.method("euler").modified_equation(PENDULUM, [q, p], 2, step=x),
        lambda x: pl.method("euler").stability_function(x),
        lambda x: pl.from_sympy([p, x], [q, p]),
    ],
)
def test_text_is_not_evaluated_in_any_container(ask, wrap, tmp_path):
    trace = tmp_path / "evaluated"
    with pytest.raises(pl.PostLieError, match="must be a SymPy expression or a number"):
        ask(wrap(f"open({str(trace)!r}, 'w').close() or 1"))
    assert not trace.exists()


def test_an_array_without_axes_is_its_number():
    assert pl.method("euler").stability_function(np.array(2)) == 3
