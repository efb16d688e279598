"""Convolution, idempotents, primitives, and the substitution coproduct."""

import pickle
from functools import reduce
from itertools import pairwise, permutations, product
from math import comb, prod

import pytest
from gmpy2 import mpq

import postlie as pl

TREES = pl.FreePreLie()
FORESTS = pl.enveloping(TREES)
CK = FORESTS.dual_algebra()
WORDS = pl.enveloping(pl.FreeLie("a b c d"))
ALGEBRAS = [
    CK,
    pl.enveloping(pl.FreePostLie()).dual_algebra(),
    pl.enveloping(pl.MultiIndices()).star_algebra(),
    pl.enveloping(pl.DecoratedTrees(1, 0)),
]


@pytest.mark.parametrize("H", ALGEBRAS, ids=str)
def test_idempotents_and_inverses(H):
    maps = pl.convolution(H)
    identity, eulerian = maps.identity(), [maps.eulerian(k) for k in range(5)]
    assert identity.inverse().values(4) == maps(pl.HopfElement.antipode).values(4)
    assert sum(eulerian).values(4) == eulerian[1].exp().values(4) == identity.values(4)
    for e, f in product(eulerian[1:3], repeat=2):
        assert e.compose(f).values(4) == (e.values(4) if e is f else {})
    assert maps.dynkin().compose(maps.dynkin()).values(4) == maps.dynkin().values(4) != {}
    assert ((3 * identity) ** -2 * identity**2 * 9).values(4) == {H.one(): H.one()}


def test_the_eulerian_idempotent_has_solomons_coefficients():
    def term(order):
        descents = sum(x > y for x, y in pairwise(order))
        return WORDS(" ".join(order)) * mpq((-1) ** descents, 4 * comb(3, descents))

    assert pl.convolution(WORDS).eulerian()("a b c d") == sum(map(term, permutations("abcd")))


def test_the_dynkin_idempotent_is_a_nested_bracket():
    nested = reduce(pl.AlgebraElement.bracket, WORDS.lie_algebra.generators())
    assert pl.convolution(WORDS).dynkin()("a b c d") == nested / 4


def test_a_filtered_product_allows_only_the_eulerian_idempotent():
    maps = pl.convolution(pl.enveloping(pl.gl(2)))
    assert maps.eulerian()("E12 E21") == pl.gl(2)("[E12, E21]/2")
    with pytest.raises(pl.PostLieError, match="not graded"):
        maps.dynkin()("E12 E21")


def test_characters_multiply_like_their_series():
    scalars = pl.convolution(CK, pl.QQ)
    values = [{"[]": 2, "[[]]": -1, "[[][]]": 3}, {"[]": 1, "[[[]]]": 5}]
    (a, b), (S, T) = map(scalars.character, values), (pl.character(TREES, v, 4) for v in values)
    for f, series in [
        (a * b, S.star(T)),
        (a.inverse(), S.star_inverse()),
        (a.log(), pl.log_star(S)),
    ]:
        assert f.values(4) == scalars(lambda w, series=series: pl.pairing(series, w)).values(4)
    assert (a * b).is_character(4)
    assert a.log().is_infinitesimal_character(4)
    assert not (a + b - 1).is_character(4)
    assert not (a - 1).is_infinitesimal_character(4)


def test_the_exact_flow_is_an_exponential():
    R = pl.ring("h")
    flow = pl.convolution(CK, R)({"[]": "h"}).exp()
    for tree in map(TREES.monomial, TREES.basis(5)):
        assert flow(tree) == R("h") ** str(tree).count("[") * (1 / pl.tree_factorial(tree))


def test_characters_of_shuffles_and_into_an_algebra():
    shuffles = pl.enveloping(pl.FreeLie("x y")).dual_algebra()
    xy, yx = shuffles.monomial(("x", "y")), shuffles.monomial(("y", "x"))
    path = pl.convolution(shuffles, pl.QQ).character({"x": 2, "y": 3, yx: 1})
    assert (path(xy), path(yx), path.is_character(4)) == (5, 1, True)
    words = shuffles.enveloping_algebra
    swap = pl.convolution(words, WORDS).character({"x": "b", "y": "a + c"})
    assert swap("x y x") == WORDS("b (a + c) b")
    with pytest.raises(pl.PostLieError, match="break a relation"):
        pl.convolution(CK, WORDS).character({"[]": "a", "[[]]": "b"})("[] [[]]")


def test_primitives():
    # Broadhurst and Kreimer; and the Catalan numbers, as the algebra of words is cofree.
    assert [len(CK.primitives(n)) for n in range(9)] == [0, 1, 1, 1, 2, 3, 8, 16, 41]
    assert [len(ALGEBRAS[1].primitives(n)) for n in range(1, 6)] == [1, 1, 2, 5, 14]
    for H in ALGEBRAS:
        assert len(H.primitives(4)) == len(pl.HopfAlgebra.primitives(H, 4)) > 0
        for x in H.primitives(4):
            assert x.coproduct() == pl.tensor(x, H.one()) + pl.tensor(H.one(), x) != 0


def test_primitives_of_a_family_state_their_assumption():
    g = pl.from_table("x z", product={"x,x": "k z"}, parameters="k", sizes=[1, 2])
    (x,) = pl.enveloping(g).dual_algebra().primitives(2)
    assert len(x) == 2
    assert len(x.coproduct()) == 4


class GroupAlgebra(pl.HopfAlgebra):
    dimension = 2

    def basis(self, degree):
        return [0, 1]

    def unit_on_basis(self):
        return {0: 1}

    def multiply_on_basis(self, a, b):
        return {a ^ b: 1}

    def coproduct_on_basis(self, a):
        return {(a, a): 1}

    def counit_on_basis(self, a):
        return 1

    def antipode_on_basis(self, a):
        return {a: 1}


class Misgraded(GroupAlgebra):
    def size(self, key):
        return key


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda maps: pl.convolution(TREES), "expected a Hopf algebra"),
        (lambda maps: pl.convolution(CK, 3), "codomain"),
        (lambda maps: pl.convolution(GroupAlgebra()), "not connected"),
        (lambda maps: Misgraded().primitives(1), "not graded"),
        (lambda maps: pl.convolution(Misgraded()).eulerian()("e{1}"), "not graded"),
        (lambda maps: pl.convolution(CK, pl.QQ).identity(), "to itself"),
        (lambda maps: maps.identity().exp(), r"f\(1\) = 0"),
        (lambda maps: maps({}).log(), r"f\(1\) = 1"),
        (lambda maps: maps({}).inverse(), "other than 0"),
        (lambda maps: maps(3), "function or a dictionary"),
        (lambda maps: maps({"2 []": 1}), "not a basis element"),
        (lambda maps: maps.character({"[]": 1, "[] []": 2}), "break a relation"),
        (lambda maps: maps.unit() * pl.convolution(WORDS).unit(), "cannot combine"),
        (lambda maps: maps.unit() == maps.unit(), "up to a degree"),
        (lambda maps: CK.primitives(40), "limit"),
        (lambda maps: CK("[]").coproduct().map(None), "each of the 2 factors"),
        (lambda maps: ALGEBRAS[1].enveloping_algebra(1).substitution_coproduct(), "unordered"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(pl.PostLieError, match=message):
        call(pl.convolution(CK))


def test_a_map_shows_its_first_values():
    e = pl.convolution(CK).eulerian()
    assert e.as_dict()["values"]["[[]]"] == "-1/2 [] [] + [[]]"
    assert r"\mapsto" in pl.latex(e)


def test_maps_on_the_factors_of_a_tensor():
    A, element = CK("[[][]] + 2 [[]] + 3"), pl.HopfElement
    cuts = A.coproduct()
    assert cuts.map(element.coproduct, None) == cuts.map(None, element.coproduct)
    assert cuts.map(element.counit, None) == A
    assert cuts.map(element.counit, element.counit) == 3
    assert len((0 * cuts).map(element.coproduct, None).parent.factors) == 3
    f = pl.convolution(CK, pl.ring("k")).character({"[]": "k"})
    assert cuts.map(f, f) == (f * f)(A)
    assert cuts.map(f, None).coefficient("[[]]") == pl.ring("k")("2 k + 2")


def test_the_substitution_coproduct_is_dual_to_substitution():
    field = pl.Series([0, TREES("2 []"), "3 [[]]", "5 [[][]] - [[[]]]", "7 [[[]][]]"])
    S = pl.character(TREES, lambda tree: 1 + str(tree).index("]"), 4)
    result = pl.substitute(S, field)
    for forest in map(FORESTS.monomial, FORESTS.basis(4)):
        assert pl.pairing(result, forest) == sum(
            c
            * prod(pl.pairing(field, tree) for tree in pieces)
            * pl.pairing(S, FORESTS.monomial(rest))
            for (pieces, rest), c in forest.substitution_coproduct().terms().items()
        )


class RootGrafting(pl.FreePreLie):
    def product_on_basis(self, a, b):
        return self(f"[{a}{b[1:]}").terms()


def test_cointeraction():
    for subject in TREES, CK, pl.FreePreLie("a"):
        assert pl.verify(subject, 5, "cointeraction")["cointeraction"].status == "checked"
    assert pl.verify(RootGrafting(), 4, "cointeraction")["cointeraction"].status == "failed"


def test_maps_can_be_pickled():
    H = pl.enveloping(pl.FreePreLie()).dual_algebra()
    maps, euler = pl.convolution(H), pl.convolution(H, pl.ring("k")).character({"[]": "k"})
    for f in maps.eulerian(2).compose(maps.dynkin()), (2 + euler.log().exp()).inverse():
        values = f.values(3)
        assert pickle.loads(pickle.dumps(f)).values(3) == values


def test_a_series_of_maps_refuses_a_huge_element():
    with pytest.raises(pl.LimitError):
        pl.convolution(pl.enveloping(pl.gl(2))).eulerian()("E12^1200")
