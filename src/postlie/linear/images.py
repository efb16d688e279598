"""A linear map that remembers its value on each key."""

from collections.abc import Callable
from itertools import compress
from threading import Lock

from postlie.linear.terms import Key, Terms, linear
from postlie.memo import Memo

# Numbering pays from this many terms on, unless the keys met so far outnumber them by far.
_MANY_TERMS = 200
_SPARSEST = 20


class Images(Memo[Key, Terms]):
    """`images[key]` is `rule(key)`, and `images.apply` is the linear extension.

    Hashing a word costs several times as much as adding to its coefficient. So the keys in
    long images get numbers, and those images are added up in a list.
    """

    __slots__ = ("_lock", "_numbers", "_rows")

    def __init__(self, rule: Callable[[Key], Terms]) -> None:
        super().__init__(rule)
        self._numbers: dict[Key, int] = {}
        self._rows: dict[Key, list[int]] = {}
        self._lock = Lock()

    def apply(self, terms: Terms) -> Terms:
        if len(terms) > 2:
            work = sum(len(self[key]) for key in terms)
            if work > max(_MANY_TERMS, 4 * len(terms), len(self._numbers) // _SPARSEST):
                with self._lock:
                    return self._apply_by_numbers(terms)
        return linear(self.__getitem__, terms)

    def _apply_by_numbers(self, terms: Terms) -> Terms:
        numbers, rows = self._numbers, self._rows
        for key in terms:
            if key not in rows:
                rows[key] = [numbers.setdefault(k, len(numbers)) for k in self[key]]
        total = [0] * len(numbers)
        for key, factor in terms.items():
            for number, coefficient in zip(rows[key], self[key].values(), strict=True):
                total[number] += factor * coefficient
        return dict(zip(compress(numbers, total), filter(None, total), strict=True))
