import decimal
import pickle

import gmpy2
import numpy as np
import pytest
from hypothesis import given, strategies as st
from specimens import Witt, sl2, sl2_family

import postlie as pl
from postlie.framework.linear.naming import default_key, default_name

g = sl2()
e, f, h = g.generators()
U = pl.enveloping(g)
H = U.star_algebra()


@pytest.mark.parametrize("inexact", [0.5, 2.0, 1j, gmpy2.mpfr(1), np.float32(1), np.float64(2)])
@pytest.mark.parametrize(
    "use",
    [
        lambda c: c * e,
        lambda c: e * c,
        lambda c: e / c,
        lambda c: U(e) + c,
        lambda c: U(c),
        lambda c: U.one() == c,
        lambda c: pl.from_table("x", product={"x,x": {"x": c}}),
        lambda c: pl.from_matrices([[[c]]]),
    ],
)
def test_floats_are_refused_with_a_hint(use, inexact):
    with pytest.raises(pl.OperandError, match='"1/10"'):
        use(inexact)


@pytest.mark.parametrize("other", [None, [1], True, decimal.Decimal("NaN")])
def test_other_things_are_no_scalars(other):
    with pytest.raises(pl.OperandError):
        e * other


def test_exact_scalars_of_every_kind():
    assert gmpy2.mpq(1, 2) * e == e * "1/2" == e / gmpy2.mpz(2) == (np.int64(2) * e) / 4 == g("e/2")


def test_coefficients_come_out_as_mpq():
    x = U("3 e f - h/2 + 4")
    values = [x.coefficient(m) for m in ("e f", ("h",), U("1"), "f")]
    assert values == [3, gmpy2.mpq(-1, 2), 4, 0]
    assert {type(c) for c in [*values, *x.terms().values(), x.counit()]} == {gmpy2.mpq}


@pytest.mark.parametrize("monomial", ["f e", "2 e", "e + f", "0", ("f", "e"), "q", ["e"]])
def test_a_coefficient_needs_a_basis_element(monomial):
    with pytest.raises(pl.PostLieError):
        U("e f").coefficient(monomial)


def test_returned_containers_are_copies():
    x = U("e f")
    x.terms().clear()
    g.bracket_on_basis("e", "f").clear()
    U.multiply_on_basis(("f",), ("e",)).clear()
    H.coproduct_on_basis(("e",)).clear()
    g.basis(1).clear()
    assert (x, e.bracket(f), U("f") * U("e"), len(H(e).coproduct())) == (
        U("e f"),
        h,
        U("e f - h"),
        2,
    )


def test_zero_and_scalars():
    assert e - e == 0 == g.zero()
    assert not g.zero()
    assert sum([e, f]) == e + f
    assert 1 - U(e) == U("1 - e")
    assert U("3") == 3 != U("3 + e")
    assert len({U("3"), H("3"), 3, 0, g.zero()}) == 2


def test_star_on_two_lie_elements_names_the_alternatives():
    for attempt in (lambda: e * f, lambda: e**2):
        with pytest.raises(pl.OperandError, match=r"bracket.*@.*enveloping"):
            attempt()


def test_lie_elements_enter_the_enveloping_algebra_by_themselves():
    assert f * U(e) == U(f) * e == U("f e")
    assert (f @ U("e e")).parent is U
    assert f * H(e) == U(f).star(e)


@pytest.mark.parametrize("make", [sl2, pl.FreePostLie, lambda: pl.FreeLie("x y")])
def test_one_vector_is_equal_and_hashes_alike_in_every_parent(make):
    algebra = make()
    x = algebra.sum(map(algebra.monomial, algebra.basis(4)))
    enveloping = pl.enveloping(make())
    forms = [x, enveloping(x), algebra.over(pl.ring("k"))(x), pickle.loads(pickle.dumps(x))]
    if isinstance(algebra, pl.PostLieAlgebra):
        forms += [enveloping.star_algebra()(x), algebra.double()(x), algebra.adjoint()(x)]
    assert all(a == b and a != 2 * b for a in forms for b in forms)
    assert len(set(forms)) == 1
    assert all(algebra(form) == x for form in forms)


@pytest.mark.parametrize("base", [g, pl.FreePostLie()], ids=str)
def test_a_lie_element_equals_itself_in_every_model_of_its_enveloping_algebra(base):
    for algebra in (base, base.double(), base.adjoint()):
        x = algebra.sum(map(algebra.monomial, algebra.basis(3)))
        A = pl.enveloping(algebra, pbw=True)(x)
        assert x == A != x * A
        assert len({x, A}) == len({pl.tensor(x, x), pl.tensor(A, A)}) == 1


def test_an_element_meets_a_series():
    S = pl.Series([e, h])
    assert f.bracket(S) == pl.Series([-h, 2 * f])
    assert f.double_bracket(S) == -S.double_bracket(f)
    assert U(f).star(S) == pl.Series([U(f).star(e), U(f).star(h)])
    with pytest.raises(pl.OperandError, match=r"S\.map"):
        U(S)


def test_what_cannot_be_compared_says_so():
    with pytest.raises(pl.OperandError, match="isomorphism"):
        assert pl.isomorphism(g).domain("e f") == U("e f")
    free = pl.FreePostLie()
    with pytest.raises(pl.OperandError, match="convert"):
        assert pl.enveloping(free, pbw=True)("[]") == pl.enveloping(free)("[]")


def test_unrelated_parents_do_not_mix():
    other = pl.from_table("e f h")("e")
    assert e != other
    assert Witt().monomial(1) != Witt().monomial(1)
    for attempt in (lambda: e + other, lambda: e @ other, lambda: g(other), lambda: U(e) * H(e)):
        with pytest.raises(pl.OperandError):
            attempt()


def test_only_primitive_elements_come_back():
    assert g(U("e f - f e")) == h
    assert not U("e + 1").is_primitive()
    with pytest.raises(pl.OperandError, match="not primitive"):
        g(U("e f"))


def test_scalars_extend_and_come_back():
    wide = g.over(pl.ring("k"))
    assert wide("k e") + f == wide("k e + f")
    assert wide("k e") * U(f) == pl.enveloping(wide)("k e f")
    assert g(wide("2 e")) == 2 * e
    for attempt in (
        lambda: g(wide("k e")),
        lambda: sl2_family().over(pl.QQ),
        lambda: g.over(pl.ring("e")),
    ):
        with pytest.raises(pl.PostLieError):
            attempt()


def test_a_users_algebra_extends_to_the_same_parent_every_time():
    witt, ring = Witt(), pl.ring("k")
    x = witt.over(ring)("k e{2}")
    witt.clear_caches()
    assert x + witt.monomial(1) == witt.over(ring)("k e{2} + e{1}")


def test_tensors():
    one = U.one()
    assert U(e).coproduct() == pl.tensor(e, one) + pl.tensor(one, e)
    assert pl.tensor(e + f, 2 * h) == 2 * pl.tensor(U(e), h) + 2 * pl.tensor(f, h)
    assert pl.tensor(pl.tensor(e, f), h) == pl.tensor(e, pl.tensor(f, h)) != pl.tensor(f, e, h)
    assert pl.tensor(U(f), one) * pl.tensor(U(e), h) == pl.tensor(U("f e"), h)
    assert H("e f").coproduct() == U("e f").coproduct()
    assert str(U("e^2").coproduct()) == "e^2 ⊗ 1 + 2 e ⊗ e + 1 ⊗ e^2"
    assert U("e^2").coproduct().coefficient((("e",), ("e",))) == 2


KEYS = st.recursive(st.integers() | st.text(), lambda keys: st.lists(keys, max_size=3).map(tuple))


@given(KEYS)
def test_default_names_read_back(key):
    class OneKey(pl.PreLieAlgebra):
        def basis(self, degree):
            return [key]

        def product_on_basis(self, a, b):
            return {}

    algebra = OneKey()
    assert default_key(default_name(key)) == key
    assert algebra(str(algebra.monomial(key) / 2)).terms() == {key: gmpy2.mpq(1, 2)}


def test_comparison_across_rings_that_do_not_include_each_other():
    g = sl2()
    over_k, over_m = g.over(pl.ring("k")), g.over(pl.ring("m"))
    assert over_k("e") == over_m("e")
    assert over_k("k e") != over_m("m e")
    assert pl.enveloping(over_k)("e") == over_m("e")


def test_comparison_does_not_take_up_the_equations_of_one_side():
    free, bound = sl2().over(pl.ring("k")), sl2().over(pl.ring("k", equations="k^2 == 1"))
    assert free("k e") == bound("k e")
    with pytest.raises(pl.OperandError, match="convert one first"):
        _ = free("k^2 e") == bound("e")


def test_operations_that_an_algebra_lacks_are_refused():
    g = sl2()
    e, F = g("e"), pl.enveloping(g).star_algebra()("f")
    for attempt in (lambda: e @ F, lambda: F @ F, lambda: e.bracket(F)):
        with pytest.raises(pl.OperandError, match="convert its elements to U"):
            attempt()


def test_a_scalar_acts_as_a_multiple_of_the_unit():
    A = pl.enveloping(sl2())("e f")
    assert 2 @ A == 2 * A


def test_a_power_of_a_tensor():
    A = pl.enveloping(sl2())("e + f")
    assert A.coproduct() ** 3 == (A**3).coproduct()


@pytest.mark.parametrize("value", [np.eye(2), -(10**5000)], ids=["array", "huge"])
def test_any_value_is_refused_in_one_line(value):
    U = pl.enveloping(sl2())
    for attempt in (U.monomial, U.basis, U.one().__pow__):
        with pytest.raises(pl.PostLieError) as error:
            attempt(value)
        assert "\n" not in str(error.value)
