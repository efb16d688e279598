"""The kinds of file that hold an algebra of polynomial fields."""

import attrs

from postlie.files.algebra_format import algebra_reader
from postlie.files.kinds import document_of, read_embedded, writer
from postlie.files.rings import read_ring, write_ring
from postlie.files.section import Document, Section
from postlie.geometry.euclidean import VectorFields, vector_fields
from postlie.geometry.group import GroupFields, group_fields
from postlie.instances.matrix_algebra import MatrixAlgebra


@writer(VectorFields)
def _write_vector_fields(g: VectorFields) -> Document:
    return {"kind": "vector-fields", "coordinates": list(g.coordinates)} | write_ring(g.ring)


def _read_vector_fields(section: Section) -> VectorFields:
    return vector_fields(section.names("coordinates"), ring=read_ring(section))


@writer(GroupFields)
def _write_group_fields(g: GroupFields) -> Document:
    names, width = list(g.coordinates), len(g.coordinates) // g.fibre.order
    rows = [names[start : start + width] for start in range(0, len(names), width)]
    # Only the matrices count: `group_fields` gives them its own bracket, and marks their name.
    name = (g.fibre.name or "").removesuffix("^op") or None
    matrices = attrs.evolve(g.fibre, bracket_constants=frozenset(), name=name)
    return {
        "kind": "group-fields",
        "action": g.action,
        "coordinates": names if g._is_vector else rows,
        "matrices": document_of(matrices),
    }


def _read_group_fields(section: Section) -> GroupFields:
    return group_fields(
        read_embedded(section, "matrices", MatrixAlgebra),
        section.get("coordinates", list),
        action=section.get("action", str, "left"),
    )


algebra_reader("vector-fields", ["coordinates", "ring"], _read_vector_fields)
algebra_reader("group-fields", ["action", "coordinates", "matrices"], _read_group_fields)
