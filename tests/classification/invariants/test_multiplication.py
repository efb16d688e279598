"""Subspaces of any algebra, against values that are known by hand."""

import postlie as pl
from postlie.classification.invariants.lie_theorems import radical
from postlie.classification.invariants.multiplication import Multiplication

# sl2 acts on the plane p, q, which d dilates.
AFFINE = pl.from_table(
    "e f h p q d",
    {"e,f": "h", "h,e": "2 e", "h,f": "-2 f", "e,q": "p", "f,p": "q", "h,p": "p", "h,q": "-q"}
    | {"d,p": "p", "d,q": "q"},
)


def test_radical_and_nilradical():
    m = Multiplication.of(AFFINE)
    assert radical(m.only("bracket")) == [{3: 1}, {4: 1}, {5: 1}]
    assert m.nilradical("bracket") == [{3: 1}, {4: 1}]
    assert len(m.derivations()) == len(pl.describe(AFFINE).bracket.derivations) == 6


def test_the_nilradical_is_not_the_radical_of_the_killing_form():
    m = Multiplication.of(pl.from_table("x y z", {"x,y": "y", "x,z": "I z"}))
    assert not any(m.trace_form("bracket"))
    assert m.nilradical("bracket") == [{1: 1}, {2: 1}]


def test_series_do_not_depend_on_the_basis():
    m = Multiplication.of(pl.from_table("a b c d", {"a,b": "c", "a,c": "d"}))
    for each in m, m.in_basis([{0: 1, 3: 2}, {1: 1, 0: 1}, {2: 3, 1: 1}, {3: 1, 2: -1}]):
        chains = each.lower_series(), each.upper_series(), each.derived_series()
        assert [[*map(len, chain)] for chain in chains] == [[4, 2, 1, 0], [0, 1, 2, 4], [4, 2, 0]]
        assert len(each.derivations()) == 7


def test_sides_and_special_values():
    m = Multiplication.of(pl.from_table("x y", product={"x,y": "k y"}, parameters="k"))
    assert (m.annihilator(0), m.annihilator(1), m.annihilator()) == ([{1: 1}], [{0: 1}], [])
    assert m.ring("k") in m.minors
