import pytest

import postlie as pl
from postlie.arithmetic.combinatorics import trees
from postlie.framework.hopf.extension import Extension
from postlie.framework.lie.post_lie import DoubleAlgebra
from postlie.instances.free.forests import Forests


def failures(report):
    return {result.name for result in report if result.status == "failed"}


@pytest.mark.parametrize("variety", ["post-lie", "pre-lie"])
def test_every_law_about_all_algebras_holds(variety):
    report = pl.prove_paper(4, variety=variety)
    on_one_algebra = pl.verify(pl.gl(2, splitting="qr"), degree=1)
    assert report.ok
    # The factorisation needs an operator, which not every algebra has.
    names = [r.name for r in on_one_algebra if r.holds and r.name != "factorization"]
    assert [r.name for r in report] == names
    for result in report:
        is_on_g = on_one_algebra[result.name].status == "proved"
        # No other law follows by normal forms from what the paper has shown before it.
        is_proved = is_on_g or result.name in ("star_unit", "star_associative", "star_bialgebra")
        assert result.status == ("proved" if is_proved else "checked")
        assert is_proved or result.scope.endswith(("total length ≤ 4", "to order 4 in t"))
    # The ways to share at most 4 letters among 3 words.
    assert report["star_associative"].cases == 35


def test_lie_algebras_get_the_laws_without_a_product():
    report = pl.prove_paper(3, variety="lie")
    assert report.ok
    assert "hopf_antipode" in report
    assert "flat" not in report


def test_grafting_at_the_root_alone_fails(monkeypatch):
    graftings = trees.graftings
    monkeypatch.setattr(trees, "graftings", lambda branch, tree: [next(graftings(branch, tree))])
    assert "action_composition" in failures(pl.prove_paper(3))


def test_a_star_product_with_its_factors_swapped_fails(monkeypatch):
    star = Forests.star_terms
    monkeypatch.setattr(Forests, "star_terms", lambda self, left, right: star(self, right, left))
    failed = failures(pl.prove_paper(3))
    assert {"action_composition", "star_adjoint", "isomorphism_product", "exp_product"} <= failed


def test_a_wrong_double_bracket_fails_the_theorem(monkeypatch):
    # This is a Lie bracket too, and words in order never meet it.
    monkeypatch.setattr(
        DoubleAlgebra, "bracket_on_basis", lambda self, a, b: self.base.bracket_on_basis(a, b)
    )
    failed = failures(pl.prove_paper(3))
    assert "isomorphism_product" in failed
    assert {name for name in failed if "isomorphism" not in name} == {
        "flat",
        "adjoint_double_bracket",
    }


def test_normal_forms_never_cover_up_a_failed_computation(monkeypatch):
    star = Forests.star_terms
    monkeypatch.setattr(Forests, "star_terms", lambda self, left, right: star(self, left, left))
    assert pl.prove_paper(3)["star_associative"].status == "failed"


def test_a_fault_on_long_words_alone_is_found(monkeypatch):
    rule = Extension._key_on_key
    monkeypatch.setattr(
        Extension,
        "_key_on_key",
        lambda self, pair: {} if len(pair[0]) == 4 else rule(self, pair),
    )
    assert "extension_left" in failures(pl.prove_paper(4))


def test_an_interruption_keeps_what_was_shown():
    def interrupt(name, done, total):
        if name == "flat":
            raise KeyboardInterrupt

    with pytest.raises(pl.Interrupted) as caught:
        pl.prove_paper(progress=interrupt)
    report = caught.value.report
    assert (report.ok, report["jacobi"].status) == (False, "proved")
    assert report.subject.startswith("every post-Lie algebra")


def test_an_absurd_length_is_refused():
    with pytest.raises(pl.LimitError):
        pl.prove_paper(9)


def test_a_length_that_would_fill_the_memory_is_refused():
    with pytest.raises(pl.LimitError, match="terms limit"):
        pl.prove_paper(7)
    assert pl.prove_paper(7, variety="lie").ok
