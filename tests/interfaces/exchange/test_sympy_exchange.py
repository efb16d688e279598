import pytest
import sympy
from sympy import I, Matrix, Rational, sqrt

import postlie as pl

a, k = sympy.symbols("a k")


@pytest.mark.parametrize(
    "value",
    [
        sympy.Integer(0),
        Rational(10**40 + 1, 3**50),
        Rational(1, 4) - sqrt(3) / 6,
        sqrt(-2) + I,
        (k + a) ** 3 / 2,
        sqrt(2) * k / (a**2 - 1),
    ],
)
def test_scalars_cross_exactly(value):
    back = pl.to_sympy(pl.from_sympy(value))
    assert sympy.simplify(back - value) == 0
    assert not back.has(sympy.Float)


def test_the_entries_of_a_matrix_share_a_ring():
    (x, y), (z, w) = pl.from_sympy(Matrix([[k, sqrt(2)], [a, 1]]))
    assert sympy.expand(pl.to_sympy(x * w - y * z)) == k - sqrt(2) * a
    assert pl.to_sympy([[x, y], [z, w]]) == Matrix([[k, sqrt(2)], [a, 1]])
    assert pl.to_sympy([x, "1/2"]) == Matrix([k, Rational(1, 2)])


def test_the_bracket_of_matrices_is_sympys_commutator():
    g = pl.gl(2, ring=pl.ring(["k"]))
    X, Y = Matrix([[k, 1], [Rational(1, 3), 0]]), Matrix([[0, k**2], [5, 1]])
    assert pl.to_sympy(g.from_matrix(X).bracket(g.from_matrix(Y))) == (X * Y - Y * X).expand()


@pytest.mark.parametrize(
    ("function", "value", "message"),
    [
        (pl.from_sympy, k / 2.0, "floating-point"),
        (pl.from_sympy, sympy.pi, "not made of"),
        (pl.from_sympy, "k + 1", "expected a SymPy"),
        (pl.from_sympy, k + sympy.Symbol("k", positive=True), "two different symbols"),
        (pl.from_sympy, sympy.Symbol("A", commutative=False), "does not commute"),
        (pl.from_sympy, sympy.Symbol("a b"), "not a name"),
        (pl.from_sympy, sympy.MatrixSymbol("M", 2, 2), "does not commute"),
        (pl.to_sympy, 0.5, "floating-point"),
        (pl.to_sympy, [[1, 2], [3]], "one length"),
        (pl.to_sympy, pl.FreeLie("x")("x"), "not a matrix"),
    ],
)
def test_refusals(function, value, message):
    with pytest.raises(pl.PostLieError, match=message):
        function(value)
