"""Points of a locus, over a number field that is kept small."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, count, islice
from random import Random
from typing import Any, TypeAlias

from flint import fmpq_mpoly, fmpz_mpoly

from postlie.arithmetic.matrices.dense import reduced_rows, to_dense
from postlie.arithmetic.scalars.algebraic import Algebraic
from postlie.arithmetic.scalars.factory import admitted_point, join
from postlie.arithmetic.scalars.polynomials import Polynomials, integral, rational
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.solving.bases import reduced_basis
from postlie.arithmetic.solving.conics import rational_points
from postlie.arithmetic.solving.finite import Conjugates, conjugates, normal_form
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.sets import fibre
from postlie.arithmetic.solving.solver import parts
from postlie.errors import LimitError, PostLieError

#: A ring without parameters, and in it a value for each unknown.
Point: TypeAlias = tuple[Ring, dict[str, Scalar]]

_ATTEMPTS = 4


def point(part: Locus) -> Point:
    """The values at one point of what `parts` gave, with small integers where there is a choice.

    >>> from postlie.arithmetic.scalars.symbolic_ring import free_ring
    >>> from postlie.arithmetic.solving.solver import parts
    >>> R = free_ring(("x", "y"))
    >>> (circle,) = parts(Locus.of(R, [R("x^2 + y^2 - 3")], [R("x")]))
    >>> point(circle)
    (QQ(sqrt(2)), {'x': mpq(1,1), 'y': sqrt(2)})
    """
    field = part.ring.space.field
    return _completed(part, *next(some_conjugates(_basis(part), field.degree).points(field)))


def all_points(part: Locus) -> list[Point]:
    """The values at the points of a part of dimension zero, each over its own field."""
    if part.dimension:
        raise ValueError("only a part of dimension zero has a list of points")
    field = part.ring.space.field
    return [_completed(part, *p) for each in conjugates(_basis(part)) for p in each.points(field)]


def some_point(locus: Locus) -> Point | None:
    """The parameters at one point of any locus, unless it is empty."""
    part = next(parts(locus.with_parameters()), None)
    return None if part is None else point(part)


def points_of(locus: Locus) -> Iterator[Point]:
    """The parameters at each point of any finite locus."""
    for part in parts(locus.with_parameters()):
        yield from all_points(part)


def admitted_points(locus: Locus, ring: Ring) -> Iterator[dict[str, Scalar] | None]:
    """Some points that meet the restrictions of a ring in the same parameters, such as |a| < 1.

    A `None` among them says that there may be others.
    """

    def left_by(values: Mapping[str, Scalar]) -> Ring | None:
        try:
            return ring.specialize(values)[0]
        except LimitError:
            raise
        except PostLieError:
            return None

    for part in parts(locus.with_parameters()):
        if not part.dimension:
            yield from (values for _, values in all_points(part) if left_by(values))
        elif left := left_by({x: c for x, c in part.values.items() if x not in part.parameters}):
            if not left.restrictions or part.zeros:
                yield from (values for values in [point(part)[1]] if left_by(values))
            elif (free := admitted_point(join(left, part.ring), part.nonzero)) is not None:
                at = part.ring.specialize(free)[1]
                yield {name: at(value) for name, value in part.values.items()}
            yield None


def simplicity(point: Point) -> tuple[object, ...]:
    """Sorts points by their numbers alone, and not by the field that those were found in."""
    locus = Locus.of(point[0], values=point[1])
    numbers = (locus.space.coefficients(p).get(()) for p in locus.image[1:])
    exact = [locus.space.field.algebraic(c) if c else Algebraic((0, 1), 0) for c in numbers]
    return tuple((a.degree, sum(map(abs, a.minimal)), a.minimal[::-1], a.position) for a in exact)


def only_at(locus: Locus, values: Mapping[str, Scalar]) -> Locus:
    """The subset on which some parameters are these algebraic numbers."""
    return locus & fibre(Locus(locus.space).with_parameters(), values)


def _basis(part: Locus) -> list[fmpz_mpoly]:
    """In the parameters, an inverse for each of `nonzero`, and the field's generator."""
    ring, names = part.ring, part.parameters
    inverses = tuple(f"#{n}" for n in range(len(part.nonzero) or 1))
    space = Polynomials((*names, *inverses), ring.space.field, 0)
    zeros, units = (
        [space.take(ring.lowest_terms(p)[0], ring.space) for p in listed]
        for listed in (part.equations, part.nonzero or [1])
    )
    zeros += [space.variable(name) * p - 1 for name, p in zip(inverses, units, strict=True)]
    if not part.equations:
        # Inverses of many polynomials in many variables are costly, and here they are not needed.
        for x in map(space.variable, names):
            at = x.degrees().index(1)
            tried = ((c, [p.subs({at: c}) for p in units]) for c in _small_integers())
            c, units = next(pair for pair in tried if all(pair[1]))
            zeros = [*(p.subs({at: c}) for p in zeros), x - c]
    return reduced_basis(map(integral, [*space.relations, *zeros]))


def _completed(part: Locus, ring: Ring, coordinates: Sequence[Scalar]) -> Point:
    chosen = dict.fromkeys(part.ring.parameters, 0) | dict(
        zip(part.parameters, coordinates, strict=False)
    )
    at = part.ring.specialize(chosen)[1]
    return ring, {name: ring(at(value)) for name, value in part.values.items()}


def _small_integers() -> Iterator[int]:
    return (n // 2 * (-1) ** n for n in count(1))


def some_conjugates(basis: list[fmpz_mpoly], least: int) -> Conjugates:
    """Zeros of a reduced Gröbner basis other than 1. No search goes below the degree `least`."""
    found = []
    for attempt in range(_ATTEMPTS if _unbounded(basis) else 1):
        found.append(conjugates(_cut(basis, Random(attempt) if attempt else None))[0])
        if found[-1].degree == least:
            break
    return min(found, key=lambda each: each.degree)


def _unbounded(basis: list[fmpz_mpoly]) -> list[int]:
    """Variables that have no power among the leading monomials, and so take nearly all values."""
    bounded = {m.index(sum(m)) for p in basis if sum(m := p.monomial(0)) == max(m)}
    return [v for v in range(basis[0].context().nvars()) if v not in bounded]


def _cut(basis: list[fmpz_mpoly], random: Random | None) -> list[fmpz_mpoly]:
    """Give one variable after another a rational value, until finitely many zeros are left."""
    variables = basis[0].context().gens()

    def with_first_of(choices: Iterable[list[fmpz_mpoly]]) -> list[fmpz_mpoly]:
        cuts = (reduced_basis([*basis, *choice]) for choice in choices)
        return next((cut for cut in cuts if not cut[0].is_constant()), basis)

    for v, x in enumerate(variables):
        if not _unbounded(basis):
            break
        if _varying(basis, v)[:1] == [v]:
            values = random.sample(range(-3, 4), 2) if random else [0, 1, -1]
            on_quadric = islice(_on_quadrics(basis, v), random.randrange(3) if random else 0, 6)
            basis = with_first_of(chain(on_quadric, ([x - c] for c in values)))
    while unbounded := _unbounded(basis):
        basis = with_first_of([variables[unbounded[0]] - c] for c in _small_integers())
    return basis


def _varying(basis: list[fmpz_mpoly], first: int) -> list[int]:
    """The variables from `first` on that the basis does not make rational constants."""
    fixed = {p.degrees().index(1) for p in basis if p.total_degree() == 1 == sum(p.degrees())}
    return [v for v in range(first, basis[0].context().nvars()) if v not in fixed]


def _on_quadrics(basis: list[fmpz_mpoly], first: int) -> Iterator[list[fmpz_mpoly]]:
    """If a quadric ties a variable to the next few, equations for some rational points of it."""
    divisors = [*map(rational, basis)]
    context = divisors[0].context()
    chosen: list[int] = []
    monomials = [context.constant(1)]
    for v in _varying(basis, first):
        linear = [context.constant(1), *map(context.gen, (*chosen, v))]
        if _relation(linear, divisors) is not None:
            continue
        chosen.append(v)
        monomials += [context.gen(v) * other for other in linear]
        if (quadric := _relation(monomials, divisors)) is not None:
            for values in rational_points(quadric, chosen) if len(chosen) > 1 else ():
                yield [integral(context.gen(at) - c) for at, c in values.items()]
        if quadric is not None or len(chosen) == 3:
            return


def _relation(monomials: list[fmpq_mpoly], basis: list[fmpq_mpoly]) -> fmpq_mpoly | None:
    """A combination of the monomials that lies in the ideal."""
    forms = [normal_form(monomial, basis).to_dict() for monomial in monomials]
    # Past the terms of the forms, the reduced rows show the combinations that vanish.
    columns: list[Any] = [
        *{exponents: None for form in forms for exponents in form},
        *range(len(forms)),
    ]
    rows = reduced_rows(
        to_dense([{**form, n: 1} for n, form in enumerate(forms)], columns), columns
    )
    if not isinstance(next(iter(rows[-1])), int):
        return None
    return sum((monomials[n] * c for n, c in rows[-1].items()), 0 * monomials[0])
