"""The outcome of `describe`, as values, as plain data and as text."""

from collections.abc import Iterable
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import (
    BLANK,
    Either,
    Grid,
    Indented,
    Line,
    Page,
    Prose,
    Rows,
    listed,
    relations,
)
from postlie.display.notebook import Displayed
from postlie.framework.linear.element import Element

DESCRIPTION_FORMAT = 1

#: Above this dimension the text gives only the rank of the Killing form.
_LARGEST_MATRIX = 12
_PROPERTIES = ("abelian", "nilpotent", "solvable", "semisimple")

_TRACES = ("tr(L L)", "tr(L R)", "tr(R R)")

Basis: TypeAlias = tuple[Element, ...]
#: The rows of the matrix of a bilinear form.
Form: TypeAlias = tuple[tuple[Scalar, ...], ...]


@attrs.frozen(repr=False)
class Invariants(Displayed):
    """The invariants of one Lie bracket. A subspace is given by a basis."""

    centre: Basis
    #: Both series start with the whole algebra, and end where they stop falling.
    derived_series: tuple[Basis, ...]
    lower_central_series: tuple[Basis, ...]
    #: A basis of the derivations, each as its images of the basis elements.
    derivations: tuple[tuple[Element, ...], ...]
    #: The rows of the matrix tr(ad x ad y).
    killing_form: Form
    killing_rank: int
    #: The largest solvable ideal, and the largest nilpotent one.
    radical: Basis
    nilradical: Basis
    #: It starts with zero and the centre, and ends where it stops rising.
    upper_central_series: tuple[Basis, ...]

    @property
    def is_abelian(self) -> bool:
        return len(self.centre) == len(self.killing_form)

    @property
    def is_nilpotent(self) -> bool:
        return not self.lower_central_series[-1]

    @property
    def is_solvable(self) -> bool:
        return not self.derived_series[-1]

    @property
    def is_semisimple(self) -> bool:
        """By Cartan's criterion."""
        return self.killing_rank == len(self.killing_form)

    def _properties(self) -> dict[str, bool]:
        values = self.is_abelian, self.is_nilpotent, self.is_solvable, self.is_semisimple
        return dict(zip(_PROPERTIES, values, strict=True))

    def as_dict(self) -> dict[str, object]:
        """Plain data, with elements and scalars as text."""
        flags = {f"is_{name}": holds for name, holds in self._properties().items()}
        return _fields_as_text(self) | {"killing_rank": self.killing_rank} | flags

    def as_page(self) -> Page:
        kinds = [name for name, holds in self._properties().items() if holds]
        size, upper = len(self.killing_form), self.upper_central_series
        inner = size - len(self.centre)
        facts: list[tuple[str, Line]] = [
            ("type", (kinds[0] if kinds else "neither solvable nor semisimple",)),
            ("centre", _subspace(self.centre, size)),
            ("radical", _subspace(self.radical, size)),
            ("nilradical", _subspace(self.nilradical, size)),
            ("derived series", _dimensions(self.derived_series)),
            ("lower central series", _dimensions(self.lower_central_series)),
            ("upper central series", _dimensions(upper, size)),
            ("derivations", (f"dimension {len(self.derivations)}, inner {inner}",)),
            ("Killing form", (f"rank {self.killing_rank}",)),
        ]
        if not self.killing_rank or len(self.killing_form) > _LARGEST_MATRIX:
            return [Rows(facts)]
        texts = [list(map(str, row)) for row in self.killing_form]
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        rows = [("", (f"[{'  '.join(map(str.rjust, row, widths))}]",)) for row in texts]
        matrix = Grid(
            "r" * len(texts), tuple(tuple((c,) for c in row) for row in self.killing_form)
        )
        return [Either(text=[Rows([*facts, *rows])], typeset=[Rows(facts), matrix])]


@attrs.frozen(repr=False, kw_only=True)
class StructureInvariants(Displayed):
    """The invariants of all operations together."""

    #: The x for which every operation vanishes if x is one of its arguments.
    annihilator: Basis
    #: The algebra A, then A A, and each time all products of the last term with A, in any order.
    powers: tuple[Basis, ...]
    derived_series: tuple[Basis, ...]
    #: A basis of the derivations, each as its images of the basis elements.
    derivations: tuple[tuple[Element, ...], ...]
    #: In a family, all this holds wherever none of these vanishes.
    nonzero: tuple[Scalar, ...]

    @property
    def is_nilpotent(self) -> bool:
        return not self.powers[-1]

    @property
    def is_solvable(self) -> bool:
        return not self.derived_series[-1]

    def as_dict(self) -> dict[str, object]:
        """Plain data, with elements and scalars as text."""
        flags = {"is_nilpotent": self.is_nilpotent, "is_solvable": self.is_solvable}
        return _fields_as_text(self) | flags

    def _facts(self) -> list[tuple[str, Line]]:
        return [
            ("annihilator", _subspace(self.annihilator, len(self.powers[0]))),
            ("powers", _dimensions(self.powers)),
            ("derived series", _dimensions(self.derived_series)),
            ("derivations", (f"dimension {len(self.derivations)}",)),
        ]

    def as_page(self) -> Page:
        assumed = [("assuming", relations((), self.nonzero))] * bool(self.nonzero)
        return [Rows([*self._facts(), *assumed])]


@attrs.frozen(repr=False, kw_only=True)
class ProductInvariants(StructureInvariants):
    """The invariants of one binary operation, with L(x) y = x y = R(y) x."""

    name: str
    #: The x with L(x) = 0, and those with R(x) = 0.
    left_annihilator: Basis
    right_annihilator: Basis
    #: A, A A, A (A A), … and A, A A, (A A) A, …
    left_powers: tuple[Basis, ...]
    right_powers: tuple[Basis, ...]
    #: tr(L(x) L(y)), tr(L(x) R(y)) and tr(R(x) R(y)), and their ranks.
    trace_forms: tuple[Form, ...]
    trace_ranks: tuple[int, ...]

    def as_dict(self) -> dict[str, object]:
        """Plain data, with elements and scalars as text."""
        return super().as_dict() | {"trace_ranks": list(self.trace_ranks)}

    def _facts(self) -> list[tuple[str, Line]]:
        annihilator, powers, *rest = super()._facts()
        size = len(self.powers[0])
        ranks = (f"{name} {rank}" for name, rank in zip(_TRACES, self.trace_ranks, strict=True))
        return [
            annihilator,
            ("left annihilator", _subspace(self.left_annihilator, size)),
            ("right annihilator", _subspace(self.right_annihilator, size)),
            powers,
            ("left powers", _dimensions(self.left_powers)),
            ("right powers", _dimensions(self.right_powers)),
            *rest,
            ("ranks of trace forms", (", ".join(ranks),)),
        ]


@attrs.frozen(repr=False)
class Description(Displayed):
    """What `describe` has found."""

    #: What was described, in words.
    subject: str
    #: The names of the basis elements, in the order of the matrices and of the derivations.
    basis: tuple[str, ...]
    #: `None` only in a variety without a Lie bracket.
    bracket: Invariants | None
    #: `None` for a Lie algebra that has no product.
    double_bracket: Invariants | None
    #: Whether this is the answer for generic values of parameters; special ones may differ.
    is_generic: bool
    #: The polynomials in the parameters that were taken to vanish.
    equations: tuple[Scalar, ...]
    #: What is said of the brackets holds wherever none of these vanishes, and maybe at some of
    #: their zeros too. Each of the following parts has a list of its own.
    nonzero: tuple[Scalar, ...]
    #: One for each binary operation besides a Lie bracket.
    products: tuple[ProductInvariants, ...]
    whole: StructureInvariants

    @property
    def product(self) -> ProductInvariants | None:
        """Those of the operation named "product", such as ▷, if there is one."""
        return next((each for each in self.products if each.name == "product"), None)

    def as_dict(self) -> dict[str, object]:
        """The description as plain data, as `postlie describe --json` prints it."""
        return {
            "format": DESCRIPTION_FORMAT,
            "subject": self.subject,
            "basis": list(self.basis),
            "is_generic": self.is_generic,
            "equations": _as_text(self.equations),
            "nonzero": _as_text(self.nonzero),
            "bracket": self.bracket and self.bracket.as_dict(),
            "double_bracket": self.double_bracket and self.double_bracket.as_dict(),
            "products": {each.name: each.as_dict() for each in self.products},
            "whole": self.whole.as_dict(),
        }

    def as_page(self) -> Page:
        yield Prose(f"{self.subject}, dimension {len(self.basis)}")
        if len(self.basis) <= _LARGEST_MATRIX:
            yield Prose(f"basis {', '.join(self.basis)}")
        parts: list[tuple[str, Displayed | None]] = [
            ("bracket", self.bracket),
            ("double bracket", self.double_bracket),
            *((each.name, each) for each in self.products),
            ("whole structure", self.whole),
        ]
        if self.is_generic:
            more = (p for part in (*self.products, self.whole) for p in part.nonzero)
            yield generic_scope(self.equations, dict.fromkeys([*self.nonzero, *more]))
        for title, invariants in parts:
            if invariants is not None:
                yield Either(text=[BLANK, Prose(title)], typeset=[Prose(f"The {title}:")])
                yield Indented([*invariants.as_page()])


def generic_scope(equations: Iterable[Scalar], nonzero: Iterable[Scalar]) -> Prose:
    where = relations(equations, nonzero)
    scope = ("at least where ", *where) if where else ("for all parameters",)
    return Prose("This is the generic answer. It holds ", *scope, ".")


def _subspace(basis: Basis, size: int) -> Line:
    spanning = listed((x,) for x in basis if len(basis) < size)
    return f"dimension {len(basis)}{': ' * bool(spanning)}", *spanning


def _dimensions(series: tuple[Basis, ...], end: int = 0) -> Line:
    more = ", ..." * (len(series[-1]) != end)
    return (f"dimensions {', '.join(str(len(term)) for term in series)}{more}",)


def _fields_as_text(result: Invariants | StructureInvariants) -> dict[str, object]:
    return {name: _as_text(value) for name, value in attrs.asdict(result, recurse=False).items()}


def _as_text(value: object) -> object:
    return [_as_text(part) for part in value] if isinstance(value, tuple) else str(value)
