"""Single algebraic numbers. Balls of FLINT only tell the roots of an exact polynomial apart."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import count, pairwise

import attrs
from flint import acb, arb, ctx, fmpq, fmpq_poly
from gmpy2 import mpq

from postlie import limits
from postlie.errors import PostLieError

_FIRST_PRECISION = 192
_PRECISION_LOCK = threading.RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """FLINT has one precision for all threads, so they take turns to compute with balls."""
    with _PRECISION_LOCK, ctx.workprec(bits):
        yield


def to_flint(number: int | mpq) -> fmpq:
    return fmpq(int(number.numerator), int(number.denominator))


def from_flint(number: fmpq) -> mpq:
    return mpq(int(number.p), int(number.q))


@attrs.frozen(cache_hash=True)
class Algebraic:
    """The root at `position` of the irreducible, primitive polynomial `minimal`.

    Real roots come first, from left to right. The others go by real, then by imaginary part.
    """

    minimal: tuple[int, ...]
    position: int

    @property
    def degree(self) -> int:
        return len(self.minimal) - 1

    def ball(self) -> acb:
        return _roots(self.minimal, ctx.prec)[self.position]


@lru_cache(maxsize=1024)
def _roots(coefficients: tuple[int, ...], bits: int) -> list[acb]:
    if len(coefficients) > 3:
        work = 50 * max(c.bit_length() for c in coefficients) ** 2
        limits.enforce("polynomial_work", work, "the work to tell roots apart")
    polynomial = fmpq_poly(list(coefficients))
    with precision(bits):
        # Each comes with its multiplicity, which the stubs of python-flint omit.
        roots = [pair[0] for pair in polynomial.complex_roots()]  # type: ignore[index]
        # Balls cannot show that two real parts are equal, but with this tilt no two places are.
        tilt = arb.pi() / 2**100
        places = [(not z.imag.is_zero(), z.real + tilt * z.imag, z) for z in roots]
        places.sort(key=lambda place: (place[0], place[1].mid()))
        if all(a[0] < b[0] or a[1] < b[1] for a, b in pairwise(places)):
            return [root for _, _, root in places]
    return _roots(coefficients, 2 * bits)


def identify(polynomial: fmpq_poly, ball: Callable[[], acb]) -> Algebraic:
    """The root of `polynomial` that `ball` encloses ever closer as the precision grows."""
    factors = [tuple(map(int, factor.coeffs())) for factor, _ in polynomial.numer().factor()[1]]
    near = [Algebraic(factor, i) for factor in factors for i in range(len(factor) - 1)]
    doublings = count()
    while len(near) > 1:
        with precision(_FIRST_PRECISION << next(doublings)):
            target = ball()
            near = [root for root in near if root.ball().overlaps(target)]
    return near[0]


def polynomial_root(polynomial: fmpq_poly, number: int) -> Algebraic:
    """One of the distinct roots, counted from 1."""
    distinct = polynomial and polynomial // polynomial.gcd(polynomial.derivative())
    if not 1 <= number <= distinct.degree():
        raise PostLieError(f"there is no root {number} among {max(distinct.degree(), 0)}")
    coefficients = tuple(map(int, distinct.numer().coeffs()))
    return identify(distinct, lambda: _roots(coefficients, ctx.prec)[number - 1])


@lru_cache(maxsize=1024)
def principal_root(base: Algebraic, index: int) -> Algebraic:
    """exp(log(base)/index), where the logarithm has its imaginary part in (-π, π]."""
    limits.enforce("degree", base.degree * index // 2, "the degree of a root")
    polynomial = fmpq_poly(list(base.minimal))(fmpq_poly([0, 1]) ** index)
    return identify(polynomial, lambda: base.ball().root(index))


def has_real_rival(base: Algebraic, index: int) -> bool:
    """Whether base^(1/index) may also be meant as a negative number. Roots of unity are not."""
    return index % 2 == 1 and real_sign(base) == -1 and base.minimal != (1, 1)


def real_sign(number: Algebraic) -> int | None:
    """`None` if it is not real. A real root has the imaginary part 0 exactly."""
    z = _roots(number.minimal, _FIRST_PRECISION)[number.position]
    return int(z.real > 0) - int(z.real < 0) if z.imag.is_zero() else None


def evaluated(polynomial: fmpq_poly, point: Algebraic) -> acb:
    return polynomial.numer()(point.ball()) / polynomial.denom()


def approximation(polynomial: fmpq_poly, point: Algebraic, bits: int = _FIRST_PRECISION) -> complex:
    """The value at `point`, which is not zero, to the last digit however much cancels."""
    with precision(bits):
        z = evaluated(polynomial, point)
        if z.rel_accuracy_bits() < 128:
            return approximation(polynomial, point, 2 * bits)
        return complex(*(0.0 if part.contains(0) else float(part) for part in (z.real, z.imag)))
