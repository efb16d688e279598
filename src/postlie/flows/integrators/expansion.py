"""One step of a scheme as a power series, on any post-Lie algebra."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from operator import mul

from gmpy2 import mpq

from postlie.arithmetic.combinatorics.trees import symmetry
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.integrators.scheme import Exponentials, Scheme, StageRow
from postlie.flows.integrators.tableau import Tableau, dot
from postlie.flows.integrators.weights import TreeWeights
from postlie.flows.series.exponentials import exp
from postlie.flows.series.lie_series import (
    dexp_inverse,
    exponent,
    in_lie_algebra,
    inverse_magnus,
    log_product,
    magnus,
    shared_order,
)
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.enveloping import EnvelopingElement
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.element import E, Element
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import combination, pruned
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.geometry.symbolic import is_listed

_LieSeries = Series[AlgebraElement]


#: Gives series in g whose exponentials multiply to Ψ(field).
_StepExponents = Callable[[_LieSeries], list[_LieSeries]]


def field_series(ring: Ring, f: Element | Series, order: int | None) -> _LieSeries:
    """t f, or the series f, in a post-Lie algebra whose scalars hold those of the ring."""
    if is_listed(f):
        raise OperandError(
            "this takes an element of an algebra; for a list of SymPy expressions, "
            "use modified_equation or modifying_equation"
        )
    field = in_lie_algebra(exponent(f, shared_order(order, f)))
    g = require_post_lie_algebra(field.parent)
    return field.map(g.over(join(g.ring, ring)))


def step(exponents: _StepExponents, field: _LieSeries) -> Series[EnvelopingElement]:
    """Ψ(field), in U(g)."""
    return _product_of_exponentials(exponents(field), field)


def modified_field(exponents: _StepExponents, field: _LieSeries) -> _LieSeries:
    """log∗ Ψ(field) = χ(log Ψ(field)), which stays within g."""
    return magnus(_logarithm(exponents, field))


def modifying_field(exponents: _StepExponents, tableau: Tableau, field: _LieSeries) -> _LieSeries:
    """The series F with Ψ(F) = exp∗(field), that is with log Ψ(F) = θ(field)."""
    total = dot(tableau.b[""], tableau.one)
    try:
        inverse = field.parent.ring.divide(1, total)
    except PostLieError:
        hint = "; list it in the method's nonzero" if total else ""
        raise PostLieError(
            f"a modifying integrator needs weights with an invertible sum, "
            f"not {quoted(tableau.ring.format(total))}{hint}"
        ) from None
    theta, found = inverse_magnus(field), [field.parent.zero()]
    for order in range(1, field.order + 1):
        # At its own order, the next coefficient of F enters log Ψ(F) just times that sum.
        missing = theta[order] - _logarithm(exponents, Series(found, order=order))[order]
        found.append(inverse * missing)
    return Series(found)


def _logarithm(exponents: _StepExponents, field: _LieSeries) -> _LieSeries:
    return log_product(exponents(field) or [0 * field])


def are_generators(fields: Sequence[_LieSeries], names: tuple[str, ...] | None) -> bool:
    """Whether they are t times the generators of the free pre-Lie algebra on these names."""
    g, order = fields[0].parent, fields[0].order
    if type(g) is not FreePreLie or g.names != names or g.is_weighted or not order:
        return False
    return list(fields) == [Series([0, x], order=order) for x in g.generators()]


def b_series(tableau: Tableau, like: _LieSeries) -> _LieSeries:
    """Σ ⟨Ψ, τ⟩/σ(τ) τ, from the elementary weights, in the algebra and to the order of `like`."""
    g, weights = like.parent, TreeWeights(tableau)
    layers = (
        pruned({tree: g.ring.convert(weights[tree] * mpq(1, symmetry((tree,)))) for tree in layer})
        for layer in keys_by_size(g, like.order)
    )
    return Series._of(g, layers)


def exponents_by_definition(scheme: Scheme, *fields: _LieSeries) -> list[_LieSeries]:
    """Solve Kᵢ = dexp⁻¹(U, Yᵢ ▷ field), and return the exponents of the update.

    If there are several fields, the stages take them in turn.
    """
    field = fields[0]
    scheme = scheme.mapped(field.parent.ring, field.parent.ring.convert)
    stages = dict.fromkeys(range(len(scheme.stages)), 0 * field)
    for block in scheme.blocks() if field.order else []:
        # A stage depends on lower orders of the others only, so each round gains one order.
        growth = Growth(field.order)
        growth.watch({})
        for order in range(field.order if scheme.is_explicit(block) else 1, field.order + 1):
            known = [each.truncate(order) for each in fields]
            stages |= {
                i: _stage(scheme.stages[i], scheme.commutators[i], stages, known[i % len(known)])
                for i in block
            }
            growth.watch(max((stages[index]._layers[order] for index in block), key=len))
    return [_combined(row, stages, field, field.order) for row in scheme.update]


def _stage(
    path: Exponentials, commutators: int, stages: Mapping[int, _LieSeries], field: _LieSeries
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
    row: StageRow, stages: Mapping[int, _LieSeries], field: _LieSeries, order: int
) -> _LieSeries:
    used = [(weight, stages[index]._layers) for index, weight in enumerate(row) if weight]
    layers = (combination(*((w, stage[n]) for w, stage in used)) for n in range(order + 1))
    return Series._of(field.parent, layers)


def _product_of_exponentials(
    exponents: list[_LieSeries], like: _LieSeries
) -> Series[EnvelopingElement]:
    return reduce(mul, (exp(x) for x in exponents or [0 * like]))
