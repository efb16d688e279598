"""Find all post-Lie products on a Lie algebra."""

from collections.abc import Iterator, Mapping
from typing import overload

import attrs

from postlie.classification.equations import ProductEquations, product_equations
from postlie.classification.family import Family, entry_texts
from postlie.display.boxes import BLANK, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import PostLieError
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.terms import Key
from postlie.presentations.presentation import BRACKET
from postlie.solving.deadline import Deadline, OutOfTime
from postlie.solving.solutions import Solution

_NOT_CLASSES = (
    "Families are not isomorphism classes: products in one family, or in two, may be isomorphic."
)
_IN_THIS_BASIS = (
    "The double bracket is fixed in this basis. "
    "Products whose double bracket is only isomorphic to it were not looked for."
)


def _notes(system: ProductEquations, *, has_families: bool = True) -> list[str]:
    return [_NOT_CLASSES] * has_families + [_IN_THIS_BASIS] * (system.double_bracket is not None)


@attrs.frozen(repr=False)
class Classification(Displayed):
    """Disjoint families of products, those of the highest dimension first.

    A complete one is a sequence of families. An incomplete one refuses to act as one, and
    gives what it has only as `found`.
    """

    _system: ProductEquations
    found: tuple[Family, ...]
    #: Whether the families together are every solution over ℂ.
    complete: bool

    def _all(self) -> tuple[Family, ...]:
        if not self.complete:
            raise PostLieError(
                "the classification is incomplete; the families that it has are in .found"
            )
        return self.found

    def __iter__(self) -> Iterator[Family]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())

    @overload
    def __getitem__(self, index: int) -> Family: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Family, ...]: ...
    def __getitem__(self, index: int | slice) -> Family | tuple[Family, ...]:
        return self._all()[index]

    def __contains__(self, member: Family | PostLieAlgebra) -> bool:
        """Whether a family is listed, or an algebra lies in one."""
        if isinstance(member, Family):
            return member in self._all()
        return any(family.contains(member) for family in self._all())

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, it has "found" in place of "families"."""
        system, double = self._system, self._system.double_bracket
        return {
            "format": 1,
            "complete": self.complete,
            "basis": list(system.lie_algebra.names),
            "bracket": entry_texts(system.lie_algebra, BRACKET),
            "double_bracket": None if double is None else entry_texts(double, BRACKET),
            "commutative": system.commutative,
            "families" if self.complete else "found": [family.as_dict() for family in self.found],
            "note": " ".join(_notes(system)),
        }

    def _summary(self) -> str:
        subject = f"{self._system._subject()} on {self._system.lie_algebra}"
        count = "1 family" if len(self.found) == 1 else f"{len(self.found)} disjoint families"
        if not self.complete:
            return f"INCOMPLETE: stopped after {count}; there may be other {subject}"
        if not self.found:
            return f"complete: there are no {subject} over ℂ"
        return f"complete: {count}, with all {subject} over ℂ"

    def _page(self) -> Page:
        if self.found:
            yield from (Prose(self._summary()), BLANK)
        for number, family in enumerate(self.found, 1):
            yield from (Prose(f"family {number}: {family._headline()}"), family._table(), BLANK)
        yield from map(Prose, _notes(self._system, has_families=bool(self.found)))
        yield Prose(self._summary())

    def __str__(self) -> str:
        return Text().write(self._page())

    def __repr__(self) -> str:
        return f"<{self._summary()}>"


class SearchInterrupted(KeyboardInterrupt):
    """Ctrl-C during `classify`, with the families that had been found."""

    def __init__(self, classification: Classification) -> None:
        super().__init__()
        self.classification = classification


def classify(
    g: LieAlgebra,
    *,
    double_bracket: LieAlgebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
    time_limit: float | None = None,
) -> Classification:
    """All post-Lie products over ℂ on the bracket of g, which must have rational constants.

    The result is a list of disjoint families, and these are not isomorphism classes. A product
    that g has is ignored. `double_bracket`, a table or a Lie algebra on the same basis, keeps
    only the products whose ⟦x,y⟧ equals it in that basis, not those where it is only isomorphic.
    `commutative` keeps only those with x▷y = y▷x. After `time_limit` seconds, the result is what
    was found, marked incomplete.

    >>> import postlie as pl
    >>> result = classify(pl.from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> result.complete, result[0].dimension
    (True, 2)
    """
    deadline = Deadline(time_limit)
    system = product_equations(g, double_bracket=double_bracket, commutative=commutative)
    found: list[Solution] = []

    def result(*, complete: bool) -> Classification:
        found.sort(key=lambda each: (-each.dimension, len(each.equations), len(each.nonzero)))
        whole = f"{len(found)} in a complete" if complete else "an INCOMPLETE"
        source = f"{whole} classification of the {system._subject()} on this bracket."
        source = " ".join([source, *_notes(system)])
        families = (Family(system, s, f"Family {n} of {source}") for n, s in enumerate(found, 1))
        return Classification(system, tuple(families), complete)

    try:
        for solution in system._ansatz.solutions(system.unknowns, deadline):
            found.append(solution)
    except OutOfTime:
        return result(complete=False)
    except KeyboardInterrupt:
        raise SearchInterrupted(result(complete=False)) from None
    return result(complete=True)
