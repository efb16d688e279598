"""Post-Lie and pre-Lie structures on matrices."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, product
from numbers import Integral
from typing import TypeAlias, TypedDict, Unpack

import attrs

from postlie import limits
from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import OperandError, PostLieError, located, quoted, require_integer
from postlie.framework.algebras.algebra import OperationTable
from postlie.framework.algebras.table import constants_in
from postlie.framework.algebras.table_entries import scalars_in
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import PRE_LIE
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.terms import Terms, scaled
from postlie.instances.tables import matrices as exact
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.syntax.names import read_names

_Operator: TypeAlias = Callable[[list[list[Scalar]]], object]
_Matrices: TypeAlias = Mapping[str, object] | Sequence[object]

_PROJECTIONS = {"qr": exact.skew_part, "lu": exact.strictly_lower_part}


class Structure(TypedDict, total=False):
    """The options of `from_matrices`, which `gl`, `sl` and `so` pass on."""

    splitting: str | None
    rota_baxter: _Operator | None
    weight: object
    ring: Ring


def from_matrices(
    matrices: _Matrices,
    *,
    splitting: str | None = None,
    rota_baxter: _Operator | None = None,
    weight: object = 1,
    ring: Ring = QQ,
) -> MatrixAlgebra:
    """The Lie algebra that the given matrices span, by name or as a list named e1, e2, ….

    The scalars are `ring` with the square roots that occur. The product is zero, unless one of
    these gives x▷y = [Rx, y]:

    - `splitting="qr"` or `"lu"`: R is minus the projection on the skew, or on the strictly
      lower, matrices along the upper triangular ones.
    - `rota_baxter=R`: a linear function from rows to rows. The bracket is then `weight` times
      the commutator. `verify` tells whether the result is post-Lie.

    The result has R as its method `operator`, and its `weight`.

    >>> from_matrices({"a": [[1, 0], [0, 0]], "b": [[0, 1], [0, 0]]})("[a, b]")
    b
    """
    return _lie_structure(_read_span(matrices, ring), splitting, rota_baxter, weight)


def gl(n: int, **structure: Unpack[Structure]) -> MatrixAlgebra:
    """All n × n matrices, with the basis E11, E12, …. The options are those of `from_matrices`.

    >>> g = gl(2, splitting="qr")
    >>> g("E21 |> E11")
    -E12 - E21
    """
    return _classical("gl", n, _units(n), **structure)


def sl(n: int, **structure: Unpack[Structure]) -> MatrixAlgebra:
    """The traceless matrices, with the basis Eij for i ≠ j, then Hi = Eii − E(i+1)(i+1).

    >>> sl(2)("[E12, E21]")
    H1
    """
    basis = {name: unit for name, unit in _units(n).items() if all(i != j for i, j in unit)}
    basis |= {f"H{i + 1}": {(i, i): 1, (i + 1, i + 1): -1} for i in range(n - 1)}
    return _classical("sl", n, basis, **structure)


def so(n: int, **structure: Unpack[Structure]) -> MatrixAlgebra:
    """The skew matrices, with the basis Aij = Eij − Eji for i < j.

    >>> so(3)("[A12, A23]")
    A13
    """
    places = combinations(_indices(n), 2)
    basis = {_name("A", i, j, n): {(i, j): 1, (j, i): -1} for i, j in places}
    return _classical("so", n, basis, **structure)


def matrix_pre_lie(matrices: int | _Matrices, *, ring: Ring = QQ) -> MatrixAlgebra:
    """An associative algebra as a pre-Lie algebra: x▷y = xy, and the bracket is zero.

    Give n for all n × n matrices, or a basis as for `from_matrices`.

    >>> matrix_pre_lie(2)("E12 |> E21")
    E11
    """
    if isinstance(matrices, Integral):
        n = len(_indices(matrices))
        space = matrix_span(n, _units(n), ring, f"mat({n})")
    else:
        space = _read_span(matrices, ring)
    products = _tabulated(space, space._matrices, exact.matrix_product, "the product {} {}")
    return attrs.evolve(space, constants=constants_in({"product": products}), variety=PRE_LIE)


def _indices(order: object) -> range:
    n = require_integer(order, "the order of the matrices", minimum=1)
    limits.enforce("dimension", n * (n - 1) // 2, "the dimension, or a lower bound for it,")
    return range(n)


def _name(letter: str, i: int, j: int, n: int) -> str:
    return f"{letter}{i + 1}{'_' if n > 9 else ''}{j + 1}"


def _units(n: int) -> dict[str, Terms]:
    return {_name("E", i, j, n): {(i, j): 1} for i, j in product(_indices(n), repeat=2)}


def _classical(
    family: str,
    n: int,
    basis: dict[str, Terms],
    *,
    splitting: str | None = None,
    rota_baxter: _Operator | None = None,
    weight: object = 1,
    ring: Ring = QQ,
) -> MatrixAlgebra:
    name = f"{family}{n}" + (f"-{splitting}".lower() if splitting else "")
    return _lie_structure(matrix_span(n, basis, ring, name), splitting, rota_baxter, weight)


def _read_span(matrices: object, ring: Ring) -> MatrixAlgebra:
    if isinstance(matrices, list | tuple):
        matrices = {f"e{number}": rows for number, rows in enumerate(matrices, start=1)}
    if not isinstance(matrices, Mapping) or not matrices:
        raise OperandError(f"expected a list or a dictionary of matrices, not {quoted(matrices)}")
    entries = scalars_in(c for rows in matrices.values() for c in exact.entries_of(rows))
    roots = factory.smallest_ring(entries, parameters=require_ring(ring).parameters).radicals
    ring = factory.join(ring, factory.ring(radicals=roots))
    order, basis = None, {}
    for name, rows in zip(read_names(list(matrices), "the basis"), matrices.values(), strict=True):
        with located(f"matrix {name}"):
            order, basis[name] = exact.read_matrix(rows, ring, order)
    return matrix_span(order or 0, basis, ring, None)


def matrix_span(order: int, basis: dict[str, Terms], ring: Ring, name: str | None) -> MatrixAlgebra:
    entries = tuple(frozenset(matrix.items()) for matrix in basis.values())
    return MatrixAlgebra(
        tuple(basis), ring=require_ring(ring), name=name, order=order, matrix_entries=entries
    )._independent()


def _tabulated(
    space: MatrixAlgebra,
    left: Mapping[str, Terms],
    operation: Callable[[Terms, Terms], Terms],
    wording: str,
) -> OperationTable:
    return {
        (a, b): space._coordinates(value, wording.format(a, b))
        for a, b in product(space.names, repeat=2)
        if (value := operation(left[a], space._matrices[b]))
    }


def _lie_structure(
    space: MatrixAlgebra,
    splitting: str | None,
    rota_baxter: _Operator | None,
    weight: object,
) -> MatrixAlgebra:
    factor = space.ring.convert(weight)
    if splitting is not None and rota_baxter is not None:
        raise PostLieError("give a splitting or a Rota–Baxter operator, not both")
    if rota_baxter is None and factor != 1:
        raise PostLieError("a weight needs a Rota–Baxter operator")
    brackets = _tabulated(space, space._matrices, exact.commutator, "the commutator [{}, {}]")
    if splitting is not None:
        images = _splitting_images(space, splitting)
    elif rota_baxter is not None:
        images = _operator_images(space, rota_baxter)
    else:
        images = {name: {} for name in space.names}
    products = _tabulated(space, images, exact.commutator, "the product {} ▷ {}")
    brackets = {pair: scaled(terms, factor) for pair, terms in brackets.items()}
    g = attrs.evolve(space, constants=constants_in({"bracket": brackets, "product": products}))
    if splitting is None and rota_baxter is None:
        return attrs.evolve(g, variety=LIE)
    # An operator may give a product and yet leave the span.
    with suppress(PostLieError):
        return g.with_operator({x: space._coordinates(Rx, x) for x, Rx in images.items()}, factor)
    return g


def _splitting_images(space: MatrixAlgebra, splitting: str) -> dict[str, Terms]:
    projection = _PROJECTIONS.get(str(splitting).lower())
    if projection is None:
        raise PostLieError(f"unknown splitting {quoted(splitting)}; there are 'qr' and 'lu'")
    images = {name: scaled(projection(matrix), -1) for name, matrix in space._matrices.items()}
    for name, image in images.items():
        space._coordinates(image, f"the {splitting.upper()} projection of {name}")
    return images


def _operator_images(space: MatrixAlgebra, operator: _Operator) -> dict[str, Terms]:
    if not callable(operator):
        raise OperandError(f"rota_baxter must be a function of a matrix, not {quoted(operator)}")
    return {
        name: exact.read_matrix(operator(space.to_matrix(name)), space.ring, space.order)[1]
        for name in space.names
    }
