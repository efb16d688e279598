"""Series that lie in g: dexp, the Magnus expansions, Baker–Campbell–Hausdorff and Zassenhaus.

Each solves a differential equation within g, so U(g) is never built. The logarithms in U(g)
are an independent route to the same series.
"""

from collections.abc import Callable, Iterable, Sequence

from gmpy2 import mpq

from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.flows.series.layers import Bilinear, Layers, common_parent, derivative, with_axioms
from postlie.flows.series.lyndon_bch import bch_of_letters
from postlie.flows.series.operators import (
    OperatorSeries,
    TaylorCoefficients,
    applied,
    dexp_inverse_weight,
    dexp_weight,
    exp_weight,
    negative_exp_weight,
)
from postlie.flows.series.series import Series, require_order
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.hopf.words import Words
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.element import E, Element, Parent
from postlie.framework.linear.terms import Terms, combination, scaled


def dexp(
    u: Element | Series, v: Element | Series, order: int | None = None, *, double: bool = False
) -> Series[AlgebraElement]:
    """dexp_u(v) = v − [u,v]/2 + [u,[u,v]]/6 − …, so that exp(u)′ = exp(u) dexp_u(u′).

    An element `u` stands for t u, and an element `v` is constant. With `double` the bracket is
    ⟦·,·⟧, which belongs to exp∗.

    >>> import postlie as pl
    >>> dexp(*pl.FreeLie("u v").generators(), 1)
    v + t (-1/2 [u, v]) + O(t^2)
    """
    return _in_ad(dexp_weight, u, v, order, double)


def dexp_inverse(
    u: Element | Series,
    v: Element | Series,
    order: int | None = None,
    *,
    double: bool = False,
    commutators: int | None = None,
) -> Series[AlgebraElement]:
    """dexp⁻¹_u(v) = v + [u,v]/2 + [u,[u,v]]/12 − …, the inverse of `dexp` in v.

    With `commutators`, terms with more nested brackets than that are left out.

    >>> import postlie as pl
    >>> dexp_inverse(*pl.FreeLie(["u", "v"]).generators(), 2)
    v + t (1/2 [u, v]) + t^2 (1/12 [u, [u, v]]) + O(t^3)
    """
    if commutators is None:
        return _in_ad(dexp_inverse_weight, u, v, order, double)
    most = require_integer(commutators, "the number of commutators")
    return _in_ad(lambda k: dexp_inverse_weight(k) if k <= most else 0, u, v, order, double)


def inverse_magnus(x: Element | Series, order: int | None = None) -> Series[AlgebraElement]:
    """θ, the series in g with exp∗(tx) = exp(θ). It takes a series as `exp` does.

    It solves θ′ = dexp⁻¹_θ(exp(θ) ▷ x), in which exp(θ) ▷ x = Σ tⁿ x▷(…▷(x▷x))/n!.

    >>> import postlie as pl
    >>> inverse_magnus(pl.FreePostLie(["f"])("f"), 3)[3]
    1/6 f[f[]f[]] + 1/6 f[f[f[]]] + 1/12 [f[], f[f[]]]
    """
    series = in_lie_algebra(exponent(x, shared_order(order, x)))
    g, field = require_post_lie_algebra(series.parent), series._layers
    velocity = applied(g.act_terms, field, exp_weight, _velocity(g.double_bracket_terms, field))
    return Series._of(g, _exponent_with(g.bracket_terms, velocity))


def magnus(x: Element | Series, order: int | None = None) -> Series[AlgebraElement]:
    """χ, the post-Lie Magnus expansion: exp(tx) = exp∗(χ). It takes a series as `exp` does.

    It solves χ′ = dexp∗⁻¹_χ(exp∗(−χ) ▷ x), where dexp∗ has the double bracket.

    >>> import postlie as pl
    >>> magnus(pl.FreePreLie()("[]"), 3)
    t [] + t^2 (-1/2 [[]]) + t^3 (1/3 [[[]]] + 1/12 [[][]]) + O(t^4)
    """
    series = in_lie_algebra(exponent(x, shared_order(order, x)))
    g = require_post_lie_algebra(series.parent)

    def moved_back(chi: Layers) -> Callable[[Terms], Terms]:
        return OperatorSeries(g.act_terms, chi, negative_exp_weight, series.order - 1).next

    velocity = _velocity(g.bracket_terms, series._layers)
    return Series._of(g, _exponent_with(g.double_bracket_terms, velocity, moved_back))


def bch(
    x: Element | Series, y: Element | Series, order: int | None = None, *, double: bool = False
) -> Series[AlgebraElement]:
    """The series Z in g with exp(tx) exp(ty) = exp(Z). It takes series as `exp` does.

    With `double` the bracket is ⟦·,·⟧, and exp∗(tx) ∗ exp∗(ty) = exp∗(Z).

    >>> import postlie as pl
    >>> bch(*pl.FreeLie(["x", "y"]).generators(), 2)
    t (x + y) + t^2 (1/2 [x, y]) + O(t^3)
    """
    return log_product([x, y], order, double=double)


def log_product(
    exponents: Sequence[Element | Series], order: int | None = None, *, double: bool = False
) -> Series[AlgebraElement]:
    """The series Z in g with exp(tx₁) ⋯ exp(txₙ) = exp(Z): `bch` for any number of factors.

    >>> import postlie as pl
    >>> x, y = pl.FreeLie(["x", "y"]).generators()
    >>> log_product([x, y, -x, -y], 3)
    t^2 [x, y] + t^3 (1/2 [x, [x, y]] - 1/2 [[x, y], y]) + O(t^4)
    """
    first, *others = lie_exponents(exponents, order, double)
    bracket = _bracket_of(first.parent, double)
    if not others:
        return first
    is_pair = len(others) == 1 and not double
    if is_pair and (found := bch_of_letters(first.parent, first._layers, others[0]._layers)):
        return Series._of(first.parent, found)
    velocity = _velocity(bracket, first._layers)
    for factor in others:
        moved = applied(bracket, factor._layers, negative_exp_weight, velocity)
        velocity = _sum(moved, _velocity(bracket, factor._layers), 1)
    return Series._of(first.parent, _exponent_with(bracket, velocity))


def zassenhaus(
    x: Element | Series, y: Element | Series, order: int | None = None, *, double: bool = False
) -> Series[AlgebraElement]:
    """The series Σ tⁿCₙ with exp(tx + ty) = exp(tx) exp(ty) exp(t²C₂) exp(t³C₃) ⋯.

    Each term has an exponential of its own, and C₁ = 0. It takes what `bch` takes.

    >>> import postlie as pl
    >>> zassenhaus(*pl.FreeLie(["x", "y"]).generators(), 3)
    t^2 (-1/2 [x, y]) + t^3 (1/6 [x, [x, y]] - 1/3 [[x, y], y]) + O(t^4)
    """
    left, right = lie_exponents([x, y], order, double)
    bracket = _bracket_of(left.parent, double)

    def opposite(u: Terms, v: Terms) -> Terms:
        return bracket(v, u)

    def without(u: Layers, velocity: Layers) -> list[Terms]:
        """R′R⁻¹ for R = exp(−U) S, given S′S⁻¹."""
        return applied(bracket, u, negative_exp_weight, _sum(velocity, _velocity(opposite, u), -1))

    rest = without(
        right._layers, without(left._layers, _velocity(opposite, (left + right)._layers))
    )
    found: list[Terms] = [{}]
    for n in range(1, left.order + 1):
        found.append(scaled(rest[n - 1], mpq(1, n)))
        rest = without([found[n] if k == n else {} for k in range(left.order + 1)], rest)
    return Series._of(left.parent, found)


def lie_exponents(
    values: Sequence[Element | Series], order: int | None, double: bool = True
) -> list[Series[AlgebraElement]]:
    """Series without constant term, in one Lie algebra and to one order."""
    if not isinstance(values, list | tuple) or not values:
        raise OperandError(f"expected a list of one or more elements, not {quoted(values)}")
    order = shared_order(order, *values)
    _require_double_for_star_algebra(double, *values)
    series = [in_lie_algebra(exponent(value, order)) for value in values]
    g = common_parent(*(each.parent for each in series))
    return [each.map(g) for each in series]


def _sum(left: Layers, right: Layers, sign: int) -> list[Terms]:
    return [combination((1, x), (sign, y)) for x, y in zip(left, right, strict=True)]


def exponent_with_left_velocity(
    velocity: Series[AlgebraElement], *, double: bool
) -> Series[AlgebraElement]:
    """The U in g with exp(U)′ = V exp(U), which is `_exponent_with` for the opposite bracket."""
    bracket = _bracket_of(velocity.parent, double)
    return Series._of(velocity.parent, _exponent_with(lambda u, v: bracket(v, u), velocity._layers))


def _require_double_for_star_algebra(double: bool, *values: Element | Series) -> None:
    """There `exp` is exp∗, so the plain bracket would give another answer than it seems to."""
    if not double and any(isinstance(value.parent, StarAlgebra) for value in values):
        raise OperandError(
            "the commutator of the algebra with ∗ is the double bracket: "
            "give double=True, or convert the arguments to g"
        )


def _bracket_of(g: Parent, double: bool) -> Bilinear:
    return (require_post_lie_algebra(g).double() if double else g).operation_on_terms("bracket")


def _in_ad(
    weight: TaylorCoefficients,
    u: Element | Series,
    v: Element | Series,
    order: int | None,
    double: bool,
) -> Series[AlgebraElement]:
    order = shared_order(order, u, v)
    _require_double_for_star_algebra(double, u, v)
    argument = v if isinstance(v, Series) else Series([v], order=order)
    left, right = in_lie_algebra(exponent(u, order)).paired_with(in_lie_algebra(argument))
    bracket = _bracket_of(left.parent, double)
    return Series._of(left.parent, applied(bracket, left._layers, weight, right._layers))


def _velocity(bracket: Bilinear, u: Layers) -> list[Terms]:
    """exp(−U) exp(U)′ = dexp_U(U′)."""
    return applied(bracket, u, dexp_weight, derivative(u))


def _exponent_with(
    bracket: Bilinear,
    velocity: Layers,
    transport: Callable[[Layers], Callable[[Terms], Terms]] | None = None,
) -> list[Terms]:
    """Solves U′ = dexp⁻¹_U(V) with U(0) = 0, where `transport(U)` first acts on V if given."""
    u: list[Terms] = [{}]
    slope = OperatorSeries(bracket, u, dexp_inverse_weight, len(velocity) - 1)
    steps: Iterable[Terms] = velocity if transport is None else map(transport(u), velocity)
    for power, v in enumerate(steps, start=1):
        u.append(scaled(slope.next(v), mpq(1, power)))
    return u


def shared_order(order: object, *values: object) -> int:
    """The least of `order`, if given, and the orders of the series among `values`."""
    orders = [x.order for x in map(require_operand, values) if isinstance(x, Series)]
    if order is not None:
        orders.append(require_order(order))
    if not orders:
        raise OperandError("give the order, the highest power of t to compute")
    return min(orders)


def exponent(value: Element | Series, order: int) -> Series:
    """A series without constant term."""
    if isinstance(value, Element):
        return Series([0, value], order=order)
    if value[0]:
        raise PostLieError(f"the series must have no constant term, but has {quoted(value[0])}")
    return value.truncate(order)


def in_lie_algebra(series: Series) -> Series[AlgebraElement]:
    """The series over g. Whoever built U(g) has checked the axioms, or chosen not to."""
    parent = series.parent
    words = parent.enveloping_algebra if isinstance(parent, StarAlgebra) else parent
    return series.map(words.lie_algebra if isinstance(words, Words) else with_axioms(parent))


def require_operand(value: object) -> Element | Series:
    if not isinstance(value, Element | Series):
        hint = "; read text with the algebra first: g(text)" if isinstance(value, str) else ""
        raise OperandError(f"expected an element or a series, not {quoted(value)}{hint}")
    return value


def require_series(value: Series[E]) -> Series[E]:
    if not isinstance(value, Series):
        raise OperandError(f"expected a series, not {quoted(value)}")
    return value
