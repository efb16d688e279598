"""The open registry of what a file can hold.

A document is a dictionary whose `kind` names its reader, and it embeds other documents, such
as the parent of an element. Every module `*_format.py` in this package is imported before the
first load or save, and adds its kinds like this:

    @writer(Pair)
    def _write(pair: Pair) -> Document:
        values = [write_value(x) for x in pair.elements]       # from element_format
        return {"kind": "pair", "values": values, "parent": document_of(pair.parent)}

    @reader("pair", keys=["values", "parent"])
    def _read(section: Section) -> Pair:
        parent = read_embedded(section, "parent", Module)
        with inside("values"):
            return Pair([read_value(section, parent, v) for v in section.get("values", list)])

Write only text, integers, booleans, lists and dictionaries. A scalar is `ring.format(c)` and
reads back with `ring.convert`; `rings` has `write_ring` and `read_ring`. A reader checks the
shape of what it gets and raises `PostLieError`; `load` adds the name of the file. Whatever a
release has written must open in all later ones: keep a sample in tests/files/samples.
"""

import pkgutil
from collections.abc import Callable, Iterable
from functools import cache, singledispatch
from importlib import import_module
from typing import Any, TypeVar

from postlie import files
from postlie.errors import OperandError, ParseError, quoted
from postlie.files.section import Document, Section, inside
from postlie.lie.lie import LieAlgebra
from postlie.syntax.names import suggestion

DEFAULT_KIND = "algebra"

_Read = TypeVar("_Read", bound=Callable[[Section], Any])
_Write = TypeVar("_Write", bound=Callable[[Any], Document])

_readers: dict[str, tuple[Callable[[Section], Any], tuple[str, ...]]] = {}


@singledispatch
def _write(value: object) -> Document:
    hint = ""
    if isinstance(getattr(value, "algebra", None), LieAlgebra):
        hint = "; save its algebra"
    elif hasattr(value, "as_dict"):
        hint = "; as_dict() gives plain data for JSON"
    raise OperandError(f"there is no file format for values of type {type(value).__name__}{hint}")


def writer(owner: type) -> Callable[[_Write], _Write]:
    """Register the function that gives the document of an instance of `owner`."""

    def register(write: _Write) -> _Write:
        _write.register(owner, write)
        return write

    return register


def reader(kind: str, *, keys: Iterable[str]) -> Callable[[_Read], _Read]:
    """Register the function that reads a kind. Any key but `keys` is refused before it runs."""

    def register(read: _Read) -> _Read:
        _readers[kind] = read, tuple(keys)
        return read

    return register


@cache
def _import_formats() -> None:
    for module in pkgutil.iter_modules(files.__path__):
        if module.name.endswith("_format"):
            import_module(f"{files.__name__}.{module.name}")


def document_of(value: object) -> Document:
    _import_formats()
    return _write(value)


def kind_of(section: Section) -> str:
    return section.get("kind", str, DEFAULT_KIND).strip().lower()


def read_document(section: Section) -> Any:
    _import_formats()
    kind = kind_of(section)
    if kind not in _readers:
        hint = suggestion(kind, _readers).replace("the names are", "this release reads")
        raise ParseError(f"unknown kind {quoted(kind)}{hint}")
    read, keys = _readers[kind]
    if "kind" not in section and "basis" not in section:
        _suggest_kinds(section)
    section.allow([*keys, "kind"])
    return read(section)


def _suggest_kinds(section: Section) -> None:
    """Refuse a document that has the keys of some other kind than the default."""
    fitting = [kind for kind, (_, keys) in _readers.items() if not section.unknown([*keys, "kind"])]
    if fitting and DEFAULT_KIND not in fitting:
        choices = " or ".join(f'"{kind}"' for kind in sorted(fitting))
        raise ParseError(f"the key 'kind' is missing; these keys fit kind = {choices}")


def read_embedded(section: Section, key: str, expected: type) -> Any:
    """The value of the document under `key`, which must be an instance of `expected`."""
    document = section.get(key, dict)
    with inside(key):
        return _read_as(section.child(document), expected)


def read_listed(section: Section, key: str, noun: str, expected: type) -> list[Any]:
    """The values of the documents in the list under `key`. Messages call each a `noun`."""
    values = []
    for number, document in enumerate(section.get(key, list), start=1):
        with inside(f"{noun} {number}"):
            values.append(_read_as(section.child(document), expected))
    return values


def _read_as(section: Section, expected: type) -> Any:
    value = read_document(section)
    if not isinstance(value, expected):
        raise ParseError(f"the kind {kind_of(section)!r} does not fit here")
    return value
