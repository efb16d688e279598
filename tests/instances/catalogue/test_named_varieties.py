from math import comb, factorial

import pytest

import postlie as pl

# Closed formulas where the literature has one, else its first values.
DIMENSIONS = {
    "lie": [factorial(n - 1) for n in range(1, 6)],
    "pre-lie": [n ** (n - 1) for n in range(1, 6)],
    "post-lie": [1, 3, 20, 210],
    "commutative-post-lie": [1, 2, 6, 17, 37],
    "associative": [factorial(n) for n in range(1, 6)],
    "commutative": [1] * 6,
    "novikov": [comb(2 * n - 2, n - 1) for n in range(1, 6)],
    "perm": list(range(1, 7)),
    "leibniz": [factorial(n) for n in range(1, 6)],
    "zinbiel": [factorial(n) for n in range(1, 6)],
    "poisson": [factorial(n) for n in range(1, 6)],
    "dendriform": [factorial(n) * comb(2 * n, n) // (n + 1) for n in range(1, 5)],
    "tridendriform": [factorial(n) * s for n, s in enumerate([1, 3, 11, 45], 1)],
    "diassociative": [n * factorial(n) for n in range(1, 5)],
    "commutative-trialgebra": [2**n - 1 for n in range(1, 6)],
    "alternative": [1, 2, 7, 32, 175],
    "jordan": [1, 1, 3, 11, 55],
    "lie-triple-system": [1, 0, 2, 0, 24],
    "transposed-poisson": [1, 2, 6, 20, 74],
}


# The number of operators, and the dimensions. Derivations spread over the factors, and one other
# operator encloses any interval of a word. A product of two has six places for two operators, less
# one for each identity.
WITH_OPERATORS = {
    "differential": (2, [comb(n + 1, 2) for n in range(1, 6)]),
    "rota-baxter-associative": (1, [factorial(n) * comb(n + 1, 2) for n in range(1, 5)]),
    "nijenhuis-associative": (2, [1, 2 * 5]),
    "averaging-associative": (2, [1, 2 * 4]),
    "rota-baxter-lie": (2, [1, 5]),
    "nijenhuis-lie": (2, [1, 5]),
    "averaging-lie": (2, [1, 4]),
    "hom-lie": (1, [1, 3, 3 * 5 - 1]),
}


@pytest.mark.parametrize("name", pl.variety_names())
def test_dimensions(name):
    operators, expected = WITH_OPERATORS.get(name) or (0, DIMENSIONS[name])
    assert pl.variety(name).dimensions(len(expected), operators=operators) == expected


@pytest.mark.parametrize("name", pl.variety_names())
def test_its_identities_read_back_and_it_states_its_convention(name):
    V = pl.variety(name)
    operations = {op["name"]: op["symbol"] or op["arity"] for op in V.as_dict()["operations"]}
    assert pl.variety(operations, V.identities, parameters=V.parameters) == V
    assert V.description in str(V)


@pytest.mark.parametrize(
    ("name", "dual"), [("pre-lie", "perm"), ("leibniz", "zinbiel"), ("associative", "associative")]
)
def test_the_stated_duals_have_the_stated_side(name, dual):
    found, stated = pl.variety(name).koszul_dual(), pl.variety(dual)
    both = found.where(*(text.replace("·", symbol_of(found)) for text in stated.identities))
    assert both.dimensions(4) == found.dimensions(4) == stated.dimensions(4)


def symbol_of(V):
    return V.as_dict()["operations"][0]["symbol"]


def test_names_as_people_write_them():
    assert pl.variety("Post–Lie algebras") == pl.variety("post_lie") == pl.FreePostLie().variety
    assert pl.variety("Lie triple systems") == pl.variety("lie-triple-system")
    assert pl.FreePreLie().variety == pl.variety("pre-lie") != pl.gl(2).variety
    with pytest.raises(pl.PostLieError, match="did you mean 'novikov'"):
        pl.variety("novikow")
