"""A free module with a named basis."""

from collections.abc import Mapping
from typing import Self

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.linear.basis import refuse_float_keys
from postlie.framework.linear.conversion import convert
from postlie.framework.linear.element import E, Element, Parent, WrapsElements, require_ring
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.terms import Key, Terms, pruned


class Module(Parent[E]):
    """Linear combinations of hashable basis keys.

    A subclass writes `basis`. It may set `ring` and `dimension`, and override `size`,
    `sort_key`, and `name_of` together with `key_of`.
    """

    def __init__(self, *, ring: Ring | None = None) -> None:
        if ring is not None:
            self.ring = require_ring(ring)

    def __call__(self, value: object) -> E:
        """Read text, or convert an element or a scalar."""
        if isinstance(value, Element):
            return self.wrap_terms(
                value.raw_terms if value._parent is self else convert(value, self)
            )
        if isinstance(value, WrapsElements):
            raise OperandError("a series is no element: take S[n], or apply a map with S.map(f)")
        if isinstance(value, str):
            return self(self.text_reader({}).read(value))
        return self.wrap_terms(self.terms_of_scalar(self.ring.convert(value)))

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        """What reads text here, with `variables` as further names."""
        return ElementReader(self, {}, variables)


def checked_terms(module: Parent, result: object, source: str) -> Terms:
    """Clean what a user's method, named by `source`, has returned."""
    if isinstance(result, Element):
        return convert(result, module)
    if not isinstance(result, Mapping):
        raise OperandError(f"{source} must return {{key: coefficient}}, not {quoted(result)}")
    try:
        terms = pruned({key: module.ring.convert(c) for key, c in result.items()})
    except PostLieError as error:
        raise OperandError(f"in the result of {source}: {error}") from None
    refuse_float_keys(terms, source)
    if module.dimension is not None and (strays := terms.keys() - module.finite_keys.keys()):
        raise PostLieError(f"{source} returned {quoted(strays.pop())}, which is not in the basis")
    return terms


@attrs.frozen(slots=False, repr=False)
class ScalarLine(Module):
    """A ring as a module with the one key `()`, for maps whose values are scalars."""

    ring: Ring = attrs.field()
    dimension = 1
    _smallest_size = 0

    def basis(self, degree: int) -> list[Key]:
        return [()]

    def size(self, key: Key) -> int:
        return 0

    def name_of(self, key: Key) -> str:
        return "1"

    def value_of(self, terms: Terms) -> Scalar:
        return exported(self.scalar_of_terms(terms))

    def terms_of_scalar(self, scalar: Scalar) -> Terms:
        return pruned({(): scalar})

    def scalar_of_terms(self, terms: Terms) -> Scalar:
        return terms.get((), 0)

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return pruned({(): left.get((), 0) * right.get((), 0)})

    def with_ring(self, ring: Ring) -> Self:
        return type(self)(ring)

    def __repr__(self) -> str:
        return repr(self.ring)
