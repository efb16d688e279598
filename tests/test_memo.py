import gc
import pickle
import weakref

import pytest
from specimens import sl2

import postlie as pl
from postlie.memo import Memo


def test_two_tables_may_call_each_other_to_any_depth():
    even = Memo(lambda n: odd[n - 1] if n else True)
    odd = Memo(lambda n: even[n - 1] if n else False)
    assert (even[20_001], odd[20_001]) == (False, True)


def test_branching_recursion_stays_linear():
    calls = []

    def fibonacci(n):
        calls.append(n)
        return n if n < 2 else table[n - 1] + table[n - 2]

    table = Memo(fibonacci)
    assert table[1000] % 10**9 == 849228875
    assert len(calls) <= 3 * 1000


def test_a_circular_definition_is_reported():
    table = Memo(lambda n: table[(n + 1) % 3])
    with pytest.raises(pl.PostLieError, match="in terms of itself"):
        table[0]


def test_an_error_deep_inside_leaves_the_table_usable():
    table = Memo(lambda n: table[n - 1] if n > 0 else 1 // (n + 1))
    with pytest.raises(ZeroDivisionError):
        table[-1]
    assert table[500] == 1


def test_caches_are_cleared_and_never_pickled():
    g = sl2()
    U = pl.enveloping(g)
    fresh = len(pickle.dumps(U))
    product = U("h^3 f^3").star(U("e^3"))
    assert U.multiply_memo
    assert len(pickle.dumps(U)) == fresh
    g.clear_caches()
    assert "multiply_memo" not in vars(U)
    assert pl.enveloping(g)("h^3 f^3").star(U("e^3")) == product


@pytest.mark.parametrize("make", [sl2, pl.FreePostLie])
def test_caches_go_with_their_algebra(make):
    g = make()
    assert pl.verify(g, degree=3).ok
    reference = weakref.ref(pl.enveloping(g))
    del g
    gc.collect()
    assert reference() is None
