from functools import partial
from itertools import product
from math import prod
from random import Random

import pytest
from gmpy2 import mpq

import postlie as pl
from postlie.framework.identities.evaluation import Evaluator, value_at
from postlie.framework.linear.terms import multilinear

ARITIES = {"R": 1, "m": 2, "t": 3}
SUM = {
    ("m", ("R", "y"), ("m", "z", "x")): mpq(1, 2),
    ("R", ("t", "z", ("R", "x"), "y")): -3,
    ("t", ("R", "x"), ("R", ("R", "y")), "z"): 1,
}


def random_tables(size, density, scalar):
    random = Random(size)
    return {
        name: {
            at: {key: scalar(random) for key in range(size) if random.random() < density}
            for at in product(range(size), repeat=arity)
        }
        for name, arity in ARITIES.items()
    }


def one_by_one(size, tables):
    operations = {name: partial(multilinear, table) for name, table in tables.items()}
    return {
        (at, key): c
        for at in product(range(size), repeat=3)
        for values in [{x: {a: 1} for x, a in zip("xyz", at, strict=True)}]
        for key, c in value_at(SUM.items(), operations, values).items()
    }


def rational(random):
    return mpq(random.choice([-7, -1, 2, 5]), random.randint(1, 4))


def polynomial(random):
    return pl.ring("k", radicals="I")(random.choice(["k", "I - k", "1/2"]))


@pytest.mark.parametrize(
    ("size", "density", "scalar"),
    [(0, 1, rational), (6, 1, rational), (9, 0.05, rational), (3, 0.6, polynomial)],
)
def test_all_tuples_at_once_agree_with_one_by_one(size, density, scalar):
    tables = random_tables(size, density, scalar)
    evaluator, expected = Evaluator(range(size), tables), one_by_one(size, tables)
    assert evaluator.values(SUM, "xyz") == expected
    assert evaluator.failures(SUM, "xyz") == sorted({at for at, _ in expected})


def test_equations_give_the_values_once_the_unknowns_are_known():
    tables = random_tables(3, 0.7, rational)
    labels = {at: {key: (*at, key) for key in value} for at, value in tables["R"].items()}
    evaluator = Evaluator(range(3), {"m": tables["m"], "t": tables["t"]}, unknown={"R": labels})
    values = {
        place: sum(c * prod(tables["R"][a,][b] for a, b in word) for word, c in terms.items())
        for place, terms in evaluator.equations(SUM, "xyz").items()
    }
    assert {place: c for place, c in values.items() if c} == one_by_one(3, tables)


def test_coordinates_do_not_cancel_across_the_digits_of_a_packed_value():
    for power in range(70):
        evaluator = Evaluator("ab", {"R": {("a",): {"a": 2**power, "b": -1}}})
        assert evaluator.failures({("R", "x"): 1}, "x") == [("a",)]
