"""The properties of a B-series that is given by its terms."""

from functools import partial

from postlie.arithmetic.combinatorics.trees import Tree, forest_node_count, node_count, symmetry
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.integrators.equations import tree_algebra_of
from postlie.flows.integrators.integrator import Integrator
from postlie.flows.integrators.properties import Geometry, Property
from postlie.flows.series.series import Series


class _SeriesGeometry(Geometry):
    def __init__(self, series: Series) -> None:
        super().__init__(tree_algebra_of(series))
        self._series, self.is_field = series, series.parent is self.algebra
        if self.algebra.is_weighted:
            raise PostLieError("the generators of a B-series must all have the weight 1")
        nodes = node_count if self.is_field else forest_node_count
        if any(nodes(key) != n for n, terms in enumerate(series._layers) for key in terms):
            raise PostLieError("in a B-series, t^n goes with the trees or forests of n nodes")
        if not self.is_field and not series.is_character():
            raise PostLieError(
                "a series of forests is the B-series of a map only if is_character()"
            )

    def weight(self, tree: Tree) -> Scalar:
        return self._weight_in(self._series, tree)

    def _weight_in(self, series: Series, tree: Tree) -> Scalar:
        terms = series._layers[node_count(tree)]
        return terms.get(tree if self.is_field else (tree,), 0) * symmetry((tree,))

    def symmetry(self) -> Property:
        backwards, order = self._series.rescale(-1), self._series.order
        adjoint = -backwards if self.is_field else backwards.star_inverse()
        failures = self.symmetry_failures(partial(self._weight_in, adjoint), self.forests(order))
        return self.judged("symmetric", failures, order)

    def symplecticity(self) -> Property:
        order = self._series.order
        return self.judged("symplectic", self.symplectic_failures(self.forests(order - 1)), order)

    def energy(self, order: int | None) -> Property:
        return super().energy(self._series.order if order is None else self._series._known(order))


def _geometry_of(subject: object) -> Geometry:
    if isinstance(subject, Integrator):
        return subject._geometry()
    if not isinstance(subject, Series):
        raise OperandError(f"expected a method or a series of trees, not {quoted(subject)}")
    return _SeriesGeometry(subject)


def is_symmetric(subject: Integrator | Series) -> Property:
    """Whether a method or a B-series is its own adjoint. For a series: up to its order.

    A series of forests of `FreePreLie`, such as `character` gives, is a map. A series of trees is
    a vector field, such as a modified field, and has a property if its exact flow has it.

    >>> import postlie as pl
    >>> is_symmetric(pl.gauss(2))
    symmetric to all orders
    """
    return _geometry_of(subject).symmetry()


def is_symplectic(subject: Integrator | Series) -> Property:
    """Whether a method or a B-series is symplectic. It takes what `is_symmetric` takes.

    >>> import postlie as pl
    >>> is_symplectic(pl.gauss(1).modified_field(pl.FreePreLie()("[]"), 4))
    symplectic to order 4
    """
    return _geometry_of(subject).symplecticity()


def is_energy_preserving(subject: Integrator | Series, order: int | None = None) -> Property:
    """Whether a method or a B-series keeps every Hamiltonian. It takes what `is_symmetric` takes.

    >>> import postlie as pl
    >>> is_energy_preserving(pl.exp_star(pl.FreePreLie()("[]"), 5))
    energy-preserving to order 5
    """
    return _geometry_of(subject).energy(order)
