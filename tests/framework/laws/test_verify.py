import json
import pickle
from itertools import product

import pytest
from specimens import (
    BrokenWitt,
    PolynomialFields,
    Witt,
    levi_civita,
    sl2,
    sl2_family,
    sl2_lambda_ad,
)

import postlie as pl
from postlie.framework.laws.law import Scope
from postlie.theorems.propositions.paper_laws import HOPF_LAWS


def test_only_a_finite_domain_is_proved():
    report = pl.verify(sl2(), degree=4)
    assert (report["jacobi"].status, report["jacobi"].cases) == ("proved", 27)
    # Words of lengths (1,1,1), and (2,1,1) in three orders. None contains the unit.
    assert (report["star_associative"].status, report["star_associative"].cases) == (
        "checked",
        27 + 3 * 54,
    )
    assert report["action_on_unit"].cases == len(pl.enveloping(sl2()).basis(4))
    assert "proved" not in {result.status for result in pl.verify(pl.FreePostLie(), degree=4)}


def test_the_cases_are_exactly_the_stated_ones_in_any_ranges():
    g = pl.FreePostLie()
    U, cases = pl.enveloping(g), HOPF_LAWS[0].quantifier.cases(g, Scope(6))
    pieces = [
        case for start in range(0, cases.count, 7) for case in cases.between(start, start + 7)
    ]
    keys = [tuple(next(iter(x.terms())) for x in case) for case in pieces]
    expected = [t for t in product(U.basis(4)[1:], repeat=3) if sum(map(U.size, t)) <= 6]
    assert sorted(keys) == sorted(expected)
    sizes = [sum(map(U.size, case)) for case in keys]
    assert sizes == sorted(sizes)


@pytest.mark.parametrize("degree", [0, 1, 2])
def test_a_low_degree_still_has_cases(degree):
    report = pl.verify(levi_civita(), degree=degree, laws="star_associative")
    assert report["star_associative"].status == "failed"


def test_jacobi_meets_three_distinct_keys_in_a_low_degree():
    class NotLie(PolynomialFields):
        def bracket_on_basis(self, m, n):
            return {m + n: m * m - n * n}

    result = pl.verify(NotLie(), degree=3)["jacobi"]
    assert result.witness.assignment == "x = e{1}, y = e{2}, z = e{3}"


def test_no_cases_is_no_pass():
    class Heavy(PolynomialFields):
        def basis(self, degree):
            return range(2, degree + 1)

    for g in (pl.from_table([]), Heavy()):
        report = pl.verify(g, degree=3)
        assert not report.ok
        assert report["star_associative"].status == "skipped"
        assert "NOT VERIFIED" in str(report)
    assert not pl.verify(sl2(), laws="grossman_larson").ok


def test_a_failed_axiom_skips_what_needs_it():
    report = pl.verify(levi_civita(), degree=3)
    assert not report
    assert [r.name for r in report if r.status == "failed"] == ["associator"]
    assert report["hopf_associative"].status == "checked"
    assert report["isomorphism_product"].reason == "needs associator, which failed"
    named = pl.verify(levi_civita(), degree=3, laws=["associator", "isomorphism_product"])
    assert [result.status for result in named] == ["failed", "failed"]


def test_the_witness_is_the_smallest_and_true():
    g = levi_civita()
    witness = pl.verify(g, degree=5, laws="star_associative")["star_associative"].witness
    A, B, C = map(pl.enveloping(g, check=False), witness.arguments)
    assert all(X.is_primitive() for X in (A, B, C))
    assert (witness.left, witness.right) == (A.star(B).star(C), A.star(B.star(C)))


def test_the_default_degree_is_named_and_falls_with_the_size():
    small, large = (pl.verify(g, laws="star_associative") for g in (pl.gl(1), pl.gl(4)))
    assert small.degree > large.degree == 3
    assert "degree 3 (the default" in str(large)
    assert "default" not in str(pl.verify(sl2(), 3))


def test_a_report_pickles_and_becomes_json():
    report = pl.verify(levi_civita(), degree=3)
    assert pickle.loads(pickle.dumps(report)) == report
    data = json.loads(json.dumps(report.as_dict()))
    (failed,) = (law for law in data["laws"] if law["status"] == "failed")
    assert (data["format"], data["ok"], failed["paper"]) == (1, False, "2.1")
    assert levi_civita()(failed["witness"]["difference"]) == report["associator"].witness.difference


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"laws": ["jacoby"]}, "did you mean 'jacobi'"),
        ({"laws": []}, "empty"),
        ({"laws": [3]}, "expected a law"),
        ({"laws": lambda x: x}, "decorate"),
        ({"degree": -1}, "at least 0"),
        ({"degree": 2.0}, "integer"),
        ({"samples": 0}, "at least 1"),
        ({"executor": 2}, "executor"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.verify(sl2(), **options)


def test_an_unknown_law_in_a_report():
    report = pl.verify(sl2(), laws="jacobi")
    assert "flat" not in report
    with pytest.raises(KeyError, match="no law 'flat'"):
        report["flat"]


def test_conditions_say_where_a_family_is_post_lie():
    g = sl2_lambda_ad()
    report = pl.verify(g, degree=3)
    assert report.conditions == report["associator"].conditions == (g.ring("lam^2 + lam"),)
    assert "laws that ran hold exactly where lam^2 + lam = 0" in str(
        pl.verify(g, laws="associator")
    )
    assert "post-Lie exactly where lam^2 + lam = 0" in str(report)
    assert [pl.verify(g.specialize(lam=lam), 3).ok for lam in (-1, 0, 1)] == [True, True, False]
    assert pl.verify(sl2_family(), degree=3).conditions == ()


def test_conditions_of_a_checked_law_are_only_necessary():
    assert "not sufficient" in str(pl.verify(sl2_lambda_ad(), degree=3, laws="star_associative"))


def test_conditions_join_all_axioms_and_all_cases():
    g = pl.from_table("x y z", {"x,y": "z"}, {"x,x": "a x", "y,y": "b y + c z"}, "a b c")
    conditions = pl.verify(g, degree=2).conditions
    for values in product((0, 1), repeat=3):
        point = dict(zip("abc", values, strict=True))
        evaluate = g.ring.specialize(point)[1]
        assert pl.verify(g.specialize(point), degree=2).ok == (not any(map(evaluate, conditions)))


def test_equations_and_nonzero_are_assumed_and_named():
    report = pl.verify(sl2_lambda_ad(equations=["lam^2 + lam"]), degree=3)
    assert report.ok
    assert "assuming lam^2 + lam = 0" in str(report)
    g = sl2_lambda_ad(nonzero=["lam"])
    report = pl.verify(g, degree=3)
    assert report.conditions == (g.ring("lam + 1"),)
    assert "assuming lam ≠ 0" in str(report)


def test_sampling_goes_beyond_exhaustive_degrees_and_says_so():
    options = {"degree": 9, "laws": ["jacobi", "star_associative"], "samples": 5}
    report = pl.verify(pl.gl(3, splitting="qr"), **options)
    assert [(result.status, result.cases) for result in report] == [("proved", 729), ("sampled", 5)]
    assert "total size 9, seed 0" in report["star_associative"].scope


@pytest.mark.parametrize("g", [pl.FreePostLie(), pl.FreePreLie("a b"), Witt()], ids=str)
def test_every_law_can_be_sampled(g):
    report = pl.verify(g, degree=5, samples=3)
    assert report.ok
    assert report["isomorphism_product"].status == "sampled"


def test_a_seed_fixes_the_samples():
    g = BrokenWitt()
    first, again, other = (pl.verify(g, 6, "associator", samples=500, seed=s) for s in (1, 1, 2))
    assert first == again
    assert first["associator"].witness != other["associator"].witness


def test_an_interrupt_keeps_the_finished_laws():
    def interrupt(name, done, total):
        if name == "flat":
            raise KeyboardInterrupt

    with pytest.raises(pl.Interrupted) as caught:
        pl.verify(sl2(), degree=3, progress=interrupt)
    report = caught.value.report
    assert (report.ok, report.complete, report["jacobi"].status) == (False, False, "proved")
    assert (report["flat"].status, report["flat"].reason) == ("skipped", "interrupted")


def test_an_interruption_pickles():
    report = pl.verify(sl2(), laws=["jacobi"])
    assert pickle.loads(pickle.dumps(pl.Interrupted(report))).report == report


@pytest.mark.parametrize("enveloped", [[], ["x"]])
def test_a_law_on_elements_needs_an_algebra(enveloped):
    law = pl.law(lambda x: (x, x), in_enveloping=enveloped)
    with pytest.raises(pl.OperandError, match="algebra"):
        pl.verify(pl.FreeLie("x").lift(sl2()("e")), laws=[law])


def test_a_report_on_one_member_does_not_name_the_whole_family():
    g = pl.example("heisenberg-family").specialize(a=1, b="1/2", c=0, d=0)
    assert (
        pl.verify(g, laws="jacobi").subject == "heisenberg-family at a = 1, b = 1/2, c = 0, d = 0"
    )


def test_a_users_law_under_the_name_of_an_axiom_does_not_make_it_post_lie():
    g = pl.from_table("x", product={"x,x": "k x"}, parameters="k")
    laws = ["antisymmetry", "jacobi", "derivation", pl.identity("x |> y == 0", name="associator")]
    assert str(pl.verify(g, laws=laws)).endswith("The laws that ran hold exactly where k = 0")


def test_verifying_the_isomorphism_points_to_its_laws():
    with pytest.raises(pl.OperandError, match="verify its algebra"):
        pl.verify(pl.isomorphism(sl2()))


class Integers(pl.HopfAlgebra):
    """The group algebra of ℤ, on which every key but the unit has a positive size."""

    def basis(self, degree):
        return range(-degree, degree + 1)

    def size(self, k):
        return abs(k)

    def unit_on_basis(self):
        return {0: 1}

    def multiply_on_basis(self, a, b):
        return {a + b: 1}

    def coproduct_on_basis(self, a):
        return {(a, a): 1}

    def counit_on_basis(self, a):
        return 1

    def antipode_on_basis(self, a):
        return {-a: 1}


@pytest.mark.parametrize(
    ("name", "method", "broken"),
    [
        ("hopf_antipode", "antipode_on_basis", lambda _, a: {-a: 1} if a else {}),
        ("hopf_coassociative", "coproduct_on_basis", lambda _, a: {(a, a or 1): 1 if a else 2}),
        ("hopf_associative", "multiply_on_basis", lambda _, a, b: {a + b: 1 + (a == b == 0)}),
        ("hopf_bialgebra", "multiply_on_basis", lambda _, a, b: {a + b: 1 + (a == b == 0)}),
    ],
)
def test_a_fault_at_the_unit_alone_is_found(name, method, broken):
    assert pl.verify(Integers(), 3, name).ok
    assert pl.verify(type("Broken", (Integers,), {method: broken})(), 3, name)[name].witness


def test_large_sizes_cost_nothing_in_finite_dimension():
    g = pl.from_table("x y", {"x,y": "y"}, {"y,y": "x"}, sizes=[1, 10**12])
    report = pl.verify(g, laws=["jacobi", "derivation"])
    assert (report["jacobi"].cases, report["derivation"].witness.arguments[0]) == (8, g("y"))


def test_on_a_large_table_the_default_proves_the_axioms_and_samples_the_rest():
    report = pl.verify(pl.lie_algebra("heisenberg61"))
    assert {report[name].status for name in ("jacobi", "associator")} == {"proved"}
    assert {report[name].status for name in ("flat", "isomorphism_product")} == {"sampled"}
    assert report.ok
    with pytest.raises(pl.LimitError, match='laws="axioms"'):
        pl.verify(pl.lie_algebra("heisenberg901"))


def test_the_default_degree_sees_how_dense_a_morphism_is(monkeypatch):
    monkeypatch.setattr("postlie.framework.laws.run._BUDGET", 200_000)
    g = pl.lie_algebra("heisenberg5")
    sums = {f"u{n}": g.sum(g.generators()) + x for n, x in enumerate(g.generators())}
    dense, plain = pl.change_basis(g, sums).inclusion, pl.morphism(g, g, lambda x: x)
    degrees = [pl.verify(f, laws="induced_coproduct").degree for f in (dense, plain)]
    assert degrees[0] < degrees[1]
