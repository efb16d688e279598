"""`postlie order`."""

import argparse
import warnings
from typing import Any

from postlie.cli.formats import add_format_arguments, chosen_format
from postlie.cli.lookup import find
from postlie.cli.output import HOLDS, show, show_json
from postlie.integrators.catalogue import method, methods
from postlie.integrators.method import Method
from postlie.integrators.rounding import RoundedEntriesWarning, node_note
from postlie.rendering.methods import order_page

_JSON_FORMAT = 1
_SETTINGS = {"classical": "ℝⁿ", "lie_group": "Lie groups"}


def register(commands: Any) -> None:
    parser = commands.add_parser("order", help="the order of a method on R^n and on Lie groups")
    parser.add_argument(
        "method", metavar="METHOD", help=f"a TOML or JSON file, or one of {', '.join(methods())}"
    )
    parser.add_argument(
        "--tolerance", metavar="NUMBER", help="relative, for rounded entries; such as 1e-12"
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def _analysis(found: Method, lie_group: bool, tolerance: str | None) -> dict[str, Any]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RoundedEntriesWarning)
        failure = found._theory(lie_group).first_failure(tolerance)
    return {
        "order": failure.order - 1,
        "looks_rounded": any(warning.category is RoundedEntriesWarning for warning in caught),
        "first_failure": {
            "element": str(failure.element),
            "weight": found.ring.format(failure.weight),
            "exact": found.ring.format(failure.exact),
        },
        "sides": failure._sides(),
    }


def run(options: argparse.Namespace) -> int:
    format = chosen_format(options)
    found = find(
        options.method, methods(), method, entry="method", expected=(Method,), noun="method"
    )
    tolerance = options.tolerance
    results = {key: _analysis(found, key == "lie_group", tolerance) for key in _SETTINGS}
    parameters = list(found.ring.parameters)
    sides = {key: result.pop("sides") for key, result in results.items()}
    nodes = node_note(found._node_defects, tolerance)
    if options.format == "json":
        about = {"name": found.name, "parameters": parameters, "tolerance": tolerance}
        show_json({"format": _JSON_FORMAT} | about | results | ({"note": nodes} if nodes else {}))
        return HOLDS
    orders = {
        f"order on {_SETTINGS[key]}: {result['order']}": result["first_failure"]
        | dict(zip(("weight", "exact"), sides[key], strict=True))
        for key, result in results.items()
    }
    notes = [nodes] if nodes else []
    if parameters:
        notes.append(
            f"The orders hold identically in {', '.join(parameters)}; some values may do better."
        )
    if tolerance is not None:
        notes.append(
            f"A condition counts as met within the relative tolerance {tolerance.strip()}."
        )
    if any(result["looks_rounded"] for result in results.values()):
        notes.append(
            "The entries look rounded, but these orders take them exactly; see --tolerance."
        )
    if format is not None:
        show(format.write(order_page(found, orders, notes, format)))
        return HOLDS
    show(found._title())
    for line, failure in orders.items():
        show(line)
        show("  first fails at {element}: {weight}, not {exact}".format(**failure))
    for note in notes:
        show(note)
    return HOLDS
