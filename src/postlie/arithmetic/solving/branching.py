"""Walk a tree of cases, here or on an executor, with the same leaves in the same order."""

import copyreg
import io
import pickle
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import suppress
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias, TypeVar

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from postlie.arithmetic.solving.deadline import Deadline, OutOfTime
from postlie.errors import PostLieError, quoted

_Node = TypeVar("_Node")

#: The children of a node, each with its size, which is `None` for a leaf.
Split: TypeAlias = Callable[[_Node, Deadline], Iterable[tuple[int | None, _Node]]]
#: From the root down, the position of each node among its siblings, and its size.
Path: TypeAlias = tuple[tuple[int, int | None], ...]

# Long against the cost of sending a task, and short enough to balance the workers.
_SECONDS_OF_A_TASK = 0.2
_IN_FLIGHT = 64


def leaves(
    children: Callable[[_Node], Iterable[tuple[int | None, _Node]]], root: _Node
) -> Iterator[_Node]:
    """Small nodes go first, so that a hard one delays no other."""
    numbers = count()
    queue = [(0, next(numbers), root)]
    while queue:
        for size, node in children(heappop(queue)[2]):
            if size is None:
                yield node
            else:
                heappush(queue, (size, -next(numbers), node))


def spread_leaves(split: Split[_Node], root: _Node, deadline: Deadline) -> Iterator[_Node]:
    """Those of `leaves`. From an executor they come at the end, or when the search is stopped."""
    if (executor := deadline.executor) is None:
        yield from deadline.guarded(lambda: leaves(lambda node: split(node, deadline), root))
        return
    found: dict[Path, bytes] = {}
    try:
        _collect(found, _packed(split), _packed(root), executor, deadline)
    except (OutOfTime, KeyboardInterrupt):
        yield from map(pickle.loads, found.values())
        raise
    tree: dict[Path, set[Path]] = defaultdict(set)
    for path in found:
        for depth in range(len(path)):
            tree[path[:depth]].add(path[: depth + 1])
    top: Path = ()
    for path in leaves(lambda above: ((p[-1][1], p) for p in sorted(tree[above])), top):
        yield pickle.loads(found[path])


def _collect(
    found: dict[Path, bytes], split: bytes, root: bytes, executor: Executor, deadline: Deadline
) -> None:
    unsent: list[tuple[int, Path, bytes]] = [(0, (), root)]
    sent: set[Future[list[tuple[Path, bytes]]]] = set()
    try:
        while unsent or sent:
            while unsent and len(sent) < _IN_FLIGHT:
                sent.add(executor.submit(_task, split, *heappop(unsent)[1:], deadline.left()))
            done, sent = wait(sent, deadline.wait(), FIRST_COMPLETED)
            for path, node in (item for future in done for item in future.result()):
                if (size := path[-1][1] if path else 0) is None:
                    found[path] = node
                else:
                    heappush(unsent, (size, path, node))
    except (OutOfTime, PostLieError):
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {quoted(str(error), width=160)}"
        raise PostLieError(f"the executor lost its work ({cause})") from error
    finally:
        for future in sent:
            with suppress(Exception):
                future.cancel()


def _task(split: bytes, path: Path, node: bytes, seconds: float | None) -> list[tuple[Path, bytes]]:
    """Work below one node for a moment, and return the leaves and the nodes that are left."""
    deadline = Deadline(seconds)

    def work() -> list[tuple[Path, bytes]]:
        step, end = pickle.loads(split), time.monotonic() + _SECONDS_OF_A_TASK
        stack = [(path, pickle.loads(node))]
        found = stack[:0]
        while stack:
            above, parent = stack.pop()
            for position, (size, child) in enumerate(step(parent, deadline)):
                (found if size is None else stack).append(((*above, (position, size)), child))
            if time.monotonic() > end:
                break
        return [(place, _packed(each)) for place, each in found + stack]

    return deadline.call(work)


def _packed(value: object) -> bytes:
    """FLINT's polynomials do not pickle by themselves."""
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream)
    pickler.dispatch_table = {
        **copyreg.dispatch_table,
        fmpz_mpoly: lambda p: (_unpacked, (p.context().names(), p.to_dict())),
    }
    pickler.dump(value)
    return stream.getvalue()


def _unpacked(names: tuple[str, ...], terms: dict[tuple[int, ...], int]) -> fmpz_mpoly:
    return fmpz_mpoly_ctx.get(names, "degrevlex").from_dict(terms)
