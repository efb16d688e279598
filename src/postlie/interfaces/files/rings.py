"""The section `[ring]`, which states the scalars exactly. Its keys are those of `ring`."""

import re
from typing import TypedDict

from postlie.arithmetic.scalars.factory import ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.interfaces.files.section import Document, Section, inside

#: The keys that a table may also have by itself, to leave the rest to its entries.
ASSUMPTIONS = ("parameters", "equations", "nonzero")


class Assumptions(TypedDict):
    parameters: tuple[str, ...]
    equations: list[object]
    nonzero: list[object]


def write_assumptions(scalars: Ring, imaginary_unit: str = "I") -> Document:
    equations, nonzero = (
        [scalars.format(p, imaginary_unit=imaginary_unit) for p in polynomials]
        for polynomials in (scalars.equations, scalars.nonzero)
    )
    values = list(scalars.parameters), equations, nonzero
    return {key: value for key, value in zip(ASSUMPTIONS, values, strict=True) if value}


def read_assumptions(section: Section) -> Assumptions:
    """Arguments for `ring` or `from_table`."""
    parameters = section.names("parameters") if "parameters" in section else ()
    nonzero = list(map(_nonzero_polynomial, section.listed("nonzero")))
    return {"parameters": parameters, "equations": section.listed("equations"), "nonzero": nonzero}


def _nonzero_polynomial(condition: object) -> object:
    """What must not vanish if `a != b`. Anything else is that polynomial already."""
    sides = re.split("!=|≠|<>", condition) if isinstance(condition, str) else []
    return f"({sides[0].strip()}) - ({sides[1].strip()})" if len(sides) == 2 else condition


def write_ring(scalars: Ring) -> Document:
    """`{"ring": ...}`, to be merged into a document; nothing for ℚ."""
    if scalars == QQ:
        return {}
    options = {"radicals": list(scalars.radicals), "rational_functions": scalars.rational_functions}
    return {"ring": write_assumptions(scalars) | {k: v for k, v in options.items() if v}}


def read_ring(section: Section) -> Ring:
    """The ring under the key `ring` of `section`, and ℚ if there is none."""
    document = section.get("ring", dict, {})
    with inside("ring"):
        stated = section.child(document)
        stated.allow([*ASSUMPTIONS, "radicals", "rational_functions"])
        return ring(
            radicals=stated.listed("radicals"),
            rational_functions=stated.get("rational_functions", bool, False),
            **read_assumptions(stated),
        )
