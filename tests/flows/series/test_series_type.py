import copy
import pickle

import pytest
from series_subjects import FIELDS, curves, sl2, sl2_family

import postlie as pl

g = sl2()
U = pl.enveloping(g)
e, f, h = g.generators()


def test_coefficients_end_at_the_order():
    S = pl.Series([e, 0, "f"], order=3)
    assert (S.order, S.parent, list(S)) == (3, g, [e, 0, f, 0])
    with pytest.raises(IndexError, match="known to order 3, not 4"):
        S[4]
    with pytest.raises(pl.PostLieError, match="known to order 3, not 5"):
        S.truncate(5)
    assert pl.Series(S, order=9).order == 3
    assert pl.exp(S - e, 9).order == 3


def test_two_series_keep_the_smaller_order():
    S, T = pl.exp(e, 2), pl.exp(f, 5)
    for result in S + T, T - S, S * T, T @ S, T.star(S), S.bracket(T), T.double_bracket(S):
        assert result.order == 2
    assert pl.bch(pl.log(S), pl.log(T)).order == 2


def test_products_are_cauchy_products():
    S, T = pl.Series([e, f]), pl.Series([h, e])
    assert list(S @ T) == [e @ h, e @ e + f @ h]
    assert list(S.bracket(T)) == [e.bracket(h), f.bracket(h)]
    assert S.double_bracket(T) == S @ T - T @ S + S.bracket(T)
    assert list(S.map(U) * T) == [U("e h"), U("e e + f h")]
    assert list(S.star(T)) == [U("star(e, h)"), U("star(e, e) + star(f, h)")]


def test_elements_and_scalars_are_constant_series():
    S = pl.Series([U(1), e])
    assert list(f * S) == [U(f), U("f e")]
    assert list(S * f) == [U(f), U("e f")]
    assert list(f @ S) == [0, h]
    assert list(f + S) == list(S + f) == [U("1 + f"), e]
    assert list(f - S) == [U("f - 1"), -e]
    assert list(1 - S) == [0, -e]
    assert list(3 * S / 2) == [U("3/2"), U("3/2 e")]


def test_scalars_extend_by_themselves():
    k = pl.ring("k")("k")
    wide = e.parent.over(k.ring)
    total = pl.Series([e, f]) + pl.Series([wide("k h"), 0])
    assert list(total) == [wide("e + k h"), wide("f")]
    assert list(k * total) == list(total * k) == [wide("k e + k^2 h"), wide("k f")]


def test_the_variable():
    S = pl.Series([e, f, h])
    assert list(S.derivative()) == [f, 2 * h]
    assert list(S.integral()) == [0, e, f / 2, h / 3]
    assert list(S.shift(2)) == [0, 0, e, f, h]
    assert list(S.rescale("1/2")) == [e, f / 2, h / 4]
    assert S.partial_sum(2) == e + 2 * f + 4 * h
    assert S.partial_sum(0) == e


def test_powers():
    S = pl.exp(e + f, 4)
    assert pl.exp(3 * (e + f), 4) == S**3
    assert S**0 == 1


@pytest.mark.parametrize("name", FIELDS)
def test_inverses(name):
    X, Y = curves(name, 3)
    S = 2 + pl.exp(X) * Y
    assert S * S.inverse() == 1 == S.inverse() * S
    assert S.star(S.star_inverse()) == 1 == S.star_inverse().star(S)
    assert pl.exp(X).inverse() == pl.exp(-X)
    assert pl.exp_star(X).star_inverse() == pl.exp_star(-X)


@pytest.mark.parametrize("convert", [U, U.star_algebra()])
def test_characters(convert):
    flow = pl.exp_star(e + f, 4).map(convert)
    assert flow.is_character()
    assert not flow.is_infinitesimal_character()
    assert not (flow + pl.Series([0, 0, 0, 0, convert("e f")])).is_character()
    assert not (0 * flow).is_character()
    assert pl.log(flow).is_infinitesimal_character()
    assert not pl.log(flow).is_character()
    assert pl.magnus(e, 2).is_infinitesimal_character()


def test_equality_claims_nothing_beyond_the_order():
    x = e + f
    assert pl.exp(x, 1) == pl.exp_star(x, 1)
    assert pl.exp(x, 2) != pl.exp_star(x, 5)
    with pytest.raises(pl.PostLieError, match=r"truncate\(1\)"):
        assert pl.exp(x, 1) == pl.exp_star(x, 5)
    assert pl.exp(x, 2) != "exp"
    assert pl.exp(x, 2) != 1
    assert pl.exp(x, 2) != pl.exp(pl.FreeLie("x")("x"), 2)
    assert e == pl.Series([e, 0])
    assert not pl.Series([g.zero()], order=2)


def test_equal_values_hash_alike():
    theta = pl.inverse_magnus(e + f, 3)
    assert len({theta, theta.map(U), pl.log(pl.exp_star(e + f, 3))}) == 1
    assert len({e, pl.Series([e, 0])}) == 1


@pytest.mark.parametrize("x", [e + f, sl2_family()("k e + f"), pl.FreePostLie()("[]")])
def test_pickle_and_copy(x):
    S = pl.exp_star(x, 3)
    assert pickle.loads(pickle.dumps(S)) == S == copy.deepcopy(S)


def test_a_series_cannot_change():
    values = [e, f]
    S = T = pl.Series(values)
    values[0] = h
    T += h
    assert list(S) == [e, f]
    with pytest.raises(TypeError):
        S[0] = h
    with pytest.raises(AttributeError):
        S.order = 5


def test_text():
    assert str(pl.Series([U("-1"), "-e", "1", 0, "e f", "e - f", "-1"])) == (
        "-1 + t (-e) + t^2 + t^4 e f + t^5 (e - f) - t^6 + O(t^7)"
    )
    assert str(pl.Series([g.zero()])) == "O(t)"
    assert str(pl.exp(pl.FreeLie("t s")("t"), 1)) == "1 + t0 t + O(t0^2)"


def test_a_notebook_shows_a_series():
    S = pl.Series([e, f])
    assert pl.latex(S) in S._repr_latex_()


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda S: pl.Series([1, 2]), "must be an element"),
        (lambda S: pl.Series(e), "list of coefficients"),
        (lambda S: pl.Series([e], order=10**9), "degree limit"),
        (lambda S: S[-1], "at least 0"),
        (lambda S: S[1:], "must be an integer"),
        (lambda S: S * S, "no associative product"),
        (lambda S: (0 * S) * S, "no associative product"),
        (lambda S: S * 0.5, "not exact"),
        (lambda S: S + 1, "not an element"),
        (lambda S: S / S, "inverse"),
        (lambda S: S / 0, "division by zero"),
        (lambda S: S + pl.FreeLie("x")("x"), "cannot combine"),
        (lambda S: S.map(U).inverse(), "constant term"),
        (lambda S: S.map(3), "linear map"),
        (lambda S: S.shift(10**9), "degree limit"),
        (lambda S: S.truncate(0).derivative(), "order 0"),
        (lambda S: S.map(U.star_algebra()) @ e, "brackets and ▷"),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action(pl.Series([e, f]))
