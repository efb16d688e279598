import pytest
from specimens import sl2

import postlie as pl


class Loops(pl.PreLieAlgebra):
    """Graded by n, with a window in j. The product is broken only outside that window."""

    def basis(self, degree):
        return [(n, j) for n in range(1, degree + 1) for j in (0, 1)]

    def size(self, key):
        return key[0]

    def product_on_basis(self, a, b):
        return {(a[0] + b[0], a[1] + b[1]): b[0] + (a[1] > 9)}


@pytest.mark.parametrize("samples", [None, 2])
def test_a_window_in_a_second_index_is_named(samples):
    square = pl.law(lambda x: (x @ x, x @ x), name="square")
    laws = ["associator", "hopf_antipode", "isomorphism_product", square]
    for g in Loops(), pl.direct_sum(Loops(), sl2()), Loops().adjoint():
        assert all("from basis(3)" in r.scope for r in pl.verify(g, 3, laws, samples=samples))
    assert "from basis(3)" in pl.verify(pl.enveloping(Loops()), 3)["hopf_antipode"].scope


@pytest.mark.parametrize(
    "g", [sl2(), pl.FreePostLie(), pl.FreePreLie(), pl.FreeLie("x y")], ids=str
)
def test_a_whole_basis_is_no_window(g):
    assert not any("basis(" in r.scope for r in pl.verify(g, 3, ["jacobi", "hopf_antipode"]))
