"""What some values need of a ring: the roots and the divisors in them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from gmpy2 import mpq

from postlie.arithmetic.scalars.algebraic import principal_root, real_sign
from postlie.arithmetic.scalars.expressions import expression_tree
from postlie.arithmetic.scalars.foreign import as_rational, hidden_rational
from postlie.arithmetic.scalars.number_fields import (
    Generator,
    NumberField,
    generators_of,
    number_field,
    square_root,
)
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader, read_root
from postlie.arithmetic.scalars.restrictions import Meaning, Restriction
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing, Symbolic
from postlie.errors import LimitError, OperandError, ParseError, PostLieError, located, quoted
from postlie.syntax.nodes import Node, descendants
from postlie.syntax.parser import Notation, no_name, parse, parse_condition
from postlie.syntax.printer import printed

#: Makes the ring that assumes nothing, with rational functions if its last argument is true.
FreeRing: TypeAlias = Callable[[tuple[str, ...], NumberField, bool], FractionRing]


class Survey:
    """Add all values first. Then they can be read, and the ring can be made."""

    def __init__(
        self,
        free_ring: FreeRing,
        parameters: tuple[str, ...],
        is_taken: Callable[[str], bool] = no_name,
    ) -> None:
        self._free_ring, self.parameters = free_ring, parameters
        self.generators: dict[Generator, None] = {}
        self.has_seen_root = False
        self._notation = Notation(
            is_taken=lambda name: name in parameters or is_taken(name), parameters=parameters
        )
        self._divisions: list[Node | Symbolic] = []

    def include(self, ring: Ring) -> None:
        """Note the numbers of `ring`."""
        if isinstance(ring, FractionRing):
            self._note(ring.space.field.generators)

    def _note(self, generators: Iterable[Generator]) -> None:
        self.generators |= dict.fromkeys(generators)

    def add(self, value: object) -> Node | Scalar:
        """Note what `value` needs, and return it as a syntax tree or a scalar."""
        value = self._admitted(value)
        if isinstance(value, Symbolic):
            top, bottom = value.ring.lowest_terms(value)
            self._note(g for p in (top, bottom) for g in value.ring.space.generators_in(p))
            if not bottom.is_one():
                self._divisions.append(Symbolic(value.ring, bottom, None))
        for node in descendants(value) if isinstance(value, Node) else ():
            if node.kind == "name" and node.text == "I" and not self._notation.is_taken("I"):
                self._note([square_root(-1)])
            elif node.kind in ("quotient", "power") and not node.children[1].text.isdigit():
                self._divisions.append(node)
                if node.kind == "power":
                    with _left_to_the_reader():
                        self._add_radical(node, ScalarReader(QQ).evaluate(node.children[1]))
            elif node.kind == "call" and node.text in ("sqrt", "root"):
                with _left_to_the_reader():
                    self._add_radical(node, mpq(1, 2))
            elif node.kind == "call" and node.text == "real_root":
                with _left_to_the_reader():
                    self._add_radical(
                        node, QQ.divide(1, ScalarReader(QQ).evaluate(node.children[1]))
                    )
        return value

    def _admitted(self, value: object) -> Node | Scalar:
        if isinstance(value, Node | Symbolic):
            return value
        if isinstance(value, str):
            return parse(value, self._notation)
        if (rational := as_rational(value)) is not None:
            return rational
        try:
            return expression_tree(value)
        except OperandError:
            if (rational := hidden_rational(value)) is None:
                raise
            return rational

    def _add_radical(self, node: Node, exponent: int | mpq) -> None:
        if (index := int(exponent.denominator)) == 1:
            return
        self.has_seen_root = True
        if node.bound:
            self._note(generators_of(read_root(node)))
            return
        # The roots inside the base have been noted before it.
        is_plain = all(
            n.kind not in ("name", "call", "power") for n in descendants(node.children[0])
        )
        numbers = self._free_ring((), number_field(*() if is_plain else self.generators), False)
        space, field = numbers.space, numbers.space.field
        top, _ = numbers.lowest_terms(self._evaluate(node.children[0], numbers))
        for base in space.coefficients(top).values():
            if node.text == "real_root" and index % 2 and real_sign(field.algebraic(base)) == -1:
                base = -base
            root = principal_root(field.algebraic(base), index)
            self._note(generators_of(root, field.spelling(base), index))

    def field(self) -> FractionRing:
        """The rational functions in the parameters, with all the roots seen so far."""
        return self._free_ring(self.parameters, number_field(*self.generators), True)

    def read(self, value: Node | Scalar) -> Scalar:
        """What `add` has returned, with no assumption on the parameters."""
        field = self.field()
        if isinstance(value, Node):
            return self._evaluate(value, field)
        if not isinstance(value, Symbolic):
            return value
        if unknown := names_in(value).difference(self.parameters):
            raise ParseError(f"unknown name {quoted(min(unknown))}")
        return field.fraction(
            *(field.space.take(p, value.ring.space) for p in value.ring.lowest_terms(value))
        )

    def _evaluate(self, tree: Node, ring: Ring) -> Scalar:
        for name in sorted(names_in(tree).difference(ring.parameters)):
            if self._notation.is_taken(name):
                raise ParseError(f"{quoted(name)} is a basis element, not a scalar")
        return ScalarReader(ring).evaluate(tree)

    def _divisors(self) -> Iterator[Scalar]:
        for division in self._divisions if self.parameters else ():
            divisor = 0
            with _left_to_the_reader():
                if isinstance(division, Symbolic):
                    divisor = self.read(division)
                elif division.kind == "quotient":
                    divisor = self.read(division.children[1])
                elif ScalarReader(QQ).evaluate(division.children[1]) < 0:
                    divisor = self.read(division.children[0])
            if isinstance(divisor, Irrational):
                yield divisor

    def ring(
        self,
        equations: Iterable[object],
        nonzero: Iterable[object],
        restrictions: Iterable[object] = (),
        *,
        rational_functions: bool = False,
    ) -> Ring:
        """The smallest ring for all that has been added, under these assumptions."""
        meaning, sides, factors = self._meaning(restrictions), [], []
        for equation in [*listed(equations, "equations"), *meaning.equations]:
            with located(f"in the equation {quoted(equation)}"):
                sides.append((equation, [self.add(side) for side in self._sides(equation)]))
        for factor in [*listed(nonzero, "nonzero"), *meaning.nonzero]:
            with located(f"in {quoted(factor)} of nonzero"):
                factors.append((factor, self.add(factor)))
        vanishing, units = [], list(self._divisors())
        for equation, (left, right) in sides:
            with located(f"in the equation {quoted(equation)}"):
                value = self.read(left) - self.read(right)
            if isinstance(value, Irrational):
                vanishing.append(value)
            elif value:
                raise PostLieError(f"the equation {quoted(equation)} never holds")
        for factor, value in factors:
            with located(f"in {quoted(factor)} of nonzero"):
                units.append(self.read(value))
            if not units[-1]:
                raise PostLieError(f"{quoted(factor)} is listed in nonzero, but it is zero")
        if not self.parameters and not self.generators:
            return QQ
        return self.field().assuming(
            vanishing, units, meaning.rest, rational_functions=bool(rational_functions)
        )

    def _sides(self, equation: object) -> Sequence[object]:
        if not isinstance(equation, str) or "=" not in equation:
            return equation, 0
        if (tree := parse_condition(equation, self._notation)).signs != ("==",):
            raise ParseError("an equation has two sides; other conditions are restrictions")
        return tree.children

    def _value_alone(self, tree: Node) -> Scalar:
        """Its roots and divisors are not noted."""
        own = Survey(self._free_ring, self.parameters)
        return own.read(own.add(tree))

    def may_hold(self, condition: Node) -> bool:
        return Meaning(self._value_alone, self.parameters).add(condition)

    def _meaning(self, restrictions: Iterable[object]) -> Meaning:
        meaning = Meaning(self._value_alone, self.parameters)
        for given in listed(restrictions, "restrictions"):
            if not isinstance(given, str | Node | Restriction):
                raise OperandError(f'expected a condition such as "a > 0", not {quoted(given)}')
            tree = given.tree if isinstance(given, Restriction) else given
            tree = parse_condition(tree, self._notation) if isinstance(tree, str) else tree
            with located(f"in the condition {quoted(printed(tree))}"):
                is_possible = meaning.add(tree)
            if not is_possible:
                raise PostLieError(f"the condition {quoted(printed(tree))} never holds")
        return meaning


def names_in(value: Node | Scalar) -> set[str]:
    if isinstance(value, Symbolic):
        return value.ring.space.names_in(*value.ring.lowest_terms(value))
    nodes = descendants(value) if isinstance(value, Node) else ()
    return {node.text for node in nodes if node.kind == "name"}


def listed(values: object, what: str) -> list[object]:
    if isinstance(values, str | Irrational):
        return [values]
    if isinstance(values, Mapping | bytes) or not isinstance(values, Iterable):
        raise OperandError(f"{what} must be a list, not {quoted(values)}")
    return list(values)


@contextmanager
def _left_to_the_reader() -> Iterator[None]:
    try:
        yield
    except LimitError:
        raise
    except PostLieError:
        return
