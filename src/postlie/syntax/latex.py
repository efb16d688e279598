"""The tokens of a formula in print, as TeX sees them: a row of symbols with their decoration.

Macros are expanded, and layout is passed over. Layout that may part two formulas stays, as a token
of the type BREAK. Any other macro is refused.
"""

import re
from collections.abc import Iterable, Sequence

import attrs

from postlie import limits
from postlie.errors import quoted
from postlie.syntax.macros import DEFINERS, Stream
from postlie.syntax.nodes import Node, quotient
from postlie.syntax.notation import Notation
from postlie.syntax.symbols import ACCENT_NAMES, FONT_SWITCHES, FONTS, MEANINGS
from postlie.syntax.tokens import Token, in_print, misplaced, symbol, unexpected


def _macros(names: str) -> list[str]:
    return [f"\\{name}" for name in names.split()]


# The closed list of layout.
_SIZES = _macros("left right middle") + [
    f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r", "m")
]
_UNSEEN = _macros(
    "! / displaystyle textstyle scriptstyle nonumber notag small footnotesize scriptsize "
    "normalsize noindent centering allowbreak ensuremath mathbin mathrel mathop boxed limits "
    "nolimits protect xspace relax endhead endfirsthead"
)
_SPACES = [*_macros(", ; : > thinspace enspace"), "\\ ", "\\"]
_BREAKS = {
    **dict.fromkeys(_macros("quad qquad hfill smallskip medskip bigskip"), "quad"),
    **dict.fromkeys(_macros("( ) [ ]"), "formula"),
    **dict.fromkeys(_macros("\\ cr newline tabularnewline"), "row"),
    **dict.fromkeys(_macros("hline toprule midrule bottomrule"), "rule"),
    r"\par": "paragraph",
    r"\item": "item",
}
#: Layout whose arguments are passed over too, with their number.
_WITH_ARGUMENTS = {
    **dict.fromkeys(
        _macros("label tag hspace vspace phantom cline cite ref eqref documentclass usepackage"), 1
    ),
    **dict.fromkeys(_macros("rule setlength"), 2),
}
#: Environments that start with the layout of their columns.
_WITH_COLUMNS = {"array", "tabular", "longtable", "alignat", "alignedat"}

_FRACTIONS = _macros("frac tfrac dfrac cfrac nicefrac sfrac")
_DEEPEST = 50


def row_of(text: str, notation: Notation) -> list[Token]:
    r"""The symbols of a text.

    >>> [(t.value, t.font, len(t.lower)) for t in row_of(r"\big(\mathbf e_1\big)", Notation())]
    [('(', '', 0), ('e', 'bf', 1), (')', '', 0)]
    """
    return _Reader([*in_print(text, notation)][::-1], budget=20 * len(text) + 100_000).row()


@attrs.define
class _Reader(Stream):
    depth: int = 0
    is_in_index: bool = False

    def put(self, row: list[Token], token: Token) -> None:
        row.append(attrs.evolve(token, is_spaced=True) if self.is_spaced else token)
        self.is_spaced = False

    def row(self, opening: Token | None = None) -> list[Token]:
        """Up to the end of the text, or of the group that has this opening."""
        self.depth += 1
        if opening and self.depth > _DEEPEST:
            raise misplaced(opening, "the braces and macros are nested too deeply")
        row: list[Token] = []
        font, styled = None, 0
        while (token := self.next()) and token.type != "UNGROUP":
            self.is_spaced |= token.is_spaced
            if token.value == r"\over" and opening:
                parts = (tuple(row), tuple(self.row(opening)))
                self.depth -= 1
                return [attrs.evolve(token, type="FRAC", parts=parts)]
            if token.value in FONT_SWITCHES or token.value in ("cell", "formula", r"\\"):
                row[styled:] = _in_font(row[styled:], font)
                font, styled = FONT_SWITCHES.get(token.value), len(row)
            if token.value not in FONT_SWITCHES:
                self.read(token, row)
        if opening and not token:
            raise misplaced(opening, "a { is never closed")
        if token and not opening:
            raise misplaced(token, "a } closes nothing")
        self.depth -= 1
        return row[:styled] + _in_font(row[styled:], font)

    def read(self, token: Token, row: list[Token]) -> None:
        last = row[-1] if row else None
        touches = last is not None and last.type == "LETTER" and last.end == token.start
        match token.type:
            case "GROUP":
                self.braces(token, row, follows_name=touches and not row[-1].text.startswith("\\"))
            case "SCRIPT":
                self.script(token, row)
            case "MACRO":
                self.macro(token, row)
            case "NUMBER" if touches and not self.is_in_index and not row[-1].upper:
                self.hang(row, token, "lower", [token])
            case "ARGUMENT":
                raise unexpected(token)
            case _ if token.value == "√":
                self.put(row, attrs.evolve(token, type="FUNCTION", value="√"))
            case _:
                self.put(row, token)

    def braces(self, opening: Token, row: list[Token], *, follows_name: bool) -> None:
        """In LaTeX braces only group, but plain text has the bracket {x, y} and the name L{-3}."""
        start = self.pending[-1].start if self.pending else 0
        inner = self.row(opening)
        is_plain = all(t.text == t.value and not t.is_decorated for t in inner)
        has_operand = any(t.type in ("LETTER", "NUMBER") for t in inner)
        if (
            follows_name
            and is_plain
            and (has_operand or [t.value for t in inner] in (["+"], ["-"]))
        ):
            is_whole = inner[0].start == start
            if is_whole and not row[-1].lower:
                self.hang(row, inner[-1], "lower", inner)
                return
        outside = _outside_brackets(inner)
        if "COMPARISON" not in outside and "COMMA" in outside[1:-1]:
            closing = Token("CLOSE", "}", "}", inner[-1].end, inner[-1].end + 1)
            inner = [opening.retyped("OPEN", "{"), *inner, closing]
        elif "COMPARISON" not in outside and {"PLUS", "MINUS"} & {*outside[1:-1]}:
            raise misplaced(
                opening,
                "LaTeX does not print the braces around a sum; write parentheses if they group "
                "it, or else leave them out",
            )
        row += inner

    def row_from(self, tokens: Sequence[Token], place: Token) -> list[Token]:
        self.push([*tokens, place.retyped("UNGROUP", "}")])
        return self.row(place)

    def argument(self, macro: Token) -> list[Token]:
        while self.take("line"):
            pass
        first = self.pending[-1] if self.pending else macro
        if first.type == "GROUP":
            return self.row(self.pending.pop())
        if first.type != "MACRO" or not self.pending:
            return self.row_from(self.raw_argument(macro), macro)
        # TeX lets \mathfrak g be an argument without braces.
        if self.depth > _DEEPEST:
            raise misplaced(macro, "the braces and macros are nested too deeply")
        self.pending.pop()
        if first.value in self.macros:
            return self.row_from(self.expansion(first), macro)
        row: list[Token] = []
        self.depth += 1
        self.macro(first, row)
        self.depth -= 1
        return row

    def script(self, mark: Token, row: list[Token]) -> None:
        if mark.value == "'":
            if row and row[-1].type != "BREAK" and row[-1].type != "PRIME":
                row[-1] = attrs.evolve(row[-1], primes=row[-1].primes + "'", end=mark.end)
            else:
                row.append(mark.retyped("PRIME", "'"))
            return
        was_in_index, self.is_in_index, self.is_spaced = self.is_in_index, True, False
        script = [t for t in self.script_argument(mark) if t.type != "BREAK"]
        self.is_in_index, self.is_spaced = was_in_index, False
        if not row or row[-1].type == "BREAK":
            raise unexpected(mark)
        while script and script[0].type == "PRIME" and mark.value == "^":
            self.script(script.pop(0), row)
        if script:
            self.hang(row, script[-1], "lower" if mark.value == "_" else "upper", script)

    def script_argument(self, mark: Token) -> list[Token]:
        """Plain text has e_12, k^-1, k^(1/2) and A_(1), where TeX would take one character."""
        match self.pending[:-3:-1]:
            case [Token(type="NUMBER"), *_]:
                return [self.pending.pop()]
            case [Token(type="MINUS"), Token(type="NUMBER", is_spaced=False)]:
                return [self.pending.pop(), self.pending.pop()]
            case [Token(value="(") as opening, *_]:
                inner = self.raw_until(self.pending.pop(), "OPEN", "CLOSE")
                end = inner[-1].end + 1 if inner else opening.end
                closing = Token("CLOSE", ")", ")", end - 1, end)
                return [opening, *self.row_from(inner, mark), closing]
        return self.argument(mark)

    def hang(self, row: list[Token], last: Token, place: str, script: list[Token]) -> None:
        base = row[-1]
        if place == "upper" and not base.upper:
            row[-1] = attrs.evolve(base, upper=tuple(script), end=last.end)
            return
        if place == "lower" and base.lower:
            # The name x1_a, or a leg of a leg.
            if base.type == "LETTER" and base.lower[0].start == base.start + len(base.text):
                script = [*base.lower, last.retyped("COMMA", ","), *script]
            elif base.lower[-1].value == ")" and script[0].value == "(":
                script = [*base.lower, *script]
            else:
                place = "twice"
        if place != "lower":
            raise misplaced(last, f"{quoted(base.text)} has two scripts in one place")
        row[-1] = attrs.evolve(base, lower=tuple(script), end=last.end)

    def macro(self, token: Token, row: list[Token]) -> None:
        name = token.value
        if name in MEANINGS:
            meant = symbol(name)
            meant.text, meant.start, meant.end = token.text, token.start, token.end
            self.read(meant, row)
        elif name in FONTS:
            self.take("*")
            inner, font = self.argument(token), FONTS[name]
            is_sign = len(inner) == 1 and inner[0].type in ("SIGN", "TIMES", "CLOSE")
            if is_sign and font not in ("", "rm", "text"):
                inner = [attrs.evolve(inner[0], accent=inner[0].accent + font)]
            row += _in_font(inner, font)
        elif name in ACCENT_NAMES:
            self.accent(token, row)
        elif name in _FRACTIONS or name == r"\sqrt":
            is_spaced, self.is_spaced = self.is_spaced, False
            if name == r"\sqrt":
                first = self.row_from(self.raw_option() or [], token)
            else:
                first = self.argument(token)
            parts, self.is_spaced = (tuple(first), tuple(self.argument(token))), is_spaced
            end = max((t.end for t in parts[1]), default=token.end)
            kind = "ROOT" if name == r"\sqrt" else "FRAC"
            self.put(row, attrs.evolve(token, type=kind, parts=parts, end=end))
        elif name in DEFINERS:
            self.define(token)
        else:
            self.other_macro(token, row)

    def other_macro(self, token: Token, row: list[Token]) -> None:
        match token.value:
            case r"\not" if (sign := self.argument(token)) and sign[0].value in ("=", "∈", "≡"):
                denial = {"=": "≠", "∈": "∉", "≡": "≢"}[sign[0].value]
                row += [sign[0].retyped(sign[0].type, denial), *sign[1:]]
            case r"\pmod":
                row += [token.retyped("MOD", "mod"), *self.argument(token)]
            case r"\mod":
                self.put(row, token.retyped("MOD", "mod"))
            case r"\Re" | r"\Im" | r"\arg":
                self.put(row, token.retyped("WORD", token.value[1:]))
            case r"\_":
                self.put(row, token.retyped("LETTER", "_"))
            case r"\begin" | r"\end":
                name = "".join(t.text for t in self.raw_argument(token)).rstrip("*")
                if token.value == r"\begin" and name in (*_WITH_COLUMNS, "table", "enumerate"):
                    self.raw_option()
                if token.value == r"\begin" and name in _WITH_COLUMNS:
                    self.raw_argument(token)
                self.put(row, token.retyped(token.value[1:].upper(), name))
            case _:
                self.layout(token, row)

    def layout(self, token: Token, row: list[Token]) -> None:
        name = token.value
        if name in _SIZES:
            # An invisible bracket matters only as the partner of the brace before cases.
            if self.take("."):
                self.put(row, token.retyped("BREAK", "invisible"))
        elif name in _SPACES:
            self.is_spaced = True
        elif name in _BREAKS:
            self.put(row, token.retyped("BREAK", _BREAKS[name]))
            if name == r"\\":
                self.take("*")
                self.pass_length()
            elif name == r"\item" and (label := self.item_label()) is not None:
                row += [*self.row_from(label, token), token.retyped("SIGN", ":")]
        elif name in _WITH_ARGUMENTS:
            self.take("*")
            self.raw_option()
            inner = [t for _ in range(_WITH_ARGUMENTS[name]) for t in self.raw_argument(token)]
            self.put(row, token.retyped("BREAK", "quad"))
            signs = (symbol(t.value).type if t.value in MEANINGS else t.type for t in inner)
            if name == r"\tag" and "COMPARISON" in signs:
                # An author has put a condition in place of the number.
                self.push(inner)
        elif name in (r"\multirow", r"\multicolumn"):
            self.raw_argument(token)
            self.raw_argument(token)
            row += self.argument(token)
        elif name not in _UNSEEN:
            raise misplaced(
                token,
                f"the macro {name[:40]} is not known; write what it stands for, or put its "
                "\\newcommand before the text",
            )

    def pass_length(self) -> None:
        r"""The [2mm] after \\, which must not be mistaken for a bracket."""
        ahead = [token.text for token in self.pending[:-8:-1]]
        if "]" in ahead and re.fullmatch(r"\[-?[\d.]+[a-z]{2}", "".join(ahead[: ahead.index("]")])):
            self.raw_option()

    def item_label(self) -> list[Token] | None:
        is_label = self.pending and self.pending[-1].value == "[" and not self.pending[-1].is_spaced
        return self.raw_option() if is_label else None

    def accent(self, token: Token, row: list[Token]) -> None:
        name, inner = ACCENT_NAMES[token.value], self.argument(token)
        if name in ("bar", "dot") and [t.type for t in inner] == ["NUMBER"]:
            row.append(_repeating_decimal(row, inner[0], is_whole=name == "bar"))
            return
        if not inner:
            self.put(row, token.retyped("SIGN", token.text))
            return
        if len(inner) != 1 and all(t.type == "LETTER" for t in inner):
            raise misplaced(token, f"{token.text} must stand over one letter or sign")
        if len(inner) != 1:
            raise misplaced(token, f"{token.text} over a formula is not read; write out its value")
        row.append(attrs.evolve(inner[0], accent=inner[0].accent + name))


def _in_font(tokens: Iterable[Token], font: str | None) -> list[Token]:
    """Letters that touch make one word in text, in an upright font, or in \\mathit."""
    if font is None:
        return list(tokens)
    styled: list[Token] = []
    is_formula = False
    for token in tokens:
        is_formula ^= font == "text" and token.value == "formula"
        last = styled[-1] if styled else Token("", "")
        is_joined = font in ("", "rm", "text") and token.type == "LETTER" and not token.is_spaced
        if is_formula:
            styled.append(token)
        elif is_joined and last.type in ("LETTER", "WORD") and not last.is_decorated:
            word = last.value + token.value
            limits.enforce("dimension", len(word), "the length of a word")
            styled[-1] = attrs.evolve(token, type="WORD", value=word, text=word, start=last.start)
            styled[-1].is_spaced, styled[-1].font = last.is_spaced, font and "rm"
        elif token.type == "LETTER" and token.font in ("", "var") and font not in ("", "text"):
            styled.append(attrs.evolve(token, font=font))
        else:
            styled.append(token)
    return styled


def _outside_brackets(tokens: Iterable[Token]) -> list[str]:
    types, depth = [], 0
    for token in tokens:
        depth -= token.type == "CLOSE"
        if depth <= 0 and token.type != "BREAK":
            types.append(token.type)
        depth += token.type == "OPEN"
    return types


def _repeating_decimal(row: list[Token], period: Token, *, is_whole: bool) -> Token:
    """Takes the digits before the period from the row."""
    digits = ""
    if [t.type for t in row[-2:]] == ["NUMBER", "SIGN"] and row[-1].value == ".":
        digits = row.pop().value
    if row and row[-1].type == "NUMBER" and not row[-1].is_decorated:
        digits = row[-1].value + digits
    is_period = period.value.isdigit() and (is_whole or len(period.value) == 1)
    if digits.count(".") != 1 or not is_period or period.is_decorated:
        raise misplaced(period, "an accent on a number is read only as a repeating decimal")
    scale = "9" * len(period.value) + "0" * len(digits.partition(".")[2])
    rest = quotient(Node("number", period.value), Node("number", scale))
    value = Node("sum", "", (Node("number", digits), rest), "", True)
    return attrs.evolve(row.pop().retyped("FRACTION", digits, value), end=period.end)
