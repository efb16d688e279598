"""Multi-indices and decorated trees."""

from collections import Counter
from random import Random
from xml.etree import ElementTree

import pytest

import postlie as pl

INDICES = pl.MultiIndices()
TYPED = pl.DecoratedTrees(2, 1, edges="K J", noises="xi eta")


def dimensions(g, degree):
    counts = Counter(map(g.size, g.basis(degree)))
    assert g.counts_by_size(degree) == [counts[n] for n in range(degree + 1)]
    return g.counts_by_size(degree)[1:]


def test_multi_indices_are_the_free_novikov_algebra():
    novikov = pl.variety("pre-lie").where("(x |> y) |> z == (x |> z) |> y").free("x")
    assert dimensions(INDICES, 5) == dimensions(novikov, 5)
    assert dimensions(INDICES, 10) == [1, 1, 2, 3, 5, 7, 11, 15, 22, 30]
    assert pl.verify(INDICES, 6, ["axioms", "(x |> y) |> z == (x |> z) |> y"]).ok


def test_a_tree_goes_to_the_numbers_of_branches_of_its_nodes():
    f = INDICES.from_trees
    assert f("[[[]][]]") == f("[[[][]]]") == INDICES("z0^2 z1 z2")
    assert f("[[][][]]") == INDICES("z0^3 z3")
    assert {key for t in f.domain.basis(6) for key in f(t).terms()} == set(INDICES.basis(6))
    assert pl.verify(f, 4).ok


@pytest.mark.parametrize(
    ("g", "expected"),
    [
        (pl.DecoratedTrees(1, 1), [2, 3, 8, 24, 78, 264]),
        (pl.DecoratedTrees(2, 1), [4, 9, 42]),
        # Two kinds of node and no derivative: X and I(ξ?), then I(ξ? X) and I(ξ? I(ξ?)).
        (pl.DecoratedTrees(1, 0, noises="xi"), [3, 6]),
    ],
    ids=str,
)
def test_the_numbers_of_decorated_trees(g, expected):
    assert dimensions(g, len(expected)) == expected


@pytest.mark.parametrize(
    ("g", "degree"),
    [
        (pl.DecoratedTrees(1, 3), 5),
        (pl.DecoratedTrees(2, 2), 3),
        (pl.DecoratedTrees(1, 1, edges="K J", noises="xi"), 3),
    ],
    ids=str,
)
def test_decorated_trees_are_post_lie(g, degree):
    assert pl.verify(g, degree, "axioms").ok


def test_large_trees_are_sampled_without_a_list():
    keys = [TYPED.random_key(Random(seed), 1 + seed % 9, 9) for seed in range(50)]
    assert [TYPED.size(key) for key in keys] == [1 + seed % 9 for seed in range(50)]
    assert all(TYPED.key_of(TYPED.name_of(key)) == key for key in keys)
    assert pl.verify(TYPED, 10, "axioms", samples=20).ok


def test_the_operations_by_hand():
    g = pl.DecoratedTrees(2, 3)
    assert g("[I{1,2}, X2]") == g("I{1,1}")
    assert g("[I{0,2}, X1]") == g("I{1,1} |> X1") == 0
    assert g("X2 |> I{0,0: I(1,0)}") == g("I{0,0: X2 I(1,0)} + I{0,0: I(1,0: X2)}")
    assert g("I{2,1} |> I{0,0: X1^3}") == g(
        "I{0,0: X1^3 I(2,1)} + 3 I{0,0: X1^2 I(1,1)} + 3 I{0,0: X1 I(0,1)}"
    )


def test_without_marks_they_are_rooted_trees():
    g, trees = pl.DecoratedTrees(1, 0, edges="a b"), pl.FreePreLie("a b")
    f = trees.lift([g("a{0}"), g("b{0}")])
    assert f("a[b[]b[a[]]]") == g("a{0: b(0) b(0: a(0))}")
    for tree in map(trees.monomial, trees.basis(4)):
        assert pl.symmetry(f(tree)) == pl.symmetry(tree)
        assert pl.enveloping(g)(f(tree)).dual_coproduct() == (
            pl.enveloping(trees)(tree).dual_coproduct().map(f, f)
        )


def test_one_tree_in_four_dimensions_needs_no_others():
    g = pl.DecoratedTrees(4, 2, noises="Xi")
    U, tree = pl.enveloping(g), "I{0,0,0,0: Xi I(0,0,0,0: Xi)}"
    derived = U(tree.replace("{0,0", "{2,0"))
    assert pl.pairing(derived.star(U("X1^2")), tree) == 1
    assert pl.pairing(pl.tensor(derived, U("X1^2")), U(tree).dual_coproduct()) == 1


@pytest.mark.parametrize(
    ("g", "degree"), [(INDICES, 5), (pl.DecoratedTrees(), 4), (TYPED, 1)], ids=str
)
def test_text_reads_back(g, degree):
    for parent in g, pl.enveloping(g), g.double(), pl.truncate(g, degree):
        x = parent.sum(n * parent.monomial(key) for n, key in enumerate(parent.basis(degree), 1))
        assert parent(str(x)) == x


def test_the_order_of_factors_is_free():
    assert str(TYPED("K{1,0: J(0,0: 1) X2*xi K(0,1) X2}")) == "K{1,0: X2^2 xi K(0,1) J(0,0)}"
    assert INDICES("(z0 + z1 z0) z1") == INDICES("z{1,1,0} + z{1,2}")


@pytest.mark.parametrize(
    ("g", "text", "message"),
    [
        (INDICES, "z0 z0", "is -2, not −1"),
        (INDICES, "z1 |> z0", "no multi-index"),
        (TYPED, "K{0}", "must lie in ℕ"),
        (TYPED, "K{1,1}", "past derivatives=1"),
        (TYPED, "K{0,0: I(0,0)}", "no type of edge"),
        (TYPED, "K{0,0: xi eta}", "at most one noise"),
        (TYPED, "K{0,0: X3}", "neither a noise"),
        (TYPED, "K{0,0: K(0,0}", "is no tree"),
        (TYPED, "K{0,0:" + " K(0,0:" * 200 + ")" * 200 + "}", "height"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_text(g, text, message):
    with pytest.raises(pl.PostLieError, match=message):
        g(text)


@pytest.mark.parametrize(
    "options",
    [{"dimension": 0}, {"derivatives": -1}, {"edges": []}, {"noises": "X1"}, {"noises": "I"}],
)
def test_bad_options(options):
    with pytest.raises(pl.PostLieError):
        pl.DecoratedTrees(**options)


def test_pictures_have_the_marks():
    tree = TYPED("K{1,0: X1^2 xi J(0,1)}")
    assert pl.latex(tree) == r"K_{1,0}(X_{1}^{2}\,\xi\,J_{0,1}(1))".replace(r"\xi", r"\xi ")
    for value in tree, pl.enveloping(TYPED)(tree) ** 2, TYPED.double()(tree):
        drawn = pl.latex(value, tikz=True)
        assert all(mark in drawn for mark in (r"\draw", "K_{1,0}", "J_{0,1}", "X_{1}^{2}", r"\xi"))
    texts = ElementTree.fromstring(pl.svg(tree)).itertext()
    assert sorted(texts) == sorted(["K", "1,0", "J", "0,1", "X", "1", "2", "ξ"])
    assert pl.latex(pl.enveloping(INDICES)("z0 z{2,0,1}")) == r"z_{0}\,(z_{0}^{2}\,z_{2})"


@pytest.mark.parametrize("suffix", ["json", "toml"])
@pytest.mark.parametrize("g", [INDICES, TYPED, TYPED.over(pl.ring("k"))], ids=str)
def test_files(g, suffix, tmp_path):
    for value in g, g.sum(map(g.monomial, g.basis(2)[-5:])):
        pl.save(value, tmp_path / f"value.{suffix}")
        assert pl.load(tmp_path / f"value.{suffix}") == value


def test_exponents_that_are_no_multi_index_are_explained_in_words_too():
    with pytest.raises(pl.ParseError, match="is no multi-index"):
        pl.enveloping(pl.MultiIndices())("z0 z{2,1}")
