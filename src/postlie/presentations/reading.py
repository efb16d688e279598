"""An identity between named operations, from its text."""

from collections.abc import Iterable

from postlie.presentations.presentation import Operation
from postlie.syntax.notation import Notation


def notation_of(operations: Iterable[Operation]) -> Notation:
    functions, symbols = dict[str, int](), dict[str, str]()
    for each in operations:
        functions[each.name] = each.arity
        if each.symbol is not None:
            symbols[each.symbol] = each.name
    return Notation(functions=functions, symbols=symbols, on_doubt="refuse")
