"""`postlie new`."""

import argparse

from postlie.framework.algebras.variety import Variety
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.output import HOLDS, show
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety
from postlie.interfaces.files import disk
from postlie.interfaces.files.storage import FORMAT, has_suffix

TASK = "algebras"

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
    parser.add_argument("--variety", metavar="VARIETY", help=f"{VARIETY_HELP} (default: post-lie)")
    parser.set_defaults(run=run)


def _starter(variety: Variety) -> str:
    """The zero algebra, with a sample entry for each operation as a comment."""
    import tomli_w

    from postlie.interfaces.files.kinds import document_of

    document = {"format": FORMAT, **document_of(variety.table("a b"))}
    text = f"{STARTER.splitlines()[0]}\n# Missing entries are zero.\n{tomli_w.dumps(document)}"
    for name, arity in variety.operations.items():
        entry = f'# "{"a," * (arity - 1)}b" = "2 b"\n'
        for heading in f"\n[{name}]\n", f"\n[operations.{name}]\n":
            text = text.replace(heading, heading + entry)
    return text


def run(options: argparse.Namespace) -> int:
    starter = STARTER if options.variety is None else _starter(find_variety(options.variety))
    if options.file is None:
        show(starter.rstrip())
        return HOLDS
    path, content = disk.require_path(options.file), starter.encode()
    if has_suffix(path, ".json"):
        import tomllib

        from postlie.interfaces.files.documents import encode

        content = encode(tomllib.loads(starter), is_json=True)
    disk.create(path, content)
    show(f"Wrote {disk.shown(path)}. Edit it, and test it with `postlie verify`.")
    return HOLDS
