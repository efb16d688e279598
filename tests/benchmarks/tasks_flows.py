"""The benchmark's tasks on dense post-groups, modified equations, fractions and rules."""

from random import Random

import sympy
from contestant import counted

import postlie as pl


def dense_post_group(nodes):
    g, random = pl.truncate(pl.FreePreLie(), nodes), Random(nodes)
    basis = g.generators()
    vectors = [g.sum(random.randint(-2, 2) * x for x in basis) for _ in basis]
    formulas = pl.post_group(pl.change_basis(g, vectors)).formulas()
    return lambda: {name: str(formulas[name][-1]) for name in formulas}


def lorenz_96(size):
    y = sympy.symbols(f"y:{size}")
    field = [(y[(i + 1) % size] - y[i - 2]) * y[i - 1] - y[i] + 8 for i in range(size)]
    equation = pl.method("euler").modified_equation(field, y, 4)
    return lambda: {str(x): str(f) for x, f in zip(y, equation, strict=True)}


def sums_of_fractions(size):
    a, b = map(pl.ring("a b", rational_functions=True), "ab")
    values = [(a + i) / (b + i % 3) for i in range(size)]
    sums = [sum(x * y for y in values) for x in values]
    return lambda: {str(i): str(total) for i, total in enumerate(sums)}


def smallest_dimension(gap):
    rule = f"when(i + j <= n and i + j != {gap}) (j - i) e{{i + j}}"
    g = pl.from_rules("e{i} for 1 <= i <= n", {"e{i},e{j}": rule}, integers="n")
    ((_, _, n),) = pl.verify(g, laws="jacobi")["jacobi"].witness.arguments[0].terms()
    assert n == gap + 1
    return counted(1)


TASKS = {
    "dense-post-group": dense_post_group,
    "modified-equation": lorenz_96,
    "sums-of-fractions": sums_of_fractions,
    "smallest-dimension": smallest_dimension,
}
SIZES = {
    "dense-post-group": (4,),
    "modified-equation": (20,),
    "sums-of-fractions": (100,),
    "smallest-dimension": (40, 10**6),
}
