"""Entries that are rounded decimals: a tolerance for them, and a warning where none is given."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import count

from gmpy2 import mpq, mpz

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.syntax.notation import warn

#: No method that is meant exactly misses all the conditions of an order by as little as this.
_SURELY_ROUNDING = mpq(1, 10**6)
_SURELY_NOT_ROUNDING = mpq(1, 50)


class RoundedEntriesWarning(UserWarning):
    """An exact order is low only because the method's entries seem to have been rounded."""


def read_tolerance(value: object) -> Scalar:
    """A rational from 0 up to 1. A float means the decimal that it prints as."""
    try:
        tolerance = QQ(str(value) if isinstance(value, float | Decimal) else value)
    except (OperandError, ParseError):
        raise OperandError(f"the tolerance must be a number, not {quoted(value)}") from None
    if not 0 <= tolerance < 1:
        raise PostLieError("the tolerance is relative: it must be at least 0 and less than 1")
    return tolerance


def node_note(defects: Iterable[Scalar], tolerance: object) -> str | None:
    """What to say if the nodes c, which no order condition reads, miss the row sums of A."""
    allowed = 0 if tolerance is None else read_tolerance(tolerance)
    wrong = {n: defect for n, defect in enumerate(defects, 1) if not is_within(defect, allowed)}
    if not wrong:
        return None
    is_close = all(is_within(defect, _SURELY_ROUNDING) for defect in wrong.values())
    return (
        f"The nodes c are not the row sums of A in stage{'s' * (len(wrong) > 1)} "
        f"{', '.join(map(str, wrong))}, so the order is for autonomous problems."
        + " They differ so little that a tolerance may cover it."
        * is_close
    )


def is_within(value: Scalar, bound: Scalar) -> bool:
    """Whether |value| ≤ bound, for a number. False for a scalar with parameters."""
    if not isinstance(value, Irrational):
        return bool(abs(value) <= bound)
    if not bound:
        return False
    number = value.ring.to_sympy(value)
    if number.free_symbols:
        return False
    return bool((number * number.conjugate()).expand() <= QQ.to_sympy(bound) ** 2)


def rounding_level(entries: Iterable[Scalar]) -> Scalar:
    """The relative defect that rounding to the entries' decimal places would explain."""
    denominators = {int(x.denominator) for x in entries if not isinstance(x, Irrational)}
    decimal = [
        d for d in denominators if d >= 100 and not d % 10 and not pow(10, d.bit_length(), d)
    ]
    if not decimal:
        return _SURELY_ROUNDING
    unit = mpq(1, 10 ** next(places for places in count() if not pow(10, places, min(decimal))))
    return max(_SURELY_ROUNDING, min(20 * unit, _SURELY_NOT_ROUNDING))


def decimals(weight: Scalar, exact: Scalar) -> tuple[str, str]:
    """The two sides of a condition, to enough places to show how they differ.

    >>> decimals(mpq(1, 3) + mpq(1, 10**9), mpq(1, 3))
    ('0.33333333433', '0.33333333333')
    """
    real, imaginary = weight - exact, mpq(0)
    if isinstance(real, Irrational):
        defect = real.ring.to_complex(real)
        real, imaginary = (mpq(*x.as_integer_ratio()) for x in (defect.real, defect.imag))
    unit = min((exact or 1) * mpq(1, 10**5), max(abs(real), abs(imaginary)) / 100 or 1)
    places = next(n for n in count() if unit * 10**n >= 1)

    def written(number: Scalar) -> str:
        digits = str(mpz(round(abs(number) * 10**places))).zfill(places + 1)
        text = f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")
        return f"-{text}" if number < 0 and text != "0" else text

    rest = f" {'-' if imaginary < 0 else '+'} {written(abs(imaginary))} I" if imaginary else ""
    return written(exact + real) + rest, written(exact)


def warn_of_rounding(order: int) -> None:
    warn(
        f"the entries look rounded: taken exactly they have order {order}, but they nearly meet "
        f"the conditions of order {order + 1}; give a tolerance, or 0 to mean them exactly",
        RoundedEntriesWarning,
    )
