"""The identities that one algebra satisfies beyond those of its variety."""

from collections.abc import Sequence
from typing import overload

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Irrational
from postlie.display.boxes import EQUALS, Indented, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import AxiomError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import first_breach
from postlie.framework.identities.presentation import DeclaredOperation, Identity
from postlie.framework.identities.satisfied import identities_of
from postlie.framework.identities.writing import Writer
from postlie.framework.lie.axioms import axioms_of
from postlie.instances.constructions.tables import require_finite


@attrs.frozen(repr=False)
class Identities(Sequence[str], Displayed):
    """A sequence of texts, as `where`, `prove` and `verify` take them."""

    #: The algebra, in words.
    subject: str
    arity: int
    #: Whether the consequences of the algebra's identities of lower arity are left out.
    only_new: bool
    _operations: tuple[DeclaredOperation, ...]
    _found: tuple[Identity, ...]

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        return [identity.formula for identity in self._found][index]

    def __len__(self) -> int:
        return len(self._found)

    as_dict = data_of("subject", "arity", "only_new", identities=list)

    def as_page(self) -> Page:
        known = "those of its variety" + (" and its own of lower arity" if self.only_new else "")
        start = f"Every identity of arity {self.arity} of {self.subject} follows from {known}"
        yield Prose(f"{start}, together with:" if self else f"{start}.")
        spelt = Writer(self._operations).spelt
        yield Indented([(spelt(each.left), EQUALS, spelt(each.right)) for each in self._found])


def identities(
    algebra: Algebra,
    arity: int,
    *,
    only_new: bool = False,
    progress: work.Progress | bool | None = None,
) -> Identities:
    """A few identities that give, with those of its variety, all that it has of this arity.

    The algebra must have a finite dimension and rational constants. With `only_new`, what
    follows from its identities of lower arity is left out. To state one identity for
    `verify`, use `identity`.

    >>> import postlie as pl
    >>> heisenberg = pl.variety("lie").table("x y z", {"bracket": {"x,y": "z"}})
    >>> len(identities(heisenberg, 3)), len(identities(heisenberg, 4, only_new=True))
    (1, 0)
    """
    g = require_finite(algebra, "find the identities of")
    arity = require_integer(arity, "the arity", minimum=1)
    if (breach := first_breach(g, axioms_of(g))) and breach.witness:
        raise AxiomError(f"{g} breaks the axiom '{breach.name}' at {breach.witness.assignment}")
    tables = {name: g.nonzero_entries(name) for name in g.variety.operations}
    constants = (c for table in tables.values() for terms in table.values() for c in terms.values())
    if irrational := next((c for c in constants if isinstance(c, Irrational)), None):
        raise PostLieError(
            f"identities needs rational constants, but {g} has {quoted(irrational)}; "
            "parameters get values with specialize"
        )
    presentation = g.variety.presentation
    with work.running(progress=progress):
        found = identities_of(presentation, arity, tables, list(g.finite_keys), only_new=only_new)
    return Identities(str(g), arity, only_new, presentation.operations, found)
