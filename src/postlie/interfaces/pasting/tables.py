"""The table that relations without indices define."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import LimitError, ParseError, located
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.table_entries import LinearReader
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.element import Element
from postlie.framework.linear.reader import Value
from postlie.interfaces.pasting.letters import natural_order
from postlie.interfaces.pasting.signs import DOUBLE, roles_of, symmetries
from postlie.interfaces.pasting.statements import Statements
from postlie.interfaces.pasting.values import ANY, PastedRelation, with_unit
from postlie.syntax.names import suggestion
from postlie.syntax.nodes import Node, descendants, fold, names_in
from postlie.syntax.symbols import GREEK

#: The values of one operation on the tuples of names that the text gives it.
Given: TypeAlias = dict[tuple[str, ...], Element]
#: The spellings of √−1, unless they are declared names.
UNITS = ("I", "i", "irm")


@attrs.frozen
class Request:
    """What the user says besides the text."""

    variety: Variety
    parameters: tuple[str, ...]
    #: The signs that are given for the bracket, the product and the double bracket.
    signs: Mapping[str, object]
    name: str | None = None


def elements_in(found: Statements) -> tuple[set[str], set[str]]:
    """The operands, and the last factors of the terms that are no operands."""
    operands = {x.text for r in found.relations for x in r.operands if x.kind == "name"} - {ANY}
    operands |= {m.factor.text for m in found.matrices if m.factor and m.factor.kind == "name"}
    scalars = {*found.notation.parameters, *found.integers}

    def last_factors(node: Node, parts: list[set[str]]) -> set[str]:
        if node.kind == "name":
            return {node.text} - scalars
        if node.kind == "indexed" and node.text in found.families:
            return {ANY}
        if node.kind == "product":
            is_unit = parts[1] <= {*UNITS} - operands and not parts[0] <= {*UNITS}
            return (
                parts[0]
                if parts[0] & {*operands, ANY} or (is_unit and parts[0])
                else parts[1] or parts[0]
            )
        counted = {"sum": parts, "negative": parts, "quotient": parts[:1]}
        return set[str]().union(*counted.get(node.kind, []))

    values = (value for relation in found.relations for value in relation.values)
    return operands, {name for v in values for name in fold(v, last_factors)} - operands - {ANY}


def inferred_basis(
    all_found: Sequence[Statements], dimension: int | None = None
) -> tuple[str, ...]:
    """The names that stand as elements, in alphabetical order."""
    operands, others = set[str](), set[str]()
    for found in all_found:
        own = elements_in(found)
        operands, others = operands | own[0], others | own[1]
    names = operands | others
    sizes = [len(matrix.rows) for found in all_found for matrix in found.matrices]
    stems = {re.sub(r"[1-9]\d*$", "#", name) for name in names} or {"e#"}
    if (size := dimension or max(sizes, default=0)) and len(stems) == 1 and min(stems)[-1] == "#":
        names |= {f"{min(stems)[:-1]}{n + 1}" for n in range(size)}
    basis = tuple(sorted(names, key=natural_order))
    trees = (x for each in all_found for r in each.relations for x in (*r.operands, *r.values))
    as_written = [*dict.fromkeys(x for tree in trees for x in names_in(tree) if x in names)]
    if sizes and len(stems) > 1 and as_written != [x for x in basis if x in as_written]:
        raise ParseError(
            f'a matrix needs the order of the basis; say basis="{",".join(as_written)}" or '
            f'basis="{",".join(basis)}"'
        )
    for name in basis:
        numbered = re.fullmatch(r"(\D+)([2-9])", name)
        if numbered and (missing := f"{numbered[1]}{int(numbered[2]) - 1}") not in names:
            raise ParseError(
                f"{missing} is in no relation, but {name} is; give the basis, with or without "
                f'{missing}, as with basis="{",".join(basis)}"'
            )
    in_sums = {
        name
        for found in all_found
        for relation in found.relations
        for value in relation.values
        if value.kind == "sum"
        for name in names_in(value)
    }
    for name in sorted(others - operands):
        if _is_like_a_scalar(name, operands, names - {name}, name in in_sums):
            raise ParseError(
                f"{name} stands where a basis element should, but is unlike the others; if it is "
                f'one, say so with basis="{",".join(basis)}"'
            )
    return basis


def _is_like_a_scalar(name: str, operands: set[str], others: set[str], is_in_sum: bool) -> bool:
    kinds, own = {_style(operand) for operand in operands}, _style(name)
    if len(kinds) != 1:
        return False
    is_odd = own not in kinds and (own == "Greek" or kinds != {"letter"})
    is_far = len(name) == 1 and all(abs(ord(name) - ord(other[0])) > 3 for other in others)
    return (
        (is_odd and (own == "Greek" or name in [*"abikt"]))
        or (is_in_sum and (is_odd or is_far) and name not in [*"cz"])
        or (is_far and name == "i")
    )


def _style(name: str) -> str:
    """What the names of one basis tend to share."""
    stem = re.split(r"[\d_{']", name)[0]
    return "Greek" if stem in GREEK else "letter" if stem == name else stem


def declared_values(
    found: Statements,
    relations: Iterable[PastedRelation],
    elements: Iterable[str],
    request: Request,
) -> list[Node]:
    """Put √−1 for its spellings, and return the conditions on the parameters.

    Any other name that is not declared is refused.
    """
    scalars = {*request.parameters, *found.integers}
    known, undeclared = {*elements, *scalars, *found.indices, ANY}, dict[str, str]()
    for relation in relations:
        relation.values = [with_unit(value, {*UNITS} - known) for value in relation.values]
        nodes = (
            node for tree in (*relation.operands, *relation.values) for node in descendants(tree)
        )
        for node in nodes:
            if node.kind == "name" and node.text not in known:
                undeclared.setdefault(node.text, relation.place)
    if undeclared:
        name, place = next(iter(undeclared.items()))
        near = suggestion(name, sorted(known - {ANY})) if len(undeclared) == 1 else ""
        raise ParseError(
            f"{place}: not declared: {', '.join(undeclared)}; declare parameters with "
            f'parameters="{",".join(undeclared)}", or complete the basis'
            + (near if "did you mean" in near else "")
        )
    restrictions = []
    for condition, place in found.restrictions:
        restrictions.append(condition := with_unit(condition, {*UNITS} - known))
        if unknown := [name for name in names_in(condition) if name not in {*scalars, "pi"}]:
            raise ParseError(
                f"{place}: {unknown[0]} is in a side condition, but is no declared parameter"
            )
    return restrictions


def table_of(found: Statements, basis: Sequence[str], request: Request) -> Table:
    relations = [
        *found.relations,
        *(r for matrix in found.matrices for r in matrix.relations(basis)),
    ]
    restrictions = declared_values(found, relations, basis, request)
    signs = (entry.sign for relation in relations for entry in relation.entries)
    roles = roles_of(signs, request.variety.presentation, request.signs)
    claims = [
        (roles[entry.sign], tuple(x.text for x in entry.operands), entry.solved(value), relation)
        for relation in relations
        for entry, value in product(relation.entries, relation.values)
        if entry.sign in roles
    ]
    ring = smallest_ring(
        (value for _, _, value, _ in claims),
        parameters=request.parameters,
        restrictions=restrictions,
        is_taken={*basis}.__contains__,
    )
    space = request.variety.table(basis, ring=ring)
    reader = _EntryReader(space, {}, {})
    given: dict[str, Given] = {role: {} for role in roles.values()}
    places: dict[tuple[str, ...], str] = {}
    for role, names, tree, relation in claims:
        with located(relation.place, keeps=(LimitError,)):
            value = space(reader.evaluate(tree))
            if ANY in names and (value or {*names} != {ANY}):
                raise ParseError("write out each pair of basis elements")
            places.setdefault((role, *names), relation.place)
            if given[role].setdefault(names, value) != value:
                raise ParseError(
                    f"{', '.join(names)} cannot have both this value and that of "
                    f"{places[role, *names]}"
                )
    for role, values in given.items():
        if all_zero := next((names for names in values if ANY in names), None):
            del values[all_zero]
            if names := next((names for names, value in values.items() if value), ()):
                raise ParseError(
                    f"{places[role, *names]}: {', '.join(names)} cannot have both this value and "
                    f"that of {places[role, *all_zero]}"
                )
    if DOUBLE in given:
        given[BRACKET] = _bracket_under_double(given.pop(DOUBLE), given, space)
    return completed(given, basis, space.ring, request)


def completed(
    given: Mapping[str, Given], basis: Sequence[str], ring: Ring, request: Request
) -> Table:
    """Where the variety is commutative or anticommutative, half a table gives the other half."""
    signs, entries = symmetries(request.variety.presentation), {}
    for role, values in given.items():
        implied = {names[::-1]: signs[role] * x for names, x in values.items() if role in signs}
        entries[role] = {names: dict(x.raw_terms) for names, x in (implied | values).items()}
    return request.variety.table(basis, entries, ring=ring, name=request.name)


class _EntryReader(LinearReader):
    def evaluate(self, root: Node) -> Value:
        if any(node.kind == "when" for node in descendants(root)):
            raise ParseError(
                "cases are read only for indices; each case of a parameter is an algebra"
            )
        return super().evaluate(root)

    def power(self, base: Value, exponent: int) -> Value:
        # Even a first power is refused, since in print it may be an upper label.
        if isinstance(base, Element):
            raise ParseError("it is not linear: it has a power of a basis element")
        return super().power(base, exponent)


def _bracket_under_double(double: Given, given: Mapping[str, Given], space: Table) -> Given:
    """[x, y] = ⟦x, y⟧ − x▷y + y▷x, which must agree with the bracket if the text has that too."""
    products, zero = given.get("product", {}), space.zero()

    def either_order(brackets: Given, a: str, b: str) -> Element:
        return brackets[a, b] if (a, b) in brackets else -brackets.get((b, a), zero)

    implied: Given = {
        (a, b): either_order(double, a, b) - products.get((a, b), zero) + products.get((b, a), zero)
        for pair in [*double, *products]
        for a, b in (pair, pair[::-1])
    }
    for a, b in [*implied, *given[BRACKET]] if BRACKET in given else ():
        if excess := either_order(given[BRACKET], a, b) - implied.get((a, b), zero):
            raise ParseError(
                f"at x = {a}, y = {b}, x▷y − y▷x + [x,y] exceeds the double bracket of the text "
                f"by {excess}; exchange the two brackets, or name only the bracket"
            )
    return given.get(BRACKET, implied)
