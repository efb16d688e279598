from collections import Counter
from itertools import permutations, product

import pytest

import postlie as pl
from postlie.framework.hopf.inverses import NoInverseError


class Compositions(pl.HopfAlgebra):
    """Quasi-symmetric functions, on the monomial basis."""

    def basis(self, degree):
        words = (w for n in range(degree + 1) for w in product(range(1, degree + 2 - n), repeat=n))
        return [w for w in words if sum(w) <= degree]

    def size(self, w):
        return sum(w)

    def unit_on_basis(self):
        return {(): 1}

    def counit_on_basis(self, w):
        return 0 if w else 1

    def coproduct_on_basis(self, w):
        return {(w[:n], w[n:]): 1 for n in range(len(w) + 1)}

    def multiply_on_basis(self, u, v):
        if not u or not v:
            return {u + v: 1}
        total = Counter()
        for first, a, b in (u[0], u[1:], v), (v[0], u, v[1:]), (u[0] + v[0], u[1:], v[1:]):
            total.update({(first, *w): c for w, c in self.multiply_on_basis(a, b).items()})
        return total


class Sweedler(pl.PostHopfAlgebra):
    """gᵃxᵇ with g² = 1, x² = 0, xg = −gx, and the product ▷ of Li, Sheng and Tang."""

    dimension = 4

    def basis(self, degree):
        return list(product((0, 1), repeat=2))

    def unit_on_basis(self):
        return {(0, 0): 1}

    def counit_on_basis(self, key):
        return 1 - key[1]

    def multiply_on_basis(self, left, right):
        (a, b), (c, d) = left, right
        return {} if b and d else {((a + c) % 2, b + d): (-1) ** (b * c)}

    def coproduct_on_basis(self, key):
        a, b = key
        return {(key, (a, 0)): 1, ((1 - a, 0), key): 1} if b else {(key, key): 1}

    def product_on_basis(self, left, right):
        (a, b), (_, d) = left, right
        return {right: (3 * d if b else (-1) ** (a * d))}


class Conjugation(pl.PostHopfAlgebra):
    dimension = 6

    def basis(self, degree):
        return list(permutations(range(3)))

    def unit_on_basis(self):
        return {(0, 1, 2): 1}

    def counit_on_basis(self, a):
        return 1

    def coproduct_on_basis(self, a):
        return {(a, a): 1}

    def multiply_on_basis(self, a, b):
        return {tuple(a[i] for i in b): 1}

    def product_on_basis(self, a, b):
        return {tuple(a.index(b[i]) for i in a): 1}


def test_the_antipode_of_a_connected_algebra_sums_over_coarsenings():
    H = Compositions()
    coarser = [(3, 2, 1), (5, 1), (3, 3), (6,)]
    assert H.monomial((1, 2, 3)).antipode() == -H.sum(map(H.monomial, coarser))


def test_the_antipode_in_finite_dimension():
    H = Sweedler()
    g, x = H.monomial((1, 0)), H.monomial((0, 1))
    assert (g.antipode(), x.antipode(), x.antipode().antipode()) == (g, -g * x, -x)


def test_a_monoid_has_no_antipode():
    class Monoid(Conjugation):
        def multiply_on_basis(self, a, b):
            return {max(a, b): 1}

    with pytest.raises(NoInverseError):
        Monoid().one().antipode()


def test_an_infinite_group_must_write_its_antipode():
    class Integers(Compositions):
        def coproduct_on_basis(self, w):
            return {(w, w): 1}

    with pytest.raises(pl.PostLieError, match="must write antipode_on_basis"):
        Integers().monomial((1,)).antipode()


def test_the_graded_dual_concatenates():
    D = Compositions().dual_algebra()
    S = [D.one(), *(D.monomial((n,)) for n in (1, 2, 3))]
    assert S[1] * S[2] == D.monomial((1, 2))
    assert S[3].coproduct() == sum(pl.tensor(S[n], S[3 - n]) for n in range(4))
    assert S[2].antipode() == S[1] * S[1] - S[2]
    assert pl.verify(D, 3).ok


def test_the_pairing_makes_products_and_coproducts_dual():
    H = Compositions()
    D, A, B = H.dual_algebra(), H.monomial((1,)), H.monomial((1, 1))
    w = D.monomial((1, 1, 1)) - D.monomial((2, 1))
    assert pl.pairing(A * B, w) == pl.pairing(pl.tensor(A, B), w.coproduct()) == 2


def test_a_finite_dual_is_a_hopf_algebra():
    H = Conjugation()
    D = H.dual_algebra()
    assert (len(D.one()), D.is_cocommutative(), D.dual_algebra()) == (6, False, H)
    assert pl.verify(Sweedler().dual_algebra()).ok


def test_a_filtered_algebra_has_no_graded_dual():
    class Filtered(Compositions):
        def multiply_on_basis(self, u, v):
            return {u + v: 1} | ({u: 1} if u == v == (2,) else {})

    with pytest.raises(pl.PostLieError, match="not graded"):
        Filtered().dual_algebra()


def test_iterated_coproducts():
    A = Compositions().monomial((1, 2, 1))
    assert A.coproduct(3) == A.coproduct().map(pl.HopfElement.coproduct, None)
    assert len(A.coproduct(4)) == 20
    with pytest.raises(pl.PostLieError):
        A.coproduct(1)


def test_products_of_tensors():
    U = pl.enveloping(pl.FreePostLie())
    A, B = U("[] [[]]"), U("[] []")
    assert A.coproduct().star(B.coproduct()) == A.star(B).coproduct()
    assert A.coproduct() @ B.coproduct() == (A @ B).coproduct()
    assert A.coproduct().map(None, lambda x: x @ B).contracted() == A.star(B)
    assert pl.tensor(A, B, U.one()).permuted(2, 0, 1) == pl.tensor(U.one(), A, B)


def test_the_second_product_of_a_group():
    H = Conjugation()
    a, b = H.monomial((1, 0, 2)), H.monomial((1, 2, 0))
    assert a.star(b) == b * a != a * b
    assert b.star_antipode() == b * b
    assert H.has_invertible_action()
    assert pl.verify(H.star_algebra()).ok


def test_cocommutativity_is_not_assumed():
    H = Sweedler()
    assert pl.verify(H).ok
    with pytest.raises(pl.PostLieError, match="cocommutative"):
        H.star_algebra()


def test_an_action_without_an_inverse():
    class Collapsing(Conjugation):
        def product_on_basis(self, a, b):
            return {(0, 1, 2): 1}

    assert Collapsing().has_invertible_action() is False


def test_the_enveloping_algebra_is_post_hopf():
    U = pl.enveloping(pl.FreePostLie())
    A, B = U("[] [[]]").raw_terms, U("[] []").raw_terms
    assert isinstance(U, pl.PostHopfAlgebra)
    assert U.adjoint_terms(A, B) == pl.PostHopfAlgebra.adjoint_terms(U, A, B)


def failed_laws(f, degree):
    report = pl.verify(f, degree)
    return {result.name for result in report.results if result.status == "failed"}


def test_morphisms_of_hopf_algebras():
    H = Compositions()
    sign = pl.morphism(H, H, lambda A: (-1) ** sum(*A.terms()) * A)
    reverse = pl.morphism(H, H, lambda A: H.monomial(next(iter(A.terms()))[::-1]))
    assert not failed_laws(sign, 3)
    assert not failed_laws(reverse.compose(reverse), 3)
    assert failed_laws(reverse, 3) == {"morphism_coproduct"}
    assert "morphism_unit" in failed_laws(pl.morphism(H, H, lambda A: 0), 2)


def test_a_morphism_of_post_hopf_algebras_keeps_the_action():
    class Trivial(Conjugation):
        def product_on_basis(self, a, b):
            return {b: 1}

    H, K = Conjugation(), Trivial()
    assert failed_laws(pl.morphism(H, K, lambda a: K.monomial(*a.terms())), 2) == {
        "morphism_action"
    }
