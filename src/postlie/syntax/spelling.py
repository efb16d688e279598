r"""Which names the letters of a formula in print spell.

Decoration is part of a name. Two spellings are one name only by these rules:

- An index may be written `e_1`, `e_{1}`, `e₁` or `e1`, a Greek letter `\alpha`, `α` or `alpha`,
  and an accent `\bar x`, `x̄` or `xbar`.
- A font is left out of the name unless the text has that letter in two: `h` and `hfrak`.
- A label above is written like one below unless the letter has both: `v{+}`, but `E{1^2}`.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache

import attrs

from postlie.errors import ParseError, quoted
from postlie.syntax.notation import Notation
from postlie.syntax.symbols import ACCENT_NAMES, GREEK
from postlie.syntax.tokens import Token, misplaced

_SPELT = str.maketrans(
    {letter: name for name, letter in GREEK.items()}
    | {"ℏ": "hbar", "ħ": "hbar", "ℓ": "ell", "∂": "partial", "∗": "*"}
)
_MARKS = str.maketrans({mark: name for mark, name in ACCENT_NAMES.items() if len(mark) == 1})
#: Signs that can only be labels when they are raised, with their words in a name.
LABELS = {"+": "plus", "-": "minus", "*": "star", "⊥": "perp", "†": "dagger", "∨": "vee"}
_LONGEST_RUN = 100


@lru_cache(maxsize=4096)
def key_of(name: str) -> tuple[str, ...]:
    """What all spellings of one name share.

    >>> {key_of(spelling) for spelling in ("alpha1", "α_1", "α_{1}", "α₁")}
    {('alpha', '1')}
    """
    plain = re.sub("[₀-₋ₐ-ₜᵢ-ᵪⱼ]+", r"_\g<0>", name).translate(_SPELT)
    plain = unicodedata.normalize("NFKD", plain).translate(_SPELT).translate(_MARKS)
    return *re.findall(r"[^\W\d_]+|\d+|[^\s{}_,']", plain.replace("−", "-")), *"'" * name.count("'")


def stem_of(token: Token) -> str:
    """The letters of a name with their accents, but without font or scripts."""
    return token.value.translate(_SPELT) + token.accent


def label_of(script: Iterable[Token], *, fonts: bool = True) -> str:
    """A script as a part of a name."""
    pieces, before = [], ""
    for token in script:
        if token.type == before == "NUMBER":
            pieces.append(",")
        elif token.type == before == "LETTER" and token.is_spaced and token.font == "rm":
            pieces.append(" ")
        before = token.type
        if token.parts:
            sides = (label_of(part, fonts=fonts) for part in token.parts)
            top, bottom = (side if side.isalnum() else f"({side})" for side in sides)
            pieces.append(f"{top}/{bottom}" if token.type == "FRAC" else f"{top}√{bottom}")
        else:
            font = token.font if fonts and token.font != "rm" else ""
            pieces.append(_with_font(stem_of(token).replace("⁄", "/"), font) + token.primes)
        for mark, inner in (("_", token.lower), ("^", token.upper)):
            label = label_of(inner, fonts=fonts)
            pieces.append(label and mark + (label if label.isalnum() else f"({label})"))
    return "".join(pieces)


def _with_font(stem: str, font: str) -> str:
    return "var" + stem if font == "var" else "el" + stem if font == "ell" else stem + font


def sign_of(token: Token, *, fonts: bool = True) -> str:
    r"""What tells one sign or bracket from another: `∘_1`, `▷bar`, `]_g'`."""
    lower, upper = (label_of(script, fonts=fonts) for script in (token.lower, token.upper))
    return stem_of(token) + token.primes + (lower and f"_{lower}") + (upper and f"^{upper}")


def is_label(script: Sequence[Token]) -> bool:
    return bool(script) and all(stem_of(token) in LABELS for token in script)


def runs_in(tokens: Iterable[Token]) -> Iterator[list[Token]]:
    """Letters that touch are one run. Each other token is a run by itself."""
    run: list[Token] = []
    for token in tokens:
        if run and not (token.type == run[-1].type == "LETTER" and not token.is_spaced):
            yield run
            run = []
        run.append(token)
    if run:
        yield run


def word_of(run: Sequence[Token]) -> Token:
    """Letters as one word, which has the scripts of the last."""
    *first, last = run
    if not first:
        return attrs.evolve(last, type="WORD")
    value = "".join(_joined(t.value + t.accent, label_of(t.lower)) + t.primes for t in first)
    text = "".join(token.text for token in run)
    word = attrs.evolve(last, type="WORD", value=value + last.value, text=text, font=run[0].font)
    word.start, word.is_spaced = run[0].start, run[0].is_spaced
    word.font = "" if word.font == "var" else word.font
    return word


def _joined(stem: str, label: str) -> str:
    needs_gap = label and (label[0].isalpha() or stem[-1].isdigit())
    return f"{stem}_{label}" if needs_gap else stem + label


@attrs.define
class Vocabulary:
    """The names of one text: those that are declared, and what the text itself shows."""

    notation: Notation
    #: Names of functions, and other words that are spelt with several letters.
    words: Collection[str] = ()
    #: The names that have indices, each with their number.
    families: dict[str, int] = attrs.Factory(dict)
    #: The stems on which a script above is a label, and no exponent.
    raised: set[str] = attrs.Factory(set)
    #: The stems of the names that stand as operands.
    operands: set[str] = attrs.Factory(set)
    _known: dict[tuple[str, ...], list[str]] = attrs.field(init=False, factory=dict)
    _fonts: dict[str, set[str]] = attrs.field(init=False, factory=lambda: defaultdict(set))
    _lowered: set[str] = attrs.field(init=False, factory=set)
    _names: dict[tuple[str, ...], str] = attrs.field(init=False, factory=dict)
    _longest: int = attrs.field(init=False, default=1)

    def __attrs_post_init__(self) -> None:
        notation = self.notation
        for name in (*notation.names, *notation.parameters, *notation.functions):
            self.learn(name)
        self.words = {*self.words, *GREEK, "hbar"}
        self._longest = max(self._longest, *map(len, self.words))

    def under(self, notation: Notation, families: dict[str, int]) -> "Vocabulary":
        """The same text, now that more of its names are known."""
        other = Vocabulary(notation, self.words, families, self.raised, self.operands)
        other._fonts, other._lowered = self._fonts, self._lowered
        for name in (name for names in self._known.values() for name in names):
            other.learn(name)
        return other

    def learn(self, name: str) -> None:
        names = self._known.setdefault(key_of(name), [])
        names += [] if name in names else [name]
        self._longest = max(self._longest, len(name))
        self._names.clear()

    def is_known(self, word: Token) -> bool:
        """Whether this is a declared name, perhaps with an exponent, or has one as its stem."""
        stem = stem_of(word)
        if key_of(_joined(stem, label_of(word.lower)) + word.primes) in self._known:
            return True
        return len(word.value) > 1 and (stem in self.words or key_of(stem) in self._known)

    def joined(self, tokens: Iterable[Token], *, is_script: bool = False) -> list[Token]:
        """The tokens, with words in place of letters."""
        runs = runs_in(tokens)
        return [
            t
            for run in runs
            for t in (self._split(run, is_script) if run[0].type == "LETTER" else run)
        ]

    def _split(self, run: list[Token], is_script: bool) -> list[Token]:
        """As in print, each letter that is part of no known name is a name by itself."""
        if len(run) == 1:
            return [word_of(run)]
        if len(run) > _LONGEST_RUN:
            raise misplaced(run[0], f"{len(run):,} letters in a row are no product of names")
        # For each beginning of the run: the fewest new letters in it, and up to two such ways.
        best: list[tuple[int, list[list[Token]]]] = [(0, [[]])]
        for stop in range(1, len(run) + 1):
            found = []
            for start in range(max(0, stop - self._longest), stop):
                if any(letter.upper for letter in run[start : stop - 1]):
                    continue
                word = word_of(run[start:stop])
                if (is_known := self.is_known(word)) or start == stop - 1:
                    new, ways = best[start]
                    found += [(new + (not is_known), [*way, word]) for way in ways]
            fewest = min(new for new, _ in found)
            best.append((fewest, [way for new, way in found if new == fewest][:2]))
        new, (first, *others) = best[-1]
        if others and len(first) > 1:
            one, other = (quoted(" ".join(t.text for t in way)) for way in (first, others[0]))
            raise misplaced(
                run[0], f"{quoted(word_of(run).text)} may be {one} or {other}; write one"
            )
        if not is_script and _is_prose(run, first, new, self.notation):
            raise misplaced(
                run[0],
                f"{quoted(word_of(run).text)} is neither made of declared names nor a word that "
                "can be passed over; put a remark after %",
            )
        return first

    def survey(self, words: Iterable[Token]) -> None:
        """Note the fonts and the scripts that each letter has."""
        self._names.clear()
        for word in words:
            if word.type == "WORD" and word.font != "bb":
                self._fonts[stem_of(word)].add(word.font)
                self._lowered |= {stem_of(word)} if word.lower else set()
            for part in word.parts:
                self.survey(self.joined(part))

    def is_raised(self, word: Token) -> bool:
        """Whether the script above this word is a part of its name."""
        if not word.upper or is_label(word.upper):
            return bool(word.upper)
        bare = self.name(attrs.evolve(word, upper=()))
        if bare in self.notation.parameters:
            return False
        is_declared = not self.notation.is_taken(bare) and self.notation.is_taken(self.name(word))
        return stem_of(word) in self.raised or is_declared

    def name(self, word: Token) -> str:
        """The declared name that a word spells with all its scripts, or else a new one."""
        labels = label_of(word.lower), label_of(word.upper)
        look = word.value, word.font, word.accent, word.primes, *labels
        if look not in self._names:
            self._names[look] = self._name(word)
        return self._names[look]

    def _name(self, word: Token) -> str:
        exact = _joined(word.value + word.accent, label_of(word.lower)) + word.primes
        rivals = self._rivals(exact)
        if word.font == "rm" and not word.upper and len(rivals) > 1 and exact in rivals:
            # Names that would look alike are set upright, as they are written.
            return exact
        spellings = [s for stem in self._stems(word) for s in self._spellings(word, stem)]
        for spelling in spellings:
            if len(rivals := self._rivals(spelling)) > 1 and exact not in rivals:
                raise ParseError(
                    f"{quoted(exact)} may be {' or '.join(rivals)}; write one of these"
                )
            if rivals:
                return exact if exact in rivals else rivals[0]
        if len(self._stems(word)) > 1 or not word.font:
            spellings += [] if word.upper else [exact]
        taken = filter(self.notation.is_taken, spellings)
        return next(taken, self._spellings(word, self._stems(word)[-1])[0])

    def _rivals(self, spelling: str) -> list[str]:
        return self._known.get(key_of(spelling), [])

    def _stems(self, word: Token) -> list[str]:
        """With the font, and also without if the text has no other."""
        stem = stem_of(word)
        is_alone = word.font and self._fonts.get(stem, set()) <= {word.font}
        return [_with_font(stem, word.font), *([stem] if is_alone else [])]

    def _spellings(self, word: Token, stem: str) -> list[str]:
        lower, upper = label_of(word.lower), label_of(word.upper)
        label = f"{lower}^{upper}" if upper and stem_of(word) in self._lowered else lower + upper
        if not label:
            return [stem + word.primes]
        braced = f"{stem}{word.primes}{{{label}}}"
        if label[0] == "+" and label[1:].isdigit():
            # L_{+1}, which L_{±1} stands for too, is L_1.
            return [_joined(stem, label[1:]) + word.primes, braced.replace("+", ""), braced]
        if all(map(str.isalnum, label.split(","))):
            return [_joined(stem, label.replace(",", "_")) + word.primes, braced]
        if label in LABELS:
            worded = (stem + gap + LABELS[label] + word.primes for gap in ("", "_"))
            return [*worded, braced] if self.families else [braced, *worded]
        return [braced]

    def family(self, word: Token) -> str:
        """The name of a word without its indices. A label above is a part of it: `Gplus`."""
        signs = [LABELS[stem_of(t)] for t in word.upper] if is_label(word.upper) else []
        accent = word.accent + "".join(signs)
        return self.name(attrs.evolve(word, lower=(), upper=(), accent=accent))


def _is_prose(run: list[Token], words: list[Token], new: int, notation: Notation) -> bool:
    if any(letter.is_decorated or not letter.value.isascii() for letter in run) or not new:
        return False
    letters = "".join(letter.value for letter in run)
    if re.fullmatch("(?i)if|or|sinh?|cosh?|tanh?|exp|log|ln", letters):
        return True
    if notation.has_variables:
        # The variables of an identity are neighbours in the alphabet, as in xyz or xAB.
        small = [ord(word.value) for word in words if len(word.value) == 1 and word.value.islower()]
        return len(small) > 2 and max(small) - min(small) > 5
    return new > 1 and len(words) > 2
