"""The names and the cases in relations with indices, such as `[L_m, L_n] = (m-n) L_{m+n}`."""

import re
from collections.abc import Iterable

from postlie.errors import ParseError, quoted
from postlie.instances.rules.conditions import split_outside
from postlie.instances.rules.reading import split_condition
from postlie.interfaces.pasting.clauses import operands_in
from postlie.interfaces.pasting.latex import BREAK, FONT, plain_spelling
from postlie.interfaces.pasting.names import Names, standard

#: With a number below it, this letter stands for a factor that is 1 or 0.
_GUARD = "ʘ"
_SUBSCRIPTED = re.compile(
    r"(?P<stem>[^_{]+?)(?:_?\{(?P<long>[^{}]*)\}|_(?P<short>[a-z]|[0-9]+))(?P<primes>'*)"
)
_VARIABLE = re.compile(r"_[i-t](?![a-z])|_\{[^{}]*(?:[i-t]|[a-z] *[-+,]|[-+,] *[a-z])[^{}]*\}")
_CASES = re.compile(
    r"(?s)\\begin\{[dr]?cases\*?\}(.*?)\\end\{[dr]?cases\*?\}"
    r"|\\left\s*\\\{\s*\\begin\{(?:array\}\s*\{[lcr]*|aligned|matrix)\}(.*?)\\end\{\w+\}\s*\\right\s*\."
)
_BASIS_LINE = re.compile(
    r"(?m)^\\text\{on the basis \}(.+?)(?=\\\\|$)"
    r"|^& \\text\{on the basis \}((?s:.+?))(?=\\end\{aligned\})"
    r"|^on the basis (.+)"
)
_INTEGERS = rf"∈\s*{FONT}?Z"
_PLAIN_REWRITES = [
    (r"\}, ?_\{", ","),
    (r"δ_\{([^{},]*)\}\^\(([^(),]*)\)", r"δ_{\1,\2}"),
    (r"δ\^\(([^(),]*)\)_\{([^{},]*)\}", r"δ_{\1,\2}"),
    (r"\b(?:if|when|whenever)\b", " for "),
    (r"\bfor\s+(?:any|each|every|arbitrary)\b", " for all "),
    (r"\bintegers?\b", " "),
    (rf"{_INTEGERS}_\{{([≥>≤<≠][^{{}}]*)\}}", r"\1"),
    (rf"{_INTEGERS}(?:\^\(?[*×]\)?|\s*∖\s*\{{?0\}}?)", "≠ 0"),
    # Only tuples: in m, n ∈ Z² each letter is a vector.
    (rf"(?:\([a-z](?:, ?[a-z])+\)[\s,]*)+{_INTEGERS}\^\([0-9]\)", " "),
]


def subscripted(spelling: str) -> tuple[str, str] | None:
    """The name and the index of `L_{m+n}`."""
    if not (match := _SUBSCRIPTED.fullmatch(spelling)):
        return None
    return standard(match["stem"] + match["primes"]), match["long"] or match["short"] or ""


class IndexedText:
    """A text in plain spelling, in which cases and `when(...)` have become factors."""

    def __init__(self, text: str) -> None:
        #: The rule's spelling of each such factor.
        self.guards: dict[str, str] = {}
        text = re.sub(r"(?m)(\\.)|%.*", r"\1", text)
        text = re.sub(r"\bwhen\(((?:[^()]|\([^()]*\))*)\)", lambda m: self._guard(m[1]), text)
        text = re.sub(r"(?<![\w.])1_\{([^{}]*)\}", lambda m: self._guard(_condition(m[1])), text)
        # Our own text has L{m + n}.
        text = re.sub(r"(?<![\\\w])(\d*[^\W\d_][\w']*)(?<!_)(?=\{[-+\w ,]*\})", r"\1_", text)
        self.source = _rewritten(plain_spelling(_CASES.sub(self._sum_of_cases, text)))

    def _guard(self, condition: str) -> str:
        self.guards[f"{_GUARD}{{{len(self.guards)}}}"] = f"when({condition})"
        return f" {_GUARD}_{{{len(self.guards) - 1}}} "

    def _sum_of_cases(self, match: re.Match[str]) -> str:
        """The first case that applies counts."""
        terms, denials = [], list[str]()
        for row in filter(str.strip, re.split(r"\\\\(?:\[[^]]*\])?", match[1] or match[2] or "")):
            value, mark, rest = row.strip().lstrip("&").partition("&")
            if not mark:
                raise ParseError(f"the case {quoted(row.strip())} needs a & before its condition")
            condition = _condition(rest)
            own = [] if re.fullmatch(r"otherwise|else(where)?", condition) else [f"({condition})"]
            value = re.sub(r"(?:\\[,;: ]|\\q?quad|[\s,;.])+$", "", value)
            terms.append(f"( {value} ) {self._guard(' and '.join(own + denials) or '0 == 0')}")
            denials += [f"not {part}" for part in own]
        # With its spaces, a value such as ( 0 ) is not taken for the number of an equation.
        total = " ".join(" + ".join(terms).split())
        return f"( {total} )" + "\n" * match[0].count("\n")


def _rewritten(source: str) -> str:
    for pattern, replacement in _PLAIN_REWRITES:
        source = re.sub(pattern, replacement, source)
    if unclear := re.search(rf"∈\s*{FONT}?N\b|{_INTEGERS}(?:_\{{?[-+]|\^\([-+])", source):
        shown = quoted(unclear[0].replace(FONT, ""))
        raise ParseError(f"authors differ on whether {shown} allows 0; write m ≥ 0 or m ≥ 1")
    return source


def _condition(latex: str) -> str:
    """That of one case. In `m, n ≥ 2` the bound is for both."""
    text = re.sub(rf"\bfor(?:\s+all)?\b|{BREAK}", " ", _rewritten(plain_spelling(latex)))
    text = " ".join(text.split()).strip(" ,;.")
    shared = r"(?:(-?\d+ ?[≤<]) ?)?\b([a-z](?: ?, ?[a-z])+) ?([≥>≤<≠=] ?-?\d+)(?! ?[-+])"

    def each(match: re.Match[str]) -> str:
        if text[: match.start()].rstrip()[-1:] in tuple("≥>≤<≠=+-"):
            return match[0]
        return " and ".join(f"{match[1] or ''} {x} {match[3]}" for x in match[2].split(","))

    return re.sub(shared, each, text)


def without_basis_line(text: str) -> tuple[str, list[str] | None]:
    """Our own output has a line `on the basis ...` where the relations do not tell the basis."""
    if not (match := _BASIS_LINE.search(text)):
        return text, None
    rest = text[: match.start()] + "\n" * match[0].count("\n") + text[match.end() :]
    is_indexed = has_indices(rest, None)
    entries, latex = [], match[1] or match[2]
    line = " ".join(plain_spelling(re.sub(r"\\\\|&", " ", latex)).split()) if latex else match[3]
    for entry in split_outside(line, ";" if is_indexed else ","):
        name, condition = split_condition(entry)
        if latex:
            stem, letters = subscripted(name) or ("", "")
            has_letters = is_indexed and re.fullmatch(r"[a-z](, ?[a-z])*", letters)
            name = f"{stem}{{{letters}}}" if has_letters else standard(name)
        entries.append(f"{name} for {condition}" if condition else name)
    return rest, entries


def has_indices(text: str, basis: Iterable[str] | None) -> bool:
    """Whether the basis says so, or else both an operand and a value have a variable index."""
    if braced := [name for name in basis or () if "{" in name]:
        return all(re.search(r"\{ *[a-z]( *, *[a-z])* *\}", name) for name in braced)
    try:
        source = IndexedText(text).source
    except ParseError:
        # Whichever way it is read, the error comes again.
        return bool(_VARIABLE.search(text))
    operands = [run for run in operands_in(source) if _VARIABLE.search(run)]
    in_operands = sum(len(_VARIABLE.findall(run)) for run in operands)
    stems = {parts[0] for parts in map(subscripted, operands) if parts}
    is_declared = basis is None or not stems.isdisjoint(basis)
    return is_declared and 0 < in_operands < len(_VARIABLE.findall(source))


class IndexedNames(Names):
    """The letters below the operands are indices, and count as scalars like the parameters."""

    def __init__(
        self, source: str, basis: Iterable[str], parameters: Iterable[str], functions: Iterable[str]
    ) -> None:
        taken = {standard(name) for name in (*basis, *parameters)}
        runs = [run for run in operands_in(source) if standard(run) not in taken]
        below = [parts for parts in map(subscripted, runs) if parts]
        self.letters = frozenset(x for _, index in below for x in re.findall("[a-z]", index))
        self._stems = {_GUARD, "delta"} | {
            parts[0]
            for match in re.finditer(r"[^\W\d_][\u0300-\u036f]*'*_(?:\{[^{}]*\}|[a-z])", source)
            if (parts := subscripted(match[0]))
            and self.letters & {*parts[1]}
            and standard(match[0]) not in taken
        }
        self._stems |= {stem for stem, index in below if self.letters & {*index}}
        for clash in sorted(self.letters & {*parameters}):
            raise ParseError(f"{clash} is both an index and a parameter")
        super().__init__({*basis} - self._stems, [*parameters, *self.letters], functions)

    def _indexed(self, spelling: str) -> str | None:
        stem, index = subscripted(spelling) or ("", "")
        if stem not in self._stems:
            return None
        # As in E_{ij} and δ_{1j}; but L_{2m} has one index.
        is_run = len(index) > 1 and {*index} <= self.letters
        is_run |= stem == "delta" and len(index) == 2 and index.isalnum()
        return f"{stem}{{{','.join(index) if is_run else index.strip()}}}"

    def _is_name(self, spelling: str) -> bool:
        return self._indexed(spelling) is not None or super()._is_name(spelling)

    def _name(self, spelling: str) -> str:
        if (name := self._indexed(spelling)) is None:
            return super()._name(spelling)
        self._note_font(name.partition("{")[0], spelling)
        return name
