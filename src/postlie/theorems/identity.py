"""A law as text: `x |> y == y |> x`, or `A ▷ BC = (A₍₁₎ ▷ B)(A₍₂₎ ▷ C)`."""

import re
from collections.abc import Callable, Iterable
from functools import partial

import attrs

from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, described
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.laws.law import Cases, Law, LawValue, Quantifier, Scope, SidePairs
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra, PreLieAlgebra
from postlie.framework.linear.basis import keys_up_to
from postlie.syntax.names import read_names, suggestion
from postlie.theorems.formulas.formula import TextFormula
from postlie.theorems.formulas.meaning import (
    KnownProducts,
    refuse_basis_names,
    refuse_second_readings,
)
from postlie.theorems.formulas.setting import ValueSpace
from postlie.theorems.formulas.sides import InAlgebra, Sides

# The names of an infinite basis are looked for up to this size.
_WINDOW = 3


@attrs.frozen
class _Unread(Quantifier):
    """What the names of a text stand for depends on the subject, so each reads it anew."""

    law: Callable[[object], Law] = attrs.field(eq=False)

    @property
    def names(self) -> tuple[str, ...]:
        return ()

    def cases(self, subject: object, scope: Scope) -> Cases:
        return self.law(subject).quantifier.cases(subject, scope)

    def work(self, subject: object, scope: Scope) -> int:
        return self.law(subject).quantifier.work(subject, scope)

    def __call__(self, subject: object, *arguments: LawValue) -> SidePairs:
        return self.law(subject).equations(subject, *arguments)


@attrs.frozen(repr=False, kw_only=True)
class TextLaw(Law):
    """What `identity` returns. `verify` reads its text with the names of each subject."""

    text: str
    in_enveloping: tuple[str, ...]
    variables: tuple[str, ...] | None
    quantifier: _Unread = attrs.field(
        init=False, default=attrs.Factory(lambda self: _Unread(self.law_on), takes_self=True)
    )
    equations: _Unread = attrs.field(
        init=False, default=attrs.Factory(lambda self: self.quantifier, takes_self=True)
    )

    @property
    def declared(self) -> tuple[str, ...]:
        """The names that are said to be variables."""
        return *self.in_enveloping, *(self.variables or ())

    def read(
        self,
        parameters: tuple[str, ...],
        operations: tuple[DeclaredOperation, ...] | None,
        words: Iterable[str] = (),
    ) -> Sides:
        """With every name a variable, but for the parameters. `words` may be declared besides."""
        if self.in_enveloping and operations is not None:
            raise PostLieError("only a Lie, pre-Lie or post-Lie algebra has variables in U(g)")
        sides = Sides(self.text, (*self.in_enveloping, *words), parameters, operations=operations)
        found = sides.formula.variables
        for name in self.declared:
            if name not in found:
                raise PostLieError(f"{name!r} is no variable of the law{suggestion(name, found)}")
        return sides

    def with_own_names(self, subject: object) -> "TextLaw":
        """Without the declared names that are not in the text, since other texts share them."""
        subject = _require_subject(subject)
        parameters, operations = subject.ring.parameters, _operations_of(subject)
        found = Sides(
            self.text, self.in_enveloping, parameters, operations=operations
        ).formula.variables
        return attrs.evolve(
            self,
            in_enveloping=tuple(name for name in self.in_enveloping if name in found),
            variables=self.variables and tuple(name for name in self.variables if name in found),
        )

    def law_on(self, subject: object) -> Law:
        """The law that the text states of this subject."""
        subject = _require_subject(subject)
        sides = self._sides_in(subject)
        quantifier, formula = sides.quantifier(), sides.formula
        # Compiling reports a misplaced operation now, even if the subject has no cases.
        is_formal = sides.compiled(subject).stays_in_g and not sides.elements
        # Even where a division comes out exact, the identity says nothing at a pole.
        nonzero, shown = sides.ring().nonzero, _shown(formula, subject)
        is_plain = is_formal and len(formula.equations) == 1 and not nonzero
        if is_plain and formula.variables and isinstance(subject, Algebra):
            quantifier = InAlgebra(quantifier.variables, quantifier.degrees, sides=sides)
        return Law(self.name, shown, quantifier, sides, nonzero=nonzero, is_formal=is_formal)

    def _sides_in(self, subject: Algebra | HopfAlgebra) -> Sides:
        operations = _operations_of(subject)
        # Only declared names may be multiplied without a space, as in AB.
        words: Iterable[str] = "ABC" if isinstance(subject, HopfAlgebra) else ""
        sides = self.read(subject.ring.parameters, operations, words)
        names = sides.formula.variables
        with located(f"cannot read {quoted(self.text)}"):
            undeclared = [x for x in names if x not in self.declared]
            elements = [x for x in undeclared if self._is_element(x, subject)]
            words = names if isinstance(subject, HopfAlgebra) else self.in_enveloping
            words = tuple(name for name in words if name not in elements)
            sides = attrs.evolve(sides, words=words, elements=tuple(elements))
            free = [name for name in undeclared if name not in elements]
            refuse_basis_names(sides.formula, free, partial(_names_element, subject))
            if operations is None:
                refuse_second_readings(sides.formula, _products_of(subject), self.declared)
        return sides

    def _is_element(self, name: str, subject: Algebra | HopfAlgebra) -> bool:
        """Of a name that is not declared. One with an index, as L{1}, is no variable if it can."""
        if "{" not in name and self.variables is None:
            return False
        if subject.element_named(name) is not None:
            return True
        if self.variables is not None:
            raise ParseError(f"{name} is not among the variables, and is no element of {subject}")
        if any(n.startswith(name[: name.index("{") + 1]) for n in _basis_names(subject)):
            raise ParseError(f"{name} is no element of {subject}; a variable needs another letter")
        return False


def _require_subject(subject: object) -> Algebra | HopfAlgebra:
    if not isinstance(subject, Algebra | HopfAlgebra):
        raise OperandError(
            f"an identity needs an algebra or a Hopf algebra, not {described(subject)}"
        )
    return subject


def _operations_of(subject: Algebra | HopfAlgebra) -> tuple[DeclaredOperation, ...] | None:
    """`None` where the signs are those of g and U(g)."""
    return None if isinstance(subject, LieAlgebra | HopfAlgebra) else subject.declared_operations


def _basis_names(subject: Algebra | HopfAlgebra) -> set[str]:
    known = {*subject.known_names()}
    if subject.dimension is not None:
        return known
    # Larger keys are seldom named by a letter, and a free algebra has very many.
    degree = _WINDOW if sum(subject.counts_by_size(1)) < 10 else 1
    return known | {subject.name_of(key) for key in keys_up_to(subject, degree)}


def _names_element(subject: Algebra | HopfAlgebra, name: str) -> bool:
    return subject.element_named(name) is not None and name in _basis_names(subject)


def _products_of(subject: Algebra | HopfAlgebra) -> KnownProducts:
    if isinstance(subject, HopfAlgebra):
        has_triangle = isinstance(subject, PostHopfAlgebra) and subject.has_product
        return KnownProducts(has_triangle=has_triangle, is_hopf_algebra=True)
    has_triangle = isinstance(subject, PostLieAlgebra)
    has_product = has_triangle and not subject.is_known_zero("product")
    return KnownProducts(
        has_triangle=has_triangle,
        is_pre_lie=isinstance(subject, PreLieAlgebra),
        has_zero_bracket=has_product and subject.is_known_zero(BRACKET),
    )


def _shown(formula: TextFormula, subject: object) -> str:
    """The text as it was read, and what each name in it stands for."""
    if isinstance(subject, HopfAlgebra):
        ranges = [", ".join(formula.variables)] if formula.variables else []
    else:
        groups = {space: formula.variables_in(space) for space in ValueSpace}
        ranges = [
            f"{', '.join(names)} in {space.value}" for space, names in groups.items() if names
        ]
    parts = [str(formula), f"for all {' and '.join(ranges)}" if ranges else ""]
    for noun, names in ("element", formula.elements), ("parameter", formula.parameters):
        parts.append(f"with {counted(names, noun)}" if names else "")
    return ", ".join(filter(None, parts))


def counted(names: tuple[str, ...], noun: str) -> str:
    """As in "the variables x, y"."""
    if not names:
        return f"no {noun}s"
    return f"the {noun} {names[0]}" if len(names) == 1 else f"the {noun}s {', '.join(names)}"


def identity(
    text: str,
    *,
    in_enveloping: str | Iterable[str] = (),
    variables: str | Iterable[str] | None = None,
    name: str | None = None,
) -> TextLaw:
    """A law for `verify` or `prove`, written `lhs == rhs`. For a Python function, see `law`.

    To find the identities that an algebra satisfies, see `identities`.

    Variables range over g, and those named `in_enveloping` over U(g); in a Hopf algebra they
    range over all of it. Every name but a parameter is a variable, unless `variables` lists them:
    the other names are then elements of the subject. An identity that is not linear in a variable
    is polarised, so in finite dimension it is still proved or refuted.

    >>> import postlie as pl
    >>> report = pl.verify(pl.gl(2, splitting="qr"), laws=[identity("x |> x == 0", name="square")])
    >>> report["square"].witness.assignment
    'x = E21'
    >>> pl.verify(pl.example("virasoro"), laws=identity("[c, x] == 0", variables="x")).ok
    True
    """
    if not isinstance(text, str):
        raise OperandError(f"expected text such as 'x |> y == 0', not {quoted(text)}")
    if not re.search("[=≔]", text):
        raise ParseError(f"cannot read {quoted(text)}: an identity is written lhs == rhs")
    formula = " ".join(text.split())
    return TextLaw(
        name=formula if name is None else str(name),
        formula=formula,
        text=text,
        in_enveloping=read_names(in_enveloping, "in_enveloping"),
        variables=None if variables is None else read_names(variables, "variables"),
    )
