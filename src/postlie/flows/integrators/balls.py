"""Numbers that are known only to within a radius, as the entries of a published method are.

A ball adds and multiplies with balls and with exact scalars, so the code for exact weights serves
for both. Its centre is just what that code would give for the centres alone.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Literal, TypeAlias

import attrs
from gmpy2 import mpq

from postlie.arithmetic.scalars.algebraic import approximation
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.arithmetic.scalars.symbolic import Symbolic
from postlie.errors import PostLieError

#: A rational, or infinity where nothing bounds a parameter's effect.
UpperBound: TypeAlias = Scalar
Standing: TypeAlias = Literal["met", "fails", "unclear"]

_ROUNDED_UP = 1 + mpq(1, 2**40)


@attrs.define(eq=False)
class Ball:
    """All scalars that differ from `centre` by less than `radius`. It compares by its centre."""

    centre: Scalar
    radius: UpperBound

    def __add__(self, other: Scalar) -> Ball:
        if type(other) is Ball:
            return Ball(self.centre + other.centre, self.radius + other.radius)
        return Ball(self.centre + other, self.radius) if other else self

    def __mul__(self, other: Scalar) -> Scalar:
        if type(other) is not Ball:
            return Ball(self.centre * other, self.radius * magnitude(other)) if other else 0
        radius = self.radius * (magnitude(other.centre) + other.radius)
        if self.centre:
            radius += magnitude(self.centre) * other.radius
        return Ball(self.centre * other.centre, radius)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Ball:
        return Ball(-self.centre, self.radius)

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __pow__(self, exponent: int) -> Scalar:
        size = magnitude(self.centre)
        radius = (size + self.radius) ** exponent - size**exponent if size < math.inf else size
        return Ball(self.centre**exponent, radius) if exponent else 1

    def __bool__(self) -> bool:
        return bool(self.centre)

    def __eq__(self, other: object) -> bool:
        return bool(self.centre == centre(other))

    def __hash__(self) -> int:
        return hash(self.centre)


def centre(value: Scalar) -> Scalar:
    return value.centre if type(value) is Ball else value


def radius(value: Scalar) -> UpperBound:
    return value.radius if type(value) is Ball else 0


def are_exact(values: Iterable[Scalar]) -> bool:
    return Ball not in map(type, values)


def magnitude(value: Scalar) -> UpperBound:
    """At least |value|. For a polynomial that is the sum over its coefficients."""
    if type(value) is not Symbolic:
        return abs(value)
    (top, bottom), space = value.ring.lowest_terms(value), value.ring.space
    if space.degree(bottom) or (value.ring.equations and space.degree(top)):
        return math.inf
    numbers = space.coefficients(top).values()
    sizes = (abs(approximation(c, space.field.primitive)) for c in numbers)
    return _ROUNDED_UP * sum(mpq(*size.as_integer_ratio()) for size in sizes)


def reciprocal(value: Scalar, ring: Ring) -> Scalar:
    inverse = ring.divide(1, centre(value))
    if type(value) is not Ball:
        return inverse
    if (share := value.radius * (size := magnitude(inverse))) == math.inf:
        return Ball(inverse, share)
    if share >= 1:
        raise PostLieError("a divisor has too few digits to be told from zero")
    return Ball(inverse, size * share / (1 - share))


def on_balls(homomorphism: Callable[[Scalar], Scalar]) -> Callable[[Scalar], Scalar]:
    """A map of rings, such as `convert`, that moves the centres of balls as well."""

    def image(value: Scalar) -> Scalar:
        if type(value) is not Ball:
            return homomorphism(value)
        bound = value.radius
        if type(x := value.centre) is Symbolic:
            # The radius bounds the coefficients of an error that has the same degree.
            ring, top = x.ring, x.ring.lowest_terms(x)[0]
            sizes = (magnitude(homomorphism(ring.named(name))) for name in ring.space.names_in(top))
            bound *= max([1, *sizes]) ** ring.space.degree(top)
        return Ball(homomorphism(x), bound)

    return image


def may_vanish(value: Scalar) -> bool:
    return not value or (type(value) is Ball and magnitude(value.centre) < value.radius)


def standing(defect: Scalar, scale: Scalar, order: int) -> Standing:
    """What the digits say of a condition whose two sides are about as large as `scale`.

    It surely fails if no numbers in the balls meet it. Otherwise it counts as met only if the
    defect is small: the best methods miss their first condition by about 2⁻ⁿ at the order n.
    """
    if not defect:
        return "met"
    if not may_vanish(defect):
        return "fails"
    return "met" if magnitude(defect.centre) * 2 ** (order + 3) <= scale else "unclear"


class Centres(tuple[Scalar, ...]):
    """A row as users get it. It remembers its balls, for a method that is built from it."""

    balls: tuple[Scalar, ...]


def exported_row(row: Iterable[Scalar]) -> tuple[Scalar, ...]:
    balls = tuple(row)
    if are_exact(balls):
        return tuple(map(exported, balls))
    centres = Centres(exported(centre(x)) for x in balls)
    centres.balls = balls
    return centres
