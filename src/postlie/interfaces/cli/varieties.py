"""The variety that a command's argument names."""

import os

from postlie.framework.algebras.variety import Variety
from postlie.instances.catalogue.varieties import variety
from postlie.interfaces.cli.lookup import find

VARIETY_HELP = "a TOML or JSON file, or a name from `postlie varieties`"


def find_variety(argument: str) -> Variety:
    # The catalogue forgives other spellings, and suggests names itself.
    is_path = os.path.dirname(argument) or os.path.splitext(argument)[1]
    names = [] if is_path else [argument]
    return find(argument, names, variety, entry="variety", expected=(Variety,), noun="variety")
