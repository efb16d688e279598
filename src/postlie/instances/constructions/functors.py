"""Formulas that turn the algebras of one variety into those of another."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import Self, overload

import attrs

from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar, Values, require_parameters
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.display.boxes import EQUALS, Indented, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.axioms import evaluated
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.morphism import Morphism, on_basis
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.evaluation import value_at
from postlie.framework.identities.presentation import (
    BRACKET,
    Combination,
    DeclaredOperation,
    Identity,
    Monomial,
    variables_in,
)
from postlie.framework.identities.reading import read_formal
from postlie.framework.identities.writing import Writer, letters
from postlie.framework.laws.law import ByRules
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.terms import Key, Terms, converted, outer, pruned
from postlie.instances.constructions.borrowed import Restructured
from postlie.memo import HasCaches
from postlie.syntax.names import suggestion


@attrs.frozen(slots=False, repr=False)
class Functor(HasCaches, Displayed):
    """Gives an algebra of `source` the operations of `target`, on the same space.

    `verify` tells whether the result always satisfies the identities of `target`.
    """

    source: Variety
    target: Variety
    #: One for each operation of the target, in the variables that `_inputs` lists.
    _definitions: tuple[Combination, ...]
    #: It holds the coefficients of the formulas and of both varieties.
    ring: Ring = QQ

    @property
    def formulas(self) -> dict[str, str]:
        """The text of each operation of the target."""
        written = Writer(self.source.presentation.operations).sum_text
        return dict(zip(self.target.operations, map(written, self._definitions), strict=True))

    @overload
    def __call__(self, subject: Algebra) -> Algebra: ...
    @overload
    def __call__(self, subject: Morphism) -> Morphism: ...
    def __call__(self, subject: object) -> Algebra | Morphism:
        """The new algebra, or the same map between the new algebras."""
        if isinstance(subject, Morphism):
            return on_basis(self(subject.domain), self(subject.codomain), _image, subject)
        g = require_algebra(subject)
        for name, arity in self.source.operations.items():
            if g.arities.get(name) != arity:
                raise OperandError(
                    f"{g} is not of {self.source.title}: "
                    f"it has no operation {name} with {arity} arguments"
                )
        if point := {name: x for name, x in g.variety.point if name in self.source.parameters}:
            # The values may have parameters of g.
            return attrs.evolve(
                self, ring=join(self.ring, free_ring(g.ring.parameters))
            ).specialize(point)(g)
        if missing := [name for name in self.source.parameters if name not in g.ring.parameters]:
            raise OperandError(
                f"{g} has no parameter {missing[0]}; specialize the functor to its value"
            )
        kind, ring = with_interface(Image, self.target.abstract_class), join(g.ring, self.ring)
        return g.derive_once(("image", self, kind), lambda: kind(g.over(ring), ring, self))

    def specialize(self, values: "Values | None" = None, /, **named: object) -> "Functor":
        """The functor in which parameters take values, there and in both varieties.

        >>> import postlie as pl
        >>> pl.functor("rota-baxter-lie", "post-lie").specialize(weight=0).formulas
        {'bracket': '0', 'product': '[R(x), y]'}
        """
        if not (point := require_parameters(self.ring, values, **named)):
            return self
        ring, homomorphism = self.ring.specialize(point)
        definitions = (
            tuple(pruned({term: homomorphism(c) for term, c in definition}).items())
            for definition in self._definitions
        )
        source, target = (end.at(point, homomorphism) for end in (self.source, self.target))
        return Functor(source, target, tuple(definitions), ring)

    def translated(self, identity: Identity) -> Identity:
        """What an identity of the target says in the operations of the source."""
        formal = {name: partial(_formally, name) for name in self.source.operations}

        def apply(name: str, *arguments: Terms) -> Terms:
            values: dict[Monomial, Terms] = dict(
                zip(_inputs(len(arguments)), arguments, strict=True)
            )
            return value_at(self._by_name[name], formal, values)

        operations = {name: partial(apply, name) for name in self.target.operations}
        left, right = (
            value_at(side, operations, {x: {x: 1} for x in identity.variables})
            for side in (identity.left, identity.right)
        )
        return attrs.evolve(identity, left=tuple(left.items()), right=tuple(right.items()))

    as_dict = data_of("source", "target", "formulas", parameters="ring.parameters")

    @cached_property
    def _by_name(self) -> dict[str, Combination]:
        return dict(zip(self.target.operations, self._definitions, strict=True))

    def __str__(self) -> str:
        return f"functor from {self.source.title} to {self.target.title}"

    def as_page(self) -> Page:
        operations = self.target.presentation.operations
        new, old = Writer(operations), Writer(self.source.presentation.operations)
        yield Prose(f"The {self}, with the new operations on the left:")
        yield Indented(
            [
                (new.spelt([((op.name, *_inputs(op.arity)), 1)]), EQUALS, old.spelt(definition))
                for op, definition in zip(operations, self._definitions, strict=True)
            ]
        )


def _inputs(arity: int) -> list[str]:
    return letters(arity)


def _formally(name: str, *arguments: Terms) -> Terms:
    return {(name, *monomials): c for monomials, c in outer(arguments).items()}


def _image(morphism: Morphism, key: Key) -> Terms:
    return morphism.image_memo[key]


@attrs.frozen(slots=False, repr=False)
class Image(Restructured):
    """What a functor makes of `base`."""

    functor: Functor

    def __attrs_post_init__(self) -> None:
        vars(self).update(dimension=self.base.dimension, variety=self.functor.target)

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        values = {x: {key: 1} for x, key in zip(_inputs(len(keys)), keys, strict=True)}
        value = evaluated(self.base, self.functor._by_name.get(name, ()), values)
        return value if self.functor.ring == QQ else converted(value, self.ring)

    def borrowed_bracket(self) -> tuple[LieAlgebra, Scalar] | None:
        match self.base, self.functor._by_name.get(BRACKET):
            case LieAlgebra() as base, [(("bracket", "x", "y"), factor)]:
                return base, self.ring.convert(factor)
        return None

    def by_rules(self) -> ByRules | None:
        return self.base.by_rules()

    def is_known_zero(self, name: str) -> bool:
        return not self.functor._by_name.get(name) or super().is_known_zero(name)

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, base=self.base.over(ring), ring=ring)

    def specialized_at(self, values: Mapping[str, object]) -> Algebra:
        own = {name: x for name, x in values.items() if name in self.functor.ring.parameters}
        functor, base = self.functor.specialize(own), self.base.specialize(values)
        return type(self)(base, base.ring, functor)

    def __repr__(self) -> str:
        return f"{self.functor.target.name or 'image'}({self.base})"


def read_functor(
    source: Variety, target: Variety, formulas: object, parameters: tuple[str, ...] = ()
) -> Functor:
    if not isinstance(formulas, Mapping):
        raise OperandError(f"the formulas must be a dictionary of texts, not {quoted(formulas)}")
    if strangers := formulas.keys() - target.operations.keys():
        name = min(strangers, key=str)
        hint = suggestion(str(name), target.operations)
        raise PostLieError(f"the target has no operation {quoted(name)}{hint}")
    names = tuple(dict.fromkeys([*source.parameters, *target.parameters, *parameters]))
    definitions = []
    for operation in target.presentation.operations:
        if operation.name not in formulas:
            raise PostLieError(f'{operation.name} has no formula; write "0" if it is zero')
        with located(f"the formula for {operation.name}"):
            definitions.append(_definition(operation, formulas[operation.name], source, names))
    scalars = smallest_ring((c for terms in definitions for _, c in terms), parameters=names)
    ring = join(scalars, source.presentation.ring, target.presentation.ring)
    listed = (tuple(converted(dict(terms), ring).items()) for terms in definitions)
    return Functor(source, target, tuple(listed), ring)


def _definition(
    operation: DeclaredOperation, text: str, source: Variety, parameters: tuple[str, ...]
) -> Combination:
    operations, inputs = source.presentation.operations, _inputs(operation.arity)
    terms = read_formal(text, operations, parameters).terms
    for monomial in terms:
        if sorted(variables_in(monomial)) != sorted(inputs):
            raise ParseError(
                f"each term must have each of {', '.join(inputs)} once, "
                f"and {quoted(Writer(operations).text(monomial))} does not"
            )
    return tuple(terms.items())
