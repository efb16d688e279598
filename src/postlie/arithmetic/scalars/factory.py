"""Choosing a ring."""

from collections.abc import Callable, Iterable

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Ring
from postlie.arithmetic.scalars.survey import Survey, listed
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.errors import ParseError, located, quoted
from postlie.syntax.names import read_names
from postlie.syntax.parser import no_name

_RADICALS = "sqrt(3), I, 2^(1/3) or root(x^3 - x - 1, 1)"


def ring(
    parameters: str | Iterable[str] = (),
    *,
    radicals: str | Iterable[object] = (),
    rational_functions: bool = False,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
) -> Ring:
    """The polynomials, or the rational functions, in `parameters` over ℚ with `radicals`.

    A radical is any algebraic number: `I`, `sqrt(3)`, `2^(1/3)`, `root(x^3 - x - 1, 1)`.
    Everything is computed modulo `equations`, and `nonzero` is assumed not to vanish.

    >>> R = ring(["k"], radicals=["sqrt(3)"])
    >>> R
    QQ(sqrt(3))[k]
    >>> R("(k + sqrt(3))^2")
    k^2 + 2*sqrt(3)*k + 3
    >>> ring("c s", equations=["c^2 + s^2 == 1"])("c^2 - 1")
    -s^2
    """
    survey = Survey(free_ring, read_names(parameters, "parameters"))
    for radical in listed(radicals, "radicals"):
        numbers = Survey(free_ring, ())
        with located(f"{quoted(radical)} in radicals is not a number such as {_RADICALS}"):
            numbers.read(numbers.add(radical))
            if not numbers.generators and not numbers.has_seen_root:
                raise ParseError("it has no root")
        survey.generators |= numbers.generators
    return survey.ring(equations, nonzero, rational_functions=rational_functions)


def smallest_ring(
    values: Iterable[object],
    *,
    parameters: str | Iterable[str] = (),
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    is_taken: Callable[[str], bool] = no_name,
) -> Ring:
    """The smallest ring in which all `values` can be read: syntax trees, texts or scalars.

    Names that are taken are basis elements. What is wrong in a value is left for its reader.

    >>> smallest_ring(["c (c - 1)/d y", "I x"], parameters="c d", is_taken={"x", "y"}.__contains__)
    QQ(I)(c, d) with d != 0
    """
    values = list(values)
    rings = dict.fromkeys(value.ring for value in values if isinstance(value, Irrational))
    survey = Survey(
        free_ring, _all_parameters(read_names(parameters, "parameters"), rings), is_taken
    )
    for value in values:
        survey.add(value)
    return survey.ring(
        [*listed(equations, "equations"), *(p for other in rings for p in other.equations)],
        [*listed(nonzero, "nonzero"), *(p for other in rings for p in other.nonzero)],
    )


def join(*rings: Ring) -> Ring:
    """The smallest ring that includes all of `rings`, with all their assumptions.

    >>> join(ring("k"), ring(radicals="I"), QQ)
    QQ(I)[k]
    """
    distinct = [other for other in dict.fromkeys(rings) if other != QQ]
    if len(distinct) <= 1:
        return distinct[0] if distinct else QQ
    survey = Survey(free_ring, _all_parameters((), distinct))
    for other in distinct:
        survey.include(other)
    equations = [p for other in distinct for p in other.equations]
    # Under new equations, rational functions keep just the denominators that are declared.
    fields = [other for other in distinct if other.rational_functions]
    return survey.ring(
        equations,
        [p for other in distinct for p in other.nonzero],
        rational_functions=any(other.equations or not equations for other in fields),
    )


def _all_parameters(first: tuple[str, ...], rings: Iterable[Ring]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*first, *(name for other in rings for name in other.parameters)]))
