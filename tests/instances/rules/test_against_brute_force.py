"""Every verdict on random rules is held against plain Python. RULE_SEEDS asks for more."""

import os
from collections import Counter
from itertools import product as tuples, starmap
from random import Random

import pytest
from random_rules import CONGRUENCES, RELATIONS, as_text, axioms, system, window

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


class Truncated:
    """[eᵢ, eⱼ] = (j − i) eᵢ₊ⱼ for i + j ≤ n, spoilt under a random condition on i + j and n."""

    def __init__(self, random, n=None):
        self.a, self.b, self.c = random.randint(1, 3), random.randint(-2, 1), random.randint(-9, 3)
        self.sign, self.n = random.choice([*RELATIONS, *CONGRUENCES]), n

    def __str__(self):
        return f"({self.a} (i + j) + ({self.b}) n + ({self.c})) {self.sign} 0"

    def index(self, i, j):
        return i + j

    def __call__(self, i, j):
        holds = (RELATIONS | CONGRUENCES)[self.sign](self.a * (i + j) + self.b * self.n + self.c, 0)
        return (j - i) * (self.n if holds else 1) if i + j <= self.n else 0


def test_the_smallest_dimension_that_fails():
    seen = Counter()
    for seed in range(SEEDS // 4):
        value = f"when(i + j <= n) (j - i) (1 + (n - 1) when({Truncated(Random(seed))})) e{{i + j}}"
        g = pl.from_rules("e{i} for 1 <= i <= n", {"e{i},e{j}": value}, integers="n")
        result = pl.verify(g, laws="jacobi")["jacobi"]
        failing = (
            n
            for n in range(1, 11)
            for fails in [axioms([Truncated(Random(seed), n)], [])["jacobi"]]
            if any(starmap(fails, tuples(range(1, n - 1), repeat=3)))
        )
        seen[result.status] += 1
        if result.status == "proved":
            assert next(failing, None) is None, seed
        else:
            ((_, _, n),) = result.witness.arguments[0].terms()
            assert next(failing, None) == (n if n <= 10 else None), seed
            assert not pl.verify(g.specialize(n=n), laws="jacobi").ok
    assert set(seen) == {"proved", "failed"}
