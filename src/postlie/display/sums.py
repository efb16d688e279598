"""A linear combination as a formula."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from heapq import nsmallest
from typing import Any, Protocol, TypeAlias, TypeVar, runtime_checkable

from postlie.display.names import look_alikes
from postlie.display.typeset import Phrase, Typesetter, infix_of, scalar_phrase, sum_of, term_of
from postlie.scalars.ring import Ring, Scalar

_Derived = TypeVar("_Derived")
_Terms: TypeAlias = dict[Any, Scalar]


class Parent(Protocol):
    """What a module must tell about its basis."""

    @property
    def ring(self) -> Ring: ...
    def sort_key(self, key: Hashable, /) -> Any: ...
    def _element(self, terms: _Terms, /) -> object: ...
    def _known_names(self) -> Iterable[str]: ...
    def _derive(self, name: str, build: Callable[[], _Derived], /) -> _Derived: ...


@runtime_checkable
class _TensorProduct(Protocol):
    factors: tuple[Parent, ...]

    def _legs(self, key: Hashable, /) -> Iterable[tuple[Parent, Hashable]]: ...


def term_phrases(
    parent: Parent, terms: _Terms, max_terms: int | None
) -> list[tuple[Phrase, Phrase]]:
    """The coefficients and the basis elements of the first terms, in printing order."""
    typesetter = parent._derive(
        "typesetter",
        lambda: Typesetter(look_alikes([*parent._known_names(), *parent.ring.parameters])),
    )
    monomial = _monomials(parent, typesetter)
    keys = nsmallest(max_terms or len(terms), terms, key=parent.sort_key)
    return [(scalar_phrase(terms[key], typesetter), monomial(key)) for key in keys]


def terms_phrase(parent: Parent, terms: _Terms, max_terms: int | None) -> Phrase:
    shown = [term_of(*pair) for pair in term_phrases(parent, terms, max_terms)]
    return sum_of(shown, omitted=len(terms) - len(shown))


def _monomials(parent: Parent, typesetter: Typesetter) -> Callable[[Any], Phrase]:
    if isinstance(parent, _TensorProduct):
        legs = [cache(_monomials(factor, typesetter)) for factor in parent.factors]
        return lambda key: infix_of("⊗", [leg(k) for leg, k in zip(legs, key, strict=True)])
    # A key has no other outward form than its name, which may come from a user's class.
    return lambda key: typesetter.monomial(str(parent._element({key: 1})))
