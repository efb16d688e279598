"""One dictionary of a file, with checked access to its keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from typing import TypeAlias, TypeVar

import attrs

from postlie.errors import LimitError, ParseError, located, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.linear.element import Element
from postlie.syntax.names import read_names, suggestion
from postlie.syntax.tokens import split_text

Document: TypeAlias = dict[str, object]

DEFAULT_KIND = "algebra"

_Value = TypeVar("_Value")
#: What `isinstance` takes. Unlike a bare `type[...]`, it may be abstract.
Class: TypeAlias = type[_Value] | tuple[type[_Value], ...]
_SHAPES = {
    bool: "true or false",
    dict: "a section with keys",
    int: "an integer",
    list: "a list",
    str: "text in quotes",
}


@attrs.define
class GivenAlgebra:
    """The `algebra` of `load`, which takes the place of its description in the file."""

    algebra: Algebra
    is_used: bool = False
    #: If the file holds its table, its basis elements under their names there.
    by_name: dict[str, Element] = attrs.Factory(dict)


class Section:
    """Keys ignore case, and a JSON `null` is a missing key. `read` reads what is embedded."""

    def __init__(
        self, document: object, read: Callable[[Section], object], given: GivenAlgebra | None = None
    ) -> None:
        if not isinstance(document, dict):
            raise ParseError(f"expected {_SHAPES[dict]}, not {quoted(document)}")
        self._read, self.given = read, given
        self._values: Document = {}
        self._spellings: dict[str, str] = {}
        for spelling, value in document.items():
            key = spelling.strip().lower()
            if key in self._spellings:
                first = quoted(self._spellings[key])
                raise ParseError(f"{first} is given twice, the second time as {quoted(spelling)}")
            self._spellings[key], self._values[key] = spelling, value

    def child(self, document: object) -> Section:
        """An embedded dictionary of the same file."""
        return Section(document, self._read, self.given)

    def alone(self) -> Section:
        """The same keys, read as if `load` had been given no algebra."""
        return Section(
            {self._spellings[key]: value for key, value in self._values.items()}, self._read
        )

    def unknown(self, keys: Iterable[str]) -> list[str]:
        """The keys here, as they are spelt, that are not among `keys`."""
        known = set(keys)
        return [spelling for key, spelling in self._spellings.items() if key not in known]

    def __contains__(self, key: str) -> bool:
        return self._values.get(key) is not None

    def remove(self, key: str) -> object:
        self._spellings.pop(key, None)
        return self._values.pop(key, None)

    def allow(self, keys: Iterable[str]) -> None:
        """Refuse all other keys: a misspelt section must not count as an empty one."""
        known = list(keys)
        if unknown := self.unknown(known):
            key = unknown[0]
            raise ParseError(f"unknown key {quoted(key)}{suggestion(key.strip().lower(), known)}")

    def get(self, key: str, shape: type[_Value], default: _Value | None = None) -> _Value:
        """The value of a key, which is required unless it has a default."""
        value = self._values[key] if key in self else default
        if value is None:
            raise ParseError(f"the key {key!r} is missing")
        if not isinstance(value, shape) or (shape is int and isinstance(value, bool)):
            raise ParseError(f"{key} must be {_SHAPES[shape]}, not {quoted(value)}")
        return value

    def optional(self, key: str, shape: type[_Value]) -> _Value | None:
        return self.get(key, shape) if key in self else None

    def listed(self, key: str) -> list[object]:
        """An optional list. One text stands for its parts between commas."""
        value = self._values.get(key)
        if isinstance(value, str):
            return [part for part in split_text(value, ",") if part]
        return self.get(key, list, [])

    def names(self, key: str) -> tuple[str, ...]:
        """A required list of names, or one text with commas or spaces between them."""
        value = self._values.get(key)
        return read_names(value if isinstance(value, str) else self.get(key, list), key)

    def embedded(self, key: str, expected: Class[_Value]) -> _Value:
        """The value of the document under `key`, which must be an instance of `expected`."""
        return self._read_as(key, self.get(key, dict), expected)

    def all_embedded(self, noun: str, expected: Class[_Value]) -> list[_Value]:
        """The values of the documents in the list under the plural of `noun`."""
        documents = enumerate(self.get(f"{noun}s", list), start=1)
        return [self._read_as(f"{noun} {number}", part, expected) for number, part in documents]

    def _read_as(self, place: str, document: object, expected: Class[_Value]) -> _Value:
        with inside(place):
            if isinstance(value := self._read(section := self.child(document)), expected):
                return value
            kind = section.get("kind", str, DEFAULT_KIND).strip().lower()
            raise ParseError(f"the kind {kind!r} does not fit here")


def inside(place: str) -> AbstractContextManager[None]:
    """Like `located`, but in a file a value of the wrong kind is a `ParseError` too."""
    return located(place, keeps=(LimitError,))
