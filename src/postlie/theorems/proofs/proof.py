"""The outcome of `prove`."""

from functools import cached_property

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import Either, Indented, Page, Prose, Rows, Typed, relations
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError, located
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.certificate import Certificate, certify
from postlie.framework.identities.presentation import BRACKET, Identity, Monomial, Operation
from postlie.framework.identities.reading import read_identity
from postlie.framework.laws.law import Status, Value
from postlie.framework.laws.results import Witness, holding_where
from postlie.framework.lie.post_lie import PreLieAlgebra
from postlie.syntax.statement import Statement
from postlie.work import Progress

PROOF_FORMAT = 1


@attrs.frozen(repr=False, kw_only=True, slots=False)
class Proof(Displayed):
    """The verdict on an identity, for every algebra of a variety in characteristic zero.

    `proved`: it holds for all values of its variables, which range over g. `checked`: it holds
    for the words of U(g) within `scope`. `failed`: `witness` is a counterexample.
    """

    identity: str
    status: Status
    #: The values of the variables that the verdict is about, in words.
    scope: str
    #: Left minus right in the free algebra: zero, or its value at the witness.
    residual: Value
    witness: Witness | None
    #: With parameters: the identity holds within `scope` exactly where these all vanish.
    conditions: tuple[Scalar, ...]
    #: The denominators, which are taken not to vanish.
    nonzero: tuple[Scalar, ...]
    #: What a reader must know so as not to mistake the verdict.
    _remarks: tuple[str, ...]
    _statement: Statement = attrs.field(eq=False)
    _base: Variety
    _hypotheses: tuple[Identity, ...]
    #: Whether it needs nothing of U(g).
    _is_in_g: bool

    @property
    def reading(self) -> str:
        """The identity as it was read, in the standard spelling."""
        return str(self._statement)

    @property
    def variables(self) -> tuple[str, ...]:
        return self._statement.variables

    @property
    def parameters(self) -> tuple[str, ...]:
        return self._statement.parameters

    @property
    def variety(self) -> str:
        """Its name; for one without a name, its identities."""
        return self._base.name or "; ".join(self._base.identities)

    @property
    def assuming(self) -> tuple[str, ...]:
        """The hypotheses in the standard spelling. Each holds for all values of its variables."""
        return tuple(hypothesis.formula for hypothesis in self._hypotheses)

    @property
    def ok(self) -> bool:
        """Whether the identity holds within `scope`, for all values of the parameters."""
        return self.status in ("proved", "checked")

    @property
    def certificate(self) -> Certificate:
        """A derivation from the variety's identities and the hypotheses, found on first use.

        Only a true identity in g with rational coefficients has one; for others this raises.
        """
        return self._certificate

    @cached_property
    def _certificate(self) -> Certificate:
        return self._certify()

    def _certify(self, progress: Progress | None = None) -> Certificate:
        presentation = self._base._narrowed(self._hypotheses).presentation
        with located("there is no certificate"):
            if not self.ok:
                raise PostLieError("the identity is false, as its residual shows")
            if not self._is_in_g:
                raise PostLieError("this is an identity in U(g), and certificates cover those in g")
            if self.parameters:
                raise PostLieError("it has parameters; prove the coefficient of each power apart")
            goal = read_goal(self.identity, self._base)
        return certify(presentation, goal, progress)

    def __bool__(self) -> bool:
        return self.ok

    def as_dict(self) -> dict[str, object]:
        """The verdict as plain data, as `postlie prove --json` prints it."""
        return {
            "format": PROOF_FORMAT,
            "ok": self.ok,
            "identity": self.identity,
            "reading": self.reading,
            "variables": list(self.variables),
            "parameters": list(self.parameters),
            "variety": self.variety,
            "assuming": list(self.assuming),
            "status": self.status,
            "scope": self.scope,
            "residual": str(self.residual),
            "witness": self.witness and self.witness.as_dict(),
            "conditions": list(map(str, self.conditions)),
            "nonzero": list(map(str, self.nonzero)),
        }

    def as_page(self) -> Page:
        yield Prose(f"{self.status.upper()}: ", Typed(self.identity))
        names = (
            f"{_counted(self.variables, 'variable')} and {_counted(self.parameters, 'parameter')}"
        )
        yield Prose("It is read as ", Typed(self.reading), f", with {names}.")
        base = self._base
        classical = getattr(base.abstract_class, "variety", None)
        lists = {
            "The variety has the identities:": base.identities[
                len(classical.identities) if classical else 0 :
            ],
            "The hypotheses, each for all values of its own variables, are:": self.assuming,
        }
        for title, formulas in lists.items():
            if formulas:
                yield Prose(title)
                yield Indented([Prose(Typed(formula)) for formula in formulas])
        noun = base.noun if base.name else classical.noun if classical else "algebra"
        under = " with these identities" * bool(
            self.assuming or (not base.name and base != classical)
        )
        holds = f"It holds in every {noun} g of characteristic zero{under}"
        holds += f", for {self.scope}" if self.scope else ""
        if (witness := self.witness) is None:
            yield Prose(f"{holds}.")
        else:
            yield Prose(f"The two sides differ over the free {noun}{under}:")
            sides = {"left": witness.left, "right": witness.right, "residual": self.residual}
            rows = [("at", witness._assigned()), *((word, (x,)) for word, x in sides.items())]
            text = Indented([Rows([row for row in rows if row[1]])])
            yield Either(text=[text], typeset=[*witness.as_page()])
        if self.conditions == (1,):
            yield Prose("No values of the parameters mend that.")
        elif self.conditions:
            yield Prose(f"{holds}, ", *holding_where(self.conditions), ".")
        if self.nonzero:
            yield Prose("This assumes ", *relations(nonzero=self.nonzero), ".")
        yield from map(Prose, self._remarks)


def read_goal(text: str, variety: Variety) -> Identity:
    """In a pre-Lie algebra the bracket is zero and no operation, so terms with one are dropped."""
    operations = variety.presentation.operations
    if variety.abstract_class is not PreLieAlgebra:
        return read_identity(text, operations)

    def has_bracket(term: Monomial) -> bool:
        return not isinstance(term, str) and (term[0] == BRACKET or any(map(has_bracket, term[1:])))

    goal = read_identity(text, (*operations, Operation(BRACKET)))
    left, right = (
        tuple(t for t in side if not has_bracket(t[0])) for side in (goal.left, goal.right)
    )
    return attrs.evolve(goal, left=left, right=right)


def _counted(names: tuple[str, ...], noun: str) -> str:
    return f"the {noun}{'s' * (len(names) > 1)} {', '.join(names)}" if names else f"no {noun}s"
