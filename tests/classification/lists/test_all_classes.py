"""Tables of all algebras, against published counts and against algebras found in other ways."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from functools import cache, reduce
from itertools import product
from operator import add, mul
from random import Random

import pytest

import postlie as pl
from postlie.classification.isomorphisms.maps import is_isomorphism
from postlie.framework.algebras.axioms import broken_identity
from postlie.instances.tables.tabulate import tabulate
from postlie.interfaces.cli.main import main

classes = cache(pl.classify_all)


def in_random_basis(g, random):
    names, vectors = list(g.names), list(g.generators())
    for _ in range(len(names) + 1):
        i, j = random.sample(range(len(names)), 2)
        vectors[i] = vectors[i] * random.choice([1, -1, 2]) + vectors[j] * random.choice([1, -1])
    return tabulate(pl.subalgebra(g, dict(zip(names, vectors, strict=True))))


def assert_listed(g, table):
    """The isomorphism is checked, so a table cannot pass by claiming too much."""
    match = table.identify(g)
    assert match.morphism.codomain == table[match.index].table.specialize(match.values)
    assert is_isomorphism(match.morphism)
    return match.index, str(match.values)


@pytest.mark.parametrize(
    ("variety", "counts"), [("lie", [1, 1, 2, 3, 9]), ("commutative", [1, 2, 4, 9])]
)
def test_published_numbers_of_nilpotent_algebras(variety, counts):
    tables = [classes(variety, n, True) for n in range(1, len(counts) + 1)]
    assert [len(table) for table in tables] == counts
    assert not any(entry.parameters for table in tables for entry in table)


@pytest.mark.parametrize("variety", ["pre-lie", "novikov", "leibniz", "post-lie", "dendriform"])
def test_solutions_found_by_trial_are_listed(variety):
    V, random, found = pl.variety(variety), Random(1), set()
    places = [(m, f"{a},{b}", c) for m in V.operations for a, b, c in product("xy", repeat=3)]
    for _ in range(250):
        tables = {m: {} for m in V.operations}
        for m, pair, c in random.sample(places, random.choice([1, 2, 2, 3])):
            tables[m].setdefault(pair, {})[c] = random.choice([1, 1, -1, 2])
        if broken_identity(g := V.table("x y", tables), V.presentation) is None:
            found.add(g)
        elif len(found) == 2:
            assert g not in classes(variety, 2)
    chosen = sorted(found, key=lambda g: str(sorted(map(str, g.constants))))[:: len(found) // 8 + 1]
    assert len({assert_listed(g, classes(variety, 2)) for g in chosen}) > 1


def random_nilpotent(variety, dimension, random):
    g = pl.variety(variety).table("e1")
    for size in range(2, dimension + 1):
        found = pl.central_extensions(g)
        weights = [random.choice([0, 0, 1, -1, 3]) for _ in found.cocycles]
        if any(weights):
            g = found.algebra(reduce(add, map(mul, found.cocycles, weights)))
        else:
            g = pl.direct_sum(g, g.variety.table("c"))
        names = [f"e{i + 1}" for i in range(size)]
        g = tabulate(pl.subalgebra(g, dict(zip(names, g.generators(), strict=True))))
    return g


@pytest.mark.parametrize(("variety", "dimension"), [("lie", 5), ("novikov", 3), ("post-lie", 3)])
def test_random_central_extensions_are_listed_whatever_their_basis(variety, dimension):
    table, random, places = classes(variety, dimension, True), Random(2), set()
    for _ in range(5):
        g = random_nilpotent(variety, dimension, random)
        places.add(place := assert_listed(g, table))
        assert assert_listed(in_random_basis(g, random), table) == place
    assert len(places) > 1


def test_each_named_lie_algebra_of_dimension_4_has_a_place_of_its_own():
    names = ["C^4", "n3+C", "n4", "r2+C^2", "r2+r2", "r3+C", "r3(2)+C"]
    names += ["r4", "r4(2)", "r4(1,1)", "r4(2,3)", "r4(2,2)", "gl2"]
    table = classes("lie", 4)
    assert len({assert_listed(pl.lie_algebra(name), table) for name in names}) == len(names)
    assert "Levi" in str(table)


def test_what_is_not_asked_for_is_not_in_the_table():
    table = classes("lie", 3, True)
    assert pl.lie_algebra("n3") in table
    assert pl.lie_algebra("r3(2)") not in table
    assert pl.lie_algebra("C^2") not in table


def test_a_parameter_of_the_variety_is_not_one_of_a_bracket():
    V = pl.variety("lie").extended({"R": 1}, ["R(x) == λ x"], parameters="λ")
    assert max(entry.dimension for entry in pl.classify_all(V, 3)) == 2


def test_an_executor_gives_the_same_table():
    with ThreadPoolExecutor(2) as pool:
        assert pl.classify_all("novikov", 3, True, executor=pool) == classes("novikov", 3, True)


def test_an_interruption_keeps_the_entries_that_were_found():
    def interrupt(title, done, total):
        if (title, done) == ("classes", 3):
            raise KeyboardInterrupt

    with pytest.raises(pl.Interrupted) as caught:
        pl.classify_all("novikov", 3, True, progress=interrupt)
    part = pickle.loads(pickle.dumps(caught.value.result))
    assert (part.complete, len(part.found)) == (False, 3)
    assert "INCOMPLETE" in str(part.orbits())
    with pytest.raises(pl.PostLieError, match="incomplete"):
        [part.identify(e.algebra) for e in classes("novikov", 3, True) if not e.parameters]


def test_the_orbits_are_those_of_the_literature():
    orbits = classes("novikov", 3, True).orbits()
    shown = {str(orbit.cocycles[0]) for orbit in orbits.quotients[-1].orbits}
    assert (orbits.quotients[-1].cohomology, shown) == (2, {"Δ12", "λ Δ12 + Δ21"})
    assert json.loads(json.dumps(orbits.as_dict()))["complete"]
    assert r"\Delta _{12}" in pl.latex(orbits)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("lie", 0), "at least 1"),
        (("lie", 2, "yes"), "True or False"),
        (("lie", 50), "limit"),
        (("differential", 2, True), "without operators"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.classify_all(*arguments)


def test_the_command(capsys, tmp_path):
    assert main(["classify-all", "leibniz", "2", "--save", str(tmp_path)]) == 0
    assert "complete: 4 entries" in capsys.readouterr().out
    assert {pl.load(path) for path in tmp_path.iterdir()} == {
        e.algebra for e in classes("leibniz", 2)
    }
    assert main(["classify-all", "leibniz", "2", "--orbits"]) == 2
