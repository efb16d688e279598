"""Bases and normal forms in the free algebra on named generators."""

import copy
from collections.abc import Iterable, Sequence
from itertools import product

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic import Symbolic
from postlie.framework.identities.components import Components, Effort, Multidegree, tensor
from postlie.framework.identities.monomials import Rational, Sum
from postlie.framework.identities.operators import graded, operator_count, unpadded
from postlie.framework.identities.presentation import Monomial, Presentation, variables_in
from postlie.framework.linear.terms import Terms, collected, linear


class NormalForms:
    """A multidegree says how often each of the names occurs, and then how many operators, if any.

    The arguments of a basis monomial are basis monomials. The same presentation always gives the
    same basis, but another one of the same variety need not.
    """

    def __init__(
        self,
        presentation: Presentation,
        names: Sequence[str],
        *,
        odd: bool = False,
    ) -> None:
        homogeneous, self.weight = graded(presentation)
        self._has_operators = bool(presentation.operators)
        self._components = Components(homogeneous, Effort(), odd=odd)
        self._name(names)

    def _name(self, names: Sequence[str]) -> None:
        self.names = tuple(names)
        self._bases: dict[Multidegree, list[Monomial]] = {}
        self._values: dict[Monomial, tuple[Multidegree, Terms]] = {}

    def on(self, names: Sequence[str]) -> "NormalForms":
        """The same on other generators. The two share all elimination."""
        other = copy.copy(self)
        other._name(names)
        return other

    @property
    def divisors(self) -> list[Scalar]:
        """All that has been found so far assumes that none of these is zero."""
        return self._components.divisors

    def degree(self, monomial: Monomial) -> Multidegree:
        counts = tuple(map(list(variables_in(monomial)).count, self.names))
        return (*counts, operator_count(monomial)) if self._has_operators else counts

    def dimension(self, degree: Multidegree) -> int:
        if not self._components.leaves(degree):
            return 0
        self._components.reach(degree)
        return self._components.rank(degree)

    def basis(self, degree: Multidegree) -> list[Monomial]:
        count = self.dimension(degree)
        return self._padded_basis(degree)[:count] if count else []

    def require_independent(self, monomial: Monomial, coefficient: Scalar) -> None:
        """Refuse a multiple of a monomial that reaches a part where the weight divides zero."""
        *leaves, count = self.degree(monomial)
        for power in range(_degree_of(coefficient) + 1):
            self.dimension((*leaves, count + power))

    def _padded_basis(self, degree: Multidegree) -> list[Monomial]:
        if degree not in self._bases:
            columns = self.spanning(degree)
            self._bases[degree] = [columns[i] for i in self._components[degree].basis]
        return self._bases[degree]

    def spanning(self, degree: Multidegree) -> list[Monomial]:
        """The monomials of a multidegree whose arguments are basis monomials."""
        if sum(degree) == 1:
            return [self.names[degree.index(1)]]

        def basis(part: Multidegree) -> list[Monomial]:
            entries = iter(part)
            return self._padded_basis(
                tuple(d and next(entries) for d in self._components.support(degree))
            )

        return [
            (operation, *arguments)
            for operation, parts in self._components.reach(degree).offsets
            for arguments in product(*map(basis, parts))
        ]

    def apply(self, operation: str, *arguments: Monomial) -> Sum:
        """An operation on monomials, in the basis."""
        return self._of_monomial((operation, *arguments))

    def reduce(self, terms: Iterable[tuple[Monomial, Rational]]) -> Sum:
        """A combination of any monomials, in the basis."""
        return linear(self._of_monomial, collected(terms))

    def coordinates(self, terms: Sum) -> Terms:
        """The same for terms of one multidegree, by positions in its basis."""
        return linear(lambda monomial: self._value(monomial)[1], terms)

    def _of_monomial(self, monomial: Monomial) -> Sum:
        degree, vector = self._value(monomial)
        basis = self._padded_basis(degree) if vector else []
        terms = {basis[i]: vector[i] for i in sorted(vector)}
        if self.weight is None:
            return terms
        # This refuses a part on which the weight divides zero.
        self._components.rank(degree)
        pairs = zip(map(unpadded, terms), terms.values(), strict=True)
        return {term: c * self.weight**power for (term, power), c in pairs}

    def _value(self, monomial: Monomial) -> tuple[Multidegree, Terms]:
        if monomial not in self._values:
            degree = self.degree(monomial)
            # From the top, so that a refusal comes before the work on the arguments.
            self._components.reach(degree)
            self._values[monomial] = degree, self._evaluate(monomial, degree)
        return self._values[monomial]

    def _evaluate(self, monomial: Monomial, degree: Multidegree) -> Terms:
        if isinstance(monomial, str):
            return self._components[degree].coordinates[0]
        degrees = []
        columns: Terms = {0: 1}
        for part, vector in map(self._value, monomial[1:]):
            if not vector:
                return {}
            degrees.append(part)
            columns = tensor(columns, vector, self._components.dimension(part))
        coordinates = self._components[degree].coordinates
        _, offset = self._components.locate(monomial[0], degrees)
        return linear(lambda i: coordinates[offset + i], columns)


def _degree_of(c: Scalar) -> int:
    return c.ring.space.degree(c.ring.lowest_terms(c)[0]) if isinstance(c, Symbolic) else 0
