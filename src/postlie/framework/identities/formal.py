"""Expressions in variables and operations, to which no identity has been applied."""

from collections.abc import Callable
from itertools import product
from math import prod

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.identities.presentation import Identity, Monomial, variables_in
from postlie.framework.linear.terms import collected, combination, scaled


@attrs.frozen
class Formal:
    """A combination of monomials. `x @ y` is the operation named "product"."""

    terms: dict[Monomial, Scalar] = attrs.Factory(dict)

    def __add__(self, other: "Formal") -> "Formal":
        return Formal(combination((1, self.terms), (1, other.terms)))

    def __sub__(self, other: "Formal") -> "Formal":
        return self + -other

    def __neg__(self) -> "Formal":
        return -1 * self

    def __rmul__(self, factor: Scalar) -> "Formal":
        return Formal(scaled(self.terms, factor))

    def __matmul__(self, other: "Formal") -> "Formal":
        return operation("product")(self, other)


def variable(name: str) -> Formal:
    return Formal({name: 1})


def operation(name: str) -> Callable[..., Formal]:
    def apply(*arguments: Formal) -> Formal:
        choices = product(*(argument.terms.items() for argument in arguments))
        return Formal(
            collected(((name, *(m for m, _ in c)), prod(k for _, k in c)) for c in choices)
        )

    return apply


def equating(left: Formal, right: Formal, name: str, formula: str) -> Identity:
    """The identity, with its variables in the order in which they first occur."""
    names = dict.fromkeys(
        v for monomial in (*left.terms, *right.terms) for v in variables_in(monomial)
    )
    return Identity((*left.terms.items(),), (*right.terms.items(),), (*names,), name, formula)
