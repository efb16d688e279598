"""A curve along which given rational functions tend to zero.

In good coordinates such a curve is x ↦ x tʷ, for integer weights w. Each step here changes one
coordinate, so that a function or one of its factors vanishes or becomes the new coordinate, until
there are weights. The choices are random, and an attempt may fail; the caller checks what it gets.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from operator import itemgetter, mul, sub
from random import Random
from typing import TypeAlias

import attrs

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.solving.factors import (
    coefficients,
    factors_of,
    primitive,
    reduced,
    substituted,
)
from postlie.arithmetic.solving.locus import Locus

CurveWeights: TypeAlias = list[int]

_ROUNDS, _MOST_TERMS = 40, 2_000


@attrs.frozen(eq=False)
class Discrepancy:
    """A function top/bottom that is to tend to zero."""

    top: Polynomial
    bottom: Polynomial
    #: Whether it is the difference from a limit other than zero, so that terms must cancel.
    must_cancel: bool

    def __len__(self) -> int:
        return len(self.top) + len(self.bottom)


@attrs.frozen
class Curve:
    """The curves x ↦ x tʷ through the points of `starts` close all the gaps.

    What `starts` has `solved` leads back to the original coordinates.
    """

    starts: Locus
    weights: CurveWeights


class Attempt:
    """One try. Only the first `moving` parameters of the locus may depend on t."""

    def __init__(
        self,
        locus: Locus,
        moving: int,
        gaps: Iterable[Discrepancy],
        random: Random,
        effort: work.Ration,
    ) -> None:
        self.effort = effort
        self.locus, self.space, self.random = locus, locus.space, random
        self.moving, self.gaps = [*range(moving)], [*gaps]
        #: The coordinates that have been replaced by something small.
        self.replaced: set[int] = set()
        # Making a function vanish exactly gives the plainest curves, but sometimes none.
        self.exactness = random.choice((10, 10, 8, 5, 2))

    def curve(self) -> Curve | None:
        """None if the choices have led nowhere."""
        for _ in work.each(range(3 * len(self.moving) + 1)):
            cancelling = (gap for gap in self._shortest_first() if gap.must_cancel)
            if any(map(self._close, cancelling)):
                continue
            weights, blamed = self._weights()
            if not blamed:
                return self._with_weights(weights)
            if not any(self._shrink(gap) for gap in blamed):
                return None
        return None

    def _shortest_first(self) -> list[Discrepancy]:
        return sorted(self.gaps, key=lambda gap: len(gap) + self.random.randrange(3))

    # Changes of coordinates

    def _close(self, gap: Discrepancy) -> bool:
        """Make the gap zero, or else a coordinate."""
        if self.random.randrange(10) < self.exactness and self._solve(gap, is_exact=True):
            return True
        for x in self._linear_in(gap.top, gap.bottom):
            (b, a), (d, c) = (self._line(p, x) for p in (gap.top, gap.bottom))
            new = self.space.context.gen(x)
            if self._replace(x, new * d - b, a - new * c, gap):
                return True
        return self._solve(gap, is_exact=True)

    def _shrink(self, gap: Discrepancy) -> bool:
        """Do that to one of its factors, which the weights could not make small."""
        is_exact = self.random.randrange(10) < self.exactness
        return self._solve(gap, is_exact) or self._solve(gap, not is_exact) or self._take_root(gap)

    def _solve(self, gap: Discrepancy, is_exact: bool) -> bool:
        for factor in self._factors(gap):
            for x in self._linear_in(factor):
                b, a = self._line(factor, x)
                if self._replace(x, -b if is_exact else self.space.context.gen(x) - b, a, None):
                    return True
        return False

    def _take_root(self, gap: Discrepancy) -> bool:
        """Hold a coordinate at a root of a factor in which nothing else moves."""
        for factor in self._factors(gap):
            if len(free := [x for x in self.moving if factor.degrees()[x]]) == 1:
                gaps = [attrs.evolve(g, top=g.top % factor) for g in self.gaps]
                self.moving.remove(*free)
                self.locus, self.gaps = self.locus.where([factor]), [g for g in gaps if g.top]
                return True
        return False

    def _factors(self, gap: Discrepancy) -> list[Polynomial]:
        found = [p for p in factors_of(self.space, gap.top).values() if len(p) > 1]
        return self.random.sample(found, len(found))

    def _linear_in(self, *polynomials: Polynomial) -> list[int]:
        """The coordinates that can be solved for. Those that are still the original ones first."""
        degrees = [p.degrees() for p in polynomials]
        found = [x for x in self.moving if max(each[x] for each in degrees) == 1]
        return sorted(found, key=lambda x: (x in self.replaced, self.random.random()))

    def _line(self, polynomial: Polynomial, x: int) -> list[Polynomial]:
        return [*coefficients(polynomial, x), 0 * polynomial][:2]

    def _replace(
        self, x: int, top: Polynomial, bottom: Polynomial, closed: Discrepancy | None
    ) -> bool:
        """Put top/bottom for a coordinate, unless the task then becomes impossible."""
        if not (bottom := reduced(self.space, bottom)):
            return False
        gaps = []
        for gap in self.gaps:
            power = max(gap.top.degrees()[x], gap.bottom.degrees()[x])
            self.effort.spend(len(gap) * int(len(top) + len(bottom)) ** min(int(power), 2))
            pair = substituted((gap.top, gap.bottom), x, top, bottom)
            above, below = primitive(tuple(reduced(self.space, p) for p in pair))
            if not below or len(above) > _MOST_TERMS or (above and self._is_stuck(above, below)):
                return False
            if above:
                # A single term is made small by its weight alone.
                must_cancel = gap.must_cancel and gap is not closed and len(above) > 1
                gaps.append(Discrepancy(above, below, must_cancel))
        locus = self.locus.substituting(x, top, bottom).where(units=[bottom])
        if any(p.is_constant() for p in locus.zeros):
            return False
        self.locus, self.gaps = locus, gaps
        self.replaced.add(x)
        return True

    def _is_stuck(self, top: Polynomial, bottom: Polynomial) -> bool:
        return top.is_constant() and not any(bottom.degrees()[x] for x in self.moving)

    # Weights

    def _weights(self) -> tuple[CurveWeights, list[Discrepancy]]:
        """Weights under which every gap shrinks, or else the gaps that stood most in the way.

        They are found as by a perceptron: each gap that does not shrink pushes them its way.
        """
        demands = [demand for gap in self.gaps for demand in self._demands(gap)]
        weights, blame = [0] * len(self.moving), Counter[Discrepancy]()
        for turn in range(_ROUNDS):
            self.effort.spend(sum(map(len, self.gaps)) * len(weights) // 4)
            before = blame.total()
            for gap, demand in demands:
                if (push := demand.push(weights, is_late=2 * turn >= _ROUNDS)) is not None:
                    push = push if any(push) else demand.some_push(self.random)
                    weights = [w + step for w, step in zip(weights, push, strict=True)]
                    blame[gap] += 1
            if blame.total() == before:
                return _smallest(weights, [demand for _, demand in demands]), []
        return weights, sorted(blame, key=lambda gap: -blame[gap] * (1 + self.random.random()))

    def _demands(self, gap: Discrepancy) -> list[tuple[Discrepancy, "_Demand"]]:
        tops, bottoms = map(self._exponents, (gap.top, gap.bottom))
        if len(tops) == 1 and tops == bottoms:
            return []
        if not gap.must_cancel or len(tops) == 1:
            return [(gap, _Demand(tops, bottoms, 1))]
        # No coordinate could be solved for. Two terms get the weight at which they can cancel.
        first, second = self.random.sample(tops, 2)
        demands = (tops, bottoms), ([first], [second]), ([second], [first])
        return [(gap, _Demand(above, below, 0)) for above, below in demands]

    def _exponents(self, polynomial: Polynomial) -> list[tuple[int, ...]]:
        return sorted({tuple(int(m[x]) for x in self.moving) for m in polynomial.monoms()})

    def _with_weights(self, found: CurveWeights) -> Curve:
        placed = dict(zip(self.moving, found, strict=True))
        weights = [placed.get(x, 0) for x in range(self.space.context.nvars())]
        zeros, units = [], [_lowest(p, weights)[1] for p in self.locus.units.values()]
        for gap in self.gaps:
            (above, top), (below, bottom) = _lowest(gap.top, weights), _lowest(gap.bottom, weights)
            zeros += [top] if above == below else []
            units.append(bottom)
        return Curve(self.locus.only([*self.locus.zeros, *zeros], {}, units), weights)


@attrs.frozen
class _Demand:
    """The lowest weight among `tops` is to exceed that among `bottoms` by at least `margin`."""

    tops: list[tuple[int, ...]]
    bottoms: list[tuple[int, ...]]
    margin: int

    def push(self, weights: CurveWeights, is_late: bool = False) -> CurveWeights | None:
        """The direction in which the weights should change, unless it is met.

        Any term of the denominator may become its lowest. If several are level, a late push takes
        the last of them, which lets a coordinate tend to infinity.
        """
        above, top = min((sum(map(mul, weights, m)), m) for m in self.tops)
        level = [(sum(map(mul, weights, m)), m) for m in self.bottoms]
        below, bottom = min(level[::-1] if is_late else level, key=itemgetter(0))
        if above >= below + self.margin:
            return None
        return [a - b for a, b in zip(top, bottom, strict=True)]

    def some_push(self, random: Random) -> CurveWeights:
        """For when the lowest terms are alike, as in 1/(x + 1), so that another must take over."""
        return [*map(sub, random.choice(self.tops), random.choice(self.bottoms))]


def _smallest(weights: CurveWeights, demands: Sequence[_Demand]) -> CurveWeights:
    """Move one weight after another towards zero, while all demands stay met."""
    for i in [*range(len(weights))] * 3:
        for value in sorted(range(1 - abs(weights[i]), abs(weights[i])), key=abs):
            tried = [*weights[:i], value, *weights[i + 1 :]]
            if all(demand.push(tried) is None for demand in demands):
                weights = tried
                break
    return weights


def _lowest(polynomial: Polynomial, weights: CurveWeights) -> tuple[int, Polynomial]:
    """The lowest weight of a term, and the sum of the terms that have it."""
    terms = [(sum(map(mul, weights, m)), m, c) for m, c in polynomial.terms()]
    lowest = min(weight for weight, _, _ in terms)
    return lowest, polynomial.context().from_dict({m: c for w, m, c in terms if w == lowest})
