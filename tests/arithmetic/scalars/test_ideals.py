"""Rings modulo equations."""

import pickle

import pytest

from postlie.arithmetic.scalars.factory import ring
from postlie.errors import LimitError, OperandError, PostLieError


def test_everything_is_computed_modulo_the_equations():
    R = ring("r", equations=["r^3 == 2"])
    r = R("r")
    assert r**3 == 2
    assert 1 / (r - 1) == r**2 + r + 1
    assert R(ring("r")("r^4")) == 2 * r


def test_what_is_nonzero_cancels():
    R = ring("a b", equations=["a b"], nonzero=["a"])
    assert R("b") == 0
    assert R("a") * R("1/a") == 1


def test_an_inverse_that_is_a_polynomial():
    R = ring("a b", equations=["a b - 1"], nonzero=["a"])
    assert {R("1/a")} == {R("b")}
    assert str(R("1/a")) == str(R("b"))


def test_equal_fractions_print_and_hash_alike():
    R = ring("c s", equations=["c^2 + s^2 = 1"], nonzero=["s"])
    x, y = R("(1 - c)/s"), R("s/(1 + c)")
    assert (x, str(x), hash(x)) == (y, str(y), hash(y))
    assert hash(R.fraction_field()("s/(1 + c)")) == hash(x)
    assert set(R.denominators([y])) == set(R.nonzero)


@pytest.mark.parametrize("text", ["1/a", "a b/b", "a^2/a"])
def test_a_zero_divisor_does_not_divide(text):
    with pytest.raises(PostLieError, match="divi"):
        ring("a b", equations=["a b"])(text)


def test_a_root_that_the_equations_decide():
    R = ring("k", equations=["k^2 - 3"], nonzero=["k - sqrt(3)"])
    assert R("k") == R("-sqrt(3)")
    assert R("1/(k - sqrt(3))") == R("-sqrt(3)/6")


@pytest.mark.parametrize(
    ("equations", "nonzero"),
    [(["a", "a - 1"], []), (["a^2"], ["a"]), (["1"], []), ([], ["a - a"]), (["1/a"], [])],
)
def test_contradictions_are_refused(equations, nonzero):
    with pytest.raises(PostLieError, match=r"no values|never holds|is zero"):
        ring("a", equations=equations, nonzero=nonzero)


def test_the_assumptions_come_back():
    R = ring("a b", equations=["2 a^2 == b", "0"], nonzero=["3 a^2 (b^2 - 1)", "b + 1", 5])
    assert [str(p) for p in R.equations] == [R.format(p) for p in R.equations] == ["2*a^2 - b"]
    assert [R.format(p) for p in R.nonzero] == ["a", "b - 1", "b + 1"]
    assert ring("a b", equations=R.equations, nonzero=R.nonzero) == R
    assert {pickle.loads(pickle.dumps(R))} == {R}
    assert ring("a b", equations=R.equations) != R


def test_a_class_does_not_leave_its_equations():
    R = ring("a k", equations=["a^2 - 2"])
    assert ring("k")(R("k a^2")) == ring("k")("2 k")
    assert R.includes(ring("a k"))
    assert not ring("a k").includes(R)
    with pytest.raises(OperandError, match="modulo"):
        ring("a k")(R("a"))


@pytest.mark.parametrize(
    "equations",
    [["a d - c^2 + c"], ["b - a^2", "c - a^3"], ["a b - 1", "c d - 1"], ["a^2 - 2", "b - a"]],
)
def test_one_component_has_a_fraction_field(equations):
    R = ring("a b c d", equations=equations)
    F = R.fraction_field()
    x = F("(b + d)/(c + 2)")
    assert x * F("c + 2") == R("b + d")
    assert F(str(x)) == x
    assert F.includes(R)
    assert not R.includes(F)


@pytest.mark.parametrize(
    "equations",
    [["a b"], ["a^2"], ["a b", "a c"], ["a^2 - 2", "b^2 - 2"], ["a^2 + b^2", "c - I"]],
)
def test_several_components_have_no_fraction_field(equations):
    with pytest.raises(PostLieError, match="components"):
        ring("a b c", equations=equations).fraction_field()


def test_an_absurd_power_is_refused():
    R = ring("c s", equations="c^2 + s^2 - 1")
    assert R("c^20") == R("(1 - s^2)^10")
    with pytest.raises(LimitError):
        R("c^9999")
