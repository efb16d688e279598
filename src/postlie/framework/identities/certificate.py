"""How an identity follows from others: as a derivation to read, and as data to check."""

from collections import Counter
from math import factorial, prod
from typing import NamedTuple, TypeAlias

import attrs

from postlie import checker
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.symbolic import Symbolic
from postlie.display import boxes
from postlie.display.boxes import EQUALS, Line, Page, Prose
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError
from postlie.framework.identities.derivations import derive
from postlie.framework.identities.instances import HOLE, Instance
from postlie.framework.identities.monomials import (
    Relation,
    Sum,
    difference,
    homogeneous_parts,
    relations,
)
from postlie.framework.identities.presentation import (
    Combination,
    Identity,
    Monomial,
    Presentation,
    presented,
)
from postlie.framework.identities.writing import Writer
from postlie.framework.linear.span import generic_scalars
from postlie.framework.linear.terms import combination, scaled

Json: TypeAlias = "str | int | list[Json] | dict[str, Json] | None"

#: Past this many terms, a step shows what it changes rather than all that is left.
_LONGEST_LINE = 24
_BECOMES = boxes.Operator("↦")


def certify(presentation: Presentation, goal: Identity) -> "Certificate":
    """A short derivation of a goal that holds. The checker has accepted it."""
    both = presented((), [*presentation.identities, goal], presentation.ring.parameters)
    if both.ring.radicals or both.ring.nonzero:
        raise PostLieError(
            "there is no certificate: the coefficients must be rational numbers, "
            "or polynomials in the parameters over those"
        )
    field = generic_scalars(both.ring)
    *identities, goal = (each.mapped(field.convert) for each in both.identities)
    presentation = Presentation(presentation.operations, tuple(identities), field)
    found = derive(difference(goal), relations(presentation), field)
    multiplier = 1
    while factors := field.denominators(multiplier * c for c in found.values()):
        multiplier *= prod(map(field.convert, factors))
    steps = (_step(i, multiplier * c, identities[i.relation.source]) for i, c in found.items())
    certificate = Certificate(presentation, goal, tuple(steps), multiplier)
    try:
        checker.check(certificate.as_dict())
    except checker.InvalidCertificate as error:
        raise PostLieError(f"postlie found a wrong derivation, which is a bug: {error}") from None
    return certificate


class _Step(NamedTuple):
    coefficient: Scalar
    source: int
    polarisation: Relation | None
    values: dict[str, Monomial]
    context: Monomial
    #: What it adds to the sum.
    terms: Sum


def _step(instance: Instance, c: Scalar, identity: Identity) -> _Step:
    """In terms of the identity as it was written, where the values allow that."""
    relation, terms = instance.relation, scaled(instance.expand(), c)
    values = dict(zip(relation.variables, instance.values, strict=True))
    merged = {x: values[copies[0]] for x, copies in relation.copies.items()}
    differ = any(values[copy] != merged[x] for x in merged for copy in relation.copies[x])
    if differ or len(homogeneous_parts(difference(identity))) > 1:
        return _Step(c, relation.source, relation, values, instance.context, terms)
    repeats = prod(factorial(len(copies)) for copies in relation.copies.values())
    return _Step(c * repeats, relation.source, None, merged, instance.context, terms)


@attrs.frozen(repr=False, eq=False)
class Certificate(Displayed):
    """An identity as a sum of instances of others.

    It prints as a derivation. `as_dict()` gives the JSON that `postlie check` replays.
    """

    presentation: Presentation
    _goal: Identity
    _steps: tuple[_Step, ...]
    #: The steps add up to this multiple of the goal. With parameters, it must not be zero.
    multiplier: Scalar = 1

    def _polarisations(self) -> list[Relation]:
        return list(dict.fromkeys(step.polarisation for step in self._steps if step.polarisation))

    def as_dict(self) -> dict[str, Json]:
        """The data that `postlie check` reads."""
        polarisations = self._polarisations()
        steps: list[Json] = []
        for c, source, polarisation, values, context, _ in self._steps:
            step: dict[str, Json] = {"coefficient": _coefficient(c), "identity": source}
            if polarisation:
                step["polarisation"] = polarisations.index(polarisation)
            step["values"] = {name: _tree(value) for name, value in values.items()}
            steps.append(step | {"context": _tree(context)})
        scalars: dict[str, Json] = {}
        if names := self.presentation.ring.parameters:
            scalars = {"parameters": list(names), "multiplier": _coefficient(self.multiplier)}
        return {
            "format": checker.FORMAT,
            "kind": "certificate",
            "operations": {op.name: op.arity for op in self.presentation.operations},
            **scalars,
            "identities": list(map(_sides, self.presentation.identities)),
            "goal": _sides(self._goal),
            "polarisations": [
                {
                    "identity": relation.source,
                    "copies": {name: list(copies) for name, copies in relation.copies.items()},
                    "terms": _terms(tuple(relation.terms.items())),
                }
                for relation in polarisations
            ],
            "steps": steps,
        }

    def as_page(self) -> Page:
        writer = Writer(self.presentation.operations)

        def equation(identity: Identity) -> Line:
            return writer.spelt(identity.left), EQUALS, writer.spelt(identity.right)

        def spelt(monomial: Monomial) -> boxes.Spelt:
            return writer.spelt([(monomial, 1)])

        def displayed(*parts: object) -> boxes.Indented:
            return boxes.Indented([parts])

        yield Prose("We show that")
        yield displayed(*equation(self._goal))
        if not self._steps:
            yield Prose("holds: its two sides are the same sum of monomials.")
            return
        yield Prose("follows from")
        sources = sorted({step.source for step in self._steps})
        labels: dict[int | Relation, str] = {source: f"({source})" for source in sources}
        for source in sources:
            yield displayed(f"{labels[source]} ", *equation(self.presentation.identities[source]))
        for number, relation in enumerate(self._polarisations()):
            labels[relation] = f"(P{number})"
            sums = boxes.listed(
                (spelt(x), _BECOMES, writer.spelt((copy, 1) for copy in copies))
                for x, copies in relation.copies.items()
            )
            yield Prose("With ", *sums, f" the multilinear part of ({relation.source}) is")
            left = writer.spelt(relation.terms.items())
            yield displayed(f"{labels[relation]} ", left, EQUALS, boxes.ZERO)
        rest = scaled(difference(self._goal), self.multiplier)
        if self.multiplier != 1:
            yield Prose(
                "wherever ",
                *boxes.relations(nonzero=[self.multiplier]),
                ". We multiply it by that.",
            )
        yield Prose("Each equation stands for its left side minus its right side. We start from")
        yield displayed(writer.spelt(rest.items()))
        for number, (c, source, polarisation, values, context, terms) in enumerate(self._steps, 1):
            rest = combination((1, rest), (-1, terms))
            is_short = len(rest) <= _LONGEST_LINE
            yield Prose(
                f"{number}. ",
                *_taking_away(c),
                f"{labels[polarisation or source]} with ",
                *boxes.listed((spelt(x), _BECOMES, spelt(value)) for x, value in values.items()),
                *(", inside ", spelt(context), ",") * (context != HOLE),
                " leaves" if is_short else " changes that by",
            )
            yield displayed(writer.spelt((rest if is_short else scaled(terms, -1)).items()))


def _taking_away(c: Scalar) -> Line:
    if isinstance(c, Irrational):
        return "Subtracting (", c, ") times "
    verb = "Subtracting " if c > 0 else "Adding "
    return (verb,) if abs(c) == 1 else (verb, abs(c), " times ")


def _tree(monomial: Monomial) -> Json:
    if isinstance(monomial, str):
        return None if monomial == HOLE else monomial
    return list(map(_tree, monomial))


def _coefficient(c: Scalar) -> Json:
    if not isinstance(c, Symbolic):
        return str(c)
    polynomial, names = c.ring.lowest_terms(c)[0], c.ring.space.names
    return [
        [str(number[0]), *Counter(dict(zip(names, map(int, exponents), strict=True))).elements()]
        for exponents, number in c.ring.space.coefficients(polynomial).items()
    ]


def _terms(terms: Combination) -> Json:
    return [[_coefficient(c), _tree(term)] for term, c in terms]


def _sides(identity: Identity) -> Json:
    return {"left": _terms(identity.left), "right": _terms(identity.right)}
