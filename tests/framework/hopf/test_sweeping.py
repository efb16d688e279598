import pytest
from hypothesis import given, strategies as st
from specimens import SL2_BRACKET, Witt, sl2_family

import postlie as pl
from postlie.framework.hopf.exponents import AnyPolynomials, RationalPolynomials
from postlie.framework.hopf.sweeping import Sweep
from postlie.framework.linear.terms import bilinear
from postlie.testing import elements

ALGEBRAS = [
    pl.gl(1),
    pl.gl(3),
    pl.so(4),
    pl.from_table("h f e", SL2_BRACKET),
    sl2_family().double(),
    pl.truncate(pl.FreeLie("x y"), 4),
]


def straightened(A, B):
    return bilinear(A.parent.multiply_memo, A.terms(), B.terms())


@pytest.mark.parametrize("g", ALGEBRAS, ids=str)
@given(data=st.data())
def test_a_sweep_agrees_with_straightening(g, data):
    U = pl.enveloping(g)
    A, B = (data.draw(elements(U, degree, max_terms=6)) for degree in (3, 4))
    keys = sorted(g.basis(4), key=g.sort_key)
    for kind in [AnyPolynomials, RationalPolynomials][: 1 + (g.ring == pl.QQ)]:
        sweep = Sweep(g, keys, kind(keys))
        assert sweep.product(A.terms(), B.terms()) == straightened(A, B)
        assert sweep.product(B.terms(), A.terms()) == straightened(B, A)
        assert not A or sweep.power(A.terms(), 2) == straightened(A, A)


@pytest.mark.parametrize("bracket", [SL2_BRACKET, SL2_BRACKET | {"h,f": "2 f + e"}])
def test_the_length_of_a_sum_never_changes_its_product(bracket):
    U = pl.enveloping(pl.from_table("e f h", bracket), check=False)
    A, B = U("h^2 + f h/2 - 3"), U.sum(map(U.monomial, U.basis(14)))
    assert (A * B).terms() == straightened(A, B)
    assert U.zero() * B == 0


def test_a_long_power_is_passed_at_once():
    U, n = pl.enveloping(pl.from_table("e f h", SL2_BRACKET)), 10_000
    assert U(f"f^{n} e") == U(f"e f^{n} - {n} f^{n - 1} h + {n * (n - 1)} f^{n - 1}")
    assert U(f"f e^{n}") == U(f"e^{n} f - {n} e^{n - 1} h - {n * (n - 1)} e^{n - 1}")
    assert U(f"f^{n - 1}").antipode() == -U(f"f^{n - 1}")
    assert len(U.multiply_memo) < 10


@pytest.mark.parametrize("g", [*ALGEBRAS[1:], pl.gl(7)], ids=str)
def test_long_words_and_powers_agree_with_straightening(g):
    U = pl.enveloping(g)
    x, y = (U.monomial((key,)) for key in sorted(g.basis(4), key=g.sort_key)[:2])
    A, B = y**20 / 3 + x * y**7 - 1, x**4 + 2 * x * y
    assert (A * B).terms() == straightened(A, B)
    assert (B**4).terms() == straightened(B * B, B * B)


def test_products_of_long_words_past_reach_are_refused():
    with pytest.raises(pl.LimitError, match="terms"):
        pl.enveloping(pl.from_table("e f h", SL2_BRACKET))("f^10000 e^10000")
    U = pl.enveloping(Witt())
    with pytest.raises(pl.LimitError, match="terms"):
        U.monomial((2,) * 5000) * U.monomial((1,))


def test_the_logarithm_of_a_dense_series_past_reach_is_refused():
    U = pl.enveloping(pl.from_table("e f h", SL2_BRACKET))
    dense = U.sum(map(U.monomial, U.basis(15)))
    with pytest.raises(pl.LimitError, match="work"):
        pl.log(pl.Series([1, *[dense] * 40]))


def test_the_antipode_of_a_long_forest_is_refused():
    with pytest.raises(pl.LimitError, match="expected length"):
        pl.enveloping(pl.FreePostLie()).star_algebra()("[] " * 30).antipode()
