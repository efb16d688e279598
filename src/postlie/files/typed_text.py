"""What people copy from a paper, where the grammar would refuse it or take it otherwise."""

import re
from collections.abc import Iterable

from postlie.errors import ParseError, quoted
from postlie.syntax.names import PLAIN_NAME

_TIGHT_DIVISOR = re.compile(rf"/ *(?P<number>[0-9]++)(?P<name>{PLAIN_NAME})")
_UNEQUAL = re.compile("!=|≠|<>")


def refuse_unclear_quotients(value: object, parameters: Iterable[str]) -> None:
    """To the grammar 1/2k is k/2, but papers print it for 1/(2k)."""
    scalars = {*parameters, "sqrt"}
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            refuse_unclear_quotients(item, scalars)
    elif isinstance(value, str):
        for number, name in _TIGHT_DIVISOR.findall(value):
            if name in scalars:
                factor = "sqrt(...)" if name == "sqrt" else name
                raise ParseError(
                    f"{quoted(value)} is ambiguous: write /({number} {factor}) to divide by "
                    f"{factor}, or /{number} * {factor} to multiply"
                )


def nonzero_polynomial(condition: object) -> object:
    """What must not vanish if `a != b`. Anything else is that polynomial already."""
    sides = _UNEQUAL.split(condition) if isinstance(condition, str) else []
    return f"({sides[0].strip()}) - ({sides[1].strip()})" if len(sides) == 2 else condition
