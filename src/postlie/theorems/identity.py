"""A user's law as text: `x |> y == y |> x`."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import attrs

from postlie import limits
from postlie.checking.law import Equations, Law
from postlie.checking.points import Degree
from postlie.checking.quantifiers import ForAll
from postlie.errors import LimitError, ParseError, PostLieError, quoted
from postlie.hopf.models import default_model
from postlie.hopf.reader import EnvelopingReader
from postlie.lie.lie import require_lie_algebra
from postlie.memo import HasCaches
from postlie.scalars.factory import smallest_ring
from postlie.scalars.rationals import QQ
from postlie.scalars.reader import ScalarReader
from postlie.scalars.ring import Ring, Scalar
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants, fold
from postlie.syntax.parser import Notation, parse_identity
from postlie.theorems.domains import domains_of

#: The degrees of an expression in one variable; `None` for the literal 0, which has none.
_Degrees = Degree | None

_LETTERS_OF_MAPS = frozenset("SΔεφθχ")


@attrs.frozen(slots=False)
class Identity(HasCaches):
    """What `identity` returns. Which names are variables depends on the algebra's parameters."""

    text: str
    in_enveloping: tuple[str, ...]
    name: str

    @cached_property
    def _sides(self) -> tuple[Node, Node]:
        return parse_identity(self.text)

    def _names(self) -> list[str]:
        nodes = (node for side in self._sides for node in descendants(side))
        return list(dict.fromkeys(node.text for node in nodes if node.kind == "name"))

    def _variables(self, g: Any) -> list[str]:
        return [name for name in self._names() if name not in g.ring.parameters]

    def _law_on(self, g: Any) -> Law:
        variables = self._variables(require_lie_algebra(g))
        domains = domains_of(variables, self.in_enveloping)
        both_sides = Node(
            "sum", children=parse_identity(self.text, Notation(parameters=g.ring.parameters))
        )
        _refuse_unknown_functions(self.text, variables)
        _refuse_variable_scalars(both_sides, variables)
        # Report a misplaced operation now, even if the algebra has no cases.
        list(self._equations(g, *(domain(g).zero() for _, domain in domains)))
        degrees = tuple(_degree(name, both_sides) for name in variables)
        limits.enforce("degree", sum(d.highest for d in degrees), "the degree of the identity")
        quantifier = ForAll(domains, degrees, with_unit=True)
        nonzero = _divisors(both_sides, g.ring, variables)
        return Law(
            self.name, self._formula(variables), quantifier, self._equations, nonzero=nonzero
        )

    def _formula(self, variables: list[str]) -> str:
        in_g = [name for name in variables if name not in self.in_enveloping]
        groups = {"g": in_g, "U(g)": self.in_enveloping}
        ranges = [f"{', '.join(names)} in {space}" for space, names in groups.items() if names]
        text = " ".join(self.text.split())
        return f"{text}, for all {' and '.join(ranges)}" if ranges else text

    def _equations(self, g: Any, *arguments: Any) -> Equations:
        values = dict(zip(self._variables(g), arguments, strict=True))
        reader = EnvelopingReader(default_model(g), values, own_operations=True)
        try:
            sides = [reader.evaluate(side) for side in self._sides]
        except LimitError:
            raise
        except PostLieError as error:
            raise ParseError(f"cannot evaluate {quoted(self.text)}: {error}") from None
        left, right = map(reader.holder(sides), sides)
        yield left, right


def _divisors(root: Node, ring: Ring, variables: list[str]) -> tuple[Scalar, ...]:
    if not ring.rational_functions:
        # Such a ring divides only by what it already assumes not to vanish.
        return ()
    return smallest_ring(
        [root], parameters=ring.parameters, is_taken=variables.__contains__
    ).nonzero


def _refuse_unknown_functions(text: str, variables: Iterable[str]) -> None:
    """Read as a product, `exp(x)` or `S(A)` would refute an identity that nobody meant."""
    for name in variables:
        is_like_a_function = name in _LETTERS_OF_MAPS or (len(name) > 1 and name[:2].isalpha())
        if is_like_a_function and re.search(rf"(?<![^\W\d]){re.escape(name)}\(", text):
            raise ParseError(
                f"there is no function {quoted(name)}; "
                "if it is a variable, put a space or * between it and the parenthesis"
            )


def _refuse_variable_scalars(root: Node, variables: list[str]) -> None:
    for node in descendants(root):
        is_root = node.kind == "call" and node.text == "sqrt"
        if is_root or node.kind in ("quotient", "power"):
            for part in descendants(node.children[-1]):
                if part.kind == "name" and part.text in variables:
                    raise ParseError(
                        f"the variable {quoted(part.text)} is not a scalar, so it cannot be a "
                        "divisor, an exponent or under a root"
                    )


def _degree(variable: str, root: Node) -> Degree:
    def combine(node: Node, parts: list[_Degrees]) -> _Degrees:
        known = [part for part in parts if part is not None]
        if not parts:
            is_zero = node.kind == "number" and not node.text.strip("0.")
            power = int(node.kind == "name" and node.text == variable)
            return None if is_zero else Degree(power, power)
        if node.kind == "sum":
            lowest, highest = [d.lowest for d in known], [d.highest for d in known]
            return Degree(min(lowest), max(highest)) if known else None
        if node.kind == "power":
            base, exponent = parts[0] or Degree(0, 0), ScalarReader(QQ).evaluate(node.children[1])
            return Degree(base.lowest * int(exponent), base.highest * int(exponent))
        # Everything else is linear in each operand, or involves scalars alone.
        return Degree(sum(d.lowest for d in known), sum(d.highest for d in known))

    return fold(root, combine) or Degree(0, 0)


def identity(text: str, *, in_enveloping: str | Iterable[str] = (), name: str | None = None) -> Any:
    """A law for `verify`, written `lhs == rhs`. Every name but a parameter is a variable.

    Variables range over g, and those named `in_enveloping` over U(g). An identity that is not
    linear in a variable is polarised, so in finite dimension it is still proved or refuted.

    >>> import postlie as pl
    >>> report = pl.verify(pl.gl(2, splitting="qr"), laws=[identity("x |> x == 0", name="square")])
    >>> report["square"].witness.assignment
    'x = E21'
    """
    parse_identity(text)
    names = read_names(in_enveloping, "in_enveloping")
    return Identity(text, names, " ".join(text.split()) if name is None else str(name))
