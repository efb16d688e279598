"""The equations of a law that is given by its text, and the cases that decide them."""

from collections.abc import Callable
from functools import lru_cache, partial

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import LimitError, ParseError, located, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import law_of
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.identities import presentation
from postlie.framework.identities.monomials import Formal
from postlie.framework.identities.presentation import DeclaredOperation
from postlie.framework.identities.reading import notation_of
from postlie.framework.laws.law import Arguments, Cases, Quantifier, Scope, SidePairs
from postlie.framework.laws.quantifiers import ForAll, itself
from postlie.framework.linear.element import Element
from postlie.syntax.notation import Notation
from postlie.syntax.statement import read_statements
from postlie.theorems.formulas.evaluation import Compiled
from postlie.theorems.formulas.formula import TextFormula
from postlie.theorems.formulas.setting import InMonomials, InSubject, ValueSpace
from postlie.theorems.propositions.domains import in_double_enveloping, in_hopf_algebra

_DOMAINS = {
    ValueSpace.ALGEBRA: itself,
    ValueSpace.HOPF: in_hopf_algebra,
    ValueSpace.DOUBLE: in_double_enveloping,
}


@attrs.frozen(cache_hash=True)
class Sides:
    """The text is read when it is first needed, and compiled once for each subject."""

    text: str
    #: The variables that range over a Hopf algebra.
    words: tuple[str, ...] = ()
    parameters: tuple[str, ...] = ()
    #: The names that stand for elements of the subject.
    elements: tuple[str, ...] = ()
    #: Those of the variety. Without them, the signs are those of g and U(g).
    operations: tuple[DeclaredOperation, ...] | None = None
    #: The symbols of the operations, which play no part when two of those are compared.
    _symbols: tuple[str | None, ...] = attrs.field(
        init=False,
        default=attrs.Factory(
            lambda s: tuple(o.symbol for o in s.operations or ()), takes_self=True
        ),
    )

    @property
    def formula(self) -> TextFormula:
        return _read(self)

    def compiled(self, subject: Algebra | HopfAlgebra) -> Compiled:
        return subject.derive_once(self, partial(self._compile, subject))

    def _compile(self, subject: Algebra | HopfAlgebra) -> Compiled:
        formula = self.formula
        with located(f"cannot evaluate {quoted(self.text)}", keeps=(LimitError,)):
            return Compiled(formula, InSubject(subject))

    def __call__(self, subject: Algebra | HopfAlgebra, *arguments: Element) -> SidePairs:
        return self.compiled(subject)(*[argument.raw_terms for argument in arguments])

    def test_on(self, subject: Algebra | HopfAlgebra) -> Callable[[Arguments], bool]:
        return self.compiled(subject).holds

    def ring(self) -> Ring:
        """The smallest that has the parameters and the scalars of the text."""
        names = {*self.formula.variables, *self.elements}
        roots = [side for statement in self.formula.statements for side in statement.sides]
        return smallest_ring(roots, parameters=self.parameters, is_taken=names.__contains__)

    def quantifier(self) -> ForAll:
        formula = self.formula
        degrees = tuple(map(formula.degree, formula.variables))
        limits.enforce("degree", sum(d.highest for d in degrees), "the degree of the identity")
        domains = tuple((name, _DOMAINS[space]) for name, space in formula.spaces.items())
        return ForAll(domains, degrees, with_unit=True)

    def in_monomials(
        self, operations: tuple[DeclaredOperation, ...], ring: Ring
    ) -> presentation.Identity:
        """One equation in g, as an identity between the operations of a variety."""
        formula, setting = self.formula, InMonomials(operations, ring, is_lie=not self.operations)
        if len(formula.equations) > 1:
            raise ParseError("give one equation at a time")
        sides: tuple[object, object]
        (sides,) = Compiled(formula, setting)(*({name: 1} for name in formula.variables))
        if not isinstance(sides[0], Formal) and any(sides):
            setting.hopf(ValueSpace.HOPF)
        left, right = (
            tuple(side.terms.items()) if isinstance(side, Formal) else () for side in sides
        )
        name = " ".join(self.text.split())
        return presentation.Identity(left, right, formula.variables, name, str(formula))


@lru_cache(maxsize=256)
def _read(sides: Sides) -> TextFormula:
    notation = Notation(hopf=True) if sides.operations is None else notation_of(sides.operations)
    notation = attrs.evolve(notation, parameters=sides.parameters)
    statements = read_statements(sides.text, notation, (*sides.words, *sides.elements))
    with located(f"cannot read {quoted(sides.text)}"):
        return TextFormula.of(statements, sides.words, sides.elements)


@attrs.frozen
class InAlgebra(ForAll):
    """For one equation in g. On a table, all cases are then evaluated at once."""

    sides: Sides = attrs.field(kw_only=True)

    def _chosen(self, g: Algebra) -> Quantifier:
        def on_table() -> Quantifier:
            identity = self.sides.in_monomials(g.declared_operations, g.ring)
            found = law_of(identity).quantifier
            # The degrees differ if terms cancel as they stand.
            is_same = isinstance(found, ForAll) and found.degrees == self.degrees
            return found if is_same else plain

        plain = ForAll(self.variables, self.degrees)
        return plain if g.dimension is None else g.derive_once(("on a table", self.sides), on_table)

    def cases(self, subject: object, scope: Scope) -> Cases:
        assert isinstance(subject, Algebra)
        return self._chosen(subject).cases(subject, scope)

    def work(self, subject: object, scope: Scope) -> int:
        assert isinstance(subject, Algebra)
        return self._chosen(subject).work(subject, scope)
