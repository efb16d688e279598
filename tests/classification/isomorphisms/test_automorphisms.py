"""Automorphism groups, against published dimensions and brute force."""

import json
from concurrent.futures import ThreadPoolExecutor
from itertools import count, product
from math import prod
from random import Random

import pytest
from small_algebras import lie, moved, nilpotent
from specimens import sl2

import postlie as pl
from postlie.classification.isomorphisms import automorphisms

IDEMPOTENTS = pl.from_table("a b c", product={"a,a": "a", "b,b": "b", "c,c": "c"})


def test_the_group_outlives_its_executor():
    with ThreadPoolExecutor(1) as pool:
        group = pl.automorphisms(IDEMPOTENTS, executor=pool)
    assert list(group) == list(pl.automorphisms(IDEMPOTENTS))


def test_the_nilpotent_algebras_of_dimension_five():
    for g, dimension in zip(nilpotent(5), [25, 16, 11, 15, 10, 8, 9, 13, 10], strict=True):
        group = pl.automorphisms(g)
        assert group.dimension == group[0].dimension == dimension


@pytest.mark.parametrize(
    "g",
    [
        lie(2, "12:2"),
        moved(lie(2, "12:2"), Random(1), 1),
        pl.from_table("x y", product={"x,x": "x", "y,y": "y"}),
        pl.from_table("x y", product={"x,x": "I y"}),
        pl.variety("lie-triple-system").table("x y", {"triple": {"x,y,x": "y", "y,x,x": "-y"}}),
    ],
)
def test_each_small_automorphism_is_in_exactly_one_family(g):
    group, (x, y), found = pl.automorphisms(g), g.generators(), 0
    for a, b, c, d in product((-1, 0, 1, 2), repeat=4):
        f = pl.morphism(g, g, [a * x + b * y, c * x + d * y])
        holds = a * d != b * c and all(
            f(g.operation(name)(*xs)) == g.operation(name)(*map(f, xs))
            for name, arity in g.variety.operations.items()
            for xs in product((x, y), repeat=arity)
        )
        assert sum(f in family for family in group) == holds
        found += holds
    assert found > 1


@pytest.mark.parametrize("g", [sl2(), lie(3, "12:3 23:1 31:2"), moved(lie(3, "12:3"), Random(2))])
def test_the_families_are_morphisms(g):
    for family in pl.automorphisms(g):
        assert pl.verify(family.morphism, laws=["morphism_bracket", "morphism_product"]).ok


def test_a_finite_group_in_a_random_basis():
    group = pl.automorphisms(moved(IDEMPOTENTS, Random(0)))
    assert (group.dimension, len({family.matrix for family in group})) == (0, 6)


def test_a_family_of_algebras_has_its_special_values():
    group = pl.automorphisms(lie(3, "12:2 13:k*3", parameters="k"))
    special = {(*map(str, family.equations), family.dimension) for family in group}
    assert (group.dimension, special) == (4, {("k - 1", 6), (5,), ("k + 1", 4)})


def test_every_format():
    group = pl.automorphisms(lie(2, "12:2"))
    assert json.loads(json.dumps(group.as_dict()))["families"][0]["matrix"] == [
        ["1", "0"],
        ["t1", "t2"],
    ]
    assert all("dimension 2" in text for text in (str(group), pl.latex(group), group._repr_html_()))
    assert "array" in pl.latex(group[0])


def test_a_long_result_says_what_it_leaves_out(monkeypatch):
    monkeypatch.setattr(automorphisms, "_LONGEST_PAGE", 200)
    assert "to 6. Each prints by itself" in str(pl.automorphisms(IDEMPOTENTS))


def test_an_incomplete_group_cannot_pass_for_a_complete_one(monkeypatch):
    ticks = count()
    monkeypatch.setattr("postlie.work.run.monotonic", lambda: next(ticks))
    monkeypatch.setattr("postlie.work.guard.is_in_worker", True)
    whole = pl.automorphisms(IDEMPOTENTS, time_limit=10**6).found
    part = pl.automorphisms(IDEMPOTENTS, time_limit=next(ticks) * 0.6)
    assert not part.complete
    assert set(part.found) < set(whole)
    for use in (list, len, bool, lambda group: group[0]):
        with pytest.raises(pl.PostLieError, match="incomplete"):
            use(part)
    assert "INCOMPLETE" in str(part)
    assert "families" not in part.as_dict()


@pytest.mark.parametrize(
    ("name", "factors", "centre", "unipotent", "components"),
    [
        ("heisenberg7", "C3", 1, 6, 1),
        ("C^10", "A9", 1, 0, 1),
        # The components of a semisimple algebra are the symmetries of its Dynkin diagram.
        ("sl3", "A2", 0, 0, 2),
        ("so5", "B2", 0, 0, 1),
        ("B3", "B3", 0, 0, 1),
        ("G2", "G2", 0, 0, 1),
        ("D4", "D4", 0, 0, 6),
        ("sl2+sl2+sl2", "A1 A1 A1", 0, 0, 6),
        ("r3(-1)", "", 2, 2, 2),
        ("r4((-1 + sqrt(-3))/2, (-1 - sqrt(-3))/2)", "", 3, 3, 3),
    ],
)
def test_the_structure(name, factors, centre, unipotent, components):
    group = pl.automorphisms(pl.lie_algebra(name))
    found = group.structure
    assert (" ".join(found.simple_factors), found.centre_dimension) == (factors, centre)
    assert (len(found.unipotent), len(found.components)) == (unipotent, components)
    assert len(found.reductive) + unipotent == group.dimension


@pytest.mark.parametrize("seed", range(12))
def test_each_component_has_one_family_of_full_dimension(seed):
    random = Random(seed)
    entries = {",".join(random.choices("abcd", k=2)): random.choice("abcd") for _ in range(3)}
    g = pl.variety(["m"], []).table("a b c d", {"m": entries})
    group = pl.automorphisms(g)
    largest = [family for family in group if family.dimension == group.dimension]
    # An equation in one unknown stands for a family at each of its roots.
    degrees = (prod(p.total_degree() for p in family.locus.zeros) for family in largest)
    assert len(pl.automorphisms(moved(g, random)).structure.components) == sum(degrees)


def test_a_large_group_prints_its_structure_and_knows_its_members():
    g = pl.lie_algebra("C^10")
    group = pl.automorphisms(g)
    assert "of type A9 and a torus of dimension 1" in str(group)
    assert g.generators()[::-1] in group
    assert [g("e1")] * 10 not in group
    with pytest.raises(pl.PostLieError, match="size of a determinant"):
        len(group)


def test_a_family_of_algebras_has_no_one_structure():
    with pytest.raises(pl.PostLieError, match="specialize"):
        _ = pl.automorphisms(pl.lie_algebra("r3(k)")).structure


def test_components_that_need_roots_of_unity():
    g = pl.variety(["m"], []).table("a b c d", {"m": {"a,a": "b", "a,c": "d", "d,b": "c"}})
    rings = [str(f.ring) for f in pl.automorphisms(g).structure.components]
    assert rings == ["QQ", "QQ(sqrt(-3))", "QQ(sqrt(-3))"]


def test_special_values_that_a_restriction_excludes_have_no_family():
    g = lie(3, "12:2 13:k*3", ring=pl.ring("k", restrictions=["k > 0"]))
    assert {tuple(map(str, family.equations)) for family in pl.automorphisms(g)} == {(), ("k - 1",)}
