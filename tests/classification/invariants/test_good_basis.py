"""A random basis is undone, as the number of constants and of weights shows."""

from itertools import product
from random import Random

import pytest
from small_algebras import lie, moved

import postlie as pl
from postlie.classification.invariants.good_basis import borel_basis, good_basis, split_basis
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.tori import has_maximal_torus
from postlie.classification.invariants.traces import flattened
from postlie.framework.linear.matrices import applied, composed


def require_change_of_basis(m, found):
    m, vectors = m.over(found.algebra.ring), found.vectors
    assert composed(found.back, vectors) == m.whole
    for name, (i, j) in product(m.arities, product(range(m.size), repeat=2)):
        image = applied(vectors, found.algebra.tables[name].get((i, j), {}))
        assert image == m.value(name, vectors[i], vectors[j])


@pytest.mark.parametrize(
    "name", ["sl2", "r4", "r4(a,b)", "r3(sqrt(2))", "heisenberg7", "sl3", "sl2+sl2", "so4", "gl2"]
)
def test_a_random_basis_is_undone(name):
    g = pl.lie_algebra(name)
    natural, m = Multiplication.of(g), Multiplication.of(moved(g, Random(name)))
    found = good_basis(m)
    require_change_of_basis(m, found)
    assert found.algebra.count() <= natural.count()
    assert len(found.algebra.weight_spaces()) >= len(natural.weight_spaces())


@pytest.mark.parametrize("name", ["sl2", "n4", "r3(I)"])
def test_an_irrational_basis_is_undone(name):
    g, random = pl.lie_algebra(name), Random(2)
    rows = [
        {x: f"{random.randint(-2, 2)} + {random.randint(1, 2)} I" for x in g.names} for _ in g.names
    ]
    m = Multiplication.of(pl.change_basis(g, rows))
    require_change_of_basis(m, found := good_basis(m))
    assert found.algebra.count() == Multiplication.of(g).count()


def test_a_sparse_table_is_left_alone():
    assert good_basis(Multiplication.of(pl.lie_algebra("G2"))).is_given


def test_a_nilpotent_table_becomes_triangular_without_any_torus():
    g = lie(7, "12:3 13:4 14:5 15:6 16:7 23:6 24:7 25:7 34:-7")
    found = good_basis(Multiplication.of(moved(g, Random(0)))).algebra
    assert len(found.weight_spaces()) == 1
    assert all(k > max(i, j) for _, i, j, k in found.terms())


@pytest.mark.parametrize(
    ("g", "field"),
    [
        (pl.lie_algebra("so3"), "QQ(I)"),
        # Its Killing form has the rational zeros of 2 x² + 7 y² - 71 z², which are not small.
        (lie(3, "12:-71*3 23:2*1 31:7*2"), "QQ"),
        (lie(3, "12:3 13:2*2"), "QQ(sqrt(2))"),
    ],
)
def test_the_torus_is_split_over_a_small_field(g, field):
    m = Multiplication.of(g)
    found = split_basis(m)
    require_change_of_basis(m, found)
    assert (has_maximal_torus(m), has_maximal_torus(found.algebra)) == (False, True)
    assert str(found.algebra.ring) == field


def test_a_borel_subgroup_is_upper_triangular():
    m = borel_basis(Multiplication.of(moved(pl.lie_algebra("n3"), Random(0)))).algebra
    entries = [flattened(derivation) for derivation in m.derivations()]
    assert sum(all(target <= source for source, target in each) for each in entries) == 5
