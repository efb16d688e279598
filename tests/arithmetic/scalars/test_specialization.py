import pytest

from postlie.arithmetic.scalars.factory import ring
from postlie.errors import PostLieError

FAMILY = ring("c d", nonzero="d")
CIRCLE = ring("c d", equations="c^2 + d^2 == 1")


@pytest.mark.parametrize(
    ("source", "values", "left", "before", "after"),
    [
        (FAMILY, {"c": 3, "d": "1/2"}, "QQ", "c (c - 1)/d", "12"),
        (FAMILY, {"d": 2}, "QQ[c]", "c/d", "c/2"),
        (FAMILY, {"c": "I"}, "QQ(I)(d) with d != 0", "c^2/d", "-1/d"),
        (FAMILY, {"d": "c - 1"}, "QQ(c) with c - 1 != 0", "c (c - 1)/d", "c"),
        (FAMILY, {"d": FAMILY("c^2")}, "QQ(c) with c != 0", "c/d", "1/c"),
        (ring("c d"), {"d": "1/c"}, "QQ(c) with c != 0", "c d^2", "1/c"),
        (ring("c d", rational_functions=True), {"d": 0}, "QQ(c)", "1/(c + d)", "1/c"),
        (CIRCLE, {"c": "1/2", "d": "sqrt(3)/2"}, "QQ(sqrt(3))", "c/1 + d^2", "5/4"),
        (CIRCLE, {"c": "d"}, "QQ[d] with 2*d^2 - 1 = 0", "c d", "1/2"),
    ],
)
def test_what_is_left(source, values, left, before, after):
    target, at = source.specialize(values)
    assert repr(target) == left
    assert target.format(at(source(before))) == after


@pytest.mark.parametrize(
    ("source", "values", "cause"),
    [
        (FAMILY, {"k": 1}, "no parameter 'k'"),
        (FAMILY, {"c": 0.5}, "not exact"),
        (FAMILY, {"d": 0}, "pole"),
        (FAMILY, {"d": "1/0"}, "division by zero"),
        (FAMILY, {"d": "q"}, "unknown name 'q'"),
        (FAMILY, {"c": "d", "d": 1}, "being set"),
        (FAMILY, {"c": "sqrt(d)"}, "parameter with an equation"),
        (CIRCLE, {"c": 1, "d": 1}, "breaks the equation"),
        (CIRCLE, {"c": 1, "d": "I"}, "breaks the equation"),
        (ring("c d", equations="c - d", nonzero="d"), {"c": 0}, "breaks the equation"),
    ],
)
def test_refusals(source, values, cause):
    with pytest.raises(PostLieError, match=cause):
        source.specialize(values)


def test_only_a_true_pole_of_a_value_is_refused():
    R = ring("k", radicals="sqrt(3)", rational_functions=True)
    _, at = R.specialize({"k": "-sqrt(3)"})
    assert at(R("(k + sqrt(3))/(k^2 - 3)")) == R("-sqrt(3)/6")
    with pytest.raises(PostLieError, match="pole"):
        at(R("1/(k^2 - 3)"))
