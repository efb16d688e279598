"""A user's law as text: `x |> y == y |> x`."""

from collections.abc import Iterable, Mapping
from functools import cached_property

import attrs

from postlie import limits
from postlie.checking.law import Equations, Law
from postlie.checking.points import Degree
from postlie.checking.quantifiers import ForAll
from postlie.errors import LimitError, ParseError, PostLieError, quoted
from postlie.hopf.enveloping import default_model
from postlie.hopf.reader import EnvelopingReader
from postlie.lie.lie import LieAlgebra, require_lie_algebra
from postlie.linear.element import Element
from postlie.memo import HasCaches, Memo
from postlie.scalars.factory import smallest_ring
from postlie.scalars.rationals import QQ
from postlie.scalars.reader import ScalarReader
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants, fold
from postlie.syntax.notation import Notation, warn
from postlie.syntax.parser import parse_identity
from postlie.syntax.statement import Statement, read_statement, warn_of_slips
from postlie.theorems.domains import domains_of

#: The degrees of an expression in one variable; `None` for the literal 0, which has none.
_Degrees = Degree | None


@attrs.frozen(slots=False)
class Identity(HasCaches):
    """What `identity` returns. Which names are variables depends on the algebra's parameters."""

    text: str
    in_enveloping: tuple[str, ...]
    name: str

    @cached_property
    def _statements(self) -> Mapping[tuple[str, ...], Statement]:
        """How the text is read beside each list of parameters."""
        return Memo(
            lambda names: read_statement(self.text, Notation(parameters=names), self.in_enveloping)
        )

    def _names(self) -> set[str]:
        """Variables and parameters alike."""
        nodes = descendants(Node("sum", children=parse_identity(self.text)))
        return {node.text for node in nodes if node.kind == "name"}

    def _law_on(self, subject: object, *, has_own_names: bool = True) -> Law:
        g = require_lie_algebra(subject)
        statement = self._statements[g.ring.parameters]
        root, variables = statement.root, statement.variables
        domains = domains_of(variables, self.in_enveloping)
        # Report a misplaced operation now, even if the algebra has no cases.
        list(self._equations(g, *(domain(g).zero() for _, domain in domains)))
        degrees = tuple(_degree(name, root) for name in variables)
        limits.enforce("degree", sum(d.highest for d in degrees), "the degree of the identity")
        warn_of_slips(statement, self.in_enveloping)
        is_uneven = any(degree.lowest == 0 for degree in degrees)
        if has_own_names and is_uneven and {*variables} <= {*g._known_names()}:
            warn(
                f"in {quoted(self.text)}, {', '.join(variables)} are read as variables, not as "
                "basis elements; to test one relation, compare g(left) with g(right)"
            )
        quantifier = ForAll(domains, degrees, with_unit=True)
        # Even where the division comes out exact, the identity says nothing at a pole.
        needed = smallest_ring(
            [root], parameters=g.ring.parameters, is_taken=variables.__contains__
        )
        formula = self._formula(statement)
        return Law(self.name, formula, quantifier, self._equations, nonzero=needed.nonzero)

    def _formula(self, statement: Statement) -> str:
        in_g = [name for name in statement.variables if name not in self.in_enveloping]
        groups = {"g": in_g, "U(g)": self.in_enveloping}
        ranges = [f"{', '.join(names)} in {space}" for space, names in groups.items() if names]
        parts = [str(statement), *[f"for all {' and '.join(ranges)}"] * bool(ranges)]
        if names := statement.parameters:
            parts.append(f"with the parameter{'s' * (len(names) > 1)} {', '.join(names)}")
        return ", ".join(parts)

    def _equations(self, g: LieAlgebra, *arguments: Element) -> Equations:
        statement = self._statements[g.ring.parameters]
        values = dict(zip(statement.variables, arguments, strict=True))
        reader = EnvelopingReader(default_model(g), values, own_operations=True)
        try:
            sides = [reader.evaluate(side) for side in statement.sides]
        except LimitError:
            raise
        except PostLieError as error:
            raise ParseError(f"cannot evaluate {quoted(self.text)}: {error}") from None
        left, right = map(reader.holder(sides), sides)
        yield left, right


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


def identity(
    text: str, *, in_enveloping: str | Iterable[str] = (), name: str | None = None
) -> Identity:
    """A law for `verify`, written `lhs == rhs`. Every name but a parameter is a variable.

    Variables range over g, and those named `in_enveloping` over U(g). An identity that is not
    linear in a variable is polarised, so in finite dimension it is still proved or refuted.

    >>> import postlie as pl
    >>> report = pl.verify(pl.gl(2, splitting="qr"), laws=[identity("x |> x == 0", name="square")])
    >>> report["square"].witness.assignment
    'x = E21'
    """
    # Parameters are not known yet, so any word may be one.
    parse_identity(text, Notation(is_taken=lambda word: not word.isascii(), on_doubt="ignore"))
    names = read_names(in_enveloping, "in_enveloping")
    return Identity(text, names, " ".join(text.split()) if name is None else str(name))
