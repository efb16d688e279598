from concurrent.futures import ThreadPoolExecutor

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


FIELD = pl.ring("k", rational_functions=True)


class ScaledGroup(pl.HopfAlgebra):
    """The group algebra of order 2, on the basis 1 and s = g/k."""

    dimension = 2

    def basis(self, degree):
        return ["one", "s"]

    def unit_on_basis(self):
        return {"one": 1}

    def multiply_on_basis(self, a, b):
        return {"one": self.ring("1/k^2")} if a == b == "s" else {max(a, b): 1}

    def coproduct_on_basis(self, a):
        return {(a, a): self.ring("k") if a == "s" else 1}

    def counit_on_basis(self, a):
        return self.ring("1/k") if a == "s" else 1

    def antipode_on_basis(self, a):
        return {a: 1}


class Abelian(pl.PostLieAlgebra):
    """Only the square of e{5} is not zero, and the axioms never show it."""

    def basis(self, degree):
        return range(degree + 1)

    def bracket_on_basis(self, a, b):
        return {}

    def product_on_basis(self, a, b):
        return {0: self.ring("1/k")} if a == b == 5 else {}


def test_poles_are_stated_even_where_they_cancel():
    k, flat = FIELD("k"), Abelian(ring=FIELD)
    for subject, degree in [
        (ScaledGroup(ring=FIELD), 3),
        (flat, 5),
        (pl.enveloping(flat), 5),
        (pl.morphism(flat, flat, lambda x: x / k), 3),
        (pl.from_rota_baxter(flat, lambda x: x / k), 3),
    ]:
        laws = "hopf_counit" if isinstance(subject, pl.HopfAlgebra) else "axioms"
        report = pl.verify(subject, degree, laws)
        assert (report.ok, report.nonzero) == (True, (k,))


def test_the_poles_of_a_python_law_are_stated_with_any_executor():
    law = pl.law(lambda x: (x / FIELD("k - 1"), x / FIELD("k - 1")), name="divided")
    with ThreadPoolExecutor(2) as pool:
        reports = [pl.verify(sl2().over(FIELD), 3, law, executor=e) for e in (None, pool)]
    assert [report.nonzero for report in reports] == [(FIELD("k - 1"),)] * 2
