"""Polynomials and their fractions as text in the grammar."""

import math
from typing import Any

from gmpy2 import mpq

from postlie.scalars.polynomials import Polynomial, Polynomials, from_ground, to_ground
from postlie.scalars.radicals import root_text


def format_fraction(space: Polynomials, top: Polynomial, bottom: Polynomial, unit: str) -> str:
    """`unit` is the text for the imaginary unit."""
    if bottom == space.one:
        return _format_polynomial(space, top, unit)
    scale = math.lcm(*(int(c.denominator) for c in (*top.values(), *bottom.values())))
    above, below = (
        _format_polynomial(space, part.mul_ground(to_ground(scale)), unit) for part in (top, bottom)
    )
    above = f"({above})" if len(top) > 1 else above
    below = f"({below})" if len(bottom) > 1 or "*" in below else below
    return f"{above}/{below}"


def _format_polynomial(space: Polynomials, polynomial: Polynomial, unit: str) -> str:
    count, text = space.count, ""
    roots = [root_text(radicand, unit) for radicand in space.radicands]

    def place(exponents: tuple[int, ...]) -> Any:
        # Falling degrees, but the rational part of a number first: k + 1 + sqrt(3).
        order = space.ring.order(exponents[:count])
        return order, -sum(exponents[count:]), exponents[count:]

    for exponents in sorted(polynomial, key=place, reverse=True):
        coefficient = from_ground(polynomial[exponents])
        factors = [root for root, e in zip(roots, exponents[count:], strict=True) if e]
        powers = zip(space.names, exponents, strict=False)
        factors += [name if e == 1 else f"{name}^{e}" for name, e in powers if e]
        signs = (" + ", " - ") if text else ("", "-")
        text += signs[coefficient < 0] + _format_term(abs(coefficient), factors)
    return text or "0"


def _format_term(size: mpq, factors: list[str]) -> str:
    if int(size.numerator) != 1 or not factors:
        factors = [str(size.numerator), *factors]
    return "*".join(factors) + ("" if int(size.denominator) == 1 else f"/{size.denominator}")
