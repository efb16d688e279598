"""The kinds of file that hold a variety, or a functor between two."""

import attrs

from postlie.errors import ParseError, quoted
from postlie.framework.algebras.theory import Theory
from postlie.framework.algebras.variety import Variety
from postlie.instances.catalogue.functors import functor
from postlie.instances.catalogue.varieties import variety, variety_names
from postlie.instances.constructions.functors import Functor
from postlie.interfaces.files.section import Document, Section, inside

VARIETY_KEYS = "name description within operations identities"


def write_variety(value: Theory) -> Document:
    if value.name in variety_names() and _symbols(variety(value.name)) == _symbols(value):
        return {"name": value.name}
    names = [identity.name for identity in value.presentation.identities]
    is_named = any(map(str.isidentifier, names)) and len(set(names)) == len(names)
    texts = dict(zip(names, value.identities, strict=True)) if is_named else list(value.identities)
    labels = {"name": value.name, "description": value.description}
    return {
        **{key: text for key, text in labels.items() if text is not None},
        "operations": {op.name: op.symbol or op.arity for op in value.presentation.operations},
        "identities": texts,
    }


def _symbols(value: Theory) -> object:
    """Varieties are equal whatever their symbols, but the text of an element depends on them."""
    return value.presentation, [op.symbol for op in value.presentation.operations]


def read_variety(section: Section) -> Variety:
    name, description = section.optional("name", str), section.optional("description", str)
    if ("operations" in section) + ("within" in section) != ("identities" in section):
        raise ParseError(
            "a variety has identities, and either its operations or the variety that it is within; "
            "one of the catalogue has just its name"
        )
    if "identities" not in section:
        found = variety(section.get("name", str))
    else:
        listed = section.get("identities", object)
        texts = listed if isinstance(listed, dict | str) else section.get("identities", list)
        if "within" in section:
            base = variety_under(section, "within")
            found = (
                base.where(**texts)
                if isinstance(texts, dict)
                else base.where(*([texts] if isinstance(texts, str) else texts))
            )
        else:
            given = section.get("operations", object)
            operations = given if isinstance(given, dict) else section.names("operations")
            found = variety(operations, texts)
        found = variety(found, name=name)
    return found if description is None else attrs.evolve(found, description=description)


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
    return {**ends, "formulas": value.formulas}


def read_functor(section: Section) -> Functor:
    source, target = (variety_under(section, end) for end in ("source", "target"))
    return functor(source, target, section.optional("formulas", dict))
