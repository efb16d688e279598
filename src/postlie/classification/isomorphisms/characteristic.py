"""What every isomorphism keeps: named subspaces, the flag that they cut, and traces."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations_with_replacement, pairwise, product, starmap

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar
from postlie.classification.invariants.multiplication import (
    MatrixPlace,
    Multiplication,
    PositionTable,
    Space,
    series,
)
from postlie.classification.invariants.traces import flattened, trace, trace_pairing
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.terms import Terms, collected, combination

# Subspaces are combined in pairs, and few algebras have more than this many.
_MOST_COMBINED = 10


def with_derived_operations(m: Multiplication) -> Multiplication:
    """Add the commutator and anticommutator of each product, and the double bracket."""
    derived: dict[str, PositionTable] = {}
    binary = m.binary()
    for name in binary:
        derived[f"commutator of the {name}"] = combined(m, (1, name, 1), (-1, name, -1))
        derived[f"anticommutator of the {name}"] = combined(m, (1, name, 1), (1, name, -1))
    if {BRACKET, "product"} <= {*binary}:
        parts = (1, BRACKET, 1), (1, "product", 1), (-1, "product", -1)
        derived = {"double bracket": combined(m, *parts)} | derived
    arities = {**m.arities, **dict.fromkeys(derived, 2)}
    return attrs.evolve(m, arities=arities, tables={**m.tables, **derived})


def named_series(
    name: str, m: Multiplication, *, is_padded: bool = False
) -> Iterator[tuple[str, Space, bool]]:
    """The powers and annihilators of operations, each with whether it may grow in a limit.

    Those that may not grow may shrink. Padded lists of two algebras have the same titles.
    """
    is_bracket = name.endswith(BRACKET)
    central, centre = ("central ", "centre") if is_bracket else ("", "annihilator")
    yield f"the image of {name}", m.products(m.whole), False
    yield f"the {centre} of {name}", m.annihilator(), True
    chains = {
        f"lower {central}series": m.lower_series(),
        "derived series": m.derived_series(),
        f"upper {central}series": m.upper_series(),
    }
    if not is_bracket and {*m.arities.values()} == {2}:
        yield f"the left annihilator of {name}", m.annihilator(0), True
        yield f"the right annihilator of {name}", m.annihilator(1), True
        chains |= {"left series": m.lower_series(1), "right series": m.lower_series(0)}
    for title, chain in chains.items():
        # The repeated last term shows where one series ends and the other does not.
        steps = range(2, m.size + 1) if is_padded else range(min(2, len(chain)), len(chain) + 1)
        for step in steps:
            term = chain[min(step, len(chain) - 1)]
            yield f"step {step} of the {title} of {name}", term, title.startswith("upper")


def combined(m: Multiplication, *parts: tuple[Scalar, str, int]) -> PositionTable:
    """Each part is a factor, an operation, and the direction in which it takes its arguments."""
    values = {
        pair: combination(*((c, m.tables[name].get(pair[::step], {})) for c, name, step in parts))
        for pair in product(range(m.size), repeat=2)
    }
    return {pair: value for pair, value in values.items() if value}


@attrs.frozen(slots=False, eq=False)
class Characteristic:
    """The invariants of one algebra. Those of two come in one order until a dimension differs."""

    algebra: Multiplication
    #: The given operations, and those derived from them that are no multiples of earlier ones.
    extended: Multiplication
    #: The distinct subspaces found so far, other than zero and the whole.
    spaces: dict[str, Space] = attrs.field(factory=dict)

    @cached_property
    def derivations(self) -> list[Matrix]:
        return self.algebra.derivations()

    def dimensions(self) -> Iterator[tuple[str, int]]:
        """Numbers with their names, the familiar ones first. This fills `spaces`."""
        yield from self.series_dimensions()
        limits.enforce("work", 100 * self.algebra.size**7, "the work on the finer invariants")
        for name, space in self._radicals():
            yield from self._noted(name, space)
        yield "the algebra of derivations", len(self.derivations)
        for name, space in self._further():
            yield from self._noted(name, space)

    def series_dimensions(self) -> Iterator[tuple[str, int]]:
        """The first of `dimensions`, whose subspaces each come from an earlier one."""
        for part in self._parts():
            for name, space, _ in named_series(*part):
                yield from self._noted(name, space)

    def _noted(self, name: str, space: Space) -> Iterator[tuple[str, int]]:
        yield name, len(space)
        if 0 < len(space) < self.algebra.size:
            for other, known in self.spaces.items():
                common = len(self.algebra.meet(space, known))
                yield f"the intersection of {name} with {other}", common
                if common == len(space) == len(known):
                    return
            self.spaces[name] = space
            for cut in (cuts := self.algebra.cuts(self.flag, space)):
                yield f"the part of {name} in a step of the flag of earlier subspaces", len(cut)
            self.flag[:] = sorted({len(t): t for t in (*cuts, *self.flag)}.values(), key=len)

    def _parts(self) -> list[tuple[str, Multiplication]]:
        parts = [(f"the {name}", self.extended.only(name)) for name in self.extended.arities]
        return (
            [*parts, ("all operations", self.algebra)] if len(self.algebra.arities) > 1 else parts
        )

    def _radicals(self) -> Iterator[tuple[str, Space]]:
        for name in (m := self.extended).binary():
            form = "Killing form" if name.endswith(BRACKET) else "trace form"
            yield f"the kernel of the {form} of the {name}", m.kernel(m.trace_form(name))
            yield f"the nilradical of the {name}", m.nilradical(name)

    def _further(self) -> Iterator[tuple[str, Space]]:
        m, derivations = self.algebra, self.derivations
        yield "the image of the derivations", m.image(derivations, m.whole)
        yield "the kernel of the derivations", m.preimage(derivations, [])
        lowering = m.nilpotent_part(m.envelope(derivations))
        for title, chain in (
            ("radical", series(m.whole, lambda term: m.image(lowering, term))),
            ("socle", series([], lambda term: m.preimage(lowering, term))),
        ):
            for step, term in enumerate(chain[1:], 1):
                yield f"step {step} of the {title} series under the derivations", term
        for name, covector in self.covectors.items():
            yield (
                f"the kernel of {name}",
                m.kernel({0: covector[i]} if i in covector else {} for i in range(m.size)),
            )
        for name, space in [*self.spaces.items()][:_MOST_COMBINED]:
            for operation in m.arities:
                part = m.only(operation)
                for place in range(1 if operation == BRACKET else m.arities[operation]):
                    by = f"{name} under the {operation}"
                    if operation != BRACKET:
                        by += f" at place {place + 1}"
                    within = part.operators(space, place)
                    yield f"the centraliser of {by}", m.preimage(within, [])
                    yield f"the multiples of {by}", m.image(within, m.whole)
                    yield f"the preimage of {by}", m.preimage(part.operators(place=place), space)

    @cached_property
    def multiplications(self) -> dict[str, list[Matrix]]:
        """By a pattern such as "ad({})", the maps that belong to the basis elements."""
        m, found = self.algebra, {}
        binary = m.binary()
        for name in binary:
            suffix = f"_{name}" if len({*binary} - {BRACKET}) > 1 else ""
            letters = ["ad"] if name == BRACKET else [f"L{suffix}", f"R{suffix}"]
            for side, letter in enumerate(letters):
                found[letter] = m.multiplications(name, side)
        return found

    @cached_property
    def covectors(self) -> dict[str, Terms]:
        return {
            f"tr {letter}(x)": collected(enumerate(map(trace, maps)))
            for letter, maps in self.multiplications.items()
        }

    @cached_property
    def forms(self) -> list[Terms]:
        """Bilinear forms, by their values on pairs of positions."""
        m, maps = self.algebra, [*self.multiplications.values()]
        pairs = [*product(range(m.size), repeat=2)]
        found = [flattened(trace_pairing(a, b)) for a, b in combinations_with_replacement(maps, 2)]
        for covector, a in product(self.covectors.values(), maps):
            terms = (((i, j), c * covector.get(k, 0)) for i, j in pairs for k, c in a[i][j].items())
            found.append(collected(terms))
        for name in (name for name, arity in m.arities.items() if arity == 3):
            for k in range(3):
                entries = m.tables[name].items()
                found.append(
                    collected((at[:k] + at[k + 1 :], x.get(at[k], 0)) for at, x in entries)
                )
        return found

    def adapted(self) -> Adapted:
        """In a basis whose last vectors span each term of a flag, and lie in small `spaces`."""
        m, flag = self.algebra, self.flag
        found = m.subspace([])
        for term in flag:
            for space in (*sorted(self.spaces.values(), key=len), term):
                if len(found.independent) < len(term):
                    for vector in reversed(m.meet(space, term)):
                        found.add(vector)
        back = m.inverse(basis := found.independent[::-1])
        spaces = {name: m.image([back], space) for name, space in self.spaces.items()}
        moved = m.in_basis(basis)
        ends = [m.size - len(term) for term in reversed(flag)]
        return Adapted(
            Characteristic(moved, moved, spaces), basis, back, [*starmap(range, pairwise(ends))]
        )

    def unadapted(self) -> Adapted:
        """In the given basis, with no use of subspaces."""
        m = self.algebra
        return Adapted(Characteristic(m, m), m.whole, m.whole, [range(m.size)])

    @cached_property
    def flag(self) -> list[Space]:
        """A chain from zero to the whole, with a step wherever one of `spaces` cuts it."""
        return [[], self.algebra.whole]


@attrs.frozen(eq=False)
class Adapted:
    """An algebra in a basis in which every isomorphism is a block triangular matrix."""

    invariants: Characteristic
    #: The new basis in the old one, and the old in the new.
    basis: Matrix
    back: Matrix
    #: The positions of each block.
    layers: list[range]
    #: Whether only the block diagonal isomorphisms are sought.
    is_graded: bool = False

    @property
    def places(self) -> list[MatrixPlace]:
        """The entries that need not be zero, column by column."""
        size = len(self.basis)
        return [
            (j, i)
            for layer in self.layers
            for j in layer
            for i in range(layer.start, layer.stop if self.is_graded else size)
        ]

    def scalars(self) -> list[Scalar]:
        """In a family it is right wherever these have no pole, and the subspaces are generic."""
        bases = self.basis, self.back, *self.invariants.spaces.values()
        return [c for basis in bases for x in basis for c in x.values()]


def characteristics(*algebras: Multiplication) -> list[Characteristic]:
    """Of algebras with the same operations. One that is zero in all of them is left out."""
    names = [name for name in algebras[0].arities if any(m.tables[name] for m in algebras)]
    given = [m.only(*names) for m in algebras]
    extended = [*map(with_derived_operations, given)]
    # A derived operation that is zero or a multiple of an earlier one says nothing new.
    for name in [*extended[0].arities][len(names) :]:
        joint = {
            each: {
                (n, places, k): c
                for n, m in enumerate(extended)
                for places, terms in m.tables[each].items()
                for k, c in terms.items()
            }
            for each in (*names, name)
        }
        if joint[name] and not any(_is_multiple(joint[name], joint[each]) for each in names):
            names.append(name)
    return [Characteristic(a, b.only(*names)) for a, b in zip(given, extended, strict=True)]


def _is_multiple(first: Terms, second: Terms) -> bool:
    key = next(iter(first))
    return first.keys() == second.keys() and all(
        c * second[key] == first[key] * second[other] for other, c in first.items()
    )
