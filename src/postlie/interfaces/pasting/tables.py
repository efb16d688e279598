"""The algebra that a list of relations defines."""

import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import product as all_pairs
from typing import overload

from postlie.display.names import GREEK
from postlie.errors import AmbiguityWarning, OperandError, ParseError, located, quoted
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE
from postlie.instances.catalogue import varieties
from postlie.instances.rules.algebra import PostLieRuleAlgebra, RuleAlgebra
from postlie.instances.rules.reading import basis_entries
from postlie.instances.tables.table import PostLieTable, from_table
from postlie.interfaces.pasting.clauses import read_clauses
from postlie.interfaces.pasting.formulas import formula
from postlie.interfaces.pasting.indices import has_indices, without_basis_line
from postlie.interfaces.pasting.latex import plain_spelling
from postlie.interfaces.pasting.names import Names, natural_order
from postlie.interfaces.pasting.rules import algebra_with_indices
from postlie.interfaces.pasting.signs import DOUBLE, is_product, roles_of
from postlie.interfaces.pasting.statements import (
    ANY,
    JUXTAPOSITION,
    SQUARE,
    Relation,
    read_statements,
)
from postlie.syntax.names import read_names, suggestion
from postlie.syntax.nodes import Node, fold
from postlie.syntax.parser import parse

_Names = str | Iterable[str]
_Operands = tuple[str, ...]
#: For each tuple of operands, every value that the text gives it, with the place where it does.
_Claims = dict[_Operands, list[tuple[str, str]]]


@overload
def from_relations(
    text: str,
    basis: _Names | None = None,
    parameters: _Names = (),
    *,
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
    name: str | None = None,
) -> PostLieTable | PostLieRuleAlgebra: ...
@overload
def from_relations(
    text: str,
    basis: _Names | None = None,
    parameters: _Names = (),
    *,
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
    name: str | None = None,
    variety: Variety | str,
) -> Table | RuleAlgebra: ...
def from_relations(
    text: str,
    basis: _Names | None = None,
    parameters: _Names = (),
    *,
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
    name: str | None = None,
    variety: Variety | str = POST_LIE,
) -> Table | RuleAlgebra:
    r"""The algebra with these relations, in LaTeX, Unicode or plain text as a paper prints them.

    Missing entries are zero. Without `basis`, it consists of the operands and the last factors
    of the terms, in alphabetical order. Every other name must be one of `parameters`.

    Relations with indices, such as `[L_m, L_n] = (m-n) L_{m+n}`, give what `from_rules` does.

    If the text has two brackets or two products, say which is which by their signs, as in
    `bracket="{}", double_bracket="[]"` or `product="∘"`. In a `variety` with several products,
    each is written with its own symbol, or by its name as in `left(x, y)`.

    >>> g = from_relations(r"$[e_1,e_2] = e_2$, $e_1 \circ e_2 = -\alpha e_2$.", parameters="alpha")
    >>> g("[e1, e2] + e1 |> e2")
    (-alpha + 1) e2
    """
    if not isinstance(text, str):
        raise OperandError(f"expected the relations as text, not {quoted(text)}")
    scalars, variety = read_names(parameters, "parameters"), varieties.variety(variety)
    given = {"bracket": bracket, "product": product, DOUBLE: double_bracket}
    chosen, notes = {role: sign for role, sign in given.items() if sign is not None}, list[str]()
    text, stated = without_basis_line(text)
    listed = stated if basis is None else basis_entries(basis)
    build = algebra_with_indices if has_indices(text, listed) else _table
    g = build(text, listed, scalars, variety, chosen, name, notes)
    for note in notes:
        warnings.warn(note, AmbiguityWarning, stacklevel=2)
    return g


def _table(
    text: str,
    basis: Sequence[str] | None,
    scalars: tuple[str, ...],
    variety: Variety,
    chosen: Mapping[str, object],
    name: str | None,
    notes: list[str],
) -> Table:
    declared = None if basis is None else read_names(basis, "the basis")
    operations = variety.presentation.operations
    names = Names(declared or (), scalars, variety.operations)
    found = read_statements(read_clauses(plain_spelling(text), names), frozenset(declared or ()))
    if not found.relations:
        raise ParseError("the text has no relation, such as [x, y] = z")
    notes += found.notes() + names.notes()
    vectors = declared if declared is not None else _inferred_basis(found.relations, scalars, notes)
    claims = _claims(found.relations, vectors, scalars, notes)
    roles = roles_of(list(claims), operations, chosen, notes)
    build = partial(
        from_table, vectors, parameters=scalars, equations=found.equations, nonzero=found.nonzero
    )
    tables = {role: _agreed(claims[sign], build) for role, sign in roles.items()}
    if DOUBLE in tables:
        tables["bracket"] = _bracket_under_double(tables.pop(DOUBLE), tables, build)
    return variety.table(
        vectors, tables, scalars, equations=found.equations, nonzero=found.nonzero, name=name
    )


def _inferred_basis(
    relations: list[Relation], parameters: tuple[str, ...], notes: list[str]
) -> tuple[str, ...]:
    operands = {name for r in relations for entry in r.entries for name in entry.operands} - {ANY}

    def last_factors(node: Node, parts: list[set[str]]) -> set[str]:
        if node.kind == "name":
            return {node.text} - {*parameters}
        if node.kind == "product":
            return parts[0] if parts[0] & operands else parts[1] or parts[0]
        counted = {"sum": parts, "negative": parts, "quotient": parts[:1]}
        return set[str]().union(*counted.get(node.kind, []))

    found, in_sums = set(operands), set[str]()
    for relation in relations:
        with located(relation.place):
            for names in (fold(parse(formula(v)), last_factors) for v in relation.values):
                found |= names
                in_sums |= names if len(names) > 1 else set()
    basis = tuple(sorted(found, key=natural_order))
    for name in basis:
        numbered = re.fullmatch(r"(\D+)([2-9])", name)
        if numbered and (missing := f"{numbered[1]}{int(numbered[2]) - 1}") not in found:
            notes.append(f"{missing} is in no relation, so it is not in the basis; give the basis")
    kinds = {_style(name) for name in operands}
    for name in basis if len(kinds) == 1 else ():
        is_odd = _style(name) not in kinds and (_style(name) == "Greek" or kinds != {"letter"})
        if is_odd or (name in in_sums - operands and _is_far(name, found - {name})):
            notes.append(f"{name} is taken for a basis element; give the basis if it is none")
    return basis


def _is_far(name: str, others: set[str]) -> bool:
    """In the alphabet, as a is from x and y."""
    return len(name) == 1 and all(abs(ord(name) - ord(other[0])) > 3 for other in others)


def _style(name: str) -> str:
    """What the names of one basis tend to share."""
    stem = re.split(r"[\d_{']", name)[0]
    return "Greek" if stem in GREEK else "letter" if stem == name else stem


def _claims(
    relations: list[Relation], basis: tuple[str, ...], parameters: tuple[str, ...], notes: list[str]
) -> dict[str, _Claims]:
    """What the text says of each sign."""
    undeclared: dict[str, str] = {}
    for relation in relations:
        used = [name for entry in relation.entries for name in entry.operands if name != ANY]
        used += [t.text for value in relation.values for t in value.tokens if t.kind == "v"]
        undeclared |= {n: relation.place for n in used if n not in basis and n not in undeclared}
    units = {unit: "sqrt(-1)" for unit in "Ii" if undeclared.pop(unit, None)}
    if "i" in units:
        notes.append("i is read as √−1; write I for that, or else declare i as a parameter")
    for name, place in undeclared.items():
        near = suggestion(name, [*basis, *parameters]) if len(undeclared) == 1 else ""
        raise ParseError(
            f"{place}: not declared: {', '.join(undeclared)}; "
            f'declare parameters with parameters="{",".join(undeclared)}", or complete the basis'
            + near
            * ("did you mean" in near)
        )
    signs = {entry.sign for relation in relations for entry in relation.entries}
    products = list(filter(is_product, signs))
    square = products[0] if len(products) == 1 else JUXTAPOSITION
    claims: dict[str, _Claims] = {}
    for relation in relations:
        for entry, value in all_pairs(relation.entries, relation.values):
            text = formula(value, units)
            if ANY in entry.operands and (text != "0" or {*entry.operands} != {ANY}):
                raise ParseError(f"{relation.place}: write out each pair of basis elements")
            text = text if entry.factor == "1" else f"({text})/({entry.factor})"
            table = claims.setdefault(square if entry.sign == SQUARE else entry.sign, {})
            table.setdefault(entry.operands, []).append((text, relation.place))
    return claims


def _agreed(claims: _Claims, build: partial[PostLieTable]) -> dict[_Operands, str]:
    """One value for each pair. A relation may be repeated, but not contradicted."""
    of_all_pairs = [claim for pair in list(claims) if ANY in pair for claim in claims.pop(pair)]
    for pair, ((value, place), *others) in claims.items():
        for other, other_place in others + of_all_pairs:
            with located(other_place):
                if other != value and _value(f"{value} - ({other})", pair[0], build) != "0":
                    raise ParseError(
                        f"{', '.join(pair)} cannot have both this value and that of {place}"
                    )
    return {pair: values[0][0] for pair, values in claims.items()}


def _value(text: str, name: str, build: partial[PostLieTable]) -> str:
    x = build(product={(name, name): text})(name)
    return str(x @ x)


def _bracket_under_double(
    double: dict[_Operands, str],
    tables: dict[str, dict[_Operands, str]],
    build: partial[PostLieTable],
) -> dict[_Operands, str]:
    """[x, y] = ⟦x, y⟧ − x▷y + y▷x, which must agree with the bracket if the text has that too."""
    products = tables.get("product", {})
    implied: dict[_Operands, str] = {
        (a, b): f"{_either_order(double, a, b)} - ({products.get((a, b), 0)})"
        f" + ({products.get((b, a), 0)})"
        for pair in [*double, *products]
        for a, b in (pair, pair[::-1])
    }
    if "bracket" not in tables:
        return implied
    for a, b in [*implied, *tables["bracket"]]:
        excess = f"{_either_order(tables['bracket'], a, b)} - ({implied.get((a, b), 0)})"
        if (difference := _value(excess, a, build)) != "0":
            raise ParseError(
                f"at x = {a}, y = {b}, x▷y − y▷x + [x,y] exceeds the double bracket of the text "
                f"by {difference}; exchange the two brackets, or name only the bracket"
            )
    return tables["bracket"]


def _either_order(brackets: dict[_Operands, str], a: str, b: str) -> str:
    return brackets.get((a, b)) or f"-({brackets.get((b, a), 0)})"
