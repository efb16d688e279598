"""A user's law as text: `x |> y == y |> x`."""

import re
from collections.abc import Iterable
from functools import cached_property, partial

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.errors import LimitError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.reader import AlgebraReader
from postlie.framework.algebras.theory import Theory
from postlie.framework.hopf.enveloping import default_model
from postlie.framework.hopf.reader import EnvelopingReader
from postlie.framework.identities.reading import notation_of
from postlie.framework.laws.law import Cases, Equations, Law, Quantifier, Scope
from postlie.framework.laws.points import Degree
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.reader import ElementReader
from postlie.memo import HasCaches
from postlie.syntax.names import read_names
from postlie.syntax.nodes import Node, descendants, fold
from postlie.syntax.notation import BRACES, DOTS, Notation, is_symbol, warn
from postlie.syntax.parser import parse_identity
from postlie.syntax.statement import Statement, read_statement, warn_of_slips
from postlie.theorems.propositions.domains import domains_of

#: The degrees of an expression in one variable; `None` for the literal 0, which has none.
_Degrees = Degree | None

_BETWEEN_OPERANDS = re.compile(r"(?<=[\w)\]}⟧'])\s*([^\w\s(){}\[\]⟦⟧,=']+)(?=.)")


@attrs.frozen(slots=False)
class _Text(Quantifier, HasCaches):
    """The variables of an identity and its two sides. What they are depends on the algebra."""

    text: str
    in_enveloping: tuple[str, ...]

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Without an algebra, parameters count too."""
        nodes = descendants(Node("sum", children=_first_look(self.text)))
        return tuple(dict.fromkeys(node.text for node in nodes if node.kind == "name"))

    def read(self, notation: Notation) -> Statement:
        key = notation.parameters, *notation.functions.items(), *notation.symbols.items()
        return self.derive_once(
            key, partial(read_statement, self.text, notation, self.in_enveloping)
        )

    def statement_in(self, g: Algebra) -> Statement:
        notation = partial(notation_in, g.variety, type(g), g.ring.parameters)
        return self.read(g.derive_once("notation of identities", notation))

    def bound(self, subject: object) -> ForAll:
        g = require_algebra(subject)
        if self.in_enveloping and not isinstance(g, LieAlgebra):
            raise PostLieError("only a Lie, pre-Lie or post-Lie algebra has variables in U(g)")
        statement = self.statement_in(g)
        domains = domains_of(statement.variables, self.in_enveloping)
        # Report a misplaced operation now, even if the algebra has no cases.
        self(g, *(domain(g).zero() for _, domain in domains))
        degrees = tuple(_degree(name, statement.root) for name in statement.variables)
        limits.enforce("degree", sum(d.highest for d in degrees), "the degree of the identity")
        return ForAll(domains, degrees, with_unit=True)

    def cases(self, subject: object, scope: Scope) -> Cases:
        return self.bound(subject).cases(subject, scope)

    def work(self, subject: object, scope: Scope) -> int:
        return self.bound(subject).work(subject, scope)

    def __call__(self, g: Algebra, *arguments: Element) -> Equations:
        statement = self.statement_in(g)
        values = dict(zip(statement.variables, arguments, strict=True))
        if isinstance(g, LieAlgebra):
            reader: ElementReader = EnvelopingReader(default_model(g), values, own_operations=True)
        else:
            reader = AlgebraReader(g, g.declared_operations, g.operation, values)
        with located(f"cannot evaluate {quoted(self.text)}", keeps=(LimitError,)):
            sides = [reader.evaluate(side) for side in statement.sides]
            left, right = map(reader.holder(sides), sides)
        return [(left, right)]


@attrs.frozen(repr=False, kw_only=True)
class Identity(Law):
    """What `identity` returns. `verify` reads its text with the names of each algebra."""

    quantifier: _Text = attrs.field()

    @property
    def text(self) -> str:
        return self.quantifier.text

    @property
    def in_enveloping(self) -> tuple[str, ...]:
        return self.quantifier.in_enveloping

    def clear_caches(self) -> None:
        self.quantifier.clear_caches()

    def _names(self) -> tuple[str, ...]:
        return self.quantifier.names

    def _law_on(self, subject: object, *, has_own_names: bool = True) -> Law:
        g = require_algebra(subject)
        statement = self.quantifier.statement_in(g)
        variables, parameters = statement.variables, g.ring.parameters
        warn_of_slips(statement, self.in_enveloping)
        quantifier = self.quantifier.bound(g)
        is_uneven = any(degree.lowest == 0 for degree in quantifier.degrees or ())
        known = {*g.known_names()} if has_own_names else set()
        named = [name for name in variables if name in known]
        # In [h, x] == 2 x, the h seems to be fixed while x varies.
        is_mixed = named != [*variables] and all((x in known) != (x in "xyz") for x in variables)
        if named and (is_mixed or (is_uneven and named == [*variables])):
            how = "are read as variables, not as" if named[1:] else "is a variable, and none of the"
            warn(
                f"in {quoted(self.text)}, {', '.join(named)} {how} basis elements; to test one "
                "relation, compare g(left) with g(right)"
            )
        # Even where the division comes out exact, the identity says nothing at a pole.
        ring = smallest_ring(
            [statement.root], parameters=parameters, is_taken=variables.__contains__
        )
        formula = self._formula(statement)
        return Law(
            self.name, formula, quantifier, self.equations, nonzero=ring.nonzero, _is_formal=True
        )

    def _formula(self, statement: Statement) -> str:
        in_g = [name for name in statement.variables if name not in self.in_enveloping]
        groups = {"g": in_g, "U(g)": self.in_enveloping}
        ranges = [f"{', '.join(names)} in {space}" for space, names in groups.items() if names]
        parts = [str(statement), *[f"for all {' and '.join(ranges)}"] * bool(ranges)]
        if names := statement.parameters:
            parts.append(f"with the parameter{'s' * (len(names) > 1)} {', '.join(names)}")
        return ", ".join(parts)


def notation_in(variety: Theory, kind: type, parameters: tuple[str, ...]) -> Notation:
    """For an algebra of this class. The grammar itself has the operations of g and U(g)."""
    operations = () if issubclass(kind, LieAlgebra) else variety.presentation.operations
    return attrs.evolve(notation_of(operations), parameters=parameters)


def _first_look(text: str) -> tuple[Node, Node]:
    """The algebra is not known yet, so any word may be a name, and any sign an operation."""
    notation = Notation(is_taken=lambda word: not word.isascii(), tuples=True, on_doubt="ignore")
    try:
        return parse_identity(text, notation)
    except ParseError:
        signs = filter(is_symbol, [BRACES, *_BETWEEN_OPERANDS.findall(text)])
        symbols = {sign: sign for sign in signs if sign not in ("*", "×", *DOTS)}
        return parse_identity(text, attrs.evolve(notation, symbols=symbols))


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
    _first_look(text)
    claim, formula = _Text(text, read_names(in_enveloping, "in_enveloping")), " ".join(text.split())
    return Identity(
        name=formula if name is None else str(name),
        formula=formula,
        quantifier=claim,
        equations=claim,
    )
