"""Read vectors and linear maps, with as many scalars as they need."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import TypeAlias, TypeVar

from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.morphism import Morphism, listed, on_basis
from postlie.framework.algebras.table_entries import scalars_in
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms
from postlie.syntax.names import read_names
from postlie.syntax.parser import parse

Names: TypeAlias = str | Iterable[str]
#: A dictionary or a list of the images of the basis elements, or a function of one of them.
BasisImages: TypeAlias = (
    Mapping[Key, object] | Iterable[object] | Callable[[AlgebraElement], object]
)
_Algebra = TypeVar("_Algebra", bound=Algebra)


def widened(g: _Algebra, values: Iterable[object], parameters: Names) -> _Algebra:
    """`g` over the smallest ring that has `parameters` and in which `values` can be read."""
    values, known, notation = list(values), {*g.known_names()}, g.text_reader({}).notation()
    parts = list(scalars_in(value for value in values if not isinstance(value, str)))
    for text in values:
        if isinstance(text, str):
            with suppress(PostLieError):
                parts.append(parse(text, notation))
    rings = [g.ring, *(value.parent.ring for value in values if isinstance(value, Element))]
    names = [name for ring in rings for name in ring.parameters]
    needed = smallest_ring(
        parts,
        parameters=dict.fromkeys([*names, *read_names(parameters, "parameters")]),
        is_taken=lambda name: name in known or g.element_named(name) is not None,
    )
    return g.over(join(*rings, needed))


def as_list(vectors: object, what: str) -> list[object]:
    """Several vectors, of which a single one needs no list."""
    if isinstance(vectors, str | Element):
        return [vectors]
    if isinstance(vectors, Mapping | set | frozenset) or not isinstance(vectors, Iterable):
        raise OperandError(f"{what} must be a list of elements or texts, not {quoted(vectors)}")
    return list(vectors)


def read_key(g: Algebra, value: object) -> Key:
    """A basis element given as a key, as text or as an element."""
    if not isinstance(value, Element) and g.has_key(value):
        return value
    terms = g(value).raw_terms if isinstance(value, str | Element) else {}
    if list(terms.values()) != [1]:
        raise ParseError(f"{quoted(value)} is not a basis element of {g}")
    return next(iter(terms))


def read_vector(g: Algebra, value: object) -> Terms:
    """An element, its text, or `{basis element: coefficient}`."""
    if isinstance(value, Mapping):
        summands = (g.wrap_terms({read_key(g, key): 1}) * c for key, c in value.items())
        value = g.sum(summands)
    elif value is None or isinstance(value, list | tuple):
        raise OperandError(f"expected an element of {g} or its text, not {quoted(value)}")
    return g(value).raw_terms


def read_vectors(g: Algebra, values: Iterable[object], what: str) -> list[Terms]:
    vectors = []
    for number, value in enumerate(values, start=1):
        with located(f"entry {number} of {what}"):
            vectors.append(read_vector(g, value))
    return vectors


def read_linear_map(
    domain: Algebra, codomain: Algebra, images: BasisImages, parameters: Names
) -> Morphism:
    """The linear map with these images of the basis, between both algebras over one ring."""
    codomain = widened(codomain.over(join(domain.ring, codomain.ring)), [], parameters)
    domain = domain.over(codomain.ring)
    if isinstance(images, Morphism) and domain.dimension is None and images.by_rules():
        f = images.over(join(images.ring, domain.ring))
        if (f.domain, f.codomain) == (domain.over(f.ring), codomain.over(f.ring)):
            return f
    if callable(images) and domain.dimension is None:
        return on_basis(domain, codomain, _called, images, domain, codomain)
    if isinstance(images, Mapping) and _are_rules(domain, images):
        from postlie.instances.rules.maps import read_map

        # The image of a single element may be given in all the ways that it may elsewhere.
        single = {key: value for key, value in images.items() if not _has_letter(key)}
        codomain = widened(codomain, single.values(), ())
        domain = domain.over(codomain.ring)
        entries = {key: value for key, value in images.items() if _has_letter(key)}
        for key, value in _values_by_key(domain, single).items():
            terms = _read_image(domain, codomain, key, value)
            entries[domain.name_of(key)] = codomain.wrap_terms(terms)
        return read_map(domain, codomain, entries)
    values = _values_by_key(domain, images)
    codomain = widened(codomain, values.values(), ())
    columns = {key: _read_image(domain, codomain, key, value) for key, value in values.items()}
    return listed(domain.over(codomain.ring), codomain, columns)


def _are_rules(domain: Algebra, images: Mapping[Key, object]) -> bool:
    is_listed = domain.dimension is not None and not any(map(_has_letter, images))
    return not is_listed and domain.by_rules() is not None


def _has_letter(key: Key) -> bool:
    """As an index, so that it stands for many basis elements."""
    return isinstance(key, str) and bool(re.search(r"\{[^}]*[^\W\d]", key))


def _called(
    function: Callable[[AlgebraElement], object], domain: Algebra, codomain: Algebra, key: Key
) -> Terms:
    return _read_image(domain, codomain, key, function(domain.wrap_terms({key: 1})))


def _read_image(domain: Algebra, codomain: Algebra, key: Key, value: object) -> Terms:
    with located(f"the image of {domain.name_of(key)}"):
        return read_vector(codomain, value)


def _values_by_key(domain: Algebra, images: BasisImages) -> dict[Key, object]:
    if callable(images):
        return {key: images(domain.wrap_terms({key: 1})) for key in domain.finite_keys}
    if isinstance(images, Mapping):
        values: dict[Key, object] = {}
        for name, value in images.items():
            if (key := read_key(domain, name)) in values:
                raise ParseError(f"the image of {domain.name_of(key)} is given twice")
            values[key] = value
        return values
    if domain.dimension is None:
        raise OperandError(f"{domain} has no finite basis: give the images by a function")
    in_order = as_list(images, "the images")
    if len(in_order) != domain.dimension:
        raise PostLieError(
            f"{domain} has {domain.dimension} basis elements, but the list of their images "
            f"has length {len(in_order)}"
        )
    return dict(zip(domain.finite_keys, in_order, strict=True))
