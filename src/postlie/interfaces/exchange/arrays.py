"""Structure constants as arrays: `c[i, j, k]` is the coefficient of eₖ in the value on (eᵢ, eⱼ)."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Scalar, exported
from postlie.errors import OperandError, PostLieError, quoted
from postlie.extras import require
from postlie.flows.integrators.entries import Scalars
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.linear.terms import Pair
from postlie.instances.tables.table import PostLieTable, from_table
from postlie.syntax.names import read_names

if TYPE_CHECKING:
    from numpy import ndarray

_ARITIES = {"bracket": 2, "product": 2}
_Cube = list[list[list[object]]]


class TableOptions(Scalars, total=False):
    name: str | None
    description: str | None


def from_structure_constants(
    bracket: object = None,
    product: object = None,
    *,
    basis: str | Iterable[str] | None = None,
    **options: Unpack[TableOptions],
) -> PostLieTable:
    """The algebra with [eᵢ, eⱼ] = Σ bracket[i, j, k] eₖ and eᵢ ▷ eⱼ = Σ product[i, j, k] eₖ.

    Each is an n × n × n array or nested list of exact numbers; a missing one is zero. An array
    gives both orders of a pair, so neither is filled in. The basis is e1, e2, … unless named.
    The other options are those of `from_table`.

    >>> from_structure_constants([[[0, 0], [0, 1]], [[0, -1], [0, 0]]])("[e1, e2]")
    e2
    """
    if bracket is None and product is None:
        raise OperandError("give the structure constants of a bracket, of a product, or of both")
    cubes = {
        operation: _cube(array, operation)
        for operation, array in (("bracket", bracket), ("product", product))
        if array is not None
    }
    dimension = len(next(iter(cubes.values())))
    numbered = [f"e{number + 1}" for number in range(dimension)]
    names = read_names(numbered if basis is None else basis, "the basis")
    for operation, cube in cubes.items():
        if len(cube) != len(names):
            raise PostLieError(
                f"the {operation} has dimension {len(cube)}, and the basis {len(names)} elements"
            )
    tables = {operation: _entries(cube, names) for operation, cube in cubes.items()}
    return from_table(names, tables.get("bracket"), tables.get("product"), **options)


def _cube(array: object, operation: str) -> _Cube:
    if getattr(getattr(array, "dtype", None), "kind", "") in ("f", "c"):
        raise OperandError(
            f"the {operation} is an array of floating-point numbers, which are not exact; "
            "build it with dtype=int, or with dtype=object for fractions"
        )
    if shape := getattr(array, "shape", ()):
        _refuse_huge(max(shape))
    n = len(top) if isinstance(top := _as_lists(array), list | tuple) else 0
    _refuse_huge(n)

    def parts(value: object) -> list[object]:
        if not isinstance(value := _as_lists(value), list | tuple) or len(value) != n:
            raise OperandError(f"the {operation} must be an array of shape (n, n, n)")
        return list(value)

    return [[parts(row) for row in parts(plane)] for plane in parts(top)]


def _as_lists(value: object) -> object:
    return value.tolist() if hasattr(value, "tolist") else value


def _refuse_huge(dimension: int) -> None:
    limits.enforce("terms", dimension**3, "the number of structure constants")


def _entries(cube: _Cube, names: tuple[str, ...]) -> dict[Pair, dict[str, object]]:
    return {
        (a, b): {name: c for name, c in zip(names, row, strict=True) if type(c) is not int or c}
        for a, plane in zip(names, cube, strict=True)
        for b, row in zip(names, plane, strict=True)
    }


def to_structure_constants(algebra: Algebra, *, exact: bool = False) -> tuple["ndarray", "ndarray"]:
    """The NumPy arrays `(bracket, product)`, in the order of the basis.

    They hold 64-bit integers, and any other constant is refused. With `exact` they hold the
    algebra's own scalars, as objects. If the variety lacks one of the two operations, that array
    is zero. A variety with any other operation is refused.

    >>> import postlie as pl
    >>> to_structure_constants(pl.lie_algebra("r2"))[0][0].tolist()
    [[0, 0], [0, 1]]
    """
    g = require_algebra(algebra)
    if any(_ARITIES.get(name) != arity for name, arity in g.arities.items()):
        raise OperandError(
            f"the two arrays are for a bracket and a product, but {g} has the operations "
            f"{', '.join(g.arities)}"
        )
    if g.dimension is None:
        raise OperandError(f"{g} has infinite dimension, so no array holds its constants")
    _refuse_huge(g.dimension)
    return _array(g, "bracket", exact), _array(g, "product", exact)


def _array(g: Algebra, operation: str, exact: bool) -> "ndarray":
    numpy = require("numpy", "numerical")
    places = {key: place for place, key in enumerate(g.finite_keys)}
    shape = (len(places),) * 3
    array: ndarray = (
        numpy.full(shape, exported(0), object) if exact else numpy.zeros(shape, numpy.int64)
    )
    entries = g.nonzero_entries(operation) if operation in g.arities else {}
    for (a, b), terms in entries.items():
        for key, c in terms.items():
            array[places[a], places[b], places[key]] = exported(c) if exact else _integer(c)
    return array


def _integer(constant: Scalar) -> int:
    if isinstance(constant, Irrational) or constant.denominator != 1 or abs(constant) >= 2**63:
        raise PostLieError(
            f"the structure constant {quoted(str(exported(constant)))} is not a 64-bit integer; "
            "pass exact=True for arrays of exact scalars"
        )
    return int(constant)
