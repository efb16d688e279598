"""Decide an identity for all algebras of a variety, from the identities that present it.

If those are homogeneous in the number of operators, normal forms in the free algebra decide. If
not, a proof is looked for among terms with few operators, and a counterexample among small
algebras. Parameters are first taken as generic, and then at each value that was divided by.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import LimitError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import broken_identity, evaluated
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.certificate import Certificate, certify
from postlie.framework.identities.deciding import counterexample, is_quick
from postlie.framework.identities.exceptions import Answer, GenericPoint, ParameterCase, stratified
from postlie.framework.identities.models import Model, polynomials_to_try
from postlie.framework.identities.monomials import Sum, difference, homogeneous_parts
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.operators import (
    MOST_SLACK,
    inhomogeneous_identity,
    padded,
    padded_sum,
)
from postlie.framework.identities.presentation import Identity, Presentation, variables_in
from postlie.framework.laws.results import Witness
from postlie.framework.linear.terms import Terms
from postlie.instances.constructions.tables import fresh_names, table_in
from postlie.theorems.proofs.decision import Decision

#: Here a goal in many variables is much quicker to decide than to put in normal form.
_LARGE_DEGREES = range(6, 9)
_NOT_FOUND = (
    "the identities are not homogeneous in the number of operators, and neither a proof with up "
    f"to {MOST_SLACK} more operators than the goal has nor a small counterexample was found"
)


def decide(goal: Identity, variety: Variety, ring: Ring = QQ) -> Decision:
    """The verdict for all values of the parameters. `ring` holds the coefficients of the goal."""
    ring = join(ring, variety.presentation.ring)
    if variety.parameters or inhomogeneous_identity(variety.presentation):
        return _summary(stratified(ring, partial(_generic_answer, goal, variety)), ring)
    if (witness := _in_free_algebra(goal.mapped(ring.convert), variety, ring)) is None:
        return Decision(status="proved", nonzero=ring.nonzero)
    residual = witness.difference
    conditions = tuple(map(exported, ring.conditions(residual.raw_terms.values())))
    return Decision(
        status="failed",
        witness=witness,
        residual=residual,
        conditions=conditions if ring.parameters else (),
        nonzero=ring.nonzero,
    )


def certificate_of(goal: Identity, variety: Variety) -> Certificate:
    """The derivation of a goal that `decide` has proved."""
    return certify(variety.presentation, goal)


def _witness(goal: Identity, g: Algebra, values: Mapping[str, Terms]) -> Witness | None:
    left, right = (g.wrap_terms(evaluated(g, side, values)) for side in (goal.left, goal.right))
    arguments = tuple(g.wrap_terms(values[name]) for name in goal.variables)
    return None if left == right else Witness(goal.variables, arguments, left, right)


def _in_free_algebra(goal: Identity, variety: Variety, ring: Ring) -> Witness | None:
    """`None` if the goal holds. Its identities are homogeneous."""
    if not (terms := difference(goal)):
        return None
    presentation, taken = variety.presentation, {*variety.operations, *ring.parameters}
    labels = dict(zip(goal.variables, fresh_names(goal.variables, taken), strict=True))
    free, forms = variety.free(labels.values(), ring=ring), variety.normal_forms.on(goal.variables)
    generators = {name: free(label).raw_terms for name, label in labels.items()}
    highest = max(map(forms.degree, terms), key=sum)
    is_plain = ring == QQ and not presentation.operators
    if is_plain and sum(highest) in _LARGE_DEGREES and sum(map(bool, highest)) > 4:
        if (values := counterexample(presentation, goal)) is None:
            return None
        # Distinct generators tell the most, so others serve only where they save time.
        if len({*values.values()}) < len(labels) and not is_quick(presentation, sum(highest)):
            chosen = {name: generators[values[name]] if name in values else {} for name in labels}
            # Parts of different multidegrees may cancel once generators repeat.
            if witness := _witness(goal, free, chosen):
                return witness
    # Asked for the longest monomial first, elimination refuses what is past reach.
    forms.dimension(highest)
    return _witness(goal, free, generators)


def _generic_answer(goal: Identity, variety: Variety, point: GenericPoint) -> Answer[Witness]:
    given, goal, field = variety.presentation, goal.mapped(point.evaluate), point.field
    identities = tuple(each.mapped(point.evaluate) for each in given.identities)
    presentation = Presentation(given.operations, identities, field)
    special = attrs.evolve(variety.at(point.values, point.evaluate), presentation=presentation)
    if inhomogeneous_identity(special.presentation):
        return _searched(goal, special)
    witness = _in_free_algebra(goal, special, field)
    return _answer(witness, special.normal_forms.divisors)


def _answer(witness: Witness | None, divisors: Sequence[Scalar]) -> Answer[Witness]:
    if witness is None:
        return Answer(True, assumed=divisors)
    # The goal fails wherever any one coordinate is not zero.
    simplest = min(
        witness.difference.raw_terms.values(), key=lambda c: (hasattr(c, "ring"), len(str(c)))
    )
    return Answer(False, witness, [*divisors, simplest])


def _searched(goal: Identity, variety: Variety) -> Answer[Witness]:
    """Ever longer proofs and ever larger counterexamples, in turn."""
    presentation = variety.presentation
    forms = NormalForms(padded(presentation), goal.variables)
    unproved = homogeneous_parts(difference(goal))
    for slack in range(MOST_SLACK + 1):
        # One of the two searches may be past reach where the other is not.
        with suppress(LimitError):
            unproved = [part for part in unproved if forms.coordinates(padded_sum(part, slack))]
        if not unproved:
            return Answer(True, assumed=forms.divisors)
        for polynomial in polynomials_to_try(presentation, slack + 1):
            with suppress(LimitError):
                if answer := next(_refutations(goal, unproved, variety, polynomial), None):
                    return answer
    # Where a coefficient vanishes, the identities may be homogeneous.
    sums = map(difference, (goal, *presentation.identities))
    return Answer(None, assumed=[*forms.divisors, *(c for terms in sums for c in terms.values())])


def _refutations(
    goal: Identity, parts: Sequence[Sum], variety: Variety, polynomial: Sequence[Scalar]
) -> Iterator[Answer[Witness]]:
    presentation, names = variety.presentation, goal.variables
    for part in parts:
        top = tuple(map([*variables_in(next(iter(part)))].count, names))
        model = Model(presentation, names, top, polynomial)
        if value := model.value(part):
            small = model.smallest_quotient(next(iter(value)))
            taken = {*variety.operations, *presentation.ring.parameters}
            basis = fresh_names((f"e{i + 1}" for i in range(small.dimension)), taken)
            constants = {
                (name, *(basis[i] for i in (*at, key))): c
                for name, table in small.tables.items()
                for at, terms in table.items()
                for key, c in terms.items()
            }
            g = table_in(variety, basis, constants, presentation.ring)
            assert broken_identity(g, presentation) is None, "the counterexample is in the variety"
            values = {x: {basis[i]: c for i, c in v.items()} for x, v in small.generators.items()}
            witness = _witness(goal, g, values)
            assert witness is not None, "the counterexample breaks the goal"
            # The table is one wherever its constants have no pole.
            scalars = [*constants.values(), *(c for v in values.values() for c in v.values())]
            yield _answer(witness, presentation.ring.denominators(scalars))


def _summary(whole: ParameterCase[Witness], ring: Ring) -> Decision:
    """One status for all values of the parameters, with the exact conditions."""
    strata = list(whole.walk())
    verdicts = {each.answer.holds for each in strata}
    if verdicts == {True}:
        return Decision(status="proved", nonzero=ring.nonzero)
    sentence = whole.sentence()
    remarks = (f"{sentence[0].upper()}{sentence[1:]}.",) if whole.exceptions else ()
    witnesses = (each.answer.evidence for each in strata if each.answer.evidence is not None)
    if (witness := next(witnesses, None)) is None:
        return Decision(
            status="undecided", reason=_NOT_FOUND, remarks=remarks, nonzero=ring.nonzero
        )
    failed = Decision(status="failed", witness=witness, residual=witness.difference)
    is_simple = (
        ring.parameters and None not in verdicts and len(strata) == 1 + len(whole.exceptions)
    )
    if is_simple and not whole.answer.holds:
        conditions = tuple(map(exported, ring.conditions(whole.union_of_exceptions())))
        return attrs.evolve(failed, conditions=conditions, nonzero=ring.nonzero)
    if is_simple and all(len(each.equations) == 1 for each in whole.exceptions):
        excluded = (each.equations[0] for each in whole.exceptions)
        return attrs.evolve(failed, nonzero=(*ring.nonzero, *excluded))
    return attrs.evolve(failed, remarks=remarks)
