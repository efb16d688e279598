"""Multilinear maps on an algebra."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache, partial
from itertools import combinations

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.traces import adjoint
from postlie.display import boxes
from postlie.display.boxes import Line, Page
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.linear.element import Element
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.terms import (
    Key,
    Terms,
    collected,
    combination,
    converted,
    linear,
    outer,
    scaled,
)
from postlie.instances.constructions.inputs import Names, read_key, read_vector, widened
from postlie.instances.constructions.tables import on_keys
from postlie.syntax.names import suggestion
from postlie.syntax.tokens import split_text


@attrs.frozen
class CochainSpace:
    """A space of cochains. A place in it is (operation, positions of arguments, of the value)."""

    algebra: Algebra
    operations: tuple[DeclaredOperation, ...]
    #: Where the values lie, and the keys there by position. For `None` they are scalars.
    target: Algebra | None
    keys: tuple[Key, ...] = ()
    #: An alternating cochain has one operation, and lists only increasing arguments.
    is_alternating: bool = False

    def read(self, given: object, ring: Ring, parameters: Names = ()) -> Cochain:
        """A cochain of this space, or its entries: by operation, unless it is alternating."""
        if isinstance(given, Cochain):
            if given._space != self:
                raise OperandError("this cochain belongs to another algebra, degree or module")
            return Cochain(self, join(ring, given.ring), given.raw_terms)
        tables = {self.operations[0].name: given} if self.is_alternating else given
        if not isinstance(tables, Mapping) or not all(
            isinstance(table, Mapping) for table in tables.values()
        ):
            entries = '{"x,y": ...}'
            form = entries if self.is_alternating else f'{{"{self.operations[0].name}": {entries}}}'
            raise OperandError(f"expected a cochain or its entries {form}, not {quoted(given)}")
        values = [value for table in tables.values() for value in table.values()]
        space = widened((self.target or self.algebra).over(ring), values, parameters)
        terms: Terms = {}
        for name, table in tables.items():
            terms |= self._read_table(self.operation(name), table, space)
        return Cochain(self, space.ring, terms)

    def rebased(self, terms: Terms, arguments: Matrix, values: Matrix) -> Terms:
        """In a new basis. `arguments` lists it in the old one, and `values` the old in the new."""
        size = len(arguments)
        if self.is_alternating:
            return _rebased_form(terms, adjoint(arguments, size), values)
        arities = {op.name: op.arity for op in self.operations}
        m = Multiplication.from_constants(self.algebra.ring, size, arities, terms)
        found: Terms = {}
        for name, arity in arities.items():
            table = m.values(name, [arguments] * arity)
            for places, value in zip(table, composed(values, [*table.values()]), strict=True):
                found |= {(name, *places, k): c for k, c in value.items()}
        return found

    def operation(self, name: str) -> DeclaredOperation:
        known = {operation.name: operation for operation in self.operations}
        if name not in known:
            raise PostLieError(
                f"there is no operation {quoted(name)}{suggestion(str(name), known)}"
            )
        return known[name]

    def _read_table(
        self, op: DeclaredOperation, table: Mapping[Key, object], space: Algebra
    ) -> Terms:
        g, values = self.algebra, {}
        positions = {key: position for position, key in enumerate(g.finite_keys)}
        for entry, value in table.items():
            with located(f"the entry {quoted(entry)}"):
                names = entry if isinstance(entry, tuple) else _arguments(str(entry))
                if len(names) != op.arity:
                    raise ParseError(f"it must have {op.arity} arguments")
                places, sign = tuple(positions[read_key(g, name)] for name in names), 1
                if self.is_alternating:
                    places, sign = sorted_with_sign(places)
                if places in values or not sign:
                    raise ParseError("it is given twice" if sign else "it repeats an argument")
                values[places] = scaled(self._read_value(value, space), sign)
        if op.name == BRACKET:
            values = {places[::-1]: scaled(v, -1) for places, v in values.items()} | values
        return {(op.name, *places, k): c for places, v in values.items() for k, c in v.items()}

    def _read_value(self, value: object, space: Algebra) -> Terms:
        if self.target is None:
            return {0: space.ring.convert(value)}
        if not (terms := read_vector(space, value)).keys() <= {*self.keys}:
            raise ParseError("its value lies outside the module")
        return {self.keys.index(key): c for key, c in terms.items()}


def _arguments(entry: str) -> list[str]:
    return split_text(entry, ",") if entry.strip() else []


def _rebased_form(terms: Terms, covectors: Matrix, values: Matrix) -> Terms:
    """Each term is a wedge of coordinates, and each of those is a sum of the new ones."""

    @cache
    def wedge(places: tuple[int, ...]) -> Terms:
        if not places:
            return {(): 1}
        pairs = outer([wedge(places[:-1]), covectors[places[-1]]]).items()
        signed = ((*sorted_with_sign((*start, i)), c) for (start, i), c in pairs)
        return collected((moved, sign * c) for moved, sign, c in signed)

    return collected(
        ((name, *moved, k), c * d)
        for (name, *places, v), c in terms.items()
        for (moved, k), d in outer([wedge(tuple(places)), values[v]]).items()
    )


def sorted_with_sign(places: tuple[int, ...]) -> tuple[tuple[int, ...], int]:
    """The sign is that of the permutation, or zero if a place is repeated."""
    swaps = sum(a > b for a, b in combinations(places, 2))
    return tuple(sorted(places)), (-1) ** swaps if len({*places}) == len(places) else 0


@attrs.frozen(repr=False, eq=False)
class Cochain(Displayed):
    """A multilinear map, or one for each operation. Cochains are added and scaled as vectors."""

    _space: CochainSpace
    ring: Ring
    raw_terms: Terms

    def __call__(self, *arguments: object) -> Element | Scalar:
        """The value on elements or their texts. With several operations, use `operation`."""
        first, *others = self._space.operations
        if others:
            raise OperandError(f"name an operation, as in cochain.operation({first.name!r})(x, y)")
        return self._value(first, *arguments)

    def operation(self, name: str) -> Callable[..., Element | Scalar]:
        """The part that belongs to one operation, as a function."""
        return partial(self._value, self._space.operation(name))

    def as_dict(self) -> dict[str, object]:
        """Its non-zero entries as text, in the form in which a cochain may be given."""
        name_of, space = self._space.algebra.name_of, self._space
        tables = {
            op.name: {",".join(map(name_of, keys)): str(value) for keys, value in self._entries(op)}
            for op in space.operations
        }
        return dict(tables[space.operations[0].name] if space.is_alternating else tables)

    def __bool__(self) -> bool:
        return bool(self.raw_terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cochain) and other._space == self._space and not self - other

    def __hash__(self) -> int:
        return hash(frozenset(self.raw_terms))

    def __add__(self, other: Cochain | int) -> Cochain:
        if isinstance(other, int) and not other:
            return self
        added = self._space.read(other, self.ring)
        both = ((1, converted(each.raw_terms, added.ring)) for each in (self, added))
        return attrs.evolve(added, raw_terms=combination(*both))

    def __mul__(self, scalar: object) -> Cochain:
        ring = self.ring
        if isinstance(own := getattr(scalar, "ring", None), Ring):
            ring = join(ring, own)
        ring = widened(self._space.algebra.over(ring), [scalar], ()).ring
        return Cochain(
            self._space, ring, scaled(converted(self.raw_terms, ring), ring.convert(scalar))
        )

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, scalar: object) -> Cochain:
        return self.__mul__(self.ring.divide(1, self.ring.convert(scalar)))

    def __neg__(self) -> Cochain:
        return attrs.evolve(self, raw_terms=scaled(self.raw_terms, -1))

    def __sub__(self, other: Cochain) -> Cochain:
        return self + -self._space.read(other, self.ring)

    def _table(self, name: str) -> dict[tuple[int, ...], Terms]:
        table: dict[tuple[int, ...], Terms] = defaultdict(dict)
        for (operation, *places, k), c in sorted(self.raw_terms.items()):
            if operation == name:
                table[tuple(places)][k] = c
        return dict(table)

    def _shown(self, value: Terms) -> Element | Scalar:
        space = self._space
        if space.target is None:
            return self.ring(value.get(0, 0))
        terms = converted({space.keys[k]: c for k, c in value.items()}, self.ring)
        return space.target.over(self.ring).wrap_terms(terms)

    def _value(self, op: DeclaredOperation, *arguments: object) -> Element | Scalar:
        if len(arguments) != op.arity:
            raise OperandError(f"it takes {op.arity} arguments, not {len(arguments)}")
        g, table = self._space.algebra.over(self.ring), self._table(op.name)
        positions = {key: position for position, key in enumerate(g.finite_keys)}
        terms = outer({positions[key]: c for key, c in g(x).raw_terms.items()} for x in arguments)
        if self._space.is_alternating:
            signed = ((*sorted_with_sign(places), c) for places, c in terms.items())
            terms = collected((places, sign * c) for places, sign, c in signed)
        return self._shown(linear(lambda places: table.get(places, {}), terms))

    def _entries(self, op: DeclaredOperation) -> list[tuple[list[Key], Element | Scalar]]:
        keys, table = list(self._space.algebra.finite_keys), self._table(op.name)
        return [
            ([keys[i] for i in places], self._shown(value))
            for places, value in table.items()
            if op.name != BRACKET
            or places <= places[::-1]
            or table.get(places[::-1]) != scaled(value, -1)
        ]

    def line(self) -> Line:
        """Its entries that are not zero, for a page."""
        g = self._space.algebra
        entries = (
            (*on_keys(g, op, keys), boxes.EQUALS, value)
            for op in self._space.operations
            for keys, value in self._entries(op)
        )
        return boxes.listed(entries) or (boxes.ZERO,)

    def as_page(self) -> Page:
        return [self.line()]
