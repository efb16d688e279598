"""Exhaustive cases: every tuple of basis elements up to a total size."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby, islice, product
from math import prod
from operator import getitem
from typing import Protocol, TypeAlias, runtime_checkable

from postlie import limits
from postlie.framework.laws.law import Arguments, Cases
from postlie.framework.laws.points import LINEAR, BySize, Degree
from postlie.framework.linear.basis import keys_by_size, keys_up_to
from postlie.framework.linear.module import Module
from postlie.framework.linear.terms import Key, collected
from postlie.memo import Memo

# The free post-Lie algebra has no three distinct keys below total size 6, so a low degree
# alone would leave the Jacobi identity untested. Its first keys make up for that.
_FIRST_KEYS = 4
_FIRST_KEYS_DEGREE = 6

#: The points of each variable, of which every choice is a case.
_Block: TypeAlias = list[list[Key]]


@runtime_checkable
class _Free(Protocol):
    def generator_key(self, label: str) -> Key: ...


def size_bound(degree: int, degrees: Sequence[Degree]) -> int:
    """The largest total size of a case: never too small to hold one."""
    return max(degree, sum(each.highest for each in degrees), 1)


def size_patterns(sizes: Iterable[Collection[int]], bound: int) -> list[tuple[int, ...]]:
    """The choices of one size for each variable that add up to at most `bound`, smallest first."""
    patterns: list[tuple[int, ...]] = [()]
    for choices in sizes:
        patterns = [(*p, size) for p in patterns for size in choices if sum(p) + size <= bound]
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
            self._blocks = self._all_blocks([list(module.finite_keys) for module in modules])
            self.status, self.description = "proved", f"all {tuples}"
        else:
            self.status, self.description = "checked", f"{tuples} of total size ≤ {bound}"
            # Only next to a zero or a key of size 0 can one key be larger than the degree.
            has_weightless = with_unit or any(_case_keys(m, 1, with_unit=False)[0] for m in modules)
            window = max(degree, 1) if is_linear and not has_weightless else bound
            self._set_bounded(bound, window, with_unit)
        self._starts = [0, *accumulate(prod(map(len, block)) for block in self._blocks)]
        self.count = self._starts[-1]

    def _set_bounded(self, bound: int, window: int, with_unit: bool) -> None:
        modules = self._modules
        keys = [_case_keys(module, window, with_unit=with_unit) for module in modules]
        for degree, layers in zip(self._degrees, keys, strict=True):
            _refuse_many(sum(degree.counts([*map(len, layers)], bound)))
        self._blocks = self._blocks_of([dict(enumerate(layers)) for layers in keys], bound)
        self.description += window_note(modules, window)
        if all(module._smallest_size for module in modules):
            first = [_first_keys(module) for module in modules]
            if larger := self._all_blocks(first, above=bound):
                self._blocks += larger
                self.description += f", and of the first {len(first[0])} keys"

    def _all_blocks(self, keys: Sequence[list[Key]], above: int = -1) -> list[_Block]:
        layers, bound = list(map(_by_size, self._modules, keys)), 0
        for degree, listed, by_size in zip(self._degrees, keys, layers, strict=True):
            _refuse_many(degree.count(len(listed)))
            bound += degree.highest * max(by_size, default=0)
        return self._blocks_of(layers, bound, above)

    def _blocks_of(self, keys: Sequence[BySize], bound: int, above: int = -1) -> list[_Block]:
        points = [d.points(layers, bound) for d, layers in zip(self._degrees, keys, strict=True)]
        patterns = size_patterns(points, bound)
        return [list(map(getitem, points, sizes)) for sizes in patterns if sum(sizes) > above]

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        first = bisect_right(self._starts, start) - 1
        for place in range(first, min(bisect_left(self._starts, stop), len(self._blocks))):
            offset = self._starts[place]
            for points in _product_slice(
                self._blocks[place], max(start - offset, 0), stop - offset
            ):
                yield tuple(map(getitem, self._elements, points))


def _refuse_many(values: int) -> None:
    limits.enforce("terms", values, "the number of values of one variable")


def _case_keys(module: Module, degree: int, *, with_unit: bool) -> list[list[Key]]:
    """A Hopf algebra may have keys of size 0 besides its unit, and those are always cases."""
    weightless, *layers = keys_by_size(module, degree)
    return [[k for k in weightless if with_unit or module.scalar_of_terms({k: 1}) is None], *layers]


def _sum_of_keys(module: Module, keys: tuple[Key, ...]) -> object:
    return module.wrap_terms({keys[0]: 1} if len(keys) == 1 else collected((k, 1) for k in keys))


def _product_slice(block: _Block, start: int, stop: int) -> Iterator[tuple[Key, ...]]:
    if not block:
        return iter([()])
    # Jump over whole rows of the first factor rather than step through them.
    row = prod(map(len, block[1:]))
    first, last = start // row, -(-stop // row)
    rows = product(block[0][first:last], *block[1:])
    return islice(rows, start - first * row, stop - first * row)


def _by_size(module: Module, keys: list[Key]) -> BySize:
    size_of = module.key_sizes.__getitem__
    return {size: list(layer) for size, layer in groupby(sorted(keys, key=size_of), size_of)}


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
