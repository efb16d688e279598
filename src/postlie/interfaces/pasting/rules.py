"""The algebra that relations with indices define."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise, product

import attrs

from postlie.errors import ParseError, located
from postlie.framework.algebras.variety import Variety
from postlie.instances.rules.algebra import RuleAlgebra, rule_algebra
from postlie.instances.rules.reading import read_indexed_name, split_name
from postlie.interfaces.pasting.clauses import COMPARISONS, Clause, read_clauses
from postlie.interfaces.pasting.formulas import formula
from postlie.interfaces.pasting.indices import IndexedNames, IndexedText
from postlie.interfaces.pasting.names import natural_order
from postlie.interfaces.pasting.signs import DOUBLE, roles_of
from postlie.interfaces.pasting.statements import (
    ANY,
    Relation,
    Statements,
    read_statements,
    with_lists,
)

#: For a name and the place of one of its indices, the conditions on that index, written as #.
_Ranges = Mapping[tuple[str, int], list[str]]


@attrs.define
class _Paragraph:
    """Relations, and the conditions on indices that follow the last of them."""

    relations: list[Relation]
    #: Each has one sign of comparison.
    conditions: list[str]


def algebra_with_indices(
    text: str,
    basis: Sequence[str] | None,
    parameters: tuple[str, ...],
    variety: Variety,
    signs: Mapping[str, object],
    name: str | None,
    notes: list[str],
) -> RuleAlgebra:
    if DOUBLE in signs:
        raise ParseError("relations with indices must give the bracket itself, not the double one")
    prepared, declared = IndexedText(text), [read_indexed_name(each) for each in basis or ()]
    names = IndexedNames(
        prepared.source, [e.name for e in declared], parameters, variety.operations
    )
    found = Statements()
    paragraphs = [*_paragraphs(read_clauses(prepared.source, names), names, found)]
    if not found.relations:
        raise ParseError("the text has no relation, such as [L_m, L_n] = (m - n) L_{m+n}")
    notes += found.notes() + names.notes()
    counts, units = _names_in(found.relations, prepared, [each.name for each in declared], notes)
    has_ranges = any(each.count for each in declared)
    ranges = {} if has_ranges else _ranges(paragraphs, notes)
    bounds = [c for each in paragraphs for c in each.conditions if re.search("[≥>≤<]", c)]
    if bounds and not has_ranges and not ranges and all(map(_is_bound, paragraphs)):
        notes.append(
            f"{', '.join(bounds)} binds only the relations, and the basis has all integer indices; "
            'if it has fewer, give it as in basis=["e{i} for i >= 1"]'
        )
    if basis is None:
        basis = sorted(counts, key=lambda name: (not counts[name], natural_order(name)))
    claims = _claims(paragraphs, prepared.guards | units, "otherwise" in prepared.source, notes)
    roles = roles_of(list(claims), variety.presentation.operations, signs, notes)
    return rule_algebra(
        variety,
        [_with_indices(each, counts.get(each, 0), ranges) for each in basis],
        {role: claims[sign] for role, sign in roles.items()},
        parameters,
        equations=found.equations,
        nonzero=found.nonzero,
        name=name,
    )


def _is_bound(paragraph: _Paragraph) -> bool:
    """Whether each of its relations has a condition or the value zero."""
    free = paragraph.relations[:-1] if paragraph.conditions else paragraph.relations
    return all(formula(value) == "0" for relation in free for value in relation.values)


def _paragraphs(
    clauses: list[Clause], names: IndexedNames, found: Statements
) -> Iterator[_Paragraph]:
    def is_on_indices(clause: Clause) -> bool:
        texts = [token.text for token in clause.tokens]
        return not any("{" in text[1:] for text in texts) and not names.letters.isdisjoint(texts)

    pending: list[Relation] = []
    for is_condition, run in groupby(with_lists(clauses), is_on_indices):
        if not is_condition:
            more = read_statements(list(run), frozenset())
            found.extend(more)
            pending += more.relations
        elif conditions := [*_conditions(list(run))]:
            yield _Paragraph(pending, conditions)
            pending = []
    yield _Paragraph(pending, [])


def _conditions(clauses: list[Clause]) -> Iterator[str]:
    """Commas have parted `m, n ≥ 2` and `1 ≤ i, j ≤ 3`."""
    chains: list[Clause] = []
    for clause in clauses:
        before = chains[-1].shape if chains else "="
        is_open = re.fullmatch(r"(-?n[≤<])?p(,p)*", before) and re.match(
            r"p(,p)*($|[≤<≥>≠∈])", clause.shape
        )
        if is_open and (before[0] == "p" or re.match("p(,p)*($|[≤<])", clause.shape)):
            comma = clause.tokens[0]._replace(kind=",")
            chains[-1] += attrs.evolve(clause, tokens=(comma, *clause.tokens))
        else:
            chains.append(clause)
    for chain in chains:
        signs = [token for token in chain.tokens if token.kind in COMPARISONS]
        is_for_all = re.fullmatch("p(,p)*∈?", chain.shape) and all("Z" in s.text for s in signs)
        with located(chain.place):
            if not is_for_all and (not signs or re.search("[∈∉]", chain.shape)):
                raise ParseError("indices are integers; bound them by comparisons such as m ≥ 2")
            sides = (
                [] if is_for_all else [map(formula, s.split(",")) for s in chain.split(COMPARISONS)]
            )
            for (left, right), sign in zip(pairwise(map(list, sides)), signs, strict=False):
                yield from (f"{a} {sign.kind} {b}" for a, b in product(left, right))


def _names_in(
    relations: list[Relation], prepared: IndexedText, declared: list[str], notes: list[str]
) -> tuple[dict[str, int], dict[str, str]]:
    """The number of indices of each name of the basis, and the spellings of √−1."""
    operands = [name for r in relations for entry in r.entries for name in entry.operands]
    used = [t.text for r in relations for v in r.values for t in v.tokens if t.kind == "v"]
    units = dict.fromkeys({"I", "i"} & {*used} - {*operands, *declared}, "sqrt(-1)")
    if "i" in units:
        notes.append("i is read as √−1; write I for that, or else declare i as a parameter")
    counts: dict[str, int] = {}
    for text in operands + used:
        name, indices = split_name(text)
        if text not in {*prepared.guards, *units, ANY} and not (name == "delta" and indices):
            counts.setdefault(name, len(indices))
    return counts, units


def _ranges(paragraphs: list[_Paragraph], notes: list[str]) -> _Ranges:
    """Takes out conditions that bound an index of a name alike, whichever letter it has."""
    entries = [e for paragraph in paragraphs for r in paragraph.relations for e in r.entries]
    letters: dict[tuple[str, int], set[str]] = defaultdict(set)
    for name, indices in (split_name(x) for entry in entries for x in entry.operands):
        for place, index in enumerate(indices):
            letters[name, place] |= {index} if index.isalpha() else set()
    kinds = [(e.sign, *(split_name(x)[0] for x in e.operands)) for e in entries]
    for paragraph in paragraphs:
        bounds: dict[str, set[str]] = defaultdict(set)
        for condition in paragraph.conditions:
            bounds["".join(re.findall("[a-z]", condition))].add(re.sub("[a-z]", "#", condition))
        is_alike = all(len(x) == 1 for x in bounds) and all(
            bounds[x] == bounds[y] for own in letters.values() for x, y in product(own, own)
        )
        is_shared = any(len(own) > 1 and bounds[min(own)] for own in letters.values())
        if is_alike and is_shared and (len({*kinds}) == len(kinds) or not paragraph.relations):
            if len({sign for sign, *_ in kinds}) > 1:
                notes.append(
                    f"{', '.join(paragraph.conditions)} is read as the range of the basis; "
                    "if it is meant for one relation, give the basis with its indices"
                )
            paragraph.conditions = []
            return {place: sorted(bounds[min(own)]) for place, own in letters.items() if own}
    return {}


def _with_indices(name: str, count: int, ranges: _Ranges) -> str:
    letters = [f"i{n + 1}" for n in range(count)] if count > 3 else [*"mnp"[:count]]
    bounds = (b.replace("#", x) for n, x in enumerate(letters) for b in ranges.get((name, n), ()))
    conditions = " and ".join(bounds)
    return name + f"{{{','.join(letters)}}}" * bool(count) + f" for {conditions}" * bool(conditions)


def _claims(
    paragraphs: list[_Paragraph], spellings: Mapping[str, str], has_rest: bool, notes: list[str]
) -> dict[str, dict[str, str]]:
    """The rules for each sign. With `has_rest`, a zero may be only what is true otherwise."""
    claims: dict[str, dict[str, str]] = {}
    for paragraph in paragraphs:
        condition = " and ".join(paragraph.conditions)
        if condition and not paragraph.relations:
            raise ParseError(f"put {condition} after its relation, or give the basis with ranges")
        signs = [relation.entries[0].sign for relation in paragraph.relations]
        if condition and signs[-1] in signs[:-1]:
            notes.append(f"{condition} is taken to bind only {paragraph.relations[-1].place}")
        for relation in paragraph.relations:
            own = f" for {condition}" if condition and relation is paragraph.relations[-1] else ""
            for entry, value in product(relation.entries, relation.values):
                with located(relation.place):
                    text, table = formula(value, spellings), claims.setdefault(entry.sign, {})
                    if ANY in entry.operands:
                        raise ParseError("write the operands with their indices")
                    text = text if entry.factor == "1" else f"({text})/({entry.factor})"
                    is_rest = has_rest and text == "0" and not own
                    if (
                        not is_rest
                        and table.setdefault(",".join(entry.operands) + own, text) != text
                    ):
                        raise ParseError("these operands already have another value")
    return claims
