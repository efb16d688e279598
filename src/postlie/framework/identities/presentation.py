"""Named operations, and the identities that they satisfy."""

from collections.abc import Iterator
from typing import TypeAlias, Union

import attrs
from gmpy2 import mpq

#: The name of a variable, or the name of an operation followed by its arguments.
Monomial: TypeAlias = str | tuple[Union[str, "Monomial"], ...]
#: A combination of monomials, with no identity applied to it.
Combination: TypeAlias = tuple[tuple[Monomial, int | mpq], ...]

#: A binary operation of this name is written [x, y], and its table implies the opposite entries.
BRACKET = "bracket"


@attrs.frozen
class Operation:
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


@attrs.frozen(slots=False)
class Presentation:
    operations: tuple[Operation, ...]
    identities: tuple[Identity, ...]


def variables_in(monomial: Monomial) -> Iterator[str]:
    """From left to right, with repeats."""
    if isinstance(monomial, str):
        yield monomial
    else:
        for argument in monomial[1:]:
            yield from variables_in(argument)
