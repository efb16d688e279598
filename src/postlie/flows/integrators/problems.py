"""The right side of an equation, in whatever form it is given, as functions on arrays."""

from __future__ import annotations

import inspect
import numbers
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, SupportsComplex, TypeAlias

import attrs

from postlie.errors import OperandError, PostLieError, quoted
from postlie.extras import require
from postlie.flows.integrators.actions import Array, as_array
from postlie.flows.integrators.additive import PartitionedRungeKutta
from postlie.flows.integrators.integrator import Integrator
from postlie.flows.integrators.parts import PartedIntegrator
from postlie.framework.linear.element import Element
from postlie.instances.geometry.symbolic import SymbolicParts, is_listed

if TYPE_CHECKING:
    from sympy import Expr

NumericalField: TypeAlias = Callable[[Array], object]


@attrs.frozen
class CompiledField:
    """A field of SymPy expressions as a function on arrays."""

    _function: Callable[[list[object], Array], object]
    _numbers: list[object]
    _parts: SymbolicParts
    _components: Sequence[Expr]

    def __call__(self, state: Array) -> object:
        try:
            return self._function(self._numbers, state)
        except NameError as error:
            raise PostLieError(f"NumPy and SciPy have no function {quoted(error.name)}") from None

    def is_straight(self) -> bool:
        """Whether f(y + t f(y)) is seen to be f(y), as for a kick or a drift."""
        from sympy import Dummy

        t, pairs = Dummy(), zip(self._parts.variables, self._components, strict=True)
        line = {x: x + t * component for x, component in pairs}
        return all((c.xreplace(line) - c).expand() == 0 for c in self._components)


def read_fields(
    method: Integrator, f: object, variables: object, values: Mapping[str, object], state: Array
) -> tuple[list[NumericalField], set[str]]:
    """A function for each part, and the names of the parameters that they have used."""
    given = list(f) if isinstance(f, list | tuple) else [f]
    if not any(map(callable, given)):
        if not is_listed(f) and not isinstance(f, Element) and not hasattr(f, "free_symbols"):
            raise OperandError(f"f must be a function of the state, not {quoted(f)}")
        return _compiled(method._parts(f, variables), values, state)
    if variables is not None:
        raise PostLieError("variables belong to a field of SymPy expressions, not to a function")
    if isinstance(method, PartitionedRungeKutta):
        return _blocks(method, f, state), set()
    parts = method._one_each(f) if isinstance(method, PartedIntegrator) else [f]
    return [*map(_function_of_state, parts)], set()


def _compiled(
    parts: SymbolicParts, values: Mapping[str, object], state: Array
) -> tuple[list[NumericalField], set[str]]:
    from sympy import Derivative, lambdify
    from sympy.core.function import AppliedUndef

    if state.shape != (len(parts.variables),):
        raise PostLieError(
            f"y0 must have one number for each of the {len(parts.variables)} variables, "
            f"but has the shape {state.shape}"
        )
    fields = [[x.doit() if x.has(Derivative) else x for x in field] for field in parts.fields]
    unknowns = (
        u for kind in (AppliedUndef, Derivative) for f in fields for x in f for u in x.atoms(kind)
    )
    if (unknown := next(unknowns, None)) is not None:
        raise PostLieError(f"{quoted(unknown)} has no numerical value; substitute a formula")
    parameters = sorted(parts.symbols() - {*parts.variables}, key=str)
    numbers = [require_value(values, str(symbol)) for symbol in parameters]
    # With dummies, no name of the user's enters the code that SymPy writes.
    arguments = [parameters, parts.variables]
    try:
        functions = [
            lambdify(arguments, f, ["scipy", "numpy"], dummify=True, cse=True) for f in fields
        ]
    except NotImplementedError as error:
        cause = str(error).splitlines()[0]
        raise PostLieError(f"SymPy cannot write this field for NumPy: {cause}") from None

    pairs = zip(functions, fields, strict=True)
    compiled: list[NumericalField] = [
        CompiledField(function, numbers, parts, f) for function, f in pairs
    ]
    return compiled, {*map(str, parameters)}


def require_value(values: Mapping[str, object], name: str) -> object:
    if name not in values:
        raise PostLieError(f"the parameter {name} needs a number: give it in values")
    value = values[name]
    if isinstance(value, SupportsComplex) and getattr(value, "is_number", False):
        # SymPy's, such as pi.
        number = complex(value)
        return number if number.imag else number.real
    if not isinstance(value, numbers.Complex):
        raise OperandError(f"the value of {name} must be a number, not {quoted(value)}")
    return value


def _blocks(method: PartitionedRungeKutta, f: object, state: Array) -> list[NumericalField]:
    """Parts that vanish outside their own block of the first axis."""
    numpy, functions = require("numpy", "numerical"), []
    if not state.ndim:
        raise PostLieError("a partitioned method needs a state with several components")
    if callable(f):
        sizes = method._block_sizes(len(state))
    else:
        functions = [*map(_function_of_state, method._one_each(f))]
        sizes = [len(numpy.atleast_1d(block(state.copy()))) for block in functions]
    if sum(sizes) != len(state):
        raise PostLieError(f"the blocks have {sizes} components, but y0 has {len(state)}")
    whole = _function_of_state(f) if callable(f) else None

    def part(number: int, y: Array) -> Array:
        block = slice(sum(sizes[:number]), sum(sizes[: number + 1]))
        value = as_array((whole or functions[number])(y), "the value of f")
        if whole and value.shape != y.shape:
            raise PostLieError(f"f must return shape {y.shape}, not {value.shape}")
        padded: Array = numpy.zeros(y.shape, value.dtype)
        padded[block] = value[block] if whole else value
        return padded

    return [partial(part, number) for number in range(len(sizes))]


def _function_of_state(f: object) -> NumericalField:
    advice = "f must take the state alone, as in f(y); to use the time, make it part of the state"
    return checked_function(f, 1, "f must be a function of the state", advice)


def checked_function(f: object, count: int, expected: str, advice: str) -> Callable[..., object]:
    """A function that takes so many arguments."""
    if not callable(f):
        raise OperandError(f"{expected}, not {quoted(f)}")
    try:
        # A decorator may supply arguments, so only the outermost signature counts.
        signature = inspect.signature(f, follow_wrapped=False)
    except (TypeError, ValueError):
        return f
    try:
        signature.bind(*[None] * count)
    except TypeError:
        raise OperandError(advice) from None
    return f
