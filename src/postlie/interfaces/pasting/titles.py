"""The title of an algebra, such as `B_2(β), β ≠ 0`: a name, its parameters and its conditions."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import attrs

from postlie.interfaces.pasting.layout import PROSE, has_comparison, visible, word_in
from postlie.syntax.spelling import label_of, runs_in, stem_of, word_of
from postlie.syntax.symbols import GREEK
from postlie.syntax.tokens import Token, split_outside

#: A title or a heading with one of these words may say what its relations do not.
TELLING = re.compile(
    r"(?!non).*commutative|.*symmetric|.*symmetry|real|positive|negative|integers?|rational|distinct|except|unless"
)


@attrs.frozen
class Title:
    name: str
    #: The letters that it declares as parameters.
    parameters: tuple[str, ...] = ()
    #: The letters in its scripts, which are parameters if the relations use them so.
    labels: tuple[str, ...] = ()
    conditions: tuple[Token, ...] = ()


def title_of(tokens: Sequence[Token]) -> Title | None:
    """`None` if these tokens are no title."""
    (_, head), *others = split_outside(
        visible(tokens), lambda token: token.type in ("COMMA", PROSE) or token.value == ";"
    )
    comma = Token("COMMA", ",", ",", head[-1].end, head[-1].end) if head else Token("", "")
    conditions = [token for cut, part in others for token in (cut or comma, *part)]
    parts = [*split_outside(head, lambda token: token.type in ("COMPARISON", "CONGRUENT"))]
    if len(parts) > 1 and (start := _condition_start(parts[0][1], tokens)):
        head, conditions = head[:start], [comma, *head[start:], *conditions]
    elif len(parts) > 1 or not head or head[0].type not in ("LETTER", "WORD", "NUMBER", "OPEN"):
        return None
    groups: list[Sequence[Token]] = []
    while len(head) > 2 and head[-1].value == ")" and (start := _opening(head)):
        groups[:0] = filter(None, [head[start + 1 : -1], head[-1].lower, head[-1].upper])
        head = head[:start]
    if head[0].type == "OPEN":
        if len(head) != 3 or head[0].value != "(" or head[2].is_decorated:
            return None
        head = head[1:2]
    name, labels, parameters = "", list[str](), list[str]()
    for token in head:
        groups += [script for script in (token.lower, token.upper) if has_comparison(script)]
        labels += _letters([*token.lower, *token.upper])
        name += _in_name(token)
    for group in groups:
        parameters += _letters(group)
        if has_comparison(group):
            conditions += [comma, *_from_first_condition(group)]
        elif not all(t.type in ("LETTER", "WORD", "COMMA") for t in group):
            name += f"({label_of(group, fonts=False)})"
    return Title(name.rstrip("."), (*dict.fromkeys(parameters),), (*labels,), (*conditions,))


def _in_name(token: Token) -> str:
    """Such as B2, L3,1 or A1^+. Fonts, conditions and parameters above are left out."""
    lower = "" if has_comparison(token.lower) else label_of(token.lower, fonts=False)
    upper = "" if _letters(token.upper) else label_of(token.upper, fonts=False)
    gap = "_" if lower[:1].isalpha() else ""
    return stem_of(token) + token.primes + gap + lower + (upper and f"^{upper}")


def _condition_start(head: list[Token], tokens: Sequence[Token]) -> int:
    r"""Where the condition starts in `B(β) \quad β ≠ 0`; 0 if the head is no such thing."""
    apart = {after for token, after in pairwise(tokens) if token.type == "BREAK"}
    return next((n for n, token in enumerate(head) if n and token in apart), 0)


def _opening(tokens: list[Token]) -> int:
    depth = 0
    for place in range(len(tokens) - 1, 0, -1):
        depth += (tokens[place].type == "CLOSE") - (tokens[place].type == "OPEN")
        if not depth:
            return place
    return 0


def _from_first_condition(group: Sequence[Token]) -> Iterator[Token]:
    """In `(α, β ≠ 0)` both letters may be meant, so the list stays whole. A `;` parts it."""
    parts = [part for _, part in split_outside(group, lambda token: token.value in (";", ":", "|"))]
    return iter(group if len(parts) != 2 or has_comparison(parts[0]) else parts[1])


def _letters(tokens: Sequence[Token]) -> list[str]:
    """The names in a part of a title, sets and words apart."""
    found = []
    for before, run in zip([[Token("", "")], *runs_in(tokens)], runs_in(tokens), strict=False):
        if run[0].parts:
            found += [name for part in run[0].parts for name in _letters(part)]
        if run[0].type not in ("LETTER", "WORD") or run[0].font == "bb" or before[0].value == "∈":
            continue
        is_word = len(word_in(run)) > 1 and (word_in(run) in GREEK or word_in(run).isascii())
        for word in [word_of(run)] if is_word else run:
            if not is_word or word.value in GREEK:
                label = label_of(word.lower).replace(",", "_")
                found.append(
                    stem_of(word) + ("_" if label[:1].isalpha() else "") + label + word.primes
                )
    return found
