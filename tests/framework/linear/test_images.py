from hypothesis import given, strategies as st

import postlie as pl
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.images import Images
from postlie.framework.linear.terms import bilinear, combination, linear


def long_image(n):
    return {(k % 97, "word"): (-1) ** k for k in range(n, n + 90)}


@given(st.lists(st.dictionaries(st.integers(0, 200), st.sampled_from([-2, -1, 1])), max_size=4))
def test_numbering_the_keys_changes_no_sum(sums):
    images = Images(long_image)
    for terms in [dict.fromkeys([0, 1, 97, 98], 1), *sums]:
        assert images.apply(terms) == linear(long_image, terms)


def test_images_that_are_kept_as_rows_come_back_whole(monkeypatch):
    monkeypatch.setattr("postlie.framework.linear.images._LOOSE_TERMS", 500)
    images = Images(long_image)
    for _ in range(2):
        assert all(images[n] == long_image(n) for n in range(50))
        assert len(images) < 10
    assert images.apply({1: 1, 2: 3, 49: -1}) == linear(long_image, {1: 1, 2: 3, 49: -1})


def test_long_sums_of_products_agree_with_short_ones():
    H = pl.enveloping(pl.FreePostLie()).star_algebra()
    A, B = (H("[] [] [] - 2 [[]] []") ** 2).raw_terms, H("3 [] + [[]]").raw_terms
    summands = [(2, A, B), (-1, B, A), (1, A, H.unit_terms), (1, {("[]",): 1}, A)]
    expected = combination(*((c, bilinear(H.multiply_memo, x, y)) for c, x, y in summands))
    assert H.multiply_memo.apply_to_products(summands) == expected


def test_caches_forget_the_oldest_tables_but_never_within_a_recursion(monkeypatch):
    monkeypatch.setenv("POSTLIE_MAX_TERMS", "20000")
    wide = dict.fromkeys(range(1000), 1)
    old, new = Cache(lambda n: wide), Cache(lambda n: new[n - 1] if n > 0 else wide)
    old[0]
    assert new[500] == wide
    assert len(new) == 501
    for n in range(1000):
        new[-n - 1]
    assert not old
    assert len(new) < 200
