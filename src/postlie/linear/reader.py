"""The value of a syntax tree that stands for an element."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from postlie.errors import ParseError, quoted
from postlie.linear.element import Element
from postlie.scalars.reader import ScalarReader
from postlie.syntax.names import FUNCTIONS
from postlie.syntax.notation import Notation

if TYPE_CHECKING:
    from postlie.linear.module import Module

Operations = Mapping[str, Callable[[Any, Any], Any]]


class ElementReader(ScalarReader):
    """Evaluates text in a module. A value is a scalar or an element.

    `variables` give further names a value, and win over all others.
    """

    def __init__(
        self, module: Module, operations: Operations, variables: Mapping[str, Element]
    ) -> None:
        super().__init__(module.ring)
        self.module = module
        self.operations = operations
        self.variables = variables

    def notation(self) -> Notation:
        taken = {*self.known_names()}
        labels = self.module._tree_labels() - self.variables.keys()

        def is_taken(name: str) -> bool:
            # An infinite basis cannot list its names, and may accept any.
            return name in taken or (name not in FUNCTIONS and self.module._named(name) is not None)

        return Notation(labels, is_taken, self.ring.parameters)

    def known_names(self) -> Iterable[str]:
        return [*self.variables, *self.module._known_names(), *self.ring.parameters]

    def name(self, name: str) -> Any:
        if name in self.variables:
            return self.variables[name]
        element = None if name in self.ring.parameters else self.module._named(name)
        return super().name(name) if element is None else element

    def tree(self, text: str) -> Any:
        return self.module._element({self.module._key_of_tree(text): 1})

    def holder(self, values: list[Any]) -> Module:
        """The module in which these values are added or combined."""
        return self.module

    def add(self, summands: list[Any]) -> Any:
        if not any(isinstance(summand, Element) for summand in summands):
            return super().add(summands)
        return self.holder(summands).sum(summands)

    def divide(self, left: Any, right: Any) -> Any:
        if isinstance(right, Element):
            raise ParseError(f"cannot divide by {quoted(right)}: it is not a scalar")
        return left / right if isinstance(left, Element) else super().divide(left, right)

    def power(self, base: Any, exponent: int) -> Any:
        return base**exponent if isinstance(base, Element) else super().power(base, exponent)

    def call(self, function: str, arguments: list[Any]) -> Any:
        if function not in self.operations:
            return super().call(function, arguments)
        if len(arguments) != 2:
            raise ParseError(f"{function} takes two arguments, not {len(arguments)}")
        return self.operations[function](*map(self.holder(arguments), arguments))
