import pytest

import postlie as pl
from postlie.arithmetic.combinatorics import trees
from postlie.framework.hopf.extension import Extension
from postlie.framework.lie.post_lie import DoubleAlgebra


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
        assert result.status == ("proved" if is_on_g else "checked")
        assert is_on_g or result.scope.endswith(("total length ≤ 4", "to order 4 in t"))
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
    star = Extension.star
    monkeypatch.setattr(Extension, "star", lambda self, left, right: star(self, right, left))
    failed = failures(pl.prove_paper(3))
    assert {"action_composition", "star_adjoint", "isomorphism_product", "exp_product"} <= failed


def test_a_wrong_double_bracket_fails_the_theorem(monkeypatch):
    # This is a Lie bracket too, and words in order never meet it.
    monkeypatch.setattr(
        DoubleAlgebra, "bracket_on_basis", lambda self, a, b: self.base.bracket_on_basis(a, b)
    )
    failed = failures(pl.prove_paper(3))
    assert "isomorphism_product" in failed
    assert all(name.startswith("isomorphism") for name in failed)


def test_a_fault_on_long_words_alone_is_found(monkeypatch):
    rule = Extension.word_on_word
    monkeypatch.setattr(
        Extension,
        "word_on_word",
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
