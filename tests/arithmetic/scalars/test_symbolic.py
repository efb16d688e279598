"""Arithmetic, held against the ring axioms and against SymPy's expressions."""

import operator
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from gmpy2 import mpq
from hypothesis import given, settings, strategies as st

from postlie.arithmetic.scalars.factory import join, ring, smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.errors import LimitError, OperandError, ParseError, PostLieError

# Each ring, some of its scalars, and a point that satisfies its assumptions.
CASES = {
    "numbers": (ring(radicals=["I", "sqrt(2)", "sqrt(3)"]), "I sqrt(2) sqrt(-6) 1/(1+sqrt(3))", {}),
    "negative roots": (ring(radicals=["sqrt(-2)", "sqrt(-5)"]), "sqrt(-2) sqrt(-5) sqrt(10)", {}),
    "polynomials": (ring("k a", radicals="sqrt(3)"), "k a sqrt(3)", {"k": "7/5", "a": "I"}),
    "functions": (ring("d c", rational_functions=True), "c d 1/d c/(c-d)", {"c": 17, "d": "1/19"}),
    "functions with I": (
        ring("k", radicals="I", rational_functions=True),
        "k I 1/(k-I) 1/(k^2+1)",
        {"k": "sqrt(2)"},
    ),
    "circle": (
        ring("s c", equations="c^2 + s^2 - 1", nonzero="s"),
        "c s 1/s 1/(1+c)",
        {"c": "3/5", "s": "4/5"},
    ),
    "cross": (ring("a b", equations="a b"), "a b", {"a": 0, "b": "5/7"}),
}

every_ring = pytest.mark.parametrize("name", CASES)
few = settings(max_examples=15, deadline=None, derandomize=True, database=None)


def scalars(name):
    R, atoms, _ = CASES[name]
    atom = st.sampled_from([R(text) for text in ["1", *atoms.split()]])
    number = st.sampled_from([1, -1, 2, mpq(-2, 3), mpq(10**20 + 1, 3)])
    terms = st.lists(st.tuples(number, atom, atom), min_size=1, max_size=2)
    return terms.map(lambda listed: sum(c * x * y for c, x, y in listed))


@every_ring
@few
@given(data=st.data())
def test_ring_axioms(name, data):
    x, y, z = (data.draw(scalars(name)) for _ in range(3))
    assert (x + y) + z == x + (z + y)
    assert (x * y) * z == x * (z * y)
    assert x * (y - z) == x * y - x * z
    assert hash(x * (y - z)) == hash(x * y - x * z)
    assert x**3 == x * x * x
    assert x + 1 != x
    assert type((x + y + 2) - y - x) is mpq
    assert not (1 - x) + (x + -1)


@every_ring
@few
@given(data=st.data())
def test_specializing_is_a_homomorphism_and_agrees_with_sympy(name, data):
    R, _, point = CASES[name]
    x, y = data.draw(scalars(name)), data.draw(scalars(name))
    target, at = R.specialize(point)
    assert at(x * y) == at(x) * at(y)
    assert at(x + y) == at(x) + at(y)
    values = {sympy.Symbol(key): target.to_sympy(value) for key, value in point.items()}
    expected = complex((R.to_sympy(x) * R.to_sympy(y)).subs(values).evalf(40))
    assert target.to_complex(at(x * y)) == pytest.approx(expected, rel=1e-9, abs=1e-12)


@every_ring
@few
@given(data=st.data())
def test_text_pickles_and_expressions_come_back(name, data):
    R, x = CASES[name][0], data.draw(scalars(name))
    assert R(str(x)) == R(R.format(x, imaginary_unit="sqrt(-1)")) == x
    assert pickle.loads(pickle.dumps(x)) == x
    assert R(R.to_sympy(x)) == x
    larger = join(ring(["z", *reversed(R.parameters)], radicals="sqrt(7)"), R)
    assert larger(x) == x
    assert hash(larger(x)) == hash(x)
    assert R(larger(x)) == x


@pytest.mark.parametrize("name", [name for name in CASES if name != "cross"])
@few
@given(data=st.data())
def test_division_undoes_multiplication(name, data):
    R, x, y = CASES[name][0], data.draw(scalars(name)), data.draw(scalars(name))
    if y:
        assert R.divide(x * y, y) == x


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("(k + sqrt(3))/(k^2 - 3)", "1/(k - sqrt(3))"),
        ("2k/(2d)", "k/d"),
        ("-k/2/d^2", "-k/(2*d^2)"),
        ("1/k/d", "1/(k*d)"),
        ("(k + 1/2)/d", "(2*k + 1)/(2*d)"),
        ("1/sqrt(3)", "sqrt(3)/3"),
        ("sqrt(12) - 1 - k^2", "-k^2 - 1 + 2*sqrt(3)"),
        ("sqrt(-3) sqrt(-1)", "-sqrt(3)"),
        ("I/2 + 1/2", "1/2 + I/2"),
    ],
)
def test_format(text, shown):
    R = ring("k d e", radicals=["sqrt(3)", "I"], rational_functions=True)
    assert str(R(text)) == shown
    if " " not in shown:
        assert R(f"{shown} e") == R(text) * R("e")


def test_a_parameter_called_i_wins():
    R = ring("I", radicals="I")
    x = R("I + sqrt(-1)")
    assert str(x) == "I + sqrt(-1)"
    assert R("I^2") != -1
    assert R(sympy.Symbol("I") + sympy.I) == x
    assert ring(R.parameters, radicals=R.radicals) == R == smallest_ring([x])


def test_equal_values_of_different_rings():
    k = ring("k")("k")
    large = ring("a k", radicals="sqrt(3)", rational_functions=True)
    assert len({k, large("k"), large("a k/a")}) == 1
    assert k != large("a")
    assert k * large("1/k") == 1
    assert large("a") / k - k == large("a/k - k")
    six = ring(radicals="sqrt(6)")("sqrt(6)")
    assert {six} == {ring(radicals=["sqrt(2)", "sqrt(3)"])("sqrt(2) sqrt(3)")}
    assert {-six} == {ring(radicals=["sqrt(-2)", "sqrt(-3)"])("sqrt(-2) sqrt(-3)")}
    with pytest.raises(OperandError, match=r"QQ\[k\] and of QQ\[a\]"):
        k + ring("a")("a")


@pytest.mark.parametrize("text", ["a", "1/k", "sqrt(3) k"])
def test_a_scalar_outside_the_ring_is_refused(text):
    large = ring("a k", radicals="sqrt(3)", rational_functions=True)
    for small in (ring("k"), QQ):
        with pytest.raises(OperandError):
            small(large(text))


@pytest.mark.parametrize("operation", ["add", "sub", "mul", "truediv", "pow"])
def test_floats_are_refused_and_other_types_get_their_turn(operation):
    k, apply = ring("k", rational_functions=True)("k"), getattr(operator, operation)
    with pytest.raises(OperandError, match="not exact"):
        apply(k, 0.5)
    if operation != "pow":
        with pytest.raises(OperandError, match="not exact"):
            apply(0.5, k)
        other = type("Other", (), {f"__r{operation}__": lambda self, left: "reached"})
        assert apply(k, other()) == "reached"


def test_a_collapsed_result_still_divides_exactly():
    k = ring("k")("k")
    assert all(type(one / 2) is mpq for one in (k / k, k**0, k + 1 - k, k * 0 + 1))


def test_inexact_expressions_are_refused():
    k = sympy.Symbol("k")
    for expression in (k / 2.0, sympy.pi, sympy.cbrt(2), sympy.sqrt(k), sympy.Symbol("j"), 1 / k):
        with pytest.raises(PostLieError):
            ring("k")(expression)


def test_inexact_division_points_to_the_fraction_field():
    R = ring("k")
    with pytest.raises(PostLieError, match=r"fraction_field\(\)"):
        1 / R("k")
    assert str(R.fraction_field()("k") ** -2) == "1/k^2"
    with pytest.raises(PostLieError, match="division by zero"):
        R("k") / 0


@pytest.mark.parametrize("text", ["sqrt(k)", "(k + sqrt(2))^(1/3)"])
def test_a_root_of_a_parameter_gets_a_hint(text):
    with pytest.raises(ParseError, match="parameter with an equation"):
        smallest_ring([text], parameters="k")(text)


def test_only_numbers_have_a_complex_value():
    R = ring("k", radicals="sqrt(-3)")
    assert R.to_complex(R("(sqrt(-3) - 1)/2")) ** 3 == pytest.approx(1)
    with pytest.raises(PostLieError, match="specialize k"):
        R.to_complex(R("k"))


@pytest.mark.parametrize(
    "text",
    [
        "(a+b+c+d)^9999",
        "(a+b+c+d)^100",
        "(a^9999)^9999",
        "(10^9999 a)^9999",
        "1/(a^5000 + a + 1)",
        "1/(a^2 + I + sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7))",
        f"sqrt({10**60 + 7})",
        " + ".join(f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13, 17, 19)),
    ],
)
def test_absurd_text_is_refused(text):
    with pytest.raises(LimitError):
        smallest_ring([text], parameters="a b c d")(text)


def test_the_other_ground_types():
    other = "gmpy" if sympy.external.gmpy.GROUND_TYPES == "flint" else "flint"
    # Only the exchange of numbers meets SymPy's own.
    tests = Path(__file__).parents[2]
    files = (
        tests / "arithmetic/scalars/test_foreign.py",
        tests / "interfaces/exchange/test_sympy_exchange.py",
    )
    command = [sys.executable, "-m", "pytest", "-q", *files]
    environment = os.environ | {"SYMPY_GROUND_TYPES": other}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("text", ["sqrt(3)*c/s", "s/c", "1/(c*s)", "c/s^3", "c", "(c + 1)/s"])
def test_a_denominator_has_no_factor_that_the_equations_remove(text):
    circle = ring("c s", radicals="sqrt(3)", equations="c^2 + s^2 == 1", nonzero=["c", "s"])
    assert str(circle(text)) == str(circle(f"({text}) (1 - s^2)/c^2")) == text


def test_comparison_with_sympy_is_never_silently_false():
    k = ring("k")("k")
    assert k != sympy.Integer(1)
    for attempt in (lambda: k == sympy.Symbol("k"), lambda: sympy.Symbol("k") == k):
        with pytest.raises(PostLieError, match="convert one side"):
            attempt()
