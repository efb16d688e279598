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


@pytest.mark.parametrize("name", ["r3(sqrt(2))+r2", "r3(k)+r2", "sl2+r2"])
def test_a_dense_table_gets_the_verdicts_of_testing_every_tuple(name, monkeypatch):
    def verdicts():
        random, g = Random(1), pl.lie_algebra(name)
        dense = pl.change_basis(g, [{x: random.randint(-2, 2) for x in g.names} for _ in g.names])
        laws = pl.variety("lie").where("[x, [x, y]] == 0", "[x, [y, z]] == [[x, y], z]")
        table = laws.table(dense.names, {"bracket": dense.nonzero_entries("bracket")}, ring=g.ring)
        report = pl.verify(table, laws="axioms")
        return [(r.status, r.conditions, r.witness and r.witness.as_dict()) for r in report]

    monkeypatch.setattr("postlie.framework.algebras.axioms._FEW", 10**9)
    everywhere = verdicts()
    assert [status for status, *_ in everywhere] == ["proved", "proved", "failed", "failed"]
    monkeypatch.setattr("postlie.framework.algebras.axioms._FEW", 0)
    assert verdicts() == everywhere
