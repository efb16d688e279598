"""A morphism from the images of a basis, or of free generators."""

from collections.abc import Mapping

from postlie.arithmetic.scalars.factory import join
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.constructions.inputs import (
    Images,
    Names,
    as_list,
    read_linear_map,
    read_vectors,
    widened,
)


def morphism(
    domain: Algebra, codomain: Algebra, images: Images, *, parameters: Names = ()
) -> Morphism:
    """The linear map with these images of the basis. `verify` tells whether it is a morphism.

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
    domain, codomain = require_algebra(domain), require_algebra(codomain)
    if not isinstance(domain, LieAlgebra) or not isinstance(codomain, LieAlgebra):
        for name, arity in domain.variety.operations.items():
            if codomain.arities.get(name) != arity:
                raise OperandError(f"{codomain} has no operation {name} with {arity} arguments")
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
