"""Polynomials with rational coefficients as plain data, which needs no library to be read."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import TypeAlias

from postlie.display.text import format_sum, format_word
from postlie.scalars.ring import Scalar

#: A monomial lists the numbers of its unknowns in order, with repeats.
Polynomial: TypeAlias = dict[tuple[int, ...], Scalar]

ONE: Polynomial = {(): 1}


def value_of(polynomial: Polynomial, values: Sequence[Scalar] | Mapping[int, Scalar]) -> Scalar:
    return sum(c * prod(values[i] for i in monomial) for monomial, c in polynomial.items())


def text_of(polynomial: Polynomial, names: Sequence[str]) -> str:
    """Text that postlie and Singular both read.

    >>> text_of({(0, 0, 1): -2, (): 1}, ["a", "b"])
    '-2*a^2*b + 1'
    """
    monomials = sorted(polynomial, key=lambda monomial: (-len(monomial), monomial))
    spaced = format_sum(
        (str(polynomial[monomial]), format_word((names[i] for i in monomial), powers=True))
        for monomial in monomials
    )
    return spaced.replace(" ", "*").replace("*+*", " + ").replace("*-*", " - ")
