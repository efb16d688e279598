"""Numbers of other libraries come in exactly, and ours stay exact in SymPy."""

import numbers
import subprocess
import sys
from decimal import Decimal

import flint
import pytest
import sympy
from gmpy2 import mpq

from postlie.arithmetic.scalars.factory import ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.errors import LimitError, OperandError, PostLieError

k = sympy.Symbol("k")


class LikeSage:
    def __init__(self, top=3):
        self.numerator, self.denominator = (lambda: top), (lambda: 8)


@numbers.Rational.register
class Registered(LikeSage):
    pass


@pytest.mark.parametrize("R", [QQ, ring("a")])
@pytest.mark.parametrize(
    "value",
    [
        Decimal("3.75E-1"),
        LikeSage(),
        Registered(),
        flint.fmpq(3, 8),
        sympy.QQ(3, 8),
        (2 + sympy.sqrt(7)) * (sympy.sqrt(7) - 2) / 8,
        sympy.sin(k) ** 2 + sympy.cos(k) ** 2 - sympy.Rational(5, 8),
    ],
)
def test_rationals_of_other_libraries(R, value):
    assert type(R(value)) is mpq
    assert R(value) == mpq(3, 8)


@pytest.mark.parametrize("value", [LikeSage(k), Decimal("inf"), (k + 0.5) ** 2 - k**2 - k, k])
def test_what_only_looks_rational(value):
    with pytest.raises(OperandError):
        QQ(value)


def test_a_huge_decimal_is_refused():
    with pytest.raises(LimitError):
        QQ(Decimal("1e-999999999"))


@pytest.mark.parametrize("imports", ["sympy, postlie", "postlie, sympy"])
def test_our_numbers_stay_exact_in_sympy(imports):
    code = f"""
import {imports}
h, R = sympy.Symbol("h"), postlie.ring("k", radicals="sqrt(2)")
for text in ("1/3", "sqrt(2)/3", "k/3"):
    ours, theirs = R(text), sympy.sympify(text)
    assert h * ours == ours * h == h * theirs
    assert h - ours == -(ours - h) == h - theirs
    assert ours / h == theirs / h and h**ours == h**theirs
    assert sympy.Matrix([ours])[0] == theirs
    assert R(sympy.Rational(1, 7) * ours) == R(ours * sympy.Rational(1, 7)) == ours / 7
"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=120)


def test_symbols_name_parameters():
    R = ring("k")
    assert R.specialize({k: 3})[1](R("k^2")) == 9
    with pytest.raises(PostLieError, match="two values"):
        R.specialize({k: 3, "k": 4})


def test_float_and_complex():
    R = ring("k", radicals=["I", "sqrt(2)"])
    assert float(R("1 + sqrt(2)")) == pytest.approx(1 + 2**0.5)
    assert complex(R("1/2 + I")) == 0.5 + 1j
    for text, cause in (("I", "not real"), ("k", "specialize k")):
        with pytest.raises(TypeError, match=cause):
            float(R(text))
