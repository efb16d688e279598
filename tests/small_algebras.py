"""Published lists of small Lie algebras, and random changes of basis."""

import re
from itertools import product

from flint import fmpz_mat

import postlie as pl


def lie(size, relations, **options):
    """From a text such as "12:3 13:2*4-5", for [e1,e2] = e3 and [e1,e3] = 2 e4 − e5."""
    names = [f"e{i}" for i in range(1, size + 1)]
    bracket = {}
    for a, b, _, *value in relations.split():
        bracket[f"e{a},e{b}"] = re.sub(r"(\d)(?=[+-]|$)", r"e\1", "".join(value))
    return pl.from_table(names, bracket, **options)


# W. A. de Graaf, J. Algebra 309 (2007). Over ℂ his ε is 0 or 1.
_FIVE = ["", "12:3", "12:3 13:4", "12:5 34:5", "12:3 13:5 24:5", "12:3 13:4 14:5 23:5"]
_FIVE += ["12:3 13:4 14:5", "12:4 13:5", "12:3 13:4 23:5"]
_SIX = [
    *_FIVE,
    "12:3 13:6 45:6",
    "12:3 13:4 14:6 23:6 25:6",
    "12:3 13:4 14:6 25:6",
    "12:3 13:5 24:5 15:6 34:6",
    "12:3 13:4 14:5 23:5 25:6 34:-6",
    "12:3 13:4 14:5 23:5 15:6 24:6",
    "12:3 13:4 14:5 25:6 34:-6",
    "12:3 13:4 14:5 15:6 23:6",
    "12:3 13:4 14:5 15:6",
    "12:4 13:5 24:6",
    "12:4 13:5 24:6 35:6",
    "12:4 13:5 15:6 24:6",
    "12:3 13:4 23:5 14:6",
    "12:3 13:4 23:5 14:6 25:6",
    "12:5 13:6 34:5",
    "12:5 13:6 24:6 34:5",
    "12:3 13:5 14:6 24:5",
    "12:3 13:5 23:6 24:5",
    "12:3 13:5 14:6 23:6 24:5",
    "12:3 13:5 14:6",
    "12:4 13:5 23:6",
]


def nilpotent(size):
    return [lie(size, relations) for relations in {5: _FIVE, 6: _SIX}[size]]


def moved(g, random, height=2):
    """The table of g in a random basis, computed with its elements alone."""
    size = g.dimension
    while not (
        matrix := fmpz_mat(size, size, [random.randint(-height, height) for _ in range(size**2)])
    ).det():
        pass
    old, names, inverse = g.generators(), [f"u{i}" for i in range(size)], matrix.inv()
    new = [sum((int(matrix[i, j]) * old[j] for j in range(size)), g.zero()) for i in range(size)]

    def text(x):
        terms = (
            f"({x.raw_terms.get(key, 0)}) ({inverse[j, i]}) {names[i]}"
            for j, key in enumerate(g.finite_keys)
            for i in range(size)
        )
        return " + ".join(terms)

    tables = {
        name: {
            ",".join(names[i] for i in at): text(value)
            for at in product(range(size), repeat=arity)
            if (value := g.operation(name)(*(new[i] for i in at)))
        }
        for name, arity in g.variety.operations.items()
    }
    return g.variety.table(names, tables, parameters=g.ring.parameters)
