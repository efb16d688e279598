"""The solver on systems that have nothing to do with algebras."""

import pickle
from itertools import count, product
from random import Random

import flint
import pytest

import postlie as pl
from postlie import work
from postlie.arithmetic.solving.bases import codimension
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.sets import takes
from postlie.arithmetic.solving.solver import parts

RATIONAL = pl.ring("x y z")
MONOMIALS = [m for m in product(range(3), repeat=3) if sum(m) <= 2]


def solve(ring, equations, nonzero=()):
    return list(parts(Locus.of(ring, map(ring, equations), map(ring, nonzero))))


def value(terms, point):
    return sum(c * point[0] ** i * point[1] ** j * point[2] ** k for (i, j, k), c in terms)


@pytest.mark.parametrize(
    ("root", "coordinates", "systems"),
    [("1", "-2 -1 0 1 2", 40), ("I", "0 1 I -I", 25), ("2^(1/3)", "0 -1 2^(1/3)", 25)],
)
def test_each_small_solution_of_a_random_system_is_in_exactly_one_set(root, coordinates, systems):
    ring, random = pl.ring("x y z", radicals=[root] * (root != "1")), Random(1)
    numbers = pl.ring(radicals=ring.radicals)
    unknowns, coefficients = [*map(ring, "xyz")], [1, -1, numbers(root), -numbers(root)]

    def polynomials(how_many, length):
        shapes = (random.sample(MONOMIALS, length) for _ in range(how_many))
        return [[(m, random.choice(coefficients)) for m in shape] for shape in shapes]

    solved = []
    for _ in range(systems):
        system = polynomials(random.choice([1, 2, 2, 3]), 3), polynomials(random.randrange(3), 2)
        solved.append((system, solve(ring, *([value(p, unknowns) for p in ps] for ps in system))))
    hits = 0
    for point in product(map(numbers, coordinates.split()), repeat=3):
        for (equations, nonzero), found in solved:
            solves = not any(value(p, point) for p in equations)
            solves = solves and all(value(p, point) for p in nonzero)
            assert sum(takes(s, dict(zip("xyz", point, strict=True))) for s in found) == solves
            hits += solves
    assert hits > 30


@pytest.mark.parametrize(
    ("equations", "nonzero", "dimensions"),
    [
        ([], [], [3]),
        ([0], ["x y"], [3]),
        ([1], [], []),
        ([], [0], []),
        (["x y"], ["x^2 y"], []),
        (["y - x^2", "z - x^3"], [], [1]),
        (["x z", "y z"], ["z"], [1]),
        (["x^2 + y^2 + z^2 - 1", "x^3 + y^3 + z^3"], ["x"], [1]),
        (["x^2 + 1", "y^2 + 1"], ["x - y", "x + y"], []),
    ],
)
def test_dimensions(equations, nonzero, dimensions):
    assert [s.dimension for s in solve(RATIONAL, equations, nonzero)] == dimensions


def test_algebraic_numbers_are_numbers_and_not_unknowns():
    ring = pl.ring("x y", radicals=["sqrt(2)", "sqrt(3)"])
    (line,) = solve(ring, ["sqrt(2) y - sqrt(3) x"])
    assert (line.dimension, line.equations, line.nonzero) == (1, (), ())
    assert ring(line.values["y"]) * ring("sqrt(2)") == ring(line.values["x"]) * ring("sqrt(3)")
    assert solve(ring, ["x - sqrt(2)", "x^2 - 3"]) == []
    assert solve(ring, ["x^2 - 2"], ["x - sqrt(2)", "x + sqrt(2)"]) == []
    (point,) = solve(ring, ["x^2 - 2", "y"], ["x - sqrt(2)"])
    assert point.dimension == 0
    assert [takes(point, {"x": ring(x), "y": 0}) for x in ("sqrt(2)", "-sqrt(2)")] == [0, 1]


def test_poles_and_the_assumptions_of_the_ring_count():
    assert solve(pl.ring("x y", rational_functions=True), ["x/y", "x - y"]) == []
    circle = pl.ring("c s", equations=["c^2 + s^2 - 1"], nonzero=["c - 1"])
    assert [s.values for s in solve(circle, ["s"])] == [{"c": -1, "s": 0}]


def test_the_names_of_the_unknowns_are_free():
    (found,) = solve(pl.ring("λ x0"), ["λ x0 - 1"])
    assert found.values["λ"] * found.values["x0"] == 1
    assert pickle.loads(pickle.dumps(found)) == found


def test_what_comes_before_the_deadline_is_part_of_the_whole(monkeypatch):
    ticks = count()
    monkeypatch.setattr("postlie.work.run.monotonic", lambda: next(ticks))
    equations = ["x (x - 1) (x - 2)", "y (y - x)"]
    whole, part = solve(RATIONAL, equations), []
    with work.running(next(ticks) * 0.8), pytest.raises(work.OutOfTime):
        part.extend(parts(Locus.of(RATIONAL, map(RATIONAL, equations))))
    assert set() < set(part) < set(whole)


def test_factors_with_large_coefficients():
    found = solve(RATIONAL, ["(x + 10^30 y) (x + 3 * 10^30 y)"])
    assert [(s.dimension, s.equations) for s in found] == [(2, ()), (2, ())]


x, y, z = flint.fmpz_mpoly_ctx.get(("x", "y", "z"), "degrevlex").gens()


@pytest.mark.parametrize(
    ("equations", "nonzero", "expected"),
    [
        ([y - x**2, z - x**3, x * z - y**2], [], 2),
        ([x * z, y * z], [], 1),
        ([x * z, y * z], [x], 1),
        ([x * z, y * z], [z], 2),
        ([x * z, y * z], [x, z], None),
        ([x**2 + 1, y**2 + 1], [x - y, x + y], None),
        ([x**2 + 1, y**2 + 1, z**2 - 2], [x - y], 3),
    ],
)
def test_codimension(equations, nonzero, expected):
    assert codimension(equations, nonzero) == expected
