import pytest

import postlie as pl

LIE = pl.variety("lie")
SL2 = LIE.table("e f h", {"bracket": {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}})


def test_sl2_has_its_first_identities_in_arity_five():
    assert not pl.identities(SL2, 4)
    found = pl.identities(SL2, 5)
    assert LIE.where(*found).dimensions(5) == [1, 1, 2, 6, 14]
    assert pl.verify(SL2, laws=list(found)).ok
    assert not pl.verify(pl.sl(3), laws=[found[0]]).ok


def test_two_by_two_matrices_have_only_the_standard_identity_in_arity_four():
    matrices = pl.functor("pre-lie", "associative", {"product": "x |> y"})(pl.matrix_pre_lie(2))
    assert not pl.identities(matrices, 3)
    assert pl.variety("associative").where(*pl.identities(matrices, 4)).dimensions(4)[-1] == 23


@pytest.mark.parametrize(
    ("algebra", "message"),
    [
        (pl.FreePreLie(), "infinite dimension"),
        (pl.example("heisenberg-family"), "rational constants"),
        (pl.variety("jordan").table("a b", {"product": {"a,b": "a"}}), "breaks the axiom"),
    ],
)
def test_refusals(algebra, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.identities(algebra, 3)
