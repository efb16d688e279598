"""`--format text|latex|svg`, for every command that prints mathematics."""

import argparse
from collections.abc import Mapping
from typing import Protocol

from postlie.display.formats import DEFAULT_WIDTH
from postlie.display.latex import Latex
from postlie.display.output import text
from postlie.display.svg import Svg
from postlie.errors import PostLieError
from postlie.interfaces.cli.output import show, show_json


def add_format_arguments(parser: argparse.ArgumentParser, *, json: bool = False) -> None:
    """With `json` that is a format too, which the command prints itself."""
    formats = parser.add_mutually_exclusive_group()
    choices = ["text", "json", "latex", "svg"] if json else ["text", "latex", "svg"]
    formats.add_argument("--format", choices=choices, help="default: text")
    if json:
        formats.add_argument(
            "--json", action="store_const", dest="format", const="json", help="like --format json"
        )
    parser.add_argument("--tikz", action="store_true", help="in LaTeX, draw trees with TikZ")
    parser.add_argument(
        "--width",
        type=int,
        metavar="N",
        help=f"in LaTeX or SVG, wrap at about N characters (default: {DEFAULT_WIDTH}; 0: never)",
    )
    parser.add_argument(
        "--max-terms", type=int, metavar="N", help="in LaTeX or SVG, cut sums short after N terms"
    )


def chosen_format(options: argparse.Namespace) -> Latex | Svg | None:
    """`None` for text. Call it before a long computation, which a wrong option would waste."""
    if options.tikz and options.format != "latex":
        raise PostLieError("--tikz needs --format latex")
    if options.format not in ("latex", "svg"):
        if options.width is not None or options.max_terms is not None:
            raise PostLieError("--width and --max-terms need --format latex or --format svg")
        return None
    width = DEFAULT_WIDTH if options.width is None else options.width or None
    if options.format == "svg":
        return Svg(width=width, max_terms=options.max_terms)
    return Latex(width=width, max_terms=options.max_terms, tikz=options.tikz)


class _Result(Protocol):
    def as_dict(self) -> Mapping[str, object]: ...


def show_result(result: _Result, options: argparse.Namespace) -> None:
    if options.format == "json":
        show_json(result.as_dict())
    else:
        format = chosen_format(options)
        show(text(result) if format is None else format.render(result))


def show_as(value: object, format: Latex | Svg | None) -> None:
    show(value if format is None else format.render(value))
