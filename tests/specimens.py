"""Algebras that many tests use. They live in a module so that worker processes can import them."""

import os
import subprocess
import sys
from itertools import product

import postlie as pl

SL2_BRACKET = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}
SO3_BRACKET = {"a,b": "c", "b,c": "a", "c,a": "b"}


def sl2():
    return pl.from_table("e f h", SL2_BRACKET, {"f,e": "h", "f,h": "-2 f"})


def sl2_family():
    product = {"f,e": "h", "f,h": "-2 f", "h,e": "2 k e", "h,f": "-2 k f"}
    return pl.from_table("e f h", SL2_BRACKET, product, parameters="k")


def multiple_of_ad(basis, bracket, factor, **options):
    """x▷y = factor·[x,y], which is post-Lie for the factors 0 and −1."""
    lie = pl.from_table(basis, bracket)
    pairs = product(lie.generators(), repeat=2)
    table = {f"{x},{y}": f"({factor}) ({x.bracket(y)})" for x, y in pairs}
    return pl.from_table(basis, bracket, table, **options)


def levi_civita():
    return multiple_of_ad("a b c", SO3_BRACKET, "-1/2")


def sl2_lambda_ad(**options):
    return multiple_of_ad("e f h", SL2_BRACKET, "lam", parameters="lam", **options)


class Witt(pl.PostLieAlgebra):
    cut = 2

    def basis(self, degree):
        return range(-degree, degree + 1)

    def bracket_on_basis(self, m, n):
        return {m + n: m - n}

    def product_on_basis(self, m, n):
        return {m + n: n - m} if m >= self.cut else {}


class BrokenWitt(Witt):
    cut = 3


class Virasoro(pl.LieAlgebra):
    """Its keys are of two types, which Python does not order."""

    def basis(self, degree):
        return [*range(-degree, degree + 1), "c"]

    def bracket_on_basis(self, m, n):
        if "c" in (m, n):
            return {}
        return {m + n: m - n, "c": f"{m**3 - m}/12" if m + n == 0 else 0}


class PolynomialFields(pl.PreLieAlgebra):
    """x^(n+1) d/dx for n ≥ 1, graded by n."""

    def basis(self, degree):
        return range(1, degree + 1)

    def size(self, n):
        return n

    def product_on_basis(self, m, n):
        return {m + n: n + 1}


class GroupAlgebra(pl.HopfAlgebra):
    """The group algebra of the integers modulo 3."""

    dimension = 3
    cocommutative = True

    def basis(self, degree):
        return range(3)

    def unit_on_basis(self):
        return {0: 1}

    def multiply_on_basis(self, a, b):
        return {(a + b) % 3: 1}

    def coproduct_on_basis(self, a):
        return {(a, a): 1}

    def counit_on_basis(self, a):
        return 1

    def antipode_on_basis(self, a):
        return {-a % 3: 1}


POST_LIE = {
    "sl2": sl2,
    "sl2 family": sl2_family,
    "gl2-qr": lambda: pl.gl(2, splitting="qr"),
    "sl3-lu": lambda: pl.sl(3, splitting="lu"),
    "so3-qr": lambda: pl.so(3, splitting="qr"),
    "associative": lambda: pl.matrix_pre_lie(2),
    "free post-Lie": pl.FreePostLie,
    "free post-Lie on two": lambda: pl.FreePostLie(["a", "b"]),
    "free pre-Lie": pl.FreePreLie,
    "free pre-Lie on two": lambda: pl.FreePreLie(["a", "b"]),
    "free over a ring": lambda: pl.FreePostLie(ring=pl.ring("k", radicals="sqrt(2)")),
    "Witt": Witt,
    "polynomial fields": PolynomialFields,
    "adjoint": lambda: sl2().adjoint(),
    "free adjoint": lambda: pl.FreePostLie().adjoint(),
    "connection": lambda: pl.from_connection(sl2().double(), {"f,e": "h", "f,h": "-2 f"}),
}
LIE = {"free Lie": lambda: pl.FreeLie(["x", "y"]), "double": lambda: pl.FreePostLie().double()}
ALGEBRAS = POST_LIE | LIE


def run_postlie(*arguments, **environment):
    return subprocess.run(
        [sys.executable, "-m", "postlie", *map(str, arguments)],
        capture_output=True,
        text=True,
        env=os.environ | environment,
        timeout=150,
        check=False,
    )
