"""Tables of terms, which share one bound on their total length."""

from collections.abc import Callable
from typing import ClassVar
from weakref import WeakValueDictionary

from postlie import limits
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import Memo, is_computing

# An entry takes the room of so many terms, beside its own.
_EMPTY_ENTRY = 6
# The tables are measured each time that they have grown by so many terms.
_INTERVAL = 100_000


class Cache(Memo[Key, Terms]):
    """A `Memo` of terms that may forget.

    When all caches together hold twice the limit on terms, those that have gone longest without
    a new entry are emptied. That waits until no entry is being computed, so that no recursion
    loses its earlier steps.
    """

    __slots__ = ("__weakref__", "_last_use", "held")

    _all: ClassVar[WeakValueDictionary[int, "Cache"]] = WeakValueDictionary()
    #: The terms that all caches have ever taken, and when they are next measured.
    _clock: ClassVar[list[int]] = [0, _INTERVAL]

    def __init__(self, compute: Callable[[Key], Terms]) -> None:
        super().__init__(compute)
        #: The room that it takes, in terms.
        self.held = self._last_use = 0
        self._all[id(self)] = self

    def __missing__(self, key: Key) -> Terms:
        clock = self._clock
        if clock[0] > clock[1] and not is_computing():
            clock[1] = clock[0] + _INTERVAL
            self._make_room()
        terms = Memo.__missing__(self, key)
        self.held += (room := len(terms) + _EMPTY_ENTRY)
        self._last_use = clock[0] = clock[0] + room
        return terms

    def clear(self) -> None:
        super().clear()
        self.held = 0

    @classmethod
    def _make_room(cls) -> None:
        caches = sorted(filter(None, (ref() for ref in cls._all.valuerefs())), key=_last_use)
        excess = sum(cache.held for cache in caches) - 2 * limits.current("terms")
        for cache in caches:
            if excess > 0:
                excess -= cache.held
                cache.clear()


def _last_use(cache: Cache) -> int:
    return cache._last_use
