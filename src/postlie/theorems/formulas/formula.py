"""The equations of an identity, with the range and the degree of each variable."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.errors import ParseError, require_integer
from postlie.framework.laws.points import Degree
from postlie.syntax.nodes import COUNIT, PHI, PHI_INVERSE, Node, descendants, fold
from postlie.syntax.notation import Notation
from postlie.syntax.statement import Statement
from postlie.theorems.formulas.legs import SWEEDLER_SUM, with_sums
from postlie.theorems.formulas.setting import ValueSpace

_ABSENT = Degree(0, 0)


@attrs.frozen(eq=False)
class TextFormula:
    """What a text says. It belongs to no algebra, but to the `notation` that several share."""

    statements: tuple[Statement, ...]
    #: The variables as they first occur, each with the space that it ranges over.
    spaces: Mapping[str, ValueSpace]
    #: The names that stand for fixed elements of the subject.
    elements: tuple[str, ...]
    #: The sides of the statements, with their Sweedler sums written out.
    equations: tuple[tuple[Node, Node], ...]

    @classmethod
    def of(
        cls,
        statements: Sequence[Statement],
        in_hopf_algebra: Collection[str],
        elements: Collection[str] = (),
    ) -> Self:
        notation = statements[0].notation
        for statement in statements:
            depth = fold(statement.root, lambda _, depths: max(depths, default=-1) + 1)
            limits.enforce("degree", depth, "the depth of an identity")
        names = dict.fromkeys(name for each in statements for name in each.variables)
        doubled = {name for each in statements for name in _in_double(each.root)}
        spaces = dict.fromkeys((name for name in names if name not in elements), ValueSpace.ALGEBRA)
        for name in spaces.keys() & in_hopf_algebra:
            spaces[name] = ValueSpace.DOUBLE if name in doubled else ValueSpace.HOPF
        equations = tuple(
            (with_sums(left, notation), with_sums(right, notation))
            for left, right in (each.sides for each in statements)
        )
        return cls(tuple(statements), spaces, tuple(n for n in names if n in elements), equations)

    @property
    def notation(self) -> Notation:
        return self.statements[0].notation

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.spaces)

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.statements for name in each.parameters))

    @property
    def root(self) -> Node:
        """All sides, as they were written, in one tree."""
        return Node("sum", children=tuple(side for each in self.statements for side in each.sides))

    @property
    def calls(self) -> set[str]:
        """The operations that it applies."""
        return {node.text for node in descendants(self.root) if node.kind == "call"}

    def variables_in(self, *spaces: ValueSpace) -> list[str]:
        return [name for name, space in self.spaces.items() if space in spaces]

    def degree(self, variable: str) -> Degree:
        """The least and the most uses of a variable in one term. All its legs are one use."""
        found = [_degree(variable, Node("sum", children=sides)) for sides in self.equations]
        return _widest(degree for degree in found if degree.highest) or _ABSENT

    def space_around(self, root: Node) -> ValueSpace:
        """The Hopf algebra in which a whole equation, or the operand of ε, is to be computed."""
        for node in _exposed(root):
            is_doubled = node.kind == "name" and self.spaces.get(node.text) is ValueSpace.DOUBLE
            if is_doubled or _is_call(node, PHI_INVERSE):
                return ValueSpace.DOUBLE
        return ValueSpace.HOPF

    def __str__(self) -> str:
        return " and ".join(map(str, self.statements))


def _is_call(node: Node, *functions: str) -> bool:
    return node.kind == "call" and node.text in functions


def _exposed(root: Node) -> Iterator[Node]:
    """The nodes that no map into another space hides."""
    stack = [root]
    while stack:
        yield (node := stack.pop())
        if _is_call(node, SWEEDLER_SUM):
            stack.append(node.children[-1])
        elif not _is_call(node, PHI, PHI_INVERSE, COUNIT):
            stack.extend(node.children)


def _in_double(equation: Node) -> Iterator[str]:
    """The names that φ is applied to, or that stand beside a value of φ⁻¹."""
    places = [node.children[0] for node in descendants(equation) if _is_call(node, PHI)]
    if any(_is_call(node, PHI_INVERSE) for node in _exposed(equation)):
        places.append(equation)
    return (node.text for place in places for node in _exposed(place) if node.kind == "name")


def exponent_of(power: Node) -> int:
    """Of a power of something that is not constant."""
    exponent = ScalarReader(QQ).evaluate(power.children[1])
    if exponent.denominator != 1:
        raise ParseError("an exponent must be an integer, or a fraction if the base is a number")
    return require_integer(int(exponent), "an exponent")


def _widest(degrees: Iterable[Degree]) -> Degree | None:
    if not (known := list(degrees)):
        return None
    return Degree(min(d.lowest for d in known), max(d.highest for d in known))


def _degree(variable: str, root: Node) -> Degree:
    def combine(node: Node, parts: list[Degree | None]) -> Degree | None:
        """`None` for the number 0, which has every degree."""
        known = [part for part in parts if part is not None]
        if node.kind == "number" and not node.text.strip("0."):
            return None
        if node.kind == "name" and node.text == variable:
            return Degree(1, 1)
        if node.kind == "sum":
            return _widest(known)
        if node.kind == "leg":
            return _ABSENT
        if _is_call(node, SWEEDLER_SUM):
            known += [_degree(variable, leg.children[0]) for leg in node.children[:-1]]
        if node.kind == "power" and (base := parts[0]) and base.highest:
            return Degree(base.lowest * exponent_of(node), base.highest * exponent_of(node))
        # Everything else is linear in each operand, or involves scalars alone.
        return Degree(sum(d.lowest for d in known), sum(d.highest for d in known))

    return fold(root, combine) or _ABSENT
