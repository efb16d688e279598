"""Structure constants as arrays: `c[i, j, k]` is the coefficient of eₖ in the value on (eᵢ, eⱼ)."""

from collections.abc import Iterable, Mapping
from itertools import product as pairs_of
from typing import Any

from postlie import limits
from postlie.errors import OperandError, PostLieError, quoted
from postlie.extras import require
from postlie.instances.table import Table, from_table
from postlie.lie.lie import LieAlgebra, require_lie_algebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.terms import Pair, Terms
from postlie.scalars.ring import Irrational, exported
from postlie.syntax.names import read_names


def from_structure_constants(
    bracket: Any = None,
    product: Any = None,
    *,
    basis: str | Iterable[str] | None = None,
    **options: Any,
) -> Table:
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


def _cube(array: Any, operation: str) -> list[Any]:
    if getattr(getattr(array, "dtype", None), "kind", "") in ("f", "c"):
        raise OperandError(
            f"the {operation} is an array of floating-point numbers, which are not exact; "
            "build it with dtype=int, or with dtype=object for fractions"
        )
    if shape := getattr(array, "shape", ()):
        _refuse_huge(max(shape))
    cube = array.tolist() if hasattr(array, "tolist") else array
    layer = [cube]
    for _ in range(3):
        layer = [part.tolist() if hasattr(part, "tolist") else part for part in layer]
        if not all(isinstance(part, list | tuple) and len(part) == len(cube) for part in layer):
            raise OperandError(f"the {operation} must be an array of shape (n, n, n)")
        _refuse_huge(len(cube))
        layer = [item for part in layer for item in part]
    n = len(cube)
    return [[layer[(i * n + j) * n : (i * n + j + 1) * n] for j in range(n)] for i in range(n)]


def _refuse_huge(dimension: int) -> None:
    limits.enforce("terms", dimension**3, "the number of structure constants")


def _entries(cube: list[Any], names: tuple[str, ...]) -> dict[Pair, dict[str, Any]]:
    return {
        (a, b): {name: c for name, c in zip(names, row, strict=True) if type(c) is not int or c}
        for a, plane in zip(names, cube, strict=True)
        for b, row in zip(names, plane, strict=True)
    }


def to_structure_constants(algebra: LieAlgebra, *, exact: bool = False) -> tuple[Any, Any]:
    """The NumPy arrays `(bracket, product)`, in the order of the basis.

    They hold 64-bit integers, and any other constant is refused. With `exact` they hold the
    algebra's own scalars, as objects. A Lie algebra's product is zero.
    """
    g = require_lie_algebra(algebra)
    if g.dimension is None:
        raise OperandError(f"{g} has infinite dimension, so no array holds its constants")
    _refuse_huge(g.dimension)
    product = g._product_memo if isinstance(g, PostLieAlgebra) else None
    return _array(g, g._bracket_memo, exact), _array(g, product, exact)


def _array(g: LieAlgebra, values: Mapping[Pair, Terms] | None, exact: bool) -> Any:
    numpy = require("numpy", "numerical")
    places = {key: place for place, key in enumerate(g._finite_keys)}
    shape = (len(places),) * 3
    array = numpy.full(shape, exported(0), object) if exact else numpy.zeros(shape, numpy.int64)
    if values is not None:
        for a, b in pairs_of(places, repeat=2):
            for key, c in values[a, b].items():
                array[places[a], places[b], places[key]] = exported(c) if exact else _integer(c)
    return array


def _integer(constant: Any) -> int:
    if isinstance(constant, Irrational) or constant.denominator != 1 or abs(constant) >= 2**63:
        raise PostLieError(
            f"the structure constant {quoted(str(exported(constant)))} is not a 64-bit integer; "
            "pass exact=True for arrays of exact scalars"
        )
    return int(constant)
