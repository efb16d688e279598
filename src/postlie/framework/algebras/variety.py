"""A variety of algebras as a value."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Self

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.counts import Dimensions, KoszulTest, Multiplicities
from postlie.framework.algebras.free_algebra import Generators
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.presented_free import FreeInVariety
from postlie.framework.algebras.presented_operad import VarietyOperad
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.table_entries import filled
from postlie.framework.algebras.theory import Theory, noun_for
from postlie.framework.identities.dimensions import dimensions, multiplicities
from postlie.framework.identities.exceptions import factors_in
from postlie.framework.identities.koszul import koszul_dual, series_obstruction
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import (
    DeclaredOperation,
    Identity,
    Presentation,
    presented,
    require_plain,
)
from postlie.framework.identities.reading import read_identity, read_operations
from postlie.framework.identities.successors import successor
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.terms import Key
from postlie.syntax.names import read_names
from postlie.work import Progress

# A report on any Lie algebra starts with these four.
_AXIOMS_IN_REPORTS = ("antisymmetry", "jacobi", "derivation", "associator")


@attrs.frozen(slots=False, repr=False)
class Variety(Theory):
    """All algebras whose named operations satisfy some identities, in characteristic zero.

    Two are equal if they list the same operations and identities in the same order.
    """

    #: The abstract class of its algebras.
    abstract_class: type = attrs.field(default=Algebra, eq=False, kw_only=True)

    def where(self, /, *identities: str, **named: str) -> Self:
        """The algebras that satisfy these identities too. A keyword names one in reports.

        >>> import postlie as pl
        >>> pl.variety("lie").where("[x, [y, z]] == 0").dimensions(4)
        [1, 1, 0, 0]
        """
        return self._with_texts((), [*((None, text) for text in identities), *named.items()], ())

    def extended(
        self,
        operations: Iterable[str] | Mapping[str, str | int | None],
        identities: str | Iterable[str] | Mapping[str, str] = (),
        parameters: str | Iterable[str] = (),
    ) -> Self:
        """The variety with further operations, identities and parameters, given as to `variety`.

        >>> import postlie as pl
        >>> V = pl.variety("commutative").extended({"D": 1}, ["D(x·y) == D(x)·y + x·D(y)"])
        >>> A = V.table("t u", {"product": {"t,t": "u"}, "D": {"t": "t", "u": "2 u"}})
        >>> A("D(t·t)"), pl.verify(A).ok
        (2 u, True)
        """
        texts = _named_texts(identities)
        added = read_operations(operations, [text for _, text in texts]) if operations else ()
        return self._with_texts(added, texts, read_names(parameters, "parameters"))

    def table(
        self,
        basis: str | Iterable[str],
        entries: Mapping[str, Mapping[Key, object]] | None = None,
        parameters: str | Iterable[str] = (),
        *,
        equations: Iterable[object] = (),
        nonzero: Iterable[object] = (),
        restrictions: Iterable[object] = (),
        ring: Ring = QQ,
        sizes: Iterable[int] | None = None,
        name: str | None = None,
        description: str | None = None,
    ) -> Table:
        """The algebra with these entries for each operation; the rest is as in `from_table`.

        An operator has entries such as `{"e": "2 f"}`, or a matrix whose columns are the images.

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
        space = with_interface(Table, self.abstract_class)(
            read_names(basis, "the basis"),
            ring=join(require_ring(ring), self.presentation.ring),
            name=name,
            description=description,
            variety=self,
        )
        space = space if sizes is None else space.with_sizes(sizes)
        return filled(space, entries or {}, parameters, equations, nonzero, restrictions)

    def free(self, names: Generators, *, ring: Ring = QQ) -> FreeInVariety:
        """The free algebra on named generators. A dictionary gives each a weight.

        >>> import postlie as pl
        >>> pl.variety("commutative").free("x y")("x · y - y · x")
        0
        """
        kind = with_interface(FreeInVariety, self.abstract_class)
        return kind(names, ring=ring, variety=self, shared_forms=self.normal_forms)

    def operad(self, *, ring: Ring = QQ) -> VarietyOperad:
        """The operad whose operations are the multilinear parts of the free algebras.

        >>> import postlie as pl
        >>> pl.variety("commutative").operad()("y · x")
        x1 · x2
        """
        require_plain(self.presentation, "an operad")
        return VarietyOperad(self, self.abstract_class, self.normal_forms, ring=ring)

    def dimensions(
        self, arity: int, *, operators: int | None = None, progress: Progress | bool | None = None
    ) -> Dimensions:
        """The dimensions of the multilinear parts of the free algebra, from arity 1 on.

        If the variety has operators, say how many of them a monomial has. With parameters, the
        answer holds wherever no polynomial in its `nonzero` vanishes.

        >>> import postlie as pl
        >>> pl.variety("differential").dimensions(4, operators=2)
        [1, 3, 6, 10]
        """
        divisors: list[Scalar] = []
        with work.running(progress=progress):
            found = dimensions(self.presentation, _arity(arity), self._count(operators), divisors)
        return Dimensions(found, factors_in(self.presentation.ring, divisors))

    def multiplicities(
        self, arity: int, *, operators: int | None = None, progress: Progress | bool | None = None
    ) -> Multiplicities:
        """How often each irreducible representation of Sₙ occurs in one multilinear part.

        The options are those of `dimensions`.

        >>> import postlie as pl
        >>> pl.variety("lie").multiplicities(4)
        {(3, 1): 1, (2, 1, 1): 1}
        """
        divisors: list[Scalar] = []
        with work.running(progress=progress):
            found = multiplicities(
                self.presentation, _arity(arity), self._count(operators), divisors
            )
        return Multiplicities(found[-1], factors_in(self.presentation.ring, divisors))

    def _count(self, operators: object) -> int:
        names = self.presentation.operators
        if names and operators is None:
            raise PostLieError(
                f"with the operator {names[0]}, each part has infinite dimension; "
                "say how many operators a monomial has, as in operators=2"
            )
        count = require_integer(0 if operators is None else operators, "the number of operators")
        if count and not names:
            raise PostLieError(f"{self.title} has no operator")
        return count

    def koszul_dual(self) -> "Variety":
        """The Koszul dual, if the operations are binary and the identities quadratic."""
        return self._derived(koszul_dual(self.presentation), "the Koszul dual")

    def koszul_test(self, arity: int, *, progress: Progress | bool | None = None) -> KoszulTest:
        """Compare the generating series with that of the dual. It can only refute Koszulness."""
        with work.running(progress=progress):
            found = series_obstruction(self.presentation, _arity(arity))
        return KoszulTest(arity, None if found is None else found[0])

    def successor(self, parts: int = 2) -> "Variety":
        """Split each operation into 2 parts, or into 3 for the trisuccessor.

        >>> import postlie as pl
        >>> pl.variety("lie").successor(3).dimensions(4)
        [1, 3, 20, 210]
        """
        if require_integer(parts, "the number of parts") not in (2, 3):
            raise PostLieError(f"an operation is split into 2 or 3 parts, not {parts}")
        title = "the successor" if parts == 2 else "the trisuccessor"
        return self._derived(successor(self.presentation, parts), title)

    def _derived(self, presentation: Presentation, title: str) -> "Variety":
        title = f"{title} of {self.title}"
        return Variety(presentation, noun=f"algebra of {title}", description=f"It is {title}.")

    def _with_texts(
        self,
        added: tuple[DeclaredOperation, ...],
        texts: Iterable[tuple[str | None, str]],
        parameters: tuple[str, ...],
    ) -> Self:
        operations = self.presentation.operations + added
        parameters = tuple(dict.fromkeys(self.parameters + parameters))
        _refuse_clashes(operations, parameters)
        read = (
            read_identity(text, operations, name, parameters=parameters) for name, text in texts
        )
        return self.with_identities(tuple(read), added, parameters)

    def with_identities(
        self,
        added: tuple[Identity, ...],
        operations: tuple[DeclaredOperation, ...] = (),
        parameters: tuple[str, ...] = (),
    ) -> Self:
        """What `extended` does, for identities that have been read."""
        given, joint = self.presentation, "and" if " with " in self.noun else "with"
        presentation = presented(
            given.operations + operations, given.identities + added, self.parameters + parameters
        )
        if presentation == given:
            return self
        news = [each.formula for each in added] or [op.name for op in operations] or parameters
        noun = f"{self.noun} {joint} {' and '.join(news)}"
        noun = noun_for(presentation) if self.noun == noun_for(given) else noun
        # The classes of Lie algebras have their operations built in, and U(g) has no others.
        kind = Algebra if operations else self.abstract_class
        by_name = {identity.name: identity for identity in reversed(presentation.identities)}
        reserved = () if kind is Algebra else _AXIOMS_IN_REPORTS
        for identity in presentation.identities[len(given.identities) :]:
            if identity.name in reserved or by_name[identity.name] != identity:
                raise PostLieError(f"two different identities are named {quoted(identity.name)}")
        return attrs.evolve(
            self,
            presentation=presentation,
            name=None,
            description=None,
            noun=noun,
            abstract_class=kind,
        )

    @cached_property
    def normal_forms(self) -> NormalForms:
        """All its free algebras share the elimination."""
        return NormalForms(self.presentation, ())


def _named_texts(identities: object) -> list[tuple[str | None, str]]:
    if isinstance(identities, set | frozenset) or not isinstance(identities, Iterable):
        raise OperandError(f"the identities must be a list of texts, not {quoted(identities)}")
    if isinstance(identities, Mapping):
        return [(str(name), text) for name, text in identities.items()]
    return [(None, text) for text in ([identities] if isinstance(identities, str) else identities)]


def _refuse_clashes(operations: tuple[DeclaredOperation, ...], parameters: tuple[str, ...]) -> None:
    names = [op.name for op in operations]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise PostLieError(f"the variety already has the operation {quoted(repeated[0])}")
    if shared := [name for name in names if name in parameters]:
        raise PostLieError(f"{quoted(shared[0])} cannot be both an operation and a parameter")
    symbols = [op.symbol for op in operations if op.symbol]
    if repeated := [symbol for symbol in symbols if symbols.count(symbol) > 1]:
        raise PostLieError(f"two operations have the symbol {repeated[0]}")


def _arity(arity: object) -> int:
    return require_integer(arity, "the arity", minimum=1)
