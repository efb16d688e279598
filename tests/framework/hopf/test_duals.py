"""Graded duals, against the definition and against the recursions on trees."""

from itertools import product
from math import comb, factorial

import pytest

import postlie as pl
from postlie.framework.hopf.dual import DualAlgebra


class FaaDiBruno(pl.PreLieAlgebra):
    """The fields xⁿ⁺¹∂ on the line, for n ≥ 1."""

    def basis(self, degree):
        return range(1, degree + 1)

    def size(self, key):
        return key

    def product_on_basis(self, m, n):
        return {m + n: n + 1}


def heisenberg(**options):
    products = {"x,x": "a z", "y,x": "b z"}
    return pl.from_table("x y z", {"x,y": "z"}, products, parameters="a b", **options)


GRADED = {
    "a user's class": FaaDiBruno,
    "a family": lambda: heisenberg(sizes=[1, 1, 2]),
    "ihara": lambda: pl.example("ihara"),
    "multi-indices": pl.MultiIndices,
    "decorated trees": pl.DecoratedTrees,
    "a truncation": lambda: pl.truncate(pl.FreePostLie(), 3),
    "an adjoint": lambda: pl.DecoratedTrees().adjoint(),
    "weighted trees": lambda: pl.FreePostLie({"a": 1, "b": 2}),
}


def words(U, degree):
    return list(map(U.monomial, U.basis(degree)))


def assert_transposes(U, star, degree):
    listed = [(w, U.size(*w.terms())) for w in words(U, degree)]
    for (A, m), (B, n) in product(listed, repeat=2):
        both, value = pl.tensor(A, B), m + n <= degree and (A.star(B) if star else A * B)
        for w in (w for w, size in listed if size == m + n):
            assert pl.pairing(value, w) == pl.pairing(both, w.dual_coproduct(star=star))
            assert pl.pairing(w, A.shuffle(B)) == pl.pairing(w.coproduct(), both)


@pytest.mark.parametrize("star", [True, False])
@pytest.mark.parametrize("name", GRADED)
def test_the_operations_are_transposes(name, star):
    U = pl.enveloping(GRADED[name]())
    assert_transposes(U, star, 3)
    assert pl.verify(U.dual_algebra(star=star), 4).ok
    primal = U.star_algebra() if star else U
    for A, w in product(words(U, 2), repeat=2):
        assert pl.pairing(primal(A).antipode(), w) == pl.pairing(A, w.dual_antipode(star=star))


@pytest.mark.parametrize(
    "g",
    [pl.FreePreLie(), pl.FreePostLie(), pl.FreePreLie({"a": 1, "b": 2}), pl.DecoratedTrees(1, 2)],
    ids=str,
)
def test_transposition_agrees_with_the_recursions(g):
    U = pl.enveloping(g)
    fast, generic = U.dual_algebra(), DualAlgebra(U)
    assert type(fast) is not DualAlgebra
    for key in U.basis(5):
        assert generic.coproduct_on_basis(key) == fast.coproduct_on_basis(key)


@pytest.mark.parametrize("g", [pl.FreePreLie(), pl.FreePostLie()], ids=str)
def test_the_pbw_basis_has_the_same_dual(g):
    forests, U = pl.enveloping(g), pl.enveloping(g, pbw=True)
    assert_transposes(U, True, 3)
    for w in words(U, 4):
        assert w.dual_coproduct().map(forests, forests) == forests(w).dual_coproduct()
        assert forests(w.dual_antipode()) == forests(w).dual_antipode()


def test_a_truncation_has_the_pairing_of_its_trees():
    U, forests = pl.enveloping(pl.truncate(pl.FreePreLie(), 4)), pl.enveloping(pl.FreePreLie())
    assert U("[[][][]]").dual_coproduct().terms() == forests("[[][][]]").dual_coproduct().terms()
    assert pl.symmetry(U("[[][]]^2")) == 8


def test_faa_di_bruno():
    U = pl.enveloping(FaaDiBruno())
    a1, a2, a3, one = *(U(f"e{{{n}}}") for n in (1, 2, 3)), U.one()
    # The coefficient of x⁴ in f(h(x)), for f and h of the form x + a₁x² + a₂x³ + ….
    middle = pl.tensor(2 * a2 + a1.shuffle(a1), a1) + 3 * pl.tensor(a1, a2)
    assert a3.dual_coproduct() == pl.tensor(a3, one) + middle + pl.tensor(one, a3)
    # Lagrange inversion.
    assert a3.dual_antipode() == U("-e{3} + 5 e{1} e{2} - 5 e{1}^3")


def test_characters_compose_like_power_series():
    g = FaaDiBruno()
    geometric = pl.character(g, lambda letter: 1, 5)
    assert geometric.is_character()
    assert geometric == pl.exp_star(g("e{1}"), 5)
    twice = geometric.star(geometric)
    assert [pl.pairing(twice, f"e{{{n}}}") for n in range(1, 6)] == [2, 4, 8, 16, 32]


def test_a_character_where_letters_do_not_commute():
    g = pl.DecoratedTrees()
    S = pl.character(g, {"X1": 2, "I{1}": 3, "I{0}": 5}, 4)
    assert S.is_character()
    assert [pl.pairing(S, w) for w in ("I{0}", "I{1: X1}", "X1^2 I{1}")] == [5, 0, 12]


def test_words_have_shuffles_and_deconcatenation():
    U = pl.enveloping(pl.FreeLie("x y"))
    D = U.dual_algebra()
    assert D("x") * D("y") == D(U("x y + y x"))
    assert D("x") ** 4 == factorial(4) * D(U("x^4"))
    assert str(U("x y").dual_coproduct()) == "x y ⊗ 1 + x ⊗ y + 1 ⊗ x y"
    assert pl.character(U, {"x": 2}, 3) == pl.exp(U("2 x"), 3)


def test_the_star_algebra_has_the_same_dual():
    U = pl.enveloping(pl.MultiIndices())
    assert U.star_algebra().dual_algebra() is U.dual_algebra() != U.dual_algebra(star=False)


def test_a_long_monomial_needs_no_long_products():
    U = pl.enveloping(FaaDiBruno())
    assert U("e{1}^90").dual_coproduct().coefficient(((1,) * 3, (1,) * 87)) == comb(90, 3)


class Lowering(FaaDiBruno):
    def product_on_basis(self, m, n):
        return {1: 1} if (m, n) == (4, 5) else {}


class Window(FaaDiBruno):
    def size(self, key):
        return 1

    def product_on_basis(self, m, n):
        return {}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: pl.example("gl2-qr"), "filtered"),
        (lambda: pl.example("witt"), "filtered"),
        (heisenberg, "`sizes`"),
        (Lowering, r"e\{4\} \|> e\{5\} = e\{1\} is not of size 9"),
        (Window, "no finite graded parts"),
    ],
)
def test_no_grading_no_dual(make, message):
    U = pl.enveloping(make())
    for request in U.dual_algebra, U.one().dual_coproduct, U.one().dual_antipode:
        with pytest.raises(pl.PostLieError, match=message):
            request()


@pytest.mark.parametrize("sizes", [[1, 1], [1, 1, 0], "112", 3])
def test_bad_sizes(sizes):
    with pytest.raises(pl.PostLieError, match="size"):
        heisenberg(sizes=sizes)


def test_a_size_past_reach_is_refused():
    with pytest.raises(pl.LimitError):
        pl.enveloping(FaaDiBruno())("e{90}").dual_coproduct()


@pytest.mark.parametrize("options", [{}, {"pbw": True}])
@pytest.mark.parametrize("star", [True, False])
def test_duals_are_saved(options, star, tmp_path):
    for g in FaaDiBruno(), pl.FreePostLie():
        D = pl.enveloping(g, **options).dual_algebra(star=star)
        x = D.sum(words(D, 3))
        pl.save(x, tmp_path / "x.json")
        assert pl.load(tmp_path / "x.json", algebra=g).coproduct() == x.coproduct()
