from functools import reduce
from itertools import product

import pytest
import sympy
from hypothesis import given, strategies as st
from specimens import POST_LIE, SL2_BRACKET, levi_civita, sl2
from sympy.utilities.iterables import multiset_partitions

import postlie as pl
from postlie.testing import elements


def test_the_casimir_element_is_central():
    U = pl.enveloping(sl2())
    casimir = U("e f + f e + h^2/2")
    assert casimir == U("2 e f + h^2/2 - h")
    assert all(casimir.bracket(x) == 0 for x in sl2().generators())


def test_the_order_of_the_basis_is_the_pbw_order():
    assert str(pl.enveloping(pl.from_table("h f e", SL2_BRACKET))("e f")) == "f e + h"


GL3 = pl.gl(3)


@given(st.lists(st.sampled_from(GL3.basis()), max_size=6))
def test_straightening_keeps_the_value_in_a_representation(letters):
    def in_tensor_square(word):
        unit = sympy.eye(3)
        matrices = (sympy.Matrix([[int(c) for c in row] for row in GL3.to_matrix(x)]) for x in word)
        factors = (
            sympy.kronecker_product(m, unit) + sympy.kronecker_product(unit, m) for m in matrices
        )
        return reduce(sympy.Matrix.multiply, factors, sympy.eye(9))

    terms = pl.enveloping(GL3)(" ".join(letters) or "1").terms().items()
    total = sum((int(c) * in_tensor_square(word) for word, c in terms), sympy.zeros(9))
    assert total == in_tensor_square(letters)


@pytest.mark.parametrize("name", ["sl2", "gl2-qr", "free post-Lie on two", "Witt"])
@given(data=st.data())
def test_phi_is_the_sum_over_set_partitions(name, data):
    g = POST_LIE[name]()
    U, phi = pl.enveloping(g), pl.isomorphism(g)
    degrees = data.draw(st.permutations([1, 1, 2, 2]))[: data.draw(st.integers(1, 4))]
    letters = [data.draw(elements(g, degree, max_terms=2)) for degree in degrees]

    def block_value(block):
        return reduce(lambda inner, k: letters[k] @ inner, block[-2::-1], letters[block[-1]])

    expected = U.sum(
        reduce(lambda A, block: A * block_value(block), sorted(blocks, key=max), U.one())
        for blocks in multiset_partitions(len(letters))
    )
    word = reduce(lambda A, x: A * phi.domain(x), letters, phi.domain.one())
    assert phi(word) == expected
    assert phi.inverse(expected) == word


def test_the_domain_of_phi_never_uses_star(monkeypatch):
    phi = pl.isomorphism(sl2())
    monkeypatch.setattr(pl.PostHopfAlgebra, "action_memo", None)
    # ⟦h,e⟧ = 2e, and f is central in ḡ.
    assert str(phi.domain("h f e")) == "e f h + 2 e f"


def test_text_in_the_domain_of_phi_speaks_of_the_double():
    domain = pl.isomorphism(sl2()).domain
    e, f = domain("e"), domain("f")
    assert domain("[e, f] e") == (e * f - f * e) * e != domain("h") * e
    with pytest.raises(pl.OperandError, match="different products"):
        domain(pl.enveloping(sl2())("e f"))


@pytest.mark.parametrize("build", [pl.enveloping, pl.isomorphism])
def test_a_broken_table_is_refused_unless_asked_for(build):
    with pytest.raises(pl.AxiomError, match=r"associator.*x = a, y = b.*check=False"):
        build(levi_civita())
    assert build(levi_civita(), check=False) == build(levi_civita(), check=False)


@pytest.mark.parametrize("wrong", ["gl2-qr", pl.FreePostLie, None])
def test_what_is_no_algebra(wrong):
    with pytest.raises(pl.OperandError, match="expected a Lie algebra"):
        pl.enveloping(wrong)


@pytest.mark.parametrize(
    ("g", "degree"),
    [
        (pl.FreePostLie(), 5),
        (pl.FreePostLie("a b"), 4),
        (pl.FreePreLie(), 6),
        (pl.FreePreLie("a b"), 4),
    ],
    ids=str,
)
def test_forests_agree_with_the_generic_route(g, degree):
    forests, generic = pl.enveloping(g), pl.enveloping(g, pbw=True)
    assert len(forests.basis(degree)) == len(generic.basis(degree))
    for a, b in product(generic.basis(degree), repeat=2):
        if generic.size(a) + generic.size(b) <= degree:
            A, B = generic.monomial(a), generic.monomial(b)
            left, right = forests(A), forests(B)
            assert forests(A * B) == left * right
            assert forests(A @ B) == left @ right
            assert forests(A.star(B)) == left.star(right)
    for A in map(generic.monomial, generic.basis(degree)):
        assert generic(forests(A)) == A
        assert forests(A.antipode()) == forests(A).antipode()
        assert forests(A).coproduct().parent(A.coproduct()) == forests(A).coproduct()
        assert pl.isomorphism(g, pbw=True).inverse(A) == pl.isomorphism(g).inverse(forests(A))


def test_a_subclass_that_changes_an_operation_gets_the_generic_route():
    class Doubled(pl.FreePreLie):
        def product_on_basis(self, a, b):
            return {tree: 2 * c for tree, c in super().product_on_basis(a, b).items()}

    U = pl.enveloping(Doubled())
    assert U("[] [] |> []") == U("4 [[][]]")
