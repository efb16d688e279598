"""What papers leave to the reader to write out: sums, and cyclic permutations."""

import re
from collections.abc import Iterator, Sequence

import attrs

from postlie import limits
from postlie.errors import ParseError
from postlie.interfaces.pasting.values import PastedRelation
from postlie.syntax.decorated import EPSILON
from postlie.syntax.nodes import Node, names_in, replaced
from postlie.syntax.spelling import label_of, stem_of
from postlie.syntax.tokens import Token, misplaced, split_outside

_ENDS_TERM = ("PLUS", "MINUS", "COMPARISON", "CLOSE")
_NEXT = str.maketrans("123xyz", "231yzx")


def with_sums(tokens: Sequence[Token]) -> list[Token]:
    """Each ∑ with numbers as its bounds written out. It reaches to the end of its term."""
    found = list(tokens)
    for place in reversed([n for n, token in enumerate(tokens) if token.value == "∑"]):
        sign = found[place]
        _, term = next(split_outside(found[place + 1 :], lambda t: t.type in _ENDS_TERM))
        letter, _, first = label_of(sign.lower).partition("=")
        last = label_of(sign.upper)
        scripts = [(*t.lower, *t.upper) for t in term if stem_of(t) == EPSILON]
        if any(
            letter in map(stem_of, script) and (first, last) in (("", ""), ("1", str(len(script))))
            for script in scripts
        ):
            # An index of Levi-Civita's ε is summed over anyway.
            del found[place]
            continue
        if not term or not re.fullmatch(r"\d{1,9}:\d{1,9}", f"{first}:{last}"):
            raise misplaced(sign, "a sum is read only from one number to another, as ∑_{k=1}^3 is")
        values = range(int(first), int(last) + 1)
        limits.enforce("dimension", len(values) * len(term) // 10, "the length of a sum")
        plus = sign.retyped("PLUS", "+")
        terms = [token for value in values for token in (plus, *_at(term, letter, value))]
        whole = [sign.retyped("OPEN", "("), sign.retyped("NUMBER", "0"), *terms]
        found[place : place + 1 + len(term)] = [*whole, sign.retyped("CLOSE", ")")]
    return found


def _at(tokens: Sequence[Token], letter: str, value: int) -> Iterator[Token]:
    for token in tokens:
        is_letter = token.type == "LETTER" and stem_of(token) == letter
        if is_letter and not (token.lower or token.primes):
            number = token.retyped("OPERAND", str(value), Node("number", str(value)))
            yield attrs.evolve(number, upper=tuple(_at(token.upper, letter, value)))
        else:
            parts = tuple(tuple(_at(part, letter, value)) for part in token.parts)
            lower, upper = (_script_at(s, letter, value) for s in (token.lower, token.upper))
            yield attrs.evolve(token, parts=parts, lower=lower, upper=upper)


def _script_at(script: tuple[Token, ...], letter: str, value: int) -> tuple[Token, ...]:
    """A script such as k or k + 1 becomes one number, so that it may be a part of a name."""
    if letter not in map(stem_of, script):
        return script
    if match := re.fullmatch(rf"{re.escape(letter)}([-+]\d{{1,9}})?", label_of(script)):
        total = value + int(match[1] or 0)
        sign = [script[0].retyped("MINUS", "-")] if total < 0 else []
        return *sign, script[0].retyped("NUMBER", str(abs(total)))
    others = (token for token in script if token.type == "LETTER" and stem_of(token) != letter)
    if not any(others) or not any(token.type in ("PLUS", "MINUS") for token in script):
        raise misplaced(script[0], f"write out the sum over {letter} in this script")
    return tuple(_at(script, letter, value))


def cyclic_images(
    relations: Sequence[PastedRelation], parameters: Sequence[str]
) -> list[PastedRelation]:
    """Under the labels 1, 2, 3 or x, y, z if the operands have them, and else of three names."""
    operands = {operand.text for relation in relations for operand in relation.operands}
    trees = [tree for relation in relations for tree in (*relation.operands, *relation.values)]
    names = dict.fromkeys(name for tree in trees for name in names_in(tree))
    labelled = {name for name in names if re.fullmatch(r".*\D[123]|.+_[xyz]", name)}
    elements = [name for name in names if name not in (*parameters, "i", "I") or name in operands]
    if any(name[-1].isdigit() for name in {*elements} - labelled):
        raise ParseError(
            "cyclic permutations are read for the labels 1, 2, 3; write out the others"
        )
    if operands and operands <= labelled:
        images = {name: name[:-1] + name[-1].translate(_NEXT) for name in labelled}
    elif len(elements) == 3 and not any(relation.letters for relation in relations):
        images = dict(zip(elements, [*elements[1:], elements[0]], strict=True))
    else:
        raise ParseError("it is unclear what is permuted cyclically; write out the relations")
    images |= {
        image: image[:-1] + image[-1].translate(_NEXT) for image in {*images.values()} - {*images}
    }

    def moved(tree: Node) -> Node:
        return replaced(tree, lambda n: Node("name", images[n.text]) if n.text in images else n)

    def image(relation: PastedRelation) -> PastedRelation:
        entries = [
            attrs.evolve(e, operands=tuple(map(moved, e.operands))) for e in relation.entries
        ]
        return PastedRelation(relation.place, entries, [*map(moved, relation.values)])

    once = [*map(image, relations)]
    return [*once, *map(image, once)]
