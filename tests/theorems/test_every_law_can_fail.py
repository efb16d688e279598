"""Each law fails on a broken algebra, or on a sound one with one broken operation."""

import pytest
from specimens import SL2_BRACKET, GroupAlgebra, levi_civita, sl2

import postlie as pl
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.extension import Extension
from postlie.framework.hopf.isomorphism import InverseIsomorphism, Isomorphism
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.axioms import AXIOMS
from postlie.framework.lie.post_lie import AdjointAlgebra
from postlie.framework.linear.terms import combination, scaled
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.theorems.propositions.paper_laws import CONSEQUENCES, grossman_larson


def not_lie():
    return pl.from_table("e f h", SL2_BRACKET | {"h,f": "2 f"})


def no_derivation():
    return pl.from_table("x y z", {"x,y": "z"}, {"x,x": "x"})


def group_algebra_with(**members):
    return type("Broken", (GroupAlgebra,), members)


BROKEN_ALGEBRAS = {
    "antisymmetry": lambda: pl.from_table("x", {"x,x": "x"}),
    "jacobi": not_lie,
    "derivation": no_derivation,
    "associator": levi_civita,
    "double_jacobi": not_lie,
    "flat": levi_civita,
    "adjoint_derivation": no_derivation,
    "adjoint_associator": levi_civita,
    "adjoint_double_bracket": lambda: pl.from_table("x", {"x,x": "x"}),
    "hopf_associative": not_lie,
    "hopf_coassociative": group_algebra_with(coproduct_on_basis=lambda _, a: {(a, -a % 3): 1}),
    "hopf_cocommutative": group_algebra_with(coproduct_on_basis=lambda _, a: {(a, 0): 1}),
    "hopf_counit": group_algebra_with(counit_on_basis=lambda _, a: a + 1),
    "hopf_bialgebra": group_algebra_with(coproduct_on_basis=lambda _, a: {(a, a): a + 1}),
    "hopf_antipode": group_algebra_with(antipode_on_basis=lambda _, a: {a: 1}),
    "extension_left": levi_civita,
    "extension_right": no_derivation,
    "action_composition": levi_civita,
    "star_associative": levi_civita,
    "isomorphism_product": levi_civita,
    "isomorphism_antipode": levi_civita,
}


def doubled(result, *_):
    return scaled(result, 2)


def plus_unit(result, *_):
    return combination((1, result), (1, {(): 1}))


def plus_square(result, *_):
    return combination((1, result), (1, {("e", "e"): 1}))


def on_long_words(change):
    return lambda result, word: change(result) if len(word) > 1 else result


# The class, its method, and what is done to the method's result.
BROKEN_OPERATIONS = {
    "adjoint_involution": (AdjointAlgebra, "product_on_basis", doubled),
    "extension_unit": (PostHopfAlgebra, "act_terms", doubled),
    "action_on_unit": (PostHopfAlgebra, "act_terms", plus_unit),
    "action_counit": (Extension, "word_on_letter", plus_unit),
    "action_coproduct": (Extension, "word_on_letter", plus_square),
    "star_unit": (PostHopfAlgebra, "star_terms", doubled),
    "star_bialgebra": (Extension, "word_on_letter", plus_square),
    "star_antipode": (StarAlgebra, "antipode_on_basis", on_long_words(doubled)),
    "star_adjoint": (EnvelopingAlgebra, "bracket_terms", doubled),
    "isomorphism_coproduct": (Isomorphism, "image_of_key", on_long_words(doubled)),
    "isomorphism_bijective": (InverseIsomorphism, "image_of_key", on_long_words(doubled)),
    "grossman_larson": (FreePostLie, "_graft", lambda result, _: dict([*result.items()][:1])),
}


def assert_fails(g, name):
    report = pl.verify(g, degree=3, laws=[name])
    witness = report[name].witness
    assert (report.ok, report[name].status) == (False, "failed")
    assert witness.difference == witness.left - witness.right != 0


@pytest.mark.parametrize("name", BROKEN_ALGEBRAS)
def test_on_a_broken_algebra(name):
    assert_fails(BROKEN_ALGEBRAS[name](), name)


@pytest.mark.parametrize("name", BROKEN_OPERATIONS)
def test_with_a_broken_operation(name, monkeypatch):
    make = pl.FreePostLie if name == "grossman_larson" else sl2
    assert pl.verify(make(), degree=3, laws=[name]).ok
    owner, method, change = BROKEN_OPERATIONS[name]
    sound = getattr(owner, method)
    monkeypatch.setattr(owner, method, lambda self, *args: change(sound(self, *args), *args))
    assert_fails(make(), name)


def test_no_law_is_left_out():
    names = {law.name for law in (*AXIOMS, *CONSEQUENCES, grossman_larson)}
    assert names == {*BROKEN_ALGEBRAS, *BROKEN_OPERATIONS}
