"""Ready-made algebras, by name."""

from collections.abc import Callable

from postlie.errors import PostLieError, quoted
from postlie.instances.free_lie import FreeLie
from postlie.instances.free_post_lie import FreePostLie
from postlie.instances.free_pre_lie import FreePreLie
from postlie.instances.matrix_constructions import gl, matrix_pre_lie
from postlie.structures.lie import LieAlgebra
from postlie.syntax.names import suggestion

_CATALOGUE: dict[str, tuple[str, Callable[[], LieAlgebra]]] = {
    "gl2-qr": ("2 × 2 matrices, skew ⊕ upper triangular", lambda: gl(2, splitting="qr")),
    "gl3-qr": ("3 × 3 matrices, skew ⊕ upper triangular", lambda: gl(3, splitting="qr")),
    "gl3-lu": ("3 × 3 matrices, strictly lower ⊕ upper triangular", lambda: gl(3, splitting="lu")),
    "mat2-pre-lie": ("2 × 2 matrices, with their product as ▷", lambda: matrix_pre_lie(2)),
    "free-post-lie": ("Lie polynomials in planar trees, with left grafting", FreePostLie),
    "free-pre-lie": ("rooted trees, with grafting", FreePreLie),
    "free-lie": ("the free Lie algebra on x and y", lambda: FreeLie(["x", "y"])),
}


def examples() -> dict[str, str]:
    """The names that `example` knows, each with a line about it."""
    return {name: description for name, (description, _) in _CATALOGUE.items()}


def example(name: str) -> LieAlgebra:
    """An algebra of the catalogue.

    >>> example("gl3-qr").dimension
    9
    """
    if not isinstance(name, str) or name not in _CATALOGUE:
        raise PostLieError(f"unknown example {quoted(name)}{suggestion(str(name), _CATALOGUE)}")
    return _CATALOGUE[name][1]()
