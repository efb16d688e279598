"""Rounded decimals: which of them are balls, how they are written, and tolerances."""

import math
from decimal import Decimal
from itertools import count

from gmpy2 import mpq, mpz

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.display.boxes import NEGATIVE, Glyphs, Spelt
from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.flows.integrators.balls import (
    Ball,
    are_exact,
    centre,
    magnitude,
    on_balls,
    radius,
    reciprocal,
)
from postlie.syntax.nodes import Node

TO_THE_DIGITS = "to the digits shown"
#: A decimal with fewer places and fewer significant digits, such as 0.5 or 1.5, is exact.
_LONG = 3
#: So many digits are those of a double, whose last ones are noise.
_DIGITS_OF_A_DOUBLE = range(15, 18)
_NOISE = mpq(1, 10**15)
_PLUS_MINUS = "±"


def _decimal(number: Decimal) -> Scalar:
    """Exact, or good to one unit of its last place, since tables are cut off as well as rounded."""
    value, (_, digits, exponent) = QQ.convert(number), number.as_tuple()
    if max(len(digits), -int(exponent)) < _LONG or value.denominator == 1:
        return value
    unit = mpq(1, 10 ** -int(exponent))
    noise = _NOISE * max(1, abs(value)) if len(digits) in _DIGITS_OF_A_DOUBLE else 0
    return Ball(value, max(unit, noise))


class _BallReader(ScalarReader):
    def number(self, text: str) -> Scalar:
        value = super().number(text)
        return _decimal(Decimal(text.lower().replace("d", "e"))) if "." in text else value

    def combine_values(self, node: Node, values: list[Scalar]) -> Scalar:
        if are_exact(values) or node.kind in ("sum", "negative", "product"):
            return super().combine_values(node, values)
        value, (base, *others) = super().combine_values(node, [*map(centre, values)]), values
        if node.kind == "quotient":
            return Ball(value, radius(base * reciprocal(others[0], self.ring)))
        exponent = centre(others[0]) if node.kind == "power" else mpq(1, 2)
        if type(base) is not Ball:
            return value
        if exponent.denominator == 1:
            return (base if exponent >= 0 else reciprocal(base, self.ring)) ** abs(
                int(exponent.numerator)
            )
        # A root has a smaller relative error than its radicand.
        share = radius(reciprocal(base, self.ring)) * magnitude(base.centre)
        return Ball(value, magnitude(value) * ((1 + share) ** math.ceil(abs(exponent)) - 1))


def without_radius(entry: object) -> object:
    """What decides the ring that an entry needs."""
    return entry.partition(_PLUS_MINUS)[0] if isinstance(entry, str) else centre(entry)


def read_entry(ring: Ring, entry: object) -> Scalar:
    """A scalar of the ring, or a ball if it has long decimals or is written `value ± radius`.

    >>> read_entry(QQ, "0.25"), read_entry(QQ, "0.1667")
    (mpq(1,4), Ball(centre=mpq(1667,10000), radius=mpq(1,10000)))
    """
    if isinstance(entry, Decimal):
        return _decimal(entry)
    if isinstance(entry, str) and _PLUS_MINUS in entry:
        value, _, text = entry.partition(_PLUS_MINUS)
        if (bound := math.inf if text.strip() == "∞" else QQ(text)) <= 0:
            raise ParseError(f"the radius in {quoted(entry)} must be positive")
        return Ball(ring.convert(value), bound)
    if isinstance(entry, str) and "." in entry:
        entry = _BallReader(ring).read(entry)
    return on_balls(ring.convert)(entry)


def entry_text(ring: Ring, entry: Scalar) -> str:
    """Text that `read_entry` reads back: a decimal as it was given, if the entry is one."""
    if type(entry) is not Ball:
        return ring.format(entry)
    if entry.radius == math.inf:
        return f"{ring.format(entry.centre)} {_PLUS_MINUS} ∞"
    if not isinstance(value := entry.centre, Irrational):
        fewest = _places(entry.radius)
        for text in (_fixed(value, places) for places in range(fewest, fewest + 20)):
            if (read := _decimal(Decimal(text))) == entry and radius(read) == entry.radius:
                return text
    return f"{ring.format(entry.centre)} {_PLUS_MINUS} {entry.radius}"


def shown(entry: Scalar) -> object:
    """An entry for a page. A ball that is a real number shows the digits that count."""
    if type(entry) is not Ball or isinstance(entry.centre, Irrational):
        return centre(entry)
    text = entry_text(QQ, entry)
    return decimal_box(_fixed(entry.centre, _places(entry.radius)) if _PLUS_MINUS in text else text)


def decimal_box(text: str) -> Spelt:
    sign = (NEGATIVE,) if text.startswith("-") else ()
    return Spelt(text, (*sign, Glyphs(text.lstrip("-"))))


def _places(unit: Scalar) -> int:
    return next(n for n in count(1) if unit * 10**n >= 1)


def _fixed(number: Scalar, places: int) -> str:
    digits = str(mpz(round(abs(number) * 10**places))).zfill(places + 1)
    sign = "-" if number < 0 and digits.strip("0") else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}"


def decimals(weight: Scalar, exact: Scalar) -> tuple[str, str]:
    """Two numbers, to enough places to show how they differ.

    >>> decimals(mpq(1, 3) + mpq(1, 10**9), mpq(1, 3))
    ('0.33333333433', '0.33333333333')
    """
    unit = min(
        (magnitude(exact) or 1) * mpq(1, 10**5), magnitude(weight - exact) * mpq(1, 100) or 1
    )

    def written(number: Scalar) -> str:
        parts = [number, 0]
        if isinstance(number, Irrational):
            parts = [
                mpq(*x.as_integer_ratio()) for x in (complex(number).real, complex(number).imag)
            ]
        real, imaginary = (_fixed(x, _places(unit)).rstrip("0").rstrip(".") for x in parts)
        return real if imaginary == "0" else f"{real} + {imaginary} I".replace("+ -", "- ")

    return written(weight), written(exact)


def read_tolerance(value: object) -> Scalar:
    """A rational from 0 up to 1. A float means the decimal that it prints as."""
    try:
        tolerance = QQ(Decimal(str(value)) if isinstance(value, float) else value)
    except (OperandError, ParseError):
        raise OperandError(f"the tolerance must be a number, not {quoted(value)}") from None
    if not 0 <= tolerance < 1:
        raise PostLieError("the tolerance is relative: it must be at least 0 and less than 1")
    return tolerance


def has_parameters(entry: Scalar) -> bool:
    return isinstance(value := centre(entry), Irrational) and bool(names_in(value))


def is_within(value: Scalar, bound: Scalar) -> bool:
    """Whether |value| ≤ bound, for a number. False for a scalar with parameters."""
    return not value or (bool(bound) and not has_parameters(value) and magnitude(value) <= bound)
