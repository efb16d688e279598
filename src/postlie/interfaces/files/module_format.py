"""The kinds of file that hold a Hopf algebra, a tensor product, an operad or one of its arities."""

from collections.abc import Callable
from functools import partial

from postlie.errors import ParseError, PostLieError
from postlie.framework.algebras.operad import Component, Operad
from postlie.framework.algebras.presented_operad import VarietyOperad
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, own_model, pbw_model
from postlie.framework.hopf.models import enveloping
from postlie.framework.hopf.same_words import SameWords
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.module import Module
from postlie.framework.linear.tensors import TensorProduct, tensor_product
from postlie.instances.free.operads import LieOperad, PostLieOperad, PreLieOperad
from postlie.interfaces.files.algebra_format import is_external, underlying
from postlie.interfaces.files.kinds import Kind
from postlie.interfaces.files.rings import read_ring, write_ring
from postlie.interfaces.files.section import Document, Section, inside
from postlie.interfaces.files.variety_format import variety_entry, variety_under


def write_words(algebra: EnvelopingAlgebra | SameWords) -> Document:
    words = algebra.enveloping_algebra if isinstance(algebra, SameWords) else algebra
    g = words.lie_algebra
    model = {} if type(words) is type(own_model(g)) else {"pbw": type(words) is type(pbw_model(g))}
    return {**model, "algebra": g}


def read_words(section: Section) -> EnvelopingAlgebra:
    # What was computed with `check=False` has to come back too.
    g = section.embedded("algebra", LieAlgebra)
    if "pbw" not in section:
        # Not the default of `enveloping`, which may improve while a file keeps its meaning.
        return own_model(g)
    return enveloping(g, check=False, pbw=section.get("pbw", bool))


def read_star(section: Section) -> StarAlgebra:
    return read_words(section).star_algebra()


def write_dual(algebra: DualAlgebra) -> Document:
    return write_words(algebra) | ({} if algebra.is_star else {"star": False})


def read_dual(section: Section) -> DualAlgebra:
    return read_words(section).dual_algebra(star=section.get("star", bool, True))


def write_tensors(module: TensorProduct) -> Document:
    external = [underlying(factor) for factor in module.factors if is_external(factor)]
    if not all(g.is_same_parent(external[0]) for g in external):
        raise PostLieError(
            f"cannot save in {module}: a file can refer to only one algebra that is defined by code"
        )
    return {"factors": list(module.factors)}


def read_tensors(section: Section) -> TensorProduct:
    factors = section.all_embedded("factor", Module)
    for number, factor in enumerate(factors, start=1):
        with inside(f"factor {number}"):
            if isinstance(factor, TensorProduct):
                raise ParseError("it is a tensor product; list its factors instead")
            if factor.ring != factors[0].ring:
                raise ParseError(f"its scalars are {factor.ring}, not {factors[0].ring}")
    if len(factors) < 2:
        raise ParseError("a tensor product needs at least two factors")
    return tensor_product(tuple(factors))


def write_operad(owner: type[Operad], operad: Operad) -> Document | None:
    return write_ring(operad.ring) if type(operad) is owner else None


def read_operad(owner: Callable[..., Operad], section: Section) -> Operad:
    return owner(ring=read_ring(section))


def write_operad_of(operad: VarietyOperad) -> Document:
    return {"variety": variety_entry(operad.variety), **write_ring(operad.ring)}


def read_operad_of(section: Section) -> Operad:
    return read_operad(variety_under(section, "variety").operad, section)


def write_arity(part: Component) -> Document:
    return {"arity": part.arity, "operad": part.operad}


def read_arity(section: Section) -> Component:
    return section.embedded("operad", Operad).component(section.get("arity", int))


def _operad_kind(owner: type[LieOperad | PreLieOperad | PostLieOperad]) -> Kind[Operad]:
    return Kind(owner, "ring", partial(read_operad, owner), partial(write_operad, owner))


KINDS = {
    "enveloping": Kind(EnvelopingAlgebra, "algebra pbw", read_words, write_words),
    "star-algebra": Kind(StarAlgebra, "algebra pbw", read_star, write_words),
    "dual-algebra": Kind(DualAlgebra, "algebra pbw star", read_dual, write_dual),
    "tensor-product": Kind(TensorProduct, "factors", read_tensors, write_tensors),
    "lie-operad": _operad_kind(LieOperad),
    "pre-lie-operad": _operad_kind(PreLieOperad),
    "post-lie-operad": _operad_kind(PostLieOperad),
    "operad": Kind(VarietyOperad, "variety ring", read_operad_of, write_operad_of),
    "operations": Kind(Component, "arity operad", read_arity, write_arity),
}
