"""An operad as the multilinear part of a free algebra."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics.permutations import Permutation, identity
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display.typeset import Phrase
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import AlgebraElement, require_algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra, Lift
from postlie.framework.algebras.operad import Component, Operad, Operation, require_operation
from postlie.framework.linear.element import Element, require_ring
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import Memo
from postlie.syntax.names import FUNCTIONS, NAME, read_names
from postlie.syntax.notation import PLAIN
from postlie.syntax.tokens import typed


def input_names(arity: int) -> tuple[str, ...]:
    return tuple(f"x{number}" for number in identity(arity))


def _names_in(text: str) -> list[str]:
    return [match[0] for match in re.finditer(NAME, text)]


def _natural_order(name: str) -> list[tuple[str, int, str]]:
    return [(text, len(digits), digits) for text, digits in re.findall(r"(\D*)(\d*)", name)]


@attrs.frozen(slots=False, repr=False)
class MultilinearOperad(Operad):
    """Arity n is the part of the free algebra on x1, …, xn in which each occurs once.

    Keys are those of the free algebra, and all the work is done by its universal property.
    """

    ring: Ring = attrs.field(default=QQ, kw_only=True, converter=require_ring)

    @abstractmethod
    def _free_on(self, names: tuple[str, ...]) -> FreeAlgebra: ...

    @abstractmethod
    def _dimension(self, arity: int) -> int: ...

    @abstractmethod
    def _candidates(self, names: tuple[str, ...]) -> Iterable[Key]:
        """Distinct multilinear keys, among them all that the free algebra has in its basis."""

    def _labels_in(self, key: Key) -> list[str]:
        """The generators in a tree, or in a word of trees or of names, with repeats."""
        return _names_in(key if isinstance(key, str) else " ".join(key))

    def basis(self, arity: int) -> list[Key]:
        free = self._algebra(arity)
        limits.enforce("terms", self._dimension(arity), f"the dimension of arity {arity}")
        return sorted(filter(free.has_key, self._candidates(free.labels)), key=free.sort_key)

    def unit_on_basis(self) -> Terms:
        return dict(self._algebra(1).generators()[0].raw_terms)

    def compose_on_basis(self, a: Key, i: int, b: Key) -> Terms:
        return dict(self._substitutions[len(self._labels_in(a)), i, b].image_memo[a])

    def permute_on_basis(self, a: Key, permutation: Permutation) -> Terms:
        return dict(self._renamings[tuple(permutation), len(permutation)].image_memo[a])

    def apply_on_basis(self, a: Key, arguments: Sequence[Element]) -> Element:
        return self.component(len(arguments)).monomial(a)(*arguments)

    def name_of(self, key: Key) -> str:
        return self._algebra(len(self._labels_in(key))).name_of(key)

    def key_of(self, name: str) -> Key:
        return self._algebra(self(name).arity).key_of(name)

    def __call__(
        self, text: str | Operation, *, variables: str | Iterable[str] | None = None
    ) -> Operation:
        """Read an expression in which every term has each variable once.

        The inputs are `variables`, by default the names in alphabetical order, x2 before x10.
        """
        if not isinstance(text, str):
            return require_operation(text, self)
        names = self._variables_in(text) if variables is None else variables
        free = self._free_on(read_names(names, "the variables"))
        if not free.names:
            raise PostLieError(f"{quoted(text)} has no variables, and an operation needs an input")
        element = free(text)
        for key in element.raw_terms:
            if sorted(self._labels_in(key)) != sorted(free.names):
                raise PostLieError(
                    f"{quoted(text)} is not multilinear: its term {quoted(free.name_of(key))} "
                    f"does not have each of {', '.join(free.names)} exactly once"
                )
        arity = len(free.names)
        renaming = Lift(free, self._algebra(arity).generators())
        return Operation(self.component(arity), renaming.apply_terms(element.raw_terms))

    def _variables_in(self, text: str) -> list[str]:
        words = {token.value for token in typed(text, PLAIN) if token.type == "NAME"} - FUNCTIONS
        return sorted((word for word in words if self.ring.named(word) is None), key=_natural_order)

    def _new_component(self, arity: int) -> Component:
        return _MultilinearPart(self, arity)

    def _algebra(self, arity: int) -> FreeAlgebra:
        component = self.component(arity)
        assert isinstance(component, _MultilinearPart)
        return component._free

    @cached_property
    def _renamings(self) -> Mapping[tuple[Permutation, int], Lift]:
        """Keyed by the new numbers of the inputs, and the arity in which they lie."""

        def renaming(pair: tuple[Permutation, int]) -> Lift:
            numbers, generators = pair[0], self._algebra(pair[1]).generators()
            return Lift(self._algebra(len(numbers)), tuple(generators[n - 1] for n in numbers))

        return Memo(renaming)

    @cached_property
    def _substitutions(self) -> Mapping[tuple[int, int, Key], Lift]:
        """Keyed by the outer arity, the input, and the operation that feeds it."""

        def substitution(triple: tuple[int, int, Key]) -> Lift:
            arity, i, key = triple
            width = len(self._labels_in(key))
            target = self._algebra(arity + width - 1)
            shift = self._renamings[tuple(range(i, i + width)), arity + width - 1]
            x, inner = target.generators(), target.wrap_terms(shift.image_memo[key])
            return Lift(self._algebra(arity), (*x[: i - 1], inner, *x[i + width - 1 :]))

        return Memo(substitution)

    def _applied(self, operation: Operation, arguments: Sequence[Element]) -> Element:
        for value in arguments:
            if not isinstance(value, AlgebraElement):
                raise OperandError(f"the argument {quoted(value)} is no element of an algebra")
        free = self._algebra(operation.arity)
        target = require_algebra(sum(arguments[1:], arguments[0]).parent)
        free.require_target(target)
        if not target.ring.includes(self.ring):
            target = target.over(join(target.ring, self.ring))
        terms = {key: target.ring.convert(c) for key, c in operation.raw_terms.items()}
        return target.wrap_terms(Lift(free, tuple(map(target, arguments))).apply_terms(terms))


class _MultilinearPart(Component):
    """Answers by formula, or through the free algebra, what would otherwise need the basis."""

    operad: MultilinearOperad

    @cached_property
    def _free(self) -> FreeAlgebra:
        return self.operad._free_on(input_names(self.arity))

    @property
    def dimension(self) -> int:  # type: ignore[override]
        return self.derive_once("dimension", lambda: self.operad._dimension(self.arity))

    def __call__(self, value: object) -> Operation:
        if isinstance(value, str):
            return self.operad(value, variables=input_names(self.arity))
        return super().__call__(value)

    def sort_key(self, key: Key) -> Rank:
        return self._free.sort_key(key)

    def key_of(self, name: str) -> Key:
        return self._free.key_of(name)

    @property
    def _key_phrase(self) -> Callable[[Key], Phrase] | None:
        return getattr(self._free, "_key_phrase", None)

    def has_key(self, key: Key) -> bool:
        return self._free.has_key(key) and sorted(self.operad._labels_in(key)) == sorted(
            self._free.labels
        )

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return self._free.text_reader(variables)
