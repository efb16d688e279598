from itertools import product

import pytest

import postlie as pl

MAGMAS = pl.variety(["product"], [])


class Acting(pl.FreeLie, pl.PostLieAlgebra):
    variety = pl.PostLieAlgebra.variety

    def product_on_basis(self, a, b):
        return {key: -c for key, c in self.bracket_on_basis(a, b).items()}


def magma():
    return MAGMAS.table("a b", {"product": {"a,a": "b", "a,b": "a - b", "b,a": "2 a"}})


FREE_AS_LIE_ALGEBRAS = {
    "ihara": lambda: pl.example("ihara"),
    "adjoint": lambda: pl.example("ihara").adjoint(),
    "magma": lambda: pl.from_magma(magma()),
    "subclass": lambda: Acting("x y"),
    "rota-baxter": lambda: pl.from_rota_baxter(pl.FreeLie("x y"), lambda x: -2 * x, 2),
}


@pytest.mark.parametrize("name", FREE_AS_LIE_ALGEBRAS)
def test_words_agree_with_monomials(name):
    g = FREE_AS_LIE_ALGEBRAS[name]()
    words, monomials = pl.enveloping(g, pbw=False), pl.enveloping(g, pbw=True)
    elements = [words.monomial(word) for word in words.basis(3)]
    assert len(elements) == 15
    assert all(len(A * B) == 1 for A, B in product(elements, repeat=2))
    for A, B in product(elements, elements[1:7:2]):
        assert words(monomials(A).star(monomials(B))) == A.star(B)
        assert words(str(A.star(B))) == A.star(B)
    x = g.monomial(g.basis(3)[-1])
    assert g(words(x)) == x
    assert len({x, words(x)}) == 1


def test_words_for_the_hall_basis():
    g = pl.FreeLieHall("x y")
    U = pl.enveloping(g)
    assert U(g("[[y, x], x]")) == U("y x x - 2 x y x + x x y")
    assert g(U("y x - x y")) == g("[y, x]")


def goncharov(U, word):
    """The marked letters stay, and each run between them is cut off with its two ends."""

    def integral(start, letters, end):
        if start == end or not letters:
            return U(0 if letters else 1)
        forwards = U.monomial(tuple(letters))
        return forwards if start == "y" else forwards.antipode()

    total, path = 0, ("y", *word, "x")
    for marks in product((False, True), repeat=len(word)):
        places = [0, *(n + 1 for n, is_marked in enumerate(marks) if is_marked), len(word) + 1]
        cut = U.one()
        for i, j in zip(places, places[1:], strict=False):  # noqa: RUF007
            cut = cut.shuffle(integral(path[i], path[i + 1 : j], path[j]))
        total += pl.tensor(cut, U.monomial(tuple(path[n] for n in places[1:-1])))
    return total


def test_the_dual_of_the_ihara_product_is_the_coproduct_of_goncharov():
    U = pl.enveloping(pl.example("ihara"))
    for word in product("xy", repeat=5):
        assert U.monomial(word).dual_coproduct() == goncharov(U, word)


def test_the_free_magma_gives_the_free_post_lie_algebra():
    g, trees = pl.from_magma(MAGMAS.free("a")), pl.FreePostLie()
    lift = trees.lift(g.generators())
    assert [lift.rank(n) for n in range(1, 6)] == g.counts_by_size(5)[1:] == [1, 1, 3, 8, 25]
    assert pl.verify(lift, 4).ok
    A = lift(pl.exp_star(trees("[]"), 4)[4])
    assert A.parent(str(A)) == A


@pytest.mark.parametrize(
    "build",
    [
        magma,
        lambda: pl.variety("lie").table("x y", {"bracket": {"x,y": "y"}}),
        lambda: pl.FreeLie("x y"),
        pl.MultiIndices,
        pl.FreePreLie,
    ],
)
def test_any_magma_gives_a_post_lie_algebra(build):
    g = pl.from_magma(build())
    assert pl.verify(g, 4, "axioms").ok
    assert all(g(str(x)) == x for x in map(g.monomial, g.basis(3)))


def test_a_magma_with_a_parameter():
    M = MAGMAS.table("a b", {"product": {"a,b": "k b"}}, parameters="k")
    g = pl.from_magma(M)
    assert str(g.specialize(k=3)("a |> [a, b]")) == "3 [a, b]"
    assert g(M("k a")) == g("k a")


def test_a_magma_has_one_operation():
    with pytest.raises(pl.OperandError, match="one operation"):
        pl.from_magma(pl.FreePostLie())


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        (pl.FreePostLie, "product"),
        (pl.FreePostLie, "bracket"),
        (pl.FreePreLie, "product"),
        (pl.FreeLie, "bracket"),
        (pl.FreeLieHall, "bracket"),
    ],
)
def test_a_subclass_that_doubles_an_operation_gets_it_twice(kind, name):
    method = f"{name}_on_basis"

    def doubled(self, a, b):
        return {key: 2 * c for key, c in getattr(kind, method)(self, a, b).items()}

    g, h = kind("x y"), type("Doubled", (kind,), {method: doubled})("x y")
    for a, b in product(g.basis(3), g.basis(2)):
        for operation in g.variety.operations:
            ours, theirs = (f.operation(operation)(f.monomial(a), f.monomial(b)) for f in (h, g))
            assert ours.terms() == ((2 if operation == name else 1) * theirs).terms()
    with pytest.raises(pl.OperandError, match="not known to be free"):
        h.lift(g.generators())
    if (kind, name) != (pl.FreePostLie, "product"):
        with pytest.raises(pl.PostLieError, match="only the PBW basis"):
            pl.enveloping(h, pbw=False)


@pytest.mark.parametrize("kind", [pl.FreePostLie, pl.FreePreLie])
def test_a_star_power_of_nodes_is_the_repeated_product(kind):
    x = pl.enveloping(kind("a b")).star_algebra()("a - 2/3 b")
    assert x**5 == x * x * x * x * x
    with pytest.raises(pl.LimitError):
        x**40


def test_a_name_with_a_no_break_space_is_kept():
    g = pl.from_derivations(pl.FreeLie("x y"), {"y": "[y, f]"}, name="my\u00a0algebra")
    assert str(g) == "my algebra"
