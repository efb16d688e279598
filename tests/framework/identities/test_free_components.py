import os
import subprocess
import sys
from itertools import product
from math import comb, factorial

import pytest
from hypothesis import given, settings, strategies as st

import postlie as pl
from postlie import work
from postlie.errors import LimitError
from postlie.framework.identities.dimensions import dimensions, multiplicities
from postlie.framework.identities.monomials import difference, substituted
from postlie.framework.identities.normal_forms import NormalForms

PUBLISHED = {
    "lie": [factorial(n) for n in range(7)],
    "pre-lie": [n ** (n - 1) for n in range(1, 6)],
    "post-lie": [1, 3, 20, 210, 3024],
    "novikov": [comb(2 * n, n) for n in range(6)],
    "perm": [1, 2, 3, 4, 5],
    "poisson": [1, 2, 6, 24, 120],
    "dendriform": [1, 4, 30, 336],
    "tridendriform": [1, 6, 66, 1080],
    "diassociative": [n * factorial(n) for n in range(1, 5)],
    "alternative": [1, 2, 7, 32, 175, 1080],
    "jordan": [1, 1, 3, 11, 55, 330, 2345],
}
TRIPLE_SYSTEM = [
    "t(x, x, y) == 0",
    "t(x, y, z) + t(y, z, x) + t(z, x, y) == 0",
    "t(u, v, t(x, y, z)) == t(t(u, v, x), y, z) + t(x, t(u, v, y), z) + t(x, y, t(u, v, z))",
]


def presentation(*arguments):
    return pl.variety(*arguments).presentation


def multilinear_dimensions(given, arity):
    free = NormalForms(given, "abcdefg"[:arity])
    return [free.dimension((1,) * n + (0,) * (arity - n)) for n in range(1, arity + 1)]


@pytest.mark.parametrize(("name", "expected"), PUBLISHED.items())
def test_both_routes_give_the_published_dimensions(name, expected):
    assert dimensions(presentation(name), len(expected)) == expected
    assert multilinear_dimensions(presentation(name), len(expected[:5])) == expected[:5]


@pytest.mark.parametrize(
    ("operation", "identities", "expected"),
    [
        ("m", [], [1, 2, 12, 120]),
        ("m", ["x == 0"], [0, 0, 0]),
        ("m", ["x == y"], [0, 0, 0]),
        ("m", ["m(x, x) == x"], [0, 0, 0]),
        ("m", ["m(x, y) == 0"], [1, 0, 0]),
        ("m", ["m(x, y) == 2 m(y, x)"], [1, 0, 0]),
        ("m", ["m(x, y) == m(y, x)", "m(x, x) == 0"], [1, 0, 0]),
        ("m", ["m(x, y) == m(x, x)"], [1, 0, 0]),
        ("m", ["m(x, x) == 0"], [1, 1, 3, 15]),
        ("m", ["m(x, x) == m(m(x, y), z)"], [1, 1, 0, 0]),
        ("m", ["m(m(x, y), z) == -m(x, m(y, z))"], [1, 2, 6, 0, 0]),
        ("t", TRIPLE_SYSTEM, [1, 0, 2, 0, 24]),
        ("t", ["t(x, y, z) == t(y, z, x)"], [1, 0, 2, 0, 40]),
    ],
)
def test_unusual_identities(operation, identities, expected):
    given = presentation([operation], identities)
    assert dimensions(given, len(expected)) == expected
    assert multilinear_dimensions(given, len(expected)) == expected


@settings(max_examples=12, deadline=None)
@given(
    st.lists(st.tuples(st.integers(-2, 2), st.text("xyz", min_size=3, max_size=3), st.booleans()))
)
def test_the_routes_agree_on_any_identity(terms):
    shapes = ["({}) m(m({}, {}), {})", "({}) m({}, m({}, {}))"]
    text = " + ".join(["0", *(shapes[shape].format(c, *word) for c, word, shape in terms[:4])])
    given = presentation(["m"], [f"m(x, m(y, z)) == {text}"])
    assert dimensions(given, 4) == multilinear_dimensions(given, 4)


def test_multiplicities():
    # Kraśkiewicz and Weyman: Lie(n) counts the standard tableaux with major index 1 modulo n.
    lie = {(4, 1): 1, (3, 2): 1, (3, 1, 1): 1, (2, 2, 1): 1, (2, 1, 1, 1): 1}
    regular = {(4,): 1, (3, 1): 3, (2, 2): 2, (2, 1, 1): 3, (1, 1, 1, 1): 1}
    assert multiplicities(presentation("lie"), 5)[-1] == lie
    assert multiplicities(presentation("associative"), 4)[-1] == regular
    assert multiplicities(presentation("perm"), 5)[-1] == {(5,): 1, (4, 1): 1}


@pytest.mark.parametrize(
    ("name", "model"),
    [("lie", pl.FreeLie), ("pre-lie", pl.FreePreLie), ("post-lie", pl.FreePostLie)],
)
def test_repeated_generators_give_as_many_monomials_as_trees_and_words(name, model):
    free = NormalForms(presentation(name), "xy")
    degrees = (degree for degree in product(range(6), repeat=2) if sum(degree) <= 5)
    assert sum(len(free.basis(degree)) for degree in degrees) == len([*model(["x", "y"]).basis(5)])


@pytest.mark.parametrize("name", ["jordan", "alternative", "post-lie"])
def test_normal_forms_fix_the_basis_and_satisfy_the_identities(name):
    free = NormalForms(presentation(name), "abc")
    for monomial in free.basis((2, 1, 2)):
        assert free.apply(*monomial) == {monomial: 1}
        assert all(part in free.basis(free.degree(part)) for part in monomial[1:])
    values = [free.basis((1, 0, 1))[-1], "b", "a"]
    for identity in presentation(name).identities:
        put = dict(zip(identity.variables[::-1], values, strict=False))
        terms = [(substituted(term, put), c) for term, c in difference(identity).items()]
        assert not free.reduce(terms)
        assert free.reduce(terms[1:])


def test_another_process_chooses_the_same_basis():
    program = (
        "import postlie as pl; from postlie.framework.identities.normal_forms import NormalForms\n"
        "print(NormalForms(pl.variety('alternative').presentation, 'xyz').basis((2, 2, 1)))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert printed.strip() == str(NormalForms(presentation("alternative"), "xyz").basis((2, 2, 1)))


def test_a_dense_component_reports_progress():
    calls = []
    free = NormalForms(presentation("alternative"), "abcd")
    with work.running(progress=lambda *call: calls.append(call)):
        # Albert finds the same.
        assert free.dimension((2, 2, 1, 1)) == 230
    title, done, total = calls[-1]
    assert (title, done) == ("multidegree 2, 2, 1, 1", total)


@pytest.mark.parametrize(("name", "arity"), [("jordan", 9), ("alternative", 8)])
def test_an_arity_just_past_reach_is_refused_before_the_one_below_is_tried(name, arity):
    titles = []
    with work.running(progress=lambda title, *_: titles.append(title)), pytest.raises(LimitError):
        dimensions(presentation(name), arity)
    assert all(sum(map(int, title[12:].split(","))) < arity - 1 for title in titles)


def test_an_arity_past_reach_is_refused():
    with pytest.raises(LimitError, match="arity 14"):
        dimensions(presentation("post-lie"), 14)
    with pytest.raises(LimitError, match="degree 12"):
        NormalForms(presentation("pre-lie"), "abcdefghijkl").basis((1,) * 12)
    assert dimensions(presentation(["m"], ["m(x, y) == 0"]), 60) == [1] + [0] * 59
