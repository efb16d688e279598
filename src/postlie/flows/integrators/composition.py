"""Composition methods, whose order holds for every basic method."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial, reduce
from typing import NoReturn, Self, TypeVar, Unpack

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.boxes import Block
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.flows.integrators.additive import AdditiveRungeKutta
from postlie.flows.integrators.balls import (
    are_exact,
    centre,
    exported_row,
)
from postlie.flows.integrators.entries import Scalars
from postlie.flows.integrators.integrator import Integrator, require_integrator, require_name
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.order import WordTheory
from postlie.flows.integrators.parts import LieSeries
from postlie.flows.integrators.properties import Property
from postlie.flows.integrators.scheme import StageRow
from postlie.flows.integrators.splitting import (
    Factor,
    Splitting,
    generic_names,
    log_of_flows,
    read_rows,
    row_table,
    word_symmetry,
)
from postlie.flows.series.lie_series import lie_exponents, require_series, shared_order
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.instances.free.free_lie import FreeLie

_Basic = TypeVar("_Basic", Method, AdditiveRungeKutta, Splitting)


@attrs.frozen(init=False, repr=False)
class Composition(Integrator):
    """Steps of a symmetric basic method, one for each weight, as that fraction of the step.

    The basic method is exp(tY₁ + t³Y₃ + …), and the conditions lie in the free Lie algebra on
    Y1, Y3, …. If `alternating`, it is any method exp(tY₁ + t²Y₂ + …), and every second step is one
    of its adjoint. `of` puts an actual method in its place.

    >>> w = "1/(2 - 2^(1/3))"
    >>> Composition([w, f"1 - 2*{w}", w]).order()
    4
    """

    _ring: Ring
    _weights: StageRow
    alternating: bool
    name: str | None = attrs.field(eq=False)

    def __init__(
        self,
        weights: Iterable[object],
        *,
        alternating: bool = False,
        name: str | None = None,
        **scalars: Unpack[Scalars],
    ) -> None:
        if not isinstance(alternating, bool):
            raise OperandError(f"alternating must be true or false, not {quoted(alternating)}")
        ring, (row,) = read_rows({"the weights": weights}, scalars)
        self.__attrs_init__(ring, row, alternating, require_name(name))

    @classmethod
    def generic(cls, stages: int, *, symmetric: bool = False, alternating: bool = False) -> Self:
        """The method with the parameters w1, w2, …, as a palindrome if `symmetric`."""
        count = require_integer(stages, "the number of stages", minimum=1)
        names = generic_names("w", count, symmetric)
        return cls(names, alternating=alternating, parameters=dict.fromkeys(names))

    @property
    def ring(self) -> Ring:
        return self._ring

    @property
    def _has_balls(self) -> bool:
        return not are_exact(self._weights)

    @property
    def weights(self) -> StageRow:
        """The fraction of the step that each stage takes."""
        return exported_row(self._weights)

    def of(self, basic: _Basic) -> _Basic:
        """The composition of steps of this method, with its own order, properties and series."""
        if isinstance(require_integrator(basic), Composition):
            raise OperandError("the basic method must be an actual one: take a.of(b.of(method))")
        steps = [(basic.adjoint() if turned else basic).scaled(w) for turned, w in self._factors()]
        return reduce(type(basic).then, steps) if steps else basic.scaled(0)

    def modified_field(self, basic: Series | None = None, order: int | None = None) -> LieSeries:
        """The modified field, from that of the basic method, by default tY₁ + t³Y₃ + …."""
        if basic is None:
            sizes = range(1, shared_order(order) + 1)
            g = self._algebra()
            basic = Series([g.zero(), *(g.element_named(f"Y{n}") or 0 for n in sizes)])
        (field,) = lie_exponents([require_series(basic)], order)
        field = field.map(field.parent.over(join(field.parent.ring, self.ring)))
        factors = ((turned, centre(w)) for turned, w in self._factors())
        steps = [-field.rescale(-w) if turned else field.rescale(w) for turned, w in factors]
        return log_of_flows(steps or [0 * field])

    def leading_error(self, *, tolerance: object = None) -> AlgebraElement:
        """The coefficient of tᵖ⁺¹ in a step minus the exact flow, in brackets of the Yₖ."""
        return self._leading_error(tolerance, False)

    def is_symmetric(self) -> Property:
        """Whether it is symmetric for every basic method."""
        ours: list[Factor] = []
        for turned, w in self._factors():
            # A step backwards of the adjoint undoes a step.
            if ours and ours[-1] == (turned ^ self.alternating, -w):
                ours.pop()
            else:
                ours.append((turned, w))
        theirs = [(turned ^ self.alternating, w) for turned, w in ours[::-1]]
        return word_symmetry(ours, theirs, self._theory_of)

    def _factors(self) -> list[Factor]:
        """The flow 1 is the adjoint."""
        return [(n % 2 * self.alternating, w) for n, w in enumerate(self._weights) if w]

    def _algebra(self) -> FreeLie:
        sizes = range(1, limits.current("degree") + 1, 1 if self.alternating else 2)
        return FreeLie({f"Y{n}": n for n in sizes}, ring=self.ring)

    def _theory(self, lie_group: bool) -> WordTheory:
        return self._theory_of(self._factors())

    def _theory_of(self, factors: list[Factor]) -> WordTheory:
        g = self._algebra()

        def coefficient(turned: int, weight: Scalar, letter: str) -> Scalar:
            size = g.weight_of[letter]
            return -((-weight) ** size) if turned else weight**size

        exponents = [partial(coefficient, *factor) for factor in factors]
        return WordTheory(
            g, exponents, lambda x: int(x == "Y1"), [*self._weights], 2 * len(factors)
        )

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        weights = [*map(homomorphism, self._weights)]
        return type(self)(weights, alternating=self.alternating, ring=ring)

    def _geometry(self) -> NoReturn:
        raise PostLieError("this depends on the basic method; ask composition.of(method)")

    def _field_of_trees(self, order: int) -> NoReturn:
        self._geometry()

    def _parts(self, field: object, variables: object) -> NoReturn:
        self._geometry()

    def _title(self) -> str:
        basic = "method and its adjoint" if self.alternating else "symmetric method"
        return self._titled(f"composition of a {basic}", len(self._weights))

    def _coefficients(self) -> Block:
        return row_table({"w": self._weights})
