import pytest

import postlie as pl

SL2 = pl.example("sl2-triangular")
WITT = pl.example("witt")
HEISENBERG = pl.from_table("x y z", bracket={"x,y": "z"})


def is_morphism(f):
    return pl.verify(f, degree=2).ok


def test_so3_is_sl2_over_the_gaussian_rationals():
    g = pl.change_basis(pl.sl(2), {"u": "I H1/2", "v": "(E12 - E21)/2", "w": "I (E12 + E21)/2"})
    u, v, w = g.generators()
    assert (u.bracket(v), v.bracket(w), w.bracket(u)) == (w, u, v)
    assert is_morphism(g.inclusion)
    assert g.inclusion.inverse.compose(g.inclusion) == pl.morphism(g, g, [u, v, w])


def test_a_change_of_basis_assumes_only_the_determinant():
    g = pl.change_basis(HEISENBERG, ["a x + b y", "c x + d y", "z"], parameters="a b c d")
    assert g.basis() == ["b1", "b2", "z"]
    assert [str(p) for p in g.ring.nonzero] == ["b*c - a*d"]
    assert g("[b1, b2]") == g("(a d - b c) z")
    assert is_morphism(g.specialize(a=0, b=1, c=1, d=0).inclusion)


def test_a_basis_that_degenerates_gives_the_limit_of_the_table():
    sl2 = pl.lie_algebra("sl2")
    limit = pl.change_basis(sl2, ["t e", "f/t", "h"], parameters="t").specialize(t=0)
    assert limit("[b1, b2]") == limit("h")
    contracted = pl.change_basis(sl2, ["t e", "t f", "t^2 h"], parameters="t").specialize(t=0)
    assert contracted == pl.from_table("b1 b2 b3", {"b1,b2": "b3"})
    with pytest.raises(pl.PostLieError, match=r"b1 in bracket\(e, f\).*pole"):
        pl.change_basis(sl2, ["e", "f", "t h"], parameters="t").specialize(t=0)
    family = pl.from_table("x y", {"x,y": "k y"}, parameters="k", nonzero="k")
    with pytest.raises(pl.PostLieError, match="must not be zero"):
        pl.change_basis(family, ["t x", "y"], parameters="t").specialize(k=0, t=0)


def test_a_constant_determinant_assumes_nothing():
    g = pl.change_basis(HEISENBERG, ["(1 + k) x + k y", "k x + (k - 1) y", "z"], parameters="k")
    assert g.ring == pl.ring("k")
    assert g("[b1, b2]") == g("-z")


def test_a_rotation_modulo_its_equation():
    ring = pl.ring("c s", equations=["c^2 + s^2 == 1"])
    g = pl.change_basis(HEISENBERG.over(ring), ["c x + s y", "c y - s x", "z"])
    assert g.ring == ring
    assert g("[b1, b2]") == g("z")
    assert g.inclusion.inverse("x") == g("c b1 - s b2")


def test_equations_with_two_components_allow_only_constant_pivots():
    g = HEISENBERG.over(pl.ring("a b", equations=["a b"]))
    assert pl.change_basis(g, ["x + a y", "y", "z"])("[b1, y] - z") == 0
    with pytest.raises(pl.PostLieError, match="components"):
        pl.change_basis(g, ["a x", "y", "z"])


@pytest.mark.parametrize(
    ("construction", "algebra", "vectors", "cause"),
    [
        (pl.change_basis, SL2, ["e", "f"], "does not contain h"),
        (pl.change_basis, SL2, ["e", "f", "e + f"], r"e \+ f is a linear combination"),
        (pl.change_basis, SL2, {"2a": "e"}, "not a name"),
        (pl.change_basis, WITT, ["L{0}"], "no finite basis"),
        (pl.subalgebra, SL2, ["e", "f"], r"not a subalgebra: \[e, f\] = h"),
        (pl.subalgebra, SL2, ["f + h + e"], r"\(e \+ f \+ h\) ▷ \(e \+ f \+ h\) = -2 f \+ h"),
        (pl.subalgebra, SL2, [HEISENBERG("x")], "entry 1 of the basis: .*not an element"),
        (pl.subalgebra, SL2, 3, "must be a list"),
        (pl.quotient, SL2, ["e"], r"not an ideal: \[f, e\] = -h"),
        (pl.quotient, pl.matrix_pre_lie(2), ["E11", "E12"], "E21 ▷ E11 = E21"),
        (pl.quotient, pl.matrix_pre_lie(2), ["E11", "E21"], "E11 ▷ E12 = E12"),
        (pl.quotient, WITT, ["L{0}"], "finite dimension"),
        (pl.truncate, WITT, 3, "not graded"),
        (pl.truncate, HEISENBERG, 1, r"\[x, y\] = z is not of size 2"),
        (pl.truncate, pl.from_derivations(pl.FreeLie("x y"), {"y": "f"}), 2, "not graded"),
        (pl.truncate, pl.FreePostLie(), 0, "at least 1"),
        (pl.truncate, pl.FreePostLie(), 40, "dimension limit"),
        (pl.direct_sum, SL2, "sl2", "expected a Lie algebra"),
    ],
)
def test_refusals_name_a_witness(construction, algebra, vectors, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        construction(algebra, vectors)


def test_a_window_is_not_truncated():
    class Abelian(pl.LieAlgebra):
        def basis(self, degree):
            return range(degree)

        def bracket_on_basis(self, a, b):
            return {}

    with pytest.raises(pl.PostLieError, match="only a window"):
        pl.truncate(Abelian(), 3)


def test_generating():
    assert pl.subalgebra(pl.sl(3), ["E12", "E23", "E31"], generate=True).dimension == 8
    assert pl.subalgebra(pl.sl(3), ["E12", "E12", "E23"], generate=True).basis()[-1] == "E13"
    assert pl.quotient(SL2, "e", generate=True).dimension == 0
    with pytest.raises(pl.PostLieError, match="may never end"):
        pl.subalgebra(WITT, ["L{1}", "L{2}"], generate=True)


def test_the_serre_relations_give_the_positive_roots_of_g2():
    relations = ["[x, [x, [x, [x, y]]]]", "[y, [y, x]]"]
    g = pl.quotient(pl.truncate(pl.FreeLie("x y"), 6), relations, generate=True)
    assert [g.size(key) for key in g.basis()] == [1, 1, 2, 3, 4, 5]
    assert pl.verify(g.projection, laws="morphism_bracket").ok


def test_a_quotient_depends_only_on_the_ideal():
    g = pl.quotient(HEISENBERG, ["z", "x - 2 y"])
    assert g == pl.quotient(HEISENBERG, ["x - 2 y + z", "3 z", "z"])
    assert g.projection("y + z") == g("x/2")
    with pytest.raises(pl.PostLieError, match="y is not in the basis"):
        g("y")


def test_a_name_that_lost_its_letter_still_reads_back():
    g = pl.quotient(pl.truncate(pl.FreeLie("x y z"), 2), ["y - k x"], generate=True, parameters="k")
    assert all(g(str(x)) == x for x in g.generators())
    assert g.projection("[y, z]") == g("k [x, z]")


def test_truncations_have_the_published_dimensions():
    assert pl.truncate(pl.FreePostLie(), 6).dimension == 1 + 1 + 3 + 8 + 25 + 75
    assert pl.truncate(pl.FreePreLie(), 6).dimension == 1 + 1 + 2 + 4 + 9 + 20
    assert not isinstance(pl.truncate(pl.FreeLie("x y"), 2), pl.PostLieAlgebra)


def test_a_truncation_is_graded_and_proved():
    free = pl.FreePostLie()
    g = pl.truncate(free, 4)
    assert g.projection("[[]] |> ([] + [[][]])") == g("[[[]]]")
    assert pl.verify(g, laws="associator")["associator"].status == "proved"
    assert pl.verify(g.projection, degree=5).ok
    assert len(pl.enveloping(g).basis(4)) == len(pl.enveloping(free).basis(4))
    assert pl.truncate(g, 2).dimension == 2
    with pytest.raises(pl.PostLieError, match="not in the basis"):
        g("[[[[[]]]]]")


def test_direct_sums():
    g = pl.direct_sum(SL2, HEISENBERG)
    assert g("[e + x, f + y] + (f + x) |> e") == g("2 h + z")
    assert all(map(is_morphism, g.inclusions + g.projections))
    assert g.projections[0].compose(g.inclusions[0]) == pl.morphism(SL2, SL2, SL2.generators())
    assert g.projections[1].compose(g.inclusions[0]) == pl.morphism(SL2, HEISENBERG, {})


def test_a_direct_sum_of_infinite_algebras():
    g = pl.direct_sum(WITT, pl.FreeLie("x y"), pl.example("heisenberg-family"))
    assert str(g("[L_1{1} + x_2, L_1{-1}] + x_3 |> x_3")) == "2 L_1{0} + a z_3"
    assert g.projections[1](g("[x_2, y_2] + L_1{0}")) == pl.FreeLie("x y")("[x, y]")
    assert str(g("[y_2, [x_2, y_2]]")) == "-[[x_2, y_2], y_2]"
    for text in "x_4", "q_2", "x", "L_2{0}":
        with pytest.raises(pl.PostLieError):
            g(text)


def test_a_morphism_commutes_with_the_isomorphism():
    free, g = pl.FreePostLie("a b"), pl.example("sl2-triangular")
    f, phi = pl.morphism(free, g, ["e + h", "f"]), pl.isomorphism(free)
    for A in phi.domain("b a b"), phi.domain("a[b[]] a - 2"):
        assert f(A).parent == pl.isomorphism(g).domain
        assert pl.isomorphism(g)(f(A)) == f(phi(A))
    assert f(pl.enveloping(free)("b a")) == pl.enveloping(g)("f (e + h)")
