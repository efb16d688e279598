"""What a file can hold. Each module `*_format.py` here, a new one too, lists its own `KINDS`.

A document is a dictionary whose `kind` names its entry. A writer gives the other keys, or `None`
to leave the value to another kind. It writes text, integers, booleans, lists and dictionaries,
and puts in a parent, an operad or a functor as it is, to become a document of its own. A reader
gets that back with `section.embedded`, checks the rest, and raises `PostLieError`.

Whatever a release has written must open in all later ones, so each kind needs a sample in
tests/interfaces/files/samples.
"""

import pkgutil
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from importlib import import_module
from typing import Any, Generic, TypeVar

import attrs

from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.operad import Operad
from postlie.framework.linear.element import Parent
from postlie.instances.constructions.functors import Functor
from postlie.interfaces import files
from postlie.interfaces.files.section import DEFAULT_KIND, Class, Document, Section
from postlie.syntax.names import suggestion

_Value = TypeVar("_Value")


@attrs.frozen
class Kind(Generic[_Value]):
    """A value is offered to the kinds of its own class, and then to those of each base class."""

    owner: Class[_Value]
    #: Separated by spaces. Any other key is refused before `read` runs.
    keys: str
    read: Callable[[Section], object]
    #: Without a writer, it is a kind that people type, or that an earlier release wrote.
    write: Callable[[_Value], Document | None] = lambda value: None

    @property
    def allowed(self) -> list[str]:
        return [*self.keys.split(), "kind"]


class _Kinds(Mapping[str, Kind[Any]]):
    """The `KINDS` of all the modules, which are imported only as far as a lookup needs."""

    def _tables(self) -> Iterator[dict[str, Kind[Any]]]:
        return (getattr(import_module(name), "KINDS", {}) for name in _format_modules())

    def __getitem__(self, name: str) -> Kind[Any]:
        return next((table for table in self._tables() if name in table), {})[name]

    def __iter__(self) -> Iterator[str]:
        return (name for table in self._tables() for name in table)

    def __len__(self) -> int:
        return sum(map(len, self._tables()))


KINDS = _Kinds()


@cache
def _format_modules() -> list[str]:
    found = pkgutil.iter_modules(files.__path__, f"{files.__name__}.")
    return sorted(module.name for module in found if module.name.endswith("_format"))


@cache
def _kinds_by_owner() -> dict[object, dict[str, Kind[Any]]]:
    found: dict[object, dict[str, Kind[Any]]] = {}
    for name, kind in KINDS.items():
        found.setdefault(kind.owner, {})[name] = kind
    return found


def document_of(value: object) -> Document:
    for owner in type(value).__mro__:
        for name, kind in _kinds_by_owner().get(owner, {}).items():
            if (document := kind.write(value)) is not None:
                return {"kind": name} | with_parts_written(document)
    if isinstance(value, Operad):
        raise PostLieError(f"cannot save {value}: it is defined by code, which a file never holds")
    hint = ""
    if isinstance(getattr(value, "algebra", None), Algebra):
        hint = "; save its algebra"
    elif hasattr(value, "as_dict"):
        hint = "; as_dict() gives plain data for JSON"
    raise OperandError(f"there is no file format for values of type {type(value).__name__}{hint}")


def with_parts_written(document: Document) -> Document:
    def written(part: object) -> object:
        if isinstance(part, list):
            return list(map(written, part))
        return document_of(part) if isinstance(part, Parent | Operad | Functor) else part

    return {key: written(part) for key, part in document.items()}


def kind_of(g: Algebra) -> str:
    """The kind that it is saved as."""
    return g.derive_once("kind of file", lambda: str(document_of(g)["kind"]))


def read_document(section: Section) -> object:
    name = section.get("kind", str, DEFAULT_KIND).strip().lower()
    if (kind := KINDS.get(name)) is None:
        hint = suggestion(name, sorted(KINDS)).replace("the names are", "this release reads")
        raise ParseError(f"unknown kind {quoted(name)}{hint}")
    if "kind" not in section and "basis" not in section:
        fitting = [name for name, other in KINDS.items() if not section.unknown(other.allowed)]
        if fitting and DEFAULT_KIND not in fitting:
            choices = " or ".join(f'"{name}"' for name in sorted(fitting))
            raise ParseError(f"the key 'kind' is missing; these keys fit kind = {choices}")
    section.allow(kind.allowed)
    return kind.read(section)
