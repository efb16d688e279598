"""The one form that every family of methods takes, closed under composition and adjoints."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import Protocol, Self, TypeAlias, TypeVar

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display import boxes
from postlie.display.boxes import Block, Either, Equations, Fence, Glyphs, Line, Rows, Scripts
from postlie.display.names import name_formula
from postlie.flows.integrators.balls import (
    are_exact,
    centre,
)
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.framework.linear.terms import pruned

#: One weight for each stage. It stands for the exponential of Σ weight · K.
StageRow: TypeAlias = tuple[Scalar, ...]
#: Exponentials, first applied first.
Exponentials: TypeAlias = tuple[StageRow, ...]


class Parametrised(Protocol):
    """What order conditions need of a method, to put their solutions into it."""

    @property
    def _theory_ring(self) -> Ring: ...
    def _row_sums(self) -> dict[str, Scalar]: ...
    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self: ...


M = TypeVar("M", bound=Parametrised)


@attrs.frozen
class Scheme:
    """Kᵢ = dexp⁻¹(U, Yᵢ ▷ f), where Yᵢ is the path of stage i and exp(U) is its last factor.

    Stage i cuts dexp⁻¹ after `commutators[i]` brackets. The step is the path `update`.
    """

    ring: Ring
    stages: tuple[Exponentials, ...]
    update: Exponentials
    commutators: tuple[int, ...]

    @classmethod
    def of(
        cls,
        ring: Ring,
        stages: Sequence[Exponentials],
        update: Exponentials,
        commutators: Iterable[int],
    ) -> Scheme:
        """The scheme without its zero exponentials."""
        kept = [n if p and any(p[-1]) else 0 for p, n in zip(stages, commutators, strict=True)]
        *paths, last = (tuple(filter(any, path)) for path in (*stages, update))
        return cls(ring, tuple(paths), last, tuple(kept))

    def entries(self) -> list[Scalar]:
        return [entry for path in (*self.stages, self.update) for row in path for entry in row]

    def total(self, path: Exponentials) -> StageRow:
        """The one exponential that a path is when the bracket vanishes."""
        return tuple(sum(row[j] for row in path) for j in range(len(self.stages)))

    def blocks(self) -> list[range]:
        """The shortest runs of stages that can be solved one after the other."""
        found, start, stop = [], 0, 0
        for index, path in enumerate(self.stages):
            stop = max(stop, index + 1, _reach(path))
            if stop == index + 1:
                found.append(range(start, stop))
                start = stop
        return found

    def is_explicit(self, block: range) -> bool:
        """Whether each of these stages uses earlier stages only."""
        return all(_reach(self.stages[index]) <= index for index in block)

    def mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Scheme:
        *stages, update = self._rewritten(lambda row: tuple(map(homomorphism, row)))
        return Scheme.of(ring, stages, update, self.commutators)

    def centred(self) -> Scheme:
        """With each ball taken as exact."""
        return self if are_exact(self.entries()) else self.mapped(self.ring, centre)

    def _rewritten(self, rewrite: Callable[[StageRow], StageRow]) -> list[Exponentials]:
        return [tuple(map(rewrite, path)) for path in (*self.stages, self.update)]

    def then(self, other: Scheme) -> Scheme:
        """Every path of the second step starts where the first step ends."""
        *early, first = self._rewritten(lambda row: row + (0,) * len(other.stages))
        *late, second = other._rewritten(lambda row: (0,) * len(self.stages) + row)
        stages = (*early, *(first + path for path in late))
        return Scheme(self.ring, stages, first + second, self.commutators + other.commutators)

    def adjoint(self) -> Scheme:
        """Walk the update backwards to the end of the step, and from there the negated stages."""
        *paths, update = self._rewritten(lambda row: row[::-1])
        stages = []
        for path, commutators in zip(paths, self.commutators, strict=True):
            walk = update[::-1] + tuple(tuple(-entry for entry in row) for row in path)
            # dexp⁻¹ refers to the last exponential, which then has to stay as it is.
            stages.append(_merged(walk[:-1]) + walk[-1:] if commutators else _merged(walk))
        return Scheme(self.ring, tuple(stages[::-1]), update[::-1], self.commutators[::-1])


def _reach(path: Exponentials) -> int:
    """How many of the first stages it takes to include all that a path uses."""
    return max((j + 1 for row in path for j, entry in enumerate(row) if entry), default=0)


def _merged(path: Exponentials) -> Exponentials:
    """Join neighbouring exponentials whose weights are proportional, since they commute."""
    kept: list[StageRow] = []
    for row in path:
        if kept and _are_proportional(kept[-1], row):
            row = tuple(a + b for a, b in zip(kept.pop(), row, strict=True))
        if any(row):
            kept.append(row)
    return tuple(kept)


def _are_proportional(left: StageRow, right: StageRow) -> bool:
    pairs = combinations(zip(left, right, strict=True), 2)
    return not any(a * d - b * c for (a, b), (c, d) in pairs)


_FIELD = name_formula("f")
_DEXP_INVERSE = Glyphs("dexp"), Scripts(above=(boxes.NEGATIVE, boxes.ONE))


class _Stages(Module):
    """The span of K1, K2, …, in which the exponents lie."""

    def basis(self, degree: int) -> range:
        return range(1, degree + 1)

    def name_of(self, key: int) -> str:
        return f"K{key}"


def stage_table(scheme: Scheme) -> Block:
    span = _Stages(ring=scheme.ring)

    def exponents(path: Exponentials) -> list[Element]:
        return [span.wrap_terms(pruned(dict(enumerate(row, 1)))) for row in path]

    rows, sides = [], []
    for i, path in enumerate(map(exponents, scheme.stages), 1):
        rows.append((f"stage {i}:", _flow(path)))
        sides.append((name_formula(f"K{i}"), _stage(path, scheme.commutators[i - 1])))
    step = _flow(exponents(scheme.update))
    equations = Equations((*sides, ((*name_formula("Psi"), *_fenced(*_FIELD)), step)), columns=1)
    return Either(text=[Rows([*rows, ("update:", step)])], typeset=[equations])


def _fenced(*parts: object) -> Line:
    return Fence("("), *parts, Fence(")")


def _flow(exponents: list[Element]) -> Line:
    factors = ((boxes.TIMES, Glyphs("exp"), *_fenced(exponent)) for exponent in exponents)
    return sum(factors, Line())[1:] or (boxes.ONE,)


def _stage(exponents: list[Element], commutators: int) -> Line:
    if not exponents:
        return _FIELD
    flow = _flow(exponents)
    value = *(_fenced(*flow) if len(exponents) > 1 else flow), boxes.Operator("▷"), *_FIELD
    if not commutators:
        return value
    kept = f" with {counted(commutators, 'commutator')}"
    return *_DEXP_INVERSE, *_fenced(exponents[-1], *boxes.COMMA, *value), boxes.SPACE, kept


def counted(number: object, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
