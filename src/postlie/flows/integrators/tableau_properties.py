"""Symmetry and symplecticity of a tableau, decided for all orders.

The conditions are linear or bilinear in the stage vectors of trees, which span a space of finite
dimension. So it is enough to test trees whose vectors are a basis of it.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import combinations_with_replacement, product

import attrs

from postlie.arithmetic.combinatorics.trees import Forest, Tree
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError
from postlie.flows.integrators.balls import (
    are_exact,
    centre,
    may_vanish,
)
from postlie.flows.integrators.properties import (
    Geometry,
    Property,
    PropertyCondition,
    searched_order,
)
from postlie.flows.integrators.tableau import Tableau
from postlie.flows.integrators.weights import TreeWeights
from postlie.framework.linear.span import Span
from postlie.instances.free.free_pre_lie import FreePreLie

_Failures = Callable[[Iterable[list[Forest]], int | None], Iterable[PropertyCondition]]


class TableauGeometry(Geometry):
    def __init__(self, tableau: Tableau, *, is_partitioned: bool = False, scope: str = "") -> None:
        super().__init__(FreePreLie(tableau.names, ring=tableau.ring))
        self._tableau, self._weights = tableau, TreeWeights(tableau)
        self.is_partitioned, self.scope = is_partitioned, scope

    def weight(self, tree: Tree) -> Scalar:
        return self._weights[tree]

    def assured_order(self) -> int:
        # With parameters the first conditions fail, and high powers of the nodes are long.
        return 0 if self._tableau.ring.parameters else self._tableau.assured_order()

    def symmetry(self) -> Property:
        if self._tableau.is_plainly_symmetric():
            return self._plainly("symmetric", Tableau.is_plainly_symmetric)
        adjoint = TreeWeights(self._tableau.adjoint())
        return self._decided(
            "symmetric",
            lambda layers, _: self.symmetry_failures(adjoint.__getitem__, layers),
            self._weights,
            adjoint,
        )

    def symplecticity(self) -> Property:
        self.require_hamiltonian_shape()
        if self._is_plainly_symplectic(self._tableau):
            return self._plainly("symplectic", self._is_plainly_symplectic)
        return self._decided("symplectic", self.symplectic_failures, self._weights)

    def _is_plainly_symplectic(self, tableau: Tableau) -> bool:
        pairs = list(combinations_with_replacement(tableau.b, 2))
        if self.is_partitioned:
            pairs = [(x, y) for x, y in pairs if x != y]
            if not all(may_vanish(u - v) for u, v in zip(*tableau.b.values(), strict=True)):
                return False
        return all(tableau.has_cooper_condition(*pair) for pair in pairs)

    def _plainly(self, name: str, test: Callable[[Tableau], bool]) -> Property:
        """The answer yes, for a tableau that passes a sufficient test."""
        is_rounded = not are_exact(self._tableau.entries()) and not test(self._tableau.centred())
        return attrs.evolve(self.judged(name, []), is_rounded=is_rounded)

    def _decided(self, name: str, failures: _Failures, *methods: TreeWeights) -> Property:
        """On forests that serve for all orders if there are such, and else by a search."""
        # If the equations of the ring may have several components, there is no elimination.
        with suppress(PostLieError):
            field = self._tableau.ring.fraction_field()
            answer = self.judged(name, failures(self._spanning(field, methods), None))
            # Rounding errors make vectors independent, which then stand in for no others.
            if answer.status == "holds" or are_exact(self._tableau.entries()):
                return answer
        order = searched_order(self.algebra)
        if self._tableau.ring.parameters:
            order = order // 2 + 1
        return self.judged(name, failures(self.forests(order), order), order, is_decided=False)

    def _spanning(self, field: Ring, methods: tuple[TreeWeights, ...]) -> Iterator[list[Forest]]:
        """For each size, forests whose vectors extend a basis of those of the smaller ones."""
        span, dimension = Span(field), len(methods) * self._tableau.size

        def is_new(forest: Forest) -> bool:
            vector = (x for weights in methods for x in weights.stage_vector(forest))
            terms = {i: field.convert(centre(x)) for i, x in enumerate(vector) if x}
            return span.rank < dimension and span.add(terms)

        layers: list[list[Forest]] = [list(filter(is_new, [()]))]
        yield layers[0]
        # A forest is a tree beside a forest, and both may be taken from the basis.
        while any(layers[(len(layers) - 1) // 2 :]):
            pairs = zip(layers, reversed(layers), strict=True)
            grown = (product(self.trees(inner), rest) for inner, rest in pairs)
            forests = dict.fromkeys(tuple(sorted((t, *rest))) for each in grown for t, rest in each)
            layers.append(list(filter(is_new, forests)))
            yield layers[-1]
