import pickle
from itertools import count

import pytest
from sample_operads import Associative, Commutative

import postlie as pl


def test_a_users_operations_compose_permute_and_apply_as_documented():
    operad = Associative()
    a, b, c, d = map(pl.enveloping(pl.FreeLie("a b c d")), "abcd")
    p = operad.component(3)("e{2,3,1} - 2 e{1,2,3}")
    q = operad.component(2).monomial((2, 1))
    assert p(a, b, c) == b * c * a - 2 * a * b * c
    assert p.compose(2, q)(a, b, c, d) == p(a, c * b, d)
    assert p.permute([2, 3, 1])(a, b, c) == p(b, c, a)
    assert (p - p)(a, b, c) == 0
    assert (p.arity, p.operad, p.parent(str(p))) == (3, operad, p)
    assert operad.unit()(a) == a


def test_composing_and_printing_do_not_list_the_basis():
    p = Associative().component(5).monomial((5, 4, 3, 2, 1))
    composite = p.compose(1, p).compose(1, p).compose(1, p)
    assert str(composite) == "e{17,16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1}"


def test_an_operad_has_its_own_scalars():
    operad = Commutative(ring=pl.ring("k"))
    (product,) = operad.operations(2)
    scaled = operad.ring("k") * product
    assert scaled.compose(1, scaled).coefficient(3) == operad.ring("k^2")


def test_operations_pickle():
    p = pl.PostLieOperad()("x |> [y, z]")
    assert pickle.loads(pickle.dumps(p)) == p
    q = pickle.loads(pickle.dumps(Commutative().operations(2)[0]))
    assert q.compose(1, q).terms() == {3: 1}


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda p: p.compose(0, p), "at least 1"),
        (lambda p: p.compose(3, p), "no input 3"),
        (lambda p: p.compose(1, "x"), "expected an operation"),
        (lambda p: p.compose(1, Associative().unit()), "not one of Associative"),
        (lambda p: p.permute([0, 1]), "from 1 to 2 once"),
        (lambda p: p.permute("21"), "a list such as"),
        (lambda p: p(1), "takes as many arguments"),
        (lambda p: p(1, 2), "no apply_on_basis"),
        (lambda p: p + p.operad.unit(), "cannot combine"),
        (lambda p: p.operad.operations(0), "at least 1"),
        (lambda p: p.parent.over(pl.ring("k")), "give the operad itself"),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action(Commutative().operations(2)[0])


def test_a_float_in_a_users_method_is_refused():
    class Inexact(Commutative):
        def compose_on_basis(self, a, i, b):
            return {a + b - 1: 0.5}

    (p,) = Inexact().operations(2)
    with pytest.raises(pl.OperandError, match="compose_on_basis"):
        p.compose(1, p)


def test_an_endless_basis_is_refused(monkeypatch):
    class Endless(Commutative):
        def basis(self, arity):
            return count()

    monkeypatch.setenv("POSTLIE_MAX_TERMS", "100")
    with pytest.raises(pl.LimitError):
        Endless().operations(2)
