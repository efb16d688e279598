"""Direct sums."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.morphism import Morphism, on_basis
from postlie.framework.algebras.theory import Theory
from postlie.framework.laws.summands import BySummands
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE, PostLieAlgebra
from postlie.framework.linear.basis import keys_up_to, refuse_name_clash
from postlie.framework.linear.naming import Rank, default_key, default_name
from postlie.framework.linear.terms import Key, Terms
from postlie.syntax.names import NAME

_NUMBERED = re.compile(r"(?P<stem>[^{]+)_(?P<number>[1-9][0-9]{0,5})(?P<index>\{.*\})?")
_ENCLOSED = re.compile(r"g(?P<number>[1-9][0-9]{0,5})\{(?P<text>.*)\}")


@attrs.frozen(slots=False, repr=False)
class DirectSum(Algebra):
    """A key is the number of a summand, from 1, and a key of that summand."""

    summands: tuple[Algebra, ...]
    ring: Ring = attrs.field()
    variety: Theory = attrs.field()

    def __attrs_post_init__(self) -> None:
        dimensions = [g.dimension for g in self.summands if g.dimension is not None]
        if len(dimensions) == len(self.summands):
            limits.enforce("dimension", sum(dimensions), "the dimension")
            vars(self).update(dimension=sum(dimensions))
        refuse_name_clash(self, self.ring)

    @cached_property
    def inclusions(self) -> tuple[Morphism, ...]:
        """The morphisms from the summands."""
        return tuple(on_basis(g, self, _included, n) for n, g in self._numbered.items())

    @cached_property
    def projections(self) -> tuple[Morphism, ...]:
        """The morphisms onto the summands."""
        return tuple(on_basis(self, g, _projected, n) for n, g in self._numbered.items())

    @property
    def _by_summands(self) -> BySummands | None:
        has_rules = any(g.by_rules() or getattr(g, "_by_summands", None) for g in self.summands)
        is_alike = all(g.declared_operations == self.declared_operations for g in self.summands)
        if self.dimension is not None or not has_rules:
            return None
        return BySummands(tuple(zip(self.summands, self.inclusions, strict=True)), is_alike)

    @cached_property
    def _numbered(self) -> Mapping[int, Algebra]:
        return dict(enumerate(self.summands, start=1))

    def basis(self, degree: int = 1) -> list[Key]:
        return [(n, key) for n, g in self._numbered.items() for key in keys_up_to(g, degree)]

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        numbers, inner = zip(*keys, strict=True)
        tables = self._numbered[numbers[0]].operation_memos
        is_inside = name in tables and len({*numbers}) == 1
        return {(numbers[0], k): c for k, c in tables[name][inner].items()} if is_inside else {}

    def is_known_zero(self, name: str) -> bool:
        return all(name not in g.operation_memos or g.is_known_zero(name) for g in self.summands)

    def size(self, key: Key) -> int:
        return self._numbered[key[0]].size(key[1])

    def sort_key(self, key: Key) -> Rank:
        return key[0], self._numbered[key[0]].sort_key(key[1])

    def counts_by_size(self, degree: int) -> list[int]:
        return list(map(sum, zip(*(g.counts_by_size(degree) for g in self.summands), strict=True)))

    def has_key(self, key: Key) -> bool:
        if not isinstance(key, tuple) or len(key) != 2 or type(key[0]) is not int:
            return False
        return key[0] in self._numbered and self._numbered[key[0]].has_key(key[1])

    @cached_property
    def _keeps_names(self) -> bool:
        if self.dimension is None:
            return False
        names = {self._numbered[number].name_of(key) for number, key in self.finite_keys}
        return len(names) == self.dimension and all(re.fullmatch(NAME, name) for name in names)

    def name_of(self, key: Key) -> str:
        number, summand = key[0], self._numbered[key[0]]
        name = summand.name_of(key[1])
        if self._keeps_names:
            return name
        if re.fullmatch(NAME, name) or (name.startswith("[") and _names_brackets(summand)):
            return re.sub(NAME, lambda match: _with_number(match[0], number), name)
        enclosed = f"g{number}{{{name}}}"
        return enclosed if re.fullmatch(NAME, enclosed) else default_name(key)

    def key_of(self, name: str) -> Key:
        if self.dimension is not None:
            return self.keys_by_name[name]
        if match := _ENCLOSED.fullmatch(name):
            number = int(match["number"])
            return number, self._numbered[number].key_of(match["text"])
        if (match := _NUMBERED.fullmatch(name)) is None:
            return default_key(name)
        number = int(match["number"])
        return number, self._numbered[number].key_of(match["stem"] + (match["index"] or ""))

    def known_names(self) -> Iterable[str]:
        """The names of the summands' elements, numbered where they must be."""
        if self.dimension is not None:
            return self.keys_by_name
        numbered = self._numbered.items()
        return [_with_number(name, n) for n, g in numbered for name in g.known_names()]

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, summands=tuple(g.over(ring) for g in self.summands), ring=ring)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        summands = tuple(g.specialize(values) for g in self.summands)
        variety = self.variety.at(values, self.scalars_at(values))
        return attrs.evolve(self, summands=summands, ring=summands[0].ring, variety=variety)

    def __repr__(self) -> str:
        return f"direct_sum({', '.join(map(str, self.summands))})"


def _names_brackets(g: Algebra) -> bool:
    """Whether square brackets in the text of `g` are its own bracket, and never trees."""
    return not g.tree_labels() and g.text_reader({}).module is g


def _with_number(name: str, number: int) -> str:
    stem, brace, index = name.partition("{")
    return f"{stem}_{number}{brace}{index}"


def _included(number: int, key: Key) -> Terms:
    return {(number, key): 1}


def _projected(number: int, key: Key) -> Terms:
    return {key[1]: 1} if key[0] == number else {}


def direct_sum(*summands: Algebra) -> DirectSum:
    """The direct sum of two or more algebras, with `inclusions` and `projections`.

    Finite bases keep their names if these are all different; otherwise `x` of the second summand
    becomes `x_2`, and its tree `[[]]` becomes `g2{[[]]}`. Parameters of one name are one
    parameter. A summand without a product gets the product zero if another has one.

    >>> import postlie as pl
    >>> g = direct_sum(pl.sl(2), pl.sl(2))
    >>> g("[E12_1 + E12_2, E21_2]"), g.inclusions[0]("H1")
    (H1_2, H1_1)
    """
    ring = join(*(require_algebra(g).ring for g in summands))
    if len(summands) < 2:
        raise OperandError("a direct sum needs at least two algebras")
    variety, interface = _common_variety(summands)
    return with_interface(DirectSum, interface)(
        tuple(g.over(ring) for g in summands), ring, variety
    )


def _common_variety(summands: Sequence[Algebra]) -> tuple[Theory, type]:
    """With its abstract class. Only Lie and post-Lie algebras may differ in their varieties."""
    first, has_product = summands[0], any(isinstance(g, PostLieAlgebra) for g in summands)
    if all(g.variety == first.variety for g in summands):
        is_alike = all(g.abstract_class is first.abstract_class for g in summands)
        return first.variety, first.abstract_class if is_alike else PostLieAlgebra
    if not all(isinstance(g, LieAlgebra) for g in summands):
        varieties = " and ".join(dict.fromkeys(g.variety.title for g in summands))
        raise OperandError(f"the summands must be of one variety, not of {varieties}")
    operations = {name for g in summands for name in g.variety.operations}
    variety = next(V for V in (LIE, PRE_LIE, POST_LIE) if operations <= V.operations.keys())
    return variety, PostLieAlgebra if has_product else LieAlgebra
