"""A variety of algebras as a value."""

import attrs

from postlie.structures.algebra import Algebra
from postlie.structures.theory import Theory


@attrs.frozen(slots=False, repr=False)
class Variety(Theory):
    """All algebras whose named operations satisfy some identities."""

    #: The abstract class of its algebras.
    _abstract_class: type = attrs.field(default=Algebra, eq=False, kw_only=True)
