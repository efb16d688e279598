"""The outcome of `describe`, as values, as plain data and as text."""

from collections.abc import Iterable
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.classification.invariants.derivations import DerivationBasis, Elements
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
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.framework.linear.span import generic_scalars

#: Above this dimension the text gives only the rank of the Killing form.
_LARGEST_MATRIX = 12
_TRACES = ("tr(L L)", "tr(L R)", "tr(R R)")

#: The rows of the matrix of a bilinear form.
Form: TypeAlias = tuple[tuple[Scalar, ...], ...]


@attrs.frozen(repr=False, kw_only=True)
class Invariants(Displayed):
    """The invariants of one Lie bracket. A subspace is given by a basis."""

    centre: Elements
    #: Both series start with the whole algebra, and end where they stop falling.
    derived_series: tuple[Elements, ...]
    lower_central_series: tuple[Elements, ...]
    #: A basis of the derivations, each as its images of the basis elements.
    derivations: DerivationBasis
    #: The rows of the matrix tr(ad x ad y).
    killing_form: Form
    killing_rank: int
    #: The largest solvable ideal, and the largest nilpotent one.
    radical: Elements
    nilradical: Elements
    #: It starts with zero and the centre, and ends where it stops rising.
    upper_central_series: tuple[Elements, ...]
    #: Whether it is simple over ℂ, which so(3, 1) is not.
    is_simple: bool
    #: Whether tr ad x = 0 for all x.
    is_unimodular: bool

    as_dict = data_of(
        *("centre", "derived_series", "lower_central_series"),
        *("killing_form", "killing_rank", "radical", "nilradical", "upper_central_series"),
        *("is_abelian", "is_nilpotent", "is_solvable", "is_semisimple"),
        *("is_simple", "is_unimodular", "is_complete"),
        derivations=lambda self: [*self.derivations],
        is_part=True,
    )

    @property
    def is_abelian(self) -> bool:
        """Whether the bracket is zero."""
        return len(self.centre) == len(self.killing_form)

    @property
    def is_nilpotent(self) -> bool:
        """Whether the lower central series reaches zero."""
        return not self.lower_central_series[-1]

    @property
    def is_solvable(self) -> bool:
        """Whether the derived series reaches zero."""
        return not self.derived_series[-1]

    @property
    def is_semisimple(self) -> bool:
        """By Cartan's criterion."""
        return self.killing_rank == len(self.killing_form)

    @property
    def is_complete(self) -> bool:
        """Whether the centre is zero and every derivation is inner."""
        return not self.centre and len(self.derivations) == len(self.killing_form)

    def as_page(self) -> Page:
        types = "abelian", "nilpotent", "solvable", "semisimple"
        kinds = [name for name in types if getattr(self, f"is_{name}")]
        size, upper = len(self.killing_form), self.upper_central_series
        inner = size - len(self.centre)
        reason = " (all, as it is semisimple)" if self.is_semisimple and size else ""
        facts: list[tuple[str, Line]] = [
            ("type", (kinds[0] if kinds else "neither solvable nor semisimple",)),
            ("properties", _properties(self, "simple", "unimodular", "complete")),
            ("centre", _subspace(self.centre, size)),
            ("radical", _subspace(self.radical, size)),
            ("nilradical", _subspace(self.nilradical, size)),
            ("derived series", _dimensions(self.derived_series)),
            ("lower central series", _dimensions(self.lower_central_series)),
            ("upper central series", _dimensions(upper, size)),
            ("derivations", (f"dimension {len(self.derivations)}, inner {inner}{reason}",)),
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
    annihilator: Elements
    #: The algebra A, then A A, and each time all products of the last term with A, in any order.
    powers: tuple[Elements, ...]
    derived_series: tuple[Elements, ...]
    #: A basis of the derivations, each as its images of the basis elements.
    derivations: DerivationBasis
    #: Whether some value is not zero, and there is no ideal over ℂ but zero and the whole.
    is_simple: bool
    #: In a family, all this holds wherever none of these vanishes.
    nonzero: tuple[Scalar, ...]

    as_dict = data_of(
        *("annihilator", "powers", "derived_series", "nonzero"),
        *("is_nilpotent", "is_solvable", "is_simple"),
        derivations=lambda self: [*self.derivations],
        is_part=True,
    )

    @property
    def is_nilpotent(self) -> bool:
        """Whether the powers reach zero."""
        return not self.powers[-1]

    @property
    def is_solvable(self) -> bool:
        """Whether the derived series reaches zero."""
        return not self.derived_series[-1]

    def _facts(self) -> list[tuple[str, Line]]:
        return [
            ("properties", _properties(self, "simple")),
            ("annihilator", _subspace(self.annihilator, len(self.powers[0]))),
            ("powers", _dimensions(self.powers)),
            ("derived series", _dimensions(self.derived_series)),
            ("derivations", (f"dimension {len(self.derivations)}",)),
        ]

    def as_page(self) -> Page:
        assumed = [("assuming", relations((), self.nonzero))] if self.nonzero else []
        return [Rows([*self._facts(), *assumed])]


@attrs.frozen(repr=False, kw_only=True)
class ProductInvariants(StructureInvariants):
    """The invariants of one binary operation, with L(x) y = x y = R(y) x."""

    name: str
    #: The x with L(x) = 0, and those with R(x) = 0.
    left_annihilator: Elements
    right_annihilator: Elements
    #: A, A A, A (A A), … and A, A A, (A A) A, …
    left_powers: tuple[Elements, ...]
    right_powers: tuple[Elements, ...]
    #: tr(L(x) L(y)), tr(L(x) R(y)) and tr(R(x) R(y)), and their ranks.
    trace_forms: tuple[Form, ...]
    trace_ranks: tuple[int, ...]
    #: Whether every R(x) is nilpotent. For a pre-Lie algebra that means tr R(x) = 0.
    is_complete: bool

    as_dict = data_of(
        *("name", "left_annihilator", "right_annihilator", "left_powers", "right_powers"),
        *("trace_forms", "trace_ranks", "is_complete"),
        extends=StructureInvariants.as_dict,
    )

    def _facts(self) -> list[tuple[str, Line]]:
        _, annihilator, powers, *rest = super()._facts()
        size = len(self.powers[0])
        ranks = (f"{name} {rank}" for name, rank in zip(_TRACES, self.trace_ranks, strict=True))
        return [
            ("properties", _properties(self, "simple", "complete")),
            annihilator,
            ("left annihilator", _subspace(self.left_annihilator, size)),
            ("right annihilator", _subspace(self.right_annihilator, size)),
            powers,
            ("left powers", _dimensions(self.left_powers)),
            ("right powers", _dimensions(self.right_powers)),
            *rest,
            ("ranks of trace forms", (", ".join(ranks),)),
        ]


@attrs.frozen(repr=False, kw_only=True)
class Description(Displayed):
    """What `describe` has found."""

    #: What was described, in words.
    subject: str
    #: The names of the basis elements, in the order of the matrices and of the derivations.
    basis: tuple[str, ...]
    #: `None` only in a variety without a Lie bracket.
    bracket: Invariants | None
    #: That of a post-Lie algebra, or the commutator of a pre-Lie algebra. Otherwise `None`.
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

    as_dict = data_of(
        *("subject", "basis", "is_generic", "equations", "nonzero", "bracket", "double_bracket"),
        products=lambda self: {each.name: each for each in self.products},
        whole="whole",
    )

    def as_page(self) -> Page:
        yield Prose(f"{self.subject}, dimension {len(self.basis)}")
        if len(self.basis) <= _LARGEST_MATRIX:
            yield Prose(f"basis {', '.join(self.basis)}")
        parts: list[tuple[str, Displayed | None]] = [
            ("bracket", self.bracket),
            ("double bracket", self.double_bracket),
            *((each.name, each) for each in self.products),
        ]
        if (
            self.products
            or not self.bracket
            or self.whole.derivations is not self.bracket.derivations
        ):
            parts.append(("whole structure", self.whole))
        if self.is_generic:
            more = (p for part in (*self.products, self.whole) for p in part.nonzero)
            yield generic_scope(self.equations, dict.fromkeys([*self.nonzero, *more]))
        for title, invariants in parts:
            if invariants is not None:
                yield Either(text=[BLANK, Prose(title)], typeset=[Prose(f"The {title}:")])
                yield Indented([*invariants.as_page()])


def assumed_nonzero(
    ring: Ring, factors: Iterable[Scalar], constants: Iterable[Scalar] = ()
) -> tuple[Scalar, ...]:
    """The ring's own assumptions, these irreducible polynomials, and the poles of the constants."""
    if not ring.parameters:
        return ()
    field, distinct = generic_scalars(ring), {*factors}
    values = {*constants, *(field.divide(1, factor) for factor in distinct)}
    return tuple(dict.fromkeys([*ring.nonzero, *field.denominators(values)]))


def generic_scope(equations: Iterable[Scalar], nonzero: Iterable[Scalar]) -> Prose:
    where = relations(equations, nonzero)
    scope = ("at least where ", *where) if where else ("for all parameters",)
    return Prose("This is the generic answer. It holds ", *scope, ".")


def _properties(part: Invariants | StructureInvariants, *names: str) -> Line:
    words = (name if getattr(part, f"is_{name}") else f"not {name}" for name in names)
    return (", ".join(words),)


def _subspace(basis: Elements, size: int) -> Line:
    if not 0 < len(basis) < size:
        return (f"dimension {len(basis)}",)
    return f"dimension {len(basis)}: ", *listed((x,) for x in basis)


def _dimensions(series: tuple[Elements, ...], end: int = 0) -> Line:
    more = "" if len(series[-1]) == end else ", ..."
    return (f"dimensions {', '.join(str(len(term)) for term in series)}{more}",)
