"""Read a basis with indices, and rules such as `"L{m},L{n}": "(m - n) L{m + n}"`."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

import attrs
from gmpy2 import mpq

from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.algebras.table_entries import argument_names
from postlie.framework.identities.presentation import BRACKET, Operation
from postlie.instances.rules.affine import Affine, Condition, Guard, both, negated, value_at
from postlie.instances.rules.basis import IndexedBasis, IndexedName, name_at
from postlie.instances.rules.coefficients import functions
from postlie.instances.rules.conditions import (
    IndexReader,
    read_affine,
    read_condition,
    split_outside,
)
from postlie.instances.rules.regions import Budget
from postlie.instances.rules.rule import Rule, Rules, Summand
from postlie.syntax.names import NAME, is_plain_name, read_names, suggestion
from postlie.syntax.nodes import Node
from postlie.syntax.notation import Notation
from postlie.syntax.parser import parse

WHEN = "when"
_DELTAS = ("delta", "δ")


def split_name(text: str) -> tuple[str, list[str]]:
    """`T{a, b}` as `T` and the texts of its indices."""
    name, brace, inner = text.partition("{")
    return name, [index.strip() for index in inner[:-1].split(",")] if brace else []


def split_condition(text: str) -> tuple[str, str]:
    """The two parts of `L{m} for m >= -1`."""
    head, *rest = re.split(r"\s(?:for|if|where|with)\b|\s(?=when\s*\()", text, maxsplit=1)
    return head.strip(), re.sub(r"^\s*when\s*(?=\()", "", "".join(rest))


def basis_entries(basis: str | Iterable[str]) -> list[str]:
    """One text is split at semicolons, and unless it has a range also at commas and spaces."""
    if isinstance(basis, str):
        separator = ";" if split_condition(basis)[1] else r"[\s,;]+"
        return [*filter(None, split_outside(basis, separator))]
    if isinstance(basis, set | frozenset) or not isinstance(basis, Iterable):
        raise OperandError(f"the basis must be a list of names, not {quoted(basis)}")
    for text in (listed := list(basis)):
        if not isinstance(text, str):
            raise OperandError(f"{quoted(text)} in the basis is not a name")
    return listed


def read_basis(basis: str | Iterable[str], sizes: Mapping[str, object] | None) -> IndexedBasis:
    names = [read_indexed_name(text) for text in basis_entries(basis)]
    read_names([each.name for each in names], "the basis")
    if not names or WHEN in (each.name for each in names):
        raise PostLieError(f"the basis needs at least one name, and none of them may be {WHEN!r}")
    for each in names:
        if not each.regions():
            raise PostLieError(f"the range of {quoted(each.name)} has no integer indices")
    return IndexedBasis(tuple(names if sizes is None else _with_sizes(names, sizes)))


def read_indexed_name(text: object) -> IndexedName:
    if not isinstance(text, str):
        raise OperandError(f'expected a name such as "L{{m}}", not {quoted(text)}')
    with located(quoted(text)):
        head, condition = split_condition(text)
        name, letters = split_name(head)
        is_named = re.fullmatch(NAME, head) and all(map(is_plain_name, letters))
        if not is_named or len({*letters}) < len(letters):
            raise ParseError(
                "write a name with a letter of its own for each index, and perhaps a range, "
                "as in c, T{a,b} or L{m} for m >= -1"
            )
        guards = read_condition(condition, letters) if condition else [()]
        return IndexedName(name, len(letters), tuple(letters), tuple(guards))


def _with_sizes(names: list[IndexedName], sizes: object) -> Iterator[IndexedName]:
    if not isinstance(sizes, Mapping):
        raise OperandError(
            f'sizes must be a dictionary such as {{"L{{m}}": "m"}}, not {quoted(sizes)}'
        )
    given = {(key := read_indexed_name(text)).name: (key, size) for text, size in sizes.items()}
    if len(sizes) != len(names) or given.keys() != {each.name for each in names}:
        raise PostLieError(
            f"sizes must have one entry for each of {', '.join(e.name for e in names)}"
        )
    for each in names:
        key, size = given[each.name]
        with located(f"the size of {each.name}"):
            if key.count not in (0, each.count) or key.range != ((),):
                raise ParseError(f"list it under {name_at(each.name, each.letters)}")
            form = read_affine(_as_text(size), key.letters or each.letters)
        for region in each.regions(Condition(negated(form), ">=")):
            raise PostLieError(
                f"a size must be positive, but that of {name_at(each.name, region.point)} is "
                f"{value_at(form, region.point)}; give {each.name} a range"
            )
        yield attrs.evolve(each, size=form)


def _as_text(value: object) -> str:
    if not isinstance(value, str | int) or isinstance(value, bool):
        raise OperandError(f"expected text, not {quoted(value)}")
    return str(value)


def _tree(value: object, notation: Notation) -> Node:
    """With its braces, `when{m >= 2}` is one name to the grammar, like `L{m + n}`."""
    text, depth, opened = list(" ".join(_as_text(value).split())), 0, []
    for match in re.finditer(rf"(?<![^\W\d])({WHEN} ?)?\(|\(|\)", "".join(text)):
        depth += -1 if match[0] == ")" else 1
        if match[1]:
            opened.append(depth)
            text[match.start() + len(WHEN) : match.end()] = f"{{{' ' * (len(match[1]) - len(WHEN))}"
        elif opened and depth < opened[-1]:
            opened.pop()
            text[match.start()] = "}"
    if opened:
        raise ParseError(f"a {WHEN}( is never closed")
    return parse("".join(text), notation)


def ring_for(
    tables: Iterable[object],
    target: IndexedBasis,
    ring: Ring,
    parameters: str | Iterable[str],
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
) -> Ring:
    """With the parameters and the roots that occur. What is wrong is left to `read_rules`."""
    names = (*dict.fromkeys(ring.parameters + read_names(parameters, "parameters")),)
    trees = []
    for value in (v for table in tables if isinstance(table, Mapping) for v in table.values()):
        with suppress(PostLieError):
            trees.append(_tree(value, Notation(parameters=names, on_doubt="ignore")))
    plain = {each.name for each in target.names if not each.count}
    needed = smallest_ring(
        trees, parameters=names, equations=equations, nonzero=nonzero, is_taken=plain.__contains__
    )
    return join(needed, ring)


def read_rules(
    entries: object, operation: Operation, source: IndexedBasis, target: IndexedBasis, ring: Ring
) -> Rules:
    if not isinstance(entries, Mapping):
        example = '{"L{m},L{n}": "(m - n) L{m + n}"}'
        raise OperandError(f"the {operation.name} must map arguments to values, as in {example}")
    given: list[Rule] = []
    for entry, value in entries.items():
        with located(f"{operation.name} entry {quoted(entry)}"):
            head, condition = split_condition(entry) if isinstance(entry, str) else (entry, "")
            arguments = [head] if operation.arity == 1 else argument_names(head, operation)
            names, letters, pattern = _read_pattern(arguments, source)
            for letter in {*letters} & {*ring.parameters, *target.by_name}:
                if letter in ring.parameters or not target.by_name[letter].count:
                    raise ParseError(
                        f"the index {letter} also names a parameter or a basis element"
                    )
            summands = _ValueReader(letters, target, ring).summands(value)
            spare = (f"i{n}" for n in count(1) if f"i{n}" not in letters)
            shown = tuple(letter or next(spare) for letter in letters)
            guards = read_condition(condition, letters) if condition else [()]
            given += [Rule(names, pattern, guard, summands, shown) for guard in guards]
    return Rules(source, target, tuple(given), operation.name == BRACKET and operation.arity == 2)


def _read_pattern(
    arguments: Sequence[object], basis: IndexedBasis
) -> tuple[tuple[str, ...], list[str], tuple[Affine, ...]]:
    """An index that is a new letter binds it. Any other must be a function of those."""
    for text in arguments:
        if not isinstance(text, str) or not re.fullmatch(NAME, text):
            raise ParseError(f"{quoted(text)} is not a name such as L{{m}}")
    parts = [_in_basis(str(text), basis) for text in arguments]
    indices = [index for _, own in parts for index in own]
    letters = [
        i if is_plain_name(i) and i not in indices[:n] else "" for n, i in enumerate(indices)
    ]
    pattern = tuple(read_affine(index, letters) for index in indices)
    return tuple(name for name, _ in parts), letters, pattern


def _in_basis(text: str, basis: IndexedBasis) -> tuple[str, list[str]]:
    name, indices = (text, []) if text in basis.by_name else split_name(text)
    if name not in basis.by_name:
        raise ParseError(f"{quoted(name)} is not in the basis{suggestion(name, basis.by_name)}")
    if (wanted := basis.by_name[name].count) != len(indices):
        raise ParseError(
            f"{name} has {wanted} {'index' if wanted == 1 else 'indices'}, not {len(indices)}"
        )
    return name, indices


class _Part(NamedTuple):
    """A summand, or without an element a scalar under a guard."""

    coefficient: Scalar
    guard: Guard = ()
    element: tuple[str, tuple[Affine, ...]] | None = None
    divisors: tuple[Scalar, ...] = ()


class _ValueReader(IndexReader):
    """A value is a list of parts, with products multiplied out."""

    def __init__(self, letters: Sequence[str], basis: IndexedBasis, ring: Ring) -> None:
        super().__init__(functions(ring, len(letters)), letters)
        self.basis, self.budget = basis, Budget()

    def notation(self) -> Notation:
        taken = {*self.letters, *self.ring.parameters, *self.basis.by_name}
        return attrs.evolve(super().notation(), is_taken=taken.__contains__)

    def unbound(self, name: str) -> str:
        known = [*filter(None, self.letters), *self.ring.parameters[self.over.count :]]
        hint = suggestion(name, [*known, *self.basis.by_name])
        return f"{quoted(name)} is an unbound index, or a parameter that is not declared{hint}"

    def summands(self, value: object) -> tuple[Summand, ...]:
        found = []
        for c, guard, element, divisors in self.evaluate(_tree(value, self.notation())):
            if c and element is None:
                raise ParseError(f"a term of {quoted(value)} has no basis element")
            if c and element:
                name, indices = element
                found.append(Summand(guard, c, name, indices, self.over.factors(divisors)))
        return tuple(found)

    def _combine(self, node: Node, values: list[list[_Part]]) -> list[_Part]:
        match node.kind, values:
            case "name", _:
                return self._named(node.text)
            case "sum", _:
                return _merged(part for value in values for part in value)
            case "negative", [operand]:
                return self._product([_Part(-1)], operand)
            case "product", [left, right]:
                return self._product(left, right)
            case "quotient", [left, right]:
                c, _, _, divisors = _plain(right, "a denominator")
                return self._product(left, [_Part(self.divide(1, c), divisors=(*divisors, c))])
            case "call", _ if node.text not in ("sqrt", "root"):
                raise ParseError("a rule defines an operation, so it cannot use one")
        parts = [_plain(value, "a power or a root") for value in values]
        scalars = [part.coefficient for part in parts]
        divisors = tuple(divisor for part in parts for divisor in part.divisors)
        match node.kind, scalars:
            case "power", [base, int() | mpq() as exponent] if exponent.denominator == 1:
                divisors += (base,) * (exponent < 0)
            case _ if any(map(self.over.has_indices, scalars)):
                raise ParseError(
                    "coefficients must be rational functions, so an index cannot stand in an "
                    "exponent or under a root"
                )
        return [_Part(super()._combine(node, scalars), divisors=divisors)]

    def _named(self, text: str) -> list[_Part]:
        name, indices = split_name(text)
        if name == WHEN:
            return [_Part(1, guard) for guard in read_condition(",".join(indices), self.letters)]
        if name in _DELTAS and name not in self.basis.by_name and 0 < len(indices) <= 2:
            guards = read_condition("==".join([*indices, "0"][:2]), self.letters)
            return [_Part(1, guard) for guard in guards]
        is_element = text in self.basis.by_name or indices
        if text in (*self.letters, *self.ring.parameters) or not is_element:
            return [_Part(self.name(text))]
        name, indices = _in_basis(text, self.basis)
        return [_Part(1, element=(name, tuple(read_affine(i, self.letters) for i in indices)))]

    def _product(self, left: list[_Part], right: list[_Part]) -> list[_Part]:
        self.budget.spend(10 * len(left) * len(right))
        if any(a.element for a in left) and any(b.element for b in right):
            names = [
                next(part.element[0] for part in side if part.element) for side in (left, right)
            ]
            raise ParseError(
                f"it is not linear: it multiplies the basis elements {' and '.join(names)}; "
                "if one is a parameter, declare it"
            )
        return _merged(
            _Part(
                a.coefficient * b.coefficient,
                guard,
                a.element or b.element,
                a.divisors + b.divisors,
            )
            for a in left
            for b in right
            for guard in both([a.guard], [b.guard])
        )


def _merged(parts: Iterable[_Part]) -> list[_Part]:
    found: dict[object, _Part] = {}
    for part in parts:
        if (known := found.get((part.guard, part.element))) is not None:
            c, divisors = known.coefficient + part.coefficient, known.divisors + part.divisors
            part = part._replace(coefficient=c, divisors=tuple(dict.fromkeys(divisors)))
        found[part.guard, part.element] = part
    return list(found.values())


def _plain(value: list[_Part], place: str) -> _Part:
    if any(part.guard or part.element for part in value):
        raise ParseError(f"neither a basis element nor a {WHEN}(...) can stand in {place}")
    return value[0] if value else _Part(0)
