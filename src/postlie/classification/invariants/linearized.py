"""The identities of a variety, with a change ν of the operations in them.

The operations μ + tν + t²ξ satisfy an identity modulo t² if dν = 0, where dν is the sum of all
ways to put ν in place of one μ in it. They do so modulo t³ if also dξ + q(ν) = 0, where q(ν) puts
ν in two places. The change of basis 1 + tf adds to ν the failure of f to be a derivation.

For a central extension ν has values in a line on which all operations vanish, so it counts only
in the outermost place.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar
from postlie.classification.invariants.multiplication import Multiplication
from postlie.errors import PostLieError
from postlie.framework.algebras.contraction import Constant, Contraction, constants_of
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.monomials import relations
from postlie.framework.identities.presentation import Monomial
from postlie.framework.linear.terms import Key, Terms

# Before the name of an operation, it stands for ν. No operation's own name has a space.
_NEW = "new "


def _variations(monomial: Monomial, count: int) -> Iterator[Monomial]:
    """The ways to replace `count` of its operations."""
    if isinstance(monomial, str) or not count:
        yield from [monomial] * (not count)
        return
    for own, *inner in product(range(2), *[range(count + 1)] * (len(monomial) - 1)):
        if own + sum(inner) == count:
            for arguments in product(*map(_variations, monomial[1:], inner)):
                yield f"{_NEW * own}{monomial[0]}", *arguments


class Linearized:
    """The identities, with ν in them. Calling it gives d of the cochain that is 1 at one place."""

    def __init__(self, m: Multiplication, variety: Variety, places: list[Key], is_central: bool):
        self._m, self._relations = m, relations(variety.presentation)
        self._is_central = is_central
        spread = sum(len(value) for table in m.tables.values() for value in table.values())
        terms = len(places) * sum(
            (1 + spread // max(m.size * len(m.tables), 1)) ** _depth(len(r.variables), m)
            * len(r.terms)
            for r in self._relations
        )
        limits.enforce("terms", terms, "the expected number of terms in the equations")
        self.images: dict[Key, Terms] = {place: {} for place in places}
        for (*equation, (place,)), c in self.terms({p: ((p,), 1) for p in places}, 1).items():
            self.images[place][*equation] = c

    def __call__(self, place: Key) -> Terms:
        if place not in self.images:
            raise PostLieError(f"the {place[0]} is fixed, so the cochain must be zero on it")
        return self.images[place]

    def terms(self, new: Mapping[Key, tuple[tuple[Key, ...], Scalar]], count: int) -> Terms:
        """With ν in `count` places, given its unknowns and coefficients by place."""
        tables: dict[str, list[Constant]] = defaultdict(list)
        tables |= {name: constants_of(table) for name, table in self._m.tables.items()}
        for (name, *arguments, k), (unknowns, c) in new.items():
            tables[_NEW + name].append((tuple(arguments), k, unknowns, c))
        contraction = Contraction(range(self._m.size), tables)
        found: Terms = {}
        for number, relation in enumerate(self._relations):
            summands = (
                (varied, c)
                for monomial, c in relation.terms.items()
                for varied in _variations(monomial, count)
                if not self._is_central or str(varied[0]).startswith(_NEW)
            )
            value = contraction.value(summands, relation.variables)
            found |= {(number, *key): c for key, c in value.items()}
        return found


def _depth(variables: int, m: Multiplication) -> int:
    """About how many operations a monomial has besides one."""
    return max((variables - 1) // max(max(m.arities.values()) - 1, 1) - 1, 0)
