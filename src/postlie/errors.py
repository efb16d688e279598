"""The errors that postlie raises on purpose."""

import operator
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress


class PostLieError(Exception):
    """Bad input or a request that has no answer. The message names the cause."""


class ParseError(PostLieError, ValueError):
    """Text that the grammar cannot read, or that means nothing where it is read."""


class OperandError(PostLieError, TypeError):
    """A value of the wrong kind: a float, or an element of another algebra."""


class AxiomError(PostLieError):
    """A construction needs an axiom that the algebra breaks."""


class LimitError(PostLieError):
    """A request past one of the limits. The message says how to raise it."""


@contextmanager
def located(place: str, *, keeps: tuple[type, ...] = (LimitError, OperandError)) -> Iterator[None]:
    """Start an error's message with `place`. All but the kinds it `keeps` become `ParseError`."""
    try:
        yield
    except PostLieError as error:
        kind = type(error) if isinstance(error, keeps) else ParseError
        raise kind(f"{place}: {error}") from None


def quoted(value: object, width: int = 60) -> str:
    """Show a user's value on one short line, with control characters escaped."""
    try:
        text = re.sub(r"\n\s*", " ", repr(value))
    except ValueError:
        # Python does not print an integer of thousands of digits.
        text = f"a very long {type(value).__name__}"
    return text if len(text) <= width else f"{text[: width - 12]} ... {text[-7:]}"


def require_text(value: object, name: str) -> str | None:
    """A label that the user may also leave out."""
    if not isinstance(value, str | None):
        raise OperandError(f"{name} must be text, not {quoted(value)}")
    return value


def require_integer(value: object, name: str, *, minimum: int = 0) -> int:
    """Return `value` as an `int`, or explain why it cannot serve as `name`."""
    if type(value) is int and value >= minimum:
        return value
    number = None
    with suppress(TypeError):
        number = operator.index(value) if hasattr(value, "__index__") else None
    if number is None or isinstance(value, bool):
        raise OperandError(f"{name} must be an integer, not {quoted(value)}")
    if number < minimum:
        raise PostLieError(f"{name} must be at least {minimum}, not {quoted(number)}")
    return number
