import numpy as np
import pytest
import sympy
from hypothesis import given, strategies as st

import postlie as pl

MATRICES = st.lists(st.integers(-5, 5), min_size=9, max_size=9).map(
    lambda m: np.array(m).reshape(3, 3)
)
PROJECTIONS = {"qr": lambda m: np.tril(m, -1) - np.tril(m, -1).T, "lu": lambda m: np.tril(m, -1)}


@pytest.mark.parametrize("splitting", PROJECTIONS)
@given(X=MATRICES, Y=MATRICES)
def test_operations_agree_with_numpy(splitting, X, Y):
    g, P = pl.gl(3, splitting=splitting), PROJECTIONS[splitting](X)
    x, y = g.from_matrix(X), g.from_matrix(Y)
    assert g.to_matrix(x.bracket(y)) == (X @ Y - Y @ X).tolist()
    assert g.to_matrix(x @ y) == (Y @ P - P @ Y).tolist()


@given(X=MATRICES, Y=MATRICES)
def test_an_associative_algebra_is_pre_lie(X, Y):
    g = pl.matrix_pre_lie(3)
    x, y = g.from_matrix(X), g.from_matrix(Y)
    assert (g.to_matrix(x @ y), x.bracket(y)) == ((X @ Y).tolist(), 0)


@pytest.mark.parametrize(
    ("family", "dimensions"), [(pl.gl, [1, 4, 9]), (pl.sl, [0, 3, 8]), (pl.so, [0, 1, 3])]
)
def test_dimensions(family, dimensions):
    assert [family(n).dimension for n in (1, 2, 3)] == dimensions


def test_two_digit_indices_stay_apart():
    assert pl.so(11).to_matrix("A1_11")[0][10] == 1


def scaled_lower_part(factor):
    return lambda rows: [
        [factor * c * (i > j) for j, c in enumerate(row)] for i, row in enumerate(rows)
    ]


def test_a_rota_baxter_operator_needs_its_own_weight():
    assert pl.gl(3, rota_baxter=scaled_lower_part(-1)) == pl.gl(3, splitting="lu")
    assert pl.verify(pl.gl(3, rota_baxter=scaled_lower_part(-2), weight=2), degree=2).ok
    assert not pl.verify(pl.gl(3, rota_baxter=scaled_lower_part(-2)), degree=2).ok


def test_a_span_of_named_matrices():
    g = pl.from_matrices({"x": [["1/2", 0], [0, 0]], "y": sympy.Matrix([[0, 1], [0, 0]])})
    assert g("[x, y]") == g("y/2")
    assert g.from_matrix([[1, "2/3"], [0, 0]]) == g("2 x + 2/3 y")


def test_matrices_over_a_ring():
    ring = pl.ring("k", radicals="I")
    g = pl.from_matrices([[["I", "k"], [0, 0]], [[0, 1], [0, 0]]], ring=ring)
    assert g("[e1, e2]") == g("I e2")
    special = g.specialize(k=2)
    assert special.to_matrix("e1")[0] == [ring("I"), 2]


E12, E21 = [[0, 1], [0, 0]], [[0, 0], [1, 0]]


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: pl.gl(0), "at least 1"),
        (lambda: pl.gl(2, splitting="svd"), "unknown splitting"),
        (lambda: pl.gl(2, weight=2), "needs a Rota"),
        (lambda: pl.gl(2, splitting="qr", rota_baxter=len), "not both"),
        (lambda: pl.so(3, splitting="lu"), "LU projection of A12"),
        (lambda: pl.from_matrices([]), "list or a dictionary"),
        (lambda: pl.from_matrices([E12, E21]), r"commutator \[e1, e2\]"),
        (lambda: pl.from_matrices([E12, E12]), "e2 is a linear combination"),
        (lambda: pl.from_matrices([E12, [[1]]]), "matrix e2.*2 rows"),
        (lambda: pl.matrix_pre_lie([[[0, 1], [1, 0]]]), "product e1 e1"),
        (lambda: pl.sl(2).from_matrix([[1, 0], [0, 1]]), "not in the span"),
    ],
)
def test_bad_matrices_name_their_cause(build, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        build()


def test_matrices_bring_their_square_roots():
    pauli = {"x": [[0, 1], [1, 0]], "y": [[0, "-I"], ["I", 0]], "z": [[1, 0], [0, -1]]}
    g = pl.from_matrices(pauli)
    assert g("[x, y]") == g("2 I z")


def test_values_that_make_the_matrices_dependent_are_refused():
    g = pl.from_matrices([[["k", 0], [0, 0]]], ring=pl.ring("k", rational_functions=True))
    assert g.specialize(k=2).to_matrix("e1") == [[2, 0], [0, 0]]
    with pytest.raises(pl.PostLieError, match="linear combination"):
        g.specialize(k=0)
