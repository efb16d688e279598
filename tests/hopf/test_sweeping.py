import pytest
from hypothesis import given
from hypothesis import strategies as st
from specimens import SL2_BRACKET, sl2_family

import postlie as pl
from postlie.hopf.sweeping import Sweep
from postlie.linear.terms import bilinear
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
    return bilinear(A.parent._multiply_memo, A.terms(), B.terms())


@pytest.mark.parametrize("g", ALGEBRAS, ids=str)
@given(data=st.data())
def test_a_sweep_agrees_with_straightening(g, data):
    U = pl.enveloping(g)
    A, B = (data.draw(elements(U, degree, max_terms=6)) for degree in (3, 4))
    sweep = Sweep(g, 7)
    assert sweep.unpack(sweep.multiply(A.terms(), sweep.pack(B.terms()))) == straightened(A, B)


@pytest.mark.parametrize("bracket", [SL2_BRACKET, SL2_BRACKET | {"h,f": "2 f + e"}])
def test_the_length_of_a_sum_never_changes_its_product(bracket):
    U = pl.enveloping(pl.from_table("e f h", bracket), check=False)
    A, B = U("h^2 + f h/2 - 3"), U.sum(map(U.monomial, U.basis(14)))
    assert (A * B).terms() == straightened(A, B)
    assert U.zero() * B == 0
