"""The outcome of `verify`."""

from collections import Counter
from collections.abc import Iterator

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import BLANK, Line, Page, Prose, Typed, listed, relations
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError, quoted
from postlie.framework.laws.results import LawResult, holding_where
from postlie.framework.laws.scanning import NO_CASES
from postlie.framework.laws.verdict import Claim
from postlie.syntax.names import suggestion


class UnknownLawError(PostLieError, KeyError):
    """A report has no law of this name."""

    __str__ = PostLieError.__str__


@attrs.frozen(repr=False)
class Report(Displayed):
    """One result for each law. Index it by name, or iterate over the results."""

    #: What was verified, in words.
    subject: str
    degree: int
    results: tuple[LawResult, ...]
    #: Whether `verify` picked the degree.
    degree_is_default: bool = False
    #: False if the run was interrupted or lost work; unfinished laws are then `skipped`.
    complete: bool = True
    #: In a family: the polynomials that vanish exactly where all cases that ran hold.
    conditions: tuple[Scalar, ...] = ()
    #: The polynomials in the parameters that were taken to vanish.
    equations: tuple[Scalar, ...] = ()
    #: Those that were taken not to vanish, denominators included.
    nonzero: tuple[Scalar, ...] = ()
    #: Whether an infinite basis may have further denominators, taken not to vanish as well.
    is_generic: bool = False
    #: What else the parameters satisfy, such as `0 < abs(a) <= 1`.
    restrictions: tuple[str, ...] = ()
    #: What the subject was meant to be. Without it there is no verdict in sentences.
    _claim: Claim | None = attrs.field(default=None, kw_only=True, alias="_claim")
    #: Whether some of `nonzero` have indices among their variables.
    _has_indices: bool = attrs.field(default=False, kw_only=True, alias="_has_indices")

    @property
    def ok(self) -> bool:
        """The run finished, and every law that applies had cases and holds."""
        is_short = any(r.status in ("failed", "undecided") or r.reason == NO_CASES for r in self)
        return self.complete and not is_short and any(result.holds for result in self)

    def __bool__(self) -> bool:
        statuses = {result.status: result for result in self}
        if "undecided" in statuses and "failed" not in statuses:
            result = statuses["undecided"]
            raise PostLieError(f"the law {result.name} is undecided: {result.reason}")
        return self.ok

    def __getitem__(self, name: str) -> LawResult:
        for result in self:
            if result.name == name:
                return result
        hint = suggestion(str(name), (result.name for result in self))
        raise UnknownLawError(f"the report has no law {quoted(name)}{hint}")

    def __contains__(self, name: object) -> bool:
        return any(result.name == name for result in self)

    def __iter__(self) -> Iterator[LawResult]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    as_dict = data_of(
        *("ok", "subject", "degree", "degree_is_default", "complete"),
        conditions=lambda self: list(map(str, self.conditions)),
        equations=lambda self: list(map(str, self.equations)),
        nonzero=lambda self: list(map(str, self.nonzero)),
        is_generic="is_generic",
        restrictions="restrictions",
        laws="results",
    )

    def _heading(self) -> str:
        if not self.degree_is_default:
            return f"{self.subject}, degree {self.degree}"
        # A degree that nobody chose and no result depends on would only puzzle.
        if all(result.spans_domain for result in self):
            return self.subject
        return f"{self.subject}, degree {self.degree} (the default for it)"

    def _assumed(self) -> Line:
        restricted = ((Typed(text),) for text in self.restrictions)
        stated = listed(filter(None, [*restricted, relations(self.equations, self.nonzero)]))
        if self._has_indices:
            return *stated, " wherever a rule divides by it"
        generic = ("that no denominator vanishes",) if self.is_generic else ()
        return listed(filter(None, [stated, generic]))

    def as_page(self) -> Page:
        """The results under their scopes, and then the verdict."""
        yield Prose(self._heading())
        if assumed := self._assumed():
            yield Prose("assuming ", *assumed)
        scopes = dict.fromkeys(result.scope for result in self)
        for scope in sorted(scopes, key=lambda scope: scope is None):
            yield BLANK
            yield Prose("Not tested:" if scope is None else f"For {scope or 'every algebra'}:")
            yield from (result._entry() for result in self if result.scope == scope)
        yield BLANK
        if self._claim is not None:
            yield from self._claim.sentences(self.results, assumed)
        yield Prose(self._tally())
        if self.conditions and all(r.conditions for r in self if r.status == "failed"):
            yield self._conditions_line()

    def _tally(self) -> str:
        counts = Counter[str](result.status for result in self)
        order = ("failed", "undecided", "proved", "checked", "sampled", "skipped")
        tally = ", ".join(f"{counts[status]} {status}" for status in order if counts[status])
        if not self.complete:
            return f"INCOMPLETE: {tally}"
        if counts["failed"]:
            return f"FAILED: {tally}"
        if counts["undecided"]:
            return f"UNDECIDED: {tally}"
        return f"{'OK' if self.ok else 'NOT VERIFIED, for lack of cases'}: {tally}"

    def _conditions_line(self) -> Prose:
        claim, where = self._claim, holding_where(self.conditions)
        if claim and claim.theorem and claim.is_decided(self) and claim.where == self.conditions:
            return Prose("It is post-Lie ", *where)
        if all(result.spans_domain for result in self if result.status != "skipped"):
            return Prose("The laws that ran hold ", *where)
        caveat = " (necessary for the laws, but maybe not sufficient)"
        return Prose("The cases that ran hold ", *where, caveat)
