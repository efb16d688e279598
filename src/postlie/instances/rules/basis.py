"""A basis of names with integer indices, and its elements with indices left open."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, product
from typing import TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.framework.linear.terms import Key
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    Point,
    moved,
    negated,
    shifted,
    value_at,
    variables,
)
from postlie.instances.rules.coefficients import Functions, functions
from postlie.instances.rules.regions import Budget, Region
from postlie.memo import HasCaches

#: A basis element as its name and its indices.
Place: TypeAlias = tuple[str, Point]

_WITH_NUMBERS = re.compile(r"([^{]+)\{( *-?[0-9]+ *(?:, *-?[0-9]+ *)*)\}")


@attrs.frozen
class IndexedName:
    name: str
    count: int = 0
    letters: tuple[str, ...] = attrs.field(default=(), eq=False)
    #: Disjoint guards, one of which the indices satisfy.
    range: tuple[Guard, ...] = ((),)
    size: Affine | None = None

    def has(self, point: Point) -> bool:
        return any(all(condition.holds(point) for condition in guard) for guard in self.range)

    def regions(self, *conditions: Condition) -> list[Region]:
        whole = Region.everything(self.count, Budget())
        return [part for guard in self.range for part in whole.where(*guard, *conditions)]

    def window(self, degree: int) -> list[Point]:
        """All indices up to that size, or else those within so many steps of the first ones."""
        small = [] if self.size is None else [Condition(shifted(negated(self.size), degree), ">=")]
        regions = self.regions(*small)
        if all(region.is_finite() for region in regions) and small:
            return sorted(point for region in regions for point in region.points())
        limits.enforce("terms", (2 * degree + 1) ** min(self.count, 3), "the size of the window")
        near = {point for region in regions for point in _ball(region.point, degree)}
        return sorted(p for p in near if self.has(p) and all(c.holds(p) for c in small))


def _ball(centre: Point, radius: int) -> Iterator[Point]:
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

    If the basis is one name with one index, that index is the key.
    """

    names: tuple[IndexedName, ...]

    @cached_property
    def by_name(self) -> dict[str, IndexedName]:
        return {each.name: each for each in self.names}

    @cached_property
    def _has_bare_keys(self) -> bool:
        return [each.count for each in self.names] == [1]

    def key(self, name: str, point: Point) -> Key:
        return point[0] if self._has_bare_keys else (name, *point) if point else name

    def place(self, key: Key) -> Place:
        if self._has_bare_keys:
            return self.names[0].name, (key,)
        return (key[0], key[1:]) if isinstance(key, tuple) and len(key) > 1 else (key, ())

    def has(self, key: Key) -> bool:
        name, point = self.place(key)
        each = self.by_name.get(name) if isinstance(name, str) else None
        return each is not None and [*map(type, point)] == [int] * each.count and each.has(point)

    def key_of(self, text: str) -> Key:
        match = _WITH_NUMBERS.fullmatch(text)
        name, point = (match[1], tuple(map(int, match[2].split(",")))) if match else (text, ())
        each = self.by_name.get(name)
        if each is None or each.count != len(point) or not each.has(point):
            raise KeyError(text)
        return self.key(name, point)

    def size(self, key: Key) -> int:
        name, point = self.place(key)
        return 1 if (size := self.by_name[name].size) is None else value_at(size, point)

    def window(self, degree: int) -> list[Key]:
        return [self.key(each.name, point) for each in self.names for point in each.window(degree)]

    @cached_property
    def all_keys(self) -> list[Key] | None:
        """`None` if there are infinitely many."""
        if not all(region.is_finite() for each in self.names for region in each.regions()):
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
    over: Functions
    budget: Budget


@attrs.frozen
class OpenTuple:
    """Basis elements of given names, each with indices of its own."""

    basis: IndexedBasis
    keys: tuple[Open, ...]
    #: Where all indices are in their ranges.
    regions: list[Region]
    over: Functions

    def at(self, point: Point) -> list[Key]:
        places = ((x.name, tuple(value_at(form, point) for form in x.indices)) for x in self.keys)
        return [self.basis.key(*place) for place in places]


def open_tuple(basis: IndexedBasis, names: Sequence[str], ring: Ring, budget: Budget) -> OpenTuple:
    chosen = [basis.by_name[name] for name in names]
    count = sum(each.count for each in chosen)
    over, unused = functions(ring, count), iter(variables(count))
    keys = tuple(Open(e.name, tuple(islice(unused, e.count)), (), 1, over, budget) for e in chosen)
    whole, regions = Region.everything(count, budget), []
    for guards in product(*(each.range for each in chosen)):
        pairs = zip(guards, keys, strict=True)
        regions += whole.where(*(c for guard, x in pairs for c in moved(guard, x.indices, count)))
    return OpenTuple(basis, keys, regions, over)
