"""The kinds of file that hold an integration method. Their keys are the constructors' arguments."""

from collections.abc import Callable

from postlie.errors import ParseError
from postlie.files.rings import read_assumptions, read_ring, write_ring
from postlie.files.section import Document, Section, inside
from postlie.integrators.entries import ring_for
from postlie.integrators.families import RKMK, RungeKutta
from postlie.integrators.method import Method
from postlie.scalars.factory import smallest_ring
from postlie.scalars.ring import Ring, Scalar


def write_method(keys: list[str], method: Method) -> Document:
    first, second, *rest = keys
    document: Document = {} if method.name is None else {"name": method.name}
    document |= {key: _written(method.ring, getattr(method, key)) for key in (first, second)}
    if first == "A":
        # The length of b says how many stages there are.
        document["b"] = [method.ring.format(weight) for weight in method.b]
    if any(defects := method._node_defects):
        ring = ring_for(list(defects), {"ring": method.ring})
        nodes = zip(map(ring.convert, method.c), map(ring.convert, defects), strict=True)
        document["c"] = [ring.format(total + defect) for total, defect in nodes]
    if rest:
        counts = method.commutators
        document["commutators"] = counts if isinstance(counts, int) else list(counts)
    is_implied = not method.ring.parameters and method.ring == smallest_ring(
        method._scheme.entries()
    )
    return document if is_implied else document | write_ring(method.ring)


def _written(ring: Ring, nested: tuple[Scalar, ...]) -> list[object]:
    """Lists of texts, without the zeros at the end of a row."""
    if nested and isinstance(nested[0], tuple):
        return [_written(ring, part) for part in nested]
    length = max((place for place, entry in enumerate(nested, start=1) if entry), default=0)
    return [ring.format(entry) for entry in nested[:length]]


def read_method(family: Callable[..., Method], keys: list[str], section: Section) -> Method:
    for key in keys[:2]:
        if key.lower() not in section:
            raise ParseError(f"the key {key!r} is missing")
    coefficients = [section.get(key.lower(), list) for key in keys[:2]]
    scalars = {"ring": read_ring(section), **read_assumptions(section)}
    options = {k: section.get(k, object) for k in ("name", "commutators") if k in section}
    inner: Callable[..., Method] = RungeKutta if family is RKMK else family
    method = (
        inner(*coefficients, **scalars, **options)
        if inner is family
        else family(inner(*coefficients, **scalars), **options)
    )
    if "c" in section:
        with inside("c"):
            return _with_nodes(method, section.get("c", list))
    return method


def _with_nodes(method: Method, nodes: list[object]) -> Method:
    """Whether the nodes are the row sums of A is judged with the order, under its tolerance."""
    if len(nodes) != len(method.b):
        raise ParseError(f"there are {len(method.b)} stages, but {len(nodes)} nodes")
    convert = ring_for(nodes, {"ring": method.ring}).convert
    defects = (convert(x) - convert(total) for x, total in zip(nodes, method.c, strict=True))
    return method._of(method._scheme, method.name, tuple(defects))
