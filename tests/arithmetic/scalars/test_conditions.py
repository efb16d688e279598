import itertools

import pytest
from hypothesis import given, settings, strategies as st

from postlie.arithmetic.scalars.factory import ring


@pytest.mark.parametrize(
    ("options", "values", "expected"),
    [
        ({}, ["2 a^2 + 2 a", "a^3 + a^2"], ["a^2 + a"]),
        ({}, [], []),
        ({}, ["0", "a - a"], []),
        ({}, ["a", "3"], ["1"]),
        ({}, ["a^2 b - 1", "a b^2"], ["1"]),
        ({}, ["a^2 (b - 1)^3"], ["a*b - a"]),
        ({}, ["a + b", "a - b", "a c"], ["a", "b"]),
        ({"radicals": "sqrt(3)"}, ["(1 + sqrt(3)) a - 2"], ["a + 1 - sqrt(3)"]),
        ({"radicals": "I"}, ["(a - I)^2", "a^2 + 1"], ["a - I"]),
        ({"radicals": "I"}, ["b (a - I)^2"], ["a*b - I*b"]),
        ({"radicals": "I"}, ["I"], ["1"]),
        ({"rational_functions": True}, ["(a^2 - 1)/(b (a + 1))"], ["a - 1"]),
        ({"nonzero": "b"}, ["b^2 (a - 1)"], ["a - 1"]),
        ({"nonzero": "b"}, ["b^2"], ["1"]),
        ({"nonzero": "a + b"}, ["a", "b"], ["1"]),
        ({"nonzero": "a + I"}, ["a^2 + 1"], ["a - I"]),
        ({"equations": "a^2 + b^2 - 1", "nonzero": "a"}, ["a^2 c"], ["c"]),
        ({"equations": "a b - 1"}, ["a"], ["1"]),
        ({"equations": "a b - 1"}, ["a^2 b - a"], []),
    ],
)
def test_conditions(options, values, expected):
    R = ring("a b c", **options)
    found = {R.conditions(map(R, order)) for order in itertools.permutations(values)}
    assert len(found) == 1

    assert [str(p) for p in found.pop()] == expected


FACTORS = st.sampled_from(["a", "b", "a - 1", "b + 1", "a - b", "a b - 1", "a + b - 1", "-2"])
PRODUCTS = st.lists(FACTORS, min_size=1, max_size=3).map(lambda fs: "(" + ")(".join(fs) + ")")


@pytest.mark.parametrize("options", [{}, {"nonzero": "a - b"}, {"equations": "a^2 b - a"}])
@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(texts=st.lists(PRODUCTS, min_size=1, max_size=3))
def test_conditions_have_the_zeros_of_the_values(options, texts):
    R = ring("a b", **options)
    values = [R(text) for text in texts]
    conditions = R.conditions(values)
    assert conditions == R.conditions([3 * value for value in reversed(values)] + values)
    for a, b in itertools.product(range(-1, 3), repeat=2):
        if ("nonzero" in options and a == b) or ("equations" in options and a * a * b != a):
            continue
        _, at = R.specialize({"a": a, "b": b})
        assert any(map(at, values)) == any(map(at, conditions))
