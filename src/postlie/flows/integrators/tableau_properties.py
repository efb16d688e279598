"""Symmetry and symplecticity of a tableau, decided for all orders.

The conditions are linear or bilinear in the stage vectors of trees, which span a space of finite
dimension. So it is enough to test trees whose vectors are a basis of it.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from postlie.arithmetic.combinatorics.trees import Forest, Tree
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError
from postlie.flows.integrators.properties import Geometry, Property, searched_order
from postlie.flows.integrators.tableau import Tableau
from postlie.flows.integrators.weights import TreeWeights
from postlie.framework.linear.elimination import Span
from postlie.instances.free.free_pre_lie import FreePreLie


class TableauGeometry(Geometry):
    def __init__(self, tableau: Tableau, *, is_partitioned: bool = False, scope: str = "") -> None:
        super().__init__(FreePreLie(tableau.names, ring=tableau.ring), tableau.entries())
        self._tableau, self._weights = tableau, TreeWeights(tableau)
        self.is_partitioned, self.scope = is_partitioned, scope

    def weight(self, tree: Tree) -> Scalar:
        return self._weights[tree]

    def assured_order(self) -> int:
        # With parameters the first conditions fail, and high powers of the nodes are long.
        return 0 if self._tableau.ring.parameters else self._tableau.assured_order()

    def symmetry(self) -> Property:
        if self._tableau.is_plainly_symmetric():
            return self.judged("symmetric", [])
        adjoint = TreeWeights(self._tableau.adjoint())
        layers, order = self._tested(self._weights, adjoint)
        failures = self.symmetry_failures(adjoint.__getitem__, layers)
        return self.judged("symmetric", failures, order, is_decided=order is None)

    def symplecticity(self) -> Property:
        self.require_hamiltonian_shape()
        tableau = self._tableau
        pairs = list(combinations_with_replacement(tableau.b, 2))
        if self.is_partitioned:
            pairs = [(x, y) for x, y in pairs if x != y]
        is_fair = not self.is_partitioned or len(set(tableau.b.values())) == 1
        if is_fair and all(tableau.has_cooper_condition(*pair) for pair in pairs):
            return self.judged("symplectic", [])
        layers, order = self._tested(self._weights)
        failures = self.symplectic_failures(layers, order)
        return self.judged("symplectic", failures, order, is_decided=order is None)

    def _tested(self, *methods: TreeWeights) -> tuple[Iterator[list[Forest]], int | None]:
        """The forests to test by size, and up to which order they serve, if not for all."""
        try:
            return self._spanning(self._tableau.ring.fraction_field(), methods), None
        except PostLieError:
            # The equations of the ring may have several components, so there is no elimination.
            return self.forests(order := searched_order(self.algebra) // 2 + 1), order

    def _spanning(self, field: Ring, methods: tuple[TreeWeights, ...]) -> Iterator[list[Forest]]:
        """For each size, forests whose vectors extend a basis of those of the smaller ones."""
        span, dimension = Span(field), len(methods) * self._tableau.size

        def is_new(forest: Forest) -> bool:
            vector = (x for weights in methods for x in weights.stage_vector(forest))
            terms = {i: field.convert(x) for i, x in enumerate(vector) if x}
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
