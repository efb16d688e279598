"""`postlie check`."""

import argparse

from postlie import checker
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.output import FAILS, HOLDS, show
from postlie.interfaces.files import disk

TASK = "laws"


def register(commands: Commands) -> None:
    parser = commands.add_parser("check", help="replay the certificate of a proof")
    parser.add_argument("file", metavar="FILE", help="as `postlie prove --certificate FILE` writes")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    try:
        show(checker.check_text(disk.read_bytes(disk.require_path(options.file))))
    except checker.InvalidCertificate as error:
        show(f"Not accepted: {error}")
        return FAILS
    return HOLDS
