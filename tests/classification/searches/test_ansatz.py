"""The equations of other varieties, against the identities themselves on small integer tables."""

from itertools import product
from math import prod

import numpy as np
import pytest

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.solving.sets import takes
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.searches.ansatz import Ansatz
from postlie.framework.identities.monomials import Formal, equating, operation, variable
from postlie.framework.identities.presentation import DeclaredOperation, Presentation

x, y, z = map(variable, "xyz")
m, t, d = map(operation, "mtd")

#: The arity of the unknown operation, its name, and pairs of sides. The derivation d is given.
VARIETIES = {
    "associative": (2, "m", [(m(m(x, y), z), m(x, m(y, z)))]),
    "Jordan": (2, "m", [(m(x, y), m(y, x)), (m(m(x, x), m(x, y)), m(x, m(m(x, x), y)))]),
    "nil": (2, "m", [(m(m(x, x), x), Formal())]),
    "differential": (2, "m", [(d(m(x, y)), m(d(x), y) + m(x, d(y)))]),
    "involution": (1, "m", [(m(m(x)), x)]),
    "symmetric ternary": (3, "t", [(t(x, y, z), t(y, z, x)), (t(t(x, x, x), y, y), Formal())]),
}


def evaluate(monomial, tables, vectors):
    """On all tables at once. The last index of a table is that of the result."""
    if isinstance(monomial, str):
        return np.broadcast_to(vectors[monomial], (len(tables["d"]), 2))
    value = tables[monomial[0]]
    for argument in monomial[1:]:
        value = np.einsum("ni,ni...->n...", evaluate(argument, tables, vectors), value)
    return value


@pytest.mark.parametrize("variety", VARIETIES)
def test_equations_and_solutions_agree_with_the_identities_on_generic_vectors(variety):
    arity, name, sides = VARIETIES[variety]
    identities = tuple(equating(left, right, "", "") for left, right in sides)
    presentation = Presentation(
        (DeclaredOperation(name, arity), DeclaredOperation("d", 1)), identities
    )
    ansatz = Ansatz(presentation, Multiplication(QQ, 2, {"d": 1}, {"d": {(0,): {1: 1}}}))
    points = np.array([*product([0, 1] if arity > 1 else [-1, 0, 1], repeat=len(ansatz.places))])
    tables = {
        name: points.reshape(-1, *[2] * (arity + 1)),
        "d": np.broadcast_to([[0, 1], [0, 0]], (len(points), 2, 2)),
    }
    holds, random = np.full(len(points), True), np.random.default_rng(0)
    for (left, right), _ in product(sides, range(3)):
        vectors = {v: random.integers(-50, 50, 2) for v in "xyz"}
        gap = sum(c * evaluate(term, tables, vectors) for term, c in (left - right).terms.items())
        holds &= ~gap.any(axis=1)
    assert 1 < holds.sum() < len(points)
    columns = dict(zip(ansatz.places, points.T, strict=True))
    values = [
        sum(c * prod(columns[place] for place in word) for word, c in equation.items())
        for equation in ansatz.equations
    ]
    assert (holds == ~np.any(values, axis=0)).all()
    found = list(parts(ansatz.locus({place: f"u{n}" for n, place in enumerate(ansatz.places)})))
    for i in [*np.flatnonzero(holds), *random.integers(len(points), size=30)]:
        point = {place: int(column[i]) for place, column in columns.items()}
        has = (takes(part, {p: c for p, c in point.items() if p in part.labels}) for part in found)
        is_possible = all(place in found[0].labels for place, c in point.items() if c)
        assert (is_possible and sum(has)) == holds[i]
