"""Splitting, composition, additive and partitioned methods."""

import json
from collections import Counter
from functools import reduce

import numpy as np
import pytest
import sympy
from scipy.linalg import expm

import postlie as pl
from postlie.interfaces.cli.main import main

q, p, h = sympy.symbols("q p h")
STRANG = pl.Splitting(["1/2", "1/2"], [1, 0])
RUTH = pl.Splitting(["7/24", "3/4", "-1/24"], ["2/3", "-2/3", 1])
W = "1/(2 - 2^(1/3))"
TRIPLE_JUMP = pl.Composition([W, f"1 - 2*{W}", W])
# Ascher, Ruuth and Spiteri's method (2, 2, 2).
G, D = "(1 - sqrt(2)/2)", "(-sqrt(2)/2)"
ARS = pl.AdditiveRungeKutta(
    [
        pl.RungeKutta([[], [G], [D, f"1 - {D}"]], [D, f"1 - {D}", 0]),
        pl.RungeKutta([[], [0, G], [0, f"1 - {G}", G]], [0, f"1 - {G}", G]),
    ]
)
LOBATTO = pl.PartitionedRungeKutta([pl.lobatto(3), pl.lobatto(3, "IIIB")])


@pytest.mark.parametrize(
    ("method", "counts"),
    [
        (pl.Splitting.generic(10), [2, 1, 2, 3, 6, 9]),
        (pl.AdditiveRungeKutta.generic(2), [2, 4, 14, 52]),
        (pl.Composition.generic(3), [1, 0, 1, 1, 2, 2, 4, 5]),
        (pl.Composition.generic(3, alternating=True), [1, 1, 2, 3, 6, 9]),
    ],
)
def test_numbers_of_conditions(method, counts):
    found = Counter(c.order for c in method.order_conditions(len(counts)))
    assert [found[n + 1] for n in range(len(counts))] == counts


def test_yoshidas_method_of_order_six():
    w = ["0.784513610477560", "0.235573213359357", "-1.17767998417887"]
    method = pl.Composition([*w, f"1 - 2*({' + '.join(w)})", *w[::-1]])
    assert method.order(tolerance=1e-12) == method.of(STRANG).order(tolerance=1e-10) == 6
    assert method.is_symmetric()
    assert "Y7" in repr(method.first_failure(tolerance=1e-12))
    assert (method.order(), method.order(tolerance=0)) == (6, 2)


@pytest.mark.parametrize("method", [STRANG, RUTH, TRIPLE_JUMP, ARS, LOBATTO])
def test_the_leading_error_is_the_first_correction_of_the_modified_field(method):
    order = method.order()
    field = method.modified_field(order=order + 1)
    assert not any(field[n] for n in range(2, order + 1))
    assert field[order + 1] == method.leading_error() != 0


@pytest.mark.parametrize("method", [RUTH, ARS, LOBATTO])
@pytest.mark.parametrize("g", [pl.FreePreLie("x y"), pl.FreePostLie("x y")])
def test_series_in_other_algebras(method, g):
    fields = [g("x[] + y[]"), g("2 x[]")]
    order = method.order() if isinstance(g, pl.FreePreLie) else method.lie_group_order()
    field = method.modified_field(fields, order + 1)
    assert not any(field[n] for n in range(2, order + 1))
    assert field[order + 1] == method.leading_error(fields) != 0


def test_symbolic_splittings_against_nested_bch():
    method = pl.Splitting.generic(2)
    A, B = pl.FreeLie("A B", ring=method.ring).generators()
    exponents = [
        c * x for a, b in zip(method.a, method.b, strict=True) for c, x in ((a, A), (b, B))
    ]
    assert method.modified_field(order=4) == reduce(lambda x, y: pl.bch(x, y, 4), exponents)


def test_equal_parts_are_the_method_itself():
    rk4, field = pl.method("kutta3"), [p * q, -sympy.sin(q)]
    parts = [[p * q - q, 1], [q, -sympy.sin(q) - 1]]
    found = pl.AdditiveRungeKutta([rk4, rk4]).modified_equation(parts, [q, p], 4)
    expected = rk4.modified_equation(field, [q, p], 4)
    assert [(x - y).expand() for x, y in zip(found, expected, strict=True)] == [0, 0]


def test_the_modified_hamiltonian_of_stoermer_and_verlet():
    V = sympy.Function("V")(q)
    H = p**2 / 2 + V + h**2 * (p**2 * V.diff(q, 2) / 12 - V.diff(q) ** 2 / 24)
    verlet = pl.PartitionedRungeKutta([pl.lobatto(2), pl.lobatto(2, "IIIB")])
    for found in (
        STRANG.modified_equation([[0, -V.diff(q)], [p, 0]], [q, p], 4),
        verlet.modified_equation([[p], [-V.diff(q)]], [[q], [p]], 4),
    ):
        assert (found[0] - H.diff(p)).expand() == (found[1] + H.diff(q)).expand() == 0


def observed_order(run, exact):
    coarse, fine = (np.linalg.norm(run(1 / n, n)[-1] - exact) for n in (8, 16))
    return pytest.approx(np.log2(coarse / fine), abs=0.25)


PARTS, START = [[p + q * p / 2, -(p**2) / 4], [sympy.cos(p), -sympy.sin(q)]], [1, 0.5]


@pytest.mark.parametrize(
    ("method", "order"),
    [
        (pl.Splitting([1], [1]), 1),
        (RUTH, 3),
        (
            pl.Splitting(
                ["1/4 + sqrt(-3)/12", "1/2", "1/4 - sqrt(-3)/12"],
                ["1/2 + sqrt(-3)/6", "1/2 - sqrt(-3)/6", 0],
            ),
            3,
        ),
        (TRIPLE_JUMP.of(STRANG), 4),
        (ARS, 2),
        (TRIPLE_JUMP.of(pl.AdditiveRungeKutta([pl.lobatto(2), pl.lobatto(2, "IIIB")])), 4),
        (LOBATTO, 4),
    ],
)
def test_observed_orders(method, order):
    whole = [a + b for a, b in zip(*PARTS, strict=True)]
    exact = pl.integrate(pl.gauss(6), whole, START, 0.125, 8, variables=[q, p])[-1]
    field = whole if method is LOBATTO else PARTS

    def run(step, steps):
        return pl.integrate(method, field, START, step, steps, variables=[q, p])

    assert method.order() == order == observed_order(run, exact)


def test_flows_and_actions():
    A, B = np.array([[0, 1.0], [0, 1]]), np.array([[1, 0], [-2.0, 0]])
    first, second = (lambda t, y, M=M: expm(t * M) @ y for M in (A, B))
    steps = [lambda t, y: second(t, first(t, y)), lambda t, y: first(t, second(t, y))]
    alternating = pl.Composition(
        [f"({w})/2" for w in TRIPLE_JUMP.weights for _ in "ab"], alternating=True
    )
    for method, f, action in [
        (RUTH, [first, second], "flow"),
        (RUTH, [lambda y: A, lambda y: B], "left"),
        (ARS, [lambda y: A @ y, lambda y: B @ y], "translation"),
        (TRIPLE_JUMP, lambda t, y: steps[1](t / 2, steps[0](t / 2, y)), "flow"),
        (alternating, steps, "flow"),
        (LOBATTO, lambda y: (A + B) @ y, "translation"),
        (LOBATTO, [lambda y: (A + B)[0] @ y, lambda y: (A + B)[1:] @ y], "translation"),
    ]:

        def run(step, steps, method=method, f=f, action=action):
            return pl.integrate(method, f, START, step, steps, action=action)

        assert method.order() == observed_order(run, expm(A + B) @ START)


def test_properties():
    assert STRANG.is_symmetric()
    assert pl.Splitting([0, 1], ["1/2", "1/2"]).is_symmetric()
    assert RUTH.is_symplectic()
    assert RUTH.is_symmetric().order == 3
    assert RUTH.then(RUTH.adjoint()).scaled("1/2").order() == 4
    assert RUTH.is_energy_preserving().order == 3
    assert pl.Splitting(["1/2", 0, "1/2"], ["1/2", "1/2", 0], [1, 0, 0]).order() == 2
    assert LOBATTO.is_symplectic()
    assert not pl.AdditiveRungeKutta(LOBATTO.methods).is_symplectic()
    assert not pl.Composition(["1/3", "2/3"]).is_symmetric()
    assert not ARS.is_symmetric()


def test_the_stability_function_of_an_additive_method_is_one_step():
    step = pl.integrate(ARS, [lambda y: -y / 2, lambda y: -3 * y], [1.0], 1, 1)[-1]
    assert step == pytest.approx(float(ARS.stability_function(sympy.Rational(-1, 2), -3)))


@pytest.mark.parametrize("method", [RUTH, TRIPLE_JUMP, ARS, LOBATTO, pl.gauss(9)])
def test_files_and_the_command(method, tmp_path, capsys):
    pl.save(method, path := tmp_path / "method.toml")
    assert pl.load(path) == method
    assert type(pl.load(path)) is type(method)
    assert main(["order", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["classical"]["order"] == method.order()
    assert main(["order", str(path)]) == 0
    assert f"order on ℝⁿ: {method.order()}" in capsys.readouterr().out
    assert pl.latex(method)
    assert pl.svg(method)


def test_nodes_that_are_no_row_sums_are_noted(tmp_path):
    path = tmp_path / "pair.toml"
    path.write_text(
        'kind = "additive-runge-kutta"\n'
        'methods = ["gauss4", {A = [[], [1]], b = [0.5, 0.5], c = [0, 2]}]'
    )
    assert str(pl.load(path).order()) == "2 (for autonomous problems, as the row sums of A miss c2)"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.Splitting([1, 0], [1]), "one entry for each stage, but have 2 and 1"),
        (lambda: pl.Splitting([], []), "at least one stage"),
        (lambda: pl.AdditiveRungeKutta([pl.gauss(1), pl.gauss(2)]), "but have 1 and 2"),
        (lambda: pl.AdditiveRungeKutta([pl.method("cf3")]), "must be a RungeKutta"),
        (lambda: STRANG.modified_equation([[p, 0]], [q, p], 2), "takes 2 parts, but got 1"),
        (lambda: STRANG.modified_equation([[p, 0], [q]], [q, p], 2), "part 2 must have one"),
        (lambda: LOBATTO.modified_equation([p, q, q], [q, p, h], 2), "equal blocks"),
        (lambda: pl.integrate(STRANG, abs, [1], 0.1, 1), "a list of 2 parts"),
        (lambda: pl.integrate(TRIPLE_JUMP, abs, [1], 0.1, 1), "needs its basic method"),
        (lambda: pl.integrate(ARS, [abs, abs], [1], 0.1, 1, action="flow"), "is for splitting"),
        (TRIPLE_JUMP.is_symplectic, "depends on the basic method"),
        (lambda: pl.Splitting.generic(40).order_conditions(12), "limit"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(pl.PostLieError, match=message):
        call()
