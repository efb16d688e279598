"""Whether an identity holds in a variety, when its residual is not wanted."""

from collections.abc import Iterator
from itertools import combinations

from postlie.linear.terms import collected
from postlie.presentations.components import Progress
from postlie.presentations.dimensions import Partition, small_shapes
from postlie.presentations.monomials import Sum, difference, homogeneous_parts, substituted
from postlie.presentations.normal_forms import NormalForms
from postlie.presentations.presentation import Identity, Presentation, variables_in


def holds(presentation: Presentation, goal: Identity, progress: Progress | None = None) -> bool:
    """A multilinear sum is zero if it is so at all generators that fill a small multidegree.

    For each irreducible representation occurs in one of those, on even or on odd generators. So
    the multilinear component, which is far larger, is never built.
    """
    even, odd = (NormalForms(presentation, goal.variables, progress, odd=o) for o in (False, True))

    def vanishes(terms: Sum) -> bool:
        names = list(variables_in(next(iter(terms))))
        if len(set(names)) < len(names):
            return not even.reduce(terms.items())
        signed: Sum = {}
        for term, c in terms.items():
            pairs = combinations(map(names.index, variables_in(term)), 2)
            signed[term] = -c if sum(i > j for i, j in pairs) % 2 else c
        wide, tall = small_shapes(len(names))
        return not any(
            free.coordinates(collected((substituted(t, values), c) for t, c in given.items()))
            for free, given, shapes in [(even, terms, wide), (odd, signed, tall)]
            # The largest first, so that a refusal comes early.
            for shape in reversed(shapes)
            for values in _assignments(names, goal.variables, shape)
        )

    return all(map(vanishes, homogeneous_parts(difference(goal))))


def _assignments(
    names: list[str], generators: tuple[str, ...], shape: Partition
) -> Iterator[dict[str, str]]:
    """Each generator is the value of as many names as its entry of `shape` says."""
    if not shape:
        yield {}
        return
    for chosen in combinations(names, shape[0]):
        others = [name for name in names if name not in chosen]
        for values in _assignments(others, generators[1:], shape[1:]):
            yield values | dict.fromkeys(chosen, generators[0])
