from hypothesis import given, strategies as st

from postlie.framework.linear.images import Images
from postlie.framework.linear.terms import linear


def long_image(n):
    return {(k % 97, "word"): (-1) ** k for k in range(n, n + 90)}


@given(st.lists(st.dictionaries(st.integers(0, 200), st.sampled_from([-2, -1, 1])), max_size=4))
def test_numbering_the_keys_changes_no_sum(sums):
    images = Images(long_image)
    for terms in [dict.fromkeys([0, 1, 97, 98], 1), *sums]:
        assert images.apply(terms) == linear(long_image, terms)
