"""The table of what a file can hold. A new kind is one entry in `KINDS`.

A document is a dictionary whose `kind` names its entry. A writer gives the other keys, or `None`
to leave the value to a later entry. It writes text, integers, booleans, lists and dictionaries,
and puts in a parent, an operad or a functor as it is, to become a document of its own. A reader
gets that back with `section.embedded`, checks the rest, and raises `PostLieError`.

Whatever a release has written must open in all later ones: keep a sample in tests/files/samples.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple, TypeVar

from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.flows.integrators.additive import AdditiveRungeKutta, PartitionedRungeKutta
from postlie.flows.integrators.collocation import gauss, lobatto, radau
from postlie.flows.integrators.composition import Composition
from postlie.flows.integrators.families import RKMK, CommutatorFree, CrouchGrossman, RungeKutta
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.splitting import Splitting
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.operad import Component, Operad
from postlie.framework.algebras.presented_free import FreeInVariety
from postlie.framework.algebras.presented_operad import VarietyOperad
from postlie.framework.algebras.variety import Variety
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.post_lie import AdjointAlgebra, DoubleAlgebra
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.tensors import TensorProduct
from postlie.instances.constructions.connection import ConnectionAlgebra
from postlie.instances.constructions.derivations import DerivationAlgebra
from postlie.instances.constructions.functors import Functor, Image
from postlie.instances.constructions.quotients import Quotient
from postlie.instances.constructions.representations import Representation
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.instances.constructions.subalgebras import Subalgebra
from postlie.instances.constructions.sums import DirectSum
from postlie.instances.free.decorated_trees import DecoratedTrees
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.free.hall import FreeLieHall
from postlie.instances.free.multi_indices import MultiIndices
from postlie.instances.free.operads import LieOperad, PostLieOperad, PreLieOperad
from postlie.instances.geometry.euclidean import VectorFields
from postlie.instances.geometry.group import GroupFields
from postlie.instances.rules.algebra import RuleAlgebra
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.interfaces.files import (
    algebra_format as algebras,
    construction_format as made,
    element_format as elements,
    graded_format as graded,
    method_format as methods,
    module_format as modules,
    rules_format as rules,
    tables,
    variety_format as varieties,
)
from postlie.interfaces.files.algebra_format import EXTERNAL
from postlie.interfaces.files.representation_format import (
    REPRESENTATION_KEYS,
    read_representation,
    write_representation,
)
from postlie.interfaces.files.section import DEFAULT_KIND, Class, Document, Section
from postlie.syntax.names import suggestion

_Value = TypeVar("_Value")
_Algebra = TypeVar("_Algebra", bound=Algebra)
_Writer = Callable[[_Value], Document | None]
_METHOD_KEYS = "name parameters equations nonzero ring"


class Kind(NamedTuple):
    #: Any other key is refused before `read` runs.
    keys: list[str]
    read: Callable[[Section], object]
    write: _Writer[object]


def document_of(value: object) -> Document:
    for name, kind in KINDS.items():
        if (document := kind.write(value)) is not None:
            return {"kind": name} | {key: _embedded(part) for key, part in document.items()}
    if isinstance(value, Operad):
        raise PostLieError(f"cannot save {value}: it is defined by code, which a file never holds")
    hint = ""
    if isinstance(getattr(value, "algebra", None), Algebra):
        hint = "; save its algebra"
    elif hasattr(value, "as_dict"):
        hint = "; as_dict() gives plain data for JSON"
    raise OperandError(f"there is no file format for values of type {type(value).__name__}{hint}")


def _embedded(part: object) -> object:
    if isinstance(part, list):
        return list(map(_embedded, part))
    return document_of(part) if isinstance(part, Parent | Operad | Functor) else part


def kind_of(g: Algebra) -> str:
    return g.derive_once("kind of file", lambda: str(document_of(g)["kind"]))


def read_document(section: Section) -> object:
    name = section.get("kind", str, DEFAULT_KIND).strip().lower()
    if name not in KINDS:
        hint = suggestion(name, sorted(KINDS)).replace("the names are", "this release reads")
        raise ParseError(f"unknown kind {quoted(name)}{hint}")
    if "kind" not in section and "basis" not in section:
        fitting = [name for name, kind in KINDS.items() if not section.unknown(kind.keys)]
        if fitting and DEFAULT_KIND not in fitting:
            choices = " or ".join(f'"{name}"' for name in sorted(fitting))
            raise ParseError(f"the key 'kind' is missing; these keys fit kind = {choices}")
    section.allow(KINDS[name].keys)
    return KINDS[name].read(section)


def _kind(
    owner: Class[_Value], keys: str, read: Callable[[Section], object], write: _Writer[_Value]
) -> Kind:
    return Kind([*keys.split(), "kind"], read, lambda x: write(x) if isinstance(x, owner) else None)


def _algebra(
    owner: Class[_Algebra], keys: str, read: Callable[[Section], Algebra], write: _Writer[_Algebra]
) -> Kind:
    """A kind whose place the `algebra` of `load` takes, if it is the same algebra."""
    return _kind(owner, keys, lambda section: algebras.or_given(read(section), section), write)


def _construction(
    owner: Class[_Algebra], keys: str, read: Callable[[Section], Algebra], write: _Writer[_Algebra]
) -> Kind:
    """A kind that is written only if it gives back an equal algebra, unlike one made from code."""

    def checked(g: _Algebra) -> Document | None:
        with suppress(PostLieError):
            document = {key: _embedded(part) for key, part in (write(g) or {}).items()}
            if document and read(Section(document, read_document)) == g:
                return document
        return None

    # The `algebra` of `load` stands for the result, and not for what that was made from.
    return _algebra(
        owner,
        keys,
        lambda section: read(section.alone()),
        lambda g: g.derive_once(f"document with {keys}", partial(checked, g)),
    )


def _free(owner: type[FreeLie | FreeLieHall | FreePreLie | FreePostLie]) -> Kind:
    read, write = partial(algebras.read_free, owner), partial(algebras.write_free, owner)
    return _algebra(owner, "generators weights ring", read, write)


def _operad(owner: type[LieOperad | PreLieOperad | PostLieOperad]) -> Kind:
    read, write = partial(modules.read_operad, owner), partial(modules.write_operad, owner)
    return _kind(owner, "ring", read, write)


def _quadrature(build: Callable[..., RungeKutta], keys: str) -> Kind:
    write = partial(methods.write_quadrature, family=build.__name__)
    return _kind(RungeKutta, keys, partial(methods.read_quadrature, build), write)


def _additive(owner: type[AdditiveRungeKutta]) -> Kind:
    return _kind(
        owner, "name methods", partial(methods.read_additive, owner), methods.write_additive
    )


def _method(owner: type[Method], arguments: str) -> Kind:
    keys = f"{arguments.lower()} {_METHOD_KEYS}" + " c" * ("A" in arguments)
    read = partial(methods.read_method, owner, arguments.split())
    return _kind(owner, keys, read, partial(methods.write_method, arguments.split()))


#: A value is saved as the first kind that takes it.
KINDS: dict[str, Kind] = {
    "rota-baxter": _construction(
        RotaBaxterAlgebra, "algebra operator weight", made.read_rota_baxter, made.write_rota_baxter
    ),
    "connection": _construction(
        ConnectionAlgebra, "algebra product", made.read_connection, made.write_connection
    ),
    "derivations": _construction(
        DerivationAlgebra,
        "algebra rule variable name ring",
        made.read_derivations,
        made.write_derivations,
    ),
    "direct-sum": _construction(DirectSum, "summands", made.read_sum, made.write_sum),
    "subalgebra": _construction(
        Subalgebra, "algebra basis vectors", made.read_subalgebra, made.write_subalgebra
    ),
    "truncation": _construction(
        Quotient, "algebra degree", made.read_truncation, made.write_truncation
    ),
    "quotient": _construction(Quotient, "algebra classes", made.read_quotient, made.write_quotient),
    "image": _construction(Image, "functor algebra", made.read_image, made.write_image),
    "double": _kind(DoubleAlgebra, "algebra", algebras.read_double, algebras.write_base),
    "adjoint": _kind(AdjointAlgebra, "algebra", algebras.read_adjoint, algebras.write_base),
    "free-lie": _free(FreeLie),
    "free-lie-hall": _free(FreeLieHall),
    "free-pre-lie": _free(FreePreLie),
    "free-post-lie": _free(FreePostLie),
    "free": _algebra(
        FreeInVariety,
        "variety generators weights ring",
        algebras.read_free_in_variety,
        algebras.write_free_in_variety,
    ),
    "multi-indices": _algebra(
        MultiIndices, "ring", graded.read_multi_indices, graded.write_multi_indices
    ),
    "decorated-trees": _algebra(
        DecoratedTrees, graded.DECORATED_KEYS, graded.read_decorated, graded.write_decorated
    ),
    "example": _algebra(RuleAlgebra, "name ring", algebras.read_example, algebras.write_witt),
    "rules": _algebra(RuleAlgebra, rules.RULE_KEYS, rules.read_rules, rules.write_rules),
    "vector-fields": _algebra(
        VectorFields, "coordinates ring", algebras.read_fields, algebras.write_fields
    ),
    "group-fields": _algebra(
        GroupFields, "action coordinates matrices", algebras.read_group, algebras.write_group
    ),
    "matrix-algebra": _algebra(
        MatrixAlgebra, tables.MATRIX_KEYS, tables.read_matrices, tables.write_matrices
    ),
    DEFAULT_KIND: _algebra(Algebra, tables.TABLE_KEYS, tables.read_table, algebras.write_finite),
    EXTERNAL: _kind(Algebra, "class ring", algebras.read_external, algebras.write_external),
    "star-algebra": _kind(StarAlgebra, "algebra pbw", modules.read_star, modules.write_words),
    "dual-algebra": _kind(DualAlgebra, "algebra pbw star", modules.read_dual, modules.write_dual),
    "enveloping": _kind(EnvelopingAlgebra, "algebra pbw", modules.read_words, modules.write_words),
    "tensor-product": _kind(
        TensorProduct, "factors", modules.read_tensors, partial(modules.write_tensors, kind_of)
    ),
    "lie-operad": _operad(LieOperad),
    "pre-lie-operad": _operad(PreLieOperad),
    "post-lie-operad": _operad(PostLieOperad),
    "operad": _kind(VarietyOperad, "variety ring", modules.read_operad_of, modules.write_operad_of),
    "operations": _kind(Component, "arity operad", modules.read_arity, modules.write_arity),
    "element": _kind(
        Element, "value parent", elements.read_element, partial(elements.write_element, kind_of)
    ),
    "series": _kind(
        Series,
        "order coefficients parent",
        elements.read_series,
        partial(elements.write_series, kind_of),
    ),
    "morphism": _kind(
        Morphism,
        "domain codomain images",
        elements.read_morphism,
        partial(elements.write_morphism, kind_of),
    ),
    "variety": _kind(
        Variety, varieties.VARIETY_KEYS, varieties.read_variety, varieties.write_variety
    ),
    "functor": _kind(
        Functor, "source target formulas", varieties.read_functor, varieties.write_functor
    ),
    "gauss": _quadrature(gauss, "stages"),
    "radau": _quadrature(radau, "stages variant"),
    "lobatto": _quadrature(lobatto, "stages variant"),
    "collocation": Kind(f"kind c {_METHOD_KEYS}".split(), methods.read_collocation, lambda _: None),
    "splitting": _kind(
        Splitting, f"a b others {_METHOD_KEYS}", methods.read_splitting, methods.write_splitting
    ),
    "composition": _kind(
        Composition,
        f"weights alternating {_METHOD_KEYS}",
        methods.read_composition,
        methods.write_composition,
    ),
    "partitioned-runge-kutta": _additive(PartitionedRungeKutta),
    "additive-runge-kutta": _additive(AdditiveRungeKutta),
    "representation": _kind(
        Representation, REPRESENTATION_KEYS, read_representation, write_representation
    ),
    "runge-kutta": _method(RungeKutta, "A b"),
    "rkmk": _method(RKMK, "A b commutators"),
    "crouch-grossman": _method(CrouchGrossman, "A b"),
    "commutator-free": _method(CommutatorFree, "stages update"),
    "method": _method(Method, "stages update commutators"),
}
