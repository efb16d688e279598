"""What is to be classified: some operations are given on a basis, and the others are sought."""

from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from itertools import product

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.classification.searches.ansatz import Ansatz
from postlie.errors import AxiomError, OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, Values, require_algebra
from postlie.framework.algebras.axioms import first_breach, law_of
from postlie.framework.algebras.table import Constants, Table
from postlie.framework.identities.formal import equating, operation
from postlie.framework.identities.presentation import BRACKET, Monomial, Operation, Presentation
from postlie.framework.lie.axioms import antisymmetry, jacobi
from postlie.framework.lie.identities import bracket, x, y
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.linear.basis import ring_suffix
from postlie.framework.linear.terms import Key, collected
from postlie.instances.tables.table import PostLieTable, from_table
from postlie.instances.tables.tabulate import table_class, tabulate
from postlie.memo import HasCaches

DOUBLE, PRODUCT = "double", "product"


@attrs.frozen(slots=False)
class Question(HasCaches):
    """The operations `sought` are zero in `kept`, which has the others."""

    kept: Table
    sought: tuple[str, ...]
    #: Its bracket is the double bracket, in this basis.
    double: Table | None
    commutative: bool

    @cached_property
    def ring(self) -> Ring:
        return self.kept.ring if self.double is None else join(self.kept.ring, self.double.ring)

    @cached_property
    def ansatz(self) -> Ansatz:
        kept = self.kept.over(self.ring)
        given = {m: kept.nonzero_entries(m) for m in kept.arities if m not in self.sought}
        if self.double is not None:
            given[DOUBLE] = self.double.over(self.ring).nonzero_entries(BRACKET)
        return self.ansatz_on(kept.names, given)

    def ansatz_on(self, basis: tuple[str, ...], given: Mapping[str, Values]) -> Ansatz:
        symmetric = self.sought * self.commutative
        axioms = self.kept.variety.presentation
        return Ansatz(_presentation(axioms, self.double is not None, symmetric), basis, given)

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        """c123 is the coefficient of e₃ in e₁ ▷ e₂. Further operations take d, e and so on."""
        basis, taken = self.kept.names, {*self.kept.names, *self.ring.parameters}
        joint, numbers = "_" * (len(basis) > 9), [str(i) for i in range(1, len(basis) + 1)]
        names: list[str] = []
        for position, name in enumerate(self.sought):
            indices = [*map(joint.join, product(numbers, repeat=self.kept.arities[name] + 1))]
            prefix = letter = chr(ord("c") + position % 24)
            while not taken.isdisjoint(new := [prefix + index for index in indices]):
                prefix += letter
            names += new
            taken.update(new)
        return tuple(names)

    @property
    def noun(self) -> str:
        """What is sought, in the plural."""
        if isinstance(self.kept, LieAlgebra):
            return "commutative " * self.commutative + "post-Lie products"
        kind = "products" if self.sought == (PRODUCT,) else f"operations {', '.join(self.sought)}"
        return "commutative " * self.commutative + f"{kind} of {self.kept.variety._title()}"

    @property
    def subject(self) -> str:
        fixed = " with the given double bracket in this basis" * (self.double is not None)
        return self.noun + fixed

    def fixed_part(self, g: Table) -> Table:
        """The operations of g that are not sought. A fixed double bracket stands as the product."""
        items = [item for item in g._constants if item[0][0] not in self.sought]
        if self.double is not None:
            items += (((PRODUCT, *place[1:]), c) for place, c in double_constants(g._constants))
        return like(self.kept, frozenset(items), g.ring, g.names)

    @property
    def fixed(self) -> Table:
        """The `fixed_part` of every answer."""
        items = [*self.kept.over(self.ring)._constants]
        if self.double is not None:
            items += (((PRODUCT, *p[1:]), c) for p, c in self.double.over(self.ring)._constants)
        return like(self.kept, frozenset(items), self.ring)


def like(
    g: Table,
    constants: Constants,
    ring: Ring,
    names: tuple[str, ...] = (),
    about: str | None = None,
) -> Table:
    """A plain table in the variety of g."""
    kind = PostLieTable if isinstance(g, PostLieTable) else table_class(Table, g)
    return kind(names or g.names, constants, ring, description=about, variety=g.variety)


def double_constants(constants: Iterable[tuple[tuple[Key, ...], Scalar]]) -> Constants:
    terms = []
    for (name, a, b, key), c in constants:
        terms += [((DOUBLE, a, b, key), c)] + [((DOUBLE, b, a, key), -c)] * (name == PRODUCT)
    return frozenset(collected(terms).items())


@cache
def _presentation(
    axioms: Presentation, has_double: bool, symmetric: tuple[str, ...]
) -> Presentation:
    """The axioms, and what the options add to them."""
    double = operation(DOUBLE)
    sides = [(double(x, y), -double(y, x)), (x @ y - y @ x + bracket(x, y), double(x, y))]
    sides = sides * has_double + [(m(x, y), m(y, x)) for m in map(operation, symmetric)]
    return Presentation(
        axioms.operations + (Operation(DOUBLE),) * has_double,
        axioms.identities + tuple(equating(left, right, "", "") for left, right in sides),
    )


def question(
    g: Algebra, double: LieAlgebra | Mapping[Key, object] | None = None, commutative: bool = False
) -> Question:
    """A Lie algebra keeps its bracket, and any other algebra the operations that are not zero."""
    if not isinstance(commutative, bool):
        raise OperandError(f"commutative must be True or False, not {quoted(commutative)}")
    sought: tuple[str, ...]
    if isinstance(require_algebra(g), LieAlgebra) or double is not None:
        kept, sought = bracket_table(g, "the bracket"), (PRODUCT,)
    else:
        kept, sought = _given_operations(g, commutative)
    if double is None:
        return Question(kept, sought, None, commutative)
    given = from_table(kept.names, double) if isinstance(double, Mapping) else double
    table = bracket_table(given, "the double bracket")
    require_same_basis(kept, table.names, "the double bracket")
    return Question(kept, sought, table, commutative)


def plainly(g: Algebra) -> str:
    """Its name without its ring, since all answers are over ℂ."""
    return str(g).removesuffix(ring_suffix(g.ring))


def require_same_basis(g: Table, names: Iterable[str], what: str) -> None:
    for name in sorted({*names} ^ {*g.names}):
        raise PostLieError(f"{what} must be on the basis of {g}, but only one has {quoted(name)}")


def finite_table(g: Algebra) -> Table:
    if g.dimension is None:
        raise PostLieError(f"{g} has infinite dimension, and classification needs a finite one")
    if not g.dimension:
        raise PostLieError(f"{g} has dimension 0, so there are no structure constants to find")
    terms = 2 * g.dimension ** (2 * max(2, *g.arities.values()) + 1)
    limits.enforce("terms", terms, "the number of terms in the equations")
    return tabulate(g)


def _with_only(g: Table, constants: Constants, name: str | None) -> Table:
    """Rational constants need no larger ring."""
    if any(isinstance(c, Irrational) for _, c in constants):
        return attrs.evolve(like(g, constants, g.ring), name=name)
    return attrs.evolve(like(g, frozenset((p, QQ.convert(c)) for p, c in constants), QQ), name=name)


def bracket_table(algebra: object, what: str) -> Table:
    """The bracket alone, which must be a Lie bracket."""
    given = finite_table(g := require_lie_algebra(algebra))
    brackets = frozenset(item for item in given._constants if item[0][0] == BRACKET)
    table = _with_only(PostLieTable(given.names, ring=g.ring), brackets, getattr(g, "name", None))
    if (breach := first_breach(table, (antisymmetry, jacobi))) and breach.witness:
        raise AxiomError(f"{what} breaks the axiom '{breach.name}' at {breach.witness.assignment}")
    return table


def _given_operations(g: Algebra, commutative: bool) -> tuple[Table, tuple[str, ...]]:
    table = finite_table(g)
    if not (sought := tuple(name for name in table.arities if not table.nonzero_entries(name))):
        raise PostLieError(f"no operation of {g} is zero, so none is left to find")
    if commutative and any(table.arities[name] != 2 for name in sought):
        raise PostLieError("only an operation with two arguments can be commutative")
    among_given = (
        law_of(identity)
        for identity in table.variety.presentation.identities
        if not any(_uses(m, sought) for m, _ in (*identity.left, *identity.right))
    )
    if (breach := first_breach(table, among_given)) and breach.witness:
        raise AxiomError(f"{g} breaks the axiom '{breach.name}' at {breach.witness.assignment}")
    return _with_only(table, table._constants, table.name), sought


def _uses(monomial: Monomial, names: tuple[str, ...]) -> bool:
    if isinstance(monomial, str):
        return False
    return monomial[0] in names or any(_uses(part, names) for part in monomial[1:])
