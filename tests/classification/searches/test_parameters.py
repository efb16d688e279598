"""`solve`, `rota_baxter_operators` and `classify` with parameters, against brute force."""

from itertools import product

import pytest

import postlie as pl

LINE = pl.from_table("x y", {"x,y": "y"})
PRODUCT = {"x,x": "a y", "x,y": "b y", "y,x": "c y", "y,y": "d y"}


def points(names, values=(-1, 0, 1)):
    return (dict(zip(names, p, strict=True)) for p in product(values, repeat=len(names)))


@pytest.mark.parametrize("laws", ["axioms", ["axioms", "x |> y == y |> x"], "x |> (y |> z) == 0"])
def test_solve_has_each_solution_once(laws):
    ansatz = pl.from_table("x y", {"x,y": "y"}, PRODUCT, parameters="a b c d")
    families = pl.solve(ansatz, laws)
    for point in points("abcd"):
        g = ansatz.specialize(point)
        assert sum(g in family for family in families) == pl.verify(g, laws=laws).ok


def test_solve_keeps_the_assumptions_and_the_poles():
    entries = {"x,x": "1/(b - 1) y", "x,y": "b y", "y,x": "c y"}
    ansatz = pl.from_table("x y", {"x,y": "y"}, entries, parameters="b c", nonzero=["c"])
    (family,) = pl.solve(ansatz)
    assert (family.values, list(map(str, family.nonzero))) == ({"c": 1}, ["b - 1"])


def test_solve_without_parameters_and_in_another_variety():
    assert len(pl.solve(LINE)) == 1
    assert len(pl.solve(pl.from_table("x y", {"x,y": "y"}, {"x,x": "x"}))) == 0
    entries = {"product": {"e,e": "e", "e,n": "k n", "n,e": "k n"}}
    families = pl.solve(pl.variety("jordan").table("e n", entries, parameters="k"))
    assert sorted(str(family.values["k"]) for family in families) == ["0", "1", "1/2"]


def test_solve_refuses_a_law_that_no_finite_check_decides():
    with pytest.raises(pl.PostLieError, match="infinitely many cases"):
        pl.solve(LINE, "isomorphism_product")
    with pytest.raises(pl.PostLieError, match="infinite dimension"):
        pl.solve(pl.FreePreLie())


def test_classify_splits_off_the_special_values():
    g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, parameters="k")
    families = pl.classify(g, commutative=True)
    assert {str(family.values.get("k")) for family in families} == {"None", "0", "1"}
    assert all(pl.verify(family.algebra, laws="axioms").ok for family in families)
    for k in 0, 2:
        for special in pl.classify(g.specialize(k=k), commutative=True):
            member = special.algebra.specialize(dict.fromkeys(special.parameters, 5))
            assert sum(member in family for family in families) == 1


def test_classify_with_algebraic_numbers():
    bracket = {"x,y": "sqrt(2) y"}
    families = pl.classify(pl.from_table("x y", bracket))
    ansatz = pl.from_table("x y", bracket, PRODUCT, parameters="a b c d")
    for point in points("abcd", (0, "sqrt(2)")):
        g = ansatz.specialize(point)
        assert sum(g in family for family in families) == pl.verify(g, laws="axioms").ok
    assert len(families.up_to_isomorphism()) == 5


@pytest.mark.parametrize("weight", [0, -1, "I"])
def test_each_rota_baxter_operator_is_in_one_family(weight):
    families = pl.rota_baxter_operators(LINE, weight)
    for p in points("abcd", (0, 1, "-I") if weight == "I" else (-1, 0, 1)):
        images = {"x": "({a}) x + ({b}) y".format(**p), "y": "({c}) x + ({d}) y".format(**p)}
        holds = pl.verify(pl.from_rota_baxter(LINE, images, weight), laws="rota_baxter").ok
        assert sum(images in family for family in families) == holds


def test_operators_of_weight_one_on_sl2_are_its_products():
    # All derivations of sl2 are inner, and its centre is zero.
    operators, products = pl.rota_baxter_operators(pl.sl(2)), pl.classify(pl.sl(2))
    assert operators[0].dimension == products[0].dimension
    for family in operators:
        assert family.algebra.specialize(dict.fromkeys(family.parameters, 5)) in products


def test_operators_of_a_general_weight_in_another_variety():
    field = pl.variety("associative").table("e", {"product": {"e,e": "e"}})
    families = pl.rota_baxter_operators(field, "w", parameters="w")
    assert sorted(str(family.operator("e")) for family in families) == ["-w e", "0"]
