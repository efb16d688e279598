"""Long decimals count to their digits. The exact methods that they come from are the reference."""

import math
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
import sympy
from flint import ctx
from gmpy2 import mpq

import postlie as pl
from postlie.arithmetic.scalars.rationals import QQ
from postlie.flows.integrators.balls import centre, radius
from postlie.flows.integrators.rounding import entry_text, read_entry

RK4 = pl.method("rk4")
PRINTED = pl.RungeKutta(RK4.A, ["0.166667", "0.333333", "0.333333", "0.166667"])
YOSHIDA = ["0.784513610477560", "0.235573213359357", "-1.17767998417887"]


def rounded(method, places):
    def digits(row):
        return [f"{complex(entry).real:.{places}f}" for entry in row]

    return pl.RungeKutta(map(digits, method.A), digits(method.b))


@pytest.mark.parametrize("places", [6, 10, 15])
@pytest.mark.parametrize(
    "exact",
    [RK4, pl.method("dopri5"), pl.gauss(2), pl.gauss(3), pl.radau(3), pl.lobatto(3, "IIIB")],
    ids=lambda method: method.name,
)
def test_a_rounded_method_has_the_answers_of_the_exact_one(exact, places):
    method = rounded(exact, places)
    assert (method.order(), method.lie_group_order()) == (exact.order(), exact.lie_group_order())
    for question in pl.is_symmetric, pl.is_symplectic, pl.is_energy_preserving:
        ours, theirs = question(method), question(exact)
        assert (ours.status, ours.order) == (theirs.status, theirs.order)


def test_small_entries_count_by_their_places():
    assert rounded(pl.gauss(3), 4).is_symplectic()
    assert rounded(pl.radau(5), 15).is_symplectic().order == 9


def test_a_tableau_of_doubles_has_its_short_entries_exact():
    exact = pl.method("dopri5")
    # Python's division gives the nearest double, which gmpy2 2.2 does not.
    rows = (*exact.A, exact.b)
    *A, b = ([repr(int(x.numerator) / int(x.denominator)) for x in row] for row in rows)
    assert "0.225" in A[2]
    assert pl.RungeKutta(A, b).order() == 5


def test_the_result_says_that_it_rests_on_digits():
    assert str(PRINTED.order()) == "4 (to the digits shown)"
    assert str(pickle.loads(pickle.dumps(PRINTED.order()))) == "4 (to the digits shown)"
    assert all(condition.holds for condition in PRINTED.order_conditions(4))
    answer = rounded(pl.gauss(3), 8).is_symplectic()
    assert str(answer) == "symplectic to all orders, to the digits shown"
    assert answer.as_dict()["is_rounded"]


def test_decimals_that_are_exact_need_no_such_word():
    method = pl.RungeKutta([[], ["0.3125"]], ["-0.6", "1.6"])
    assert str(method.order()) == "2"
    assert str(pl.RungeKutta([["0.500000"]], [1]).is_symplectic()) == "symplectic to all orders"


@pytest.mark.parametrize(
    ("b", "order"),
    [
        (["0.167", "0.333", "0.333", "0.167"], 4),
        (["0.17", "0.33", "0.33", "0.17"], 2),
        (["0.167", "0.333", "0.33300000", "0.167"], 4),
        (["0.1666", "0.3333", "0.3333", "0.1666"], 4),
        ([Decimal("0.16667"), "3.3333e-1", "1/3", "0.5 - 0.33333"], 4),
        ([repr(1 / 6), repr(1 / 3), repr(1 / 3), repr(1 - 5 / 6)], 4),
        (["0.16666667", "0.33333343", "0.33333333", "0.16666667"], 0),
        (["0.16666767", "0.33333233", "0.33333233", "0.16666767"], 2),
        (["1667/10000", "3333/10000", "3333/10000", "1667/10000"], 2),
    ],
)
def test_a_wrong_digit_counts_and_a_fraction_is_exact(b, order):
    assert pl.RungeKutta(RK4.A, b).order() == order


def test_too_few_digits_decide_nothing():
    vague = pl.RungeKutta(RK4.A, ["0.2 ± 0.1", "0.3 ± 0.1", "0.3 ± 0.1", "0.2 ± 0.1"])
    with pytest.raises(pl.PostLieError, match=r"cannot decide the order.*order 3"):
        vague.order()
    answer = pl.Splitting(["0.3 ± 1", "0.7 ± 1"], [1, 0]).is_energy_preserving(2)
    assert answer.status == "undecided"
    with pytest.raises(pl.PostLieError, match="cannot decide"):
        bool(answer)


def test_the_digits_follow_a_method_into_what_is_built_from_it():
    half = PRINTED.scaled("1/2")
    for method in half.then(half), PRINTED.adjoint(), pl.RungeKutta(PRINTED.A, PRINTED.b):
        assert method.order() == 4
    assert pl.RKMK(PRINTED).lie_group_order() == 4
    assert pl.AdditiveRungeKutta([PRINTED, RK4]).order() == 4
    assert pl.collocation(["0.2113248654", "0.7886751346"]).order() == 4
    jump = pl.Composition(["1.351207192", "-1.702414384", "1.351207192"])
    strang = pl.Splitting(["1/2", "1/2"], [1, 0])
    assert jump.order() == jump.of(strang).order() == jump.of(pl.gauss(1)).order() == 4
    assert jump.of(strang).is_energy_preserving().order == 4


def test_complex_entries_and_parameters():
    weights = ["0.5 + 0.2886751346 I", "0.5 - 0.2886751346 I"]
    assert pl.Composition(weights).order() == 3
    family = pl.RungeKutta([[], ["k"]], ["0.333333", "0.666666"], parameters="k")
    assert (family.order(), family.specialize(k="3/4").order()) == (1, 2)
    with pytest.raises(pl.PostLieError, match="rounded decimals cannot be solved"):
        family.order_conditions(2).solve()


@pytest.mark.parametrize(
    "method",
    [
        PRINTED,
        PRINTED.scaled("1/3").adjoint(),
        pl.RungeKutta(RK4.A, [*map(str, PRINTED.b)]),
        pl.Composition([*YOSHIDA, f"1 - 2*({' + '.join(YOSHIDA)})", *YOSHIDA[::-1]]),
        pl.Splitting(["0.33333 + 0.1234 I", "0.66667 - 0.1234 I"], [1, 0]),
    ],
)
def test_a_saved_method_keeps_its_meaning(method, tmp_path):
    pl.save(method, tmp_path / "method.toml")
    loaded = pl.load(tmp_path / "method.toml")
    assert (loaded, repr(loaded.order())) == (method, repr(method.order()))
    assert [c.radius for c in loaded.order_conditions(2)] == [
        c.radius for c in method.order_conditions(2)
    ]


@pytest.mark.parametrize("formula", ["x*y - x/y", "(x - y)^3", "y^-2 + x", "1/(2 - x*x)"])
def test_a_ball_holds_every_value(formula):
    x, y, choose = "0.7071", "1.2346", random.Random(1).randint
    ball = read_entry(QQ, formula.replace("x", x).replace("y", y))
    assert read_entry(QQ, entry_text(QQ, ball)).radius == ball.radius
    for _ in range(20):
        u, v = (f"({QQ(z) + mpq(choose(-999, 999), 10**7)})" for z in (x, y))
        assert abs(QQ(formula.replace("x", u).replace("y", v)) - centre(ball)) < radius(ball)


def test_many_short_steps_do_not_pass_for_a_high_order():
    assert pl.Composition(["1/20"] * 20).order(tolerance=1e-2) == 2


def test_a_field_is_not_taken_for_constant_from_some_of_its_values():
    def field(y):
        return 1 + y * (y - 0.381966) * (y - 1)

    lie = pl.Splitting([1], [1])
    end = pl.integrate(lie, [field, lambda y: 0 * y], [0.0], 1, 1)[-1]
    reference = pl.integrate(RK4, field, [0.0], 1e-3, 1000)[-1]
    moved = pl.integrate(lie, [field, lambda y: 0 * y], [0.0], 1, 1, action=lambda v, y: y + v)
    assert end == pytest.approx(reference, abs=1e-10) == moved[-1]
    x = sympy.Symbol("x")
    jump = sympy.Piecewise((1, x < 0.5), (2, True))
    end = pl.integrate(lie, [[jump], [0]], [0.0], 1, 1, variables=[x])[-1]
    assert math.isclose(end[0], 1.5, abs_tol=1e-8)


def test_a_decimal_stays_exact_in_sympy():
    y = sympy.Symbol("y")
    (field,) = pl.method("euler").modified_equation([y], [y], 2, step=Decimal("0.1"))
    assert field == y * sympy.Rational(19, 20)
    assert pl.gauss(1).stability_function(Decimal("0.1")) == sympy.Rational(21, 19)


def test_threads_leave_the_precision_of_flint_alone():
    def cube_root(n):
        return float(pl.ring(radicals=[f"{n}^(1/3)", "I"])(f"{n}^(1/3)"))

    before, numbers = ctx.prec, range(1001, 1025)
    with ThreadPoolExecutor(6) as threads:
        assert [*threads.map(cube_root, numbers)] == pytest.approx([n ** (1 / 3) for n in numbers])
    assert ctx.prec == before
