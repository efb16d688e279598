"""A text cut into clauses, such as `[x, y] = z` or `α ≠ 0`, each a list of tokens."""

from collections.abc import Iterator, Sequence

import attrs

from postlie.interfaces.pasting.layout import PROSE, has_comparison, word_in
from postlie.syntax.spelling import runs_in
from postlie.syntax.tokens import PRODUCTS, Token, misplaced, split_outside

#: The marks that end a clause, besides layout and words. `(` and `)` are those of an aside.
_MARKS = (",", ";", ":", ".")
_NEEDS_TWO = ("COMPARISON", "CONGRUENT", "SLASH", "TIMES", "MOD")
_LINE_ENDS = frozenset({"line", "row", "paragraph", "item"})


@attrs.define
class Clause:
    tokens: list[Token]
    #: What stands between it and the clause before: layout, marks and words.
    gap: list[Token]

    @property
    def marks(self) -> set[str]:
        """Each mark, word and kind of layout in the gap."""
        return {word for token in self.gap for word in token.value.split()}

    @property
    def starts_line(self) -> bool:
        return not _LINE_ENDS.isdisjoint(self.marks)

    @property
    def is_loose(self) -> bool:
        """Whether only layout parts it from the clause before."""
        return all(t.type == "BREAK" and t.value not in ("item", "aside", "end") for t in self.gap)


def clauses_of(tokens: Sequence[Token]) -> list[Clause]:
    """Marks and words always end a clause. Layout does so unless a formula runs on.

    The last clause has no tokens, only the gap at the end of the text.
    """
    is_latex = any(token.text[:1] in ("\\", "$") for token in tokens)
    clauses: list[Clause] = []
    gap: list[Token] = []
    compares = False
    for cut, piece in split_outside(_without_asides(tokens), _is_gap):
        gap += [cut] if cut else []
        piece = [token for token in piece if token.type != "BREAK"]
        if not piece:
            continue
        clause, gap = Clause(piece, gap), []
        if clauses and clause.is_loose and _runs_on(clauses[-1], clause, is_latex, compares):
            # Some authors repeat the sign at which they break a line.
            last = clauses[-1].tokens[-1]
            is_repeated = last.value == piece[0].value and _needs_next(last) and clause.starts_line
            piece[0] = attrs.evolve(piece[0], is_spaced=True)
            clauses[-1].tokens += piece[is_repeated:]
            compares |= has_comparison(piece)
        else:
            clauses.append(clause)
            compares = has_comparison(piece)
    return [*(each for clause in clauses for each in _with_both_signs(clause)), Clause([], gap)]


def _is_gap(token: Token) -> bool:
    return token.type in ("BREAK", PROSE) or (token.value in _MARKS and not token.is_decorated)


def _needs_next(token: Token) -> bool:
    return token.type in (*_NEEDS_TWO, "PLUS", "MINUS") or token.value in {*PRODUCTS, "∖"}


def _runs_on(before: Clause, clause: Clause, is_latex: bool, is_whole: bool) -> bool:
    """`is_whole` says that the clause before has its sign of comparison."""
    first, last = clause.tokens[0], before.tokens[-1]
    # The dot of `· ▷ · = 0` stands for any element.
    is_any = [token.value for token in clause.tokens[:3:2]] == ["·", "·"]
    if _needs_next(last) or (
        _needs_next(first) and first.type not in ("PLUS", "MINUS") and not is_any
    ):
        return True
    edges = word_in(next(runs_in(clause.tokens))), word_in([*runs_in(before.tokens[-3:])][-1])
    if edges[0] in ("or", "in", "even", "odd", "mod") or edges[1] in ("or", "in"):
        return True
    if [token.value for token in clause.tokens[:2]] == ["(", "mod"]:
        return True
    compares = has_comparison(clause.tokens)
    if not compares and first.type in ("PLUS", "MINUS"):
        return True
    # In LaTeX a new line is a space. In text from a PDF it may be the lost bar of a fraction.
    is_space = is_latex and clause.marks == {"line"} and last.type != "NUMBER"
    return is_space and not (compares and is_whole)


def _without_asides(tokens: Sequence[Token]) -> list[Token]:
    """Brackets around relations or conditions, as in `(α ≠ 0)`, are layout."""
    found, opened = list(tokens), list[int]()
    are_asides: set[int] = set()
    for place, token in enumerate(tokens):
        if token.type == "OPEN":
            opened.append(place)
        elif token.type == "CLOSE":
            if not opened:
                raise misplaced(token, f"this {token.value} closes nothing")
            start = opened.pop()
            if start in are_asides and not _is_operand(tokens, start, place):
                if (
                    tokens[start].value + token.value not in ("()", "[]", "{}")
                    or token.is_decorated
                ):
                    raise misplaced(token, f"this {token.value} closes nothing")
                found[start] = tokens[start].retyped("BREAK", "aside")
                found[place] = token.retyped("BREAK", "end")
        elif opened and (
            token.type in ("COMPARISON", "CONGRUENT", PROSE) or _is_parity(tokens, place)
        ):
            are_asides.add(opened[-1])
    if opened:
        raise misplaced(tokens[opened[-1]], f"a {tokens[opened[-1]].value} is never closed")
    return list(_with_conjunctions(found))


def _is_parity(tokens: Sequence[Token], place: int) -> bool:
    return tokens[place].value[:1] in "eo" and _word_at(tokens[place : place + 5], 0) in (
        "even",
        "odd",
    )


def _word_at(tokens: Sequence[Token], end: int) -> str:
    runs = [run for run in runs_in(tokens) if run[0].type != "BREAK"]
    return word_in(runs[end]) if runs else ""


def _is_operand(tokens: Sequence[Token], start: int, stop: int) -> bool:
    """Whether these parentheses belong to a formula, as those of `when(m > 0)` do."""
    before, after = (
        _word_at(tokens[max(start - 6, 0) : start], -1),
        _word_at(tokens[stop + 1 : stop + 6], 0),
    )
    return before in ("when", "not", "or") or after == "or"


def _with_conjunctions(tokens: list[Token]) -> Iterator[Token]:
    """Within a formula, "and" joins two conditions."""
    depth = 0
    for token in tokens:
        depth += (token.type == "OPEN") - (token.type == "CLOSE")
        yield (
            token.retyped("COMMA", "and")
            if depth and (token.type, token.value) == (PROSE, "and")
            else token
        )


def _with_both_signs(clause: Clause) -> list[Clause]:
    """A relation with a name such as X_± stands for two."""
    if not any(t.type == "EITHER" for name in clause.tokens for t in (*name.lower, *name.upper)):
        return [clause]
    comma = clause.tokens[0].retyped("COMMA", ",")
    return [
        Clause([*_signed(clause.tokens, "±")], clause.gap),
        Clause([*_signed(clause.tokens, "∓")], [comma]),
    ]


def _signed(tokens: Sequence[Token], plus: str) -> Iterator[Token]:
    for token in tokens:
        if token.type == "EITHER":
            yield token.retyped(*(("PLUS", "+") if token.value == plus else ("MINUS", "-")))
        else:
            lower, upper, *parts = (
                tuple(_signed(inner, plus)) for inner in (token.lower, token.upper, *token.parts)
            )
            yield attrs.evolve(token, lower=lower, upper=upper, parts=tuple(parts))
