"""Rational points on a quadric, which spare a solution its square roots."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import gcd, prod

from flint import fmpq, fmpq_mpoly, fmpz

# Past this, factoring a coefficient is not worth a prettier answer.
_MOST_BITS = 140

#: Fractions by height: 0, 1, -1, 2, -2, 1/2, ...
_SMALL = [fmpq(0)] + [
    fmpq(sign * p, q)
    for p, q in sorted(product(range(1, 9), repeat=2), key=lambda pair: (max(pair), pair[1]))
    for sign in (1, -1)
    if gcd(p, q) == 1
]


def rational_points(quadric: fmpq_mpoly, variables: Sequence[int]) -> Iterator[dict[int, fmpq]]:
    """Some zeros of a polynomial of degree two in two or three variables; small ones first.

    A smooth conic that yields none has none, unless its coefficients are huge.
    """
    *others, x, y = variables
    sections = [dict.fromkeys(others, t) for t in (_SMALL if others else [fmpq(0)])]
    conics = [(fixed, _coefficients(quadric.subs(dict(fixed.items())), x, y)) for fixed in sections]
    for fixed, (a, b, c, d, e, f) in conics[:7]:
        for u in _SMALL[:15]:
            for v in _roots(c, b * u + e, (a * u + d) * u + f):
                yield fixed | {x: u, y: v}
    for fixed, conic in conics:
        for u, v in _on_conic(*conic):
            yield fixed | {x: u, y: v}


def _coefficients(conic: fmpq_mpoly, x: int, y: int) -> list[fmpq]:
    terms = {(int(exponents[x]), int(exponents[y])): c for exponents, c in conic.terms()}
    return [terms.get(pair, fmpq(0)) for pair in [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)]]


def _roots(a: fmpq, b: fmpq, c: fmpq) -> list[fmpq]:
    if not a:
        return [-c / b] if b else []
    discriminant = b * b - 4 * a * c
    if not (square := discriminant.p * discriminant.q).is_square():
        return []
    return [(sign * fmpq(square.isqrt(), discriminant.q) - b) / (2 * a) for sign in (1, -1)]


def _on_conic(a: fmpq, b: fmpq, c: fmpq, d: fmpq, e: fmpq, f: fmpq) -> Iterator[tuple[fmpq, fmpq]]:
    """a x² + b x y + c y² + d x + e y + f = 0, where the discriminant in y must be a square."""
    p, q, r = b * b - 4 * a * c, 2 * b * e - 4 * c * d, e * e - 4 * c * f
    if not c or not p:
        # It is linear in y, or the discriminant is linear in x.
        candidates = [(t * t - r) / q for t in _SMALL[:3]] if c and q else _SMALL[:3]
    else:
        # The discriminant is p (x + shift)² + rest.
        shift = q / (2 * p)
        candidates = [u - shift for u in _making_square(p, r - p * shift**2)]
    for x in candidates:
        yield from ((x, y) for y in _roots(c, b * x + e, (a * x + d) * x + f))


def _making_square(a: fmpq, b: fmpq) -> list[fmpq]:
    """Some u for which a u² + b is a square."""
    if not b:
        return [fmpq(0)]
    if max(a.height_bits(), b.height_bits()) > _MOST_BITS // 2:
        return []
    (first, s), (second, t) = _square_free(a.p * a.q), _square_free(b.p * b.q)
    if first == 1:
        return [(b - 1) * a.q / (2 * s)]
    if (found := _descent(first, second)) is None:
        return []
    return [fmpq(sign * found[0] * a.q * t, found[1] * s * b.q) for sign in (1, -1)]


def _square_free(number: fmpz) -> tuple[int, int]:
    """The number as d s²."""
    root = prod(int(prime) ** (power // 2) for prime, power in number.factor())
    return int(number) // root**2, root


def _descent(a: int, b: int) -> tuple[int, int, int] | None:
    """Lagrange's solution of a x² + b y² = z², for square-free a and b."""
    if abs(a) > abs(b):
        found = _descent(b, a)
        return found and (found[1], found[0], found[2])
    if 1 in (a, b):
        return (1, 0, 1) if a == 1 else (0, 1, 1)
    if a < 0 and b < 0:
        return None
    root, modulus = 0, 1
    for prime in (int(prime) for prime, _ in fmpz(b).factor()):
        if prime > 2 and pow(a, prime // 2, prime) > 1:
            return None
        here = int(fmpz(a % prime).sqrtmod(prime))
        root += modulus * ((here - root) * pow(modulus, -1, prime) % prime)
        modulus *= prime
    root = min(root, modulus - root)
    # The norm of root + √a is b times a smaller number, and norms multiply.
    smaller, scale = _square_free(fmpz((root * root - a) // b))
    if (found := _descent(a, smaller)) is None:
        return None
    x, y, z = found
    return z + root * x, smaller * scale * y, root * z + a * x
