"""Whether a denominator is zero at some integer indices, whatever the parameters are.

No algorithm decides this in general. So the answer is a point, a proof that there is none, or
`Undecided`.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from flint import fmpq

from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.groebner import Exponents
from postlie.arithmetic.scalars.polynomials import Polynomial, integral
from postlie.arithmetic.scalars.rationals import QQ
from postlie.framework.linear.matrices import rank
from postlie.instances.rules.affine import Affine, IntegerPoint
from postlie.instances.rules.coefficients import IndexFunctions, at_point
from postlie.instances.rules.regions import Region

_POINTS_TRIED = 2_000


class Undecided(Exception):
    """The message says what could not be decided."""


def integer_zero(
    denominator: Polynomial, region: Region, over: IndexFunctions
) -> IntegerPoint | None:
    """A common zero of the coefficients that it has as a polynomial in parameters and roots."""
    coefficients: dict[Exponents, dict[Exponents, fmpq]] = defaultdict(dict)
    for exponents, c in denominator.terms():
        rest = exponents[over.count :]
        coefficients[rest][exponents[: over.count] + (0,) * len(rest)] = c
    system = list(map(denominator.context().from_dict, coefficients.values()))
    return _common_zero([part for p in system for part in _squares(p)], region, over)


def _squares(polynomial: Polynomial) -> list[Polynomial]:
    """The terms, if all are squares of one sign, since then each must vanish; else itself."""
    is_even = not any(e % 2 for exponents in polynomial.monoms() for e in exponents)
    if is_even and len({c > 0 for c in polynomial.coeffs()}) == 1:
        return [polynomial.context().from_dict({e: c}) for e, c in polynomial.terms()]
    return [polynomial]


def _common_zero(
    system: Sequence[Polynomial], region: Region, over: IndexFunctions
) -> IntegerPoint | None:
    restricted = [q for p in system for q in _squares(over.composed(p, region.coordinates)) if q]
    if not restricted:
        return region.point
    for polynomial in sorted(restricted, key=lambda p: p.total_degree()):
        factors = [f for f, _ in polynomial.factor()[1]]
        if all(map(_is_in_one_direction, factors)):
            # An irreducible polynomial in one variable has a rational zero only if it is linear.
            walls = [_affine(f, over.count) for f in factors if f.total_degree() == 1]
            parts = (part for wall in walls for part in region.on(wall))
            zeros = (_common_zero(system, part, over) for part in parts)
            return next((zero for zero in zeros if zero is not None), None)
    points = region.points()
    for point in islice(points, _POINTS_TRIED):
        if not any(at_point(polynomial, point) for polynomial in system):
            return point
    if next(points, None) is not None:
        raise Undecided
    return None


def _is_in_one_direction(polynomial: Polynomial) -> bool:
    """Whether it is a polynomial in one linear form, so that its derivatives are proportional."""
    slopes = (polynomial.derivative(n) for n in range(polynomial.context().nvars()))
    return rank(QQ, [{e: from_flint(c) for e, c in slope.terms()} for slope in slopes]) == 1


def _affine(polynomial: Polynomial, count: int) -> Affine:
    form = [0] * (count + 1)
    for exponents, c in integral(polynomial).terms():
        form[exponents.index(1) + 1 if any(exponents) else 0] = int(c)
    return tuple(form)
