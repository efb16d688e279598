"""Exhaustive cases: every tuple of basis elements up to a total size."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, product
from math import prod
from operator import getitem
from typing import Protocol, runtime_checkable

from postlie import limits
from postlie.framework.laws.law import Arguments, Cases
from postlie.framework.laws.points import LINEAR, Degree, Layers
from postlie.framework.linear.basis import keys_by_size, keys_up_to
from postlie.framework.linear.module import Module
from postlie.framework.linear.terms import Key, collected
from postlie.memo import Memo

# The free post-Lie algebra has no three distinct keys below total size 6, so a low degree
# alone would leave the Jacobi identity untested. Its first keys make up for that.
_FIRST_KEYS = 4
_FIRST_KEYS_DEGREE = 6


@runtime_checkable
class _Free(Protocol):
    def generator_key(self, label: str) -> Key: ...


def size_bound(degree: int, degrees: Sequence[Degree]) -> int:
    """The largest total size of a case: never too small to hold one."""
    return max(degree, sum(each.highest for each in degrees), 1)


def size_patterns(
    counts: Sequence[Sequence[int]], bound: int, *, smallest: int
) -> list[tuple[int, ...]]:
    """The tuples of sizes that occur and add up to at most `bound`, by increasing total."""
    patterns: list[tuple[int, ...]] = [()]
    for count in counts:
        sizes = [size for size, number in enumerate(count) if number and size >= smallest]
        patterns = [(*p, size) for p in patterns for size in sizes if sum(p) + size <= bound]
    return sorted(patterns, key=sum)


class BasisTuples(Cases):
    """Stored as blocks, each a Cartesian product, so that a range of cases needs no list.

    A variable whose degree is not linear runs over sums of basis elements.
    """

    def __init__(
        self, modules: Sequence[Module], degrees: Sequence[Degree], degree: int, *, with_unit: bool
    ) -> None:
        self._modules, self._degrees = modules, degrees
        self._elements = [Memo(partial(_sum_of_keys, module)) for module in modules]
        bound, is_linear = size_bound(degree, degrees), set(degrees) <= {LINEAR}
        tuples = "basis tuples" if is_linear else "polarised basis tuples"
        if all(module.dimension is not None for module in modules):
            self._blocks = self._blocks_of([_by_size(m, list(m.finite_keys)) for m in modules])
            self.status, self.description = "proved", f"all {tuples}"
        else:
            self.status, self.description = "checked", f"{tuples} of total size ≤ {bound}"
            # Only next to a zero or a key of size 0 can one key be larger than the degree.
            has_weightless = with_unit or any(_case_keys(m, 1, with_unit=False)[0] for m in modules)
            window = max(degree, 1) if is_linear and not has_weightless else bound
            self._set_bounded(bound, window, with_unit)
        self.count = sum(prod(map(len, block)) for block in self._blocks)

    def _set_bounded(self, bound: int, window: int, with_unit: bool) -> None:
        modules = self._modules
        keys = [_case_keys(module, window, with_unit=with_unit) for module in modules]
        self._blocks = self._blocks_of(keys, bound)
        self.description += window_note(modules, window)
        if all(module._smallest_size for module in modules):
            first = [_first_keys(module) for module in modules]
            if larger := self._blocks_of(list(map(_by_size, modules, first)), above=bound):
                self._blocks += larger
                self.description += f", and of the first {len(first[0])} keys"

    def _blocks_of(
        self, keys: Sequence[Layers], bound: int | None = None, above: int = -1
    ) -> list[Layers]:
        pairs = list(zip(self._degrees, keys, strict=True))
        if bound is None:
            bound = sum(degree.highest * (len(layers) - 1) for degree, layers in pairs)
        for degree, layers in pairs:
            values = sum(degree.counts([*map(len, layers)], bound))
            limits.enforce("terms", values, "the number of values of one variable")
        points = [degree.points(layers, bound) for degree, layers in pairs]
        counts = [[len(layer) for layer in layers] for layers in points]
        return [
            [layers[size] for layers, size in zip(points, sizes, strict=True)]
            for sizes in size_patterns(counts, bound, smallest=0)
            if sum(sizes) > above
        ]

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        offset = 0
        for block in self._blocks:
            length = prod(map(len, block))
            if offset < stop and start < offset + length:
                for points in _product_slice(block, max(start - offset, 0), stop - offset):
                    yield tuple(map(getitem, self._elements, points))
            offset += length


def _case_keys(module: Module, degree: int, *, with_unit: bool) -> Layers:
    """A Hopf algebra may have keys of size 0 besides its unit, and those are cases."""
    weightless, *layers = keys_by_size(module, degree)
    return [[k for k in weightless if with_unit or module.scalar_of_terms({k: 1}) is None], *layers]


def _sum_of_keys(module: Module, keys: tuple[Key, ...]) -> object:
    return module.wrap_terms({keys[0]: 1} if len(keys) == 1 else collected((k, 1) for k in keys))


def _product_slice(block: Layers, start: int, stop: int) -> Iterator[tuple[Key, ...]]:
    if not block:
        return iter([()])
    # Jump over whole rows of the first factor rather than step through them.
    row = prod(map(len, block[1:]))
    first, last = start // row, -(-stop // row)
    rows = product(block[0][first:last], *block[1:])
    return islice(rows, start - first * row, stop - first * row)


def _by_size(module: Module, keys: list[Key]) -> Layers:
    sizes = [module.key_sizes[key] for key in keys]
    layers: Layers = [[] for _ in range(max(sizes, default=0) + 1)]
    for key, size in zip(keys, sizes, strict=True):
        layers[size].append(key)
    return layers


def _first_keys(module: Module) -> list[Key]:
    keys: list[Key] = []
    for degree in range(1, _FIRST_KEYS_DEGREE + 1):
        if len(keys) < _FIRST_KEYS:
            keys = sorted(keys_up_to(module, degree), key=module.key_sizes.__getitem__)
    return keys[:_FIRST_KEYS]


def window_note(modules: Iterable[Module], degree: int) -> str:
    """Names the window, unless it is known to hold every key of the sizes that it reaches.

    No experiment can tell: `basis` may leave out keys of size 1, as in a second index.
    """
    origins = (module.origin_parent for module in modules)
    is_whole = all(g.dimension is not None or isinstance(g, _Free) for g in origins)
    return "" if is_whole else f" from basis({degree})"
