"""Numbers that begin or end like names: 2.5e-3, ½ and ²."""

import re
import unicodedata

from postlie.syntax.names import NAME
from postlie.syntax.notation import Notation

FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↉"
SUPERSCRIPT = "[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
NUMERAL = re.compile(f"{SUPERSCRIPT}|[{FRACTIONS}]")

_EXPONENT = re.compile(rf"(?=(?P<name>{NAME}))[eEdD](?P<sign>[-+−]?)(?P<digits>[0-9]++)(?!\.)")
_REST_OF_TERM = re.compile(r"[^\W\d]|[(\[/^]")


def in_ascii(number: str) -> str:
    """With the digits 0 to 9 in place of superscripts and of those of other scripts."""
    if number.isascii():
        return number.lower()
    plain = unicodedata.normalize("NFKC", number).lower().replace("−", "-")
    return "".join(str(unicodedata.decimal(sign, sign)) for sign in plain)


def number_end(text: str, start: int, end: int, notation: Notation) -> int:
    """Where the number ends whose digits are `text[start:end]`: with a name e, 2e-3f is a sum."""
    if (match := _EXPONENT.match(text, end)) is None:
        return end
    mantissa, letter = text[start:end], text[end]
    name, sign, digits = match.group("name", "sign", "digits")
    if letter in "dD" and ("." not in mantissa or notation.is_taken(letter)):
        # Fortran's 1.5D-3 is a number only where it can be nothing else.
        return end
    is_like_a_float = "." in mantissa or mantissa == "1" or digits[0] == "0"
    if not sign:
        # Beside e1 or E11, the 2e3 or 2E13 of a slip must not pass for a number.
        rivals = [name, letter, *([] if is_like_a_float else [letter + "1", letter + "11"])]
        return end if name != match[0] or any(map(notation.is_taken, rivals)) else match.end()
    is_a_sum = not is_like_a_float and _REST_OF_TERM.match(text, match.end())
    # Where text is refused on doubt, it is an identity, and any name may be a variable.
    if not notation.is_taken(letter) and not (is_a_sum and notation.on_doubt == "refuse"):
        return match.end()
    if not is_a_sum:
        notation.doubt(
            f"beside the name {letter}, {mantissa}{match[0]}",
            f"{mantissa}*10^{sign.strip('+')}{digits.lstrip('0') or 0} for one number",
            f"{mantissa} {letter} {sign} {digits} for a sum",
            refuse=len(digits) > 1 and digits[0] == "0",
        )
    return end
