"""A construction is written once, and takes on the abstract class of what it is applied to.

So the direct sum of two post-Lie algebras is a `PostLieAlgebra`, with U(g) and all the rest.
"""

from collections.abc import Callable, Mapping
from typing import Protocol, TypeVar

from postlie.framework.linear.terms import Key, Terms
from postlie.memo import HasCaches

_Construction = TypeVar("_Construction", bound=HasCaches)
_SUFFIX = "_on_basis"

_combined: dict[tuple[type, type], type] = {}


class _Tabulated(Protocol):
    operation_memos: Mapping[str, Mapping[tuple[Key, ...], Terms]]


def with_interface(construction: type[_Construction], interface: type) -> type[_Construction]:
    """The subclass of both, whose `*_on_basis` methods look up the construction's tables."""
    bases = construction, interface
    if issubclass(construction, interface):
        return construction
    for known in construction.__subclasses__():
        if known.__bases__ == bases:
            return known

    def reduce(algebra: HasCaches) -> tuple[object, ...]:
        return _blank, bases, algebra.__getstate__()

    methods = {name: _lookup(name) for name in dir(interface) if name.endswith(_SUFFIX)}
    members = {"__module__": construction.__module__, "__doc__": construction.__doc__}
    # A class knows its subclasses only weakly.
    _combined[bases] = type(
        construction.__name__, bases, {**methods, **members, "__reduce__": reduce}
    )
    return _combined[bases]


def _lookup(method: str) -> Callable[..., Terms]:
    def on_basis(self: _Tabulated, a: Key, b: Key) -> Terms:
        return dict(self.operation_memos[method.removesuffix(_SUFFIX)][a, b])

    return on_basis


def _blank(construction: type[_Construction], interface: type) -> _Construction:
    return object.__new__(with_interface(construction, interface))
