"""Fields as text: `x^2 dy` in the Lie algebra, `(x dx)^2 (y dy)` in an enveloping algebra."""

from collections.abc import Mapping
from typing import ClassVar

from postlie.arithmetic.combinatorics.words import Word
from postlie.display.text import format_sum, format_word
from postlie.errors import ParseError
from postlie.framework.algebras.algebra import AlgebraElement, BracketElement
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.reader import EnvelopingReader
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import AdjointAlgebra, DoubleAlgebra
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.reader import ElementReader, Value
from postlie.instances.geometry.functions import Function, space_of
from postlie.syntax.nodes import TRIANGLE


class FieldReader(ElementReader):
    """A value is a scalar, a function or a field."""

    def name(self, name: str) -> Value:
        function = (
            None if name in self.variables else space_of(self.module).functions.element_named(name)
        )
        return super().name(name) if function is None else function

    def holder(self, values: list[Value]) -> Parent:
        elements = [value for value in values if isinstance(value, Element)]
        if elements and all(isinstance(element, Function) for element in elements):
            return elements[0].parent
        return super().holder(values)

    def multiply(self, left: Value, right: Value) -> Value:
        if isinstance(right, Function) and isinstance(left, BracketElement):
            raise ParseError(
                "a function stands before the field that it scales, "
                "and a product of fields needs parentheses, as in (x dx) (y dy)"
            )
        return left * right if isinstance(left, Function) else super().multiply(left, right)

    def power(self, base: Value, exponent: int) -> Value:
        return base**exponent if isinstance(base, Function) else super().power(base, exponent)

    def call(self, function: str, arguments: list[Value]) -> Value:
        if not any(isinstance(argument, Function) for argument in arguments):
            return super().call(function, arguments)
        if function != TRIANGLE or not isinstance(arguments[0], BracketElement):
            raise ParseError(f"{function} is not defined on functions")
        return arguments[0] @ arguments[1]


class FieldWordReader(FieldReader, EnvelopingReader):
    """A value may also lie in the enveloping algebra."""


class FieldWords(EnvelopingAlgebra):
    """PBW monomials, in which a letter that has a function is printed in parentheses."""

    def name_of(self, key: Word) -> str:
        labels = list(map(space_of(self)._label, key))
        if len(labels) > 1:
            labels = [f"({label})" if " " in label else label for label in labels]
        return format_word(labels, powers=True)

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return FieldWordReader(self, variables)


class Field(AlgebraElement):
    """A polynomial field."""

    __slots__ = ()

    def __repr__(self) -> str:
        parent, label = self._parent.origin_parent, space_of(self._parent)._label
        return format_sum((parent.format_scalar(c), label(key)) for key, c in self.terms().items())


class WrittenAsFields(LieAlgebra):
    """Gives an algebra on the space of fields, and its enveloping algebra, this notation."""

    _element_class: ClassVar[type[AlgebraElement]] = Field
    _pbw_class = FieldWords


class DoubleFields(WrittenAsFields, DoubleAlgebra):
    pass


class AdjointFields(WrittenAsFields, AdjointAlgebra):
    def double(self) -> LieAlgebra:
        return self.derive_once("double", lambda: DoubleFields(self))
