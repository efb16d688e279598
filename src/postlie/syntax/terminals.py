"""From tokens to a tree: what each token is in its place, before the grammar gives them a shape.

Here names are told from functions and keywords, brackets are paired, and factors side by side get
a sign between them. `decorated` has done the same for scripts and fractions.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from postlie import limits
from postlie.errors import ParseError, quoted
from postlie.syntax import nodes
from postlie.syntax.conditions import integer_in
from postlie.syntax.names import FUNCTIONS
from postlie.syntax.nodes import Node, negative, quotient
from postlie.syntax.notation import BRACES, DOTS, Notation
from postlie.syntax.tokens import PRODUCTS, Token, misplaced, split_outside, unexpected

#: The maps of a Hopf algebra by their spellings, and the number of arguments of each.
HOPF_MAPS = {
    **dict.fromkeys(["S", nodes.ANTIPODE], nodes.ANTIPODE),
    **dict.fromkeys(["S∗", nodes.STAR_ANTIPODE], nodes.STAR_ANTIPODE),
    **dict.fromkeys(["ε", "ϵ", "epsilon", nodes.COUNIT], nodes.COUNIT),
    **dict.fromkeys(["Δ", "Delta", nodes.COPRODUCT], nodes.COPRODUCT),
    **dict.fromkeys(["φ", "ϕ", nodes.PHI], nodes.PHI),
    **{name: name for name in (nodes.PHI_INVERSE, nodes.MULTIPLY, nodes.TENSOR)},
}
#: The type and the value of the words in conditions.
KEYWORDS = {
    **{
        word: ("COMMA", value)
        for value, words in [("and", "∧"), ("or", "∨")]
        for word in (value, words)
    },
    **{word: ("PARITY", word) for word in ("even", "odd")},
    "not": ("NOT", "not"),
    "in": ("COMPARISON", "∈"),
    "mod": ("MOD", "mod"),
}
IN_CONDITIONS = frozenset({"when", "abs", "Re", "Im", "arg"})

_NUMBERS = ("NUMBER", "FRACTION")
_OPERANDS = {"NAME", "OPERAND", *_NUMBERS}
_STARTS_OPERAND = {*_OPERANDS, "FUNCTION", "PREFIX", "OPEN"}
_ENDS_OPERAND = {*_OPERANDS, "SUPERSCRIPT", "LEG", "CLOSE"}
_IN_RULES = {"COMPARISON", "REMAINDER", "EITHER", "CONGRUENT"}
_END = Token("$END", "")
_PAIRS = {"()": ")", "[]": "bracket", "⟦⟧": "double_bracket"}


def tree_from(tokens: Sequence[Token], notation: Notation, *, is_printed: bool = False) -> Node:
    """The tree of tokens that have no decoration, other than the indices of a typed name."""
    if not tokens:
        raise ParseError("a part of it is missing")
    if len(tokens) == 1 and tokens[0].type in _OPERANDS:
        return _operand(tokens[0], notation)
    # Importing lark and building its tables would slow every start, and numbers are often all.
    if len(tokens) < 5 and tokens[-1].type == "NUMBER":
        match [token.type for token in tokens]:
            case ["MINUS", "NUMBER"] | ["MINUS", "NUMBER", "SLASH", "NUMBER"]:
                return negative(tree_from(tokens[1:], notation))
            case ["NUMBER", "SLASH", "NUMBER"]:
                return Node("quotient", "", tuple(_operand(t, notation) for t in tokens[::2]))
    from postlie.syntax.grammar import tree_of

    if notation.labels:
        tokens = [*_with_trees(tokens, notation.labels)]
    if notation.indexed:
        tokens = [*_with_keywords(tokens, notation)]
    if not is_printed and (
        notation.hopf or notation.side_by_side or 1 in notation.functions.values()
    ):
        tokens = [part for token in tokens for part in _factors(token, notation)]
    if notation.functions or notation.indexed or any(token.value == "(" for token in tokens):
        tokens = [*_with_functions(tokens, notation)]
    terminals = _terminals(tokens, notation, is_printed)
    has_signs = notation.symbols or (notation.hopf and is_printed)
    return tree_of(_with_multiples(terminals, notation) if has_signs else terminals)


def _operand(token: Token, notation: Notation) -> Node:
    if token.node is not None:
        return token.node
    if token.type == "NAME" and token.lower:
        parts = split_outside(token.lower, lambda token: token.type == "COMMA")
        return Node("indexed", token.value, indices=tuple(tree_from(p, notation) for _, p in parts))
    if token.type == "NAME":
        return Node("name", token.value)
    if token.type == "FRACTION":
        return quotient(*map(_integer, token.value.split("⁄")))
    mantissa, _, exponent = token.value.replace("d", "e").partition("e")
    if not exponent:
        return _integer(mantissa)
    scale = Node("power", "", (Node("number", "10"), _integer(exponent)), "^")
    return Node("product", "", (Node("number", mantissa), scale), "*", is_enclosed=True)


def _integer(text: str) -> Node:
    size = Node("number", text.lstrip("+-"))
    return negative(size) if text.startswith("-") else size


def _terminals(tokens: Sequence[Token], notation: Notation, is_printed: bool) -> Iterator[Token]:
    opened: list[Token] = []
    previous, deepest = _END, 0
    for token in tokens:
        kind = token.type
        if kind in _STARTS_OPERAND and previous.type in _ENDS_OPERAND:
            yield Token("TIMES", _gap(previous, token, notation, is_printed))
        previous = token
        if kind in _OPERANDS:
            yield token.retyped("OPERAND", token.value, _operand(token, notation))
            continue
        if kind == "OPEN":
            opened.append(token)
            if len(opened) > deepest and (deepest := len(opened)) > 1:
                limits.enforce("nesting", deepest, "the depth of brackets")
        elif kind == "CLOSE" and opened:
            token = _closing(opened.pop(), token, notation)
        elif kind == "SUPERSCRIPT":
            token = token.retyped(kind, token.value, _operand(token, notation))
        elif kind == "SIGN" and token.value in PRODUCTS - {"@"}:
            signs = ", ".join(notation.symbols) or "|> and [x, y]"
            raise unexpected(token, f"here the operations are written {signs}")
        elif kind in _IN_RULES and not notation.indexed and (token.value != "=" or opened):
            raise unexpected(token)
        yield token


def _gap(left: Token, right: Token, notation: Notation, is_printed: bool) -> str:
    """The spelling of the product of two factors side by side."""
    are_fractions = is_printed and left.type == right.type == "FRACTION"
    if left.type in _NUMBERS and right.type in _NUMBERS and not are_fractions:
        advice = "write one fraction" if right.type == "FRACTION" else "put + or * between them"
        raise misplaced(
            right,
            f"the numbers {quoted(left.text)} and {quoted(right.text)} stand side by side; "
            + advice,
        )
    is_unit = notation.hopf and right.value == "1"
    if is_printed and right.type == "NUMBER" and not is_unit:
        raise misplaced(right, f"the number {right.text[:20]} follows a factor; put it first")
    if right.type == "FRACTION" or (right.node is not None and right.node.is_enclosed):
        return " "
    # LaTeX prints no space.
    return " " if right.is_spaced and not (is_printed and notation.any_sign) else ""


def _closing(opening: Token, closing: Token, notation: Notation) -> Token:
    """With the name of the operation that the two brackets stand for."""
    pair = opening.value + closing.value
    if pair == "()":
        return closing
    if pair in ("(]", "[)") and notation.indexed:
        return closing.retyped("CLOSE", pair)
    if pair[:2] not in ("[]", "{}", "⟦⟧", "⟨⟩"):
        raise misplaced(closing, f"this {closing.value[0]} closes nothing, or closes a {pair[0]}")
    if notation.any_sign or (pair == BRACES and notation.indexed):
        return closing.retyped("CLOSE", pair)
    if (name := notation.symbols.get(pair) or _PAIRS.get(pair)) is None:
        raise misplaced(closing, f"there is no operation {pair}")
    return closing.retyped("CLOSE", name)


def _at(tokens: Sequence[Token], index: int) -> Token:
    return tokens[index] if index < len(tokens) else _END


def _with_keywords(tokens: Sequence[Token], notation: Notation) -> Iterator[Token]:
    """The tokens of conditions: words, `|a|`, `…` and `(mod 2)`."""
    found: list[Token] = []
    is_in_bars = False
    for token in tokens:
        word = token.value if token.type in ("NAME", "SIGN") and not token.lower else ""
        last = found[-1] if found else _END
        if word in KEYWORDS and not notation.is_taken(word):
            token = token.retyped(*KEYWORDS[word])
        if word == "…":
            token = token.retyped("OPERAND", word, Node("dots"))
        elif word == "∖":
            token = token.retyped("INFIX", word)
        elif word == "|":
            if is_in_bars := not is_in_bars:
                found.append(token.retyped("FUNCTION", "abs"))
            token = token.retyped("OPEN", "(") if is_in_bars else token.retyped("CLOSE", ")")
        elif token.type == "MOD" and last.value == "(":
            found[-1], token = token, last
        elif token.value == "∈" and last.type == "NOT":
            token = found.pop().retyped("COMPARISON", "∉")
        found.append(token)
    # Both `a ≡ b mod 2` and `a = b (mod 2)` are congruences; `a mod 2 = b` has a remainder.
    sign = None
    for place, token in enumerate(found):
        if token.type in ("COMPARISON", "CONGRUENT", "COMMA"):
            sign = place if token.value in ("=", "≠", "≡", "≢") else None
        elif sign is not None and (token.type == "MOD" or token.text == r"\bmod"):
            value = "≡" if found[sign].value in "=≡" else "≢"
            found[sign], found[place] = (
                found[sign].retyped("CONGRUENT", value),
                token.retyped("MOD", ""),
            )
        elif token.type == "MOD":
            found[place] = token.retyped("REMAINDER", "%")
    return iter(found)


def _factors(token: Token, notation: Notation) -> list[Token]:
    """A typed word is a product if declared letters say so, as in `Rx` and `xAB`."""
    word = token.value
    if token.type != "NAME" or not 1 < len(word) <= 100 or notation.is_taken(word):
        return [token]
    if word in notation.functions or word in FUNCTIONS or word in HOPF_MAPS:
        return [token]
    pieces = re.findall(r"[^\W\d_][\d_'₀-₉]*", word)
    declared = [
        notation.functions.get(p) == 1 or (notation.hopf and p in notation.names) for p in pieces
    ]
    if "".join(pieces) != word or not (any(declared) or notation.side_by_side):
        return [token]
    for piece, is_declared in zip(pieces, declared, strict=True):
        is_map = notation.hopf and piece in HOPF_MAPS
        if not (is_declared or is_map or piece[0] in "abcuvwxyz" or notation.is_taken(piece)):
            return [token]
    first, *others = (Token("NAME", piece, piece, token.start, token.end) for piece in pieces)
    first.is_spaced = token.is_spaced
    return [first, *others]


def _with_functions(tokens: Sequence[Token], notation: Notation) -> Iterator[Token]:
    index = 0
    while index < len(tokens):
        token, name = tokens[index], tokens[index].value
        index += 1
        if token.type != "NAME" or token.lower:
            yield token
            continue
        is_map = notation.hopf and not notation.is_taken(name) and name not in notation.functions
        after = _at(tokens, index)
        has_star = after.text in ("∗", "*") and not after.is_spaced
        if is_map and name in ("S", "S_") and has_star and _at(tokens, index + 1).value == "(":
            name, index = "S∗", index + 1
        is_map = is_map and name in HOPF_MAPS
        if is_map or notation.functions.get(name) == 1:
            times, stop = _exponent_at(tokens, index)
            if not is_map or _at(tokens, stop).value == "(":
                is_applied = _at(tokens, stop).type in _STARTS_OPERAND
                name, index = HOPF_MAPS[name] if is_map else name, stop if is_applied else index
                yield from (
                    _powers(token, name, times, _at(tokens, index)) if is_applied else [token]
                )
                continue
        if after.value == "(" and after.type == "OPEN":
            is_built_in = name in FUNCTIONS or (notation.indexed and name in IN_CONDITIONS)
            is_free = name == "sqrt" or not notation.is_taken(name)
            if name in notation.functions or (is_built_in and is_free):
                token = token.retyped("FUNCTION", name)
        elif notation.indexed and name in ("Re", "Im", "arg") and not notation.is_taken(name):
            token = token.retyped("PREFIX", name)
        yield token


def _exponent_at(tokens: Sequence[Token], index: int) -> tuple[int | None, int]:
    """The n of `R^n(x)`, and the index after it."""
    first = _at(tokens, index)
    if first.type == "SUPERSCRIPT":
        return integer_in(first.node or _integer(first.value)), index + 1
    if first.type != "CARET":
        return 1, index
    for pattern in (["NUMBER"], ["MINUS", "NUMBER"], ["OPEN", "MINUS", "NUMBER", "CLOSE"]):
        part = tokens[index + 1 : index + 1 + len(pattern)]
        if [token.type for token in part] == pattern:
            digits = "".join(token.value for token in part).strip("()")
            return integer_in(_integer(digits)), index + 1 + len(pattern)
    return None, index + 1


def _powers(token: Token, name: str, times: int | None, after: Token) -> list[Token]:
    if (name, times) == (nodes.PHI, -1):
        name, times = nodes.PHI_INVERSE, 1
    if times is None or times < 1:
        raise misplaced(token, f"the exponent of {token.text} must be a positive integer")
    limits.enforce("degree", times, f"the exponent of {token.text}")
    last = token.retyped("FUNCTION" if after.value == "(" else "PREFIX", name)
    return [*[token.retyped("PREFIX", name)] * (times - 1), last]


def _with_multiples(tokens: Iterable[Token], notation: Notation) -> Iterator[Token]:
    """After nothing but scalars, a sign of multiplication is that, even if it is declared."""
    # For each open bracket: whether it holds an element, and whether its last operand does.
    in_group, in_operand, previous = [False], [False], ""
    for token in tokens:
        if token.type == "OPEN":
            in_group.append(False)
            in_operand.append(False)
        elif token.type == "CLOSE" and len(in_group) > 1:
            in_operand.pop()
            if in_group.pop():
                in_group[-1] = in_operand[-1] = True
        elif token.type == "OPERAND" and token.node and not notation.is_scalar(token.node):
            in_group[-1] = in_operand[-1] = True
        elif token.type == "INFIX" and token.text in ("*", "×", ".", *DOTS) and not in_operand[-1]:
            token = token.retyped("TIMES", token.text)
        elif token.type in ("INFIX", "PLUS", "MINUS", "COMMA", "COMPARISON", "TENSOR"):
            in_operand[-1] &= previous not in _ENDS_OPERAND
        yield token
        previous = token.type


def _with_trees(tokens: Sequence[Token], labels: frozenset[str]) -> Iterator[Token]:
    """Each tree becomes one operand."""
    index = 0
    while index < len(tokens):
        token, stop = tokens[index], index + 1
        if _label_of(token, labels) is not None:
            tree, stop = _read_tree(tokens, index, labels)
            spelling = "".join(part.text for part in tokens[index:stop])
            token = token.retyped("OPERAND", tree, Node("tree", tree, (), spelling))
        yield token
        index = stop


def _label_of(token: Token, labels: frozenset[str]) -> str | None:
    """The label of the tree that starts with this token, if one does."""
    if token.value == "[" and "" in labels:
        return ""
    return token.value if token.type == "NAME" and token.value in labels else None


def _read_tree(tokens: Sequence[Token], index: int, labels: frozenset[str]) -> tuple[str, int]:
    """The tree at `index` without its commas and spaces, and the index after it."""
    pieces, depth = [], 0
    while index < len(tokens):
        token, label = tokens[index], _label_of(tokens[index], labels)
        index += 1
        if label == "":
            pieces.append("[")
            depth += 1
        elif label and _at(tokens, index).value == "[" and not tokens[index].is_spaced:
            pieces.append(f"{label}[")
            depth += 1
            index += 1
        elif label:
            pieces.append(f"{label}[]")
        elif token.value == "]":
            pieces.append("]")
            depth -= 1
        elif token.value != "," or tokens[index - 2].value in "[,":
            raise unexpected(token, _not_a_subtree(labels))
        if depth > 50:
            limits.enforce("nesting", depth, "the depth of brackets")
        if not depth:
            return "".join(pieces), index
    raise ParseError("a tree lacks its closing ]")


def _not_a_subtree(labels: frozenset[str]) -> str:
    if "" in labels:
        return "it is in a tree, and the Lie bracket is written bracket(x, y) here"
    return f"in a tree, every node starts with one of the labels {', '.join(sorted(labels))}"
