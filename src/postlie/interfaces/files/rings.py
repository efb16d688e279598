"""The section `[ring]`, which states the scalars exactly. Its keys are those of `ring`."""

from typing import TypedDict

from postlie.arithmetic.scalars.factory import ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import ParseError, quoted
from postlie.interfaces.files.section import Document, Section, inside
from postlie.syntax.nodes import difference
from postlie.syntax.parser import parse_condition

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
    if not isinstance(condition, str) or not any(sign in condition for sign in ("=", "≠", "<>")):
        return condition
    if (tree := parse_condition(condition)).signs != ("!=",):
        raise ParseError(f"{quoted(condition)} in nonzero is neither a polynomial nor a != b")
    return difference(*tree.children)


def write_ring(scalars: Ring) -> Document:
    """`{"ring": ...}`, to be merged into a document; nothing for ℚ."""
    if scalars == QQ:
        return {}
    options = {"radicals": list(scalars.radicals), "rational_functions": scalars.rational_functions}
    options["restrictions"] = [*map(str, scalars.restrictions)]
    return {"ring": write_assumptions(scalars) | {k: v for k, v in options.items() if v}}


def read_ring(section: Section) -> Ring:
    """The ring under the key `ring` of `section`, and ℚ if there is none."""
    document = section.get("ring", dict, {})
    with inside("ring"):
        stated = section.child(document)
        stated.allow([*ASSUMPTIONS, "radicals", "rational_functions", "restrictions"])
        return ring(
            radicals=stated.listed("radicals"),
            restrictions=stated.listed("restrictions"),
            rational_functions=stated.get("rational_functions", bool, False),
            **read_assumptions(stated),
        )
