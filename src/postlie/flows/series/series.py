"""A formal power series in t, known up to its order."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from itertools import chain, count
from operator import add, matmul, mul
from typing import Generic, TypeGuard, TypeVar

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational
from postlie.display.boxes import Glyphs, fenced
from postlie.display.names import name_formula
from postlie.display.notebook import Displayed
from postlie.display.sums import term_phrases, terms_phrase
from postlie.display.text import format_sum, is_sum
from postlie.display.typeset import ONE, Phrase, power_of, product_of, sum_of, term_of
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.flows.series import layers
from postlie.flows.series.layers import (
    Bilinear,
    Layers,
    common_parent,
    lie_operation,
    star_product,
    with_axioms,
)
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, default_model
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import E, Element, Parent, WrapsElements
from postlie.framework.linear.tensors import tensor
from postlie.framework.linear.terms import Terms, outer, scaled
from postlie.instances.geometry.functions import Functions

_Image = TypeVar("_Image", bound=Element)


class BeyondOrderError(PostLieError, IndexError):
    """A request for a coefficient that a series does not know."""


class Series(WrapsElements, Displayed, Generic[E]):
    """x₀ + t x₁ + … + tⁿ xₙ + O(tⁿ⁺¹), where n is the `order`. `S[k]` is xₖ.

    The coefficients lie in one algebra, the `parent`. Give `order` to cut the list, or to say
    that the coefficients after it are zero. In arithmetic an element or a scalar is a constant
    series, and two series give one of the smaller order.

    >>> import postlie as pl
    >>> x, y = pl.FreeLie(["x", "y"]).generators()
    >>> Series([0, x], order=3).bracket(Series([y, x + y, x]))
    t [x, y] + t^2 [x, y] + O(t^3)
    """

    __slots__ = ("_layers", "_parent")
    # Makes NumPy's integers hand `2 * S` over to us.
    __array_ufunc__ = None

    def __init__(self, coefficients: Iterable[E | int | str], *, order: int | None = None) -> None:
        if isinstance(coefficients, str) or not isinstance(coefficients, Iterable):
            raise OperandError(f"expected a list of coefficients, not {quoted(coefficients)}")
        values = list(coefficients)
        parents = [value.parent for value in values if isinstance(value, Element)]
        if not parents:
            raise OperandError("at least one coefficient must be an element of an algebra")
        order = require_order(len(values) - 1 if order is None else order)
        if isinstance(coefficients, Series):
            order = min(order, coefficients.order)
        self._parent: Parent[E] = common_parent(*parents)
        known = [self._parent(value).raw_terms for value in values[: order + 1]]
        self._layers: Layers = (*known, *[{}] * (order + 1 - len(known)))

    @staticmethod
    def _of(parent: Parent[_Image], finished: Iterable[Terms]) -> Series[_Image]:
        """Wrap finished terms, unchecked."""
        series: Series[_Image] = object.__new__(Series)
        series._parent, series._layers = parent, tuple(finished)
        return series

    # Coefficients.

    @property
    def parent(self) -> Parent[E]:
        """The algebra in which the coefficients lie."""
        return self._parent

    @property
    def order(self) -> int:
        """The highest power of t whose coefficient is known."""
        return len(self._layers) - 1

    def __getitem__(self, power: int) -> E:
        return self._parent.wrap_terms(self._layers[self._known(power)])

    def __iter__(self) -> Iterator[E]:
        return map(self._parent.wrap_terms, self._layers)

    def _known(self, power: object) -> int:
        checked = require_integer(power, "a power of t")
        if checked > self.order:
            raise BeyondOrderError(f"the series is known to order {self.order}, not {checked}")
        return checked

    def truncate(self, order: int) -> Series[E]:
        """The same series to a lower order."""
        return Series._of(self._parent, self._layers[: self._known(order) + 1])

    def map(self, function: Callable[[E], _Image]) -> Series[_Image]:
        """Apply a linear map to each coefficient. An algebra converts: `S.map(U)`, `S.map(g)`."""
        if not callable(function):
            raise OperandError(f"expected an algebra or a linear map, not {quoted(function)}")
        if isinstance(function, Parent) and function is self._parent:
            return Series._of(function, self._layers)
        return Series([function(x) for x in self])

    def partial_sum(self, t: object = 1) -> E:
        """The sum of the known terms at a value of t. This forgets the remainder."""
        return self._parent.sum(self.rescale(t))

    # The variable t.

    def rescale(self, factor: object) -> Series[E]:
        """S(ct) for a scalar c."""
        scalar = self._parent.ring.convert(factor)
        rescaled = (scaled(x, scalar**n) if n else x for n, x in enumerate(self._layers))
        return Series._of(self._parent, rescaled)

    def shift(self, power: int = 1) -> Series[E]:
        """tᵏ S, whose order is k higher."""
        require_order(self.order + require_integer(power, "a power of t"))
        return Series._of(self._parent, [*[{}] * power, *self._layers])

    def derivative(self) -> Series[E]:
        """dS/dt, whose order is one lower."""
        if not self.order:
            raise BeyondOrderError("nothing is known of the derivative of a series of order 0")
        return Series._of(self._parent, layers.derivative(self._layers))

    def integral(self) -> Series[E]:
        """The integral from 0 to t, whose order is one higher."""
        return Series._of(self._parent, layers.integral(self._layers))

    # Sums and scalars.

    def _operand(self, other: object) -> Series[E]:
        if isinstance(other, Series):
            return other
        return Series([self[0].paired_with(other)[1]], order=self.order)

    def paired_with(self, other: object) -> tuple[Series[E], Series[E]]:
        """Both operands in one parent and to one order."""
        right = self._operand(other)
        parent, order = common_parent(self._parent, right._parent), min(self.order, right.order)
        return self.truncate(order).map(parent), right.truncate(order).map(parent)

    def __add__(self, other: object) -> Series[E]:
        return Series([x + y for x, y in zip(*self.paired_with(other), strict=True)])

    __radd__ = __add__

    def __sub__(self, other: object) -> Series[E]:
        return self + -self._operand(other)

    def __rsub__(self, other: object) -> Series[E]:
        return -self + other

    def __neg__(self) -> Series[E]:
        return self * -1

    def __pos__(self) -> Series[E]:
        return self

    def __truediv__(self, scalar: object) -> Series[E]:
        if isinstance(scalar, Series):
            raise OperandError("cannot divide by a series: multiply by its inverse()")
        return self.map(lambda x: x / scalar)

    # Products.

    def _bilinear(self, other: object, operation_of: Callable[[Parent], Bilinear]) -> Series[E]:
        left, right = self.paired_with(other)
        operation = operation_of(left._parent)
        # An algebra that lacks the operation says so even if the coefficients vanish.
        operation({}, {})
        return Series._of(left._parent, layers.product(operation, left._layers, right._layers))

    def __mul__(self, other: object) -> Series[E]:
        if _mixes_functions(other, self):
            return _termwise(mul, self, other)
        if isinstance(other, Series | Element):
            return self._bilinear(other, lambda parent: parent.multiply_terms)
        return self.map(lambda x: x * other)

    def __rmul__(self, other: object) -> Series[E]:
        if _mixes_functions(other, self):
            return _termwise(mul, other, self)
        return self._operand(other) * self if isinstance(other, Element) else self * other

    def __pow__(self, exponent: int) -> Series[E]:
        limits.enforce("exponent", require_integer(exponent, "an exponent"), "an exponent")
        power = self if exponent else Series([self[0] ** 0], order=self.order)
        for _ in range(exponent - 1):
            power = self * power
        return power

    def __matmul__(self, other: object) -> Series[E]:
        """S ▷ T. For a series of vector fields, T may be a function or a series of them."""
        if _mixes_functions(other, self):
            return _termwise(matmul, self, other)
        return self._bilinear(other, partial(lie_operation, "product"))

    def __rmatmul__(self, other: object) -> Series[E]:
        if _mixes_functions(other, self):
            return _termwise(matmul, other, self)
        return self._operand(other) @ self

    def bracket(self, other: object) -> Series[E]:
        """[S, T]."""
        return self._bilinear(other, partial(lie_operation, "bracket"))

    def double_bracket(self, other: object) -> Series[E]:
        """⟦S, T⟧."""
        return self._bilinear(other, partial(lie_operation, "double_bracket"))

    def star(self, other: object) -> Series[HopfElement]:
        """S ∗ T, in U(g). For two flows this is their composition: first S, then T."""
        return self._in_hopf_algebra()._bilinear(other, star_product)

    def inverse(self) -> Series[E]:
        """The inverse for `*`. The constant term must be a scalar other than 0."""
        return self._inverse(lambda parent: parent.multiply_terms)

    def star_inverse(self) -> Series[E]:
        """The inverse for ∗. The constant term must be a scalar other than 0."""
        return self._inverse(star_product)

    def _inverse(self, product_of: Callable[[Parent], Bilinear]) -> Series[E]:
        parent = self._parent
        scalar = parent.scalar_of_terms(self._layers[0])
        if not scalar:
            raise PostLieError(
                f"an inverse needs a scalar other than 0 as constant term, not {quoted(self[0])}"
            )
        first = parent.terms_of_scalar(parent.ring.divide(1, scalar))
        return Series._of(parent, layers.inverse(product_of(parent), self._layers, first))

    # The coproduct.

    def _in_hopf_algebra(self) -> Series[HopfElement]:
        parent = self._parent
        return self.map(
            parent if isinstance(parent, HopfAlgebra) else default_model(with_axioms(parent))
        )

    def is_character(self) -> bool:
        """Whether ΔS = S ⊗ S and ε(S) = 1, up to the order: whether S is group-like."""
        if not isinstance(self._parent, HopfAlgebra) or self._in_hopf_algebra()[0].counit() != 1:
            return False
        return all(left == right for left, right in self.coproduct_and_square())

    def coproduct_and_square(self) -> Iterator[tuple[Element, Element]]:
        """The coefficients of ΔS and of S ⊗ S."""
        for n, x in enumerate(self._in_hopf_algebra()):
            square = layers.product_layer(_tensor, self._layers, self._layers, n)
            yield x.coproduct(), x.parent.tensor_square.wrap_terms(square)

    def is_infinitesimal_character(self) -> bool:
        """Whether ΔS = S ⊗ 1 + 1 ⊗ S up to the order: whether the coefficients lie in g."""
        parent = self._parent
        if isinstance(parent, EnvelopingAlgebra):
            return all(x.is_primitive() for x in self.map(parent))
        if not isinstance(parent, HopfAlgebra):
            return isinstance(parent, LieAlgebra)
        one = parent.one()
        return all(x.coproduct() == tensor(x, one) + tensor(one, x) for x in self.map(parent))

    # Comparison and text.

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element | Irrational | numbers.Number):
            return bool(self[0] == other) and not any(self._layers[1:])
        if not isinstance(other, Series):
            return NotImplemented
        if not all(x == y for x, y in zip(self, other, strict=False)):
            return False
        if self.order != other.order:
            lower, higher = sorted((self.order, other.order))
            raise PostLieError(
                f"the series agree to order {lower}, but only one is known to order {higher}; "
                f"compare them after truncate({lower})"
            )
        return True

    def __hash__(self) -> int:
        return hash(tuple(self)) if any(self._layers[1:]) else hash(self[0])

    def __bool__(self) -> bool:
        return any(self._layers)

    def __reduce__(self) -> tuple[object, ...]:
        return Series, (list(self),)

    @property
    def variable(self) -> str:
        """The name under which t is printed: one that the algebra does not use."""
        return _variable_name(self._parent)

    def __repr__(self) -> str:
        return _text(self._parent, self._layers)

    def as_phrase(self, max_terms: int | None) -> Phrase:
        return _formula(self._parent, self._layers, max_terms)


def require_order(order: object) -> int:
    checked = require_integer(order, "the order")
    limits.enforce("degree", checked, "the order")
    return checked


def _mixes_functions(other: object, series: Series) -> TypeGuard[Element | Series]:
    """Whether just one operand holds functions, so that the two have no common parent."""
    return isinstance(other, Series | Element) and (
        isinstance(series.parent, Functions) != isinstance(other.parent, Functions)
    )


def _termwise(operation: Callable[[Element, Element], E], *operands: Element | Series) -> Series[E]:
    """A bilinear operation of elements, on two series or on a series and a constant."""
    order = min(value.order for value in operands if isinstance(value, Series))
    left, right = ([x, *[0 * x] * order] if isinstance(x, Element) else x for x in operands)
    return Series(
        reduce(add, (operation(left[k], right[n - k]) for k in range(n + 1)))
        for n in range(order + 1)
    )


def _tensor(left: Terms, right: Terms) -> Terms:
    return outer((left, right))


def _variable_name(parent: Parent) -> str:
    taken = {*parent.known_names(), *parent.ring.parameters}
    return next(n for n in chain("ts", (f"t{k}" for k in count())) if n not in taken)


def _text(parent: Parent, known: Layers) -> str:
    variable = _variable_name(parent)

    def power(n: int) -> str:
        return variable if n == 1 else f"{variable}^{n}"

    def summand(n: int, text: str) -> tuple[str, str]:
        if not n:
            return text, "1"
        if text in ("1", "-1"):
            return text, power(n)
        is_plain = not is_sum(text) and not text.startswith(("-", "(", *"0123456789"))
        return "1", f"{power(n)} {text if is_plain else f'({text})'}"

    summands = [summand(n, str(parent.wrap_terms(x))) for n, x in enumerate(known) if x]
    return format_sum([*summands, ("1", f"O({power(len(known))})")])


def _formula(parent: Parent, known: Layers, max_terms: int | None) -> Phrase:
    variable = Phrase(name_formula(_variable_name(parent)))

    def power(n: int) -> Phrase:
        return variable if n == 1 else power_of(variable, Phrase((Glyphs(str(n)),)))

    def summand(n: int, terms: Terms) -> Phrase:
        if not n or len(terms) > 1:
            coefficient = terms_phrase(parent, terms, max_terms)
            return product_of(power(n), coefficient) if n else coefficient
        ((scalar, monomial),) = term_phrases(parent, terms, None)
        is_unit = monomial.formula == ONE.formula
        return term_of(scalar, power(n) if is_unit else product_of(power(n), monomial))

    remainder = Phrase((Glyphs("O", "italic"), *fenced(power(len(known)).formula)))
    return sum_of([*(summand(n, x) for n, x in enumerate(known) if x), remainder])
