"""Sums of monomials to which no identity is applied: their arithmetic and their polarisation."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import count, permutations, product
from math import factorial, prod
from typing import TypeAlias

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.framework.identities.presentation import Identity, Monomial, Presentation, variables_in
from postlie.framework.linear.terms import collected, combination, scaled

Rational: TypeAlias = int | mpq
Sum: TypeAlias = dict[Monomial, Scalar]


def quotient(numerator: Scalar, denominator: Scalar) -> Scalar:
    """Of two scalars of a field. An integer stays an `int`, which is quicker."""
    if isinstance(numerator, Irrational) or isinstance(denominator, Irrational):
        return numerator / denominator
    value = mpq(numerator, denominator)
    return int(value.numerator) if value.denominator == 1 else value


def difference(identity: Identity) -> Sum:
    """Left minus right."""
    return collected([*identity.left, *((term, -c) for term, c in identity.right)])


def substituted(monomial: Monomial, values: Mapping[str, Monomial]) -> Monomial:
    if isinstance(monomial, str):
        return values.get(monomial, monomial)
    return (monomial[0], *[substituted(argument, values) for argument in monomial[1:]])


def homogeneous_parts(terms: Sum) -> list[Sum]:
    parts: dict[tuple[str, ...], Sum] = {}
    for term, c in terms.items():
        parts.setdefault(tuple(sorted(variables_in(term))), {})[term] = c
    return list(parts.values())


@attrs.frozen(eq=False)
class Relation:
    """A multilinear sum that vanishes: the polarisation of a homogeneous part of an identity."""

    terms: Sum
    #: The position of that identity.
    source: int
    #: The variables that stand for each of the identity's variables.
    copies: dict[str, tuple[str, ...]]

    @property
    def variables(self) -> list[str]:
        return [copy for copies in self.copies.values() for copy in copies]


def relations(presentation: Presentation) -> list[Relation]:
    """Multilinear relations that say the same as the identities, in characteristic zero."""
    return [
        _polarised(part, source, identity.variables)
        for source, identity in enumerate(presentation.identities)
        for part in homogeneous_parts(difference(identity))
    ]


def _polarised(part: Sum, source: int, variables: Iterable[str]) -> Relation:
    degrees = Counter(variables_in(next(iter(part))))
    size = len(part) * prod(map(factorial, degrees.values()))
    limits.enforce("terms", size * degrees.total(), "the length of a polarised identity")
    taken, copies = {*variables, *degrees}, {}
    for name in dict.fromkeys([*variables, *degrees]):
        fresh = (copy for i in count(1) if (copy := f"{name}{i}") not in taken)
        if degree := degrees[name]:
            copies[name] = (name,) if degree == 1 else tuple(next(fresh) for _ in range(degree))
            taken.update(copies[name])

    def spread(term: Monomial, supply: Mapping[str, Iterator[str]]) -> Monomial:
        if isinstance(term, str):
            return next(supply[term])
        return (term[0], *[spread(argument, supply) for argument in term[1:]])

    terms = collected(
        (spread(term, dict(zip(copies, map(iter, orders), strict=True))), c)
        for orders in product(*map(permutations, copies.values()))
        for term, c in part.items()
    )
    return Relation(terms, source, copies)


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
