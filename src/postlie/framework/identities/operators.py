"""The grading by the number of operators, without which the parts of a free algebra are infinite.

An identity whose terms have different numbers of operators becomes homogeneous if the shorter terms
are padded with one more operator, which commutes with all operations as a scalar does. What follows
from the padded identities is what follows from the given ones without ever passing a bound on the
number of operators.
"""

from collections.abc import Iterator

from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import PostLieError
from postlie.framework.identities.monomials import Sum, difference, homogeneous_parts
from postlie.framework.identities.presentation import (
    DeclaredOperation,
    Identity,
    Monomial,
    Presentation,
    presented,
)

#: No operation of a user has this name.
PADDING = "·t"
#: A proof may pass through terms with this many more operators than its goal has.
MOST_SLACK = 2


def operator_count(monomial: Monomial) -> int:
    if isinstance(monomial, str):
        return 0
    return (len(monomial) == 2) + sum(map(operator_count, monomial[1:]))


def inhomogeneous_identity(presentation: Presentation) -> Identity | None:
    """The first whose terms in the same variables have different numbers of operators."""
    for identity in presentation.identities if presentation.operators else ():
        if any(len({*map(operator_count, p)}) > 1 for p in homogeneous_parts(difference(identity))):
            return identity
    return None


def padded_sum(terms: Sum, slack: int = 0) -> Sum:
    """Each term gets `slack` more operators than the longest has."""
    count = max(map(operator_count, terms), default=0) + slack
    return {_padded(term, count): c for term, c in terms.items()}


def _padded(monomial: Monomial, count: int) -> Monomial:
    for _ in range(count - operator_count(monomial)):
        monomial = PADDING, monomial
    return monomial


def unpadded(monomial: Monomial) -> tuple[Monomial, int]:
    """The monomial inside, and the number of paddings around it."""
    count = 0
    while monomial[0] == PADDING:
        monomial, count = monomial[1], count + 1
    return monomial, count


def padded(presentation: Presentation) -> Presentation:
    """The homogeneous presentation with the operator `PADDING`."""
    sums = [*map(padded_sum, _parts(presentation)), *_centrality(presentation)]
    return Presentation(
        (*presentation.operations, DeclaredOperation(PADDING, 1)),
        tuple(Identity((*terms.items(),), (), (), "", "") for terms in sums),
        presentation.ring,
    )


def _parts(presentation: Presentation) -> list[Sum]:
    return [p for each in presentation.identities for p in homogeneous_parts(difference(each))]


def _centrality(presentation: Presentation) -> Iterator[Sum]:
    for operation in presentation.operations:
        names = [f"x{i}" for i in range(operation.arity)]
        for i, name in enumerate(names):
            inside: Monomial = operation.name, *names[:i], (PADDING, name), *names[i + 1 :]
            yield {inside: 1, (PADDING, (operation.name, *names)): -1}


def graded(presentation: Presentation) -> tuple[Presentation, Scalar | None]:
    """A homogeneous presentation of the same free algebra, and what its padding stands for.

    That is a parameter which counts as one more operator, as the weight of a Rota–Baxter operator
    does. Without one, identities that are not homogeneous are refused.
    """
    if (identity := inhomogeneous_identity(presentation)) is None:
        return presentation, None
    ring = presentation.ring
    if len(ring.parameters) == 1 and not ring.rational_functions:
        (name,) = ring.parameters
        weight, at_one = ring.named(name), ring.specialize({name: 1})[1]
        assert weight is not None
        if all(
            c == at_one(c) * weight ** unpadded(term)[1]
            for part in _parts(presentation)
            for term, c in padded_sum(part).items()
        ):
            identities = [each.mapped(at_one) for each in presentation.identities]
            return padded(presented(presentation.operations, identities)), weight
    raise PostLieError(
        f"the terms of {identity.formula} have different numbers of operators, so the free algebra "
        "has no known basis; make the weight a parameter, which then counts as an operator, or "
        "ask prove about single identities"
    )
