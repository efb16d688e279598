from random import Random

import pytest

import postlie as pl


def heisenberg(n, product=None):
    names = [f"{letter}{i}" for letter in "pq" for i in range(n)]
    return pl.from_table([*names, "z"], {f"p{i},q{i}": "z" for i in range(n)}, product)


def test_millions_of_triples_are_settled_at_once():
    report = pl.verify(heisenberg(100), laws="axioms")
    assert {result.status for result in report} == {"proved"}


def test_one_bad_entry_among_millions_of_triples_is_found():
    with pytest.raises(pl.AxiomError, match="derivation"):
        pl.enveloping(heisenberg(100, {"q7,p99": "p99"}))


@pytest.mark.parametrize("seed", range(25))
def test_it_agrees_with_testing_every_tuple(seed, monkeypatch):
    def verdicts():
        random, names = Random(seed), "abcdef"
        bracket, product = (
            {
                tuple(random.sample(names, 2)): f"(k - {n}) {random.choice(names)}"
                for n in range(count)
            }
            for count in (2, 3)
        )
        report = pl.verify(pl.from_table(list(names), bracket, product, "k"), laws="axioms")
        return [(r.status, r.conditions, r.witness and r.witness.as_dict()) for r in report]

    everywhere = verdicts()
    monkeypatch.setattr("postlie.framework.algebras.axioms._FEW", 0)
    assert verdicts() == everywhere
