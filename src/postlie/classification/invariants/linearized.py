"""The identities of a variety, with a change ν of the operations in them.

The operations μ + tν + t²ξ satisfy an identity modulo t² if dν = 0, where dν is the sum of all
ways to put ν in place of one μ in it. They do so modulo t³ if also dξ + q(ν) = 0, where q(ν) puts
ν in two places. The change of basis 1 + tf adds to ν the failure of f to be a derivation.

For a central extension ν has values in a line on which all operations vanish, so it counts only
in the outermost place.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import product

import attrs

from postlie import limits, work
from postlie.classification.invariants.cocycles import KernelModulo
from postlie.classification.invariants.lie_theorems import inner_weights
from postlie.classification.invariants.multiplication import Multiplication, PositionTable
from postlie.errors import PostLieError
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.evaluation import Evaluator
from postlie.framework.identities.monomials import relations
from postlie.framework.identities.presentation import Monomial, operations_in
from postlie.framework.lie.lie import LIE
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, collected, linear

# Before the name of an operation, it stands for ν. No operation's own name has a space.
_NEW = "new "


@attrs.frozen(slots=False, eq=False, kw_only=True)
class Linearized:
    """A cochain has terms at the places (operation, positions of the arguments, of the value)."""

    algebra: Multiplication
    variety: Variety
    #: The names of the operations that do not change.
    fixed: tuple[str, ...]
    is_central: bool

    def differential(self, cochain: Terms) -> Terms:
        if changed := [name for name, *_ in cochain if name in self.fixed]:
            raise PostLieError(f"the {changed[0]} is fixed, so the cochain must be zero on it")
        return self._varied(cochain, 1)

    def classes(self) -> KernelModulo:
        """The cocycles, modulo the changes of basis that keep the fixed operations."""
        m = self.algebra
        weights = inner_weights(m, m.size) if self.variety == LIE else [0] * m.size
        values = [0] if self.is_central else weights
        places = [p for p in self._places if sum(weights[i] for i in p[1:-1]) == values[p[-1]]]
        images = self._images_of(places)
        entries = ((a, b) for a, b in m.all_entries() if weights[a] == weights[b])
        changes = self._splittings() if self.is_central else m.defects(entries)
        on_fixed = {
            f: {place: c for place, c in change.items() if place[0] in self.fixed}
            for f, change in changes.items()
        }
        trivial = (linear(changes.__getitem__, f) for f in m.solutions(on_fixed))
        return KernelModulo(m.ring, places, images, trivial)

    def second_order(self, cocycle: Terms) -> tuple[Terms, Terms]:
        """What keeps dξ + q(ν) from being zero, and a ξ that leaves no more than that."""
        numbers = dict(self._numbers)
        square = self._varied(cocycle, 2).items()
        vector = {numbers.setdefault(key, len(numbers)): c for key, c in square}
        # The span is over the algebra's ring, and the cocycle may have further parameters.
        rest = linear(lambda n: self.image.remainder({n: 1}), vector)
        outside = {n: c for n, c in rest.items() if n >= 0}
        return outside, {self._places[~n]: c for n, c in rest.items() if n < 0}

    @cached_property
    def image(self) -> Span:
        """Each row is dξ, with ξ itself in the negative columns."""
        rows = (
            {self._numbers[key]: c for key, c in image.items()} | {~n: 1}
            for n, image in enumerate(self._images)
        )
        return Span.of_equations(self.algebra.ring, rows, last=range(-len(self._places), 0))

    @cached_property
    def _numbers(self) -> dict[Key, int]:
        keys = dict.fromkeys(key for image in self._images for key in image)
        return {key: number for number, key in enumerate(keys)}

    @cached_property
    def _places(self) -> list[Key]:
        size = self.algebra.size
        values = 1 if self.is_central else size
        free = {name: n for name, n in self.algebra.arities.items() if name not in self.fixed}
        count = sum(size**arity * values for arity in free.values())
        limits.enforce("terms", count, "the number of unknowns")
        return [
            (name, *arguments, k)
            for name, arity in free.items()
            for arguments in product(range(size), repeat=arity)
            for k in range(values)
        ]

    def _spread(self) -> int:
        """About how many terms of the equations have a given unknown."""
        m = self.algebra
        branching = 1 + m.count() // max(m.size * len(m.tables), 1)
        monomials = (each for r in relations(self.variety.presentation) for each in r.terms)
        return sum(branching ** max(len([*operations_in(each)]) - 1, 0) for each in monomials)

    @cached_property
    def _images(self) -> list[Terms]:
        return self._images_of(self._places)

    def _images_of(self, places: list[Key]) -> list[Terms]:
        """The differentials of the cochains that are 1 at one place."""
        limits.enforce("terms", len(places) * self._spread(), "the expected size of the equations")
        m, images = self.algebra, [Terms() for _ in places]
        unknown = self._tables({place: n + 1 for n, place in enumerate(places)})
        evaluator = Evaluator(range(m.size), m.tables, unknown)
        for number, (terms, variables) in enumerate(
            work.each([*self._identities(1)], "identities")
        ):
            for at, polynomial in evaluator.equations(terms, variables).items():
                for (label,), c in polynomial.items():
                    images[label - 1][number, at] = c
        return images

    def _varied(self, cochain: Terms, count: int) -> Terms:
        """The identities with this cochain in `count` places."""
        m = self.algebra
        evaluator = Evaluator(range(m.size), {**m.tables, **self._tables(cochain)})
        return {
            (number, at): c
            for number, (terms, variables) in enumerate(self._identities(count))
            for at, c in evaluator.values(terms, variables).items()
        }

    def _tables(self, cochain: Terms) -> Mapping[str, PositionTable]:
        m = self.algebra
        tables = Multiplication.from_constants(m.ring, m.size, m.arities, cochain).tables
        return {_NEW + name: table for name, table in tables.items()}

    def _identities(self, count: int) -> Iterator[tuple[Terms, list[str]]]:
        for relation in relations(self.variety.presentation):
            summands = (
                (varied, c)
                for monomial, c in relation.terms.items()
                for varied in _variations(monomial, count)
                if not self.is_central or str(varied[0]).startswith(_NEW)
            )
            yield collected(summands), relation.variables

    def _splittings(self) -> dict[int, Terms]:
        """The coboundaries of central extensions: each coordinate of the values."""
        found: dict[int, Terms] = {k: {} for k in range(self.algebra.size)}
        for (*start, k), c in self.algebra.terms().items():
            found[k][*start, 0] = c
        return found


def _variations(monomial: Monomial, count: int) -> Iterator[Monomial]:
    """The ways to replace `count` of its operations."""
    if not count:
        yield monomial
    elif not isinstance(monomial, str):
        for own, *inner in product(range(2), *[range(count + 1)] * (len(monomial) - 1)):
            if own + sum(inner) == count:
                name = f"{_NEW}{monomial[0]}" if own else monomial[0]
                for arguments in product(*map(_variations, monomial[1:], inner)):
                    yield name, *arguments
