"""A morphism from the images of a basis, or of free generators."""

from collections.abc import Mapping
from typing import overload

from postlie.arithmetic.scalars.factory import join, ring
from postlie.errors import OperandError, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.maps import MapValues, given_map
from postlie.instances.constructions.inputs import (
    BasisImages,
    Names,
    as_list,
    read_linear_map,
    read_vectors,
    widened,
)


@overload
def morphism(
    domain: Algebra, codomain: Algebra, images: BasisImages, *, parameters: Names = ...
) -> Morphism: ...
@overload
def morphism(
    domain: HopfAlgebra, codomain: HopfAlgebra, images: MapValues, *, parameters: Names = ...
) -> HopfMorphism: ...
def morphism(
    domain: Algebra | HopfAlgebra,
    codomain: Algebra | HopfAlgebra,
    images: MapValues,
    *,
    parameters: Names = (),
) -> Morphism | HopfMorphism:
    """The linear map with these images of the basis. `verify` tells whether it is a morphism.

    Both ends are algebras, or both are Hopf algebras. For a map that need not keep the
    operations, see `linear_map`.

    Give a dictionary, in which missing images are zero, a list in the order of the basis, or a
    function of a basis element. For a free algebra, a dictionary or a list gives the images of
    the generators. On an algebra from `from_rules`, a dictionary has rules such as
    `{"L{m}": "-L{-m}"}`. The images may have new `parameters`.

    >>> import postlie as pl
    >>> g = pl.from_table(["x", "y"], bracket={"x,y": "y"})
    >>> f = morphism(g, g, {"x": "x + y", "y": "2 y"})
    >>> pl.verify(f, degree=3).ok, f(pl.enveloping(g)("x y"))
    (True, 2 x y + 2 y^2)
    """
    if isinstance(domain, HopfAlgebra) and isinstance(codomain, HopfAlgebra):
        scalars = join(codomain.ring, ring(parameters)) if parameters else codomain.ring
        return given_map(HopfMorphism, domain, codomain.over(scalars), images)
    if isinstance(domain, HopfAlgebra) or isinstance(codomain, HopfAlgebra):
        raise OperandError(
            f"a morphism joins two algebras or two Hopf algebras, unlike {quoted(domain)} and "
            f"{quoted(codomain)}; use linear_map"
        )
    domain, codomain = require_algebra(domain), require_algebra(codomain)
    _require_operations(domain, codomain)
    if callable(images) or domain.dimension is not None or domain.by_rules():
        return read_linear_map(domain, codomain, images, parameters)
    if not isinstance(domain, FreeAlgebra):
        raise OperandError(f"{domain} has no finite basis: give the images by a function")
    values = list(images.values()) if isinstance(images, Mapping) else as_list(images, "the images")
    target = widened(codomain.over(join(domain.ring, codomain.ring)), values, parameters)
    elements = [target.wrap_terms(terms) for terms in read_vectors(target, values, "the images")]
    if isinstance(images, Mapping):
        return domain.lift(dict(zip(images, elements, strict=True)))
    return domain.lift(elements)


def _require_operations(domain: Algebra, codomain: Algebra) -> None:
    """Only the product ▷ may be forgotten: a post-Lie algebra maps to a Lie algebra as one."""
    is_lie = isinstance(domain, LieAlgebra) and isinstance(codomain, LieAlgebra)
    for name, arity in domain.variety.operations.items():
        is_forgotten = is_lie and name == "product" and name not in codomain.arities
        if codomain.arities.get(name) != arity and not is_forgotten:
            raise OperandError(f"{codomain} has no operation {name} with {arity} arguments")
