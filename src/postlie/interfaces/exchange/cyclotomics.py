"""GAP's numbers. It writes E(n) for exp(2πi/n), and a square root as a long sum of its powers."""

import re
from itertools import product
from math import gcd, lcm, prod

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly
from gmpy2 import kronecker, mpq, mpz

from postlie import limits
from postlie.errors import ParseError

_ROOT = r"E\(([1-9]\d*)\)(?:\^(\d+))?"
_MULTIPLE = rf"(?:(\d+(?:/[1-9]\d*)?)\*)?{_ROOT}"
_TERM = re.compile(rf"([+-]?){_MULTIPLE}")
# Whole terms of a sum, which are factors of nothing.
_SUM = re.compile(rf"(?:(?<![^(])|(?<![*/^])(?=[+-]))(?:[+-]?{_MULTIPLE}(?=[-+)]|$))+")


def conductor(radicand: int) -> int:
    """The least n for which the root of a squarefree number is a sum of powers of E(n)."""
    return abs(radicand) if radicand % 4 == 1 else 4 * abs(radicand)


def with_radicals(text: str) -> str:
    """A scalar that GAP has printed, as we write it: with square roots, wherever they will do.

    >>> with_radicals("E(8)-E(8)^3")
    '((1)*sqrt(2))'
    """
    if "E(" not in text:
        return text
    if re.search(r"[\w)]\s+[\w(]", text):
        raise ParseError("GAP puts no space between two factors or two digits")
    summed = _SUM.sub(lambda found: _spelt_sum(found[0]), "".join(text.split()))
    return re.sub(rf"\b{_ROOT}", lambda found: _spelt_sum(found[0]), summed)


def _spelt_sum(text: str) -> str:
    terms = [
        (mpq(sign.strip("+") + (c or "1")), int(mpz(n)), int(mpz(k or 1)))
        for sign, c, n, k in _TERM.findall(text)
    ]
    order = lcm(*(n for _, n, _ in terms))
    limits.enforce("terms", order, "the order of a root of unity")
    powers = [(c, k * (order // n) % order) for c, n, k in terms]
    if (roots := _as_square_roots(powers, order)) is None:
        summands = [f"({c})*(-1)^({mpq(2 * k, order)})" for c, k in powers]
    else:
        summands = [f"({c})" if d == 1 else f"({c})*sqrt({d})" for d, c in roots.items()]
    joint = "+" if text.startswith(("+", "-")) else ""
    return f"{joint}({' + '.join(summands) or 0})"


def _as_square_roots(powers: list[tuple[mpq, int]], n: int) -> dict[int, fmpq] | None:
    """The coefficient of each √d in a sum of powers of E(n), if it is a sum of square roots.

    Different square roots are orthogonal for the trace, so the coefficient is the mean of the
    conjugates of x√d, over d. The sum that this gives is then compared with x.
    """
    radicands = _radicands(n)
    limits.enforce("terms", n * len(radicands), "the number of roots of unity to compare")
    x = fmpq_poly()
    for c, k in powers:
        x[k] += fmpq(int(c.numerator), int(c.denominator))
    orders = [n // gcd(n, k) for k in range(n)]
    mean_of_order = {m: fmpq(fmpz(m).moebius_mu(), fmpz(m).euler_phi()) for m in set(orders)}
    found, rest = {}, x
    for d in radicands:
        root = _gauss_sum(d, n)
        terms = enumerate((x * root).coeffs())
        if mean := sum((c * mean_of_order[orders[k % n]] for k, c in terms if c), fmpq()):
            found[d] = mean / d
            rest = rest - root * found[d]
    return None if rest % fmpq_poly(fmpz_poly.cyclotomic(n)) else found


def _radicands(n: int) -> list[int]:
    """The squarefree numbers whose roots are sums of powers of E(n)."""
    choices = [(1, -1), *((1, int(p)) for p, _ in fmpz(n).factor())]
    return [d for d in map(prod, product(*choices)) if n % conductor(d) == 0]


def _gauss_sum(d: int, n: int) -> fmpq_poly:
    """√d, on the positive real or imaginary axis, as a polynomial in E(n)."""
    size = conductor(d)
    discriminant = size if d > 0 else -size
    coefficients = [0] * n
    coefficients[:: n // size] = [kronecker(discriminant, a) for a in range(size)]
    # The sum is the root of the discriminant.
    return fmpq_poly(coefficients) / (1 if discriminant == d else 2)
