"""The default names and order of basis keys: strings, integers and tuples of them."""

import json
from functools import total_ordering
from numbers import Real
from typing import Any, Protocol

import attrs

from postlie.errors import ParseError, PostLieError, quoted
from postlie.framework.linear.terms import Key
from postlie.syntax.names import is_plain_name

_PREFIX = "e{"


class Rank(Protocol):
    """What keys are sorted by."""

    def __lt__(self, other: Any, /) -> bool: ...


def default_name(key: Key) -> str:
    """A name that the grammar reads as one token.

    >>> [default_name(key) for key in ("x", -3, (1, 2), "a b")]
    ['x', 'e{-3}', 'e{1,2}', 'e{"a b"}']
    """
    if isinstance(key, str) and is_plain_name(key):
        return key
    index = json.dumps(key, separators=(",", ":"), default=repr)
    if isinstance(key, tuple) and len(key) > 1:
        index = index[1:-1]
    return _PREFIX + index.replace("{", r"\u007b").replace("}", r"\u007d") + "}"


def default_key(name: str) -> Key:
    """The inverse of `default_name`."""
    if not name.startswith(_PREFIX):
        return name
    try:
        parts = _as_key(json.loads(f"[{name[len(_PREFIX) : -1]}]"))
    except (ValueError, RecursionError):
        raise ParseError(f"{quoted(name)} does not name a basis element") from None
    return parts[0] if len(parts) == 1 else parts


def _as_key(value: object) -> Key:
    if isinstance(value, list):
        return tuple(_as_key(part) for part in value)
    if type(value) not in (int, str):
        raise ValueError(value)
    return value


def default_rank(key: Key) -> Rank:
    """Keeps Python's order of keys, and puts numbers before strings before tuples.

    >>> sorted(["c", (1, "a"), 2, (1, 0), -1], key=default_rank)
    [-1, 2, 'c', (1, 0), (1, 'a')]
    """
    if isinstance(key, int | Real):
        return 0, key
    if isinstance(key, str):
        return 1, key
    return (2, tuple(map(default_rank, key))) if isinstance(key, tuple) else (3, _Other(key))


def no_order(a: Key, b: Key) -> PostLieError:
    return PostLieError(
        f"the keys {quoted(a)} and {quoted(b)} have no order; "
        "give their algebra a sort_key that tells all keys apart"
    )


@total_ordering
@attrs.frozen
class _Other:
    key: Key

    def __lt__(self, other: "_Other") -> bool:
        try:
            return bool(self.key < other.key)
        except TypeError:
            raise no_order(self.key, other.key) from None
