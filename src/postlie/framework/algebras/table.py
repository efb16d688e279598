"""A finite-dimensional algebra of any variety, given by its structure constants."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Self, TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.names import printable
from postlie.errors import OperandError, ParseError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra, OperationTable
from postlie.framework.algebras.theory import Theory
from postlie.framework.linear.basis import refuse_name_clash, ring_suffix
from postlie.framework.linear.terms import Key, Terms

#: Places with their non-zero scalars. In a table, a place is an operation, its arguments, and
#: the basis element whose coefficient this is.
Constants: TypeAlias = frozenset[tuple[tuple[Key, ...], Scalar]]


def constants_in(operations: Mapping[str, OperationTable]) -> Constants:
    return frozenset(
        ((name, *keys, key), c)
        for name, values in operations.items()
        for keys, terms in values.items()
        for key, c in terms.items()
    )


def mapped_items(items: Constants, homomorphism: Callable[[Scalar], Scalar]) -> Constants:
    images = ((place, homomorphism(c)) for place, c in items)
    return frozenset(image for image in images if image[1])


def _unless_all_one(sizes: Iterable[int]) -> tuple[int, ...]:
    listed = tuple(sizes)
    return () if {*listed} <= {1} else listed


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class Table(Algebra):
    """What `from_table` and a variety's `table` build. Its keys are the names of its basis."""

    names: tuple[str, ...]
    constants: Constants = frozenset()
    ring: Ring = QQ
    name: str | None = attrs.field(default=None, eq=False)
    description: str | None = attrs.field(default=None, eq=False)
    #: The size of each basis element; empty if they are all 1.
    sizes: tuple[int, ...] = attrs.field(default=(), kw_only=True, converter=_unless_all_one)
    variety: Theory = attrs.field(kw_only=True)

    def __attrs_post_init__(self) -> None:
        limits.enforce("dimension", len(self.names), "the dimension")
        vars(self).update(dimension=len(self.names))
        refuse_name_clash(self, self.ring)

    def basis(self, degree: int = 1) -> list[str]:
        return list(self.names)

    def size(self, key: str) -> int:
        return self.sizes[self._positions[key]] if self.sizes else 1

    def with_sizes(self, sizes: object) -> Self:
        """The same table, graded by a size for each basis element."""
        if isinstance(sizes, str | Mapping | set) or not isinstance(sizes, Iterable):
            raise OperandError(f"sizes must be a list of integers, not {quoted(sizes)}")
        listed = [require_integer(size, "a size", minimum=1) for size in sizes]
        if len(listed) != len(self.names):
            raise ParseError(
                f"basis has {len(self.names)} names, but there are {len(listed)} sizes"
            )
        return attrs.evolve(self, sizes=listed)

    def sort_key(self, key: str) -> int:
        return self._positions[key]

    def name_of(self, key: str) -> str:
        return key

    def key_of(self, name: str) -> str:
        if name not in self._positions:
            raise ParseError(f"{quoted(name)} is not in the basis of {self}")
        return name

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    @cached_property
    def _listed(self) -> dict[str, dict[tuple[Key, ...], Terms]]:
        listed: dict[str, dict[tuple[Key, ...], Terms]] = {name: {} for name in self.arities}
        in_order = sorted(self.constants, key=lambda item: [*map(self.sort_key, item[0][1:])])
        for (name, *keys, key), c in in_order:
            listed[name].setdefault(tuple(keys), {})[key] = c
        return listed

    def nonzero_entries(self, name: str) -> OperationTable:
        return self._listed[name]

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        return self._listed[name].get(keys, {})

    def with_ring(self, ring: Ring) -> Self:
        return self._mapped(ring, ring.convert)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        ring, homomorphism = self.ring.specialize(values)
        variety = self.variety.at(values, homomorphism)
        special = attrs.evolve(self._mapped(ring, homomorphism), variety=variety)
        if not (self.name and values):
            return special
        # A report on one member must not read as a report on the family.
        point = ", ".join(f"{name} = {value}" for name, value in values.items())
        return attrs.evolve(special, name=f"{self.name} at {point}")

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        return attrs.evolve(self, constants=mapped_items(self.constants, homomorphism), ring=ring)

    def __repr__(self) -> str:
        if self.name:
            return printable(self.name) + ring_suffix(self.ring)
        shown = self.names if len(self.names) <= 6 else (*self.names[:3], "...", self.names[-1])
        return f"table({', '.join(shown)}){ring_suffix(self.ring)}"
