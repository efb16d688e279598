from collections import Counter
from itertools import combinations, product

import pytest

from postlie.arithmetic.combinatorics import trees, words


@pytest.mark.parametrize(
    ("labels", "ordered", "expected"),
    [
        ([""], True, [1, 1, 2, 5, 14, 42, 132]),
        ([""], False, [1, 1, 2, 4, 9, 20, 48, 115, 286]),
        (["a", "b"], True, [2, 4, 16, 80]),
        (["a", "b"], False, [2, 4, 14, 52]),
    ],
)
def test_trees_are_counted_and_listed_as_published(labels, ordered, expected):
    listed = trees.trees_by_size(dict.fromkeys(labels, 1), len(expected), ordered=ordered)
    assert [len(set(layer)) for layer in listed[1:]] == expected
    assert (
        trees.count_trees(dict.fromkeys(labels, 1), len(expected), ordered=ordered)[1:] == expected
    )


def test_unordered_trees_are_the_classes_of_planar_ones():
    planar = trees.trees_by_size({"a": 1, "ab": 1}, 5, ordered=True)[5]
    assert {trees.unordered(t) for t in planar} == {
        *trees.trees_by_size({"a": 1, "ab": 1}, 5, ordered=False)[5]
    }
    assert all(trees.add_root(trees.branches(t), trees.root_label(t)) == t for t in planar)


@pytest.mark.parametrize("text", ["", "[", "]", "[][]", "[]]", "a[]", "[]x", "[x]", "][", 3, "[ ]"])
def test_what_is_no_tree(text):
    assert not trees.is_tree(text, [""])


def test_lyndon_words_are_the_least_of_their_rotations():
    for word in product(range(3), repeat=5):
        rotations = [word[k:] + word[:k] for k in range(1, 5)]
        assert words.is_lyndon(word) == all(word < other for other in rotations)
        if words.is_lyndon(word):
            cut = words.standard_cut(word)
            assert words.is_lyndon(word[:cut])
            assert cut == min(k for k in range(1, 5) if words.is_lyndon(word[k:]))


def test_unshuffles_agree_with_choosing_subsets():
    word = tuple("aabab")
    subsets = [s for size in range(6) for s in combinations(range(5), size)]
    expected = Counter(
        (tuple(word[i] for i in s), tuple(word[i] for i in range(5) if i not in s)) for s in subsets
    )
    assert words.unshuffles(word) == expected


def test_multisets_of_one_letter_of_each_size_are_partitions():
    assert words.count_multisets([0] + [1] * 8, 8) == [1, 1, 2, 3, 5, 7, 11, 15, 22]
