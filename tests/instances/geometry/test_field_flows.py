"""Sections 3.3 and 3.4 of the paper, held against plain calculus in SymPy."""

from math import factorial

import pytest
import sympy

import postlie as pl

ORDER = 4
t, u = sympy.symbols("t u")


def expression(function):
    symbols = sympy.symbols(function.parent.coordinates)
    return sum(
        (pl.QQ.to_sympy(c) * sympy.prod(map(pow, symbols, key)))
        for key, c in function.terms().items()
    ) + sympy.Integer(0)


def exact(values):
    """A point, a list of rows or a list of SymPy expressions as a matrix."""
    rows = [row if isinstance(row, list) else [row] for row in values]
    return sympy.Matrix([[sympy.Rational(str(c)) for c in row] for row in rows])


def truncated(matrix):
    def cut(entry):
        terms = sympy.Poly(entry, t, u).terms()
        return sum(c * t**m * u**n for (m, n), c in terms if m + n <= ORDER)

    return matrix.applyfunc(cut)


class Scene:
    """Two fields, a function and two points, with what SymPy makes of them by itself."""

    def __init__(self, g, f, h, phi, point, other_point):
        self.g, self.f, self.h, self.phi = g, g(f), g(h), g.functions(phi)
        self.point, self.other_point = point, other_point
        self.U, self.action = pl.enveloping(g), getattr(g, "action", "translation")
        self.x = sympy.Matrix(sympy.symbols(g.coordinates)).reshape(*exact(point).shape)

    def values(self, field):
        if self.action == "translation":
            return sympy.Matrix([expression(c) for c in self.g.components(field)])
        return sympy.Matrix([[expression(c) for c in row] for row in self.g.to_matrix(field)])

    def velocity(self, field):
        F, x = self.values(field), self.x
        if self.action == "translation":
            return F
        return F * x if self.action == "left" else F * x - x * F

    def at(self, matrix, curve):
        return truncated(matrix.xreplace(dict(zip(self.x, curve, strict=True))))

    def derivative(self, field, value):
        pairs = zip(self.velocity(field), self.x, strict=True)
        return sum((v * value.diff(x) for v, x in pairs), 0 * value).expand()

    def flow(self, field, start):
        """The Taylor polynomial of the true flow, by Picard iteration."""
        curve, velocity = start, self.velocity(field)
        for _ in range(ORDER):
            speed = self.at(velocity, curve)
            curve = start + speed.applyfunc(lambda e: sympy.Poly(e, u).integrate().as_expr())
        # The start may depend on t, so the time of this flow has had another name.
        return truncated(curve.subs(u, t))

    def geodesic(self, field, start):
        """exp(t f(x₀))·x₀, by the matrix exponential."""
        F = t * self.at(self.values(field), start)
        if self.action == "translation":
            return truncated(start + F)
        forth, back = (
            truncated(sum(((s * F) ** n / factorial(n) for n in range(ORDER + 1)), 0 * F))
            for s in (1, -1)
        )
        return truncated(forth * start * (back if self.action == "conjugation" else 1))

    def curve(self, series):
        terms = [exact(c) * t**n for n, c in enumerate(self.g.move(series, self.point))]
        return truncated(sum(terms[1:], terms[0]))


SCENES = {
    "plane": lambda: Scene(
        pl.vector_fields("x y"),
        "(y + x^2) dx - x y dy",
        "dx + y^2 dy",
        "x^2 y + y",
        [1, 2],
        [3, -1],
    ),
    "sphere": lambda: Scene(
        pl.group_fields(pl.so(3), "x y z"),
        "z A12 - 2 y A13 + 3 x A23",
        "x y A12 + A23",
        "x z + y^2",
        [1, 2, -1],
        [0, 1, 5],
    ),
    "group": lambda: Scene(
        pl.group_fields(pl.sl(2)),
        "x21 E12 + x11 E21",
        "x12 H1 + E12",
        "x11 x22",
        [[1, 2], [1, 3]],
        [[2, 0], [1, "1/2"]],
    ),
    "conjugation": lambda: Scene(
        pl.group_fields(pl.gl(2), action="conjugation"),
        "x21 E21 - x21 E12",
        "x11 E12 + E11",
        "x11 x12",
        [[1, 2], [3, -1]],
        [[0, 1], [1, 4]],
    ),
}


@pytest.fixture(params=SCENES, scope="module")
def s(request):
    return SCENES[request.param]()


def test_the_product_is_the_derivative_and_the_bracket_minus_the_commutator(s):
    F, H = s.values(s.f), s.values(s.h)
    assert s.values(s.f @ s.h) == s.derivative(s.f, H)
    expected = 0 * F if s.action == "translation" else (H * F - F * H).expand()
    assert s.values(s.f.bracket(s.h)) == expected


def test_the_anchor_sends_the_double_bracket_to_the_jacobi_bracket(s):
    jacobi = s.derivative(s.f, s.velocity(s.h)) - s.derivative(s.h, s.velocity(s.f))
    image = s.g.anchor(s.f.double_bracket(s.h))
    assert [expression(c) for c in image.parent.components(image)] == list(jacobi)
    assert image == s.g.anchor(s.f).double_bracket(s.g.anchor(s.h)) != 0


def test_functions_are_a_module(s):
    f, h, phi = s.f, s.h, s.phi
    psi = phi * phi + 1
    assert expression(f @ phi) == s.derivative(f, expression(phi))
    assert f @ (phi * psi) == (f @ phi) * psi + phi * (f @ psi)
    assert f.bracket(h) @ phi == f @ (h @ phi) - (f @ h) @ phi - h @ (f @ phi) + (h @ f) @ phi
    assert f.double_bracket(h) @ phi == f @ (h @ phi) - h @ (f @ phi)
    assert f @ (phi * h) == (f @ phi) * h + phi * (f @ h)
    assert (phi * f) @ h == phi * (f @ h)


def test_the_action_of_words_on_functions_follows_the_extension(s):
    x, A, phi = s.U(s.f), s.U(s.h) * s.U(s.f) + 2, s.phi**2
    assert (x * A) @ phi == x @ (A @ phi) - (x @ A) @ phi
    assert A.star(A) @ phi == A @ (A @ phi) != 0


def test_the_four_rules_of_freezing(s):
    f, h = s.f, s.h

    def frozen(value):
        return s.g.freeze(value, s.point)

    assert s.values(frozen(f)) == s.at(s.values(f), exact(s.point))
    assert h @ frozen(f) == 0 != h @ f
    assert s.g.freeze(frozen(f), s.other_point) == frozen(f) != s.g.freeze(f, s.other_point)
    assert frozen(f @ h) == frozen(frozen(f) @ h) != 0
    assert frozen(f.bracket(h)) == frozen(f).bracket(frozen(h))
    assert frozen(s.U(f) * h) == s.U(frozen(f)) * frozen(h)


def test_the_star_exponential_is_the_true_flow(s):
    flow, series = s.flow(s.f, exact(s.point)), pl.exp_star(s.f, ORDER)
    assert s.curve(series) == flow
    (pullback,) = s.at(sympy.Matrix([expression(s.phi)]), flow)
    values = s.g.evaluate(s.g.act(series, s.phi), s.point)
    assert values == [pl.QQ(pullback.coeff(t, n)) for n in range(ORDER + 1)]


def test_characters_act_on_the_right(s):
    first, second = pl.exp_star(s.h, ORDER), pl.exp_star(s.f, ORDER)
    both = s.flow(s.f, s.flow(s.h, exact(s.point)))
    assert s.curve(first.star(second)) == both
    assert s.g.move(second.star(first)[2], s.point) != s.g.move(first.star(second)[2], s.point)


def test_the_exponential_is_the_frozen_flow(s):
    series = pl.exp(s.f, ORDER)
    assert s.g.freeze(series, s.point) == pl.exp_star(s.g.freeze(s.f, s.point), ORDER)
    assert s.curve(series) == s.geodesic(s.f, exact(s.point)) != s.flow(s.f, exact(s.point))


def test_the_exponential_transports_sections(s):
    A = s.U(s.h) * s.f + s.h
    moving = s.g.over(pl.ring("t"))
    curve = s.geodesic(s.f, exact(s.point))
    expected = moving.evaluate(A, list(curve) if curve.cols == 1 else curve)
    for n, value in enumerate(s.g.evaluate(pl.exp(s.f, 3) @ A, s.point)):
        assert value, "the test needs terms of every order"
        for word in {*value.terms(), *expected.terms()}:
            polynomial = moving.ring.to_sympy(expected.coefficient(word))
            assert value.coefficient(word) == pl.QQ(polynomial.coeff(t, n))


def test_a_word_acts_on_a_point_in_reverse():
    s = SCENES["group"]()
    F, H = (s.at(s.values(field), exact(s.point)) for field in (s.f, s.h))
    assert (
        exact(s.g.move(s.U(s.f) * s.h, s.point)) == H * F * exact(s.point) != F * H * exact(s.point)
    )


def test_evaluation_forgets_that_functions_commute_past_fields():
    g = pl.vector_fields("x y")
    A = pl.enveloping(g)("(x dx) dy - dx (x dy)")
    assert A != 0
    assert g.evaluate(A, [5, 7]) == 0


def test_elementary_differentials_on_the_plane():
    s, trees = SCENES["plane"](), pl.FreePreLie()
    F, differential = s.values(s.f), trees.lift(s.f)
    J = F.jacobian(s.x)
    second = sympy.Matrix([(F.T * sympy.hessian(c, s.x) * F)[0] for c in F])
    for tree, expected in {"[[]]": J * F, "[[[]]]": J * J * F, "[[][]]": second}.items():
        assert s.values(differential(tree)) == expected.expand()


def test_the_universal_flow_maps_to_the_flow_of_a_field(s):
    trees = pl.FreePostLie()
    assert pl.exp_star(trees("[]"), 3).map(trees.lift(s.f)) == pl.exp_star(s.f, 3)


@pytest.mark.parametrize(
    ("scene", "method", "order"),
    [("sphere", "rkmk4", 4), ("sphere", "rk4", 2), ("plane", "gauss4", 4)],
)
def test_a_method_follows_the_true_flow_to_its_order(scene, method, order):
    s = SCENES[scene]()
    step = s.g.move(pl.method(method).series(s.f, order + 1), s.point)
    flow = s.g.move(pl.exp_star(s.f, order + 1), s.point)
    assert step[:-1] == flow[:-1]
    assert step[-1] != flow[-1]


def test_series_of_fields_and_of_functions_combine_as_their_elements_do():
    line = pl.vector_fields("x")
    f, x = line("x^2 dx"), line.functions("x")
    flow = pl.exp_star(f, 3)
    # x′ = x² is solved by x/(1 − t x).
    solution = pl.Series([x ** (n + 1) for n in range(4)])
    assert flow @ x == line.act(flow, "x") == solution
    assert flow @ solution == line.act(flow, solution) == solution.rescale(2)
    assert f @ solution == solution * solution
    assert (flow.truncate(2) @ solution).order == 2
    assert (solution * line("dx"))[2] == line("x^3 dx")
    assert (x * pl.magnus(f, 2))[2] == line("-x^4 dx")
    assert list(pl.method("gauss4").series(f, 3) @ x) == list(solution)
