"""A linear combination as a formula."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from heapq import nsmallest
from typing import Any, Protocol, TypeVar

from postlie.display.names import look_alikes
from postlie.display.typeset import Phrase, Typesetter, infix_of, sum_of, term_of
from postlie.scalars.ring import Ring, Scalar

_Derived = TypeVar("_Derived")


class Parent(Protocol):
    """What a module must tell about its basis."""

    @property
    def ring(self) -> Ring: ...
    def sort_key(self, key: Hashable, /) -> Any: ...
    def _element(self, terms: dict[Hashable, Scalar], /) -> object: ...
    def _known_names(self) -> Iterable[str]: ...
    def _derive(self, name: str, build: Callable[[], _Derived], /) -> _Derived: ...


def term_phrases(
    parent: Parent, terms: dict[Hashable, Scalar], max_terms: int | None
) -> list[tuple[Phrase, Phrase]]:
    """The coefficients and the basis elements of the first terms, in printing order."""
    typesetter = parent._derive(
        "typesetter",
        lambda: Typesetter(look_alikes([*parent._known_names(), *parent.ring.parameters])),
    )
    named = cache(typesetter.monomial)

    def monomial(module: Parent, key: Hashable) -> Phrase:
        if legs := getattr(module, "_legs", None):
            return infix_of("⊗", [monomial(*leg) for leg in legs(key)])
        own: Callable[[Hashable], Phrase] | None = getattr(module, "_key_phrase", None)
        if own is not None:
            return own(key)
        # Other keys have no outward form but their names, which may come from a user's class.
        return named(str(module._element({key: 1})))

    keys = nsmallest(max_terms or len(terms), terms, key=parent.sort_key)
    return [(typesetter.scalar(terms[key]), monomial(parent, key)) for key in keys]


def terms_phrase(parent: Parent, terms: dict[Hashable, Scalar], max_terms: int | None) -> Phrase:
    shown = [term_of(*pair) for pair in term_phrases(parent, terms, max_terms)]
    return sum_of(shown, omitted=len(terms) - len(shown))
