"""A table with polynomial constants as a combination of a few rational tables.

If m = Σ bⱼ mⱼ with monomials bⱼ in the parameters and roots, then an identity in m is a list of
rational identities in the mⱼ, one for each monomial of its value. On a dense table that is far
quicker than arithmetic with polynomials.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from typing import Self

import attrs

from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing
from postlie.framework.identities.presentation import Monomial
from postlie.framework.linear.terms import Key, Terms, collected

#: With more parts, there are too many products of them.
_MOST_PARTS = 6


@attrs.frozen
class RationalParts:
    ring: FractionRing
    #: The rational tables, under names of their own.
    tables: dict[str, dict[tuple[Key, ...], Terms]]
    #: For each operation, the names of its parts with their monomials.
    factors: dict[str, dict[str, Scalar]]

    @classmethod
    def of(
        cls, ring: FractionRing, tables: Mapping[str, Mapping[tuple[Key, ...], Terms]]
    ) -> Self | None:
        """`None` if there are denominators, or too many parts."""
        parts = cls(ring, {}, {name: {} for name in tables})
        for name, table in tables.items():
            factors = parts.factors[name]
            for at, key, c in ((keys, *item) for keys in table for item in table[keys].items()):
                if (coordinates := parts._coordinates(c)) is None or len(factors) > _MOST_PARTS:
                    return None
                for exponents, number in coordinates.items():
                    if (part := f"{name} {exponents}") not in factors:
                        factors[part] = ring.wrap(ring.space.context.from_dict({exponents: 1}))
                        parts.tables[part] = defaultdict(dict)
                    parts.tables[part][at][key] = number
        return parts

    def sums(self, terms: Mapping[Monomial, Scalar]) -> list[Terms] | None:
        """Rational sums in the parts, which all vanish exactly where this one does."""
        sums = defaultdict(list)
        for term, c in terms.items():
            for monomial, factor in self._expanded(term):
                if (coordinates := self._coordinates(c * factor)) is None:
                    return None
                for exponents, number in coordinates.items():
                    sums[exponents].append((monomial, number))
        return list(map(collected, sums.values()))

    def _expanded(self, monomial: Monomial) -> Iterator[tuple[Monomial, Scalar]]:
        if isinstance(monomial, str):
            yield monomial, 1
            return
        outermost = self.factors[str(monomial[0])].items()
        for choice in product(outermost, *map(self._expanded, monomial[1:])):
            yield tuple(part for part, _ in choice), prod(factor for _, factor in choice)

    def _coordinates(self, scalar: Scalar) -> Terms | None:
        top, bottom = self.ring.lowest_terms(scalar)
        return (
            {exponents: from_flint(c) for exponents, c in top.terms()} if bottom.is_one() else None
        )
