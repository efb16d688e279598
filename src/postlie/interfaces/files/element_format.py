"""The kinds of file that hold elements: a single one, a series, or the images under a morphism.

A value is text in the grammar, so it keeps its meaning if the choice of a basis changes.
The value of a tensor is a list of rows: a coefficient, and then a text for each factor.
"""

from collections.abc import Callable
from functools import cache
from math import prod

from postlie import limits
from postlie.display.text import format_sum, format_word
from postlie.errors import ParseError, PostLieError, quoted
from postlie.flows.series.series import Series, require_order
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.module import Module
from postlie.framework.linear.tensors import TensorProduct
from postlie.framework.linear.terms import Key, Terms, add_into, outer, pruned
from postlie.instances.constructions.morphisms import morphism
from postlie.instances.tables.tabulate import table_names
from postlie.interfaces.files.algebra_format import is_external, require_describable, underlying
from postlie.interfaces.files.kinds import Kind, kind_of
from postlie.interfaces.files.section import DEFAULT_KIND, Document, Section, inside


def write_element(element: Element) -> Document:
    return {"value": _write_value(element), "parent": element.parent}


def read_element(section: Section) -> Element:
    parent, value = section.embedded("parent", Module), section.get("value", object)
    with inside("value"):
        return _read_value(section, parent, value)


def write_series(series: Series) -> Document:
    values = [_write_value(x) for x in series]
    return {"order": series.order, "coefficients": values, "parent": series.parent}


def read_series(section: Section) -> Series:
    order, values = require_order(section.get("order", int)), section.get("coefficients", list)
    # A lost line must neither shift the powers of t nor count as zero.
    if len(values) != order + 1:
        raise ParseError(
            f"a series of order {order} has {order + 1} coefficients, from the constant term on, "
            f"but there are {len(values)}"
        )
    parent, coefficients = section.embedded("parent", Module), []
    for power, value in enumerate(values):
        with inside(f"the coefficient of t^{power}"):
            coefficients.append(_read_value(section, parent, value))
    return Series(coefficients)


def write_morphism(f: Morphism) -> Document:
    rules = f.written_rules()
    given = f.defining_elements() if rules is None else ()
    images = {str(_write_value(x)): _write_value(f(x)) for x in given}
    require_describable(f.domain)
    require_describable(f.codomain)
    # A generator of unlabelled trees has no name to list it under.
    listed = images if f.domain.dimension is not None else list(images.values())
    return {
        "images": listed if rules is None else rules,
        "domain": f.domain,
        "codomain": f.codomain,
    }


def read_morphism(section: Section) -> Morphism:
    domain, codomain = (section.alone().embedded(end, Algebra) for end in ("domain", "codomain"))
    images = section.get("images", object)
    return morphism(
        domain, codomain, images if isinstance(images, dict | str) else section.get("images", list)
    )


def _write_value(element: Element) -> str | list[list[str]]:
    parent, terms = element.parent, element.terms().items()
    if not isinstance(parent, TensorProduct):
        name_of = _namer(parent)
        return format_sum((parent.format_scalar(c), name_of(key)) for key, c in terms)
    namers = [cache(_namer(factor)) for factor in parent.factors]
    return [
        [parent.ring.format(c), *(name_of(leg) for name_of, leg in zip(namers, key, strict=True))]
        for key, c in terms
    ]


def _namer(module: Parent) -> Callable[[Key], str]:
    """How keys are written, so that they read back in what the document of `module` gives."""
    g = underlying(module)
    if isinstance(g, Algebra) and g.dimension is not None and kind_of(g) == DEFAULT_KIND:
        names = table_names(g)
        if isinstance(module, Algebra):
            return names.__getitem__
        return lambda word: format_word((names[letter] for letter in word), powers=True)
    if is_external(module):
        return lambda key: _checked_name(module, key)
    return module.name_of


def _checked_name(module: Parent, key: Key) -> str:
    name = module.name_of(key)
    with inside(f"cannot save {quoted(name)}, because name_of and key_of of {module} disagree"):
        if module(name).raw_terms != {key: 1}:
            raise PostLieError("it reads back as another element")
    return name


def _read_value(section: Section, parent: Parent, value: object) -> Element:
    if isinstance(parent, TensorProduct):
        return parent.wrap_terms(_read_rows(section, parent, value))
    given = section.given
    if isinstance(value, str) and isinstance(parent, Module) and given and given.by_name:
        g = underlying(parent)
        variables = {name: x for name, x in given.by_name.items() if x.parent.is_same_parent(g)}
        value = parent.text_reader(variables).read(value)
    return parent(value)


def _read_rows(section: Section, parent: TensorProduct, rows: object) -> Terms:
    shape = f"a list of a coefficient and {len(parent.factors)} factors"
    if not isinstance(rows, list):
        raise ParseError(f"a tensor is a list of rows, each {shape}, not {quoted(rows)}")

    @cache
    def read_leg(position: int, value: object) -> Terms:
        return _read_value(section, parent.factors[position], value).raw_terms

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


KINDS = {
    "element": Kind(Element, "value parent", read_element, write_element),
    "series": Kind(Series, "order coefficients parent", read_series, write_series),
    "morphism": Kind(Morphism, "domain codomain images", read_morphism, write_morphism),
}
