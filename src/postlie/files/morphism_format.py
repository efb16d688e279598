"""The kind of file that holds a morphism, by the images of a basis or of free generators."""

from typing import Any

from postlie.constructions.morphisms import defining_elements, morphism
from postlie.files.algebra_format import require_describable
from postlie.files.element_format import write_value
from postlie.files.kinds import document_of, read_embedded, reader, writer
from postlie.files.section import Document, Section
from postlie.lie.lie import LieAlgebra
from postlie.structures.morphism import Morphism


@writer(Morphism)
def _write_morphism(f: Morphism) -> Document:
    images = {str(write_value(x)): write_value(f(x)) for x in defining_elements(f)}
    require_describable(f.domain)
    require_describable(f.codomain)
    return {
        "kind": "morphism",
        # A generator of unlabelled trees has no name to list it under.
        "images": images if f.domain.dimension is not None else list(images.values()),
        "domain": document_of(f.domain),
        "codomain": document_of(f.codomain),
    }


@reader("morphism", keys=["domain", "codomain", "images"])
def _read_morphism(section: Section) -> Morphism:
    ends = [read_embedded(section.alone(), end, LieAlgebra) for end in ("domain", "codomain")]
    images: Any = section.get("images", object)
    return morphism(ends[0], ends[1], images)
