"""Every verdict on random rules is held against plain Python. RULE_SEEDS asks for more."""

import os
from collections import Counter
from itertools import starmap
from random import Random

import pytest
from random_rules import as_text, axioms, system, window

import postlie as pl
from postlie.instances.rules import cases

SEEDS = int(os.environ.get("RULE_SEEDS", 25))


@pytest.fixture(autouse=True)
def only_the_procedure(monkeypatch):
    """Otherwise the small cases that go first would find most of the faults."""
    monkeypatch.setattr(cases, "_SMALL_CASES", 1)


def test_verdicts_on_random_rules():
    seen = Counter()
    for seed in range(SEEDS):
        bracket, product = system(Random(seed))
        g = pl.from_rules(["L{m}"], as_text(bracket), as_text(product))
        for name, fails in axioms(bracket, product).items():
            result = pl.verify(g, degree=1, laws=name)[name]
            seen[result.status] += 1
            if result.status == "failed":
                indices = [key for x in result.witness.arguments for key in x.terms()]
                assert fails(*indices), (seed, name)
            elif result.status == "proved":
                assert not any(starmap(fails, window(4))), (seed, name)
    assert seen["proved"] > SEEDS, seen
    assert seen["failed"] > SEEDS / 2, seen
    assert seen["checked"] <= SEEDS / 20, seen
