"""First-order deformations and central extensions, from the identities of a variety alone."""

from collections.abc import Iterable
from typing import Literal, TypeVar

import attrs

from postlie import work
from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.classification.invariants.cochains import Cochain, CochainSpace
from postlie.classification.invariants.cocycles import (
    CochainClasses,
    Computation,
    KernelModulo,
    unchanged,
)
from postlie.classification.invariants.description import assumed_nonzero, generic_scope
from postlie.classification.invariants.good_basis import good_basis
from postlie.classification.invariants.lie_theorems import WHITEHEAD, is_semisimple
from postlie.classification.invariants.linearized import Linearized
from postlie.classification.invariants.multiplication import Multiplication
from postlie.display import boxes
from postlie.display.boxes import Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.theory import with_article
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.monomials import relations
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.terms import collected, converted
from postlie.instances.constructions.inputs import Names
from postlie.instances.constructions.tables import (
    fresh_names,
    named_constants,
    require_finite,
    table_in,
    variety_of,
)
from postlie.instances.tables.tabulate import table_names, viewed_in
from postlie.syntax.names import read_names


@attrs.frozen(slots=False, repr=False, eq=False, kw_only=True)
class _FirstOrder(CochainClasses):
    _identities: Linearized

    as_dict = data_of("fixed", variety="variety.title", extends=CochainClasses.as_dict)

    @property
    def variety(self) -> Variety:
        """The variety whose identities the result must satisfy."""
        return self._identities.variety

    @property
    def fixed(self) -> tuple[str, ...]:
        """The names of the operations that do not change."""
        return self._identities.fixed

    def _setting(self) -> str:
        fixed = f" with the {' and the '.join(self.fixed)} fixed" if self.fixed else ""
        return f"as {with_article(self.variety.noun)}{fixed}"

    def _zero_operation(self) -> Page:
        """A table is post-Lie, also when it lists only one of the two operations."""
        g = self._space.algebra
        if self.variety != POST_LIE or self.fixed:
            return
        for zero, other, name in ("product", "bracket", "lie"), ("bracket", "product", "pre-lie"):
            if not g.nonzero_entries(zero):
                yield Prose(
                    f"Its {zero} is zero, but may change too. For the {other} alone, ask within "
                    f"the variety {name}."
                )
                return

    def _table(self, cocycles: Iterable[tuple[Cochain, list[str]]], added: Iterable[str]) -> Table:
        """The algebra with these added, each with the names of the basis of its values."""
        g, listed = self._space.algebra, list(cocycles)
        names = table_names(g)
        own = [names[key] for key in g.finite_keys]
        ring = factory.join(g.ring, *(_needed_ring(cocycle) for cocycle, _ in listed))
        summands = [*named_constants(g, self.variety.operations).items()] + [
            ((name, *(own[i] for i in arguments), values[k]), c)
            for cocycle, values in listed
            for (name, *arguments, k), c in cocycle.raw_terms.items()
        ]
        constants = collected((place, ring.convert(c)) for place, c in summands)
        return table_in(self.variety, [*names.values(), *added], constants, ring)


def _needed_ring(cochain: Cochain) -> Ring:
    """It divides by no more than the cochain does, and says by what."""
    own = cochain.ring
    poles = own.denominators(cochain.raw_terms.values())
    return factory.ring(
        own.parameters, radicals=own.radicals, equations=own.equations, nonzero=poles
    )


@attrs.frozen(repr=False)
class Obstruction(Displayed):
    """Whether μ + tν goes on to second order. With parameters, for generic values of them."""

    cocycle: Cochain
    #: A ξ for which μ + tν + t²ξ satisfies the identities modulo t³; `None` if there is none.
    second_order: Cochain | None
    #: It goes on exactly where all these vanish. They are `(1,)` if it never does.
    conditions: tuple[Scalar, ...]
    equations: tuple[Scalar, ...]
    #: The answer holds wherever none of these vanishes.
    nonzero: tuple[Scalar, ...]

    @property
    def is_obstructed(self) -> bool:
        """Whether there is no term of second order."""
        return self.second_order is None

    def __bool__(self) -> bool:
        return self.is_obstructed

    as_dict = data_of(
        "cocycle", "is_obstructed", "second_order", "conditions", "equations", "nonzero"
    )

    def as_page(self) -> Page:
        yield Prose("The first-order deformation")
        yield boxes.Indented([self.cocycle.line()])
        if self.second_order is not None:
            yield Prose("is not obstructed at second order. A term of that order is")
            yield boxes.Indented([self.second_order.line()])
            yield Prose("Higher orders were not tested.")
        elif self.conditions == (1,):
            yield Prose("is obstructed at second order, so no deformation starts with it.")
        else:
            yield Prose("is obstructed at second order, except where")
            yield boxes.Indented([boxes.relations([p]) for p in self.conditions])
        if self.equations or self.nonzero:
            yield generic_scope(self.equations, self.nonzero)


@attrs.frozen(slots=False, repr=False, eq=False, kw_only=True)
class Deformations(_FirstOrder):
    """The first-order deformations of an algebra, modulo changes of basis."""

    @property
    def status(self) -> Literal["rigid", "undecided"]:
        """A rigid algebra may have first-order deformations, so rigidity is never disproved."""
        return "undecided" if self.dimension else "rigid"

    def algebra(self, cocycle: object, parameter: str = "t") -> Table:
        """μ + tν. It satisfies the identities modulo t²; `verify` tells whether it does exactly."""
        nu = self._cocycle(cocycle)
        if (names := read_names([parameter], "the parameter"))[0] in nu.ring.parameters:
            raise PostLieError(f"{quoted(parameter)} is a parameter already; choose another name")
        g = self._space.algebra
        own = [*map(table_names(g).__getitem__, g.finite_keys)]
        return self._table([(nu * factory.ring(names)(names[0]), own)], ())

    def obstruction(self, cocycle: object = None, parameters: Names = ()) -> Obstruction:
        """Whether a first-order deformation goes on to second order.

        Give one of `cocycles`, a combination of them, or entries by operation as for a table.
        By default it is t1 times the first, plus t2 times the second, and so on.
        """
        nu = self._general() if cocycle is None else self._cocycle(cocycle, parameters)
        ring, identities = nu.ring, self._identities
        outside, rest = (
            converted(x, ring) for x in identities.second_order(self._in_good_basis(nu))
        )
        poles = ring.denominators([*nu.raw_terms.values(), *outside.values(), *rest.values()])
        nonzero = (*self.nonzero, *assumed_nonzero(self._ring, identities.image.nonzero), *poles)
        return Obstruction(
            cocycle=nu,
            second_order=None if outside else self._from_good_basis(rest, ring),
            conditions=ring.conditions(outside.values()),
            equations=self.equations,
            nonzero=tuple(dict.fromkeys(nonzero)),
        )

    def _general(self) -> Cochain:
        taken = {*self._field.parameters, *self._space.algebra.known_names()}
        names = fresh_names((f"t{i + 1}" for i in range(self.dimension)), taken)
        ring = factory.join(self._field, factory.ring(names))
        terms = collected(
            (place, ring.named(name) * ring.convert(c))
            for name, cocycle in zip(names, self.cocycles, strict=True)
            for place, c in cocycle.raw_terms.items()
        )
        return Cochain(self._space, ring, terms)

    as_dict = data_of("status", extends=_FirstOrder.as_dict)

    def as_page(self) -> Page:
        yield Prose(
            f"The first-order deformations of {self.subject}, {self._setting()}, "
            f"have dimension {self.dimension} modulo changes of basis."
        )
        yield Prose(
            "This does not disprove rigidity: they may be obstructed."
            if self.dimension
            else "So it is rigid: every such structure near it is isomorphic to it."
        )
        yield from self._zero_operation()
        yield from self._listing("These changes of the operations represent a basis:")


@attrs.frozen(slots=False, repr=False, eq=False, kw_only=True)
class CentralExtensions(_FirstOrder):
    """The extensions of an algebra by a line on which all operations vanish, up to equivalence."""

    def algebra(self, *cocycles: object, names: Names | None = None) -> Table:
        """The extension with one new basis element for each cocycle; by default, for all.

        The new elements are called c, or c1, c2, …, unless `names` are given.
        """
        listed = [*map(self._cocycle, cocycles)] or self.cocycles
        taken = {*table_names(self._space.algebra).values()}
        taken.update(name for cocycle in listed for name in cocycle.ring.parameters)
        numbered = ["c"] if len(listed) == 1 else [f"c{i + 1}" for i in range(len(listed))]
        new = fresh_names(numbered, taken) if names is None else read_names(names, "names")
        if len(new) != len(listed) or taken.intersection(new):
            raise PostLieError(f"names must be {len(listed)} new names, one for each cocycle")
        return self._table(zip(listed, ([name] for name in new), strict=True), new)

    def as_page(self) -> Page:
        yield Prose(
            f"The central extensions of {self.subject} by a line, {self._setting()}, "
            f"have dimension {self.dimension} modulo those that split."
        )
        yield from self._zero_operation()
        yield from self._listing("These coefficients of the new element represent a basis:")


def deformations(
    algebra: Algebra,
    *,
    fixed: Names = (),
    within: Variety | None = None,
    time_limit: float | None = None,
    progress: work.Progress | bool | None = None,
) -> Deformations:
    """The first-order deformations of an algebra of finite dimension, modulo changes of basis.

    The operations in `fixed`, such as "bracket", stay as they are, and the changes of basis keep
    them. `within` is another variety than the algebra's own, with some or all of its operations.
    A named Lie algebra deforms as a Lie algebra, which gives H²(g, g), and as a post-Lie algebra
    if an operation is fixed. A result of `from_table` is post-Lie even if its product is zero.

    >>> import postlie as pl
    >>> g = pl.lie_algebra("n3")
    >>> deformations(g).dimension, deformations(g, within=pl.variety("post-lie")).dimension
    (5, 17)
    """
    g = require_finite(algebra, "deform")
    return work.answered(lambda: _first_order(Deformations, g, fixed, within), time_limit, progress)


def central_extensions(
    algebra: Algebra,
    *,
    fixed: Names = (),
    within: Variety | None = None,
    time_limit: float | None = None,
    progress: work.Progress | bool | None = None,
) -> CentralExtensions:
    """The central extensions by a line. The options are those of `deformations`.

    >>> import postlie as pl
    >>> found = central_extensions(pl.lie_algebra("C^2"))
    >>> found.dimension, found.algebra()("[e1, e2]")
    (1, c)
    """
    g = require_finite(algebra, "extend")
    return work.answered(
        lambda: _first_order(CentralExtensions, g, fixed, within), time_limit, progress
    )


_Result = TypeVar("_Result", bound=_FirstOrder)


def _first_order(kind: type[_Result], g: Algebra, fixed: Names, within: object) -> _Result:
    subject, names, is_central = str(g), read_names(fixed, "fixed"), kind is CentralExtensions
    if within is None and names and g.variety == LIE:
        g, within = g if "product" in g.arities else viewed_in(g, POST_LIE), POST_LIE
    variety = _chosen_variety(g, within)
    g, operations = (
        g.over(factory.join(g.ring, variety.presentation.ring)),
        variety.presentation.operations,
    )
    if is_central:
        _require_zero_algebra(variety)
        space = CochainSpace(g, operations, None)
    else:
        space = CochainSpace(g, operations, g, tuple(g.finite_keys))
    kept = tuple(space.operation(name).name for name in names)
    m = Multiplication.of(g).only(*variety.operations)
    basis = good_basis(m)
    basis.require_identities(g, variety.presentation, f"{g} is not {with_article(variety.noun)}")
    killing = attrs.evolve(basis.algebra, minors=[])
    is_zero = variety == LIE and is_semisimple(killing)
    identities = Linearized(
        algebra=basis.algebra, variety=variety, fixed=kept, is_central=is_central
    )
    classes = KernelModulo(g.ring, [], [], []) if is_zero else identities.classes()
    assumed = killing.minors if is_zero else [*basis.algebra.minors, *classes.nonzero]
    return kind(
        subject=subject,
        nonzero=assumed_nonzero(g.ring, assumed, m.constants()),
        theorem=WHITEHEAD if is_zero else None,
        space=space,
        ring=g.ring,
        identities=identities,
        found=Computation(
            classes=classes,
            differential=identities.differential,
            arguments=basis,
            values=unchanged(g.ring, 1) if is_central else basis,
        ),
    )


def _require_zero_algebra(variety: Variety) -> None:
    """An identity such as R(R(x)) = x does not let all operations vanish on an element."""
    for relation in relations(variety.presentation):
        if any(isinstance(monomial, str) for monomial in relation.terms):
            identity = variety.presentation.identities[relation.source]
            raise PostLieError(
                f"there are no central extensions: by {identity.formula}, the operations of "
                f"{with_article(variety.noun)} do not all vanish on any element"
            )


def _chosen_variety(g: Algebra, within: object) -> Variety:
    if within is None:
        return variety_of(g)
    if not isinstance(within, Variety):
        raise OperandError(
            f'within must be a variety, such as variety("lie"), not {quoted(within)}'
        )
    for name, arity in within.operations.items():
        if g.arities.get(name) != arity:
            raise OperandError(f"{g} has no operation {name} with {arity} arguments")
    return within
