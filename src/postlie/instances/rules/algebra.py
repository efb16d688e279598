"""An algebra of any variety on names with integer indices."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display import boxes
from postlie.display.boxes import Caption, Either, Equations, Page
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.pages import operation_line
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.basis import refuse_name_clash, ring_suffix
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.rules.basis import IndexedBasis, name_at
from postlie.instances.rules.cases import Indices
from postlie.instances.rules.reading import read_basis, read_rules, ring_for
from postlie.instances.rules.rule import Rules
from postlie.instances.rules.soundness import assumed_nonzero, require_sound, with_denominators
from postlie.instances.rules.writing import name_line, size_sides, written
from postlie.syntax.names import suggestion


@attrs.frozen(slots=False, repr=False)
class RuleAlgebra(Algebra):
    """What `from_rules` builds. `verify` decides its identities for all indices.

    The key of `T{1,2}` is `("T", 1, 2)`, and that of `c` is `"c"`. If the basis is one name with
    one index, that index is the key.
    """

    _basis: IndexedBasis
    #: The operations that have rules. The others are zero.
    _operations: tuple[tuple[str, Rules], ...]
    ring: Ring = attrs.field()
    variety: Variety = attrs.field()
    name: str | None = attrs.field(default=None, eq=False)
    description: str | None = attrs.field(default=None, eq=False)

    def __attrs_post_init__(self) -> None:
        keys = self._basis.all_keys
        vars(self).update(dimension=None if keys is None else len(keys))
        refuse_name_clash(self, self.ring)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__ != __name__ and any(name.endswith("_on_basis") for name in vars(cls)):
            raise OperandError(
                f"the rules would be used in place of the methods of {cls.__name__}; "
                "change the rules, or derive it from PostLieAlgebra or Algebra"
            )

    def basis(self, degree: int) -> Sequence[Key]:
        """The keys up to that size if these are finitely many, and otherwise a window."""
        return list(self._basis.all_keys or self._basis.window(degree))

    def size(self, key: Key) -> int:
        return self._basis.size(key)

    def sort_key(self, key: Key) -> tuple[int, ...]:
        name, point = self._basis.place(key)
        return self._positions[name], *point

    def name_of(self, key: Key) -> str:
        return name_at(*self._basis.place(key))

    def key_of(self, name: str) -> Key:
        return self._basis.key_of(name)

    def has_key(self, key: Key) -> bool:
        return self._basis.has(key)

    def known_names(self) -> Iterable[str]:
        plain = [each.name for each in self._basis.names if not each.count]
        return super().known_names() or plain

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self._basis.by_name)}

    @cached_property
    def _rules(self) -> dict[str, Rules]:
        return dict(self._operations)

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        return self._rules[name].value(keys, self.ring) if name in self._rules else {}

    def is_known_zero(self, name: str) -> bool:
        given = self._rules[name].given if name in self._rules else ()
        return not any(rule.summands for rule in given) or super().is_known_zero(name)

    def by_rules(self) -> Indices:
        return self._examined

    @cached_property
    def _examined(self) -> Indices:
        parts, is_graded = [], self._basis.names[0].size is not None
        for name, rules in self._operations:
            with located(f"the rules for {name}"):
                doubt = require_sound(rules, self.ring, is_graded=is_graded)
            parts.append(Indices(self._basis, tuple(assumed_nonzero(rules, self.ring)), doubt))
        return Indices(self._basis).joined(*parts)

    def _made_sound(self) -> Self:
        g = attrs.evolve(self, ring=with_denominators(self.ring, self._rules.values()))
        g.by_rules()
        return g

    def _with_ring(self, ring: Ring) -> Self:
        # New equations may make a denominator vanish.
        g = attrs.evolve(self, ring=ring)
        g.by_rules()
        return g

    def _specialized(self, values: Mapping[str, object]) -> Self:
        if not values:
            return self
        ring = self.ring.specialize(values)[0]
        point = ", ".join(f"{name} = {value}" for name, value in values.items())
        operations = tuple(
            (n, rules.specialized(self.ring, values)) for n, rules in self._operations
        )
        name = self.name and f"{self.name} at {point}"
        with located(f"at {point}"):
            return attrs.evolve(self, operations=operations, ring=ring, name=name)._made_sound()

    def as_page(self) -> Page:
        yield Either(typeset=[Caption(text) for text in (str(self), self.description) if text])
        sides = [
            (operation_line(op, arguments), (value, *condition))
            for op in self.declared_operations
            if op.name in self._rules
            for arguments, condition, value in written(self._rules[op.name], self.ring)
        ]
        if sides:
            yield Equations(tuple(sides), columns=1)
        names = self._basis.names
        named = {name for rules in self._rules.values() for name in rules.mentioned()}
        if any(each.range != ((),) or each.name not in named for each in names):
            yield "on the basis ", *boxes.listed(map(name_line, names), "; ")
        if sizes := [size_sides(each) for each in names if each.size]:
            yield "with the sizes ", *boxes.listed((size, " for ", x) for x, size in sizes)
        if assumed := boxes.relations(self.ring.equations, self._nonzero):
            yield "where ", *assumed
        yield Either(typeset=[Caption("Indices are integers. All else is zero or implied.")])

    @property
    def _nonzero(self) -> Iterable[object]:
        return dict.fromkeys([*self.ring.nonzero, *self.by_rules().nonzero])

    def __repr__(self) -> str:
        if self.name and self.name.isprintable():
            return self.name + ring_suffix(self.ring)
        names = (name_at(each.name, each.letters) for each in self._basis.names)
        return f"rules({', '.join(names)}){ring_suffix(self.ring)}"


class PostLieRuleAlgebra(RuleAlgebra, PostLieAlgebra):
    """What `from_rules` builds unless it is given another variety."""

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return dict(self.bracket_memo[a, b])

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return dict(self.product_memo[a, b])


def rule_algebra(
    variety: Variety,
    basis: str | Iterable[str],
    entries: Mapping[str, object],
    parameters: str | Iterable[str] = (),
    *,
    sizes: Mapping[str, object] | None = None,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> RuleAlgebra:
    for option, text in (("name", name), ("description", description)):
        if not isinstance(text, str | None):
            raise OperandError(f"the {option} must be text, not {quoted(text)}")
    for unknown in entries.keys() - variety.operations.keys():
        hint = suggestion(str(unknown), variety.operations)
        raise PostLieError(f"the variety has no operation {quoted(unknown)}{hint}")
    names = read_basis(basis, sizes)
    ring = ring_for(entries.values(), names, require_ring(ring), parameters, equations, nonzero)
    operations = tuple(
        (op.name, rules)
        for op in variety.presentation.operations
        if (rules := read_rules(entries.get(op.name, {}), op, names, names, ring)).given
    )
    kind = with_interface(RuleAlgebra, variety.abstract_class)
    return kind(names, operations, ring, variety, name, description)._made_sound()
