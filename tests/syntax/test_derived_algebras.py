"""Text in ḡ, the adjoint, (U, ∗) and the dual means their own operations, or is refused."""

import pytest
from specimens import sl2

import postlie as pl

g, planar, labelled = sl2(), pl.FreePostLie(), pl.FreePostLie("a b")
U, forests = pl.enveloping(g), pl.enveloping(planar)
words = pl.enveloping(pl.FreeLie("x y"))
fields = pl.vector_fields("x y")


@pytest.mark.parametrize(
    ("algebra", "base", "text"),
    [
        (U.star_algebra(), U, "f * e"),
        (U.star_algebra(), U, "f e"),
        (U.star_algebra(), U, "[e, f]"),
        (U.star_algebra(), U, "f |> e"),
        (words.dual_algebra(), words, "[x, y]"),
        (forests.dual_algebra(), forests, "star([], [])"),
        (U.star_algebra(), U, "f * 2 e"),
        (U.star_algebra(), U, "(e + f)^2"),
        (forests.dual_algebra(), forests, "[] * [[]] - [[]] * []"),
        (forests.dual_algebra(), forests, "[]^2"),
    ],
    ids=str,
)
def test_an_operation_that_the_algebra_has_in_its_own_way(algebra, base, text):
    with pytest.raises(pl.ParseError, match="convert the result"):
        algebra(text)
    assert algebra(base(text)).parent is algebra


@pytest.mark.parametrize(
    "algebra",
    [
        *(a.double() for a in (planar, labelled, fields)),
        *(a.adjoint() for a in (planar, labelled, fields)),
        *(pl.enveloping(a).star_algebra() for a in (g, labelled, fields, labelled.adjoint())),
        *(pl.enveloping(a, pbw=True).star_algebra() for a in (planar, labelled)),
        pl.enveloping(labelled.double()),
        forests.dual_algebra(),
        pl.enveloping(pl.FreePreLie()).dual_algebra(),
    ],
    ids=str,
)
def test_what_is_printed_reads_back_in_silence(algebra):
    algebra = algebra.over(pl.ring("k l", radicals="sqrt(2)", rational_functions=True))
    scalar = algebra.ring("sqrt(2) k l/(2 k + 2)^2")
    x = scalar * algebra.sum(map(algebra.monomial, list(algebra.basis(4))[:300]))
    assert algebra(str(x)) == x


def test_no_refusal_where_both_meanings_agree():
    D = pl.enveloping(pl.FreePreLie()).dual_algebra()
    assert D("2 * [] * [[]]") == 2 * D("[]") * D("[[]]")


@pytest.mark.parametrize("algebra", [g.double(), g.adjoint(), pl.enveloping(g.double())], ids=str)
def test_a_bracket_is_that_of_the_algebra(algebra):
    assert algebra("[e, f]") == algebra("e").bracket(algebra("f")) != algebra("h")
