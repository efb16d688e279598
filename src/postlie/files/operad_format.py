"""The kinds of file that hold an operad, or the parent of its operations of one arity."""

from functools import partial

from postlie.errors import PostLieError
from postlie.files.kinds import document_of, read_embedded, reader, writer
from postlie.files.rings import read_ring, write_ring
from postlie.files.section import Document, Section
from postlie.operads.classical import LieOperad, PostLieOperad, PreLieOperad
from postlie.operads.operad import Component, Operad

_KINDS: dict[type[Operad], str] = {
    LieOperad: "lie-operad",
    PreLieOperad: "pre-lie-operad",
    PostLieOperad: "post-lie-operad",
}


@writer(Operad)
def _write_operad(operad: Operad) -> Document:
    if type(operad) not in _KINDS:
        raise PostLieError(f"cannot save {operad}: it is defined by code, which a file never holds")
    return {"kind": _KINDS[type(operad)]} | write_ring(operad.ring)


def _read_operad(owner: type[Operad], section: Section) -> Operad:
    return owner(ring=read_ring(section))


for _owner, _kind in _KINDS.items():
    reader(_kind, keys=["ring"])(partial(_read_operad, _owner))


@writer(Component)
def _write_operations(part: Component) -> Document:
    return {"kind": "operations", "arity": part.arity, "operad": document_of(part.operad)}


@reader("operations", keys=["arity", "operad"])
def _read_operations(section: Section) -> Component:
    operad: Operad = read_embedded(section, "operad", Operad)
    return operad.component(section.get("arity", int))
