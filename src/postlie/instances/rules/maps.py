"""Linear maps given by rules, such as `{"L{m}": "-L{-m}"}`."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import chain, product
from math import prod

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.formatting import rational_tree
from postlie.arithmetic.scalars.ring import Values
from postlie.display.boxes import Caption, Grid, Operator, Page, relations
from postlie.errors import OperandError, ParseError, located
from postlie.framework.algebras.algebra import Algebra, SameSpace
from postlie.framework.algebras.morphism import Between, Morphism, listed
from postlie.framework.identities.presentation import DeclaredOperation
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.rules.affine import Condition, guard_of, shifted, variables
from postlie.instances.rules.algebra import chosen_integers
from postlie.instances.rules.basis import IndexedBasis, IndexedName, NameAndIndices, Open
from postlie.instances.rules.cases import Indices
from postlie.instances.rules.conditions import read_condition
from postlie.instances.rules.heads import in_basis, names_of, read_heads
from postlie.instances.rules.reading import read_rules, ring_for
from postlie.instances.rules.rule import IndexRule, Rules, Summand
from postlie.instances.rules.soundness import assumed_nonzero, require_sound, with_denominators
from postlie.instances.rules.writing import rule_texts, written
from postlie.syntax.conditions import all_of
from postlie.syntax.nodes import Head, Node, difference, names_in
from postlie.syntax.parser import parse_condition

_MAP = DeclaredOperation("map", arity=1)


def indices_of(g: Algebra) -> Indices | None:
    return found if isinstance(found := g.by_rules(), Indices) else None


def _basis_of(g: Algebra) -> IndexedBasis:
    """A finite basis counts as one of names without indices."""
    if indices := indices_of(g):
        return indices.basis
    if g.dimension is None:
        raise OperandError(f"{g} is not given by rules: give the images by a function")
    return IndexedBasis(tuple(IndexedName(g.name_of(key)) for key in g.finite_keys))


@attrs.frozen(slots=False, repr=False)
class RuleMap(Between):
    _rules: Rules

    def image_of_key(self, key: Key) -> Terms:
        terms = self._rules.value([key], self.ring)
        if isinstance(key, Open) or self.codomain.by_rules():
            return terms
        return {self.codomain.keys_by_name[name]: c for name, c in terms.items()}

    def by_rules(self) -> Indices:
        return self._examined

    @cached_property
    def _examined(self) -> Indices:
        with located("the rules for the map"):
            doubt = require_sound(self._rules, self.ring)
        own = Indices(self._rules.source, tuple(assumed_nonzero(self._rules, self.ring)), doubt)
        joint = own.joined(*filter(None, map(indices_of, self.ends)))
        if self.codomain.dimension is None:
            return joint
        table = _OpenTable(self.codomain, self._rules.target)
        return attrs.evolve(joint, stand_in=RuleMap((self.domain, table), self.ring, self._rules))

    def _with_scalars(
        self, domain: Algebra, codomain: Algebra, values: tuple[tuple[str, str], ...]
    ) -> Morphism:
        rules = self._rules.specialized(self.ring, dict(values)) if values else self._rules
        return _map(domain, codomain, rules)

    def specialize(self, values: "Values | None" = None, /, **named: object) -> Morphism:
        """The morphism in which parameters or symbolic integers take values."""
        integers, rest = chosen_integers(self._rules.source, self.ring, values, named)
        if not integers:
            return super().specialize(rest)
        domain, codomain = (
            g.specialize({x: n for x, n in integers.items() if x in basis.integers})
            for g, basis in zip(self.ends, (self._rules.source, self._rules.target), strict=True)
        )
        return _map(domain, codomain, self._rules.at(integers, self.ring)).specialize(rest)

    def written_rules(self) -> dict[str, str]:
        return rule_texts(self._rules, self.ring)

    def as_page(self) -> Page:
        rows = written(self._rules, self.ring)
        cells = tuple(((x,), (Operator("↦"),), (value, *where)) for (x,), where, value in rows)
        yield Caption(str(self))
        yield Grid("rcl", cells) if cells else ("0",)
        nonzero = dict.fromkeys([*self.ring.nonzero, *self.by_rules().nonzero])
        if assumed := relations(self.ring.equations, nonzero):
            yield "where ", *assumed


@attrs.frozen(slots=False, repr=False)
class _OpenTable(SameSpace):
    """Lets a finite-dimensional algebra take open keys, by trying each key that one may be."""

    _names: IndexedBasis

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.base.ring, variety=self.base.variety)

    @property
    def declared_operations(self) -> tuple[DeclaredOperation, ...]:
        return self.base.declared_operations

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        terms: Terms = {}
        factor = prod(x.coefficient for x in keys)
        for chosen in product(*map(self._possible, keys)):
            concrete, conditions = zip(*chosen, strict=True)
            keys[0].budget.spend(10)
            if (guard := guard_of(chain(*conditions))) is not None:
                for key, c in self.base.operation_memos[name][concrete].items():
                    stem, point = self._places[key]
                    indices = tuple((i, *[0] * keys[0].over.count) for i in point)
                    terms[Open(stem, indices, guard, factor, keys[0].over, keys[0].budget)] = c
        return terms

    @cached_property
    def _places(self) -> dict[Key, NameAndIndices]:
        keys, has_rules = self.base.finite_keys, self.base.by_rules()
        return {k: self._names.place(k) if has_rules else (self.base.name_of(k), ()) for k in keys}

    def _possible(self, x: Open) -> Iterator[tuple[Key, list[Condition]]]:
        """The keys that it may be, each with the conditions under which it is."""
        for key, (name, point) in self._places.items():
            if name == x.name:
                pairs = zip(x.indices, point, strict=True)
                yield key, [*x.guard, *(Condition(shifted(form, -i), "==") for form, i in pairs)]


def _map(domain: Algebra, codomain: Algebra, rules: Rules) -> Morphism:
    ring = with_denominators(join(domain.ring, codomain.ring), [rules])
    f = RuleMap((domain.over(ring), codomain.over(ring)), ring, rules)
    f.by_rules()
    if domain.dimension is None:
        return f
    return listed(f.domain, f.codomain, {key: f.image_memo[key] for key in domain.finite_keys})


def read_map(domain: Algebra, codomain: Algebra, images: Mapping[Key, object]) -> Morphism:
    """Both algebras have the same scalars. What no rule applies to goes to zero."""
    source, target = _basis_of(domain), _basis_of(codomain)
    if not {*target.integers} <= {*source.integers}:
        raise OperandError(
            f"{codomain} depends on {', '.join(target.integers)}, so {domain} must declare that too"
        )
    entries = {key: str(codomain(v)) if isinstance(v, Element) else v for key, v in images.items()}
    ring = ring_for([entries], target, codomain.ring, ())
    rules = read_rules(entries, _MAP, source, target, ring)
    return _map(domain.over(ring), codomain.over(ring), rules)


def minus_projection(g: Algebra, plus: str | Iterable[object]) -> Morphism:
    """−π₊ for one condition on the letters of the basis, or a list such as `L{m} for m >= 2`."""
    basis, rules = _basis_of(g), []
    for each in _parts(basis, plus):
        pattern = variables(each.count)
        summands = tuple(Summand(guard, -1, each.name, pattern) for guard in each.range)
        rules.append(IndexRule((each.name,), pattern, (), summands, each.letters))
    return _map(g, g, Rules(basis, basis, tuple(rules)))


def _parts(basis: IndexedBasis, plus: str | Iterable[object]) -> Iterator[IndexedName]:
    if not isinstance(plus, str) or plus in basis.by_name or "{" in plus:
        for head in read_heads(plus, "plus"):
            for name in head.names:
                each, _ = in_basis(name, basis)
                shifts = [
                    Node("member", "Z", (difference(index, rational_tree(offset)),))
                    for index, offset in zip(name.indices, each.letters.offsets, strict=False)
                ]
                own = all_of([*shifts, *filter(None, [head.condition])])
                yield from names_of(Head((name,), own), basis.integers)
        return
    condition = parse_condition(plus)
    letters = {*names_in(condition)}
    # A name that lacks a letter of the condition, such as a central c, is not in this part.
    fitting = [each for each in basis.names if letters <= {*each.letters.names}]
    if not fitting:
        read_condition(condition, max(basis.names, key=lambda each: each.count).letters)
    indices = letters - {*basis.integers}
    for each in basis.names:
        if (
            each not in fitting
            and each.visible >= len(indices)
            and indices.isdisjoint(each.letters.names)
        ):
            raise ParseError(
                f"the condition does not say where {each} belongs; "
                'give a list such as ["L{m} for m >= 2", "W{n} for n >= 2"]'
            )
    for each in fitting:
        yield attrs.evolve(each, range=tuple(read_condition(condition, each.letters)))
