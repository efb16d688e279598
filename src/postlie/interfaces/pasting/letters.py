"""What the letters of a text are: names, labels such as the t of A_t, or indices.

A letter in a script of an operand is an index only if the text computes with it, bounds it or
declares a basis with indices, or if it is one of i to n.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

import attrs

from postlie.errors import ParseError, quoted
from postlie.syntax.decorated import DELTA, EPSILON, NABLA, vocabulary_of
from postlie.syntax.notation import Notation
from postlie.syntax.spelling import Vocabulary, is_label, key_of, runs_in, stem_of, word_of
from postlie.syntax.tokens import PRODUCTS, Token, misplaced, split_outside

_Run = list[Token]
_USUAL_INDICES = frozenset("ijklmn")
_ENDS_TERM = ("PLUS", "MINUS", "COMMA", "$END")


@attrs.frozen
class Declared:
    """The names that the user has given."""

    elements: tuple[str, ...] = ()
    #: The names with indices, each with their number.
    families: tuple[tuple[str, int], ...] = ()
    parameters: tuple[str, ...] = ()
    integers: tuple[str, ...] = ()
    #: The operations by name, each with its number of arguments.
    functions: tuple[tuple[str, int], ...] = ()

    @property
    def names(self) -> set[str]:
        return {*self.elements, *dict(self.families), *self.parameters, *self.integers}

    def notation(self, indices: Iterable[str] = (), families: Iterable[str] = ()) -> Notation:
        scalars = (*self.parameters, *self.integers, *indices)
        names = {*self.names, *scalars, *families}
        functions = {name: arity for name, arity in self.functions if name not in names}
        return Notation(
            is_taken=names.__contains__,
            parameters=scalars,
            functions=functions,
            names=sorted(names),
            indexed=True,
            any_sign=True,
        )


def vocabulary_for(
    formulas: Sequence[Sequence[Token]], declared: Declared
) -> tuple[Vocabulary, list[list[Token]], set[str]]:
    """The names of a text, its formulas with words in place of letters, and its indices."""
    first = vocabulary_of(declared.notation())
    learnt = _names_of_several_letters(formulas, first)
    for name in learnt:
        first.learn(name)
    rows = [first.joined(formula) for formula in formulas]
    everything = [word for row in rows for word in _words(row, first)]
    first.survey(everything)
    operands = [run[0] for row in rows for run in _operands([[t] for t in row], first.notation)]
    if declared.parameters:
        operands = [w for w in operands if first.name(_below(w)) not in declared.parameters]
    first.raised |= {stem_of(w) for w in operands if w.upper and not is_label(w.upper)}
    first.operands |= {*map(stem_of, operands)}
    scripts = (token for word in (*everything, *operands) for token in (*word.lower, *word.upper))
    if not declared.families and all(token.type == "NUMBER" for token in scripts):
        return first, rows, set()
    letters, families = _indices(rows, operands, everything, first, declared)
    vocabulary = first.under(declared.notation(sorted(letters), families), families)
    return vocabulary, rows, letters


def _below(word: Token) -> Token:
    return attrs.evolve(word, upper=()) if word.upper else word


def _words(row: Iterable[Token], vocabulary: Vocabulary) -> Iterator[Token]:
    """Those in fractions and cases too."""
    for token in row:
        if token.type == "WORD":
            yield token
        for part in (*token.parts, *([token.lower] if token.value == NABLA else [])):
            yield from _words(vocabulary.joined(part), vocabulary)


def _operands(runs: Sequence[_Run], notation: Notation) -> Iterator[_Run]:
    """The names that stand in a bracket, beside the sign of a product, or in a function."""
    ends = [[Token("", "")]] * 2
    padded = [*ends, *runs, *ends]
    opened: list[bool] = []
    for place, run in enumerate(runs, 2):
        before, token, after = padded[place - 1][-1], run[0], padded[place + 1][0]
        if token.type == "OPEN":
            name = "".join(t.value for t in padded[place - 1])
            opened.append(token.value != "(" or name in notation.functions)
        elif token.type == "CLOSE" and opened:
            opened.pop()
        elif token.value == NABLA:
            yield from ([word_of(each)] for each in runs_in(token.lower) if _is_name(each))
        elif _is_name(run):
            is_listed = before.type in ("OPEN", "COMMA") and after.type in ("CLOSE", "COMMA")
            is_left = after.value in PRODUCTS and _is_name(padded[place + 2])
            is_right = before.value in {*PRODUCTS, NABLA} and after.value in ("=", "")
            is_right &= before.value == NABLA or _is_name(padded[place - 2])
            is_pair = [_is_name(each) for each in runs[:3]] == [True, True, False] and place < 4
            if (
                (is_listed and opened[-1:] == [True])
                or is_left
                or is_right
                or (is_pair and runs[2][0].value == "=" and token.type == "WORD")
            ):
                yield run


def _is_name(run: _Run) -> bool:
    return run[0].type in ("LETTER", "WORD")


def _names_of_several_letters(
    formulas: Sequence[Sequence[Token]], vocabulary: Vocabulary
) -> list[str]:
    """An operand such as `Xp` in `[H, Xp]` is one name, unless a part of it is a name."""
    runs = [run for row in formulas for run in _operands([*runs_in(row)], vocabulary.notation)]
    if all(len(run) == 1 for run in runs):
        return []
    single = {vocabulary.name(_below(word_of(run))) for run in runs if len(run) == 1}
    found = []
    for run in runs:
        if 1 < len(run) < 100 and not any(letter.is_decorated for letter in run[:-1]):
            parts = [word_of([letter]) for letter in run]
            if not any(vocabulary.is_known(w) or vocabulary.name(w) in single for w in parts):
                found += [] if vocabulary.is_known(word_of(run)) else [stem_of(word_of(run))]
    return found


def _scripts(word: Token, vocabulary: Vocabulary) -> list[tuple[Token, ...]]:
    is_index = stem_of(word) in {*vocabulary.raised, DELTA, EPSILON} and not is_label(word.upper)
    return [script for script in (word.lower, word.upper if is_index else ()) if script]


def _letters(script: Iterable[Token], vocabulary: Vocabulary) -> list[str]:
    words = _words(vocabulary.joined(script, is_script=True), vocabulary)
    return [vocabulary.name(_below(word)) for word in words if word.font != "rm"]


def _indices(
    rows: list[list[Token]],
    operands: list[Token],
    words: list[Token],
    vocabulary: Vocabulary,
    declared: Declared,
) -> tuple[set[str], dict[str, int]]:
    """The letters that are indices, and the number of indices of each name that has some."""
    names = declared.names - dict(declared.families).keys()
    scalars = {*declared.parameters, *declared.integers}

    def letters_of(word: Token) -> set[str]:
        if not word.is_decorated or {vocabulary.name(word), vocabulary.name(_below(word))} & names:
            return set()
        scripts = _scripts(word, vocabulary)
        return {x for script in scripts for x in _letters(script, vocabulary)} - scalars

    below = {word: letters_of(word) for word in {*words, *operands}}
    bare = {vocabulary.name(word) for word in operands}
    candidates = {x for word in operands for x in below[word]}
    stems = {key_of(name)[:1] for name in declared.names - scalars}
    shown = _in_coefficients(rows, vocabulary) - bare - names
    symbols = [w for w in words if stem_of(w) in {DELTA, EPSILON} - vocabulary.operands]
    shown |= {x for word in symbols for x in below[word]}
    shown |= {x for w in operands if key_of(vocabulary.family(w))[:1] in stems for x in below[w]}
    for word in words:
        if below[word] and any(map(_computes, _scripts(word, vocabulary))):
            _refuse_roots(word, below[word] & candidates - shown)
            shown |= below[word]
    usual = candidates & _USUAL_INDICES
    in_values = {x for word in {*words} - {*operands} for x in below[word]}
    letters = candidates & shown or usual & in_values
    if (unclear := usual - letters) and not letters and not declared.families:
        word = next(word for word in operands if below[word] & unclear)
        stem, letter = vocabulary.family(word), min(below[word] & unclear)
        raise misplaced(
            word,
            f"{quoted(vocabulary.name(word))} may have a variable index or a label; give the "
            f'basis, with "{stem}{{{letter}}}" or with "{vocabulary.name(word)}" in it',
        )
    letters |= usual
    named = [word for word in (*operands, *words) if word not in symbols]
    families = dict(declared.families)
    for _ in range(2):
        with_integers = (w for w in named if _has_any(w, {*declared.integers}, vocabulary))
        stems_found = {
            vocabulary.family(w)
            for w in (*with_integers, *(w for w in named if below[w] & letters))
        }
        stems_found |= families.keys()
        letters |= {x for w in operands if vocabulary.family(w) in stems_found for x in below[w]}
    letters |= {x for w in symbols if letters and stem_of(w) == EPSILON for x in below[w]}
    counts: dict[str, int] = {}
    for word in named:
        if (family := vocabulary.family(word)) in stems_found and _scripts(word, vocabulary):
            count = sum(_count(script, letters) for script in _scripts(word, vocabulary))
            counts[family] = max(count, counts.get(family, 1))
    for word in named:
        if below[word] and vocabulary.family(word) not in counts and _computes(word.lower):
            raise misplaced(
                word,
                f"{quoted(vocabulary.name(word))} has a variable index that no operand has; "
                "declare it in integers, or declare the name if it is just one",
            )
    for word in (word for word in words if word.lower and vocabulary.name(word) in scalars):
        if live := letters.intersection(_letters(word.lower, vocabulary)):
            raise misplaced(
                word,
                f"{quoted(vocabulary.name(word))} is one parameter, but {min(live)} is an index; "
                f"write a relation and a parameter for each {min(live)}, or rename the parameter",
            )
    if clash := sorted(letters & names):
        raise ParseError(f"{clash[0]} is both an index and a declared name")
    return letters, counts | families


def _has_any(word: Token, names: set[str], vocabulary: Vocabulary) -> bool:
    return bool(names and names.intersection(_letters(word.lower, vocabulary)))


def _computes(script: Sequence[Token]) -> bool:
    """Whether a script is like m+n or 2k."""
    kinds = [token.type for token in script]
    is_multiple = kinds[:2] == ["NUMBER", "LETTER"] and script[1].value in _USUAL_INDICES
    return "LETTER" in kinds and (is_multiple or not {"PLUS", "MINUS"}.isdisjoint(kinds[1:-1]))


def _refuse_roots(word: Token, letters: set[str]) -> None:
    """The vectors e_α, e_β and e_{α+β} of a root system look like a family."""
    if word.value in [*"eEfFhHxX"] and any(len(letter) > 1 for letter in letters):
        raise misplaced(
            word,
            f"{min(letters)} may be an index or the label of a root; write {min(letters)} ∈ ℤ "
            "for an index, or give the basis",
        )


def _count(script: Sequence[Token], letters: set[str]) -> int:
    if all(t.type == "LETTER" and stem_of(t) + t.primes in letters for t in script):
        return len(script)
    return len([*split_outside(script, lambda token: token.type == "COMMA")])


def _in_coefficients(rows: list[list[Token]], vocabulary: Vocabulary) -> set[str]:
    """The names that stand somewhere as no element does: not last in a term."""
    found = set()
    for row in rows:
        depth, is_relation = 0, any(token.value == "=" for token in row)
        for token, after in zip(row, [*row[1:], Token("$END", "")], strict=True):
            depth += (token.value == "(") - (token.value == ")")
            inner = [
                word for part in token.parts for word in _words(vocabulary.joined(part), vocabulary)
            ]
            is_factor = depth or not is_relation or after.type not in _ENDS_TERM
            words = [*inner, *([token] if token.type == "WORD" and is_factor else [])]
            found |= {vocabulary.name(_below(word)) for word in words}
            if token.upper and stem_of(token) not in vocabulary.raised:
                found |= {*_letters(token.upper, vocabulary)}
            if token.type == "NUMBER":
                found |= {*_letters(token.lower, vocabulary)}
    return found


def natural_order(name: str) -> list[tuple[str, int]]:
    """e2 comes before e10, and L{-1} before L{0}."""
    pieces = re.findall(r"(\D*?)(-?\d{1,18}|$)", name.replace("{", "").replace("}", ""))
    return [(letters, int(number or 0)) for letters, number in pieces]
