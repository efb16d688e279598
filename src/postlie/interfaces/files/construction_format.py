"""The kinds of file that hold a construction: what it was made from, and how."""

from collections.abc import Callable, Iterable

from postlie.errors import ParseError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key
from postlie.instances.constructions.connection import ConnectionAlgebra, from_connection
from postlie.instances.constructions.derivations import DerivationAlgebra, from_derivations
from postlie.instances.constructions.functors import Functor, Image
from postlie.instances.constructions.quotients import Quotient, quotient_by_classes, truncate
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra, from_rota_baxter
from postlie.instances.constructions.subalgebras import Subalgebra, subalgebra
from postlie.instances.constructions.sums import DirectSum, direct_sum
from postlie.instances.free.free_lie import FreeLie
from postlie.interfaces.files.rings import read_ring, write_ring
from postlie.interfaces.files.section import Document, Section


def _base(section: Section) -> Algebra:
    return section.embedded("algebra", Algebra)


def _images(g: Algebra, image: Callable[[Element], Element], keys: Iterable[Key]) -> Document:
    return {g.name_of(key): str(image(g.monomial(key))) for key in keys}


def write_rota_baxter(g: RotaBaxterAlgebra) -> Document | None:
    operator: object = g._operator._rule_texts()
    if g.dimension is not None:
        moved = (key for key in g.finite_keys if g._operator._images[key])
        operator = _images(g.base, g._operator, moved)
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
    if (rule := g._written_rule) is None:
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
    return None if g._top is None else {"degree": g._top, "algebra": g.base}


def read_truncation(section: Section) -> Algebra:
    return truncate(_base(section), section.get("degree", int))


def write_quotient(g: Quotient) -> Document | None:
    if g._top is not None:
        return None
    lost = (key for key in g.base.finite_keys if key not in g.finite_keys)
    return {"classes": _images(g.base, g._reduction, lost), "algebra": g.base}


def read_quotient(section: Section) -> Algebra:
    return quotient_by_classes(_base(section), section.get("classes", dict))
