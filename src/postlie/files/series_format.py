"""The kinds of file that hold a series, or the dual Hopf algebra of forests."""

from postlie.errors import ParseError
from postlie.files.element_format import read_value, write_value
from postlie.files.kinds import document_of, read_embedded, reader, writer
from postlie.files.section import Document, Section, inside
from postlie.free.dual_forests import DualForests
from postlie.free.forests import Forests
from postlie.hopf.models import default_model
from postlie.lie.lie import LieAlgebra
from postlie.linear.module import Module
from postlie.series.series import Series, require_order


@writer(Series)
def _write_series(series: Series) -> Document:
    parent = document_of(series.parent)
    values = list(map(write_value, series))
    return {"kind": "series", "order": series.order, "coefficients": values, "parent": parent}


@reader("series", keys=["order", "coefficients", "parent"])
def _read_series(section: Section) -> Series:
    order, values = require_order(section.get("order", int)), section.get("coefficients", list)
    # A lost line must neither shift the powers of t nor count as zero.
    if len(values) != order + 1:
        raise ParseError(
            f"a series of order {order} has {order + 1} coefficients, from the constant term on, "
            f"but there are {len(values)}"
        )
    parent, coefficients = read_embedded(section, "parent", Module), []
    for power, value in enumerate(values):
        with inside(f"the coefficient of t^{power}"):
            coefficients.append(read_value(section, parent, value))
    return Series(coefficients)


@writer(DualForests)
def _write_dual(algebra: DualForests) -> Document:
    return {"kind": "dual-algebra", "algebra": document_of(algebra.enveloping_algebra.lie_algebra)}


@reader("dual-algebra", keys=["algebra"])
def _read_dual(section: Section) -> DualForests:
    g = read_embedded(section, "algebra", LieAlgebra)
    if not isinstance(forests := default_model(g), Forests):
        raise ParseError(f"a dual algebra needs an algebra of trees, not {g}")
    return forests.dual_algebra()
