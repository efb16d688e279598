import pytest
from specimens import BrokenWitt, Witt, levi_civita, sl2, sl2_family, sl2_lambda_ad

import postlie as pl

IMPOSTOR = pl.identity("x == x", name="associator")


def verdict(report):
    return str(report).rpartition("\n\n")[2]


def test_each_law_has_one_line_and_each_scope_is_stated_once():
    report = pl.verify(sl2(), 3)
    lines = str(report).splitlines()
    for result in report:
        assert sum(line.split()[:2] == [result.status, result.name] for line in lines) == 1
    assert lines.count("For basis tuples of total size ≤ 3:") == 1
    assert lines[-1].startswith("OK")


def test_what_follows_from_the_axioms_is_apart_from_what_was_computed():
    axioms, theorem, computed, _ = verdict(pl.verify(sl2(), 4)).splitlines()
    assert axioms == "It is a post-Lie algebra: the axioms are proved."
    assert theorem.startswith("So Theorem 3.4")
    assert theorem.endswith("in every degree.")
    assert computed.endswith("hold on basis tuples of total size ≤ 4.")


@pytest.mark.parametrize(
    ("g", "options"),
    [
        (Witt(), {}),
        (Witt(), {"samples": 2, "laws": "axioms"}),
        (pl.FreePostLie(), {}),
        (sl2(), {"laws": ["jacobi", "isomorphism_product"]}),
        (sl2(), {"laws": "x |> y == x |> y"}),
        (pl.from_table([]), {}),
        (levi_civita(), {}),
        (BrokenWitt(), {"laws": "axioms"}),
        (
            levi_civita(),
            {
                "laws": [
                    "antisymmetry",
                    "jacobi",
                    "derivation",
                    IMPOSTOR,
                ]
            },
        ),
    ],
)
def test_nothing_else_reads_like_a_proof(g, options):
    text = verdict(pl.verify(g, 3, **options))
    assert not any(words in text for words in ("is a p", "are proved", "every degree"))


@pytest.mark.parametrize(
    ("subject", "laws", "words"),
    [
        (levi_civita(), None, "is not a post-Lie algebra: the axiom associator fails at x = "),
        (levi_civita(), "isomorphism_product", "the law isomorphism_product fails"),
        (sl2(), "axioms", "did not test the theorem's laws"),
        (sl2(), ["axioms", "isomorphism_antipode"], "confirms only isomorphism_antipode"),
        (sl2(), ["jacobi", "derivation"], "did not test antisymmetry and associator"),
        (sl2(), ["axioms", "x |> y == 0"], "Apart from that, the law x |> y == 0 fails"),
        (Witt(), "axioms", "from basis(3), and nothing is known beyond"),
        (sl2_family(), "axioms", "for all values of the parameters"),
        (sl2_lambda_ad(), ["axioms", "x |> y == 0"], "algebra exactly where lam^2 + lam = 0"),
        (sl2_lambda_ad(), "associator", "only where lam^2 + lam = 0, which may not be enough"),
        (sl2_lambda_ad(equations=["lam + 1"]), "axioms", "Assuming lam + 1 = 0, it is a post-Lie"),
        (sl2_lambda_ad(nonzero=["lam", "lam + 1"]), "axioms", "for any values of the parameters"),
        (sl2().double(), None, "It is a Lie algebra: the axioms are proved.\nOK"),
        (pl.enveloping(sl2()), "axioms", "not proved to be a post-Hopf algebra"),
        (pl.morphism(sl2(), sl2(), lambda x: x), None, "It is a morphism for the bracket and ▷"),
        (pl.morphism(sl2(), sl2(), lambda x: 2 * x), "axioms", "It is not a morphism"),
        (pl.LieOperad(), "axioms", "not proved to be an operad"),
    ],
)
def test_the_verdict(subject, laws, words):
    assert words in verdict(pl.verify(subject, 3, laws))


def test_an_interrupted_run_claims_only_what_has_finished():
    def interrupt(name, done, total):
        if name == "associator":
            raise KeyboardInterrupt

    with pytest.raises(pl.Interrupted) as caught:
        pl.verify(sl2(), 3, progress=interrupt)
    assert "did not test associator" in verdict(caught.value.report)


def test_axioms_stands_for_those_that_apply():
    def names(subject, laws):
        return [result.name for result in pl.verify(subject, 3, laws)]

    four = ["antisymmetry", "jacobi", "derivation", "associator"]
    assert names(sl2(), "axioms") == four
    assert names(sl2(), ["flat", "axioms", "jacobi"]) == ["flat", *four]
    assert names(sl2().double(), "axioms") == four[:2]


@pytest.mark.parametrize(
    ("restriction", "status"), [("0 < a < 2", "failed"), ("0 < a < 2 and a in Z", "undecided")]
)
def test_a_failure_needs_a_value_that_the_restrictions_admit(restriction, status):
    ring = pl.ring("a", restrictions=[restriction])
    g = pl.from_table("x y", {"x,y": "y"}, {"y,x": "a y", "y,y": "y"}, ring=ring)
    report = pl.verify(g, degree=2)
    assert {r.status for r in report if r.conditions} == {status}
    assert (report.ok, report["jacobi"].status) == (False, "proved")
    assert "0 < a < 2" in str(report).splitlines()[1]
    if status == "undecided":
        assert "It is undecided whether it is a post-Lie algebra" in str(report)
        with pytest.raises(pl.PostLieError, match="undecided"):
            bool(report)
