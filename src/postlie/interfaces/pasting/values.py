"""What the sides of a relation mean: an entry such as `-[x, y]`, or a value."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, permutations

import attrs

from postlie.errors import ParseError
from postlie.syntax.conditions import all_of, compared
from postlie.syntax.decorated import DELTA, EPSILON
from postlie.syntax.nodes import Node, descendants, names_in, negative, number, quotient, replaced
from postlie.syntax.notation import Notation
from postlie.syntax.printer import excerpt

#: The signs of `x y` and of `x²`.
JUXTAPOSITION, SQUARE = "juxtaposition", "square"
#: The operands of `[·, ·] = 0`.
ANY = "·"

_ROOTS = ("sqrt", "root", "real_root")
_LIKE_FUNCTIONS = {*"fghFGHφϕψχθδρστωΦΨ", "varphi", "Phi", "Psi"}
_LIKE_FUNCTIONS |= {"phi", "psi", "chi", "theta", "delta", "rho", "sigma", "tau", "omega"}


@attrs.frozen
class PastedEntry:
    """An operation on basis elements, such as `[x, y]`, with the numbers that multiply it."""

    #: Such as `∘`, `∘_1`, `[]`, `[]_g`, `[,,]` for three operands, or the name in `m(x, y)`.
    sign: str
    operands: tuple[Node, ...]
    factors: tuple[Node, ...] = ()

    def solved(self, value: Node) -> Node:
        """The value of the operation alone."""
        for factor in self.factors:
            value = quotient(value, factor)
        return value


@attrs.define
class PastedRelation:
    """A chain of equalities between entries and values."""

    place: str
    entries: list[PastedEntry]
    values: list[Node]
    #: On its indices. Each is a single comparison, or else is no conjunction.
    conditions: list[Node] = attrs.Factory(list)
    #: The letters that are indices of ε, each with its largest value.
    levi_civita: dict[str, int] = attrs.field(factory=dict, kw_only=True)

    @property
    def operands(self) -> list[Node]:
        return [operand for entry in self.entries for operand in entry.operands]

    @property
    def letters(self) -> set[str]:
        """The names in the indices of its operands."""
        return {name for x in self.operands for index in x.indices for name in names_in(index)}

    @property
    def is_zero(self) -> bool:
        return all(value.text == "0" for value in self.values)


def is_element(node: Node, notation: Notation) -> bool:
    if node.kind == "indexed":
        return node.text not in (DELTA, EPSILON) or notation.is_taken(node.text)
    return node.kind == "name" and node.text not in notation.parameters


def _is_number(root: Node) -> bool:
    return all(node.kind in ("number", "quotient", "negative") for node in descendants(root))


def _scaled(node: Node) -> tuple[list[Node], Node]:
    """The numbers in front of a node, and the rest."""
    factors = []
    while True:
        match node.kind, node.children:
            case "negative", [rest]:
                factors.append(number(-1))
            case "product", [factor, rest] if _is_number(factor):
                factors.append(factor)
            case _:
                return factors, node
        node = rest


def entry_of(side: Node, notation: Notation) -> PastedEntry | None:
    factors, core = _scaled(side)
    operands = core.children
    if (
        core.kind == "call"
        and len(operands) == 1
        and (core.text[:2], operands[0].text) == ("[]", "[]")
    ):
        core = attrs.evolve(operands[0], text="⟦⟧" + core.text[2:])
        operands = core.children
    sign = core.text.replace("∗", "*")
    if core.kind == "product":
        sign = core.spelling.strip() or JUXTAPOSITION
    elif core.kind == "power" and operands[1].text == "2":
        sign, operands = SQUARE, (operands[0], operands[0])
    elif core.kind != "call" or core.text in ("", *_ROOTS):
        return None
    elif core.spelling in ("[", "{", "⟦", "⟨") and len(operands) != 2:
        if len(operands) == 1:
            return None
        sign = sign[0] + "," * (len(operands) - 1) + sign[1:]
    parts = [_scaled(operand) for operand in operands]
    if not all(is_element(rest, notation) for _, rest in parts):
        return None
    factors += [factor for own, _ in parts for factor in own]
    return PastedEntry(sign, tuple(rest for _, rest in parts), tuple(factors))


def relation_of(sides: Sequence[Node], notation: Notation, place: str) -> PastedRelation:
    found = [entry_of(side, notation) for side in sides]
    if found[-1] and found[-1].sign in (JUXTAPOSITION, SQUARE) and all(found):
        # In [x, y] = a z, the name a has not been declared.
        found[-1] = None
    pairs = zip(sides, found, strict=True)
    values = [checked(side, notation) for side, entry in pairs if not entry]
    if not any(found):
        raise ParseError(
            "no side is a bracket, or a product of two basis elements such as x ∘ y; "
            "in a side condition, every name must be a declared parameter"
        )
    if not values:
        raise ParseError(
            "no side is a value; write a combination of basis elements, and declare its parameters"
        )
    relation = PastedRelation(place, [entry for entry in found if entry], values)
    if any(_is_epsilon(node, notation) for value in values for node in descendants(value)):
        relation.values = [_summed(value, relation, notation) for value in values]
    return relation


def checked(value: Node, notation: Notation) -> Node:
    """A value without its square brackets, unless a part of it has a second fair reading."""
    has_element: set[Node] = set()

    def check(node: Node) -> Node:
        is_linear = is_element(node, notation) or not has_element.isdisjoint(node.children)
        if node.kind == "call" and node.text in ("[]", "{}") and len(node.children) == 1:
            node = _grouped(node, is_linear)
        elif node.kind == "call" and node.text not in _ROOTS:
            raise ParseError(
                f"unexpected {excerpt(node)}; a value is a linear combination of basis elements, "
                "without brackets or products"
            )
        elif node.kind == "either":
            raise ParseError(
                "± stands for two algebras; choose a sign, or write a parameter s with s^2 = 1"
            )
        elif node.kind == "dots":
            raise ParseError("unexpected …; write out every term and every relation")
        elif node.kind == "power" and node.children[0].kind == "name" and not is_linear:
            if node.children[1].text in ("0", "1"):
                raise ParseError(
                    "this looks like an upper index; write the name with lower indices"
                )
        elif node.kind == "product" and node.children[1] not in has_element:
            _refuse_function(node)
        if is_linear:
            has_element.add(node)
        return node

    value = replaced(value, check, with_indices=False)
    last = _scaled(value.children[-1] if value.kind == "sum" else value)[1]
    is_open_ended = last.kind == "product" and not last.spelling and last.children[1].kind == "name"
    if is_open_ended and last.children[0] in has_element and last.children[1] not in has_element:
        raise ParseError("a parameter follows the last element; put it first, or after a comma")
    return value


def _grouped(call: Node, is_linear: bool) -> Node:
    """Square brackets and braces also write an integer part, or a q-number."""
    (inner,) = call.children
    parts = list(descendants(inner))
    terms = [_scaled(term)[1] for term in (inner.children if inner.kind == "sum" else [inner])]
    divides = any(term.kind == "quotient" for term in [*terms, *_factors(inner)])
    is_outer = any(part.is_enclosed and part.kind == "sum" for part in parts[:-1])
    is_complex = inner.kind == "sum" and not {*names_in(inner)} & {*"ijklmn"}
    if not is_linear and (divides or not (is_outer or is_complex)):
        text = excerpt(inner)
        raise ParseError(
            f"{excerpt(call)} may be an integer part or a q-number; write ({text}) if the "
            "brackets only group, and for the integer part of n/2 write (n - n % 2)/2 in from_rules"
        )
    return attrs.evolve(inner, is_enclosed=True)


def _refuse_function(product: Node) -> None:
    left, right = product.children
    while left.kind in ("product", "negative") and not left.is_enclosed:
        left = left.children[-1]
    right = right.children[0] if right.kind == "power" and not right.is_enclosed else right
    is_applied = not product.spelling and left.kind == "name" and not left.is_enclosed
    if not is_applied or not right.is_enclosed or right.kind == "when":
        return
    is_number = not names_in(right)
    if product.children[1].kind == "power" and is_number:
        return
    if right.kind != "sum" or (left.text in _LIKE_FUNCTIONS and {*names_in(right)} - {left.text}):
        raise ParseError(
            f"{left.text}{excerpt(right)} may be the value of a function; write out that value, "
            f"or write {left.text}·{excerpt(right)} for a product"
        )


def _factors(node: Node) -> Iterator[Node]:
    stack = [node]
    while stack:
        node = stack.pop()
        yield node
        if node.kind in ("product", "negative"):
            stack += node.children
        elif node.kind == "quotient":
            stack.append(node.children[0])


def _is_epsilon(node: Node, notation: Notation) -> bool:
    return node.kind == "indexed" and node.text == EPSILON and not is_element(node, notation)


def _summed(value: Node, relation: PastedRelation, notation: Notation) -> Node:
    """Levi-Civita's ε written out. An index of it that no operand has is summed over."""

    def expand(node: Node) -> Node:
        factors = list(_factors(node)) if node.kind == "product" else []
        symbol = next((factor for factor in factors if _is_epsilon(factor, notation)), None)
        if symbol is None or not any(_is_vector(part, notation) for part in descendants(node)):
            return node
        places = range(1, len(symbol.indices) + 1)
        if len(places) not in (2, 3, 4):
            raise ParseError(f"{excerpt(symbol)} must have two, three or four indices")
        for index in (index for index in symbol.indices if index.text in relation.letters):
            relation.conditions += from_one_to(places[-1], index)
            relation.levi_civita[index.text] = places[-1]
        terms = (_term(node, symbol, order, relation.letters) for order in permutations(places))
        return Node("sum", "", tuple(terms), "", True)

    return replaced(value, expand, with_indices=False)


def from_one_to(top: int, index: Node) -> list[Node]:
    return [compared(index, ">=", number(1)), compared(index, "<=", number(top))]


def _is_vector(node: Node, notation: Notation) -> bool:
    return is_element(node, notation) and node.text not in ("i", "I", "hbar")


def _term(product: Node, symbol: Node, order: tuple[int, ...], free: Collection[str]) -> Node:
    summed: dict[str, Node] = {}
    conditions = []
    for index, value in zip(symbol.indices, map(number, order), strict=True):
        if index.kind == "name" and index.text not in {*free, *summed}:
            summed[index.text] = value
        else:
            conditions.append(compared(index, "==", value))
    guard = Node("when", indices=(all_of(conditions),))

    def substitute(node: Node) -> Node:
        return summed.get(node.text, node) if node.kind == "name" else node

    term = replaced(product, lambda node: guard if node is symbol else node, with_indices=False)
    term = replaced(term, substitute)
    return negative(term) if sum(a > b for a, b in combinations(order, 2)) % 2 else term


def with_unit(value: Node, spellings: Collection[str]) -> Node:
    """These names stand for √−1."""
    unit = Node("call", "sqrt", (number(-1),))

    def substitute(node: Node) -> Node:
        return unit if node.kind == "name" and node.text in spellings else node

    return replaced(value, substitute, with_indices=False) if spellings else value


def refuse_unclear_i(relations: Sequence[PastedRelation], notation: Notation) -> None:
    """Physicists write i δ_{ij} with two meanings of i. One who computes with i means the index."""
    unclear, computes = None, False
    for relation in (relation for relation in relations if "i" in relation.letters):
        nodes = [node for value in relation.values for node in descendants(value)]
        indices = [index for node in (*nodes, *relation.operands) for index in node.indices]
        sums = [
            node for node in nodes if node.kind in ("sum", "power") and notation.is_scalar(node)
        ]
        computes |= any("i" in names_in(x) for x in (*indices, *sums) if x.kind in ("sum", "power"))
        is_physics = any(x.text[0].isupper() for x in relation.operands)
        is_physics |= any(node.text in (DELTA, "hbar") or node.kind == "when" for node in nodes)
        if is_physics and any(node.kind == "name" and node.text == "i" for node in nodes):
            unclear = relation
    if unclear and not computes:
        raise ParseError(
            f"{unclear.place}: the factor i may be the index or √−1; write \\sqrt{{-1}} for the "
            "number, or give the index another letter"
        )
