"""One family of automorphisms."""

from functools import cached_property
from itertools import islice

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.sets import takes
from postlie.classification.invariants.traces import (
    flattened,
)
from postlie.classification.isomorphisms.characteristic import Adapted
from postlie.classification.isomorphisms.maps import (
    as_morphism,
    conjugated,
    fresh_parameters,
)
from postlie.classification.searches.families import Family
from postlie.display.boxes import Block, Grid
from postlie.display.data import as_data
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.linear.matrices import Matrix
from postlie.instances.constructions.inputs import BasisImages
from postlie.instances.constructions.morphisms import morphism


@attrs.frozen(slots=False, repr=False)
class AutomorphismFamily(Family):
    """The matrices at the complex `parameters` where `equations` vanish and `nonzero` do not.

    There is at least one, and different values give different automorphisms. The parameters of
    the algebra are among them, and count in the dimension.
    """

    # The locus has the entries in the adapted basis as its values.
    _algebra: Algebra
    _adapted: Adapted = attrs.field(eq=False)

    @property
    def matrix(self) -> tuple[tuple[Scalar, ...], ...]:
        """Its rows. A column has the coordinates of the image of a basis element."""
        columns = self._columns
        return tuple(tuple(exported(c.get(i, 0)) for c in columns) for i in range(len(columns)))

    @cached_property
    def morphism(self) -> Morphism:
        """The map with parameters, whose ring assumes `equations` and `nonzero`."""
        g = self._algebra
        return as_morphism(g, g, join(self.ring, g.ring), self._columns)

    def contains(self, images: "Morphism | BasisImages") -> bool:
        """Whether it has this map, given as for `morphism` and without parameters."""
        ring, given = matrix_of(self._algebra, images)
        moved = conjugated(self._adapted.back, given, self._adapted.basis, ring)
        entries = {(j, i): moved[j].get(i, 0) for j, i in self.locus.labels}
        is_triangular = flattened(moved).keys() <= entries.keys()
        return is_triangular and takes(self.locus, entries)

    @cached_property
    def _columns(self) -> Matrix:
        adapted, ring = self._adapted, self.locus.ring
        moved: Matrix = [{} for _ in adapted.basis]
        for (j, i), c in self.locus.values.items():
            moved[j][i] = c
        return conjugated(adapted.basis, moved, adapted.back, ring)

    def member_data(self) -> dict[str, object]:
        return {"matrix": as_data(self.matrix)}

    def member_blocks(self) -> list[Block]:
        basis = [(x,) for x in Algebra.generators(self._algebra)]
        rows = [(x, *((c,) for c in row)) for x, row in zip(basis, self.matrix, strict=True)]
        return [Grid("c|" + "c" * len(basis), (((), *basis), *rows), (1,))]


def matrix_of(g: Algebra, images: "Morphism | BasisImages") -> tuple[Ring, Matrix]:
    """A linear map of g without parameters, given as for `morphism`."""
    if isinstance(images, Morphism):
        images = [images(x) for x in g.generators()]
    f = morphism(g, g, images)
    if f.ring.parameters:
        raise PostLieError("give the parameters values with specialize first")
    place = {key: i for i, key in enumerate(g.finite_keys)}
    return f.ring, [{place[key]: c for key, c in f.image_memo[each].items()} for each in place]


def named_part(g: Algebra, part: Locus) -> Locus:
    """A part of the solver with names for the free entries, and with all parameters of g.

    One of those that was solved for comes back, with its value as an equation.
    """
    own = g.ring.parameters
    free = [name for name in part.parameters if name not in own]
    whole = part.within([*free, *own])
    values, ring = whole.values, whole.ring
    special = (ring.lowest_terms(ring.named(name) - values[name])[0] for name in own)
    count = len(whole.labels) - len(own)
    found = whole.only([*filter(None, special), *whole.zeros], whole.units)
    found = found.carrying(whole.labels[:count], whole.image[: count + 1])
    names = [*islice(fresh_parameters(g), len(free)), *own]
    return attrs.evolve(found.renamed(names), dimension=part.dimension)
