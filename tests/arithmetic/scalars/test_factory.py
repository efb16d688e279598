import subprocess
import sys

import pytest
import sympy

from postlie.arithmetic.scalars.factory import join, ring, smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.errors import PostLieError
from postlie.syntax.parser import parse


@pytest.mark.parametrize(
    ("entries", "parameters", "expected"),
    [
        (["x/2", "sqrt(4/9) y", 3], "", "QQ"),
        (["x/0", "unknown", "1/x", "sqrt(x)"], "", "QQ"),
        (["x*(1/2 + I/2)"], "", "QQ(I)"),
        (["sqrt(12) x", "sqrt(1/3)"], "", "QQ(sqrt(3))"),
        (["sqrt(-3) x"], "", "QQ(sqrt(-3))"),
        (["sqrt(6) x", "sqrt(2) y", "sqrt(3)"], "", "QQ(sqrt(2), sqrt(3))"),
        (["I x"], "I", "QQ[I]"),
        (["k x/sqrt(3)", "k^2 y/(1 + 2)"], "k", "QQ(sqrt(3))[k]"),
        (["x/0", "y/x", "x/(q + k)", "k^k", "k^x"], "k", "QQ[k]"),
        (["c*(c-1)/d*y"], "c d", "QQ(c, d) with d != 0"),
        (["(2 c d)^-2 y", "x/(c^2 - c)"], "c d", "QQ(c, d) with c != 0, c - 1 != 0, d != 0"),
        (["x/(1 + 1/k)"], "k", "QQ(k) with k != 0, k + 1 != 0"),
        ([sympy.sqrt(2) / sympy.Symbol("k")], "k", "QQ(sqrt(2))(k) with k != 0"),
    ],
)
def test_the_smallest_ring(entries, parameters, expected):
    trees = [parse(entry) if isinstance(entry, str) else entry for entry in entries]
    for values in (entries, trees):
        found = smallest_ring(values, parameters=parameters, is_taken={"x", "y"}.__contains__)
        assert repr(found) == expected


def test_a_basis_element_called_i_wins():
    assert smallest_ring(["2 I"], is_taken="I".__eq__) == QQ


def test_a_root_that_cancels_is_gone_from_the_scalars():
    entries = ["I^2 k", "sqrt(2)^2", "sqrt(3)/k"]
    R = smallest_ring(entries, parameters="k")
    assert R.radicals == ("I", "sqrt(2)", "sqrt(3)")
    assert repr(smallest_ring(map(R, entries))) == "QQ(sqrt(3))(k) with k != 0"


def test_ready_scalars_bring_their_assumptions():
    R = ring("a b", radicals=["I", "sqrt(2)"], equations="a^2 - b", nonzero="a")
    found = smallest_ring([R("I b"), "k"], parameters="k")
    assert repr(found) == "QQ(I)[k, a, b] with a^2 - b = 0, a != 0"
    assert found(R("I b")) == found("I a^2")


@pytest.mark.parametrize(
    ("entries", "equations", "nonzero"),
    [
        (["a/a"], [], []),
        (["I sqrt(3) a", "1/(a^2 + 1)"], [], []),
        (["1/a^2", "b/(1 + b)"], ["a^2 + b^2 == 1"], []),
        (["1/a"], ["a b == 1"], ["b + 2"]),
        (["a"], ["a/b == sqrt(2)"], []),
    ],
)
def test_a_saved_table_gives_an_equal_ring(entries, equations, nonzero):
    R = smallest_ring(entries, parameters="a b", equations=equations, nonzero=nonzero)
    saved = [[R.format(x) for x in xs] for xs in (map(R, entries), R.equations, R.nonzero)]
    again = smallest_ring(saved[0], parameters="a b", equations=saved[1], nonzero=saved[2])
    assert again == R
    assert [again(text) for text in saved[0]] == [R(text) for text in entries]


def test_a_join_includes_all():
    rings = [QQ, ring("k"), ring("a", nonzero="a"), ring("r k", equations="r^3 - k")]
    rings += [ring(radicals="sqrt(-3)"), ring(radicals="I")]
    for left in rings:
        for right in rings:
            assert join(left, right).includes(left)
            assert join(left, right).includes(right)
    assert repr(join(*rings)) == "QQ(I, sqrt(3))[k, a, r] with r^3 - k = 0, a != 0"
    assert join() == QQ
    with pytest.raises(PostLieError, match="no values"):
        join(ring("a", equations="a"), ring("a", nonzero="a"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"parameters": "k k"}, "twice"),
        ({"radicals": ["2^3"]}, "has no root"),
        ({"radicals": ["pi"]}, "not a number such as sqrt.*unknown name 'pi'"),
        ({"radicals": [3]}, "sqrt"),
        ({"radicals": 3}, "must be a list"),
        ({"parameters": "k", "equations": {"k": 1}}, "must be a list"),
        ({"parameters": "k", "equations": ["j - 1"]}, "equation 'j - 1'.*unknown name 'j'"),
        ({"parameters": "k", "equations": ["k +"]}, "ends too early"),
        ({"parameters": "k", "nonzero": [0.5]}, "not exact"),
    ],
)
def test_bad_data_names_the_cause(options, cause):
    with pytest.raises(PostLieError, match=cause):
        ring(**options)


def test_the_rationals_need_no_sympy():
    code = """
import sys
from postlie.arithmetic.scalars.factory import QQ, join, ring, smallest_ring
assert ring() is join(QQ, QQ) is smallest_ring(["sqrt(9/4) x/(1 + 2)", "2^-1", "sqrt(0)", 1]) is QQ
assert "sympy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=60)
