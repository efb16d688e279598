"""The commands. To add one, add a module of its name here, with `_` for `-`.

It has `TASK`, a key of `TASKS`, and `register(commands)`, which adds its parser and sets the
default `run` to a function from the options to the exit code. Only the module of the command that
is given is imported. Progress, Ctrl-C, SIGTERM and errors are handled around `run`.
"""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

#: The headings of `postlie --help`, in their order.
TASKS = {
    "algebras": "Write down an algebra, and compute in it",
    "laws": "Test and prove laws",
    "invariants": "Tell algebras apart",
    "searches": "Find all structures, and check lists of them",
    "varieties": "Study varieties",
    "flows": "Expand series, and analyse integrators",
}
