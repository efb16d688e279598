"""The identities of a variety as laws, and whether an algebra satisfies them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from math import prod

import attrs

from postlie.arithmetic.scalars.symbolic import FractionRing
from postlie.errors import AxiomError, LimitError
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.identities.evaluation import Evaluator, Keys, OperationTable, value_at
from postlie.framework.identities.monomials import relations
from postlie.framework.identities.presentation import (
    Combination,
    Identity,
    Presentation,
    variables_in,
)
from postlie.framework.identities.rational_parts import RationalParts
from postlie.framework.laws.law import Arguments, Cases, Law, Scope, SidePairs
from postlie.framework.laws.points import LINEAR, Degree
from postlie.framework.laws.quantifiers import ForAll, itself
from postlie.framework.laws.results import LawResult
from postlie.framework.laws.scanning import check
from postlie.framework.linear.terms import Terms

# Up to this many basis tuples, it is as quick to try them one by one.
_FEW = 216
_WORK_OF_A_CASE = 100
# A table is dense if its values have this many terms on average.
_DENSE = 4


def evaluated(g: Algebra, combination: Combination, values: Mapping[str, Terms]) -> Terms:
    """The value of a combination of monomials, given those of its variables."""
    operations = g.derive_once(
        "operations", lambda: {name: g.operation_on_terms(name) for name in g.operation_memos}
    )
    return value_at(combination, operations, dict(values.items()))


def _tables(g: Algebra) -> dict[str, OperationTable]:
    return g.derive_once("tables", lambda: {name: g.nonzero_entries(name) for name in g.arities})


def evaluator_of(g: Algebra) -> Evaluator:
    """For an algebra of finite dimension."""
    return g.derive_once("evaluator", lambda: Evaluator(g.finite_keys, _tables(g)))


def _rational_parts(g: Algebra) -> tuple[RationalParts, Evaluator] | None:
    """For a dense table that is not rational."""
    tables = _tables(g)
    values = [value for table in tables.values() for value in table.values()]
    if not isinstance(g.ring, FractionRing) or sum(map(len, values)) < _DENSE * len(values):
        return None
    parts = RationalParts.of(g.ring, tables)
    return None if parts is None else (parts, Evaluator(g.finite_keys, parts.tables))


def _failures(g: Algebra, identity: Identity) -> list[Keys]:
    """The basis tuples on which a polarisation of the identity is not zero."""

    def find() -> Iterator[Keys]:
        split = g.derive_once("rational parts", partial(_rational_parts, g))
        for relation in relations(Presentation((), (identity.mapped(g.ring.convert),))):
            if split and (sums := split[0].sums(relation.terms)) is not None:
                for terms in sums:
                    yield from split[1].failures(terms, relation.variables)
            else:
                yield from evaluator_of(g).failures(relation.terms, relation.variables)

    return g.derive_once(("failures", identity, identity.variables), lambda: list({*find()}))


@attrs.frozen
class _Sides:
    identity: Identity

    def __call__(self, g: Algebra, *arguments: AlgebraElement) -> SidePairs:
        identity = self.identity
        if g.ring.parameters or g.ring.radicals:
            identity = g.derive_once(self, partial(identity.mapped, g.ring.convert))
        values = dict(zip(self.identity.variables, (x.raw_terms for x in arguments), strict=True))
        left, right = evaluated(g, identity.left, values), evaluated(g, identity.right, values)
        return [(g.wrap_terms(left), g.wrap_terms(right))]


class _Suspects(Cases):
    """The tuples that are left to run once the evaluator has settled all the others."""

    def __init__(self, g: Algebra, tuples: list[Keys], total: int, is_linear: bool) -> None:
        self._g, self._tuples = g, tuples
        self.count, self.settled, self.status = len(tuples), total - len(tuples), "proved"
        self.description = "all basis tuples" if is_linear else "all polarised basis tuples"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for keys in self._tuples[start:stop]:
            yield tuple(self._g.wrap_terms({key: 1}) for key in keys)


@attrs.frozen
class _AllAtOnce(ForAll):
    """In finite dimension, the evaluator finds the few cases that are worth running."""

    identity: Identity = attrs.field(kw_only=True)

    def cases(self, subject: object, scope: Scope) -> Cases:
        return self._suspects(subject) or super().cases(subject, scope)

    def work(self, subject: object, scope: Scope) -> int:
        found = self._suspects(subject)
        return super().work(subject, scope) if found is None else _WORK_OF_A_CASE * found.count

    def _suspects(self, g: object) -> Cases | None:
        if not isinstance(g, Algebra) or not g.dimension or self.degrees is None:
            return None
        if g.dimension ** sum(degree.highest for degree in self.degrees) <= _FEW:
            return None
        return g.derive_once(("suspects", self.names, self.identity), partial(self._find, g))

    def _find(self, g: Algebra) -> Cases | None:
        assert self.degrees is not None
        try:
            failures = _failures(g, self.identity)
        except LimitError:
            # One case at a time needs less memory, and has an estimate of its own.
            return None
        is_linear = {*self.degrees} <= {LINEAR}
        if failures and not is_linear:
            return None
        place = {key: position for position, key in enumerate(g.finite_keys)}

        def rank(at: Keys) -> tuple[int, list[int], list[int]]:
            sizes = [g.key_sizes[key] for key in at]
            return sum(sizes), sizes, [place[key] for key in at]

        tuples = sorted(failures, key=rank)
        # A law without any case would count as untested.
        tuples = tuples or [(next(iter(g.finite_keys)),) * len(self.degrees)]
        total = prod(sum(each.counts([g.dimension or 0], 0)) for each in self.degrees)
        return _Suspects(g, tuples, total, is_linear)


def law_of(identity: Identity) -> Law:
    """An identity that is not multilinear is polarised, and so is decided all the same."""
    letters = [[*variables_in(monomial)] for monomial, _ in (*identity.left, *identity.right)]
    counts = [[word.count(name) for word in letters] or [0] for name in identity.variables]
    quantifier = _AllAtOnce(
        tuple((name, itself) for name in identity.variables),
        tuple(Degree(min(each), max(each)) for each in counts),
        identity=identity,
    )
    return Law(identity.name, identity.formula, quantifier, _Sides(identity), is_formal=True)


def first_breach(g: Algebra, axioms: Iterable[Law]) -> LawResult | None:
    """The verdict on the first of `axioms` that fails. Each is checked once for each algebra."""
    for axiom in axioms:
        if not axiom.obstacle(g):
            verdict = partial(check, axiom, g, Scope(degree=1))
            result: LawResult = g.derive_once(("verdict", axiom.equations), verdict)
            if result.witness is not None:
                return result
    return None


def broken_identity(g: Algebra, presentation: Presentation) -> int | None:
    """The position of the first identity that fails in g, which has a finite dimension."""
    return next((i for i, each in enumerate(presentation.identities) if _failures(g, each)), None)


def require_identities(g: Algebra, presentation: Presentation, complaint: str) -> None:
    """Otherwise the error starts with `complaint`, and has a witness."""
    if (position := broken_identity(g, presentation)) is None:
        return
    breach = first_breach(g, [law_of(presentation.identities[position])])
    assert breach is not None
    assert breach.witness is not None
    hint = "verify shows all that fails"
    if breach.conditions not in ((), (1,)):
        hint = f"it needs {', '.join(f'{p} = 0' for p in breach.conditions)}, so specialize first"
    raise AxiomError(
        f"{complaint}: it breaks '{breach.name}' at {breach.witness.assignment}; {hint}"
    )
