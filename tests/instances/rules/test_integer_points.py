"""Regions against enumeration."""

from itertools import islice, product
from random import Random

import pytest

from postlie.instances.rules.affine import Condition, negated, shifted, variables
from postlie.instances.rules.coefficients import Letters
from postlie.instances.rules.conditions import read_condition
from postlie.instances.rules.regions import Budget, Region
from postlie.syntax.parser import parse_condition

RADIUS = 4


def regions(text, letters):
    whole = Region.everything(len(letters), Budget())
    guards = read_condition(parse_condition(text), Letters.of(letters))
    return [part for guard in guards for part in whole.where(*guard)]


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_points_in_a_box_are_those_that_enumeration_finds(count):
    random, empty = Random(count), 0
    walls = [f for x in variables(count) for f in (x, negated(x))]
    box = [Condition(shifted(form, RADIUS), ">=") for form in walls]
    for _ in range(150):
        conditions = []
        for _ in range(random.randint(1, count)):
            form = tuple(random.randint(-9, 9) for _ in range(count + 1))
            conditions.append(Condition(form, random.choice([">=", ">=", ">=", "==", "!="])))
            if random.random() < 0.7:
                conditions.append(Condition(shifted(negated(form), random.randint(0, 4)), ">="))
        expected = [
            point
            for point in product(range(-RADIUS, RADIUS + 1), repeat=count)
            if all(condition.holds(point) for condition in conditions)
        ]
        parts = Region.everything(count, Budget()).where(*conditions, *box)
        assert bool(parts) == bool(expected)
        assert all(part.point in expected and part.is_finite() for part in parts)
        if len(expected) < 30:
            assert sorted(point for part in parts for point in part.points()) == expected
        empty += not expected
    assert 10 < empty < 140


@pytest.mark.parametrize(
    "text",
    [
        "2 m == 2 n + 1",
        "1 <= 3 m - 3 n <= 2",
        "27 <= 11 m + 13 n <= 45 and -10 <= 7 m - 9 n <= 4",  # Pugh's example
        "m > n > m - 1",
    ],
)
def test_real_solutions_are_not_enough(text):
    assert not regions(text, "mn")


def test_a_lattice_far_out():
    (region,) = regions("1001 m == 1000 n + 7 and m >= 10^12", "mn")
    points = list(islice(region.points(), 5))
    assert not region.is_finite()
    assert len(set(points)) == 5
    assert all(1001 * m == 1000 * n + 7 and m >= 10**12 for m, n in points)


def test_connectives():
    text = "not (m < 0 or n < 0) and (m <= 2 or n <= 1 and m <= 4) and m + n != 3 and n ≤ 3"
    expected = [
        (m, n)
        for m, n in product(range(9), repeat=2)
        if (m <= 2 or (n <= 1 and m <= 4)) and m + n != 3 and n <= 3
    ]
    assert sorted(point for part in regions(text, "mn") for point in part.points()) == expected
