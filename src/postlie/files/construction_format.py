"""The kinds of file that hold a construction: what it was made from, and how.

A construction that starts from code has no such document, and is saved as code is.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import product
from typing import Any

from postlie.constructions.connection import ConnectionAlgebra, from_connection
from postlie.constructions.derivations import DerivationAlgebra, from_derivations
from postlie.constructions.quotients import LieQuotient, quotient_by_classes, truncate
from postlie.constructions.rota_baxter import RotaBaxterAlgebra, from_rota_baxter
from postlie.constructions.subalgebras import Subalgebra, subalgebra
from postlie.constructions.sums import LieSum, direct_sum
from postlie.errors import ParseError, PostLieError
from postlie.files.algebra_format import algebra_reader, write_coded_algebra
from postlie.files.kinds import document_of, read_document, read_embedded, read_listed, writer
from postlie.files.rings import read_ring, write_ring
from postlie.files.section import Document, Section
from postlie.free.free_lie import FreeLie
from postlie.lie.lie import LieAlgebra

_Describe = Callable[[Any], Document | None]
_Build = Callable[[Section], LieAlgebra]


def _writes(owner: type) -> Callable[[_Describe], None]:
    """Register a document, which is used only if it gives back an equal algebra."""

    def register(describe: _Describe) -> None:
        def choose(g: LieAlgebra) -> Document:
            with suppress(PostLieError):
                if (document := describe(g)) and read_document(Section(document)) == g:
                    return document
            return write_coded_algebra(g)

        writer(owner)(lambda g: g._derive("document", lambda: choose(g)))

    return register


def _reads(kind: str, keys: Iterable[str]) -> Callable[[_Build], None]:
    # The `algebra` of `load` stands for the result, and not for what that was made from.
    return lambda build: algebra_reader(kind, keys, lambda section: build(section.alone()))


def _base(section: Section) -> Any:
    return read_embedded(section, "algebra", LieAlgebra)


def _images(g: LieAlgebra, image: Callable[[Any], Any], keys: Iterable[Any]) -> Document:
    return {g.name_of(key): str(image(g.monomial(key))) for key in keys}


@_writes(RotaBaxterAlgebra)
def _write_rota_baxter(g: RotaBaxterAlgebra) -> Document | None:
    if g.dimension is None:
        return None
    moved = (key for key in g._finite_keys if g._operator._images[key])
    return {
        "kind": "rota-baxter",
        "weight": g.base._format_scalar(g.weight),
        "operator": _images(g.base, g._operator, moved),
        "algebra": document_of(g.base),
    }


@_reads("rota-baxter", ["algebra", "operator", "weight"])
def _read_rota_baxter(section: Section) -> LieAlgebra:
    operator, weight = section.get("operator", dict), section.get("weight", object, 1)
    return from_rota_baxter(_base(section), operator, weight)


@_writes(ConnectionAlgebra)
def _write_connection(g: ConnectionAlgebra) -> Document | None:
    if g.dimension is None:
        return None
    entries = {
        f"{g.base.name_of(a)},{g.base.name_of(b)}": str(g.base._element(terms))
        for a, b in product(g._finite_keys, repeat=2)
        if (terms := g._product_memo[a, b])
    }
    return {"kind": "connection", "product": entries, "algebra": document_of(g.base)}


@_reads("connection", ["algebra", "product"])
def _read_connection(section: Section) -> LieAlgebra:
    return from_connection(_base(section), section.get("product", dict))


@_writes(DerivationAlgebra)
def _write_derivations(g: DerivationAlgebra) -> Document | None:
    if (rule := g._written_rule) is None:
        return None
    return {
        "kind": "derivations",
        **({} if g.name is None else {"name": g.name}),
        "variable": rule.variable,
        "rule": dict(rule.texts),
        "algebra": document_of(rule.free_lie),
        **({} if g.ring == rule.free_lie.ring else write_ring(g.ring)),
    }


@_reads("derivations", ["algebra", "rule", "variable", "name", "ring"])
def _read_derivations(section: Section) -> LieAlgebra:
    g = from_derivations(
        read_embedded(section, "algebra", FreeLie),
        section.get("rule", dict),
        variable=section.get("variable", str, "f"),
        name=section.optional("name", str),
    )
    return g.over(read_ring(section)) if "ring" in section else g


@_writes(LieSum)
def _write_sum(g: LieSum) -> Document:
    return {"kind": "direct-sum", "summands": list(map(document_of, g.summands))}


@_reads("direct-sum", ["summands"])
def _read_sum(section: Section) -> LieAlgebra:
    return direct_sum(*read_listed(section, "summands", "summand", LieAlgebra))


@_writes(Subalgebra)
def _write_subalgebra(g: Subalgebra) -> Document:
    # Two lists, because other programs may sort the keys of a section.
    return {
        "kind": "subalgebra",
        "basis": list(g.names),
        "vectors": [str(g.inclusion(x)) for x in g.generators()],
        "algebra": document_of(g.inclusion.codomain),
    }


@_reads("subalgebra", ["algebra", "basis", "vectors"])
def _read_subalgebra(section: Section) -> LieAlgebra:
    names, vectors = section.names("basis"), section.get("vectors", list)
    if len(names) != len(vectors):
        raise ParseError(f"basis has {len(names)} names, but there are {len(vectors)} vectors")
    return subalgebra(_base(section), dict(zip(names, vectors, strict=True)))


@_writes(LieQuotient)
def _write_quotient(g: LieQuotient) -> Document:
    base = {"algebra": document_of(g.base)}
    if g._top is not None:
        return {"kind": "truncation", "degree": g._top} | base
    lost = (key for key in g.base._finite_keys if key not in g._finite_keys)
    return {"kind": "quotient", "classes": _images(g.base, g._reduction, lost)} | base


@_reads("truncation", ["algebra", "degree"])
def _read_truncation(section: Section) -> LieAlgebra:
    return truncate(_base(section), section.get("degree", int))


@_reads("quotient", ["algebra", "classes"])
def _read_quotient(section: Section) -> LieAlgebra:
    return quotient_by_classes(_base(section), section.get("classes", dict))
