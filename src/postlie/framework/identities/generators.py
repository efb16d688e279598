"""A few short identities that say as much as many long ones."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from random import Random

from postlie.arithmetic.scalars.rationals import QQ
from postlie.framework.identities.monomials import Rational, Sum, relations, substituted
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import Identity, Monomial, Presentation, variables_in
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.identities.writing import Writer, letters
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import integers, pruned, scaled

#: The matrix entries that may be spent on looking for shorter sums.
_SEARCH = 300_000


def extended(base: Presentation, identities: Iterable[Identity]) -> Presentation:
    return Presentation(base.operations, (*base.identities, *identities))


def few_identities(base: Presentation, sums: Iterable[Sum]) -> tuple[Identity, ...]:
    """Short ones of these sums that imply the rest, given `base`. None of them is redundant.

    Each sum is homogeneous, in variables from `letters`.
    """
    writer, found = Writer(base.operations), list[Sum]()

    def adding(more: Iterable[Sum]) -> Presentation:
        return extended(base, (writer.identity(terms, "") for terms in (*found, *more)))

    for degree, group in groupby(sorted(filter(None, sums), key=_degree), _degree):
        names, symmetries = letters(degree, base.operations), Symmetries(relations(adding([])))
        chosen, free = list[Sum](), NormalForms(adding([]), names)
        for _, equally_long in groupby(sorted(map(symmetries.sorted_sum, group), key=len), len):
            new = (terms for terms in equally_long if free.reduce(terms.items()))
            tidied = {tuple(_tidied(terms, symmetries, names).items()) for terms in new}
            for candidate in sorted(tidied, key=_ugliness):
                if free.reduce(candidate):
                    chosen.append(dict(candidate))
                    free = NormalForms(adding(chosen), names)
        for terms in chosen[-2::-1]:
            others = [other for other in chosen if other is not terms]
            if not NormalForms(adding(others), names).reduce(terms.items()):
                chosen = others
        found += chosen
    numbered = enumerate(found, start=len(base.identities))
    return tuple(writer.identity(terms, f"identity_{i}") for i, terms in numbered)


def _degree(terms: Sum) -> int:
    return len(list(variables_in(next(iter(terms)))))


def _ugliness(terms: Sequence[tuple[Monomial, Rational]]) -> tuple[int, int, int, str]:
    """Of two sums that are equally short, the one with more variables says more."""
    words = [list(variables_in(term)) for term, _ in terms]
    rank = {name: i for i, name in enumerate(dict.fromkeys(words[0]))}
    descents = sum(rank[x] > rank[y] for word in words for x, y in pairwise(word))
    return -len(rank), sum(abs(int(c.numerator)) for _, c in terms), descents, repr(terms)


def _tidied(terms: Sum, symmetries: Symmetries, names: list[str]) -> Sum:
    """With coprime integers, and with variables as nearly in order as the symmetries allow."""

    def renamed(first: Monomial) -> list[tuple[list[str], str, Monomial, Rational]]:
        ranks = {x: chr(ord("a") + i) for i, x in enumerate(Counter(variables_in(first)))}
        result = symmetries.sorted_sum({substituted(t, ranks): c for t, c in terms.items()})
        return sorted((list(variables_in(t)), repr(t), t, c) for t, c in result.items())

    best = min(map(renamed, list(terms)[:4]), key=lambda form: [term[:2] for term in form])
    ranks = {chr(ord("a") + i): name for i, name in enumerate(names)}
    result = {substituted(term, ranks): c for *_, term, c in best}
    whole = dict(zip(result, integers(list(result.values())), strict=True))
    return scaled(whole, -1 if best[0][-1] < 0 else 1)


def short_solutions(rows: list[list[int]], unknowns: Sequence[Monomial]) -> Iterator[Sum]:
    """Sums that span the kernel of a matrix: its reduced bases for several orders of columns."""
    order, random = list(range(len(unknowns))), Random(0)
    sparse = [pruned(dict(enumerate(row))) for row in rows]
    for _ in range(min(20, 1 + _SEARCH // (1 + len(rows) * len(order) + 100 * len(order)))):
        place = {i: -j for j, i in enumerate(order)}
        span = Span(QQ, sparse, order=place.__getitem__)
        for solution in span.solutions(order).values():
            yield {unknowns[i]: -c for i, c in solution.items()}
        # Reduced rows have small entries, which makes the next round quick.
        sparse = span.basis()
        random.shuffle(order)
