"""Tables of classes, against published lists, brute force and `find_isomorphism`."""

import json
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations, product

import pytest
from flint import fmpq_mat

import postlie as pl
from postlie.classification.searches import orbits

SL2 = {"x,y": "z", "z,x": "2 x", "z,y": "-2 y"}
BRACKETS = {
    "line": ("x y", {"x,y": "y"}),
    "plane": ("x y", {}),
    "sl2": ("x y z", SL2),
    "so3": ("x y z", {"x,y": "z", "y,z": "x", "z,x": "y"}),
    "r3": ("x y z", {"x,y": "y", "x,z": "y + z"}),
    "heisenberg": ("x y z", {"x,y": "z"}),
    "space": ("x y z", {}),
}
LIE = pl.variety(
    ["m"], ["m(x, y) == -m(y, x)", "m(x, m(y, z)) + m(y, m(z, x)) + m(z, m(x, y)) == 0"]
)


def lie(name, product=None, **options):
    return pl.from_table(*BRACKETS[name], product, **options)


@cache
def classes(name):
    return pl.classify(lie(name)).up_to_isomorphism()


def rebased(g, seed, matrix=None):
    """The same algebra in a random basis, by plain arithmetic with elements."""
    draw, size = random.Random(seed), g.dimension
    while matrix is None or not matrix.det():
        matrix = fmpq_mat(size, size, [draw.randint(-2, 2) for _ in range(size * size)])

    def image(m, element):
        terms = ((g.names.index(a), c) for a, c in element.terms().items())
        parts = (c * g(f"({m[i, j]}) {b}") for i, c in terms for j, b in enumerate(g.names))
        return sum(parts, g.zero())

    new, inverse = {a: image(matrix, g(a)) for a in g.names}, matrix.inv()
    entries = {
        name: {
            f"{a},{b}": str(image(inverse, g.operation(name)(new[a], new[b])))
            for a, b in product(g.names, repeat=2)
        }
        for name in g.variety.operations
    }
    return g.variety.table(g.names, entries)


def member(family, draw):
    while True:
        values = {name: draw.choice([0, 1, -1, 2, -2, "1/2"]) for name in family.parameters}
        try:
            return family.algebra.specialize(values)
        except pl.PostLieError:
            continue


def test_the_published_list_on_sl2():
    table = classes("sl2")
    assert [entry.dimension for entry in table] == [1, 0, 0, 0, 0]
    assert table[0].identifications == table[0].nonzero == ()
    published = {"y,x": "z", "y,z": "-2 y", "z,x": "2 k x", "z,y": "-2 k y"}
    family = lie("sl2", published, parameters="k")
    matches = [table.identify(family.specialize(k=k)) for k in (0, -1, "sqrt(2)")]
    assert {match.index for match in matches} == {0}
    assert len({str(match.values) for match in matches}) == len(matches)


@pytest.mark.parametrize(
    ("variety", "count"), [("associative", 7), ("jordan", 6), ("leibniz", 4), ("poisson", 6)]
)
def test_the_known_numbers_of_algebras_of_dimension_two(variety, count):
    table = pl.classify(pl.variety(variety).table("x y")).up_to_isomorphism()
    assert [entry.dimension for entry in table] == [0] * count
    assert all(pl.verify(entry.algebra, laws="axioms").ok for entry in table)


def test_the_lie_algebras_of_dimension_three_have_one_modulus_up_to_its_inverse():
    table = pl.classify(LIE.table("x y z")).up_to_isomorphism()
    assert [entry.dimension for entry in table] == [1, 0, 0, 0, 0]
    assert list(map(str, table[0].identifications)) == ["λ ~ 1/λ"]
    two, half = (table.identify(table[0].algebra.specialize(λ=c)) for c in (2, "1/2"))
    assert two.values == half.values


@pytest.mark.parametrize("name", ["line", "plane"])
def test_each_product_with_small_entries_is_identified(name):
    places = [*product("xy", repeat=3)]
    general = {f"{a},{b}": f"{a}{b}x x + {a}{b}y y" for a, b in product("xy", repeat=2)}
    conditions = pl.verify(lie(name, general, parameters=[*map("".join, places)]), laws="axioms")
    code = compile(
        f"({', '.join(map(str, conditions.conditions))},)".replace("^", "**"), "", "eval"
    )
    hit = set()
    for values in product((-1, 0, 1), repeat=len(places)):
        point = dict(zip(map("".join, places), values, strict=True))
        # The plane has many solutions; those with few constants suffice.
        if sum(map(abs, values)) < 5 and values >= (0,) and not any(eval(code, point.copy())):
            entries = {f"{a},{b}": {k: point[a + b + k] for k in "xy"} for a, b, _ in places}
            match = classes(name).identify(lie(name, entries))
            assert pl.verify(match.morphism, laws=["morphism_bracket", "morphism_product"]).ok
            hit.add(match.index)
    assert len(hit) >= len(classes(name)) - 1


@pytest.mark.parametrize("name", ["line", "plane", "sl2"])
def test_entries_are_valid_and_distinct_for_all_values(name):
    table = classes(name)
    assert all(pl.verify(entry.algebra, laws="axioms").ok for entry in table)
    for first, second in combinations(table, 2):
        other = second.algebra.over(pl.ring("λ t")).specialize(λ="t")
        assert pl.find_isomorphism(first.algebra, other).status == "distinct"


@pytest.mark.parametrize("name", ["sl2", "r3"])
def test_the_raw_families_are_covered_in_any_basis(name):
    draw = random.Random(name)
    for seed, family in enumerate(draw.sample(list(pl.classify(lie(name))), 2)):
        g = member(family, draw)
        here, there = classes(name).identify(g), classes(name).identify(rebased(g, seed))
        assert (here.index, here.values) == (there.index, there.values)


@pytest.mark.parametrize("name", ["line", "sl2"])
def test_the_shape_of_the_table_does_not_depend_on_the_basis(name):
    g = rebased(lie(name), 1)
    table = pl.classify(g).up_to_isomorphism()
    assert [e.dimension for e in table] == [e.dimension for e in classes(name)]
    assert all(pl.verify(entry.algebra, laws="axioms").ok for entry in table)
    assert str(table[0].algebra("[x, y]")) == str(g("[x, y]"))


def test_a_bracket_that_splits_only_over_an_extension():
    table = pl.classify(lie("so3")).up_to_isomorphism()
    members = (member(entry, random.Random(0)) for entry in table[::2])
    assert len(table) == 5
    assert len({classes("sl2").identify(g).index for g in members}) == 3


def test_pre_lie_structures_on_the_heisenberg_algebra():
    table = pl.classify_pair(lie("heisenberg"), lie("space"))
    assert [entry.dimension for entry in table] == [1, 1, 0, 0, 0, 0, 0]
    (family,) = (entry for entry in table if entry.identifications)
    (stated,) = family.identifications
    assert stated.as_dict()["right"] == ["-λ - 1"]
    at = {c: family.algebra.specialize(λ=c) for c in (2, -3, 3)}
    assert pl.find_isomorphism(at[2], at[-3]).status == "isomorphic"
    assert pl.find_isomorphism(at[2], at[3]).status == "distinct"
    assert table[table.identify(rebased(at[2], 3)).index] == family


def test_all_pre_lie_products_with_the_heisenberg_bracket_in_its_basis():
    families = pl.classify(lie("space"), double_bracket=lie("heisenberg"))
    table, draw = pl.classify_pair(lie("heisenberg"), lie("space")), random.Random(0)
    assert all(pl.verify(family.algebra, laws="axioms").ok for family in families)
    automorphism = fmpq_mat([[1, 2, 3], [-1, 1, 1], [0, 0, 3]])
    for entry in table:
        g = rebased(member(entry, draw), 0, automorphism)
        assert sum(g in family for family in families) == 1


@pytest.mark.parametrize(("value", "count"), [(2, 2), (0, 4), (1, 1), (-1, 0)])
def test_pairs_with_sl2(value, count):
    # The family gives the ratio (2 - λ)/λ and its inverse, and two single classes the ratio 0.
    double = pl.from_table("a b c", {"a,b": "b", "a,c": f"({value}) c"})
    table = pl.classify_pair(double, lie("sl2"))
    assert len(table) == count
    for entry in table:
        assert pl.find_isomorphism(entry.algebra.double(), double).status == "isomorphic"


def test_an_executor_and_a_limit_leave_the_table_the_same():
    raw = pl.classify(lie("plane"))
    with ThreadPoolExecutor(2) as pool:
        assert raw.up_to_isomorphism(executor=pool) == classes("plane")
    assert raw.up_to_isomorphism(time_limit=600) == classes("plane")
    assert pickle.loads(pickle.dumps(classes("plane"))) == classes("plane")


def test_a_table_keeps_to_the_time_that_classify_was_given():
    raw = pl.classify(lie("line"), time_limit=1e-6)
    assert not raw.up_to_isomorphism().complete
    assert raw.up_to_isomorphism(time_limit=600) == classes("line")


def test_a_short_table_shows_only_what_it_needs():
    plain = classes("line")
    symmetric = pl.classify(LIE.table("x y z")).up_to_isomorphism()
    assert "{r|l}" in pl.latex(plain)
    assert "{r|l|l}" in pl.latex(symmetric)
    assert ["except as ~ says" in str(table) for table in (plain, symmetric)] == [False, True]
    assert str(plain).count("complete") == 1


def test_identify_under_a_time_limit():
    member = rebased(lie("line", {"x,y": "I y"}), 1)
    assert classes("line").identify(member, time_limit=600).values == {"λ": member.ring("I")}
    with pytest.raises(pl.LimitError, match="time limit"):
        classes("line").identify(member, time_limit=1e-6)


def test_every_list_of_families_knows_its_members():
    table, line = classes("line"), lie("line")
    assert table[0] in table
    assert rebased(lie("line", {"x,y": "5 y"}), 1) in table
    assert lie("line", {"x,x": "x"}) not in table
    operators = pl.rota_baxter_operators(line, weight=1)
    assert {"x": "-x", "y": "-y"} in operators
    assert {"x": "x", "y": "y"} not in operators
    assert line in pl.solve(lie("line", {"x,x": "k x"}, parameters="k"))


def test_a_pickled_classification_has_its_families(monkeypatch):
    data = pickle.dumps(pl.classify(lie("line")))
    monkeypatch.delattr("postlie.classification.searches.classify.solutions")
    assert len(pickle.loads(data)) == 3


def test_the_families_are_sought_only_when_they_are_used(monkeypatch):
    def interrupted(asked):
        raise KeyboardInterrupt

    monkeypatch.setattr("postlie.classification.searches.classify.solutions", interrupted)
    found = pl.classify(lie("line"))
    assert found.up_to_isomorphism() == classes("line")
    with pytest.raises(pl.Interrupted) as caught:
        len(found)
    assert not caught.value.result.complete


def test_a_stopped_table_keeps_its_entries_and_cannot_pass_for_complete(monkeypatch):
    whole, search = classes("line"), orbits.transversal

    def interrupted(*arguments, **options):
        yield next(search(*arguments, **options))
        raise KeyboardInterrupt

    monkeypatch.setattr(orbits, "transversal", interrupted)
    with pytest.raises(KeyboardInterrupt) as caught:
        pl.classify(lie("line")).up_to_isomorphism()
    part = caught.value.result
    assert part.found == whole[:1] == pickle.loads(pickle.dumps(caught.value)).result.found
    assert "INCOMPLETE" in str(part)
    assert "families" not in part.as_dict()
    for use in len, list, lambda table: table.identify(whole[-1].algebra):
        with pytest.raises(pl.PostLieError, match="incomplete"):
            use(part)
    assert not pl.classify(lie("sl2")).up_to_isomorphism(time_limit=1e-6).complete


def test_json_rebuilds_the_table_and_latex_lists_it():
    data = json.loads(json.dumps(classes("sl2").as_dict()))
    for entry, listed in zip(classes("sl2"), data["families"], strict=True):
        given = data["basis"], data["given"]["bracket"], listed["product"], listed["parameters"]
        assert pl.from_table(*given) == entry.algebra
    assert pl.latex(classes("sl2")).count(r"\hline") == 4
    assert "<img" in classes("sl2")._repr_html_()


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: classes("sl2").identify(lie("so3", {"x,x": "x"})), "not isomorphic to any"),
        (lambda: classes("sl2").identify(lie("heisenberg")), "not isomorphic to any"),
        (lambda: classes("sl2").identify(lie("line")), "not isomorphic to any"),
        (lambda: classes("sl2").identify(classes("sl2")[0].algebra), "specialize"),
        (lambda: classes("sl2").identify(LIE.table("x y z")), "operations"),
        (lambda: pl.classify_pair(lie("line"), lie("sl2")), "dimension"),
        (lambda: pl.classify(lie("line"), variety="pre-lie"), "classify_pair"),
        (lambda: pl.classify(LIE.table("x y", {"m": {"x,y": "y"}})), "none is left"),
    ],
)
def test_bad_input(attempt, message):
    with pytest.raises(pl.PostLieError, match=message):
        attempt()
