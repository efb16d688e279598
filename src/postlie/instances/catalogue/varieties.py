"""Varieties by name, or by their operations and identities."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from typing import TypeAlias, TypedDict

import attrs

from postlie.errors import OperandError, PostLieError, quoted, require_text
from postlie.framework.algebras.theory import Theory
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import Presentation
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE
from postlie.syntax.names import suggestion

_Operations: TypeAlias = Iterable[str] | Mapping[str, str | int | None]
_Texts: TypeAlias = str | Iterable[str] | Mapping[str, str]

_NOTHING = Variety(Presentation((), ()))
_CLASSICAL = {str(each.name): each for each in (LIE, PRE_LIE, POST_LIE)}


class _Entry(TypedDict, total=False):
    noun: str
    convention: str
    within: str
    parameters: str
    operations: dict[str, str | int]
    identities: dict[str, str]


@cache
def _entries() -> dict[str, _Entry]:
    return tomllib.loads(files(__package__).joinpath("varieties.toml").read_text("utf-8"))


def variety_names() -> dict[str, str]:
    """The names that `variety` knows, each with its convention.

    >>> variety_names()["leibniz"]
    'Left: the left multiplications are derivations.'
    """
    return {name: entry["convention"] for name, entry in _entries().items()}


def catalogue_name(given: Theory) -> str | None:
    """Of a variety that bears a name of the catalogue, perhaps with a value for its parameter."""
    name = (given.name or "").partition(" at ")[0]
    return name if name in _entries() else None


def variety(
    operations: Variety | _Operations,
    identities: _Texts | None = None,
    *,
    parameters: str | Iterable[str] = (),
    name: str | None = None,
) -> Variety:
    """A variety of the catalogue by its name, or the one with these operations and identities.

    A list names operations that are written `m(x, y)`, with as many arguments as the identities
    give them. A dictionary gives each an infix symbol, or its arity. `bracket` is also written
    `[x, y]`. A dictionary of identities gives them names for reports. An operator is an operation
    of arity 1, and `parameters` names the scalars in the identities. A name may give a parameter
    its value, as "rota-baxter-lie at weight = 1" does.

    >>> variety("jordan").dimensions(5)
    [1, 1, 3, 11, 55]
    >>> variety({"product": "∘"}, ["(x ∘ y) ∘ z == (x ∘ z) ∘ y"]).dimensions(4)
    [1, 2, 9, 64]
    """
    require_text(name, "the name")
    if isinstance(operations, Variety) or (identities is None and isinstance(operations, str)):
        if identities is not None or parameters:
            raise OperandError("to add to a variety, call its method where, or extended")
        found = operations if isinstance(operations, Variety) else _named(operations)
    else:
        found = _presented(operations, identities or (), parameters)
    return found if name is None else attrs.evolve(found, name=name, noun=f"{name} algebra")


@cache
def _named(text: str) -> Variety:
    start, at, point = text.partition(" at ")
    if at:
        parameter, _, value = map(str.strip, point.partition("="))
        return _named(start).specialize({parameter: value})
    name = re.sub(r"[\s_–-]+", "-", text.strip().lower())
    name = name if name in _entries() else name.removesuffix("s").removesuffix("-algebra")
    if name not in _entries():
        raise PostLieError(f"unknown variety {quoted(text)}{suggestion(name, _entries())}")
    entry = _entries()[name]
    if name in _CLASSICAL:
        return attrs.evolve(_CLASSICAL[name], description=entry["convention"])
    base = _named(entry["within"]) if "within" in entry else _NOTHING
    found = base.extended(
        entry.get("operations", {}), entry["identities"], entry.get("parameters", ())
    )
    return attrs.evolve(found, name=name, noun=entry["noun"], description=entry["convention"])


def _presented(
    operations: _Operations, identities: _Texts, parameters: str | Iterable[str] = ()
) -> Variety:
    found = _NOTHING.extended(operations, identities, parameters)
    if not found.operations:
        raise PostLieError("a variety needs at least one operation")
    return _within_classical(found.presentation) or found


def _within_classical(presentation: Presentation) -> Variety | None:
    """Whoever starts with the axioms of post-Lie algebras gets U(g) and all the rest."""
    for classical in _CLASSICAL.values():
        theirs, count = classical.presentation, len(classical.presentation.identities)
        if theirs == Presentation(presentation.operations, presentation.identities[:count]):
            pairs = zip(presentation.operations, theirs.operations, strict=True)
            if all(ours.symbol == its.symbol for ours, its in pairs):
                return classical.with_identities(
                    presentation.identities[count:], (), presentation.ring.parameters
                )
    return None
