"""A finite-dimensional algebra given by its structure constants."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, Self, TypeAlias

import attrs

from postlie import limits
from postlie.errors import OperandError, ParseError, quoted
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.module import require_ring
from postlie.linear.terms import Pair, Terms
from postlie.scalars.factory import join, smallest_ring
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring, Scalar
from postlie.syntax.names import read_names
from postlie.varieties.table_entries import read_entries, scalars_in, with_opposites

#: The triples (a, b, c) of names with the non-zero coefficient of c in the value on (a, b).
Constants: TypeAlias = frozenset[tuple[tuple[str, str, str], Scalar]]


def constants_of(entries: Mapping[Pair, Terms]) -> Constants:
    return frozenset(((*pair, k), c) for pair, terms in entries.items() for k, c in terms.items())


def mapped_items(items: Constants, homomorphism: Callable[[Scalar], Scalar]) -> Constants:
    images = ((place, homomorphism(c)) for place, c in items)
    return frozenset(image for image in images if image[1])


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class Table(PostLieAlgebra):
    """What `from_table` builds. Its keys are the names of the basis elements."""

    names: tuple[str, ...]
    _bracket_constants: Constants = frozenset()
    _product_constants: Constants = frozenset()
    ring: Ring = QQ
    name: str | None = attrs.field(default=None, eq=False)
    description: str | None = attrs.field(default=None, eq=False)

    def __attrs_post_init__(self) -> None:
        limits.enforce("dimension", len(self.names), "the dimension")
        vars(self).update(dimension=len(self.names))
        self._refuse_name_clash(self.ring)

    def basis(self, degree: int = 1) -> list[str]:
        return list(self.names)

    def bracket_on_basis(self, a: str, b: str) -> Terms:
        return dict(self._bracket_entries.get((a, b), {}))

    def product_on_basis(self, a: str, b: str) -> Terms:
        return dict(self._product_entries.get((a, b), {}))

    @cached_property
    def _bracket_entries(self) -> dict[Pair, Terms]:
        return self._entries(self._bracket_constants)

    @cached_property
    def _product_entries(self) -> dict[Pair, Terms]:
        return self._entries(self._product_constants)

    def _entries(self, constants: Constants) -> dict[Pair, Terms]:
        entries: dict[Pair, Terms] = {}
        for (a, b, key), c in sorted(constants, key=lambda item: [*map(self.sort_key, item[0])]):
            entries.setdefault((a, b), {})[key] = c
        return entries

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    def sort_key(self, key: str) -> int:
        return self._positions[key]

    def name_of(self, key: str) -> str:
        return key

    def key_of(self, name: str) -> str:
        if name not in self._positions:
            raise ParseError(f"{quoted(name)} is not in the basis of {self}")
        return name

    def _is_pre_lie(self) -> bool:
        return not self._bracket_constants

    def _with_ring(self, ring: Ring) -> Self:
        return self._mapped(ring, ring.convert)

    def _specialized(self, values: Mapping[str, object]) -> Self:
        special = self._mapped(*self.ring.specialize(values))
        if not (self.name and values):
            return special
        # A report on one member must not read as a report on the family.
        point = ", ".join(f"{name} = {value}" for name, value in values.items())
        return attrs.evolve(special, name=f"{self.name} at {point}")

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        return attrs.evolve(
            self,
            bracket_constants=mapped_items(self._bracket_constants, homomorphism),
            product_constants=mapped_items(self._product_constants, homomorphism),
            ring=ring,
        )

    def __repr__(self) -> str:
        if self.name and self.name.isprintable():
            return self.name + self._ring_suffix()
        shown = self.names if len(self.names) <= 6 else (*self.names[:3], "...", self.names[-1])
        return f"table({', '.join(shown)}){self._ring_suffix()}"


def from_table(
    basis: str | Iterable[str],
    bracket: Mapping[Any, Any] | None = None,
    product: Mapping[Any, Any] | None = None,
    parameters: str | Iterable[str] = (),
    *,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> Table:
    """The algebra with these structure constants. Missing entries are zero.

    `"e,f"` in the bracket implies `"f,e"` unless that is given too. The order of `basis` is
    the PBW order. The axioms are not checked: that is the job of `verify`.

    The scalars are the smallest ring that includes `ring` and holds the entries: polynomials
    or rational functions in `parameters`, with the square roots that occur. Everything is
    computed modulo `equations`, and assumes that `nonzero` does not vanish.

    >>> g = from_table(["e", "f", "h"], bracket={"e,f": "h", "h,e": "2 e", "h,f": "-2 f"})
    >>> g("[f, e + h]")
    2 f - h
    """
    names = read_names(basis, "the basis")
    for option, text in (("name", name), ("description", description)):
        if not isinstance(text, str | None):
            raise OperandError(f"the {option} must be text, not {quoted(text)}")
    needed = smallest_ring(
        scalars_in([bracket, product]),
        parameters=dict.fromkeys(
            require_ring(ring).parameters + read_names(parameters, "parameters")
        ),
        equations=equations,
        nonzero=nonzero,
        is_taken=names.__contains__,
    )
    space = Table(names, ring=join(needed, ring))
    brackets = read_entries(space, bracket, "bracket")
    return attrs.evolve(
        space,
        bracket_constants=constants_of(with_opposites(brackets)),
        product_constants=constants_of(read_entries(space, product, "product")),
        name=name,
        description=description,
    )
