import pytest

import postlie as pl


def r2():
    return pl.from_table("x y", {"x,y": "y"})


def test_a_proof_keeps_its_verdict_and_sets_the_witness_once():
    latex = pl.latex(pl.prove("x |> y == y |> x"))
    assert latex.startswith(r"\noindent FAILED")
    assert latex.count("difference") == 1
    assert "PROVED" in pl.latex(pl.prove("[x, y] == -[y, x]"))


def test_a_description_says_where_it_holds():
    latex = pl.latex(pl.describe(pl.from_table("x y", {"x,y": "k y"}, parameters="k")))
    assert r"at least where $k \neq 0$" in latex
    assert "k^{2} & 0" in latex


def test_a_classification_shows_every_family_and_its_caveat():
    found = pl.classify(r2())
    latex = pl.latex(found)
    assert latex.count("[x, y]") == len(found)
    assert all(line in latex for line in (r"\neq 0", "not isomorphism classes"))
    assert pl.latex(found[0]) == pl.latex(found[0].algebra)


def test_a_morphism_is_its_images():
    assert r"y & \mapsto & 2\,y" in pl.latex(pl.morphism(r2(), r2(), ["x", "2 y"]))
    witt = pl.example("witt")
    with pytest.raises(pl.OperandError, match="given by a rule"):
        pl.latex(pl.morphism(witt, witt, lambda x: x))


def test_the_vector_of_ones_is_not_the_number():
    assert r"\mathbf{1}} = 1" in pl.latex(pl.classical_conditions(1))


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (pl.prove("x |> y == y |> x"), "FAILED"),
        (pl.describe(pl.sl(2)), "semisimple"),
        (pl.morphism(r2(), r2(), ["x", "2 y"]), "morphism from"),
        (pl.direct_sum(r2(), r2()).double(), "of dimension 4"),
    ],
)
def test_a_notebook_typesets_them(value, words):
    assert words in value._repr_html_()
    assert "<img" in value._repr_html_()
    assert pl.latex(value) in value._repr_latex_()


def test_a_notebook_falls_back_to_text_where_there_is_no_table():
    witt = pl.example("witt")
    for value in pl.FreePostLie(), pl.morphism(witt, witt, lambda x: x):
        assert (value._repr_html_(), value._repr_latex_()) == (None, None)
