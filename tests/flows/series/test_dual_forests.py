import pickle
from math import factorial

import pytest
from series_subjects import forests_of, sl2

import postlie as pl

ORDERED, UNORDERED = (pl.enveloping(free()) for free in (pl.FreePostLie, pl.FreePreLie))
WITH_DEGREES = pytest.mark.parametrize(
    ("g", "degree"),
    [
        (pl.FreePostLie(), 6),
        (pl.FreePreLie(), 6),
        (pl.FreePostLie("a b"), 4),
        (pl.FreePreLie("a b"), 4),
    ],
    ids=str,
)


def pairs_of(U, degree):
    for size in range(degree + 1):
        for A in forests_of(U, size):
            for B in forests_of(U, degree - size):
                yield A, B


@WITH_DEGREES
def test_the_dual_operations_are_transposes(g, degree):
    U = pl.enveloping(g)
    forests = [(w, w.dual_coproduct(), w.coproduct()) for w in forests_of(U, degree)]
    cuts = {w: {} for w, _, _ in forests}
    splits = {w: {} for w, _, _ in forests}
    for A, B in pairs_of(U, degree):
        key, weight = (*A.terms(), *B.terms()), pl.symmetry(A) * pl.symmetry(B)
        for transposed, product in (cuts, A.star(B)), (splits, A.shuffle(B)):
            for w in map(U.monomial, product.terms()):
                transposed[w][key] = pl.pairing(product, w) / weight
    for w, dual_coproduct, coproduct in forests:
        assert dual_coproduct.terms() == cuts[w]
        assert coproduct.terms() == splits[w]


@WITH_DEGREES
def test_the_dual_antipode_is_the_transpose_of_the_star_antipode(g, degree):
    U = pl.enveloping(g)
    forests = forests_of(U, degree - 1)
    for A in forests:
        image = U.star_algebra()(A).antipode()
        assert all(pl.pairing(image, w) == pl.pairing(A, w.dual_antipode()) for w in forests)


@WITH_DEGREES
def test_the_duals_obey_the_hopf_laws(g, degree):
    report = pl.verify(pl.enveloping(g).dual_algebra(), degree - 1)
    assert report.ok
    assert report["hopf_antipode"].status == report["hopf_bialgebra"].status == "checked"
    assert report["hopf_cocommutative"].status == "skipped"


def test_small_values():
    def tensors(U, *rows):
        return sum(c * pl.tensor(U(a), U(b)) for c, a, b in rows)

    cherry = "[[][]]"
    common = [(1, cherry, "1"), (1, "1", cherry), (1, "[] []", "[]")]
    assert ORDERED(cherry).dual_coproduct() == tensors(ORDERED, *common, (1, "[]", "[[]]"))
    assert UNORDERED(cherry).dual_coproduct() == tensors(UNORDERED, *common, (2, "[]", "[[]]"))
    assert UNORDERED(cherry).dual_antipode() == UNORDERED("-[[][]] + 2 [] [[]] - [] [] []")
    assert ORDERED("[] [[]]").shuffle(ORDERED("[]")) == ORDERED("2 [] [] [[]] + [] [[]] []")


def test_the_dual_algebra_shares_the_forests():
    dual = ORDERED.dual_algebra()
    A = dual("[] [[]]")
    assert ORDERED(A) == ORDERED("[] [[]]") == A == dual(str(A)) == pickle.loads(pickle.dumps(A))
    assert ORDERED(A).shuffle(ORDERED(A)) == A * A
    assert dual.over(pl.ring("k"))("k []") * dual("[]") == dual.over(pl.ring("k"))("2 k [] []")
    with pytest.raises(pl.OperandError, match="cannot combine"):
        A * ORDERED(A)


@pytest.mark.parametrize("U", [ORDERED, UNORDERED], ids=str)
def test_composition_is_convolution_and_the_antipode_inverts(U):
    S = pl.character(U, lambda tree: str(tree).count("[]") + 1, 4)
    T = pl.exp(U("[]"), 4)
    for w in forests_of(U, 4):
        summands = w.dual_coproduct().summands()
        assert pl.pairing(S.star(T), w) == sum(
            pl.pairing(S, a) * pl.pairing(T, b) for a, b in summands
        )
        assert pl.pairing(S.star_inverse(), w) == pl.pairing(S, w.dual_antipode())


def test_symmetries_and_factorials_count_labelled_trees():
    g = pl.FreePreLie()
    for n in range(1, 8):
        trees = [g.monomial(key) for key in g.basis(n) if g.size(key) == n]
        labellings = [factorial(n) / pl.symmetry(tree) for tree in trees]
        assert sum(labellings) == n ** (n - 1)
        increasing = [c / pl.tree_factorial(t) for c, t in zip(labellings, trees, strict=True)]
        assert sum(increasing) == factorial(n - 1)


def test_symmetry_respects_order_and_labels():
    assert pl.symmetry(UNORDERED("[[][]] [[][]] []")) == 8
    assert pl.symmetry(ORDERED("[[][]] [[][]] []")) == 1
    assert pl.symmetry(pl.FreePreLie("a b")("a[a[]b[]b[]]")) == 2
    assert pl.tree_factorial(ORDERED("[[][[]]] [[]]")) == 16


@pytest.mark.parametrize("free", [pl.FreePostLie, pl.FreePreLie])
def test_a_character_has_the_given_values(free):
    g = free("a b")
    values = {"a": 2, "b": "1/3", g("a[b[]b[]]"): 5}
    S = pl.character(g, values, 4)
    assert S.is_character()
    assert [pl.pairing(S, tree) for tree in [*values, "b[a[]]"]] == [2, pl.QQ("1/3"), 5, 0]
    assert pl.pairing(S, pl.enveloping(g)("a").shuffle(g("a[b[]b[]]"))) == 10


def test_a_character_with_symbolic_values():
    g = pl.FreePreLie(ring=pl.ring("p q"))
    S = pl.character(g, {"[]": "p", "[[]]": "q"}, 2)
    assert pl.pairing(S.star(S), "[[]]") == g.ring("2 q + p^2")


def test_forgetting_the_order_is_a_morphism():
    forget = pl.forget_order
    lift = ORDERED.lie_algebra.lift(UNORDERED.lie_algebra("[]"))
    for A, B in pairs_of(ORDERED, 5):
        assert forget(A * B) == forget(A) * forget(B) == lift(A * B)
        assert forget(A @ B) == forget(A) @ forget(B)
        assert forget(A.star(B)) == forget(A).star(forget(B))
    chi = forget(pl.magnus(pl.FreePostLie("a b")("a + b"), 4))
    assert chi == pl.magnus(pl.FreePreLie("a b")("a + b"), 4)
    assert chi.parent == pl.FreePreLie("a b")


def test_deep_trees_do_not_overflow():
    ladder = UNORDERED.monomial(("[" * 300 + "]" * 300,))
    assert len(ladder.dual_coproduct()) == 301
    assert pl.tree_factorial(ladder) == factorial(300)


def test_long_results_are_refused():
    word = ORDERED(" ".join("[" * n + "]" * n for n in range(1, 12)))
    before = pl.set_limits(terms=50_000)
    try:
        for action in word.dual_coproduct, word.dual_antipode, lambda: word.shuffle(word):
            with pytest.raises(pl.LimitError):
                action()
    finally:
        pl.set_limits(**before)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda U: pl.pairing(pl.exp(U("[]"), 2), "[[[]]]"), "known to order 2"),
        (lambda U: pl.pairing(pl.exp(U("[[]]"), 2), "[[]]"), "n nodes"),
        (lambda U: pl.pairing(U("[]"), ORDERED("[]")), "cannot combine"),
        (lambda U: pl.pairing(sl2()("e"), "e"), "not graded"),
        (lambda U: pl.symmetry("[]"), "read the text"),
        (lambda U: pl.symmetry(U("2 []")), "single tree"),
        (lambda U: pl.character(sl2(), {}, 2), "not graded"),
        (lambda U: pl.character(3, {}, 2), "algebra of trees"),
        (lambda U: pl.character(U, 1, 2), "function or a dictionary"),
        (lambda U: pl.character(U, {"[] []": 1}, 2), "values on trees"),
        (lambda U: pl.character(U, {"[[][[]]]": 1, "[[[]][]]": 2}, 2), "twice"),
        (lambda U: pl.character(U, lambda tree: 0.5, 2), "not exact"),
    ],
)
def test_bad_input(action, message):
    with pytest.raises(pl.PostLieError, match=message):
        action(UNORDERED)
