"""The kinds of algebra about which `prove` speaks."""

from collections.abc import Callable

from postlie.errors import PostLieError, quoted
from postlie.free.free_algebra import FreeAlgebra
from postlie.free.free_lie import FreeLie
from postlie.free.free_post_lie import FreePostLie
from postlie.free.free_pre_lie import FreePreLie
from postlie.syntax.names import suggestion

#: The free algebra of each variety.
VARIETIES: dict[str, Callable[..., FreeAlgebra]] = {
    "post-lie": FreePostLie,
    "pre-lie": FreePreLie,
    "lie": FreeLie,
}


def require_variety(variety: object) -> str:
    name = variety.lower() if isinstance(variety, str) else ""
    if name not in VARIETIES:
        raise PostLieError(f"unknown variety {quoted(variety)}{suggestion(name, VARIETIES)}")
    return name


def algebra_of(variety: str) -> str:
    """The name of a member of the variety, as in a sentence."""
    return f"{variety.replace('lie', 'Lie')} algebra"
