"""Read the entries of an operation: `{"e,f": "h", ...}`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple, TypeVar

import attrs

from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.expressions import expression_tree
from postlie.arithmetic.scalars.ring import Irrational
from postlie.errors import (
    LimitError,
    OperandError,
    ParseError,
    PostLieError,
    located,
    quoted,
    require_text,
)
from postlie.framework.algebras.algebra import OperationTable
from postlie.framework.algebras.table import Table, constants_in
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.linear.element import Element, require_ring
from postlie.framework.linear.module import Module, checked_terms
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.terms import Key, Terms, scaled
from postlie.syntax.names import NAME, read_names, suggestion
from postlie.syntax.nodes import Node
from postlie.syntax.notation import DOTS, TRIANGLES, Notation
from postlie.syntax.parser import parse

_Table = TypeVar("_Table", bound=Table)
_PRODUCT_SIGNS = (*TRIANGLES, *DOTS, "@")


class _Parsed(NamedTuple):
    """A text that is needed twice: to choose the scalars, and then for its value."""

    text: str
    tree: Node


def filled(
    space: _Table,
    entries: Mapping[str, object],
    parameters: str | Iterable[str] = (),
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
) -> _Table:
    """The empty table `space` with entries, over the smallest ring that holds them."""
    require_text(space.name, "the name")
    require_text(space.description, "the description")
    ring = require_ring(space.ring)
    names = (*dict.fromkeys(ring.parameters + read_names(parameters, "parameters")),)
    notation = Notation(is_taken={*space.names, *names}.__contains__, parameters=names)
    parsed = {name: _parsed(_as_entries(space, name, x), notation) for name, x in entries.items()}
    needed = factory.smallest_ring(
        scalars_in(parsed.values()),
        parameters=names,
        equations=equations,
        nonzero=nonzero,
        restrictions=restrictions,
        is_taken=space.names.__contains__,
    )
    return with_entries(attrs.evolve(space, ring=factory.join(needed, ring)), parsed)


def with_entries(space: _Table, entries: Mapping[str, object]) -> _Table:
    """The empty table `space` with entries that lie in its ring."""
    operations = {op.name: op for op in space.variety.presentation.operations}
    values = {}
    for name, given in entries.items():
        if name not in operations:
            hint = suggestion(str(name), operations)
            raise PostLieError(f"the variety has no operation {quoted(name)}{hint}")
        values[name] = read_entries(space, _as_entries(space, name, given), operations[name])
    if space.arities.get(BRACKET) == 2 and BRACKET in values:
        values[BRACKET] = with_opposites(values[BRACKET])
    return attrs.evolve(space, constants=constants_in(values))


def _as_entries(space: Table, operation: str, given: object) -> object:
    """An operator may be a matrix, whose column j is the image of the j-th basis element."""
    rows = given.tolist() if hasattr(given, "tolist") else given
    if space.arities.get(operation) != 1 or not isinstance(rows, list | tuple):
        return given
    names = space.names
    lengths = {len(row) if isinstance(row, list | tuple) else None for row in rows}
    if not {len(rows), *lengths} <= {len(names)}:
        raise OperandError(
            f"the matrix of {operation} must have {len(names)} rows of {len(names)} entries"
        )
    columns = zip(names, zip(*rows, strict=True), strict=True)
    return {name: dict(zip(names, column, strict=True)) for name, column in columns}


def read_entries(space: Module, entries: object, operation: DeclaredOperation) -> OperationTable:
    """The value on each listed tuple of basis elements."""
    if entries is None:
        return {}
    if not isinstance(entries, Mapping):
        tuples = f"{_tuple_noun(operation)}s"
        example = f'{{"{_example(operation)}": "h"}}'
        raise OperandError(f"the {operation.name} must map {tuples} to values, as in {example}")
    values: dict[tuple[Key, ...], Terms] = {}
    written: dict[tuple[Key, ...], object] = {}
    for entry, value in entries.items():
        with located(f"{operation.name} entry {quoted(entry)}"):
            keys = tuple(_read_key(space, name) for name in argument_names(entry, operation))
            if keys in written:
                raise ParseError(
                    f"the same {_tuple_noun(operation)} is already given as {quoted(written[keys])}"
                )
            written[keys], values[keys] = entry, _read_value(space, value)
    return values


def with_opposites(brackets: OperationTable) -> OperationTable:
    """[a, b] implies [b, a] = −[a, b], unless that is given too."""
    return {(b, a): scaled(terms, -1) for (a, b), terms in brackets.items()} | dict(brackets)


def scalars_in(values: Iterable[object]) -> Iterator[object]:
    """The parts of tables that may need more scalars than ℚ. Faults are left to `read_entries`."""
    for value in values:
        if isinstance(value, Mapping):
            yield from scalars_in(value.values())
        elif isinstance(value, _Parsed):
            yield value.tree
        elif isinstance(value, str):
            with suppress(PostLieError):
                yield parse(value)
        elif isinstance(value, Irrational):
            yield value
        elif hasattr(value, "free_symbols"):
            with suppress(PostLieError):
                yield expression_tree(value)


def _parsed(value: object, notation: Notation) -> object:
    """A text that cannot be parsed stays, and is refused where its entry is known."""
    if isinstance(value, Mapping):
        return {key: _parsed(part, notation) for key, part in value.items()}
    if isinstance(value, str):
        with suppress(PostLieError):
            return _Parsed(value, parse(value, notation))
    return value


def argument_names(entry: object, operation: DeclaredOperation) -> tuple[object, ...]:
    if isinstance(entry, tuple) and len(entry) == operation.arity:
        return entry
    signs = {*_PRODUCT_SIGNS, operation.symbol or ","}
    sign = "|".join(map(re.escape, sorted(signs, key=len, reverse=True)))
    rest = rf"\s*+(,|{sign}|(?<=\s))\s*+({NAME})" * (operation.arity - 1)
    pattern = (
        rf"(?P<open>\[|\(|{re.escape(operation.name)}\()?\s*+({NAME}){rest}\s*+(?P<close>[\])])?"
    )
    match = re.fullmatch(pattern, entry.strip()) if isinstance(entry, str) else None
    if match is None or (match["open"] or "")[-1:] + (match["close"] or "") not in ("", "[]", "()"):
        count = {1: "one name", 2: "two names"}.get(operation.arity, f"{operation.arity} names")
        raise ParseError(f'expected {count}, as in "{_example(operation)}"')
    # Each name brings groups of its own.
    step = re.compile(NAME).groups + 2
    names, used = match.groups()[1:-1:step], {*match.groups()[step:-1:step]} - {"", ","}
    if operation.name == BRACKET and used - {operation.symbol}:
        raise ParseError("this is a product, and belongs in the product's table")
    if operation.name != BRACKET and match["open"] == "[" and operation.arity == 2:
        raise ParseError("this is a bracket, and belongs in the bracket's table")
    if operation.symbol not in (None, *TRIANGLES) and used - {operation.symbol}:
        raise ParseError(f"the symbol of {operation.name} is {operation.symbol}")
    return names


def _tuple_noun(operation: DeclaredOperation) -> str:
    return {1: "basis element", 2: "pair"}.get(operation.arity, "tuple")


def _example(operation: DeclaredOperation) -> str:
    return ",".join("efghijkl"[: operation.arity])


def _read_key(space: Module, name: object) -> Key:
    element = space.element_named(name) if isinstance(name, str) else None
    if element is not None:
        return next(iter(element.raw_terms))
    if not space.has_key(name):
        hint = suggestion(str(name), space.known_names())
        raise ParseError(f"{quoted(name)} is not in the basis{hint}")
    return name


class LinearReader(ElementReader):
    """An entry defines an operation, so it cannot use one."""

    def multiply(self, left: object, right: object) -> object:
        if isinstance(left, Element) and isinstance(right, Element):
            raise ParseError("it is not linear: it multiplies two basis elements")
        return super().multiply(left, right)

    def power(self, base: object, exponent: int) -> object:
        if isinstance(base, Element) and exponent != 1:
            raise ParseError("it is not linear: it has a power of a basis element")
        return super().power(base, exponent)


def _read_value(space: Module, value: object) -> Terms:
    if isinstance(value, Mapping):
        terms = {_read_key(space, name): _evaluated(space, c) for name, c in value.items()}
        return checked_terms(space, terms, "the entry")
    return space(_evaluated(space, value)).raw_terms


def _evaluated(space: Module, value: object) -> object:
    reader = LinearReader(space, {}, {})
    if not isinstance(value, _Parsed):
        return reader.read(value) if isinstance(value, str) else value
    with located(f"cannot read {quoted(value.text)}", keeps=(LimitError,)):
        return reader.evaluate(value.tree)
