"""The kinds of file that hold a Lie, pre-Lie or post-Lie algebra."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from postlie.catalogue.algebras import example
from postlie.errors import ParseError, PostLieError, quoted
from postlie.files import tables
from postlie.files.kinds import DEFAULT_KIND, document_of, read_embedded, reader, writer
from postlie.files.rings import read_ring, write_ring
from postlie.files.section import Document, Section
from postlie.free.free_lie import FreeLie
from postlie.free.free_post_lie import FreePostLie
from postlie.free.free_pre_lie import FreePreLie
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.star import StarAlgebra
from postlie.instances.matrix_algebra import MatrixAlgebra
from postlie.instances.table import Table
from postlie.instances.tabulate import table_names, tabulate
from postlie.instances.witt import Witt
from postlie.lie.derived import AdjointAlgebra, DoubleAlgebra
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import require_post_lie_algebra
from postlie.linear.module import Module
from postlie.linear.tensors import TensorProduct
from postlie.scalars.ring import Ring

_FREE: dict[type, str] = {
    FreeLie: "free-lie",
    FreePreLie: "free-pre-lie",
    FreePostLie: "free-post-lie",
}
#: An algebra that only its code describes. A file can refer to it, but not hold it.
_EXTERNAL = "external"


def underlying(module: Any) -> Any:
    """The algebra at the bottom of the document of ḡ, an adjoint, U(g) or (U(g), ∗)."""
    if isinstance(module, DoubleAlgebra | AdjointAlgebra):
        return underlying(module.base)
    if isinstance(module, EnvelopingAlgebra):
        return underlying(module.lie_algebra)
    return underlying(module.enveloping_algebra) if isinstance(module, StarAlgebra) else module


def is_external(module: Module) -> bool:
    g = underlying(module)
    return isinstance(g, LieAlgebra) and g.dimension is None and document_of(g)["kind"] == _EXTERNAL


def require_describable(value: object) -> None:
    """Refuse to save, as the whole content of a file, a mere reference to an algebra."""
    for module in value.factors if isinstance(value, TensorProduct) else [value]:
        if isinstance(module, Module) and is_external(module):
            raise PostLieError(
                f"cannot save {value}: it has infinite dimension and is defined by code, which a "
                "file never holds; its elements can be saved, and load with load(path, algebra=g)"
            )


def is_saved_as_table(g: LieAlgebra) -> bool:
    """Whether the basis of g has its `table_names` in a file."""
    return bool(g._derive("kind of file", lambda: document_of(g)["kind"]) == DEFAULT_KIND)


@writer(LieAlgebra)
def _write_algebra(g: Any) -> Document:
    if isinstance(g, MatrixAlgebra):
        return {"kind": "matrix-algebra"} | tables.write_matrix_algebra(g)
    # A subclass of one of these may have other operations.
    if type(g) in _FREE:
        names = {} if g.names is None else {"generators": list(g.names)}
        weights = {"weights": list(g.weights)} if set(g.weights) - {1} else {}
        return {"kind": _FREE[type(g)]} | names | weights | write_ring(g.ring)
    if type(g) is Witt:
        return {"kind": "example", "name": "witt"} | write_ring(g.ring)
    return write_coded_algebra(g)


def write_coded_algebra(g: LieAlgebra) -> Document:
    """What a file can say of any algebra: its table, or else only that it exists."""
    if g.dimension is not None:
        return {"kind": DEFAULT_KIND} | tables.write_table(tabulate(g))
    # Our own classes may be renamed, so no file mentions them.
    is_ours = type(g).__module__.startswith("postlie.")
    owner = {} if is_ours else {"class": type(g).__name__}
    return {"kind": _EXTERNAL} | owner | write_ring(g.ring)


def _over(g: LieAlgebra, ring: Ring) -> LieAlgebra:
    return g.over(ring) if g._extends_to(ring) else g


def algebra_reader(kind: str, keys: Iterable[str], read: Callable[[Section], LieAlgebra]) -> None:
    """Register a kind whose place the `algebra` of `load` takes, if it is the same algebra."""

    @reader(kind, keys=keys)
    def read_or_replace(section: Section) -> LieAlgebra:
        stored, given = read(section), section.given
        if given is None:
            return stored
        g = _over(given.algebra, stored.ring)
        if isinstance(stored, Table) and g.dimension == stored.dimension:
            if tabulate(g) != tabulate(stored):
                return stored
            given.by_name = {name: g.monomial(key) for key, name in table_names(g).items()}
        elif stored != g:
            return stored
        given.is_used = True
        return g


def _read_free(free: Any, section: Section) -> LieAlgebra:
    generators: object = section.optional("generators", object)
    if not isinstance(generators, dict) and (free is FreeLie or generators is not None):
        generators = section.names("generators")
    if "weights" in section:
        weights = section.get("weights", list)
        if not isinstance(generators, tuple) or len(generators) != len(weights):
            raise ParseError("generators must list as many names as there are weights")
        generators = dict(zip(generators, weights, strict=True))
    g: LieAlgebra = free(generators, ring=read_ring(section))
    return g


def _read_example(section: Section) -> LieAlgebra:
    g = example(section.get("name", str))
    return g.over(read_ring(section)) if "ring" in section else g


algebra_reader(DEFAULT_KIND, tables.TABLE_KEYS, tables.read_table)
algebra_reader("matrix-algebra", tables.MATRIX_KEYS, tables.read_matrix_algebra)
algebra_reader("example", ["name", "ring"], _read_example)
for _free, _kind in _FREE.items():
    algebra_reader(_kind, ["generators", "weights", "ring"], partial(_read_free, _free))


@reader(_EXTERNAL, keys=["class", "ring"])
def _read_external(section: Section) -> LieAlgebra:
    name, given = section.get("class", str, ""), section.given
    if given is None:
        code = f"the class {quoted(name)}" if name else "code"
        raise ParseError(f"it is defined by {code}; give it with load(path, algebra=g)")
    if name and name != (other := type(given.algebra).__name__):
        raise ParseError(f"its class is {quoted(name)}, but that of the given algebra is {other!r}")
    given.is_used = True
    return given.algebra.over(read_ring(section))


@writer(DoubleAlgebra)
def _write_double(g: DoubleAlgebra) -> Document:
    return {"kind": "double", "algebra": document_of(g.base)}


@reader("double", keys=["algebra"])
def _read_double(section: Section) -> LieAlgebra:
    return require_post_lie_algebra(read_embedded(section, "algebra", LieAlgebra)).double()


@writer(AdjointAlgebra)
def _write_adjoint(g: AdjointAlgebra) -> Document:
    return {"kind": "adjoint", "algebra": document_of(g.base)}


@reader("adjoint", keys=["algebra"])
def _read_adjoint(section: Section) -> LieAlgebra:
    return require_post_lie_algebra(read_embedded(section, "algebra", LieAlgebra)).adjoint()
