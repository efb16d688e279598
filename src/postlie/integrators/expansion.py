"""One step of a scheme as a power series, on any post-Lie algebra."""

from collections.abc import Mapping
from functools import reduce
from operator import mul

from gmpy2 import mpq

from postlie.combinatorics.tree_numbers import symmetry
from postlie.errors import PostLieError, quoted
from postlie.free.free_pre_lie import FreePreLie
from postlie.hopf.enveloping import EnvelopingElement
from postlie.integrators.scheme import Path, Row, Scheme
from postlie.integrators.weights import TreeWeights
from postlie.lie.post_lie import require_post_lie_algebra
from postlie.linear.basis import keys_by_size
from postlie.linear.element import E, Element
from postlie.linear.growth import Growth
from postlie.linear.terms import combination, pruned
from postlie.scalars.factory import join
from postlie.series.arguments import exponent, in_lie_algebra, shared_order
from postlie.series.exponentials import exp
from postlie.series.lie_series import bch, dexp_inverse, inverse_magnus, magnus
from postlie.series.series import Series
from postlie.structures.algebra import AlgebraElement

_LieSeries = Series[AlgebraElement]


def field_series(scheme: Scheme, f: Element | Series, order: int | None) -> _LieSeries:
    """t f, or the series f, in a post-Lie algebra whose scalars hold the scheme's entries."""
    field = in_lie_algebra(exponent(f, shared_order(order, f)))
    g = require_post_lie_algebra(field.parent)
    return field.map(g.over(join(g.ring, scheme.ring)))


def step(scheme: Scheme, field: _LieSeries) -> Series[EnvelopingElement]:
    """Ψ(field), in U(g)."""
    return _product_of_exponentials(_exponents(scheme, field), field)


def modified_field(scheme: Scheme, field: _LieSeries) -> _LieSeries:
    """log∗ Ψ(field) = χ(log Ψ(field)), which stays within g."""
    return magnus(_logarithm(scheme, field))


def modifying_field(scheme: Scheme, field: _LieSeries) -> _LieSeries:
    """The series F with Ψ(F) = exp∗(field), that is with log Ψ(F) = θ(field)."""
    total = sum(scheme.total(scheme.update))
    try:
        inverse = field.parent.ring.divide(1, total)
    except PostLieError:
        hint = "; list it in the method's nonzero" if total else ""
        raise PostLieError(
            f"a modifying integrator needs weights with an invertible sum, "
            f"not {quoted(scheme.ring.format(total))}{hint}"
        ) from None
    theta, found = inverse_magnus(field), [field.parent.zero()]
    for order in range(1, field.order + 1):
        # At its own order, the next coefficient of F enters log Ψ(F) just times that sum.
        missing = theta[order] - _logarithm(scheme, Series(found, order=order))[order]
        found.append(inverse * missing)
    return Series(found)


def _logarithm(scheme: Scheme, field: _LieSeries) -> _LieSeries:
    return reduce(bch, _exponents(scheme, field) or [0 * field])


def _exponents(scheme: Scheme, field: _LieSeries) -> list[_LieSeries]:
    """Series in g whose exponentials multiply to Ψ(field)."""
    g = field.parent
    if type(g) is FreePreLie and g.names is None and field.order and _is_single_node(field):
        return [_b_series(scheme, g, field.order)]
    return exponents_by_definition(scheme, field)


def _is_single_node(field: _LieSeries) -> bool:
    return field == Series([0, *field[0].parent.generators()], order=field.order)


def _b_series(scheme: Scheme, g: FreePreLie, order: int) -> _LieSeries:
    """Σ ⟨Ψ, τ⟩/σ(τ) τ, from the elementary weights."""
    weights, convert = TreeWeights(scheme), g.ring.convert
    layers = (
        pruned({tree: convert(weights[tree] * mpq(1, symmetry((tree,)))) for tree in layer})
        for layer in keys_by_size(g, order)
    )
    return Series._of(g, layers)


def exponents_by_definition(scheme: Scheme, field: _LieSeries) -> list[_LieSeries]:
    """Solve Kᵢ = dexp⁻¹(U, Yᵢ ▷ field), and return the exponents of the update."""
    scheme = scheme.mapped(field.parent.ring, field.parent.ring.convert)
    stages = dict.fromkeys(range(len(scheme.stages)), 0 * field)
    for block in scheme.blocks() if field.order else []:
        # A stage depends on lower orders of the others only, so each round gains one order.
        growth = Growth(field.order)
        growth.watch({})
        for order in range(field.order if scheme.is_explicit(block) else 1, field.order + 1):
            known = field.truncate(order)
            stages |= {
                index: _stage(scheme.stages[index], scheme.commutators[index], stages, known)
                for index in block
            }
            growth.watch(max((stages[index]._layers[order] for index in block), key=len))
    return [_combined(row, stages, field, field.order) for row in scheme.update]


def _stage(
    path: Path, commutators: int, stages: Mapping[int, _LieSeries], field: _LieSeries
) -> _LieSeries:
    if not path:
        return field
    # The field has no constant term, so the last coefficient of what acts on it cannot matter.
    lower = field.truncate(field.order - 1)
    exponents = [_combined(row, stages, field, lower.order) for row in path]
    motion = _padded(_product_of_exponentials(exponents, lower))
    moved = (motion @ field).map(field.parent)
    if not commutators:
        return moved
    return dexp_inverse(_padded(exponents[-1]), moved, commutators=commutators)


def _padded(series: Series[E]) -> Series[E]:
    return Series(list(series), order=series.order + 1)


def _combined(
    row: Row, stages: Mapping[int, _LieSeries], field: _LieSeries, order: int
) -> _LieSeries:
    used = [(weight, stages[index]._layers) for index, weight in enumerate(row) if weight]
    layers = (combination(*((w, stage[n]) for w, stage in used)) for n in range(order + 1))
    return Series._of(field.parent, layers)


def _product_of_exponentials(
    exponents: list[_LieSeries], like: _LieSeries
) -> Series[EnvelopingElement]:
    return reduce(mul, (exp(x) for x in exponents or [0 * like]))
