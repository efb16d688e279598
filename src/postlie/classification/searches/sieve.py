"""Find the few families of a long list that another family may meet.

The equations of an isomorphism are taken a few at a time, starting with the constants that the
fewest others influence. Families that agree in those constants share a branch of a tree, and one
contradiction rules out the whole branch. Leaving out equations only lets too many through, so
the sieve changes the time and never the answer.
"""

from collections import defaultdict
from collections.abc import Iterator

import attrs

from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.solving.locus import Locus, common_field, unknowns_space
from postlie.arithmetic.solving.solver import Solver
from postlie.classification.searches.groups import Group
from postlie.framework.linear.terms import Key

# Past this many cases, it is quicker to let a branch through than to follow them all.
_MOST_CASES = 8


@attrs.define
class _Twig:
    #: The denominator that its families share, and their side of the equations of one layer.
    bottom: Polynomial
    targets: dict[Key, Polynomial]
    branches: dict[str, "_Twig"] = attrs.Factory(dict)
    #: The positions of all the families on it.
    positions: list[int] = attrs.Factory(list)


class Sieve:
    """A family with more than `most` parameters is always let through."""

    def __init__(self, group: Group, most: int) -> None:
        self._group, self._most = group, most
        self._space = space = unknowns_space(group.width + 2 * most, common_field(*group.cells))
        self._cells = [cell.moved(space, range(cell.space.count)) for cell in group.cells]
        self._layers = [_layers(group, cell) for cell in self._cells]
        self._roots = [_Twig(space.one, {}) for _ in self._cells]
        self._others: list[int] = []
        self._families: dict[int, Locus] = {}
        self._count = 0

    @classmethod
    def of(cls, group: Group, families: list[Locus]) -> "Sieve":
        """The sieve of a list that is known in advance."""
        sieve = cls(group, max((family.space.count for family in families), default=0))
        for family in families:
            sieve.add(family)
        return sieve

    def add(self, family: Locus) -> None:
        """Append a family to the list."""
        position, self._count = self._count, self._count + 1
        if (moved := self._moved(family, self._group.width)) is None:
            self._others.append(position)
            return
        self._families[position] = moved
        for cell, layers, branch in zip(self._cells, self._layers, self._roots, strict=True):
            targets, bottom = self._group.targets(cell, moved), moved.image[0]
            branch.positions.append(position)
            for layer in layers:
                own = {key: targets[key] for key in layer if key in targets}
                branch = branch.branches.setdefault(str((bottom, own)), _Twig(bottom, own))
                branch.positions.append(position)

    def survivors(self, family: Locus, start: int) -> list[tuple[int, list[Locus]]]:
        """The positions from `start` on that it may meet, each with the cells by which it may."""
        group = self._group
        if (moved := self._moved(family, group.width + self._most)) is None:
            return [(position, [*group.cells]) for position in range(start, self._count)]
        found = defaultdict(list, {n: [*group.cells] for n in self._others if n >= start})
        for number, cell in enumerate(self._cells):
            sources, known = group.sources(cell, moved), (cell & moved).carrying()
            for position in self._sifted(number, sources, moved.image[0], known, start):
                found[position].append(group.cells[number])
        return sorted(found.items())

    def _sifted(
        self,
        cell: int,
        sources: dict[Key, Polynomial],
        bottom: Polynomial,
        known: Locus,
        start: int,
    ) -> Iterator[int]:
        layers, solver, zero = self._layers[cell], Solver(self._space.count), 0 * bottom
        stack = [(self._roots[cell], 0, [known])]
        while stack:
            above, depth, cases = stack.pop()
            if depth == len(layers) or len(cases) > _MOST_CASES:
                later = (n for n in above.positions if n >= start)
                yield from (n for n in later if any(self._allows(n, case) for case in cases))
                continue
            for branch in above.branches.values():
                if branch.positions[-1] < start:
                    continue
                targets = branch.targets
                differences = (
                    sources.get(key, zero) * branch.bottom - targets.get(key, zero) * bottom
                    for key in layers[depth]
                    if key in sources or key in targets
                )
                left = cases
                if equations := tuple(filter(None, differences)):
                    left = []
                    for case in cases:
                        if any(updated := case.updated((*equations, bottom))[:-1]):
                            left += solver.simplified(case.where(updated))
                        else:
                            left.append(case)
                if left:
                    stack.append((branch, depth + 1, left))

    def _allows(self, position: int, case: Locus) -> bool:
        """Whether a case may meet the conditions of a family, which its branch does not share."""
        family = self._families[position]
        if not (family.zeros or family.units):
            return True
        *images, _ = case.updated((*family.zeros, *family.units.values(), self._space.one))
        count = len(family.zeros)
        within = case.where(images[:count], images[count:])
        return any(Solver(self._space.count).simplified(within))

    def _moved(self, family: Locus, start: int) -> Locus | None:
        if family.space.relations and not self._space.relations:
            # The generator of its field counts as one more parameter, which lets more through.
            family = attrs.evolve(family, space=unknowns_space(family.space.count + 1, RATIONALS))
        field = family.space.field
        if family.space.count > self._most or (field.degree > 1 and field is not self._space.field):
            return None
        return family.moved(self._space, range(start, start + family.space.count))


def _layers(group: Group, cell: Locus) -> list[list[Key]]:
    """The keys of the equations. The constants of a layer mix with each other and earlier ones."""
    positions = range(group.size)
    entries = {label for label, p in zip(cell.labels, cell.image[1:], strict=True) if p}
    # Each basis element belongs to a diagonal block of the cell, which its first position names.
    ends = [
        n for n in positions if not any((i, j) in entries for j in range(n) for i in positions[n:])
    ]
    block = [max(end for end in ends if end <= i) for i in positions]
    layers: dict[tuple[Key, ...], list[Key]] = defaultdict(list)
    for place in group.places:
        blocks = [block[i] for i in place[1:]]
        layers[sum(blocks[:-1]) - blocks[-1], place[0], *blocks].append(place)
        for slot in range(1, len(blocks)):
            if place[slot] == place[-1] == 0:
                # The traces come before the constants that they are sums of.
                others = place[1:slot] + place[slot + 1 : -1]
                layers[sum(block[i] for i in others), "", slot, place[0]].append(
                    ((place[0], slot), *others)
                )
    parameters = [label for label in cell.labels if isinstance(label[0], str)]
    return [parameters, *(layers[key] for key in sorted(layers))]
