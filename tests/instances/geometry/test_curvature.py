from itertools import product
from random import Random

import pytest

import postlie as pl

BIANCHI = [pl.first_bianchi, pl.second_bianchi]


def random_connection(lie_algebra):
    random, names = Random(1), lie_algebra.basis(1)
    table = {pair: {n: random.randint(-3, 3) for n in names} for pair in product(names, repeat=2)}
    return pl.from_connection(lie_algebra, table)


def test_the_bianchi_identities_hold_for_any_product():
    g = random_connection(pl.sl(2))
    x, y, z = g.generators()
    assert pl.torsion(x, y) != 0 != pl.curvature(x, y, z)
    assert not pl.verify(g, degree=1).ok
    report = pl.verify(g, laws=BIANCHI)
    assert [report[law.name].status for law in BIANCHI] == ["proved", "proved"]


def test_they_need_the_jacobi_identity():
    broken = pl.from_table("x y z", {"x,y": "x", "y,z": "y", "x,z": "z"})
    report = pl.verify(random_connection(broken), laws=BIANCHI)
    assert [report[law.name].status for law in BIANCHI] == ["failed", "failed"]


def test_curvature_in_terms_of_associators():
    x, y, z = random_connection(pl.sl(2)).generators()
    associators = x @ (y @ z) - (x @ y) @ z - y @ (x @ z) + (y @ x) @ z
    assert pl.curvature(x, y, z) == associators + pl.torsion(x, y) @ z


def test_the_levi_civita_connection_of_a_bi_invariant_metric():
    so3 = pl.so(3)
    g = pl.from_connection(so3, lambda a, b: a.bracket(b) / 2)
    for x, y, z in product(g.generators(), repeat=3):
        assert pl.torsion(x, y) == 0
        assert pl.curvature(x, y, z) == -x.double_bracket(y).double_bracket(z) / 4


def test_a_post_lie_algebra_is_flat_and_its_bracket_is_minus_the_torsion():
    g = pl.group_fields(pl.so(3), "x y z")
    f, h, k = g("x A12 + A13"), g("y z A23"), g("x^2 A13")
    assert pl.curvature(f, h, k) == 0
    assert pl.torsion(f, h) == -f.bracket(h) != 0


@pytest.mark.parametrize("x", ["x", pl.FreeLie(["x"])("x"), pl.enveloping(pl.so(3))("A12")])
def test_only_elements_of_an_algebra_with_a_product_have_torsion(x):
    with pytest.raises(pl.OperandError):
        pl.torsion(x, x)
