"""Which names a run of letters such as `ax_1` is made of."""

import re
import unicodedata
from collections.abc import Iterable

from postlie.display.names import GREEK
from postlie.errors import ParseError, quoted
from postlie.interfaces.pasting.latex import ACCENTS, FONT

_LETTER = rf"{FONT}?[^\W\d_][\u0300-\u036f]*"
_SCRIPTS = r"(?:_?\{[^{}]*\}|_[^\W\d_]|[\d_'])*"
#: Letters with their indices and primes, and no space between them.
RUN = rf"(?:{_LETTER}|_){_SCRIPTS}(?:{_LETTER}{_SCRIPTS})*"

_SYMBOL = re.compile(rf"(?:{_LETTER}|_+[^\W\d_]?){_SCRIPTS}")
_SPELT_ACCENTS = {ord(mark): name for name, mark in ACCENTS.items()}
_SPELT_GREEK = {letter: name for name, letter in GREEK.items()}
_NO_PRODUCT = re.compile("(?i)if|or|sinh?|cosh?|tanh?|exp|log|ln")
_VARIABLE_INDEX = re.compile(r"[i-t]")


def _parts(spelling: str) -> tuple[str, ...]:
    """What all spellings of one name share.

    >>> {_parts(spelling) for spelling in ("alpha1", "α_1", "α_{1}", "α₁")}
    {('alpha', '1')}
    """
    spelling = re.sub("[₀-₋ₐ-ₜᵢ-ᵪⱼ]+", r"_\g<0>", spelling.replace(FONT, ""))
    spelling = unicodedata.normalize("NFKD", spelling).translate(_SPELT_ACCENTS)
    parts = re.findall(r"[^\W\d_]+|\d+|[^\s{}_,']", spelling)
    return *(_SPELT_GREEK.get(part, part) for part in parts), *"'" * spelling.count("'")


def standard(spelling: str) -> str:
    """The name that an undeclared symbol gets: `e1`, `alpha`, `x_a`, `L{-3}`."""
    stem, *indices = [part for part in _parts(spelling) if part != "'"] or ["_"]
    primes = "'" * spelling.count("'")
    if all(map(str.isalnum, indices)):
        return re.sub(r"^([^_]+)_(?=\d)", r"\1", "_".join([stem, *indices])) + primes
    return (
        stem
        + primes
        + "{"
        + re.sub(r"(?<=\w) (?=\w|- \d)", ",", " ".join(indices)).replace(" ", "")
        + "}"
    )


class Names:
    """The declared names, and the others that a text turns out to have."""

    def __init__(
        self, basis: Iterable[str], parameters: Iterable[str], functions: Iterable[str]
    ) -> None:
        self.parameters = frozenset(parameters)
        self.functions = frozenset(functions).difference(basis, parameters)
        self.declared = self.parameters.union(basis)
        #: The names that stand in two fonts, which may mean two things.
        self._in_two_fonts: dict[str, None] = {}
        self._fonts: dict[str, bool] = {}
        self._known: dict[tuple[str, ...], list[str]] = {}
        for name in sorted(self.declared | self.functions):
            self._known.setdefault(_parts(name), []).append(name)

    def learn(self, operands: Iterable[str]) -> None:
        """An operand such as `Xp` in `[H, Xp]` is one name, unless a part of it is a name."""
        runs = {run: _SYMBOL.findall(run) for run in operands}
        taken = {*self._known, *(_parts(run) for run, symbols in runs.items() if len(symbols) == 1)}
        for run, symbols in runs.items():
            is_word = all(map(str.isalpha, symbols[:-1]))
            if is_word and not taken.intersection(map(_parts, symbols)):
                self._known.setdefault(_parts(run), [standard(run)])

    def split(self, run: str) -> list[str]:
        """The names in a run, from left to right."""
        symbols = _SYMBOL.findall(run)
        if len(symbols) > 100:
            raise ParseError(f"{quoted(run)} is too long to be a product of names")
        pieces = [run] if self._is_name(run) else self._known_pieces(symbols)
        return list(map(self._name, pieces or self._new_pieces(symbols)))

    def _is_name(self, spelling: str) -> bool:
        return _parts(spelling) in self._known

    def _known_pieces(self, symbols: list[str]) -> list[str]:
        # Up to two ways to spell each beginning of the run.
        ways: list[list[list[str]]] = [[[]]]
        for stop in range(1, len(symbols) + 1):
            ends = ((start, "".join(symbols[start:stop])) for start in range(stop))
            found = [
                [*way, end] for start, end in ends for way in ways[start] if self._is_name(end)
            ]
            ways.append(found[:2])
        if len(ways[-1]) > 1:
            first, second = (quoted(" ".join(way)) for way in ways[-1])
            raise ParseError(f"{quoted(''.join(symbols))} may be {first} or {second}; write one")
        return ways[-1][0] if ways[-1] else []

    def _new_pieces(self, symbols: list[str]) -> list[str]:
        """As in print, each letter that begins no known name is a name by itself."""
        pieces, rest = [], symbols
        while rest:
            starts = ("".join(rest[:length]) for length in range(len(rest), 0, -1))
            piece = next((s for s in starts if self._is_name(s) or _is_greek(s)), rest[0])
            pieces.append(piece)
            rest = rest[len(_SYMBOL.findall(piece)) :]
        run, new = "".join(symbols), [piece for piece in pieces if not self._is_name(piece)]
        if _NO_PRODUCT.fullmatch(run) or (len(new) > 1 and len(pieces) > 2 and run.isalpha()):
            raise ParseError(
                f"{quoted(run)} is neither made of declared names nor a word that can be passed "
                "over; put a remark after %"
            )
        return pieces

    def _name(self, spelling: str) -> str:
        names = self._known.get(_parts(spelling), [standard(spelling)])
        if len(names) > 1 and spelling not in names:
            raise ParseError(f"{quoted(spelling)} may be {' or '.join(names)}; write one of these")
        name = spelling if spelling in names else names[0]
        indices = _parts(spelling)[1:]
        if name not in self.declared and any(map(_VARIABLE_INDEX.fullmatch, indices)):
            raise ParseError(
                f"{quoted(spelling)} has a variable index; write out each relation, "
                "or declare the name if it is just one"
            )
        self._note_font(name, spelling)
        return name

    def _note_font(self, name: str, spelling: str) -> None:
        if self._fonts.setdefault(name, FONT in spelling) != (FONT in spelling):
            self._in_two_fonts[name] = None

    def notes(self) -> list[str]:
        return [
            f"{n} stands in two fonts, and both are read as one name" for n in self._in_two_fonts
        ]


def _is_greek(spelling: str) -> bool:
    *letters, _ = _SYMBOL.findall(spelling)
    return all(x.isalpha() and x.isascii() for x in letters) and bool(
        GREEK.keys() & _parts(spelling)[:1]
    )


def natural_order(name: str) -> list[tuple[str, int]]:
    """e2 comes before e10, and L{-1} before L{0}."""
    pieces = re.findall(r"(\D*?)(-?\d{1,18}|$)", name.replace("{", "").replace("}", ""))
    return [(letters, int(number or 0)) for letters, number in pieces]
