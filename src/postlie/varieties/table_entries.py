"""Read the entries of a bilinear operation: `{"e,f": "h", ...}`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.linear.terms import Key, Pair, Terms, scaled
from postlie.scalars.expressions import expression_tree
from postlie.scalars.ring import Irrational
from postlie.syntax.names import NAME, suggestion
from postlie.syntax.parser import parse

_PAIR = re.compile(
    rf"(?P<open>[\[(]?)\s*+(?P<a>{NAME})(?P<sign>\s*+(,|\|>|[▷⊳@·⋅]|(?<=\s)))"
    rf"\s*+(?P<b>{NAME})\s*+(?P<close>[\])]?)"
)


def read_entries(space: Module, entries: object, section: str) -> dict[Pair, Terms]:
    """The value on each listed pair of basis elements. `section` names the operation."""
    if entries is None:
        return {}
    if not isinstance(entries, Mapping):
        raise OperandError(f'the {section} must map pairs to values, as in {{"e,f": "h"}}')
    values: dict[Pair, Terms] = {}
    written: dict[Pair, object] = {}
    for entry, value in entries.items():
        with located(f"{section} entry {quoted(entry)}"):
            pair = _read_pair(space, entry, section)
            if pair in written:
                raise ParseError(f"the same pair is already given as {quoted(written[pair])}")
            written[pair], values[pair] = entry, _read_value(space, value)
    return values


def with_opposites(brackets: dict[Pair, Terms]) -> dict[Pair, Terms]:
    """[a, b] implies [b, a] = −[a, b], unless that is given too."""
    return {(b, a): scaled(terms, -1) for (a, b), terms in brackets.items()} | brackets


def scalars_in(values: Iterable[object]) -> Iterator[object]:
    """The parts of tables that may need more scalars than ℚ. Faults are left to `read_entries`."""
    for value in values:
        if isinstance(value, Mapping):
            yield from scalars_in(value.values())
        elif isinstance(value, str):
            with suppress(PostLieError):
                yield parse(value)
        elif isinstance(value, Irrational):
            yield value
        elif hasattr(value, "free_symbols"):
            with suppress(PostLieError):
                yield expression_tree(value)


def _read_pair(space: Module, entry: object, section: str) -> Pair:
    if isinstance(entry, tuple) and len(entry) == 2:
        return _read_key(space, entry[0]), _read_key(space, entry[1])
    match = _PAIR.fullmatch(entry.strip()) if isinstance(entry, str) else None
    if match is None or match["open"] + match["close"] not in ("", "[]", "()"):
        raise ParseError('expected two names, as in "e,f"')
    if section == "bracket" and match["sign"].strip() not in ("", ","):
        raise ParseError("this is a product, and belongs in the product's table")
    if section != "bracket" and match["open"] == "[":
        raise ParseError("this is a bracket, and belongs in the bracket's table")
    return _read_key(space, match["a"]), _read_key(space, match["b"])


def _read_key(space: Module, name: Any) -> Key:
    element = space._named(name) if isinstance(name, str) else None
    if element is not None:
        return next(iter(element._terms))
    if not space._has_key(name):
        hint = suggestion(str(name), space._known_names())
        raise ParseError(f"{quoted(name)} is not in the basis{hint}")
    return name


class _LinearReader(ElementReader):
    """An entry defines an operation, so it cannot use one."""

    def multiply(self, left: Any, right: Any) -> Any:
        try:
            return super().multiply(left, right)
        except OperandError:
            raise ParseError("it is not linear: it multiplies two basis elements") from None

    def power(self, base: Any, exponent: int) -> Any:
        try:
            return super().power(base, exponent)
        except OperandError:
            raise ParseError("it is not linear: it has a power of a basis element") from None


def _read_value(space: Module, value: object) -> Terms:
    if isinstance(value, Mapping):
        terms = {_read_key(space, name): coefficient for name, coefficient in value.items()}
        return space._checked_terms(terms, "the entry")
    if isinstance(value, str):
        value = _LinearReader(space, {}, {}).read(value)
    result: Terms = space(value)._terms
    return result
