"""Which relations a condition on indices governs.

A condition that starts a sentence governs the rest of it. Any other governs the relations before
it, back to the previous condition. Where an author may as well have meant fewer, it is refused.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

import attrs

from postlie import limits
from postlie.errors import ParseError, located
from postlie.interfaces.pasting.clauses import Clause
from postlie.interfaces.pasting.layout import FOR, IF, OTHERWISE, PROSE
from postlie.interfaces.pasting.values import PastedRelation
from postlie.syntax.conditions import all_of, any_of, compared, conjuncts
from postlie.syntax.nodes import Node, names_in
from postlie.syntax.printer import printed


@attrs.frozen
class Step:
    """A relation, or a run of conditions on indices, with the clauses around it."""

    content: PastedRelation | list[Node]
    place: str
    first: Clause
    following: Clause
    #: Whether it is laid out as `pl.text` writes a rule, whose condition is its own.
    is_ours: bool = False


def links(condition: Node) -> Iterator[Node]:
    """The parts of a conjunction, with each chain cut into single comparisons."""
    for part in conjuncts(condition):
        if part.kind == "comparison":
            sides = zip(pairwise(part.children), part.signs, strict=True)
            yield from (compared(left, sign, right) for (left, right), sign in sides)
        else:
            yield part


def govern(steps: Sequence[Step], indices: Collection[str]) -> None:
    """Give each relation its conditions."""
    everything = [step.content for step in steps if isinstance(step.content, PastedRelation)]
    pending: list[PastedRelation] = []
    leading: list[Node] = []
    earlier: list[PastedRelation] = []
    for number, step in enumerate(steps):
        is_new_sentence = _starts_sentence(step.first)
        if isinstance(step.content, PastedRelation):
            if is_new_sentence and number and isinstance(steps[number - 1].content, PastedRelation):
                earlier, pending, leading = pending, [], []
            relation = step.content
            relation.conditions += [c for c in leading if _letters(c, indices) <= relation.letters]
            pending.append(relation)
            if step.following.marks & OTHERWISE and not relation.is_zero:
                _otherwise(relation, everything)
            continue
        limits.enforce("degree", len(step.content), "the number of conditions on a relation")
        with located(step.place):
            if _leads(step, steps[number + 1 : number + 3], is_new_sentence or not number):
                leading, pending = step.content, []
                _require_users(leading, [*_sentence(steps[number + 1 :])], indices)
                continue
            group = [*earlier, *pending] if is_new_sentence else pending
            before = steps[number - 1].first
            is_ours = step.is_ours and before.starts_line and before.is_loose
            _trail(attrs.evolve(step, is_ours=is_ours), step.content, group, everything, indices)
        leading = [] if _starts_sentence(step.following) else leading
        earlier, pending = [], []


def over_all_integers(steps: Sequence[Step]) -> set[str]:
    """The letters that are said to lie in ℤ, and in the same breath get no bound but after "if"."""
    free = set()
    for step in steps:
        conditions = step.content if isinstance(step.content, list) else []
        whole = [c for c in conditions if c.kind == "member" and c.children[0].kind == "name"]
        bounds = [] if step.first.marks & IF else [c for c in conditions if c not in whole]
        free |= {c.children[0].text for c in whole} - {x for c in bounds for x in names_in(c)}
    # Said after the relations, it only names the kind of the indices that they have bounded.
    is_leading = bool(steps) and isinstance(steps[0].content, list)
    return free if is_leading or any(step.first.marks & IF for step in steps) else set()


def _letters(condition: Node, indices: Collection[str]) -> set[str]:
    return {name for name in names_in(condition) if name in indices}


def _starts_sentence(clause: Clause) -> bool:
    is_capital = any(
        t.type == PROSE and t.value.split()[0] in FOR and t.text[0].isupper() for t in clause.gap
    )
    return is_capital or not {".", "paragraph", "item"}.isdisjoint(clause.marks)


def _sentence(steps: Sequence[Step]) -> Iterator[PastedRelation]:
    for number, step in enumerate(steps):
        if number and _starts_sentence(step.first):
            return
        if isinstance(step.content, PastedRelation):
            yield step.content


def _leads(step: Step, ahead: Sequence[Step], starts_sentence: bool) -> bool:
    before, after = step.first.marks, step.following.marks
    if not ahead or not isinstance(ahead[0].content, PastedRelation) or {".", ";"} & after:
        return False
    if starts_sentence or ":" in after:
        return True
    if not before & FOR or after & {"row", "line", "paragraph", "item", "and", "end"}:
        return False
    if before & {"and", ";", "row"}:
        return True
    has_own = len(ahead) > 1 and not isinstance(ahead[1].content, PastedRelation)
    if before & {",", "line"} and not has_own and not ahead[0].following.marks & OTHERWISE:
        raise ParseError(
            "this may govern the relation before it or the one after it; put a full stop after "
            "it for the first, or before it for the second"
        )
    return False


def _require_users(
    conditions: list[Node], relations: list[PastedRelation], indices: Collection[str]
) -> None:
    for condition in conditions:
        if not any(_letters(condition, indices) <= relation.letters for relation in relations):
            raise ParseError(f"no relation that {printed(condition)} may govern has its indices")


def _trail(
    step: Step,
    conditions: list[Node],
    group: list[PastedRelation],
    everything: list[PastedRelation],
    indices: Collection[str],
) -> None:
    bounds = [c for c in conditions if c.kind != "member" or c.children[0].kind != "name"]
    named = {letter for c in bounds for letter in _letters(c, indices)}
    users = [relation for relation in group if relation.letters & named]
    if step.is_ours and users[-1:] == group[-1:]:
        users = users[-1:]
    if len(users) > 1 and not _is_for_all(bounds, users, indices):
        marks = step.first.marks
        is_attached = marks & IF or (marks & {"aside", "for"} and not marks & {",", "row", "all"})
        own = {entry.sign for entry in users[-1].entries}
        is_other = own.isdisjoint(entry.sign for entry in users[-2].entries)
        is_partial = not all(relation.letters & {*indices} <= named for relation in users)
        is_last = is_attached and is_other and (marks & IF or is_partial)
        if not is_last and not (marks & IF and _has_sequel(users[-1], everything)):
            text = printed(all_of(bounds))
            raise ParseError(
                f"{text} may govern the last relation or all {len(users)}; write "
                f"'For {text}, …' before those that it governs, in a sentence of their own, or "
                "give the basis with its ranges"
            )
        users = users[-1:]
    for condition in bounds:
        letters = _letters(condition, indices)
        own_users = [relation for relation in users if letters <= relation.letters]
        others = (relation for relation in everything if letters <= relation.letters)
        own_users = own_users or [r for r in others if not _constrains(r, letters, indices)]
        _require_users([condition], own_users, indices)
        for relation in own_users:
            relation.conditions.append(condition)


def _constrains(relation: PastedRelation, letters: set[str], indices: Collection[str]) -> bool:
    return any(letters <= _letters(condition, indices) for condition in relation.conditions)


def _is_for_all(
    bounds: list[Node], relations: list[PastedRelation], indices: Collection[str]
) -> bool:
    """Whether conditions can only be meant for all of these relations."""
    named = {letter for c in bounds for letter in _letters(c, indices)}
    if all(c.kind == "member" and c.children[0].kind == "sum" for c in bounds):
        return True
    below, above = set[str](), set[str]()
    for c in bounds:
        if c.kind == "or" or (c.signs == ("==",) and c.children[0].kind != "remainder"):
            below, above = below | _letters(c, indices), above | _letters(c, indices)
        elif c.signs and c.signs[0][0] in "<>":
            low, high = c.children if c.signs[0][0] == "<" else c.children[::-1]
            below, above = below | _letters(high, indices), above | _letters(low, indices)
    used = {letter for relation in relations for letter in relation.letters if letter in indices}
    is_finite = used <= below & above and any(
        not _letters(s, indices) for c in bounds for s in c.children
    )
    if is_finite:
        return True
    if len({entry.sign for relation in relations for entry in relation.entries}) > 1:
        return False
    families = [
        {(x.text, letter) for x in relation.operands for letter in named if letter in names_in(x)}
        for relation in relations
    ]
    return used <= named or all(each == families[0] for each in families)


def _pattern(relation: PastedRelation) -> list[tuple[str, list[str]]]:
    return [(entry.sign, [*map(printed, entry.operands)]) for entry in relation.entries]


def _has_sequel(relation: PastedRelation, everything: list[PastedRelation]) -> bool:
    return sum(_pattern(other) == _pattern(relation) for other in everything) > 1


def _otherwise(relation: PastedRelation, everything: list[PastedRelation]) -> None:
    others = [r for r in everything if r is not relation and _pattern(r) == _pattern(relation)]
    if not others or not all(other.conditions for other in others):
        raise ParseError(f"{relation.place}: before 'otherwise', give these operands their cases")
    relation.conditions.append(Node("not", "", (any_of(all_of(r.conditions) for r in others),)))
