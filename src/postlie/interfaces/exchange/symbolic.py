"""Scalars, matrices and polynomial fields from and to SymPy."""

from typing import TYPE_CHECKING

from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.errors import OperandError, quoted
from postlie.flows.series.series import Series
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.linear.element import Element
from postlie.instances.geometry.euclidean import VectorFields, vector_fields
from postlie.instances.geometry.functions import Functions, sympy_terms
from postlie.instances.geometry.symbolic import SymbolicParts, function_to_sympy, read_parts
from postlie.instances.tables.matrix_algebra import MatrixAlgebra

if TYPE_CHECKING:
    from sympy import Expr, Matrix, Symbol


def to_sympy(value: object) -> "Expr | Matrix":
    """A scalar as a SymPy expression; rows, or an element of a matrix algebra, as a `Matrix`.

    A flat list is a column, and so is a polynomial field. Each parameter or coordinate becomes
    a plain `Symbol` of its name. A series of these is the sum of its known terms.

    >>> from postlie import gl
    >>> to_sympy(gl(2)("E12/2 - E21"))
    Matrix([
    [ 0, 1/2],
    [-1,   0]])
    """
    from sympy import Matrix, Symbol

    if isinstance(value, Series):
        t, (first, *others) = Symbol(value.variable), map(to_sympy, value)
        return sum((t**n * x for n, x in enumerate(others, 1)), first)
    if isinstance(value, Element) and isinstance(value.parent, Functions):
        return function_to_sympy(value, [*map(Symbol, value.parent.coordinates)])
    if isinstance(value, Element) and isinstance(value.parent, VectorFields):
        return Matrix(read_parts([value], None).fields[0])
    if isinstance(value, Element):
        g = value.parent.origin_parent if isinstance(value.parent, HopfAlgebra) else value.parent
        if not isinstance(g, MatrixAlgebra):
            raise OperandError(
                f"an element of {value.parent} is not a matrix; convert the values of its terms()"
            )
        value = g.to_matrix(value)
    if not isinstance(value, list | tuple):
        return _expression(value)
    rows = [row if isinstance(row, list | tuple) else [row] for row in value]
    if len({len(row) for row in rows}) > 1:
        raise OperandError("the rows of a matrix must have one length")
    return Matrix([[_expression(entry) for entry in row] for row in rows])


def _expression(scalar: object) -> "Expr":
    ring = scalar.ring if isinstance(scalar, Irrational) else QQ
    return ring.to_sympy(ring.convert(scalar))


def from_sympy(
    value: "Expr | Matrix | list[Expr]", variables: object = None
) -> Scalar | list[list[Scalar]] | Element:
    """A SymPy expression as a scalar, or a `Matrix` as rows, in the smallest ring that holds it.

    Its symbols become parameters, in alphabetical order. For a ring that you have, call that.
    With `variables`, a list of polynomials in them is a field of `vector_fields`.

    >>> import sympy
    >>> from_sympy(sympy.Symbol("k") / sympy.sqrt(2)).ring
    QQ(sqrt(2))[k]
    """
    from sympy import Expr, MatrixBase

    if variables is not None:
        return _polynomial_field(read_parts([value], variables))
    if not isinstance(value, Expr | MatrixBase):
        raise OperandError(f"expected a SymPy expression or matrix, not {quoted(value)}")
    is_matrix = isinstance(value, MatrixBase)
    rows = value.tolist() if is_matrix else [[value]]
    entries = [entry for row in rows for entry in row]
    ring = smallest_ring(entries, parameters=_parameters(value.free_symbols))
    scalars = [[ring(entry) for entry in row] for row in rows]
    return scalars if is_matrix else scalars[0][0]


def _polynomial_field(parts: SymbolicParts) -> Element:
    (field,), names = parts.fields, [x.name for x in parts.variables]
    coefficients = [c for x in field for c in sympy_terms(x, names).values()]
    ring = smallest_ring(coefficients, parameters=_parameters(parts.symbols() - {*parts.variables}))
    return vector_fields(names, ring=ring).from_components(field)


def _parameters(symbols: "set[Symbol]") -> list[str]:
    names = sorted(str(symbol.name) for symbol in symbols)
    for symbol in symbols:
        if not symbol.is_commutative:
            raise OperandError(f"the symbol {quoted(symbol)} does not commute, and scalars do")
        if names.count(symbol.name) > 1:
            raise OperandError(f"two different symbols have the name {quoted(symbol.name)}")
    return names
