"""The kinds of file that hold an algebra."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar, cast

import attrs

from postlie.errors import ParseError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.presented_free import FreeInVariety
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.same_words import SameWords
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import AdjointAlgebra, DoubleAlgebra, require_post_lie_algebra
from postlie.framework.linear.element import Parent
from postlie.framework.linear.tensors import TensorProduct
from postlie.instances.catalogue.algebras import example
from postlie.instances.free.decorated_trees import DecoratedTrees
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.free.hall import FreeLieHall
from postlie.instances.free.multi_indices import MultiIndices
from postlie.instances.geometry.euclidean import VectorFields, vector_fields
from postlie.instances.geometry.group import GroupFields, group_fields
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.instances.tables.tabulate import table_names, tabulate, viewed_in
from postlie.interfaces.files import tables
from postlie.interfaces.files.kinds import Kind, kind_of
from postlie.interfaces.files.rings import read_ring, write_ring
from postlie.interfaces.files.section import DEFAULT_KIND, Class, Document, Section
from postlie.interfaces.files.variety_format import variety_entry, variety_under

#: An algebra that only its code describes. A file can refer to it, but not hold it.
EXTERNAL = "external"

_Algebra = TypeVar("_Algebra", bound=Algebra)


def underlying(module: Parent) -> Parent:
    """The algebra at the bottom of the document of ḡ, an adjoint, U(g), (U(g), ∗) or a dual."""
    if isinstance(module, DoubleAlgebra | AdjointAlgebra):
        return underlying(module.base)
    if isinstance(module, EnvelopingAlgebra):
        return underlying(module.lie_algebra)
    return underlying(module.enveloping_algebra) if isinstance(module, SameWords) else module


def is_external(module: Parent) -> bool:
    g = underlying(module)
    return isinstance(g, Algebra) and g.dimension is None and kind_of(g) == EXTERNAL


def require_describable(value: object) -> None:
    """Refuse to save, as the whole content of a file, a mere reference to an algebra."""
    for module in value.factors if isinstance(value, TensorProduct) else [value]:
        if isinstance(module, Parent) and is_external(module):
            raise PostLieError(
                f"cannot save {value}: it has infinite dimension and is defined by code, which a "
                "file never holds; its elements can be saved, and load with load(path, algebra=g)"
            )


def algebra_kind(
    owner: Class[_Algebra],
    keys: str,
    read: Callable[[Section], Algebra],
    write: Callable[[_Algebra], Document | None] = lambda g: None,
) -> Kind[_Algebra]:
    """A kind whose place the `algebra` of `load` takes, if it is the same algebra."""
    return Kind(owner, keys, lambda section: _or_given(read(section), section), write)


def _or_given(stored: Algebra, section: Section) -> Algebra:
    if (given := section.given) is None:
        return stored
    g = given.algebra.over(stored.ring) if given.algebra.extends_to(stored.ring) else given.algebra
    if isinstance(stored, Table) and g.dimension == stored.dimension:
        if tabulate(g) != tabulate(stored):
            return stored
        given.by_name = {name: g.monomial(key) for key, name in table_names(g).items()}
    elif stored != g:
        return stored
    given.is_used = True
    return g


def own_table(g: Algebra) -> Table:
    """Its plain table, in its own variety: a Lie algebra must not come back with a product."""
    table = tabulate(g)
    if table.variety == g.variety:
        return table
    return attrs.evolve(viewed_in(table, cast(Variety, g.variety)), name=table.name)


def write_finite(g: Algebra) -> Document | None:
    if g.dimension is None:
        return None
    return tables.write_table(g if isinstance(g, Table) else own_table(g))


def write_external(g: Algebra) -> Document:
    # Our own classes may be renamed, so no file mentions them.
    is_ours = type(g).__module__.startswith("postlie.")
    return {**({} if is_ours else {"class": type(g).__name__}), **write_ring(g.ring)}


def read_external(section: Section) -> Algebra:
    name, given = section.get("class", str, ""), section.given
    if given is None:
        code = f"the class {quoted(name)}" if name else "code"
        raise ParseError(f"it is defined by {code}; give it with load(path, algebra=g)")
    if name and name != (other := type(given.algebra).__name__):
        raise ParseError(f"its class is {quoted(name)}, but that of the given algebra is {other!r}")
    given.is_used = True
    return given.algebra.over(read_ring(section))


def write_free(free: type[FreeAlgebra], g: FreeAlgebra) -> Document | None:
    # A subclass may have other operations.
    return _write_generators(g) if type(g) is free else None


def _write_generators(g: FreeAlgebra) -> Document:
    names = {} if g.names is None else {"generators": list(g.names)}
    weights = {"weights": list(g.weights)} if set(g.weights) - {1} else {}
    return {**names, **weights, **write_ring(g.ring)}


def read_free(free: Callable[..., FreeAlgebra], section: Section) -> FreeAlgebra:
    generators = section.optional("generators", object)
    may_be_unlabelled = free in (FreePreLie, FreePostLie) and generators is None
    if not isinstance(generators, dict) and not may_be_unlabelled:
        generators = section.names("generators")
    if "weights" in section:
        weights = section.get("weights", list)
        if not isinstance(generators, tuple) or len(generators) != len(weights):
            raise ParseError("generators must list as many names as there are weights")
        generators = dict(zip(generators, weights, strict=True))
    return free(generators, ring=read_ring(section))


def write_free_in_variety(g: FreeInVariety) -> Document:
    return {"variety": variety_entry(g.variety), **_write_generators(g)}


def read_free_in_variety(section: Section) -> FreeAlgebra:
    return read_free(variety_under(section, "variety").free, section)


def read_example(section: Section) -> LieAlgebra:
    g = example(section.get("name", str))
    return g.over(read_ring(section)) if "ring" in section else g


def write_base(g: DoubleAlgebra | AdjointAlgebra) -> Document:
    return {"algebra": g.base}


def read_double(section: Section) -> LieAlgebra:
    return require_post_lie_algebra(section.embedded("algebra", LieAlgebra)).double()


def read_adjoint(section: Section) -> LieAlgebra:
    return require_post_lie_algebra(section.embedded("algebra", LieAlgebra)).adjoint()


def write_fields(g: VectorFields) -> Document:
    return {"coordinates": list(g.coordinates), **write_ring(g.ring)}


def read_fields(section: Section) -> VectorFields:
    return vector_fields(section.names("coordinates"), ring=read_ring(section))


def write_group(g: GroupFields) -> Document:
    names, width = list(g.coordinates), len(g.coordinates) // g.fibre.order
    rows = [names[start : start + width] for start in range(0, len(names), width)]
    # Only the matrices count: `group_fields` gives them its own bracket, and marks their name.
    name = (g.fibre.name or "").removesuffix("^op") or None
    products = frozenset(item for item in g.fibre.constants if item[0][0] != "bracket")
    return {
        "action": g.action,
        "coordinates": names if g.is_vector else rows,
        "matrices": attrs.evolve(g.fibre, constants=products, name=name),
    }


def read_group(section: Section) -> GroupFields:
    return group_fields(
        section.embedded("matrices", MatrixAlgebra),
        section.get("coordinates", list),
        action=section.get("action", str, "left"),
    )


def write_multi_indices(g: MultiIndices) -> Document | None:
    # A subclass may have other operations.
    return write_ring(g.ring) if type(g) is MultiIndices else None


def read_multi_indices(section: Section) -> MultiIndices:
    return MultiIndices(ring=read_ring(section))


def write_decorated(g: DecoratedTrees) -> Document | None:
    if type(g) is not DecoratedTrees:
        return None
    sizes = {"dimension": g.space_dimension, "derivatives": g.derivatives}
    return {**sizes, "edges": list(g.edges), "noises": list(g.noises), **write_ring(g.ring)}


def read_decorated(section: Section) -> DecoratedTrees:
    return DecoratedTrees(
        section.get("dimension", int),
        section.get("derivatives", int),
        edges=section.names("edges") if "edges" in section else "I",
        noises=section.names("noises") if "noises" in section else (),
        ring=read_ring(section),
    )


def _free_kind(owner: type[FreeLie | FreeLieHall | FreePreLie | FreePostLie]) -> Kind[FreeAlgebra]:
    read, write = partial(read_free, owner), partial(write_free, owner)
    return algebra_kind(owner, "generators weights ring", read, write)


KINDS = {
    DEFAULT_KIND: algebra_kind(Algebra, tables.TABLE_KEYS, tables.read_table, write_finite),
    EXTERNAL: Kind(Algebra, "class ring", read_external, write_external),
    "example": algebra_kind(Algebra, "name ring", read_example),
    "matrix-algebra": algebra_kind(
        MatrixAlgebra, tables.MATRIX_KEYS, tables.read_matrices, tables.write_matrices
    ),
    "double": Kind(DoubleAlgebra, "algebra", read_double, write_base),
    "adjoint": Kind(AdjointAlgebra, "algebra", read_adjoint, write_base),
    "free-lie": _free_kind(FreeLie),
    "free-lie-hall": _free_kind(FreeLieHall),
    "free-pre-lie": _free_kind(FreePreLie),
    "free-post-lie": _free_kind(FreePostLie),
    "free": algebra_kind(
        FreeInVariety,
        "variety generators weights ring",
        read_free_in_variety,
        write_free_in_variety,
    ),
    "multi-indices": algebra_kind(MultiIndices, "ring", read_multi_indices, write_multi_indices),
    "decorated-trees": algebra_kind(
        DecoratedTrees, "dimension derivatives edges noises ring", read_decorated, write_decorated
    ),
    "vector-fields": algebra_kind(VectorFields, "coordinates ring", read_fields, write_fields),
    "group-fields": algebra_kind(
        GroupFields, "action coordinates matrices", read_group, write_group
    ),
}
