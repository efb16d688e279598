import decimal

import pytest
import sympy
from gmpy2 import mpfr, mpq, mpz

from postlie.arithmetic.scalars.rationals import QQ
from postlie.errors import LimitError, OperandError, ParseError, PostLieError


@pytest.mark.parametrize(
    ("text", "numerator", "denominator"),
    [
        ("0.1", 1, 10),
        (".5 + 2.", 5, 2),
        ("1/2/3", 1, 6),
        ("-2^2", -4, 1),
        ("2^3^2", 512, 1),
        ("2**-3", 1, 8),
        ("2 (3 − 1/4)", 11, 2),
        ("sqrt(9/4)", 3, 2),
        ("100000000000000000001/3", 10**20 + 1, 3),
    ],
)
def test_text_is_read_exactly(text, numerator, denominator):
    value = QQ(text)
    assert type(value) is mpq
    assert (value.numerator, value.denominator) == (numerator, denominator)
    assert QQ(QQ.format(value)) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/0", "division by zero"),
        ("0^-1", "division by zero"),
        ("1 2/3", "side by side"),
        ("2k-3", "unknown name 'k'"),
        ("sqrt(2)", "not rational"),
        ("sqrt(-4)", "not rational"),
        ("sqrt(1, 4)", "one argument"),
        ("2^(1/3)", "not rational"),
        ("[1, 2]", "not defined"),
        ("", "empty"),
    ],
)
def test_bad_text_names_the_cause(text, cause):
    with pytest.raises(ParseError, match=cause):
        QQ(text)


@pytest.mark.parametrize("text", ["9^9^9", "(10^9999)^9999", "1" * 100_001])
def test_huge_numbers_are_refused(text):
    with pytest.raises(LimitError):
        QQ(text)


@pytest.mark.parametrize(
    "value", [0.5, 1.0, 1j, mpfr(1), True, None, decimal.Decimal("NaN"), sympy.Float(1), sympy.I]
)
def test_what_is_not_an_exact_rational_is_refused(value):
    with pytest.raises(OperandError):
        QQ(value)


def test_rationals_of_other_libraries_enter():
    assert QQ(sympy.Rational(10**30 + 1, 3)) == mpq(10**30 + 1, 3)
    assert type(QQ.convert(mpz(2))) is int
    assert type(QQ(1) / 2) is mpq


def test_the_questions_have_trivial_answers():
    assert QQ.conditions([0, mpq(0)]) == ()
    assert QQ.conditions([0, 5]) == (1,)
    assert QQ.denominators([mpq(1, 2)]) == QQ.radicals == ()
    assert QQ.fraction_field() == QQ.specialize({})[0] == QQ
    assert QQ.to_sympy(mpq(1, 3)) == sympy.Rational(1, 3)
    assert QQ.to_complex(mpq(1, 4)) == 0.25
    with pytest.raises(PostLieError, match="no parameter 'k'"):
        QQ.specialize({"k": 1})
