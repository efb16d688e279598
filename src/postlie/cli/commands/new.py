"""`postlie new`."""

import argparse

from postlie.cli.commands import Commands
from postlie.cli.output import HOLDS, show
from postlie.files import disk
from postlie.files.storage import FORMAT, has_suffix

STARTER = f"""\
# An algebra for postlie. Edit it, and test it with `postlie verify FILE`.
format = {FORMAT}
# name = "my algebra"
# description = "Where it comes from."

# The order of the basis is that of the monomials in the enveloping algebra.
basis = ["e", "f", "h"]

# A family names its parameters, and may constrain them.
# parameters = ["k"]
# equations = ["k^2 + k = 0"]
# nonzero = ["k"]

# The Lie bracket: "e,f" = "h" says [e, f] = h, and implies [f, e] = -h.
# Missing entries are zero. A value is linear, such as "1/2 e - sqrt(3) k f".
[bracket]
"e,f" = "h"
"h,e" = "2 e"
"h,f" = "-2 f"

# The product: "f,e" = "h" says f |> e = h, and nothing about e |> f.
[product]
"f,e" = "h"
"f,h" = "-2 f"
"""


def register(commands: Commands) -> None:
    parser = commands.add_parser("new", help="write a commented file to start an algebra from")
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="a file that does not exist yet (default: print)"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.file is None:
        show(STARTER.rstrip())
        return HOLDS
    path, content = disk.require_path(options.file), STARTER.encode()
    if has_suffix(path, ".json"):
        import tomllib

        from postlie.files.encoding import encode

        content = encode(tomllib.loads(STARTER), is_json=True)
    disk.create(path, content)
    show(f"Wrote {disk.shown(path)}. Edit it, and test it with `postlie verify`.")
    return HOLDS
