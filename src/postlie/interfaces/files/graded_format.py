"""The kinds of file that hold multi-indices or decorated trees."""

from postlie.instances.free.decorated_trees import DecoratedTrees
from postlie.instances.free.multi_indices import MultiIndices
from postlie.interfaces.files.rings import read_ring, write_ring
from postlie.interfaces.files.section import Document, Section

DECORATED_KEYS = "dimension derivatives edges noises ring"


def write_multi_indices(g: MultiIndices) -> Document | None:
    # A subclass may have other operations.
    return write_ring(g.ring) if type(g) is MultiIndices else None


def read_multi_indices(section: Section) -> MultiIndices:
    return MultiIndices(ring=read_ring(section))


def write_decorated(g: DecoratedTrees) -> Document | None:
    if type(g) is not DecoratedTrees:
        return None
    sizes = {"dimension": g.space_dimension, "derivatives": g.derivatives}
    return {**sizes, "edges": list(g.edges), "noises": list(g.noises), **write_ring(g.ring)}


def read_decorated(section: Section) -> DecoratedTrees:
    return DecoratedTrees(
        section.get("dimension", int),
        section.get("derivatives", int),
        edges=section.names("edges") if "edges" in section else "I",
        noises=section.names("noises") if "noises" in section else (),
        ring=read_ring(section),
    )
