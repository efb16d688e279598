"""`postlie order`."""

import argparse

from postlie.display.boxes import UNEQUAL, Either, Indented, Page, Prose, Spelt
from postlie.display.plain import Text
from postlie.flows.integrators.catalogue import method, methods
from postlie.flows.integrators.conditions import OrderCondition, UndecidedOrder
from postlie.flows.integrators.integrator import Integrator
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format
from postlie.interfaces.cli.lookup import find
from postlie.interfaces.cli.output import HOLDS, UNFINISHED, complain, show, show_json

TASK = "flows"

_JSON_FORMAT = 1
_SETTINGS = {"classical": "ℝⁿ", "lie_group": "Lie groups"}
_IS_NOT = Spelt(", not ", (UNEQUAL,))


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("order", help="the order of a method on R^n and on Lie groups")
    parser.add_argument(
        "method", metavar="METHOD", help=f"a TOML or JSON file, or one of {', '.join(methods())}"
    )
    parser.add_argument(
        "--tolerance",
        metavar="NUMBER",
        help="relative, such as 1e-12; by default long decimals count to their digits",
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    format, tolerance = chosen_format(options), options.tolerance
    found = find(
        options.method, methods(), method, entry="method", expected=(Integrator,), noun="method"
    )
    try:
        failures = {
            key: found.first_failure(lie_group=key == "lie_group", tolerance=tolerance)
            for key in _SETTINGS
        }
    except UndecidedOrder as error:
        complain(str(error).replace("tolerance=0", "--tolerance 0"))
        return UNFINISHED
    orders = {key: found.order_before(failure, tolerance) for key, failure in failures.items()}
    parameters = list(found.parameters)
    if options.format == "json":
        about = {"name": found.name, "parameters": parameters, "tolerance": tolerance}
        results = {key: _as_dict(failures[key], tolerance) for key in _SETTINGS}
        note = "; ".join(getattr(orders["classical"], "qualifications", ()))
        show_json({"format": _JSON_FORMAT} | about | results | ({"note": note} if note else {}))
        return HOLDS
    notes = []
    if parameters:
        notes.append(
            f"The orders hold identically in {', '.join(parameters)}; some values may do better."
        )
    if tolerance is not None:
        notes.append(
            f"A condition counts as met within the relative tolerance {tolerance.strip()}."
        )
    show((format or Text()).write([*_page(found, orders, failures), *map(Prose, notes)]))
    return HOLDS


def _as_dict(failure: OrderCondition, tolerance: str | None) -> dict[str, object]:
    looks_rounded = failure.is_rounded and tolerance is None
    first = {key: value for key, value in failure.as_dict().items() if key != "order"}
    return {"order": failure.order - 1, "looks_rounded": looks_rounded, "first_failure": first}


def _page(found: Integrator, orders: dict[str, int], failures: dict[str, OrderCondition]) -> Page:
    _caption, *coefficients = found.as_page()
    yield from (Prose(found.title), Either(typeset=coefficients))
    for key, failure in failures.items():
        yield Prose(f"order on {_SETTINGS[key]}: {orders[key]}")
        yield Indented([("first fails at ", failure.element, ": ", *failure.as_line(_IS_NOT))])
