from itertools import product

import pytest
from gmpy2 import mpq

import postlie as pl
from postlie.errors import PostLieError
from postlie.framework.identities import satisfied
from postlie.framework.identities.deciding import counterexample
from postlie.framework.identities.dimensions import dimensions
from postlie.framework.identities.generators import extended
from postlie.framework.identities.koszul import koszul_dual, series_obstruction
from postlie.framework.identities.reading import read_identity
from postlie.framework.identities.satisfied import identities_of
from postlie.framework.identities.successors import successor

CROSS = {(a, b): {c: mpq(1, 2)} for a, b, c in ["abc", "bca", "cab"]}
CROSS |= {(b, a): {c: mpq(-1, 2)} for a, b, c in ["abc", "bca", "cab"]}
UNITS = list(product(range(2), repeat=2))
MATRICES = {(a, b): {(a[0], b[1]): 1} for a in UNITS for b in UNITS if a[1] == b[0]}


def presentation(*arguments):
    return pl.variety(*arguments).presentation


def are_equivalent(first, second):
    pairs = [(first, second), (second, first)]
    return not any(counterexample(p, identity) for p, q in pairs for identity in q.identities)


def reads_back(given):
    return all(read_identity(i.formula, given.operations) == i for i in given.identities)


@pytest.mark.parametrize(
    ("name", "expected", "count"),
    [
        ("lie", [1, 1, 1, 1], 2),
        ("associative", [1, 2, 6, 24], 1),
        ("pre-lie", [1, 2, 3, 4], 2),
        ("post-lie", [1, 3, 7, 15], 5),
        ("poisson", [1, 2, 6, 24], 5),
        ("leibniz", [1, 2, 6, 24], 1),
        ("dendriform", [1, 4, 18, 96], 5),
        ("alternative", [1, 2, 5, 12, 15, 0], 2),
    ],
)
def test_koszul_duals(name, expected, count):
    dual = koszul_dual(given := presentation(name))
    assert dimensions(dual, len(expected)) == expected
    assert len(dual.identities) == count
    assert reads_back(dual)
    assert dimensions(koszul_dual(dual), 4) == dimensions(given, 4)


def test_the_dual_of_left_novikov_is_right_novikov():
    left, right = (
        presentation(["m"], [f"m(m(x, y), z) - m(x, m(y, z)) == {associator}", commuting])
        for associator, commuting in [
            ("m(m(y, x), z) - m(y, m(x, z))", "m(m(x, y), z) == m(m(x, z), y)"),
            ("m(m(x, z), y) - m(x, m(z, y))", "m(x, m(y, z)) == m(y, m(x, z))"),
        ]
    )
    assert are_equivalent(koszul_dual(left), right)
    assert not are_equivalent(left, right)


def test_no_identities_are_dual_to_all():
    nilpotent = koszul_dual(presentation(["m"], []))
    assert dimensions(nilpotent, 3) == [1, 2, 0]
    assert not koszul_dual(nilpotent).identities


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["jordan"], "not quadratic"),
        ([["t"], ["t(x, x, y) == 0"]], "3 arguments"),
        ([["l", "r"], ["l(x, y) == r(y, x)"]], "symmetric or antisymmetric"),
    ],
)
def test_what_has_no_koszul_dual(arguments, reason):
    with pytest.raises(PostLieError, match=reason):
        koszul_dual(presentation(*arguments))


def test_the_series_test_gives_the_terms_of_dzhumadildaev_and_zusmanovich():
    assert series_obstruction(presentation("novikov"), 5) == (5, mpq(1, 6))
    assert series_obstruction(presentation("alternative"), 6) == (6, mpq(-11, 72))
    assert series_obstruction(presentation("post-lie"), 5) is None


@pytest.mark.parametrize(("parts", "name", "count"), [(2, "pre-lie", 1), (3, "post-lie", 4)])
def test_the_successors_of_lie(parts, name, count):
    split = successor(presentation("lie"), parts)
    assert split.operations == presentation(name).operations
    assert are_equivalent(split, presentation(name))
    assert len(split.identities) == count


@pytest.mark.parametrize(
    ("name", "parts", "expected", "count"),
    [
        ("associative", 2, [1, 4, 30, 336], 3),
        ("associative", 3, [1, 6, 66, 1080], 7),
        ("commutative", 2, [1, 2, 6, 24], 1),
        ("commutative", 3, [1, 3, 13, 75], 4),  # Ordered partitions of a set.
        ("dendriform", 2, [1, 8, 138], 9),  # Quadri-algebras: 1, 4, 23 times n!.
    ],
)
def test_other_successors(name, parts, expected, count):
    split = successor(presentation(name), parts)
    assert dimensions(split, len(expected)) == expected
    assert len(split.identities) == count
    assert reads_back(split)


def test_the_parts_of_a_ternary_operation_add_up_to_one_of_the_variety():
    V = pl.variety(
        ["t"], ["t(x, y, z) == t(y, z, x)", "t(t(x, y, z), w, u) == t(x, y, t(z, w, u))"]
    )
    split = V.successor(2)
    assert list(split.operations) == ["t_3"]
    assert pl.verify(pl.functor(split, V, {"t": "t_3(x, y, z) + t_3(y, z, x) + t_3(z, x, y)"})).ok
    assert not pl.verify(pl.functor(split, V, {"t": "t_3(x, y, z)"})).ok


def test_the_cross_product_has_its_first_identity_in_arity_five():
    lie = presentation("lie")
    assert not identities_of(lie, 4, {"bracket": CROSS}, "abc")
    found = identities_of(lie, 5, {"bracket": CROSS}, "abc")
    assert len(found) == 1
    assert dimensions(extended(lie, found), 6) == [1, 1, 2, 6, 14, 36]


def test_matrices_are_associative_and_then_satisfy_the_standard_identity():
    magma = presentation(["m"], [])
    (first,) = identities_of(magma, 3, {"m": MATRICES}, UNITS)
    assert first.formula == "m(x, m(y, z)) == m(m(x, y), z)"
    (second,) = identities_of(magma, 4, {"m": MATRICES}, UNITS, only_new=True)
    assert len(second.left + second.right) == 24


def test_unlucky_points_give_no_false_identity(monkeypatch):
    equations, calls = satisfied._equations, []

    def none_at_first(*arguments):
        calls.append(arguments)
        return equations(*arguments) if len(calls) > 3 else []

    monkeypatch.setattr(satisfied, "_equations", none_at_first)
    assert not identities_of(presentation("lie"), 3, {"bracket": CROSS}, "abc")
    assert len(calls) == 6
