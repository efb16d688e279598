"""Some operations are given on a basis, and the others are sought: the equations that say so."""

from functools import cached_property
from itertools import product

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.sets import fibre
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.searches.ansatz import Ansatz, Place
from postlie.classification.searches.tables import (
    DOUBLE,
    PRODUCT,
    constants_of,
    double_constants,
    like,
)
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import require_algebra
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.theory import Theory
from postlie.framework.identities.monomials import Formal, difference, equating, operation
from postlie.framework.identities.presentation import (
    BRACKET,
    DeclaredOperation,
    Presentation,
)
from postlie.framework.lie.identities import bracket, x, y
from postlie.framework.linear.terms import Terms
from postlie.instances.tables.tabulate import tabulate
from postlie.memo import HasCaches


@attrs.frozen(slots=False)
class SearchSetting(HasCaches):
    """The operations `sought` are zero in `kept`, which has the others, and the variety."""

    kept: Table
    sought: tuple[str, ...]
    #: Its bracket is the double bracket, in this basis.
    double: Table | None = attrs.field(default=None, kw_only=True)
    #: A Lie algebra that the double bracket is isomorphic to.
    pair: Table | None = attrs.field(default=None, kw_only=True)
    commutative: bool = attrs.field(default=False, kw_only=True)
    # As equations

    @property
    def is_exhaustive(self) -> bool:
        """Whether every algebra of the variety with the given operations is an answer."""
        return True

    @property
    def source(self) -> Ring:
        """The ring of the parameters that the user gave."""
        return self.ring

    @cached_property
    def ring(self) -> Ring:
        """That of all that is given."""
        return self.kept.ring if self.double is None else join(self.kept.ring, self.double.ring)

    @cached_property
    def presentation(self) -> Presentation:
        """The variety's, with what the options add to it."""
        own, double = self.kept.variety.presentation, operation(DOUBLE)
        operations, sides = own.operations, []
        if self.double is not None:
            operations += (DeclaredOperation(DOUBLE),)
            given = bracket(x, y) if BRACKET in self.kept.arities else Formal()
            sides.append((x @ y - y @ x + given, double(x, y)))
        if self.commutative:
            sides += [(m(x, y), m(y, x)) for m in map(operation, self.sought)]
        added = tuple(equating(left, right, "", "") for left, right in sides)
        return Presentation(operations, own.identities + added, own.ring)

    @cached_property
    def given(self) -> Multiplication:
        """The operations that are not sought, and the double bracket if that is fixed."""
        constants = self.by_position(self.kept)
        arities = {m: arity for m, arity in self.kept.arities.items() if m not in self.sought}
        if self.double is not None:
            arities[DOUBLE] = 2
            constants |= {(DOUBLE, *p[1:]): c for p, c in self.by_position(self.double).items()}
        converted = {place: self.ring.convert(c) for place, c in constants.items()}
        return Multiplication.from_constants(self.ring, len(self.kept.names), arities, converted)

    @cached_property
    def ansatz(self) -> Ansatz:
        """The equations in the basis of the question."""
        return Ansatz(self.presentation, self.given)

    def unknowns(self, letter: str = "") -> dict[Place, str]:
        """c123 is the coefficient of e₃ in e₁ ▷ e₂. Further operations take d, e and so on.

        Those of an operator R start with r, unless a first `letter` is chosen.
        """
        size, names = len(self.kept.names), dict[Place, str]()
        taken, joint = {*self.kept.names, *self.ring.parameters}, "_" if size > 9 else ""
        for number, name in enumerate(self.sought):
            arity = self.kept.arities[name]
            first = chr(ord("a") + (ord(letter or "c") - ord("a") + number) % 26)
            prefix = first = name[0].lower() if arity == 1 and not letter else first
            places = product(range(size), repeat=arity + 1)
            indices = {(name, *p): joint.join(str(i + 1) for i in p) for p in places}
            while not taken.isdisjoint(prefix + index for index in indices.values()):
                prefix += first
            names |= {place: prefix + index for place, index in indices.items()}
            taken.update(names.values())
        return names

    def require_within_reach(self) -> None:
        """Refuse before any work a question whose equations would fill the memory."""
        arity = max((self.kept.arities[name] for name in self.sought), default=0)
        terms = 2 * len(self.kept.names) ** (2 * arity + 1)
        limits.enforce("terms", terms, "the number of terms in the equations")

    # Its answers

    @property
    def varying(self) -> tuple[str, ...]:
        """The operations that differ from one family to another."""
        varies = any(names_in(c) for _, c in constants_of(self.kept))
        return tuple(self.kept.arities) if varies else self.sought

    def by_position(self, g: Table) -> Terms:
        """The constants of a table whose basis has the same names, by their places here."""
        position = {name: i for i, name in enumerate(self.kept.names)}
        return {(m, *map(position.__getitem__, keys)): c for (m, *keys), c in constants_of(g)}

    def table(self, constants: Terms, ring: Ring, description: str | None = None) -> Table:
        """The algebra on the basis of the question that has constants at these places."""
        names, arities = self.kept.names, self.kept.arities
        items = (
            ((name, *(names[i] for i in positions)), ring.convert(c))
            for (name, *positions), c in constants.items()
            if name in arities
        )
        return like(self.kept, items, ring, description=description)

    def table_of(self, member: object) -> Table:
        """What a user offers as an answer, as a table with the operations of the question."""
        table = tabulate(require_algebra(member))
        wanted, lacking = self.kept.arities, self.kept.variety.operations.keys() - table.arities
        others = (name for name in table.arities if table.arities[name] != wanted.get(name))
        if lacking or not all(map(table.is_known_zero, others)):
            names = ", ".join(self.kept.variety.operations)
            raise OperandError(f"expected an algebra with the operations {names}, not {member}")
        if table.arities == wanted:
            return table
        return like(self.kept, constants_of(table), table.ring, table.names)

    def values_in(self, variety: Theory) -> dict[str, Scalar]:
        """The parameters of the identities, if this is the question's variety at some values."""
        own, other = self.kept.variety.presentation, variety.presentation
        if not own.ring.parameters or other.ring.parameters:
            return {}
        general, special = (
            {(n, m): c for n, each in enumerate(p.identities) for m, c in difference(each).items()}
            for p in (own, other)
        )
        numbers = {label: special.get(label, 0) for label in general}
        found = [*parts(fibre(Locus.of(own.ring, values=general), numbers).with_parameters())]
        is_known = special.keys() <= general.keys() and [p.parameters for p in found] == [()]
        return found[0].values if is_known else {}

    def fixed_part(self, g: Table) -> Table:
        """The operations of g that are not sought. A fixed double bracket stands as the product."""
        items = [item for item in constants_of(g) if item[0][0] not in self.sought]
        if self.double is not None:
            double = double_constants(constants_of(g))
            items += (((PRODUCT, *place[1:]), c) for place, c in double.items())
        return like(self.kept, items, g.ring, g.names)

    @cached_property
    def fixed(self) -> Table:
        """The `fixed_part` of every answer."""
        terms = self.given.terms().items()
        return self.table(
            {(PRODUCT, *p[1:]) if p[0] == DOUBLE else p: c for p, c in terms}, self.ring
        )
