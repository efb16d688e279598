"""The kinds of file that hold an integration method. Their keys are the constructors' arguments."""

from collections.abc import Callable, Iterable
from functools import partial

from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import ParseError, quoted
from postlie.flows.integrators.additive import AdditiveRungeKutta, PartitionedRungeKutta
from postlie.flows.integrators.catalogue import method as method_named
from postlie.flows.integrators.collocation import (
    QuadratureMethod,
    collocation,
    gauss,
    lobatto,
    radau,
)
from postlie.flows.integrators.composition import Composition
from postlie.flows.integrators.entries import Scalars, listed, ring_for
from postlie.flows.integrators.families import RKMK, CommutatorFree, CrouchGrossman, RungeKutta
from postlie.flows.integrators.integrator import Integrator
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.rounding import (
    entry_text,
)
from postlie.flows.integrators.splitting import Splitting
from postlie.interfaces.files.kinds import Kind
from postlie.interfaces.files.rings import read_assumptions, read_ring, write_ring
from postlie.interfaces.files.section import Document, Section, inside


class _MethodOptions(Scalars):
    name: str | None


def write_method(keys: list[str], method: Method) -> Document:
    first, second, *rest = keys
    document = _named(method)
    document |= {key: _written(method.ring, getattr(method, key)) for key in (first, second)}
    if first == "A":
        # The length of b says how many stages there are.
        document["b"] = _texts(method.ring, method.b)
    if (nodes := method.given_nodes) is not None:
        document["c"] = _texts(ring_for(list(nodes), {"ring": method.ring}), nodes)
    if rest:
        counts = method.commutators
        document["commutators"] = counts if isinstance(counts, int) else list(counts)
    entries = [x for path in (*method.stages, method.update) for row in path for x in row]
    return document | _scalars_of(method, entries)


def _written(ring: Ring, nested: tuple[Scalar, ...]) -> list[object]:
    """Lists of texts, without the zeros at the end of a row."""
    if nested and isinstance(nested[0], tuple):
        return [_written(ring, part) for part in nested]
    length = max((place for place, entry in enumerate(nested, start=1) if entry), default=0)
    return [*_texts(ring, nested)[:length]]


def _texts(ring: Ring, row: tuple[Scalar, ...]) -> list[str]:
    return [entry_text(ring, entry) for entry in listed(row, "a row")]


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
            return method.with_nodes(section.get("c", list))
    return method


def _named(method: Integrator) -> Document:
    return {} if method.name is None else {"name": method.name}


def _scalars_of(method: Integrator, entries: Iterable[Scalar]) -> Document:
    """The ring, unless the entries imply it."""
    is_implied = not method.ring.parameters and method.ring == smallest_ring(entries)
    return {} if is_implied else write_ring(method.ring)


def _options(section: Section) -> _MethodOptions:
    name = section.optional("name", str)
    return {"name": name, "ring": read_ring(section), **read_assumptions(section)}


def write_splitting(method: Splitting) -> Document:
    rows = method.coefficients
    a, b, *others = (_texts(method.ring, row) for row in rows)
    document = _named(method) | {"a": a, "b": b} | ({"others": others} if others else {})
    return document | _scalars_of(method, [x for row in rows for x in row])


def read_splitting(section: Section) -> Splitting:
    rows = section.get("a", list), section.get("b", list), *section.get("others", list, [])
    return Splitting(*rows, **_options(section))


def write_composition(method: Composition) -> Document:
    weights = _texts(method.ring, method.weights)
    document = _named(method) | {"weights": weights, "alternating": method.alternating}
    return document | _scalars_of(method, method.weights)


def read_composition(section: Section) -> Composition:
    alternating = section.get("alternating", bool, False)
    return Composition(section.get("weights", list), alternating=alternating, **_options(section))


def write_additive(method: AdditiveRungeKutta) -> Document:
    parts = [write_quadrature(part) or write_method(["A", "b"], part) for part in method.methods]
    return _named(method) | {"methods": parts}


def read_additive(family: type[AdditiveRungeKutta], section: Section) -> AdditiveRungeKutta:
    parts = []
    for number, document in enumerate(section.get("methods", list), start=1):
        with inside(f"method {number}"):
            parts.append(_read_part(section, document))
    return family(parts, name=section.optional("name", str))


def _read_part(section: Section, document: object) -> RungeKutta:
    """A name in the catalogue, or a method whose kind is "runge-kutta" unless it says otherwise."""
    found: object = method_named(document) if isinstance(document, str) else None
    if isinstance(document, dict):
        kind = {} if "kind" in section.child(document) else {"kind": "runge-kutta"}
        found = section._read(section.child(kind | document))
    if not isinstance(found, RungeKutta):
        raise ParseError(f"expected a Runge–Kutta method, not {quoted(document)}")
    return found


def write_quadrature(method: RungeKutta, family: str | None = None) -> Document | None:
    if not isinstance(method, QuadratureMethod) or family not in (None, method.recipe[0]):
        return None
    kind, stages, variant = method.recipe
    return {"kind": kind, "stages": stages} | ({"variant": variant} if variant else {})


def read_quadrature(build: Callable[..., RungeKutta], section: Section) -> RungeKutta:
    variant = [section.get("variant", str)] if "variant" in section else []
    return build(section.get("stages", int), *variant)


def read_collocation(section: Section) -> RungeKutta:
    return collocation(section.get("c", list), **_options(section))


_COMMON_KEYS = "name parameters equations nonzero ring"


def _quadrature_kind(build: Callable[..., RungeKutta], keys: str) -> Kind[RungeKutta]:
    write = partial(write_quadrature, family=build.__name__)
    return Kind(RungeKutta, keys, partial(read_quadrature, build), write)


def _additive_kind(owner: type[AdditiveRungeKutta]) -> Kind[AdditiveRungeKutta]:
    return Kind(owner, "name methods", partial(read_additive, owner), write_additive)


def _method_kind(owner: type[Method], arguments: str) -> Kind[Method]:
    names = arguments.split()
    keys = " ".join([arguments.lower(), _COMMON_KEYS, *(["c"] if "A" in names else [])])
    return Kind(owner, keys, partial(read_method, owner, names), partial(write_method, names))


KINDS = {
    "gauss": _quadrature_kind(gauss, "stages"),
    "radau": _quadrature_kind(radau, "stages variant"),
    "lobatto": _quadrature_kind(lobatto, "stages variant"),
    "collocation": Kind(RungeKutta, f"c {_COMMON_KEYS}", read_collocation),
    "splitting": Kind(Splitting, f"a b others {_COMMON_KEYS}", read_splitting, write_splitting),
    "composition": Kind(
        Composition, f"weights alternating {_COMMON_KEYS}", read_composition, write_composition
    ),
    "partitioned-runge-kutta": _additive_kind(PartitionedRungeKutta),
    "additive-runge-kutta": _additive_kind(AdditiveRungeKutta),
    "runge-kutta": _method_kind(RungeKutta, "A b"),
    "rkmk": _method_kind(RKMK, "A b commutators"),
    "crouch-grossman": _method_kind(CrouchGrossman, "A b"),
    "commutator-free": _method_kind(CommutatorFree, "stages update"),
    "method": _method_kind(Method, "stages update commutators"),
}
