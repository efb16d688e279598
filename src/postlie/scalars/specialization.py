"""Setting parameters: the ring that is left, and the homomorphism into it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from gmpy2 import mpq

from postlie.errors import LimitError, ParseError, PostLieError, quoted
from postlie.scalars.factory import Survey
from postlie.scalars.reader import refuse_long_power
from postlie.scalars.ring import Irrational, Ring, Scalar, require_parameters
from postlie.syntax.nodes import descendants

if TYPE_CHECKING:
    from postlie.scalars.polynomials import Polynomial
    from postlie.scalars.symbolic_ring import SymbolicRing


def specialize(
    source: SymbolicRing, values: Mapping[str, object]
) -> tuple[Ring, Callable[[Scalar], Scalar]]:
    values = require_parameters(source, values)
    if not values:
        return source, source.convert
    survey = Survey(tuple(name for name in source.parameters if name not in values))
    survey.radicands.update(source.radicands)
    images = _read_images(survey, values)
    field, space = survey.field(), source.space
    images |= {name: field(name) for name in survey.parameters}
    point = ", ".join(f"{name} = {field.format(images[name])}" for name in values)

    def substitute(polynomial: Polynomial) -> Scalar:
        total = mpq(0)
        for (radicand, powers), term in space.terms(polynomial).items():
            for name, exponent in powers:
                refuse_long_power(images[name], exponent)
                term = term * images[name] ** exponent
            total = total + term * field.sqrt(radicand)
        return total

    def assumed(polynomial: Scalar) -> Scalar:
        return substitute(polynomial.ring.lowest_terms(polynomial)[0])

    nonzero, equations = [*map(assumed, source.nonzero)], [*map(assumed, source.equations)]
    for factor, image in zip(source.nonzero, nonzero, strict=True):
        if not image:
            raise PostLieError(
                f"{point} is a pole or is excluded: {quoted(factor)} must not be zero"
            )
    for equation, image in zip(source.equations, equations, strict=True):
        if image and not isinstance(image, Irrational):
            raise PostLieError(f"{point} breaks the equation {quoted(equation)} = 0")
    # Where rational functions came with `nonzero`, they go when its last parameter does.
    is_field = source.rational_functions and not source.nonzero and not any(equations)
    try:
        target = survey.ring(equations, nonzero, rational_functions=is_field)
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


def _read_images(survey: Survey, values: Mapping[str, object]) -> dict[str, Scalar]:
    trees = {name: survey.add(value) for name, value in values.items()}
    images = {}
    for name, tree in trees.items():
        try:
            for node in descendants(tree):
                if node.kind == "name" and node.text in values:
                    raise ParseError(f"{quoted(node.text)} is itself being set")
            images[name] = survey.read(tree)
        except ParseError as error:
            raise ParseError(f"cannot set {name} to {quoted(values[name])}: {error}") from None
    return images
