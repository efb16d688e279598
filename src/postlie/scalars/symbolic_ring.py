"""Rings with parameters, square roots and assumptions."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import sympy
from gmpy2 import mpq

from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.scalars.conditions import simplified_system
from postlie.scalars.expressions import expression_tree
from postlie.scalars.factory import Survey
from postlie.scalars.formatting import format_fraction
from postlie.scalars.ideals import Ideal
from postlie.scalars.polynomials import Monomial, Polynomial, from_ground, polynomials
from postlie.scalars.radicals import OTHER_NUMBERS, root_text, split_root
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring, Scalar
from postlie.scalars.specialization import specialize
from postlie.scalars.symbolic import Symbolic

#: Polynomials in a form that hashes and pickles.
_Frozen: TypeAlias = tuple[tuple[tuple[Monomial, mpq], ...], ...]
_Fraction: TypeAlias = tuple[Polynomial, Polynomial]


class SymbolicRing(Ring):
    """Polynomials or rational functions over a number field, perhaps modulo equations.

    Without equations, a ring that assumes something to be non-zero has all rational functions.
    With equations it has the inverses of `nonzero` only, unless it is the field of fractions.
    """

    def __init__(
        self,
        parameters: tuple[str, ...],
        radicands: tuple[int, ...],
        rational_functions: bool,
        equations: _Frozen,
        nonzero: _Frozen,
    ) -> None:
        self._data = parameters, radicands, rational_functions, equations, nonzero
        self.parameters, self.radicands = parameters, radicands
        self.rational_functions = rational_functions
        self.radicals = tuple(root_text(d, self._unit("I")) for d in radicands)
        self.space = space = polynomials(parameters, radicands)
        self._equations = [space.from_terms(dict(terms)) for terms in equations]
        self._nonzero = [space.from_terms(dict(terms)) for terms in nonzero]
        self.equations = tuple(map(self._free_scalar, self._equations))
        self.nonzero = tuple(map(self._free_scalar, self._nonzero))
        monic = frozenset(frozenset(space.terms(space.monic(p)).items()) for p in self._equations)
        self._identity = parameters, radicands, rational_functions, monic, nonzero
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
        return symbolic_ring(self.parameters, self.radicands).wrap(polynomial)

    # Making scalars

    def wrap(self, polynomial: Polynomial) -> Scalar:
        """The scalar of a polynomial in normal form."""
        if len(polynomial) > 1:
            return Symbolic(self, polynomial, None)
        if not polynomial:
            return mpq(0)
        constant = polynomial.get(self.space.ring.zero_monom)
        return Symbolic(self, polynomial, None) if constant is None else from_ground(constant)

    def fraction(self, top: Polynomial, bottom: Polynomial) -> Scalar:
        """The scalar top/bottom, where `bottom` is known to be invertible."""
        space, reduce = self.space, self.ideal.reduce
        if not (top := reduce(top)):
            return mpq(0)
        # Modulo equations, a constant shows only when both parts are in normal form.
        if self.ideal.basis and space.monic(top) == space.monic(reduced := reduce(bottom)):
            bottom = reduced
        top, bottom = space.cancel(top, bottom)
        return self.wrap(reduce(top)) if bottom == space.one else Symbolic(self, top, bottom)

    def _parts(self, value: Scalar) -> _Fraction:
        if isinstance(value, Symbolic):
            return value._parts()
        return self.space.constant(value), self.space.one

    def lowest_terms(self, value: Scalar) -> _Fraction:
        """The canonical numerator and monic denominator that `format` shows."""
        top, bottom = self._parts(self.convert(value))
        if bottom == self.space.one:
            return top, bottom
        if self.ideal.basis and self.rational_functions:
            return self.ideal.simplest(top, bottom)
        if self.ideal.basis:
            return self._over_fewest_units(top, bottom)
        return self.space.cancel(top, bottom, fully=True)

    def _over_fewest_units(self, top: Polynomial, bottom: Polynomial) -> _Fraction:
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
        """What equal scalars of all rings share."""
        ring = self._alphabetical
        top, bottom = (ring.space.take(part, self.space) for part in value._parts())
        if bottom == ring.space.one:
            top = ring.ideal.reduce(top)
        elif ring.ideal.basis:
            top, bottom = ring.ideal.simplest(top, bottom)
        else:
            top, bottom = ring.space.cancel(top, bottom, fully=True)
        return tuple(frozenset(ring.space.terms(part).items()) for part in (top, bottom))

    @cached_property
    def _alphabetical(self) -> SymbolicRing:
        return _shared(tuple(sorted(self.parameters)), *self._data[1:])

    def _convert_irrational(self, value: object) -> Scalar:
        if not isinstance(value, Symbolic):
            # Read in a ring of its own first: SymPy writes sqrt(-2) with sqrt(2) and I.
            survey = Survey(self.parameters)
            try:
                return self.convert(survey.read(survey.add(expression_tree(value))))
            except ParseError as error:
                raise OperandError(f"{quoted(value)} is not in {self}: {error}") from None
        source = value._ring
        if source is self:
            return value
        parts = source.lowest_terms(value)
        try:
            names = set().union(*map(source.space.names_in, parts))
            if names & source.constrained_names and not self._satisfies(source):
                raise OperandError("it is defined only modulo other equations")
            top, bottom = (self.ideal.reduce(self.space.take(p, source.space)) for p in parts)
            return self.divide(self.wrap(top), self.wrap(bottom))
        except (OperandError, _NoQuotient) as error:
            raise OperandError(f"{quoted(value)} of {source} is not in {self}: {error}") from None

    def named(self, name: str) -> Scalar | None:
        if name in self.parameters:
            return self.wrap(self.ideal.reduce(self.space.variable(name)))
        return self.sqrt(-1) if name == "I" and self.space.has_root(-1) else None

    def sqrt(self, value: Scalar) -> Scalar:
        value = self.convert(value)
        if isinstance(value, Symbolic):
            raise PostLieError(
                f"sqrt takes a rational number, not {quoted(value)}; {OTHER_NUMBERS}"
            )
        factor, radicand = split_root(value)
        if not self.space.has_root(radicand):
            raise PostLieError(f"sqrt({self.format(value)}) is not in {self}")
        return self.convert(self.wrap(self.space.from_terms({(radicand, ()): mpq(1)})) * factor)

    def divide(self, numerator: Scalar, denominator: Scalar) -> Scalar:
        numerator, denominator = self.convert(numerator), self.convert(denominator)
        if not denominator:
            raise _NoQuotient("division by zero")
        if not isinstance(denominator, Symbolic):
            return self.convert(numerator * QQ.divide(1, denominator))
        (a, b), (c, d), space = self._parts(numerator), denominator._parts(), self.space
        pair: _Fraction | None = space.multiply(a, d), c
        if self.ideal.basis and not self.rational_functions and space.degree(c):
            pair = self.ideal.divide(space.multiply(a, d), c, self._assumed_unit)
        if pair is not None:
            quotient = self.fraction(pair[0], space.multiply(b, pair[1]))
            if self.rational_functions or self.nonzero or self._parts(quotient)[1] == space.one:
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
                and all(map(self.space.has_root, other.radicands))
                and self._satisfies(other)
                and self._has_denominators_of(other)
            )
        return self._included[other]

    @cached_property
    def constrained_names(self) -> frozenset[str]:
        return frozenset().union(*map(self.space.names_in, self.ideal.basis))

    def _satisfies(self, other: SymbolicRing) -> bool:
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

    def common_ring(self, other: SymbolicRing) -> SymbolicRing:
        """The one of the two rings that includes the other."""
        if self.includes(other):
            return self
        if other.includes(self):
            return other
        raise OperandError(
            f"cannot combine scalars of {self} and of {other}; "
            "convert both to a ring that includes the two"
        )

    def fraction_field(self) -> Ring:
        return _shared(self.parameters, self.radicands, bool(self.parameters), *self._data[3:])

    def specialize(self, values: Mapping[str, object]) -> tuple[Ring, Callable[[Scalar], Scalar]]:
        return specialize(self, values)

    def assuming(
        self, equations: Iterable[Scalar], nonzero: Iterable[Scalar], *, rational_functions: bool
    ) -> SymbolicRing:
        """A ring with these parameters and roots, in which the scalars do or do not vanish."""
        space = self.space
        vanishing: dict[Polynomial, Polynomial] = {}
        factors = set()
        for value in equations:
            top, bottom = self.lowest_terms(value)
            factors.update(space.factors(bottom))
            vanishing.setdefault(space.monic(top), top)
        for value in set(nonzero):
            for part in self.lowest_terms(value):
                factors.update(space.factors(part))
        frozen = [
            tuple(tuple(sorted(space.terms(p).items())) for p in listed)
            for listed in (vanishing.values(), sorted(factors, key=space.sort_key))
        ]
        is_field = rational_functions or bool(factors and not vanishing)
        return _shared(self.parameters, self.radicands, is_field and bool(self.parameters), *frozen)

    # Questions about scalars

    def conditions(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        tops = []
        for value in map(self.convert, values):
            top, bottom = self._parts(value)
            if self.radicands or self.ideal.basis:
                top, bottom = self.space.cancel(top, bottom, fully=True)
            tops.append(top)
        return tuple(map(self.wrap, simplified_system(tops, self.ideal, self._nonzero)))

    def denominators(self, values: Iterable[Scalar]) -> tuple[Scalar, ...]:
        bottoms = {self.lowest_terms(value)[1] for value in values}
        factors = {factor for bottom in bottoms for factor in self.space.factors(bottom)}
        return tuple(map(self._free_scalar, sorted(factors, key=self.space.sort_key)))

    def _shown(self, value: Scalar) -> _Fraction:
        """Like `lowest_terms`, but a polynomial such as one of `equations` stays as it is."""
        free = symbolic_ring(self.parameters, self.radicands)
        if isinstance(value, Symbolic) and value.ring == free:
            return value._parts()
        return self.lowest_terms(value)

    def _unit(self, wanted: str) -> str:
        return "sqrt(-1)" if wanted in self.parameters else wanted

    def format(self, value: Scalar, *, imaginary_unit: str = "I") -> str:
        return format_fraction(self.space, *self._shown(value), self._unit(imaginary_unit))

    def to_sympy(self, value: Scalar) -> Any:
        variables = [*map(sympy.Symbol, self.parameters), *map(sympy.sqrt, self.radicands)]
        top, bottom = (part.as_expr(*variables) for part in self._shown(value))
        return top / bottom

    def to_complex(self, value: Scalar) -> complex:
        top, bottom = self.lowest_terms(value)
        if names := self.space.names_in(top) | self.space.names_in(bottom):
            raise OperandError(
                f"{quoted(value)} has no numerical value: specialize {', '.join(sorted(names))}"
            )
        terms = self.space.terms(top).items()
        return sum((QQ.to_complex(c) * cmath.sqrt(d) for (d, _), c in terms), 0j)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SymbolicRing) and self._identity == other._identity

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared, self._data

    def _assumptions(self) -> str:
        return ", ".join([f"{p} = 0" for p in self.equations] + [f"{p} != 0" for p in self.nonzero])

    def __repr__(self) -> str:
        text = f"QQ({', '.join(self.radicals)})" if self.radicals else "QQ"
        if names := ", ".join(self.parameters):
            text += f"({names})" if self.rational_functions else f"[{names}]"
        return f"{text} with {self._assumptions()}" if self.equations or self.nonzero else text


class _NoQuotient(PostLieError):
    """A division that has no result in the ring."""


@lru_cache(maxsize=128)
def _shared(*data: Any) -> SymbolicRing:
    """One object for the same data, since scalars of one object combine the quickest."""
    return SymbolicRing(*data)


def symbolic_ring(
    parameters: tuple[str, ...], radicands: tuple[int, ...], *, rational_functions: bool = False
) -> SymbolicRing:
    """The ring that assumes nothing. `radicands` come from `radicals.independent`."""
    return _shared(parameters, radicands, rational_functions and bool(parameters), (), ())
