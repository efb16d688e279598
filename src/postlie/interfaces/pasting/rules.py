"""The algebra that relations with indices define."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import attrs

from postlie import limits
from postlie.errors import LimitError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.table import Table
from postlie.instances.rules.algebra import RuleAlgebra, rule_algebra
from postlie.interfaces.pasting import ranges
from postlie.interfaces.pasting.letters import natural_order
from postlie.interfaces.pasting.ranges import IndexBound, Side
from postlie.interfaces.pasting.signs import DOUBLE, roles_of, symmetries
from postlie.interfaces.pasting.statements import Statements
from postlie.interfaces.pasting.tables import (
    Given,
    Request,
    completed,
    declared_values,
    elements_in,
)
from postlie.interfaces.pasting.values import ANY, PastedRelation, from_one_to, refuse_unclear_i
from postlie.syntax.conditions import all_of, compared
from postlie.syntax.nodes import (
    Head,
    Node,
    descendants,
    difference,
    names_in,
    number,
    quotient,
    replaced,
)
from postlie.syntax.printer import printed
from postlie.syntax.spelling import key_of

_NUMBERED = re.compile(r"(\D+?)_?\{?(-?\d+(?:[,_]-?\d+)*)\}?('*)")


def algebra_with_indices(
    found: Statements, basis: Sequence[Head] | None, request: Request
) -> Table | RuleAlgebra:
    """A table if the basis is listed, or if the text bounds every index."""
    if DOUBLE in request.signs or found.matrices:
        raise ParseError("relations with indices must give the bracket and the product themselves")
    refuse_unclear_i(found.relations, found.notation)
    _refuse_unbound(found, request)
    if basis is None:
        _spread_levi_civita(found)
    found.relations = [
        each for relation in found.relations for each in _with_bare_letters(relation, found)
    ]
    names = [name for head in basis or () for name in head.names]
    plain = [name.text for name in names if name.kind == "name" and name.text not in found.families]
    if basis is None:
        plain = sorted(
            set[str]().union(*elements_in(found)) - found.families.keys(), key=natural_order
        )
    scalars = tuple(name for name in request.parameters if name not in found.integers)
    request = attrs.evolve(request, parameters=scalars)
    builder = _RuleBuilder(found, request, declared_values(found, found.relations, plain, request))
    if any(name.kind == "indexed" for name in names):
        return builder.algebra(basis or (), found.relations)
    if basis is not None and found.families.keys() - {name.text for name in names}:
        return builder.on_listed(plain)
    order = [name.text for name in names] or [*sorted(found.families, key=natural_order), *plain]
    g = builder.with_inferred_ranges(order)
    if g.dimension is None or found.integers:
        return g
    return builder.table(g, {str(g.name_of(key)): str(g.name_of(key)) for key in g.finite_keys})


@attrs.frozen
class _RuleBuilder:
    found: Statements
    request: Request
    restrictions: list[Node]

    def algebra(self, basis: Sequence[Head], relations: Sequence[PastedRelation]) -> RuleAlgebra:
        found, variety = self.found, self.request.variety
        signs = (entry.sign for relation in relations for entry in relation.entries)
        roles = roles_of(signs, variety.presentation, self.request.signs)
        entries: dict[str, dict[Head, Node]] = defaultdict(dict)
        seen: dict[tuple[str, ...], str] = {}
        for relation in relations:
            condition = all_of(relation.conditions) if relation.conditions else None
            for entry, value in product(relation.entries, relation.values):
                if entry.sign not in roles:
                    continue
                key = roles[entry.sign], *map(printed, (*entry.operands, *relation.conditions))
                value = entry.solved(value)
                with located(relation.place):
                    if any(operand.text == ANY for operand in entry.operands):
                        if (
                            not relation.is_zero
                            or [*map(_sign_of, relations)].count(entry.sign) > 1
                        ):
                            raise ParseError("write the operands with their indices")
                    elif key not in seen:
                        entries[key[0]][Head(entry.operands, condition)] = value
                    if seen.setdefault(key, printed(value)) != printed(value):
                        raise ParseError("these operands already have another value")
        for role, sign in symmetries(variety.presentation).items():
            if sign > 0:
                entries[role] |= _mirrored(entries[role])
        integers = tuple(Node("name", name) for name in found.integers)
        bounds = all_of(found.on_integers) if found.on_integers else None
        return rule_algebra(
            variety,
            basis,
            entries,
            self.request.parameters,
            integers=[Head(integers, bounds)] if integers else [],
            restrictions=self.restrictions,
            name=self.request.name,
        )

    def head(self, name: str) -> tuple[Node, list[str]]:
        """A name with a letter for each of its indices."""
        count, found = self.found.families.get(name, 0), self.found
        taken = {*found.integers, *self.request.parameters}
        spare = [x for x in ("ijk" if found.integers else "mnp") if x not in taken]
        letters = spare[:count] if count <= len(spare) else [f"i{n + 1}" for n in range(count)]
        indices = tuple(Node("name", letter) for letter in letters)
        return Node("indexed" if count else "name", name, indices=indices), letters

    def with_inferred_ranges(self, order: Sequence[str]) -> RuleAlgebra:
        """Values extend the range of the operands only as far as they leave it."""
        found, steps = self.found, _common_steps(self.found)
        _refuse_triangles(found)
        if any(c.kind == "member" and c.children[0].kind == "sum" for c, _ in steps.values()):
            return self.ranged(order, {}, steps)
        tight, bounds = (ranges.extremes(found, with_values=each) for each in (False, True))
        _refuse_unclear_start(found, tight)
        stated = {side for side in tight if ranges.is_stated(side, tight[side], found)}
        bounds |= {side: tight[side] for side in stated}
        g = self.ranged(order, bounds, steps)
        for side in (side for side in tight if tight[side] != bounds[side]):
            try:
                g = self.ranged(order, bounds | {side: tight[side]}, steps)
            except LimitError:
                raise
            except PostLieError:
                continue
            bounds[side] = tight[side]
        return g

    def ranged(
        self,
        order: Sequence[str],
        bounds: Mapping[Side, IndexBound | None],
        steps: Mapping[tuple[str, int, str], tuple[Node, str]],
    ) -> RuleAlgebra:
        heads, integers = [], self.found.integers
        for name in order:
            element, letters = self.head(name)
            conditions = [
                ranges.bound_on(letters[side.place], side, bound, integers)
                for side, bound in sorted(bounds.items(), key=lambda item: item[0])
                if side.family == name and bound is not None and side.place < len(letters)
            ]
            conditions += [
                _renamed(condition, old, letters[place])
                for (family, place, _), (condition, old) in steps.items()
                if family == name
            ]
            heads.append(Head((element,), all_of(conditions) if conditions else None))
        relations = [
            attrs.evolve(
                r, conditions=[c for c in r.conditions if not self.is_range(c, r, bounds, steps)]
            )
            for r in self.found.relations
        ]
        return self.algebra(heads, relations)

    def is_range(
        self,
        condition: Node,
        relation: PastedRelation,
        bounds: Mapping[Side, IndexBound | None],
        steps: Mapping[tuple[str, int, str], object],
    ) -> bool:
        """Whether a condition only repeats the range of the basis."""
        integers = self.found.integers
        for family, place, index in _bare_indices(relation, self.found):
            if condition not in ranges.on_one_letter(relation, index.text, integers):
                continue
            if (family, place, printed(_renamed(condition, index.text, "#"))) in steps:
                return True
            for sign in (1, -1) if bounds and _is_bound(condition) else ():
                own = ranges.greatest(index, sign, [condition], relation, integers)
                if own != [None] and own == [bounds.get(Side(family, place, sign))]:
                    return True
        return False

    def on_listed(self, basis: Sequence[str]) -> Table:
        """An index runs over the listed names, as far as its conditions let it."""
        found = self.found
        if found.integers:
            raise ParseError(f"a listed basis leaves no room for the integer {found.integers[0]}")
        places = {name: _place_of(name, found.families) for name in basis}
        if missing := found.families.keys() - {place[0] for place in places.values()}:
            raise ParseError(f"the basis has no element {min(missing)} with indices")
        ends: dict[tuple[str, int], list[int]] = defaultdict(list)
        for family, indices in places.values():
            for place, value in enumerate(indices):
                ends[family, place].append(value)
        for side, bound in ranges.extremes(found, with_values=False).items():
            listed = max(side.sign * index for index in ends[side.family, side.place])
            if bound is not None and bound[-1] >= listed + 1:
                name = f"{side.family} with the index {side.sign * (listed + 1)}"
                raise ParseError(f"the relations have {name}, which is not in the basis")
        for relation in found.relations:
            for family, place, index in _bare_indices(relation, found):
                own = ends[family, place]
                relation.conditions += [
                    compared(index, ">=", number(min(own))),
                    compared(index, "<=", number(max(own))),
                ]
        stems = dict.fromkeys(family for family, _ in places.values())
        g = self.algebra([Head((self.head(stem)[0],)) for stem in stems], found.relations)
        spelt = {
            f"{family}{{{','.join(map(str, indices))}}}" if indices else family: name
            for name, (family, indices) in places.items()
        }
        return self.table(g, spelt)

    def table(self, g: Algebra, names: Mapping[str, str]) -> Table:
        """The table of g on the elements that it calls by the keys of `names`."""
        limits.enforce("dimension", len(names), "the dimension")
        space = self.request.variety.table([*names.values()], ring=g.ring)
        elements = {name: g(own) for own, name in names.items()}
        given: dict[str, Given] = defaultdict(dict)
        for op in self.request.variety.presentation.operations:
            limits.enforce("terms", len(names) ** op.arity, "the size of the table")
            for operands in product(elements, repeat=op.arity):
                value = g.operation(op.name)(*(elements[name] for name in operands))
                terms = {str(g.name_of(key)): c for key, c in value.raw_terms.items()}
                if outside := terms.keys() - names.keys():
                    raise ParseError(
                        f"the {op.name} of {', '.join(operands)} has {min(outside)}, which is not "
                        "in the basis; give the relation a condition, such as i + j ≤ 5"
                    )
                if terms:
                    given[op.name][operands] = space.wrap_terms(
                        {names[x]: c for x, c in terms.items()}
                    )
        return completed(given, [*elements], g.ring, self.request)


def _spread_levi_civita(found: Statements) -> None:
    """If ε_{abc} lets the index of P_a run from 1 to 3, it does so in the other relations too."""
    tops = {
        (family, place): relation.levi_civita[index.text]
        for relation in found.relations
        for family, place, index in _bare_indices(relation, found)
        if index.text in relation.levi_civita
    }
    for relation in found.relations:
        for family, place, index in _bare_indices(relation, found):
            is_free = all(index.text not in names_in(c) for c in relation.conditions)
            if is_free and (family, place) in tops:
                relation.conditions += from_one_to(tops[family, place], index)


def _refuse_unbound(found: Statements, request: Request) -> None:
    for relation in found.relations:
        known = {*relation.letters, *found.integers, *request.parameters}
        nodes = (node for value in relation.values for node in descendants(value))
        indices = [index for node in nodes for index in node.indices] + relation.conditions
        if unbound := [name for index in indices for name in names_in(index) if name not in known]:
            raise ParseError(
                f"{relation.place}: {quoted(unbound[0])} is an unbound index; if it stands for "
                f'one integer, say so with integers="{unbound[0]}"'
            )


def _refuse_triangles(found: Statements) -> None:
    """In E_{ij} with i < j, the condition may hold for the basis or only for the relation."""
    for relation in found.relations:
        for operand, condition in product(relation.operands, relation.conditions):
            letters = {*names_in(condition)} & found.indices
            if len(letters) > 1 and letters <= {*names_in(operand)} and operand.indices[1:]:
                raise ParseError(
                    f"{relation.place}: {printed(condition)} may bound the basis or only this "
                    'relation; give the basis, as with basis="E{i,j} for 1 <= i < j <= 3"'
                )


def _refuse_unclear_start(found: Statements, bounds: Mapping[Side, IndexBound | None]) -> None:
    """With only i + j ≤ n, an author takes for granted that indices start at 1, or at 0."""

    def is_capped(relation: PastedRelation) -> bool:
        for condition in filter(_is_bound, relation.conditions):
            cap = condition.children[condition.signs[0][0] == "<"]
            if (
                found.indices.isdisjoint(names_in(cap))
                and cap.kind != "negative"
                and cap.text != "0"
            ):
                return True
        return False

    relations = [r for r in found.relations if r.letters & found.indices and not r.is_zero]
    for side, bound in bounds.items():
        if side.sign < 0 and bound is None and relations and all(map(is_capped, relations)):
            raise ParseError(
                f"the text does not say where the indices of {side.family} start; add a bound "
                f'such as i, j ≥ 1, or give the basis, as with basis="{side.family}{{i}}" for all '
                "integers"
            )


def _with_bare_letters(relation: PastedRelation, found: Statements) -> Iterator[PastedRelation]:
    """One relation for each entry. A rule for e_{2i−1} becomes one for e_i, where i is odd."""
    for entry in relation.entries:
        own = PastedRelation(relation.place, [entry], relation.values, [*relation.conditions])
        for letter in sorted(own.letters & found.indices):
            indices = [index for operand in own.operands for index in operand.indices]
            alone = [index for index in indices if {*names_in(index)} & found.indices == {letter}]
            if alone and all(index.kind != "name" for index in alone):
                own = _solved_for(letter, alone[0], own)
        yield own


def _solved_for(letter: str, index: Node, relation: PastedRelation) -> PastedRelation:
    def with_letter(tree: Node, value: Node) -> Node:
        return replaced(tree, lambda n: value if (n.kind, n.text) == ("name", letter) else n)

    new, start = Node("name", letter), with_letter(index, number(0))
    old = difference(new, start)
    uses = [node for node in descendants(index) if node.text == letter]
    if index.kind != "sum" or len(uses) > 1 or uses[0] not in index.children:
        old = quotient(old, difference(with_letter(index, number(1)), start))
    is_whole = all(node.kind != "quotient" for node in descendants(old))
    steps = [] if is_whole else [Node("member", "Z", (old,))]
    (entry,) = relation.entries
    operands = tuple(
        attrs.evolve(
            x, indices=tuple(new if i is index else with_letter(i, old) for i in x.indices)
        )
        for x in entry.operands
    )
    return PastedRelation(
        relation.place,
        [attrs.evolve(entry, operands=operands)],
        [with_letter(value, old) for value in relation.values],
        [*(with_letter(c, old) for c in relation.conditions), *steps],
    )


def _sign_of(relation: PastedRelation) -> str:
    return relation.entries[0].sign


def _mirrored(rules: Mapping[Head, Node]) -> dict[Head, Node]:
    """For a commutative product, the rules for pairs of names that the text has in one order."""
    pairs = {tuple(name.text for name in head.names) for head in rules}
    return {
        head._replace(names=head.names[::-1]): value
        for head, value in rules.items()
        if tuple(name.text for name in head.names[::-1]) not in pairs
    }


def _bare_indices(relation: PastedRelation, found: Statements) -> Iterator[tuple[str, int, Node]]:
    """Each index of an operand that is a letter, with the name and the place that have it."""
    for operand in relation.operands:
        for place, index in enumerate(operand.indices):
            if index.kind == "name" and index.text in found.indices:
                yield operand.text, place, index


def _is_bound(condition: Node) -> bool:
    return bool(condition.signs) and condition.signs[0][0] in "<>"


def _renamed(condition: Node, old: str, new: str) -> Node:
    return replaced(
        condition, lambda n: Node("name", new) if (n.kind, n.text) == ("name", old) else n
    )


def _common_steps(found: Statements) -> dict[tuple[str, int, str], tuple[Node, str]]:
    """The conditions such as "m is even" that an index has wherever it stands, with its letter.

    An index that is a half-integer once is one everywhere.
    """
    uses: dict[tuple[str, int], int] = defaultdict(int)
    holders: dict[tuple[str, int, str], list[tuple[Node, str]]] = defaultdict(list)
    for relation in (*found.relations, *found.rests):
        for operand in relation.operands:
            for place in range(len(operand.indices)):
                uses[operand.text, place] += 1
        for family, place, index in _bare_indices(relation, found):
            for condition in ranges.on_one_letter(relation, index.text, found.integers):
                key = family, place, printed(_renamed(condition, index.text, "#"))
                holders[key].append((condition, index.text))
    is_shifted = {
        key
        for key, ((c, _), *_) in holders.items()
        if c.kind == "member" and c.children[0].kind == "sum"
    }
    return {
        key: own[0]
        for key, own in holders.items()
        if key in is_shifted
        or (
            1 < len(own) == uses[key[:2]]
            and (is_shifted or not _is_bound(own[0][0]))
            and not _is_listing(own[0][0])
        )
    }


def _is_listing(condition: Node) -> bool:
    is_value = condition.signs == ("==",) and condition.children[0].kind != "remainder"
    return is_value or condition.kind == "or"


def _place_of(name: str, families: Mapping[str, int]) -> tuple[str, tuple[int, ...]]:
    """`y3` as y and 3, if the text has y with an index."""
    if match := _NUMBERED.fullmatch(unicodedata.normalize("NFKC", name)):
        for family, count in families.items():
            indices = re.split("[,_]", match[2])
            indices = [*match[2]] if len(indices) < count and match[2].isdigit() else indices
            if key_of(family) == key_of(match[1] + match[3]) and len(indices) == count:
                return family, tuple(map(int, indices))
    return name, ()
