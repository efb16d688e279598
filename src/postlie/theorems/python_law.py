"""A user's law as a Python function."""

import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypedDict, Unpack, overload

import attrs

from postlie.errors import OperandError, quoted
from postlie.framework.laws.law import Law, LawValue, SidePairs
from postlie.framework.laws.points import LINEAR
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.syntax.names import read_names
from postlie.theorems.propositions.domains import domains_of

_POSITIONAL = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)


@attrs.frozen
class _FunctionEquations:
    """Accepts only what can be compared exactly, so that no slip makes a law that cannot fail."""

    function: Callable[..., object]
    name: str

    def __call__(self, subject: Module, *arguments: LawValue) -> SidePairs:
        result = self.function(*arguments)
        pairs = list(result) if isinstance(result, Iterator) else [result]
        if not pairs:
            raise OperandError(f"the law {quoted(self.name)} yielded no equation")
        return [self._sides(subject, pair) for pair in pairs]

    def _sides(self, subject: Module, pair: object) -> tuple[LawValue, LawValue]:
        if isinstance(pair, Element):
            return pair, pair.parent.zero()
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise OperandError(
                f"the law {quoted(self.name)} gave {quoted(pair)}; "
                "it must give its two sides, as in `return x @ y, y @ x`"
            )
        left, right = pair
        if isinstance(left, Element) or isinstance(right, Element):
            parent = (left - right).parent
            return parent(left), parent(right)
        return subject.ring(left), subject.ring(right)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        # Pickle finds a function by its name, which as a decorator we have taken over.
        function = self.function
        holder = getattr(sys.modules.get(function.__module__), function.__name__, None)
        if isinstance(holder, Law) and holder.equations is self:
            function.__qualname__ = f"{function.__name__}.equations.function"
        return type(self), (function, self.name)


class _Options(TypedDict, total=False):
    multilinear: bool
    in_enveloping: str | Iterable[str]
    name: str | None


@overload
def law(function: Callable[..., object], /, **options: Unpack[_Options]) -> Law: ...
@overload
def law(**options: Unpack[_Options]) -> Callable[[Callable[..., object]], Law]: ...
def law(
    function: Callable[..., object] | None = None,
    /,
    *,
    multilinear: bool = False,
    in_enveloping: str | Iterable[str] = (),
    name: str | None = None,
) -> Law | Callable[[Callable[..., object]], Law]:
    """Turn a function into a law for `verify` or `prove`. For a text, see `identity`.

    The function returns the two sides, or one element that must vanish, or yields several such.
    The first line of its docstring is the formula. Its arguments range over g, and those named
    `in_enveloping` over U(g). It is `sampled` on random elements unless declared `multilinear`;
    that declaration is taken on trust. If it divides by something that then cancels, the divisor
    is assumed not to vanish, but a report cannot list it.

    >>> import postlie as pl
    >>> @law(multilinear=True)
    ... def symmetric(x, y):
    ...     "x▷y = y▷x"
    ...     return x @ y, y @ x
    >>> pl.verify(pl.FreePreLie(), laws=[symmetric])["symmetric"].witness.assignment
    'x = [], y = [[]]'
    """
    if function is None:
        return partial(law, multilinear=multilinear, in_enveloping=in_enveloping, name=name)
    if not inspect.isfunction(function):
        raise OperandError(f"law needs a function, not {quoted(function)}; for text use identity")
    parameters = inspect.signature(function).parameters.values()
    required = [p for p in parameters if p.default is p.empty]
    if any(p.kind not in _POSITIONAL for p in required):
        raise OperandError("the variables of a law must be plain positional arguments")
    variables = [p.name for p in required]
    name = function.__name__ if name is None else str(name)
    formula = (inspect.getdoc(function) or f"{name}({', '.join(variables)})").splitlines()[0]
    quantifier = ForAll(
        domains_of(variables, read_names(in_enveloping, "in_enveloping")),
        (LINEAR,) * len(variables) if multilinear else None,
        with_unit=True,
    )
    return Law(name, formula, quantifier, _FunctionEquations(function, name))
