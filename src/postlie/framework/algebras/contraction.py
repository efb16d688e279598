"""An identity on all tuples of basis elements at once, at the cost of its non-zero terms alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from math import prod
from typing import TypeAlias

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.algebras.algebra import Values
from postlie.framework.algebras.axioms import (
    broken_identity as broken_identity,
    require_identities as require_identities,
)
from postlie.framework.identities.presentation import Monomial, variables_in
from postlie.framework.linear.terms import Key, Terms, collected

Keys: TypeAlias = tuple[Key, ...]
#: One structure constant: the arguments, the key in the value, the unknowns that multiply it, and
#: its coefficient.
Constant: TypeAlias = tuple[Keys, Key, Keys, Scalar]

# The limit on work counts machine steps, and one term takes about this many.
STEPS_PER_TERM = 1_000


def constants_of(values: Values) -> list[Constant]:
    return [(keys, key, (), c) for keys, terms in values.items() for key, c in terms.items()]


class Contraction:
    """Evaluates multilinear monomials in operations that are given by their constants."""

    def __init__(self, basis: Iterable[Key], operations: Mapping[str, list[Constant]]) -> None:
        self._operations = operations
        # By shape: for each key in the value, the coefficients by (arguments, unknowns).
        self._known: dict[Monomial, dict[Key, Terms]] = {"": {k: {((k,), ()): 1} for k in basis}}

    def value(self, summands: Iterable[tuple[Monomial, Scalar]], variables: list[str]) -> Terms:
        """The coefficients by (values of the variables, key in the value, unknowns)."""
        return collected(
            ((tuple([leaves[i] for i in order]), key, unknowns), factor * c)
            for monomial, factor in summands
            for order in [[*map([*variables_in(monomial)].index, variables)]]
            for key, terms in self._of_shape(_shape(monomial)).items()
            for (leaves, unknowns), c in terms.items()
        )

    def _of_shape(self, shape: Monomial) -> dict[Key, Terms]:
        if shape not in self._known:
            parts, constants = [*map(self._of_shape, shape[1:])], self._operations[str(shape[0])]
            choices = [
                [part.get(key, {}).items() for part, key in zip(parts, keys, strict=True)]
                for keys, *_ in constants
            ]
            work = STEPS_PER_TERM * sum(prod(map(len, each)) for each in choices)
            limits.enforce("work", work, "the work of evaluating the identities")
            summands = defaultdict(list)
            for (_, key, unknowns, c), each in zip(constants, choices, strict=True):
                summands[key].append(_products(each, unknowns, c))
            self._known[shape] = {
                key: collected(term for terms in listed for term in terms)
                for key, listed in summands.items()
            }
        return self._known[shape]


def _products(
    choices: Iterable[Iterable[tuple[Key, Scalar]]], own: Keys, factor: Scalar
) -> Iterator[tuple[Key, Scalar]]:
    for chosen in product(*choices):
        leaves: Keys = ()
        unknowns, c = own, factor
        for (more, others), d in chosen:
            leaves, unknowns, c = leaves + more, unknowns + others, c * d
        yield (leaves, unknowns), c


def _shape(monomial: Monomial) -> Monomial:
    return "" if isinstance(monomial, str) else (monomial[0], *map(_shape, monomial[1:]))
