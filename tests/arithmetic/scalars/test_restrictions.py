"""Conditions beyond equations and inequations stay with a ring, and judge its special values."""

import pickle

import pytest

import postlie as pl
from postlie.arithmetic.scalars.factory import admitted_point, join


@pytest.mark.parametrize(
    ("condition", "admitted", "refused"),
    [
        ("0 < abs(a) <= 1", [1, "-1/2", "I", "(3 + 4 I)/5", "sqrt(2) - 1"], [0, 2, "1 + I/10^40"]),
        ("abs(a) == 1", ["(-1)^(1/7)"], ["root(x^5 - x - 1, 2)"]),
        ("a < 1", [0, "-sqrt(2)"], [1, "sqrt(2)", "I"]),
        ("Re(a) > 0 or (Re(a) == 0 and Im(a) >= 0)", [0, "I", "1 - I"], [-1, "-I", "I - 1"]),
        ("0 <= arg(a) < pi", [1, "I", "I - 1000"], [-1, "-I"]),
        ("arg(a) == pi/3", ["1 + sqrt(-3)"], ["1 + I"]),
        ("a in Z", [-3], ["1/2", "sqrt(2)"]),
        ("not (a in Z)", ["1/2", "I"], [4]),
        ("a in R", ["2^(1/3)"], ["I"]),
        ("a % 2 == 1", [3, -1], [2]),
        ("a == 0 or a == 1", [0, 1], [2]),
    ],
)
def test_specialize_enforces_a_condition(condition, admitted, refused):
    R = pl.ring("a", restrictions=condition)
    assert pickle.loads(pickle.dumps(R)) == R
    for value in admitted:
        assert not R.specialize({"a": value})[0].restrictions
    for value in refused:
        with pytest.raises(pl.PostLieError):
            R.specialize({"a": value})


def test_what_holds_over_the_complex_numbers_is_used():
    assert pl.ring("a", restrictions="0 < abs(a - 2) <= 1").nonzero == (pl.ring("a")("a - 2"),)
    assert pl.ring("a", restrictions=["a != 1", "a in C"]) == pl.ring("a", nonzero="a - 1")
    assert pl.ring("a", restrictions="a == 0 or a == 1") == pl.ring("a", equations="a^2 == a")
    assert not pl.ring("a", restrictions="abs(a) <= 1").nonzero


def test_a_condition_follows_the_parameters_that_are_left():
    R = pl.ring("a b", restrictions=["(a, b) != (0, 0)", "abs(a) <= abs(b)"])
    assert R.specialize({"a": 0})[0].nonzero == (pl.ring("b")("b"),)
    with pytest.raises(pl.PostLieError, match="breaks the condition"):
        R.specialize({"a": "2 b"})[0].specialize({"b": 1})
    assert join(R, pl.ring("c", radicals="I")).restrictions == R.restrictions
    assert R.fraction_field().restrictions == R.restrictions


def test_an_algebra_keeps_its_conditions_in_a_file(tmp_path):
    R = pl.ring("a b", restrictions=["0 < abs(a) <= 1", "a != 1 or b != 0"])
    for g in (
        pl.from_table("x y", {"x,y": "a y"}, ring=R),
        pl.from_rules("L{m}", {"L{m},L{n}": "a (m - n) L{m + n}"}, ring=R),
    ):
        pl.save(g, tmp_path / "g.toml")
        with pytest.raises(pl.PostLieError, match="breaks the condition"):
            pl.load(tmp_path / "g.toml").specialize(a=1, b=0)


def test_a_point_is_found_where_a_polynomial_does_not_vanish():
    R = pl.ring("a b", restrictions=["a in Z", "a > 40", "0 < b < 1"])
    point = admitted_point(R, [R("2 b - 1")])
    assert point["a"] > 40
    assert 0 < point["b"] < 1 != 2 * point["b"]
    assert admitted_point(pl.ring("a", restrictions="1 <= a <= 1"), ["a - 1"]) is None


@pytest.mark.parametrize(
    ("condition", "cause"),
    [("1 < 0", "never holds"), ("abs(b) < 1", "unknown name"), (3, "a list")],
)
def test_bad_conditions(condition, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.ring("a", restrictions=condition)
