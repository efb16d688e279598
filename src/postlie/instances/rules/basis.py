"""A basis of names with integer indices, and its elements with indices left open."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice, product
from operator import add
from typing import TypeAlias

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.framework.linear.terms import Key
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    IntegerPoint,
    both,
    composed,
    moved,
    negated,
    shifted,
    value_at,
    variables,
    with_values,
)
from postlie.instances.rules.coefficients import IndexFunctions, Letters, functions
from postlie.instances.rules.regions import Budget, Region
from postlie.memo import HasCaches

#: A basis element as its name and its indices.
NameAndIndices: TypeAlias = tuple[str, IntegerPoint]

_NUMBER = r" *-?[0-9]+(?:/0*[1-9][0-9]*)? *"
_WITH_NUMBERS = re.compile(
    rf"([^{{]+)(?:\{{((?:{_NUMBER},)*{_NUMBER})?;?((?:[^,=]+={_NUMBER},?)*)\}})?"
)


@attrs.frozen
class IndexedName:
    """A name with indices. Its last ones are the values of `integers`, and are not written.

    So rules with a symbolic n define the direct sum of their algebras for all n, which satisfies
    an identity exactly if each of them does.
    """

    name: str
    letters: Letters = attrs.field(default=Letters(), eq=lambda letters: letters.offsets)
    #: Disjoint guards, one of which the indices satisfy.
    range: tuple[Guard, ...] = ((),)
    size: Affine | None = None
    integers: tuple[str, ...] = ()

    @property
    def count(self) -> int:
        return len(self.letters.names)

    @property
    def visible(self) -> int:
        return self.count - len(self.integers)

    def __str__(self) -> str:
        return name_at(self.name, self.letters.names[: self.visible])

    def indices_at(self, point: IntegerPoint) -> tuple[Scalar, ...]:
        """As users see them."""
        return tuple(map(add, point, self.letters.offsets))

    def name_at(self, point: IntegerPoint) -> str:
        """Such as `L{3}`, `G{1/2}`, or `e{2; n=5}`."""
        indices = self.indices_at(point)
        if not self.integers:
            return name_at(self.name, indices)
        values = zip(self.integers, indices[self.visible :], strict=True)
        parts = ",".join(map(str, indices[: self.visible])), ",".join(f"{x}={n}" for x, n in values)
        return f"{self.name}{{{'; '.join(filter(None, parts))}}}"

    def values_of(self, integers: Mapping[str, int]) -> list[int | None]:
        """For each index its value, if it is one of these integers."""
        return [*[None] * self.visible, *map(integers.get, self.integers)]

    def at(self, integers: Mapping[str, int]) -> "IndexedName":
        values = self.values_of(integers)
        arguments, letters = with_values(values), self.letters.where([x is None for x in values])
        count = len(letters.names)
        guards = both([()], (tuple(moved(guard, arguments, count)) for guard in self.range))
        size = self.size and composed(self.size, arguments, count)
        left = tuple(x for x in self.integers if x not in integers)
        return IndexedName(self.name, letters, tuple(guards), size, left)

    def has(self, point: IntegerPoint) -> bool:
        return any(all(condition.holds(point) for condition in guard) for guard in self.range)

    def regions(self, *conditions: Condition) -> list[Region]:
        whole = Region.everything(self.count, Budget())
        return [part for guard in self.range for part in whole.where(*guard, *conditions)]

    def window(self, degree: int) -> list[IntegerPoint]:
        """All indices up to that size, or else those within so many steps of the first ones."""
        small = [] if self.size is None else [Condition(shifted(negated(self.size), degree), ">=")]
        regions = self.regions(*small)
        if all(region.is_finite() for region in regions) and small:
            return sorted(point for region in regions for point in region.points())
        limits.enforce("terms", (2 * degree + 1) ** min(self.count, 3), "the size of the window")
        near = {point for region in regions for point in _ball(region.point, degree)}
        return sorted(p for p in near if self.has(p) and all(c.holds(p) for c in small))


def _ball(centre: IntegerPoint, radius: int) -> Iterator[IntegerPoint]:
    if not centre:
        yield ()
        return
    for step in range(-radius, radius + 1):
        yield from ((centre[0] + step, *rest) for rest in _ball(centre[1:], radius - abs(step)))


def name_at(name: str, point: Sequence[object]) -> str:
    return f"{name}{{{','.join(map(str, point))}}}" if point else name


@attrs.frozen(slots=False)
class IndexedBasis(HasCaches):
    """The key of `T{1,2}` is `("T", 1, 2)`, and that of `c` is `"c"`.

    If the basis is one name with one index, that index is the key. A half-integer is an `mpq`.
    """

    names: tuple[IndexedName, ...]

    @cached_property
    def by_name(self) -> dict[str, IndexedName]:
        return {each.name: each for each in self.names}

    @cached_property
    def _has_bare_keys(self) -> bool:
        return [each.count for each in self.names] == [1]

    @cached_property
    def _has_offsets(self) -> bool:
        return any(any(each.letters.offsets) for each in self.names)

    @property
    def integers(self) -> tuple[str, ...]:
        return self.names[0].integers if self.names else ()

    def at(self, integers: Mapping[str, int]) -> "IndexedBasis":
        """Without the names that have no indices left."""
        names = (each.at(integers) for each in self.names)
        return IndexedBasis(tuple(each for each in names if each.regions()))

    def key(self, name: str, point: IntegerPoint) -> Key:
        indices = self.by_name[name].indices_at(point) if self._has_offsets else point
        return indices[0] if self._has_bare_keys else (name, *indices) if point else name

    def place(self, key: Key) -> NameAndIndices:
        name, indices = self._parts(key)
        if not self._has_offsets:
            return name, indices
        return name, tuple(int(x.numerator // x.denominator) for x in indices)

    def _parts(self, key: Key) -> tuple[str, tuple[Scalar, ...]]:
        if self._has_bare_keys:
            return self.names[0].name, (key,)
        return (key[0], key[1:]) if isinstance(key, tuple) and len(key) > 1 else (key, ())

    def has(self, key: Key) -> bool:
        name, indices = self._parts(key)
        if (each := self.by_name.get(name) if isinstance(name, str) else None) is None:
            return False
        if [*map(type, indices)] != [mpq if offset else int for offset in each.letters.offsets]:
            return False
        point = self.place(key)[1]
        return each.indices_at(point) == indices and each.has(point)

    def name_at(self, name: str, point: IntegerPoint) -> str:
        return self.by_name[name].name_at(point)

    def key_of(self, text: str) -> Key:
        match = _WITH_NUMBERS.fullmatch(text)
        if match is None or (each := self.by_name.get(match[1])) is None:
            raise KeyError(text)
        stated = [part.partition("=") for part in (match[3] or "").split(",") if part]
        numbers = [*(match[2].split(",") if match[2] else ()), *(value for _, _, value in stated)]
        indices = (
            tuple(QQ.convert(number) for number in numbers)
            if "/" in text
            else (*map(int, numbers),)
        )
        key = indices[0] if self._has_bare_keys and len(indices) == 1 else (each.name, *indices)
        key = key if indices else each.name
        if tuple(x.strip() for x, _, _ in stated) != self.integers or not self.has(key):
            raise KeyError(text)
        return key

    def size(self, key: Key) -> int:
        name, point = self.place(key)
        return 1 if (size := self.by_name[name].size) is None else value_at(size, point)

    def window(self, degree: int) -> list[Key]:
        return [self.key(each.name, point) for each in self.names for point in each.window(degree)]

    @cached_property
    def all_keys(self) -> list[Key] | None:
        """`None` if there are infinitely many, or if that depends on symbolic integers."""
        if self.integers or not all(
            region.is_finite() for each in self.names for region in each.regions()
        ):
            return None
        keys: list[Key] = []
        for each in self.names:
            points = (point for region in each.regions() for point in region.points())
            listed = sorted(islice(points, limits.current("dimension") + 1))
            keys += [self.key(each.name, point) for point in listed]
            limits.enforce("dimension", len(keys), "a lower bound of the dimension")
        return keys

    def first_keys(self, count: int) -> list[Key]:
        """A few keys with small indices, taking the names in turn."""
        found = [
            (rank, self.key(each.name, point))
            for each in self.names
            for rank, point in enumerate(sorted(each.window(2), key=lambda p: sum(map(abs, p))))
        ]
        found = found or [(0, self.key(e.name, e.regions()[0].point)) for e in self.names]
        return [key for _, key in sorted(found, key=lambda pair: pair[0])[:count]]


@attrs.frozen(eq=False)
class Open:
    """A key that stands for `coefficient` times a basis element where `guard` holds, else for 0.

    All its parts are functions of the same open indices. Code that is linear in keys and never
    looks at them computes with it as with any other. It never reaches a user's code.
    """

    name: str
    indices: tuple[Affine, ...]
    guard: Guard
    coefficient: Scalar
    over: IndexFunctions
    budget: Budget


@attrs.frozen
class OpenTuple:
    """Basis elements of given names, each with indices of its own."""

    basis: IndexedBasis
    keys: tuple[Open, ...]
    #: Where all indices are in their ranges.
    regions: list[Region]
    over: IndexFunctions

    def at(self, point: IntegerPoint) -> list[Key]:
        places = ((x.name, tuple(value_at(form, point) for form in x.indices)) for x in self.keys)
        return [self.basis.key(*place) for place in places]


def open_tuple(
    basis: IndexedBasis, names: Sequence[str], ring: Ring, budget: Budget, *, shares: bool = False
) -> OpenTuple:
    """If it `shares` the symbolic integers among its elements, these are its last variables."""
    chosen, shared = [basis.by_name[name] for name in names], len(basis.integers) if shares else 0
    count = sum(each.count - shared for each in chosen) + shared
    over, unused, last = (
        functions(ring, count),
        iter(variables(count)),
        variables(count)[count - shared :],
    )
    keys = tuple(
        Open(each.name, (*islice(unused, each.count - shared), *last), (), 1, over, budget)
        for each in chosen
    )
    whole, regions = Region.everything(count, budget), []
    for guards in product(*(each.range for each in chosen)):
        pairs = zip(guards, keys, strict=True)
        regions += whole.where(*(c for guard, x in pairs for c in moved(guard, x.indices, count)))
    return OpenTuple(basis, keys, regions, over)
