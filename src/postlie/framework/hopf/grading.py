"""Whether `size` is a grading with finite parts, and not only a filtration."""

from collections.abc import Iterable
from functools import partial
from itertools import product

from postlie.errors import PostLieError, quoted
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.basis import horizon, keys_by_size
from postlie.framework.linear.terms import Key


class NotGradedError(PostLieError):
    """An operation does not add sizes, or a size has infinitely many keys."""


def require_graded(g: LieAlgebra, operations: Iterable[str], degree: int = 0) -> None:
    """A proof in finite dimension; else a test up to `degree`, and among the smallest keys."""
    if g.dimension is not None:
        for name in operations:
            g.derive_once(("graded", name), partial(_test_table, g, name))
        return
    for size, name in product(range(1, max(degree, horizon(g)) + 1), operations):
        g.derive_once(("graded", name, size), partial(_test_part, g, name, size))


def _test_table(g: LieAlgebra, name: str) -> None:
    for a, b in g.nonzero_entries(name):
        _test_pair(g, name, a, b)


def _test_part(g: LieAlgebra, name: str, size: int) -> None:
    layers = keys_by_size(g, size)
    met = dict.fromkeys(key for layer in layers[:size] for key in layer)
    for n in range(1, size):
        for a, b in product(layers[n], layers[size - n]):
            met |= dict.fromkeys(_test_pair(g, name, a, b))
    listed = {*layers[size]}.union(*keys_by_size(g, size - 1) if size > 1 else ())
    for key in met:
        if key not in listed:
            raise NotGradedError(
                f"{g} has no finite graded parts: "
                f"{g.name_of(key)} has the size {g.key_sizes[key]}, "
                f"but basis({min(size, max(g.key_sizes[key], size - 1))}) lacks it"
            )


def _test_pair(g: LieAlgebra, name: str, a: Key, b: Key) -> Iterable[Key]:
    value, size = g.operation_memos[name][a, b], g.key_sizes[a] + g.key_sizes[b]
    if any(g.key_sizes[key] != size for key in value):
        x, y, z = (quoted(g.wrap_terms(terms)) for terms in ({a: 1}, {b: 1}, value))
        raise NotGradedError(
            f"{g} is not graded by the size of its keys, so U(g) is at most filtered and has no "
            f"graded dual: {f'[{x}, {y}]' if name == BRACKET else f'{x} |> {y}'} = {z} is not of "
            f"size {size}. If it has a grading, give that as `size`, or as `sizes` of a table"
        )
    return value
