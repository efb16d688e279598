"""Relations that only permute the arguments of one operation, such as commutativity."""

from collections.abc import Iterable
from typing import TypeAlias

from postlie.arithmetic.scalars.ring import Irrational
from postlie.framework.identities.monomials import Relation, Sum, substituted
from postlie.framework.identities.presentation import Monomial, variables_in
from postlie.framework.linear.terms import collected, scaled

#: (p, sign) says that m(x[0], x[1], …) = sign · m(x[p[0]], x[p[1]], …).
Move: TypeAlias = tuple[tuple[int, ...], int]


def _order(monomial: Monomial) -> tuple[list[str], str]:
    return list(variables_in(monomial)), repr(monomial)


class Symmetries:
    """Picks these relations out. Sorting arguments applies them, with no linear algebra."""

    def __init__(self, relations: Iterable[Relation] = ()) -> None:
        self.relations: list[Relation] = []
        self.others: list[Relation] = []
        self._groups: dict[Monomial, list[Move]] = {}
        self._sorted: dict[Monomial, tuple[int, Monomial]] = {}
        for relation in relations:
            (self.relations if self._adopt(relation) else self.others).append(relation)

    def _adopt(self, relation: Relation) -> bool:
        if len(relation.terms) != 2:
            return False
        (s, c), (t, d) = relation.terms.items()
        if isinstance(s, str) or isinstance(t, str) or isinstance(c, Irrational):
            return False
        if s[0] != t[0] or c not in (d, -d) or {*s[1:], *t[1:]} != set(relation.variables):
            return False
        new = (tuple(map([*s[1:]].index, t[1:])), -1 if c == d else 1)
        generators = [*self.moves(s), new]
        group = self._groups[s[0]] = generators[:1]
        seen = set(group)
        for p, sign in group:
            found = {(tuple(p[i] for i in q), sign * other) for q, other in generators} - seen
            seen |= found
            group += sorted(found)
        return True

    def moves(self, monomial: Monomial) -> list[Move]:
        """All the symmetries of the outermost operation, the trivial one first."""
        return self._groups.get(monomial[0]) or [(tuple(range(len(monomial) - 1)), 1)]

    def sort(self, monomial: Monomial) -> tuple[int, Monomial]:
        """A sign, which is 0 for [x, x], and the chosen one of the equal monomials."""
        if isinstance(monomial, str) or not self._groups:
            return 1, monomial
        if monomial not in self._sorted:
            sign, arguments = 1, []
            for factor, argument in map(self.sort, monomial[1:]):
                sign *= factor
                arguments.append(argument)
            forms = [(tuple(arguments[i] for i in p), s) for p, s in self.moves(monomial)]
            best, factor = min(forms, key=lambda form: _order((monomial[0], *form[0])))
            sign *= 0 if (best, -factor) in forms else factor
            self._sorted[monomial] = sign, (monomial[0], *best)
        return self._sorted[monomial]

    def sorted_sum(self, terms: Sum) -> Sum:
        signed = zip(map(self.sort, terms), terms.values(), strict=True)
        return collected((term, sign * c) for (sign, term), c in signed)

    def twins(self, relation: Relation) -> dict[int, int]:
        """For a variable, the last earlier one whose swap with it changes at most the sign."""
        names, terms = relation.variables, self.sorted_sum(relation.terms)

        def swapped(x: str, y: str) -> Sum:
            return self.sorted_sum({substituted(t, {x: y, y: x}): c for t, c in terms.items()})

        alike = (terms, scaled(terms, -1))
        pairs = ((i, j) for j in range(len(names)) for i in range(j))
        return {j: i for i, j in pairs if swapped(names[i], names[j]) in alike}
