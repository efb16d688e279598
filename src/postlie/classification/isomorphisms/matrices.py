"""One family of automorphisms."""

from functools import cached_property

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.invariants.multiplication import Matrix
from postlie.classification.isomorphisms.characteristic import Adapted
from postlie.classification.isomorphisms.equations import places
from postlie.classification.isomorphisms.maps import as_morphism, conjugated, fresh_names, renaming
from postlie.display import boxes
from postlie.display.boxes import Caption, Grid, Indented, Page
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.instances.constructions.inputs import Images
from postlie.instances.constructions.morphisms import morphism
from postlie.memo import HasCaches


@attrs.frozen(slots=False, repr=False)
class AutomorphismFamily(HasCaches, Displayed):
    """The matrices at the complex `parameters` where `equations` vanish and `nonzero` do not.

    There is at least one, and different values give different automorphisms.
    """

    _algebra: Algebra
    _adapted: Adapted = attrs.field(eq=False)
    #: Its unknowns are the entries in the adapted basis, and the parameters of the algebra.
    _solution: Solution

    @property
    def dimension(self) -> int:
        """Over ℂ, with the parameters of the algebra counted in."""
        return self._solution.dimension

    @property
    def parameters(self) -> tuple[str, ...]:
        return self._ring.parameters

    @cached_property
    def equations(self) -> tuple[Scalar, ...]:
        solution, own = self._solution, self._algebra.ring.parameters
        special = (solution.ring.named(name) - solution.values[name] for name in own)
        return self._polynomials((*filter(None, special), *solution.equations))

    @cached_property
    def nonzero(self) -> tuple[Scalar, ...]:
        return self._polynomials(self._solution.nonzero)

    @property
    def matrix(self) -> tuple[tuple[Scalar, ...], ...]:
        """Its rows. A column has the coordinates of the image of a basis element."""
        columns = self._columns
        return tuple(tuple(exported(c.get(i, 0)) for c in columns) for i in range(len(columns)))

    @cached_property
    def morphism(self) -> Morphism:
        """The map with parameters, whose ring assumes `equations` and `nonzero`."""
        g = self._algebra
        ring = self._ring.assuming(self.equations, self.nonzero, rational_functions=False)
        return as_morphism(g, g, join(ring, g.ring) if self.parameters else g.ring, self._columns)

    def contains(self, images: "Morphism | Images") -> bool:
        """Whether it has this map, given as for `morphism` and without parameters."""
        g, adapted = self._algebra, self._adapted
        if isinstance(images, Morphism):
            images = [images(x) for x in g.generators()]
        f = morphism(g, g, images)
        if f.ring.parameters:
            raise PostLieError("give the parameters values with specialize first")
        place = {key: i for i, key in enumerate(g.finite_keys)}
        given = [{place[key]: c for key, c in f._images[each].items()} for each in place]
        moved = conjugated(adapted.back, given, adapted.basis, f.ring)
        entries = [moved[j].get(i, 0) for j, i in places(adapted.layers)]
        is_triangular = sum(map(bool, entries)) == sum(map(len, moved))
        point = dict(zip(self._solution.values, entries, strict=True))
        return is_triangular and self._solution.contains(point)

    __contains__ = contains

    @cached_property
    def _names(self) -> dict[str, str]:
        """The user's name of each parameter of the solution."""
        own = self._algebra.ring.parameters
        free = [name for name in self._solution.parameters if name not in own]
        return dict(zip(free, fresh_names(self._algebra), strict=False)) | {a: a for a in own}

    @cached_property
    def _ring(self) -> SymbolicRing:
        return free_ring(tuple(self._names.values()), self._solution.ring.space.field, True)

    @cached_property
    def _columns(self) -> Matrix:
        adapted, rename = self._adapted, renaming(self._solution.ring, self._names, self._ring)
        moved: Matrix = [{} for _ in adapted.basis]
        for (j, i), c in zip(places(adapted.layers), self._solution.values.values(), strict=False):
            moved[j][i] = rename(c)
        return conjugated(adapted.basis, moved, adapted.back, self._ring)

    def _polynomials(self, scalars: tuple[Scalar, ...]) -> tuple[Scalar, ...]:
        ring = free_ring(self.parameters, self._ring.space.field)
        rename = renaming(self._solution.ring, self._names, self._ring)
        return tuple(ring.wrap(self._ring.lowest_terms(rename(p))[0]) for p in scalars)

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        return {
            "dimension": self.dimension,
            "parameters": list(self.parameters),
            "matrix": [[*map(str, row)] for row in self.matrix],
            "equations": [*map(str, self.equations)],
            "nonzero": [*map(str, self.nonzero)],
        }

    def _headline(self) -> str:
        parameters = f", parameters {', '.join(self.parameters)}" if self.parameters else ""
        return f"dimension {self.dimension}{parameters}"

    def _table(self) -> Indented:
        basis = [(x,) for x in Algebra.generators(self._algebra)]
        rows = [(x, *((c,) for c in row)) for x, row in zip(basis, self.matrix, strict=True)]
        conditions = [boxes.relations([p]) for p in self.equations]
        conditions += [boxes.relations(nonzero=[p]) for p in self.nonzero]
        lines = [("  and " if n else "where ", *line) for n, line in enumerate(conditions)]
        return Indented([Grid("c|" + "c" * len(basis), (((), *basis), *rows), (1,)), *lines])

    def as_page(self) -> Page:
        return [Caption(self._headline()), self._table()]

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<family of automorphisms of {self._headline()}>"
