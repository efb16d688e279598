"""A group of changes of basis, and the members of two families that it carries into each other.

If the given operations have parameters, it is a groupoid: each matrix takes the member of their
family at some values to the member at others.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import factorial, prod

import attrs
from flint import fmpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.factors import reduced
from postlie.arithmetic.solving.locus import Locus, common_field, unknowns_space
from postlie.arithmetic.solving.projection import projected
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.searches.ansatz import Place, places_of
from postlie.classification.searches.frames import Frame
from postlie.framework.linear.matrices import Matrix, determinant
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, collected

#: With the name of a parameter, they label its values before and after a matrix acts.
_BEFORE, _AFTER = "before", "after"


@attrs.frozen(eq=False)
class Group:
    """The union of `cells`, acting on the constants at `places`.

    The value of a cell at (i, j) is the coefficient of the i-th basis element in the image of the
    j-th. The loci that it acts on carry constants by their places, and parameters by their names.
    """

    size: int
    cells: Sequence[Locus]
    places: Sequence[Place]
    parameters: tuple[str, ...] = ()
    #: Its Lie algebra, or for a groupoid all matrices.
    _flows: Sequence[Matrix] = ()
    #: The parameters that no matrix changes.
    _unmoved: tuple[str, ...] = ()

    @classmethod
    def general(cls, size: int, places: Sequence[Place], flags: Iterable[set[int]] = ()) -> Group:
        """All invertible matrices that keep the span of each of these sets of basis elements."""
        flags = list(flags)
        pairs = product(range(size), repeat=2)
        entries = [(i, j) for i, j in pairs if all(i in flag for flag in flags if j in flag)]
        space = unknowns_space(len(entries), RATIONALS)
        ring, values = free_ring(space.names), dict(zip(entries, space.context.gens(), strict=True))
        blocks = {
            tuple(i for i in range(size) if {(i, j), (j, i)} <= {*values}) for j in range(size)
        }
        largest = max(map(len, blocks), default=0)
        limits.enforce(
            "terms", factorial(largest) * size**4, "the size of the automorphism group's equations"
        )
        squares = (
            [{n: ring.wrap(values[i, j]) for n, i in enumerate(block)} for j in block]
            for block in sorted(blocks)
        )
        volumes = [ring.lowest_terms(determinant(ring, square))[0] for square in squares]
        cell = Locus(space).carrying(entries, (space.one, *values.values())).where(units=volumes)
        return cls(size, [cell], places)

    @classmethod
    def keeping(
        cls,
        frame: Frame,
        places: Sequence[Place],
        unmoved: tuple[str, ...] = (),
        flags: Iterable[set[int]] = (),
    ) -> Group:
        """The isomorphisms within the given family that keep `unmoved` parameters and `flags`."""
        given, names = frame.given, frame.given.ring.parameters
        arities = {name: arity for name, arity in given.arities.items() if given.tables[name]}
        flags = [*flags, *_characteristic_flags(given)]
        general = cls.general(given.size, places_of(arities, given.size), flags)
        family = Locus.of(
            given.ring, values=given.terms() | {x: given.ring.named(x) for x in names}
        )
        (cell,), width = general.cells, general.width
        space = unknowns_space(width + 2 * len(names), family.space.field)
        cell = cell.moved(space, range(width))
        # The second member comes last, so that it is solved for in terms of the first.
        left, right = (
            family.moved(space, range(start, start + len(names)))
            for start in (width, width + len(names))
        )
        (scale, *entries), (a, *before), (b, *after) = cell.image, left.image, right.image
        slots = {name: family.labels.index(name) for name in names}
        labels = *cell.labels, *product((_BEFORE, _AFTER), names)
        image = (
            *(p * a * b for p in (scale, *entries)),
            *(before[slot] * b for slot in slots.values()),
            *(after[slot] * a for slot in slots.values()),
        )
        same = [before[slots[name]] * b - after[slots[name]] * a for name in unmoved]
        system = general.matching(cell, left, right).where(same).carrying(labels, image)
        flows = [given.matrix({entry: 1}) for entry in given.all_entries()]
        cells = list(parts(system))
        return cls(given.size, cells, places, names, flows if names else frame.derivations, unmoved)

    @property
    def width(self) -> int:
        """The most variables that a cell has."""
        return max(cell.space.count for cell in self.cells)

    def meeting(self, left: Locus, right: Locus, cells: Iterable[Locus] = ()) -> Iterator[Locus]:
        """Conditions on `left`, one of which holds exactly if it is isomorphic to some `right`."""
        for system in self._systems(left, right, cells or self.cells):
            for shadow, _ in projected(system, self.width + right.space.count):
                yield shadow.renamed(left.parameters)

    def relation(self, piece: Locus) -> Iterator[Locus]:
        """Conditions on two members, one of which holds exactly if they are isomorphic."""
        names = unknowns_space(2 * piece.space.count, RATIONALS).names
        for system in self._systems(piece, piece, self.cells):
            yield from (shadow.renamed(names) for shadow, _ in projected(system, self.width))

    def seems_to_run_along_orbits(self, piece: Locus) -> bool:
        """A quick guess, from the tangents at one member, that a parameter is no true modulus."""
        has_roots = any(
            isinstance(c, Irrational) for m in self._flows for x in m for c in x.values()
        )
        if piece.zeros or piece.space.field.degree > 1 or has_roots:
            return False
        member = [fmpq(7 + 4 * i * i, 3 + 2 * i) for i in range(piece.space.count)]

        def at(vector: Iterable[Polynomial]) -> list[Scalar]:
            return [from_flint(p(*member)) for p in vector]

        scale, *values = at(piece.image)
        pairs = zip(piece.labels, values, strict=True)
        constants = {place: c for place, c in pairs if c and isinstance(place, tuple)}
        arities = {place[0]: len(place) - 2 for place in constants}
        algebra = Multiplication.from_constants(QQ, self.size, arities, constants)
        defects = algebra.defects(algebra.all_entries())
        span = Span(QQ)
        for flow in self._flows:
            terms = ((a, b, c) for a, column in enumerate(flow) for b, c in column.items())
            span.add(collected((p, c * d) for a, b, c in terms for p, d in defects[a, b].items()))
        for variable in range(piece.space.count):
            growth, *slopes = at(p.derivative(variable) for p in piece.image)
            rates = zip(piece.labels, slopes, values, strict=True)
            tangent = (
                (p, c * scale - d * growth)
                for p, c, d in rates
                if isinstance(p, tuple) or p in self._unmoved
            )
            if not span.add(collected(tangent)):
                return True
        return False

    def _systems(self, left: Locus, right: Locus, cells: Iterable[Locus]) -> Iterator[Locus]:
        """The variables are those of a cell, of `right` and of `left`, in this order."""
        middle = self.width + right.space.count
        space = unknowns_space(middle + left.space.count, common_field(left, right, *self.cells))
        left = left.moved(space, range(middle, space.count))
        right = right.moved(space, range(self.width, middle))
        for cell in cells:
            yield self.matching(cell.moved(space, range(cell.space.count)), left, right)

    # The equations. All three loci lie in one space.

    def matching(self, cell: Locus, left: Locus, right: Locus) -> Locus:
        """Where a matrix of the cell takes the left member to the right one."""
        sources, targets = self.sources(cell, left), self.targets(cell, right)
        zero, a, b = 0 * cell.space.one, left.image[0], right.image[0]
        keys = dict.fromkeys([*sources, *targets])
        equations = (sources.get(key, zero) * b - targets.get(key, zero) * a for key in keys)
        return (cell & left & right).carrying().where(equations)

    def sources(self, cell: Locus, left: Locus) -> dict[Key, Polynomial]:
        """The images of the left member's products, times its denominator."""
        matrix, values, terms = self._with_parameters(cell, left, _BEFORE)
        for place in self.places:
            if top := values.get(place):
                top = top * cell.image[0] ** (len(place) - 3)
                column = ((i, matrix.get((i, place[-1]))) for i in range(self.size))
                terms += [((*place[:-1], i), top * p) for i, p in column if p]
        for (head, *arguments), top in self._traces(left).items():
            terms.append(((head, *arguments), top * cell.image[0] ** len(arguments)))
        return _summed(cell.space, terms)

    def targets(self, cell: Locus, right: Locus) -> dict[Key, Polynomial]:
        """The right member's products of the images, times its denominator."""
        matrix, values, terms = self._with_parameters(cell, right, _AFTER)
        positions = range(self.size)
        rows = [[(j, p) for j in positions if (p := matrix.get((i, j)))] for i in positions]
        for place in self.places:
            if top := values.get(place):
                name, *arguments, k = place
                for choice in product(*(rows[i] for i in arguments)):
                    value = prod((p for _, p in choice), start=top)
                    terms.append(((name, *(j for j, _ in choice), k), value))
        for (head, *arguments), top in self._traces(right).items():
            for choice in product(*(rows[i] for i in arguments)):
                terms.append(
                    ((head, *(j for j, _ in choice)), prod((p for _, p in choice), start=top))
                )
        return _summed(cell.space, terms)

    def _traces(self, member: Locus) -> dict[Key, Polynomial]:
        """Those of the maps of one argument, by an operation, that slot, and the other arguments.

        An isomorphism keeps them, which for binary operations is linear in its matrix.
        """
        terms = (
            (((place[0], slot), *place[1:slot], *place[slot + 1 : -1]), top)
            for place in self.places
            if (top := member.numerators.get(place))
            for slot in range(1, len(place) - 1)
            if place[slot] == place[-1]
        )
        return _summed(member.space, terms)

    def _with_parameters(
        self, cell: Locus, member: Locus, side: str
    ) -> tuple[dict[Key, Polynomial], dict[Key, Polynomial], list[tuple[Key, Polynomial]]]:
        """The numerators of both, and what says that they agree in the parameters on one side."""
        matrix, values, a, b = cell.numerators, member.numerators, cell.image[0], member.image[0]
        terms = [((side, x), values[x] * a - matrix[side, x] * b) for x in self.parameters]
        return matrix, values, [*terms]


def _summed(space: Polynomials, terms: Iterable[tuple[Key, Polynomial]]) -> dict[Key, Polynomial]:
    sums: dict[Key, Polynomial] = {}
    for key, value in terms:
        sums[key] = sums[key] + value if key in sums else value
    return {key: total for key, value in sums.items() if (total := reduced(space, value))}


def _characteristic_flags(m: Multiplication) -> Iterator[set[int]]:
    """Sets of basis elements whose span every automorphism keeps. They spare it many unknowns."""
    yield from shared_powers(m)
    for space in () if m.ring.parameters else (*m.derived_series(), *m.upper_series()):
        if len(support := {i for vector in space for i in vector}) == len(space):
            yield support


def shared_powers(m: Multiplication) -> list[set[int]]:
    """The first terms of the lower series, while basis elements span them in the whole family."""
    powers = [set(range(m.size))]
    while True:
        entries = (entry for table in m.tables.values() for entry in table.items())
        values = [value for arguments, value in entries if powers[-1].intersection(arguments)]
        support, span = {i for value in values for i in value}, Span.of_equations(m.ring, values)
        if support == powers[-1] or span.rank < len(support) or span.nonzero:
            return powers
        powers.append(support)
