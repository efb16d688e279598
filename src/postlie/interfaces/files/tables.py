"""The document of an algebra given by its structure constants, with or without matrices."""

from contextlib import suppress

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.text import format_sum
from postlie.errors import ParseError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import OperationTable
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.table_entries import filled, with_entries
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE
from postlie.framework.linear.terms import Key, Terms, scaled
from postlie.instances.constructions.tables import variety_of
from postlie.instances.tables.matrices import read_matrix
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.instances.tables.matrix_constructions import matrix_span
from postlie.instances.tables.table import PostLieTable
from postlie.instances.tables.tabulate import tabulate
from postlie.interfaces.files.rings import (
    ASSUMPTIONS,
    read_assumptions,
    read_ring,
    write_assumptions,
    write_ring,
)
from postlie.interfaces.files.section import Document, Section, inside
from postlie.interfaces.files.variety_format import variety_entry, variety_under

#: These have a section of their own. Any other operation is under `operations`.
SECTIONS = ("bracket", "product")
_COMMON_KEYS = " ".join(["name", "description", "basis", *ASSUMPTIONS, "ring", *SECTIONS])
TABLE_KEYS = f"{_COMMON_KEYS} sizes variety operations"
MATRIX_KEYS = f"{_COMMON_KEYS} variety order matrices operator weight"


def write_table(g: Table) -> Document:
    """As a person would write it, unless the entries would then choose another ring."""
    labels = {"name": g.name, "description": g.description}
    head: Document = {key: str(text) for key, text in labels.items() if text is not None}
    head["basis"] = list(g.names)
    if g.sizes:
        head["sizes"] = list(g.sizes)
    if g.variety != POST_LIE:
        head["variety"] = variety_entry(g.variety)
    names = g.arities if isinstance(g, PostLieTable) else g.variety.operations
    entries = {name: _write_entries(g, name) for name in names}
    operations: Document = {name: entries.pop(name) for name in SECTIONS if name in entries}
    operations |= {"operations": entries} if entries else {}
    plain = head | write_assumptions(g.ring, g.imaginary_unit_name) | operations
    with suppress(PostLieError):
        if g.ring == QQ or read_table(Section(plain, read_table)).ring == g.ring:
            return plain
    return head | write_ring(g.ring) | operations


def _without_opposites(g: Table) -> OperationTable:
    """The entries that `with_opposites` completes to the bracket, antisymmetric or not."""
    entries: dict[tuple[Key, ...], Terms] = {}
    brackets = g.nonzero_entries("bracket")
    for (a, b), terms in brackets.items():
        opposite = brackets.get((b, a), {})
        if opposite != scaled(terms, -1):
            entries[a, b], entries[b, a] = terms, opposite
        elif (b, a) not in entries:
            entries[a, b] = terms
    return entries


def _write_entries(g: Table, operation: str) -> Document:
    entries = _without_opposites(g) if operation == "bracket" else g.nonzero_entries(operation)
    return {
        ",".join(keys): format_sum((g.format_scalar(c), name) for name, c in terms.items())
        for keys, terms in entries.items()
    }


def read_table(section: Section) -> Table:
    table = _read_ungraded(section)
    return table.with_sizes(section.get("sizes", list, [1] * len(table.names)))


def _read_ungraded(section: Section) -> Table:
    names = section.names("basis")
    variety = variety_under(section, "variety") if "variety" in section else POST_LIE
    entries = dict(section.get("operations", dict, {}))
    for key in filter(section.__contains__, SECTIONS):
        if key in entries:
            raise ParseError(f"[{key}] is given twice, the second time under operations")
        entries[key] = section.get(key, dict)
    for operation, given in entries.items():
        _refuse_strays(operation, given)
    name, description = section.optional("name", str), section.optional("description", str)
    space = variety.table(names, ring=read_ring(section), name=name, description=description)
    if variety in (LIE, PRE_LIE) and entries.keys() == {*SECTIONS}:
        # The section of the other operation says that it has that too, as zero.
        (other,) = entries.keys() - variety.operations.keys()
        if not entries[other]:
            del entries[other]
            space = tabulate(space)
    if "ring" not in section:
        return filled(space, entries, **read_assumptions(section))
    if strays := [key for key in ASSUMPTIONS if key in section]:
        raise ParseError(f"with a section [ring], {strays[0]} belongs in that section")
    return with_entries(space, entries)


def _refuse_strays(operation: str, entries: object) -> None:
    for key in entries if isinstance(entries, dict) else ():
        # In TOML, a line after the last section belongs to that section.
        if key.lower() in (*TABLE_KEYS.split(), "format", "kind"):
            raise ParseError(f"{quoted(key)} is inside [{operation}]; move it above the sections")


def write_matrices(g: MatrixAlgebra) -> Document:
    matrices = {
        name: [[_write_scalar(g.ring, c) for c in row] for row in g.to_matrix(g.monomial(name))]
        for name in g.names
    }
    document = write_table(g) | {"order": g.order, "matrices": matrices}
    if g.weight is None:
        return document
    images = {name: str(image) for name in g.names if (image := g.operator(g.monomial(name)))}
    return document | {"weight": _write_scalar(g.ring, g.weight), "operator": images}


def _write_scalar(ring: Ring, scalar: Scalar) -> int | str:
    text = ring.format(scalar)
    # Other programs read a long JSON integer as a float.
    return int(text) if len(text) < 16 and text.removeprefix("-").isdecimal() else text


def read_matrices(section: Section) -> MatrixAlgebra:
    if "bracket" not in section:
        raise ParseError("the section [bracket] is missing; the matrices do not imply it")
    table, rows = read_table(section), section.get("matrices", dict)
    order = require_integer(section.get("order", int), "order", minimum=1)
    limits.enforce("terms", order**2, "the number of entries of a matrix")
    for name in rows:
        with inside("matrices"):
            table.key_of(name)
    matrices = {}
    for name in table.names:
        with inside(f"matrices: {name}"):
            if name not in rows:
                raise ParseError("this basis element has no matrix")
            matrices[name] = read_matrix(rows[name], table.ring, order)[1]
    span = matrix_span(order, matrices, table.ring, table.name)
    g = attrs.evolve(
        span, constants=table.constants, description=table.description, variety=variety_of(table)
    )
    if "operator" not in section and "weight" not in section:
        return g
    listed = section.get("operator", dict)
    with inside("operator"):
        images = {g.key_of(name): g(image).raw_terms for name, image in listed.items()}
    with inside("weight"):
        return g.with_operator(images, g.ring.convert(section.get("weight", object, 1)))
