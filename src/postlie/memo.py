"""Memoised recursion that no depth of word or tree can overflow."""

import threading
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

from postlie.errors import PostLieError

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_Lookup: TypeAlias = tuple["Memo[Any, Any]", object]

# One level takes up to about eight Python frames, and the interpreter allows a thousand.
_MAX_DEPTH = 48


class _Nesting(threading.local):
    depth = 0


_nesting = _Nesting()


class _TooDeep(BaseException):
    """Unwinds the stack, and collects the lookups that were under way, innermost first."""

    def __init__(self) -> None:
        self.pending: list[_Lookup] = []


class Memo(dict[_Key, _Value]):
    """A table that fills itself: `memo[key]` is `compute(key)`, computed once.

    `compute` may look up this or any other `Memo`, to any depth. It must have no side
    effects, because a deep call is abandoned and started again. Nobody may change a value.

    >>> steps = Memo(lambda n: steps[n - 1] + 1 if n else 0)
    >>> steps[10_000]
    10000
    """

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[_Key], _Value]) -> None:
        self._compute = compute

    def __missing__(self, key: _Key) -> _Value:
        depth = _nesting.depth
        _nesting.depth = depth + 1
        try:
            if depth > _MAX_DEPTH:
                raise _TooDeep
            value = self[key] = self._compute(key)
            return value
        except _TooDeep as signal:
            signal.pending.append((self, key))
            if depth:
                raise
            waiting = signal.pending[::-1]
        finally:
            _nesting.depth = depth
        _compute_from_last(waiting)
        return self[key]


def is_computing() -> bool:
    """Whether this thread is within the computation of an entry."""
    return _nesting.depth > 0


def _compute_from_last(waiting: list[_Lookup]) -> None:
    """Take up abandoned lookups again, each from the bottom of Python's stack."""
    # Holding each table keeps its id from passing to another.
    restarted: dict[tuple[int, object], object] = {}
    _nesting.depth = 1
    try:
        while waiting:
            memo, wanted = waiting[-1]
            try:
                memo[wanted] = memo._compute(wanted)
                waiting.pop()
            except _TooDeep as signal:
                deepest, deepest_key = signal.pending[0]
                if (id(deepest), deepest_key) in restarted:
                    raise PostLieError("an operation is defined in terms of itself") from None
                restarted[id(deepest), deepest_key] = deepest
                waiting.extend(reversed(signal.pending))
    finally:
        _nesting.depth = 0


class HasCaches:
    """Treats every `cached_property` as a cache: it can be dropped, and is never pickled."""

    @cached_property
    def _derived_objects(self) -> dict[Hashable, Any]:
        return {}

    def derive_once(self, name: Hashable, build: Callable[[], _Value]) -> _Value:
        """Build an object once for this one, so that its caches are shared."""
        if name not in self._derived_objects:
            self._derived_objects[name] = build()
        derived: _Value = self._derived_objects[name]
        return derived

    def clear_caches(self) -> None:
        """Free what this object, and everything derived from it, has remembered."""
        for cache in [vars(self).pop(name) for name in cache_names(self)]:
            for held in cache.values() if type(cache) is dict else [cache]:
                if isinstance(held, HasCaches):
                    held.clear_caches()

    def __getstate__(self) -> dict[str, object]:
        caches = cache_names(self)
        return {name: value for name, value in vars(self).items() if name not in caches}


def cache_names(holder: HasCaches) -> list[str]:
    owner = type(holder)
    return [n for n in vars(holder) if isinstance(getattr(owner, n, None), cached_property)]
