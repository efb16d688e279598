"""Operators, against brute force, linear algebra and published lists."""

import re
from functools import partial
from itertools import combinations, product

import numpy as np
import pytest

import postlie as pl

R2, SL2 = pl.lie_algebra("r2"), pl.lie_algebra("sl2")
UNITS = [f"E{i}{j}" for i in "12" for j in "12"]
M2 = pl.variety("associative").table(
    UNITS, {"product": {f"E{i}{j},E{j}{k}": f"E{i}{k}" for i, j, k in product("12", repeat=3)}}
)
NIJENHUIS = "[N(x), N(y)] == N([N(x), y] + [x, N(y)] - N([x, y]))"


def small_rota_baxter_operators(g, name, weight):
    """All with the entries -1, 0 and 1, as arrays whose row a is the image of a."""
    n, table = g.dimension, g.nonzero_entries(name)
    c = np.array(
        [
            [[int(table.get((a, b), {}).get(k, 0)) for k in g.names] for b in g.names]
            for a in g.names
        ]
    )
    maps = (np.indices([3] * n * n).reshape(n, n, -1) - 1).transpose(2, 0, 1)
    for a, b in product(range(n), repeat=2):
        x, y = maps[:, a], maps[:, b]
        inner = x @ c[:, b] + y @ c[a] + weight * c[a, b]
        gap = np.einsum("si,sj,ijk->sk", x, y, c) - np.einsum("si,sik->sk", inner, maps)
        maps = maps[~gap.any(axis=1)]
    return [
        {a: dict(zip(g.names, row, strict=True)) for a, row in zip(g.names, m, strict=True)}
        for m in maps.tolist()
    ]


@pytest.mark.parametrize("weight", [0, 1])
def test_each_small_operator_on_sl2_is_in_one_family_and_has_a_class(weight):
    families = pl.rota_baxter_operators(SL2, weight)
    classes, small = (
        families.up_to_isomorphism(),
        small_rota_baxter_operators(SL2, "bracket", weight),
    )
    assert all(sum(images in family for family in families) == 1 for images in small)
    assert len({classes.identify(images).index for images in small}) >= len(classes) - 1


def test_the_published_operators_of_weight_zero_on_two_by_two_matrices():
    # Benito, Gubarev and Pozhidaev list four, up to scalars and transposition too.
    published = [
        {"E21": "E12"},
        {"E21": "E11"},
        {"E21": "E11", "E22": "E12"},
        {"E21": "-E11", "E11": "E12"},
    ]
    swap = partial(re.sub, r"E(.)(.)", r"E\2\1")
    transposes = [{swap(a): swap(b) for a, b in each.items()} for each in published[1:]]
    classes = pl.rota_baxter_operators(M2, 0).up_to_isomorphism()
    assert pl.audit([{}, *published, *transposes], classes).ok
    short = pl.audit([{}, *published, {"E11": "E11"}], classes)
    assert (short.invalid, len(short.missing)) == ((5,), 3)


def test_no_two_entries_are_conjugate():
    classes = pl.rota_baxter_operators(M2, 1).up_to_isomorphism()
    members = [entry.table.specialize(dict.fromkeys(entry.parameters, 3)) for entry in classes]
    assert all(pl.verify(g, laws="axioms").ok for g in members)
    assert not any(pl.find_isomorphism(g, h) for g, h in combinations(members[::2], 2))


def test_delta_derivations_of_sl2_at_every_delta():
    found = pl.operators(SL2, "D([x, y]) == k ([D(x), y] + [x, D(y)])", parameters="k")
    special = {str(each.values["k"]): each.dimension for each in found if each.values}
    assert special == {"-1": 5, "1": 3, "1/2": 1}


@pytest.mark.parametrize("name", ["n4", "gl2", "sl4"])
def test_derivations_are_one_linear_family(name):
    g = pl.lie_algebra(name)
    (family,) = pl.operators(g, "D([x, y]) == [D(x), y] + [x, D(y)]")
    assert (family.dimension, family.equations) == (pl.automorphisms(g).dimension, ())


def test_every_map_of_the_affine_line_is_nijenhuis():
    (family,) = pl.operators(R2, NIJENHUIS)
    assert family.dimension == 4


def test_every_operation_counts():
    idempotent = {"product": {"e,e": "e"}}
    for g in pl.variety("pre-lie").table("e", idempotent), pl.from_table("e", product={"e,e": "e"}):
        assert sorted(str(f.operator("e")) for f in pl.rota_baxter_operators(g)) == ["-e", "0"]
    shifted = pl.variety("lie").extended({"R": 1}).table("x y", {"R": {"x": "y"}})
    (family,) = pl.rota_baxter_operators(shifted)
    assert family.dimension == 2
    assert "P(x)" in str(family)


def test_o_operators_of_the_adjoint_module_are_rota_baxter_operators():
    module = pl.representation(SL2, "adjoint")
    found = pl.operators(module, "[T(u), T(v)] == T([T(u), v] + [u, T(v)])")
    for images in small_rota_baxter_operators(SL2, "bracket", 0)[::3]:
        assert {f"{a}'": image for a, image in images.items()} in found
    assert {"h'": "e", "e'": "e"} not in found
    assert {"h": "h"} not in found
    # The automorphisms of the module add the scalars, which leave two classes of each family.
    classes = pl.rota_baxter_operators(SL2, 0).up_to_isomorphism()
    assert [entry.dimension for entry in classes] == [1, 1, 0, 0]
    assert [e.dimension for e in pl.rota_baxter_operators(module, 0).up_to_isomorphism()] == [0] * 6


def test_a_weight_is_a_parameter_that_nothing_moves():
    classes = pl.rota_baxter_operators(R2, "w", parameters="w").up_to_isomorphism()
    for weight in 0, 2:
        special = pl.rota_baxter_operators(R2, weight).up_to_isomorphism()
        members = [
            entry.operator.specialize(dict.fromkeys(entry.parameters, 5)) for entry in special
        ]
        matches = [classes.identify(f, at={"w": weight}) for f in members]
        assert len({match.index for match in matches}) == len(special)
        assert all(match.values["w"] == weight for match in matches)
    member = classes[0].table.specialize(dict.fromkeys(classes[0].parameters, 3))
    assert classes.identify(member).values["w"] == 3
    with pytest.raises(pl.PostLieError, match="value for w"):
        classes.identify({})


@pytest.mark.parametrize(
    "text",
    [r"\left[R(x), R y\right] = R[x,y]", "[Rx, Ry] == R([x, y])", {"hom": "[R(x),R(y)] = R[x,y]"}],
)
def test_the_unknown_is_found_in_any_notation(text):
    expected = pl.operators(R2, "[R(x), R(y)] == R([x, y])")
    assert [f.as_dict() for f in pl.operators(R2, text)] == [f.as_dict() for f in expected]


@pytest.mark.parametrize(
    ("identities", "message"),
    [
        ("[x, y] == 0", "no unknown"),
        ([], "no unknown"),
        ("R(x) == P(x)", "have R and P"),
        ("R(x) == k x", "among the parameters"),
        (["R(x) == x", "[x, y] == 0"], "says nothing about R"),
        (3, "list of texts"),
    ],
)
def test_bad_identities(identities, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.operators(R2, identities)
