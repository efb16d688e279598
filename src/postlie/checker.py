"""Check a certificate of postlie. Usage: python checker.py FILE

This file needs only Python, and it is all that a referee has to trust.

A tree is a variable's name or [operation, tree, ...]. A sum is a list of [coefficient, tree], and
an equation {"left": sum, "right": sum} stands for its left side minus its right side.

A step takes one of the identities, puts its "values" for the variables, puts the result for the
null in its "context", and multiplies by its "coefficient". That is zero in every algebra that
satisfies the identities. So is the goal, if the steps add up to it tree by tree.

A step may take a polarisation in place of an identity: put for each variable the sum of its
"copies", and keep the terms that have every copy once. That too is zero, in characteristic zero.

With "parameters", a coefficient may be a polynomial: a list of products [number, name, ...]. The
steps then add up to the goal times the "multiplier", so the goal holds wherever that is not zero.
"""

import json
import re
import sys
from collections import Counter
from collections.abc import Mapping
from math import factorial, gcd, prod
from typing import TypeAlias

FORMAT = 1

RawTree: TypeAlias = "str | tuple[RawTree, ...] | None"
#: The names of some parameters, sorted and with repeats.
ParameterWord: TypeAlias = tuple[str, ...]
#: Numerators, denominators and words.
RawPolynomial: TypeAlias = list[tuple[int, int, ParameterWord]]
#: For each word and tree, a numerator and a positive denominator, in lowest terms and never zero.
RawSum: TypeAlias = dict[tuple[ParameterWord, RawTree], tuple[int, int]]


class InvalidCertificate(ValueError):
    """The message says why."""


def check(data: object) -> str:
    """Say what a certificate, as `json` reads it, proves. Raise `InvalidCertificate` if nothing."""
    try:
        return _check(data)
    except RecursionError:
        raise InvalidCertificate("a tree is nested too deeply") from None


def check_text(text: str | bytes) -> str:
    """The same for the contents of a file."""
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise InvalidCertificate(f"it cannot be read as JSON: {error}") from None
    return check(data)


def _check(data: object) -> str:
    keys = "format kind operations identities goal polarisations steps"
    file = _fields(data, "the file", keys, optional="parameters multiplier")
    _require(file["kind"] == "certificate", 'its kind is not "certificate"')
    _require(
        type(file["format"]) is int and file["format"] == FORMAT, f"its format is not {FORMAT}"
    )
    arities = _mapping(file["operations"], "the operations")
    _require(all(type(n) is int and n > 0 for n in arities.values()), "an arity is not 1, 2, ...")
    identities = [
        _equation(item, arities, f"identity {i}")
        for i, item in enumerate(_list(file["identities"], "the identities"))
    ]
    polarisations = [
        _polarisation(item, arities, identities, f"polarisation {i}")
        for i, item in enumerate(_list(file["polarisations"], "the polarisations"))
    ]
    goal = _equation(file["goal"], arities, "the goal")

    multiplier: RawSum = {}
    _add(multiplier, _polynomial(file.get("multiplier", "1"), "the multiplier"), None)
    _require(bool(multiplier), "the multiplier is zero")
    names = _list(file.get("parameters", []), "the parameters")
    for word, _ in (key for each in (*identities, goal, multiplier) for key in each):
        _require(all(name in names for name in word), "a coefficient has an unlisted parameter")

    rest: RawSum = {}
    for (word, tree), (p, q) in goal.items():
        _add(rest, [(r, s, other) for (other, _), (r, s) in multiplier.items()], tree, p, q, word)
    used, steps = set(), _list(file["steps"], "the steps")
    for number, item in enumerate(steps, start=1):
        what = f"step {number}"
        step = _fields(item, what, "coefficient identity values context", optional="polarisation")
        source = _index(step["identity"], len(identities), f"the identity of {what}")
        terms = identities[source]
        if "polarisation" in step:
            index = _index(step["polarisation"], len(polarisations), f"the polarisation of {what}")
            origin, terms = polarisations[index]
            _require(origin == source, f"{what} takes the polarisation of another identity")
        given = _mapping(step["values"], f"the values of {what}")
        values: dict[RawTree, RawTree] = {
            x: _tree(tree, arities, what) for x, tree in given.items()
        }
        variables = {leaf for _, tree in terms for leaf in _leaves(tree)}
        _require(set(values) == variables, f"{what} needs one value for each variable, and no more")
        context = _tree(step["context"], arities, what, holes=1)
        coefficient = _polynomial(step["coefficient"], what)
        for (word, tree), (p, q) in terms.items():
            _add(rest, coefficient, _put(context, {None: _put(tree, values)}), -p, q, word)
        used.add(source)
    if rest:
        _, tree = next(iter(rest))
        raise InvalidCertificate(
            f"the steps do not add up to the goal: they differ at {_show(tree)}"
        )

    count = "1 step" if len(steps) == 1 else f"{len(steps)} steps"
    where = ""
    if any(word for word, _ in multiplier):
        where = f" wherever {_show_sum(multiplier)} is not zero,"
    elif names:
        where = " for all values of the parameters,"
    lines = [
        f"Checked {count}. In characteristic zero,{where}",
        f"  {_show_sum(goal)} = 0",
        "holds in every algebra" + (" that satisfies" if used else "."),
    ]
    return "\n".join(lines + [f"  ({i}) {_show_sum(identities[i])} = 0" for i in sorted(used)])


def _polarisation(
    data: object, arities: dict[str, object], identities: list[RawSum], what: str
) -> tuple[int, RawSum]:
    fields = _fields(data, what, "identity copies terms")
    source = _index(fields["identity"], len(identities), f"the identity of {what}")
    original: dict[RawTree, RawTree] = {}
    for variable, copies in _mapping(fields["copies"], f"the copies of {what}").items():
        for copy in _list(copies, f"the copies of {what}"):
            if not isinstance(copy, str) or copy in original:
                raise InvalidCertificate(f"the copies of {what} must be different names")
            original[copy] = variable
    degrees, terms = Counter(original.values()), _sum(fields["terms"], arities, what)
    part = {t: c for t, c in identities[source].items() if Counter(_leaves(t[1])) == degrees}
    # Each term of that part gives one term for each way to hand out the copies. So the sum is
    # right if it has that many terms, and each is one of them.
    is_right = len(terms) == len(part) * prod(map(factorial, degrees.values())) and all(
        Counter(_leaves(tree)) == Counter(original.keys())
        and part.get((word, _put(tree, original))) == c
        for (word, tree), c in terms.items()
    )
    _require(is_right, f"{what} is not the stated polarisation of identity {source}")
    return source, terms


def _add(
    total: RawSum,
    polynomial: RawPolynomial,
    tree: RawTree,
    p: int = 1,
    q: int = 1,
    word: ParameterWord = (),
) -> None:
    """Add the polynomial times p/q, the word and the tree."""
    for r, s, other in polynomial:
        key = tuple(sorted(word + other)), tree
        a, b = total.pop(key, (0, 1))
        a, b = a * q * s + p * r * b, b * q * s
        if a:
            total[key] = a // gcd(a, b), b // gcd(a, b)


def _put(tree: RawTree, values: Mapping[RawTree, RawTree]) -> RawTree:
    if isinstance(tree, tuple):
        return tree[0], *(_put(branch, values) for branch in tree[1:])
    return values.get(tree, tree)


def _leaves(tree: RawTree) -> list[RawTree]:
    return (
        [x for branch in tree[1:] for x in _leaves(branch)] if isinstance(tree, tuple) else [tree]
    )


# The rest reads the file, and shows what it says.


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise InvalidCertificate(complaint)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    _require(len(dict(pairs)) == len(pairs), "an object has the same key twice")
    return dict(pairs)


def _list(data: object, what: str) -> list[object]:
    if not isinstance(data, list):
        raise InvalidCertificate(f"expected a list for {what}")
    return data


def _mapping(data: object, what: str) -> dict[str, object]:
    if not isinstance(data, dict) or not all(isinstance(key, str) for key in data):
        raise InvalidCertificate(f"expected an object for {what}")
    return data


def _fields(data: object, what: str, keys: str, optional: str = "") -> dict[str, object]:
    fields = _mapping(data, what)
    for key in keys.split():
        _require(key in fields, f'{what} has no "{key}"')
    for key in fields:
        _require(key in f"{keys} {optional}".split(), f"{what} has the unknown key {_show(key)}")
    return fields


def _index(data: object, count: int, what: str) -> int:
    if type(data) is not int or not 0 <= data < count:
        raise InvalidCertificate(f"{what} is not one of the {count} listed, which count from 0")
    return data


def _rational(data: object, what: str) -> tuple[int, int]:
    match = isinstance(data, str) and re.fullmatch("(-?[0-9]{1,4000})(/[1-9][0-9]{0,4000})?", data)
    if not match:
        raise InvalidCertificate(f'{what} has a coefficient that is not text such as "-1/2"')
    return int(match[1]), int((match[2] or "/1")[1:])


def _polynomial(data: object, what: str) -> RawPolynomial:
    products = []
    for item in data if isinstance(data, list) else [[data]]:
        number, *factors = _list(item, f"a product in a coefficient of {what}") or [None]
        names = [name for name in factors if isinstance(name, str)]
        _require(names == factors, f"a coefficient of {what} has a factor that is no name")
        products.append((*_rational(number, what), tuple(names)))
    return products


def _tree(data: object, arities: dict[str, object], what: str, holes: int = 0) -> RawTree:
    def read(node: object) -> RawTree:
        if node is None or isinstance(node, str):
            return node
        name, *branches = _list(node, f"a tree of {what}, or a name") or [None]
        if not isinstance(name, str) or arities.get(name) != len(branches):
            raise InvalidCertificate(f"{what} has an unknown operation, or one of a wrong arity")
        return name, *map(read, branches)

    tree = read(data)
    _require(_leaves(tree).count(None) == holes, f"a tree of {what} must have {holes} null in it")
    return tree


def _sum(data: object, arities: dict[str, object], what: str) -> RawSum:
    total: RawSum = {}
    for item in _list(data, f"the terms of {what}"):
        term = _list(item, f"a term of {what}")
        _require(len(term) == 2, f"a term of {what} is not [coefficient, tree]")
        _add(total, _polynomial(term[0], what), _tree(term[1], arities, what))
    return total


def _equation(data: object, arities: dict[str, object], what: str) -> RawSum:
    sides = _fields(data, what, "left right")
    total = _sum(sides["left"], arities, what)
    for (word, tree), (p, q) in _sum(sides["right"], arities, what).items():
        _add(total, [(-p, q, word)], tree)
    return total


def _show(tree: RawTree) -> str:
    if isinstance(tree, tuple):
        return f"{_show(tree[0])}({', '.join(map(_show, tree[1:]))})"
    # An odd name is quoted, so that it cannot pass for a formula.
    return tree if tree and re.fullmatch("[A-Za-z][A-Za-z0-9_']*", tree) else json.dumps(tree)


def _show_sum(terms: RawSum) -> str:
    text = ""
    for (word, tree), (p, q) in terms.items():
        factors = [*map(_show, word if tree is None else (*word, tree))]
        if (abs(p), q) != (1, 1) or not factors:
            factors.insert(0, f"{abs(p)}/{q}" if q > 1 else str(abs(p)))
        text += f" {'-' if p < 0 else '+'} {' '.join(factors)}"
    return text.removeprefix(" +").strip() or "0"


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print("usage: python checker.py FILE", file=sys.stderr)
        return 2
    try:
        with open(arguments[0], "rb") as file:
            print(check_text(file.read()))
    except (OSError, InvalidCertificate) as error:
        print(f"Not accepted: {error}", file=sys.stderr)
        return 2 if isinstance(error, OSError) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
