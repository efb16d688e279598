"""Formulas that turn the algebras of one variety into those of another."""

from collections.abc import Mapping
from functools import cached_property
from typing import Self, overload

import attrs

from postlie.arithmetic.scalars.ring import Ring
from postlie.display.boxes import EQUALS, Indented, Page, Prose
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.axioms import evaluated
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.morphism import Morphism, on_basis
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import Combination, Operation, variables_in
from postlie.framework.identities.reading import read_formal
from postlie.framework.identities.writing import Writer, letters
from postlie.framework.laws.law import ByRules
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.constructions.borrowed import Restructured
from postlie.syntax.names import suggestion

_FORMAT = 1


@attrs.frozen(slots=False, repr=False)
class Functor(Displayed):
    """Gives an algebra of `source` the operations of `target`, on the same space.

    `verify` tells whether the result always satisfies the identities of `target`.
    """

    source: Variety
    target: Variety
    #: One for each operation of the target, in the variables that `_inputs` lists.
    _definitions: tuple[Combination, ...]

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
                    f"{g} is not of {self.source._title()}: "
                    f"it has no operation {name} with {arity} arguments"
                )
        kind = with_interface(Image, self.target.abstract_class)
        return g.derive_once(("image", self, kind), lambda: kind(g, g.ring, self))

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        ends = {"source": self.source.as_dict(), "target": self.target.as_dict()}
        return {"format": _FORMAT, **ends, "formulas": self.formulas}

    @cached_property
    def _by_name(self) -> dict[str, Combination]:
        return dict(zip(self.target.operations, self._definitions, strict=True))

    def __str__(self) -> str:
        return f"functor from {self.source._title()} to {self.target._title()}"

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


def _image(morphism: Morphism, key: Key) -> Terms:
    return morphism._images[key]


@attrs.frozen(slots=False, repr=False)
class Image(Restructured):
    """What a functor makes of `base`."""

    functor: Functor

    def __attrs_post_init__(self) -> None:
        vars(self).update(dimension=self.base.dimension, variety=self.functor.target)

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        values = {x: {key: 1} for x, key in zip(_inputs(len(keys)), keys, strict=True)}
        return evaluated(self.base, self.functor._by_name.get(name, ()), values)

    def by_rules(self) -> ByRules | None:
        return self.base.by_rules()

    def is_known_zero(self, name: str) -> bool:
        return not self.functor._by_name.get(name) or super().is_known_zero(name)

    def _with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, base=self.base.over(ring), ring=ring)

    def _specialized(self, values: Mapping[str, object]) -> Algebra:
        return self.functor(self.base.specialize(values))

    def __repr__(self) -> str:
        return f"{self.functor.target.name or 'image'}({self.base})"


def read_functor(source: Variety, target: Variety, formulas: object) -> Functor:
    if not isinstance(formulas, Mapping):
        raise OperandError(f"the formulas must be a dictionary of texts, not {quoted(formulas)}")
    for name in formulas.keys() - target.operations.keys():
        hint = suggestion(str(name), target.operations)
        raise PostLieError(f"the target has no operation {quoted(name)}{hint}")
    definitions = []
    for operation in target.presentation.operations:
        if operation.name not in formulas:
            raise PostLieError(f'{operation.name} has no formula; write "0" if it is zero')
        with located(f"the formula for {operation.name}"):
            definitions.append(_definition(operation, formulas[operation.name], source))
    return Functor(source, target, tuple(definitions))


def _definition(operation: Operation, text: str, source: Variety) -> Combination:
    operations, inputs = source.presentation.operations, _inputs(operation.arity)
    terms = read_formal(text, operations).terms
    for monomial in terms:
        if sorted(variables_in(monomial)) != sorted(inputs):
            raise ParseError(
                f"each term must have each of {', '.join(inputs)} once, "
                f"and {quoted(Writer(operations).text(monomial))} does not"
            )
    return tuple(terms.items())
