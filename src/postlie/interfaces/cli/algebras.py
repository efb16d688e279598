"""The algebra that a command's argument names."""

import argparse
import os
import re
from typing import Literal, TypeVar, cast

from postlie.errors import ParseError, PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.catalogue.algebras import example, examples
from postlie.instances.catalogue.lie_algebras import is_lie_algebra_name, lie_algebra
from postlie.interfaces.cli.lookup import find
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety
from postlie.interfaces.files.storage import RELATION_SUFFIXES, RelationOptions, has_suffix, load
from postlie.syntax.tokens import split_text

_Other = TypeVar("_Other")

ALGEBRA_HELP = (
    "a .toml, .json, .tex or .txt file, a name from `postlie examples`, or one such as G2"
)

_Key = Literal["basis", "parameters", "bracket", "product", "double_bracket", "variety"]
# For each argument of `from_relations`: its option, what that takes, and its help.
_RELATION_OPTIONS: dict[_Key, tuple[str, str, str]] = {
    "basis": ("--basis", "NAMES", "such as e1,e2,e3 (default: inferred)"),
    "parameters": ("--parameters", "NAMES", "such as alpha,beta"),
    "bracket": ("--bracket-sign", "SIGN", 'which of two brackets is the bracket, such as "{}"'),
    "product": ("--product-sign", "SIGN", "which of two products is the product, such as '\\circ'"),
    "double_bracket": ("--double-bracket-sign", "SIGN", "which bracket is the double bracket"),
    "variety": ("--variety", "VARIETY", f"{VARIETY_HELP} (default: post-lie)"),
}
_OPTION_OF: dict[str, str] = {key: option for key, (option, *_) in _RELATION_OPTIONS.items()}
# How an error recommends one of them.
_ARGUMENT = re.compile(rf"(?<=with )({'|'.join(_RELATION_OPTIONS)})=")


def add_algebra_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("algebra", metavar="ALGEBRA", help=ALGEBRA_HELP)
    add_relation_options(parser)


def add_relation_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        dest="member",
        action="append",
        metavar="NAME=VALUE",
        help="take one member of a family, such as n=5 or alpha=1/2",
    )
    group = parser.add_argument_group("for relations in a .tex or .txt file")
    for key, (option, metavar, about) in _RELATION_OPTIONS.items():
        action = "append" if metavar == "NAMES" else "store"
        group.add_argument(
            option, dest=f"relations_{key}", action=action, metavar=metavar, help=about
        )


def relation_options(options: argparse.Namespace) -> RelationOptions:
    """Those that are given. They need a file of relations, so that none is passed over."""
    given: RelationOptions = {}
    for key in _RELATION_OPTIONS:
        if (value := getattr(options, f"relations_{key}")) is not None:
            given[key] = ",".join(value) if isinstance(value, list) else value
    if isinstance(name := given.get("variety"), str):
        given["variety"] = find_variety(name)
    others = (getattr(options, name, None) for name in ("double_bracket", "pair", "identify"))
    files = options.algebra, *others, *getattr(options, "entries", ())
    if given and not any(has_suffix(file or "", *RELATION_SUFFIXES) for file in files):
        option = _OPTION_OF[next(iter(given))]
        raise PostLieError(f"{option} is only for relations in a .tex or .txt file")
    return given


def find_algebra(options: argparse.Namespace) -> Algebra:
    return find_subject(options, options.algebra, (Algebra,))


def find_lie_algebra(options: argparse.Namespace, argument: str | None = None) -> LieAlgebra:
    """The command's algebra, or that of `argument`."""
    argument = options.algebra if argument is None else argument
    return find_subject(options, argument, (LieAlgebra,), "Lie or post-Lie algebra")


def find_subject(
    options: argparse.Namespace,
    argument: str,
    expected: tuple[type[LieAlgebra | _Other], ...],
    noun: str = "algebra",
) -> LieAlgebra | _Other:
    subject = _subject(options, argument, expected, noun)
    if not getattr(options, "member", None) or argument != options.algebra:
        return subject
    pairs = [part.partition("=") for text in options.member for part in split_text(text, ",")]
    if not all(name.strip() and value.strip() for name, _, value in pairs):
        raise PostLieError("--set takes a name and a value, as in --set n=5")
    values = {name.strip(): value for name, _, value in pairs}
    if len(values) < len(pairs):
        raise PostLieError("--set gives one name two values")
    if (specialize := getattr(subject, "specialize", None)) is None:
        raise PostLieError(f"{subject} has no parameters for --set")
    return cast("LieAlgebra | _Other", specialize(values))


def _subject(
    options: argparse.Namespace,
    argument: str,
    expected: tuple[type[LieAlgebra | _Other], ...],
    noun: str,
) -> LieAlgebra | _Other:
    given = relation_options(options)

    # A file of such a name opened before there were these names, and still does.
    if (
        argument not in examples()
        and not os.path.lexists(argument)
        and is_lie_algebra_name(argument)
    ):
        return lie_algebra(argument)

    def read(path: str) -> object:
        try:
            return load(path, **(given if has_suffix(path, *RELATION_SUFFIXES) else {}))
        except ParseError as error:
            message = _ARGUMENT.sub(lambda m: f"{_OPTION_OF[m[1]]}=", str(error))
            raise ParseError(message) from None

    return find(
        argument, examples(), example, entry="example", expected=expected, noun=noun, read=read
    )
