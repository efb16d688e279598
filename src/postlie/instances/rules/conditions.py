"""The meaning of what is affine in the indices: an index, a size, or a condition on them."""

from collections.abc import Iterator
from itertools import product
from math import lcm

from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import ParseError, PostLieError, located, quoted
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    both,
    complement,
    negated,
    shifted,
)
from postlie.instances.rules.coefficients import IndexFunctions, Letters, functions
from postlie.instances.rules.regions import Budget, Region
from postlie.syntax.conditions import conjuncts
from postlie.syntax.nodes import Node, descendants, difference, names_in, number
from postlie.syntax.printer import excerpt

#: An affine function with rational coefficients.
_RationalAffine = list[Scalar]
_CASES = "the number of cases in a condition"
_MIXED = (
    "an index ranges over Z plus one fraction, as in r in Z + 1/2; "
    "for integers and half-integers together, use two names"
)


class IndexReader(ScalarReader):
    """Evaluates a tree in the indices that have these letters. A blank one cannot be named."""

    def __init__(self, over: IndexFunctions, letters: Letters) -> None:
        super().__init__(over.field)
        self.over, self.letters = over, letters

    def name(self, name: str) -> Scalar:
        if name in self.letters.names:
            place = self.letters.names.index(name)
            return self.ring.named(self.over.indices[place]) + self.letters.offsets[place]
        if (value := self.ring.named(name)) is None:
            raise ParseError(self.unbound(name))
        return value

    def unbound(self, name: str) -> str:
        letters = ", ".join(filter(None, self.letters.names))
        known = f"the indices here are {letters}" if letters else "there is no index here"
        return f"{quoted(name)} is an unbound index: {known}; declare it in integers if it is one"


def _rational_form(tree: Node, letters: Letters) -> _RationalAffine:
    over = functions(QQ, len(letters.names))
    with located(f"{quoted(excerpt(tree))} is not affine in the indices"):
        if any(node.kind in ("remainder", "indexed", "when") for node in descendants(tree)):
            raise PostLieError("a remainder must be a whole side of a comparison, as in m % 2 == 0")
        top, bottom = over.parts(IndexReader(over, letters).evaluate(tree))
        if top.total_degree() > 1 or not bottom.is_one():
            raise PostLieError("it multiplies or divides by an index or a symbolic integer")
    form = [mpq(0)] * (over.count + 1)
    for exponents, c in top.terms():
        form[exponents.index(1) + 1 if any(exponents) else 0] = from_flint(c)
    return form


def _cleared(form: _RationalAffine) -> Affine:
    scale = lcm(*(int(c.denominator) for c in form))
    return tuple(int((c * scale).numerator) for c in form)


def read_affine(tree: Node, letters: Letters, offset: Scalar = 0) -> Affine:
    """The tree minus `offset`, which must be an integer at all indices."""
    form = _rational_form(tree, letters)
    if any(c.denominator != 1 for c in form[1:]):
        raise ParseError(f"{quoted(excerpt(tree))} must have integer coefficients")
    if (form[0] - offset).denominator != 1:
        wanted = f"lie in Z + {offset}" if offset else "be an integer"
        found = f"lies in Z + {form[0] % 1}" if form[0] % 1 else "is an integer"
        raise ParseError(f"{quoted(excerpt(tree))} must {wanted}, but {found}")
    return _cleared([form[0] - offset, *form[1:]])


def offset_of(letter: str, condition: Node | None) -> Scalar:
    """The 1/2 of an index that a range such as `r in Z + 1/2` or `r % 1 == 1/2` declares."""
    for part in conjuncts(condition) if condition else ():
        sides = part.children
        if part.kind == "member" and part.text == "Z":
            shifted_letter = sides[0]
        elif part.signs == ("==",) and sides[0].kind == "remainder":
            shifted_letter = difference(sides[0].children[0], sides[1])
        else:
            continue
        if names_in(shifted_letter) == [letter]:
            constant, slope = _rational_form(shifted_letter, Letters.of([letter]))
            if slope and (1 / slope).denominator != 1 and (part.kind == "member" or constant % 1):
                raise ParseError(_MIXED)
            if slope and (offset := -constant / slope % 1):
                return offset
    return 0


def read_condition(tree: Node | None, letters: Letters) -> list[Guard]:
    """Disjoint guards, one of which holds.

    >>> from postlie.syntax.parser import parse_condition
    >>> (guard,) = read_condition(parse_condition("m >= 5 and m odd"), Letters.of(["m"]))
    >>> [m for m in range(10) if all(condition.holds([m]) for condition in guard)]
    [5, 7, 9]
    """
    if tree is None:
        return [()]
    if tree.kind == "or":
        guards = [guard for part in tree.children for guard in read_condition(part, letters)]
        return _disjoint(guards, len(letters.names))
    if tree.kind == "not":
        return _few(complement(read_condition(tree.children[0], letters)))
    if tree.kind == "member":
        return both([()], [(_membership(tree, letters),)])
    sides = tree.children
    parts = (
        (read_condition(part, letters) for part in sides)
        if tree.kind == "and"
        else (_compared(*link, letters) for link in zip(sides, tree.signs, sides[1:], strict=False))
    )
    guards = [()]
    for part in parts:
        guards = _few(both(guards, part))
    return guards


def _membership(tree: Node, letters: Letters) -> Condition:
    if tree.text != "Z":
        cause = "0 may or may not lie in N" if tree.text == "N" else "an index is an integer"
        raise ParseError(f"{quoted(excerpt(tree))}: {cause}; give a bound, as in m >= 1")
    form = _rational_form(tree.children[0], letters)
    if len(slopes := [*filter(None, form[1:])]) == 1 and (1 / slopes[0]).denominator != 1:
        raise ParseError(_MIXED)
    condition = _congruence(form, mpq(1))
    if condition.reduced() is False:
        raise ParseError(
            f"{quoted(excerpt(tree))} never holds; state half-integers in the range of the name, "
            "outside any 'or'"
        )
    return condition


def _few(guards: list[Guard]) -> list[Guard]:
    limits.enforce("dimension", len(guards), _CASES)
    return guards


def _disjoint(guards: list[Guard], count: int) -> list[Guard]:
    whole, found = Region.everything(count, Budget()), list[Guard]()
    for guard in guards:
        met = [earlier for earlier in found if whole.where(*earlier, *guard)]
        found = _few(found + both([guard], complement(met)))
    return found


def _compared(left: Node, sign: str, right: Node, letters: Letters) -> list[Guard]:
    if left.kind == "remainder" and sign in ("==", "!=") and not names_in(right):
        (dividend, modulus), value = _division(left, letters), _rational_form(right, letters)[0]
        if not 0 <= value < modulus:
            raise ParseError(f"a remainder modulo {modulus} is never {value}")
        equal = _congruence([dividend[0] - value, *dividend[1:]], modulus)
        return both([()], [(equal if sign == "==" else equal.opposite(),)])
    guards = []
    for (first, a), (second, b) in product(_pieces(left, letters), _pieces(right, letters)):
        form = _cleared([x - y for x, y in zip(a, b, strict=True)])
        if sign in ("==", "!="):
            condition = Condition(form, "==" if sign == "==" else "!=")
        else:
            form = form if sign[0] == ">" else negated(form)
            condition = Condition(form if sign.endswith("=") else shifted(form, -1), ">=")
        guards += both([first + second], [(condition,)])
    return guards


def _pieces(side: Node, letters: Letters) -> list[tuple[Guard, _RationalAffine]]:
    """The affine function that a side is under each of some disjoint guards."""
    if side.kind != "remainder":
        return [((), _rational_form(side, letters))]
    zeros = [mpq(0)] * len(letters.names)
    return [(guard, [value, *zeros]) for guard, value in remainders(side, letters)]


def _division(remainder: Node, letters: Letters) -> tuple[_RationalAffine, mpq]:
    form, (modulus, *slopes) = (_rational_form(side, letters) for side in remainder.children)
    if any(slopes) or modulus <= 0:
        raise ParseError(
            f"in {quoted(excerpt(remainder))} the modulus must be a fixed positive number"
        )
    return form, modulus


def _congruence(form: _RationalAffine, modulus: mpq) -> Condition:
    *integers, scaled = _cleared([*form, modulus])
    return Condition(tuple(integers), "==", scaled)


def remainders(remainder: Node, letters: Letters) -> Iterator[tuple[Guard, Scalar]]:
    """Each value of `a % b`, with the guard under which it has it."""
    form, modulus = _division(remainder, letters)
    scale = lcm(*(int(c.denominator) for c in (*form, modulus)))
    limits.enforce("dimension", count := int((modulus * scale).numerator), _CASES)
    for value in (mpq(n, scale) for n in range(count)):
        condition = _congruence([form[0] - value, *form[1:]], modulus)
        yield from ((guard, value) for guard in both([()], [(condition,)]))


def signs(exponent: Node, letters: Letters) -> Iterator[tuple[Guard, int]]:
    """Each value of (−1)^exponent, with a guard under which it has it. It is a polynomial."""
    over = functions(QQ, len(letters.names))
    top, bottom = over.parts(IndexReader(over, letters).evaluate(exponent))
    if not bottom.is_one():
        raise ParseError(f"the exponent {quoted(excerpt(exponent))} divides by an index")
    if top.total_degree() <= 1:
        parities = remainders(Node("remainder", children=(exponent, number(2))), letters)
    else:
        # The parity of a polynomial depends only on the remainders of its variables.
        period = 2 * lcm(*(int(c.q) for c in top.coeffs()))
        choices = [range(period if degree > 0 else 1) for degree in top.degrees()]
        limits.enforce("dimension", period ** sum(len(each) > 1 for each in choices), _CASES)
        parities = ((_residues(point, choices), QQ(top(*point)) % 2) for point in product(*choices))
    for guard, parity in parities:
        if parity.denominator != 1:
            raise ParseError(f"the exponent {quoted(excerpt(exponent))} is not always an integer")
        yield guard, -1 if parity else 1


def _residues(point: tuple[int, ...], choices: list[range]) -> Guard:
    conditions = (
        Condition((-value, *(int(i == j) for j in range(len(point)))), "==", len(choices[i]))
        for i, value in enumerate(point)
    )
    return both([()], [tuple(conditions)])[0]
