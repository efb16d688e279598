from random import Random

import flint
import sympy

from postlie.arithmetic.scalars.groebner import groebner_basis

x, y, z = flint.fmpz_mpoly_ctx.get(("x", "y", "z"), "degrevlex").gens()
MONOMIALS = [x**0, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z]
SYMBOLS = sympy.symbols("x y z")


def monic(polynomials):
    return {sympy.Poly(p, SYMBOLS, domain="QQ").monic() for p in polynomials}


def expressions(polynomials):
    terms = ({tuple(map(int, m)): int(c) for m, c in p.terms()} for p in polynomials)
    return [sympy.Poly.from_dict(each, SYMBOLS).as_expr() for each in terms]


def test_groebner_bases_are_those_of_sympy():
    for random in map(Random, range(20)):
        system = [
            sum(random.choice([-1, 1]) * monomial for monomial in random.sample(MONOMIALS, 3))
            for _ in range(random.choice([2, 3]))
        ]
        expected = sympy.groebner(expressions(system), *SYMBOLS, order="grevlex").exprs
        assert monic(expressions(groebner_basis(system, lambda work: None))) == monic(expected)
