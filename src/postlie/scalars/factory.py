"""Choosing a ring. When the answer is ℚ, SymPy is not imported."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from postlie.errors import LimitError, OperandError, ParseError, PostLieError, quoted
from postlie.scalars.expressions import expression_tree, rational_tree
from postlie.scalars.radicals import OTHER_NUMBERS, independent, split_root
from postlie.scalars.rationals import QQ
from postlie.scalars.reader import ScalarReader
from postlie.scalars.ring import Irrational, Ring, Scalar, as_rational
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants
from postlie.syntax.parser import Notation, no_name, parse


def ring(
    parameters: str | Iterable[str] = (),
    *,
    radicals: str | Iterable[str] = (),
    rational_functions: bool = False,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
) -> Ring:
    """The polynomials, or the rational functions, in `parameters` over ℚ with `radicals`.

    Everything is computed modulo `equations`, and `nonzero` is assumed not to vanish.

    >>> R = ring(["k"], radicals=["sqrt(3)"])
    >>> R
    QQ(sqrt(3))[k]
    >>> R("(k + sqrt(3))^2")
    k^2 + 2*sqrt(3)*k + 3
    >>> ring("c s", equations=["c^2 + s^2 == 1"])("c^2 - 1")
    -s^2
    """
    survey = Survey(read_names(parameters, "parameters"))
    for radical in _listed(radicals, "radicals"):
        numbers = Survey(())
        tree = numbers.add(radical)
        try:
            numbers.read(tree)
        except ParseError as error:
            raise ParseError(
                f"{quoted(radical)} in radicals is neither I nor the square root of a rational: "
                + (str(error) if OTHER_NUMBERS in str(error) else OTHER_NUMBERS)
            ) from None
        if not any(node.kind in ("name", "call") for node in descendants(tree)):
            raise ParseError(f'{quoted(radical)} in radicals has no root; write it as "sqrt(3)"')
        survey.radicands |= numbers.radicands
    return survey.ring(equations, nonzero, rational_functions=rational_functions)


def smallest_ring(
    values: Iterable[object],
    *,
    parameters: str | Iterable[str] = (),
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    is_taken: Callable[[str], bool] = no_name,
) -> Ring:
    """The smallest ring in which all `values` can be read: syntax trees, texts or scalars.

    Names that are taken are basis elements. What is wrong in a value is left for its reader.

    >>> smallest_ring(["c (c - 1)/d y", "I x"], parameters="c d", is_taken={"x", "y"}.__contains__)
    QQ(I)(c, d) with d != 0
    """
    values = list(values)
    rings = dict.fromkeys(value.ring for value in values if isinstance(value, Irrational))
    survey = Survey(_all_parameters(read_names(parameters, "parameters"), rings), is_taken)
    for value in values:
        survey.add(value)
    return survey.ring(
        [*_listed(equations, "equations"), *(p for other in rings for p in other.equations)],
        [*_listed(nonzero, "nonzero"), *(p for other in rings for p in other.nonzero)],
    )


def join(*rings: Ring) -> Ring:
    """The smallest ring that includes all of `rings`, with all their assumptions.

    >>> join(ring("k"), ring(radicals="I"), QQ)
    QQ(I)[k]
    """
    distinct = [other for other in dict.fromkeys(rings) if other != QQ]
    if len(distinct) <= 1:
        return distinct[0] if distinct else QQ
    survey = Survey(_all_parameters((), distinct))
    survey.radicands.update(d for other in distinct for d in other.radicands)
    equations = [p for other in distinct for p in other.equations]
    # Under new equations, rational functions keep just the denominators that are declared.
    fields = [other for other in distinct if other.rational_functions]
    return survey.ring(
        equations,
        [p for other in distinct for p in other.nonzero],
        rational_functions=any(other.equations or not equations for other in fields),
    )


class Survey:
    """Collects the square roots and the divisors that some values need."""

    def __init__(
        self, parameters: tuple[str, ...], is_taken: Callable[[str], bool] = no_name
    ) -> None:
        self.parameters = parameters
        self.radicands: set[int] = set()
        self._notation = Notation(
            is_taken=lambda name: name in parameters or is_taken(name), parameters=parameters
        )
        self._divisions: list[Node] = []

    def add(self, value: object) -> Node:
        """Note what `value` needs, and return its syntax tree."""
        tree = self._tree(value)
        for node in descendants(tree):
            if node.kind == "name" and node.text == "I" and not self._notation.is_taken("I"):
                self.radicands.add(-1)
            elif node.kind == "call" and node.text == "sqrt":
                with _left_to_the_reader():
                    self.radicands.add(split_root(ScalarReader(QQ).evaluate(node.children[0]))[1])
            elif node.kind in ("quotient", "power") and node.children[1].kind != "number":
                self._divisions.append(node)
        return tree

    def _tree(self, value: object) -> Node:
        if isinstance(value, Node):
            return value
        if isinstance(value, str):
            return parse(value, self._notation)
        if isinstance(value, Irrational):
            return parse(value.ring.format(value, imaginary_unit="sqrt(-1)"))
        rational = as_rational(value)
        return expression_tree(value) if rational is None else rational_tree(rational)

    def field(self) -> Any:
        """The rational functions in the parameters, with all the roots seen so far."""
        radicands = independent(self.radicands)
        if not self.parameters and not radicands:
            return QQ
        from postlie.scalars.symbolic_ring import symbolic_ring

        return symbolic_ring(self.parameters, radicands, rational_functions=True)

    def read(self, tree: Node) -> Scalar:
        """The value of a tree that has been added, with no assumption on the parameters."""
        for node in descendants(tree):
            is_taken = node.kind == "name" and self._notation.is_taken(node.text)
            if is_taken and node.text not in self.parameters:
                raise ParseError(f"{quoted(node.text)} is a basis element, not a scalar")
        with _explained(""):
            return ScalarReader(self.field()).evaluate(tree)

    def _divisors(self) -> Iterator[Scalar]:
        for node in self._divisions if self.parameters else ():
            left, right = node.children
            divisor = 0
            with _left_to_the_reader():
                if node.kind == "quotient":
                    divisor = self.read(right)
                elif not isinstance(exponent := self.read(right), Irrational) and exponent < 0:
                    divisor = self.read(left)
            if isinstance(divisor, Irrational):
                yield divisor

    def ring(
        self,
        equations: Iterable[object],
        nonzero: Iterable[object],
        *,
        rational_functions: bool = False,
    ) -> Ring:
        """The smallest ring for all that has been added, under these assumptions."""
        sides, factors = [], []
        for equation in _listed(equations, "equations"):
            with _explained(f"in the equation {quoted(equation)}: "):
                sides.append((equation, [self.add(side) for side in _sides(equation)]))
        for factor in _listed(nonzero, "nonzero"):
            with _explained(f"in {quoted(factor)} of nonzero: "):
                factors.append((factor, self.add(factor)))
        vanishing, units = [], list(self._divisors())
        for equation, (left, right) in sides:
            with _explained(f"in the equation {quoted(equation)}: "):
                value = self.read(left) - self.read(right)
            if isinstance(value, Irrational):
                vanishing.append(value)
            elif value:
                raise PostLieError(f"the equation {quoted(equation)} never holds")
        for factor, tree in factors:
            with _explained(f"in {quoted(factor)} of nonzero: "):
                units.append(self.read(tree))
            if not units[-1]:
                raise PostLieError(f"{quoted(factor)} is listed in nonzero, but it is zero")
        field = self.field()
        if not field.parameters and not field.radicands:
            return QQ
        result: Ring = field.assuming(vanishing, units, rational_functions=bool(rational_functions))
        return result


def _sides(equation: object) -> list[object]:
    sides = re.split("==?", equation, maxsplit=1) if isinstance(equation, str) else [equation]
    return [*sides, 0][:2]


def _all_parameters(first: tuple[str, ...], rings: Iterable[Ring]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*first, *(name for other in rings for name in other.parameters)]))


def _listed(values: object, what: str) -> list[object]:
    if isinstance(values, str | Irrational):
        return [values]
    if isinstance(values, Mapping | bytes) or not isinstance(values, Iterable):
        raise OperandError(f"{what} must be a list, not {quoted(values)}")
    return list(values)


@contextmanager
def _explained(place: str) -> Iterator[None]:
    try:
        yield
    except (LimitError, OperandError):
        raise
    except PostLieError as error:
        raise ParseError(f"{place}{error}") from None


@contextmanager
def _left_to_the_reader() -> Iterator[None]:
    try:
        yield
    except LimitError:
        raise
    except PostLieError:
        return
