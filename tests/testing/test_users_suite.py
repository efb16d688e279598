import pytest
from hypothesis import find
from specimens import BrokenWitt, PolynomialFields, Witt, levi_civita, sl2_family

import postlie as pl
from postlie.testing import AlgebraSuite, elements, monomials


class TestAsAUserWritesIt(AlgebraSuite):
    algebra = PolynomialFields()
    degree = 4


class UnreadableNames(Witt):
    def name_of(self, m):
        return f"L({m})"


class TiedOrder(Witt):
    def sort_key(self, m):
        return abs(m)


@pytest.mark.parametrize(
    ("algebra", "test"),
    [
        (BrokenWitt(), lambda suite: suite.test_law("associator")),
        (TiedOrder(), AlgebraSuite.test_basis_is_sound),
        (UnreadableNames(), AlgebraSuite.test_basis_is_sound),
        (UnreadableNames(), AlgebraSuite.test_printed_elements_read_back),
        (levi_civita(), AlgebraSuite.test_axioms_on_random_elements),
        (levi_civita(), AlgebraSuite.test_isomorphism_on_random_elements),
    ],
)
def test_each_test_of_the_suite_can_fail(algebra, test):
    suite = AlgebraSuite()
    suite.algebra, suite.examples = algebra, 300
    with pytest.raises((AssertionError, pl.PostLieError, ExceptionGroup)):
        test(suite)


def test_strategies_reach_sums_parameters_and_the_stated_degree():
    g = sl2_family()
    assert len(find(elements(g), lambda x: x @ x)) >= 2
    assert "k" in str(find(elements(g), lambda x: "k" in str(x)))
    assert str(find(monomials(pl.FreePreLie(), 4), lambda x: len(str(x)) > 6)) == "[[[[]]]]"
    assert find(elements(pl.from_table([])), lambda x: True) == 0
