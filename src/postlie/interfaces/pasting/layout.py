"""The closed list of what a pasted text may have besides formulas."""

import re
from bisect import bisect
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property

import attrs

from postlie import limits
from postlie.errors import OperandError, ParseError, located, quoted
from postlie.syntax.latex import row_of
from postlie.syntax.notation import Notation
from postlie.syntax.spelling import runs_in, stem_of
from postlie.syntax.tokens import MisplacedError, Token, misplaced, split_outside

#: The types of the tokens that stand for a phrase of words, and for a whole environment.
PROSE, CASES, MATRIX, GRID = "PROSE", "CASES", "MATRIX", "GRID"

_NOUNS = {
    *("bracket", "brackets", "commutator", "commutators", "multiplication", "multiplications"),
    *("product", "products", "relation", "relations", "ones"),
}
_OTHERS = {"other", "others", "remaining", "rest", "omitted", "unlisted", "undefined"}
_ZERO = {"zero", "vanish", "0"}
_NONZERO = {"nonzero", "nontrivial", "nonvanishing"}
#: The words that lead to a condition.
IF = frozenset({"if", "when", "whenever"})
FOR = IF | {"for", "where", "with", "that", "here"}
OTHERWISE = frozenset({"otherwise", "else", "elsewhere"})
_FILLERS = {
    *("all", "and", "any", "arbitrary", "are", "basis", "being", "commutation", "defined", "each"),
    *("equal", "every", "following", "given", "have", "integer", "integers", "lie", "only"),
    *("postlie", "prelie", "some", "such", "the", "cyclic", "permutations", "their"),
}
_WORDS = _NOUNS | _OTHERS | _ZERO | _NONZERO | FOR | OTHERWISE | _FILLERS
# These may be products, as in `ax + by`, so they count only beside a longer word.
_SHORT_WORDS = {"by", "is", "of", "on", "to", "we"}


@attrs.frozen(slots=False)
class Source:
    """A pasted text, for saying where in it something is wrong."""

    text: str

    @cached_property
    def _line_ends(self) -> list[int]:
        return [match.start() for match in re.finditer("\r\n?|[\n\v\f\x85\u2028\u2029]", self.text)]

    @cached_property
    def is_spelt_as_ours(self) -> bool:
        """Whether rules are spelt and spaced just as `pl.text` or `pl.latex` writes them."""
        if "\\" in self.text:
            return " & = " in self.text and bool(re.search(r"\S\\text\{ for \}\S", self.text))
        return not re.search("_[{i-n]|[₀-ₜᵢⱼ]", self.text)

    def line(self, position: int) -> str:
        return f"line {bisect(self._line_ends, position - 1) + 1}"

    def place(self, tokens: Sequence[Token]) -> str:
        start, stop = min(t.start for t in tokens), max(t.end for t in tokens)
        stop += self.text.count("{", start, stop) > self.text.count("}", start, stop)
        return f"{self.line(start)}, {quoted(' '.join(self.text[start:stop].split()), width=100)}"

    @contextmanager
    def naming_lines(self) -> Iterator[None]:
        try:
            yield
        except MisplacedError as error:
            raise ParseError(f"{self.line(error.position)}: {error}") from None

    @contextmanager
    def at(self, tokens: Sequence[Token]) -> Iterator[None]:
        with located(self.place(tokens)):
            yield

    def row(self) -> list[Token]:
        if not isinstance(self.text, str):
            raise OperandError(f"expected the relations as text, not {quoted(self.text)}")
        with self.naming_lines():
            return [*_with_bars_as_cells(row_of(self.text, Notation()))]


def is_break(token: Token, *kinds: str) -> bool:
    return token.type == "BREAK" and token.value in kinds


def visible(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.type not in ("BREAK", "BEGIN", "END")]


def has_comparison(tokens: Sequence[Token]) -> bool:
    return any(token.type in ("COMPARISON", "CONGRUENT") for token in tokens)


def _with_bars_as_cells(tokens: list[Token]) -> Iterator[Token]:
    """A table in Markdown has lines that start and end with a bar."""
    line: list[Token] = []
    for token in [*tokens, Token("BREAK", "paragraph")]:
        if not is_break(token, "line", "paragraph"):
            line.append(token)
            continue
        if len(line) > 2 and line[0].text == line[-1].text == "|" and line[1].is_spaced:
            yield from (
                t.retyped("BREAK", "cell") if _is_bar(line, n) else t for n, t in _inner(line)
            )
            yield token.retyped("BREAK", "row")
        elif not (len(line) > 3 and {t.text for t in line} <= {*"|-:"}):
            yield from line
        yield token
        line = []


def _inner(line: list[Token]) -> list[tuple[int, Token]]:
    return list(enumerate(line))[1:-1]


def _is_bar(line: list[Token], place: int) -> bool:
    return line[place].text == "|" and line[place].is_spaced and line[place + 1].is_spaced


def cells_of(tokens: Sequence[Token], *row_ends: str) -> list[list[list[Token]]]:
    """The rows that are not empty, each as its cells."""
    rows = split_outside(tokens, lambda token: is_break(token, "row", *row_ends))
    return [
        [cell for _, cell in split_outside(row, lambda token: is_break(token, "cell"))]
        for _, row in rows
        if visible(row)
    ]


def with_environments(tokens: Sequence[Token]) -> list[Token]:
    """Cases, matrices and grids become one token each. Other environments only end a row."""
    found: list[Token] = []
    opened: list[int] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        if token.type == "BEGIN":
            opened.append(len(found))
        if token.type != "END" or not opened:
            found.append(token)
            continue
        start = opened.pop()
        before = next((n for n in range(start - 1, -1, -1) if found[n].type != "BREAK"), start)
        after = next((n for n in range(index, len(tokens)) if not is_break(tokens[n], "line")), -1)
        fences = found[before].value, tokens[after].value
        is_fenced = fences in (("(", ")"), ("[", "]"), ("{", "}"), ("{", "invisible"))
        kind = _kind(found[start].value, found[start + 1 :], fences[0] if is_fenced else "")
        if is_fenced:
            index = after + 1
            found[before] = found[before].retyped("BREAK", "quad")
        if kind:
            whole = Token(kind, kind, kind, found[start].start, token.end, True)
            whole.parts = (tuple(found[start + 1 :]),)
            found[before if is_fenced else start :] = [whole]
        else:
            found[start] = found[start].retyped("BREAK", "row")
            found.append(token.retyped("BREAK", "row"))
    return [t.retyped("BREAK", "row") if t.type in ("BEGIN", "END") else t for t in found]


def _kind(name: str, inner: list[Token], fence: str) -> str:
    is_table = name in ("array", "tabular") or name.endswith("matrix")
    if name.endswith("cases") or fence == "{":
        # A system of relations has its = before the first condition could start.
        first = next(iter(cells_of(inner)), [list[Token]()])
        starts_equal = [t.value for cell in first[1:2] for t in visible(cell)[:1]] == ["="]
        return "" if has_comparison(first[0]) or starts_equal else CASES
    if not is_table or any(t.type in ("COMPARISON", GRID) for t in inner):
        return ""
    if name in ("vmatrix", "Vmatrix"):
        raise misplaced(inner[0] if inner else Token("", ""), "a determinant is not read")
    return MATRIX if fence or name.endswith("matrix") else GRID


def word_in(run: Sequence[Token]) -> str:
    """The word that some letters spell, if they have no decoration."""
    is_plain = all(t.type in ("LETTER", "WORD") and not t.is_decorated for t in run)
    return "".join(token.value for token in run) if is_plain else ""


def words_in(tokens: Sequence[Token]) -> Iterator[tuple[str, list[Token]]]:
    """Each run with its word in small letters. The hyphen of non-zero or pre-Lie is left out."""
    runs = list(runs_in(tokens))
    index = 0
    while index < len(runs):
        run, word = runs[index], word_in(runs[index]).lower()
        index += 1
        if word in ("non", "pre", "post", "anti", "skew"):
            stop = index + (index < len(runs) and runs[index][0].type == "MINUS")
            if stop < len(runs) and (rest := word_in(runs[stop])):
                run = [token for part in runs[index - 1 : stop + 1] for token in part]
                word, index = word + rest.lower(), stop + 1
        yield word, run


def with_prose(tokens: Sequence[Token], declared: Collection[str]) -> list[Token]:
    """Each phrase of filler words becomes one token, whose value has the words."""
    found: list[Token] = []
    words = list(words_in(tokens))
    after = [*(run[0] for _, run in words[1:]), Token("BREAK", "line")]
    for place, ((word, run), following) in enumerate(zip(words, after, strict=False)):
        if (
            word in ("is", "are")
            and words[place + 1 : place + 2]
            and words[place + 1][0] in ("even", "odd")
        ):
            continue
        last = _last_phrase(found)
        phrase = found[last].value.split() if last is not None else []
        is_operand = following.type in ("PLUS", "MINUS", "SLASH", "TIMES", "COMPARISON")
        if run[0].value == "∀":
            word, is_prose = "for all", True
        elif run[0].text in ("0", "=") and _OTHERS.intersection(phrase) and not _ZERO & {*phrase}:
            word, is_prose = run[0].text, run[0].text == "=" or following.type != "COMPARISON"
        elif word in _SHORT_WORDS:
            is_before_word = following.is_spaced and words[place + 1][0] in _WORDS - FOR - {"and"}
            is_prose = run[0].type == "WORD" or (bool(phrase) and not is_operand)
            is_prose |= word in ("on", "we") and is_before_word
        else:
            is_call = following.value == "(" and not following.is_spaced and word == "when"
            is_prose = word in _WORDS and not is_call
        if not is_prose or (word_in(run) in declared and run[0].font != "rm"):
            found += run
        elif last is not None and word not in FOR:
            limits.enforce("degree", len(phrase), "the number of words in a row")
            found[last].value += f" {word}"
            found[last].end = run[-1].end
        else:
            text = "".join(token.text for token in run)
            found.append(Token(PROSE, word, text, run[0].start, run[-1].end, True))
    for token in found:
        if token.type == PROSE:
            _check_phrase(token)
    return found


def _last_phrase(found: list[Token]) -> int | None:
    for place in range(len(found) - 1, max(len(found) - 5, -1), -1):
        if not is_break(found[place], "line", "formula"):
            return place if found[place].type == PROSE else None
    return None


def _check_phrase(phrase: Token) -> None:
    """Some words say nothing only in the company of others."""
    words = phrase.value.split()
    is_all_zero = "all" in words and _NOUNS.intersection(words)
    for place, word in enumerate(words):
        if word in _NONZERO:
            is_idle = bool(_NOUNS.intersection(words[place:]))
        elif word == "permutations":
            is_idle = "cyclic" in words
        elif word in _ZERO:
            is_idle = bool(
                _OTHERS.intersection(words) or OTHERWISE.intersection(words) or is_all_zero
            )
        else:
            is_idle = word not in {*_OTHERS, "equal", "="} or bool(_ZERO.intersection(words))
        if not is_idle:
            raise misplaced(
                phrase,
                f"{quoted(word)} may say something about the algebra; write that as a formula, "
                "such as k ≠ 0, or put the remark after %",
            )


def without_numbers(tokens: Sequence[Token]) -> list[Token]:
    """Without the numbers of equations, such as (2.1) at the end of a line."""
    found: list[Token] = []
    index, last = 0, Token("", "")
    while index < len(tokens):
        token = tokens[index]
        ends_formula = last.type in ("LETTER", "NUMBER", PROSE) or last.value in (",", ".", ";")
        is_apart = token.is_spaced or (bool(found) and found[-1].type == "BREAK")
        if token.value == "(" and ends_formula and is_apart and (size := _label_at(tokens, index)):
            index += size
            continue
        found.append(token)
        last = last if token.type == "BREAK" else token
        index += 1
    return found


def _label_at(tokens: Sequence[Token], start: int) -> int:
    ahead = tokens[start : start + 8]
    size = next((n + 1 for n, token in enumerate(ahead) if token.value == ")"), 0)
    label = "".join("?" if t.is_decorated else t.text for t in ahead[:size])
    rest = (t for t in ahead[size:] if t.value not in (",", ".", ";"))
    is_last = next(rest, Token("BREAK", "line")).type == "BREAK"
    return size if is_last and re.fullmatch(r"\(\d+(\.\d+)*[a-z]?\)", label) else 0


def factors_in(tokens: Sequence[Token]) -> Iterator[str]:
    """The letters that stand somewhere as no element does: not last in their term."""
    ends = ("PLUS", "MINUS", "COMMA", "BREAK", "CLOSE", "COMPARISON", "SIGN")
    depth = 0
    for token, after in zip(tokens, [*tokens[1:], Token("BREAK", "")], strict=False):
        depth += (token.value == "(") - (token.value == ")")
        if token.type == "LETTER" and not token.lower and (depth or after.type not in ends):
            yield stem_of(token)
        for part in token.parts:
            yield from factors_in([Token("OPEN", "("), *part])
