from itertools import count
from types import SimpleNamespace

import pytest

import postlie as pl

PLANAR, ROOTED, COLOURED = pl.FreePostLie(), pl.FreePreLie(), pl.FreePostLie("a b c")


def trees(g, degree):
    elements = map(g.monomial, g.basis(degree))
    return [x for x in elements if "," not in str(x)]


@pytest.mark.parametrize("g", [PLANAR, ROOTED, COLOURED, pl.FreePreLie("a b"), pl.FreePreLie("a")])
def test_round_trips(g):
    for tree in trees(g, 4):
        assert pl.from_nested_list(g, pl.to_nested_list(tree)) == tree
        assert pl.from_level_sequence(g, *pl.to_level_sequence(tree, start=0, labels=True)) == tree


def test_a_nested_list_is_the_text_of_its_tree():
    for tree in trees(PLANAR, 6):
        assert PLANAR(repr(pl.to_nested_list(tree))) == tree


def test_the_forms_of_kauri():
    # kauri 2.3.0: list_repr, level_sequence() and color_sequence() of one tree.
    tree = pl.from_nested_list(COLOURED, ((1,), ((0,), 1), 2))
    assert tree == COLOURED("c[b b[a]]")
    assert pl.to_nested_list(tree) == [[1], [[0], 1], 2]
    assert pl.to_level_sequence(tree, start=0, labels=True) == ([0, 1, 1, 2], [2, 1, 1, 0])
    assert pl.from_nested_list(ROOTED, ((0,), ((0,), 0), 0)) == ROOTED("[[][[]]]")


def test_a_tree_of_kauri_stands_for_its_list():
    tree = SimpleNamespace(list_repr=((1,), ((0,), 1), 2))
    assert pl.from_nested_list(COLOURED, tree) == COLOURED("c[b b[a]]")
    with pytest.raises(pl.OperandError, match="one at a time"):
        pl.from_nested_list(COLOURED, SimpleNamespace(tree_list=(tree,)))


def test_an_unordered_tree_has_the_greatest_of_its_level_sequences():
    sequences = {}
    for tree in trees(PLANAR, 7):
        sequences.setdefault(ROOTED(str(tree)), []).append(pl.to_level_sequence(tree))
    assert len(sequences) == 1 + 1 + 2 + 4 + 9 + 20 + 48
    assert all(pl.to_level_sequence(tree) == max(found) for tree, found in sequences.items())


def test_trees_in_the_enveloping_algebras():
    U = pl.enveloping(PLANAR)
    for algebra in U, U.star_algebra(), PLANAR.double(), PLANAR.over(pl.ring(["k"])):
        tree = pl.from_level_sequence(algebra, (1, 2, 2))
        assert tree.parent == algebra
        assert pl.to_nested_list(tree) == [[], []]


def test_deep_trees():
    tree = pl.from_level_sequence(PLANAR, range(1000))
    assert pl.from_nested_list(PLANAR, pl.to_nested_list(tree)) == tree
    assert pl.to_level_sequence(tree, start=0) == list(range(1000))


def test_a_list_that_contains_itself():
    loop = []
    loop.append(loop)
    with pytest.raises(pl.LimitError, match="nesting"):
        pl.from_nested_list(PLANAR, loop)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (pl.from_nested_list, (PLANAR, "[[]]"), "list of its branches"),
        (pl.from_nested_list, (PLANAR, [1, []]), "list of its branches"),
        (pl.from_nested_list, (PLANAR, [None]), "label"),
        (pl.from_nested_list, (PLANAR, [[1], 0]), "no generator number 1"),
        (pl.from_nested_list, (COLOURED, [[], 0]), "needs a label"),
        (pl.from_nested_list, (COLOURED, ["d"]), "'d' is not a generator"),
        (pl.from_nested_list, (COLOURED, [-1]), "at least 0"),
        (pl.from_nested_list, (pl.gl(2), []), "algebra of trees"),
        (pl.from_level_sequence, (PLANAR, []), "empty"),
        (pl.from_level_sequence, (PLANAR, [1, 3]), "entry 2"),
        (pl.from_level_sequence, (PLANAR, [1, 2, 1]), "entry 3"),
        (pl.from_level_sequence, (PLANAR, [1, 2.0]), "integer"),
        (pl.from_level_sequence, (PLANAR, count()), "list of integers"),
        (pl.from_level_sequence, (COLOURED, [1, 2], ["a"]), "2 levels but 1 labels"),
        (pl.to_nested_list, (PLANAR("2 []"),), "not one tree"),
        (pl.to_nested_list, (PLANAR("bracket([], [[]])"),), "not one tree"),
        (pl.to_nested_list, (pl.enveloping(ROOTED)("[] []"),), "not one tree"),
        (pl.to_level_sequence, (PLANAR.zero(),), "not one tree"),
        (pl.to_level_sequence, ("[[]]",), "expected a tree"),
    ],
)
def test_refusals(function, arguments, message):
    with pytest.raises(pl.PostLieError, match=message):
        function(*arguments)
