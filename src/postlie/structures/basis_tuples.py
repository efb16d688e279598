"""Exhaustive cases: every tuple of basis elements up to a total size."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from math import prod
from typing import Any

from postlie.linear.module import Module
from postlie.structures.law import Arguments, Cases
from postlie.structures.lie import LieAlgebra

# The free post-Lie algebra has no three distinct keys below total size 6, so a low degree
# alone would leave the Jacobi identity untested. Its first keys make up for that.
_FIRST_KEYS = 4
_FIRST_KEYS_DEGREE = 6

Layers = list[list[Any]]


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
    """Stored as blocks, each a Cartesian product, so that a range of cases needs no list."""

    def __init__(self, modules: Sequence[Module], degree: int, *, with_unit: bool) -> None:
        self._modules = modules
        if all(module.dimension is not None for module in modules):
            self._blocks = _blocks([_by_size(m, list(m._finite_keys)) for m in modules])
            self.status, self.description = "proved", "all basis tuples"
        else:
            self._set_bounded(max(degree, 1), smallest=0 if with_unit else 1)
        self.count = sum(prod(map(len, block)) for block in self._blocks)

    def _set_bounded(self, degree: int, *, smallest: int) -> None:
        modules, bound = self._modules, max(degree, len(self._modules))
        self._blocks = _blocks([m._keys_by_size(degree) for m in modules], 0, bound, smallest)
        self.status = "checked"
        self.description = f"basis tuples of total size ≤ {bound}"
        if any(_has_window(module, degree) for module in modules):
            self.description += f" from basis({degree})"
        if all(isinstance(module, LieAlgebra) for module in modules):
            first = [_first_keys(module) for module in modules]
            if larger := _blocks(list(map(_by_size, modules, first)), bound + 1):
                self._blocks += larger
                self.description += f", and of the first {len(first[0])} keys"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        offset = 0
        for block in self._blocks:
            length = prod(map(len, block))
            if offset < stop and start < offset + length:
                for keys in _product_slice(block, max(start - offset, 0), stop - offset):
                    yield tuple(
                        m._element({k: 1}) for m, k in zip(self._modules, keys, strict=True)
                    )
            offset += length


def _product_slice(block: Layers, start: int, stop: int) -> Iterator[tuple[Any, ...]]:
    if not block:
        return iter([()])
    # Jump over whole rows of the first factor rather than step through them.
    row = prod(map(len, block[1:]))
    first, last = start // row, -(-stop // row)
    return islice(
        product(block[0][first:last], *block[1:]), start - first * row, stop - first * row
    )


def _blocks(
    layers: Sequence[Layers], lowest: int = 0, highest: int | None = None, smallest: int = 0
) -> list[Layers]:
    counts = [[len(layer) for layer in module_layers] for module_layers in layers]
    bound = sum(map(len, layers)) if highest is None else highest
    return [
        [module_layers[size] for module_layers, size in zip(layers, sizes, strict=True)]
        for sizes in size_patterns(counts, bound, smallest=smallest)
        if sum(sizes) >= lowest
    ]


def _by_size(module: Module, keys: list[Any]) -> Layers:
    sizes = [module._sizes[key] for key in keys]
    layers: Layers = [[] for _ in range(max(sizes, default=0) + 1)]
    for key, size in zip(keys, sizes, strict=True):
        layers[size].append(key)
    return layers


def _first_keys(module: Module) -> list[Any]:
    keys: list[Any] = []
    for degree in range(1, _FIRST_KEYS_DEGREE + 1):
        if len(keys) < _FIRST_KEYS:
            keys = sorted(module._keys(degree), key=module._sizes.__getitem__)
    return keys[:_FIRST_KEYS]


def _has_window(module: Module, degree: int) -> bool:
    """Whether keys of these sizes exist that `basis(degree)` leaves out, as for Witt."""
    return module._counts(degree) != module._counts(degree + 1)[:-1]
