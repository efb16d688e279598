import pickle

import pytest
from series_subjects import FIELDS, SL2_BRACKET, SL2_PRODUCT, not_post_lie, sl2

import postlie as pl
from postlie.theorems.propositions.series_laws import SERIES_LAWS

NAMES = [law.name for law in SERIES_LAWS if law.name != "tree_factorial"]


@pytest.mark.parametrize("name", FIELDS)
def test_the_laws_hold(name):
    report = pl.verify(FIELDS[name]()[0].parent, 4, NAMES)
    status = "checked" if name.endswith("ordered") else "sampled"
    assert [report[law].status for law in NAMES] == [status] * len(NAMES)
    assert all("to order 4 in t" in report[law].scope for law in NAMES)


def test_one_generator_is_generic_for_one_field_only():
    report = pl.verify(pl.FreePreLie(), 5)
    assert report["exp_magnus"].status == report["tree_factorial"].status == "checked"
    assert report["tree_factorial"].cases == 1 + 1 + 2 + 4 + 9
    assert report["exp_product"].status == "sampled"


def test_a_subclass_with_another_product_is_not_free():
    class Scaled(pl.FreePreLie):
        def product_on_basis(self, a, b):
            return {tree: 2 * c for tree, c in super().product_on_basis(a, b).items()}

    report = pl.verify(Scaled(), 3)
    assert report["exp_magnus"].status == "sampled"
    assert report["tree_factorial"].status == "skipped"


def test_a_lie_algebra_has_the_laws_of_exp_alone():
    report = pl.verify(pl.FreeLie("x y"), 3)
    assert [law for law in NAMES if report[law].holds] == ["exp_equation", "exp_character"]
    assert report.ok


def test_the_scope_says_which_order_ran():
    result = pl.verify(pl.example("gl3-qr"), 9, "exp_character", samples=2)["exp_character"]
    assert (result.cases, result.scope) == (2, "random elements, to order 4 in t, seed 0")


def test_the_laws_pickle():
    assert pickle.loads(pickle.dumps(SERIES_LAWS)) == SERIES_LAWS


def failures(g, laws, degree=4):
    report = pl.verify(g, degree, laws)
    return [law for law in laws if report[law].status == "failed"]


def test_a_product_that_is_not_post_lie_fails():
    broken = pl.from_table("e f h", SL2_BRACKET, SL2_PRODUCT | {"e,e": "f"})
    laws = ["exp_star_equation", "exp_magnus", "exp_star_character"]
    assert failures(broken, laws) == laws
    assert pl.verify(not_post_lie(), 3)["exp_magnus"].status == "skipped"


def test_a_bracket_without_jacobi_fails():
    broken = pl.from_table("e f h", SL2_BRACKET | {"e,f": "e"})
    laws = ["exp_equation", "exp_character"]
    assert failures(broken, laws) == laws


def test_a_wrong_coproduct_fails():
    # No table can break these: they hold once the letters are primitive.
    g = sl2()
    U = pl.enveloping(g)
    U.coproduct_memo[("e", "f")] = {(("e", "f"), ()): 1, ((), ("e", "f")): 1}
    laws = ["exp_product", "exp_character", "exp_star_character"]
    assert failures(g, laws) == laws


def test_wrong_grafting_fails():
    g = pl.FreePreLie()
    g._grafts["[]", "[[]]"] = {"[[][]]": 2, "[[[]]]": 1}
    witness = pl.verify(g, 3, "tree_factorial")["tree_factorial"].witness
    assert (witness.assignment, witness.left, witness.right) == (
        "tree = [[][]]",
        pl.QQ("2/3"),
        pl.QQ("1/3"),
    )


def test_a_family_gets_conditions():
    g = pl.from_table("e f h", SL2_BRACKET, SL2_PRODUCT | {"e,e": "k f"}, parameters=["k"])
    result = pl.verify(g, 4, "exp_magnus")["exp_magnus"]
    assert result.conditions == (g.ring("k"),)
