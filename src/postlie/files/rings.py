"""The section `[ring]`, which states the scalars exactly. Its keys are those of `ring`."""

from postlie.files.section import Document, Section, inside
from postlie.files.typed_text import nonzero_polynomial, refuse_unclear_quotients
from postlie.scalars.factory import ring
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring

#: The keys that a table may also have by itself, to leave the rest to its entries.
ASSUMPTIONS = ("parameters", "equations", "nonzero")


def write_assumptions(scalars: Ring, imaginary_unit: str = "I") -> Document:
    equations, nonzero = (
        [scalars.format(p, imaginary_unit=imaginary_unit) for p in polynomials]
        for polynomials in (scalars.equations, scalars.nonzero)
    )
    values = list(scalars.parameters), equations, nonzero
    return {key: value for key, value in zip(ASSUMPTIONS, values, strict=True) if value}


def read_assumptions(section: Section) -> Document:
    """Arguments for `ring` or `from_table`."""
    parameters = section.names("parameters") if "parameters" in section else ()
    conditions = {key: section.listed(key) for key in ("equations", "nonzero")}
    for key, texts in conditions.items():
        with inside(key):
            refuse_unclear_quotients(texts, parameters)
    nonzero = list(map(nonzero_polynomial, conditions["nonzero"]))
    return {"parameters": parameters, "equations": conditions["equations"], "nonzero": nonzero}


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
