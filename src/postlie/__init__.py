"""Exact computation with Lie, pre-Lie and post-Lie algebras.

The public interface is the names in `__all__` and in `postlie.testing`, with the members that the
manual shows. Import nothing from the other subpackages.
"""

import lazy_loader

# `__init__.pyi` lists the public names. Each is imported at its first use, to start quickly.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
