"""Algebras that the tests of files share."""

import postlie as pl

SL2_BRACKET = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}


def sl2(**options):
    return pl.from_table("e f h", SL2_BRACKET, {"f,e": "h", "f,h": "-2 f"}, **options)


class Window(pl.PostLieAlgebra):
    """A user's class of infinite dimension: the Witt bracket and no product."""

    def basis(self, degree):
        return range(-degree, degree + 1)

    def bracket_on_basis(self, a, b):
        return {a + b: b - a}

    def product_on_basis(self, a, b):
        return {}


class Truncated(pl.PreLieAlgebra):
    """Powers of t below t^4, listed against their order and printed as no names are."""

    dimension = 3

    def basis(self, degree):
        return [3, 1, 2]

    def name_of(self, key):
        return "e2" if key == 1 else f"t^{key}"

    def product_on_basis(self, a, b):
        return {a + b: b} if a + b < 4 else {}


def reloaded(value, path, **options):
    pl.save(value, path)
    return pl.load(path, **options)
