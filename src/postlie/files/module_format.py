"""The kinds of file that hold U(g), (U(g), ∗) or a tensor product."""

from postlie.errors import ParseError, PostLieError
from postlie.files.algebra_format import is_external, underlying
from postlie.files.kinds import document_of, read_embedded, read_listed, reader, writer
from postlie.files.section import Document, Section, inside
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.models import default_model, enveloping
from postlie.hopf.star import StarAlgebra
from postlie.lie.lie import LieAlgebra
from postlie.linear.module import Module
from postlie.linear.tensors import TensorProduct, tensor_product


@writer(EnvelopingAlgebra)
def _write_enveloping(algebra: EnvelopingAlgebra) -> Document:
    g = algebra.lie_algebra
    model = {} if type(algebra) is type(default_model(g)) else {"pbw": True}
    return {"kind": "enveloping", **model, "algebra": document_of(g)}


@reader("enveloping", keys=["algebra", "pbw"])
def _read_enveloping(section: Section) -> EnvelopingAlgebra:
    # What was computed with `check=False` has to come back too.
    g = read_embedded(section, "algebra", LieAlgebra)
    return enveloping(g, check=False, pbw=section.get("pbw", bool, False))


@writer(StarAlgebra)
def _write_star(algebra: StarAlgebra) -> Document:
    return _write_enveloping(algebra.enveloping_algebra) | {"kind": "star-algebra"}


@reader("star-algebra", keys=["algebra", "pbw"])
def _read_star(section: Section) -> StarAlgebra:
    return _read_enveloping(section).star_algebra()


@writer(TensorProduct)
def _write_tensor_product(module: TensorProduct) -> Document:
    external = [underlying(factor) for factor in module.factors if is_external(factor)]
    if not all(g._is_same(external[0]) for g in external):
        raise PostLieError(
            f"cannot save in {module}: a file can refer to only one algebra that is defined by code"
        )
    return {"kind": "tensor-product", "factors": list(map(document_of, module.factors))}


@reader("tensor-product", keys=["factors"])
def _read_tensor_product(section: Section) -> TensorProduct:
    factors = read_listed(section, "factors", "factor", Module)
    for number, factor in enumerate(factors, start=1):
        with inside(f"factor {number}"):
            if isinstance(factor, TensorProduct):
                raise ParseError("it is a tensor product; list its factors instead")
            if factor.ring != factors[0].ring:
                raise ParseError(f"its scalars are {factor.ring}, not {factors[0].ring}")
    if len(factors) < 2:
        raise ParseError("a tensor product needs at least two factors")
    return tensor_product(tuple(factors))
