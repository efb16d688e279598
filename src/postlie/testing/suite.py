"""A pytest suite that a user's test class inherits."""

from collections.abc import Callable
from itertools import pairwise

import pytest
from hypothesis import HealthCheck, given, settings, strategies as st

from postlie.framework.algebras.algebra import Algebra
from postlie.framework.hopf.enveloping import EnvelopingElement, default_model
from postlie.framework.hopf.isomorphism import isomorphism
from postlie.framework.lie.axioms import axioms_of
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.testing.strategies import elements
from postlie.theorems.suites import laws_of
from postlie.theorems.verification import verify


class AlgebraSuite:
    """Subclass it in a test file, under a name that starts with `Test`, and set `algebra`.

    Each law becomes one test. Further tests use random elements, and check what the laws take
    for granted: that the basis is sound and that printed elements read back.
    """

    algebra: Algebra
    #: The degree for `verify`.
    degree: int = 3
    #: The number of random inputs for each further test.
    examples: int = 25

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        """Gives `test_law` the name of each law that applies."""
        if "law_name" in metafunc.fixturenames:
            laws = [law for law in laws_of(self.algebra) if not law.obstacle(self.algebra)]
            metafunc.parametrize("law_name", [law.name for law in laws])

    def _for_all(self, test: Callable[..., None], *strategies: st.SearchStrategy[Element]) -> None:
        @settings(max_examples=self.examples, deadline=None, suppress_health_check=[*HealthCheck])
        @given(st.tuples(*strategies))
        def run(arguments: tuple[Element, ...]) -> None:
            test(*arguments)

        run()

    def test_law(self, law_name: str) -> None:
        """One law holds up to `degree`."""
        report = verify(self.algebra, self.degree, [law_name])
        assert report.ok, report

    def test_basis_is_sound(self) -> None:
        """Keys are distinct, ordered without ties, and found again by their names."""
        g = self.algebra
        keys = list(g.basis(self.degree))
        assert len(set(keys)) == len(keys), "the basis repeats a key"
        assert set(keys) <= set(g.basis(self.degree + 1)), "basis(degree) must grow with the degree"
        ranks = sorted(map(g.sort_key, keys))
        assert all(a < b for a, b in pairwise(ranks)), "sort_key has ties"
        for key in keys:
            assert g.key_of(g.name_of(key)) == key, f"the name of {key!r} does not read back"

    def test_printed_elements_read_back(self) -> None:
        """In the algebra, and in U(g)."""

        def reads_back(*values: Element) -> None:
            for value in values:
                assert value.parent(str(value)) == value, f"{value} does not read back"

        g = self.algebra
        modules: list[Module] = [g, default_model(g)] if isinstance(g, LieAlgebra) else [g]
        self._for_all(reads_back, *(elements(module, self.degree) for module in modules))

    def test_axioms_on_random_elements(self) -> None:
        """The axioms hold on sums, and not only on the basis."""
        g = self.algebra
        axioms = [axiom for axiom in axioms_of(g) if not axiom.obstacle(g)]
        most = max((len(axiom.quantifier.names) for axiom in axioms), default=1)

        def axioms_hold(*values: Element) -> None:
            for axiom in axioms:
                for left, right in axiom.equations(g, *values[: len(axiom.quantifier.names)]):
                    assert left == right, f"{axiom.name}: {left} != {right}"

        self._for_all(axioms_hold, *[elements(g, self.degree, max_terms=3)] * most)

    def test_isomorphism_on_random_elements(self) -> None:
        """φ is multiplicative on sums, and φ⁻¹ undoes it."""
        if not isinstance(self.algebra, PostLieAlgebra):
            pytest.skip("only a post-Lie algebra has φ")
        phi = isomorphism(self.algebra, check=False)

        def is_isomorphism(A: EnvelopingElement, B: EnvelopingElement) -> None:
            assert phi(A * B) == phi(A) * phi(B), "φ is not multiplicative"
            assert phi.inverse(phi(A)) == A, "φ⁻¹ does not undo φ"

        self._for_all(is_isomorphism, *[elements(phi.domain, 2, max_terms=3)] * 2)
