"""The solver on systems whose solutions are known."""

from itertools import product
from random import Random

import flint
import pytest
import sympy

from postlie.solving.deadline import Deadline
from postlie.solving.groebner import codimension, groebner_basis
from postlie.solving.splitting import Splitter

CONTEXT = flint.fmpz_mpoly_ctx.get(("x", "y", "z"), "degrevlex")
x, y, z = CONTEXT.gens()
MONOMIALS = [x**0, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z]


def random_system(seed):
    random = Random(seed)
    return [
        sum(random.choice([-1, 1]) * monomial for monomial in random.sample(MONOMIALS, 3))
        for _ in range(random.choice([2, 3]))
    ]


def holds(case, point):
    return (
        not any(p(*point) for p in case.equations)
        and all(p(*point) for p in case.nonzero.values())
        and all(b(*point) and a(*point) == point[v] * b(*point) for v, a, b in case.solved)
    )


def test_cases_divide_up_the_zeros_of_random_systems():
    zeros = 0
    for system in map(random_system, range(40)):
        cases = list(Splitter(Deadline()).solve(system))
        for point in product(range(-2, 3), repeat=3):
            is_zero = not any(p(*point) for p in system)
            assert sum(holds(case, point) for case in cases) == is_zero
            zeros += is_zero
    assert zeros > 100


def test_groebner_bases_are_those_of_sympy():
    symbols = sympy.symbols("x y z")

    def monic(polynomials):
        return {sympy.Poly(p, symbols, domain="QQ").monic() for p in polynomials}

    def expressions(polynomials):
        terms = ({tuple(map(int, m)): int(c) for m, c in p.terms()} for p in polynomials)
        return [sympy.Poly.from_dict(each, symbols).as_expr() for each in terms]

    for system in map(random_system, range(20)):
        expected = sympy.groebner(expressions(system), *symbols, order="grevlex").exprs
        assert monic(expressions(groebner_basis(system, Deadline()))) == monic(expected)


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
    assert codimension(equations, nonzero, Deadline()) == expected


def test_factors_with_large_coefficients():
    cases = Splitter(Deadline()).solve([(x + 10**30 * y) * (x + 3 * 10**30 * y)])
    assert [len(case.solved) for case in cases] == [1, 1]
