"""The kind of file that holds an element, and the values of elements in other kinds.

A value is text in the grammar, so it keeps its meaning if the choice of a basis changes.
The value of a tensor is a list of rows: a coefficient, and then a text for each factor.
"""

from collections.abc import Callable
from functools import cache
from math import prod
from typing import Any

from postlie import limits
from postlie.display.text import format_sum, format_word
from postlie.errors import ParseError, PostLieError, quoted
from postlie.files.algebra_format import is_external, is_saved_as_table, underlying
from postlie.files.kinds import document_of, read_embedded, reader, writer
from postlie.files.section import Document, Section, inside
from postlie.instances.tabulate import table_names
from postlie.lie.lie import LieAlgebra
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.tensors import TensorProduct
from postlie.linear.terms import Key, Terms, add_into, outer, pruned


@writer(Element)
def _write_element(element: Element) -> Document:
    parent = document_of(element.parent)
    return {"kind": "element", "value": write_value(element), "parent": parent}


@reader("element", keys=["value", "parent"])
def _read_element(section: Section) -> Any:
    parent, value = read_embedded(section, "parent", Module), section.get("value", object)
    with inside("value"):
        return read_value(section, parent, value)


def write_value(element: Element) -> str | list[list[str]]:
    """The element without its parent, whose document is `document_of(element.parent)`."""
    parent, terms = element.parent, element.terms().items()
    if not isinstance(parent, TensorProduct):
        name_of = _namer(parent)
        return format_sum((parent._format_scalar(c), name_of(key)) for key, c in terms)
    namers = [cache(_namer(factor)) for factor in parent.factors]
    return [
        [parent.ring.format(c), *(name_of(leg) for name_of, leg in zip(namers, key, strict=True))]
        for key, c in terms
    ]


def _namer(module: Module) -> Callable[[Key], str]:
    """How keys are written, so that they read back in what the document of `module` gives."""
    g = underlying(module)
    if isinstance(g, LieAlgebra) and g.dimension is not None and is_saved_as_table(g):
        names = table_names(g)
        if isinstance(module, LieAlgebra):
            return names.__getitem__
        return lambda word: format_word((names[letter] for letter in word), powers=True)
    if is_external(module):
        return lambda key: _checked_name(module, key)
    return module.name_of


def _checked_name(module: Module, key: Key) -> str:
    name = module.name_of(key)
    with inside(f"cannot save {quoted(name)}, because name_of and key_of of {module} disagree"):
        if module(name)._terms != {key: 1}:
            raise PostLieError("it reads back as another element")
    return name


def read_value(section: Section, parent: Module, value: object) -> Any:
    """The element of `parent` that `write_value` gave `value` for, in the file of `section`."""
    if isinstance(parent, TensorProduct):
        return parent._element(_read_rows(section, parent, value))
    given = section.given
    if isinstance(value, str) and given and given.by_name:
        g = underlying(parent)
        variables = {name: x for name, x in given.by_name.items() if x.parent._is_same(g)}
        value = parent._reader(variables).read(value)
    return parent(value)


def _read_rows(section: Section, parent: TensorProduct, rows: object) -> Terms:
    shape = f"a list of a coefficient and {len(parent.factors)} factors"
    if not isinstance(rows, list):
        raise ParseError(f"a tensor is a list of rows, each {shape}, not {quoted(rows)}")

    @cache
    def read_leg(position: int, value: object) -> Terms:
        terms: Terms = read_value(section, parent.factors[position], value)._terms
        return terms

    total: Terms = {}
    for number, row in enumerate(rows, start=1):
        with inside(f"row {number}"):
            is_flat = isinstance(row, list) and not any(
                isinstance(x, list | dict | bool) for x in row
            )
            if not is_flat or len(row) != len(parent.factors) + 1:
                raise ParseError(f"expected {shape}, not {quoted(row)}")
            legs = [read_leg(position, value) for position, value in enumerate(row[1:])]
            limits.enforce("terms", prod(map(len, legs)), "the number of terms")
            add_into(total, outer(legs), parent.ring.convert(row[0]))
    return pruned(total)
