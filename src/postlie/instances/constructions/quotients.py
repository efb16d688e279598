"""Quotients by an ideal, and a graded algebra cut off above a degree."""

import operator
from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random
from typing import Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import ParseError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra, AlgebraElement, require_algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.morphism import Morphism, listed, on_basis
from postlie.framework.identities.operators import inhomogeneous_identity
from postlie.framework.linear.basis import keys_by_size, keys_up_to
from postlie.framework.linear.element import Element
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, converted, linear
from postlie.instances.constructions.borrowed import BorrowedBasis
from postlie.instances.constructions.inputs import Names, as_list, read_key, read_vectors, widened
from postlie.instances.constructions.operations import applications, applications_to


@attrs.frozen(slots=False, repr=False)
class Quotient(BorrowedBasis):
    """Its basis is a part of the basis of `base`, with the same names and sizes."""

    _kept: tuple[Key, ...]
    #: Sends each key that is not kept to the combination of kept ones that it equals here.
    reduction: Morphism
    #: In a truncation, the largest size.
    top_degree: int | None = None

    def __attrs_post_init__(self) -> None:
        vars(self).update(dimension=len(self._kept), variety=self.base.variety)

    @cached_property
    def projection(self) -> Morphism:
        """The morphism from the algebra that this one came from."""
        return on_basis(self.base, self, Quotient._class_of, self)

    def _class_of(self, key: Key) -> Terms:
        return {key: 1} if key in self.finite_keys else self.reduction.image_memo[key]

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        if (
            self.top_degree is not None
            and sum(self.key_sizes[key] for key in keys) > self.top_degree
        ):
            return {}
        return linear(self._class_of, self.base.operation_memos[name][keys])

    def basis(self, degree: int = 1) -> list[Key]:
        return list(self._kept)

    def generators(self) -> tuple[AlgebraElement, ...]:
        return Algebra.generators(self)

    def counts_by_size(self, degree: int) -> list[int]:
        return Algebra.counts_by_size(self, degree)

    def random_key(self, random: Random, size: int, degree: int) -> Key:
        return Algebra.random_key(self, random, size, degree)

    def has_key(self, key: Key) -> bool:
        return Algebra.has_key(self, key)

    def element_named(self, name: str) -> AlgebraElement | None:
        """The basis element of this name. One that the quotient has lost is refused."""
        if (element := super().element_named(name)) is None and (
            lost := self.base.element_named(name)
        ):
            raise self._not_kept(lost)
        return element

    def key_of_tree(self, tree: str) -> Key:
        if not self.has_key(key := super().key_of_tree(tree)):
            raise self._not_kept(self.base.wrap_terms({key: 1}))
        return key

    def _not_kept(self, lost: Element) -> ParseError:
        return ParseError(
            f"{quoted(lost)} is not in the basis of {self}; projection(text) gives its class"
        )

    def with_ring(self, ring: Ring) -> Self:
        return self._with_reduction(self.reduction.over(ring))

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        return self._with_reduction(self.reduction.specialize(values))

    def _with_reduction(self, reduction: Morphism) -> Self:
        return attrs.evolve(self, base=reduction.domain, ring=reduction.ring, reduction=reduction)

    def __repr__(self) -> str:
        if self.top_degree is not None:
            return f"truncate({self.base}, {self.top_degree})"
        return f"quotient({self.base}, of dimension {self.dimension})"


def _quotient_of(
    g: Algebra, kept: Iterable[Key], classes: Mapping[Key, Terms], top: int | None = None
) -> Quotient:
    kind = with_interface(Quotient, g.abstract_class)
    return kind(g, g.ring, tuple(kept), listed(g, g, classes), top)


def quotient(
    algebra: Algebra, ideal: Iterable[object], *, generate: bool = False, parameters: Names = ()
) -> Quotient:
    """A finite-dimensional algebra modulo the span of `ideal`, an ideal for every operation.

    With `generate`, it is the smallest ideal that contains the vectors. The earlier basis
    elements remain, and `projection` is the morphism from `algebra`. In a family, the ring says
    what was assumed not to vanish.

    >>> import postlie as pl
    >>> q = quotient(pl.gl(2), ["E11 + E22"])
    >>> q.basis(), q.projection("E22")
    (['E11', 'E12', 'E21'], -E11)
    """
    if require_algebra(algebra).dimension is None:
        raise PostLieError(f"a quotient needs a finite dimension; truncate {algebra} first")
    values = as_list(ideal, "the ideal")
    g = widened(algebra, values, parameters)
    span = Span(g.ring, read_vectors(g, values, "the ideal"), order=g.sort_key)
    # The list grows while this runs through it.
    for x in span.independent:
        for found in applications_to(g, x, ({key: 1} for key in g.finite_keys)):
            if span.remainder(value := found.value):
                if not generate:
                    raise PostLieError(f"the span is not an ideal: {found.leaves()}")
                span.add(value)
    ring = span.needed_ring()
    classes = {key: converted(span.remainder({key: 1}), ring) for key in span.pivots}
    return _quotient_of(g.over(ring), (k for k in g.finite_keys if k not in classes), classes)


def quotient_by_classes(g: Algebra, classes: Mapping[str, object]) -> Quotient:
    """The quotient in which each listed basis element equals a combination of the others."""
    lost = dict(zip((read_key(g, name) for name in classes), classes.values(), strict=True))
    if len(lost) != len(classes):
        raise ParseError("the class of a basis element is given twice")
    values = dict(zip(lost, read_vectors(g, lost.values(), "the classes"), strict=True))
    for key in lost:
        if any(key in terms for terms in values.values()):
            raise ParseError(f"{g.name_of(key)} has a class, so it cannot occur in one")
    # This refuses what is no ideal, but may keep another part of the basis.
    quotient(g, [g.monomial(key) - g.wrap_terms(terms) for key, terms in values.items()])
    return _quotient_of(g, (key for key in g.finite_keys if key not in lost), values)


def truncate(algebra: Algebra, degree: int) -> Quotient:
    """A graded algebra modulo all that lies above `degree`: finite-dimensional and still graded.

    The grading is `size`. It is tested up to one degree higher, and taken on trust from there.
    `projection` is the morphism from `algebra`.

    >>> import postlie as pl
    >>> g = truncate(pl.FreePostLie(), 3)
    >>> g.dimension, pl.verify(g, laws="associator")["associator"].status
    (5, 'proved')
    """
    g, top = require_algebra(algebra), require_integer(degree, "the degree", minimum=1)
    limits.enforce("degree", top, "the degree")
    # Lower degrees first: merely counting a user's basis in degree 40 may never end.
    for size in range(1, top + 1):
        limits.enforce(
            "dimension", sum(g.counts_by_size(size)), f"the dimension up to degree {size}"
        )
    layers = keys_by_size(g, top)
    if not isinstance(g, FreeAlgebra):
        _require_graded(g, layers)
    elif inhomogeneous_identity(g.variety.presentation):
        raise PostLieError(f"{g} is not graded by the size of its keys, unless the weight is zero")
    return _quotient_of(
        g, sorted((key for layer in layers for key in layer), key=g.sort_key), {}, top
    )


def _require_graded(g: Algebra, layers: list[list[Key]]) -> None:
    top, kept = len(layers) - 1, [key for layer in layers for key in layer]
    keys = kept if g.dimension is None else list(g.finite_keys)
    met = dict.fromkeys(keys_up_to(g, top + 1))
    for found in applications(g, ({key: 1} for key in keys)):
        size = sum(g.key_sizes[key] for (key,) in found.arguments)
        if size <= top + 1 or g.dimension is not None:
            met |= (value := found.value)
            # An operator may raise the size, as what lies above a degree is still an ideal.
            is_wrong = operator.lt if found.operation.arity == 1 else operator.ne
            if any(is_wrong(g.key_sizes[key], size) for key in value):
                raise PostLieError(
                    f"{g} is not graded by the size of its keys: {found} is not of size {size}"
                )
    for key in met.keys() - kept:
        if g.key_sizes[key] <= top:
            raise PostLieError(f"basis({top}) of {g} is only a window: it lacks {g.name_of(key)}")
