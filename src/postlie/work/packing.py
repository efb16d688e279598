"""Values as bytes for another process: also closures, a script's classes and FLINT's types."""

import io
import pickle
from collections.abc import Callable, Sequence
from types import FunctionType
from typing import Any

import cloudpickle
import flint

from postlie.errors import PostLieError, quoted
from postlie.memo import HasCaches

_Reduced = tuple[Callable[..., object], tuple[object, ...]]

_CONTEXT_OF = {flint.fmpz_mpoly: flint.fmpz_mpoly_ctx, flint.fmpq_mpoly: flint.fmpq_mpoly_ctx}
_MATRICES = (flint.fmpz_mat, flint.fmpq_mat)


def _context(kind: Any, names: tuple[str, ...], ordering: str) -> object:
    return kind.get(names, ordering)


def _polynomial(context: Any, terms: dict[tuple[int, ...], object]) -> object:
    return context.from_dict(terms)


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """Lists in `shared` the parents, classes and functions that it meets."""

    def __init__(self, stream: io.BytesIO, known: Sequence[object] = ()) -> None:
        super().__init__(stream)
        self.shared: list[object] = []
        self._known = {id(value): number for number, value in enumerate(known)}

    def reducer_override(self, value: Any) -> _Reduced:
        kind = type(value)
        if kind in _CONTEXT_OF:
            # FLINT's own integers as exponents would take ten times as long.
            terms = {tuple(map(int, powers)): c for powers, c in value.terms()}
            return _polynomial, (value.context(), terms)
        if kind in _CONTEXT_OF.values():
            return _context, (kind, value.names(), value.ordering().value)
        if kind in _MATRICES:
            return kind, (value.nrows(), value.ncols(), value.entries())
        if id(value) in self._known:
            return _original, (self._known[id(value)],)
        reduced: _Reduced = super().reducer_override(value)
        is_copied = isinstance(value, type | FunctionType) and reduced is not NotImplemented
        if is_copied or isinstance(value, HasCaches):
            self.shared.append(value)
        return reduced


def _original(number: int) -> object:
    """A placeholder, for which `unpack` puts in the lookup of a shared value."""
    raise LookupError(number)


def pack(value: object, known: Sequence[object] = ()) -> tuple[bytes, list[object]]:
    """The bytes, and the shared values in them. Those that are `known` go only as numbers.

    So an answer speaks of the very algebra and the very class that were in the question.
    """
    packer = _Packer(stream := io.BytesIO(), known)
    try:
        packer.dump(value)
    except (pickle.PicklingError, TypeError) as error:
        cause = quoted(str(error), width=160)
        raise PostLieError(f"the work cannot be sent to another process: {cause}") from error
    shared = packer.shared.copy()
    packer.dump(shared)
    return stream.getvalue(), shared


def unpack(data: bytes, known: Sequence[object] = ()) -> tuple[Any, list[object]]:
    """The value, and the shared values in it, in the order that `pack` gave."""

    class Unpacker(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> object:
            found = super().find_class(module, name)
            return known.__getitem__ if found is _original else found

    unpacker = Unpacker(io.BytesIO(data))
    return unpacker.load(), unpacker.load()
