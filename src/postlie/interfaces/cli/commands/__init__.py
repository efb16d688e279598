"""One module for each command. Each has `register(commands)`, and is found by listing."""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
