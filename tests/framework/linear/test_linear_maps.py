import pickle

import pytest
import sympy

import postlie as pl


def test_kernel_image_and_rank_in_finite_dimension():
    g = pl.gl(2)
    ad = pl.linear_map(g, g, g("E12").bracket)
    assert ad.rank() == len(ad.image()) == 2
    assert {*ad.kernel()} == {g("E12"), g("E11 + E22")}
    assert pickle.loads(pickle.dumps(ad))("E21") == g("E11 - E22")
    assert ad.as_dict()["values"]["E21"] == "E11 - E22"
    assert r"\mapsto" in pl.latex(ad)


def test_a_transpose_has_the_transposed_matrix():
    g, h = pl.from_table("a b c"), pl.from_table("x y")
    f = pl.linear_map(g, h, ["x + 2 y", 0, "3 x"])
    assert [f.transpose()(x) for x in "xy"] == [g("a + 3 c"), g("2 a")]
    assert f.transpose().transpose() is f


def test_the_transpose_of_a_graded_map():
    U = pl.enveloping(pl.FreePostLie())
    graft = pl.linear_map(U, U, lambda A: U("[]") @ A)
    prune = graft.transpose()
    assert (prune("[[][]]"), prune("[] [[]]"), prune(1)) == (U("[[]]"), U("[] []"), 0)
    assert [prune.rank(n + 1) for n in range(5)] == [graft.rank(n) for n in range(5)]
    with pytest.raises(pl.PostLieError, match="by 0 and by 1"):
        pl.linear_map(U, U, lambda A: A + graft(A)).transpose()("[]")


def test_primitives_are_the_kernel_of_the_reduced_coproduct():
    U = pl.enveloping(pl.FreeLie("x y"))

    def reduced(A):
        return A.coproduct() - pl.tensor(A, U.one()) - pl.tensor(U.one(), A)

    f = pl.linear_map(U, U.one().coproduct().parent, reduced)
    assert [len(f.kernel(n)) for n in range(1, 7)] == [2, 1, 2, 3, 6, 9]
    assert all(x.is_primitive() for x in f.kernel(4))


def test_a_map_to_the_scalars():
    g = pl.gl(2)
    trace = pl.linear_map(g, pl.QQ, {"E11": 1, "E22": 1})
    assert (trace("3 E11 + E12"), len(trace.kernel()), trace.image()) == (3, 3, [1])
    assert trace.transpose()(2) == g("2 E11 + 2 E22")


def test_a_family_of_maps_says_where_its_rank_may_drop():
    g = pl.from_table("x y z", parameters="k")
    f = pl.linear_map(g, g, ["k x + y", "x + k y", "x"])
    (relation,) = f.kernel()
    assert f.rank() == 2
    assert not pl.linear_map(relation.parent, relation.parent, f)(relation)
    singular = pl.linear_map(g, g, ["k x + y", "x + k y", "z"])
    assert [*map(str, singular.nonzero())] == ["k - 1", "k + 1"]


def test_morphisms_and_maps_of_hopf_algebras_are_linear_maps():
    free, g = pl.FreePreLie(), pl.MultiIndices()
    assert [len(g.from_trees.kernel(n)) for n in range(1, 6)] == [0, 0, 0, 1, 4]
    assert g.from_trees.kernel(4)[0].parent == free
    words = pl.convolution(pl.enveloping(pl.FreeLie("x y")))
    assert [words.eulerian().rank(n) for n in range(1, 5)] == [2, 1, 2, 3]
    assert pl.isomorphism(pl.FreePostLie()).rank(4) == 14


def test_what_has_no_finite_parts_is_refused():
    class Window(pl.LieAlgebra):
        def basis(self, degree):
            return range(-degree, degree + 1)

        def bracket_on_basis(self, m, n):
            return {m + n: n - m}

    f = pl.linear_map(g := Window(), g, lambda x: x)
    with pytest.raises(pl.PostLieError, match="give a size"):
        f.rank()
    with pytest.raises(pl.PostLieError, match="no finite part"):
        f.rank(2)
    with pytest.raises(pl.LimitError):
        pl.MultiIndices().from_trees.rank(40)


@pytest.mark.parametrize("values", [["x"], {"w": "x"}, {"x": "w"}, "x", lambda x: None, 3])
def test_faulty_values_are_refused_at_once(values):
    g = pl.from_table("x y")
    with pytest.raises(pl.PostLieError):
        pl.linear_map(g, g, values)


def test_the_relation_of_ihara_and_takao():
    g = pl.example("ihara")
    s = {1: g("y")}
    for n in range(2, 10):
        s[n] = g("x").bracket(s[n - 1])
    assert pl.linear_relations([s[3].double_bracket(s[9]), s[5].double_bracket(s[7])]) == [(1, -3)]


def test_relations_agree_with_sympy():
    g = pl.from_table("a b c")
    rows = [(1, 2, 3), (0, 0, 0), (2, 4, 6), (1, 0, 1), (0, 1, 1)]
    elements = [g.sum(c * x for c, x in zip(row, g.generators(), strict=True)) for row in rows]
    found = sympy.Matrix([[*map(int, x)] for x in pl.linear_relations(elements)])
    assert found.rank() == found.rows == len(sympy.Matrix(rows).T.nullspace())
    assert (found * sympy.Matrix(rows)).is_zero_matrix


def test_relations_need_elements_of_one_module():
    g = pl.FreeLie("x y")
    U = pl.enveloping(g)
    assert pl.linear_relations([g("[x, y]"), U("x y"), U("y x")]) == [(1, -1, 1)]
    assert pl.linear_relations([]) == []
    for elements in [g("x"), pl.gl(2)("E11")], [g("x"), "y"], g("x"):
        with pytest.raises(pl.OperandError):
            pl.linear_relations(elements)
