"""Collocation, Gauss, Radau and Lobatto."""

import pickle

import numpy as np
import pytest
import sympy
from sympy import factorial

import postlie as pl

z = sympy.Symbol("z")
#: With the degrees that the Padé approximant and the order lack.
FAMILIES = {
    "gauss": (pl.gauss, 0, 0),
    "IA": (lambda s: pl.radau(s, "IA"), 1, 0),
    "IIA": (pl.radau, 1, 0),
    "IIIA": (pl.lobatto, 1, 1),
    "IIIB": (lambda s: pl.lobatto(s, "IIIB"), 1, 1),
    "IIIC": (lambda s: pl.lobatto(s, "IIIC"), 2, 0),
}


def pade(k, j, x):
    terms = (sympy.ff(k, n) / sympy.ff(k + j, n) * x**n / factorial(n) for n in range(k + 1))
    return sum(terms)


@pytest.mark.parametrize("stages", [2, 3, 9])
@pytest.mark.parametrize("name", FAMILIES)
def test_orders_and_pade_approximants(name, stages):
    build, above, below = FAMILIES[name]
    method, k, j = build(stages), stages - above, stages - below
    assert method.order() == k + j
    assert method.stability_function(z) == pade(k, j, z) / pade(j, k, -z)
    assert method.stability_function(sympy.oo) == ((-1) ** k if k == j else 0)
    # With two stages, Lobatto IIIB is the midpoint rule.
    assert bool(method.is_symplectic()) == (name == "gauss" or (name, stages) == ("IIIB", 2))
    assert bool(method.is_symmetric()) == (name in ("gauss", "IIIA", "IIIB"))


@pytest.mark.parametrize("name", FAMILIES)
def test_the_rational_model_agrees_with_the_entries(name):
    method = FAMILIES[name][0](4)
    plain, dot = pl.RungeKutta(method.A, method.b), pl.FreePreLie()("[]")
    assert plain == method
    assert hash(plain) == hash(method)
    assert plain.c == method.c
    assert plain.elementary_weights(9) == method.elementary_weights(9)
    assert min(c.order for c in plain.order_conditions(9) if not c.holds) == method.order() + 1
    assert [*map(repr, plain.order_conditions(4, lie_group=True))] == [
        *map(repr, method.order_conditions(4, lie_group=True))
    ]
    assert plain.modified_field(2 * dot, 4) == method.modified_field(2 * dot, 4)
    assert plain.is_symplectic().order == method.is_symplectic().order
    runs = (pl.integrate(m, lambda y: -(y**2), [1.0], 0.5, 2) for m in (plain, method))
    assert np.allclose(*runs, rtol=1e-14, atol=0)


def test_published_tableaux():
    assert [pl.gauss(s) for s in (1, 2, 3)] == [
        pl.method(name) for name in ("implicit-midpoint", "gauss4", "gauss6")
    ]
    assert pl.radau(2, "IA") == pl.RungeKutta([["1/4", "-1/4"], ["1/4", "5/12"]], ["1/4", "3/4"])
    b = ["1/6", "2/3", "1/6"]
    rows = [["1/6", "-1/3", "1/6"], ["1/6", "5/12", "-1/12"], b]
    assert pl.lobatto(3, "IIIC") == pl.RungeKutta(rows, b)
    assert pl.radau(3) == pl.collocation(["(4 - sqrt(6))/10", "(4 + sqrt(6))/10", 1])
    assert pl.gauss(5) == pl.collocation(pl.gauss(5).c)


def test_many_stages():
    method, (nodes, weights) = pl.gauss(12), np.polynomial.legendre.leggauss(12)
    assert np.allclose([*map(float, method.c)], (nodes + 1) / 2, rtol=1e-13)
    assert np.allclose([*map(float, method.b)], weights / 2, rtol=1e-13)
    assert pl.integrate(method, lambda y: y, [1.0], 2, 1)[-1] == pytest.approx(np.e**2, rel=1e-14)
    assert pickle.loads(pickle.dumps(method)) == method != pl.radau(12)
    assert "shown rounded" in repr(method)
    assert method.lie_group_order() == 2
    with pytest.raises(pl.LimitError, match="the one field that holds all entries"):
        method.adjoint()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.collocation([0, "1/2", "2/4"]), "nodes 2 and 3 are both 1/2"),
        (lambda: pl.collocation(["sqrt(2)/2", "1/sqrt(2)"]), "must be distinct"),
        (lambda: pl.collocation([]), "at least one node"),
        (lambda: pl.collocation([0.5]), "floating-point"),
        (lambda: pl.gauss(0), "at least 1"),
        (lambda: pl.lobatto(1), "at least 2"),
        (lambda: pl.radau(2, "IIIA"), "are IIA, IA"),
        (lambda: pl.gauss(10**6), "limit"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(pl.PostLieError, match=message):
        call()
