"""What is to be classified: some operations are given on a basis, and the others are sought."""

from collections.abc import Mapping
from functools import cached_property
from itertools import product
from typing import ClassVar

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.sets import fibre
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.searches.ansatz import Ansatz, Place
from postlie.classification.searches.members import AlgebraFamily, Identification, entry_texts
from postlie.classification.searches.tables import (
    DOUBLE,
    PRODUCT,
    bracket_table,
    constants_of,
    double_constants,
    finite_table,
    in_variety,
    like,
    plainly,
    require_given_identities,
    require_numbers,
    require_same_basis,
)
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.theory import Theory
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.formal import Formal, equating, operation
from postlie.framework.identities.monomials import difference
from postlie.framework.identities.presentation import (
    BRACKET,
    Operation,
    Presentation,
)
from postlie.framework.lie.identities import bracket, x, y
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.catalogue import varieties
from postlie.instances.tables.table import from_table
from postlie.instances.tables.tabulate import tabulate
from postlie.memo import HasCaches


@attrs.frozen(slots=False)
class Question(HasCaches):
    """The operations `sought` are zero in `kept`, which has the others, and the variety."""

    kept: Table
    sought: tuple[str, ...]
    #: Its bracket is the double bracket, in this basis.
    double: Table | None = attrs.field(default=None, kw_only=True)
    #: A Lie algebra that the double bracket is isomorphic to.
    pair: Table | None = attrs.field(default=None, kw_only=True)
    commutative: bool = attrs.field(default=False, kw_only=True)
    #: The `subject`, if it is not the usual one.
    title: str | None = attrs.field(default=None, kw_only=True)

    _kind: ClassVar[type[AlgebraFamily]] = AlgebraFamily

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
            operations += (Operation(DOUBLE),)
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

    def family(
        self,
        locus: Locus,
        description: str = "",
        identifications: tuple[Identification, ...] | None = None,
    ) -> AlgebraFamily:
        """The family of a part that carries constants in the basis of the question."""
        # A normal form may stand for isomorphic algebras at other values of the parameters.
        source = self.source if identifications is None else QQ
        return self._kind(locus, self, description, identifications, source=source)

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

    # In words

    @property
    def varying(self) -> tuple[str, ...]:
        """The operations that differ from one family to another."""
        varies = any(names_in(c) for _, c in constants_of(self.kept))
        return tuple(self.kept.arities) if varies else self.sought

    def as_dict(self) -> dict[str, object]:
        """What is given, as plain data for JSON."""
        kept, double = self.kept, self.double or self.pair
        return {
            "subject": self.subject,
            "basis": list(kept.names),
            "given": {m: entry_texts(kept, m) for m in kept.arities if m not in self.sought},
            "double_bracket": None if double is None else entry_texts(double, BRACKET),
        }

    @property
    def noun(self) -> str:
        """What is sought, in the plural."""
        variety, kind = self.kept.variety, f"operations {', '.join(self.sought)}"
        if self.sought in ((PRODUCT,), (BRACKET,)):
            kind = f"{self.sought[0]}s"
        elif all(self.kept.arities[name] == 1 for name in self.sought):
            kind = f"operators {', '.join(self.sought)}"
        noun = "post-Lie products" if variety == POST_LIE else f"{kind} of {variety.title}"
        return f"commutative {noun}" if self.commutative else noun

    @property
    def subject(self) -> str:
        """What is sought, and where."""
        if self.title is not None:
            return self.title
        place = plainly(self.kept)
        if self.pair is not None:
            if not constants_of(self.kept) and self.kept.variety == POST_LIE:
                noun = self.noun.replace("post-Lie products", "pre-Lie structures")
                return f"{noun} on {plainly(self.pair)}"
            return f"{self.noun} on {place} whose double is isomorphic to {plainly(self.pair)}"
        if self.double is not None:
            return f"{self.noun} with the given double bracket in this basis on {place}"
        return f"{self.noun} on {place}"


def question(
    g: Algebra,
    double: Algebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
    variety: Variety | str | None = None,
) -> Question:
    """The question of `classify`, whose documentation says which operations are sought."""
    if not isinstance(commutative, bool):
        raise OperandError(f"commutative must be True or False, not {quoted(commutative)}")
    kept, sought = _kept_and_sought(require_algebra(g), variety)
    if commutative and any(kept.arities[name] != 2 for name in sought):
        raise PostLieError("only an operation with two arguments can be commutative")
    if double is None:
        return Question(kept, sought, commutative=commutative)
    if sought != (PRODUCT,) or kept.arities[PRODUCT] != 2 or {*kept.arities} - {BRACKET, PRODUCT}:
        raise PostLieError("a double bracket needs a variety with only a product and a bracket")
    table = bracket_table(from_table(kept.names, double) if isinstance(double, Mapping) else double)
    require_same_basis(kept, table.names, "the double bracket")
    return Question(kept, sought, double=table, commutative=commutative)


def pair_question(
    double: object, g: Algebra, commutative: bool = False, variety: Variety | str | None = None
) -> Question:
    """The question of `classify_pair`."""
    other, asked = bracket_table(double), question(g, None, commutative, variety)
    names = asked.kept.names
    if len(other.names) != len(names):
        raise PostLieError(f"{other} has dimension {other.dimension}, but {g} has {len(names)}")
    if constants_of(other) and constants_of(asked.kept):
        require_numbers(other, "a pair of Lie algebras that are not abelian")
        # This only checks that the variety has double brackets.
        question(g, {}, commutative, variety)
        return attrs.evolve(asked, pair=other)
    # If either bracket is zero, a change of basis makes the double bracket the given one.
    new = dict(zip(other.names, other.names if {*other.names} == {*names} else names, strict=True))
    moved = (((m, *map(new.__getitem__, keys)), c) for (m, *keys), c in constants_of(other))
    asked = question(g, like(other, moved, other.ring, names), commutative, variety)
    return attrs.evolve(asked, pair=other)


def dimension_question(variety: Variety | str, dimension: int) -> Question:
    """All operations of a variety are sought, on the basis e1, e2, …."""
    chosen, size = (
        varieties.variety(variety),
        require_integer(dimension, "the dimension", minimum=1),
    )
    limits.enforce("dimension", size, "the dimension")
    kept = in_variety(chosen.table([f"e{i + 1}" for i in range(size)]), chosen)
    title = f"algebras of dimension {size} in {chosen.title}"
    return Question(kept, tuple(chosen.operations), title=title)


def _kept_and_sought(g: Algebra, name: Variety | str | None) -> tuple[Table, tuple[str, ...]]:
    table, own = finite_table(g), g.variety
    is_lie = isinstance(g, LieAlgebra) and {*own.operations} <= {BRACKET, PRODUCT}
    if name is not None:
        variety = varieties.variety(name)
    elif is_lie and own == PRE_LIE:
        variety = POST_LIE
    elif is_lie and PRODUCT not in own.operations:
        further = own.presentation.identities[len(LIE.presentation.identities) :]
        variety = POST_LIE.with_identities(further) if further else POST_LIE
    else:
        assert isinstance(own, Variety)
        variety = own
    if is_lie:
        require_given_identities(table, own.presentation, (PRODUCT,))
        bracket_items = (item for item in constants_of(table) if item[0][0] == BRACKET)
        table = attrs.evolve(like(table, bracket_items, table.ring), name=table.name)
    has = ({BRACKET} if is_lie else {*own.operations}) & {*variety.operations}
    if constants_of(table) and is_lie and not has:
        raise PostLieError(
            f"{variety.title} has no bracket, and that of {g} is not zero; for the pre-Lie "
            "structures on a Lie algebra, give it to classify_pair with an abelian one"
        )
    kept = in_variety(table, variety)
    lacking = tuple(m for m in variety.operations if m not in has)
    if not (sought := lacking or tuple(m for m in variety.operations if kept.is_known_zero(m))):
        raise PostLieError(f"no operation of {g} is zero, so none is left to find")
    require_given_identities(kept, variety.presentation, sought)
    return kept, sought
