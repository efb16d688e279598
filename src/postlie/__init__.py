"""Exact computation with Lie, pre-Lie and post-Lie algebras.

The public interface is the names in `__all__`, and those members of their values that have no
leading underscore. Import nothing from the subpackages, except `postlie.testing`.
"""

import postlie.hopf.induced  # noqa: F401  (lets morphisms map enveloping algebras)
from postlie.errors import AxiomError, LimitError, OperandError, ParseError, PostLieError
from postlie.hopf.isomorphism import isomorphism
from postlie.hopf.models import enveloping
from postlie.instances.catalogue import example, examples
from postlie.instances.connection import from_connection
from postlie.instances.free_lie import FreeLie
from postlie.instances.free_post_lie import FreePostLie
from postlie.instances.free_pre_lie import FreePreLie
from postlie.instances.matrix_constructions import from_matrices, gl, matrix_pre_lie, sl, so
from postlie.instances.table import from_table
from postlie.laws.identity import identity
from postlie.laws.python_law import law
from postlie.laws.report import Report
from postlie.laws.verification import Interrupted, verify
from postlie.limits import set_limits
from postlie.linear.element import Element
from postlie.linear.tensors import tensor
from postlie.public.classification import *  # noqa: F403
from postlie.public.constructions import *  # noqa: F403
from postlie.public.display import *  # noqa: F403
from postlie.public.fields import *  # noqa: F403
from postlie.public.files import *  # noqa: F403
from postlie.public.integrators import *  # noqa: F403
from postlie.public.operads import *  # noqa: F403
from postlie.public.series import *  # noqa: F403
from postlie.scalars.factory import ring
from postlie.scalars.rationals import QQ
from postlie.structures.hopf import HopfAlgebra
from postlie.structures.lie import LieAlgebra
from postlie.structures.post_lie import PostLieAlgebra, PreLieAlgebra
from postlie.version import __version__

__all__ = [
    "QQ",
    "AxiomError",
    "Element",
    "FreeLie",
    "FreePostLie",
    "FreePreLie",
    "HopfAlgebra",
    "Interrupted",
    "LieAlgebra",
    "LimitError",
    "OperandError",
    "ParseError",
    "PostLieAlgebra",
    "PostLieError",
    "PreLieAlgebra",
    "Report",
    "__version__",
    "enveloping",
    "example",
    "examples",
    "from_connection",
    "from_matrices",
    "from_table",
    "gl",
    "identity",
    "isomorphism",
    "law",
    "matrix_pre_lie",
    "ring",
    "set_limits",
    "sl",
    "so",
    "tensor",
    "verify",
]
