"""Results as plain data for JSON. A class lists its keys, and `as_dict` follows from the list."""

from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any, TypeAlias

AsDict: TypeAlias = Callable[[Any], dict[str, object]]

FORMAT = 1


def as_data(value: object) -> object:
    """Containers are kept, results give their `as_dict`, and every formula becomes text.

    >>> from gmpy2 import mpq
    >>> as_data({"weights": (mpq(1, 2), mpq(1)), "order": 2})
    {'weights': ['1/2', '1'], 'order': 2}
    """
    if value is None or isinstance(value, int | str):
        return value
    if hasattr(value, "as_dict"):
        return value.as_dict()
    if isinstance(value, Mapping):
        return {str(key): as_data(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_data(item) for item in value]
    return str(value)


def data_of(
    *members: str,
    extends: AsDict | None = None,
    is_part: bool = False,
    **computed: str | Callable[[Any], object],
) -> AsDict:
    """The method `as_dict`, with a key for each of `members` and `computed`.

    A computed key names another member, such as "algebra.name", or is a function of the result.
    The keys follow those of `extends`. The data begins with its format, unless it `is_part` of
    another result's.

    >>> import attrs
    >>> @attrs.frozen
    ... class Word:
    ...     letters: tuple[str, ...]
    ...     as_dict = data_of("letters", length=lambda word: len(word.letters))
    >>> Word(("a", "b")).as_dict()
    {'format': 1, 'letters': ['a', 'b'], 'length': 2}
    """
    sources = {name: name for name in members} | computed
    getters = {key: attrgetter(s) if isinstance(s, str) else s for key, s in sources.items()}

    def as_dict(self: object) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        start = extends(self) if extends else {} if is_part else {"format": FORMAT}
        return start | {key: as_data(get(self)) for key, get in getters.items()}

    return as_dict
