import pytest

import postlie as pl
from postlie.flows.series.lyndon_bch import bch_of_letters


def quick(x, y, order):
    layers = bch_of_letters(x.parent, *(pl.Series([0, z], order=order)._layers for z in (x, y)))
    return layers and pl.Series._of(x.parent, layers)


@pytest.mark.parametrize(
    ("g", "x", "y", "order"),
    [
        (pl.FreeLie("x y"), "x", "y", 11),
        (pl.FreeLie("x y"), "y", "x", 1),
        (pl.FreeLie({"b": 2, "a": 1, "c": 1}), "-2/3 a", "5 b", 8),
        (pl.FreeLie("x y", ring=pl.ring("p")), "p x", "(p + 1) y", 6),
        (pl.FreePostLie(), "[[]]", "[]", 6),
    ],
)
def test_tree_integrals_agree_with_the_logarithm_of_words(g, x, y, order):
    x, y = g(x), g(y)
    assert quick(x, y, order) == pl.log(pl.exp(x, order) * pl.exp(y, order)).map(g)


def test_the_numbers_of_terms_are_those_of_the_program_bch():
    z = quick(*pl.FreeLie("x y").generators(), 16)
    assert [len(z[n]) for n in range(9, 17)] == [55, 55, 186, 185, 630, 629, 2181, 2181]


@pytest.mark.parametrize("y", ["2 x", "x + y", "[x, y]", "0"])
def test_only_two_different_letters_are_free(y):
    g = pl.FreeLie("x y")
    assert quick(g("x"), g(y), 3) is None


def test_a_subclass_keeps_its_own_bracket():
    class Abelian(pl.FreeLie):
        def bracket_on_basis(self, a, b):
            return {}

    x, y = Abelian("x y").generators()
    assert pl.bch(x, y, 4) == pl.Series([0, x + y], order=4)


def test_a_degree_past_reach_is_refused():
    with pytest.raises(pl.LimitError, match="terms"):
        quick(*pl.FreeLie("x y").generators(), 40)
