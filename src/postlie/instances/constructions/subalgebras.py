"""Subalgebras, and a change of basis as the subalgebra that is everything."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import count, product
from typing import Any, Self, TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.morphism import Morphism, listed
from postlie.framework.algebras.table import Table
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, converted
from postlie.instances.constructions.inputs import Names, as_list, read_vectors, widened
from postlie.instances.constructions.operations import Application, applications_to
from postlie.instances.tables.tabulate import table_class
from postlie.syntax.names import NAME, read_names

#: A list of vectors, or a dictionary that names them.
SpanningVectors: TypeAlias = Mapping[str, object] | Iterable[object]


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class Subalgebra(Table):
    """A table whose basis elements are vectors of another algebra."""

    _inclusion: Morphism = attrs.field(kw_only=True)
    #: The scalars of that algebra, before the vectors added their assumptions.
    _given_ring: Ring = attrs.field(kw_only=True, eq=False)

    @cached_property
    def inclusion(self) -> Morphism:
        """The morphism into the algebra that this one came from."""
        inner = self._inclusion
        images = {name: inner.image_memo[name] for name in self.names}
        return listed(self, inner.codomain, images)

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(super().with_ring(ring), inclusion=self._inclusion.over(ring))

    def specialized_at(self, values: Mapping[str, object]) -> Any:
        try:
            inclusion = self._inclusion.specialize(values)
        except PostLieError:
            if self.dimension != self._inclusion.codomain.dimension:
                raise
            return self._limit(values)
        given = self._with_given_assumptions().specialize(values)[0]
        return attrs.evolve(super().specialized_at(values), inclusion=inclusion, given_ring=given)

    def _with_given_assumptions(self) -> Ring:
        ring, given = self.ring, self._given_ring
        return factory.ring(
            ring.parameters,
            radicals=ring.radicals,
            rational_functions=not given.equations or given.rational_functions,
            equations=given.equations,
            nonzero=given.nonzero,
            restrictions=given.restrictions,
        )

    def _limit(self, values: Mapping[str, object]) -> Table:
        """Where the vectors are no basis, the constants may still have a value: a degeneration."""
        source = self._with_given_assumptions()
        target, homomorphism = source.specialize(values)
        limit = {}
        for place, c in sorted(self.constants, key=lambda constant: constant[0]):
            name, *arguments, key = place
            with located(f"the coefficient of {key} in {name}({', '.join(arguments)})"):
                limit[place] = homomorphism(c)
        ring = factory.smallest_ring(
            limit.values(),
            parameters=target.parameters,
            equations=target.equations,
            nonzero=target.nonzero,
            restrictions=target.restrictions,
        )
        constants = frozenset(converted(limit, ring).items())
        variety = self.variety.at(values, homomorphism)
        return table_class(Table, self)(self.names, constants, ring, variety=variety)


def subalgebra(
    algebra: Algebra, basis: SpanningVectors, *, generate: bool = False, parameters: Names = ()
) -> Subalgebra:
    """The span of `basis` as a table. It must be closed under all operations.

    With `generate`, it is the smallest subalgebra that contains the vectors. `inclusion` is the
    morphism into `algebra`. In a family, the ring says what was assumed not to vanish.

    >>> import postlie as pl
    >>> h = subalgebra(pl.example("witt"), {"e": "L{1}", "f": "-L{-1}", "h": "-2 L{0}"})
    >>> h("[e, f]"), h.inclusion("h")
    (h, -2 L{0})
    """
    g, span, names = _read_basis(algebra, basis, parameters, may_depend=generate)
    if generate:
        _close(g, span)
    return _tabulated(g, span, names, algebra.ring)


def change_basis(algebra: Algebra, basis: SpanningVectors, *, parameters: Names = ()) -> Subalgebra:
    """The table of a finite-dimensional algebra in another basis.

    `inclusion` is the isomorphism to `algebra`, and `inclusion.inverse` leads back. In a family,
    the determinant is assumed not to vanish. Where it does, `specialize` gives the limit of the
    table, if no constant has a pole.

    >>> import postlie as pl
    >>> g = change_basis(pl.sl(2), {"a": "E12 + E21", "b": "E12 - E21", "h": "H1"})
    >>> g("[a, b]"), g.inclusion.inverse("E12")
    (-2 h, 1/2 a + 1/2 b)
    """
    if require_algebra(algebra).dimension is None:
        raise PostLieError(f"{algebra} has no finite basis to change; see truncate and subalgebra")
    g, span, names = _read_basis(algebra, basis, parameters, may_depend=False)
    for key in g.finite_keys:
        if span.remainder({key: 1}):
            raise PostLieError(f"this is not a basis: its span does not contain {g.name_of(key)}")
    return _tabulated(g, span, names, algebra.ring)


def _read_basis(
    algebra: Algebra, basis: SpanningVectors, parameters: Names, *, may_depend: bool
) -> tuple[Algebra, Span, list[str]]:
    """The algebra with enough scalars, the span, and the given names of independent vectors."""
    if isinstance(basis, Mapping):
        given, values = read_names(list(basis), "the basis"), list(basis.values())
    else:
        given, values = (), as_list(basis, "the basis")
    limits.enforce("dimension", len(values), "the number of vectors")
    g = widened(require_algebra(algebra), values, parameters)
    span, names = Span(g.ring, order=g.sort_key), list[str]()
    for position, vector in enumerate(read_vectors(g, values, "the basis")):
        if span.remainder(vector):
            span.add(vector)
            names += given[position : position + 1]
        elif not may_depend:
            raise PostLieError(
                f"this is not a basis: {quoted(g.wrap_terms(vector))} is a linear combination of "
                "the vectors before it"
            )
    return g, span, names


def _close(g: Algebra, span: Span) -> None:
    if g.dimension is None:
        raise PostLieError(f"generating in {g} may never end; list a basis, or truncate it first")
    # The list grows while this runs through it.
    for position, x in enumerate(span.independent):
        for found in applications_to(g, x, span.independent[: position + 1]):
            if span.remainder(value := found.value):
                span.add(value)


def _tabulated(g: Algebra, span: Span, given: list[str], given_ring: Ring) -> Subalgebra:
    ring, names = span.needed_ring(), _completed_names(g, span.independent, given)
    vectors = dict(zip(names, span.independent, strict=True))
    constants = set()
    for operation in g.declared_operations:
        for arguments in product(names, repeat=operation.arity):
            found = Application(g, operation, tuple(vectors[name] for name in arguments))
            if (coordinates := span.coordinates(found.value)) is None:
                raise PostLieError(f"the span is not a subalgebra: {found.leaves()}")
            for place, c in converted(coordinates, ring).items():
                constants.add(((operation.name, *arguments, names[place]), c))
    # The bare space stands in for the subalgebra, which cannot be a part of its own data.
    images = {name: converted(vector, ring) for name, vector in vectors.items()}
    variety = g.variety
    inclusion = listed(Table(names, ring=ring, variety=variety), g.over(ring), images)
    kind = table_class(Subalgebra, g)
    return kind(
        names,
        frozenset(constants),
        ring,
        variety=variety,
        inclusion=inclusion,
        given_ring=given_ring,
    )


def _completed_names(g: Algebra, vectors: list[Terms], given: list[str]) -> tuple[str, ...]:
    """A basis element of `g` keeps its name, and other unnamed vectors are b1, b2, …."""
    taken = {*given, *g.ring.parameters}
    texts = [str(g.wrap_terms(vector)) for vector in vectors[len(given) :]]
    kept = {text for text in texts if re.fullmatch(NAME, text)} - taken
    taken |= {*kept, *g.known_names()}
    fresh = (name for number in count(1) if (name := f"b{number}") not in taken)
    return (*given, *(text if text in kept else next(fresh) for text in texts))
