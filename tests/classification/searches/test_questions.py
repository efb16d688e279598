"""Varieties, parameters, theorems and ansatzes in tables of classes, each by a second route."""

import random
from functools import cache

import pytest

import postlie as pl
from postlie.classification.searches import classes, sieve

R2, R3K = pl.lie_algebra("r2"), pl.lie_algebra("r3(k)")
NOVIKOV = "(x |> y) |> z == (x |> z) |> y"


def dense(g, seed):
    draw = random.Random(seed)
    while True:
        rows = [" + ".join(f"({draw.randint(-2, 2)}) {x}" for x in g.names) for _ in g.names]
        try:
            return pl.change_basis(g, rows)
        except pl.PostLieError:
            continue


def member(family, draw):
    while True:
        try:
            values = {name: draw.choice([0, 0, 1, -1, 2, "1/2"]) for name in family.parameters}
            return family.algebra.specialize(values)
        except pl.PostLieError:
            continue


def test_a_subvariety_keeps_its_identities():
    table = pl.classify(R2, variety="commutative-post-lie").up_to_isomorphism()
    assert len(table) == len(pl.classify(R2, commutative=True).up_to_isomorphism()) == 3
    assert pl.audit(table, on=table[0].algebra).ok
    assert pl.audit(pl.classify(R2).up_to_isomorphism(), R2, variety="commutative-post-lie").invalid


def test_novikov_structures_by_name_and_by_identity():
    plane, subvariety = pl.lie_algebra("C^2"), pl.variety("pre-lie").where(NOVIKOV)
    tables = [pl.classify_pair(R2, plane, variety=each) for each in (subvariety, "novikov")]
    assert [[entry.dimension for entry in table] for table in tables] == [[1, 0], [1, 0]]
    assert all(pl.verify(entry.algebra, laws=NOVIKOV).ok for entry in tables[0])


@cache
def commutative_on_r3():
    return pl.classify(R3K, commutative=True).up_to_isomorphism()


@pytest.mark.parametrize("k", [-1, 0, 1, 2])
def test_a_table_on_a_family_has_the_table_of_each_member(k):
    special = pl.classify(R3K.specialize(k=k), commutative=True).up_to_isomorphism()
    matches = [commutative_on_r3().identify(entry.algebra) for entry in special]
    assert len({(match.index, str(match.values)) for match in matches}) == len(special)


def test_isomorphic_members_of_the_family_of_brackets_are_identified():
    table = commutative_on_r3()
    assert str(table[0].identifications) == "(k ~ 1/k,)"
    for entry in table[1:4]:
        g = entry.algebra.specialize(k=3)
        here, there = table.identify(g), table.identify(dense(g, 1))
        assert (here.index, here.values) == (there.index, there.values)
    assert pl.lie_algebra("n3") not in table
    assert pl.audit(table, R3K, commutative=True).ok


def test_the_assumptions_on_a_bracket_hold_in_its_table():
    g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, parameters="k", nonzero=["k", "k - 1"])
    table = pl.classify(g, commutative=True).up_to_isomorphism()
    assert [entry.dimension for entry in table] == [1] * 6
    assert R3K.specialize(k=1) not in table


@pytest.mark.parametrize("name", ["n3", "r3(1)"])
def test_random_solutions_of_the_plain_axioms_have_a_class(name, monkeypatch):
    """An ansatz with random zeros, whose equations come from `verify` and have no normal form."""
    g, draw, found = pl.lie_algebra(name), random.Random(name), set()
    table = pl.classify(g).up_to_isomorphism()
    brackets = {pair: dict(value) for pair, value in g.nonzero_entries("bracket").items()}
    places = [(a, b, k) for a in g.names for b in g.names for k in g.names]
    for _ in range(8):
        entries = {}
        for n, (a, b, k) in enumerate(draw.sample(places, 13)):
            entries.setdefault((a, b), {})[k] = f"u{n}"
        ansatz = pl.from_table(g.names, brackets, entries, [f"u{n}" for n in range(13)])
        for family in (f for f in pl.solve(ansatz)[:3] if not f.equations):
            found.add(table.identify(member(family, draw)).index)
    assert len(found) > 7


def test_the_sieve_changes_nothing(monkeypatch):
    search = pl.classify(pl.lie_algebra("r3(-1)"))
    table = search.up_to_isomorphism()
    monkeypatch.setattr(sieve.Sieve, "_moved", lambda *arguments: None)
    assert search.up_to_isomorphism() == table


@pytest.mark.parametrize("name", ["sl2", "r3"])
def test_families_in_a_dense_basis(name):
    g, draw = dense(pl.lie_algebra(name), 2), random.Random(0)
    families = pl.classify(g)
    assert pl.verify(families[0].algebra, laws="axioms").ok
    for entry in families.up_to_isomorphism()[:5]:
        algebra = member(entry, draw)
        assert sum(algebra in family for family in families) == 1


@pytest.mark.parametrize(
    ("double", "g", "author"),
    [("sl2", "C^3", "Helmstetter"), ("sl2", "n3", "Dekimpe"), ("r3(-1)", "sl2", "unimodular")],
)
def test_the_search_agrees_with_each_theorem(double, g, author, monkeypatch):
    pair = pl.lie_algebra(double), pl.lie_algebra(g)
    table = pl.classify_pair(*pair)
    assert author in table.theorem
    assert author in str(table)
    assert table.as_dict()["theorem"] == table.theorem
    monkeypatch.setattr(classes, "by_theorem", lambda asked: None)
    assert len(pl.classify_pair(*pair)) == len(table) == 0


def test_theorems_reach_where_no_search_does():
    assert len(pl.classify_pair(pl.lie_algebra("sl2+sl2"), pl.lie_algebra("C^6"))) == 0
    (family,) = found = pl.classify(pl.lie_algebra("sl5"), commutative=True)
    assert (family.algebra, "Moens" in found.theorem) == (pl.lie_algebra("sl5"), True)
    assert pl.classify_pair(pl.lie_algebra("r3(2)"), pl.lie_algebra("sl2")).theorem is None


def test_the_classes_of_an_ansatz():
    ansatz = pl.from_table("x y z", {"x,y": "a y", "x,z": "b z"}, parameters="a b")
    table = pl.solve(ansatz).up_to_isomorphism()
    assert [entry.dimension for entry in table] == [1, 0]
    assert len(table[0].identifications) == 1
    assert dense(pl.lie_algebra("r3(5)"), 0) in table
    assert pl.lie_algebra("n3") not in table


def test_the_five_filiform_lie_algebras_of_dimension_six():
    entries = {"a,b": "c", "a,c": "d", "a,d": "e", "a,e": "f"}
    entries |= {"b,c": "p e + q f", "b,d": "r f", "b,e": "s f", "c,d": "t f"}
    table = pl.solve(
        pl.from_table("a b c d e f", entries, parameters="p q r s t")
    ).up_to_isomorphism()
    assert [entry.dimension for entry in table] == [0] * 5
    assert table.identify(dense(table[3].algebra, 0)).index == 3
    assert pl.lie_algebra("n3+n3") not in table


def test_an_ansatz_in_a_variety_with_a_parameter():
    entries = {"bracket": {"x,y": "y"}, "R": {"x": "a x", "y": "b y"}}
    table = pl.solve(pl.variety("rota-baxter-lie").table("x y", entries, "a b")).up_to_isomorphism()
    assert [entry.dimension for entry in table] == [2, 2]


def test_an_ansatz_by_rules():
    witt = {"L{m},L{n}": "(m - n) L{m + n}"}
    product = {"L{m},L{n}": "(when(m < 0) a + when(m == 0) b + when(m > 0) c) (m - n) L{m + n}"}
    ansatz = pl.from_rules("L{m}", witt, product, parameters="a b c")
    families = pl.solve(ansatz)
    assert [family.dimension for family in families] == [1, 1, 0, 0]
    assert all(pl.verify(family.algebra, laws="axioms").ok for family in families)


def test_a_condition_beyond_equations_stays_with_the_families():
    ring = pl.ring("k", restrictions="0 < abs(k) < 1")
    g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, ring=ring)
    families = pl.classify(g, commutative=True)
    assert not any(family.values for family in families)
    assert "abs(k)" in str(families[0])
    with pytest.raises(pl.PostLieError, match="breaks the condition"):
        families[0].algebra.specialize(k=2)
    assert "all complex values" in repr(families.up_to_isomorphism())
