import copy
import dataclasses
import math
import pickle

import pytest
from specimens import BrokenWitt, GroupAlgebra, PolynomialFields, Virasoro, Witt, sl2

import postlie as pl


def statuses(report):
    return {result.name: result.status for result in report}


def test_results_may_leave_the_window():
    g = Witt()
    assert g("[e{40}, e{-2}]") == 42 * g.monomial(38)
    assert len(g.monomial(3).bracket(g.monomial(3))) == 0


def test_a_window_is_named_in_the_scope():
    result = pl.verify(Witt(), degree=3)["associator"]
    assert (result.status, result.cases) == ("checked", 7**3)
    assert "basis(3)" in result.scope
    assert "from basis(4)" in pl.verify(PolynomialFields(), degree=4)["hopf_associative"].scope


def test_a_fault_outside_the_window_shows_in_a_larger_one():
    assert pl.verify(BrokenWitt(), degree=1, laws="associator").ok
    assert not pl.verify(BrokenWitt(), degree=2, laws="associator").ok


def test_a_lie_algebra_needs_one_operation():
    class Cross(pl.LieAlgebra):
        dimension = 3

        def basis(self, degree):
            return "ijk"

        def bracket_on_basis(self, a, b):
            return {
                "ij": {"k": 1},
                "jk": {"i": 1},
                "ki": {"j": 1},
                "ji": {"k": -1},
                "kj": {"i": -1},
                "ik": {"j": -1},
            }.get(a + b, {})

    g = Cross()
    report = pl.verify(g, degree=3)
    assert report.ok
    assert [report[n].status for n in ("jacobi", "hopf_antipode", "flat")] == [
        "proved",
        "checked",
        "skipped",
    ]
    assert pl.enveloping(g)("j i") == pl.enveloping(g)("i j - k")
    for attempt in (
        lambda: g("i") @ g("j"),
        lambda: pl.isomorphism(g),
        pl.enveloping(g).star_algebra,
    ):
        with pytest.raises(pl.OperandError, match="only a Lie algebra"):
            attempt()


def test_a_dataclass_with_its_own_equality_and_attributes():
    @dataclasses.dataclass
    class Scaled(pl.PreLieAlgebra):
        products: dict
        dimension = 1

        def basis(self, degree):
            return ["x"]

        def product_on_basis(self, a, b):
            return self.products

    g = Scaled({"x": "1/2"})
    assert g("x |> x") == Scaled({"x": "1/2"})("x/2")
    assert pl.verify(g, degree=3).ok
    assert (g("x") + g.over(pl.ring("k"))("k x")).parent.ring == pl.ring("k")


class Shifted(pl.PreLieAlgebra):
    """Lₘ▷Lₙ = (n + a)/d Lₘ₊ₙ."""

    def basis(self, degree):
        return range(-degree, degree + 1)

    def product_on_basis(self, m, n):
        return {m + n: self.ring(f"({n} + a)/d")}


def test_a_users_class_takes_a_ring_and_specialises():
    g = Shifted(ring=pl.ring("a d", rational_functions=True))
    report = pl.verify(g, degree=2)
    assert report.ok
    assert report.nonzero == (g.ring("d"),)
    assert "no denominator vanishes" in str(report)
    special = g.specialize(a="1/2", d=3)
    assert special("e{1} |> e{2}") == special("5/6 e{3}")
    assert special == g.specialize({"a": "1/2"}, d="3")
    assert pl.verify(pickle.loads(pickle.dumps(special)), degree=2).ok
    with pytest.raises(pl.PostLieError):
        g.specialize(a=1, d=0)("e{1} |> e{2}")


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"product_on_basis": lambda self, a, b: None}, "must return"),
        ({"product_on_basis": lambda self, a, b: {0: 1 / 2}}, "1/10"),
        ({"product_on_basis": lambda self, a, b: {7: 1}}, "not in the basis"),
        ({"dimension": 3}, "dimension 3"),
        ({"size": lambda self, key: 0}, "at least 1"),
        ({"sort_key": lambda self, key: 0}, "tells all keys apart"),
    ],
)
def test_a_faulty_class_is_told_its_fault(members, cause):
    sound = {"dimension": 2, "basis": lambda self, d: [0, 1], "product_on_basis": lambda *_: {}}
    with pytest.raises(pl.PostLieError, match=cause):
        pl.verify(type("Faulty", (pl.PreLieAlgebra,), sound | members)(), degree=3)


def test_a_users_hopf_algebra():
    group = GroupAlgebra()
    assert set(statuses(pl.verify(group)).values()) == {"proved"}
    assert group("e{1}^3") == 1


def test_the_double_and_the_adjoint():
    g = sl2()
    f, h = g("f"), g("h")
    assert g.double()(f).bracket(g.double()(h)) == f @ h - h @ f + f.bracket(h)
    assert g.adjoint()(f) @ g.adjoint()(h) == f @ h + f.bracket(h)
    assert g.adjoint()(f).bracket(g.adjoint()(h)) == -2 * f
    assert (g.double(), g.adjoint().adjoint()) == (sl2().double(), g)


@pytest.mark.parametrize("name", ["sl2-triangular", "ihara", "free-post-lie", "plane-fields"])
@pytest.mark.parametrize("derived", ["double", "adjoint"])
def test_text_in_a_derived_algebra_means_its_own_operations_and_reads_back(name, derived):
    base = pl.example(name)
    g = getattr(base, derived)()
    elements = [g.monomial(key) for key in base.basis(3)[:5]]
    for x in elements:
        assert g(str(x)) == x
        for y in elements:
            assert g(f"bracket({x}, {y})") == x.bracket(y)
            assert name == "free-post-lie" or g(f"[{x}, {y}]") == x.bracket(y)
            if derived == "adjoint":
                assert g(f"({x}) |> ({y})") == x @ y
    if derived == "double":
        with pytest.raises(pl.PostLieError):
            g(f"({elements[0]}) |> ({elements[1]})")


def test_a_flat_connection_gives_the_algebra_back():
    g = pl.FreePostLie("a b")
    rebuilt = pl.from_connection(g.double(), lambda x, y: g(x) @ g(y))
    x, y = g("a + b[a]"), g("[a, b]")
    assert rebuilt(x).bracket(rebuilt(y)) == x.bracket(y)
    assert rebuilt(str(rebuilt(y))) == y


def test_a_connection_that_is_not_flat_is_not_post_lie():
    g = pl.from_connection(pl.from_table("x y", {"x,y": "y"}), {"y,x": "x"})
    assert pl.verify(g, laws="flat")["flat"].status == "failed"


def test_keys_of_two_types_need_no_sort_key():
    g = Virasoro()
    assert str(g("[e{2}, e{-2}]")) == "4 e{0} + 1/2 c"
    assert str(pl.enveloping(g)("c e{2} e{-2}")) == "e{-2} e{2} c + 4 e{0} c + 1/2 c^2"
    assert pl.verify(g, degree=2).ok


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (None, "hashable keys"),
        ([[1], [2]], "hashable keys"),
        ([int, str], "sort_key"),
        ([0.5], "float"),
    ],
)
def test_an_unfit_basis_is_explained(keys, message):
    methods = {"basis": lambda self, degree: keys, "bracket_on_basis": lambda self, a, b: {}}
    with pytest.raises(pl.PostLieError, match=message):
        pl.verify(type("Unfit", (pl.LieAlgebra,), methods)(), degree=2)


class Strings(pl.PreLieAlgebra):
    def basis(self, degree):
        return ["+" * length for length in range(1, degree + 1)]

    def product_on_basis(self, a, b):
        return {a + b: 1}


def test_a_coefficient_by_name_where_every_string_is_a_key():
    x = 3 * Strings().monomial("++")
    assert x.coefficient('e{"++"}') == x.coefficient("++") == 3
    assert x.coefficient('e{"+"}') == x.coefficient("+") == 0


def test_a_deep_copy_stays_in_its_algebra():
    x = Strings().monomial("+")
    assert copy.deepcopy([x]) == [x]


def test_the_scope_names_a_window_that_ignores_the_degree():
    class Narrow(BrokenWitt):
        def basis(self, degree):
            return range(-1, 2)

    assert pl.verify(Narrow(), 3, "associator")["associator"].scope.endswith("from basis(3)")


def test_keys_of_size_zero_beside_the_unit_are_cases():
    class Laurent(pl.HopfAlgebra):
        """tᵐxⁿ with t group-like and x primitive, but the antipode of t alone is wrong."""

        def basis(self, degree):
            return [(m, n) for m in (-1, 0, 1) for n in range(degree + 1)]

        def size(self, a):
            return a[1]

        def unit_on_basis(self):
            return {(0, 0): 1}

        def multiply_on_basis(self, a, b):
            return {(a[0] + b[0], a[1] + b[1]): 1}

        def coproduct_on_basis(self, a):
            m, n = a
            return {((m, k), (m, n - k)): math.comb(n, k) for k in range(n + 1)}

        def counit_on_basis(self, a):
            return int(not a[1])

        def antipode_on_basis(self, a):
            return {(-a[0] if a[1] else a[0], a[1]): (-1) ** a[1]}

    assert pl.verify(Laurent(), 2)["hopf_antipode"].witness.assignment == "A = e{-1,0}"


def test_a_float_key_is_refused():
    class Halving(BrokenWitt):
        def bracket_on_basis(self, m, n):
            return {(m + n) / 2: 1}

    with pytest.raises(pl.PostLieError, match="bracket_on_basis returned a floating-point key"):
        Halving()("[e{1}, e{3}]")
