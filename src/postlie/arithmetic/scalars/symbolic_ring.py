"""Rings with parameters, algebraic numbers and assumptions."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from flint import fmpq_poly
from gmpy2 import mpq

from postlie.arithmetic.scalars.algebraic import (
    Algebraic,
    approximation,
    has_real_rival,
    principal_root,
    real_sign,
    to_flint,
)
from postlie.arithmetic.scalars.conditions import simplified_system
from postlie.arithmetic.scalars.expressions import expression_tree, polynomial_expression
from postlie.arithmetic.scalars.formatting import (
    fraction_tree,
    generator_tree,
    power_tree,
    root_tree,
    tree_text,
)
from postlie.arithmetic.scalars.ideals import Ideal
from postlie.arithmetic.scalars.number_fields import RATIONALS, NumberField
from postlie.arithmetic.scalars.polynomials import Frozen, Polynomial, distinct, frozen, polynomials
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Ring, Scalar, Values
from postlie.arithmetic.scalars.specialization import specialize
from postlie.arithmetic.scalars.survey import Survey, names_in
from postlie.arithmetic.scalars.symbolic import FractionRing, Ratio, Symbolic
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.syntax.nodes import Node

if TYPE_CHECKING:
    from sympy import Expr


class SymbolicRing(FractionRing):
    """Polynomials or rational functions over a number field, perhaps modulo equations.

    Without equations, a ring that assumes something to be non-zero has all rational functions.
    With equations it has the inverses of `nonzero` only, unless it is the field of fractions.
    """

    def __init__(
        self,
        parameters: tuple[str, ...],
        field: NumberField,
        rational_functions: bool,
        equations: tuple[Frozen, ...],
        nonzero: tuple[Frozen, ...],
        restrictions: tuple[object, ...],
    ) -> None:
        self._data = parameters, field, rational_functions, equations, nonzero, restrictions
        self.restrictions = restrictions
        self.parameters, self.rational_functions = parameters, rational_functions
        unit = self._unit("I")
        self.radicals = tuple(tree_text(generator_tree(g, 1, unit)) for g in field.generators)
        self.radicands = tuple(g.radicand for g in field.generators if g.radicand)
        self.space = space = polynomials(parameters, field)
        self._equations = [space.context.from_dict(dict(terms)) for terms in equations]
        self._nonzero = [space.context.from_dict(dict(terms)) for terms in nonzero]
        self.equations = tuple(map(self._free_scalar, self._equations))
        self.nonzero = tuple(map(self._free_scalar, self._nonzero))
        assumed = (
            frozenset(space.key(space.monic(p)) for p in listed)
            for listed in (self._equations, self._nonzero)
        )
        self._identity = (
            parameters,
            field.degree,
            rational_functions,
            *assumed,
            frozenset(restrictions),
        )
        self.is_plain = field.degree == 1 and not equations
        self._hash = hash(self._identity)
        self._included: dict[Ring, bool] = {}
        self.ideal = self._checked_ideal() if equations else Ideal(space)

    def _checked_ideal(self) -> Ideal:
        ideal = Ideal(self.space).saturated(self._assumed_unit, self._equations)
        if ideal.is_everything:
            raise PostLieError(f"no values of the parameters satisfy {self._assumptions()}")
        if self.rational_functions and not ideal.is_surely_prime():
            raise PostLieError(
                f"the solutions of {self._assumptions()} may have several components or multiple "
                "points, so there is no one generic answer; give the equations of one component"
            )
        return ideal

    @cached_property
    def _assumed_unit(self) -> Polynomial:
        return self.space.product(self._nonzero)

    def _free_scalar(self, polynomial: Polynomial) -> Scalar:
        """The polynomial as a scalar of the ring that assumes nothing."""
        return free_ring(self.parameters, self.space.field).wrap(polynomial)

    def parts_of(self, value: Scalar) -> Ratio:
        if isinstance(value, Symbolic):
            return value.parts()
        return self.space.one * to_flint(value), self.space.one

    def lowest_terms(self, value: Scalar) -> Ratio:
        top, bottom = self.parts_of(self.convert(value))
        if bottom == self.space.one:
            return top, bottom
        if self.ideal.basis and self.rational_functions:
            return self.ideal.simplest(top, bottom)
        if self.ideal.basis:
            return self._over_fewest_units(top, bottom)
        return self.space.cancel(top, bottom, fully=True)

    def _over_fewest_units(self, top: Polynomial, bottom: Polynomial) -> Ratio:
        """Start from a power of all of `nonzero`, and drop each factor that the equations can."""
        space, divide = self.space, self.ideal.divide
        top, bottom = divide(top, bottom, self._assumed_unit) or (top, bottom)
        for factor in self._nonzero:
            while (rest := space.cancel(bottom, factor))[1] == space.one and (
                quotient := divide(top, factor, space.one)
            ):
                top, bottom = quotient[0], rest[0]
        return space.cancel(top, bottom, fully=True)

    def canonical_key(self, value: Symbolic) -> Hashable:
        ideal = self._alphabetical
        space = ideal.space
        top, bottom = (space.take(part, self.space) for part in value.parts())
        if bottom.is_one():
            top = ideal.reduce(top)
        elif ideal.basis:
            top, bottom = ideal.simplest(top, bottom)
        else:
            top, bottom = space.cancel(top, bottom, fully=True)
        return space.key(top), space.key(bottom)

    @cached_property
    def _alphabetical(self) -> Ideal:
        space = polynomials(tuple(sorted(self.parameters)), self.space.field)
        return Ideal.generated(space, [space.take(p, self.space) for p in self.ideal.basis])

    def _convert_other(self, value: object) -> Scalar:
        if isinstance(value, str):
            return self.convert(ScalarReader(self).read(value))
        if not isinstance(value, Symbolic):
            # Read in a ring of its own first: SymPy writes sqrt(-2) with sqrt(2) and I.
            survey = Survey(free_ring, self.parameters)
            try:
                with located(f"{quoted(value)} is not in {self}"):
                    return self.convert(survey.read(survey.add(expression_tree(value))))
            except ParseError as error:
                raise OperandError(str(error)) from None
        source = value._ring
        if source is self:
            return value
        parts = source.lowest_terms(value)
        try:
            constrained = source.space.names_in(*source.ideal.basis)
            if source.space.names_in(*parts) & constrained and not self._satisfies(source):
                raise OperandError("it is defined only modulo other equations")
            top, bottom = (self.ideal.reduce(self.space.take(p, source.space)) for p in parts)
            return self.divide(self.wrap(top), self.wrap(bottom))
        except (OperandError, _NoQuotient) as error:
            raise OperandError(f"{quoted(value)} of {source} is not in {self}: {error}") from None

    def named(self, name: str) -> Scalar | None:
        if name in self.parameters:
            return self.wrap(self.ideal.reduce(self.space.variable(name)))
        return self._if_here(Algebraic((1, 0, 1), 1)) if name == "I" else None

    def _if_here(self, value: Algebraic) -> Scalar | None:
        number = self.space.field.element(value)
        if number is None:
            return None
        return self.convert(self.wrap(self.ideal.reduce(self.space.constant(number))))

    def _number(self, value: Scalar) -> fmpq_poly | None:
        """The scalar in the number field, unless it has parameters."""
        top, bottom = self.lowest_terms(value)
        if self.space.degree(top) or self.space.degree(bottom):
            return None
        return next(iter(self.space.coefficients(top).values()), fmpq_poly())

    def sign(self, value: Scalar) -> int | None:
        number = self._number(value)
        return None if number is None else real_sign(self.space.field.algebraic(number))

    def radical(self, value: Scalar, index: int) -> Scalar:
        if (number := self._number(value)) is None:
            raise PostLieError(
                f"a root is taken of a number, not of {quoted(value)}; "
                "use a new parameter with an equation"
            )

        def shown(sign: int = 1) -> str:
            return tree_text(power_tree(self.syntax(sign * self.convert(value)), mpq(1, index)))

        base = self.space.field.algebraic(number)
        if has_real_rival(base, index):
            raise ParseError(
                f"{shown()} is ambiguous: write -{shown(-1)} for the real root, "
                f"or (-1)^(1/{index})*{shown(-1)} for the principal one"
            )
        if (root := self._if_here(principal_root(base, index))) is None:
            raise PostLieError(f"{shown()} is not in {self}")
        return root

    def algebraic(self, value: Algebraic) -> Scalar:
        if (root := self._if_here(value)) is None:
            shown = tree_text(root_tree(value.minimal, value.position))
            raise PostLieError(f"{shown} is not in {self}")
        return root

    def divide(self, numerator: Scalar, denominator: Scalar) -> Scalar:
        numerator, denominator = self.convert(numerator), self.convert(denominator)
        if not denominator:
            raise _NoQuotient("division by zero")
        if not isinstance(denominator, Symbolic):
            return self.convert(numerator * QQ.divide(1, denominator))
        (a, b), (c, d), space = self.parts_of(numerator), denominator.parts(), self.space
        pair: Ratio | None = space.multiply(a, d), c
        if self.ideal.basis and not self.rational_functions and space.degree(c):
            pair = self.ideal.divide(space.multiply(a, d), c, self._assumed_unit)
        if pair is not None:
            quotient = self.fraction(pair[0], space.multiply(b, pair[1]))
            if self.rational_functions or self.nonzero or self.parts_of(quotient)[1] == space.one:
                return self.convert(quotient)
        raise _NoQuotient(
            f"cannot divide {quoted(numerator)} by {quoted(denominator)} in {self}; "
            "declare the divisor as nonzero, or work in ring.fraction_field()"
        )

    # Other rings

    def includes(self, other: Ring) -> bool:
        if not isinstance(other, SymbolicRing):
            return other == QQ
        if other not in self._included:
            self._included[other] = (
                set(other.parameters) <= set(self.parameters)
                and self.space.field.includes(other.space.field)
                and self._satisfies(other)
                and self._has_denominators_of(other)
            )
        return self._included[other]

    def _satisfies(self, other: FractionRing) -> bool:
        """Whether all that is zero in `other` is zero here."""
        try:
            moved = [self.space.take(p, other.space) for p in other.ideal.basis]
        except OperandError:
            return False
        return not any(map(self.ideal.reduce, moved))

    def _has_denominators_of(self, other: SymbolicRing) -> bool:
        if other.rational_functions and not self.rational_functions and not self.equations:
            return False
        if other.rational_functions and other.equations and not self.rational_functions:
            return False
        try:
            for factor in other.nonzero:
                self.divide(1, factor)
        except _NoQuotient:
            return False
        return True

    def fraction_field(self) -> Ring:
        return _shared(self.parameters, self.space.field, bool(self.parameters), *self._data[3:])

    def specialize(self, values: Values) -> tuple[Ring, Callable[[Scalar], Scalar]]:
        return specialize(self, values, free_ring)

    def assuming(
        self,
        equations: Iterable[Scalar],
        nonzero: Iterable[Scalar],
        restrictions: Iterable[object] = (),
        *,
        rational_functions: bool,
    ) -> SymbolicRing:
        space = self.space
        vanishing: dict[str, Frozen] = {}
        units = [part for value in set(nonzero) for part in self.lowest_terms(value)]
        for top, bottom in map(self.lowest_terms, equations):
            units.append(bottom)
            vanishing.setdefault(str(space.monic(top)), frozen(top))
        factors = tuple(map(frozen, self.factors_of(units)))
        is_field = rational_functions or bool(factors and not vanishing)
        is_field = is_field and bool(self.parameters)
        assumed = tuple(vanishing.values()), factors, tuple(dict.fromkeys(restrictions))
        return _shared(self.parameters, space.field, is_field, *assumed)

    def factors_of(self, given: Iterable[Polynomial]) -> list[Polynomial]:
        factors = distinct(factor for p in distinct(given) for factor in self.space.factors(p))
        return sorted(factors, key=self.space.sort_key)

    # Questions about scalars

    def conditions(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        tops = []
        for value in map(self.convert, values):
            top, bottom = self.parts_of(value)
            if self.radicals or self.ideal.basis:
                top, bottom = self.space.cancel(top, bottom, fully=True)
            tops.append(top)
        return tuple(map(self.wrap, simplified_system(tops, self.ideal, self._nonzero)[0]))

    def denominators(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        bottoms = (self.lowest_terms(value)[1] for value in values)
        return tuple(map(self._free_scalar, self.factors_of(bottoms)))

    def _shown(self, value: Scalar) -> Ratio:
        """Like `lowest_terms`, but a polynomial such as one of `equations` stays as it is."""
        if isinstance(value, Symbolic) and value.ring == free_ring(*self._data[:2]):
            return self.space.take(value._top, value.ring.space), self.space.one
        return self.lowest_terms(value)

    def _unit(self, wanted: str) -> str:
        return "sqrt(-1)" if wanted in self.parameters else wanted

    def syntax(self, value: Scalar, *, imaginary_unit: str = "I") -> Node:
        return fraction_tree(self.space, *self._shown(value), self._unit(imaginary_unit))

    def to_sympy(self, value: Scalar) -> Expr:
        top, bottom = (polynomial_expression(self.space, part) for part in self._shown(value))
        return top / bottom

    def to_complex(self, value: Scalar) -> complex:
        if (number := self._number(value)) is None:
            names = ", ".join(sorted(names_in(self.convert(value))))
            raise OperandError(f"{quoted(value)} has no numerical value: specialize {names}")
        if not cmath.isfinite(result := approximation(number, self.space.field.primitive)):
            raise PostLieError("a coefficient is too large for floating point")
        return result

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, SymbolicRing)
            and self._identity == other._identity
            and self.space.field.includes(other.space.field)
        )

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        return _shared, self._data

    def _assumptions(self) -> str:
        relations = [f"{p} = 0" for p in self.equations] + [f"{p} != 0" for p in self.nonzero]
        return ", ".join([*relations, *(_enclosed(str(r)) for r in self.restrictions)])

    def __repr__(self) -> str:
        text = f"QQ({', '.join(self.radicals)})" if self.radicals else "QQ"
        if names := ", ".join(self.parameters):
            text += f"({names})" if self.rational_functions else f"[{names}]"
        return f"{text} with {self._assumptions()}" if any(self._data[3:]) else text


def _enclosed(condition: str) -> str:
    return f"({condition})" if " or " in condition else condition


class _NoQuotient(PostLieError):
    """A division that has no result in the ring."""


@lru_cache(maxsize=128)
def _shared(
    parameters: tuple[str, ...],
    field: NumberField,
    rational_functions: bool,
    equations: tuple[Frozen, ...] = (),
    nonzero: tuple[Frozen, ...] = (),
    restrictions: tuple[object, ...] = (),
) -> SymbolicRing:
    """One object for the same data, since scalars of one object combine the quickest."""
    return SymbolicRing(parameters, field, rational_functions, equations, nonzero, restrictions)


def free_ring(
    parameters: tuple[str, ...], field: NumberField = RATIONALS, rational_functions: bool = False
) -> SymbolicRing:
    """The ring that assumes nothing."""
    return _shared(parameters, field, rational_functions and bool(parameters), (), (), ())
