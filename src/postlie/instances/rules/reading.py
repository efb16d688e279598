"""Read rules such as `"L{m},L{n}": "(m - n) L{m + n}"`."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.instances.rules.affine import Affine, Guard, both
from postlie.instances.rules.basis import IndexedBasis
from postlie.instances.rules.coefficients import Letters, functions
from postlie.instances.rules.conditions import (
    IndexReader,
    read_affine,
    read_condition,
    remainders,
    signs,
)
from postlie.instances.rules.heads import (
    WHEN,
    head_text,
    in_basis,
    read_pattern,
    tree_of,
)
from postlie.instances.rules.regions import Budget
from postlie.instances.rules.rule import IndexRule, Rules, Summand
from postlie.syntax.conditions import compared
from postlie.syntax.names import read_names, suggestion
from postlie.syntax.nodes import Node, number
from postlie.syntax.notation import Notation
from postlie.syntax.printer import excerpt

_DELTAS = ("delta", "δ")


def ring_for(
    tables: Iterable[object],
    target: IndexedBasis,
    ring: Ring,
    parameters: str | Iterable[str],
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
) -> Ring:
    """With the parameters and the roots that occur. What is wrong is left to `read_rules`."""
    names = (*dict.fromkeys(ring.parameters + read_names(parameters, "parameters")),)
    if shared := {*names} & {*target.integers}:
        raise PostLieError(f"{min(shared)} is declared both as an integer and as a parameter")
    trees = []
    for value in (v for table in tables if isinstance(table, Mapping) for v in table.values()):
        with suppress(PostLieError):
            trees.append(tree_of(value, Notation(parameters=names, on_doubt="ignore")))
    plain = {each.name for each in target.names if not each.visible}
    needed = smallest_ring(
        trees,
        parameters=names,
        equations=equations,
        nonzero=nonzero,
        restrictions=restrictions,
        is_taken=plain.__contains__,
    )
    return join(needed, ring)


def read_rules(
    entries: object,
    operation: DeclaredOperation,
    source: IndexedBasis,
    target: IndexedBasis,
    ring: Ring,
) -> Rules:
    if not isinstance(entries, Mapping):
        example = '{"L{m},L{n}": "(m - n) L{m + n}"}'
        raise OperandError(f"the {operation.name} must map arguments to values, as in {example}")
    given: list[IndexRule] = []
    for entry, value in entries.items():
        with located(f"{operation.name} entry {quoted(head_text(entry))}"):
            names, letters, pattern, condition = read_pattern(entry, operation, source)
            plain = {name for name, each in target.by_name.items() if not each.visible}
            if shared := {*letters.names} & {*ring.parameters, *plain}:
                raise ParseError(
                    f"the index {min(shared)} also names a parameter or a basis element"
                )
            summands = _SummandReader(letters, target, ring).summands(value)
            spare = (f"i{n}" for n in count(1) if f"i{n}" not in letters.names)
            shown = letters._replace(names=tuple(x or next(spare) for x in letters.names))
            guards = read_condition(condition, letters)
            given += [IndexRule(names, pattern, guard, summands, shown) for guard in guards]
    return Rules(source, target, tuple(given), operation.name == BRACKET and operation.arity == 2)


class _Part(NamedTuple):
    """A summand, or without an element a scalar under a guard."""

    coefficient: Scalar
    guard: Guard = ()
    element: tuple[str, tuple[Affine, ...]] | None = None
    divisors: tuple[Scalar, ...] = ()


class _SummandReader(IndexReader):
    """A value is a list of parts, with products multiplied out."""

    def __init__(self, letters: Letters, basis: IndexedBasis, ring: Ring) -> None:
        super().__init__(functions(ring, len(letters.names)), letters)
        self.basis, self.budget = basis, Budget()

    def notation(self) -> Notation:
        scalars = (*filter(None, self.letters.names), *self.ring.parameters)
        return Notation(is_taken={*scalars, *self.basis.by_name}.__contains__, parameters=scalars)

    def unbound(self, name: str) -> str:
        known = [*filter(None, self.letters.names), *self.ring.parameters[self.over.count :]]
        hint = suggestion(name, [*known, *self.basis.by_name])
        return f"{quoted(name)} is an unbound index, or a parameter that is not declared{hint}"

    def summands(self, value: object) -> tuple[Summand, ...]:
        found = []
        for c, guard, element, divisors in self.evaluate(tree_of(value, self.notation())):
            if c and element is None:
                shown = excerpt(value) if isinstance(value, Node) else value
                raise ParseError(f"a term of {quoted(shown)} has no basis element")
            if c and element:
                name, indices = element
                found.append(Summand(guard, c, name, indices, self.over.factors(divisors)))
        return tuple(found)

    def combine_values(self, node: Node, values: list[list[_Part]]) -> list[_Part]:
        match node.kind, values:
            case "when", _:
                return self._indicator(node.indices[0])
            case "name" | "indexed", _:
                return self._named(node)
            case "remainder", _:
                return [_Part(value, guard) for guard, value in remainders(node, self.letters)]
            case "power", [[_Part(-1, (), None)], [n]] if self.over.has_indices(n.coefficient):
                return [_Part(sign, guard) for guard, sign in signs(node.children[1], self.letters)]
            case "sum", _:
                return _merged(part for value in values for part in value)
            case "negative", [operand]:
                return self._product([_Part(-1)], operand)
            case "product", [left, right]:
                return self._product(left, right)
            case "quotient", [left, right]:
                c, _, _, divisors = _plain(right, "a denominator")
                return self._product(left, [_Part(self.divide(1, c), divisors=(*divisors, c))])
            case "call", _ if node.text not in ("sqrt", "root", "real_root"):
                raise ParseError("a rule defines an operation, so it cannot use one")
        parts = [_plain(value, "a power or a root") for value in values]
        scalars = [part.coefficient for part in parts]
        divisors = tuple(divisor for part in parts for divisor in part.divisors)
        match node.kind, scalars:
            case "power", [base, int() | mpq() as exponent] if exponent.denominator == 1:
                divisors += (base,) if exponent < 0 else ()
            case _ if any(map(self.over.has_indices, scalars)):
                raise ParseError(
                    "coefficients must be rational functions, so an index cannot stand in an "
                    "exponent, except of -1, or under a root"
                )
        return [_Part(super().combine_values(node, scalars), divisors=divisors)]

    def _indicator(self, condition: Node) -> list[_Part]:
        return [_Part(1, guard) for guard in read_condition(condition, self.letters)]

    def _named(self, node: Node) -> list[_Part]:
        name, is_element = node.text, node.text in self.basis.by_name
        if name in _DELTAS and not is_element and 0 < len(node.indices) <= 2:
            left, right, *_ = *node.indices, number(0)
            return self._indicator(compared(left, "==", right))
        if not node.indices and (name in self.notation().parameters or not is_element):
            return [_Part(self.name(name))]
        each, written = in_basis(node, self.basis)
        indices = zip(
            (*written, *(Node("name", x) for x in each.integers)), each.letters.offsets, strict=True
        )
        forms = tuple(read_affine(index, self.letters, offset) for index, offset in indices)
        return [_Part(1, element=(each.name, forms))]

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
