"""What the clauses of a text say. Nothing here knows which operations an algebra has."""

import re
from collections.abc import Iterator

import attrs

from postlie.errors import ParseError, located
from postlie.interfaces.pasting.clauses import BRACKETS, COMPARISONS, PRODUCTS, Clause
from postlie.interfaces.pasting.formulas import formula

#: The signs of `x y` and of `x²`.
JUXTAPOSITION, SQUARE = "juxtaposition", "square"
#: The operands of `[·, ·] = 0`.
ANY = "·"

_WITH_SIGN = "|".join(
    [
        *(
            rf"{re.escape(ends[0])}[v·](?:,[v·])+{re.escape(ends[-1])}"
            for ends in [*BRACKETS, ("f(", ")")]
        ),
        f"[v·][{PRODUCTS}][v·]",
    ]
)
_ENTRY = re.compile(
    r"(?P<factor>[-+]?(?:(?:n|n/n|\(\(n\)/\(n\)\))[*·]?)?)"
    rf"(?P<open>\()?(?P<core>{_WITH_SIGN}|vv|v\^n|v\^\(n\))(?(open)\))"
)
_NEXT_RELATION = re.compile(rf"(?<=[vn])(?:{_WITH_SIGN})=")


@attrs.frozen
class Entry:
    """A multiple of an operation on basis elements, such as `-[x, y]`."""

    #: Such as `∘`, `∘_1`, `[]`, `[]_g`, `[,,]` for three operands, or the name in `m(x, y)`.
    sign: str
    operands: tuple[str, ...]
    factor: str


@attrs.frozen
class Relation:
    """A chain of equalities between entries and values."""

    place: str
    entries: list[Entry]
    values: list[Clause]


@attrs.define
class Statements:
    relations: list[Relation] = attrs.Factory(list)
    #: Scalars that vanish, and scalars that do not.
    equations: list[str] = attrs.Factory(list)
    nonzero: list[str] = attrs.Factory(list)
    #: The places of the conditions that no ring can state, such as `k > 0`.
    unused: list[str] = attrs.Factory(list)

    def notes(self) -> list[str]:
        return [f"{place} is left out: the parameters range over ℂ" for place in self.unused]

    def extend(self, more: "Statements") -> None:
        self.relations += more.relations
        self.equations += more.equations
        self.nonzero += more.nonzero
        self.unused += more.unused


def read_statements(clauses: list[Clause], basis: frozenset[str]) -> Statements:
    """`basis` has the declared basis elements, if any."""
    found = Statements()
    known = {*basis, "0", *(name for clause in clauses for name in _operands(clause))}
    for clause in with_lists(clauses):
        is_condition = set(clause.shape) & set(COMPARISONS[1:]) or not (
            "v" in clause.shape.partition("=")[0] or re.search(_WITH_SIGN, clause.shape)
        )
        for part in [clause] if is_condition else _parted(clause, known):
            with located(part.place):
                if not set(part.shape) & set(COMPARISONS):
                    raise ParseError("this is no relation; put a remark after %")
                if is_condition:
                    _read_condition(part, found)
                else:
                    found.relations.append(_relation(part))
    return found


def _operands(clause: Clause) -> Iterator[str]:
    for match in re.finditer(f"(?:{_WITH_SIGN})(?==)", clause.shape):
        yield from (token.text for token in clause.tokens[slice(*match.span())])


def _parted(clause: Clause, known: set[str]) -> Iterator[Clause]:
    """In `[x,y] = z [x,z] = y` only a space is left between two relations."""
    start = 0
    for match in _NEXT_RELATION.finditer(clause.shape):
        if clause.tokens[match.start() - 1].text in known:
            yield clause[start : match.start()]
            start = match.start()
    yield clause[start:]


def _relation(clause: Clause) -> Relation:
    sides = clause.split("=")
    found = [_entry(side, is_last=side is sides[-1]) for side in sides]
    first = clause.tokens[0]
    if first.kind in "+-" and clause.is_loose and not found[0]:
        raise ParseError("this may go on from the line before; join them, or part them by a comma")
    if first.kind in "+-" and found[0] and clause.source[first.stop] == " ":
        raise ParseError(f"the first {first.text} may be a sign, or the dash of a list; remove it")
    values = [side for side, entry in zip(sides, found, strict=True) if not entry]
    for value in values:
        formula(value)
    if not any(found):
        raise ParseError(
            "no side is a bracket, or a product of two basis elements such as x ∘ y; "
            "in a side condition, every name must be a declared parameter"
        )
    if not values:
        raise ParseError(
            "no side is a value; write a combination of basis elements, and declare its parameters"
        )
    return Relation(clause.place, [entry for entry in found if entry], values)


def _entry(side: Clause, *, is_last: bool) -> Entry | None:
    if not (match := _ENTRY.fullmatch(side.shape)):
        return None
    core, tokens = match["core"], side.tokens[slice(*match.span("core"))]
    texts = [token.text for token in tokens]
    factor = "".join(token.text for token in side.tokens[: match.end("factor")]).rstrip("*·")
    factor += "1" * (factor in ("", "+", "-"))
    if core == "vv":
        return None if is_last else Entry(JUXTAPOSITION, (texts[0], texts[1]), factor)
    if "^" in core:
        return Entry(SQUARE, (texts[0], texts[0]), factor) if "2" in texts else None
    operands = tuple(token.text for token in tokens if token.kind in "v·")
    if core[0] == "f":
        return Entry(texts[0], operands, factor)
    if "," in core:
        commas = "," * core.count(",") * (len(operands) > 2)
        return Entry(standard_sign(texts[0] + commas + texts[-1]), operands, factor)
    return Entry(standard_sign(texts[1]), (texts[0], texts[2]), factor)


def standard_sign(sign: str) -> str:
    """The sign with its index, if it has one, as in `[]_g`."""
    core, mark, index = sign.partition("_")
    return core + mark + re.sub(r"[\W_]", "", index)


def with_lists(clauses: list[Clause]) -> list[Clause]:
    """Put together what commas have parted in `a, b ≠ 0` and in `a ≠ 0, 1`."""
    joined: list[Clause] = []
    for clause in clauses:
        before = joined[-1].shape if joined and not clause.is_loose else ""
        ends_list = re.fullmatch("p(,p)*", before) and re.match("p($|[≠∈∉])", clause.shape)
        goes_on = "≠" in before and re.fullmatch(r"[-+±n√()/]+", clause.shape)
        if ends_list or goes_on:
            comma = clause.tokens[0]._replace(kind=",")
            joined[-1] += attrs.evolve(clause, tokens=(comma, *clause.tokens))
        else:
            joined.append(clause)
    return joined


def _read_condition(clause: Clause, found: Statements) -> None:
    for token in clause.tokens:
        if token.kind == "v" and token.text != "I":
            raise ParseError(f"{token.text} is in a side condition, but is no declared parameter")
    signs = [token for token in clause.tokens if token.kind in COMPARISONS]
    sides, kinds = clause.split(COMPARISONS), "".join(sign.kind for sign in signs)
    if re.fullmatch("p=±[^-+=]+", clause.shape):
        found.equations.append(f"{formula(sides[0])}^2 - ({formula(sides[1][1:])})^2")
    elif set(kinds) == {"="}:
        found.equations += [f"{formula(side)} - ({formula(sides[-1])})" for side in sides[:-1]]
    elif set(kinds) <= set("<>≤≥") or (kinds == "≠" and re.search(r"\(p,", sides[0].shape)):
        found.unused.append(clause.place)
    elif len(signs) > 1:
        raise ParseError("write these conditions one by one, with commas between them")
    else:
        domain, items = signs[0].text[1:], sides[1]
        if re.search("[RQZN]", domain):
            found.unused.append(clause.place)
        if domain and items.shape[:1] not in "∖-":
            raise ParseError("after a field, write the values that are left out as ∖ {0, 1}")
        values = ["0"] * bool(re.search("[*×]", domain))
        values += [] if domain and not items.shape else _listed(items[bool(domain) :], kinds)
        for subject in map(formula, sides[0].split(",")):
            factors = [f"({subject} - ({value}))" for value in values]
            if kinds == "∈" and not domain:
                found.equations.append("*".join(factors))
            else:
                found.nonzero += factors


def _listed(items: Clause, sign: str) -> list[str]:
    """The numbers in `0, ±1` or in `{0, ±1}`."""
    if re.fullmatch(r"\{[^{}]*\}", items.shape):
        items = items[1:-1]
    elif sign != "≠" and not re.fullmatch("-?n", items.shape):
        raise ParseError("only a field, or a finite set in braces, can be read here")
    values = []
    for item in items.split(","):
        is_both = re.fullmatch("±[^-+]+", item.shape)
        values += [formula(item[1:]), f"-{formula(item[1:])}"] if is_both else [formula(item)]
    return values
