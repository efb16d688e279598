"""The bytes of a TOML or JSON file as plain values with exact numbers, and back."""

import io
import json
import re
import tomllib
from decimal import Decimal

import attrs
import tomli_w
from gmpy2 import mpz

from postlie import limits
from postlie.errors import ParseError, PostLieError, quoted
from postlie.interfaces.files.section import Document, inside

#: No kind of file comes near this, and both parsers can go well beyond it.
MAX_DEPTH = 40

_TOO_DEEP = f"lists and sections are nested more than {MAX_DEPTH} deep, which no format allows"
# TOML that is cut off after a line is still TOML. These comments reveal that.
OPENING = "# Saved by postlie. Without its closing comment, this file is incomplete."
CLOSING = "# End of the saved file."

# Both writers give each item of a list a line, and neither breaks a line within a text.
_FLAT_LIST = re.compile(r'\[\n((?: +["\d-].*\n)+) *\]')
_WIDTH = 80
_TYPESET_SPACE = re.compile("[\u00a0\u2000-\u200b\u202f\u3000\ufeff]")
# The strings and comments of TOML, which include the strings of JSON.
_VERBATIM = re.compile(
    r"""(
        "{3} (?: [^"\\] | \\. | "(?!"") )*+ "{0,5}  |  '{3} (?: [^'] | '(?!'') )*+ '{0,5}
        | " (?: [^"\\\n] | \\. )*+ "?  |  ' [^'\n]*+ '?  |  \# [^\n]*
    )""",
    re.VERBOSE | re.DOTALL,
)
_DEEP_KEY = re.compile(rf"(?:\.[^.=,\n]*+){{{MAX_DEPTH}}}")


@attrs.frozen
class _Number:
    """A number as it is written. It is judged later, when its entry is known."""

    text: str


@attrs.frozen
class _Members:
    """The members of a JSON object, repeats included."""

    pairs: list[tuple[str, object]]


def decode(content: bytes, *, is_json: bool) -> object:
    """Text that starts with a brace is JSON whatever the file is called: no TOML does."""
    text = as_text(content)
    if not text.strip():
        raise ParseError("the file is empty")
    lines = {" ".join(line.split()) for line in text.split("\n")}
    if OPENING in lines and CLOSING not in lines:
        raise ParseError(
            f"it is cut short: the line {CLOSING!r} is missing; "
            "if you removed that yourself, remove the opening comment too"
        )
    pieces = _VERBATIM.split(text)
    # Word processors put in such spaces. Within a description they are the user's own.
    pieces[::2] = syntax = [_TYPESET_SPACE.sub(" ", piece) for piece in pieces[::2]]
    # The parser of TOML needs memory in the square of the number of dots in a key.
    if _DEEP_KEY.search("".join(syntax)):
        raise ParseError(_TOO_DEEP)
    text = "".join(pieces)
    parse = _parse_json if is_json or text.lstrip().startswith("{") else _parse_toml
    try:
        return _plain(parse(text), ())
    except RecursionError:
        raise ParseError(_TOO_DEEP) from None


def as_text(content: bytes) -> str:
    """Any of Unicode's encodings, with any line endings. Older encodings would be guesses."""
    try:
        return io.TextIOWrapper(io.BytesIO(content), json.detect_encoding(content)).read()
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise ParseError(
            f"line {line} is not {error.encoding.upper()} text; save the file as UTF-8"
        ) from None


def _parse_json(text: str) -> object:
    try:
        return json.loads(
            text,
            object_pairs_hook=_Members,
            parse_float=_Number,
            parse_int=_Number,
            parse_constant=_Number,
        )
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        if text.startswith(("/", "#", "]", "}"), error.pos):
            cause += "; JSON has no comments, and no comma after the last item"
        raise _syntax_error("JSON", cause, text, error.lineno, error.colno) from None


def _parse_toml(text: str) -> object:
    try:
        # The last newline makes the parser name a line, and not just the end.
        return tomllib.loads(text + "\n", parse_float=_Number)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        line, column = map(int, re.findall(r"\d+", place) or (text.rstrip().count("\n") + 1, 1))
        if cause.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
            cause = "this is given twice"
        elif cause.startswith(("Invalid value", "Invalid statement", "Expected")):
            cause += '; an entry looks like "e,f" = "2 h", with straight quotes'
        raise _syntax_error("TOML", cause, text, line, column) from None
    except ValueError:
        raise ParseError("an integer is too long for TOML; put it in quotes") from None


def _syntax_error(language: str, cause: str, text: str, line: int, column: int) -> ParseError:
    written = "".join(text.split("\n")[line - 1 : line])
    excerpt = quoted(written[max(column - 40, 0) : column + 40].strip(), width=100)
    return ParseError(
        f"line {line}, {excerpt}, is not valid {language}: {cause[:1].lower()}{cause[1:200]}"
    )


def _plain(value: object, keys: tuple[str | None, ...]) -> object:
    """`keys` lead to the value, with `None` for a step into a list."""
    if len(keys) > MAX_DEPTH:
        raise ParseError(_TOO_DEEP)
    if isinstance(value, list):
        return [_plain(item, (*keys, None)) for item in value]
    if isinstance(value, dict | _Members):
        members: dict[str, object] = {}
        for key, item in value.items() if isinstance(value, dict) else value.pairs:
            if key in members:
                raise ParseError(f"{_place((*keys, key))} is given twice")
            members[key] = _plain(item, (*keys, key))
        return members
    if isinstance(value, str | bool | None):
        return value
    with inside(_place(keys)):
        if not isinstance(value, int | _Number):
            raise ParseError(f"{value} is a date or a time; text goes in quotes")
        return _exact(str(mpz(value)) if isinstance(value, int) else value.text)


def _place(keys: tuple[str | None, ...]) -> str:
    named = [key for key in keys if key is not None]
    return ": ".join(k if k.isidentifier() and len(k) < 60 else quoted(k) for k in named) or "it"


def _exact(text: str) -> int | Decimal:
    """A decimal keeps its digits, since in a method they tell how it was rounded."""
    limits.enforce("digits", len(text), "the length of a number")
    power = text.replace("_", "").lower().partition("e")[2]
    limits.enforce("exponent", int(mpz(power.lstrip("+-") or 0)), "the exponent of a number")
    if not (number := Decimal(text)).is_finite():
        raise ParseError(f"{text} is not a finite number")
    # Python refuses to print a long `int`, even in a message.
    is_integer = number == number.to_integral_value() and number.adjusted() < 300
    return int(number) if is_integer else number


def encode(document: Document, *, is_json: bool) -> bytes:
    if is_json:
        text = json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    else:
        text = f"{OPENING}\n{tomli_w.dumps(document)}{CLOSING}\n"
    try:
        return _FLAT_LIST.sub(_on_one_line, text).encode()
    except UnicodeEncodeError as error:
        character = error.object[error.start]
        raise PostLieError(f"a name or description has {quoted(character)}, no character") from None


def _on_one_line(match: re.Match[str]) -> str:
    items = " ".join(line.lstrip(" ") for line in match[1].split("\n")[:-1]).removesuffix(",")
    return f"[{items}]" if len(items) <= _WIDTH else match[0]
