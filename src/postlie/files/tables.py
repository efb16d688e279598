"""The document of an algebra given by its structure constants, with or without matrices."""

from collections.abc import Mapping
from contextlib import suppress

import attrs

from postlie import limits
from postlie.display.text import format_sum
from postlie.errors import ParseError, PostLieError, quoted, require_integer
from postlie.files.rings import (
    ASSUMPTIONS,
    read_assumptions,
    read_ring,
    write_assumptions,
    write_ring,
)
from postlie.files.section import Document, Section, inside
from postlie.instances.matrices import read_matrix
from postlie.instances.matrix_algebra import MatrixAlgebra
from postlie.instances.matrix_constructions import matrix_span
from postlie.instances.table import Table, constants_of, from_table
from postlie.instances.tabulate import GradedTable, graded
from postlie.linear.terms import Pair, Terms, scaled
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring, Scalar
from postlie.varieties.table_entries import read_entries, with_opposites

_COMMON_KEYS = ("name", "description", "basis", *ASSUMPTIONS, "ring", "bracket", "product")
TABLE_KEYS = (*_COMMON_KEYS, "sizes")
MATRIX_KEYS = (*_COMMON_KEYS, "order", "matrices")


def write_table(g: Table) -> Document:
    """As a person would write it, unless the entries would then choose another ring."""
    labels = {"name": g.name, "description": g.description}
    head: Document = {key: str(text) for key, text in labels.items() if text is not None}
    head["basis"] = list(g.names)
    if isinstance(g, GradedTable):
        head["sizes"] = list(g.sizes)
    operations = {
        "bracket": _write_entries(g, _without_opposites(g)),
        "product": _write_entries(g, g._product_entries),
    }
    plain = head | write_assumptions(g.ring, g._imaginary_unit) | operations
    with suppress(PostLieError):
        if g.ring == QQ or read_table(Section(plain)).ring == g.ring:
            return plain
    return head | write_ring(g.ring) | operations


def _without_opposites(g: Table) -> dict[Pair, Terms]:
    """The entries that `with_opposites` completes to the bracket, antisymmetric or not."""
    entries: dict[Pair, Terms] = {}
    for (a, b), terms in g._bracket_entries.items():
        opposite = g._bracket_entries.get((b, a), {})
        if opposite != scaled(terms, -1):
            entries[a, b], entries[b, a] = terms, opposite
        elif (b, a) not in entries:
            entries[a, b] = terms
    return entries


def _write_entries(g: Table, entries: Mapping[Pair, Terms]) -> Document:
    return {
        f"{a},{b}": format_sum((g._format_scalar(c), name) for name, c in terms.items())
        for (a, b), terms in entries.items()
    }


def read_table(section: Section) -> Table:
    table = _read_ungraded(section)
    sizes = section.get("sizes", list, [1] * len(table.names))
    if len(sizes) != len(table.names):
        raise ParseError(f"basis has {len(table.names)} names, but there are {len(sizes)} sizes")
    for size in sizes:
        limits.enforce("degree", require_integer(size, "a size", minimum=1), "a size")
    return graded(table, sizes)


def _read_ungraded(section: Section) -> Table:
    names = section.names("basis")
    bracket, product = (_operation(section, key) for key in ("bracket", "product"))
    name, description = section.optional("name", str), section.optional("description", str)
    if "ring" not in section:
        assumptions = read_assumptions(section)
        return from_table(
            names, bracket, product, name=name, description=description, **assumptions
        )
    for key in filter(section.__contains__, ASSUMPTIONS):
        raise ParseError(f"with a section [ring], {key} belongs in that section")
    space = Table(names, ring=read_ring(section), name=name, description=description)
    return attrs.evolve(
        space,
        bracket_constants=constants_of(with_opposites(read_entries(space, bracket, "bracket"))),
        product_constants=constants_of(read_entries(space, product, "product")),
    )


def _operation(section: Section, operation: str) -> Document:
    entries = section.get(operation, dict, {})
    for key in entries:
        # In TOML, a line after the last section belongs to that section.
        if key.lower() in (*TABLE_KEYS, "format", "kind"):
            raise ParseError(f"{quoted(key)} is inside [{operation}]; move it above the sections")
    return entries


def write_matrix_algebra(g: MatrixAlgebra) -> Document:
    matrices = {
        name: [[_write_scalar(g.ring, c) for c in row] for row in g.to_matrix(g.monomial(name))]
        for name in g.names
    }
    return write_table(g) | {"order": g.order, "matrices": matrices}


def _write_scalar(ring: Ring, scalar: Scalar) -> int | str:
    text = ring.format(scalar)
    # Other programs read a long JSON integer as a float.
    return int(text) if len(text) < 16 and text.removeprefix("-").isdecimal() else text


def read_matrix_algebra(section: Section) -> MatrixAlgebra:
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
    return attrs.evolve(
        matrix_span(order, matrices, table.ring, table.name),
        bracket_constants=table._bracket_constants,
        product_constants=table._product_constants,
        description=table.description,
    )
