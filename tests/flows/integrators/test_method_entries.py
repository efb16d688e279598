"""Writing a method down."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
import sympy

import postlie as pl

HEUN = pl.RungeKutta([[0, 0], [1, 0]], ["1/2", "1/2"])
HALF = sympy.Rational(1, 2)


@pytest.mark.parametrize(
    ("A", "b"),
    [
        ([[], [1]], ["0.5", "0.5"]),
        ([[1]], (HALF, HALF)),
        (np.array([[0, 0], [1, 0]]), np.array(["1/2", "1/2"])),
        (sympy.Matrix([[0, 0], [1, 0]]), sympy.Matrix([HALF, HALF])),
    ],
)
def test_spellings_of_a_tableau(A, b):
    assert pl.RungeKutta(A, b) == HEUN
    assert hash(pl.RungeKutta(A, b)) == hash(HEUN)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: pl.RungeKutta([[0]], [1.0]), "floating-point"),
        (lambda: pl.RungeKutta(np.zeros((1, 1)), [1]), "floating-point"),
        (lambda: pl.RungeKutta([], []), "at least one stage"),
        (lambda: pl.RungeKutta([[], [1], [1]], [1, 0]), "have 3 and 2"),
        (lambda: pl.RungeKutta([[0, 1]], [1, 0]), "have 1 and 2"),
        (lambda: pl.RungeKutta([[], [1, 0, 0]], [1, 0]), "row 2 of A has 3 entries"),
        (lambda: pl.RungeKutta([0, 1], [1, 0]), "row 1 of A must be a list"),
        (lambda: pl.RungeKutta([[]], "1"), "b must be a list"),
        (lambda: pl.RungeKutta([["a"]], [1]), "row 1 of A.*unknown name 'a'.*parameters"),
        (lambda: pl.RungeKutta([["2 k"]], [1]), "in row 1 of A: .* in parameters"),
        (lambda: pl.RungeKutta([["1/0"]], [1]), "division by zero"),
        (lambda: pl.RungeKutta([[None]], [1]), "not a scalar"),
        (lambda: pl.RungeKutta([[]], [1], tolerance=1), "no option 'tolerance'"),
        (lambda: pl.RungeKutta([[]], [1], name=3), "name must be text"),
        (lambda: pl.RKMK("rk4"), "takes a RungeKutta"),
        (lambda: pl.RKMK(pl.method("cg3")), "tableau of any method"),
        (lambda: pl.RKMK(HEUN, commutators=-1), "at least 0"),
        (lambda: pl.CommutatorFree([[], ["1/2"]], [[0, 1]]), "exponential 1 of stage 2 must be"),
        (lambda: pl.Method([[]], [[1]], commutators=[1, 2]), "one for each stage"),
        (lambda: pl.method("rk5"), "did you mean"),
        (lambda: HEUN.then("heun"), "expected a method"),
        (lambda: HEUN.scaled(0.5), "floating-point"),
        (lambda: HEUN.elementary_weight("[] + [[]]"), "not a basis element"),
        (lambda: pl.RungeKutta.generic(10**6), "limit"),
    ],
)
def test_bad_input_names_its_cause(build, message):
    with pytest.raises(pl.PostLieError, match=message):
        build()


@pytest.mark.parametrize("name", ["rk4", "gauss4", "rkmk4", "cg3", "cf4"])
def test_methods_pickle(name):
    method = pl.method(name)
    copy = pickle.loads(pickle.dumps(method))
    assert (copy, type(copy), copy.name) == (method, type(method), name)


def test_rkmk_knows_its_tableau():
    method = pl.method("rkmk4")
    assert (method.runge_kutta, method.commutators) == (pl.method("rk4"), 2)
    assert method != pl.method("rk4")


def test_rational_methods_need_neither_sympy_nor_numpy():
    code = (
        "import postlie as pl, sys; m = pl.RKMK(pl.method('dopri5')); m.lie_group_order(); "
        "m.order(tolerance=1e-9); print({'sympy', 'numpy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_name_with_a_no_break_space_is_shown():
    assert pl.RungeKutta([[]], [1], name="my\u00a0method").title.startswith("my method:")
    assert str(pl.from_rules("L{m}", name="my\u00a0algebra")) == "my algebra"
