"""Which sign of a text stands for which operation of a variety."""

import re
from collections.abc import Mapping, Sequence

from postlie.errors import OperandError, ParseError, quoted
from postlie.framework.identities.presentation import BRACKET, Operation
from postlie.interfaces.pasting.clauses import BRACKETS, PRODUCTS
from postlie.interfaces.pasting.latex import plain_spelling
from postlie.interfaces.pasting.statements import JUXTAPOSITION, standard_sign

DOUBLE = "double_bracket"


def is_product(sign: str) -> bool:
    return sign[0] in PRODUCTS or sign == JUXTAPOSITION


def roles_of(
    signs: list[str],
    operations: Sequence[Operation],
    chosen: Mapping[str, object],
    notes: list[str],
) -> dict[str, str]:
    """The sign of each operation that the text has. What is left out is added to `notes`."""
    names = [op.name for op in operations]
    for role in chosen:
        if not {*([BRACKET, "product"] if role == DOUBLE else [role])} <= {*names}:
            raise ParseError(f"the variety has no {role}; its operations are {', '.join(names)}")
    roles = {role: _sign(written, role, signs) for role, written in chosen.items()}
    if len(set(roles.values())) < len(roles):
        raise ParseError("one sign is given for two operations")
    products = [op for op in operations if op.name != BRACKET]
    for op in operations:
        # Papers differ on the sign of a single product, but several are known by theirs.
        own = [op.name, *([_plain(op.symbol)] if op.symbol and len(products) > 1 else [])]
        for sign in own:
            if sign in signs and sign not in roles.values():
                roles.setdefault(op.name, sign)
    for op in operations:
        if op.name == BRACKET or len(products) == 1:
            free = [sign for sign in signs if sign not in roles.values() and _fits(sign, op)]
            if free and op.name not in roles:
                roles[op.name] = _only(free, op.name, is_alone=len(signs) == 1 or DOUBLE in roles)
    left_out = [sign for sign in signs if sign not in roles.values()]
    if left_out and not chosen:
        known = ", ".join(op.name + f" ({op.symbol})" * bool(op.symbol) for op in operations)
        hint = f', or say so with product="{left_out[0]}"' * ("product" in names)
        raise ParseError(
            f"{left_out[0]} is none of the operations {known}; write one of them{hint}"
        )
    notes += [f"the relations with {sign} are left out" for sign in left_out]
    return roles


def _fits(sign: str, op: Operation) -> bool:
    if op.arity > 2:
        return sign.count(",") == op.arity - 1
    return sign[:2] in BRACKETS if op.name == BRACKET else is_product(sign)


def _only(signs: list[str], role: str, *, is_alone: bool) -> str:
    if len(signs) > 1:
        double = ", and name x▷y − y▷x + [x,y] with double_bracket=" * (role == BRACKET)
        choice = f'say which is meant with {role}="{signs[0]}" or with {role}="{signs[1]}"{double}'
        advice = choice if role in (BRACKET, "product") else "keep one of them"
        raise ParseError(f"the text has the {role}s {' and '.join(signs)}; {advice}")
    if signs == ["⟦⟧"] and not is_alone:
        raise ParseError(
            'say whether ⟦x,y⟧ is the bracket, with bracket="⟦⟧", '
            'or x▷y − y▷x + [x,y], with double_bracket="⟦⟧"'
        )
    if signs == ["◁"]:
        raise ParseError(
            'x ◁ y may be x ▷ y or y ▷ x; say the first with product="◁", or rewrite it with ▷'
        )
    return signs[0]


def _plain(sign: str) -> str:
    return sign if sign.startswith("{") else plain_spelling(sign).strip()


def _sign(written: object, role: str, signs: list[str]) -> str:
    """`{}`, `{x,y}` and `\\{\\cdot,\\cdot\\}` are one sign, and so are `∘` and `x \\circ y`."""
    if not isinstance(written, str):
        raise OperandError(f'{role} must be a sign, such as "[]" or "∘", not {quoted(written)}')
    text = _plain(written.strip().replace("[[", "⟦").replace("]]", "⟧"))
    index = r"(?:_\{[^{}]*\}|_\w)?"
    if ends := re.fullmatch(rf"([\[{{⟦⟨])[^_]*([]}}⟧⟩]{index})", text):
        text = standard_sign(ends[1] + ends[2])
    elif symbol := re.search(f"[{PRODUCTS}]{index}", text):
        text = standard_sign(symbol[0])
    sign = JUXTAPOSITION if text in ("", "xy") else text
    if sign not in signs:
        raise ParseError(f"{role} is {quoted(written)}, but the text has {' and '.join(signs)}")
    return sign
