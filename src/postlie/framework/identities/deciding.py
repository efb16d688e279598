"""Whether an identity holds in a variety, without building a multilinear component."""

from collections.abc import Iterator
from itertools import combinations

from postlie.framework.identities.components import Components, Effort
from postlie.framework.identities.dimensions import Partition, small_shapes
from postlie.framework.identities.monomials import relations, substituted
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import Identity, Presentation, variables_in
from postlie.framework.linear.terms import collected


def counterexample(presentation: Presentation, goal: Identity) -> dict[str, str] | None:
    """Generators for some variables, at which the goal fails if the others are zero.

    Its polarisations are zero if they are so at all generators that fill a small multidegree. For
    each irreducible representation occurs in one of those, on even or on odd generators. If it
    fails only on odd ones, or on sums, then each variable is its own value.
    """
    parts, fails = relations(Presentation(presentation.operations, (goal,))), False
    spare = max((len(part.variables) for part in parts), default=0)
    generators = (*goal.variables, *map(str, range(len(goal.variables), spare)))
    even, odd = (NormalForms(presentation, generators, odd=o) for o in (False, True))
    for part in parts:
        names, signed = part.variables, {}
        for term, c in part.terms.items():
            pairs = combinations(map(names.index, variables_in(term)), 2)
            signed[term] = -c if sum(i > j for i, j in pairs) % 2 else c
        wide, tall = small_shapes(len(names))
        for free, given, shapes in [(even, part.terms, wide), (odd, signed, tall)]:
            # Two generators cost little. Then the largest first, so that a refusal comes early.
            for shape in sorted(shapes, key=lambda shape: (len(shape) > 2, shape)):
                for values in _assignments(names, generators, shape):
                    image = collected((substituted(term, values), c) for term, c in given.items())
                    if free.coordinates(image):
                        found = {(x, values[y]) for x, ys in part.copies.items() for y in ys}
                        if free is even and len(found) == len(part.copies):
                            return dict(found)
                        fails = True
    return {name: name for name in goal.variables} if fails else None


def is_quick(presentation: Presentation, arity: int) -> bool:
    """Whether a multilinear component takes only seconds, judging by those before it."""
    components = Components(presentation, effort := Effort())
    for n in range(1, arity):
        components[(1,) * n]
        if effort.eliminating > 100_000 or effort.work > 500_000:
            return False
    return True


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
