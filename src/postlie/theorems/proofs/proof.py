"""The outcome of `prove`."""

from functools import cached_property

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import Either, Indented, Page, Prose, Rows, Typed, relations
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError, located
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.certificate import Certificate
from postlie.framework.laws.law import LawValue, Status
from postlie.framework.laws.results import Witness, holding_where
from postlie.theorems.formulas.setting import OutsideAlgebraError
from postlie.theorems.formulas.sides import Sides
from postlie.theorems.identity import counted
from postlie.theorems.proofs.every_degree import FormComparison
from postlie.theorems.proofs.in_variety import certificate_of


@attrs.frozen(repr=False, kw_only=True, slots=False)
class Proof(Displayed):
    """The verdict on an identity, for every algebra of a variety in characteristic zero.

    `proved`: it holds for all values of its variables. `checked`: it holds for the words of U(g)
    within `scope`. `failed`: `witness` is a counterexample. `undecided`: neither a proof nor a
    counterexample was found, and it has no truth value.
    """

    identity: str
    #: The identity as it was read, in the standard spelling.
    reading: str
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    status: Status
    #: The values of the variables that the verdict is about, in words.
    scope: str
    #: Left minus right: zero, or its value at the witness.
    residual: LawValue
    witness: Witness | None
    #: With parameters: the identity holds within `scope` exactly where these all vanish.
    conditions: tuple[Scalar, ...]
    #: What must not vanish: the denominators, and the exceptions among a variety's parameters.
    nonzero: tuple[Scalar, ...]
    #: Why it is only checked, or undecided.
    reason: str | None
    #: Whether it fails just where one of `nonzero` vanishes.
    _fails_at_zeros: bool
    #: What a reader must know so as not to mistake the verdict.
    _remarks: tuple[str, ...]
    #: The variety without the hypotheses, and with them.
    _base: Variety
    _narrowed: Variety
    #: `None` for a Python function.
    _sides: Sides | None = attrs.field(eq=False)
    #: The normal forms, if they are the proof.
    _comparison: FormComparison | None

    @property
    def variety(self) -> str:
        """Its name; for one without a name, its identities."""
        return self._base.name or "; ".join(self._base.identities)

    @property
    def assuming(self) -> tuple[str, ...]:
        """The hypotheses in the standard spelling. Each holds for all values of its variables."""
        hypotheses = self._narrowed.presentation.identities[len(self._base.identities) :]
        return tuple(hypothesis.formula for hypothesis in hypotheses)

    @property
    def ok(self) -> bool:
        """Whether the identity holds within `scope`, for all values of the parameters."""
        return self.status in ("proved", "checked")

    @property
    def rests_on(self) -> tuple[str, ...]:
        """The statements of the paper that a proof by normal forms applies."""
        return self._comparison.sources if self._comparison else ()

    @property
    def derivation(self) -> tuple[str, ...]:
        """The equations of a proof by normal forms. For an identity in g, see `certificate`."""
        return tuple(map(str, self._comparison.steps)) if self._comparison else ()

    @property
    def certificate(self) -> Certificate:
        """A derivation from the variety's identities and the hypotheses, found on first use.

        Only a true identity in g, given as text, has one; for others this raises.
        """
        return self._certificate

    @cached_property
    def _certificate(self) -> Certificate:
        in_words = PostLieError("this is an identity in U(g), and certificates cover those in g")
        with located("there is no certificate"):
            if self.status == "failed":
                raise PostLieError("the identity is false, as its residual shows")
            if self.status == "undecided":
                raise PostLieError("the identity is undecided")
            if self._sides is None:
                raise PostLieError("the law is a function; give it as text")
            if self._sides.words:
                raise in_words
            try:
                operations = self._narrowed.presentation.operations
                goal = self._sides.in_monomials(operations, self._sides.ring())
            except OutsideAlgebraError:
                raise in_words from None
        return certificate_of(goal, self._narrowed)

    def __bool__(self) -> bool:
        if self.status == "undecided":
            raise PostLieError(f"the identity is undecided: {self.reason}")
        return self.ok

    as_dict = data_of(
        *("ok", "identity", "reading", "variables", "parameters", "variety", "assuming"),
        *("status", "scope", "witness", "reason", "rests_on", "derivation"),
        residual=lambda self: str(self.residual),
        conditions=lambda self: list(map(str, self.conditions)),
        nonzero=lambda self: list(map(str, self.nonzero)),
    )

    def as_page(self) -> Page:
        """The verdict, how the text was read, and the derivation or the counterexample."""
        yield Prose(f"{self.status.upper()}: ", Typed(self.identity))
        names = f"{counted(self.variables, 'variable')} and {counted(self.parameters, 'parameter')}"
        opening = "It is read as " if self._sides else "The function is said to test "
        yield Prose(opening, Typed(self.reading), f", with {names}.")
        yield from self._identities()
        yield from self._verdict()
        if self.nonzero and not self._fails_at_zeros:
            yield Prose("This assumes ", *relations(nonzero=self.nonzero), ".")
        yield from map(Prose, self._remarks)
        if self._comparison:
            yield from self._comparison.as_page()

    @property
    def _classical(self) -> Variety | None:
        """The Lie, pre-Lie or post-Lie variety that this one lies in."""
        return getattr(self._base.abstract_class, "variety", None)

    def _identities(self) -> Page:
        known = len(self._classical.identities) if self._classical else 0
        lists = {
            "The variety has the identities:": self._base.identities[known:],
            "The hypotheses, each for all values of its own variables, are:": self.assuming,
        }
        for title, formulas in lists.items():
            if formulas:
                yield Prose(title)
                yield Indented([Prose(Typed(formula)) for formula in formulas])

    def _verdict(self) -> Page:
        base, classical = self._base, self._classical
        noun = base.noun if base.name else classical.noun if classical else "algebra"
        is_listed = self.assuming or (not base.name and base != classical)
        under = " with these identities" if is_listed else ""
        holds = f"It holds in every {noun} g of characteristic zero{under}"
        holds += f", for {self.scope}" if self.scope else ""
        if self.status == "undecided":
            yield Prose(f"Nothing is claimed: {self.reason}.")
        elif (witness := self.witness) is None:
            yield Prose(f"{holds}.")
        else:
            yield from self._counterexample(witness, f"{noun}{under}")
        if self.status == "checked":
            yield Prose(f"Longer words were not tested, and it is not proved: {self.reason}.")
        if self.conditions == (1,):
            yield Prose("No values of the parameters mend that.")
        elif self.conditions:
            yield Prose(f"{holds}, ", *holding_where(self.conditions), ".")
        elif self._fails_at_zeros:
            yield Prose(f"{holds}, exactly where ", *relations(nonzero=self.nonzero), ".")

    def _counterexample(self, witness: Witness, noun: str) -> Page:
        algebra = getattr(self.residual, "parent", None)
        if algebra is None or algebra.dimension is None or not isinstance(algebra, Displayed):
            yield Prose(f"The two sides differ over the free {noun}:")
        else:
            yield Prose(f"The two sides differ in this {noun}:")
            yield Indented([*algebra.as_page()])
        sides = {"left": witness.left, "right": witness.right, "residual": self.residual}
        rows = [("at", witness.assigned()), *((word, (x,)) for word, x in sides.items())]
        text = Indented([Rows([row for row in rows if row[1]])])
        yield Either(text=[text], typeset=[*witness.as_page()])
