"""Setting parameters: the ring that is left, and the homomorphism into it."""

from collections.abc import Callable

from gmpy2 import mpq

from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.reader import refuse_long_power
from postlie.arithmetic.scalars.restrictions import Restriction
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar, Values, require_parameters
from postlie.arithmetic.scalars.survey import FreeRing, Survey, names_in
from postlie.arithmetic.scalars.symbolic import FractionRing
from postlie.errors import LimitError, ParseError, PostLieError, located, quoted


def specialize(
    source: FractionRing, given: Values, free_ring: FreeRing
) -> tuple[Ring, Callable[[Scalar], Scalar]]:
    if not (values := require_parameters(source, given)):
        return source, source.convert
    survey = Survey(free_ring, tuple(name for name in source.parameters if name not in values))
    survey.include(source)
    images: dict[str, Scalar] = {name: survey.add(value) for name, value in values.items()}
    for name, image in images.items():
        with located(f"cannot set {name} to {quoted(values[name])}"):
            if circular := names_in(image) & values.keys():
                raise ParseError(f"{quoted(min(circular))} is itself being set")
            images[name] = survey.read(image)
    field, space = survey.field(), source.space
    images |= {name: field.named(name) for name in survey.parameters}
    point = ", ".join(f"{name} = {field.format(images[name])}" for name in values)

    def substitute(polynomial: Polynomial) -> Scalar:
        total = mpq(0)
        for monomial, number in space.coefficients(polynomial).items():
            term = field.wrap(field.space.take(space.constant(number), space))
            for name, exponent in zip(space.names, monomial, strict=True):
                if exponent:
                    refuse_long_power(images[name], exponent)
                    term = term * images[name] ** exponent
            total = total + term
        return total

    def assumed(polynomial: Scalar) -> Scalar:
        return substitute(polynomial._top)

    nonzero, equations = [*map(assumed, source.nonzero)], [*map(assumed, source.equations)]
    for factor, image in zip(source.nonzero, nonzero, strict=True):
        if not image:
            raise PostLieError(
                f"{point} is a pole or is excluded: {quoted(factor)} must not be zero"
            )
    for equation, image in zip(source.equations, equations, strict=True):
        if image and not isinstance(image, Irrational):
            raise PostLieError(f"{point} breaks the equation {quoted(equation)} = 0")
    trees = {name: field.syntax(images[name], imaginary_unit="sqrt(-1)") for name in values}
    restrictions = []
    for restriction in source.restrictions:
        assert isinstance(restriction, Restriction)
        restrictions.append(restriction.at(trees))
        if not survey.may_hold(restrictions[-1]):
            raise PostLieError(f"{point} breaks the condition {restriction}")
    # Where rational functions came with `nonzero`, they go when its last parameter does.
    is_field = source.rational_functions and not source.nonzero and not any(equations)
    try:
        target = survey.ring(equations, nonzero, restrictions, rational_functions=is_field)
    except LimitError:
        raise
    except PostLieError as error:
        raise PostLieError(f"{point} breaks the equations: {error}") from None

    def homomorphism(value: Scalar) -> Scalar:
        value = source.convert(value)
        if not isinstance(value, Irrational):
            return value
        top, bottom = (target.convert(substitute(part)) for part in source.lowest_terms(value))
        if not bottom:
            raise PostLieError(f"{point} is a pole of {quoted(value)}")
        return target.divide(top, bottom)

    return target, homomorphism
