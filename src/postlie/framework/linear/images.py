"""A linear map that remembers its value on each key, and adds many long values quickly."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import chain, compress, product
from threading import Lock
from typing import TypeAlias

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.terms import Key, Pair, Terms, add_bilinear_into, linear, pruned

#: An image, as each of its coefficients with the numbers of the keys that have it.
_Row: TypeAlias = tuple[tuple[Scalar, tuple[int, ...]], ...]

# Numbering pays from this many terms on, unless the keys met so far outnumber them by far.
_MANY_TERMS = 200
_SPARSEST = 20
# A long image takes about a fourth of the room as a row. So once the long ones have grown by many
# terms, only their rows are kept.
_LONG_IMAGE = 32
_LOOSE_TERMS = 200_000
_SAVING = 4


class Images(Cache):
    """`images[key]` is `rule(key)`, and `images.apply` is the linear extension.

    Hashing a word costs several times as much as adding to its coefficient. So the keys in
    long images get numbers, and those images are added up in a list.
    """

    __slots__ = ("_keys", "_lock", "_loose", "_loose_terms", "_numbers", "_rows")

    def __init__(self, rule: Callable[[Key], Terms]) -> None:
        super().__init__(rule)
        self._keys: list[Key] = []
        self._numbers: dict[Key, int] = {}
        self._rows: dict[Key, _Row] = {}
        self._loose: list[Key] = []
        self._loose_terms = 0
        self._lock = Lock()

    def __missing__(self, key: Key) -> Terms:
        if (row := self._rows.get(key)) is None:
            terms = Cache.__missing__(self, key)
        else:
            keys = self._keys
            terms = self[key] = {keys[n]: c for c, numbers in row for n in numbers}
            self.held += len(terms)
        if len(terms) > _LONG_IMAGE:
            if self._loose_terms > _LOOSE_TERMS:
                self._keep_rows_only()
            self._loose.append(key)
            self._loose_terms += len(terms)
        return terms

    def clear(self) -> None:
        # The numbers stay, since a sum that is under way may hold rows.
        super().clear()
        self._rows.clear()
        self._loose, self._loose_terms = [], 0

    def apply(self, terms: Terms) -> Terms:
        """The image of a sum."""
        if len(terms) > 2:
            missing = max(self._threshold(), 4 * len(terms))
            for key in terms:
                is_row_only = key not in self and key in self._rows
                if is_row_only or (missing := missing - len(self[key])) < 0:
                    return self._sum(terms.items())
        return linear(self.__getitem__, terms)

    def apply_to_products(self, summands: list[tuple[Scalar, Terms, Terms]]) -> Terms | None:
        """Σ c·A·B, if the keys of this map are pairs; `None` for a sum too short to gain."""
        if 4 * sum([len(left) * len(right) for _, left, right in summands]) < self._threshold():
            return None
        return self._sum(
            chain.from_iterable(
                zip(product(left, right), _products(factor, left, right), strict=True)
                for factor, left, right in summands
            )
        )

    def _threshold(self) -> int:
        return max(_MANY_TERMS, len(self._keys) // _SPARSEST)

    def _sum(self, terms: Iterable[tuple[Key, Scalar]]) -> Terms:
        rows, keys = self._rows.get, self._keys
        total = [0] * len(keys)
        for key, factor in terms:
            if (row := rows(key)) is None:
                row = self._numbered(key, self[key])
            # Another thread may have numbered keys too.
            if len(keys) > len(total):
                total += [0] * (len(keys) - len(total))
            for coefficient, numbers in row:
                summand = factor * coefficient
                for number in numbers:
                    total[number] += summand
        return dict(zip(compress(keys, total), filter(None, total), strict=True))

    def _numbered(self, key: Key, terms: Terms) -> _Row:
        numbers, groups = self._numbers, defaultdict[Scalar, list[int]](list)
        with self._lock:
            for each, coefficient in terms.items():
                if (number := numbers.get(each)) is None:
                    number = numbers[each] = len(self._keys)
                    self._keys.append(each)
                groups[coefficient].append(number)
        row = self._rows[key] = tuple([(c, tuple(listed)) for c, listed in groups.items()])
        self.held += len(terms) // _SAVING
        return row

    def _keep_rows_only(self) -> None:
        loose, self._loose, self._loose_terms = self._loose, [], 0
        for key in loose:
            if terms := self.get(key):
                if key not in self._rows:
                    self._numbered(key, terms)
                self.pop(key, None)
                self.held -= len(terms)


def _products(factor: Scalar, left: Terms, right: Terms) -> Iterable[Scalar]:
    if len(left) > 1 == len(right):
        left, right = right, left
    if len(left) == 1 and factor * next(iter(left.values())) == 1:
        return right.values()
    return [factor * c * d for c in left.values() for d in right.values()]


def sum_of_values(
    table: Mapping[Pair, Terms], summands: Iterable[tuple[Scalar, Terms, Terms]]
) -> Terms:
    """Σ c·A·B for the product that has this table, without forming each."""
    if isinstance(table, Images):
        summands = list(summands)
        if (found := table.apply_to_products(summands)) is not None:
            return found
    total: Terms = {}
    for factor, left, right in summands:
        add_bilinear_into(total, table, left, right, factor)
    return pruned(total)
