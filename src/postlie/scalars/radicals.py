"""Square roots of rationals. A radicand is a square-free integer; -1 stands for I."""

import math
from collections.abc import Iterable

from gmpy2 import is_square, isqrt, mpq

from postlie import limits

OTHER_NUMBERS = "for any other algebraic number use a parameter with an equation"


def split_root(square: int | mpq) -> tuple[mpq, int]:
    """The rational c and the radicand d with sqrt(square) = c sqrt(d).

    >>> split_root(mpq(-8, 3))
    (mpq(2,3), -6)
    """
    radicand = -1 if square < 0 else 1
    for part in (abs(int(square.numerator)), int(square.denominator)):
        if not is_square(part):
            radicand *= math.prod(_odd_primes(part))
    rest = mpq(square, radicand)
    return mpq(isqrt(rest.numerator), isqrt(rest.denominator)), radicand


def multiply_roots(left: int, right: int) -> tuple[int, int]:
    """The integer c and the radicand d with sqrt(left) sqrt(right) = c sqrt(d)."""
    common = math.gcd(left, right)
    return -common if left < 0 and right < 0 else common, left * right // common**2


def independent(radicands: Iterable[int]) -> tuple[int, ...]:
    """The fewest radicands that give the same field. They depend on the field alone.

    >>> independent([6, -3, 2, 3])
    (-1, 2, 3)
    """
    spanned = {1}
    for radicand in radicands:
        if radicand not in spanned:
            limits.enforce("degree", 2 * len(spanned), "the degree of the number field")
            spanned |= {multiply_roots(radicand, other)[1] for other in spanned}
    chosen, reached = [], {1}
    for radicand in sorted(spanned, key=lambda d: (abs(d), d < 0)):
        if radicand not in reached:
            chosen.append(radicand)
            reached |= {multiply_roots(radicand, other)[1] for other in reached}
    return tuple(chosen)


def root_text(radicand: int, imaginary_unit: str) -> str:
    return imaginary_unit if radicand == -1 else f"sqrt({radicand})"


def _odd_primes(number: int) -> list[int]:
    """The primes that divide `number` an odd number of times."""
    limits.enforce("polynomial_work", int(isqrt(number)), "the work to simplify a square root")
    from sympy import factorint

    return [int(prime) for prime, count in factorint(number).items() if count % 2]
