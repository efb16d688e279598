"""Match the weight spaces of two algebras in which maximal tori of derivations are diagonal.

All maximal tori are conjugate. So if there is an isomorphism, there is one that sends each weight
space onto a weight space, and its matrix has few entries.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise, starmap
from typing import TypeAlias

import attrs

from postlie import work
from postlie.classification.invariants.good_basis import Rebased
from postlie.classification.isomorphisms.characteristic import Adapted, Characteristic
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, collected, combination

#: The name of an operation, and the numbers of the weight spaces of its arguments and its value.
Link: TypeAlias = tuple[Key, ...]
#: For each weight space of one algebra, the number of one of the other.
Matching: TypeAlias = dict[int, int]

_WORK_OF_A_TRIAL = 2_000


@attrs.frozen(slots=False, eq=False)
class Grading:
    """The weight spaces of a basis, and what an isomorphism keeps of them."""

    basis: Rebased
    #: Further links that a matching must keep.
    marks: frozenset[Link] = frozenset()

    @cached_property
    def spaces(self) -> list[list[int]]:
        return self.basis.algebra.weight_spaces()

    @cached_property
    def weights(self) -> list[Terms]:
        weights = self.basis.algebra.weights()
        return [collected(enumerate(weights[space[0]])) for space in self.spaces]

    @cached_property
    def vectors(self) -> tuple[list[Terms], ...]:
        """Lists with a vector for each space, whose linear relations an isomorphism keeps.

        They are the weights, and for each way to multiply the trace on the space, as a function
        of the other arguments.
        """
        m, number = self.basis.algebra, self._numbers
        summands = defaultdict(list)
        for (name, *arguments, k), c in m.terms().items():
            for at in (at for at, i in enumerate(arguments) if i == k):
                summands[name, at, number[k]].append(((*arguments[:at], *arguments[at + 1 :]), c))
        traces = (
            [collected(summands[name, at, n]) for n in range(len(self.spaces))]
            for name, arity in m.arities.items()
            for at in range(arity)
        )
        return self.weights, *traces

    @cached_property
    def links(self) -> list[set[Link]]:
        """For each space, the products that are not zero and involve it."""
        number, found = self._numbers, [set[Link]() for _ in self.spaces]
        terms = self.basis.algebra.terms()
        for link in {(name, *(number[i] for i in places)) for name, *places in terms} | self.marks:
            for n in link[1:]:
                found[n].add(link)
        return found

    @cached_property
    def kinds(self) -> list[Key]:
        """For each space its dimension, and how often it stands at each place of a link."""
        places = (
            Counter((link[0], *(k == n for k in link[1:])) for link in links)
            for n, links in enumerate(self.links)
        )
        return [(len(x), frozenset(c.items())) for x, c in zip(self.spaces, places, strict=True)]

    @cached_property
    def _numbers(self) -> dict[int, int]:
        return {i: n for n, space in enumerate(self.spaces) for i in space}

    @cached_property
    def order(self) -> list[int]:
        """An order of the spaces in which wrong choices show early.

        Next comes one whose weight the earlier ones determine, or else the best linked to them.
        """
        span, found = Span(self.basis.algebra.ring), dict[int, None]()

        def priority(n: int) -> tuple[int, ...]:
            near = sum(any(k in found and self.weights[k] for k in x[1:]) for x in self.links[n])
            return bool(near), -len(self.spaces[n]), len(self.links[n]), near

        while rest := [n for n in range(len(self.spaces)) if n not in found]:
            known = [n for n in rest if not span.remainder(self.weights[n])]
            if not known:
                span.add(self.weights[max(rest, key=priority)])
            found |= dict.fromkeys(known)
        return [*found]

    def adapted(self, order: Iterable[int]) -> Adapted:
        """With the spaces in this order, as the blocks of a block diagonal matrix."""
        spaces = [self.spaces[n] for n in order]
        moved = self.basis.then([{i: 1} for space in spaces for i in space])
        layers = [*starmap(range, pairwise(accumulate(map(len, spaces), initial=0)))]
        invariants = Characteristic(moved.algebra, moved.algebra)
        return Adapted(invariants, moved.vectors, moved.back, layers, is_graded=True)


def matchings(g: Grading, h: Grading) -> Iterator[Matching]:
    """All that keep the dimensions, the links and the linear relations."""
    if Counter(g.kinds) != Counter(h.kinds):
        return
    order, images, used = g.order, Matching(), set[int]()
    recipes = [_recipes(Span(g.basis.algebra.ring), vectors, order) for vectors in g.vectors]

    def choices(n: int) -> Iterator[int]:
        """The spaces that can be the image of n, given the images of those before it."""
        wanted = [
            (vectors, combination(*((c, vectors[images[k]]) for k, c in recipe[n].items())))
            for vectors, recipe in zip(h.vectors, recipes, strict=True)
            if n in recipe
        ]
        closed = [link for link in g.links[n] if all(k == n or k in images for k in link[1:])]
        for m in range(len(order)):
            if m not in used and h.kinds[m] == g.kinds[n] and all(v[m] == x for v, x in wanted):
                work.tick(_WORK_OF_A_TRIAL)
                moved = {(link[0], *(images.get(k, m) for k in link[1:])) for link in closed}
                if moved == {x for x in h.links[m] if all(k == m or k in used for k in x[1:])}:
                    yield m

    def extended() -> Iterator[Matching]:
        if len(images) == len(order):
            yield dict(images)
            return
        for m in choices(n := order[len(images)]):
            images[n] = m
            used.add(m)
            yield from extended()
            used.remove(images.pop(n))

    yield from extended()


def _recipes(span: Span, vectors: Sequence[Terms], order: list[int]) -> dict[int, Terms]:
    """The vectors that depend on those before them in the order, as combinations of those."""
    span.extend(vectors[n] for n in order)
    return {
        order[max(relation)]: {order[k]: -c for k, c in relation.items() if k < max(relation)}
        for relation in span.relations
    }
