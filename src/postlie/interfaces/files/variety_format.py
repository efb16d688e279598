"""The kinds of file that hold a variety, or a functor between two."""

from contextlib import suppress

import attrs

from postlie.errors import ParseError, PostLieError, quoted
from postlie.framework.algebras.theory import Theory
from postlie.framework.algebras.variety import Variety
from postlie.instances.catalogue.functors import functor
from postlie.instances.catalogue.varieties import catalogue_name, variety
from postlie.instances.constructions.functors import Functor
from postlie.interfaces.files.kinds import Kind
from postlie.interfaces.files.section import Document, Section, inside

VARIETY_KEYS = "name description within operations parameters identities"


def write_variety(value: Theory) -> Document:
    with suppress(PostLieError):
        if catalogue_name(value) and _symbols(variety(str(value.name))) == _symbols(value):
            return {"name": value.name}
    names = [identity.name for identity in value.presentation.identities]
    is_named = any(map(str.isidentifier, names)) and len(set(names)) == len(names)
    texts = dict(zip(names, value.identities, strict=True)) if is_named else list(value.identities)
    labels = {"name": value.name, "description": value.description}
    return {
        **{key: text for key, text in labels.items() if text is not None},
        "operations": {op.name: op.symbol or op.arity for op in value.presentation.operations},
        **({"parameters": list(value.parameters)} if value.parameters else {}),
        "identities": texts,
    }


def _symbols(value: Theory) -> object:
    """Varieties are equal whatever their symbols, but the text of an element depends on them."""
    return value.presentation, [op.symbol for op in value.presentation.operations]


def read_variety(section: Section) -> Variety:
    name, description = section.optional("name", str), section.optional("description", str)
    has_start = "operations" in section or "within" in section
    if has_start != ("identities" in section) or ("parameters" in section and not has_start):
        raise ParseError(
            "a variety has identities, and its operations or the variety that it is within; "
            "one of the catalogue has just its name"
        )
    if not has_start:
        found = variety(section.get("name", str))
    else:
        listed = section.get("identities", object)
        texts = listed if isinstance(listed, dict | str) else section.get("identities", list)
        given = section.get("operations", object, {})
        operations = given if isinstance(given, dict) else section.names("operations")
        parameters = _parameters(section)
        if "within" in section:
            found = variety_under(section, "within").extended(operations, texts, parameters)
        else:
            found = variety(operations, texts, parameters=parameters)
        found = variety(found, name=name)
    return found if description is None else attrs.evolve(found, description=description)


def _parameters(section: Section) -> tuple[str, ...]:
    return section.names("parameters") if "parameters" in section else ()


def variety_entry(value: Theory) -> str | Document:
    """A variety inside another kind: its name in the catalogue, or else a section."""
    document = write_variety(value)
    return document if "identities" in document else str(value.name)


def variety_under(section: Section, key: str) -> Variety:
    entry = section.get(key, object)
    with inside(key):
        if isinstance(entry, str):
            return variety(entry)
        inner = section.child(entry)
        if (kind := inner.remove("kind")) not in (None, "variety"):
            raise ParseError(f"the kind {quoted(kind)} does not fit here")
        inner.allow(VARIETY_KEYS.split())
        return read_variety(inner)


def write_functor(value: Functor) -> Document:
    ends = {"source": variety_entry(value.source), "target": variety_entry(value.target)}
    own = [
        x
        for x in value.ring.parameters
        if x not in value.source.parameters + value.target.parameters
    ]
    return {**ends, **({"parameters": own} if own else {}), "formulas": value.formulas}


def read_functor(section: Section) -> Functor:
    source, target = (variety_under(section, end) for end in ("source", "target"))
    return functor(
        source, target, section.optional("formulas", dict), parameters=_parameters(section)
    )


KINDS = {
    "variety": Kind(Variety, VARIETY_KEYS, read_variety, write_variety),
    "functor": Kind(Functor, "source target parameters formulas", read_functor, write_functor),
}
