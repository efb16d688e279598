import pytest

import postlie as pl
from postlie.flows.integrators.weights import TreeWeights


@pytest.mark.parametrize("last", ["1/7", "0." + "142857" * 5])
def test_a_weight_from_the_middle_of_a_tree_is_the_one_from_its_leaves(last):
    method = pl.RungeKutta([["1/2", -1, 3], [2, "1/3", 0], [1, 5, last]], [2, -3, "1/5"])
    weights, expected = TreeWeights(method._tableau()), method.elementary_weights(11)
    assert {tree: weights[tree] for tree in expected} == expected


def test_each_label_has_its_own_matrix_on_the_way_to_the_middle():
    parts = [pl.RungeKutta([[1, k], [2, -k]], [k, 5])._tableau() for k in (3, 7)]
    A, b = ({x: getattr(part, n)[""] for x, part in zip("pq", parts, strict=True)} for n in "Ab")
    weights = TreeWeights(type(parts[0])(pl.QQ, A, b))
    tree = "q[p[]p[q[p[q[]q[]]p[p[]]]q[q[p[]]]]]"
    assert weights._from_the_middle(tree, 2) == weights._from_the_middle(tree, 12) == weights[tree]
