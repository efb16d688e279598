"""The outcome of `verify`."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import BLANK, Page, Prose, listed, relations
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError, quoted
from postlie.framework.laws.results import LawResult, holding_where
from postlie.framework.laws.scanning import NO_CASES
from postlie.framework.laws.verdict import Claim
from postlie.syntax.names import suggestion

REPORT_FORMAT = 1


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
    #: What the subject was meant to be. Without it there is no verdict in sentences.
    _claim: Claim | None = attrs.field(default=None, kw_only=True, alias="_claim")
    #: Whether some of `nonzero` have indices among their variables.
    _has_indices: bool = attrs.field(default=False, kw_only=True, alias="_has_indices")

    @property
    def ok(self) -> bool:
        """The run finished, nothing failed, and every law that applies had cases."""
        is_short = any(result.status == "failed" or result.reason == NO_CASES for result in self)
        return self.complete and not is_short and any(result.holds for result in self)

    def __bool__(self) -> bool:
        # Otherwise `assert verify(g)` would pass on any algebra.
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

    def as_dict(self) -> dict[str, Any]:
        """The report as plain data, as `postlie verify --json` prints it."""
        return {
            "format": REPORT_FORMAT,
            "ok": self.ok,
            "subject": self.subject,
            "degree": self.degree,
            "degree_is_default": self.degree_is_default,
            "complete": self.complete,
            "conditions": list(map(str, self.conditions)),
            "equations": list(map(str, self.equations)),
            "nonzero": list(map(str, self.nonzero)),
            "is_generic": self.is_generic,
            "laws": [_result_as_dict(result) for result in self],
        }

    def as_page(self) -> Page:
        default = " (the default for it)" * self.degree_is_default
        # A degree that nobody chose and no result depends on would only puzzle.
        is_idle = self.degree_is_default and all(result.spans_domain for result in self)
        yield Prose(self.subject + f", degree {self.degree}{default}" * (not is_idle))
        generic = [("that no denominator vanishes",)] * (self.is_generic and not self._has_indices)
        assumed = listed(filter(None, [relations(self.equations, self.nonzero), *generic]))
        if assumed := assumed + (" wherever a rule divides by it",) * self._has_indices:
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
        if self.conditions:
            yield self._conditions_line()

    def _tally(self) -> str:
        counts = Counter[str](result.status for result in self)
        order = ("failed", "proved", "checked", "sampled", "skipped")
        tally = ", ".join(f"{counts[status]} {status}" for status in order if counts[status])
        if not self.complete:
            return f"INCOMPLETE: {tally}"
        if counts["failed"]:
            return f"FAILED: {tally}"
        return f"{'OK' if self.ok else 'NOT VERIFIED, for lack of cases'}: {tally}"

    def _conditions_line(self) -> Prose:
        claim, where = self._claim, holding_where(self.conditions)
        if claim and claim.theorem and claim.is_decided(self) and claim.where == self.conditions:
            return Prose("It is post-Lie ", *where)
        if all(result.spans_domain for result in self if result.status != "skipped"):
            return Prose("The laws that ran hold ", *where)
        caveat = " (necessary for the laws, but maybe not sufficient)"
        return Prose("The cases that ran hold ", *where, caveat)


def _result_as_dict(result: LawResult) -> dict[str, object]:
    return attrs.asdict(result, recurse=False) | {
        "conditions": list(map(str, result.conditions)),
        "witness": result.witness and result.witness.as_dict(),
    }
