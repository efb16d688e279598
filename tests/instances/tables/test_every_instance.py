"""Random elements of every instance."""

import pickle

import gmpy2
import pytest
from hypothesis import given, settings, strategies as st
from specimens import ALGEBRAS, POST_LIE

import postlie as pl
from postlie.arithmetic.scalars.ring import Irrational
from postlie.testing import AlgebraSuite, elements

FEW = settings(max_examples=12)


@pytest.fixture(scope="module", params=ALGEBRAS)
def algebra(request):
    return ALGEBRAS[request.param]()


@pytest.fixture(scope="module", params=POST_LIE)
def post_lie(request):
    return POST_LIE[request.param]()


def test_all_laws_hold(algebra):
    report = pl.verify(algebra, degree=3)
    assert report.ok, report


@pytest.mark.parametrize(
    "test", ["basis_is_sound", "printed_elements_read_back", "axioms_on_random_elements"]
)
def test_the_users_suite_passes(algebra, test):
    suite = AlgebraSuite()
    suite.algebra, suite.examples = algebra, 10
    getattr(suite, f"test_{test}")()


@FEW
@given(data=st.data())
def test_star_on_random_elements(post_lie, data):
    phi = pl.isomorphism(post_lie)
    A, B, C = (data.draw(elements(pl.enveloping(post_lie), 2, max_terms=2)) for _ in range(3))
    assert A.star(B).star(C) == A.star(B.star(C))
    assert A.star(B) @ C == A @ (B @ C)
    assert phi.inverse(A.star(B)) == phi.inverse(A) * phi.inverse(B)


@FEW
@given(data=st.data())
def test_every_result_is_exact_and_reads_back(post_lie, data):
    U, phi = pl.enveloping(post_lie), pl.isomorphism(post_lie)
    x, y = (data.draw(elements(post_lie, 2, max_terms=2)) for _ in range(2))
    A = data.draw(elements(U, 2, max_terms=2))
    lie = [x.bracket(y) / 3, x @ y, x.double_bracket(y), post_lie.double()(x)]
    words = [A * x, (x @ A).antipode(), A.star(y), A.bracket(x), A.double_bracket(x), A**0]
    others = [phi.inverse(A), phi.codomain(A).antipode(), phi.codomain(A) ** 2]
    for value in lie + words + others:
        assert all(isinstance(c, gmpy2.mpq | Irrational) and c for c in value.terms().values())
        assert value.parent(str(value)) == value
        assert hash(value.parent(str(value))) == hash(value)
        parent, copy = pickle.loads(pickle.dumps((value.parent, value)))
        assert parent(str(value)) == copy
