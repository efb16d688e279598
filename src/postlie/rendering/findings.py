"""Proofs, invariants, families and morphisms. Their own text words each verdict."""

from collections.abc import Iterator

from postlie.classification.classify import Classification
from postlie.classification.family import Family
from postlie.constructions.morphisms import defining_elements
from postlie.display.boxes import Block, Caption, Page, Prose
from postlie.display.formats import Format, renderers
from postlie.structures.morphism import Morphism
from postlie.structures.pages import images_page
from postlie.theorems.proof import Proof


@renderers.register(Proof, Format)
def _proof(proof: Proof, format: Format) -> Iterator[Block]:
    # The text indents the counterexample, which is set here as formulas.
    witness = proof.witness
    for line in str(proof).splitlines():
        if not line.startswith(" "):
            yield Prose(line)
        elif witness is not None:
            yield from format.blocks(witness)
            witness = None


@renderers.register(Family, Format)
def _family(family: Family, format: Format) -> list[Block]:
    return format.blocks(family.algebra)


@renderers.register(Classification, Format)
def _classification(classification: Classification, format: Format) -> Iterator[Block]:
    summary, *paragraphs = str(classification).split("\n\n")
    yield Prose(summary)
    for family, paragraph in zip(classification.found, paragraphs, strict=False):
        yield Prose(paragraph.partition("\n")[0])
        yield from (block for block in format.blocks(family) if not isinstance(block, Caption))
    for paragraph in paragraphs[len(classification.found) :]:
        yield from map(Prose, paragraph.splitlines())


@renderers.register(Morphism, Format)
def _morphism(f: Morphism, format: Format) -> Page:
    return images_page(str(f), ((x, f(x)) for x in defining_elements(f)), f.ring)
