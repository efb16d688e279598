"""What a command's argument names: an entry of a catalogue, or the value in a file."""

import os
from collections.abc import Callable, Collection
from typing import TypeVar

from postlie.errors import PostLieError, quoted
from postlie.interfaces.cli.output import complain
from postlie.interfaces.files.disk import shown
from postlie.interfaces.files.storage import RELATION_SUFFIXES, load
from postlie.syntax.names import suggestion

_Value = TypeVar("_Value")


def find(
    argument: str,
    names: Collection[str],
    build: Callable[[str], _Value],
    *,
    entry: str,
    expected: tuple[type[_Value], ...],
    noun: str,
    read: Callable[[str], object] = load,
) -> _Value:
    """Messages call one of `names` an `entry`, and what a file has to hold a `noun`."""
    if argument in names:
        if os.path.isfile(argument):
            complain(f"taking the {entry} {argument}; for the file, write .{os.sep}{argument}")
        return build(argument)
    looks_like_path = bool(os.path.dirname(argument) or os.path.splitext(argument)[1])
    if not looks_like_path and not os.path.lexists(argument):
        raise PostLieError(f"unknown {entry} or file {quoted(argument)}{_hint(argument, names)}")
    if not isinstance(value := read(argument), expected):
        raise PostLieError(f"{shown(argument)} holds {quoted(value)}, which is no {noun}")
    return value


def _hint(argument: str, names: Collection[str]) -> str:
    for path in (argument + suffix for suffix in (".toml", ".json", *RELATION_SUFFIXES)):
        if os.path.isfile(path):
            return f"; did you mean {path!r}?"
    return suggestion(argument, names)
