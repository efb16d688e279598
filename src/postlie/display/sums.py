"""A linear combination as a formula."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache, reduce
from heapq import nsmallest
from itertools import groupby
from typing import Any, Protocol, TypeVar

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.boxes import TreeBox
from postlie.display.names import look_alikes
from postlie.display.typeset import (
    ONE,
    Binding,
    Phrase,
    Typesetter,
    infix_of,
    product_of,
    raised,
    sum_of,
    term_of,
)

_Derived = TypeVar("_Derived")


class NamesKeys(Protocol):
    """What a module must tell about its basis."""

    @property
    def ring(self) -> Ring: ...
    def sort_key(self, key: Hashable, /) -> Any: ...
    def wrap_terms(self, terms: dict[Hashable, Scalar], /) -> object: ...
    def known_names(self) -> Iterable[str]: ...
    def derive_once(self, name: str, build: Callable[[], _Derived], /) -> _Derived: ...


def pictures_of(module: object) -> Callable[[Hashable], Phrase] | None:
    """How a module sets its keys, if they look the same in every algebra on its basis."""
    while module is not None and not hasattr(module, "_picture_of"):
        module = getattr(module, "_basis_owner", None)
    return getattr(module, "_picture_of", None)


def word_picture(picture: Callable[[Hashable], Phrase], word: tuple[Hashable, ...]) -> Phrase:
    """A product of letters. Those that are products themselves get parentheses."""
    runs = [(picture(letter), len(list(run))) for letter, run in groupby(word)]
    if len(word) < 2:
        return runs[0][0] if word else ONE
    # An exponent beside a drawn tree would pass for one of its marks.
    factors = [
        factor
        for phrase, count in runs
        for factor in (
            [phrase] * count
            if isinstance(phrase.formula[0], TreeBox)
            else [raised(Phrase(phrase.within(Binding.ATOM)), count)]
        )
    ]
    return reduce(product_of, factors)


def term_phrases(
    parent: NamesKeys, terms: dict[Hashable, Scalar], max_terms: int | None
) -> list[tuple[Phrase, Phrase]]:
    """The coefficients and the basis elements of the first terms, in printing order."""
    typesetter = parent.derive_once(
        "typesetter",
        lambda: Typesetter(look_alikes([*parent.known_names(), *parent.ring.parameters])),
    )
    named = cache(typesetter.monomial)

    def monomial(module: NamesKeys, key: Hashable) -> Phrase:
        if legs := getattr(module, "_legs", None):
            return infix_of("⊗", [monomial(*leg) for leg in legs(key)])
        own: Callable[[Hashable], Phrase] | None = getattr(module, "_key_phrase", None)
        if own is not None:
            return own(key)
        if (picture := pictures_of(module)) is not None:
            return picture(key)
        # Other keys have no outward form but their names, which may come from a user's class.
        return named(str(module.wrap_terms({key: 1})))

    keys = nsmallest(max_terms or len(terms), terms, key=parent.sort_key)
    return [(typesetter.scalar(terms[key]), monomial(parent, key)) for key in keys]


def terms_phrase(parent: NamesKeys, terms: dict[Hashable, Scalar], max_terms: int | None) -> Phrase:
    shown = [term_of(*pair) for pair in term_phrases(parent, terms, max_terms)]
    return sum_of(shown, omitted=len(terms) - len(shown))
