"""The flags of one algebra in which it satisfies the equations of another's triangular orbit."""

from collections.abc import Iterator
from itertools import chain, islice, product
from math import factorial, prod

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import is_empty
from postlie.classification.degenerations.orbits import Orbit
from postlie.classification.degenerations.parameters import functions_of
from postlie.classification.degenerations.triangular import Cell, ConstantPlace, cells

#: All the cells of dimension 6 are tried. Beyond that, only a basis can be found here.
_MOST_CELLS = 720
_HIGHEST_DEGREE, _MOST_TERMS = 8, 2_000_000


class FlagSieve:
    """The flags of a target that the equations of a source allow, up to a growing degree.

    The parameters of the source vary, except for those in `fixed`.
    """

    def __init__(
        self, source: Orbit, target: Orbit, fixed: tuple[str, ...], *, is_generic: bool = True
    ) -> None:
        self.orbit, self.degree = source.triangular(fixed), 0
        #: Whether it sees all flags, and so can show that none is allowed.
        self.is_whole = factorial(target.algebra.size) <= _MOST_CELLS
        self._parameters = [*dict.fromkeys([*target.ring.parameters, *fixed])]
        # The adapted basis may fail at special values of the parameters.
        flags = target.cells() if is_generic else cells(target.algebra)
        self._unseen: Iterator[Cell] = islice(flags, _MOST_CELLS)
        #: The cells that are still possible, each with the degree that it has been sifted to.
        self._seen: dict[Cell, tuple[int, Locus]] = {}

    def refine(self) -> bool:
        """Go on to the next degree, unless that is out of reach."""
        if self.degree == _HIGHEST_DEGREE or self.orbit.cost(self.degree + 1) > _MOST_TERMS:
            return False
        self.degree += 1
        return True

    def allowed(self) -> Iterator[tuple[Cell, Locus]]:
        """The variables of a locus are the coordinates of its cell, and then the parameters."""
        for cell in work.each(chain([*self._seen], self._unseen)):
            done, locus = self._seen.get(cell) or (0, self._with_zeros(cell))
            for degree in range(done + 1, self.degree + 1):
                if not any(p.is_constant() for p in locus.zeros):
                    values = cell.values_of(self.orbit.relations(degree), locus.ring)
                    locus &= Locus.of(locus.ring, values)
            if done < self.degree and is_empty(locus):
                self._seen.pop(cell, None)
            else:
                self._seen[cell] = self.degree, locus
                yield cell, locus

    def allows_nothing(self) -> bool:
        return self.is_whole and next(self.allowed(), None) is None

    def _with_zeros(self, cell: Cell) -> Locus:
        """Where those constants vanish that do so throughout the triangular orbit."""
        names = [*cell.coordinates.values(), *self._parameters]
        ring = functions_of(names, cell.ring, self.orbit.numbers)
        present = self.orbit.cell.constants
        return Locus.of(ring, {c: None for p, c in cell.constants.items() if p not in present})

    def equations(self) -> tuple[Scalar, ...]:
        """Those so far. c123 is the coefficient of vector 3 in the product of 1 and 2."""
        m, present = self.orbit.cell.algebra, self.orbit.cell.constants
        used = [name for name in m.arities if m.tables[name]]
        letters = {name: "c" if [name] == used else name for name in m.arities}
        names: dict[ConstantPlace, str] = {
            (name, *at): letters[name] + "".join(str(i + 1) for i in at)
            for name, arity in m.arities.items()
            for at in product(range(m.size), repeat=arity + 1)
        }
        ring = functions_of([*names.values()], self.orbit.numbers)
        named: dict[ConstantPlace, Scalar] = {
            place: ring.named(name) for place, name in names.items()
        }
        relations = (r for d in range(1, self.degree + 1) for r in self.orbit.relations(d))
        sums = (
            sum(ring.convert(c) * prod(named[p] for p in places) for places, c in r.items())
            for r in relations
        )
        return *(named[p] for p in names if p not in present and p[0] in used), *sums
