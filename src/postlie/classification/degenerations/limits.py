"""The limit of an algebra along a basis that depends on t. Every witness passes through here."""

from collections.abc import Mapping
from typing import NamedTuple

import attrs

from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.arithmetic.solving.factors import coefficients
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.degenerations.orbits import Orbit
from postlie.classification.degenerations.parameters import substitution
from postlie.classification.degenerations.triangular import ConstantPlace
from postlie.classification.invariants.multiplication import Multiplication
from postlie.errors import PostLieError
from postlie.framework.linear.matrices import Matrix, determinant


class NoLimitError(PostLieError):
    """A basis leads to no algebra as t tends to 0."""


class Limit(NamedTuple):
    algebra: Multiplication
    #: It is the limit at all values of the other parameters at which none of these vanishes.
    nonzero: tuple[Scalar, ...]


@attrs.frozen
class Path:
    """A basis and values of parameters, all rational functions in `ring`."""

    #: Its last parameter is t.
    ring: SymbolicRing
    basis: Matrix
    #: Those of the parameters of either algebra that do not stand for themselves.
    values: Mapping[str, Scalar]

    def member(self, orbit: Orbit) -> Multiplication:
        return orbit.algebra.mapped(self.ring, substitution(self.values, self.ring))

    def limit(self, orbit: Orbit) -> Limit:
        """What the orbit's algebra becomes in this basis at t = 0, or a `NoLimitError`."""
        ring, at = self.ring, substitution(self.values, self.ring)
        if not all(units := [*map(at, orbit.nonzero)]):
            raise NoLimitError("the values of the parameters are excluded")
        if not (volume := determinant(ring, self.basis)):
            raise NoLimitError("the vectors are no basis")
        fractions = [ring.lowest_terms(c) for c in (*units, volume)]
        needed = [part for fraction in fractions for part in fraction]
        given = [*self.values.values(), *(c for vector in self.basis for c in vector.values())]
        needed += [ring.lowest_terms(c)[1] for c in given]
        moved = self.member(orbit).in_basis(self.basis)
        for place, c in moved.terms().items():
            needed.append(bottom := ring.lowest_terms(c)[1])
            if not self._by_powers(bottom)[0]:
                raise NoLimitError(f"{spoken_place(place)} is {c}, with a pole")
        lowest = (ring.wrap(next(filter(None, self._by_powers(p)))) for p in needed)
        nonzero = Locus.of(ring, nonzero=lowest).nonzero
        return Limit(moved.mapped(ring, substitution({ring.parameters[-1]: 0}, ring)), nonzero)

    def _by_powers(self, polynomial: Polynomial) -> list[Polynomial]:
        return coefficients(polynomial, len(self.ring.parameters) - 1)


def spoken_place(place: ConstantPlace) -> str:
    *arguments, k = (str(i + 1) for i in place[1:])
    return f"the coefficient of vector {k} in the {place[0]} of the vectors {', '.join(arguments)}"
