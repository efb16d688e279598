import pickle
from collections import Counter
from random import Random

import pytest
from flint import fmpq_series

import postlie as pl

FREE = [pl.FreeLie, pl.FreePreLie, pl.FreePostLie]
WEIGHTS = [{"a": 1, "b": 2}, {"a": 2, "ba": 3, "c": 2}, {"a": 3}]
TOP = 7


def series(coefficients):
    return fmpq_series(coefficients, prec=TOP + 1)


def coefficients(function):
    return [int(function[n]) for n in range(TOP + 1)]


def euler_transform(counts):
    """Π 1/(1 − tⁿ)^counts[n]."""
    product = series([1])
    for n, count in enumerate(counts):
        if n:
            product /= series([1, *[0] * (n - 1), -1]) ** count
    return product


def counts(algebra):
    sizes = Counter(map(algebra.size, algebra.basis(TOP)))
    listed = [sizes[n] for n in range(TOP + 1)]
    assert listed == algebra.counts_by_size(TOP)
    return listed


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("free", FREE)
def test_dimensions_follow_the_generating_functions(free, weights):
    w = series([list(weights.values()).count(n) for n in range(TOP + 1)])
    g = free(weights)
    words = euler_transform(counts(g))
    assert coefficients(words) == counts(pl.enveloping(g)) == counts(pl.enveloping(g, pbw=True))
    if free is pl.FreePreLie:
        # A tree is a root that carries a multiset of trees.
        assert counts(g) == coefficients(w * words)
    else:
        # A word is empty, or starts with a generator or with a root that carries a word.
        letters = w if free is pl.FreeLie else w * words
        assert coefficients(words) == coefficients(1 + letters * words)


def test_weights_one_and_two_count_lyndon_words_without_two_ones_in_a_row():
    # OEIS A006206.
    assert counts(pl.FreeLie({"a": 1, "b": 2}))[1:] == [1, 1, 1, 1, 2, 2, 4]


@pytest.mark.parametrize("free", FREE)
def test_random_keys_reach_exactly_the_keys_of_a_size(free):
    g, random = free({"a": 2, "b": 3}), Random(0)
    for algebra in (g, pl.enveloping(g)):
        drawn = {algebra.random_key(random, 7, 7) for _ in range(400)}
        assert drawn == {key for key in algebra.basis(7) if algebra.size(key) == 7}


@pytest.mark.parametrize("free", FREE)
def test_weights_belong_to_the_algebra(free):
    g = free({"a": 1, "b": 2})
    assert (g.names, g.weights, repr(g)) == (("a", "b"), (1, 2), f"{free.__name__}(a: 1, b: 2)")
    assert g != free("a b") == free({"a": 1, "b": 1})
    assert g.over(pl.ring("k")).specialize(k=1) == g == pickle.loads(pickle.dumps(g))
    assert pl.truncate(g, 3).dimension == sum(counts(g)[:4])


@pytest.mark.parametrize("free", FREE)
def test_the_laws_hold_with_weights(free):
    assert pl.verify(free({"a": 1, "b": 2}), 3).ok


def test_characters_and_pairings_follow_the_weights():
    g = pl.FreePreLie({"a": 1, "b": 2})
    a, b = g.generators()
    graded = pl.exp_star(pl.Series([0, a, b], order=4))
    assert pl.character(g, lambda tree: 1 / pl.tree_factorial(tree), 4) == graded
    for flow in (graded, pl.exp_star(a + b, 3)):
        assert 3 * pl.pairing(flow, "a[a[]b[]]") == 1
    with pytest.raises(pl.PostLieError, match="known to order 1"):
        pl.pairing(graded.truncate(1), b)
    assert pl.forget_order(pl.FreePostLie({"a": 1, "b": 2})("b")) == b


def test_heavy_generators_do_not_make_a_short_product_look_long():
    U, plain = (pl.enveloping(pl.FreePostLie(names)) for names in ({"a": 10**6}, "a"))
    assert U("a a a").star(U("a")).terms() == plain("a a a").star(plain("a")).terms()
    assert U("a a[a[]]").dual_coproduct().terms() == plain("a a[a[]]").dual_coproduct().terms()


@pytest.mark.parametrize("weight", [0, -1, 1.5, "2", True, None])
def test_a_weight_is_a_positive_integer(weight):
    with pytest.raises(pl.PostLieError, match="the weight of b must be"):
        pl.FreePostLie({"a": 1, "b": weight})
