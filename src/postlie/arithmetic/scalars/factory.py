"""Choosing a ring."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.restrictions import Restriction
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.survey import Survey, listed
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.errors import ParseError, PostLieError, located, quoted
from postlie.syntax.names import read_names
from postlie.syntax.nodes import descendants
from postlie.syntax.parser import no_name

_RADICALS = "sqrt(3), I, 2^(1/3) or root(x^3 - x - 1, 1)"
_SIMPLE_NUMBERS = ("1", "-1", "2", "0", "1/2", "-1/2", "3", "-2", "1/3", "5", "2/7")
_UNREAL_NUMBERS = ("sqrt(-1)", "1 + sqrt(-1)", "(1 + sqrt(-1))/2")
_POINTS_TRIED = 40


def ring(
    parameters: str | Iterable[str] = (),
    *,
    radicals: str | Iterable[object] = (),
    rational_functions: bool = False,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
) -> Ring:
    """The polynomials, or the rational functions, in `parameters` over ℚ with `radicals`.

    A radical is any algebraic number: `I`, `sqrt(3)`, `2^(1/3)`, `root(x^3 - x - 1, 1)`.
    Everything is computed modulo `equations`, and `nonzero` is assumed not to vanish.
    `restrictions` are any conditions, such as `0 < abs(a) <= 1`, `a in Z` or `(a, b) != (0, 0)`.
    The ring uses what they imply over ℂ, and keeps the rest for `specialize` to enforce.

    >>> R = ring(["k"], radicals=["sqrt(3)"])
    >>> R
    QQ(sqrt(3))[k]
    >>> R("(k + sqrt(3))^2")
    k^2 + 2*sqrt(3)*k + 3
    >>> ring("c s", equations=["c^2 + s^2 == 1"])("c^2 - 1")
    -s^2
    >>> ring("a", restrictions="0 < abs(a) <= 1")
    QQ(a) with a != 0, 0 < abs(a) <= 1
    """
    survey = Survey(free_ring, read_names(parameters, "parameters"))
    for radical in listed(radicals, "radicals"):
        numbers = Survey(free_ring, ())
        with located(f"{quoted(radical)} in radicals is not a number such as {_RADICALS}"):
            numbers.read(numbers.add(radical))
            if not numbers.generators and not numbers.has_seen_root:
                raise ParseError("it has no root")
        survey.generators |= numbers.generators
    return survey.ring(equations, nonzero, restrictions, rational_functions=rational_functions)


def smallest_ring(
    values: Iterable[object],
    *,
    parameters: str | Iterable[str] = (),
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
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
        [
            *listed(restrictions, "restrictions"),
            *(r for other in rings for r in other.restrictions),
        ],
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
        [r for other in distinct for r in other.restrictions],
        rational_functions=any(other.equations or not equations for other in fields),
    )


def admitted_point(scalars: Ring, nonzero: Iterable[Scalar] = ()) -> dict[str, Scalar] | None:
    """Values for all parameters that the ring admits, and at which none of `nonzero` vanishes.

    It tries some simple numbers, so `None` does not say that there are no such values.

    >>> R = ring("a", restrictions="0 < abs(a) < 1")
    >>> admitted_point(R, [R("2 a - 1")])
    {'a': mpq(-1,2)}
    """
    simple = dict.fromkeys([*map(QQ, _SIMPLE_NUMBERS), *_near_bounds(scalars), *_UNREAL_NUMBERS])
    waiting = [(scalars, [*map(scalars.convert, nonzero)], dict[str, Scalar]())]
    for _ in range(_POINTS_TRIED):
        if not waiting:
            break
        left, values, point = waiting.pop()
        if not left.parameters:
            return point
        name, found = left.parameters[0], []
        for value in simple:
            with suppress(PostLieError):
                smaller, at = left.specialize({name: value})
                if all(images := [*map(at, values)]):
                    found.append((smaller, images, point | {name: value}))
        waiting += reversed(found)
    return None


def _near_bounds(scalars: Ring) -> Iterator[Scalar]:
    trees = (r.tree for r in scalars.restrictions if isinstance(r, Restriction))
    numbers = {
        QQ(node.text) for tree in trees for node in descendants(tree) if node.kind == "number"
    }
    for bound in sorted(numbers):
        yield from (sign * x for x in (bound, bound + 1, bound + QQ("1/7")) for sign in (1, -1))


def _all_parameters(first: tuple[str, ...], rings: Iterable[Ring]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*first, *(name for other in rings for name in other.parameters)]))
