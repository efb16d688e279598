"""The values of one variable that decide an identity of known degree in it.

A polynomial map of degree at most d vanishes if it does on all sums of at most d basis
elements, repeats allowed: its polarisations are finite differences of those values.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from math import comb
from typing import TypeAlias

import attrs

from postlie.framework.linear.terms import Key

#: Lists of keys, or of points, indexed by their size.
Layers: TypeAlias = list[list[Key]]


@attrs.frozen
class Degree:
    """The lowest and the highest degree in which a variable occurs."""

    lowest: int = 1
    highest: int = 1

    def points(self, keys: Layers, bound: int) -> Layers:
        """The sums to test, each as a tuple of keys, by total size up to `bound`."""
        points: Layers = [[()]] + [[] for _ in range(bound)]
        for size, layer in enumerate(keys):
            earlier = [(total, point) for total, found in enumerate(points) for point in found]
            for total, point in earlier:
                for number in range(1, self.highest - len(point) + 1):
                    if total + number * size <= bound:
                        chosen = combinations_with_replacement(layer, number)
                        points[total + number * size].extend(point + more for more in chosen)
        if self.lowest:
            points[0].remove(())
        return points

    def counts(self, keys: Sequence[int], bound: int) -> list[int]:
        """The lengths of `points`, given the number of keys of each size."""
        found = {(0, 0): 1}
        for size, available in enumerate(keys):
            for (total, used), ways in list(found.items()) if available else ():
                for number in range(1, self.highest - used + 1):
                    if (place := (total + number * size, used + number))[0] <= bound:
                        more = ways * comb(available + number - 1, number)
                        found[place] = found.get(place, 0) + more
        counts = [-bool(self.lowest)] + [0] * bound
        for (total, _), ways in found.items():
            counts[total] += ways
        return counts


LINEAR = Degree()
