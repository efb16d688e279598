"""The values of one variable that decide an identity of known degree in it.

A polynomial map of degree at most d vanishes if it does on all sums of at most d basis
elements, repeats allowed: its polarisations are finite differences of those values.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations_with_replacement
from math import comb
from typing import TypeAlias

import attrs

from postlie.framework.linear.terms import Key

#: The keys, or the points, of each size that occurs, by increasing size.
BySize: TypeAlias = dict[int, list[Key]]


@attrs.frozen
class Degree:
    """The lowest and the highest degree in which a variable occurs."""

    lowest: int = 1
    highest: int = 1

    def points(self, keys: BySize, bound: int) -> BySize:
        """The sums to test, each as a tuple of keys, up to the total size `bound`."""
        points: BySize = defaultdict(list, {0: [()]})
        for size, layer in keys.items():
            earlier = [(total, point) for total in sorted(points) for point in points[total]]
            for total, point in earlier:
                for number in range(1, self.highest - len(point) + 1):
                    if total + number * size <= bound:
                        chosen = combinations_with_replacement(layer, number)
                        points[total + number * size].extend(point + more for more in chosen)
        if self.lowest:
            points[0].remove(())
        return {size: points[size] for size in sorted(points) if points[size]}

    def count(self, dimension: int) -> int:
        """The number of points in a finite dimension."""
        return comb(dimension + self.highest, self.highest) - bool(self.lowest)

    def counts(self, keys: Sequence[int], bound: int) -> list[int]:
        """The number of points of each size from 0 on, given that of the keys."""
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
