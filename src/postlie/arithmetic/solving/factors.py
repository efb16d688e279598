"""What the solver does to single polynomials: factor them, and put a fraction in for a variable.

The generator of a number field is a last variable that is only reduced, so a polynomial in it
alone is a number. Factors are taken over ℚ, which is quick and enough to split cases.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import TypeAlias

from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials

Vector: TypeAlias = tuple[Polynomial, ...]
#: Irreducible polynomials, by their text: FLINT's have no hash.
Factors: TypeAlias = dict[str, Polynomial]

_REMEMBERED = 20_000


@lru_cache(maxsize=16)
def _known_factors(space: Polynomials) -> dict[str, Factors]:
    return {}


def factors_of(space: Polynomials, polynomial: Polynomial) -> Factors:
    """Those that are not numbers, the simplest first, with coprime integer coefficients."""
    if polynomial.is_constant():
        return {}
    known = _known_factors(space)
    if (factors := known.get(text := str(polynomial))) is None:
        if len(known) > _REMEMBERED:
            known.clear()
        found = map(_normalised, _irreducible(polynomial))
        named = {str(f): f for f in found if not space.relations or space.degree(f)}
        factors = known[text] = dict(sorted(named.items(), key=lambda f: (size_of(f[1]), f[0])))
    return factors


def _irreducible(polynomial: Polynomial) -> Iterator[Polynomial]:
    """Most have degree one in some variable, and then a gcd replaces FLINT's slower factoring."""
    if not (content := polynomial.term_content()).is_constant():
        context, polynomial = polynomial.context(), polynomial / content
        yield from (context.gen(v) for v, power in enumerate(content.degrees()) if power)
    while polynomial.total_degree() > 1 and 1 in (degrees := polynomial.degrees()):
        variable = degrees.index(1)
        common = polynomial.derivative(variable).gcd(polynomial.subs({variable: 0}))
        yield polynomial / common
        polynomial = common
    if polynomial.total_degree() > 1:
        yield from (factor for factor, _ in polynomial.factor()[1])
    elif not polynomial.is_constant():
        yield polynomial


def _normalised(polynomial: Polynomial) -> Polynomial:
    monic = polynomial / polynomial.leading_coefficient()
    return monic * math.lcm(*(int(c.q) for c in monic.coeffs()))


def size_of(polynomial: Polynomial) -> tuple[int, int]:
    """Sorts by the degree, and then by the number of terms."""
    return polynomial.total_degree(), len(polynomial)


def reduced(space: Polynomials, polynomial: Polynomial) -> Polynomial:
    """Modulo the minimal polynomial of the field's generator."""
    return polynomial % space.relations[0] if space.relations else polynomial


def coefficients(polynomial: Polynomial, variable: int) -> list[Polynomial]:
    """Those of the powers of a variable, from the constant one up."""
    generator, found = polynomial.context().gen(variable), []
    while polynomial:
        polynomial, coefficient = divmod(polynomial, generator)
        found.append(coefficient)
    return found


def substituted(vector: Vector, variable: int, top: Polynomial, bottom: Polynomial) -> Vector:
    """The vector at variable = top/bottom, times the least power of `bottom` that clears it.

    If the variable does not occur, it is the same object.
    """
    changed = [n for n, p in enumerate(vector) if p.derivative(variable)]
    if not changed:
        return vector
    images = [*vector]
    if top.is_constant() and bottom.is_one():
        for n in changed:
            images[n] = vector[n].subs({variable: top.leading_coefficient()})
        return tuple(images)
    expansions = {n: coefficients(vector[n], variable) for n in changed}
    degree = max(map(len, expansions.values())) - 1
    if not bottom.is_one():
        scale = bottom**degree
        images = [p * scale for p in images]
    for n, (*lower, image) in expansions.items():
        for power, coefficient in enumerate(reversed(lower), 1):
            image = image * top + coefficient * bottom**power
        images[n] = image * bottom ** (degree - len(lower)) if degree > len(lower) else image
    return tuple(images)


def primitive(vector: Vector) -> Vector:
    """Without the factor that all its entries share."""
    common = 0 * vector[0]
    for polynomial in vector:
        if (common := common.gcd(polynomial)).is_one():
            return vector
    return tuple(p / common for p in vector) if common else vector
