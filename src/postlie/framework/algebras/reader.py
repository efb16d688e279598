"""Text in an algebra of any variety."""

from collections.abc import Callable, Iterable, Mapping

import attrs

from postlie.errors import ParseError
from postlie.framework.identities.presentation import DeclaredOperation
from postlie.framework.identities.reading import known_operations, notation_of
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.framework.linear.reader import ElementReader
from postlie.syntax.notation import Notation


class AlgebraReader(ElementReader):
    """Knows each operation by its name and by its symbol."""

    def __init__(
        self,
        module: Module,
        declared: Iterable[DeclaredOperation],
        operation: Callable[[str], Callable[..., Element]],
        variables: Mapping[str, Element],
    ) -> None:
        self._declared = declared = tuple(declared)
        self._notation = notation_of(declared)
        super().__init__(module, {op.name: operation(op.name) for op in declared}, variables)

    def notation(self) -> Notation:
        functions, symbols = self._notation.functions, self._notation.symbols
        return attrs.evolve(super().notation(), functions=functions, symbols=symbols)

    def call(self, function: str, arguments: list[object]) -> object:
        if function in self.operations:
            return self.operations[function](*arguments)
        if function not in ("sqrt", "real_root"):
            raise ParseError(f"{function} is not defined here; {known_operations(self._declared)}")
        return super().call(function, arguments)
