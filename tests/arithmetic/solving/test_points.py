"""Points of solutions, checked by putting them into the equations."""

from itertools import product
from math import isqrt

import pytest
from flint import fmpq_mpoly_ctx

import postlie as pl
from postlie.arithmetic.solving.conics import rational_points
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import all_points, point
from postlie.arithmetic.solving.sets import takes
from postlie.arithmetic.solving.solver import parts


def solved(equations, nonzero=(), radicals=()):
    ring = pl.ring("x y z", radicals=radicals)
    return list(parts(Locus.of(ring, map(ring, equations), map(ring, nonzero))))


@pytest.mark.parametrize(
    ("equations", "nonzero", "radicals", "field"),
    [
        ([], ["x", "x - 1", "x y - z"], [], "QQ"),
        (["x^2 + y^2 - 1009"], ["z"], [], "QQ"),
        (["x^2 + y^2 + z^2 - 1001"], [], [], "QQ"),
        (["x^2 + y^2 + z^2 + 1"], [], [], "QQ(I)"),
        (["x^3 + 2", "y - x^2"], [], [], "QQ(2^(1/3))"),
        (["x^2 - 2", "y^2 - 3"], [], [], "QQ(sqrt(2), sqrt(3))"),
        (["x^2 - 2 I"], ["x - 1 - I"], ["I"], "QQ(I)"),
        (["x^2 + sqrt(2)", "y x - 1"], [], ["sqrt(2)"], None),
        (["x^5 - x - 1", "y^2 - x"], [], [], None),
    ],
)
def test_a_point_lies_in_its_solution(equations, nonzero, radicals, field):
    for solution in (found := solved(equations, nonzero, radicals)):
        ring, values = point(solution)
        assert takes(solution, values)
        assert field in (None, str(ring))
    assert found


def test_all_points_of_a_finite_solution():
    found = solved(["x^3 - 2", "y^2 + x y + x^2", "z^2 (z - I)"], radicals=["I"])
    points = [(s, values) for s in found for _, values in all_points(s)]
    assert len({tuple(values.values()) for _, values in points}) == len(points) == 12
    assert all(takes(s, values) for s, values in points)


def test_a_conic_has_a_point_exactly_if_brute_force_finds_one():
    x, y = fmpq_mpoly_ctx.get(("x", "y")).gens()
    for a, b in product([-15, -7, -1, 2, 3, 5, 13, 17, 21], repeat=2):
        # By Holzer's bound a smallest solution lies in this box.
        values = (a * u * u + b * v * v for u in range(6) for v in range(6) if u or v)
        expected = any(n >= 0 and isqrt(n) ** 2 == n for n in values)
        conic = a * (101 * x + 7 * y + 3) ** 2 + b * (89 * y - 5) ** 2 - 97**2
        points = list(rational_points(conic, [0, 1]))
        assert bool(points) == expected
        assert not any(conic.subs(each) for each in points)
