"""Cases in a free algebra of which the cases in every other algebra are images.

A variable in g is a free generator, which decides the law. A variable in U(g) is a word in
generators of its own, which stands for every product of that length. Where the law has degree d
in it, it is a sum of up to d such words: the polarisations are finite differences of those cases.

The powers aⁿ with n up to some length span the same space as the words up to that length. So the
powers of one generator serve as well as words in many, and have far fewer terms.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice
from typing import TypeAlias

import attrs

from postlie.arithmetic.combinatorics.permutations import adjacent_swaps
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.laws.law import Arguments, Cases, LawValue, Quantifier, Scope
from postlie.framework.laws.points import LINEAR, Degree
from postlie.framework.laws.quantifiers import ForAll, itself
from postlie.framework.linear.module import Module
from postlie.theorems.propositions.domains import in_double_enveloping

#: For each variable in U(g), the lengths of the words that it is the sum of.
Shape: TypeAlias = tuple[tuple[int, ...], ...]

DEFAULT_LENGTH = 4


@attrs.frozen
class Generic(Quantifier):
    """The variables of `original` at generic values, in an algebra free on `generators`."""

    original: ForAll
    #: Estimates the work of one case, given the total length of its words.
    case_work: Callable[[int], int]
    #: Names that no new generator may have.
    reserved: tuple[str, ...] = ()
    #: Whether each case comes also with any two neighbouring generators swapped.
    with_swaps: bool = False
    #: Whether each word is a power of one generator.
    in_powers: bool = False
    #: Whether a low total length is raised, so that some case needs no empty word.
    raises_length: bool = True

    @property
    def names(self) -> tuple[str, ...]:
        return self.original.names

    @property
    def words(self) -> dict[str, Degree]:
        """The variables in an enveloping algebra, with the law's degree in each."""
        assert self.original.degrees is not None
        pairs = zip(self.original.variables, self.original.degrees, strict=True)
        return {name: degree for (name, domain), degree in pairs if domain is not itself}

    def bound(self, degree: int) -> int:
        """The total length."""
        least = sum(d.highest for d in self.words.values()) if self.raises_length else 0
        return max(degree, least) if self.words else 0

    def generators(self, degree: int) -> dict[str, list[str]]:
        """The names of the free generators that each variable needs: x for x; A1, A2, … for A."""
        taken, found = {*self.names, *self.reserved}, {name: [name] for name in self.names}
        for name, times in self.words.items():
            stem = re.sub(r"[^\w']", "", name)
            stem = f"{stem}_" if stem[-1].isdigit() else stem
            numbered = (f"{stem}{number}" for number in count(1))
            needed = times.highest if self.in_powers else self.bound(degree)
            found[name] = list(islice((n for n in numbered if n not in taken), needed))
            taken.update(found[name])
        return found

    def scope_text(self, degree: int | None) -> str:
        """Without a degree, for a law that is proved in every one."""
        in_g = [name for name in self.names if name not in self.words]
        parts = [f"all {', '.join(in_g)} in g"] if in_g else []
        homes: dict[str, list[str]] = {}
        for name, domain in self.original.variables:
            if name in self.words:
                home = "U(ḡ)" if domain is in_double_enveloping else "U(g)"
                homes.setdefault(home, []).append(name)
        ranges = " and ".join(f"{', '.join(names)} in {home}" for home, names in homes.items())
        if degree is None or not ranges:
            return " and ".join([*parts, f"all {ranges}"] if ranges else parts)
        parts.append(
            f"all words {ranges}, the empty one too, of total length ≤ {self.bound(degree)}"
        )
        sums = [
            f", where {name} may be a sum of up to {d.highest} words"
            for name, d in self.words.items()
            if d.highest > LINEAR.highest
        ]
        return " and ".join(parts) + "".join(sums)

    def cases(self, subject: FreeAlgebra, scope: Scope) -> Cases:
        return _GenericCases(self, subject, scope.degree)

    def work(self, subject: object, scope: Scope) -> int:
        bound = self.bound(scope.degree)
        shapes = [1] + [0] * bound
        for degree in self.words.values():
            points = degree.counts([1] * (bound + 1), bound)
            shapes = [
                sum(shapes[k] * points[n - k] for k in range(n + 1)) for n in range(bound + 1)
            ]
        return sum(
            number * (max(length, 1) if self.with_swaps else 1) * self.case_work(length)
            for length, number in enumerate(shapes)
        )


def _length(shape: Shape) -> int:
    return sum(map(sum, shape))


def _shapes(degrees: Iterable[Degree], bound: int) -> list[Shape]:
    shapes: list[Shape] = [()]
    for degree in degrees:
        layers = degree.points({length: [length] for length in range(bound + 1)}, bound)
        shapes = [
            (*shape, point)
            for shape in shapes
            for length, layer in layers.items()
            if _length(shape) + length <= bound
            for point in layer
        ]
    return sorted(shapes, key=_length)


class _GenericCases(Cases):
    def __init__(self, quantifier: Generic, free: FreeAlgebra, degree: int) -> None:
        self._quantifier, self._free = quantifier, free
        self._generators = quantifier.generators(degree)
        self._cases = [
            (shape, order)
            for shape in _shapes(quantifier.words.values(), quantifier.bound(degree))
            for order in self._orders(shape)
        ]
        self.count, self.description = len(self._cases), quantifier.scope_text(degree)
        self.status = "checked" if quantifier.words else "proved"

    def _orders(self, shape: Shape) -> Iterable[tuple[str, ...]]:
        pairs = zip(self._quantifier.words, shape, strict=True)
        free = self._free
        if self._quantifier.in_powers:
            powers = (zip(self._generators[name], lengths, strict=False) for name, lengths in pairs)
            return [
                tuple(letter for summands in powers for letter, n in summands for _ in range(n))
            ]
        # In the order of the basis, a product of generators is a single PBW monomial.
        letters = tuple(
            letter
            for name, lengths in pairs
            for letter in sorted(
                self._generators[name][: sum(lengths)],
                key=lambda letter: free.sort_key(free.generator_key(letter)),
            )
        )
        swaps = adjacent_swaps(len(letters)) if self._quantifier.with_swaps else []
        return [letters, *(tuple(letters[place - 1] for place in swap) for swap in swaps)]

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for shape, order in self._cases[start:stop]:
            lengths, letters = iter(shape), iter(order)
            yield tuple(
                self._free.element_named(name)
                if domain is itself
                else self._sum_of_words(domain(self._free), next(lengths), letters)
                for name, domain in self._quantifier.original.variables
            )

    def _sum_of_words(
        self,
        algebra: Module,
        lengths: tuple[int, ...],
        letters: Iterator[str],
    ) -> LawValue:
        assert isinstance(algebra, EnvelopingAlgebra)

        def word(length: int) -> LawValue:
            keys = map(self._free.generator_key, islice(letters, length))
            return algebra.wrap_terms(
                algebra.product_of(algebra.embed_terms({key: 1}) for key in keys)
            )

        return algebra.sum(map(word, lengths))
