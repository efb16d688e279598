"""The operations of an algebra one after the other, for what has to hold for each."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from postlie.errors import quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.linear.terms import Terms


class Application(NamedTuple):
    """One operation on some vectors."""

    algebra: Algebra
    operation: DeclaredOperation
    arguments: tuple[Terms, ...]

    @property
    def value(self) -> Terms:
        return self.algebra.operation_on_terms(self.operation.name)(*self.arguments)

    def __str__(self) -> str:
        """Such as `[e, f] = h`."""
        *texts, value = (quoted(self.algebra.wrap_terms(x)) for x in (*self.arguments, self.value))
        if self.operation.name == BRACKET:
            return f"[{', '.join(texts)}] = {value}"
        if self.operation.symbol is None:
            return f"{self.operation.name}({', '.join(texts)}) = {value}"
        x, y = (f"({text})" if " " in text else text for text in texts)
        return f"{x} {self.operation.symbol} {y} = {value}"

    def leaves(self) -> str:
        """The witness that a span is not closed."""
        generic = " for generic parameters" if self.algebra.ring.parameters else ""
        return f"{self} lies outside it{generic}"


def applications(g: Algebra, vectors: Iterable[Terms]) -> Iterator[Application]:
    """Each operation on each tuple of the vectors."""
    listed = list(vectors)
    for operation in g.declared_operations:
        for arguments in product(listed, repeat=operation.arity):
            yield Application(g, operation, arguments)


def applications_to(g: Algebra, x: Terms, others: Iterable[Terms]) -> Iterator[Application]:
    """Each operation with x in one place, the last first, and some of `others` elsewhere."""
    listed = list(others)
    yield from (Application(g, op, (x,)) for op in g.declared_operations if op.arity == 1)
    for first, operation in product(listed, (op for op in g.declared_operations if op.arity > 1)):
        for more in product(listed, repeat=operation.arity - 2):
            rest = first, *more
            for place in reversed(range(operation.arity)):
                yield Application(g, operation, (*rest[:place], x, *rest[place:]))
