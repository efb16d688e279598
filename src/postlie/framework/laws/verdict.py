"""What the results of a run allow one to say, in sentences."""

from collections.abc import Iterable, Iterator, Sequence

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import Line, Prose, relations
from postlie.framework.laws.results import LawResult, holding_where


@attrs.frozen
class Claim:
    """The subject is `noun` if the laws named `axioms` hold. Then `theorem` is true of it."""

    noun: str
    axioms: tuple[str, ...]
    #: The other laws of the run. A user's law is among them even if it bears an axiom's name.
    others: tuple[str, ...]
    theorem: str
    #: The laws that make up the theorem.
    theorem_laws: tuple[str, ...]
    is_family: bool
    #: The conditions on the parameters that come from the axioms alone.
    where: tuple[Scalar, ...] = ()

    def tested(self, names: Sequence[str], results: Iterable[LawResult]) -> list[LawResult]:
        ran = (r for r in results if r.status != "skipped" and r.name not in self.others)
        return [result for result in ran if result.name in names]

    def is_decided(self, results: Iterable[LawResult]) -> bool:
        """Whether each axiom ran on cases that span its domain."""
        tested = self.tested(self.axioms, results)
        return sum(r.spans_domain and r.status != "undecided" for r in tested) == len(self.axioms)

    def sentences(self, results: Sequence[LawResult], assumed: Line) -> Iterator[Prose]:
        axioms = self.tested(self.axioms, results)
        yield Prose(*self._on_axioms(axioms, assumed))
        computed = self.tested(self.theorem_laws, results)
        if self.theorem and (axioms or computed):
            yield from map(Prose, self._on_theorem(axioms, computed))
        if failed := _failed(r for r in results if r.name in self.others):
            yield Prose(f"Apart from that, {_failing(failed)}.")

    def _on_axioms(self, axioms: list[LawResult], assumed: Line) -> Line:
        it = ("Assuming ", *assumed, ", it") if assumed else ("It",)
        if broken := next((result for result in axioms if result.status == "failed"), None):
            place = broken.witness._place() if broken.witness else (f", as {broken.reason}",)
            return *it, *self._refuted(axioms), f"the axiom {broken.name} fails", *place, "."
        if unsure := next((result for result in axioms if result.status == "undecided"), None):
            return (f"It is undecided whether it is {self.noun}: {unsure.reason}.",)
        if untested := [name for name in self.axioms if name not in {r.name for r in axioms}]:
            which = _in_a_row(untested) if axioms else "the axioms"
            return (f"This run does not show it to be {self.noun}: it did not test {which}.",)
        if not self.is_decided(axioms):
            known = f"the axioms hold on {_scopes(axioms)}, and nothing is known beyond"
            return (f"It is not proved to be {self.noun}: {known}.",)
        values = "such values" if assumed else "values"
        everywhere = f" for all {values} of the parameters" if self.is_family else ""
        return *it, f" is {self.noun}{everywhere}: the axioms are proved."

    def _refuted(self, axioms: list[LawResult]) -> Line:
        if self.where in ((), (1,)):
            is_nowhere = self.is_family and self.where == (1,)
            nowhere = " for any values of the parameters" if is_nowhere else ""
            if self.is_family and not self.where:
                nowhere = " for all values of the parameters at once"
            return (f" is not {self.noun}{nowhere}: ",)
        witnessed = ". With the parameters left open, "
        if self.is_decided(axioms):
            return f" is {self.noun} ", *holding_where(self.where), witnessed
        only = f" can be {self.noun} only where ", *relations(self.where)
        return *only, ", which may not be enough", witnessed

    def _on_theorem(self, axioms: list[LawResult], computed: list[LawResult]) -> Iterator[str]:
        """What follows from the axioms, and apart from that what was computed."""
        if _failed(axioms) and self.where in ((), (1,)):
            yield "So the paper's theorem does not apply."
        elif not self.is_decided(axioms):
            yield f"If it is one, {self.theorem}."
        else:
            yield f"{'Where it is one,' if self.where else 'So'} {self.theorem}, in every degree."
        if failed := _failed(computed):
            yield f"In the theorem's conclusion, {_failing(failed)}."
        elif len(computed) == len(self.theorem_laws):
            yield f"By computation alone, the theorem's laws hold on {_scopes(computed)}."
        elif computed:
            names = _in_a_row([result.name for result in computed])
            yield f"Of the theorem's laws, this run confirms only {names}, on {_scopes(computed)}."
        elif not _failed(axioms):
            yield "This run did not test the theorem's laws."


def _scopes(results: Iterable[LawResult]) -> str:
    """Each result has one of these scopes."""
    scopes = dict.fromkeys(str(result.scope) for result in results)
    return " or on ".join(scopes) if len(scopes) <= 2 else "the cases named above"


def _failed(results: Iterable[LawResult]) -> list[str]:
    return [result.name for result in results if result.status == "failed"]


def _failing(names: list[str]) -> str:
    return f"the law {names[0]} fails" if len(names) == 1 else f"the laws {_in_a_row(names)} fail"


def _in_a_row(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
