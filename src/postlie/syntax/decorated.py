"""The tree of a formula in print: what scripts, fractions and decorated signs mean."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from postlie.syntax.conditions import SETS, condition_of, integer_in
from postlie.syntax.names import FUNCTIONS
from postlie.syntax.nodes import STAR, Node, descendants, quotient
from postlie.syntax.notation import Notation
from postlie.syntax.spelling import Vocabulary, is_label, label_of, sign_of, stem_of
from postlie.syntax.symbols import MEANINGS
from postlie.syntax.terminals import HOPF_MAPS, IN_CONDITIONS, KEYWORDS, tree_from
from postlie.syntax.tokens import OPERATORS, PRODUCTS, Token, misplaced, split_outside, unexpected

NABLA = "∇"
#: The symbols of Kronecker and Levi-Civita.
DELTA, EPSILON = "delta", "epsilon"
_COMPARISONS = {"≤": "<=", "≥": ">=", "≠": "!=", "<": "<", ">": ">"}


def vocabulary_of(notation: Notation) -> Vocabulary:
    words = {*FUNCTIONS, *(HOPF_MAPS if notation.hopf else ())}
    words |= {*KEYWORDS, *IN_CONDITIONS} if notation.indexed else set()
    return Vocabulary(notation, words)


def printed_tree(tokens: Iterable[Token], vocabulary: Vocabulary) -> Node:
    """The tree of a row of tokens. Its layout is passed over."""
    row = vocabulary.joined(tokens)
    terminals: list[Token] = []
    for token in row:
        if token.type != "BREAK":
            terminals += _undecorated(token, vocabulary, terminals[-1] if terminals else None)
    return tree_from([*_with_roots(terminals)], vocabulary.notation, is_printed=True)


def _undecorated(token: Token, vocabulary: Vocabulary, before: Token | None) -> list[Token]:
    notation = vocabulary.notation
    if token.type == "WORD":
        is_set = token.font == "bb" or (before is not None and before.value in ("∈", "∉"))
        if is_set and token.value in SETS and notation.indexed:
            return [token.retyped("OPERAND", token.value, _set(token, vocabulary))]
        return _word(token, vocabulary)
    if token.value == NABLA and token.lower and not attrs.evolve(token, lower=()).is_decorated:
        name = NABLA if notation.any_sign else OPERATORS["▷"]
        return [token.retyped("PREFIX", name, printed_tree(token.lower, vocabulary))]
    if token.value == "∑" and notation.hopf and label_of(token.lower)[:1] in ("", "("):
        # Sweedler's notation is written with and without this sign.
        return [] if not token.upper else [token]
    if token.type in ("SIGN", "TIMES") or token.value in notation.symbols:
        return [_sign(token, notation)]
    if token.type == "CLOSE" and token.value != ")":
        above = token.upper if is_label(token.upper) else ()
        sign = sign_of(attrs.evolve(token, upper=above))
        rest = Token("", "", upper=token.upper[len(above) :], lower=token.lower)
        if _legs(rest, notation):
            return [token.retyped("CLOSE", token.value), *_scripts(rest, vocabulary)]
        return [token.retyped("CLOSE", sign), *_scripts(attrs.evolve(rest, lower=()), vocabulary)]
    if token.type == "NUMBER" and token.value == "1" and token.lower and notation.indexed:
        guard = token.retyped("OPERAND", "1", _guard(token.lower, vocabulary))
        return [guard, *_scripts(attrs.evolve(token, lower=()), vocabulary)]
    if token.type in ("FRAC", "ROOT"):
        return [_fraction_or_root(token, vocabulary), *_scripts(token, vocabulary)]
    if token.type in ("NUMBER", "FRACTION", "OPERAND", "CLOSE"):
        return [token.retyped(token.type, token.value, token.node), *_scripts(token, vocabulary)]
    if token.is_decorated or token.type in ("BEGIN", "END", "PRIME"):
        raise unexpected(
            token, "it cannot have a script or an accent" if token.is_decorated else ""
        )
    return [token]


def _scripts(token: Token, vocabulary: Vocabulary) -> list[Token]:
    """Sweedler's legs and an exponent. No other decoration has a meaning on this token."""
    legs = _legs(token, vocabulary.notation)
    if token.accent or token.primes or (token.lower and not legs) or is_label(token.upper):
        raise misplaced(token, f"the script or the accent on {token.text[:20]} has no meaning here")
    if not token.upper:
        return legs
    exponent = printed_tree(token.upper, vocabulary)
    return [*legs, token.upper[0].retyped("SUPERSCRIPT", "^", exponent)]


def _legs(token: Token, notation: Notation) -> list[Token]:
    numbers = token.lower[1::3]
    is_legs = [t.value for t in token.lower] == [x for n in numbers for x in ("(", n.value, ")")]
    if notation.hopf and is_legs and all(n.value.isdigit() and not n.is_decorated for n in numbers):
        return [n.retyped("LEG", n.value) for n in numbers]
    return []


def _word(word: Token, vocabulary: Vocabulary) -> list[Token]:
    notation, stem = vocabulary.notation, stem_of(word)
    if notation.hopf and stem == "S" and label_of((*word.lower, *word.upper)) in ("*", "⋆"):
        return [word.retyped("NAME", "S∗")]
    may_have_indices = vocabulary.families or (notation.indexed and not notation.any_sign)
    has_scripts = may_have_indices and (word.lower or word.upper)
    if has_scripts and (indexed := _indexed(word, vocabulary)) is not None:
        return indexed
    lower = word.lower if _legs(word, notation) else ()
    bare = attrs.evolve(word, lower=()) if lower else word
    upper = () if vocabulary.is_raised(bare) else word.upper
    name = vocabulary.name(attrs.evolve(bare, upper=()) if upper else bare)
    is_plain = not attrs.evolve(bare, upper=() if upper else bare.upper).is_decorated
    if notation.hopf and stem in HOPF_MAPS and is_plain and not notation.is_taken(name):
        name = stem if word.font in ("", "var", "rm") else name
    rest = Token("", "", word.text, lower=lower, upper=upper)
    return [word.retyped("NAME", name), *_scripts(rest, vocabulary)]


def _indexed(word: Token, vocabulary: Vocabulary) -> list[Token] | None:
    """A name with indices and its exponent, or `None` if the scripts are a part of the name."""
    notation, family = vocabulary.notation, vocabulary.family(word)
    count = vocabulary.families.get(family)
    if count is None and not notation.any_sign and word.lower:
        # A rule declares its names, so whatever else has a script has indices.
        count = None if notation.is_taken(vocabulary.name(word)) else 1
    is_symbol = stem_of(word) in (DELTA, EPSILON) and not (count and notation.is_taken(family))
    is_symbol = is_symbol and bool(word.lower or (stem_of(word) == EPSILON and len(word.upper) > 1))
    if is_symbol := is_symbol and bool(count or _is_symbol(word, vocabulary)):
        family = stem_of(word)
        count = 2 if family == DELTA else len([*characters(word.lower), *characters(word.upper)])
        if any(token.type in ("COMPARISON", "CONGRUENT") for token in word.lower):
            if word.upper or family != DELTA:
                raise unexpected(word)
            return [word.retyped("OPERAND", family, _guard(word.lower, vocabulary))]
    is_index = (is_symbol or stem_of(word) in vocabulary.raised) and not is_label(word.upper)
    scripts = [script for script in (word.lower, word.upper if is_index else ()) if script]
    if not count or not scripts:
        return None
    parts = [p for s in scripts for _, p in split_outside(s, lambda token: token.type == "COMMA")]
    if len(parts) < count and len(apart := [c for p in parts for c in characters(p)]) == count:
        parts = apart
    node = Node("indexed", family, indices=tuple(printed_tree(part, vocabulary) for part in parts))
    rest = Token("", "", upper=() if is_index or is_label(word.upper) else word.upper)
    return [word.retyped("OPERAND", family, node), *_scripts(rest, vocabulary)]


def _is_symbol(word: Token, vocabulary: Vocabulary) -> bool:
    """Whether δ or ε has indices, and is not a name such as the parameter δ₁."""
    lowered = vocabulary.name(attrs.evolve(word, upper=()))
    is_declared = any(map(vocabulary.notation.is_taken, (lowered, vocabulary.name(word))))
    return bool(vocabulary.families) and not is_declared


def characters(script: Sequence[Token]) -> list[list[Token]]:
    """The indices in `E_{ij}` or `δ_{1j}`, if a script has only letters and digits."""
    if any(token.type not in ("LETTER", "NUMBER") or "." in token.value for token in script):
        return [list(script)]
    digits = (attrs.evolve(t, value=c) for t in script for c in t.value)
    return [[token] for token in digits]


def _guard(script: Sequence[Token], vocabulary: Vocabulary) -> Node:
    is_a_set = (script[0].value, script[-1].value) == ("{", "}")
    condition = condition_of(printed_tree(script[1:-1] if is_a_set else script, vocabulary))
    return Node("when", indices=(condition,))


def _set(word: Token, vocabulary: Vocabulary) -> Node:
    scripts = [script for script in (word.lower, word.upper) if script]
    bounds = [script for script in scripts if script[0].value in _COMPARISONS]
    label = ",".join(label_of(script) for script in scripts if script not in bounds)
    label += word.accent + word.primes + ("," if len(bounds) > 1 else "")
    signs = tuple(_COMPARISONS[script[0].value] for script in bounds)
    indices = tuple(printed_tree(script[1:], vocabulary) for script in bounds)
    return Node("set", word.value, (), label, indices=indices, signs=signs)


def _sign(token: Token, notation: Notation) -> Token:
    sign = sign_of(token)
    if notation.any_sign and token.value in PRODUCTS:
        kind = "TIMES" if sign in ("·", "*", "×") else "INFIX"
        return attrs.evolve(token.retyped(kind, sign), text=sign)
    declared = {_as_in_print(symbol): name for symbol, name in notation.symbols.items()}
    if token.value == sign or token.value != "∗":
        declared |= {s: name for s, name in notation.symbols.items() if s == token.value == sign}
    name = declared.get(sign) or (None if token.is_decorated else OPERATORS.get(token.value))
    if name is None and sign == "*" and notation.hopf:
        name = STAR
    if name is not None:
        text = "∗" if name == STAR and token.value != "*" and not declared else token.value
        return attrs.evolve(token.retyped("INFIX", name), text=text)
    if token.value == "∑":
        raise unexpected(token)
    if token.is_decorated:
        raise misplaced(token, f"there is no operation {sign}")
    return token


def _as_in_print(symbol: str) -> str:
    """A declared symbol as `sign_of` spells it."""
    sign = symbol.rstrip("₀₁₂₃₄₅₆₇₈₉")
    digits = "".join(str(ord(digit) - ord("₀")) for digit in symbol[len(sign) :])
    return MEANINGS.get(sign, sign).replace("∗", "*") + (digits and f"_{digits}")


def _fraction_or_root(token: Token, vocabulary: Vocabulary) -> Token:
    first, second = token.parts
    inner = printed_tree(second, vocabulary)
    if token.type == "FRAC":
        top = printed_tree(first, vocabulary)
        kind = "FRACTION" if top.kind == inner.kind == "number" else "OPERAND"
        return token.retyped(kind, "/", quotient(top, inner))
    index = printed_tree(first, vocabulary) if first else Node("number", "2")
    if (degree := integer_in(index)) is None or degree < 2:
        raise misplaced(token, "the index of a root must be an integer, at least 2")
    if degree == 2:
        return token.retyped("OPERAND", "√", Node("call", "sqrt", (inner,), "sqrt"))
    # An odd root of a negative number is real.
    if degree % 2 and any(node.kind == "negative" for node in descendants(inner)):
        return token.retyped("OPERAND", "√", Node("call", "real_root", (inner, index)))
    power = Node("power", "", (inner, quotient(Node("number", "1"), index)), "^", True)
    return token.retyped("OPERAND", "√", power)


def _with_roots(tokens: list[Token]) -> Iterator[Token]:
    """Text from a PDF has lost the bar over what stands under √."""
    for token, *after in zip(tokens, [*tokens[1:], None], [*tokens[2:], None, None], strict=False):
        if token.value != "√" or token.type != "FUNCTION":
            yield token
        elif after[0] is not None and after[0].value == "(":
            yield token.retyped("FUNCTION", "sqrt")
        else:
            yield token.retyped("PREFIX", "sqrt")
