"""Optional dependencies."""

from importlib import import_module
from types import ModuleType

from postlie.errors import PostLieError


class MissingExtraError(PostLieError, ImportError):
    """A feature needs a package that is not installed."""


def require(module: str, extra: str) -> ModuleType:
    """Import a module that comes with an extra, or say how to install it."""
    try:
        return import_module(module)
    except ImportError:
        raise MissingExtraError(
            f"this needs {module.partition('.')[0]}, which comes with the extra '{extra}': "
            f'run pip install ".[{extra}]" in a clone of postlie'
        ) from None
