"""The value of a syntax tree that stands for an element."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Self, TypeAlias

from postlie.arithmetic.scalars.reader import ScalarReader, bounded
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import LimitError, ParseError, PostLieError, quoted
from postlie.framework.linear.element import Element, Parent
from postlie.syntax.names import FUNCTIONS
from postlie.syntax.nodes import Node, descendants, fold
from postlie.syntax.notation import Notation
from postlie.syntax.printer import excerpt, printed

Value: TypeAlias = Element | Scalar
Operations: TypeAlias = Mapping[str, Callable[..., Element]]

_OWN_SPELLINGS = {"bracket": "A * B - B * A", "*": "A * B", "^": "A ** n"}


class ElementReader(ScalarReader):
    """Evaluates text in a module. A value is a scalar or an element.

    `variables` give further names a value, and win over all others.
    """

    def __init__(
        self, module: Parent, operations: Operations, variables: Mapping[str, Element]
    ) -> None:
        super().__init__(module.ring)
        self.module = module
        self.operations = operations
        self.variables = variables
        self.rivals: dict[str, tuple[Parent, Callable[..., Element]]] = {}

    def on_behalf_of(self, algebra: Parent, operations: Operations) -> Self:
        """Read for an algebra on the same basis, and refuse where its own `operations` differ."""
        self.rivals |= {name: (algebra, operation) for name, operation in operations.items()}
        return self

    def evaluate(self, root: Node) -> Scalar:
        return fold(root, self._combine_warily if self.is_wary() else self.combine_values)

    def is_wary(self) -> bool:
        """Whether the text may have two meanings that only its values show."""
        return bool(self.rivals)

    def _combine_warily(self, node: Node, values: list[Value]) -> Value:
        value = self.combine_values(node, values)
        if (name := self._doubtful_operation(node, values, value)) in self.rivals:
            algebra, own = self.rivals[name]
            try:
                operands = (algebra(x) if isinstance(x, Element) else int(x) for x in values)
                is_alike = own(*operands) == algebra(value)
            except LimitError:
                raise
            except PostLieError:
                is_alike = False
            if not is_alike:
                in_python = f"write {_OWN_SPELLINGS.get(name)} in Python for its own operation, or "
                raise ParseError(
                    f"{excerpt(node, self._settled_notation)} is ambiguous in {algebra}: "
                    f"{in_python if name in _OWN_SPELLINGS else ''}read the text in "
                    f"{value.parent} and convert the result"
                )
        return value

    def _doubtful_operation(self, node: Node, values: list[Value], value: Value) -> str:
        """The operation of a node, unless that is how a basis element is printed."""
        if node.kind != "call" or node.text not in self.rivals:
            return ""
        if not all(isinstance(x, Element) for x in values):
            return ""
        trees = (part for part in descendants(node) if part.kind == "tree")
        is_plain = len(value) == 1 and all(tree.spelling == tree.text for tree in trees)
        algebra, _ = self.rivals[node.text]
        is_as_printed = is_plain and str(algebra(value)) == printed(node, self._settled_notation)
        return "" if is_as_printed else node.text

    def notation(self) -> Notation:
        taken = {*self.known_names()}
        labels = self.module.tree_labels() - self.variables.keys()

        def is_taken(name: str) -> bool:
            # An infinite basis cannot list its names, and may accept any.
            return name in taken or (
                name not in FUNCTIONS and self.module.element_named(name) is not None
            )

        return Notation(labels, is_taken, self.ring.parameters, names=taken)

    @cached_property
    def _settled_notation(self) -> Notation:
        return self.notation()

    def known_names(self) -> Iterable[str]:
        return [*self.variables, *self.module.known_names(), *self.ring.parameters]

    def name(self, name: str) -> Value:
        if name in self.variables:
            return self.variables[name]
        element = None if name in self.ring.parameters else self.module.element_named(name)
        return super().name(name) if element is None else element

    def checked(self, product: Value) -> Value:
        # A scalar factor lengthens all coefficients alike.
        is_element = isinstance(product, Element)
        bounded(next(iter(product.raw_terms.values()), 0) if is_element else product)
        return product

    def tree(self, text: str) -> Value:
        return self.module.wrap_terms({self.module.key_of_tree(text): 1})

    def holder(self, values: list[Value]) -> Parent:
        """The module in which these values are added or combined."""
        return self.module

    def add(self, summands: list[Value]) -> Value:
        if not any(isinstance(summand, Element) for summand in summands):
            return super().add(summands)
        return self.holder(summands).sum(summands)

    def divide(self, left: Value, right: Value) -> Value:
        if isinstance(right, Element):
            raise ParseError(f"cannot divide by {quoted(right)}: it is not a scalar")
        return left / right if isinstance(left, Element) else super().divide(left, right)

    def power(self, base: Value, exponent: int) -> Value:
        return base**exponent if isinstance(base, Element) else super().power(base, exponent)

    def call(self, function: str, arguments: list[Value]) -> Value:
        if function not in self.operations:
            return super().call(function, arguments)
        if len(arguments) != 2:
            raise ParseError(f"{function} takes two arguments, not {len(arguments)}")
        return self.operations[function](*map(self.holder(arguments), arguments))
