"""`postlie automorphisms`."""

from postlie.interfaces.cli.commands.isomorphic import register as register

TASK = "invariants"
