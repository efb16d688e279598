"""Algebras of finite dimension in a variety with operators, which can refute an identity.

The free algebra is cut down in two ways: a polynomial in the operators is set to zero, and so is
every product with more of a generator than the goal has. What is left has a finite dimension, and
is built one multidegree at a time, whether or not the identities are homogeneous.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from operator import sub
from typing import NamedTuple

from postlie import limits, work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.identities.components import Multidegree
from postlie.framework.identities.evaluation import Keys, OperationTable, value_at
from postlie.framework.identities.monomials import Sum, relations
from postlie.framework.identities.operators import operator_count
from postlie.framework.identities.presentation import Monomial, Presentation, variables_in
from postlie.framework.linear.span import Span, generic_scalars
from postlie.framework.linear.terms import Key, Terms, collected, linear, multilinear

_MOST_ROOTS = 5
#: A word in the operators, from the outside in, and the product or generator that it acts on.
_Column = tuple[tuple[str, ...], Keys]


class SmallAlgebra(NamedTuple):
    """Structure constants on the keys 0, 1, …, with a vector for each generator."""

    dimension: int
    tables: dict[str, OperationTable]
    generators: dict[str, Terms]


class Model:
    """The generators `names` occur at most as often as `top` says.

    `polynomial` lists the lower coefficients of a monic polynomial. A word in the operators as
    long as its degree is rewritten by it, in terms of the ends of that word.
    """

    def __init__(
        self,
        presentation: Presentation,
        names: Sequence[str],
        top: Multidegree,
        polynomial: Sequence[Scalar],
    ) -> None:
        self._presentation, self._names, self._polynomial = presentation, names, polynomial
        self._relations = relations(presentation)
        self._bases: dict[Multidegree, list[_Column]] = {}
        self._tables: dict[str, defaultdict[Keys, Terms]] = {
            op.name: defaultdict(dict) for op in presentation.operations
        }
        self._operations = {name: partial(multilinear, t) for name, t in self._tables.items()}
        self._generators: dict[str, Terms] = {name: {} for name in names}
        for degree in sorted(product(*(range(d + 1) for d in top)), key=sum)[1:]:
            self._build(degree)

    def value(self, terms: Sum) -> Terms:
        """At the generators."""
        return value_at(terms.items(), self._operations, dict(self._generators.items()))

    def _tuples(self, degree: Multidegree, count: int) -> Iterator[Keys]:
        """The tuples of basis elements whose multidegrees add up to `degree`."""
        if count == 1:
            yield from ((key,) for key in self._bases.get(degree, ()))
            return
        for first in product(*(range(d + 1) for d in degree)):
            if first != degree and (keys := self._bases.get(first)):
                for rest in self._tuples(tuple(map(sub, degree, first)), count - 1):
                    yield from ((key, *rest) for key in keys)

    def _build(self, degree: Multidegree) -> None:
        """First the operations take values in all columns, and then the relations reduce those."""
        operators, tables = self._presentation.operators, self._tables
        places = [
            (op.name, arguments)
            for op in self._presentation.operations
            if op.arity > 1
            for arguments in self._tuples(degree, op.arity)
        ]
        name = self._names[degree.index(1)] if sum(degree) == 1 else None
        roots: list[Keys] = [(name,)] if name else [*places]
        words = [w for n in range(len(self._polynomial)) for w in product(operators, repeat=n)]
        limits.enforce("dimension", len(words) * len(roots) // 5, "the size of a counterexample")
        columns = self._bases[degree] = [(word, root) for word in words for root in roots]
        for operation, arguments in places:
            tables[operation][arguments] = {((), (operation, arguments)): 1}
        for operator, column in product(operators, columns):
            tables[operator][column,] = self._prefixed(operator, column)
        span = self._ideal(degree)
        self._bases[degree] = [column for column in columns if column not in span.rules]
        for operation, arguments in (*places, *product(operators, zip(columns))):
            tables[operation][arguments] = span.remainder(tables[operation][arguments])
        if name:
            self._generators[name] = span.remainder({((), (name,)): 1})

    def _prefixed(self, operator: str, column: _Column) -> Terms:
        word, root = column
        if len(word) + 1 < len(self._polynomial):
            return {((operator, *word), root): 1}
        ends = (word[len(word) - n :] for n in range(len(word) + 1))
        return collected(((end, root), -c) for end, c in zip(ends, self._polynomial, strict=True))

    def _ideal(self, degree: Multidegree) -> Span:
        """The relations at basis elements, and all that the operators make of them."""
        span = Span(self._presentation.ring)
        for relation in self._relations:
            for keys in work.each(self._tuples(degree, len(relation.variables))):
                values: dict[Monomial, Terms] = {
                    x: {key: 1} for x, key in zip(relation.variables, keys, strict=True)
                }
                span.add(value_at(relation.terms.items(), self._operations, values))
        # The list grows while this runs through it.
        for vector in work.each(span.independent):
            for operator in self._presentation.operators:
                span.add(self._operations[operator](vector))
        return span

    def smallest_quotient(self, key: Key) -> SmallAlgebra:
        """Modulo the largest ideal on which the coordinate at `key` vanishes."""
        keys = [key for basis in self._bases.values() for key in basis]
        place = {key: position for position, key in enumerate(keys)}
        # The transposes of the maps of one argument, with basis elements for all others.
        maps: defaultdict[Key, defaultdict[int, Terms]] = defaultdict(partial(defaultdict, dict))
        for name, table in self._tables.items():
            for arguments in (at for at in table if place.keys() >= {*at}):
                for (i, argument), (result, c) in product(
                    enumerate(arguments), table[arguments].items()
                ):
                    others = name, arguments[:i], arguments[i + 1 :]
                    maps[others][place[result]][place[argument]] = c
        forms = Span(self._presentation.ring, [{place[key]: 1}], order=lambda position: -position)
        for form in work.each(forms.independent):
            for transpose in maps.values():
                forms.add(linear(transpose.__getitem__, form))
        kept, basis = [keys[p] for p in forms.pivots[::-1]], forms.basis()[::-1]

        def coordinates(vector: Terms) -> Terms:
            pairs = product(enumerate(basis), vector.items())
            return collected((n, form.get(place[key], 0) * c) for (n, form), (key, c) in pairs)

        tables: dict[str, OperationTable] = {
            op.name: {
                at: value
                for at in product(range(len(kept)), repeat=op.arity)
                if (value := coordinates(self._tables[op.name][tuple(kept[n] for n in at)]))
            }
            for op in self._presentation.operations
        }
        generators = {name: coordinates(x) for name, x in self._generators.items()}
        return SmallAlgebra(len(kept), tables, generators)


def polynomials_to_try(presentation: Presentation, degree: int) -> Iterator[list[Scalar]]:
    """The lower coefficients of polynomials that an operator may well satisfy.

    Their roots are 0, ±1 and ± the coefficients of the identities, such as a weight. An identity
    in one operator and one variable is such a polynomial itself.
    """
    sums = [relation.terms for relation in relations(presentation)]
    field = generic_scalars(presentation.ring)
    for terms in sums if len(presentation.operators) == 1 and degree == 1 else ():
        if all(len([*variables_in(term)]) == 1 for term in terms):
            powers = {operator_count(term): c for term, c in terms.items()}
            if top := max(powers):
                yield [field.divide(powers.get(n, 0), powers[top]) for n in range(top)]
    sizes = dict.fromkeys([1, *(c for terms in sums for c in terms.values())])
    roots = list(dict.fromkeys([0, *(sign * c for c in sizes for sign in (-1, 1))]))[:_MOST_ROOTS]
    choices = [(root,) * degree for root in roots]
    choices += [(0,) * (degree - 1) + (root,) for root in roots[1:] if degree > 1]
    for chosen in choices:
        coefficients: list[Scalar] = [1]
        for root in chosen:
            coefficients = [
                a - root * b for a, b in zip([0, *coefficients], [*coefficients, 0], strict=True)
            ]
        yield coefficients[:-1]
