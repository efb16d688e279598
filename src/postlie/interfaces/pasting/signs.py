"""Which sign of a text stands for which operation of a variety."""

from collections.abc import Iterable, Mapping, Sequence

from postlie.errors import OperandError, ParseError, quoted
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation, Presentation
from postlie.interfaces.pasting.shapes import MULTIPLICATION, UNSIGNED
from postlie.interfaces.pasting.values import JUXTAPOSITION, SQUARE
from postlie.syntax.decorated import NABLA
from postlie.syntax.latex import row_of
from postlie.syntax.notation import Notation
from postlie.syntax.spelling import sign_of
from postlie.syntax.tokens import PRODUCTS

DOUBLE = "double_bracket"
_BRACKETS = ("[]", "{}", "⟦⟧", "⟨⟩")


def _is_product(sign: str) -> bool:
    return sign[0] in {*PRODUCTS, NABLA} or sign in (JUXTAPOSITION, SQUARE, MULTIPLICATION)


def roles_of(
    written: Iterable[str], presentation: Presentation, chosen: Mapping[str, object]
) -> dict[str, str]:
    """The operation of each sign. One that the user has passed over for another has none."""
    signs = list(dict.fromkeys(written))
    # A square or a matrix belongs to the one product that the text writes with a sign.
    products = [
        sign for sign in signs if _is_product(sign) and sign not in (SQUARE, MULTIPLICATION)
    ]
    own = products[0] if len(products) == 1 else JUXTAPOSITION
    alike = {sign: own if sign in (SQUARE, MULTIPLICATION) else sign for sign in signs}
    roles = _roles([*dict.fromkeys(alike.values())], presentation, chosen)
    by_sign = {sign: role for role, sign in roles.items()}
    return {sign: by_sign[alike[sign]] for sign in signs if alike[sign] in by_sign}


def _roles(
    signs: list[str], presentation: Presentation, chosen: Mapping[str, object]
) -> dict[str, str]:
    operations = presentation.operations
    names = [op.name for op in operations]
    for role in chosen:
        if not {*([BRACKET, "product"] if role == DOUBLE else [role])} <= {*names}:
            raise ParseError(f"the variety has no {role}; its operations are {', '.join(names)}")
    roles = {role: _sign(written, role, signs) for role, written in chosen.items()}
    if len(set(roles.values())) < len(roles):
        raise ParseError("one sign is given for two operations")
    binary = [op for op in operations if op.arity == 2]
    products = [op for op in operations if op.name != BRACKET and op.arity > 1]
    for op in operations:
        # Papers differ on the sign of a single product, but several are known by theirs.
        own = [op.name, *([_spelt(op.symbol)] if op.symbol and len(products) > 1 else [])]
        for sign in own:
            if sign in signs and sign not in roles.values():
                roles.setdefault(op.name, sign)
    for op in operations:
        if op.name == BRACKET or [op] == products:
            free = [sign for sign in signs if sign not in roles.values() and _fits(sign, op)]
            if free and op.name not in roles:
                roles[op.name] = _only(free, op.name, is_alone=len(signs) == 1 or DOUBLE in roles)
    left_out = [sign for sign in signs if sign not in roles.values()]
    if len(binary) == len(left_out) == 1 and binary[0].name not in roles:
        # The one product of a Leibniz algebra is written as a bracket, but in a pre-Lie or an
        # associative algebra a bracket is the commutator.
        is_own = left_out[0] in _BRACKETS and _is_leibniz(presentation)
        if is_own or left_out == [UNSIGNED]:
            roles[binary[0].name] = left_out.pop()
    for sign in left_out:
        rivals = [other for role, other in roles.items() if role in chosen]
        if not any(_is_product(sign) == _is_product(other) for other in rivals) or sign == UNSIGNED:
            raise ParseError(_no_operation(sign, operations))
    return roles


def _is_leibniz(presentation: Presentation) -> bool:
    """Whether it has a Leibniz identity, left or right, or is anticommutative."""
    names = {identity.name for identity in presentation.identities}
    return any("leibniz" in name for name in names) or -1 in symmetries(presentation).values()


def _no_operation(sign: str, operations: Sequence[DeclaredOperation]) -> str:
    if sign == UNSIGNED:
        return "put the sign of the operation in the corner of the grid, such as · or [·, ·]"
    known = ", ".join(f"{op.name} ({op.symbol})" if op.symbol else op.name for op in operations)
    has_product = any(op.name == "product" for op in operations)
    hint = f', or say so with product="{sign}"' if has_product else ""
    return f"{sign} is none of the operations {known}; write one of them{hint}"


def _fits(sign: str, op: DeclaredOperation) -> bool:
    if op.arity > 2:
        return sign.partition("_")[0].count(",") == op.arity - 1
    return sign[:2] in _BRACKETS if op.name == BRACKET else _is_product(sign)


def _only(signs: list[str], role: str, *, is_alone: bool) -> str:
    if len(signs) > 1:
        advice = f'say which is meant with {role}="{signs[0]}" or with {role}="{signs[1]}"'
        if role == BRACKET:
            advice += ", and name x▷y − y▷x + [x,y] with double_bracket="
        elif role != "product":
            advice = "keep one of them"
        raise ParseError(f"the text has the {role}s {' and '.join(signs)}; {advice}")
    if signs == ["⟦⟧"] and not is_alone:
        raise ParseError(
            'say whether ⟦x,y⟧ is the bracket, with bracket="⟦⟧", '
            'or x▷y − y▷x + [x,y], with double_bracket="⟦⟧"'
        )
    if signs[0][0] in "◁◀":
        raise ParseError(
            f'x {signs[0]} y may be x ▷ y or y ▷ x; say the first with product="{signs[0]}", '
            "or rewrite it with ▷"
        )
    return signs[0]


def _spelt(written: str) -> str:
    r"""`{}`, `{x,y}` and `\{\cdot,\cdot\}` are one sign, and so are `∘` and `x \circ y`."""
    if written.replace(" ", "") in ("{}", "{,}"):
        return "{}"
    tokens = [token for token in row_of(written, Notation()) if token.type != "BREAK"]
    if tokens and tokens[0].type == "OPEN" and tokens[-1].type == "CLOSE":
        is_double = [token.value for token in tokens[:2]] == ["[", "["]
        sign = tokens[0].value + sign_of(tokens[-1])
        return "⟦⟧" + sign[2:] if is_double else sign
    signs = [sign_of(token) for token in tokens if token.value in {*PRODUCTS, NABLA}]
    return NABLA if signs[:1] and signs[0][0] == NABLA else signs[0] if signs else written


def _sign(written: object, role: str, signs: list[str]) -> str:
    if not isinstance(written, str):
        raise OperandError(f'{role} must be a sign, such as "[]" or "∘", not {quoted(written)}')
    if (text := written.strip()) in signs:
        return text
    sign = JUXTAPOSITION if text in ("", "xy") else _spelt(text)
    # The font of an index may be left out.
    alike = [other for other in signs if other.replace("frak", "") == sign]
    if sign not in signs and len(alike) != 1:
        raise ParseError(f"{role} is {quoted(written)}, but the text has {' and '.join(signs)}")
    return sign if sign in signs else alike[0]


def symmetries(presentation: Presentation) -> dict[str, int]:
    """1 for each operation that an identity makes commutative, and −1 if anticommutative."""
    found = {}
    for identity in presentation.identities:
        match [*identity.left, *((term, -c) for term, c in identity.right)]:
            case [((str(name), str(x), str(y)), c), (other, d)] if other == (name, y, x) and x != y:
                if c in (d, -d):
                    found[name] = 1 if c == -d else -1
    return found
