"""What a list of conditions means, in the ways that papers abbreviate them.

The result has only comparisons, `member`, `and`, `or` and `not`. Commas may share a bound among
several subjects, as in `1 ≤ i, j ≤ 3`, or list several values, as in `a ≠ 0, 1`.
"""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product

import attrs

from postlie import limits
from postlie.errors import ParseError, quoted
from postlie.syntax.nodes import Node, descendants, difference, negative, number, replaced
from postlie.syntax.printer import excerpt

TRUE = Node("and")
_CONDITIONS = ("comparison", "member", "and", "or", "not")
#: A field that is called K, F or k is taken to be ℂ.
SETS = {**{letter: letter for letter in "CRQZN"}, **dict.fromkeys("KFk", "C")}
_DEEPEST = 50


def all_of(conditions: Iterable[Node]) -> Node:
    parts = tuple(part for condition in conditions for part in conjuncts(condition))
    return parts[0] if len(parts) == 1 else Node("and", "", parts)


def any_of(conditions: Iterable[Node]) -> Node:
    parts = tuple(conditions)
    return parts[0] if len(parts) == 1 else Node("or", "", parts)


def conjuncts(condition: Node) -> tuple[Node, ...]:
    return condition.children if condition.kind == "and" else (condition,)


def compared(left: Node, sign: str, right: Node) -> Node:
    return Node("comparison", "", (left, right), signs=(sign,))


def congruence(left: Node, right: Node, modulus: Node, *, holds: bool = True) -> Node:
    dividend = left if right.text == "0" else difference(left, right)
    return compared(Node("remainder", "", (dividend, modulus)), "==" if holds else "!=", number(0))


def condition_of(root: Node, depth: int = 0) -> Node:
    """The condition that a tree states, which may be a list."""
    if depth > _DEEPEST:
        raise ParseError("the condition is nested too deeply")
    items, signs = (root.children, root.signs) if root.kind == "list" else ((root,), ())
    pairs = zip(pairwise(items), signs, strict=True)
    if {"or", ","} <= {sign for pair, sign in pairs if not any(map(_is_bare, pair))}:
        raise ParseError(
            "a comma beside 'or' is ambiguous: write A and (B or C), or (A and B) or C"
        )
    alternatives: list[tuple[list[Node], list[str]]] = [([], [])]
    for item, sign in zip(items, (",", *signs), strict=True):
        # In `a = 0 or 1` the word joins two values.
        if sign == "or" and not _is_bare(item):
            alternatives.append(([], []))
        alternatives[-1][0].append(item)
        alternatives[-1][1].append(sign)
    return any_of(all_of(_grouped(*each, depth)) for each in alternatives)


def _is_bare(item: Node) -> bool:
    return item.kind not in (*_CONDITIONS, "list")


def _is_subject(item: Node) -> bool:
    if item.kind == "call" and item.text in ("", "abs"):
        return all(child.kind == "name" for child in item.children)
    return item.kind == "name"


@attrs.define
class _Chain:
    """A comparison whose sides are lists."""

    sides: list[list[Node]]
    signs: list[str]

    def is_open(self) -> bool:
        """Whether it is the `1 ≤ i` of `1 ≤ i, j ≤ 3`."""
        is_bound = len(self.signs) == 1 and self.signs[0][0] in "<>"
        return is_bound and not _is_subject(self.sides[0][0]) and _is_subject(self.sides[1][0])


def _grouped(items: Sequence[Node], signs: Sequence[str], depth: int) -> Iterator[Node]:
    found: list[_Chain | Node] = []
    bare: list[Node] = []
    for item, sign in zip([*items, TRUE], [*signs, "and"], strict=True):
        if _is_bare(item):
            bare.append(item)
            continue
        last = found[-1] if found and isinstance(found[-1], _Chain) else None
        is_chain = item.kind == "comparison" and not item.is_enclosed
        subjects: list[Node] = []
        while is_chain and _is_subject(item.children[0]) and bare and _is_subject(bare[-1]):
            if bare[-2:-1] and bare[-2].kind == "dots":
                break
            subjects.append(bare.pop())
        subjects.reverse()
        if bare and last and last.signs[-1] in ("==", "!="):
            last.sides[-1] += bare
        elif bare:
            raise ParseError(
                f"{quoted(excerpt(bare[0]))} is no condition; compare it, as in m >= 2 or a != 0"
            )
        bare = []
        if item.kind == "comparison":
            first, *others = item.children
            chain = _Chain([[*subjects, first], *([side] for side in others)], [*item.signs])
            is_rest = is_chain and _is_subject(first) and len(others) == 1
            if (
                is_rest
                and sign == ","
                and last
                and last.is_open()
                and last.signs[0][0] == item.signs[0][0]
            ):
                last.sides[-1:] = [last.sides[-1] + chain.sides[0], chain.sides[1]]
                last.signs += chain.signs
            else:
                found.append(chain)
        elif item.kind == "list":
            found.append(condition_of(item, depth + 1))
        elif item.kind == "not":
            found.append(Node("not", "", (condition_of(item.children[0], depth + 1),)))
        else:
            found.append(item)
    return (_meaning(each) if isinstance(each, _Chain) else each for each in found)


def _meaning(chain: _Chain) -> Node:
    sides, signs = chain.sides, chain.signs
    limits.enforce("dimension", max(map(len, sides)), "the length of a list in a condition")
    parts = (node for side in sides for item in side for node in descendants(item))
    is_plain = all(
        node.kind not in ("either", "dots", "set") and _is_single(node) for node in parts
    )
    if is_plain and all(len(side) == 1 for side in sides) and not {"in", "not in"} & {*signs}:
        return Node("comparison", "", tuple(side[0] for side in sides), signs=tuple(signs))
    links = zip(sides, signs, sides[1:], strict=False)
    return all_of(_link(subject, sign, right) for left, sign, right in links for subject in left)


def _is_single(node: Node) -> bool:
    return node.kind != "call" or node.text != ""


def _link(subject: Node, sign: str, values: list[Node]) -> Node:
    if sign in ("in", "not in"):
        inside = all_of(_member(subject, value) for value in values)
        return inside if sign == "in" else denial(inside)
    if sign in ("==", "!="):
        inside = _among(subject, values)
        return inside if sign == "==" else denial(inside)
    return all_of(compared(subject, sign, value) for value in values)


def denial(condition: Node) -> Node:
    if condition.kind in ("and", "or") and condition.children:
        parts = map(denial, condition.children)
        return any_of(parts) if condition.kind == "and" else all_of(parts)
    if condition.signs in (("==",), ("!=",)):
        return attrs.evolve(condition, signs=("!=" if condition.signs == ("==",) else "==",))
    return Node("not", "", (condition,))


def _among(subject: Node, values: Sequence[Node]) -> Node:
    if any(value.kind == "dots" for value in values):
        return _progression(subject, values)
    return any_of(_equal(subject, each) for value in values for each in _both_signs(value))


def _both_signs(value: Node) -> list[Node]:
    count = sum(node.kind == "either" for node in descendants(value))
    if count > 1:
        raise ParseError(f"the signs in {excerpt(value)} may be linked or free; list the values")

    def with_sign(is_plus: bool) -> Node:
        def chosen(node: Node) -> Node:
            if node.kind != "either":
                return node
            return node.children[0] if is_plus else negative(node.children[0])

        return replaced(value, chosen)

    return [with_sign(True), with_sign(False)] if count else [value]


def _equal(subject: Node, value: Node) -> Node:
    if _is_single(subject) and _is_single(value):
        return compared(subject, "==", value)
    if _is_single(subject) != _is_single(value) or len(subject.children) != len(value.children):
        raise ParseError(f"{excerpt(subject)} and {excerpt(value)} have different lengths")
    return all_of(map(_equal, subject.children, value.children))


def integer_in(node: Node) -> int | None:
    """The value of a literal integer, with or without a sign."""
    digits = node.children[0] if node.kind == "negative" else node
    if digits.kind != "number" or not digits.text.isdigit() or len(digits.text) > 1000:
        return None
    return int(digits.text) if digits is node else -int(digits.text)


def _progression(subject: Node, values: Sequence[Node]) -> Node:
    """`2, …, n`, `1, 3, …, 7` or `0, 1, 2, …`."""
    place = next(n for n, value in enumerate(values) if value.kind == "dots")
    before, after = values[:place], values[place + 1 :]
    steps = {_step(a, b) for run in (before, after) for a, b in pairwise(run)}
    step = steps.pop() if len(steps) == 1 else None if steps else 1
    if not step or not before or any(value.kind == "dots" for value in after):
        raise ParseError("a list with dots must go in equal steps, as in 2, …, n or 1, 3, …, 7")
    found = [compared(subject, ">=" if step > 0 else "<=", before[0])]
    if after:
        found.append(compared(subject, "<=" if step > 0 else ">=", after[-1]))
        if (span := _step(before[-1], after[0])) is not None and (span % step or span * step < 0):
            raise ParseError(f"steps of {step} do not lead to {excerpt(after[0])}")
    if abs(step) > 1:
        found.append(congruence(subject, before[0], number(abs(step))))
    start = _offset(before[0])[0]
    is_whole = start is None or all(node.kind != "quotient" for node in descendants(start))
    return all_of(
        [*found, Node("member", "Z", (subject if is_whole else difference(subject, before[0]),))]
    )


def _offset(value: Node) -> tuple[Node | None, int]:
    """`n - 1` as n and -1."""
    if (whole := integer_in(value)) is not None:
        return None, whole
    if value.kind == "sum" and (last := integer_in(value.children[-1])) is not None:
        rest = value.children[:-1]
        return rest[0] if len(rest) == 1 else Node("sum", "", rest), last
    return value, 0


def _step(first: Node, second: Node) -> int | None:
    (a, m), (b, n) = _offset(first), _offset(second)
    shapes = [x and [(node.kind, node.text) for node in descendants(x)] for x in (a, b)]
    return n - m if shapes[0] == shapes[1] else None


def _member(subject: Node, of: Node) -> Node:
    match of.kind, of.children:
        case "set" | "name", _:
            return _in_numbers(subject, of)
        case "call", items if of.text == "{}":
            return _among(subject, items)
        case "call", [low, high] if of.text in ("", "[]", "(]", "[)", "bracket"):
            ends = {"": "()", "bracket": "[]"}.get(of.text, of.text)
            signs = ["<=" if end in "[]" else "<" for end in ends]
            return all_of([compared(low, signs[0], subject), compared(subject, signs[1], high)])
        case "call", [whole, part] if of.text == "∖":
            return _without(subject, whole, part)
        case "sum", [whole, Node(kind="negative", children=[Node(text="{}") as part])]:
            return _without(subject, whole, part)
        case "sum", [first, second] if _has_set(first) != _has_set(second):
            whole, shift = (first, second) if _has_set(first) else (second, first)
            return _member(difference(subject, shift), whole)
        case "product", [scale, whole] if _has_set(whole) and not _has_set(scale):
            return _member(Node("quotient", "", (subject, scale)), whole)
    raise ParseError(f"{excerpt(of)} is no set such as ℂ, ℤ, {{0, 1}} or ℂ ∖ {{0}}")


def _without(subject: Node, whole: Node, part: Node) -> Node:
    is_number = integer_in(part) is not None
    left_out = compared(subject, "==", part) if is_number else _member(subject, part)
    return all_of([_member(subject, whole), denial(left_out)])


def _has_set(root: Node) -> bool:
    return any(node.kind == "set" or node.text in ("Z", "ℤ") for node in descendants(root))


def _in_numbers(subject: Node, of: Node) -> Node:
    """The spelling of a set is its label, as in ℂ^*, and its `signs` are those of ℤ_{≥0}."""
    if of.text in ("even", "odd"):
        return congruence(subject, number(int(of.text == "odd")), number(2))
    letter, label = SETS.get(unicodedata.normalize("NFKC", of.text)), of.spelling
    if not _is_single(subject) and label == str(len(subject.children)):
        plain = attrs.evolve(of, spelling="")
        return all_of(_in_numbers(entry, plain) for entry in subject.children)
    bounds = [compared(subject, sign, bound) for sign, bound in product(of.signs, of.indices)]
    match letter, label:
        case "N", "0" | "+" | "*" | "×":
            letter, bounds = "Z", [compared(subject, ">=", number(0 if label == "0" else 1))]
        case "Z", "+":
            letter = "N"
        case _, "*" | "×":
            bounds.append(compared(subject, "!=", number(0)))
        case "N", "" if of.signs and of.signs[0][0] == ">":
            letter = "Z"
        case _, _ if label:
            letter = None
    if letter is None or not _is_single(subject):
        raise ParseError(
            f"{excerpt(subject)} must lie in a set of numbers such as ℂ, ℂ^* or ℤ; "
            "indices are integers, with bounds such as m ≥ 2"
        )
    return all_of([Node("member", letter, (subject,)), *bounds])
