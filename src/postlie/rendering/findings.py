"""Proofs, invariants, families and morphisms. Their own text words each verdict."""

from collections.abc import Iterator

from postlie.classification.classify import Classification
from postlie.classification.family import Family
from postlie.display.boxes import Block, Caption, Prose
from postlie.display.formats import Format, renderers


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
