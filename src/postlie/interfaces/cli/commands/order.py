"""`postlie order`."""

import argparse
import warnings

from postlie.display.boxes import UNEQUAL, Either, Indented, Page, Prose, Spelt
from postlie.display.plain import Text
from postlie.flows.integrators.catalogue import method, methods
from postlie.flows.integrators.conditions import OrderCondition
from postlie.flows.integrators.integrator import Integrator
from postlie.flows.integrators.rounding import RoundedEntriesWarning, node_note
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format
from postlie.interfaces.cli.lookup import find
from postlie.interfaces.cli.output import HOLDS, show, show_json

_JSON_FORMAT = 1
_SETTINGS = {"classical": "ℝⁿ", "lie_group": "Lie groups"}
_IS_NOT = Spelt(", not ", (UNEQUAL,))


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("order", help="the order of a method on R^n and on Lie groups")
    parser.add_argument(
        "method", metavar="METHOD", help=f"a TOML or JSON file, or one of {', '.join(methods())}"
    )
    parser.add_argument(
        "--tolerance", metavar="NUMBER", help="relative, for rounded entries; such as 1e-12"
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    format, tolerance = chosen_format(options), options.tolerance
    found = find(
        options.method, methods(), method, entry="method", expected=(Integrator,), noun="method"
    )
    failures, is_rounded = {}, {}
    for key in _SETTINGS:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RoundedEntriesWarning)
            failures[key] = found._theory(key == "lie_group").first_failure(tolerance)
        is_rounded[key] = any(warning.category is RoundedEntriesWarning for warning in caught)
    parameters = list(found._theory_ring.parameters)
    nodes = node_note(found._defects_of_nodes, tolerance)
    if options.format == "json":
        about = {"name": found.name, "parameters": parameters, "tolerance": tolerance}
        results = {key: _as_dict(failures[key], is_rounded[key]) for key in _SETTINGS}
        show_json({"format": _JSON_FORMAT} | about | results | ({"note": nodes} if nodes else {}))
        return HOLDS
    notes = [nodes] if nodes else []
    if parameters:
        notes.append(
            f"The orders hold identically in {', '.join(parameters)}; some values may do better."
        )
    if tolerance is not None:
        notes.append(
            f"A condition counts as met within the relative tolerance {tolerance.strip()}."
        )
    if any(is_rounded.values()):
        notes.append(
            "The entries look rounded, but these orders take them exactly; see --tolerance."
        )
    show((format or Text()).write([*_page(found, failures), *map(Prose, notes)]))
    return HOLDS


def _as_dict(failure: OrderCondition, looks_rounded: bool) -> dict[str, object]:
    first = {key: value for key, value in failure.as_dict().items() if key != "order"}
    return {"order": failure.order - 1, "looks_rounded": looks_rounded, "first_failure": first}


def _page(found: Integrator, failures: dict[str, OrderCondition]) -> Page:
    _caption, *coefficients = found.as_page()
    yield from (Prose(found._title()), Either(typeset=coefficients))
    for key, failure in failures.items():
        yield Prose(f"order on {_SETTINGS[key]}: {failure.order - 1}")
        yield Indented([("first fails at ", failure.element, ": ", *failure._equation(_IS_NOT))])
