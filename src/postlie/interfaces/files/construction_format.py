"""The kinds of file that hold a construction: what it was made from, and how."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from postlie.errors import ParseError, PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import notation_of_files
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key
from postlie.instances.constructions.connection import ConnectionAlgebra, from_connection
from postlie.instances.constructions.derivations import DerivationAlgebra, from_derivations
from postlie.instances.constructions.functors import Functor, Image
from postlie.instances.constructions.quotients import Quotient, quotient_by_classes, truncate
from postlie.instances.constructions.representations import Representation, representation
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra, from_rota_baxter
from postlie.instances.constructions.subalgebras import Subalgebra, subalgebra
from postlie.instances.constructions.sums import DirectSum, direct_sum
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.magma import MagmaAlgebra, from_magma
from postlie.interfaces.files.algebra_format import algebra_kind
from postlie.interfaces.files.kinds import Kind, read_document, with_parts_written
from postlie.interfaces.files.rings import read_ring, write_ring
from postlie.interfaces.files.section import Document, Section

_Made = TypeVar("_Made", bound=Algebra)


def _base(section: Section) -> Algebra:
    return section.embedded("algebra", Algebra)


def _images(g: Algebra, image: Callable[[Element], Element], keys: Iterable[Key]) -> Document:
    return {g.name_of(key): str(image(g.monomial(key))) for key in keys}


def write_rota_baxter(g: RotaBaxterAlgebra) -> Document | None:
    operator: object = g.operator_map.written_rules()
    if g.dimension is not None:
        moved = (key for key in g.finite_keys if g.operator_map.image_memo[key])
        operator = _images(g.base, g.operator_map, moved)
    if operator is None:
        return None
    return {"weight": g.base.format_scalar(g.weight), "operator": operator, "algebra": g.base}


def read_rota_baxter(section: Section) -> Algebra:
    operator, weight = section.get("operator", dict), section.get("weight", object, 1)
    return from_rota_baxter(section.embedded("algebra", LieAlgebra), operator, weight)


def write_connection(g: ConnectionAlgebra) -> Document | None:
    if g.dimension is None:
        return None
    entries = {
        ",".join(map(g.base.name_of, keys)): str(g.base.wrap_terms(terms))
        for keys, terms in g.nonzero_entries("product").items()
    }
    return {"product": entries, "algebra": g.base}


def read_connection(section: Section) -> Algebra:
    return from_connection(section.embedded("algebra", LieAlgebra), section.get("product", dict))


def write_derivations(g: DerivationAlgebra) -> Document | None:
    if (rule := g.written_rule) is None:
        return None
    return {
        **({} if g.name is None else {"name": g.name}),
        "variable": rule.variable,
        "rule": dict(rule.texts),
        "algebra": rule.free_lie,
        **({} if g.ring == rule.free_lie.ring else write_ring(g.ring)),
    }


def read_derivations(section: Section) -> Algebra:
    g = from_derivations(
        section.embedded("algebra", FreeLie),
        section.get("rule", dict),
        variable=section.get("variable", str, "f"),
        name=section.optional("name", str),
    )
    return g.over(read_ring(section)) if "ring" in section else g


def write_sum(g: DirectSum) -> Document:
    return {"summands": list(g.summands)}


def read_sum(section: Section) -> Algebra:
    return direct_sum(*section.all_embedded("summand", Algebra))


def write_subalgebra(g: Subalgebra) -> Document:
    # Two lists, because other programs may sort the keys of a section.
    vectors = [str(g.inclusion(x)) for x in g.generators()]
    return {"basis": list(g.names), "vectors": vectors, "algebra": g.inclusion.codomain}


def read_subalgebra(section: Section) -> Algebra:
    names, vectors = section.names("basis"), section.get("vectors", list)
    if len(names) != len(vectors):
        raise ParseError(f"basis has {len(names)} names, but there are {len(vectors)} vectors")
    return subalgebra(_base(section), dict(zip(names, vectors, strict=True)))


def write_image(g: Image) -> Document:
    return {"functor": g.functor, "algebra": g.base}


def read_image(section: Section) -> Algebra:
    return section.embedded("functor", Functor)(_base(section))


def write_truncation(g: Quotient) -> Document | None:
    return None if g.top_degree is None else {"degree": g.top_degree, "algebra": g.base}


def read_truncation(section: Section) -> Algebra:
    return truncate(_base(section), section.get("degree", int))


def write_quotient(g: Quotient) -> Document | None:
    if g.top_degree is not None:
        return None
    lost = (key for key in g.base.finite_keys if key not in g.finite_keys)
    return {"classes": _images(g.base, g.reduction, lost), "algebra": g.base}


def read_quotient(section: Section) -> Algebra:
    return quotient_by_classes(_base(section), section.get("classes", dict))


def write_representation(value: Representation) -> Document:
    data = value.as_dict()
    key = "matrices" if "matrices" in data else "action"
    return {"basis": data["basis"], key: data[key], "algebra": value.algebra}


def read_representation(section: Section) -> Representation:
    """Like a table, it is not checked."""
    if ("action" in section) == ("matrices" in section):
        raise ParseError("a representation has either its action or its matrices")
    action = section.get("action" if "action" in section else "matrices", dict)
    basis = section.names("basis") if "basis" in section else None
    parameters = section.names("parameters") if "parameters" in section else ()
    algebra = section.alone().embedded("algebra", Algebra)
    return representation(algebra, action, basis, parameters, check=False)


def construction_kind(
    owner: type[_Made],
    keys: str,
    read: Callable[[Section], Algebra],
    write: Callable[[_Made], Document | None],
) -> Kind[_Made]:
    """A kind that is written only if it gives back an equal algebra, unlike one made from code."""

    def checked(g: _Made) -> Document | None:
        with suppress(PostLieError), notation_of_files():
            document = with_parts_written(write(g) or {})
            if document and read(Section(document, read_document)) == g:
                return document
        return None

    # The `algebra` of `load` stands for the result, and not for what that was made from.
    return algebra_kind(
        owner,
        keys,
        lambda section: read(section.alone()),
        lambda g: g.derive_once(f"document with {keys}", partial(checked, g)),
    )


KINDS = {
    "rota-baxter": construction_kind(
        RotaBaxterAlgebra, "algebra operator weight", read_rota_baxter, write_rota_baxter
    ),
    "connection": construction_kind(
        ConnectionAlgebra, "algebra product", read_connection, write_connection
    ),
    "derivations": construction_kind(
        DerivationAlgebra, "algebra rule variable name ring", read_derivations, write_derivations
    ),
    "direct-sum": construction_kind(DirectSum, "summands", read_sum, write_sum),
    "subalgebra": construction_kind(
        Subalgebra, "algebra basis vectors", read_subalgebra, write_subalgebra
    ),
    "truncation": construction_kind(Quotient, "algebra degree", read_truncation, write_truncation),
    "quotient": construction_kind(Quotient, "algebra classes", read_quotient, write_quotient),
    "magma": construction_kind(
        MagmaAlgebra,
        "algebra",
        lambda section: from_magma(_base(section)),
        lambda g: {"algebra": g.magma},
    ),
    "image": construction_kind(Image, "functor algebra", read_image, write_image),
    "representation": Kind(
        Representation,
        "algebra basis action matrices parameters",
        read_representation,
        write_representation,
    ),
}
