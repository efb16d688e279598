"""`postlie varieties`."""

import argparse

from postlie.errors import PostLieError
from postlie.instances.catalogue.varieties import variety_names
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import HOLDS, show_catalogue
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety

TASK = "varieties"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "varieties", help="list the named varieties, or show the identities of one"
    )
    parser.add_argument("variety", nargs="?", metavar="VARIETY", help=VARIETY_HELP)
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.variety is not None:
        show_result(find_variety(options.variety), options)
    elif chosen_format(options) or options.format == "json":
        raise PostLieError("the list is only text; name a variety to get another format")
    else:
        show_catalogue(variety_names())
    return HOLDS
