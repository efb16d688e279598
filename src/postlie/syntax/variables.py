"""The names that an identity may use without declaring them."""

import re
import unicodedata
from collections.abc import Collection

from postlie import limits
from postlie.errors import ParseError, quoted
from postlie.syntax.symbols import GREEK

SMALL_GREEK = {name: letter for name, letter in GREEK.items() if name.islower()}
_LATIN_TWINS = str.maketrans(
    "аеорсухіјѕһԁԛԝАВЕКМНОРСТХІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧɑɡ",
    "aeopcyxijshdqwABEKMHOPCTXIJSoABEZHIKMNOPTYXαg",
    "_{} ",
)
_INDEXED = "[A-Za-z]_?[0-9₀-₉]+"
# Letters of these kinds are invisible, or are drawn like ▷, ·, | or a dash.
_LIKE_SIGNS = re.compile("FILLER|SYLLABICS|^LATIN|HANGUL (LETTER|JUNGSEONG)|TIFINAGH|RUNIC")


def check_variables(variables: Collection[str], declared: Collection[str]) -> None:
    """Refuse a variable that hides a number, a sign, a product or another name."""
    names = {*variables, *declared}
    by_look = {_look(name): name for name in sorted(declared)}
    by_letters: dict[str, str] = {}
    for name in variables:
        if name in declared:
            continue
        limits.enforce("degree", len(name), "the length of the name of a variable")
        _check_characters(name)
        if (twin := by_look.setdefault(_look(name), name)) != name:
            raise ParseError(
                f"{quoted(name)} and {quoted(twin)} look like one name, but {name!a} is not "
                f"{twin!a}; spell them alike, or more differently"
            )
        if name in GREEK or name == "hbar":
            continue
        if name == "id":
            raise ParseError("id would be a variable; apply each map to an element, as in S(A_(1))")
        if name in ("cyc", "cycl", "cyclic"):
            raise ParseError(f"{name} would be a variable; write out the terms of a cyclic sum")
        factors = _factors(name, {*names, *"xyz", *SMALL_GREEK.values()} - {name})
        if name.isalpha() and by_letters.setdefault("".join(sorted(name)), name) != name:
            factors = " ".join(name)
        if re.fullmatch(f"({_INDEXED}){{2,}}", name):
            factors = " ".join(re.findall(_INDEXED, name))
        if len(name) == 2 and name.isalpha() and name.swapcase() != name:
            factors = " ".join(name)
        if factors:
            raise ParseError(
                f"{quoted(name)} is ambiguous: write {factors} for a product, or give the "
                "variable one letter"
            )


def _check_characters(name: str) -> None:
    for place, character in enumerate(name.partition("{")[0]):
        form, category = unicodedata.decomposition(character), unicodedata.category(character)
        description = unicodedata.name(character, "")
        if form.startswith("<sub>") or category == "Nd" or character in "_'":
            is_fine = place > 0
        elif category == "Lo":
            is_fine = not (form or character.isnumeric() or _LIKE_SIGNS.search(description))
            is_fine |= description.startswith("HANGUL SYLLABLE") or character in "ℵℶℷℸ"
        else:
            is_fine = category in ("Lu", "Ll", "Lt")
        if not is_fine:
            raise ParseError(
                f"{quoted(name)} is no variable, because of {character!a} ({description.lower()}): "
                "write a letter followed by letters or an index, and numbers and powers as in 2 x^3"
            )


def _look(name: str) -> str:
    """The same for x1, x_1, x₁ and the Cyrillic х1, and for alpha and α."""
    plain = unicodedata.normalize("NFKC", name)
    plain = re.sub("[a-z]+", lambda word: GREEK.get(word[0], word[0]), plain)
    return "".join(str(unicodedata.decimal(c, c)) for c in plain.translate(_LATIN_TWINS))


def _factors(name: str, known: Collection[str]) -> str | None:
    """`name` as known names, with spaces between them."""
    splits = {0: ""}
    for start in range(len(name)):
        for stop in range(start + 1, len(name) + 1) if start in splits else ():
            if name[start:stop] in known:
                splits.setdefault(stop, f"{splits[start]} {name[start:stop]}".lstrip())
    return splits.get(len(name))
