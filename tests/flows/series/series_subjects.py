"""Algebras and fields that the tests of series share."""

import postlie as pl

SL2_BRACKET = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}
SL2_PRODUCT = {"f,e": "h", "f,h": "-2 f"}


def sl2():
    return pl.from_table("e f h", SL2_BRACKET, SL2_PRODUCT)


def sl2_family():
    return pl.from_table(
        "e f h", SL2_BRACKET, SL2_PRODUCT | {"h,e": "2 k e", "h,f": "-2 k f"}, parameters=["k"]
    )


def not_post_lie():
    """x▷y = −[x,y]/2 on so(3)."""
    bracket = {"x,y": "z", "y,z": "x", "z,x": "y"}
    product = {pair: f"-{value}/2" for pair, value in bracket.items()}
    product |= {pair[::-1]: f"{value}/2" for pair, value in bracket.items()}
    return pl.from_table("x y z", bracket, product)


class SplitWitt(pl.PostLieAlgebra):
    """A user's class of infinite dimension."""

    def basis(self, degree):
        return range(-degree, degree + 1)

    def bracket_on_basis(self, m, n):
        return {m + n: m - n}

    def product_on_basis(self, m, n):
        return {m + n: n - m} if m >= 2 else {}


def _read(g, *texts):
    return tuple(map(g, texts))


def _witt_fields():
    L = SplitWitt().monomial
    return L(2) + L(-1) / 2, L(3) - L(0)


#: Two elements each, with no special relation between them.
FIELDS = {
    "sl2": lambda: _read(sl2(), "e + 2 f - h/3", "f - e"),
    "parameters": lambda: _read(sl2_family(), "e + k f + h", "f - e"),
    "square root": lambda: _read(sl2().over(pl.ring(radicals="sqrt(3)")), "e + sqrt(3) f", "h + f"),
    "gl2": lambda: _read(pl.example("gl2-qr"), "E11 + 2 E21 - E12", "E21 + 3 E22"),
    "adjoint": lambda: _read(sl2().adjoint(), "e + 2 f - h", "f - e"),
    "ordered": lambda: pl.FreePostLie("a b").generators(),
    "unordered": lambda: pl.FreePreLie("a b").generators(),
    "witt": _witt_fields,
}


def curves(name, order=4):
    """Two series without constant term whose coefficients do not commute."""
    x, y = FIELDS[name]()
    return pl.Series([0, x, y / 2], order=order), pl.Series([0, y, 0, x], order=order)


def forests_of(U, size):
    return [U.monomial(key) for key in U.basis(size) if U.size(key) == size]
