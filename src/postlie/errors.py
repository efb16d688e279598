"""The errors that postlie raises on purpose."""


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


def quoted(value: object, width: int = 60) -> str:
    """Show a user's value on one short line, with control characters escaped."""
    text = repr(value)
    return text if len(text) <= width else f"{text[: width - 12]} ... {text[-7:]}"


def require_integer(value: object, name: str, *, minimum: int = 0) -> int:
    """Return `value` as an `int`, or explain why it cannot serve as `name`."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise OperandError(f"{name} must be an integer, not {quoted(value)}")
    number: int = value.__index__()
    if number < minimum:
        raise PostLieError(f"{name} must be at least {minimum}, not {number}")
    return number
