"""First-order deformations and central extensions, from the identities of a variety alone."""

from collections.abc import Iterable
from functools import cached_property
from itertools import product
from typing import Literal, TypeVar

import attrs

from postlie import limits
from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.classification.invariants.cochains import Cochain, CochainClasses, Shape
from postlie.classification.invariants.description import generic_scope
from postlie.classification.invariants.linearized import Linearized
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.systems import Classes, System, annihilating, assumed_nonzero
from postlie.display import boxes
from postlie.display.boxes import Page, Prose
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.contraction import constants_of, require_identities
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.theory import with_article
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.subspace import converted, generic_scalars
from postlie.framework.linear.terms import Key, Terms, collected, linear
from postlie.instances.constructions.inputs import Names
from postlie.instances.constructions.tables import (
    fresh_names,
    named_constants,
    require_finite,
    table_in,
    variety_of,
)
from postlie.instances.tables.tabulate import table_names
from postlie.syntax.names import read_names


@attrs.frozen(slots=False, repr=False, eq=False)
class _FirstOrder(CochainClasses):
    variety: Variety
    #: The names of the operations that do not change.
    fixed: tuple[str, ...]
    _identities: Linearized

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return self._data() | {"variety": self.variety._title(), "fixed": list(self.fixed)}

    def _setting(self) -> str:
        fixed = f" with the {' and the '.join(self.fixed)} fixed" * bool(self.fixed)
        return f"as {with_article(self.variety.noun)}{fixed}"

    def _warning(self) -> Page:
        """Whoever asks about a Lie algebra by its name may not expect its zero product to count."""
        g = self._shape.algebra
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
        g, listed = self._shape.algebra, list(cocycles)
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
        return self.second_order is None

    def __bool__(self) -> bool:
        return self.is_obstructed

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return {
            "format": 1,
            "cocycle": self.cocycle.as_dict(),
            "is_obstructed": self.is_obstructed,
            "second_order": None if self.second_order is None else self.second_order.as_dict(),
            **{name: [*map(str, getattr(self, name))] for name in _POLYNOMIALS},
        }

    def as_page(self) -> Page:
        yield Prose("The first-order deformation")
        yield boxes.Indented([self.cocycle._line()])
        if self.second_order is not None:
            yield Prose("is not obstructed at second order. A term of that order is")
            yield boxes.Indented([self.second_order._line()])
            yield Prose("Higher orders were not tested.")
        elif self.conditions == (1,):
            yield Prose("is obstructed at second order, so no deformation starts with it.")
        else:
            yield Prose("is obstructed at second order, except where")
            yield boxes.Indented([boxes.relations([p]) for p in self.conditions])
        if self.equations or self.nonzero:
            yield generic_scope(self.equations, self.nonzero)


_POLYNOMIALS = ("conditions", "equations", "nonzero")


@attrs.frozen(slots=False, repr=False, eq=False)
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
        g = self._shape.algebra
        own = [*map(table_names(g).__getitem__, g.finite_keys)]
        return self._table([(nu * factory.ring(names)(names[0]), own)], ())

    def obstruction(self, cocycle: object = None, parameters: Names = ()) -> Obstruction:
        """Whether a first-order deformation goes on to second order.

        Give one of `cocycles`, a combination of them, or entries by operation as for a table.
        By default it is t1 times the first, plus t2 times the second, and so on.
        """
        nu = self._general() if cocycle is None else self._cocycle(cocycle, parameters)
        ring, system = nu.ring, self._image
        square = self._identities.terms({place: ((), c) for place, c in nu.raw_terms.items()}, 2)
        numbers = dict(self._numbers)
        vector = {numbers.setdefault(key[:-1], len(numbers)): c for key, c in square.items()}
        rest = converted(system.reduce(vector), ring)
        outside = [c for column, c in rest.items() if column >= 0]
        second = None if outside else self._cochain({~k: c for k, c in rest.items()}, ring)
        poles = ring.denominators([*nu.raw_terms.values(), *rest.values()])
        nonzero = (*self.nonzero, *assumed_nonzero(self._field, [system.minor]), *poles)
        conditions = ring.conditions(outside)
        return Obstruction(nu, second, conditions, self.equations, (*dict.fromkeys(nonzero),))

    def _general(self) -> Cochain:
        taken = {*self._field.parameters, *self._shape.algebra.known_names()}
        names = fresh_names((f"t{i + 1}" for i in range(self.dimension)), taken)
        ring = factory.join(self._field, factory.ring(names))
        terms = collected(
            (place, ring.named(name) * ring.convert(c))
            for name, cocycle in zip(names, self.cocycles, strict=True)
            for place, c in cocycle.raw_terms.items()
        )
        return Cochain(self._shape, ring, terms)

    @cached_property
    def _numbers(self) -> dict[Key, int]:
        keys = dict.fromkeys(key for image in self._identities.images.values() for key in image)
        return {key: number for number, key in enumerate(keys)}

    @cached_property
    def _image(self) -> System:
        """Each row is dξ, with ξ itself in the negative columns."""
        rows = (
            {self._numbers[key]: c for key, c in self._identities(place).items()} | {~column: 1}
            for column, place in enumerate(self._places)
        )
        return System(self._field, rows)

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return super().as_dict() | {"status": self.status}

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
        yield from self._warning()
        yield from self._listing("These changes of the operations represent a basis:")


@attrs.frozen(slots=False, repr=False, eq=False)
class CentralExtensions(_FirstOrder):
    """The extensions of an algebra by a line on which all operations vanish, up to equivalence."""

    def algebra(self, *cocycles: object, names: Names | None = None) -> Table:
        """The extension with one new basis element for each cocycle; by default, for all.

        The new elements are called c, or c1, c2, …, unless `names` are given.
        """
        listed = [*map(self._cocycle, cocycles)] or self.cocycles
        taken = {*table_names(self._shape.algebra).values()}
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
        yield from self._warning()
        yield from self._listing("These coefficients of the new element represent a basis:")


def deformations(
    algebra: Algebra, *, fixed: Names = (), within: Variety | None = None
) -> Deformations:
    """The first-order deformations of an algebra of finite dimension, modulo changes of basis.

    The operations in `fixed`, such as "bracket", stay as they are, and the changes of basis keep
    them. `within` is another variety than the algebra's own, with some or all of its operations.
    A table is post-Lie even if its product is zero, so H²(g, g) needs `within=variety("lie")`.

    >>> import postlie as pl
    >>> g = pl.lie_algebra("n3")
    >>> deformations(g).dimension, deformations(g, within=pl.variety("lie")).dimension
    (17, 5)
    """
    return _first_order(Deformations, require_finite(algebra, "deform"), fixed, within)


def central_extensions(
    algebra: Algebra, *, fixed: Names = (), within: Variety | None = None
) -> CentralExtensions:
    """The central extensions by a line. The options are those of `deformations`.

    >>> import postlie as pl
    >>> found = central_extensions(pl.lie_algebra("C^2"), within=pl.variety("lie"))
    >>> found.dimension, found.algebra()("[e1, e2]")
    (1, c)
    """
    return _first_order(CentralExtensions, require_finite(algebra, "extend"), fixed, within)


_Result = TypeVar("_Result", bound=_FirstOrder)


def _first_order(kind: type[_Result], g: Algebra, fixed: Names, within: object) -> _Result:
    variety, is_central = _chosen_variety(g, within), kind is CentralExtensions
    keys, operations = tuple(g.finite_keys), variety.presentation.operations
    shape = Shape(g, operations, None) if is_central else Shape(g, operations, g, keys)
    kept = tuple(shape.operation(name).name for name in read_names(fixed, "fixed"))
    free = [op for op in operations if op.name not in kept]
    size, values = len(keys), 1 if is_central else len(keys)
    limits.enforce("terms", sum(size**op.arity * values for op in free), "the number of unknowns")
    require_identities(g, variety.presentation, f"{g} is not {with_article(variety.noun)}")
    m = Multiplication.of(g).only(*variety.operations)
    places = [
        (op.name, *arguments, k)
        for op in free
        for arguments in product(range(size), repeat=op.arity)
        for k in range(values)
    ]
    equations = Linearized(m, variety, places, is_central)
    changes = dict(enumerate(_splittings(m) if is_central else m.defects()))
    keeping = annihilating(
        g.ring, {k: {p: c for p, c in v.items() if p[0] in kept} for k, v in changes.items()}
    )
    columns = {place: column for column, place in enumerate(places)}
    trivial = (linear(changes.__getitem__, f) for f in keeping.solutions(changes).values())
    classes = Classes(
        g.ring,
        dict(enumerate(equations.images.values())),
        ({columns[place]: c for place, c in terms.items()} for terms in trivial),
    )
    nonzero = assumed_nonzero(g.ring, [keeping.minor, *classes.minors], m.constants())
    about = str(g), g.ring.equations, nonzero, shape, generic_scalars(g.ring)
    return kind(*about, places, classes, equations, variety, kept, equations)


def _splittings(m: Multiplication) -> list[Terms]:
    """The coboundaries of central extensions: each coordinate of the values."""
    found: list[Terms] = [{} for _ in range(m.size)]
    for name, table in m.tables.items():
        for arguments, k, _, c in constants_of(table):
            found[k][name, *arguments, 0] = c
    return found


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
