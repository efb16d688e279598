"""A linear map that remembers its value on each key."""

from collections import defaultdict
from collections.abc import Callable
from itertools import compress
from threading import Lock
from typing import TypeAlias

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.linear.terms import Key, Terms, linear
from postlie.memo import Memo

#: An image, as each of its coefficients with the numbers of the keys that have it.
_Row: TypeAlias = list[tuple[Scalar, list[int]]]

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
        self._rows: dict[Key, _Row] = {}
        self._lock = Lock()

    def apply(self, terms: Terms) -> Terms:
        if len(terms) > 2:
            work = sum(map(len, map(self.__getitem__, terms)))
            if work > max(_MANY_TERMS, 4 * len(terms), len(self._numbers) // _SPARSEST):
                with self._lock:
                    return self._apply_by_numbers(terms)
        return linear(self.__getitem__, terms)

    def _apply_by_numbers(self, terms: Terms) -> Terms:
        rows = [self._rows.get(key) or self._row(key) for key in terms]
        total = [0] * len(self._numbers)
        for row, factor in zip(rows, terms.values(), strict=True):
            for coefficient, numbers in row:
                summand = factor * coefficient
                for number in numbers:
                    total[number] += summand
        return dict(zip(compress(self._numbers, total), filter(None, total), strict=True))

    def _row(self, key: Key) -> _Row:
        numbers, groups = self._numbers, defaultdict[Scalar, list[int]](list)
        for each, coefficient in self[key].items():
            groups[coefficient].append(numbers.setdefault(each, len(numbers)))
        return self._rows.setdefault(key, list(groups.items()))
