"""The pre-Lie algebra of multi-indices."""

import re
from collections.abc import Mapping
from functools import cached_property, reduce
from itertools import zip_longest
from math import factorial, prod
from typing import TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics.words import count_multisets, words_by_size
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display.names import name_formula
from postlie.display.typeset import Phrase, product_of, raised
from postlie.errors import ParseError, quoted
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.lie.post_lie import PreLieAlgebra
from postlie.framework.linear.basis import listable, refuse_name_clash, ring_suffix
from postlie.framework.linear.element import Element, require_ring
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.reader import ElementReader, Value
from postlie.framework.linear.terms import Key, Terms, collected
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.syntax.nodes import Node

#: β₀, β₁, …, up to the last that is not zero.
MultiIndex: TypeAlias = tuple[int, ...]


@attrs.frozen(slots=False, repr=False)
class MultiIndices(PreLieAlgebra):
    """The monomials in z₀, z₁, … with Σ (k − 1)βₖ = −1, and x ▷ y = x·Dy for D zₖ = zₖ₊₁.

    This is the free Novikov algebra on z₀. A key is the tuple β of exponents, and its size is
    the number of factors. z₀²z₂ is printed `z{2,0,1}`, and may be typed `z0^2 z2` too.

    >>> MultiIndices()("z0 |> (z0 z1)")
    z{1,2} + z{2,0,1}
    """

    ring: Ring = attrs.field(default=QQ, kw_only=True, converter=require_ring)

    def __attrs_post_init__(self) -> None:
        refuse_name_clash(self, self.ring)

    def product_on_basis(self, a: MultiIndex, b: MultiIndex) -> Terms:
        return {_sum(a, b, (*[0] * k, -1, 1)): count for k, count in enumerate(b) if count}

    def symmetry_on_basis(self, a: MultiIndex) -> int:
        """⟨a, a⟩ = Π (k!)^βₖ."""
        return prod(factorial(k) ** count for k, count in enumerate(a))

    def generators(self) -> tuple[AlgebraElement, ...]:
        return (self.wrap_terms({(1,): 1}),)

    @cached_property
    def from_trees(self) -> Morphism:
        """The morphism from `FreePreLie()`: a tree has the factor zₖ for a node with k branches."""
        return FreePreLie(ring=self.ring).lift(self.generators())

    def basis(self, degree: int) -> list[MultiIndex]:
        # The indices other than 0 in a monomial of size n are a partition of n − 1.
        degree = listable(self, degree)
        layers = words_by_size([[k] for k in range(degree)], degree - 1, int)[:degree]
        keys = (
            (size - len(parts), *map(parts.count, range(1, max(parts, default=0) + 1)))
            for size, layer in enumerate(layers, start=1)
            for parts in layer
        )
        return sorted(keys, key=self.sort_key)

    def counts_by_size(self, degree: int) -> list[int]:
        return [0, *count_multisets([1] * degree, degree - 1)][: degree + 1]

    def size(self, key: MultiIndex) -> int:
        return sum(key)

    def sort_key(self, key: MultiIndex) -> Rank:
        return sum(key), key

    def has_key(self, key: Key) -> bool:
        if not isinstance(key, tuple) or not all(type(n) is int and n >= 0 for n in key):
            return False
        return sum((k - 1) * count for k, count in enumerate(key)) == -1 and key[-1] > 0

    def name_of(self, key: MultiIndex) -> str:
        return f"z{{{','.join(map(str, key))}}}"

    def key_of(self, name: str) -> MultiIndex:
        if (key := _exponents(name)) is None:
            raise KeyError(name)
        return _populated(key)

    def element_named(self, name: str) -> AlgebraElement | None:
        # No other name looks like this one, so say what is wrong with it.
        if name.startswith("z{") and (key := _exponents(name)) is not None:
            _populated(key)
        return super().element_named(name)

    def known_names(self) -> list[str]:
        return ["z0"]

    def _picture_of(self, key: MultiIndex) -> Phrase:
        powers = (raised(Phrase(name_formula(f"z{k}")), n) for k, n in enumerate(key) if n)
        return reduce(product_of, powers)

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return _MonomialReader(self, self.text_operations(), variables)

    def __repr__(self) -> str:
        return f"{type(self).__name__}(){ring_suffix(self.ring)}"


def _sum(*summands: MultiIndex) -> MultiIndex:
    total = [sum(column) for column in zip_longest(*summands, fillvalue=0)]
    while total and not total[-1]:
        total.pop()
    return tuple(total)


def _exponents(name: str) -> MultiIndex | None:
    if re.fullmatch(r"z[0-9]{1,4}", name):
        return (*[0] * int(name[1:]), 1)
    if re.fullmatch(r"z\{ *[0-9]{1,9}( *, *[0-9]{1,9})* *\}", name):
        return _sum(tuple(map(int, name[2:-1].split(","))))
    return None


def _populated(key: MultiIndex) -> MultiIndex:
    if (weight := sum((k - 1) * count for k, count in enumerate(key))) != -1:
        powers = (f"z{k}^{n}" if n > 1 else f"z{k}" for k, n in enumerate(key) if n)
        monomial = " ".join(powers) or "1"
        raise ParseError(f"{quoted(monomial)} is no multi-index: Σ (k − 1)βₖ is {weight}, not −1")
    return key


class _MonomialReader(ElementReader):
    """Multiplies out any polynomial in the zₖ, and asks that what it is used as lies in g."""

    def name(self, name: str) -> Value:
        is_taken = name in self.variables or name in self.ring.parameters
        key = None if is_taken else _exponents(name)
        return super().name(name) if key is None else self.module.wrap_terms({key: 1})

    def multiply(self, left: Value, right: Value) -> Value:
        if not isinstance(left, Element) or not isinstance(right, Element):
            return super().multiply(left, right)
        limits.enforce("terms", len(left) * len(right), "the length of a product")
        pairs = (
            (_sum(a, b), c * d)
            for a, c in left.raw_terms.items()
            for b, d in right.raw_terms.items()
        )
        return self.module.wrap_terms(collected(pairs))

    def power(self, base: Value, exponent: int) -> Value:
        if not isinstance(base, Element) or len(base) != 1 or exponent < 0:
            return super().power(base, exponent)
        limits.enforce("exponent", exponent, "an exponent")
        return reduce(self.multiply, [base] * exponent) if exponent else 1

    def call(self, function: str, arguments: list[Value]) -> Value:
        return super().call(function, list(map(_in_algebra, arguments)))

    def evaluate(self, root: Node) -> Value:
        return _in_algebra(super().evaluate(root))


def _in_algebra(value: Value) -> Value:
    for key in value.raw_terms if isinstance(value, Element) else ():
        _populated(key)
    return value
