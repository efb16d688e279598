"""The basis that a text states, in a line "on the basis ..." or above a grid."""

import attrs

from postlie.interfaces.pasting.clauses import Clause
from postlie.interfaces.pasting.layout import PROSE
from postlie.interfaces.pasting.letters import Declared, vocabulary_for
from postlie.syntax.spelling import Vocabulary, word_of
from postlie.syntax.tokens import Token, misplaced, split_outside


def integer_line(clauses: list[Clause]) -> list[str]:
    """Takes out the "for each integer n" that follows the basis in what we write."""
    is_start = ({"for", "each", "integer"} <= c.marks and c.starts_line for c in clauses)
    start = stop = next((n for n, is_there in enumerate(is_start) if is_there), len(clauses))
    while stop < len(clauses) and len(clauses[stop].tokens) == 1:
        stop += 1
    names, clauses[start:stop] = clauses[start:stop], []
    return [clause.tokens[0].value for clause in names]


def basis_line(clauses: list[Clause]) -> list[Clause]:
    """Takes out the clauses after the word "basis", as far as they are names or their ranges."""
    start = next((n for n, clause in enumerate(clauses[:-1]) if "basis" in clause.marks), None)
    if start is None:
        return []
    if clauses[start].tokens[0].value == "{" and clauses[start].tokens[-1].value == "}":
        names = split_outside(clauses[start].tokens[1:-1], lambda token: token.type == "COMMA")
        clauses[start : start + 1] = [Clause(x, [cut] if cut else []) for cut, x in names if x]
    stop, in_range = start, False
    for clause in clauses[start:-1]:
        words = {word for t in clause.gap if t.type == PROSE for word in t.value.split()}
        is_name = all(token.type in ("LETTER", "WORD") for token in clause.tokens)
        in_range = stop > start and (
            words == {"for"} or (in_range and bool({",", "and"} & clause.marks))
        )
        is_next = stop == start or ({",", ";"} & clause.marks and not words)
        if not clause.tokens or not (in_range or (is_name and is_next)):
            break
        stop += 1
    stated, clauses[start:stop] = clauses[start:stop], []
    return stated


def with_stated(
    declared: Declared, stated: list[Clause], header: list[list[Token]], formulas: list[list[Token]]
) -> Declared:
    """What a line "on the basis ..." or the head of a grid declares."""
    vocabulary = Vocabulary(declared.notation())
    runs = header or [name.tokens for name, *_ in entries(stated)]
    if not all(token.type in ("LETTER", "WORD") for run in runs for token in run):
        raise misplaced(runs[0][0], "the basis must be a list of names")
    words = [word_of(run) for run in runs]
    vocabulary.survey(words)
    has_indices = not header and bool(vocabulary_for(formulas, declared)[2])
    elements, families = [], []
    for word in words:
        letters = [token for token in word.lower if token.type != "COMMA"]
        is_family = letters and all(t.type == "LETTER" and t.value.islower() for t in letters)
        if has_indices and is_family:
            families.append((vocabulary.family(word), len(letters)))
        else:
            elements.append(vocabulary.name(word))
    return attrs.evolve(declared, elements=tuple(elements), families=tuple(families))


def entries(stated: list[Clause]) -> list[list[Clause]]:
    """The clauses of each name in the line of the basis: the name, and then its range."""
    found: list[list[Clause]] = []
    is_range = False
    for clause in stated:
        is_range = bool(found) and ("for" in clause.marks or (is_range and ";" not in clause.marks))
        found += [] if is_range else [[]]
        found[-1].append(clause)
    return found
