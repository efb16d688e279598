"""Named operations, and the identities that they satisfy."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias, Union

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import Survey, names_in
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.errors import PostLieError

#: The name of a variable, or the name of an operation followed by its arguments.
Monomial: TypeAlias = str | tuple[Union[str, "Monomial"], ...]
#: A combination of monomials, with no identity applied to it.
Combination: TypeAlias = tuple[tuple[Monomial, Scalar], ...]

#: A binary operation of this name is written [x, y], and its table implies the opposite entries.
BRACKET = "bracket"


@attrs.frozen
class DeclaredOperation:
    """Text may always call it by its name, as in m(x, y)."""

    name: str
    arity: int = 2
    #: Stands between the two arguments.
    symbol: str | None = attrs.field(default=None, eq=False)


@attrs.frozen
class Identity:
    """`left` equals `right` for all values of the variables. It need not be multilinear."""

    left: Combination = attrs.field(eq=frozenset)
    right: Combination = attrs.field(eq=frozenset)
    #: The order in which a witness lists them.
    variables: tuple[str, ...] = attrs.field(eq=False)
    #: Its name in a report, and how it is shown there.
    name: str = attrs.field(eq=False)
    formula: str = attrs.field(eq=False)

    def mapped(self, homomorphism: Callable[[Scalar], Scalar]) -> "Identity":
        left, right = (
            tuple((term, image) for term, c in side if (image := homomorphism(c)))
            for side in (self.left, self.right)
        )
        return attrs.evolve(self, left=left, right=right)


@attrs.frozen(slots=False)
class Presentation:
    operations: tuple[DeclaredOperation, ...]
    identities: tuple[Identity, ...]
    #: It holds the coefficients of the identities.
    ring: Ring = QQ

    @property
    def operators(self) -> tuple[str, ...]:
        """The names of the operations of one argument."""
        return tuple(op.name for op in self.operations if op.arity == 1)


def presented(
    operations: Iterable[DeclaredOperation],
    identities: Iterable[Identity],
    parameters: Iterable[str] = (),
) -> Presentation:
    """Over the smallest ring that has these parameters and all the coefficients."""
    identities = tuple(identities)
    scalars = [c for each in identities for _, c in (*each.left, *each.right)]
    used = [name for c in scalars for name in sorted(names_in(c))]
    names = tuple(dict.fromkeys([*parameters, *used]))
    survey = Survey(free_ring, names)
    for c in scalars:
        survey.add(c)
    ring = survey.ring((), ())
    # A coefficient may come from a ring with assumptions, which the variety does not inherit.
    identities = tuple(each.mapped(lambda c: ring.convert(survey.read(c))) for each in identities)
    return Presentation(tuple(operations), identities, ring)


def variables_in(monomial: Monomial) -> Iterator[str]:
    """From left to right, with repeats."""
    if isinstance(monomial, str):
        yield monomial
    else:
        for argument in monomial[1:]:
            yield from variables_in(argument)


def operations_in(monomial: Monomial) -> Iterator[str]:
    """From the outside in, with repeats."""
    if not isinstance(monomial, str):
        yield str(monomial[0])
        for argument in monomial[1:]:
            yield from operations_in(argument)


def require_plain(presentation: Presentation, what: str) -> None:
    """Refuse a variety with operators, or with coefficients that are not rational."""
    if operators := presentation.operators:
        raise PostLieError(f"{what} needs a variety without operators, but it has {operators[0]}")
    if presentation.ring != QQ:
        hint = "; specialize its parameters" if presentation.ring.parameters else ""
        raise PostLieError(f"{what} needs identities with rational coefficients{hint}")
