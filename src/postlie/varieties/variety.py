"""A variety of algebras as a value."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Self

import attrs

from postlie.checking.run import Progress
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.linear.element import require_ring
from postlie.linear.terms import Key
from postlie.presentations.dimensions import dimensions, multiplicities
from postlie.presentations.normal_forms import NormalForms
from postlie.presentations.presentation import Identity, Presentation
from postlie.presentations.reading import read_identity
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring
from postlie.structures.algebra import Algebra
from postlie.structures.interfaces import with_interface
from postlie.structures.theory import Theory
from postlie.syntax.names import read_names
from postlie.varieties.counts import Dimensions, Multiplicities
from postlie.varieties.table import Table
from postlie.varieties.table_entries import filled

# A report on any Lie algebra starts with these four.
_AXIOMS_IN_REPORTS = ("antisymmetry", "jacobi", "derivation", "associator")


@attrs.frozen(slots=False, repr=False)
class Variety(Theory):
    """All algebras whose named operations satisfy some identities, in characteristic zero.

    Two are equal if they list the same operations and identities in the same order.
    """

    #: The abstract class of its algebras.
    _abstract_class: type = attrs.field(default=Algebra, eq=False, kw_only=True)

    def where(self, /, *identities: str, **named: str) -> Self:
        """The algebras that satisfy these identities too. A keyword names one in reports.

        >>> import postlie as pl
        >>> pl.variety("lie").where("[x, [y, z]] == 0").dimensions(4)
        [1, 1, 0, 0]
        """
        presentation = self._with([*((None, text) for text in identities), *named.items()])
        return self._narrowed(presentation.identities[len(self._presentation.identities) :])

    def table(
        self,
        basis: str | Iterable[str],
        entries: Mapping[str, Mapping[Key, object]] | None = None,
        parameters: str | Iterable[str] = (),
        *,
        equations: Iterable[object] = (),
        nonzero: Iterable[object] = (),
        ring: Ring = QQ,
        name: str | None = None,
        description: str | None = None,
    ) -> Table:
        """The algebra with these entries for each operation; the rest is as in `from_table`.

        >>> import postlie as pl
        >>> A = pl.variety("associative").table("p n", {"product": {"p,p": "p", "p,n": "n"}})
        >>> A("(p + n) · n"), pl.verify(A).ok
        (n, True)
        """
        if not isinstance(entries, Mapping | None):
            example = f'{{"{next(iter(self.operations))}": {{...}}}}'
            raise OperandError(
                f"give the entries by operation, as in {example}, not {quoted(entries)}"
            )
        space = with_interface(Table, self._abstract_class)(
            read_names(basis, "the basis"),
            ring=require_ring(ring),
            name=name,
            description=description,
            variety=self,
        )
        return filled(space, entries or {}, parameters, equations, nonzero)

    def dimensions(self, arity: int, *, progress: Progress | None = None) -> Dimensions:
        """The dimensions of the multilinear parts of the free algebra, from arity 1 on."""
        return Dimensions(dimensions(self._presentation, _arity(arity), progress))

    def multiplicities(self, arity: int, *, progress: Progress | None = None) -> Multiplicities:
        """How often each irreducible representation of Sₙ occurs in one multilinear part.

        >>> import postlie as pl
        >>> pl.variety("lie").multiplicities(4)
        {(3, 1): 1, (2, 1, 1): 1}
        """
        return Multiplicities(multiplicities(self._presentation, _arity(arity), progress)[-1])

    def _narrowed(self, added: tuple[Identity, ...]) -> Self:
        if not added:
            return self
        given, joint = self._presentation, "and" if " with " in self._noun else "with"
        noun = f"{self._noun} {joint} {' and '.join(identity.formula for identity in added)}"
        presentation = Presentation(given.operations, given.identities + added)
        return attrs.evolve(self, presentation=presentation, name=None, description=None, noun=noun)

    def _with(self, texts: Iterable[tuple[str | None, str]]) -> Presentation:
        operations = self._presentation.operations
        identities = [*self._presentation.identities]
        for name, text in texts:
            new = read_identity(text, operations, name)
            is_lie = self._abstract_class is not Algebra
            if (is_lie and name in _AXIOMS_IN_REPORTS) or any(
                old.name == new.name and old != new for old in identities
            ):
                raise PostLieError(f"two different identities are named {quoted(new.name)}")
            identities.append(new)
        return Presentation(operations, tuple(identities))

    @cached_property
    def _normal_forms(self) -> NormalForms:
        """All its free algebras share the elimination."""
        return NormalForms(self._presentation, ())


def _arity(arity: object) -> int:
    return require_integer(arity, "the arity", minimum=1)
