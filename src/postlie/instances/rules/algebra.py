"""An algebra of any variety on names with integer indices."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Values, named_values
from postlie.display import boxes
from postlie.display.boxes import Caption, Either, Equations, Page
from postlie.display.names import printable
from postlie.display.plain import plain
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted, require_text
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.pages import operation_line
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.basis import refuse_name_clash, ring_suffix
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.rules.basis import IndexedBasis
from postlie.instances.rules.cases import Indices
from postlie.instances.rules.heads import Heads, read_basis
from postlie.instances.rules.reading import read_rules, ring_for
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

    indexed_basis: IndexedBasis = attrs.field(alias="basis")
    #: The operations that have rules. The others are zero.
    named_rules: tuple[tuple[str, Rules], ...] = attrs.field(alias="operations")
    ring: Ring = attrs.field()
    variety: Variety = attrs.field()
    name: str | None = attrs.field(default=None, eq=False)
    description: str | None = attrs.field(default=None, eq=False)

    def __attrs_post_init__(self) -> None:
        keys = self.indexed_basis.all_keys
        vars(self).update(dimension=None if keys is None else len(keys))
        refuse_name_clash(self, self.ring)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__ != __name__ and any(name.endswith("_on_basis") for name in vars(cls)):
            raise OperandError(
                f"the rules would be used in place of the methods of {cls.__name__}; "
                "change the rules, or derive it from PostLieAlgebra or Algebra"
            )

    @property
    def integers(self) -> tuple[str, ...]:
        """The symbolic integers. `specialize` gives them values."""
        return self.indexed_basis.integers

    def basis(self, degree: int) -> Sequence[Key]:
        """The keys up to that size if these are finitely many, and otherwise a window."""
        return list(self.indexed_basis.all_keys or self.indexed_basis.window(degree))

    def size(self, key: Key) -> int:
        return self.indexed_basis.size(key)

    def sort_key(self, key: Key) -> tuple[int, ...]:
        name, point = self.indexed_basis.place(key)
        return self._positions[name], *point

    def name_of(self, key: Key) -> str:
        return self.indexed_basis.name_at(*self.indexed_basis.place(key))

    def key_of(self, name: str) -> Key:
        return self.indexed_basis.key_of(name)

    def element_named(self, name: str) -> AlgebraElement | None:
        found, (stem, brace, _) = super().element_named(name), name.partition("{")
        each = self.indexed_basis.by_name.get(stem)
        if found is None and each and each.integers and bool(brace) == bool(each.visible):
            raise ParseError(
                f"{quoted(name)} depends on {', '.join(self.integers)}: first choose one algebra, "
                f"as in specialize({self.integers[0]}=5)"
            )
        return found

    def has_key(self, key: Key) -> bool:
        return self.indexed_basis.has(key)

    def known_names(self) -> Iterable[str]:
        alone = [each.name for each in self.indexed_basis.names if not each.count]
        return super().known_names() or alone

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.indexed_basis.by_name)}

    @cached_property
    def _rules(self) -> dict[str, Rules]:
        return dict(self.named_rules)

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        return self._rules[name].value(keys, self.ring) if name in self._rules else {}

    def is_known_zero(self, name: str) -> bool:
        given = self._rules[name].given if name in self._rules else ()
        return not any(rule.summands for rule in given) or super().is_known_zero(name)

    def by_rules(self) -> Indices:
        return self._examined

    @cached_property
    def _examined(self) -> Indices:
        parts, is_graded = [], self.indexed_basis.names[0].size is not None
        for name, rules in self.named_rules:
            with located(f"the rules for {name}"):
                doubt = require_sound(rules, self.ring, is_graded=is_graded)
            parts.append(
                Indices(self.indexed_basis, tuple(assumed_nonzero(rules, self.ring)), doubt)
            )
        return Indices(self.indexed_basis).joined(*parts)

    def _made_sound(self) -> Self:
        g = attrs.evolve(self, ring=with_denominators(self.ring, self._rules.values()))
        g.by_rules()
        return g

    def with_ring(self, ring: Ring) -> Self:
        # New equations may make a denominator vanish.
        g = attrs.evolve(self, ring=ring)
        g.by_rules()
        return g

    def specialize(self, values: "Values | None" = None, /, **named: object) -> Self:
        """The algebra in which parameters or symbolic integers take values: `g.specialize(n=5)`."""
        integers, rest = chosen_integers(self.indexed_basis, self.ring, values, named)
        return (self._at(integers) if integers else self).specialized_at(rest)

    def _at(self, integers: Mapping[str, int]) -> Self:
        point = ", ".join(f"{name} = {value}" for name, value in integers.items())
        if not (basis := self.indexed_basis.at(integers)).names:
            ranges = plain(boxes.listed(map(name_line, self.indexed_basis.names), "; "))
            raise PostLieError(f"{point} is outside the ranges: {ranges}")
        operations = ((op, rules.at(integers, self.ring)) for op, rules in self.named_rules)
        kept = tuple((op, rules) for op, rules in operations if rules.given)
        name = self.name and f"{self.name} at {point}"
        with located(f"at {point}"):
            return attrs.evolve(self, basis=basis, operations=kept, name=name)._made_sound()

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        if not values:
            return self
        ring, homomorphism = self.ring.specialize(values)
        variety = self.variety.at(values, homomorphism)
        point = ", ".join(f"{name} = {value}" for name, value in values.items())
        operations = tuple(
            (n, rules.specialized(self.ring, values)) for n, rules in self.named_rules
        )
        name = self.name and f"{self.name} at {point}"
        with located(f"at {point}"):
            g = attrs.evolve(self, operations=operations, ring=ring, variety=variety, name=name)
            return g._made_sound()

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
        names = self.indexed_basis.names
        named = {name for rules in self._rules.values() for name in rules.mentioned()}
        if any(len(name_line(each)) > 1 or each.name not in named for each in names):
            yield "on the basis ", *boxes.listed(map(name_line, names), "; ")
        if sizes := [size_sides(each) for each in names if each.size]:
            yield "with the sizes ", *boxes.listed((size, " for ", x) for x, size in sizes)
        if assumed := boxes.relations(self.ring.equations, self._nonzero):
            yield "where ", *assumed
        if restrictions := self.ring.restrictions:
            yield "where ", *boxes.listed(zip(restrictions), "; ")
        if self.integers:
            yield (f"for each integer {', '.join(self.integers)}",)
        yield Either(
            typeset=[Caption("Indices are integers unless stated. All else is zero or implied.")]
        )

    @property
    def _nonzero(self) -> Iterable[object]:
        return dict.fromkeys([*self.ring.nonzero, *self.by_rules().nonzero])

    def __repr__(self) -> str:
        if self.name:
            return printable(self.name) + ring_suffix(self.ring)
        names = ", ".join(map(str, self.indexed_basis.names))
        scope = f" for each {', '.join(self.integers)}" if self.integers else ""
        return f"rules({names}){scope}{ring_suffix(self.ring)}"


class PostLieRuleAlgebra(RuleAlgebra, PostLieAlgebra):
    """What `from_rules` builds unless it is given another variety."""

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return dict(self.bracket_memo[a, b])

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return dict(self.product_memo[a, b])


def chosen_integers(
    basis: IndexedBasis, ring: Ring, values: "Values | None", named: Mapping[str, object]
) -> tuple[dict[str, int], dict[str, object]]:
    """What a `specialize` was given: for the symbolic integers, and for the parameters."""
    rest, integers = named_values((*basis.integers, *ring.parameters), values, named), {}
    for name in filter(rest.__contains__, basis.integers):
        with located(f"{name} is an integer"):
            if type(value := QQ.convert(rest.pop(name))) is not int:
                raise PostLieError(f"it cannot be {value}")
        integers[name] = value
    return integers, rest


def rule_algebra(
    variety: Variety,
    basis: Heads,
    entries: Mapping[str, object],
    parameters: str | Iterable[str] = (),
    *,
    integers: Heads = (),
    sizes: Mapping[str, object] | None = None,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> RuleAlgebra:
    require_text(name, "the name")
    require_text(description, "the description")
    if unknown := sorted(map(str, entries.keys() - variety.operations.keys())):
        hint = suggestion(unknown[0], variety.operations)
        raise PostLieError(f"the variety has no operation {quoted(unknown[0])}{hint}")
    names, ring = (
        read_basis(basis, sizes, integers),
        join(require_ring(ring), variety.presentation.ring),
    )
    ring = ring_for(entries.values(), names, ring, parameters, equations, nonzero, restrictions)
    operations = tuple(
        (op.name, rules)
        for op in variety.presentation.operations
        if (rules := read_rules(entries.get(op.name, {}), op, names, names, ring)).given
    )
    kind = with_interface(RuleAlgebra, variety.abstract_class)
    return kind(names, operations, ring, variety, name, description)._made_sound()
