"""Walk a tree of cases, here or on an executor, with the same leaves in the same order."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias, TypeVar

from postlie import work

_Node = TypeVar("_Node")

#: The children of a node, each with its size, which is `None` for a leaf.
Split: TypeAlias = Callable[[_Node], Iterable[tuple[int | None, _Node]]]
#: From the root down, the position of each node among its siblings, and its size.
_Path: TypeAlias = tuple[tuple[int, int | None], ...]

# Long against the cost of sending a task, and short enough to balance the workers.
_SECONDS_OF_A_TASK = 0.2


def leaves(split: Split[_Node], root: _Node) -> Iterator[_Node]:
    """Small nodes go first, so that a hard one delays no other."""
    numbers = count()
    queue = [(0, next(numbers), root)]
    while queue:
        for size, node in split(heappop(queue)[2]):
            if size is None:
                yield node
            else:
                heappush(queue, (size, -next(numbers), node))


def spread_leaves(split: Split[_Node], root: _Node) -> Iterator[_Node]:
    """Those of `leaves`. From an executor they come at the end, or when the search is stopped."""
    if work.executor() is None:
        yield from leaves(split, root)
        return
    found: dict[_Path, _Node] = {}
    try:
        _collect(found, split, root)
    except (work.OutOfTime, KeyboardInterrupt):
        yield from found.values()
        raise
    tree: dict[_Path, set[_Path]] = defaultdict(set)
    for path in found:
        for depth in range(len(path)):
            tree[path[:depth]].add(path[: depth + 1])
    top: _Path = ()
    for path in leaves(lambda above: ((p[-1][1], p) for p in sorted(tree[above])), top):
        yield found[path]


def _collect(found: dict[_Path, _Node], split: Split[_Node], root: _Node) -> None:
    unsent: list[tuple[int, _Path, _Node]] = [(0, (), root)]
    with work.Tasks[list[tuple[_Path, _Node]]]() as tasks:
        while unsent or tasks:
            while unsent and tasks.room:
                tasks.send(partial(_task, split, *heappop(unsent)[1:]))
            for path, node in tasks.next_finished():
                if (size := path[-1][1]) is None:
                    found[path] = node
                else:
                    heappush(unsent, (size, path, node))


def _task(split: Split[_Node], path: _Path, node: _Node) -> list[tuple[_Path, _Node]]:
    """Work below one node for a moment, and return the leaves and the nodes that are left."""
    stack, end = [(path, node)], time.monotonic() + _SECONDS_OF_A_TASK
    found = stack[:0]
    while stack:
        above, parent = stack.pop()
        for position, (size, child) in enumerate(split(parent)):
            (found if size is None else stack).append(((*above, (position, size)), child))
        if time.monotonic() > end:
            break
    return found + stack
